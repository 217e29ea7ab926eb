//! Finding the edited copies of one pattern.

use std::cmp::Reverse;
use std::ops::Range;

use super::alignments::{Alignment, Alignments, Drafts};
use super::chain::{Chainer, Wanted};
use super::pairwise::{Aligner, Frame};
use super::run::{self, Run};
use super::shingles::{Entropy, Hasher};
use super::trim::Costs;
use super::tuning::TUNING;
use super::{Threshold, similarity};
use crate::mark::IGNORED;
use crate::{Engine, Fragment, Result, SetString, memory};

/// Finds the places in `text` that are like `pattern`, in order. Fragment `a` of each alignment is
/// the whole pattern, and its similarity is `min_similarity` or more, which must lie in (0, 1].
///
/// Every exact match is there, as one piece, even if it overlaps another. The other alignments
/// overlap nothing, so a place comes once and not for each shift of it. They hold no position
/// of `text` that is marked as ignored.
///
/// ```
/// # use setpm::SetString;
/// let pattern = SetString::from_symbols(&[10, 1, 11, 2, 10, 3, 11, 4], 10)?;
/// let text = SetString::from_symbols(&[9, 9, 20, 1, 30, 2, 20, 5, 3, 30, 4, 9], 10)?;
/// let found = setpm::find_near(&pattern, &text, 0.8)?;
/// let [place] = found.items() else { panic!() };
/// assert_eq!((place.b.start, place.b.length, place.matched), (2, 9, 8));
/// # Ok::<(), setpm::Error>(())
/// ```
pub fn find_near(pattern: &SetString, text: &SetString, min_similarity: f64) -> Result<Alignments> {
    let threshold = Threshold::new(min_similarity)?;
    let mut search =
        Search { pattern, text, threshold, taken: Vec::new(), found: Drafts::default() };
    for start in crate::find_all(pattern, text, Engine::Exact)? {
        let path = [Run::new(0, start as usize, pattern.len())];
        search.found.push(search.alignment(&path), &path)?;
    }
    let most = pattern.len().min(text.len());
    if !threshold.is_exact() && threshold.is_met(most, pattern.len(), most) {
        search.take_exact_and_ignored()?;
        search.choose(search.candidates()?)?;
    }
    let mut found = search.found;
    found.items.sort_unstable_by_key(|draft| draft.alignment.b);
    let (mut alignments, mut aligner, mut path) =
        (Alignments::default(), Aligner::default(), Vec::new());
    for (place, found) in found.iter() {
        run::copy(found, &mut path)?;
        let frame = Frame { strings: [pattern, text], ranges: [place.a.range(), place.b.range()] };
        aligner.prefer_same_names(&frame, &mut path)?;
        alignments.push(Alignment { matched: run::matched(&path), ..place }, &path)?;
    }
    Ok(alignments)
}

struct Search<'a> {
    pattern: &'a SetString,
    text: &'a SetString,
    threshold: Threshold,
    /// Whether each position of the text lies in something found, or is ignored.
    taken: Vec<bool>,
    found: Drafts,
}

impl Search<'_> {
    fn alignment(&self, path: &[Run]) -> Alignment {
        let a = Fragment { document: 0, start: 0, length: self.pattern.len() };
        Alignment { a, ..Alignment::along([0, 0], path) }
    }

    fn take_exact_and_ignored(&mut self) -> Result<()> {
        memory::grow(&mut self.taken, self.text.len())?;
        let mut marked = 0;
        for place in self.found.items.iter().map(|draft| draft.alignment.b) {
            self.taken[place.start.max(marked)..place.end()].fill(true);
            marked = place.end();
        }
        for (taken, mark) in self.taken.iter_mut().zip(self.text.marks().unwrap_or_default()) {
            *taken |= mark & IGNORED != 0;
        }
        Ok(())
    }

    fn is_small(&self) -> bool {
        self.pattern.len().saturating_mul(self.text.len()) <= TUNING.small_table
    }

    /// Rare in the text, yet short enough to fit between the edits that the threshold allows.
    fn window(&self) -> usize {
        let length = self.pattern.len();
        let rare = Entropy::of(&[self.pattern]).window(TUNING.pattern_rarity * length as u64);
        // Insertions cost half as much as changes, but are seldom all that happened.
        let cheapest = if self.is_small() { 2.0 } else { 1.0 };
        let edits = (cheapest * (1.0 - self.threshold.0) * length as f64).ceil() as usize;
        // Edits are seldom evenly spread, so a long pattern has runs well above the mean.
        let mean_run = length.saturating_sub(edits).div_ceil(edits + 1);
        rare.min(mean_run + length / TUNING.run_bonus).max(1)
    }

    fn chains(&self, window: usize) -> Result<Chainer> {
        let mut hasher = Hasher::new(window);
        let table = hasher.table(self.pattern, window)?;
        // Most windows of a text are none of the pattern's, and a bit says so.
        let mut filter: Vec<u64> = memory::zeroed(table.len().next_power_of_two())?;
        let words = filter.len();
        let bit = |hash: u32| ((hash as usize / 64) & (words - 1), 1 << (hash % 64));
        table.iter().map(|&(hash, _)| bit(hash)).for_each(|(word, bit)| filter[word] |= bit);
        let mut chainer = Chainer::new();
        let mut latest = Run::default();
        hasher.for_each(self.text, 0..self.text.window_count(window), |start, hash| {
            let (word, bit) = bit(hash);
            if filter[word] & bit == 0 || self.taken[start] {
                return Ok(());
            }
            let places = &table[table.partition_point(|shingle| shingle.0 < hash)..];
            let places = &places[..places.partition_point(|shingle| shingle.0 == hash)];
            // Of many places, take those that go on from the last hit that had few.
            let expected = (latest.a as usize + start - latest.b as usize) % self.pattern.len();
            let middle = places.partition_point(|shingle| (shingle.1 as usize) < expected);
            let most = TUNING.pattern_places;
            let first = middle.saturating_sub(most / 2).min(places.len().saturating_sub(most));
            if let [(_, place)] = places {
                latest = Run::new(*place as usize, start, window);
            }
            places[first..].iter().take(most).try_for_each(|&(_, place)| {
                chainer.hit(0, Run::new(place as usize, start, window), 1)
            })
        })?;
        // Shingles cover some third of what is left of a copy when each edit spoils a neighbour too.
        let covered = ((2.0 * self.threshold.0 - 1.0) * self.pattern.len() as f64 / 3.0) as usize;
        let positions = if self.is_small() { 0 } else { covered.min(TUNING.most_cover * window) };
        let wanted = Wanted { weight: u64::MAX, positions };
        chainer.chain(Costs::of_detours(self.threshold), 1, wanted)?;
        Ok(chainer)
    }

    /// The alignments that the chains lead to, which may overlap.
    fn candidates(&self) -> Result<Drafts> {
        let (length, window) = (self.pattern.len(), self.window());
        let chainer = self.chains(window)?;
        let part = length.div_ceil(TUNING.pattern_parts);
        let mut tries = Vec::<u8>::new();
        memory::grow(&mut tries, self.text.len() / part + 1)?;
        let (mut aligner, mut candidates, mut best) =
            (Aligner::default(), Drafts::default(), Vec::new());
        // The most that a copy can be longer than the pattern, up to a cap.
        let slack =
            ((2.0 / self.threshold.0 - 2.0).min(TUNING.most_slack) * length as f64) as usize;
        for chain in &chainer.chains {
            let mut anchors = chainer.path(chain);
            if run::extent(anchors)[1].len() > length + slack {
                // The chain has strayed, but its longest anchor may be right.
                anchors = anchors.chunks(1).max_by_key(|run| run[0].length).unwrap_or(anchors);
            }
            let [a, b] = run::extent(anchors);
            let middle = (b.start + length / 2).saturating_sub(a.start).min(self.text.len());
            let tried = &mut tries[middle / part];
            if *tried >= TUNING.pattern_tries {
                continue;
            }
            *tried += 1;
            let reach =
                |rest: usize| rest.saturating_add(slack.min(rest.saturating_mul(2) + window));
            let end = b.end.saturating_add(reach(length - a.end)).min(self.text.len());
            let ranges = [0..length, b.start.saturating_sub(reach(a.start))..end];
            let frame = Frame { strings: [self.pattern, self.text], ranges };
            let mut score = self.keep_better(
                aligner.align(&frame, anchors, TUNING.pattern_rounds)?,
                0.0,
                &mut best,
            )?;
            if score >= TUNING.promising * self.threshold.0 {
                score = self.keep_better(
                    aligner.rename_again(&frame, TUNING.pattern_rounds)?,
                    score,
                    &mut best,
                )?;
                let again =
                    aligner.realign(&frame, TUNING.trusted_run * window, TUNING.pattern_rounds)?;
                score = self.keep_better(again, score, &mut best)?;
            }
            if score >= self.threshold.0 {
                candidates.push(self.alignment(&best), &best)?;
            }
        }
        Ok(candidates)
    }

    /// Puts the best section of `path` in `best` if its similarity is above `score`, and returns the
    /// higher of the two.
    fn keep_better(&self, path: &[Run], score: f64, best: &mut Vec<Run>) -> Result<f64> {
        let (section, similarity) = self.most_similar(path);
        if similarity > score {
            run::copy(&path[section], best)?;
        }
        Ok(similarity.max(score))
    }

    /// The section of `path` that is most like the whole pattern, by Dinkelbach's method: the best
    /// sum at the price of the similarity so far has a better ratio, until there is none.
    fn most_similar(&self, path: &[Run]) -> (Range<usize>, f64) {
        let rate = |path: &[Run]| {
            similarity(run::matched(path), self.pattern.len(), run::extent(path)[1].len())
        };
        let mut best = (0..path.len(), rate(path));
        loop {
            let (mut first, mut sum, mut top) = (0, 0.0, (0..0, 0.0));
            for (index, run) in path.iter().enumerate() {
                let gap = path[..index].last().map_or(0, |last| run.start()[1] - last.end()[1]);
                sum -= best.1 * gap as f64;
                if sum <= 0.0 {
                    (first, sum) = (index, 0.0);
                }
                sum += (2.0 - best.1) * run.len() as f64;
                if sum > top.1 {
                    top = (first..index + 1, sum);
                }
            }
            let similarity = rate(&path[top.0.clone()]);
            if similarity <= best.1 {
                return best;
            }
            best = (top.0, similarity);
        }
    }

    /// Takes the best candidates first. Each of the others keeps its longest part that is still free.
    fn choose(&mut self, mut candidates: Drafts) -> Result<()> {
        candidates.items.sort_unstable_by_key(|draft| {
            (Reverse(draft.alignment.similarity().to_bits()), draft.alignment.b, draft.first_run)
        });
        let mut path = Vec::new();
        for draft in &candidates.items {
            let ranges = [0..self.pattern.len(), self.longest_free_part(draft.alignment.b)];
            path.clear();
            memory::reserve(&mut path, draft.runs)?;
            path.extend(candidates.path(draft).iter().filter_map(|run| run.within(&ranges)));
            let (section, similarity) = self.most_similar(&path);
            if similarity >= self.threshold.0 {
                let alignment = self.alignment(&path[section.clone()]);
                self.taken[alignment.b.start..alignment.b.end()].fill(true);
                self.found.push(alignment, &path[section])?;
            }
        }
        Ok(())
    }

    fn longest_free_part(&self, place: Fragment) -> Range<usize> {
        let (mut start, mut longest) = (place.start, 0..0);
        for free in self.taken[place.start..place.end()].split(|&taken| taken) {
            if free.len() > longest.len() {
                longest = start..start + free.len();
            }
            start += free.len() + 1;
        }
        longest
    }
}

//! Gathering pairs into families, for a reader.
//!
//! A *place* is the fragments that are about the same stretch of a document. A family grows from its
//! first place along the pairs, and takes in each place that is alike enough to that first.

use std::borrow::Borrow;
use std::cmp::Reverse;

use super::alignments::Drafts;
use super::end_to_end::EndToEnd;
use super::pairwise::Frame;
use super::run::{self, Run};
use super::{Alignment, Alignments, Threshold};
use crate::{Error, Fragment, Result, SetString, memory};

/// Two fragments are one place if they share so many percent of the longer.
const SAME_PLACE: usize = 75;

/// How many places before it in its document a fragment is compared with.
const LOOK_BACK: usize = 16;

impl Alignments {
    /// Gathers pairs of near clones into families: twelve edited copies of a function are one family
    /// and not thirty pairs. `documents` is the list that was searched.
    ///
    /// A family is a run of alignments with the same fragment `a`, which is its first. Each `b` is
    /// another member, with a similarity of `min_similarity` or more to the first, so a series of
    /// pairs that drifts becomes several families. The families that keep most come first.
    ///
    /// Every fragment of a pair that has this similarity is in a family, or another fragment with
    /// most of its positions is.
    pub fn families(
        &self,
        documents: &[impl Borrow<SetString>],
        min_similarity: f64,
    ) -> Result<Self> {
        let threshold = Threshold::new(min_similarity)?;
        let documents = memory::collect(documents.iter().map(Borrow::borrow))?;
        documents.iter().try_for_each(|it| it.check_alphabet(documents[0].first_parameter()))?;
        let fits =
            |it: Fragment| documents.get(it.document).is_some_and(|text| it.end() <= text.len());
        if !self.items().iter().all(|pair| fits(pair.a) && fits(pair.b)) {
            return Err(Error::FragmentOutOfRange);
        }
        let places = Places::new(self.items())?;
        let mut gathering = Gathering {
            pairs: self,
            documents: &documents,
            threshold,
            places: &places,
            is_member: memory::collect(places.fragments.iter().map(|_| false))?,
            tried_by: memory::collect(places.fragments.iter().map(|_| usize::MAX))?,
            aligner: EndToEnd::default(),
            found: Drafts::default(),
        };
        let order = places.most_central_first(self.items())?;
        order.iter().try_for_each(|&first| gathering.grow_family(first))?;
        order.iter().try_for_each(|&place| gathering.keep_leftover(place))?;
        in_order(gathering.found)
    }
}

struct Places {
    /// The fragment that stands for each place.
    fragments: Vec<Fragment>,
    /// A place, one that it is paired with, and the index of that pair. Sorted.
    edges: Vec<[usize; 3]>,
}

impl Places {
    fn new(pairs: &[Alignment]) -> Result<Self> {
        let ends = pairs
            .iter()
            .enumerate()
            .flat_map(|(index, pair)| [(pair.a, 2 * index), (pair.b, 2 * index + 1)]);
        let mut ends = memory::collect(ends)?;
        ends.sort_unstable_by_key(|&(it, end)| (it.document, it.start, Reverse(it.length), end));
        let mut fragments: Vec<Fragment> = Vec::new();
        let mut place_of = memory::collect(ends.iter().map(|_| 0))?;
        for &(fragment, end) in &ends {
            let is_same = |&place: &usize| {
                let other = fragments[place];
                100 * other.shared(fragment) as u64
                    >= (SAME_PLACE as u64) * other.length.max(fragment.length) as u64
            };
            place_of[end] =
                (0..fragments.len()).rev().take(LOOK_BACK).find(is_same).unwrap_or(fragments.len());
            if place_of[end] == fragments.len() {
                memory::push(&mut fragments, fragment)?;
            }
        }
        let edge = |end: usize| [place_of[end], place_of[end ^ 1], end / 2];
        let mut edges = memory::collect((0..ends.len()).map(edge))?;
        edges.sort_unstable_by_key(|&[place, _, pair]| (place, pair));
        Ok(Self { fragments, edges })
    }

    /// The other place and the index of each pair that `place` is in.
    fn partners(&self, place: usize) -> impl Iterator<Item = (usize, usize)> {
        let edges = &self.edges[self.edges.partition_point(|edge| edge[0] < place)..];
        edges.iter().take_while(move |edge| edge[0] == place).map(|edge| (edge[1], edge[2]))
    }

    /// The original of many edited copies is the closest partner of each.
    fn most_central_first(&self, pairs: &[Alignment]) -> Result<Vec<usize>> {
        let closeness =
            |place| self.partners(place).map(|(_, pair)| pairs[pair].similarity()).sum::<f64>();
        let scored =
            (0..self.fragments.len()).map(|place| (Reverse(closeness(place).to_bits()), place));
        let mut scored = memory::collect(scored)?;
        scored.sort_unstable();
        memory::collect(scored.into_iter().map(|(_, place)| place))
    }
}

struct Gathering<'a> {
    pairs: &'a Alignments,
    documents: &'a [&'a SetString],
    threshold: Threshold,
    places: &'a Places,
    is_member: Vec<bool>,
    /// By place, the first of the latest family that has looked at it.
    tried_by: Vec<usize>,
    aligner: EndToEnd,
    found: Drafts,
}

impl Gathering<'_> {
    fn grow_family(&mut self, first: usize) -> Result<()> {
        if self.is_member[first] {
            return Ok(());
        }
        let (places, mut members, mut next) = (self.places, memory::collect([first])?, 0);
        self.tried_by[first] = first;
        while let Some(&member) = members.get(next) {
            for (place, pair) in places.partners(member) {
                let is_new = std::mem::replace(&mut self.tried_by[place], first) != first;
                if is_new && !self.is_member[place] && self.join([first, place], pair)? {
                    (self.is_member[first], self.is_member[place]) = (true, true);
                    memory::push(&mut members, place)?;
                }
            }
            next += 1;
        }
        Ok(())
    }

    /// A place that is too unlike every first is shown beside its closest partner.
    fn keep_leftover(&mut self, place: usize) -> Result<()> {
        let pairs = self.pairs.items();
        let closest = self
            .places
            .partners(place)
            .max_by_key(|&(_, pair)| (pairs[pair].similarity().to_bits(), Reverse(pair)));
        let Some((partner, index)) = closest.filter(|_| !self.is_member[place]) else {
            return Ok(());
        };
        let Alignment { a, b, matched } = pairs[index];
        if self.threshold.is_met(matched, a.length, b.length) {
            (self.is_member[place], self.is_member[partner]) = (true, true);
            let own = self.places.fragments[place];
            self.reuse(if own.shared(a) > own.shared(b) { [b, a] } else { [a, b] }, index)?;
        }
        Ok(())
    }

    /// Adds the alignment of two places if they are alike enough. The pair at `index` may be it.
    fn join(&mut self, places: [usize; 2], index: usize) -> Result<bool> {
        let [a, b] = places.map(|place| self.places.fragments[place]);
        let pair = self.pairs.items()[index];
        if [[a, b], [b, a]].contains(&[pair.a, pair.b]) {
            let is_alike = self.threshold.is_met(pair.matched, a.length, b.length);
            return if is_alike { self.reuse([a, b], index).map(|()| true) } else { Ok(false) };
        }
        let frame = Frame::of(self.documents, [a, b]);
        if a.overlaps(b) || !self.aligner.align(&frame, self.threshold)? {
            return Ok(false);
        }
        let EndToEnd { aligner, path, .. } = &mut self.aligner;
        aligner.prefer_same_names(&frame, path)?;
        self.found.push(Alignment { a, b, matched: run::matched(path) }, path)?;
        Ok(true)
    }

    /// Adds the pair at `index`, whose fragments are `a` and `b` in either order.
    fn reuse(&mut self, [a, b]: [Fragment; 2], index: usize) -> Result<()> {
        let (pair, path) = (self.pairs.items()[index], &mut self.aligner.path);
        let pieces = self.pairs.pieces(index).unwrap_or_default();
        memory::refill(path, pieces.iter().map(|it| Run::new(it.a, it.b, it.length)))?;
        if pair.a != a {
            run::swap_sides(path);
        }
        self.found.push(Alignment { a, b, ..pair }, path)
    }
}

fn in_order(mut found: Drafts) -> Result<Alignments> {
    found.items.sort_unstable_by_key(|draft| draft.alignment);
    let mut families =
        memory::collect(found.items.chunk_by(|x, y| x.alignment.a == y.alignment.a))?;
    families.sort_unstable_by_key(|family| {
        (Reverse(family.iter().map(|it| it.alignment.matched).max()), family[0].alignment.a)
    });
    let mut alignments = Alignments::default();
    families
        .into_iter()
        .flatten()
        .try_for_each(|it| alignments.push(it.alignment, found.path(it)))?;
    Ok(alignments)
}

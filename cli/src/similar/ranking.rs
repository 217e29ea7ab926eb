//! The list of pairs, as text and as JSON.

use std::collections::HashMap;
use std::io::Write;
use std::ops::Range;

use setpm::{CloneOptions, Evidence, Similarities, Similarity};

use super::class::Class;
use crate::input::Place;
use crate::output::{
    JsonPlace, JsonString, MOST_NAMES_SHOWN, Renaming, Skipped, Stdout, comma, counted,
};
use crate::program::Result;

/// Two who have written fewer tokens than this can be the same by chance.
const FEWEST_TO_JUDGE: usize = 50;

pub struct Pair<'a> {
    similarity: &'a Similarity,
    evidence: &'a Evidence,
}

impl Pair<'_> {
    fn is_too_little(&self) -> bool {
        self.evidence.comparable_a.min(self.evidence.comparable_b) < FEWEST_TO_JUDGE
    }
}

/// The best first, but those with too little to judge after all others.
pub fn rank(found: &Similarities) -> Vec<Pair<'_>> {
    let pairs = found.items().iter().zip(found.evidence());
    let mut pairs: Vec<_> =
        pairs.map(|(similarity, evidence)| Pair { similarity, evidence }).collect();
    pairs.sort_by_key(Pair::is_too_little);
    pairs
}

pub struct Ranking<'a> {
    pub class: &'a Class,
    pub window: usize,
    pub options: &'a CloneOptions,
    pub pairs: Vec<Pair<'a>>,
    pub shown: Range<usize>,
    pub with_passages: bool,
}

struct Passage<'a> {
    tokens: usize,
    places: [(&'a str, Place); 2],
    /// `None` if each window matches, but under no one renaming for them all.
    renaming: Option<Renaming<'a>>,
}

impl Ranking<'_> {
    fn shown(&self) -> impl Iterator<Item = (usize, &Pair<'_>)> {
        self.shown.clone().map(|index| (index + 1, &self.pairs[index]))
    }

    fn names(&self, pair: &Pair) -> [&str; 2] {
        [pair.similarity.a, pair.similarity.b].map(|owner| self.class.names[owner].as_str())
    }

    /// Calls `visit` with the index of each passage, and the passage.
    fn visit_passages(
        &self,
        Pair { similarity, .. }: &Pair,
        mut visit: impl FnMut(usize, Passage) -> std::io::Result<()>,
    ) -> Result<()> {
        let (corpus, Similarity { a, b, .. }) = (&self.class.corpus, **similarity);
        let found = setpm::find_passages(&corpus.strings, self.window, a, b, self.options)?;
        let fragments: Vec<_> = found.items().iter().flat_map(|it| [it.a, it.b]).collect();
        let wanted = corpus.by_document(fragments.iter().copied());
        let located = corpus.revisit(&wanted, |listing, indices| {
            let place =
                |&i: &usize| (fragments[i], listing.place(fragments[i].start, fragments[i].length));
            (indices.iter().map(place).collect::<HashMap<_, _>>(), listing.tokens.names().clone())
        })?;
        let located: HashMap<_, _> = located.into_iter().collect();
        for (index, found) in found.items().iter().enumerate() {
            let sides = [found.a, found.b];
            let [from, to] = sides.map(|side| &located[&side.document].1);
            let pairs = setpm::renaming_between(&corpus.strings, found.a, found.b)?;
            let places = sides.map(|side| {
                (corpus.documents[side.document].name.as_str(), located[&side.document].0[&side])
            });
            let renaming = pairs.map(|pairs| Renaming::new(pairs, from, to));
            visit(index, Passage { tokens: found.matched, places, renaming })?;
        }
        Ok(())
    }

    pub fn print(&self, out: &mut Stdout) -> Result<()> {
        let palette = out.palette;
        if !self.shown.is_empty() {
            writeln!(out, "{}", palette.heading("  rank  score  of a  of b  a, b"))?;
        }
        for (rank, pair) in self.shown() {
            let Evidence { shared_a, shared_b, comparable_a, comparable_b } = *pair.evidence;
            let score = in_parts(pair.similarity.score, 1000) as f64 / 1000.0;
            let [of_a, of_b] = [(shared_a, comparable_a), (shared_b, comparable_b)]
                .map(|(shared, comparable)| in_parts(shared as f64 / comparable as f64, 100));
            let [a, b] = self.names(pair).map(|name| palette.path(name));
            write!(out, "{rank:6}  {score:.3}  {of_a:3}%  {of_b:3}%  {a}, {b}")?;
            if pair.is_too_little() {
                let tokens = counted(comparable_a.min(comparable_b), "token");
                write!(
                    out,
                    "  {}",
                    palette.warning(format_args!("(too little to judge: {tokens})"))
                )?;
            }
            writeln!(out)?;
            if self.with_passages {
                self.visit_passages(pair, |index, Passage { tokens, places, renaming }| {
                    let [a, b] = places.map(|(name, place)| palette.lines(name, place));
                    write!(
                        out,
                        "{}{tokens:6} tokens  {a}  {b}: ",
                        if index == 0 { "\n" } else { "" }
                    )?;
                    match renaming {
                        Some(renaming) => writeln!(out, "{}", renaming.text(MOST_NAMES_SHOWN)),
                        None => writeln!(out, "no one renaming"),
                    }
                })?;
            }
        }
        self.print_totals(out)
    }

    fn print_totals(&self, out: &mut Stdout) -> Result<()> {
        let (shown, count) = (self.shown.len(), self.pairs.len());
        let submissions = counted(self.class.compared, "submission");
        write!(
            out,
            "{}{submissions}: {}",
            if shown > 0 { "\n" } else { "" },
            counted(count, "pair")
        )?;
        if shown < count {
            write!(out, ", {shown} shown")?;
        }
        writeln!(out, "{}", Skipped(self.class.corpus.skipped))?;
        if shown > 0 {
            writeln!(out, "A score is a reason to look, not a verdict.")?;
        }
        if shown > 0 && !self.with_passages {
            writeln!(out, "--show RANK prints the passages behind one.")?;
        }
        Ok(())
    }

    pub fn print_json(&self, out: &mut Stdout) -> Result<()> {
        write!(
            out,
            "{{\n  \"summary\": {{\"submissions\": {}, \"files\": {}, \"skipped\": {}, \
             \"pairs\": {}}},\n  \"pairs\": [",
            self.class.compared,
            self.class.corpus.documents.len(),
            self.class.corpus.skipped,
            self.pairs.len(),
        )?;
        for (index, (rank, pair)) in self.shown().enumerate() {
            let Similarity { score, share_a, share_b, .. } = pair.similarity;
            let Evidence { shared_a, shared_b, comparable_a, comparable_b } = pair.evidence;
            let [a, b] = self.names(pair).map(JsonString);
            write!(
                out,
                "{}\n    {{\"rank\": {rank}, \"a\": {a}, \"b\": {b}, \"score\": {score}, \
                 \"share_a\": {share_a}, \"share_b\": {share_b}, \"shared_a\": {shared_a}, \
                 \"shared_b\": {shared_b}, \"comparable_a\": {comparable_a}, \
                 \"comparable_b\": {comparable_b}, \"too_little\": {}",
                comma(index),
                pair.is_too_little(),
            )?;
            if self.with_passages {
                write!(out, ", \"passages\": [")?;
                self.visit_passages(pair, |index, Passage { tokens, places, renaming }| {
                    let [a, b] = places.map(|(name, place)| JsonPlace(name, place));
                    let renaming = renaming.map_or("null".to_owned(), |it| it.json().to_string());
                    write!(
                        out,
                        "{}\n      {{\"tokens\": {tokens}, \"a\": {{{a}}}, \"b\": {{{b}}}, \
                         \"renaming\": {renaming}}}",
                        comma(index)
                    )
                })?;
                write!(out, "\n    ]")?;
            }
            write!(out, "}}")?;
        }
        Ok(writeln!(out, "\n  ]\n}}")?)
    }
}

/// A number from 0 to 1 in so many `parts`, to the nearest, but the whole only if it is exactly 1.
fn in_parts(number: f64, parts: u32) -> u32 {
    let nearest = (number * f64::from(parts)).round() as u32;
    if nearest == parts && number < 1.0 { parts - 1 } else { nearest }
}

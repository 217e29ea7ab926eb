//! Forgotten renames as docs/library/near-misses.md defines them: the oracle of the tests and the
//! fuzzer.

use std::collections::BTreeSet;

use super::definition::{Text, matches};
use super::{Alignment, ForgottenRename, Piece};

pub struct Copies<'a> {
    pub texts: [&'a Text; 2],
    pub first_parameter: u32,
    /// Of a side and a symbol.
    pub spelling: &'a dyn Fn(usize, u32) -> u32,
    /// Of a side and a position.
    pub is_literal: &'a dyn Fn(usize, usize) -> bool,
    /// How near another use of a name must be to excuse it.
    pub reach: usize,
}

impl Copies<'_> {
    fn names(&self, side: usize, position: usize) -> BTreeSet<u32> {
        let set = self.texts[side][position].iter().copied();
        set.filter(|&symbol| symbol >= self.first_parameter).collect()
    }

    /// Each pair of opposite positions that are not literals, and whether it is kept.
    fn opposites(&self, alignment: &Alignment, pieces: &[Piece]) -> Vec<([usize; 2], bool)> {
        let look_alike = |&(a, b): &(usize, usize)| {
            matches(&self.texts[0][a..=a], &self.texts[1][b..=b], self.first_parameter)
                || (self.is_literal)(0, a) && (self.is_literal)(1, b)
        };
        let kept = pieces.iter().flat_map(|it| (it.a..).zip(it.b..it.b + it.length));
        let mut all: Vec<_> = kept.map(|(a, b)| ([a, b], true)).collect();
        let [a, b] = [alignment.a, alignment.b];
        let starts = pieces.iter().map(|it| (it.a + it.length, it.b + it.length));
        let ends = pieces.iter().map(|it| (it.a, it.b));
        let starts = [(a.start, b.start)].into_iter().chain(starts);
        for (start, end) in starts.zip(ends.chain([(a.start + a.length, b.start + b.length)])) {
            let front: Vec<_> =
                (start.0..end.0).zip(start.1..end.1).take_while(look_alike).collect();
            let [a, b] = [start.0 + front.len()..end.0, start.1 + front.len()..end.1];
            let back = a.rev().zip(b.rev()).take_while(look_alike);
            all.extend(front.into_iter().chain(back).map(|(a, b)| ([a, b], false)));
        }
        all.retain(|(at, _)| !(self.is_literal)(0, at[0]) && !(self.is_literal)(1, at[1]));
        all
    }

    pub fn forgotten(&self, alignment: &Alignment, pieces: &[Piece]) -> Vec<ForgottenRename> {
        let (opposites, mut found) = (self.opposites(alignment, pieces), Vec::new());
        for (original, copy, fragment) in [(0, 1, alignment.b), (1, 0, alignment.a)] {
            let are_alike = |x, y| (self.spelling)(original, x) == (self.spelling)(copy, y);
            let olds = |at: [usize; 2]| self.names(original, at[original]);
            let news = |at: [usize; 2]| self.names(copy, at[copy]);
            let is_new =
                |y, at| news(at).contains(&y) && !olds(at).iter().any(|&x| are_alike(x, y));
            for x in opposites.iter().flat_map(|it| olds(it.0)).collect::<BTreeSet<_>>() {
                let namesakes = |at| news(at).into_iter().filter(|&y| are_alike(x, y));
                let places = opposites.iter().copied().filter(|it| olds(it.0).contains(&x));
                let (left, changed): (Vec<_>, Vec<_>) =
                    places.partition(|it| namesakes(it.0).count() > 0);
                let names: BTreeSet<_> = left.iter().flat_map(|it| namesakes(it.0)).collect();
                let mut fitting: BTreeSet<_> = changed.iter().flat_map(|it| news(it.0)).collect();
                fitting.retain(|&y| changed.iter().all(|it| is_new(y, it.0)));
                fitting.retain(|&y| !left.iter().any(|it| is_new(y, it.0)));
                let (&[name], &[expected]) =
                    (&Vec::from_iter(names)[..], &Vec::from_iter(fitting)[..])
                else {
                    continue;
                };
                let is_other_use = |position: usize| {
                    let mut distances = left.iter().map(|it| it.0[copy].abs_diff(position));
                    self.texts[copy][position].contains(&name)
                        && distances.clone().all(|distance| distance > 0)
                        && distances.any(|distance| distance <= self.reach)
                };
                let renamed = changed.len();
                if left.len() <= 2
                    && renamed > left.len()
                    && !(left.iter().any(|it| it.1) && changed.iter().any(|it| it.1))
                    && !(fragment.start..fragment.start + fragment.length).any(is_other_use)
                {
                    for &([a, b], _) in &left {
                        found.push(ForgottenRename { a, b, copy, renamed, name, expected });
                    }
                }
            }
        }
        found.sort();
        found
    }
}

//! What marks allow a copy to be, by the definition, and seeded marks for any text.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::definition::{self, Text};
use super::{Fragment, mark::*};

/// The marks of each document, for copies of `min_length`. A document without marks has none here.
pub struct Marked {
    pub marks: Vec<Vec<u16>>,
    pub min_length: usize,
}

impl Marked {
    /// As in code, marks mostly follow from the text, so that copies have the same. But for some
    /// seeds a position's marks are now and then its own.
    pub fn new(seed: u64, texts: &[Text], first_parameter: u32, min_length: usize) -> Self {
        let dice = |salt: usize, of: &dyn Fn(&mut DefaultHasher)| {
            let mut hasher = DefaultHasher::new();
            (seed, salt).hash(&mut hasher);
            of(&mut hasher);
            hasher.finish()
        };
        let [stray_rate, unit_rate, filler_rate, ignored_rate] =
            [0, 1, 2, 3].map(|salt| [u64::MAX, u64::MAX, 60, 12][dice(salt, &|_| {}) as usize % 4]);
        let document = |(document, text): (usize, &Text)| {
            let (mut marks, mut is_open) = (Vec::new(), false);
            for position in 0..text.len() {
                let own = |salt| dice(salt, &|hasher| (document, position).hash(hasher));
                let before = &text[position.saturating_sub(1)..=position];
                let form = definition::canonical(before, first_parameter);
                let is_stray = own(4) % stray_rate == 0;
                let roll =
                    |salt| if is_stray { own(salt) } else { dice(salt, &|it| form.hash(it)) };
                let mut mark = [STATEMENT_START, STATEMENT_END, 0][roll(5) as usize % 3];
                mark |= if roll(6) % 5 == 0 { STATEMENT_START | STATEMENT_END } else { 0 };
                mark |= if roll(7) % filler_rate == 0 { FILLER } else { 0 };
                mark |= if own(8) % ignored_rate.saturating_mul(4) == 0 { IGNORED } else { 0 };
                if roll(9) % (unit_rate / 6) == 0 || is_open && position + 1 == text.len() {
                    is_open = !is_open;
                    mark |= if is_open { UNIT_START } else { UNIT_END };
                    mark |= if position + 1 == text.len() { UNIT_END } else { 0 };
                }
                marks.push(mark);
            }
            if dice(10 + document, &|_| {}) % 12 == 0 { Vec::new() } else { marks }
        };
        Self { marks: texts.iter().enumerate().map(document).collect(), min_length }
    }

    pub fn units(&self, document: usize) -> Vec<Fragment> {
        let marks = &self.marks[document];
        let with = |mark: u16| (0..marks.len()).filter(move |&at| marks[at] & mark != 0);
        let unit = |(start, last)| Fragment { document, start, length: last + 1 - start };
        with(UNIT_START).zip(with(UNIT_END)).map(unit).collect()
    }

    fn marks_of(&self, it: Fragment) -> &[u16] {
        self.marks[it.document].get(it.start..it.start + it.length).unwrap_or_default()
    }

    /// Whether nothing in it is ignored, and it has the least length without its filler.
    pub fn is_long(&self, fragment: Fragment) -> bool {
        let count = |mark: u16| self.marks_of(fragment).iter().filter(|&it| it & mark != 0).count();
        count(IGNORED) == 0 && fragment.length - count(FILLER) >= self.min_length
    }

    /// Whether `fragment` may be a copy.
    pub fn allows(&self, fragment: Fragment) -> bool {
        let &[first, .., last] = &self.marks_of(fragment).repeat(2)[..] else {
            return self.is_long(fragment);
        };
        let has_statements = self.marks[fragment.document]
            .iter()
            .any(|it| it & (STATEMENT_START | STATEMENT_END) != 0);
        let is_whole =
            first & (STATEMENT_START | UNIT_START) != 0 && last & (STATEMENT_END | UNIT_END) != 0;
        let is_stub = |unit: Fragment| {
            let end = (unit.start + unit.length).min(fragment.start + fragment.length);
            let held = end.saturating_sub(unit.start.max(fragment.start));
            0 < held && held < unit.length.min(self.min_length)
        };
        self.is_long(fragment)
            && (is_whole || !has_statements)
            && (first | last) & FILLER == 0
            && !self.units(fragment.document).into_iter().any(is_stub)
    }
}

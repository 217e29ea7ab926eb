//! Comparing, searching for one pattern, and fingerprints.
//!
//! The fuzzer picks the seeds, but has no more hope than chance of a collision in 61 bits.

use std::collections::BTreeMap;

use arbitrary::Arbitrary;

use crate::c::*;
use crate::definition;
use crate::input::{Cut, Source, mixed};
use crate::verdict::judge;

#[derive(Arbitrary, Debug)]
pub struct Compare {
    a: Cut,
    b: Cut,
    seed: u64,
}

impl Compare {
    pub fn check(&self, source: &Source) -> Option<()> {
        let (a, b) = (source.build(&self.a)?, source.build(&self.b)?);
        let wanted = definition::matches(&a.sets, &b.sets, a.first_parameter);
        for outcome in [
            answer(|out| setpm_compare(a.handle.get(), b.handle.get(), self.seed, out)),
            answer(|out| setpm_compare_exact(a.handle.get(), b.handle.get(), out)),
        ] {
            assert!(judge(outcome, &[mixed([&a, &b])]).is_none_or(|same| same == wanted));
        }
        Some(())
    }
}

#[derive(Arbitrary, Debug)]
pub struct Search {
    pattern: Cut,
    text: Cut,
    seed: u64,
    position: u8,
}

impl Search {
    pub fn check(&self, source: &Source) -> Option<()> {
        let (pattern, text) = (source.build(&self.pattern)?, source.build(&self.text)?);
        let (p, t, seed) = (|| pattern.handle.get(), || text.handle.get(), self.seed);
        let (length, first_parameter) = (pattern.sets.len(), pattern.first_parameter);
        let wanted = match length {
            0 => Vec::new(),
            _ => definition::find_all(&pattern.sets, &text.sets, first_parameter),
        };
        let faults = [mixed([&pattern, &text]), (EMPTY_PATTERN, length == 0)];
        let or_no_match = |missing| [faults[0], faults[1], (NO_MATCH, missing)];

        for all in [
            create(|out| setpm_match(p(), t(), seed, out)),
            create(|out| setpm_match_exact(p(), t(), out)),
        ] {
            assert!(judge(all, &faults).is_none_or(|all| all.positions() == wanted));
        }
        for count in [
            answer(|out| setpm_match_count(p(), t(), seed, out)),
            answer(|out| setpm_match_count_exact(p(), t(), out)),
        ] {
            assert!(judge(count, &faults).is_none_or(|count| count == wanted.len() as u64));
        }
        for first in [
            answer(|out| setpm_match_first(p(), t(), seed, out)),
            answer(|out| setpm_match_first_exact(p(), t(), out)),
        ] {
            let first = judge(first, &or_no_match(wanted.is_empty()));
            assert!(first.is_none_or(|first| first == wanted[0]));
        }
        for at in wanted.last().copied().into_iter().chain([self.position.into()]) {
            let renaming = create(|out| setpm_renaming_new(p(), t(), at, out));
            let pairs = judge(renaming, &or_no_match(!wanted.contains(&at)))?.pairs();
            let window = &text.sets[at as usize..][..length];
            assert!(definition::is_renaming(&pairs, &pattern.sets, window, first_parameter));
        }
        Some(())
    }
}

#[derive(Arbitrary, Debug)]
pub struct Fingerprints {
    text: Cut,
    window: u8,
    seed: u64,
    capacity: u8,
}

impl Fingerprints {
    pub fn check(&self, source: &Source) -> Option<()> {
        const UNWRITTEN: u64 = u64::MAX;
        let (text, window) = (source.build(&self.text)?, usize::from(self.window));
        let count = (text.sets.len() + 1).saturating_sub(window);
        let mut room = vec![UNWRITTEN; self.capacity.into()];
        let faults = [(ZERO_WINDOW, window == 0), (BUFFER_TOO_SMALL, room.len() < count)];
        let done = judge(fingerprints(text.handle.get(), window, self.seed, &mut room), &faults);
        let (prints, rest) = room.split_at(done.map_or(0, |()| count));
        assert!(rest.iter().all(|&value| value == UNWRITTEN));
        done?;

        let (mut by_class, mut by_print) = (BTreeMap::new(), BTreeMap::new());
        for (start, (sets, &print)) in text.sets.windows(window).zip(prints).enumerate() {
            let class = definition::canonical(sets, text.first_parameter);
            assert_eq!(
                by_class.entry(class).or_insert(start),
                by_print.entry(print).or_insert(start)
            );
            assert!(print < 1 << 61);
        }

        // A window has the same fingerprint with no text around it.
        let last = prints.last()?;
        let string = Arrays::of(&text.sets[count - 1..]).string(text.first_parameter).unwrap();
        let mut alone = [0];
        fingerprints(string.get(), window, self.seed, &mut alone).unwrap();
        assert_eq!(alone[0], *last);
        Some(())
    }
}

//! Layer 1: a parameter's offset set, hashed as `ψ = Σ r^offset`.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::field::{Element, extend_powers};
use crate::{Result, SetString, memory};

/// The `ψ` of every parameter of a whole string.
pub(super) struct OffsetHashes<const BITS: u32> {
    /// One for each distinct symbol, in order of appearance.
    pub(super) hashes: Vec<Element<BITS>>,
    /// For each occurrence, the index of its symbol's hash.
    pub(super) owners: Vec<u32>,
}

impl<const BITS: u32> OffsetHashes<BITS> {
    pub(super) fn of(string: &SetString, r: Element<BITS>) -> Result<Self> {
        let mut powers = Vec::new();
        extend_powers(&mut powers, r, string.len())?;
        let mut hashes = memory::with_capacity(string.size())?;
        let mut firsts = memory::with_capacity(string.size())?;
        let mut owners: Vec<u32> = memory::with_capacity(string.size())?;
        for position in 0..string.len() {
            for occurrence in string.set(position) {
                let link = string.links()[occurrence] as usize;
                if link != 0 {
                    let owner = owners[link - 1] as usize;
                    hashes[owner] = hashes[owner] + powers[position - firsts[owner] as usize];
                    owners.push(owner as u32);
                    continue;
                }
                owners.push(hashes.len() as u32);
                if string.symbols()[occurrence] >= string.first_parameter() {
                    hashes.push(Element::ONE);
                    firsts.push(position as u32);
                }
            }
        }
        Ok(Self { hashes, owners })
    }
}

/// Occurrences of one parameter that follow each other closely enough to share windows.
#[derive(Clone, Copy, Default)]
pub(super) struct Run<const BITS: u32> {
    /// `Σ r^position` over those in the window: the paper's position fingerprint, and `ψ r^first`.
    pub(super) sum: Element<BITS>,
    /// What the run now adds to the window's hash. Layer 3 keeps it.
    pub(super) term: Element<BITS>,
    /// The position of the first in the window.
    pub(super) first: u32,
}

/// A run gains an occurrence at `position`, or loses its first so that the one there takes over.
#[derive(Clone, Copy, Default)]
pub(super) struct Change {
    pub(super) run: u32,
    position: u32,
    gains: bool,
}

#[derive(Clone, Copy, Default)]
struct Member {
    run: u32,
    /// The position of the run's next occurrence; 0 while there is none.
    successor: u32,
}

/// The offset sets inside a window that slides over a stretch of text. Positions and occurrences
/// count from the start of the stretch.
///
/// A parameter that is alone in the window has `ψ = 1` and causes no [`Change`], which spares most
/// of the work on source code.
#[derive(Default)]
pub(super) struct SlidingOffsets<const BITS: u32> {
    members: Vec<Member>,
    /// Indexed by the run's first occurrence.
    pub(super) runs: Vec<Run<BITS>>,
    pub(super) changes: Vec<Change>,
    /// For each step, how many changes there have been by its end.
    pub(super) changes_by_step: Vec<u32>,
}

/// Where a window slides.
#[derive(Clone, Copy)]
pub(super) struct Stretch<'a, const BITS: u32> {
    pub(super) text: &'a SetString,
    pub(super) start: usize,
    pub(super) window: usize,
    pub(super) powers: &'a [Element<BITS>],
}

impl<const BITS: u32> SlidingOffsets<BITS> {
    /// Makes room for a stretch of `size` occurrences.
    pub(super) fn prepare(&mut self, size: usize) -> Result<()> {
        memory::grow(&mut self.members, size)?;
        memory::grow(&mut self.runs, size)
    }

    /// Lists the changes of `steps` and returns their number. In step `t`, position `t - window`
    /// leaves the window and position `t` enters it.
    pub(super) fn slide(
        &mut self,
        stretch: Stretch<'_, BITS>,
        steps: Range<usize>,
    ) -> Result<usize> {
        let Stretch { text, start, window, .. } = stretch;
        let size = |back| {
            text.span(
                start + steps.start.saturating_sub(back)..start + steps.end.saturating_sub(back),
            )
            .len()
        };
        memory::grow(&mut self.changes, size(0) + size(window))?;
        memory::grow(&mut self.changes_by_step, steps.len())?;
        let origin = text.offset(start);
        Ok(if text.is_singletons() {
            self.list_changes(stretch, steps, |position| position..position + 1)
        } else {
            self.list_changes(stretch, steps, |position| {
                let set = text.set(start + position);
                set.start - origin..set.end - origin
            })
        })
    }

    /// Whether a symbol recurs is unpredictable, so each change is written in any case and kept by
    /// counting it.
    #[inline(always)]
    fn list_changes(
        &mut self,
        stretch: Stretch<'_, BITS>,
        steps: Range<usize>,
        set: impl Fn(usize) -> Range<usize>,
    ) -> usize {
        let origin = stretch.text.offset(stretch.start);
        let links = &stretch.text.links()[origin..];
        let (members, runs, changes) =
            (&mut self.members[..], &mut self.runs[..], &mut self.changes[..]);
        let mut count = 0;
        for (step, changes_so_far) in steps.zip(&mut self.changes_by_step) {
            let mut window_start = origin;
            if step >= stretch.window {
                let leaving = set(step - stretch.window);
                window_start += leaving.end;
                for member in &members[leaving] {
                    changes[count] =
                        Change { run: member.run, position: member.successor, gains: false };
                    count += usize::from(member.successor != 0);
                }
            }
            let position = step as u32;
            for occurrence in set(step) {
                runs[occurrence] =
                    Run { sum: stretch.powers[step], term: Element::ZERO, first: position };
                members[occurrence].run = occurrence as u32;
                let link = links[occurrence] as usize;
                let recurs = link > window_start;
                let previous =
                    select_unpredictable(recurs, link.wrapping_sub(origin + 1), occurrence);
                let run = members[previous].run;
                members[previous].successor = position;
                members[occurrence] = Member { run, successor: 0 };
                changes[count] = Change { run, position, gains: true };
                count += usize::from(recurs);
            }
            *changes_so_far = count as u32;
        }
        count
    }
}

impl<const BITS: u32> Run<BITS> {
    #[inline(always)]
    pub(super) fn apply(&mut self, change: Change, powers: &[Element<BITS>]) {
        let power =
            powers[select_unpredictable(change.gains, change.position, self.first) as usize];
        self.sum = select_unpredictable(change.gains, self.sum + power, self.sum - power);
        self.first = select_unpredictable(change.gains, self.first, change.position);
    }
}

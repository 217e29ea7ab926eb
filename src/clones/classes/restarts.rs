//! Repeats that begin inside a longer one.
//!
//! Two copies can part only because one uses a name from far back and the other does not. From
//! just after that name's earlier use they match again, and further. Nothing at that place shows
//! it, so the tree in which they part marks it as a *restart*.

use super::Search;
use super::tree::Member;
use crate::exact::{Extender, Place};
use crate::{Result, memory};

/// On sets a restart has to be searched for. A tree may spend so many positions on that, and
/// [`EFFORT_PER_MEMBER`] more for each member. The first search is always made.
const EFFORT: usize = 1 << 18;
const EFFORT_PER_MEMBER: usize = 16;

#[derive(Default)]
pub(super) struct Restarts {
    /// A member of each branch of a node, after the class of the window that ends where they part.
    branches: Vec<(usize, Member)>,
    extender: Extender,
    effort_left: usize,
}

impl Restarts {
    pub(super) fn begin(&mut self, members: usize) {
        self.effort_left = EFFORT.saturating_add(members.saturating_mul(EFFORT_PER_MEMBER));
    }

    pub(super) fn add_branch(
        &mut self,
        search: &Search<'_>,
        member: Member,
        length: usize,
    ) -> Result<()> {
        if member.spot.room as usize == length {
            return Ok(());
        }
        let class = search.repeats.class(member.window as usize + length + 1 - search.window());
        memory::push(&mut self.branches, (class, member))
    }

    /// Adds the restarts of the branches, which part after `length` positions, to `windows`.
    pub(super) fn find(
        &mut self,
        search: &Search<'_>,
        length: usize,
        windows: &mut Vec<u32>,
    ) -> Result<()> {
        let place = |member: &Member| search.stretches.place(member.spot);
        self.branches.sort_unstable_by_key(|&(class, member)| (class, member.window));
        for alike in self.branches.chunk_by(|a, b| a.0 == b.0).filter(|alike| alike.len() > 1) {
            let members = || alike.iter().map(|(_, member)| member);
            if members().all(|member| place(member).string.is_singletons()) {
                let after_use = |member: &Member| {
                    let Place { string, start } = place(member);
                    string.links()[start + length].saturating_sub(member.spot.start)
                };
                // The branch with the earliest use, or none, joins no other when that is dropped.
                let earliest = members().map(after_use).min();
                for member in members().filter(|member| Some(after_use(member)) != earliest) {
                    memory::push(windows, member.window + after_use(member))?;
                }
                continue;
            }
            let pairs =
                members().enumerate().flat_map(|(at, a)| members().take(at).map(move |b| (a, b)));
            for (a, b) in pairs {
                if self.effort_left == 0 {
                    break;
                }
                self.effort_left = self.effort_left.saturating_sub(length);
                let skipped = first_match(
                    &mut self.extender,
                    [a, b].map(place),
                    length + 1,
                    search.window(),
                )?;
                memory::push(windows, a.window + skipped as u32)?;
            }
        }
        self.branches.clear();
        Ok(())
    }
}

/// The fewest of `length` positions to skip so that the rest match, as the last `known` do.
fn first_match(
    extender: &mut Extender,
    places: [Place<'_>; 2],
    length: usize,
    known: usize,
) -> Result<usize> {
    let (mut bad, mut good) = (0, length - known);
    while bad + 1 < good {
        let skipped = bad.midpoint(good);
        let [a, b] = places.map(|place| Place { start: place.start + skipped, ..place });
        *(if extender.matches(a, b, length - skipped)? { &mut good } else { &mut bad }) = skipped;
    }
    Ok(good)
}

//! Repeats that begin inside a longer one.
//!
//! Two copies can part only because one uses a name from far back and the other does not. From
//! just after that name's earlier use they match again, and further. Nothing at that place shows
//! it, so the tree in which they part marks it as a *restart*.

use super::Search;
use crate::corpus::Spot;
use crate::exact::{Extender, Place};
use crate::{Result, memory};

/// On sets a restart has to be searched for. A tree may spend so many positions on that, and
/// [`EFFORT_PER_MEMBER`] more for each member. The first search is always made.
const EFFORT: usize = 1 << 18;
const EFFORT_PER_MEMBER: usize = 16;

/// No span is shorter. Few repeats in source code are longer, so few restarts are found twice.
const LEAST_SPAN: usize = if cfg!(any(test, fuzzing)) { 2 } else { 1 << 9 };

#[derive(Clone, Copy)]
pub(super) struct Restart {
    pub(super) window: u32,
    pub(super) span: Span,
}

/// The lengths for which a restart looks like the rest of a longer repeat. Past them it shows
/// without a mark. It is stored as the logarithm of the greatest, and 0 has none.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Span(u8);

impl Span {
    pub(super) fn up_to(length: usize) -> Self {
        Self((length.max(LEAST_SPAN) - 1).ilog2() as u8 + 1)
    }
}

/// How far a window was a restart before the last round of builds, and how far it is one now.
#[derive(Clone, Copy, Default)]
pub(super) struct Spans {
    pub(super) old: Span,
    pub(super) now: Span,
}

/// A member of one branch of a node.
struct Branch {
    /// On sets, the class of the window that ends where the branches part.
    class: usize,
    window: u32,
    spot: Spot,
}

impl Branch {
    /// The restart `skipped` positions on, if the branches part after `length`.
    fn restart(&self, skipped: usize, length: usize) -> Restart {
        Restart { window: self.window + skipped as u32, span: Span::up_to(length + 1 - skipped) }
    }
}

#[derive(Default)]
pub(super) struct Restarts {
    branches: Vec<Branch>,
    extender: Extender,
    effort_left: usize,
}

impl Restarts {
    pub(super) fn begin(&mut self, members: usize) {
        self.effort_left = EFFORT.saturating_add(members.saturating_mul(EFFORT_PER_MEMBER));
    }

    pub(super) fn add_branch(&mut self, window: u32, spot: Spot) -> Result<()> {
        memory::push(&mut self.branches, Branch { class: 0, window, spot })
    }

    /// Adds the restarts of the branches, which part after `length` positions, to `found`.
    pub(super) fn find(
        &mut self,
        search: &Search<'_>,
        length: usize,
        found: &mut Vec<Restart>,
    ) -> Result<()> {
        self.branches.retain(|branch| branch.spot.room as usize > length);
        let is_singletons = |it: &Branch| search.stretches.place(it.spot).string.is_singletons();
        match self.branches.iter().all(is_singletons) {
            true => find_on_singletons(search, &self.branches, length, found)?,
            false => self.find_on_sets(search, length, found)?,
        }
        self.branches.clear();
        Ok(())
    }

    fn find_on_sets(
        &mut self,
        search: &Search<'_>,
        length: usize,
        found: &mut Vec<Restart>,
    ) -> Result<()> {
        let place = |branch: &Branch| search.stretches.place(branch.spot);
        for branch in &mut self.branches {
            branch.class =
                search.repeats.class(branch.window as usize + length + 1 - search.window());
        }
        self.branches.sort_unstable_by_key(|branch| (branch.class, branch.window));
        for alike in self.branches.chunk_by(|a, b| a.class == b.class) {
            if alike.iter().all(|branch| place(branch).string.is_singletons()) {
                find_on_singletons(search, alike, length, found)?;
                continue;
            }
            let pairs = alike
                .iter()
                .enumerate()
                .flat_map(|(at, a)| alike[..at].iter().map(move |b| (a, b)));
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
                memory::push(found, a.restart(skipped, length))?;
            }
        }
        Ok(())
    }
}

fn find_on_singletons(
    search: &Search<'_>,
    branches: &[Branch],
    length: usize,
    found: &mut Vec<Restart>,
) -> Result<()> {
    // How much a branch must skip for its last name to be new, if that leaves a window.
    let after_use = |branch: &Branch| {
        let Place { string, start } = search.stretches.place(branch.spot);
        let skipped = (string.links()[start + length] as usize).saturating_sub(start);
        let is_parameter = string.symbols()[start + length] >= string.first_parameter();
        (is_parameter && skipped + search.window() <= length + 1).then_some(skipped)
    };
    // The branch with the earliest use, or none, joins no other when that is dropped.
    let earliest = branches.iter().filter_map(after_use).min();
    for branch in branches {
        if let Some(skipped) = after_use(branch).filter(|&it| Some(it) != earliest) {
            memory::push(found, branch.restart(skipped, length))?;
        }
    }
    Ok(())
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

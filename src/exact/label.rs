//! Labels: what an occurrence looks like from inside a window.
//!
//! The label of a constant is its value. The label of a parameter is "new" if its link leaves the
//! window, and otherwise the *cohort* of the occurrence that it links to. The cohort of an occurrence
//! is the first one in its set with the same label, counted from the start of the window, so two
//! parameters share a cohort exactly when they have had the same positions so far.
//!
//! Windows that match up to some position have the same cohorts up to there. One side's cohorts
//! therefore serve to label the other's next set, and a text needs none of its own.

use std::ops::Range;

use crate::{Result, SetString, memory};

pub(crate) type Label = u64;

/// The labels of the `occurrences` of one set, in a window whose first occurrence is `origin`.
#[inline(always)]
pub(crate) fn labels<'a>(
    string: &'a SetString,
    occurrences: Range<usize>,
    origin: usize,
    cohorts: &'a [u32],
) -> impl ExactSizeIterator<Item = Label> + 'a {
    let symbols = &string.symbols()[occurrences.clone()];
    symbols.iter().zip(&string.links()[occurrences]).map(move |(&symbol, &link)| {
        let cohort = cohorts[link.saturating_sub(origin as u32) as usize];
        label(symbol, string.first_parameter(), cohort)
    })
}

/// The label at `position` in a window of singletons, where each occurrence is its own cohort.
#[inline(always)]
pub(crate) fn singleton_label(string: &SetString, position: usize, origin: usize) -> Label {
    let cohort = string.links()[position].saturating_sub(origin as u32);
    label(string.symbols()[position], string.first_parameter(), cohort)
}

#[inline(always)]
fn label(symbol: u32, first_parameter: u32, cohort: u32) -> Label {
    u64::from(cohort) << 32 | u64::from(symbol.min(first_parameter))
}

/// The labels and cohorts of a window, built a set at a time.
#[derive(Default)]
pub(crate) struct Labelling {
    pub(crate) labels: Vec<Label>,
    /// Indexed like a link, by occurrence plus one. Entry 0 is cohort 0, "new".
    pub(crate) cohorts: Vec<u32>,
}

impl Labelling {
    pub(crate) fn of(string: &SetString, positions: Range<usize>) -> Result<Self> {
        let mut labelling = Self::default();
        labelling.relabel(string, positions)?;
        Ok(labelling)
    }

    /// Starts again as the labelling of `positions`.
    pub(crate) fn relabel(&mut self, string: &SetString, positions: Range<usize>) -> Result<()> {
        let span = string.span(positions.clone());
        self.labels.clear();
        self.cohorts.clear();
        memory::reserve(&mut self.labels, span.len())?;
        memory::reserve(&mut self.cohorts, span.len() + 1)?;
        self.cohorts.push(0);
        positions.into_iter().try_for_each(|at| self.push(string, string.set(at), span.start))
    }

    /// Adds the window's next set.
    #[inline(always)]
    pub(crate) fn push(
        &mut self,
        string: &SetString,
        set: Range<usize>,
        origin: usize,
    ) -> Result<()> {
        let start = self.labels.len();
        memory::reserve(&mut self.labels, set.len())?;
        memory::reserve(&mut self.cohorts, set.len())?;
        self.labels.extend(labels(string, set, origin, &self.cohorts));
        let (mut cohort, mut previous) = (0, None);
        for (occurrence, &label) in self.labels.iter().enumerate().skip(start) {
            cohort = if previous == Some(label) { cohort } else { occurrence as u32 + 1 };
            previous = Some(label);
            self.cohorts.push(cohort);
        }
        Ok(())
    }

    /// Whether `set` of `text` has the labels of this window's `own` occurrences, given that all
    /// that comes before them matches.
    #[inline(always)]
    pub(crate) fn agrees(&self, own: Range<usize>, text: &SetString, set: Range<usize>) -> bool {
        agree(&self.labels[own.clone()], &self.cohorts, text, set.clone(), set.start - own.start)
    }
}

/// Whether `set` of `text` has the `expected` labels in the window that starts at `origin`.
#[inline(always)]
pub(crate) fn agree(
    expected: &[Label],
    cohorts: &[u32],
    text: &SetString,
    set: Range<usize>,
    origin: usize,
) -> bool {
    expected.len() == set.len()
        && labels(text, set, origin, cohorts).zip(expected).all(|(a, &b)| a == b)
}

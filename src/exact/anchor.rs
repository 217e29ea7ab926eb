//! How far many places match one.

use std::cmp::Ordering;

use super::Place;
use super::extension::common_singletons;
use super::label::{Label, Labelling, labels};
use crate::Result;
use crate::cpu::vectorized;

/// A place that others are compared with. Its sets are labelled once for all of them, so a
/// comparison can go on from any length that is known to match.
pub(crate) struct Anchor<'a> {
    pub(crate) place: Place<'a>,
    labelling: &'a mut Labelling,
    /// The positions in `labelling`, once it has been started.
    labelled: Option<usize>,
}

impl<'a> Anchor<'a> {
    pub(crate) fn new(place: Place<'a>, scratch: &'a mut Labelling) -> Self {
        Self { place, labelling: scratch, labelled: None }
    }

    /// How far `other` matches, between `known` and `limit`. Both places have room for `limit`.
    pub(crate) fn common_length(
        &mut self,
        other: Place<'_>,
        known: usize,
        limit: usize,
    ) -> Result<usize> {
        let Place { string, start } = self.place;
        if string.is_singletons() && other.string.is_singletons() {
            return Ok(
                vectorized!(simd => common_singletons(simd, self.place, other, known, limit)),
            );
        }
        let origin = string.offset(start);
        for length in known..limit {
            self.label(length + 1)?;
            let set = string.set(start + length);
            let own = set.start - origin..set.end - origin;
            if !self.labelling.agrees(own, other.string, other.string.set(other.start + length)) {
                return Ok(length);
            }
        }
        Ok(limit)
    }

    /// Prepares [`Anchor::order`] for places that match for `length` positions.
    pub(crate) fn label(&mut self, length: usize) -> Result<()> {
        let Place { string, start } = self.place;
        if self.labelled.is_none() {
            self.labelling.relabel(string, 0..0)?;
        }
        let labelled = self.labelled.get_or_insert(0);
        while *labelled < length {
            self.labelling.push(string, string.set(start + *labelled), string.offset(start))?;
            *labelled += 1;
        }
        Ok(())
    }

    /// Orders two places that match this one for `length` positions by their next sets. They are
    /// equal if they match each other there.
    pub(crate) fn order(&self, a: Place<'_>, b: Place<'_>, length: usize) -> Ordering {
        self.next_labels(a, length).cmp(self.next_labels(b, length))
    }

    fn next_labels<'b>(&'b self, it: Place<'b>, length: usize) -> impl Iterator<Item = Label> + 'b {
        let (set, origin) = (it.string.set(it.start + length), it.string.offset(it.start));
        labels(it.string, set, origin, &self.labelling.cohorts)
    }
}

//! The bijection behind a match.

use super::label::Labelling;
use super::{Extender, Place};
use crate::{Result, memory};

/// One parameter and the parameter that a match renames it to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pair {
    /// The symbol in the pattern, or in the first fragment.
    pub from: u32,
    /// The symbol in the text, or in the second fragment.
    pub to: u32,
}

/// The renaming from one window to another in ascending order of `from`, if they match.
pub(crate) fn renaming(from: Place<'_>, to: Place<'_>, length: usize) -> Result<Option<Vec<Pair>>> {
    if !Extender::default().matches(from, to, length)? {
        return Ok(None);
    }
    let classes = Labelling::of(from.string, from.start..from.start + length)?.classes;
    let (sources, targets) =
        (parameters(from, length, &classes)?, parameters(to, length, &classes)?);
    let pairs = sources.iter().zip(&targets).map(|(&(_, from), &(_, to))| Pair { from, to });
    let mut pairs = memory::collect(pairs)?;
    pairs.sort_unstable();
    Ok(Some(pairs))
}

/// The window's parameters, each after the class of its last occurrence, sorted.
///
/// That class stands for all of the parameter's positions, so any pairing inside a class is a valid
/// renaming. Pairing in order of value makes it the identity where the windows are equal.
fn parameters(place: Place<'_>, length: usize, classes: &[u32]) -> Result<Vec<(u32, u32)>> {
    let span = place.string.span(place.start..place.start + length);
    let mut last_classes = memory::collect(classes.iter().copied())?;
    for &link in &place.string.links()[span.clone()] {
        last_classes[(link as usize).saturating_sub(span.start)] = 0;
    }
    let occurrences =
        last_classes[1..].iter().copied().zip(place.string.symbols()[span].iter().copied());
    let mut parameters = memory::collect(
        occurrences
            .filter(|&(class, symbol)| class != 0 && symbol >= place.string.first_parameter()),
    )?;
    parameters.sort_unstable();
    Ok(parameters)
}

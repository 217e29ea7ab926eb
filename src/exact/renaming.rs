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
    let are_tokens = from.string.is_singletons() && to.string.is_singletons();
    let mut pairs = if are_tokens { pair_tokens } else { pair_classes }(from, to, length)?;
    pairs.sort_unstable_by_key(|pair| pair.from);
    Ok(Some(pairs))
}

/// A token is renamed to what stands opposite its first use.
fn pair_tokens(from: Place<'_>, to: Place<'_>, length: usize) -> Result<Vec<Pair>> {
    let [sources, targets] = [from, to].map(|it| &it.string.symbols()[it.start..][..length]);
    let links = &from.string.links()[from.start..][..length];
    let is_first_use = |at: usize| {
        (links[at] as usize <= from.start) & (sources[at] >= from.string.first_parameter())
    };
    // Code alternates them unpredictably, so each token is written, and kept by counting it.
    let most = (0..length).filter(|&at| is_first_use(at)).count() + 1;
    let (mut pairs, mut count) = (memory::with_capacity(most)?, 0);
    pairs.resize(most, Pair { from: 0, to: 0 });
    for at in 0..length {
        pairs[count] = Pair { from: sources[at], to: targets[at] };
        count += usize::from(is_first_use(at));
    }
    pairs.truncate(count);
    Ok(pairs)
}

fn pair_classes(from: Place<'_>, to: Place<'_>, length: usize) -> Result<Vec<Pair>> {
    let classes = Labelling::of(from.string, from.start..from.start + length)?.classes;
    let (sources, targets) =
        (parameters(from, length, &classes)?, parameters(to, length, &classes)?);
    memory::collect(sources.iter().zip(&targets).map(|(&(_, from), &(_, to))| Pair { from, to }))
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

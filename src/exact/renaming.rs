//! The bijection behind a match.

use super::label::Labelling;
use super::{Extender, Place};
use crate::{Result, SetString, memory};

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
    let mut pairs = if are_tokens { pair_tokens } else { pair_cohorts }(from, to, length)?;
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

fn pair_cohorts(from: Place<'_>, to: Place<'_>, length: usize) -> Result<Vec<Pair>> {
    let cohorts = Labelling::of(from.string, from.start..from.start + length)?.cohorts;
    pair_members([parameters(from, length, &cohorts)?, parameters(to, length, &cohorts)?])
}

/// The window's parameters, each in the cohort of its last occurrence, which stands for all of its
/// positions.
fn parameters(place: Place<'_>, length: usize, cohorts: &[u32]) -> Result<Vec<Member>> {
    let span = place.string.span(place.start..place.start + length);
    let mut last_cohorts = memory::collect(cohorts.iter().copied())?;
    for &link in &place.string.links()[span.clone()] {
        last_cohorts[(link as usize).saturating_sub(span.start)] = 0;
    }
    let lasts = span
        .zip(&last_cohorts[1..])
        .filter(|&(it, &cohort)| cohort != 0 && place.string.is_parameter(it));
    memory::collect(
        lasts.map(|(occurrence, &cohort)| Member::new(place.string, occurrence, cohort)),
    )
}

/// A parameter, in a cohort of those that any valid renaming may pair with one another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Member {
    pub(crate) cohort: u32,
    spelling: Option<u32>,
    symbol: u32,
}

impl Member {
    pub(crate) fn new(string: &SetString, occurrence: usize, cohort: u32) -> Self {
        let spelling = string.has_spellings().then(|| string.spelling(occurrence));
        Self { cohort, spelling, symbol: string.symbols()[occurrence] }
    }
}

/// Pairs the members of each cohort: those that are spelt alike, and the rest in order of value. Both
/// make it the identity where the two sides are equal.
pub(crate) fn pair_members(mut sides: [Vec<Member>; 2]) -> Result<Vec<Pair>> {
    sides.iter_mut().for_each(|members| members.sort_unstable());
    let key = |it: &Member| (it.cohort, it.spelling);
    let in_order = |own: &[Member], others: &[Member]| -> Result<Vec<Member>> {
        let is_common = |it: &Member| others.binary_search_by_key(&key(it), key).is_ok();
        let mut members = memory::collect(
            own.iter().map(|&it| Member { spelling: it.spelling.filter(|_| is_common(&it)), ..it }),
        )?;
        members.sort_unstable();
        Ok(members)
    };
    let (sources, targets) = (in_order(&sides[0], &sides[1])?, in_order(&sides[1], &sides[0])?);
    memory::collect(
        sources.iter().zip(&targets).map(|(from, to)| Pair { from: from.symbol, to: to.symbol }),
    )
}

//! Matching by its definition, with no thought for speed: the oracle of the tests and the fuzzer.

use std::collections::{BTreeMap, BTreeSet};

pub type Text = Vec<Vec<u32>>;

/// Each constant with its positions, and the parameters' position lists as a sorted multiset.
pub type Canonical = (usize, BTreeMap<u32, BTreeSet<usize>>, Vec<BTreeSet<usize>>);

pub fn positions(sets: &[Vec<u32>]) -> BTreeMap<u32, BTreeSet<usize>> {
    let mut positions = BTreeMap::<_, BTreeSet<_>>::new();
    for (position, set) in sets.iter().enumerate() {
        for &symbol in set {
            positions.entry(symbol).or_default().insert(position);
        }
    }
    positions
}

/// Equal for two strings if and only if they match.
pub fn canonical(sets: &[Vec<u32>], first_parameter: u32) -> Canonical {
    let mut constants = positions(sets);
    let mut parameters: Vec<_> = constants.split_off(&first_parameter).into_values().collect();
    parameters.sort();
    (sets.len(), constants, parameters)
}

pub fn matches(a: &[Vec<u32>], b: &[Vec<u32>], first_parameter: u32) -> bool {
    canonical(a, first_parameter) == canonical(b, first_parameter)
}

pub fn find_all(pattern: &[Vec<u32>], text: &[Vec<u32>], first_parameter: u32) -> Vec<u64> {
    let wanted = canonical(pattern, first_parameter);
    let starts = (0..).zip(text.windows(pattern.len()));
    starts
        .filter(|(_, window)| canonical(window, first_parameter) == wanted)
        .map(|(start, _)| start)
        .collect()
}

/// Whether `pairs` is a bijection of exactly the parameters of `from` that turns it into `to`.
pub fn is_renaming(
    pairs: &[(u32, u32)],
    from: &[Vec<u32>],
    to: &[Vec<u32>],
    first_parameter: u32,
) -> bool {
    let (mut renamed, wanted) = (positions(from), positions(to));
    let parameters = renamed.split_off(&first_parameter);
    let size = renamed.len() + parameters.len();
    if !pairs.iter().map(|pair| &pair.0).eq(parameters.keys())
        || pairs.iter().any(|pair| pair.1 < first_parameter)
    {
        return false;
    }
    renamed.extend(pairs.iter().map(|pair| pair.1).zip(parameters.into_values()));
    renamed == wanted && renamed.len() == size
}

//! Sorting the occurrences of one set.

/// The largest set that [`sort_small`] takes.
pub(super) const SMALL: usize = 16;

/// A link above a symbol, so that keys sort as sets are stored and repeats are equal.
#[inline(always)]
pub(super) fn key(link: u32, symbol: u32) -> u64 {
    u64::from(link) << 32 | u64::from(symbol)
}

/// Sorts `keys` and removes repeats. Returns how many are left.
#[inline(always)]
pub(super) fn sort_distinct(keys: &mut [u64]) -> usize {
    if keys.len() <= SMALL && sort_small(keys) {
        return keys.len();
    }
    keys.sort_unstable();
    let mut kept = 1;
    for index in 1..keys.len() {
        keys[kept] = keys[index];
        kept += usize::from(keys[kept] != keys[kept - 1]);
    }
    kept
}

/// Places each key by counting the smaller ones, which needs no unpredictable branch. Returns
/// false, with `keys` unchanged, if two are equal.
#[inline(always)]
fn sort_small(keys: &mut [u64]) -> bool {
    let mut sorted = [0; SMALL];
    let mut ranks_taken = 0u32;
    for &key in &*keys {
        let rank = keys.iter().filter(|&&other| other < key).count();
        sorted[rank % SMALL] = key;
        ranks_taken |= 1 << rank;
    }
    let distinct = ranks_taken.count_ones() as usize == keys.len();
    if distinct {
        keys.copy_from_slice(&sorted[..keys.len()]);
    }
    distinct
}

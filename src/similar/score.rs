//! The score, in arithmetic that every platform does alike: sums are of integers, and IEEE 754
//! fixes the result of a division and a square root, as it does not that of `log` or `pow`.

use crate::logarithm::log2;

/// The binary places of a weight. A window that all of a million owners have still weighs 24.
const PLACES: u32 = 24;

/// The weight of a window that `holders` of the `owners` have. There is at least one owner.
pub(super) fn weight(holders: u32, owners: u32) -> u32 {
    let [all, own] = [owners + 1, holders.max(2)].map(|count| log2::<PLACES>(count.into()));
    (all - own).max(1) as u32
}

/// `shared / (smaller^0.75 × larger^0.25)`, in a form that gives exactly 1 if all three are equal.
#[inline]
pub(super) fn score(shared: u64, totals: [u64; 2]) -> f64 {
    let (smaller, larger) = (totals[0].min(totals[1]) as f64, totals[0].max(totals[1]) as f64);
    shared as f64 / smaller * (smaller / larger).sqrt().sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_window_weighs_something() {
        assert_eq!(weight(1_000_000, 1_000_000), 24);
        assert_eq!(weight(u32::MAX - 1, u32::MAX - 1), 1);
    }
}

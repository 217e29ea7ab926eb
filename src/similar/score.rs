//! The score, in arithmetic that every platform does alike: sums are of integers, and IEEE 754
//! fixes the result of a division and a square root, as it does not that of `log` or `pow`.

/// The binary places of a weight. A window that all of a million owners have still weighs 24.
const PLACES: u32 = 24;

/// The binary logarithm of `x`, which is not 0, a place at a time: squaring doubles a logarithm.
fn log2(x: u32) -> u32 {
    let (mut log, mut mantissa) = (x.ilog2(), u64::from(x << x.leading_zeros()));
    for _ in 0..PLACES {
        mantissa = (mantissa * mantissa) >> 31;
        let place = (mantissa >> 32) as u32;
        (log, mantissa) = (2 * log + place, mantissa >> place);
    }
    log
}

/// The weight of a window that `holders` of the `owners` have. There is at least one owner.
pub(super) fn weight(holders: u32, owners: u32) -> u32 {
    (log2(owners + 1) - log2(holders.max(2))).max(1)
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
    fn logarithms_are_right_to_their_last_place() {
        assert_eq!([1, 2, 3].map(log2), [0, 1 << 24, 26_591_258]);
        for x in (1..5000).chain((1..=u32::MAX).rev().step_by(999_983)) {
            let error = f64::from(x).log2() * f64::from(1 << PLACES) - f64::from(log2(x));
            assert!((0.0..1.1).contains(&error), "{x}");
        }
    }

    #[test]
    fn every_window_weighs_something() {
        assert_eq!(weight(1_000_000, 1_000_000), 24);
        assert_eq!(weight(u32::MAX - 1, u32::MAX - 1), 1);
    }
}

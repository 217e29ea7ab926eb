//! Logarithms that every platform computes alike, which IEEE 754 does not promise of `log2`.

/// The binary logarithm of `x`, which is not 0, with `PLACES` binary places. It is found a place at
/// a time, as squaring doubles a logarithm.
#[inline]
pub(crate) fn log2<const PLACES: u32>(x: u64) -> u64 {
    let (mut log, mut mantissa) = (u64::from(x.ilog2()), x << x.leading_zeros() >> 32);
    for _ in 0..PLACES {
        mantissa = (mantissa * mantissa) >> 31;
        let place = mantissa >> 32;
        (log, mantissa) = (2 * log + place, mantissa >> place);
    }
    log
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithms_are_right_to_their_last_place() {
        assert_eq!([1, 2, 3].map(log2::<24>), [0, 1 << 24, 26_591_258]);
        for x in (1..5000).chain((1..=u32::MAX).rev().step_by(999_983)) {
            let error = f64::from(x).log2() * f64::from(1 << 24) - log2::<24>(x.into()) as f64;
            assert!((0.0..1.1).contains(&error), "{x}");
        }
        assert_eq!(log2::<8>(u64::MAX), 64 * 256 - 1);
    }
}

//! Numbers as bytes: little-endian, or LEB128 where most are small.

use crate::{Error, Result, memory};

/// The most bytes that [`put_varint`] adds.
pub(super) const LONGEST_VARINT: usize = 10;

#[inline]
pub(super) fn put_varint(out: &mut Vec<u8>, mut value: u64) -> Result<()> {
    memory::reserve(out, LONGEST_VARINT)?;
    while value >= 0x80 {
        out.push(value as u8 | 0x80);
        value >>= 7;
    }
    out.push(value as u8);
    Ok(())
}

#[inline]
pub(super) fn put_fixed(out: &mut Vec<u8>, value: u64, width: usize) -> Result<()> {
    memory::extend(out, &value.to_le_bytes()[..width])
}

/// How many bytes it takes to tell `count` things apart, at least one.
pub(super) fn width_for(count: usize) -> usize {
    (count.max(2) - 1).ilog2() as usize / 8 + 1
}

#[inline]
pub(super) fn fixed(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte))
}

/// A stored number in the type that it must fit.
#[inline]
pub(super) fn narrow<T: TryFrom<u64>>(value: u64) -> Result<T> {
    T::try_from(value).map_err(|_| Error::IndexDamaged)
}

#[inline]
pub(in crate::index) fn ensure(is_sound: bool) -> Result<()> {
    if is_sound { Ok(()) } else { Err(Error::IndexDamaged) }
}

/// Bytes that are still to be read.
pub(super) struct Input<'a>(pub(super) &'a [u8]);

impl<'a> Input<'a> {
    #[inline]
    pub(super) fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        self.0.split_off(..count).ok_or(Error::IndexDamaged)
    }

    #[inline]
    pub(super) fn fixed<T: TryFrom<u64>>(&mut self, width: usize) -> Result<T> {
        narrow(fixed(self.take(width)?))
    }

    #[inline]
    pub(super) fn varint<T: TryFrom<u64>>(&mut self) -> Result<T> {
        let mut value = 0;
        for shift in (0..64).step_by(7) {
            let byte = *self.0.split_off_first().ok_or(Error::IndexDamaged)?;
            value |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return narrow(value);
            }
        }
        Err(Error::IndexDamaged)
    }
}

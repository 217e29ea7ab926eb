//! Changes the bytes of an index, and with some inputs forges its checksums so that none notices.
#![no_main]

#[path = "../../common/damage.rs"]
mod damage;
#[path = "../../common/folder.rs"]
mod folder;

use arbitrary::Arbitrary;
use damage::Victim;

/// That of the library when it is built for fuzzing.
const BLOCK_SIZE: usize = 96;

#[derive(Arbitrary, Debug)]
enum Change {
    Set(u8),
    Add(i8),
    Fill { value: u8, count: u8 },
    CopyFrom { place: u16, count: u8 },
    Resize,
}

#[derive(Arbitrary, Debug)]
struct Case {
    layer: bool,
    /// Most changes get no further than a checksum, so only 0 leaves those alone.
    forgery: u8,
    changes: Vec<(u16, Change)>,
}

thread_local!(static VICTIM: Victim = Victim::new("fuzz"));

fn changed(mut bytes: Vec<u8>, changes: &[(u16, Change)]) -> Vec<u8> {
    let (original, mut size) = (bytes.clone(), bytes.len());
    let place_of = |place: u16| usize::from(place) % original.len();
    for &(place, ref change) in changes {
        let rest = &mut bytes[place_of(place)..];
        match *change {
            Change::Set(value) => rest[0] = value,
            Change::Add(step) => rest[0] = rest[0].wrapping_add_signed(step),
            Change::Fill { value, count } => {
                rest.iter_mut().take(usize::from(count % 12)).for_each(|it| *it = value);
            }
            Change::CopyFrom { place, count } => {
                let source = original[place_of(place)..].iter().take(count.into());
                rest.iter_mut().zip(source).for_each(|(it, &byte)| *it = byte);
            }
            Change::Resize => size = usize::from(place) % (2 * original.len()),
        }
    }
    bytes.resize(size, 0);
    bytes
}

libfuzzer_sys::fuzz_target!(|case: Case| {
    VICTIM.with(|victim| {
        let layer = usize::from(case.layer);
        let bytes = changed(victim.layers[layer].clone(), &case.changes);
        match case.forgery % 8 {
            0 => victim.check_damaged(layer, &bytes),
            _ => victim.check_forged(layer, bytes, BLOCK_SIZE),
        }
    });
});

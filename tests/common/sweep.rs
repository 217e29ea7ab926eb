//! Runs a scenario once for each of its allocations, and refuses that one.
//!
//! A test program that uses this has one test, as the allocator would take a second test's thread
//! for a worker.

#[path = "failing.rs"]
mod failing;

use std::ffi::c_void;
use std::thread;
use std::time::Duration;

use crate::c::*;
use failing::Plan;
pub use failing::Victims;

/// The result of `call`, which gets a second try if it runs out of memory.
pub fn retried<T>(mut call: impl FnMut() -> Outcome<T>) -> T {
    match failing::call(true, &mut call) {
        Err(OUT_OF_MEMORY) => failing::call(false, call),
        outcome => outcome,
    }
    .unwrap()
}

/// Returns how many trials met a refusal.
pub fn sweep_among<T: PartialEq>(victims: Victims, name: &str, scenario: impl Fn() -> T) -> usize {
    let usual = scenario();
    let trials = |then_all_fail| {
        let meets_refusal = |&granted: &usize| {
            let plan = Plan { victims, granted, then_all_fail };
            failing::trial(plan, || assert!(scenario() == usual, "{name} differs under {plan:?}"))
        };
        (0..).take_while(meets_refusal).count()
    };
    let refusals = trials(false) + trials(true);
    println!("{name}: {refusals} trials among {victims:?}");
    refusals
}

pub fn sweep<T: PartialEq>(name: &str, scenario: impl Fn() -> T) {
    sweep_among(Victims::AllThreads, name, scenario);
}

pub const FIRST_PARAMETER: u32 = 2;
pub const SEED: u64 = 7;

/// Sets of up to `widest` symbols. With a large `spacing` they need a hashed symbol table.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub widest: u32,
    pub spacing: u32,
}

impl Shape {
    /// Most symbols come from a few, so that short windows recur. The rest make the tables grow.
    pub fn text(self, length: usize) -> Vec<Vec<u32>> {
        let mut state = SEED;
        let mut below = |limit| {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1);
            (state >> 33) as u32 % limit
        };
        let set = |_| {
            let size = if self.widest == 1 { 1 } else { below(self.widest + 1) };
            let symbol = |_| match below(8) {
                constant @ ..FIRST_PARAMETER => constant,
                7 => (7 + below(2000)) * self.spacing,
                common => common * self.spacing,
            };
            (0..size).map(symbol).collect()
        };
        (0..length).map(set).collect()
    }
}

pub fn string(sets: &[Vec<u32>]) -> Owned<Str> {
    Arrays::of(sets).string(FIRST_PARAMETER).unwrap()
}

/// Holds the calling thread back, which leaves tasks for the workers however busy the machine is.
pub extern "C" fn dawdle(_: *mut c_void, _: u64, _: u64) -> bool {
    thread::sleep(Duration::from_micros(300));
    true
}

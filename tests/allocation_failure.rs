//! Refuses each allocation in turn, through every exported function that allocates.
//!
//! A call must then give the out-of-memory status or the right answer. If it fails it is made again
//! with the same handles, and the scenario must end with its usual result and nothing leaked.

// Elsewhere a mutex may allocate, which the allocator below cannot afford.
#![cfg(target_os = "linux")]

#[path = "../abi/from_rust.rs"]
mod c;

use std::ffi::c_void;
use std::time::Duration;
use std::{ptr, thread};

use c::*;
use failing::{Plan, Victims};

mod failing {
    #![allow(unsafe_code)]

    use std::alloc::{GlobalAlloc, Layout, System};
    use std::cell::Cell;
    use std::ptr;
    use std::sync::Mutex;

    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Victims {
        AllThreads,
        Workers,
    }

    #[derive(Clone, Copy, Debug)]
    pub struct Plan {
        pub victims: Victims,
        /// How many of their allocations succeed before one fails.
        pub granted: usize,
        pub then_all_fail: bool,
    }

    #[derive(Clone, Copy, PartialEq)]
    enum Role {
        Caller,
        /// Started during a call, so by the library.
        Worker,
        /// The test harness.
        Bystander,
    }

    struct Ledger {
        plan: Option<Plan>,
        in_call: bool,
        requests: usize,
        live_bytes: isize,
    }

    static LEDGER: Mutex<Ledger> =
        Mutex::new(Ledger { plan: None, in_call: false, requests: 0, live_bytes: 0 });
    thread_local!(static ROLE: Cell<Option<Role>> = const { Cell::new(None) });

    fn ledger<T>(update: impl FnOnce(&mut Ledger) -> T) -> T {
        update(&mut LEDGER.lock().unwrap())
    }

    impl Ledger {
        fn role(&self) -> Role {
            let newcomer = if self.in_call { Role::Worker } else { Role::Bystander };
            let role = ROLE.get().unwrap_or(newcomer);
            ROLE.set(Some(role));
            role
        }

        fn refuses(&mut self) -> bool {
            let role = self.role();
            let Some(plan) = self.plan.filter(|_| self.in_call) else { return false };
            if role == Role::Bystander || (role, plan.victims) == (Role::Caller, Victims::Workers) {
                return false;
            }
            self.requests += 1;
            self.requests == plan.granted + 1 || self.requests > plan.granted && plan.then_all_fail
        }

        fn record(&mut self, bytes: isize) {
            self.live_bytes += if self.role() == Role::Bystander { 0 } else { bytes };
        }
    }

    struct Allocator;

    #[global_allocator]
    static ALLOCATOR: Allocator = Allocator;

    // SAFETY: every block comes from `System` and goes back to it. Zeroing and growing go through
    // these two methods by default.
    unsafe impl GlobalAlloc for Allocator {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            if ledger(Ledger::refuses) {
                return ptr::null_mut();
            }
            ledger(|ledger| ledger.record(layout.size() as isize));
            // SAFETY: the caller's promises are those that `System` asks for.
            unsafe { System.alloc(layout) }
        }

        unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
            ledger(|ledger| ledger.record(-(layout.size() as isize)));
            // SAFETY: `alloc` had this block from `System`.
            unsafe { System.dealloc(block, layout) }
        }
    }

    /// Runs `scenario`, checks for leaks, and returns whether an allocation was refused.
    pub fn trial(plan: Plan, scenario: impl FnOnce()) -> bool {
        ROLE.set(Some(Role::Caller));
        ledger(|ledger| (ledger.plan, ledger.requests, ledger.live_bytes) = (Some(plan), 0, 0));
        scenario();
        let (_, requests, leaked) =
            ledger(|ledger| (ledger.plan.take(), ledger.requests, ledger.live_bytes));
        assert_eq!(leaked, 0, "bytes leaked under {plan:?}");
        requests > plan.granted
    }

    /// Runs `call` under the trial's plan, or with enough memory if not `at_risk`.
    pub fn call<T>(at_risk: bool, call: impl FnOnce() -> T) -> T {
        let plan = ledger(|ledger| {
            ledger.in_call = true;
            ledger.plan.take_if(|_| !at_risk)
        });
        let result = call();
        ledger(|ledger| (ledger.in_call, ledger.plan) = (false, ledger.plan.or(plan)));
        result
    }
}

/// The result of `call`, which gets a second try if it runs out of memory.
fn retried<T>(mut call: impl FnMut() -> Outcome<T>) -> T {
    match failing::call(true, &mut call) {
        Err(OUT_OF_MEMORY) => failing::call(false, call),
        outcome => outcome,
    }
    .unwrap()
}

/// Returns how many trials met a refusal.
fn sweep_among<T: PartialEq>(victims: Victims, name: &str, scenario: impl Fn() -> T) -> usize {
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

fn sweep<T: PartialEq>(name: &str, scenario: impl Fn() -> T) {
    sweep_among(Victims::AllThreads, name, scenario);
}

const FIRST_PARAMETER: u32 = 2;
const SEED: u64 = 7;

/// Sets of up to `widest` symbols. With a large `spacing` they need a hashed symbol table.
#[derive(Clone, Copy, Debug)]
struct Shape {
    widest: u32,
    spacing: u32,
}

impl Shape {
    /// Most symbols come from a few, so that short windows recur. The rest make the tables grow.
    fn text(self, length: usize) -> Vec<Vec<u32>> {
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

fn string(sets: &[Vec<u32>]) -> Owned<Str> {
    Arrays::of(sets).string(FIRST_PARAMETER).unwrap()
}

fn strings(shape: Shape) {
    let sets = shape.text(12_000);
    let (arrays, model) = (Arrays::of(&sets), string(&sets));
    sweep("string_new", || {
        let built = retried(|| arrays.string(FIRST_PARAMETER));
        assert_eq!(answer(|out| setpm_compare_exact(built.get(), model.get(), out)), Ok(true));
    });
    let same = || model.get();
    sweep("compare", || retried(|| answer(|out| setpm_compare(same(), same(), SEED, out))));
    sweep("compare_exact", || retried(|| answer(|out| setpm_compare_exact(same(), same(), out))));
    sweep("fingerprints", || {
        let mut prints = vec![0; sets.len()];
        retried(|| fingerprints(model.get(), 20, SEED, &mut prints));
        prints
    });
}

fn one_pattern(shape: Shape, length: usize) {
    let sets = shape.text(5000);
    let (pattern, text) = (string(&sets[100..][..length]), string(&sets));
    let (p, t) = (|| pattern.get(), || text.get());
    sweep("match", || retried(|| create(|out| setpm_match(p(), t(), SEED, out))).positions());
    sweep("match_exact", || retried(|| create(|out| setpm_match_exact(p(), t(), out))).positions());
    sweep("first", || retried(|| answer(|out| setpm_match_first(p(), t(), SEED, out))));
    sweep("first_exact", || retried(|| answer(|out| setpm_match_first_exact(p(), t(), out))));
    sweep("count", || retried(|| answer(|out| setpm_match_count(p(), t(), SEED, out))));
    sweep("count_exact", || retried(|| answer(|out| setpm_match_count_exact(p(), t(), out))));
    sweep("renaming", || retried(|| create(|out| setpm_renaming_new(p(), t(), 100, out))).pairs());
}

fn pattern_sets(shape: Shape) {
    let sets = shape.text(50_000);
    // The long pattern is half matched between two pieces. In the last piece the stream compacts.
    let windows = [0..3, 0..3, 10..16, 2000..2040, 9000..21_000];
    let patterns = windows.map(|window| string(&sets[window]));
    let (patterns, text) = (refs(&patterns), string(&sets[..3000]));
    sweep("patterns_new and patterns_match", || {
        let set = retried(|| compile(&patterns, SEED));
        retried(|| create(|out| setpm_patterns_match(set.get(), text.get(), out)))
            .positions_and_patterns()
    });

    let set = compile(&patterns, SEED).unwrap();
    let pieces = [0..2, 2..10_000, 10_000..50_000].map(|piece| Arrays::of(&sets[piece]));
    sweep("stream_new and stream_feed", || {
        let stream = retried(|| create(|out| setpm_stream_new(set.get(), out)));
        pieces.each_ref().map(|piece| {
            let position = setpm_stream_position(stream.get());
            let feed = || {
                assert_eq!(setpm_stream_position(stream.get()), position);
                piece.feed(&stream)
            };
            retried(feed).positions_and_patterns()
        })
    });
}

fn clones(shape: Shape) {
    let sets = shape.text(1500);
    let documents = [string(&sets[..1000]), string(&[]), string(&sets[700..])];
    let documents = refs(&documents);
    sweep("clones_find and renaming_between", || {
        let groups = retried(|| find_clones(&documents, 6, None)).groups();
        let pairs = retried(|| renaming_between(&documents, groups[0][0], groups[0][1])).pairs();
        (groups, pairs)
    });
}

/// Holds the calling thread back, which leaves tasks for the workers however busy the machine is.
extern "C" fn dawdle(_: *mut c_void, _: u64, _: u64) -> bool {
    thread::sleep(Duration::from_micros(300));
    true
}

fn clones_with_threads(shape: Shape) {
    let sets = shape.text(132_000);
    let documents = [0..131_000, 130_500..131_500, 131_000..132_000].map(|at| string(&sets[at]));
    let documents = refs(&documents);
    for victims in [Victims::AllThreads, Victims::Workers] {
        let refusals = sweep_among(victims, "clone_options_new and clones_find, threaded", || {
            let options = retried(|| create(|out| setpm_clone_options_new(out)));
            assert_eq!(setpm_clone_options_set_threads(options.get(), 3), OK);
            assert_eq!(
                setpm_clone_options_set_progress(options.get(), dawdle, ptr::null_mut()),
                OK
            );
            retried(|| find_clones(&documents, 40, Some(options.get()))).groups()
        });
        assert!(refusals > 0, "no allocation of {victims:?} was seen");
    }
}

/// One test, because the allocator would take a second test's thread for a worker.
#[test]
fn every_allocation_may_fail() {
    for (widest, spacing) in [(1, 1), (1, 1 << 20), (3, 1), (3, 1 << 20)] {
        let shape = Shape { widest, spacing };
        println!("{shape:?}");
        strings(shape);
        one_pattern(shape, 3);
        one_pattern(shape, 300);
        pattern_sets(shape);
        clones(shape);
        // Only building a string looks at how its symbols are spaced.
        if spacing == 1 {
            clones_with_threads(shape);
        }
    }
}

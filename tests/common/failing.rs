//! A global allocator that refuses requests according to a plan.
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

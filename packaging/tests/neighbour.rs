//! A second Rust static library, which allocates and unwinds with its own copy of the runtime.

use std::panic;

#[unsafe(no_mangle)]
pub extern "C" fn neighbour_catches_a_panic() -> bool {
    panic::catch_unwind(|| panic::resume_unwind(Box::new(String::from("caught")))).is_err()
}

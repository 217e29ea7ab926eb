//! Whether a call was right to fail.

use crate::c::{Outcome, Status};

/// Each status that a call can return, and whether its cause is present.
pub type Faults<'a> = &'a [(Status, bool)];

/// A call succeeds if it has no fault, and otherwise names one of those that it has.
#[track_caller]
pub fn judge<T>(outcome: Outcome<T>, faults: Faults) -> Option<T> {
    match &outcome {
        Ok(_) => assert!(faults.iter().all(|(_, present)| !present), "accepted {faults:?}"),
        Err(status) => assert!(faults.contains(&(*status, true)), "{status} for {faults:?}"),
    }
    outcome.ok()
}

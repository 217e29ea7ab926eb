//! The exact engine: Baker's `prev` encoding, extended to sets.
//!
//! A distance back does not say *which* symbol of the earlier set is meant. A [label] does, as far
//! as the window can tell, and two windows match if and only if their sets have the same labels.

mod anchor;
mod extension;
pub(crate) mod label;
mod renaming;
mod scanner;

pub(crate) use anchor::Anchor;
pub(crate) use extension::{Extender, Place};
pub use renaming::Pair;
pub(crate) use renaming::{Member, pair_members, renaming};
pub(crate) use scanner::Scanner;

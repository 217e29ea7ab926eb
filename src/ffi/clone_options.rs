//! `setpm_clone_options`.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr;

use super::boundary::{create, guard, required};
use super::status::setpm_status;
use crate::CloneOptions;

/// Hears how far a clone search is: `done` never falls and ends at `total`. Returns true to go on,
/// or false to cancel.
///
/// It is called only on the thread that called `setpm_clones_find`. It must return normally, with
/// no exception or `longjmp`, and must not change or free the search's arguments.
pub type setpm_progress_callback =
    Option<unsafe extern "C" fn(context: *mut c_void, done: u64, total: u64) -> bool>;

/// Options for `setpm_clones_find`. Threads may share them while none calls a setter.
pub struct setpm_clone_options {
    pub(super) plain: CloneOptions,
    callback: setpm_progress_callback,
    context: *mut c_void,
}

impl setpm_clone_options {
    pub(super) fn defaults() -> Self {
        Self { plain: CloneOptions::default(), callback: None, context: ptr::null_mut() }
    }

    /// Whether to go on.
    pub(super) fn report(&self, done: u64, total: u64) -> bool {
        // SAFETY: whoever set the callback vouched for it and for its context.
        self.callback.is_none_or(|callback| unsafe { callback(self.context, done, total) })
    }
}

fn update(
    options: Option<&mut setpm_clone_options>,
    change: impl FnOnce(&mut setpm_clone_options),
) -> setpm_status {
    guard(|| required(options).map(change))
}

/// Makes options with the defaults: a random seed, one thread, all clones, no callback.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clone_options_new(
    out: Option<&mut MaybeUninit<Option<Box<setpm_clone_options>>>>,
) -> setpm_status {
    create(out, || Ok(setpm_clone_options::defaults()))
}

/// Fixes the seed of the fingerprints. No result depends on it.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clone_options_set_seed(
    options: Option<&mut setpm_clone_options>,
    seed: u64,
) -> setpm_status {
    update(options, |options| options.plain = options.plain.clone().seed(seed))
}

/// Sets the most threads to use, the caller's included; 0 is one per processor that the caller may
/// run on. The search may use fewer, and goes on if the system refuses one. Its threads take none of
/// the process's signals, and have ended when it returns.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clone_options_set_threads(
    options: Option<&mut setpm_clone_options>,
    threads: usize,
) -> setpm_status {
    update(options, |options| options.plain = options.plain.clone().threads(threads))
}

/// If `enabled`, leaves out the groups that lie wholly in one document.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clone_options_set_across_documents(
    options: Option<&mut setpm_clone_options>,
    enabled: bool,
) -> setpm_status {
    update(options, |options| options.plain = options.plain.clone().across_documents(enabled))
}

/// If `enabled`, leaves out runs that overlap their own copy, such as tables. No two fragments of
/// a group then overlap.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clone_options_set_skip_overlapping(
    options: Option<&mut setpm_clone_options>,
    enabled: bool,
) -> setpm_status {
    update(options, |options| options.plain = options.plain.clone().skip_overlapping(enabled))
}

/// Sets the progress callback, or none if NULL. `context` is passed to it, and must stay valid for
/// as long as searches use these options. Searches that share the options may call it at once.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_clone_options_set_progress(
    options: Option<&mut setpm_clone_options>,
    callback: setpm_progress_callback,
    context: *mut c_void,
) -> setpm_status {
    update(options, |options| (options.callback, options.context) = (callback, context))
}

/// Frees options.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clone_options_free(options: Option<Box<setpm_clone_options>>) {
    drop(options);
}

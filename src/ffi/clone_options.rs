//! `setpm_clone_options`.

use std::ffi::c_void;
use std::mem::{self, MaybeUninit};
use std::ptr;

use super::boundary::{array, create, guard, required};
use super::status::setpm_status;
use crate::cancellation::uncancellable;
use crate::{CloneOptions, MAX_TOTAL_SIZE, memory};

/// The owner of documents that everyone was given, such as starter code or a licence.
pub const SETPM_BOILERPLATE: u32 = 4294967295;

const _: () = assert!(SETPM_BOILERPLATE == crate::BOILERPLATE);

/// Is told how far a search of a corpus has got: `done` never falls and ends at `total`. Returns
/// true to go on, or false to cancel.
///
/// It is called only on the thread that started the search. It must return normally, with no
/// exception or `longjmp`, and must not change or free the search's arguments.
pub type setpm_progress_callback =
    Option<unsafe extern "C" fn(context: *mut c_void, done: u64, total: u64) -> bool>;

/// Options for the searches of a corpus. Threads may share them while none calls a setter.
pub struct setpm_clone_options {
    plain: CloneOptions,
    callback: setpm_progress_callback,
    context: *mut c_void,
}

impl setpm_clone_options {
    fn defaults() -> Self {
        Self { plain: CloneOptions::default(), callback: None, context: ptr::null_mut() }
    }

    /// Whether to go on.
    fn report(&self, done: u64, total: u64) -> bool {
        self.callback.is_none_or(|callback| {
            // SAFETY: whoever set the callback vouched for it and for its context.
            uncancellable(|| unsafe { callback(self.context, done, total) })
        })
    }
}

/// Gives `search` the plain options and the callback, or the defaults for NULL.
pub(super) fn with_options<T>(
    options: Option<&setpm_clone_options>,
    search: impl FnOnce(&CloneOptions, &dyn Fn(u64, u64) -> bool) -> T,
) -> T {
    let defaults = setpm_clone_options::defaults();
    let options = options.unwrap_or(&defaults);
    search(&options.plain, &|done, total| options.report(done, total))
}

fn update(
    options: Option<&mut setpm_clone_options>,
    change: impl FnOnce(CloneOptions) -> CloneOptions,
) -> setpm_status {
    guard(|| required(options).map(|options| options.plain = change(mem::take(&mut options.plain))))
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
    update(options, |plain| plain.seed(seed))
}

/// Sets the most threads to use, the caller's included; 0 is one per processor, within the caller's
/// affinity and CPU quota on Linux. The search may use fewer, and goes on if the system refuses
/// one. Its threads take none of the process's signals, and have ended when it returns.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clone_options_set_threads(
    options: Option<&mut setpm_clone_options>,
    threads: usize,
) -> setpm_status {
    update(options, |plain| plain.threads(threads))
}

/// If `enabled`, leaves out the groups that lie wholly in one document or, with owners, in the
/// documents of one owner. If another owner has a part of such a group too, that part is still
/// reported.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clone_options_set_across_documents(
    options: Option<&mut setpm_clone_options>,
    enabled: bool,
) -> setpm_status {
    update(options, |plain| plain.across_documents(enabled))
}

/// If `enabled`, leaves out runs that repeat with a period shorter than `min_length`, such as
/// tables. Longer copies that follow one another get a fragment each. No two fragments of a group
/// then overlap.
///
/// With a `min_length` of 4, `ABABABAB` then has no clones, and `ABCDABCDABCD` has three of `ABCD`.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clone_options_set_skip_overlapping(
    options: Option<&mut setpm_clone_options>,
    enabled: bool,
) -> setpm_status {
    update(options, |plain| plain.skip_overlapping(enabled))
}

/// If `enabled`, `setpm_clones_find` reports clone classes: each group lists all copies of one
/// thing.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clone_options_set_classes(
    options: Option<&mut setpm_clone_options>,
    enabled: bool,
) -> setpm_status {
    update(options, |plain| plain.classes(enabled))
}

/// Gives each document an owner: a number of your choice for its project or student. The array is
/// copied. Documents of the owner `SETPM_BOILERPLATE` hold what everyone was given, and whatever
/// matches them is nobody's copy.
///
/// `count` must be the number of documents that are searched, or the search returns
/// `SETPM_OWNER_COUNT_MISMATCH`. A `count` of 0 restores the default, under which each document is
/// its own owner.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_clone_options_set_owners(
    options: Option<&mut setpm_clone_options>,
    owners: *const u32,
    count: usize,
) -> setpm_status {
    guard(|| {
        let options = required(options)?;
        // SAFETY: the header asks for an array of `count` owners.
        let owners = unsafe { array(owners, count, MAX_TOTAL_SIZE) }?;
        let owners = memory::collect(owners.iter().copied())?;
        options.plain = mem::take(&mut options.plain).owners(owners);
        Ok(())
    })
}

/// Leaves out fragments that have fewer than `kinds` kinds of position, such as enums, tables and
/// lists of names. Two positions are of one kind if they have the same constants and equally many
/// parameters. So `a,b,c,d` has two kinds, and `a=b+c;` has four.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clone_options_set_min_variety(
    options: Option<&mut setpm_clone_options>,
    kinds: usize,
) -> setpm_status {
    update(options, |plain| plain.min_variety(kinds))
}

/// If `enabled`, a list is a copy only if it keeps most of its spellings and literals. Otherwise
/// any two enums of one length are copies, as are two rows of accessors.
///
/// A fragment is a list if most of it is marked `SETPM_MARK_LIST`. It is also one if it repeats a
/// few kinds of statement over and over, most of them with a new name, as `a=0;b=0;c=0;` and so on
/// does. Strings without marks have no lists. A table whose literals are all the same, such as one
/// of zeros, has no spellings to keep.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clone_options_set_skip_renamed_lists(
    options: Option<&mut setpm_clone_options>,
    enabled: bool,
) -> setpm_status {
    update(options, |plain| plain.skip_renamed_lists(enabled))
}

/// Makes the first `count` documents an archive, such as earlier years' work. They are compared with
/// the other documents, but not with one another. `setpm_clones_find` then reports classes.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clone_options_set_archive(
    options: Option<&mut setpm_clone_options>,
    count: usize,
) -> setpm_status {
    update(options, |plain| plain.archive(count))
}

/// Sets the progress callback, or none if NULL. `context` is passed to it, and must stay valid for
/// as long as searches use these options. Searches that share the options may call it at once.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_clone_options_set_progress(
    options: Option<&mut setpm_clone_options>,
    callback: setpm_progress_callback,
    context: *mut c_void,
) -> setpm_status {
    guard(|| required(options).map(|it| (it.callback, it.context) = (callback, context)))
}

/// Frees options.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clone_options_free(options: Option<Box<setpm_clone_options>>) {
    drop(options);
}

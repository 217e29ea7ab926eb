//! Reading and searching an index.

use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;

use super::alignments::setpm_alignments;
use super::boundary::{answer, array, create, guard, path, required, text};
use super::bytes::setpm_bytes;
use super::clone_options::{setpm_clone_options, with_options};
use super::status::setpm_status::{self, SETPM_NO_MATCH};
use super::string::{setpm_string, string};
use crate::{Index, MAX_TOTAL_SIZE, memory, text_number};

/// Every `setpm_text_number` is below this, so it is a good `first_parameter`.
pub const SETPM_TEXT_NUMBERS: u32 = 2147483648;

/// `setpm_index_find` is fast from this `min_length` on. With a smaller one it misses no exact copy
/// either, but reads more of the index, and below 15 all of it.
pub const SETPM_INDEX_FAST_LENGTH: usize = 40;

/// Of a stretch with more exact copies than this, such as a row of zeros, `setpm_index_find` lists
/// only about so many. Which ones may depend on how the index is divided into layers. If the query
/// itself has the stretch more than 100 times, those share 100 times as many.
pub const SETPM_INDEX_MAX_PLACES: usize = 1000;

const _: () = assert!(SETPM_TEXT_NUMBERS == crate::TEXT_NUMBERS);
const _: () = assert!(
    cfg!(any(test, fuzzing))
        || SETPM_INDEX_FAST_LENGTH == Index::FAST_LENGTH
            && SETPM_INDEX_MAX_PLACES == Index::MAX_PLACES
);

/// Saved documents, in which the copies of a query are found without reading the rest. It never
/// changes, so threads may share it. It holds its files open until it is freed, so a writer may
/// replace them meanwhile. What a call reads of them is verified by checksums.
pub struct setpm_index(pub(super) Index);

/// A number for `size` bytes of `text` that is the same in every run, on every platform and in every
/// release. Use it for the constants and spellings of an index, as a later run must number them alike.
/// Two texts get one number with a chance of 1 in 2 billion. NULL counts as the empty text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_text_number(text: *const c_void, size: usize) -> u32 {
    // SAFETY: the header asks for `size` bytes.
    text_number(unsafe { array(text.cast(), size, usize::MAX) }.unwrap_or_default())
}

/// Opens the `count` layers at `paths`, the oldest first. A later layer replaces or removes documents
/// of an earlier one by name. All must have one `first_parameter`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_index_open(
    paths: *const *const c_char,
    count: usize,
    out: Option<&mut MaybeUninit<Option<Box<setpm_index>>>>,
) -> setpm_status {
    create(out, || {
        // SAFETY: the header asks for an array of `count` paths.
        let pointers = unsafe { array(paths, count, MAX_TOTAL_SIZE) }?;
        let mut paths = memory::with_capacity(count)?;
        for &pointer in pointers {
            // SAFETY: the header asks for C strings.
            paths.push(unsafe { path(pointer) }?);
        }
        Ok(setpm_index(Index::open(&paths)?))
    })
}

/// The number of documents. They are numbered from 0, in the order that `strcmp` gives their names.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_index_count(index: Option<&setpm_index>) -> usize {
    index.map_or(0, |index| index.0.len())
}

/// The `first_parameter` of the documents, which a query must have too. 0 if there are no layers.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_index_first_parameter(index: Option<&setpm_index>) -> u32 {
    index.map_or(0, |index| index.0.first_parameter())
}

/// Gives the number of the document of that `name`, or returns `SETPM_NO_MATCH`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_index_number(
    index: Option<&setpm_index>,
    name: *const c_char,
    out: Option<&mut MaybeUninit<usize>>,
) -> setpm_status {
    // SAFETY: the header asks for a C string.
    answer(out, || required(index)?.0.number(unsafe { text(name) }?)?.ok_or(SETPM_NO_MATCH))
}

/// Reads a document's name. Here and in the next two functions, a `number` past the end is
/// `SETPM_FRAGMENT_OUT_OF_RANGE`.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_index_name(
    index: Option<&setpm_index>,
    number: usize,
    out: Option<&mut MaybeUninit<Option<Box<setpm_bytes>>>>,
) -> setpm_status {
    create(out, || Ok(setpm_bytes::new(required(index)?.0.name(number)?)?))
}

/// Reads the data that a document was added with.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_index_data(
    index: Option<&setpm_index>,
    number: usize,
    out: Option<&mut MaybeUninit<Option<Box<setpm_bytes>>>>,
) -> setpm_status {
    create(out, || Ok(setpm_bytes::new(required(index)?.0.data(number)?)?))
}

/// Reads a document as it was added, with its marks and spellings. With it and the query,
/// `setpm_alignments_renaming` gives the renaming of a copy.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_index_string(
    index: Option<&setpm_index>,
    number: usize,
    out: Option<&mut MaybeUninit<Option<Box<setpm_string>>>>,
) -> setpm_status {
    create(out, || Ok(setpm_string(required(index)?.0.string(number)?)))
}

/// Verifies every byte of every layer against its checksum.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_index_check(index: Option<&setpm_index>) -> setpm_status {
    guard(|| Ok(required(index)?.0.check()?))
}

/// Finds what `query` copies from the documents. Fragment `a` of each alignment is in the query, and
/// `b` in the document of that number. Both have `min_length` positions or more, and marks cut them
/// to whole statements as in `setpm_clones_find`. Those that keep most come first.
///
/// A `min_similarity` of 1 asks for exact copies. None is missed, up to `SETPM_INDEX_MAX_PLACES` of
/// one stretch, and each is as long as it can be.
///
/// With less, edited copies are found too, and units are paired as in `setpm_near_clones_find`. But
/// a unit gets up to `SETPM_INDEX_MAX_PLACES` partners. An edited copy is found by the runs of about 15 positions
/// that it has kept, so it can be missed if it has none, or only very common ones.
///
/// `options` may be NULL. The least variety, the callback and the options that skip lists and
/// overlapping runs apply. The search uses one thread.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_index_find(
    index: Option<&setpm_index>,
    query: Option<&setpm_string>,
    min_length: usize,
    min_similarity: f64,
    options: Option<&setpm_clone_options>,
    out: Option<&mut MaybeUninit<Option<Box<setpm_alignments>>>>,
) -> setpm_status {
    create(out, || {
        let (index, query) = (&required(index)?.0, string(query)?);
        let found = with_options(options, |options, progress| {
            index.find_with_progress(query, min_length, min_similarity, options, progress)
        });
        Ok(setpm_alignments(found?))
    })
}

/// Frees an index, and closes its files.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_index_free(index: Option<Box<setpm_index>>) {
    drop(index);
}

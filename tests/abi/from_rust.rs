//! The C interface as Rust sees it from outside, for the allocation tests and the fuzzer.
//!
//! Every call checks that a failure clears its output. Nothing here allocates during a call.
#![allow(unsafe_code, dead_code, reason = "each user needs a part of it")]

use std::ffi::{c_int, c_void};
use std::marker::PhantomData;
use std::ptr::{self, NonNull};
use std::slice;

use setpm::{Alignment, Evidence, ForgottenRename, Fragment, Piece};

pub type Status = c_int;
pub const OK: Status = 0;
pub const NO_MATCH: Status = 1;
pub const FALLING_OFFSETS: Status = 3;
pub const OFFSET_OUT_OF_RANGE: Status = 4;
pub const LENGTH_MISMATCH: Status = 5;
pub const EMPTY_PATTERN: Status = 8;
pub const ZERO_WINDOW: Status = 9;
pub const BUFFER_TOO_SMALL: Status = 10;
pub const MIXED_ALPHABETS: Status = 11;
pub const FRAGMENT_OUT_OF_RANGE: Status = 12;
pub const OUT_OF_MEMORY: Status = 13;
pub const OWNER_COUNT_MISMATCH: Status = 17;
pub const SIMILARITY_OUT_OF_RANGE: Status = 18;
pub const INVALID_MARKS: Status = 20;
pub const MISSING_SPELLING: Status = 21;

pub type Outcome<T> = Result<T, Status>;
pub type Progress = extern "C" fn(*mut c_void, u64, u64) -> bool;

/// A type of handle.
pub trait Kind {
    const FREE: unsafe extern "C" fn(NonNull<c_void>);
}

macro_rules! kinds {
    ($($kind:ident $free:ident),*) => {$(
        pub enum $kind {}
        unsafe extern "C" {
            fn $free(handle: NonNull<c_void>);
        }
        impl Kind for $kind {
            const FREE: unsafe extern "C" fn(NonNull<c_void>) = $free;
        }
    )*};
}
kinds!(
    Str setpm_string_free, Matches setpm_matches_free, Renaming setpm_renaming_free,
    Patterns setpm_patterns_free, Stream setpm_stream_free, Options setpm_clone_options_free,
    Alignments setpm_alignments_free, Clones setpm_clones_free
);

pub struct Owned<T: Kind>(NonNull<c_void>, PhantomData<T>);

/// A live handle. It is neither `Send` nor `Sync`, so calls that change it cannot race.
#[repr(transparent)]
pub struct Ref<'a, T>(NonNull<c_void>, PhantomData<&'a T>);

/// Where a new handle goes. Only the library can write to it.
#[repr(transparent)]
pub struct Out<T>(*mut c_void, PhantomData<T>);

impl<T: Kind> Owned<T> {
    pub fn get(&self) -> Ref<'_, T> {
        Ref(self.0, PhantomData)
    }
}

impl<T: Kind> Drop for Owned<T> {
    fn drop(&mut self) {
        // SAFETY: the library made this handle, and no `Ref` outlives it.
        unsafe { T::FREE(self.0) }
    }
}

type S<'a> = Ref<'a, Str>;

unsafe extern "C" {
    pub safe fn setpm_string_length(string: S) -> usize;
    pub safe fn setpm_string_size(string: S) -> usize;
    pub safe fn setpm_compare(a: S, b: S, seed: u64, out: &mut bool) -> Status;
    pub safe fn setpm_compare_exact(a: S, b: S, out: &mut bool) -> Status;
    pub safe fn setpm_match(pattern: S, text: S, seed: u64, out: &mut Out<Matches>) -> Status;
    pub safe fn setpm_match_exact(pattern: S, text: S, out: &mut Out<Matches>) -> Status;
    pub safe fn setpm_match_first(pattern: S, text: S, seed: u64, out: &mut u64) -> Status;
    pub safe fn setpm_match_first_exact(pattern: S, text: S, out: &mut u64) -> Status;
    pub safe fn setpm_match_count(pattern: S, text: S, seed: u64, out: &mut u64) -> Status;
    pub safe fn setpm_match_count_exact(pattern: S, text: S, out: &mut u64) -> Status;
    pub safe fn setpm_renaming_new(pattern: S, text: S, at: u64, out: &mut Out<Renaming>)
    -> Status;
    pub safe fn setpm_patterns_match(set: Ref<Patterns>, text: S, out: &mut Out<Matches>)
    -> Status;
    pub safe fn setpm_stream_new(set: Ref<Patterns>, out: &mut Out<Stream>) -> Status;
    pub safe fn setpm_stream_position(stream: Ref<Stream>) -> u64;
    pub safe fn setpm_clone_options_new(out: &mut Out<Options>) -> Status;
    pub safe fn setpm_clone_options_set_seed(options: Ref<Options>, seed: u64) -> Status;
    pub safe fn setpm_clone_options_set_threads(options: Ref<Options>, threads: usize) -> Status;
    pub safe fn setpm_clone_options_set_across_documents(options: Ref<Options>, on: bool)
    -> Status;
    pub safe fn setpm_clone_options_set_skip_overlapping(options: Ref<Options>, on: bool)
    -> Status;
    pub safe fn setpm_clone_options_set_classes(options: Ref<Options>, on: bool) -> Status;
    pub safe fn setpm_clone_options_set_min_variety(options: Ref<Options>, kinds: usize) -> Status;
    pub safe fn setpm_clone_options_set_skip_renamed_lists(
        options: Ref<Options>,
        on: bool,
    ) -> Status;
    pub safe fn setpm_clone_options_set_archive(options: Ref<Options>, count: usize) -> Status;
    pub safe fn setpm_clone_options_set_progress(
        options: Ref<Options>,
        callback: Progress,
        context: *mut c_void,
    ) -> Status;

    safe fn setpm_matches_count(matches: Ref<Matches>) -> usize;
    safe fn setpm_matches_positions(matches: Ref<Matches>) -> *const u64;
    safe fn setpm_matches_patterns(matches: Ref<Matches>) -> *const u32;
    safe fn setpm_renaming_count(renaming: Ref<Renaming>) -> usize;
    safe fn setpm_renaming_pairs(renaming: Ref<Renaming>) -> *const [u32; 2];
    safe fn setpm_clones_count(clones: Ref<Clones>) -> usize;
    safe fn setpm_clones_group(clones: Ref<Clones>, at: usize, size: &mut usize)
    -> *const Fragment;

    fn setpm_string_new(
        symbols: *const u32,
        symbol_count: usize,
        offsets: *const usize,
        length: usize,
        first_parameter: u32,
        out: &mut Out<Str>,
    ) -> Status;
    fn setpm_string_new_marked(
        symbols: *const u32,
        symbol_count: usize,
        offsets: *const usize,
        length: usize,
        first_parameter: u32,
        marks: *const u16,
        spellings: *const u32,
        spelling_count: usize,
        out: &mut Out<Str>,
    ) -> Status;
    fn setpm_stream_feed(
        stream: Ref<Stream>,
        symbols: *const u32,
        symbol_count: usize,
        offsets: *const usize,
        length: usize,
        out: &mut Out<Matches>,
    ) -> Status;
    fn setpm_fingerprints(text: S, window: usize, seed: u64, out: *mut u64, room: usize) -> Status;
    fn setpm_patterns_new(
        all: *const S,
        count: usize,
        seed: u64,
        out: &mut Out<Patterns>,
    ) -> Status;
    fn setpm_clone_options_set_owners(
        options: Ref<Options>,
        owners: *const u32,
        count: usize,
    ) -> Status;
    fn setpm_clones_find(
        documents: *const S,
        count: usize,
        min_length: usize,
        options: Option<Ref<Options>>,
        out: &mut Out<Clones>,
    ) -> Status;
    fn setpm_renaming_between(
        documents: *const S,
        count: usize,
        from: &Fragment,
        to: &Fragment,
        out: &mut Out<Renaming>,
    ) -> Status;
}

/// The handle that `call` makes.
pub fn create<T: Kind>(call: impl FnOnce(&mut Out<T>) -> Status) -> Outcome<Owned<T>> {
    let mut out = Out(ptr::dangling_mut(), PhantomData);
    let status = call(&mut out);
    assert_ne!(out.0, ptr::dangling_mut(), "the output was not written");
    assert_eq!(out.0.is_null(), status != OK);
    NonNull::new(out.0).map(|handle| Owned(handle, PhantomData)).ok_or(status)
}

/// The number or bool that `call` gives.
pub fn answer<T: From<bool> + PartialEq>(call: impl FnOnce(&mut T) -> Status) -> Outcome<T> {
    let mut out = T::from(true);
    match call(&mut out) {
        OK => Ok(out),
        status if out == T::from(false) => Err(status),
        status => panic!("status {status} left the output set"),
    }
}

/// A caller's arrays, which are as long as they claim to be but may be wrong in any other way.
#[derive(Clone, Debug)]
pub struct Arrays {
    pub symbols: Vec<u32>,
    pub layout: Layout,
}

#[derive(Clone, Debug)]
pub enum Layout {
    Singletons { length: usize },
    Offsets(Vec<usize>),
}

impl Arrays {
    pub fn of(sets: &[Vec<u32>]) -> Self {
        let ends = sets.iter().scan(0, |end, set| {
            *end += set.len();
            Some(*end)
        });
        let layout = if sets.iter().all(|set| set.len() == 1) {
            Layout::Singletons { length: sets.len() }
        } else {
            Layout::Offsets([0].into_iter().chain(ends).collect())
        };
        Self { symbols: sets.concat(), layout }
    }

    fn offsets_and_length(&self) -> (*const usize, usize) {
        match &self.layout {
            Layout::Singletons { length } => (ptr::null(), *length),
            Layout::Offsets(offsets) => (offsets.as_ptr(), offsets[1..].len()),
        }
    }

    pub fn string(&self, first_parameter: u32) -> Outcome<Owned<Str>> {
        let (symbols, (offsets, length)) = (&self.symbols, self.offsets_and_length());
        // SAFETY: both counts are those of their vectors.
        create(|out| unsafe {
            setpm_string_new(symbols.as_ptr(), symbols.len(), offsets, length, first_parameter, out)
        })
    }

    pub fn marked_string(
        &self,
        first_parameter: u32,
        marks: &[u16],
        spellings: Option<&[u32]>,
    ) -> Outcome<Owned<Str>> {
        let (symbols, (offsets, length)) = (&self.symbols, self.offsets_and_length());
        let (table, size) = spellings.map_or((ptr::null(), 0), |it| (it.as_ptr(), it.len()));
        assert_eq!(marks.len(), length);
        // SAFETY: all counts are those of their arrays.
        create(|out| unsafe {
            setpm_string_new_marked(
                symbols.as_ptr(),
                symbols.len(),
                offsets,
                length,
                first_parameter,
                marks.as_ptr(),
                table,
                size,
                out,
            )
        })
    }

    pub fn feed(&self, stream: &Owned<Stream>) -> Outcome<Owned<Matches>> {
        let (symbols, (offsets, length)) = (&self.symbols, self.offsets_and_length());
        // SAFETY: both counts are those of their vectors.
        create(|out| unsafe {
            setpm_stream_feed(stream.get(), symbols.as_ptr(), symbols.len(), offsets, length, out)
        })
    }
}

pub fn fingerprints(text: S, window: usize, seed: u64, out: &mut [u64]) -> Outcome<()> {
    // SAFETY: the capacity is that of the slice.
    match unsafe { setpm_fingerprints(text, window, seed, out.as_mut_ptr(), out.len()) } {
        OK => Ok(()),
        status => Err(status),
    }
}

pub fn compile(patterns: &[S], seed: u64) -> Outcome<Owned<Patterns>> {
    // SAFETY: the count is that of the slice.
    create(|out| unsafe { setpm_patterns_new(patterns.as_ptr(), patterns.len(), seed, out) })
}

pub fn find_clones(
    documents: &[S],
    min_length: usize,
    options: Option<Ref<Options>>,
) -> Outcome<Owned<Clones>> {
    let (start, count) = (documents.as_ptr(), documents.len());
    // SAFETY: the count is that of the slice.
    create(|out| unsafe { setpm_clones_find(start, count, min_length, options, out) })
}

pub fn renaming_between(documents: &[S], from: Fragment, to: Fragment) -> Outcome<Owned<Renaming>> {
    let (start, count) = (documents.as_ptr(), documents.len());
    // SAFETY: the count is that of the slice.
    create(|out| unsafe { setpm_renaming_between(start, count, &from, &to, out) })
}

kinds!(Similarities setpm_similarities_free);

unsafe extern "C" {
    safe fn setpm_similarities_count(pairs: Ref<Similarities>) -> usize;
    safe fn setpm_similarities_items(pairs: Ref<Similarities>) -> *const setpm::Similarity;
    safe fn setpm_similarities_evidence(pairs: Ref<Similarities>) -> *const Evidence;
    fn setpm_passages_find(
        documents: *const S,
        count: usize,
        window: usize,
        a: usize,
        b: usize,
        options: Ref<Options>,
        out: &mut Out<Alignments>,
    ) -> Status;
    fn setpm_similar_find(
        documents: *const S,
        count: usize,
        window: usize,
        neighbours: usize,
        options: Option<Ref<Options>>,
        out: &mut Out<Similarities>,
    ) -> Status;
}

pub fn find_similar(
    documents: &[S],
    window: usize,
    neighbours: usize,
    options: Option<Ref<Options>>,
) -> Outcome<Owned<Similarities>> {
    let (start, count) = (documents.as_ptr(), documents.len());
    // SAFETY: the count is that of the slice.
    create(|out| unsafe { setpm_similar_find(start, count, window, neighbours, options, out) })
}

pub fn find_passages(
    documents: &[S],
    window: usize,
    [a, b]: [usize; 2],
    options: Ref<Options>,
) -> Outcome<Owned<Alignments>> {
    let (start, count) = (documents.as_ptr(), documents.len());
    // SAFETY: the count is that of the slice.
    create(|out| unsafe { setpm_passages_find(start, count, window, a, b, options, out) })
}

kinds!(Forgotten setpm_forgotten_renames_free);

unsafe extern "C" {
    pub safe fn setpm_alignments_forgotten_renames(
        found: Ref<Alignments>,
        index: usize,
        a: S,
        b: S,
        out: &mut Out<Forgotten>,
    ) -> Status;
    safe fn setpm_forgotten_renames_count(renames: Ref<Forgotten>) -> usize;
    safe fn setpm_forgotten_renames_items(renames: Ref<Forgotten>) -> *const ForgottenRename;
}

impl Owned<Forgotten> {
    pub fn items(self) -> Vec<ForgottenRename> {
        // SAFETY: the handle holds that many places.
        unsafe {
            copy(
                setpm_forgotten_renames_items(self.get()),
                setpm_forgotten_renames_count(self.get()),
            )
        }
    }
}

impl Owned<Similarities> {
    pub fn evidence(&self) -> Vec<[usize; 4]> {
        // SAFETY: the handle holds evidence for that many pairs.
        let all = unsafe {
            copy(setpm_similarities_evidence(self.get()), setpm_similarities_count(self.get()))
        };
        all.iter().map(|it| [it.shared_a, it.shared_b, it.comparable_a, it.comparable_b]).collect()
    }

    pub fn pairs(self) -> Vec<(usize, usize, f64, f64, f64)> {
        // SAFETY: the handle holds that many pairs.
        let pairs = unsafe {
            copy(setpm_similarities_items(self.get()), setpm_similarities_count(self.get()))
        };
        pairs.iter().map(|it| (it.a, it.b, it.score, it.share_a, it.share_b)).collect()
    }
}

pub fn refs(strings: &[Owned<Str>]) -> Vec<S<'_>> {
    strings.iter().map(Owned::get).collect()
}

/// # Safety
/// `start` is NULL or points to `count` items.
unsafe fn copy<T: Clone>(start: *const T, count: usize) -> Vec<T> {
    assert_eq!(start.is_null(), count == 0);
    // SAFETY: passed on to the caller.
    if count == 0 { Vec::new() } else { unsafe { slice::from_raw_parts(start, count) }.to_vec() }
}

impl Owned<Matches> {
    pub fn positions(self) -> Vec<u64> {
        // SAFETY: the handle holds that many positions.
        unsafe { copy(setpm_matches_positions(self.get()), setpm_matches_count(self.get())) }
    }

    pub fn positions_and_patterns(self) -> Vec<(u64, u32)> {
        // SAFETY: the handle holds that many patterns, or the pointer is NULL.
        let patterns =
            unsafe { copy(setpm_matches_patterns(self.get()), setpm_matches_count(self.get())) };
        self.positions().into_iter().zip(patterns).collect()
    }
}

impl Owned<Renaming> {
    pub fn pairs(self) -> Vec<(u32, u32)> {
        // SAFETY: the handle holds that many pairs.
        let pairs =
            unsafe { copy(setpm_renaming_pairs(self.get()), setpm_renaming_count(self.get())) };
        pairs.into_iter().map(Into::into).collect()
    }
}

impl Owned<Clones> {
    pub fn groups(self) -> Vec<Vec<Fragment>> {
        let group = |index| {
            let mut size = 0;
            let start = setpm_clones_group(self.get(), index, &mut size);
            // SAFETY: the group has that many fragments.
            unsafe { copy(start, size) }
        };
        (0..setpm_clones_count(self.get())).map(group).collect()
    }
}

pub fn set_owners(options: &Owned<Options>, owners: &[u32]) -> Outcome<()> {
    // SAFETY: the count is that of the slice.
    match unsafe { setpm_clone_options_set_owners(options.get(), owners.as_ptr(), owners.len()) } {
        OK => Ok(()),
        status => Err(status),
    }
}

unsafe extern "C" {
    pub safe fn setpm_align(a: S, b: S, out: &mut Out<Alignments>) -> Status;
    pub safe fn setpm_match_near(a: S, text: S, least: f64, out: &mut Out<Alignments>) -> Status;
    pub safe fn setpm_alignments_renaming(
        found: Ref<Alignments>,
        index: usize,
        a: S,
        b: S,
        out: &mut Out<Renaming>,
    ) -> Status;

    safe fn setpm_alignments_count(found: Ref<Alignments>) -> usize;
    safe fn setpm_alignments_items(found: Ref<Alignments>) -> *const Alignment;
    safe fn setpm_alignments_pieces(
        found: Ref<Alignments>,
        at: usize,
        size: &mut usize,
    ) -> *const Piece;

    fn setpm_near_units_find(
        documents: *const S,
        count: usize,
        min_length: usize,
        min_similarity: f64,
        neighbours: usize,
        options: Ref<Options>,
        out: &mut Out<Alignments>,
    ) -> Status;
    fn setpm_alignments_families(
        pairs: Ref<Alignments>,
        documents: *const S,
        count: usize,
        min_similarity: f64,
        out: &mut Out<Alignments>,
    ) -> Status;
    fn setpm_near_clones_find(
        documents: *const S,
        count: usize,
        min_length: usize,
        min_similarity: f64,
        options: Ref<Options>,
        out: &mut Out<Alignments>,
    ) -> Status;
}

pub fn find_near_clones(
    documents: &[S],
    min_length: usize,
    min_similarity: f64,
    options: Ref<Options>,
) -> Outcome<Owned<Alignments>> {
    let (start, count) = (documents.as_ptr(), documents.len());
    // SAFETY: the count is that of the slice.
    create(|out| unsafe {
        setpm_near_clones_find(start, count, min_length, min_similarity, options, out)
    })
}

pub fn find_near_units(
    documents: &[S],
    min_length: usize,
    min_similarity: f64,
    neighbours: usize,
    options: Ref<Options>,
) -> Outcome<Owned<Alignments>> {
    let (start, count) = (documents.as_ptr(), documents.len());
    // SAFETY: the count is that of the slice.
    create(|out| unsafe {
        setpm_near_units_find(start, count, min_length, min_similarity, neighbours, options, out)
    })
}

impl Owned<Alignments> {
    pub fn families(&self, documents: &[S], min_similarity: f64) -> Outcome<Self> {
        let (start, count) = (documents.as_ptr(), documents.len());
        // SAFETY: the count is that of the slice.
        create(|out| unsafe {
            setpm_alignments_families(self.get(), start, count, min_similarity, out)
        })
    }

    pub fn items(&self) -> Vec<Alignment> {
        // SAFETY: the handle holds that many alignments.
        unsafe { copy(setpm_alignments_items(self.get()), setpm_alignments_count(self.get())) }
    }

    pub fn pieces(&self, index: usize) -> Vec<Piece> {
        let mut size = 0;
        let start = setpm_alignments_pieces(self.get(), index, &mut size);
        // SAFETY: the alignment has that many pieces.
        unsafe { copy(start, size) }
    }

    pub fn contents(self) -> Vec<(Alignment, Vec<Piece>)> {
        self.items().into_iter().zip((0..).map(|index| self.pieces(index))).collect()
    }
}

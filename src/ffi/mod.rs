//! The C interface, which only translates. The doc comments here become `include/setpm.h`, whose
//! opening states the contract that makes every `unsafe` function sound.
#![allow(unsafe_code, non_camel_case_types)]

mod boundary;
mod status;

// cbindgen writes the header in this order.
mod library;

mod marks;

mod string;

mod matches;

mod search;

mod renaming;

mod patterns;

mod stream;

mod clone_options;

mod clones;

mod similar;

mod alignments;

mod passages;

mod near;

mod forgotten;

mod index_writer;

mod index;

mod bytes;

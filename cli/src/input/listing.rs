//! The way from a file's positions back to its text.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64};

use crate::languages::{Tokens, mark};

/// Lines and columns count from 1. A column is a character, and the last is that of the last one.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub first_line: u32,
    pub first_column: u32,
    pub last_line: u32,
    pub last_column: u32,
    /// The number of tokens before it in the file, but for those that `setpm:off` hides.
    pub token_offset: u32,
}

pub struct Listing<'a> {
    pub text: &'a str,
    pub tokens: &'a Tokens,
    line_starts: Vec<u32>,
    /// The bytes that start no character.
    continuations: Vec<u32>,
    ignored: Vec<u32>,
}

impl<'a> Listing<'a> {
    pub fn new(text: &'a str, tokens: &'a Tokens) -> Self {
        let line_starts = dispatch!(Level::new(), simd => line_starts(simd, text.as_bytes()));
        let mut listing =
            Self { text, tokens, line_starts, continuations: Vec::new(), ignored: Vec::new() };
        if !text.is_ascii() {
            let continues = |&at: &u32| !text.is_char_boundary(at as usize);
            listing.continuations = (0..text.len() as u32).filter(continues).collect();
        }
        if tokens.has_switches() {
            let is_ignored = |&at: &u32| tokens.marks[at as usize] & mark::IGNORED != 0;
            listing.ignored = (0..tokens.len() as u32).filter(is_ignored).collect();
        }
        listing
    }

    pub fn token(&self, position: usize) -> &'a str {
        &self.text[self.tokens.spans[position].range()]
    }

    /// The bytes from the first of some `positions` to the last.
    pub fn bytes(&self, positions: Range<usize>) -> Range<usize> {
        let spans = &self.tokens.spans;
        spans[positions.start].start as usize..spans[positions.end - 1].end as usize
    }

    /// `length` is at least 1.
    pub fn place(&self, start: usize, length: usize) -> Place {
        let bytes = self.bytes(start..start + length);
        let (first_line, first_column) = self.locate(bytes.start as u32);
        let (last_line, last_column) = self.locate(bytes.end as u32 - 1);
        let token_offset = start as u32 - count_below(&self.ignored, start as u32);
        Place { first_line, first_column, last_line, last_column, token_offset }
    }

    fn locate(&self, byte: u32) -> (u32, u32) {
        let line = count_below(&self.line_starts, byte + 1);
        let start = self.line_starts[line as usize - 1];
        let characters_below = |limit| limit - count_below(&self.continuations, limit);
        (line, characters_below(byte + 1) - characters_below(start))
    }
}

/// Lines are too short for a search for each.
#[inline(always)]
fn line_starts<S: Simd>(simd: S, text: &[u8]) -> Vec<u32> {
    let (blocks, rest) = text.as_chunks();
    let mut last = [0; 64];
    last[..rest.len()].copy_from_slice(rest);
    let mut starts = vec![0];
    for (base, &block) in (1..).step_by(64).zip(blocks.iter().chain([&last])) {
        let mut breaks = u8x64::load_array(simd, block).simd_eq(b'\n').to_bitmask();
        while breaks != 0 {
            starts.push(base + breaks.trailing_zeros());
            breaks &= breaks - 1;
        }
    }
    starts
}

fn count_below(ascending: &[u32], limit: u32) -> u32 {
    ascending.partition_point(|&offset| offset < limit) as u32
}

//! A file's text without its comments, from which every report can be made.
//!
//! The stored string says which token comes next, and a symbol is nearly always written as it was the
//! last time. So only the different words are kept, and the white space between the tokens.

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use setpm::{Error, Result};

use super::bytes::{Compressor, Input, put_text};
use crate::languages::symbols::FIRST_PARAMETER;
use crate::languages::{Language, Names, Space, Tokens, is_name};

/// In the layout, a token that is written as expected, and one whose text is the next word.
const AS_EXPECTED: u8 = 0;
const SPELT_OUT: u8 = 1;

/// Each is stored as its place in this list, counted from 1.
const SPACES: [Space; 5] = [Space::Plain, Space::Field, Space::Struct, Space::Union, Space::Enum];

/// Packs one file after another, and reuses its memory.
#[derive(Default)]
pub struct Packer {
    compressor: Compressor,
    words: Vec<u8>,
    layout: Vec<u8>,
}

impl Packer {
    pub fn pack(&mut self, text: &str, checksum: u64, tokens: &Tokens) -> Result<Vec<u8>> {
        let Self { compressor, words, layout } = self;
        words.clear();
        layout.clear();
        put_names(words, tokens.names());
        let (mut constants, mut end) = (Constants::default(), 0);
        for (&symbol, span) in tokens.symbols.iter().zip(&tokens.spans) {
            put_gap(layout, &text[end..span.start as usize]);
            end = span.end as usize;
            let word = &text[span.range()];
            let expected = match is_name(symbol) {
                true => Some(tokens.names().text(symbol)),
                false => constants.replace(symbol, word),
            };
            if expected != Some(word) {
                put_text(words, word.as_bytes());
            }
            layout.push(if expected.is_none_or(|it| it == word) { AS_EXPECTED } else { SPELT_OUT });
        }
        let mut data = checksum.to_le_bytes().to_vec();
        put_text(&mut data, tokens.dialect.unwrap_or_default().as_bytes());
        compressor.put_frame(&mut data, words)?;
        compressor.put_frame(&mut data, layout)?;
        Ok(data)
    }
}

fn put_names(words: &mut Vec<u8>, names: &Names) {
    for parameter in (FIRST_PARAMETER..).take(names.spellings().len()) {
        let space = names.space(parameter);
        words.push(1 + SPACES.iter().take_while(|&&it| it != space).count() as u8);
        put_text(words, names.text(parameter).as_bytes());
    }
    words.push(0);
}

/// White space that brings the next token to the same line and column as `gap` does.
fn put_gap(layout: &mut Vec<u8>, gap: &str) {
    let mut line_start = layout.len();
    for character in gap.chars() {
        if character == '\n' {
            layout.truncate(line_start);
            line_start += 1;
        }
        layout.push(if matches!(character, '\n' | '\t') { character as u8 } else { b' ' });
    }
}

/// That of the text that `data` was packed from.
pub fn checksum(data: &[u8]) -> Result<u64> {
    Input(data).number()
}

/// Returns the text, and gives `tokens` their spans, names and dialect.
pub fn unpack(data: &[u8], language: &Language, tokens: &mut Tokens) -> Result<String> {
    let mut input = Input(data);
    let (_checksum, dialect) = (input.number()?, input.text()?);
    tokens.dialect = language.extensions.iter().copied().find(|&it| it == dialect);
    let (words, layout) = (input.frame()?, input.frame()?);
    let (mut words, mut layout) = (Input(&words), Input(&layout));
    let names = read_names(&mut words, tokens)?;

    let (mut text, mut constants) = (String::new(), Constants::default());
    tokens.spans.reserve(tokens.symbols.len());
    for &symbol in &tokens.symbols {
        let is_spelt_out = loop {
            match layout.byte()? {
                AS_EXPECTED => break false,
                SPELT_OUT => break true,
                blank => text.push(blank.into()),
            }
        };
        let expected = match symbol.checked_sub(FIRST_PARAMETER) {
            Some(index) => Some(*names.get(index as usize).ok_or(Error::IndexDamaged)?),
            None => constants.get(symbol),
        };
        let word = match expected.filter(|_| !is_spelt_out) {
            Some(word) => word,
            None => words.text().inspect(|word| _ = constants.replace(symbol, word))?,
        };
        if word.is_empty() || text.len() + word.len() >= u32::MAX as usize {
            return Err(Error::IndexDamaged);
        }
        tokens.spans.push((text.len()..text.len() + word.len()).into());
        text.push_str(word);
    }
    Ok(text)
}

fn read_names<'a>(words: &mut Input<'a>, tokens: &mut Tokens) -> Result<Vec<&'a str>> {
    let mut names = Vec::new();
    while let Some(space) = words.byte()?.checked_sub(1) {
        let (space, name) = (SPACES.get(space as usize).ok_or(Error::IndexDamaged)?, words.text()?);
        if tokens.parameter(name, *space) != FIRST_PARAMETER + names.len() as u32 {
            return Err(Error::IndexDamaged);
        }
        names.push(name);
    }
    Ok(names)
}

/// How each constant was last written.
#[derive(Default)]
struct Constants<'a>(HashTable<(u32, &'a str)>);

impl<'a> Constants<'a> {
    fn hash(symbol: u32) -> u64 {
        u64::from(symbol).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    }

    fn get(&self, symbol: u32) -> Option<&'a str> {
        self.0.find(Self::hash(symbol), |it| it.0 == symbol).map(|it| it.1)
    }

    fn replace(&mut self, symbol: u32, word: &'a str) -> Option<&'a str> {
        match self.0.entry(Self::hash(symbol), |it| it.0 == symbol, |it| Self::hash(it.0)) {
            Entry::Occupied(known) => Some(std::mem::replace(&mut known.into_mut().1, word)),
            Entry::Vacant(place) => {
                place.insert((symbol, word));
                None
            }
        }
    }
}

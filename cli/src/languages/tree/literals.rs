//! Spells literals so that a formatter's choices make no difference.

use std::ops::Range;

/// The delimiters of a string, and what they say about it.
#[derive(Clone, Copy, Default)]
pub struct Quotes {
    /// The bytes between them, in the file.
    start: usize,
    end: usize,
    is_raw: bool,
    is_bytes: bool,
}

impl Quotes {
    pub fn of(source: &str, string: Range<usize>, is_raw: bool) -> Self {
        let text = &source.as_bytes()[string.clone()];
        let in_prefix = |byte: &&u8| byte.is_ascii_alphabetic() || b"@$#".contains(byte);
        let (prefix, rest) = text.split_at(text.iter().take_while(in_prefix).count());
        let Some(&quote @ (b'"' | b'\'' | b'`')) = rest.first() else {
            return Self { start: string.start, end: string.end, is_raw, is_bytes: false };
        };
        let has = |letters: &[u8]| prefix.iter().any(|letter| letters.contains(letter));
        let hashes = rest.iter().rev().take_while(|&&byte| byte == b'#').count();
        let quoted = &rest[..rest.len() - hashes];
        let triple = [quote; 3];
        let is_triple =
            quoted.len() >= 6 && quoted.starts_with(&triple) && quoted.ends_with(&triple);
        let width = if is_triple { 3 } else { 1 };
        let is_closed = quoted.len() > 1 && quoted.ends_with(&[quote]);
        Self {
            start: string.start + prefix.len() + width,
            end: string.end - if is_closed { hashes + width } else { 0 },
            is_raw: is_raw || has(b"rR@"),
            is_bytes: has(b"bB"),
        }
    }

    /// Spells a `piece` of the string without quotes, the escapes of quotes, and indentation.
    pub fn spell(self, source: &str, piece: Range<usize>, spelling: &mut Vec<u8>) {
        if spelling.is_empty() {
            spelling.push(if self.is_bytes { b'b' } else { b'"' });
        }
        let content = source.as_bytes().get(piece.start.max(self.start)..piece.end.min(self.end));
        let mut bytes = content.unwrap_or_default().iter().copied().peekable();
        while let Some(byte) = bytes.next() {
            match byte {
                b'\\' if self.is_raw => spelling.extend(b"\\\\"),
                b'\\' => match bytes.next_if(|next| b"\"'`\\".contains(next)) {
                    Some(b'\\') => spelling.extend(b"\\\\"),
                    escaped_quote => spelling.push(escaped_quote.unwrap_or(byte)),
                },
                b'\n' => {
                    spelling.push(byte);
                    while bytes.next_if(|next| matches!(next, b' ' | b'\t')).is_some() {}
                }
                _ => spelling.push(byte),
            }
        }
    }
}

pub fn spell_number(text: &str, spelling: &mut Vec<u8>) {
    spelling
        .extend(text.bytes().filter(|&byte| byte != b'_').map(|byte| byte.to_ascii_lowercase()));
}

/// Each run of white space is one space.
pub fn spell_verbatim(text: &str, spelling: &mut Vec<u8>) {
    for word in text.split_ascii_whitespace() {
        spelling.push(b' ');
        spelling.extend(word.bytes());
    }
}

/// The bytes of the variables in one of Rust's format strings: `"{name:>width$}"` has two.
pub fn format_variables(text: &str) -> Vec<Range<usize>> {
    let bytes = text.as_bytes();
    let in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | 0x80..);
    let (mut variables, mut in_braces, mut at) = (Vec::new(), false, 0);
    while let Some(&byte) = bytes.get(at) {
        let word = bytes[at..].iter().take_while(in_word).count();
        let mut length = word.max(1);
        match (byte, bytes.get(at + length)) {
            (b'{', Some(b'{')) | (b'\\', Some(b'\\')) => length = 2,
            (b'\\', Some(b'u')) if bytes.get(at + 2) == Some(&b'{') => length = 3,
            (b'{' | b'}', _) => in_braces = byte == b'{',
            _ if !in_braces || word == 0 || byte.is_ascii_digit() => {}
            (_, Some(b'$')) => variables.push(at..at + word),
            (_, Some(b'}' | b':')) if bytes[at - 1] == b'{' => variables.push(at..at + word),
            _ => {}
        }
        at += length;
    }
    variables
}

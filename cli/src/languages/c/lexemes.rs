//! The lexical grammar. Each `after_` function gives the end of what starts at `at`, in a text
//! that ends in NULs. An unclosed quote ends with its line, and an unclosed comment or raw string
//! with the text.

use memchr::{memchr, memchr_iter, memchr2};

use super::splices::PADDING;

const MAX_RAW_DELIMITER: usize = 16;

/// Bytes past ASCII are letters, so names may be in any script.
pub const fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..)
}

pub fn starts_number(text: &[u8]) -> bool {
    matches!(text, [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])
}

fn end_of(text: &[u8]) -> usize {
    text.len() - PADDING
}

/// The character and the length of `\u00e9`, `\U000000e9` or `\u{e9}`, if a name may hold it.
fn escape(text: &[u8]) -> Option<(char, usize)> {
    let (digits, length) = match text {
        [b'\\', b'u', b'{', rest @ ..] => {
            let count = rest.iter().take(9).position(|&byte| byte == b'}')?;
            (&rest[..count], count + 4)
        }
        [b'\\', b'u', rest @ ..] => (rest.get(..4)?, 6),
        [b'\\', b'U', rest @ ..] => (rest.get(..8)?, 10),
        _ => return None,
    };
    let add_digit = |value: u32, &digit: &u8| Some(value << 4 | char::from(digit).to_digit(16)?);
    let character = char::from_u32(digits.iter().try_fold(0, add_digit)?)?;
    (character > '\u{A0}').then_some((character, length))
}

/// Letters, digits and escapes. Returns `at` if there is none.
pub fn after_word(text: &[u8], mut at: usize) -> usize {
    loop {
        while is_in_word(text[at]) {
            at += 1;
        }
        match escape(&text[at..]) {
            Some((_, length)) => at += length,
            None => return at,
        }
    }
}

pub fn unescape(mut word: &str) -> String {
    let mut plain = String::new();
    while let Some(backslash) = word.find('\\') {
        let (character, length) = escape(&word.as_bytes()[backslash..]).unwrap_or(('\\', 1));
        plain.push_str(&word[..backslash]);
        plain.push(character);
        word = &word[backslash + length..];
    }
    plain + word
}

/// A preprocessing number, which covers every base, suffix, exponent and digit separator.
pub fn after_number(text: &[u8], mut at: usize) -> usize {
    loop {
        at = after_word(text, at + 1);
        match text[at] {
            b'.' => {}
            b'\'' if is_in_word(text[at + 1]) => {}
            b'+' | b'-' if b"eEpP".contains(&text[at - 1]) => {}
            _ => return at,
        }
    }
}

/// The suffixes of C++ are `s`, `sv` and those like `_km`. Any other word is a macro: `"%"PRIu64`.
fn after_suffix(text: &[u8], at: usize) -> usize {
    let end = after_word(text, at);
    match text[at..end] {
        [b'_', b'_', ..] => at,
        [b'_', ..] | [b's'] | [b's', b'v'] => end,
        _ => at,
    }
}

fn after_plain_quoted(text: &[u8], mut at: usize) -> usize {
    let quote = text[at];
    loop {
        at += 1;
        match text[at] {
            0 | b'\n' => return at,
            b'\\' if !matches!(text[at + 1], 0 | b'\n') => at += 1,
            byte if byte == quote => return after_suffix(text, at + 1),
            _ => {}
        }
    }
}

fn after_raw_string(text: &[u8], quote: usize) -> usize {
    let rest = &text[quote + 1..];
    let in_delimiter = |byte: &&u8| !b"() \\\t\n\0".contains(byte);
    let length = rest.iter().take(MAX_RAW_DELIMITER).take_while(in_delimiter).count();
    if rest[length] != b'(' {
        return after_plain_quoted(text, quote);
    }
    let closes = |&at: &usize| {
        rest[at + 1..].strip_prefix(&rest[..length]).is_some_and(|after| after[0] == b'"')
    };
    match memchr_iter(b')', rest).find(closes) {
        Some(parenthesis) => after_suffix(text, quote + parenthesis + length + 3),
        None => end_of(text),
    }
}

/// A string or character with its prefix and suffix.
pub fn after_quoted(text: &[u8], mut at: usize) -> Option<usize> {
    match text[at..] {
        [b'u', b'8', ..] => at += 2,
        [b'u' | b'U' | b'L', ..] => at += 1,
        _ => {}
    }
    match text[at..] {
        [b'"' | b'\'', ..] => Some(after_plain_quoted(text, at)),
        [b'R', b'"', ..] => Some(after_raw_string(text, at + 1)),
        _ => None,
    }
}

pub fn after_comment(text: &[u8], at: usize) -> Option<usize> {
    let length = match &text[at..] {
        [b'/', b'/', rest @ ..] => memchr(b'\n', rest),
        [b'/', b'*', rest @ ..] => memchr_iter(b'/', rest)
            .find(|&slash| slash > 0 && rest[slash - 1] == b'*')
            .map(|slash| slash + 1),
        _ => return None,
    };
    Some(length.map_or(end_of(text), |length| at + 2 + length))
}

/// An operator, a digraph, or a stray byte.
pub fn after_operator(text: &[u8], at: usize) -> usize {
    let length = match text[at..] {
        [b'%', b':', b'%', b':', ..] => 4,
        [b'-', b'>', b'*', ..] | [b'<', b'=', b'>', ..] | [b'.', b'.', b'.', ..] => 3,
        [b'<', b'<', b'=', ..] | [b'>', b'>', b'=', ..] => 3,
        // As in C++, `vector<::name>` has no digraph.
        [b'<', b':', b':', next, ..] if next != b':' && next != b'>' => 1,
        [b'-' | b'%' | b':', b'>', ..] | [b'<', b':' | b'%', ..] | [b'%', b':', ..] => 2,
        [b'.', b'*', ..] => 2,
        [first, b'=', ..] if b"-+&|*/^!=<>%".contains(&first) => 2,
        [first, second, ..] if first == second && b"-+&|<>:#".contains(&first) => 2,
        _ => 1,
    };
    at + length
}

/// `#` or `%:`, and the name that follows.
pub fn after_directive(text: &[u8], mut at: usize) -> Option<usize> {
    match text[at..] {
        [b'#', ..] => at += 1,
        [b'%', b':', ..] => at += 2,
        _ => return None,
    }
    loop {
        match text[at..] {
            [b' ' | b'\t', ..] => at += 1,
            [b'/', b'*', ..] => at = after_comment(text, at)?,
            _ => break,
        }
    }
    let length = text[at..].iter().take_while(|&&byte| is_in_word(byte)).count();
    (length > 0 && !text[at].is_ascii_digit()).then_some(at + length)
}

/// `<sys/types.h>`, if it is closed on its line and no longer than a path can be.
pub fn after_header(text: &[u8], at: usize) -> Option<usize> {
    let end = at + memchr2(b'>', b'\n', &text[at..text.len().min(at + 4096)])?;
    (text[end] == b'>').then_some(end + 1)
}

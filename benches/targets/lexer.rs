//! C source as tokens: identifiers are parameters, and all else is a constant named by its text.

use std::collections::HashMap;
use std::path::Path;
use std::{fs, io};

pub const FIRST_PARAMETER: u32 = 1 << 24;

const KEYWORDS: &str = "auto break case char const continue default do double else enum extern float for goto if \
    inline int long register restrict return short signed sizeof static struct switch typedef union unsigned void \
    volatile while";
const OPERATORS: [&str; 23] = [
    "<<=", ">>=", "...", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "+=",
    "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##",
];

/// The tokens of each `.c` and `.h` file under `folder`.
pub fn files(folder: &Path) -> io::Result<Vec<Vec<u32>>> {
    let keywords = KEYWORDS
        .split(' ')
        .map(|keyword| keyword.as_bytes().to_vec())
        .zip(0..)
        .collect::<HashMap<_, _>>();
    let mut lexer = Lexer {
        next: [keywords.len() as u32, FIRST_PARAMETER],
        numbers: keywords,
        files: Vec::new(),
    };
    lexer.walk(folder)?;
    Ok(lexer.files)
}

struct Lexer {
    numbers: HashMap<Vec<u8>, u32>,
    /// The next free constant and parameter.
    next: [u32; 2],
    files: Vec<Vec<u32>>,
}

impl Lexer {
    fn walk(&mut self, folder: &Path) -> io::Result<()> {
        let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
        entries.sort_by_key(fs::DirEntry::file_name);
        for entry in entries {
            let (path, kind) = (entry.path(), entry.file_type()?);
            if kind.is_dir() {
                self.walk(&path)?;
            } else if kind.is_file()
                && path.extension().is_some_and(|extension| extension == "c" || extension == "h")
            {
                let tokens = self.lex(&fs::read(path)?);
                self.files.push(tokens);
            }
        }
        Ok(())
    }

    fn lex(&mut self, mut source: &[u8]) -> Vec<u32> {
        let mut tokens = Vec::new();
        while !source.is_empty() {
            let (length, is_token) = lexeme(source);
            let (text, rest) = source.split_at(length.min(source.len()));
            source = rest;
            if !is_token {
                continue;
            }
            let number = self.numbers.get(text).copied().unwrap_or_else(|| {
                let next =
                    &mut self.next[usize::from(text[0].is_ascii_alphabetic() || text[0] == b'_')];
                self.numbers.insert(text.to_vec(), *next);
                std::mem::replace(next, *next + 1)
            });
            tokens.push(number);
        }
        tokens
    }
}

/// The length of what `source` starts with, and whether it is a token.
fn lexeme(source: &[u8]) -> (usize, bool) {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    match source {
        [b'/', b'*', rest @ ..] => {
            (4 + rest.windows(2).take_while(|pair| pair != b"*/").count(), false)
        }
        [b'/', b'/', ..] => (source.iter().take_while(|&&byte| byte != b'\n').count(), false),
        [quote @ (b'"' | b'\''), ..] => {
            let mut end = 1;
            while source.get(end).is_some_and(|byte| byte != quote && *byte != b'\n') {
                end += 1 + usize::from(source[end] == b'\\');
            }
            (end + 1, true)
        }
        [byte, ..] if is_word(byte) => {
            (source.iter().take_while(|byte| is_word(byte)).count(), true)
        }
        [byte, ..] if byte.is_ascii_whitespace() || *byte == b'\\' => (1, false),
        _ => (
            OPERATORS
                .iter()
                .find(|operator| source.starts_with(operator.as_bytes()))
                .map_or(1, |operator| operator.len()),
            true,
        ),
    }
}

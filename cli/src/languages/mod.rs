//! The languages, each of which turns text into [`Tokens`] and does nothing else.

mod c;
mod names;
pub mod symbols;
pub mod tokens;
mod tree;

use std::fmt;
use std::path::Path;

pub use names::{Names, Space};
pub use setpm::mark;
pub use symbols::is_name;
pub use tokens::{Needs, Span, Tokens};

/// No two have an extension in common.
pub static LANGUAGES: &[&Language] = &[
    &c::C,
    &tree::csharp::CSHARP,
    &tree::go::GO,
    &tree::java::JAVA,
    &tree::javascript::JAVASCRIPT,
    &tree::python::PYTHON,
    &tree::rust::RUST,
    &tree::typescript::TYPESCRIPT,
];

/// What the 1.1.0 programs read, and what a named file of no known extension is taken for.
pub static DEFAULT: &Language = &c::C;

/// Files that are compared with one another, as those of C and C++ are.
pub struct Language {
    /// For messages. It also keys the language's constants, so changing it voids every baseline.
    pub name: &'static str,
    /// In lower case, without the dot.
    pub extensions: &'static [&'static str],
    pub new_tokenizer: fn() -> Box<dyn Tokenizer>,
}

/// One thread's reader of a language, which may keep memory from file to file.
pub trait Tokenizer {
    /// Pushes every token of `text` in order, and tells `tokens` of the comments between them.
    ///
    /// `text` is under 4 GiB, holds no NUL, and ends its lines with `\n`. It may have syntax
    /// errors or be a snippet. `extension` is the file's as it is spelt, and may be empty.
    /// `tokens` is empty, and deals with `setpm:off` and all [options](Options) by itself.
    fn tokenize(&mut self, text: &str, extension: &str, tokens: &mut Tokens)
    -> Result<(), Refusal>;
}

/// Why a file is not searched. The text follows its path in a message: `a.js: minified: ...`.
#[derive(Debug)]
pub enum Refusal {
    /// Nobody wrote it, so nothing is missed and the exit code stays as it is.
    Generated(String),
    /// It is past a limit, which is an error.
    PastLimit(String),
    /// It cannot be opened or is not text, which is an error too.
    Unreadable(String),
}

impl Refusal {
    pub fn is_error(&self) -> bool {
        !matches!(self, Self::Generated(_))
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (Self::Generated(cause) | Self::PastLimit(cause) | Self::Unreadable(cause)) = self;
        f.write_str(cause)
    }
}

/// How a subcommand wants its files read.
#[derive(Clone, Copy, Default)]
pub struct Options {
    /// Any number, string or character matches any other.
    pub ignore_literals: bool,
    /// What lies between the comments `setpm:off` and `setpm:on` is in no copy.
    pub heed_switches: bool,
    /// A table of bare values is a copy only as a whole, and with its values.
    pub whole_tables: bool,
    /// Leaves out imports, and tokens marked [`tokens::OPTIONAL`].
    pub drop_optional: bool,
}

impl Language {
    pub fn of_path(path: &Path) -> Option<&'static Self> {
        let extension = extension_of(path);
        let is_known = |known: &&str| known.eq_ignore_ascii_case(extension);
        LANGUAGES.iter().copied().find(|language| language.extensions.iter().any(is_known))
    }

    /// Parsing is too slow to be done twice, unlike the lexing of C.
    pub fn is_parsed(&self) -> bool {
        *self != c::C
    }
}

/// The names of all languages, for the help.
pub fn list() -> String {
    let names: Vec<_> = LANGUAGES.iter().map(|language| language.name).collect();
    names.join(", ").replace(" or ", ", ")
}

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// What follows the last dot of the file's name, or nothing.
pub fn extension_of(path: &Path) -> &str {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    let dot = name.iter().rposition(|&byte| byte == b'.');
    dot.and_then(|dot| str::from_utf8(&name[dot + 1..]).ok()).unwrap_or_default()
}

/// Reads one text after another, in any language, and reuses its memory.
pub struct Reader {
    tokenizers: Vec<(&'static Language, Box<dyn Tokenizer>)>,
    tokens: Tokens,
}

impl Reader {
    pub fn new(options: Options) -> Self {
        Self { tokenizers: Vec::new(), tokens: Tokens::new(options) }
    }

    pub fn read(
        &mut self,
        text: &str,
        language: &'static Language,
        extension: &str,
    ) -> Result<&Tokens, Refusal> {
        self.tokenize(text, language, extension, Needs::Marks).map(|tokens| &*tokens)
    }

    /// Is faster with the `marks` that the text had when it was last read, and more so if it `needs`
    /// no symbols.
    pub fn read_again(
        &mut self,
        text: &str,
        language: &'static Language,
        extension: &str,
        marks: Option<&[u16]>,
        needs: Needs,
    ) -> Result<&Tokens, Refusal> {
        let Some(marks) = marks else { return self.read(text, language, extension) };
        let needs = match needs {
            Needs::Spans => Needs::Spans,
            // The marks then decide which numbers count.
            _ if self.tokens.options().ignore_literals => Needs::Marks,
            _ => Needs::Symbols,
        };
        let tokens = self.tokenize(text, language, extension, needs)?;
        tokens.marks.copy_from_slice(marks);
        Ok(tokens)
    }

    fn tokenize(
        &mut self,
        text: &str,
        language: &'static Language,
        extension: &str,
        needs: Needs,
    ) -> Result<&mut Tokens, Refusal> {
        let known = self.tokenizers.iter().position(|(known, _)| *known == language);
        let index = known.unwrap_or_else(|| {
            self.tokenizers.push((language, (language.new_tokenizer)()));
            self.tokenizers.len() - 1
        });
        self.tokens.start(language);
        self.tokens.needs = needs;
        self.tokenizers[index].1.tokenize(text, extension, &mut self.tokens)?;
        self.tokens.finish();
        Ok(&mut self.tokens)
    }
}

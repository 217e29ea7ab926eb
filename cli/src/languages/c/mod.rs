//! C and C++, read by a lexer. A parser fails on many real files, for their macros, and is slow.

mod cuts;
mod kinds;
mod lexemes;
mod lexer;
mod optional;
mod outline;
mod splices;
mod vocabulary;

use self::kinds::Kind;
use self::lexer::Lexeme;
use self::splices::Spliced;
use self::vocabulary::Vocabulary;
use super::{Language, Needs, Refusal, Tokenizer, Tokens};

pub static C: Language = Language {
    name: "C or C++",
    extensions: &[
        "c", "h", "inl", "cc", "hh", "cpp", "hpp", "cxx", "hxx", "c++", "h++", "ipp", "tpp",
    ],
    new_tokenizer: || Box::<CTokenizer>::default(),
};

/// A mark for the first token of a line. The library never sees it.
const LINE_START: u16 = 1 << 14;
/// A mark for a statement that starts outside all functions, initialisers and macros. Likewise.
const OUTER: u16 = 1 << 13;

/// `new` and `class` are names in one and keywords in the other.
#[derive(Clone, Copy, PartialEq)]
enum Dialect {
    C,
    Cpp,
}

impl Dialect {
    fn of_extension(extension: &str) -> Option<Self> {
        let is = |known: &&str| known.eq_ignore_ascii_case(extension);
        if extension == "c" {
            return Some(Self::C);
        }
        (C.extensions.iter().any(is) && !["c", "h", "inl"].iter().any(is)).then_some(Self::Cpp)
    }

    /// Judges a file that was read as C++. In C a name is seldom followed by another word, as it
    /// is in `class Shape` or `virtual void`.
    fn of_tokens(kinds: &[Kind], marks: &[u16]) -> Self {
        let shows_cpp = |i: usize| {
            let before = i.checked_sub(1).map_or(Kind::NONE, |before| kinds[before]);
            let (kind, next) = (kinds[i], kinds[i + 1]);
            if kind == Kind::SCOPE {
                return before.is_name() && next.is_name();
            }
            kind.is_cpp_only()
                && marks[i + 1] & LINE_START == 0
                && !matches!(before, Kind::PP_DEFINE | Kind::STRUCT | Kind::UNION)
                && (next.is_name() || next.is_keyword())
        };
        if (0..kinds.len().saturating_sub(1)).any(shows_cpp) { Self::Cpp } else { Self::C }
    }
}

#[derive(Default)]
struct CTokenizer {
    spliced: Spliced,
    lexemes: Vec<Lexeme>,
    vocabulary: Vocabulary,
    kinds: Vec<Kind>,
}

impl CTokenizer {
    fn translate(&mut self, dialect: Dialect, tokens: &mut Tokens) {
        let text = self.spliced.text();
        self.vocabulary.translate(text, &self.lexemes, dialect, &mut self.kinds, tokens);
        tokens.dialect = Some(if dialect == Dialect::C { "c" } else { "cpp" });
    }

    /// Without a `dialect`, the tokens tell which it is.
    fn translate_as(&mut self, dialect: Option<Dialect>, tokens: &mut Tokens) {
        self.translate(dialect.unwrap_or(Dialect::Cpp), tokens);
        if dialect.is_none() {
            if !self.vocabulary.met_cpp_keyword() {
                tokens.dialect = Some("c");
            } else if Dialect::of_tokens(&self.kinds, &tokens.marks) == Dialect::C {
                self.translate(Dialect::C, tokens);
            }
        }
    }

    fn add_marks(&self, tokens: &mut Tokens) {
        outline::mark(&self.kinds, &mut tokens.marks);
        cuts::allow_lines_of_long_statements(&self.kinds, &mut tokens.marks);
        if tokens.options().whole_tables {
            self.keep_tables_whole(tokens);
        }
        if tokens.options().drop_optional {
            optional::mark(&self.kinds, tokens);
        }
        tokens.marks.iter_mut().for_each(|marks| *marks &= !(LINE_START | OUTER));
    }

    fn keep_tables_whole(&self, tokens: &mut Tokens) {
        for table in cuts::tables(&self.kinds, &tokens.marks) {
            cuts::forbid_slices(&mut tokens.marks[table.clone()]);
            if !tokens.options().ignore_literals {
                continue;
            }
            // Without its numbers, a table would be only its length.
            for position in table.filter(|&position| self.kinds[position] == Kind::NUMBER) {
                let number = &self.spliced.text()[tokens.spans[position].range()];
                tokens.symbols[position] = tokens.constant(number.as_bytes());
            }
        }
    }
}

impl Tokenizer for CTokenizer {
    fn tokenize(
        &mut self,
        text: &str,
        extension: &str,
        tokens: &mut Tokens,
    ) -> Result<(), Refusal> {
        self.spliced.fill(text);
        lexer::lex(self.spliced.text().as_bytes(), &mut self.lexemes, tokens);
        if tokens.needs == Needs::Spans {
            tokens.spans.extend(self.lexemes.iter().map(|lexeme| lexeme.span));
            tokens.symbols.resize(self.lexemes.len(), 0);
            tokens.marks.resize(self.lexemes.len(), 0);
        } else {
            self.translate_as(Dialect::of_extension(extension), tokens);
        }
        if tokens.needs == Needs::Marks {
            self.add_marks(tokens);
        }
        self.spliced.restore(&mut tokens.spans);
        Ok(())
    }
}

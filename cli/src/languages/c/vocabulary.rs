//! Gives lexemes their kinds and symbols.

use super::kinds::Kind;
use super::lexemes::{is_in_word, starts_number, unescape};
use super::lexer::{Form, Lexeme, directive_name};
use super::{Dialect, LINE_START};
use crate::languages::symbols::FIRST_HASHED;
use crate::languages::{Space, Tokens, mark};

/// A decimal number below this is its own symbol, counted from here.
const FIRST_DECIMAL: u32 = FIRST_HASHED / 2;

/// Most lexemes are shorter than this, and are looked up with no loop and no call.
const KEY_SIZE: usize = 16;

/// The bits of a key that a lexeme of each length fills.
static KEY_MASKS: [u128; KEY_SIZE] = {
    let mut masks = [0; KEY_SIZE];
    let mut length = 0;
    while length < KEY_SIZE {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

#[derive(Clone, Copy)]
struct Meaning {
    symbol: u32,
    marks: u16,
    kind: Kind,
    /// That of a name that comes next.
    next_space: Space,
}

impl Meaning {
    fn new(kind: Kind, symbol: u32) -> Self {
        let marks = match kind {
            Kind::NUMBER | Kind::STRING => mark::LITERAL,
            Kind::OPEN_BRACE | Kind::PP_IF | Kind::PP_IFDEF | Kind::PP_IFNDEF => mark::BLOCK_START,
            Kind::CLOSE_BRACE | Kind::PP_ENDIF => mark::BLOCK_END,
            _ => 0,
        };
        let next_space = match kind {
            Kind::DOT | Kind::ARROW => Space::Field,
            Kind::STRUCT => Space::Struct,
            Kind::UNION => Space::Union,
            Kind::ENUM => Space::Enum,
            _ => Space::Plain,
        };
        Self { symbol, marks, kind, next_space }
    }

    fn fixed(kind: Kind) -> Self {
        Self::new(kind, kind.0.into())
    }
}

/// A short lexeme, with its space in the last byte, and what it meant when it last came.
#[derive(Clone, Copy)]
struct Slot {
    key: [u64; 2],
    meaning: Meaning,
}

#[derive(Default)]
pub struct Vocabulary {
    /// A cache: what does not fit is worked out again.
    recent: Vec<Slot>,
    met_cpp_keyword: bool,
    /// Whether a name of the file may have an escape such as `\u00e9`.
    has_escapes: bool,
}

impl Vocabulary {
    /// Replaces `kinds` and `tokens` with those of the `lexemes` of the padded `text`.
    pub fn translate(
        &mut self,
        text: &str,
        lexemes: &[Lexeme],
        dialect: Dialect,
        kinds: &mut Vec<Kind>,
        tokens: &mut Tokens,
    ) {
        let slot_count = (lexemes.len() / 2).clamp(64, 4096).next_power_of_two();
        self.recent.clear();
        self.recent.resize(slot_count, Slot { key: [0; 2], meaning: Meaning::fixed(Kind::NONE) });
        self.met_cpp_keyword = false;
        let mut backslashes = memchr::memchr_iter(b'\\', text.as_bytes());
        self.has_escapes = backslashes.any(|at| matches!(text.as_bytes()[at + 1], b'u' | b'U'));
        tokens.clear();
        tokens.spans.extend(lexemes.iter().map(|lexeme| lexeme.span));
        let (mut symbols, mut marks) =
            (std::mem::take(&mut tokens.symbols), std::mem::take(&mut tokens.marks));
        symbols.resize(lexemes.len(), 0);
        marks.resize(lexemes.len(), 0);
        kinds.resize(lexemes.len(), Kind::NONE);

        let mut recent = std::mem::take(&mut self.recent);
        let mut space = Space::Plain;
        let outputs = symbols.iter_mut().zip(&mut marks).zip(kinds);
        for (lexeme, ((symbol, marks), kind)) in lexemes.iter().zip(outputs) {
            let meaning = match short_text(text, lexeme) {
                Some([low, high]) => {
                    // The space is added after hashing, so the hash need not wait for the last token.
                    let slot = &mut recent[(hash(low, high) + space as usize) & (slot_count - 1)];
                    let key = [low, high | (space as u64) << 56];
                    if slot.key[0] != key[0] || slot.key[1] != key[1] {
                        let meaning = self.work_out(text, lexeme, space, dialect, tokens);
                        *slot = Slot { key, meaning };
                    }
                    slot.meaning
                }
                None => self.work_out(text, lexeme, space, dialect, tokens),
            };
            *symbol = meaning.symbol;
            *marks = meaning.marks | (u16::from(lexeme.starts_line) * LINE_START);
            *kind = meaning.kind;
            space = meaning.next_space;
        }
        (tokens.symbols, tokens.marks, self.recent) = (symbols, marks, recent);
    }

    /// Whether the last file had a word that is a keyword only in C++.
    pub fn met_cpp_keyword(&self) -> bool {
        self.met_cpp_keyword
    }

    /// Kept out of the loop above, which it would rob of registers.
    #[inline(never)]
    fn work_out(
        &mut self,
        text: &str,
        lexeme: &Lexeme,
        space: Space,
        dialect: Dialect,
        tokens: &mut Tokens,
    ) -> Meaning {
        let text = &text[lexeme.span.range()];
        let bytes = text.as_bytes();
        match lexeme.form {
            Form::Plain => {}
            Form::Directive => return directive(text, tokens),
            Form::Header => return Meaning::new(Kind::STRING, tokens.constant(bytes)),
            Form::Quoted => {
                let mut meaning = Meaning::new(Kind::STRING, tokens.literal(bytes));
                // Text of several lines is worth showing, even if its statement goes on otherwise.
                if bytes[0] != b'"' && bytes.contains(&b'\n') {
                    meaning.marks |= mark::STATEMENT_END;
                }
                return meaning;
            }
        }
        if starts_number(bytes) {
            return Meaning::new(Kind::NUMBER, number(text, tokens));
        }
        if let Some(kind) = (text.len() <= KEY_SIZE).then(|| Kind::of_spelling(text)).flatten() {
            self.met_cpp_keyword |= kind.is_cpp_only();
            if dialect == Dialect::Cpp || !kind.is_cpp_only() {
                return Meaning::fixed(kind);
            }
        }
        if bytes.len() == 1 && !is_in_word(bytes[0]) {
            return Meaning::new(Kind::STRAY_BYTE, tokens.constant(bytes));
        }
        let kind = if text == "import" { Kind::IMPORT } else { Kind::NAME };
        if self.has_escapes && bytes.contains(&b'\\') {
            return Meaning::new(kind, tokens.parameter(&unescape(text), space));
        }
        Meaning::new(kind, tokens.parameter(text, space))
    }
}

/// Padded with zeros.
#[inline(always)]
fn short_text(text: &str, lexeme: &Lexeme) -> Option<[u64; 2]> {
    let range = lexeme.span.range();
    let mask = KEY_MASKS.get(range.len())?;
    let bytes = text.as_bytes()[range.start..].first_chunk()?;
    let key = u128::from_le_bytes(*bytes) & mask;
    Some([key as u64, (key >> 64) as u64])
}

#[inline(always)]
fn hash(low: u64, high: u64) -> usize {
    const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
    ((low ^ high.rotate_left(29)).wrapping_mul(ODD) >> 52) as usize
}

fn directive(text: &str, tokens: &Tokens) -> Meaning {
    let name = &text[text.len() - directive_name(text.as_bytes()).len()..];
    match Kind::of_spelling(text).or_else(|| Kind::of_spelling(&format!("#{name}"))) {
        Some(kind) => Meaning::fixed(kind),
        None => Meaning::new(Kind::PP_OTHER, tokens.constant(name.as_bytes())),
    }
}

fn number(text: &str, tokens: &Tokens) -> u32 {
    let is_decimal = text == "0" || !text.starts_with('0');
    match text.parse::<u32>() {
        Ok(value) if is_decimal && value < FIRST_DECIMAL && !tokens.options().ignore_literals => {
            FIRST_DECIMAL + value
        }
        _ => tokens.literal(text.as_bytes()),
    }
}

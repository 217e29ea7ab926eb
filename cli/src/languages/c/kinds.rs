//! What a token is. Each operator, keyword and common directive has a kind of its own, which is
//! its symbol too. Baselines depend on those, so no entry may move.

use std::sync::LazyLock;

use hashbrown::HashTable;
use xxhash_rust::xxh3::xxh3_64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Kind(pub u8);

/// Numbers the spellings from 1, and gives each a constant.
macro_rules! named_kinds {
    ($($name:ident $spelling:literal)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Numbers { $($name),* }

        #[allow(dead_code, reason = "some are only ever met inside a range")]
        impl Kind {
            $(pub const $name: Self = Self(Numbers::$name as u8 + 1);)*
        }

        const NAMED: &[&str] = &[$($spelling),*];
    };
}

// What the outline depends on, in runs that it tests by range.
named_kinds! {
    OPEN_PARENTHESIS "(" CLOSE_PARENTHESIS ")" OPEN_BRACE "{" CLOSE_BRACE "}" SEMICOLON ";"
    COMMA "," COLON ":" ASSIGN "=" DOT "." ARROW "->" SCOPE "::" OPEN_BRACKET "["
    CLOSE_BRACKET "]" HASH "#" PASTE "##" MINUS "-"
    RETURN "return" DO "do" ELSE "else" CASE "case" DEFAULT "default"
    STATIC "static" INLINE "inline" EXTERN "extern"
    STRUCT "struct" UNION "union" ENUM "enum" TYPEDEF "typedef"
    CLASS "class" NAMESPACE "namespace" TEMPLATE "template" USING "using" EXPORT "export"
    CATCH "catch" PUBLIC "public" PROTECTED "protected" PRIVATE "private"
    PP_INCLUDE "#include" PP_INCLUDE_NEXT "#include_next" PP_IMPORT "#import"
    PP_IF "#if" PP_IFDEF "#ifdef" PP_IFNDEF "#ifndef"
    PP_ELSE "#else" PP_ELIF "#elif" PP_ELIFDEF "#elifdef" PP_ELIFNDEF "#elifndef"
    PP_ENDIF "#endif" PP_DEFINE "#define" PP_OTHER "#pragma"
}

#[rustfmt::skip]
const CPP_KEYWORDS: &[&str] = &[
    "and", "and_eq", "bitand", "bitor", "co_await", "co_return", "co_yield", "compl", "concept",
    "const_cast", "consteval", "constinit", "decltype", "delete", "dynamic_cast", "explicit",
    "friend", "mutable", "new", "noexcept", "not", "not_eq", "operator", "or", "or_eq",
    "reinterpret_cast", "requires", "static_cast", "this", "throw", "try", "typeid", "typename",
    "virtual", "xor", "xor_eq",
];

/// Types such as `wchar_t` count in C too, so that a copy from one dialect to the other matches.
#[rustfmt::skip]
const SHARED_KEYWORDS: &[&str] = &[
    "_Alignas", "_Alignof", "_Atomic", "_BitInt", "_Bool", "_Complex", "_Generic", "_Imaginary",
    "_Noreturn", "_Pragma", "_Static_assert", "_Thread_local", "alignas", "alignof", "asm", "auto",
    "bool", "break", "char", "char16_t", "char32_t", "char8_t", "const", "constexpr", "continue",
    "defined", "double", "false", "float", "for", "goto", "if", "int", "long", "nullptr",
    "register", "restrict", "short", "signed", "sizeof", "static_assert", "switch", "thread_local",
    "true", "typeof", "typeof_unqual", "unsigned", "void", "volatile", "wchar_t", "while",
];

#[rustfmt::skip]
const OPERATORS: &[&str] = &[
    "!", "!=", "%", "%=", "&", "&&", "&=", "*", "*=", "+", "++", "+=", "--", "-=", "->*", ".*",
    "...", "/", "/=", "<", "<<", "<<=", "<=", "<=>", "==", ">", ">=", ">>", ">>=", "?", "^", "^=",
    "|", "|=", "||", "~",
];

const DIGRAPHS: [(&str, Kind); 6] = [
    ("<%", Kind::OPEN_BRACE),
    ("%>", Kind::CLOSE_BRACE),
    ("<:", Kind::OPEN_BRACKET),
    (":>", Kind::CLOSE_BRACKET),
    ("%:", Kind::HASH),
    ("%:%:", Kind::PASTE),
];

/// All kinds that have a spelling.
struct Spellings {
    kinds: HashTable<(&'static str, Kind)>,
    /// Most words are names, and their [`Self::sketch`] is that of no kind.
    is_sketched: [bool; Self::SKETCHES],
}

impl Spellings {
    const SKETCHES: usize = 1 << 12;

    fn new() -> Self {
        let mut new = Self { kinds: HashTable::new(), is_sketched: [false; Self::SKETCHES] };
        let spellings = [NAMED, CPP_KEYWORDS, SHARED_KEYWORDS, OPERATORS].concat();
        let hash = |(spelling, _): &(&str, Kind)| xxh3_64(spelling.as_bytes());
        for entry in spellings.into_iter().zip((1..).map(Kind)).chain(DIGRAPHS) {
            new.kinds.insert_unique(hash(&entry), entry, hash);
            new.is_sketched[Self::sketch(entry.0)] = true;
        }
        new
    }

    #[inline]
    fn find(&self, spelling: &str) -> Option<Kind> {
        if !self.is_sketched[Self::sketch(spelling)] {
            return None;
        }
        let found = self.kinds.find(xxh3_64(spelling.as_bytes()), |&(known, _)| known == spelling);
        found.map(|&(_, kind)| kind)
    }

    /// A hash of the length and the two ends.
    #[inline]
    fn sketch(spelling: &str) -> usize {
        let bytes = spelling.as_bytes();
        let [first, last] = [bytes.first(), bytes.last()].map(|it| usize::from(*it.unwrap_or(&0)));
        (first << 5 ^ last ^ bytes.len().wrapping_mul(0x295)) % Self::SKETCHES
    }
}

impl Kind {
    pub const NONE: Self = Self(0);
    const FIRST_CPP_KEYWORD: Self = Self(NAMED.len() as u8 + 1);
    const LAST_CPP_KEYWORD: Self = Self((NAMED.len() + CPP_KEYWORDS.len()) as u8);
    const LAST_KEYWORD: Self = Self(Self::LAST_CPP_KEYWORD.0 + SHARED_KEYWORDS.len() as u8);
    pub const STRAY_BYTE: Self = Self(251);
    pub const NUMBER: Self = Self(252);
    /// Characters and headers too.
    pub const STRING: Self = Self(253);
    pub const NAME: Self = Self(254);
    /// The name `import`.
    pub const IMPORT: Self = Self(255);

    /// The kind of a keyword, an operator, a digraph or a directive such as `#if`.
    pub fn of_spelling(spelling: &str) -> Option<Self> {
        static SPELLINGS: LazyLock<Spellings> = LazyLock::new(Spellings::new);
        SPELLINGS.find(spelling)
    }

    pub const fn within(self, first: Self, last: Self) -> bool {
        self.0.wrapping_sub(first.0) <= last.0 - first.0
    }

    pub fn is_name(self) -> bool {
        self.within(Self::NAME, Self::IMPORT)
    }

    pub fn is_literal(self) -> bool {
        self.within(Self::NUMBER, Self::STRING)
    }

    pub const fn is_directive(self) -> bool {
        self.within(Self::PP_INCLUDE, Self::PP_OTHER)
    }

    pub fn is_keyword(self) -> bool {
        self.within(Self::RETURN, Self::PRIVATE)
            || self.within(Self::FIRST_CPP_KEYWORD, Self::LAST_KEYWORD)
    }

    /// Whether C programs may use this keyword as a name.
    pub fn is_cpp_only(self) -> bool {
        self.within(Self::CLASS, Self::PRIVATE)
            || self.within(Self::FIRST_CPP_KEYWORD, Self::LAST_CPP_KEYWORD)
    }

    /// How it changes the number of open parentheses.
    pub fn nesting(self) -> i32 {
        i32::from(self == Self::OPEN_PARENTHESIS) - i32::from(self == Self::CLOSE_PARENTHESIS)
    }
}

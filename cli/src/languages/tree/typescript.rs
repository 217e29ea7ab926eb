use super::javascript::{self, JSX, SHARED};
use super::role::*;
use super::selectors::Rule;
use super::{Grammar, TreeTokenizer};
use crate::languages::{Language, Refusal, Tokenizer, Tokens};

pub static TYPESCRIPT: Language = Language {
    name: "TypeScript",
    extensions: &["ts", "tsx", "mts", "cts"],
    new_tokenizer: || {
        Box::new(Dialects { plain: TreeTokenizer::new(&PLAIN), tsx: TreeTokenizer::new(&TSX) })
    },
};

static PLAIN: Grammar = Grammar {
    parser: || tree_sitter_typescript::LANGUAGE_TYPESCRIPT.into(),
    rules: &[SHARED, TYPES],
    ..javascript::GRAMMAR
};

static TSX: Grammar = Grammar {
    parser: || tree_sitter_typescript::LANGUAGE_TSX.into(),
    rules: &[SHARED, JSX, TYPES],
    ..javascript::GRAMMAR
};

#[rustfmt::skip]
const TYPES: &[Rule] = &[
    (DROPPED, "object_type>',' interface_body>','"),
    (LEADING, "union_type>'|' intersection_type>'&'"),
    (NAME, "type_identifier"),
    (STRING, "template_literal_type"),
    (INTERPOLATION, "template_type"),
    (STATEMENT, "interface_body>* enum_body>* type_alias_declaration>object_type>*"),
    (PREFIX, "method_definition>accessibility_modifier method_definition>override_modifier"),
    (FUNCTION, "public_field_definition>arrow_function"),
    (IMPORT, "import_alias"),
    (LIST, "public_field_definition interface_declaration type_alias_declaration enum_declaration
            object_type function_signature method_signature abstract_method_signature
            index_signature ambient_declaration"),
];

/// `<T>x` is a cast in one and an element in the other.
struct Dialects {
    plain: TreeTokenizer,
    tsx: TreeTokenizer,
}

impl Tokenizer for Dialects {
    fn tokenize(
        &mut self,
        text: &str,
        extension: &str,
        tokens: &mut Tokens,
    ) -> Result<(), Refusal> {
        let is_tsx = extension.eq_ignore_ascii_case("tsx");
        let dialect = if is_tsx { &mut self.tsx } else { &mut self.plain };
        dialect.tokenize(text, extension, tokens)
    }
}

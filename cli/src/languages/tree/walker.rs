//! Walks a syntax tree once, without recursion, and does for each node what its roles ask.

use std::ops::Range;

use tree_sitter::{Node, Tree, TreeCursor};

use super::draft::{CONSTANT, DROPPED, Draft};
use super::literals::{self, Quotes};
use super::role::{self, Roles};
use super::selectors::Selectors;
use super::units::{Function, Units};
use super::{Grammar, cuts, limits};
use crate::languages::tokens::OPTIONAL;
use crate::languages::{Refusal, Space, Tokens, mark};

/// Fewer items are a part of the logic around them, as arguments are.
const LEAST_ITEMS: usize = 4;

/// Fewer values in a row are not what a table is about.
const LEAST_VALUES: usize = 8;

/// A joined string is numbered anew with each piece, so a longer one is several tokens.
const LONGEST_JOINED: usize = 4096;

const ONE_TOKEN: Roles = role::NAME | role::NUMBER | role::VERBATIM;

/// Each of these may go over all of its tokens.
const NESTS: Roles = role::BLOCK
    | role::INDENTED
    | role::FUNCTION
    | role::CALLBACK
    | role::IMPORT
    | role::LIST
    | role::TABLE;

/// A node that has been entered and not yet left.
#[derive(Default)]
struct Frame {
    kind: u16,
    roles: Roles,
    nesting: usize,
    first_token: usize,
    /// The named children that made tokens.
    items: usize,
    /// The last comma among the children, unless an item follows it.
    comma: Option<usize>,
    /// The roles of the last child that made tokens.
    last_child: Roles,
    body: Option<usize>,
    /// A [placeholder](role::PLACEHOLDER) that is all there is so far.
    placeholder: Option<usize>,
}

impl Frame {
    fn is(&self, roles: Roles) -> bool {
        self.roles & roles != 0
    }
}

struct Walker<'a, 'b> {
    source: &'a str,
    grammar: &'b Grammar,
    selectors: &'b Selectors,
    /// Only numbers the symbols.
    tokens: &'b mut Tokens,
    draft: Draft<'a>,
    units: Units,
    /// Starts with two that stand for the root's parent and grandparent.
    frames: Vec<Frame>,
    /// The items of all open tables.
    items: Vec<Range<usize>>,
    /// The open strings, each with its bytes that are no tokens yet.
    strings: Vec<(Quotes, Range<usize>)>,
    /// The position after the last [operator for members](role::BEFORE_MEMBER).
    member: Option<usize>,
    /// Of the last literal.
    spelling: Vec<u8>,
    /// Whether the next piece of a string is a part of the last token.
    joins: bool,
}

pub fn walk<'a>(
    tree: &Tree,
    source: &'a str,
    grammar: &Grammar,
    selectors: &Selectors,
    tokens: &mut Tokens,
) -> Result<Draft<'a>, Refusal> {
    let mut walker = Walker {
        source,
        grammar,
        selectors,
        tokens,
        draft: Draft::new(source),
        units: Units::default(),
        frames: vec![Frame::default(), Frame::default()],
        items: Vec::new(),
        strings: Vec::new(),
        member: None,
        spelling: Vec::new(),
        joins: false,
    };
    let mut cursor = tree.walk();
    loop {
        if walker.visit(&mut cursor)? {
            continue;
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                walker.units.mark(&mut walker.draft, walker.tokens.options());
                return Ok(walker.draft);
            }
            walker.leave();
        }
    }
}

impl Walker<'_, '_> {
    /// Returns whether `cursor` has moved to the node's first child. If not, the node is done.
    fn visit(&mut self, cursor: &mut TreeCursor) -> Result<bool, Refusal> {
        let node = cursor.node();
        let [.., grandparent, parent] = &self.frames[..] else { unreachable!("two stay") };
        let kind = node.kind_id();
        let mut roles = self.selectors.roles(cursor, kind, parent.kind, grandparent.kind);
        if roles & role::UNDECIDED != 0 {
            roles |= (self.grammar.decide)(node, self.source);
        }
        let is_first = self.draft.len() == parent.first_token;
        let follows_string = parent.last_child & role::STRING != 0;
        if roles & role::COMMENT != 0 {
            self.draft.push_comment(node.byte_range());
            return Ok(false);
        }
        if roles & (role::DROPPED | if is_first { role::LEADING } else { role::PLACEHOLDER }) != 0 {
            return Ok(false);
        }
        let nesting = parent.nesting + usize::from(roles & NESTS != 0);
        if nesting > limits::DEEPEST_NESTING {
            return Err(limits::too_deep());
        }
        if parent.is(role::STRING) {
            if roles & role::INTERPOLATION == 0 {
                return Ok(false);
            }
            self.push_text_before(node.byte_range());
        }
        let first_token = self.draft.len();
        self.frames.push(Frame { kind, roles, nesting, first_token, ..Frame::default() });
        if roles & role::STRING != 0 {
            self.joins = roles & role::JOINED != 0 && follows_string;
            self.open_string(node.byte_range(), roles);
        }
        if roles & ONE_TOKEN == 0 && cursor.goto_first_child() {
            return Ok(true);
        }
        if roles & role::STRING == 0 {
            self.push_leaf(node, roles);
        }
        self.leave();
        Ok(false)
    }

    fn push_leaf(&mut self, node: Node, roles: Roles) {
        let whole = self.source.get(node.byte_range()).unwrap_or_default();
        let text = whole.trim_ascii();
        // What the parser made up for a missing token has no text.
        if text.is_empty() {
            return;
        }
        let start = node.start_byte() + whole.len() - whole.trim_ascii_start().len();
        let (symbol, marks) = if roles & (role::NAME | role::KEYWORD) == role::NAME {
            let is_member = roles & role::MEMBER != 0 || self.member == Some(self.draft.len());
            (self.tokens.parameter(text, if is_member { Space::Field } else { Space::Plain }), 0)
        } else if roles & (role::NUMBER | role::VERBATIM) != 0 {
            self.spelling.clear();
            match roles & role::NUMBER {
                0 => literals::spell_verbatim(text, &mut self.spelling),
                _ => literals::spell_number(text, &mut self.spelling),
            }
            (self.tokens.literal(&self.spelling), mark::LITERAL)
        } else {
            (self.tokens.constant(text.as_bytes()), CONSTANT)
        };
        self.draft.push(symbol, marks, start..start + text.len());
        if roles & role::BEFORE_MEMBER != 0 {
            self.member = Some(self.draft.len());
        }
    }

    fn open_string(&mut self, bytes: Range<usize>, roles: Roles) {
        let quotes = Quotes::of(self.source, bytes.clone(), roles & role::RAW != 0);
        self.strings.push((quotes, bytes.clone()));
        if roles & role::FORMAT != 0 {
            for variable in literals::format_variables(&self.source[bytes.clone()]) {
                let variable = bytes.start + variable.start..bytes.start + variable.end;
                self.push_text_before(variable.clone());
                let symbol = self.tokens.parameter(&self.source[variable.clone()], Space::Plain);
                self.draft.push(symbol, 0, variable);
            }
        }
    }

    /// Pushes what the innermost string has before the bytes of `code`, and steps over those.
    fn push_text_before(&mut self, code: Range<usize>) {
        let (quotes, rest) = self.strings.last_mut().expect("a string is open");
        let piece = std::mem::replace(&mut rest.start, code.end)..code.start.min(rest.end);
        let joins = std::mem::take(&mut self.joins) && self.spelling.len() < LONGEST_JOINED;
        if piece.is_empty() {
            return;
        }
        let joined_start = if joins { self.draft.pop() } else { None };
        if joined_start.is_none() {
            self.spelling.clear();
        }
        quotes.spell(self.source, piece.clone(), &mut self.spelling);
        let bytes = joined_start.unwrap_or(piece.start)..piece.end;
        self.draft.push(self.tokens.literal(&self.spelling), mark::LITERAL, bytes);
    }

    fn leave(&mut self) {
        let frame = self.frames.pop().expect("a node is open");
        if frame.is(role::STRING) {
            self.push_text_before(usize::MAX..usize::MAX);
            self.strings.pop();
        }
        if frame.is(role::INDENTED) {
            self.draft.push_dedent();
        }
        let tokens = frame.first_token..self.draft.len();
        if frame.is(role::BODY) {
            self.frames.last_mut().expect("two stay").body = Some(tokens.start);
        }
        if !tokens.is_empty() {
            self.drop_punctuation(&frame, &tokens);
            self.mark_statements(&frame, &tokens);
            self.mark_lists_and_functions(&frame, &tokens);
            self.tell_parent(&frame, tokens);
        }
    }

    fn drop_punctuation(&mut self, frame: &Frame, tokens: &Range<usize>) {
        let least_items = if frame.is(role::TUPLE) { 2 } else { 1 };
        // Only a closing bracket can follow a trailing comma.
        let trailing = frame.comma.filter(|comma| tokens.end - comma <= 2);
        if let Some(comma) = trailing.filter(|_| frame.items >= least_items) {
            self.draft.marks[comma] |= DROPPED;
        }
        if frame.is(role::WRAPPER) && frame.items == 1 && self.is_bracketed(tokens) {
            self.draft.mark_ends(tokens, DROPPED, DROPPED);
        }
        if frame.is(role::OPTIONAL_BRACES) && self.is_bracketed(tokens) {
            self.draft.mark_ends(tokens, OPTIONAL, OPTIONAL);
        }
    }

    fn is_bracketed(&self, tokens: &Range<usize>) -> bool {
        cuts::opens(self.draft.text(tokens.start)) && cuts::closes(self.draft.text(tokens.end - 1))
    }

    fn mark_statements(&mut self, frame: &Frame, tokens: &Range<usize>) {
        if frame.is(role::PREFIX) {
            self.draft.marks[tokens.start] |= mark::STATEMENT_START;
            self.draft.start_statement_with_next();
        } else if frame.is(role::STATEMENT) {
            self.draft.mark_ends(tokens, mark::STATEMENT_START, mark::STATEMENT_END);
        }
        if frame.is(role::BLOCK) && self.draft.marks[tokens.start] & DROPPED == 0 {
            self.draft.mark_ends(tokens, mark::BLOCK_START, mark::BLOCK_END | mark::STATEMENT_END);
        }
        if frame.is(role::INDENTED) {
            self.draft.mark_indented(tokens);
        }
        if frame.is(role::IMPORT) {
            self.draft.mark_all(tokens.clone(), mark::FILLER);
        }
    }

    fn mark_lists_and_functions(&mut self, frame: &Frame, tokens: &Range<usize>) {
        let mut is_list = frame.is(role::LIST);
        if frame.is(role::TABLE) {
            let first_item = self.items.len() - frame.items;
            is_list |= frame.items >= LEAST_ITEMS;
            let (items, options) = (&self.items[first_item..], self.tokens.options());
            let whole = options.whole_tables && cuts::are_bare_values(&self.draft, items);
            cuts::allow_items(&mut self.draft, tokens, items, whole);
            // Without its values, a table would be only its length.
            if whole && options.ignore_literals && frame.items >= LEAST_VALUES {
                self.draft.number_literals_by_text(tokens.clone(), self.tokens);
            }
            self.items.truncate(first_item);
        }
        if frame.is(role::FUNCTION | role::CALLBACK) {
            let body = frame.body.or(frame.is(role::BODY).then_some(tokens.start));
            is_list |= body.is_none();
            if let Some(body) = body {
                let is_callback = !frame.is(role::FUNCTION);
                let function = Function { tokens: tokens.clone(), body, is_callback };
                self.units.add(function, &mut self.draft);
            }
        }
        if is_list {
            self.draft.mark_list(tokens.clone());
        }
    }

    fn tell_parent(&mut self, child: &Frame, tokens: Range<usize>) {
        let parent = self.frames.last_mut().expect("two stay");
        parent.last_child = child.roles;
        if let Some(placeholder) = parent.placeholder.take() {
            self.draft.marks[placeholder] = DROPPED;
        }
        if child.is(role::PLACEHOLDER) {
            parent.placeholder = Some(tokens.start);
        }
        if parent.is(role::UNPARSED) {
            cuts::guess_statement(&mut self.draft, tokens.start);
        }
        if child.is(role::COMMA) {
            parent.comma = Some(tokens.start);
        } else if child.is(role::NAMED) {
            parent.items += 1;
            parent.comma = None;
            if parent.is(role::TABLE) {
                self.items.push(tokens);
            }
        }
    }
}

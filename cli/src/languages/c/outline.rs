//! Finds statements, functions, imports and lists by their punctuation. That needs no types and no
//! macros expanded, and where it is misled a copy is only less tidy. Declarations, directives and
//! the items of an initialiser or enum count as statements.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64};

use super::kinds::Kind;
use super::{LINE_START, OUTER};
use crate::languages::mark::{FILLER, LIST, STATEMENT_END, STATEMENT_START, UNIT_END, UNIT_START};

/// Most tokens call for no step, so this many are looked at at once.
const BLOCK: usize = 64;

/// The longest body of an accessor: `{ this->size_ = size; return *this; }`.
const LONGEST_ACCESSOR: usize = 12;

/// The longest macro that only names a value: `SCREENS(d) (((Display *)(d))->screens)`.
const LONGEST_DEFINITION: usize = 20;

pub fn mark(kinds: &[Kind], marks: &mut [u16]) {
    let mut parser = Parser::new(kinds, marks, Context::Namespace);
    parser.start_statement(0);
    parser.run();
    // What never ends is no statement, such as bare data to be included. It may be cut anywhere.
    let rest = parser.statement..kinds.len();
    parser.mark_all(rest, STATEMENT_START | STATEMENT_END);
}

/// What a pair of braces holds.
#[derive(Clone, Copy, PartialEq)]
enum Context {
    Namespace,
    Type,
    LocalType,
    Block,
    DoBlock,
    List,
}

impl Context {
    fn is_outer(self) -> bool {
        matches!(self, Self::Namespace | Self::Type)
    }
}

/// The file, or a pair of braces in it.
#[derive(Clone, Copy)]
struct Scope {
    context: Context,
    brace: usize,
    /// The index of the scope around it, and how many parentheses were open there.
    outside: usize,
    parentheses: i32,
}

/// What each branch of an `#if` starts from, as each may open a brace that is closed only once.
#[derive(Clone, Copy)]
struct Branch {
    scope: usize,
    parentheses: i32,
}

struct Parser<'a> {
    kinds: &'a [Kind],
    marks: &'a mut [u16],
    /// All so far, so that a branch can go back to one that another has closed.
    scopes: Vec<Scope>,
    scope: usize,
    context: Context,
    branches: Vec<Branch>,
    parentheses: i32,
    /// The first token of the current statement, or the last closing brace in it.
    statement: usize,
    /// The first token of the last outer statement, until that turns out to be a function.
    declaration: Option<usize>,
}

/// Bit `i` is about token `i` of up to [`BLOCK`].
struct Punctuation {
    /// What calls for a step in any context.
    steps: u64,
    opening: u64,
    closing: u64,
}

impl Punctuation {
    #[inline(always)]
    fn of<S: Simd>(simd: S, kinds: &[Kind]) -> Self {
        let mut bytes = [Kind::NONE.0; BLOCK];
        bytes.iter_mut().zip(kinds).for_each(|(byte, kind)| *byte = kind.0);
        let block = u8x64::load_array(simd, bytes);
        let steps = (block - Kind::OPEN_BRACE.0).simd_le(Kind::SEMICOLON.0 - Kind::OPEN_BRACE.0)
            | (block - Kind::PP_INCLUDE.0).simd_le(Kind::PP_OTHER.0 - Kind::PP_INCLUDE.0)
            | block.simd_eq(Kind::COLON.0);
        Self {
            steps: steps.to_bitmask(),
            opening: block.simd_eq(Kind::OPEN_PARENTHESIS.0).to_bitmask(),
            closing: block.simd_eq(Kind::CLOSE_PARENTHESIS.0).to_bitmask(),
        }
    }

    /// How some of the `tokens` change the number of open parentheses.
    #[inline(always)]
    fn nesting(&self, tokens: u64) -> i32 {
        (self.opening & tokens).count_ones() as i32 - (self.closing & tokens).count_ones() as i32
    }
}

fn can_start(kind: Kind) -> bool {
    !matches!(kind, Kind::NONE | Kind::CLOSE_BRACE | Kind::ELSE | Kind::CATCH)
        && !kind.within(Kind::PP_ELSE, Kind::PP_ENDIF)
}

impl<'a> Parser<'a> {
    fn new(kinds: &'a [Kind], marks: &'a mut [u16], context: Context) -> Self {
        Self {
            kinds,
            marks,
            scopes: vec![Scope { context, brace: 0, outside: 0, parentheses: 0 }],
            scope: 0,
            context,
            branches: Vec::new(),
            parentheses: 0,
            statement: 0,
            declaration: None,
        }
    }

    fn kind(&self, i: usize) -> Kind {
        self.kinds.get(i).copied().unwrap_or(Kind::NONE)
    }

    fn mark_all(&mut self, range: Range<usize>, added: u16) {
        self.marks[range].iter_mut().for_each(|marks| *marks |= added);
    }

    fn run(&mut self) {
        dispatch!(Level::new(), simd => {
            let mut i = 0;
            while i < self.kinds.len() {
                i = self.take_block(simd, i);
            }
        });
    }

    /// Takes the steps that the tokens from `base` on call for, and returns where to go on.
    #[inline(always)]
    fn take_block<S: Simd>(&mut self, simd: S, base: usize) -> usize {
        let kinds = &self.kinds[base..self.kinds.len().min(base + BLOCK)];
        let punctuation = Punctuation::of(simd, kinds);
        let mut rest = u64::MAX >> (BLOCK - kinds.len());
        loop {
            let is_in_list = self.context == Context::List;
            let steps = if is_in_list { rest } else { rest & punctuation.steps };
            // Up to the next step, or all if there is none.
            self.parentheses += punctuation.nesting(rest & (steps ^ steps.wrapping_sub(1)));
            if steps == 0 {
                return base + kinds.len();
            }
            let i = base + steps.trailing_zeros() as usize;
            if is_in_list {
                self.marks[i] |= LIST;
            }
            let next = self.step(i, self.kinds[i]) + 1;
            if next - base >= kinds.len() {
                return next;
            }
            rest &= u64::MAX << (next - base);
        }
    }

    /// Returns the last token that it has dealt with.
    fn step(&mut self, i: usize, kind: Kind) -> usize {
        match kind {
            Kind::OPEN_BRACE => self.open_brace(i),
            Kind::CLOSE_BRACE => self.close_brace(i),
            _ if kind.is_directive() => return self.directive(i),
            _ if self.parentheses > 0 => {}
            Kind::SEMICOLON if self.context.is_outer() => self.end_declaration(i),
            Kind::SEMICOLON | Kind::COMMA => self.end_statement(i),
            Kind::COLON if self.is_label(i) => self.start_statement(i + 1),
            _ => {}
        }
        i
    }

    fn start_statement(&mut self, i: usize) {
        self.statement = i;
        self.parentheses = 0;
        if self.context.is_outer() {
            self.start_declaration();
        } else if can_start(self.kind(i)) {
            self.marks[i] |= STATEMENT_START;
            if self.kind(i) == Kind::USING && self.context == Context::Block {
                self.mark_if_import(i);
            }
        }
    }

    fn end_statement(&mut self, i: usize) {
        self.marks[i] |= STATEMENT_END;
        self.start_statement(i + 1);
    }

    /// Prototypes and fields are data: they have a type and a name, and compute nothing.
    fn end_declaration(&mut self, semicolon: usize) {
        let declaration = &self.kinds[self.statement..semicolon];
        // After a parenthesis, `=` gives a default argument or makes a method pure.
        let telling =
            declaration.iter().find(|&&it| matches!(it, Kind::ASSIGN | Kind::OPEN_PARENTHESIS));
        if declaration.len() >= 2 && telling != Some(&Kind::ASSIGN) {
            self.mark_all(self.statement..semicolon + 1, LIST);
        }
        self.end_statement(semicolon);
    }

    fn start_declaration(&mut self) {
        while let Some(end) = self.after_bare_macro(self.statement) {
            self.marks[self.statement] |= STATEMENT_START | OUTER;
            self.marks[end - 1] |= STATEMENT_END;
            self.statement = end;
        }
        let start = self.statement;
        self.declaration = Some(start);
        if !can_start(self.kind(start)) {
            return;
        }
        self.mark_if_import(start);
        // A function is no less a copy for having become static.
        for i in start..self.kinds.len() {
            self.marks[i] |= STATEMENT_START | OUTER;
            if !self.kind(i).within(Kind::STATIC, Kind::EXTERN) {
                break;
            }
        }
    }

    /// The end of a macro that needs no semicolon, like `__BEGIN_DECLS` or `DEFINE(x)`.
    fn after_bare_macro(&self, start: usize) -> Option<usize> {
        if !self.kind(start).is_name() {
            return None;
        }
        let is_call = self.kind(start + 1) == Kind::OPEN_PARENTHESIS;
        let mut end = start + 1 + usize::from(is_call);
        let mut open = i32::from(is_call);
        while open > 0 {
            let kind = *self.kinds.get(end)?;
            if kind.within(Kind::OPEN_BRACE, Kind::SEMICOLON) || kind.is_directive() {
                return None;
            }
            open += kind.nesting();
            end += 1;
        }
        let next = self.kind(end);
        let declares = next.within(Kind::STATIC, Kind::USING) || next.is_directive();
        let is_bare = declares || (is_call && (next.is_name() || next.is_keyword()));
        (is_bare && self.marks[end] & LINE_START != 0).then_some(end)
    }

    /// `using std::swap;`, `using namespace std;`, `import std;`, `export import :part;`
    fn mark_if_import(&mut self, start: usize) {
        let keyword = start + usize::from(self.kind(start) == Kind::EXPORT);
        if !matches!(self.kind(keyword), Kind::USING | Kind::IMPORT) {
            return;
        }
        let in_import = |kind: &&Kind| {
            matches!(**kind, Kind::NAME | Kind::NAMESPACE | Kind::SCOPE)
                || matches!(**kind, Kind::DOT | Kind::COLON | Kind::COMMA)
                || kind.is_literal()
        };
        let last = keyword + 1 + self.kinds[keyword + 1..].iter().take_while(in_import).count();
        if self.kind(last) == Kind::SEMICOLON {
            self.mark_import(start..last + 1);
        }
    }

    fn is_label(&self, colon: usize) -> bool {
        match self.kind(self.statement) {
            Kind::CASE | Kind::DEFAULT => true,
            _ if colon != self.statement + 1 => false,
            first if first.is_name() => !self.context.is_outer(),
            first => first.within(Kind::PUBLIC, Kind::PRIVATE),
        }
    }

    fn context_of_brace(&self, brace: usize) -> Context {
        let head = &self.kinds[self.statement.min(brace)..brace];
        let is_outer = self.context.is_outer();
        match head {
            _ if self.context == Context::List => return Context::List,
            [.., Kind::ASSIGN] => return Context::List,
            [.., Kind::DO] => return Context::DoBlock,
            [Kind::NAMESPACE, ..] | [Kind::INLINE, Kind::NAMESPACE, ..] if is_outer => {
                return Context::Namespace;
            }
            // The body of a function whose parameters are declared in the old style.
            [] => return Context::Block,
            _ => {}
        }
        let of_type = if is_outer { Context::Type } else { Context::LocalType };
        // After the end of a condition, of parameters, or of a member's initialiser.
        let closes = |&kind: &Kind| matches!(kind, Kind::CLOSE_PARENTHESIS | Kind::CLOSE_BRACE);
        let closed = head.iter().rposition(closes).map_or(0, |last| last + 1);
        let is_tag = |&kind: &Kind| matches!(kind, Kind::STRUCT | Kind::UNION | Kind::CLASS);
        let has_attribute = |start: &[Kind]| {
            is_tag(&start[0]) && start[1].is_name() && start[2] == Kind::OPEN_PARENTHESIS
        };
        if head[closed..].contains(&Kind::ENUM) {
            Context::List
        } else if head[closed..].iter().any(is_tag) {
            of_type
        } else if is_outer && head.windows(3).take(2).any(has_attribute) {
            Context::Type
        } else if is_outer && closed == 0 {
            Context::Namespace
        } else {
            Context::Block
        }
    }

    fn enter(&mut self, scope: usize) {
        self.scope = scope;
        self.context = self.scopes[scope].context;
    }

    fn open_brace(&mut self, brace: usize) {
        let context = self.context_of_brace(brace);
        let parentheses = self.parentheses;
        self.scopes.push(Scope { context, brace, outside: self.scope, parentheses });
        self.enter(self.scopes.len() - 1);
        self.start_statement(brace + 1);
    }

    fn close_brace(&mut self, i: usize) {
        let closed = self.scopes[self.scope];
        if self.scope > 0 {
            self.enter(closed.outside);
            self.parentheses = closed.parentheses;
        }
        self.statement = i;
        let next = self.kind(i + 1);
        let goes_on =
            matches!(next, Kind::COMMA | Kind::DOT | Kind::CLOSE_PARENTHESIS | Kind::OPEN_BRACE);
        if goes_on || !matches!(closed.context, Context::Block | Context::Namespace) {
            return;
        }
        if closed.context == Context::Block && self.context.is_outer() {
            self.end_function(closed.brace, i + usize::from(next == Kind::SEMICOLON));
        }
        if next != Kind::SEMICOLON && (self.parentheses <= 0 || self.context.is_outer()) {
            self.end_statement(i);
        }
    }

    fn end_function(&mut self, brace: usize, last: usize) {
        let Some(first) = self.declaration.take().filter(|&first| first <= brace) else { return };
        self.marks[first] |= UNIT_START;
        self.marks[last] |= UNIT_END;
        // An accessor moves a value, and neither calls nor decides.
        let body = &self.kinds[brace + 1..last];
        if body.len() <= LONGEST_ACCESSOR && !body.contains(&Kind::OPEN_PARENTHESIS) {
            self.mark_all(first..last + 1, LIST);
        }
    }

    /// Returns the last token of the directive.
    fn directive(&mut self, start: usize) -> usize {
        let length = self.marks[start + 1..].iter().position(|marks| marks & LINE_START != 0);
        let end = length.map_or(self.kinds.len(), |length| start + 1 + length);
        let (kind, body) = (self.kind(start), &self.kinds[start + 1..end]);
        if body.iter().any(|kind| kind.within(Kind::OPEN_BRACE, Kind::SEMICOLON)) {
            Parser::new(body, &mut self.marks[start + 1..end], Context::Block).run();
        } else if kind == Kind::PP_DEFINE && body.len() <= LONGEST_DEFINITION {
            self.mark_all(start..end, LIST);
        }
        if kind.within(Kind::PP_INCLUDE, Kind::PP_IMPORT) {
            self.mark_include(start..end);
        }
        let has_left_scope = self.follow_branches(kind);
        if start == self.statement || has_left_scope {
            if kind.within(Kind::PP_IF, Kind::PP_ELIFNDEF) {
                self.start_statement(end);
            } else {
                self.end_statement(end - 1);
            }
        }
        end - 1
    }

    /// Returns whether a new branch leaves the scope that the last one ended in.
    fn follow_branches(&mut self, kind: Kind) -> bool {
        let scope = self.scope;
        if kind.within(Kind::PP_IF, Kind::PP_IFNDEF) {
            self.branches.push(Branch { scope, parentheses: self.parentheses });
        } else if kind == Kind::PP_ENDIF {
            self.branches.pop();
        } else if kind.within(Kind::PP_ELSE, Kind::PP_ELIFNDEF)
            && let Some(&branch) = self.branches.last()
        {
            self.enter(branch.scope);
            self.parentheses = branch.parentheses;
        }
        self.scope != scope
    }

    /// The `#if`, `#else` and `#endif` around an include are part of it.
    fn mark_include(&mut self, Range { mut start, end }: Range<usize>) {
        while start > 0 && self.marks[start - 1] & FILLER == 0 {
            let line = self.marks[..start].iter().rposition(|marks| marks & LINE_START != 0);
            match line {
                Some(line) if self.kind(line).within(Kind::PP_IF, Kind::PP_ELIFNDEF) => {
                    start = line
                }
                _ => break,
            }
        }
        let endifs = self.kinds[end..].iter().take_while(|&&kind| kind == Kind::PP_ENDIF).count();
        self.mark_import(start..end + endifs);
    }

    /// So is the guard of a header that starts with an import.
    fn mark_import(&mut self, Range { start, end }: Range<usize>) {
        let guard = [Kind::PP_IFNDEF, Kind::NAME, Kind::PP_DEFINE, Kind::NAME];
        let is_guarded = self.kinds[..start].ends_with(&guard);
        self.mark_all(if is_guarded { start - guard.len() } else { start }..end, FILLER);
    }
}

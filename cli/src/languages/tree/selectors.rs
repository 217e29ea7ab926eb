//! Finds a node's roles by its kind and its place.

use std::num::NonZeroU16;

use tree_sitter::{Language, TreeCursor};

use super::role::{self, Roles};

/// Roles, and the nodes that have them as selectors with spaces between:
///
/// | selector | nodes |
/// | --- | --- |
/// | `block` | those of that kind |
/// | `';'` | that keyword or punctuation |
/// | `block>';'`, `class>block>';'` | the same, with that parent and grandparent |
/// | `block>*` | the named children of a block |
/// | `call>.name` | the child in that field |
/// | `!for>';'` | takes the roles away that an earlier selector gave |
pub type Rule = (Roles, &'static str);

/// The kind of a syntax error, which no grammar lists.
const ERROR: u16 = u16::MAX;

pub struct Selectors {
    /// By kind.
    roles: Vec<Roles>,
    /// By the kind of the parent.
    child_rules: Vec<Vec<ChildRule>>,
}

struct ChildRule {
    child: Child,
    grandparent: Option<u16>,
    roles: Roles,
    takes_away: bool,
}

enum Child {
    Named,
    OfKind(u16),
    InField(NonZeroU16),
}

impl Selectors {
    /// Panics if a selector names what the grammar lacks, as it may after an upgrade.
    pub fn new(language: &Language, rules: &[&[Rule]]) -> Self {
        let kinds = 0..language.node_kind_count() as u16;
        let named = |kind| if language.node_kind_is_named(kind) { role::NAMED } else { 0 };
        let mut selectors = Self {
            roles: kinds.clone().map(named).collect(),
            child_rules: kinds.map(|_| Vec::new()).collect(),
        };
        selectors.add(language, role::COMMA, "','");
        for &(roles, list) in rules.iter().copied().flatten() {
            list.split_whitespace().for_each(|selector| selectors.add(language, roles, selector));
        }
        selectors
    }

    fn add(&mut self, language: &Language, roles: Roles, selector: &str) {
        let kind = |name: &str| {
            let kind = language.id_for_node_kind(name.trim_matches('\''), !name.starts_with('\''));
            assert!(kind != 0, "the grammar has no {name}");
            kind
        };
        let field = |name| language.field_id_for_name(name).expect("the grammar has the field");
        let path = selector.trim_start_matches('!');
        // Quoted punctuation may hold a `>` of its own.
        let last_step = path[..path.find('\'').unwrap_or(path.len())].rfind('>');
        let Some(last_step) = last_step else {
            self.roles[usize::from(kind(path))] |= roles;
            return;
        };
        let child = match &path[last_step + 1..] {
            "*" => Child::Named,
            name if name.starts_with('.') => Child::InField(field(&name[1..])),
            name => Child::OfKind(kind(name)),
        };
        let mut ancestors = path[..last_step].rsplit('>').map(kind);
        let (parent, grandparent) =
            (ancestors.next().expect("a split is not empty"), ancestors.next());
        let rule = ChildRule { child, grandparent, roles, takes_away: selector.starts_with('!') };
        self.child_rules[usize::from(parent)].push(rule);
    }

    /// The roles of the node at `cursor`, given the kinds of it and of the two above it.
    pub fn roles(&self, cursor: &TreeCursor, kind: u16, parent: u16, grandparent: u16) -> Roles {
        let of_error = if kind == ERROR { role::UNPARSED | role::NAMED } else { 0 };
        let mut roles = self.roles.get(usize::from(kind)).copied().unwrap_or(of_error);
        for rule in self.child_rules.get(usize::from(parent)).into_iter().flatten() {
            let applies = rule.grandparent.is_none_or(|wanted| wanted == grandparent)
                && match rule.child {
                    Child::Named => roles & role::NAMED != 0,
                    Child::OfKind(wanted) => wanted == kind,
                    Child::InField(wanted) => cursor.field_id() == Some(wanted),
                };
            if applies {
                roles = if rule.takes_away { roles & !rule.roles } else { roles | rule.roles };
            }
        }
        roles
    }
}

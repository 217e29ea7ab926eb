//! The names that a copy changes.

use std::fmt::{self, Display};

use setpm::Pair;

use super::{Inert, JsonString};
use crate::languages::Names;

/// Enough to tell what kind of copy it is. JSON has them all.
pub const MOST_NAMES_SHOWN: usize = 4;

/// In the order in which the old names first come in their file.
pub struct Renaming<'a>(Vec<Change<'a>>);

struct Change<'a> {
    /// As in `.size` or `struct node`, if the spelling is also renamed in another way.
    prefix: &'static str,
    old: &'a str,
    new: &'a str,
}

impl<'a> Renaming<'a> {
    pub fn new(mut pairs: Vec<Pair>, from: &'a Names, to: &'a Names) -> Self {
        pairs.sort_unstable_by_key(|pair| (from.namesake(pair.from), from.space(pair.from) as u8));
        let mut changes = Vec::new();
        for namesakes in pairs.chunk_by(|a, b| from.namesake(a.from) == from.namesake(b.from)) {
            let first = to.namesake(namesakes[0].to);
            let go_apart = namesakes.iter().any(|pair| to.namesake(pair.to) != first);
            for pair in if go_apart { namesakes } else { &namesakes[..1] } {
                let prefix = if go_apart { from.space(pair.from).prefix() } else { "" };
                let (old, new) = (from.text(pair.from), to.text(pair.to));
                changes.extend((old != new).then_some(Change { prefix, old, new }));
            }
        }
        Self(changes)
    }

    /// `a -> x, b -> y`, cut short after `most` names, or `same names`.
    pub fn text(&self, most: usize) -> impl Display {
        AsText(&self.0, most)
    }

    /// `{"a": "x", "b": "y"}`
    pub fn json(&self) -> impl Display {
        AsJson(&self.0)
    }
}

struct AsText<'a>(&'a [Change<'a>], usize);

impl Display for AsText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let &Self(changes, most) = self;
        for (index, Change { prefix, old, new }) in changes.iter().take(most).enumerate() {
            let comma = if index == 0 { "" } else { ", " };
            write!(f, "{comma}{prefix}{} -> {prefix}{}", Inert(old), Inert(new))?;
        }
        match changes.len() {
            0 => f.write_str("same names"),
            count if count > most => write!(f, " and {} more", count - most),
            _ => Ok(()),
        }
    }
}

struct AsJson<'a>(&'a [Change<'a>]);

impl Display for AsJson<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("{")?;
        for (index, &Change { prefix, old, new }) in self.0.iter().enumerate() {
            let comma = if index == 0 { "" } else { ", " };
            let [old, new] = [old, new].map(|name| [prefix, name].concat());
            write!(f, "{comma}{}: {}", JsonString(&old), JsonString(&new))?;
        }
        f.write_str("}")
    }
}

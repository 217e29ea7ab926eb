//! The names of one file, each of which is a parameter.

use hashbrown::HashTable;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::symbols::FIRST_PARAMETER;

/// A field, a tag and a variable may be spelt alike and still be renamed apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    Plain,
    /// After `.` or `->`.
    Field,
    Struct,
    Union,
    Enum,
}

impl Space {
    /// What tells a name from others of its spelling in a report.
    pub fn prefix(self) -> &'static str {
        match self {
            Self::Plain => "",
            Self::Field => ".",
            Self::Struct => "struct ",
            Self::Union => "union ",
            Self::Enum => "enum ",
        }
    }
}

/// Entry `i` of each list is about the parameter `FIRST_PARAMETER + i`.
#[derive(Clone, Default)]
pub struct Names {
    texts: String,
    ends: Vec<usize>,
    spaces: Vec<Space>,
    spellings: Vec<u32>,
}

impl Names {
    pub fn text(&self, parameter: u32) -> &str {
        let index = index_of(parameter);
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.texts[start..self.ends[index]]
    }

    pub fn space(&self, parameter: u32) -> Space {
        self.spaces[index_of(parameter)]
    }

    /// A hash of each name's text and space, as the library takes them.
    pub fn spellings(&self) -> &[u32] {
        &self.spellings
    }
}

fn index_of(parameter: u32) -> usize {
    (parameter - FIRST_PARAMETER) as usize
}

/// Gives a name the parameter that it had before, or the next one.
#[derive(Default)]
pub struct Interner {
    pub names: Names,
    parameters: HashTable<u32>,
}

impl Interner {
    pub fn parameter(&mut self, text: &str, space: Space) -> u32 {
        let names = &mut self.names;
        let spelling = xxh3_64_with_seed(text.as_bytes(), space as u64) as u32;
        // The table reads both ends of its hash.
        let widen = |spelling: u32| u64::from(spelling) << 32 | u64::from(spelling);
        let is_same = |&known: &u32| names.space(known) == space && names.text(known) == text;
        if let Some(&known) = self.parameters.find(widen(spelling), is_same) {
            return known;
        }
        let parameter = FIRST_PARAMETER + names.ends.len() as u32;
        names.texts.push_str(text);
        names.ends.push(names.texts.len());
        names.spaces.push(space);
        names.spellings.push(spelling);
        let rehash = |&known: &u32| widen(names.spellings[index_of(known)]);
        self.parameters.insert_unique(widen(spelling), parameter, rehash);
        parameter
    }

    pub fn clear(&mut self) {
        // Clearing takes time by the table's capacity, which one huge file must not set for all.
        let count = self.parameters.len();
        self.parameters.clear();
        self.parameters.shrink_to(4 * count.max(256), |_| unreachable!("the table is empty"));
        self.names.texts.clear();
        self.names.ends.clear();
        self.names.spaces.clear();
        self.names.spellings.clear();
    }
}

//! The names of one file, each of which is a parameter.

use hashbrown::HashTable;
use xxhash_rust::xxh3::xxh3_64;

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
    ends: Vec<u32>,
    spaces: Vec<Space>,
    spellings: Vec<u32>,
    namesakes: Vec<u32>,
}

impl Names {
    pub fn text(&self, parameter: u32) -> &str {
        let index = index_of(parameter);
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.texts[start as usize..self.ends[index] as usize]
    }

    pub fn space(&self, parameter: u32) -> Space {
        self.spaces[index_of(parameter)]
    }

    /// The first parameter with the same text, in any space.
    pub fn namesake(&self, parameter: u32) -> u32 {
        self.namesakes[index_of(parameter)]
    }

    pub fn spelling(&self, parameter: u32) -> u32 {
        self.spellings[index_of(parameter)]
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
        let hash = xxh3_64(text.as_bytes()) as u32;
        // The table reads both ends of its hash.
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let parameter = FIRST_PARAMETER + names.ends.len() as u32;
        let mut namesake = parameter;
        for &known in self.parameters.iter_hash(widen(hash)) {
            if names.text(known) == text {
                if names.space(known) == space {
                    return known;
                }
                namesake = namesake.min(known);
            }
        }
        names.texts.push_str(text);
        names.ends.push(names.texts.len() as u32);
        names.spaces.push(space);
        names.spellings.push(hash ^ space as u32);
        names.namesakes.push(namesake);
        let rehash = |&known: &u32| widen(names.spelling(known) ^ names.space(known) as u32);
        self.parameters.insert_unique(widen(hash), parameter, rehash);
        parameter
    }

    /// The names without the table that finds them.
    pub fn frozen(&self) -> Self {
        Self { names: self.names.clone(), parameters: HashTable::new() }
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
        self.names.namesakes.clear();
    }
}

//! How an index was made. Every search reads this, so it is small.

use std::path::{Component, Path, PathBuf};

use encoding_rs::Encoding;
use serde_json::{Value, json};

use crate::input::name_of;
use crate::languages::Options;
use crate::program::{Result, fail};

/// Of all the data that the command keeps in an index.
const VERSION: u64 = 1;

/// The options that change a file's string, and so must be the same for the index and a query.
#[derive(Clone, Copy, PartialEq)]
pub struct Tokenizing {
    pub ignore_literals: bool,
    pub min_variety: Option<usize>,
}

impl Tokenizing {
    pub fn options(self) -> Options {
        Options {
            ignore_literals: self.ignore_literals,
            heed_switches: true,
            whole_tables: self.min_variety.is_none(),
            drop_optional: false,
        }
    }

    /// Fails unless `wanted` are these, with which the index at `path` was made.
    pub fn check(self, wanted: Self, path: &Path) -> Result<()> {
        let made = match (self.ignore_literals, wanted.ignore_literals, self.min_variety) {
            _ if self == wanted => return Ok(()),
            (true, false, _) => "with --ignore-literals".to_owned(),
            (false, true, _) => "without --ignore-literals".to_owned(),
            (_, _, Some(variety)) => format!("with --min-variety {variety}"),
            (_, _, None) => "without --min-variety".to_owned(),
        };
        fail!("{} was made {made}; do the same here, or make another index", name_of(path))
    }
}

#[derive(Clone, PartialEq)]
pub struct Settings {
    /// The one that read the files. Another may cut them into other tokens.
    pub release: String,
    pub tokenizing: Tokenizing,
    pub encoding: Option<&'static Encoding>,
    /// The way from the index's folder to the one in which its relative paths start.
    pub folder: String,
    /// The identity of the layer that this one updates, unless it is complete.
    pub base: Option<String>,
}

impl Settings {
    pub fn to_bytes(&self) -> Vec<u8> {
        let settings = json!({
            "version": VERSION,
            "release": self.release,
            "ignore_literals": self.tokenizing.ignore_literals,
            "min_variety": self.tokenizing.min_variety,
            "encoding": self.encoding.map(Encoding::name),
            "folder": self.folder,
            "base": self.base,
        });
        settings.to_string().into_bytes()
    }

    pub fn from_bytes(bytes: &[u8]) -> setpm::Result<Self> {
        let value: Value = serde_json::from_slice(bytes).unwrap_or_default();
        match value["version"].as_u64() {
            Some(VERSION) => Self::from_json(&value).ok_or(setpm::Error::IndexDamaged),
            Some(later) if later > VERSION => Err(setpm::Error::IndexTooNew),
            _ => Err(setpm::Error::IndexDamaged),
        }
    }

    fn from_json(value: &Value) -> Option<Self> {
        let text = |key: &str| value[key].as_str().map(str::to_owned);
        Some(Self {
            release: text("release")?,
            tokenizing: Tokenizing {
                ignore_literals: value["ignore_literals"].as_bool()?,
                min_variety: value["min_variety"].as_u64().map(|variety| variety as usize),
            },
            encoding: text("encoding").and_then(|name| Encoding::for_label(name.as_bytes())),
            folder: text("folder")?,
            base: text("base"),
        })
    }
}

/// The way from one folder to another. Both are absolute, and free of links.
pub fn way_between(from: &Path, to: &Path) -> String {
    let common = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    let up = from.components().skip(common).map(|_| Component::ParentDir);
    // With nothing in common, as on two drives, the root of `to` replaces the way up.
    name_of(&up.chain(to.components().skip(common)).collect::<PathBuf>())
}

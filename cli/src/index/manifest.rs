//! What an update must know of every file. No search reads it.

use std::collections::BTreeMap;
use std::fs::Metadata;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use setpm::Result;
use xxhash_rust::xxh3::xxh3_64;

use super::bytes::{Compressor, Input, put_text};

#[derive(Clone, Copy, PartialEq)]
pub struct Entry {
    pub stamp: Stamp,
    /// These two are of the decoded text.
    pub checksum: u64,
    pub size: u64,
    pub tokens: u64,
}

/// By the name of each file's document.
#[derive(Default, PartialEq)]
pub struct Manifest(pub BTreeMap<Vec<u8>, Entry>);

impl Manifest {
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let (mut content, mut bytes) = (Vec::new(), Vec::new());
        for (name, &Entry { stamp, checksum, size, tokens }) in &self.0 {
            put_text(&mut content, name);
            content.extend([stamp.0, checksum, size, tokens].map(u64::to_le_bytes).as_flattened());
        }
        Compressor::default().put_frame(&mut bytes, &content)?;
        Ok(bytes)
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let content = Input(bytes).frame()?;
        let (mut input, mut entries) = (Input(&content), Vec::new());
        while !input.0.is_empty() {
            let (name, stamp) = (input.bytes()?.to_vec(), Stamp(input.number()?));
            let (checksum, size, tokens) = (input.number()?, input.number()?, input.number()?);
            entries.push((name, Entry { stamp, checksum, size, tokens }));
        }
        Ok(Self(entries.into_iter().collect()))
    }

    /// The files of which `other` lacks the text, as it has none of that name or another.
    pub fn not_in<'a>(&'a self, other: &Self) -> impl Iterator<Item = (&'a [u8], &'a Entry)> {
        let entries = self.0.iter().map(|(name, entry)| (&name[..], entry));
        entries
            .filter(|&(name, own)| other.0.get(name).is_none_or(|it| it.checksum != own.checksum))
    }
}

/// A hash of what the system says about a file, which changes when its content does.
#[derive(Clone, Copy, PartialEq)]
pub struct Stamp(u64);

impl Stamp {
    const UNKNOWN: Self = Self(0);

    /// `metadata` was taken after `now`, and the file will be read after that.
    pub fn of(metadata: &Metadata, now: SystemTime) -> Self {
        let since_epoch = |time: SystemTime| time.duration_since(UNIX_EPOCH).ok();
        let Some(modified) = metadata.modified().ok().and_then(since_epoch) else {
            return Self::UNKNOWN;
        };
        let (changed, inode) = last_change_and_inode(metadata).unwrap_or((modified, 0));
        // A second write within one tick of the file system's clock would leave the times as they are.
        let tick = Duration::from_millis(if changed.subsec_nanos() == 0 { 2050 } else { 50 });
        if since_epoch(now).is_none_or(|now| now.saturating_sub(changed) < tick) {
            return Self::UNKNOWN;
        }
        let facts = [metadata.len().into(), modified.as_nanos(), changed.as_nanos(), inode.into()];
        Self(xxh3_64(facts.map(u128::to_le_bytes).as_flattened()))
    }

    pub fn vouches_for(self, earlier: Self) -> bool {
        self != Self::UNKNOWN && self == earlier
    }
}

/// No program can set these back, as `cp -p` and `tar` do with the time of the last write.
#[cfg(unix)]
fn last_change_and_inode(metadata: &Metadata) -> Option<(Duration, u64)> {
    use std::os::unix::fs::MetadataExt;
    let changed = Duration::new(metadata.ctime().try_into().ok()?, metadata.ctime_nsec() as u32);
    Some((changed, metadata.ino()))
}

#[cfg(not(unix))]
fn last_change_and_inode(_: &Metadata) -> Option<(Duration, u64)> {
    None
}

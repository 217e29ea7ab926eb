//! The calls of the library.

use setpm::{Alignments, CloneOptions, Clones};

use super::group::Group;
use super::settings::Settings;
use crate::input::Corpus;
use crate::output::Progress;
use crate::program::Result;

/// Enough to join a function to its family, and few enough that pairs grow only as functions do.
const NEIGHBOURS: usize = 5;

pub enum Found {
    Exact(Clones),
    /// Families of functions that match.
    EqualUnits(Alignments),
    Edited {
        pairs: Alignments,
        /// `None` if nothing needs them.
        families: Option<Alignments>,
    },
}

impl Found {
    pub fn search(corpus: &Corpus, settings: &Settings) -> Result<Self> {
        let options = &CloneOptions::default()
            .threads(settings.reading.threads)
            .classes(true)
            .owners(corpus.owners.clone())
            .across_documents(settings.across_files || settings.across_paths)
            .min_variety(settings.min_variety())
            .skip_renamed_lists(settings.min_variety.is_none())
            .skip_overlapping(settings.skip_overlapping);
        let (strings, length) = (&corpus.strings, settings.min_length);
        let progress = Progress::new("searching");
        let update = |done, total| progress.update(done, total);
        let similarity = settings.similarity.unwrap_or(1.0);
        let pairs = if settings.units {
            setpm::find_near_units_with_progress(
                strings, length, similarity, NEIGHBOURS, options, update,
            )?
        } else if settings.similarity.is_some() {
            setpm::find_near_clones_with_progress(strings, length, similarity, options, update)?
        } else {
            let clones = setpm::find_clones_with_progress(strings, length, options, update)?;
            return Ok(Self::Exact(clones));
        };

        let families = || pairs.families(strings, similarity);
        if settings.similarity.is_none() {
            return Ok(Self::EqualUnits(families()?));
        }
        let prints_text = !settings.json && !settings.summary;
        let is_for_reading = prints_text || settings.html.is_some() || settings.sarif.is_some();
        let is_needed = settings.needs_statements() || (is_for_reading && !settings.only_forgotten);
        Ok(Self::Edited { families: is_needed.then(families).transpose()?, pairs })
    }

    /// Exact groups, or pairs.
    pub fn groups(&self) -> Vec<Group<'_>> {
        match self {
            Self::Exact(clones) => clones.iter().map(Group::exact).collect(),
            Self::EqualUnits(families) => {
                Group::families(families).into_iter().map(Group::without_diffs).collect()
            }
            Self::Edited { pairs, .. } => Group::pairs(pairs),
        }
    }

    pub fn families(&self) -> Option<Vec<Group<'_>>> {
        match self {
            Self::Edited { families, .. } => families.as_ref().map(Group::families),
            _ => None,
        }
    }
}

//! The calls of the library.

use setpm::{Alignments, Clones};

use super::group::Group;
use super::indexed;
use super::settings::Settings;
use crate::index::SavedIndex;
use crate::input::Corpus;
use crate::output::Progress;
use crate::program::Result;

/// Enough to join a function to its family, and few enough that pairs grow only as functions do.
const NEIGHBOURS: usize = 5;

pub enum Found {
    Exact(Clones),
    /// Families of functions that match.
    EqualUnits(Alignments),
    /// Exact pairs, each of a given file and a stored one.
    Stored(Alignments),
    Edited {
        pairs: Alignments,
        /// `None` if nothing needs them.
        families: Option<Alignments>,
    },
}

impl Found {
    pub fn search(corpus: &Corpus, settings: &Settings) -> Result<Self> {
        let options = &settings
            .clone_options()
            .threads(settings.reading.threads)
            .classes(true)
            .owners(corpus.owners.clone())
            .across_documents(settings.across_files || settings.across_paths);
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

        match settings.similarity {
            Some(similarity) => Self::edited(pairs, similarity, corpus, settings),
            None => Ok(Self::EqualUnits(pairs.families(strings, similarity)?)),
        }
    }

    /// Adds the stored files that have copies to `corpus`.
    pub fn in_index(saved: &SavedIndex, corpus: &mut Corpus, settings: &Settings) -> Result<Self> {
        let pairs = indexed::search(saved, corpus, settings)?;
        match settings.similarity {
            Some(similarity) => Self::edited(pairs, similarity, corpus, settings),
            None => Ok(Self::Stored(pairs)),
        }
    }

    fn edited(
        pairs: Alignments,
        similarity: f64,
        corpus: &Corpus,
        settings: &Settings,
    ) -> Result<Self> {
        let families = || pairs.families(&corpus.strings, similarity);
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
            Self::Stored(pairs) => Group::by_first(pairs),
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

//! The promises of a clone search, and renamings between fragments.

use arbitrary::Arbitrary;
use setpm::Fragment;

use crate::c::*;
use crate::definition;
use crate::input::{Built, Cut, Source, handles, mixed};
use crate::promises::Corpus;
use crate::verdict::judge;

const MOST_DOCUMENTS: usize = 4;

type Group = Vec<Fragment>;

fn corpus_of(documents: &[Built]) -> Corpus<'_> {
    Corpus(documents.iter().map(|built| (&built.sets, built.first_parameter)).collect())
}

fn check_renaming(documents: &[Built], from: Fragment, to: Fragment) -> Option<()> {
    let corpus = corpus_of(documents);
    let (source, target) = (corpus.sets(from), corpus.sets(to));
    let faults = [
        mixed([from, to].iter().filter_map(|fragment| documents.get(fragment.document))),
        (FRAGMENT_OUT_OF_RANGE, source.is_none() || target.is_none()),
        (NO_MATCH, source.and(target).is_some() && !corpus.all_match([from, to])),
    ];
    let pairs = judge(renaming_between(&handles(documents), from, to), &faults)?.pairs();
    let first_parameter = documents[from.document].first_parameter;
    assert!(definition::is_renaming(&pairs, source?, target?, first_parameter));
    Some(())
}

#[derive(Arbitrary, Debug)]
pub struct Find {
    min_length: u8,
    seeds: [u64; 2],
    threads: u8,
    across_documents: bool,
    skip_overlapping: bool,
    documents: Vec<Cut>,
}

impl Find {
    pub fn check(&self, source: &Source) -> Option<()> {
        let documents = source.build_all(&self.documents, MOST_DOCUMENTS);
        let corpus = corpus_of(&documents);
        let min_length = usize::from(self.min_length % 32);
        let options = create(|out| setpm_clone_options_new(out)).unwrap();
        let find = |seed| {
            assert_eq!(setpm_clone_options_set_seed(options.get(), seed), OK);
            let clones = find_clones(&handles(&documents), min_length, Some(options.get()));
            judge(clones, &[mixed(&documents), (ZERO_WINDOW, min_length == 0)]).map(Owned::groups)
        };

        let mut groups = find(self.seeds[0])?;
        corpus.assert_sound(&groups, min_length);
        corpus.assert_maximal(&groups);
        corpus.assert_complete(&groups, min_length);
        if let Some(group) = groups.first() {
            check_renaming(&documents, group[0], group[1]).unwrap();
        }

        // Threads are slow to start under the sanitizer, so few runs have any.
        let threads = if self.threads == u8::MAX { 3 } else { 1 };
        let statuses = [
            setpm_clone_options_set_threads(options.get(), threads),
            setpm_clone_options_set_across_documents(options.get(), self.across_documents),
            setpm_clone_options_set_skip_overlapping(options.get(), self.skip_overlapping),
        ];
        assert_eq!(statuses, [OK; 3]);
        let chosen = find(self.seeds[1])?;
        let is_wanted = |group: &Group| {
            !self.across_documents || group.iter().any(|it| it.document != group[0].document)
        };
        if self.skip_overlapping {
            let apart = |a: &Fragment, b: &Fragment| {
                (a.document, a.start + a.length) <= (b.document, b.start)
            };
            corpus.assert_sound(&chosen, min_length);
            assert!(chosen.iter().all(|group| is_wanted(group) && group.is_sorted_by(apart)));
        } else {
            groups.retain(is_wanted);
            assert_eq!(chosen, groups);
        }
        Some(())
    }
}

#[derive(Arbitrary, Debug)]
pub struct Between {
    /// Negative values stand for those that overflow.
    fragments: [[i8; 3]; 2],
    documents: Vec<Cut>,
}

impl Between {
    pub fn check(&self, source: &Source) -> Option<()> {
        let [from, to] = self.fragments.map(|fields| {
            let [document, start, length] = fields.map(|field| field as usize);
            Fragment { document, start, length }
        });
        check_renaming(&source.build_all(&self.documents, MOST_DOCUMENTS), from, to)
    }
}

//! The promises of a clone search, and renamings between fragments.

use arbitrary::Arbitrary;
use setpm::{BOILERPLATE, Fragment};

use crate::c::*;
use crate::class_promises::Repeats;
use crate::definition;
use crate::input::{Built, Cut, Source, handles, mixed};
use crate::promises::Corpus;
use crate::verdict::judge;

const MOST_DOCUMENTS: usize = 4;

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
    classes: bool,
    min_variety: u8,
    owners: [u8; MOST_DOCUMENTS],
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

        let groups = find(self.seeds[0])?;
        corpus.assert_sound(&groups, min_length);
        corpus.assert_maximal(&groups);
        corpus.assert_complete(&groups, min_length);
        if let Some(group) = groups.first() {
            check_renaming(&documents, group[0], group[1]).unwrap();
        }

        // Threads are slow to start under the sanitizer, so few runs have any.
        let threads = if self.threads == u8::MAX { 3 } else { 1 };
        let variety = usize::from(self.min_variety % 4);
        let statuses = [
            setpm_clone_options_set_threads(options.get(), threads),
            setpm_clone_options_set_across_documents(options.get(), self.across_documents),
            setpm_clone_options_set_skip_overlapping(options.get(), self.skip_overlapping),
            setpm_clone_options_set_classes(options.get(), self.classes),
            setpm_clone_options_set_min_variety(options.get(), variety),
        ];
        assert_eq!(statuses, [OK; 5]);
        let owners = &self.owners.map(|owner| [0, 1, 2, BOILERPLATE][usize::from(owner % 4)]);
        let owners = &owners[..documents.len()];
        set_owners(&options, owners).unwrap();
        let chosen = find(self.seeds[1])?;

        let is_wanted = |group: &[Fragment]| {
            let is_across = group.iter().any(|it| owners[it.document] != owners[group[0].document]);
            (is_across || !self.across_documents) && corpus.variety(group[0]) >= variety
        };
        let apart =
            |a: &Fragment, b: &Fragment| (a.document, a.start + a.length) <= (b.document, b.start);
        corpus.assert_sound(&chosen, min_length);
        assert!(chosen.iter().all(|group| is_wanted(group)));
        assert!(!self.skip_overlapping || chosen.iter().all(|group| group.is_sorted_by(apart)));
        if owners.contains(&BOILERPLATE) {
            let own = corpus.own_stretches(min_length, |document| owners[document] == BOILERPLATE);
            let holds = |own: &Fragment, it: &Fragment| {
                own.document == it.document
                    && own.start <= it.start
                    && it.start + it.length <= own.start + own.length
            };
            assert!(chosen.iter().flatten().all(|it| own.iter().any(|own| holds(own, it))));
        } else if self.classes {
            Repeats::of(&corpus, min_length).assert_promises(&chosen, is_wanted);
        } else if !self.skip_overlapping && variety == 0 {
            corpus.assert_joined(&chosen, min_length, is_wanted);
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

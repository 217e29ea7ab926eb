//! Similar documents and their passages, against their definition.

use arbitrary::Arbitrary;
use setpm::mark::{FILLER, IGNORED};

use crate::c::*;
use crate::input::{Built, Cut, Source, handles, mixed};
use crate::similarity::{Question, assert_neighbours};
use crate::verdict::judge;

const MOST_DOCUMENTS: usize = 8;

#[derive(Arbitrary, Debug)]
pub struct Find {
    window: u8,
    neighbours: u8,
    min_variety: u8,
    archive: u8,
    /// Whose passages are asked for. -1 is boilerplate.
    pair: [i8; 2],
    seeds: [u64; 2],
    threads: u8,
    /// -1 is boilerplate. With `miscounted` there is one too many.
    owners: Option<[i8; MOST_DOCUMENTS + 1]>,
    miscounted: u8,
    /// A document, a position, and whether that is filler or ignored.
    marks: [Option<(u8, u8, bool)>; 4],
    documents: Vec<Cut>,
}

impl Find {
    /// Returns the documents and positions that got a mark.
    fn mark(&self, documents: &mut [Built]) -> Vec<(usize, usize)> {
        let mut marked = Vec::new();
        for (document, built) in documents.iter_mut().enumerate() {
            let mut marks = vec![0; built.sets.len()];
            for &(target, position, is_filler) in self.marks.iter().flatten() {
                if usize::from(target) % MOST_DOCUMENTS == document && !marks.is_empty() {
                    let position = usize::from(position) % marks.len();
                    marks[position] = if is_filler { FILLER } else { IGNORED };
                    marked.push((document, position));
                }
            }
            built.handle =
                Arrays::of(&built.sets).marked_string(built.first_parameter, &marks, None).unwrap();
        }
        marked
    }

    pub fn check(&self, source: &Source) -> Option<()> {
        let mut documents = source.build_all(&self.documents, MOST_DOCUMENTS);
        let marked = self.mark(&mut documents);
        let (window, min_variety) =
            (usize::from(self.window % 80), usize::from(self.min_variety % 4));
        let owner_count = documents.len() + usize::from(self.miscounted == u8::MAX);
        let owners = self.owners.iter().flatten().take(owner_count);
        let owners: Vec<_> = owners.map(|&owner| (owner % 5) as u32).collect();
        let options = create(|out| setpm_clone_options_new(out)).unwrap();
        set_owners(&options, &owners).unwrap();
        assert_eq!(setpm_clone_options_set_min_variety(options.get(), min_variety), OK);
        let archive = usize::from(self.archive % 12);
        assert_eq!(setpm_clone_options_set_archive(options.get(), archive), OK);
        let faults = [
            mixed(&documents),
            (ZERO_WINDOW, window == 0),
            (OWNER_COUNT_MISMATCH, !owners.is_empty() && owners.len() != documents.len()),
        ];
        let find = |neighbours, seed| {
            assert_eq!(setpm_clone_options_set_seed(options.get(), seed), OK);
            let pairs = find_similar(&handles(&documents), window, neighbours, Some(options.get()));
            judge(pairs, &faults).map(|pairs| (pairs.evidence(), pairs.pairs()))
        };

        let (evidence, all) = find(0, self.seeds[0])?;
        let question = Question {
            documents: &documents.iter().map(|built| built.sets.clone()).collect::<Vec<_>>(),
            first_parameter: documents.first().map_or(0, |built| built.first_parameter),
            window,
            owners: &owners,
            min_variety,
            archive,
            marked: &marked,
        };
        assert!(all.iter().copied().zip(evidence).eq(question.with_evidence()));
        let neighbours = 1 + usize::from(self.neighbours % 4);
        let near = find(neighbours, self.seeds[0])?;
        assert_neighbours(&near.1, &all, neighbours, &question.archived());

        // Threads are slow to start under the sanitizer, so few runs have any.
        let threads = if self.threads == u8::MAX { 3 } else { 1 };
        assert_eq!(setpm_clone_options_set_threads(options.get(), threads), OK);
        assert_eq!(find(neighbours, self.seeds[1])?, near);

        let pair = self.pair.map(|owner| (owner % 5) as u32);
        let exists = |owner: &u32| match self.owners {
            Some(_) => *owner != setpm::BOILERPLATE && owners.contains(owner),
            None => (*owner as usize) < documents.len(),
        };
        let fault = (FRAGMENT_OUT_OF_RANGE, pair[0] == pair[1] || !pair.iter().all(exists));
        let pair = pair.map(|owner| owner as usize);
        let found = find_passages(&handles(&documents), window, pair, options.get());
        let passages = judge(found, &[fault])?.items().into_iter();
        let passages =
            passages.map(|it| ([it.a, it.b].map(|it| (it.document, it.start)), it.matched));
        assert_eq!(passages.collect::<Vec<_>>(), question.passages(pair));
        Some(())
    }
}

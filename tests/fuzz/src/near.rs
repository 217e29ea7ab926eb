//! The promises of the searches for near misses.

use arbitrary::Arbitrary;

use crate::alignments::{check_pairs, check_places, check_sound};
use crate::c::*;
use crate::definition;
use crate::forgotten::Copies;
use crate::input::{Built, Cut, Source, handles, mixed};
use crate::verdict::judge;

const MOST_DOCUMENTS: usize = 4;

/// Any number, but mostly one that is allowed.
#[derive(Arbitrary, Clone, Copy, Debug)]
struct Similarity(u8, f64);

impl Similarity {
    fn value(self) -> f64 {
        if self.0 == 0 { self.1 } else { f64::from(self.0) / 255.0 }
    }

    fn fault(self) -> (Status, bool) {
        (SIMILARITY_OUT_OF_RANGE, !(f64::from_bits(1)..=1.0).contains(&self.value()))
    }
}

/// Checks the alignment at `index`, whose fragments lie in `a` and `b`, its renaming, and its
/// forgotten renames.
fn check(found: &Owned<Alignments>, index: usize, a: &Built, b: &Built) {
    let (alignment, pieces) = (found.items()[index], found.pieces(index));
    let [from, to] = check_sound(&alignment, &pieces, [&a.sets, &b.sets], a.first_parameter);
    let (x, y) = (a.handle.get(), b.handle.get());
    let renaming = create(|out| setpm_alignments_renaming(found.get(), index, x, y, out));
    assert!(definition::is_renaming(&renaming.unwrap().pairs(), &from, &to, a.first_parameter));

    let copies = Copies {
        texts: [&a.sets, &b.sets],
        first_parameter: a.first_parameter,
        spelling: &|_, symbol| symbol,
        is_literal: &|_, _| false,
        reach: 500,
    };
    let (x, y) = (a.handle.get(), b.handle.get());
    let forgotten = create(|out| setpm_alignments_forgotten_renames(found.get(), index, x, y, out));
    assert_eq!(forgotten.unwrap().items(), copies.forgotten(&alignment, &pieces));
}

#[derive(Arbitrary, Debug)]
pub struct Align {
    cuts: [Cut; 2],
    /// Stands in for the second string when the renaming is asked for.
    stranger: Cut,
}

impl Align {
    pub fn check(&self, source: &Source) -> Option<()> {
        let (a, b) = (source.build(&self.cuts[0])?, source.build(&self.cuts[1])?);
        let found = create(|out| setpm_align(a.handle.get(), b.handle.get(), out));
        let found = judge(found, &[mixed([&a, &b])])?;
        let [whole] = found.items()[..] else { panic!("not one alignment") };
        assert_eq!([whole.a.length, whole.b.length], [a.sets.len(), b.sets.len()]);
        let matches = definition::matches(&a.sets, &b.sets, a.first_parameter);
        assert_eq!(whole.similarity() == 1.0, matches);
        check(&found, 0, &a, &b);

        let stranger = source.build(&self.stranger)?;
        let (x, y) = (a.handle.get(), stranger.handle.get());
        let faults =
            [mixed([&a, &stranger]), (FRAGMENT_OUT_OF_RANGE, stranger.sets.len() < b.sets.len())];
        judge(create(|out| setpm_alignments_forgotten_renames(found.get(), 0, x, y, out)), &faults);

        let pieces = found.pieces(0);
        let kept = |built: &Built, start: fn(&setpm::Piece) -> usize| {
            let parts = pieces.iter().map(|it| built.sets.get(start(it)..start(it) + it.length));
            parts.collect::<Option<Vec<_>>>().map(|parts| parts.concat())
        };
        let (from, to) = (kept(&a, |piece| piece.a)?, kept(&stranger, |piece| piece.b));
        let differs = |to: &Vec<_>| !definition::matches(&from, to, a.first_parameter);
        let faults = [
            mixed([&a, &stranger]),
            (FRAGMENT_OUT_OF_RANGE, to.is_none()),
            (NO_MATCH, to.as_ref().is_some_and(differs)),
        ];
        let (x, y) = (a.handle.get(), stranger.handle.get());
        judge(create(|out| setpm_alignments_renaming(found.get(), 0, x, y, out)), &faults).map(drop)
    }
}

#[derive(Arbitrary, Debug)]
pub struct Search {
    similarity: Similarity,
    pattern: Cut,
    text: Cut,
}

impl Search {
    pub fn check(&self, source: &Source) -> Option<()> {
        let (pattern, text) = (source.build(&self.pattern)?, source.build(&self.text)?);
        let least = self.similarity.value();
        let found =
            create(|out| setpm_match_near(pattern.handle.get(), text.handle.get(), least, out));
        let faults = [
            mixed([&pattern, &text]),
            (EMPTY_PATTERN, pattern.sets.is_empty()),
            self.similarity.fault(),
        ];
        let found = judge(found, &faults)?;
        check_places(&found.items(), [&pattern.sets, &text.sets], text.first_parameter, least);
        (0..found.items().len()).for_each(|index| check(&found, index, &pattern, &text));
        Some(())
    }
}

#[derive(Arbitrary, Debug)]
pub struct Find {
    similarity: Similarity,
    min_length: u8,
    seeds: [u64; 2],
    across_documents: bool,
    skip_overlapping: bool,
    /// The last of every four values is the boilerplate.
    owners: Option<[u8; MOST_DOCUMENTS]>,
    documents: Vec<Cut>,
}

impl Find {
    pub fn check(&self, source: &Source) -> Option<()> {
        let documents = source.build_all(&self.documents, MOST_DOCUMENTS);
        let (min_length, least) = (usize::from(self.min_length % 48), self.similarity.value());
        let owners =
            self.owners.map_or([0, 1, 2, 3], |all| all.map(|it| u32::from(it % 4).wrapping_sub(1)));
        let options = create(|out| setpm_clone_options_new(out)).unwrap();
        set_owners(&options, &owners[..documents.len()]).unwrap();
        let statuses = [
            setpm_clone_options_set_across_documents(options.get(), self.across_documents),
            setpm_clone_options_set_skip_overlapping(options.get(), self.skip_overlapping),
        ];
        assert_eq!(statuses, [OK; 2]);
        let find = |seed| {
            assert_eq!(setpm_clone_options_set_seed(options.get(), seed), OK);
            let found = find_near_clones(&handles(&documents), min_length, least, options.get());
            judge(
                found,
                &[mixed(&documents), (ZERO_WINDOW, min_length == 0), self.similarity.fault()],
            )
        };

        let found = find(self.seeds[0])?;
        check_pairs(&found.items(), min_length, least);
        for (index, pair) in found.items().into_iter().enumerate() {
            let [a, b] = [pair.a.document, pair.b.document];
            check(&found, index, &documents[a], &documents[b]);
            assert!(owners[a].max(owners[b]) != setpm::BOILERPLATE);
            assert!(!self.across_documents || owners[a] != owners[b]);
        }
        assert_eq!(found.contents(), find(self.seeds[1])?.contents());
        Some(())
    }
}

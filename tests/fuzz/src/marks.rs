//! Marks, valid and not, and the promises of the searches that read them.

use arbitrary::Arbitrary;
use setpm::mark::*;

use crate::alignments::{check_families, check_pairs, check_sound};
use crate::c::*;
use crate::class_promises::Repeats;
use crate::input::{Built, Cut, Source, handles, mixed};
use crate::marked::Marked;
use crate::promises::Corpus;
use crate::verdict::judge;

const MOST_DOCUMENTS: usize = 4;

#[derive(Arbitrary, Debug)]
pub struct Find {
    seed: u64,
    min_length: u8,
    similarity: u8,
    neighbours: u8,
    archive: u8,
    skip_renamed_lists: bool,
    /// Bits to flip in the marks at some positions, which may make them invalid.
    flips: Vec<(u8, u16)>,
    spellings: Option<Vec<u32>>,
    documents: Vec<Cut>,
}

fn are_valid(marks: &[u16]) -> bool {
    let mut edges =
        marks.iter().flat_map(|mark| [mark & UNIT_START, mark & UNIT_END]).filter(|&it| it != 0);
    let pairs = edges.clone().count() / 2;
    marks.iter().all(|&mark| mark < 2 * BLOCK_END)
        && edges.by_ref().eq([UNIT_START, UNIT_END].repeat(pairs))
}

impl Find {
    pub fn check(&self, source: &Source) -> Option<()> {
        let mut documents = source.build_all(&self.documents, MOST_DOCUMENTS);
        let texts: Vec<_> = documents.iter().map(|it| it.sets.clone()).collect();
        let min_length = 1 + usize::from(self.min_length % 24);
        let mut marked = Marked::new(self.seed, &texts, source.first_parameter, min_length);
        for (document, marks) in documents.iter_mut().zip(&mut marked.marks) {
            self.mark(document, marks)?;
        }
        let options = create(|out| setpm_clone_options_new(out)).unwrap();
        let archive = usize::from(self.archive % 8).saturating_sub(4);
        let statuses = [
            setpm_clone_options_set_classes(options.get(), true),
            setpm_clone_options_set_archive(options.get(), archive),
            setpm_clone_options_set_skip_renamed_lists(options.get(), self.skip_renamed_lists),
        ];
        assert_eq!(statuses, [OK; 3]);

        let strings = handles(&documents);
        let groups =
            judge(find_clones(&strings, min_length, Some(options.get())), &[mixed(&documents)])?
                .groups();
        let corpus = Corpus::new(&texts, documents.first()?.first_parameter);
        corpus.assert_sound(&groups, min_length);
        assert!(groups.iter().flatten().all(|&it| marked.allows(it)));
        let has_blocks = marked.marks.iter().flatten().any(|&mark| mark >= BLOCK_START);
        if !self.skip_renamed_lists && !has_blocks {
            let repeats = Repeats::of(&corpus, min_length).among(|place| marked.allows(place));
            repeats
                .assert_together(&groups, |places| places.iter().any(|it| it.document >= archive));
        }

        let least = (f64::from(self.similarity) + 1.0) / 256.0;
        let neighbours = usize::from(self.neighbours % 4);
        let check = |found: &Owned<Alignments>| {
            for (index, pair) in found.items().iter().enumerate() {
                let texts = [&texts[pair.a.document], &texts[pair.b.document]];
                check_sound(pair, &found.pieces(index), texts, documents[0].first_parameter);
                assert!(marked.is_long(pair.a) && marked.is_long(pair.b));
            }
        };
        let units =
            find_near_units(&strings, min_length, least, neighbours, options.get()).unwrap();
        let clones = find_near_clones(&strings, min_length, least, options.get()).unwrap();
        for found in [units, clones] {
            check(&found);
            check_pairs(&found.items(), min_length, least);
            assert!(found.items().iter().all(|pair| pair.b.document >= archive));
            let families = found.families(&strings, least).unwrap();
            check(&families);
            check_families(&families.items(), &found.items(), least);
        }
        Some(())
    }

    fn mark(&self, document: &mut Built, marks: &mut Vec<u16>) -> Option<()> {
        marks.resize(document.sets.len(), 0);
        for &(position, bits) in &self.flips {
            marks.iter_mut().skip(position.into()).take(1).for_each(|mark| *mark ^= bits >> 5);
        }
        let (first_parameter, spellings) = (document.first_parameter, self.spellings.as_deref());
        let is_unspelt = |&symbol: &u32| {
            let index = symbol.checked_sub(first_parameter);
            index.zip(spellings).is_some_and(|(index, all)| index as usize >= all.len())
        };
        let faults = [
            (INVALID_MARKS, !are_valid(marks)),
            (MISSING_SPELLING, document.sets.iter().flatten().any(is_unspelt)),
        ];
        let string = Arrays::of(&document.sets).marked_string(first_parameter, marks, spellings);
        document.handle = judge(string, &faults)?;
        Some(())
    }
}

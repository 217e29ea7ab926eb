//! What a host needs to search the documents of an index in its own way.

#[path = "common/folder.rs"]
mod folder;

use setpm::mark::IGNORED;
use setpm::{Alignments, Index, IndexWriter, SetString, find_near};

use folder::Folder;

const FIRST_PARAMETER: u32 = 1000;

fn string(symbols: &[u32]) -> SetString {
    SetString::from_symbols(symbols, FIRST_PARAMETER).unwrap()
}

#[test]
fn every_document_with_a_run_of_the_query_is_a_candidate_whatever_its_marks() {
    let query: Vec<u32> = (0..90).collect();
    let folder = Folder::new("candidates");
    for length in [15, 16, 39, 40, 41, 90] {
        let mut writer = IndexWriter::new(folder.path(length), FIRST_PARAMETER).unwrap();
        for (start, run) in query.windows(length).enumerate() {
            let symbols = [&[500; 70][..start.min(70)], run, &[501]].concat();
            let hidden = string(&symbols).with_marks(&vec![IGNORED; symbols.len()], None);
            writer.add(format!("{start:02}"), &hidden.unwrap(), b"").unwrap();
        }
        writer.add("unlike", &string(&[7; 200]), b"").unwrap();
        writer.finish().unwrap();

        let index = Index::open(&[folder.path(length)]).unwrap();
        let candidates = |length| index.candidates(&string(&query), length).unwrap();
        assert_eq!(candidates(length), Vec::from_iter(0..index.len() - 1));
        assert_eq!(candidates(14).len(), index.len());
        assert_eq!(candidates(91), [0; 0]);
    }
}

#[test]
fn appended_alignments_keep_their_pieces_under_new_numbers() {
    let pattern = string(&[1, 2, 3, 4, 5, 6, 7, 8]);
    let text = string(&[1, 2, 3, 4, 5, 6, 7, 8, 0, 0, 1, 2, 3, 4, 9, 5, 6, 7, 8]);
    let found = find_near(&pattern, &text, 0.8).unwrap();
    let mut all = Alignments::default();
    all.append(&found, |pair| (pair.b.start > 0).then_some([3, 4])).unwrap();
    all.append(&found, |_| Some([5, 6])).unwrap();

    let places = all.items().iter().map(|it| [it.a.document, it.b.document, it.b.start]);
    assert_eq!(Vec::from_iter(places), [[3, 4, 10], [5, 6, 0], [5, 6, 10]]);
    assert_eq!([0, 1, 2].map(|it| all.pieces(it)), [1, 0, 1].map(|it| found.pieces(it)));
}

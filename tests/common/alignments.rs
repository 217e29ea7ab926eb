//! The promises of the near searches, checked by the definition: for the tests and the fuzzer.

use super::definition::{self, Text};
use super::{Alignment, Fragment, Piece};

/// Checks that `pieces` are a tidy path through the fragments and that what they keep matches. Returns
/// what they keep of each text.
pub fn check_sound(
    alignment: &Alignment,
    pieces: &[Piece],
    texts: [&Text; 2],
    first_parameter: u32,
) -> [Text; 2] {
    let Alignment { a, b, matched } = *alignment;
    assert!(end(a) <= texts[0].len() && end(b) <= texts[1].len());
    let (mut from, mut kept) = ([a.start, b.start], [Text::new(), Text::new()]);
    for (index, piece) in pieces.iter().enumerate() {
        assert!(piece.length > 0 && piece.a >= from[0] && piece.b >= from[1], "{pieces:?}");
        assert!(index == 0 || [piece.a, piece.b] != from, "{pieces:?}");
        from = [piece.a + piece.length, piece.b + piece.length];
        kept[0].extend_from_slice(&texts[0][piece.a..from[0]]);
        kept[1].extend_from_slice(&texts[1][piece.b..from[1]]);
    }
    assert!(from[0] <= end(a) && from[1] <= end(b), "{alignment:?} {pieces:?}");
    assert_eq!(kept[0].len(), matched);
    assert!(definition::matches(&kept[0], &kept[1], first_parameter), "{kept:?}");
    kept
}

/// Checks the places that a search for `pattern` found, apart from their soundness.
pub fn check_places(
    found: &[Alignment],
    [pattern, text]: [&Text; 2],
    first_parameter: u32,
    min_similarity: f64,
) {
    let whole = Fragment { document: 0, start: 0, length: pattern.len() };
    assert!(found.iter().all(|it| it.a == whole && it.similarity() >= min_similarity), "{found:?}");
    let is_exact = |it: &Alignment| it.similarity() == 1.0;
    let exact: Vec<_> =
        found.iter().filter(|it| is_exact(it)).map(|it| it.b.start as u64).collect();
    assert_eq!(exact, definition::find_all(pattern, text, first_parameter));
    for pair in found.windows(2) {
        assert!(end(pair[0].b) <= pair[1].b.start || pair.iter().all(is_exact), "{pair:?}");
    }
}

/// Checks the pairs that a search for clones found, apart from their soundness.
pub fn check_pairs(found: &[Alignment], min_length: usize, min_similarity: f64) {
    for pair @ Alignment { a, b, .. } in found {
        assert!(a.length.min(b.length) >= min_length && pair.similarity() >= min_similarity);
        assert!((a.document, end(*a)) <= (b.document, b.start), "{pair:?}");
    }
    let order = |it: &Alignment| (std::cmp::Reverse(it.matched), it.a, it.b);
    assert!(found.is_sorted_by(|one, next| order(one) < order(next)), "{found:?}");
}

pub fn end(fragment: Fragment) -> usize {
    fragment.start + fragment.length
}

/// Checks the `families` that were made of `pairs`, apart from their soundness.
pub fn check_families(families: &[Alignment], pairs: &[Alignment], min_similarity: f64) {
    let shared = |a: Fragment, b: Fragment| match a.document == b.document {
        true => end(a).min(end(b)).saturating_sub(a.start.max(b.start)),
        false => 0,
    };
    assert!(families.iter().all(|it| it.similarity() >= min_similarity && shared(it.a, it.b) == 0));
    let mut firsts: Vec<_> =
        families.chunk_by(|x, y| x.a == y.a).map(|family| family[0].a).collect();
    firsts.sort();
    assert!(firsts.is_sorted_by(|a, b| a < b), "a family is in two parts");
    for place in
        pairs.iter().filter(|it| it.similarity() >= min_similarity).flat_map(|it| [it.a, it.b])
    {
        let mut members = families.iter().flat_map(|it| [it.a, it.b]);
        assert!(members.any(|it| 2 * shared(it, place) >= place.length), "{place:?} is lost");
    }
}

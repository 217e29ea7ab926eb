//! Why two places were not paired. It runs the search, and then looks at each step in turn.

use super::partners::Partners;
use super::{Prepared, prepare, report};
use crate::corpus::{Corpus, Variety, Workers};
use crate::near::alignments::Alignment;
use crate::near::end_to_end::EndToEnd;
use crate::near::lists::is_no_renamed_list;
use crate::near::pairwise::Frame;
use crate::near::{Threshold, run};
use crate::{CloneOptions, Error, Fragment, Result, SetString, memory};

/// Says at which step [`find_near_clones`](crate::find_near_clones) loses the pair of `places`. It
/// takes as long as that search, and needs the feature `trace`. The words may change in any release.
pub fn trace_near_clones<'a>(
    documents: impl IntoIterator<Item = &'a SetString>,
    min_length: usize,
    min_similarity: f64,
    options: &CloneOptions,
    places: [Fragment; 2],
) -> Result<&'static str> {
    let threshold = Threshold::new(min_similarity)?;
    let corpus = Corpus::new(memory::collect(documents)?, min_length)?;
    options.check_owners(corpus.documents.len())?;
    let fits = |it: &Fragment| {
        let room =
            corpus.documents.get(it.document).and_then(|text| text.len().checked_sub(it.start));
        room.is_some_and(|room| it.length <= room)
    };
    if !places.iter().all(fits) {
        return Err(Error::FragmentOutOfRange);
    }
    let places = [places[0].min(places[1]), places[0].max(places[1])];
    if let Some(reason) = by_definition(&corpus, threshold, options, places)? {
        return Ok(reason);
    }
    let workers = Workers::new(options.threads, &|_, _| true, 0);
    by_search(&prepare(&corpus, threshold, options, &workers)?, places, &workers)
}

/// What makes the places no pair, however well the search does.
fn by_definition(
    corpus: &Corpus<'_>,
    threshold: Threshold,
    options: &CloneOptions,
    places @ [a, b]: [Fragment; 2],
) -> Result<Option<&'static str>> {
    if a.overlaps(b) {
        return Ok(Some("The two places overlap."));
    }
    if !options.compares([a.document, b.document].into_iter()) {
        return Ok(Some("The two places have one owner, or are both in the archive."));
    }
    for place in places {
        let statements = corpus.statements(place.document);
        if !statements.is_long(place.range()) {
            return Ok(Some("A place has less than the least length, without its filler."));
        }
        if !Variety::at_least(options.min_variety).is_met(statements.string, place.range())? {
            return Ok(Some("A place has less than the least variety."));
        }
    }
    let mut aligner = EndToEnd::default();
    if !aligner.align(&Frame::of(&corpus.documents, places), threshold)? {
        return Ok(Some("The two places have less than the least similarity."));
    }
    let pair = Alignment { a, b, matched: run::matched(&aligner.path) };
    let is_copy =
        is_no_renamed_list(&corpus.documents, corpus.window, options, pair, &aligner.path)?;
    Ok((!is_copy).then_some("The places are lists that do not keep most of their spellings."))
}

fn by_search(
    prepared: &Prepared<'_>,
    places: [Fragment; 2],
    workers: &Workers<'_>,
) -> Result<&'static str> {
    let Prepared { plan, units, twins, index } = prepared;
    let wanted = Alignment { a: places[0], b: places[1], matched: 0 };
    let found = report::gather(plan, units, &prepared.find_partners(workers)?, twins)?;
    if found.items().iter().any(|&pair| wanted.is_mostly_in(pair)) {
        return Ok("The two places are paired.");
    }
    let [Some(one), Some(other)] = places.map(|place| plan.stretch_of(place)) else {
        return Ok(
            "A place is ignored or boilerplate, or lies between units and is too short there.",
        );
    };
    if plan.copies[one].is_some() && plan.copies[other].is_some() {
        return Ok("Both places lie in units that have closer partners.");
    }
    let ((source, from), (target, to)) = match one <= other {
        true => ((one, places[0]), (other, places[1])),
        false => ((other, places[1]), (one, places[0])),
    };
    let mut repeats = index.repeats(target).filter(|it| to.range().contains(&(it.start as usize)));
    let is_shared = repeats.any(|repeat| {
        let mut places = repeat.earlier.iter();
        places
            .any(|it| it.stretch as usize == source && from.range().contains(&(it.start as usize)))
    });
    if !is_shared {
        return Ok("The edits are too close together: the places share no sampled shingle.");
    }
    let mut partners = Partners::new(plan, index, twins);
    partners.find(target, &mut workers.progress())?;
    Ok(match partners.has_chained_and_tried(source, [from, to]) {
        [_, true] => {
            "The places were aligned, but other ends scored better, or were whole statements."
        }
        [true, false] => "The later place already had its partners, or had used up its attempts.",
        [false, false] => {
            "The shingles that the places share are too few or too common to be chained."
        }
    })
}

//! The page that shows copies side by side.
//!
//! It holds each file's copied lines once, with the lengths of their tokens, and each group as
//! ranges of those tokens. Its script marks what differs.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::Range;

use serde_json::{Map, Value, json};

use super::forgotten::Forgotten;
use super::group::{Group, Member};
use super::report::Report;
use super::text::heading;
use crate::edits::tidy_pieces;
use crate::input::Listing;
use crate::output::{comma, percent_alike};
use crate::program::Result;

/// On a generated file's one long line, the text around a copy is cut at this many characters.
const MOST_CHARACTERS_AROUND: usize = 200;

/// What the page needs of a document.
pub struct Source {
    /// Its copied lines, as JSON.
    excerpts: String,
    /// Empty if there are no edits to place.
    symbols: Vec<u32>,
}

/// By the index of each document that has a copy.
pub type Sources = BTreeMap<usize, Source>;

pub fn read_sources(report: &Report) -> Result<Sources> {
    let mut fragments: Vec<_> = report.for_reading().iter().flat_map(Group::fragments).collect();
    fragments.sort_unstable();
    let mut ranges: Vec<Vec<Range<usize>>> = vec![Vec::new(); report.corpus.documents.len()];
    for fragment in fragments {
        let (joined, end) = (&mut ranges[fragment.document], fragment.start + fragment.length);
        match joined.last_mut() {
            Some(last) if fragment.start < last.end => last.end = last.end.max(end),
            _ => joined.push(fragment.start..end),
        }
    }
    let is_edited = report.settings.similarity.is_some();
    let sources = report.corpus.revisit(&ranges, |listing, ranges| Source {
        excerpts: inert(&ranges.iter().map(|range| excerpt(listing, range.clone())).collect()),
        symbols: if is_edited { listing.tokens.symbols.clone() } else { Vec::new() },
    })?;
    Ok(sources.into_iter().collect())
}

/// Some tokens in their whole lines, with the length of each and of the text before it.
fn excerpt(listing: &Listing, positions: Range<usize>) -> Value {
    let (text, bytes) = (listing.text, listing.bytes(positions.clone()));
    let from = bytes.start - rest_of_line(text[..bytes.start].chars().rev());
    let to = bytes.end + rest_of_line(text[bytes.end..].chars());
    let mut at = from;
    // JavaScript counts in UTF-16.
    let length_to = |end: u32| {
        let start = std::mem::replace(&mut at, end as usize);
        text[start..at].encode_utf16().count()
    };
    let spans = listing.tokens.spans[positions.clone()].iter();
    let lengths: Vec<_> = spans.flat_map(|span| [span.start, span.end]).map(length_to).collect();
    json!({"start": positions.start, "text": text[from..to], "lengths": lengths})
}

/// In bytes.
fn rest_of_line(characters: impl Iterator<Item = char>) -> usize {
    characters.take(MOST_CHARACTERS_AROUND).take_while(|&it| it != '\n').map(char::len_utf8).sum()
}

/// JSON that cannot end the script element around it, as it holds no `<`.
fn inert(value: &Value) -> String {
    value.to_string().replace('<', "\\u003c")
}

pub fn write(report: &Report, sources: &Sources, out: &mut dyn Write) -> io::Result<()> {
    let page = include_str!("page.html").replace("/* page.css */", include_str!("page.css"));
    write!(out, "{page}")?;
    // An element for each file, so that only those on show are parsed.
    for (document, Source { excerpts, .. }) in sources {
        writeln!(out, "<script type=application/json id=file{document}>{excerpts}</script>")?;
    }
    let mut paths = vec![""; report.corpus.documents.len()];
    sources.keys().for_each(|&document| paths[document] = report.name(document));
    let notes = sources.keys().filter_map(|&document| {
        let has_source = report.corpus.documents[document].stored.as_ref()?.has_source();
        let note =
            if has_source { "indexed" } else { "indexed; source changed or missing, tokens only" };
        Some((document.to_string(), Value::from(format!(" ({note})"))))
    });
    let summary = json!({
        "isEdited": report.settings.similarity.is_some(),
        "forgottenFirst": report.settings.only_forgotten,
        "files": report.totals.files,
        "skipped": report.corpus.skipped,
        "tokens": report.totals.tokens,
        "duplicated": report.totals.duplicated,
        "paths": paths,
        "notes": notes.collect::<Map<_, _>>(),
    });
    writeln!(out, "<script type=application/json id=summary-data>{}</script>", inert(&summary))?;
    write!(out, "<script type=application/json id=group-data>[")?;
    let groups = report.for_reading().iter().zip(report.forgotten_for_reading());
    for (index, (group, forgotten)) in groups.enumerate() {
        write!(out, "{}\n{}", comma(index), inert(&describe(report, sources, group, &forgotten)))?;
    }
    writeln!(out, "]</script>\n<script>\n{}</script>", include_str!("page.js"))
}

fn describe(
    report: &Report,
    sources: &Sources,
    group: &Group,
    forgotten: &[(usize, &Forgotten)],
) -> Value {
    let copy = |Member { fragment, diff, place }: &Member| {
        let edits = diff.map(|diff| {
            let [a, b] = diff.fragments();
            let symbols = [a, b].map(|side| &sources[&side.document].symbols[..]);
            let marks =
                [a, b].map(|side| report.corpus.strings[side.document].marks().unwrap_or_default());
            let pieces = tidy_pieces(diff, symbols, marks).into_iter();
            let pieces = pieces.flat_map(|it| [it.a - a.start, it.b - b.start, it.length]);
            json!({"percent": percent_alike(diff.alignment()), "pieces": pieces.collect::<Value>()})
        });
        let (first, last) = (place.first_line, place.last_line);
        json!([fragment.document, fragment.start, fragment.length, first, last, edits])
    };
    let warning = |&(member, it): &(usize, &Forgotten)| {
        json!({
            "copy": member,
            "offset": it.token.start - group.members[member].fragment.start,
            "line": it.place.first_line,
            "name": it.leftover.name,
            "expected": it.leftover.expected,
            "renamed": it.leftover.renamed,
            "rank": it.rank,
        })
    };
    json!({
        "heading": heading(group),
        "copies": group.members.iter().map(copy).collect::<Value>(),
        "forgotten": forgotten.iter().map(warning).collect::<Value>(),
    })
}

//! The report in SARIF 2.1.0, which code scanning services read.

use std::io::{self, Write};
use std::path::Path;

use serde_json::{Value, json};

use super::forgotten::Forgotten;
use super::group::Group;
use super::report::Report;
use super::text::heading;
use crate::input::Place;
use crate::output::{Inert, comma};

/// Each copy is a result that links to the others, which for all of a large group is quadratic.
const MOST_LINKS: usize = 5;

const COPY_RULE: &str = "duplicate-code";
const RENAME_RULE: &str = "forgotten-rename";

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
    let invocations = json!([{"executionSuccessful": report.corpus.skipped == 0}]);
    // The results are written as they are made, since there may be millions.
    write!(
        out,
        "{{\"$schema\":\"{schema}\",\"version\":\"2.1.0\",\"runs\":[{{\n\"tool\":{},\n\
         \"invocations\":{invocations},\n\"columnKind\":\"unicodeCodePoints\",\n\"results\":[",
        tool()
    )?;
    let groups = if report.settings.only_forgotten { &[] } else { report.for_reading() };
    let copies = groups.iter().flat_map(|group| {
        let heading = heading(group);
        let is_given =
            |&member: &usize| !report.corpus.is_stored(group.members[member].fragment.document);
        (0..group.members.len())
            .filter(is_given)
            .map(move |member| copy(report, group, &heading, member))
    });
    let renames = super::forgotten::by_rank(&report.forgotten).into_iter();
    for (index, result) in copies.chain(renames.map(|it| rename(report, it))).enumerate() {
        write!(out, "{}\n{result}", comma(index))?;
    }
    writeln!(out, "\n]}}]}}")
}

fn tool() -> Value {
    let rule = |id, level, title, description, help| {
        json!({
            "id": id,
            "shortDescription": {"text": title},
            "fullDescription": {"text": description},
            "help": {"text": help},
            "defaultConfiguration": {"level": level},
        })
    };
    let rules = [
        rule(
            COPY_RULE,
            "warning",
            "Copied code",
            "The same code is in several places, perhaps with other names or small edits.",
            "Share one copy, or accept it with a baseline or the comments setpm:off and setpm:on.",
        ),
        rule(
            RENAME_RULE,
            "note",
            "A rename may have been forgotten",
            "A copy changes a name everywhere but here.",
            "Check whether the old name is meant. Most such names are left on purpose.",
        ),
    ];
    json!({"driver": {"name": "setpm", "version": env!("CARGO_PKG_VERSION"), "rules": rules}})
}

fn copy(report: &Report, group: &Group, heading: &str, index: usize) -> Value {
    let place_of =
        |index: usize| (group.members[index].fragment.document, group.members[index].place);
    let others = (0..group.members.len()).filter(|&other| other != index).take(MOST_LINKS);
    let (links, related): (Vec<_>, Vec<_>) =
        others.zip(1..).map(|(other, id)| link(report, place_of(other), id)).unzip();
    let unlinked = group.members.len() - 1 - links.len();
    let more = if unlinked > 0 { format!(" and {unlinked} more") } else { String::new() };
    json!({
        "ruleId": COPY_RULE,
        "level": "warning",
        "message": {"text": format!("One of {heading}. See {}{more}.", links.join(", "))},
        "locations": [location(report, place_of(index))],
        "relatedLocations": related,
    })
}

fn rename(report: &Report, forgotten: &Forgotten) -> Value {
    let original = &report.groups[forgotten.pair].members[1 - forgotten.side];
    let (link, related) = link(report, (original.fragment.document, original.place), 1);
    let Forgotten { leftover, token, place, .. } = forgotten;
    let text = format!(
        "This copy of {link} keeps {}, which became {} in {} other places.",
        escape(&leftover.name),
        escape(&leftover.expected),
        leftover.renamed
    );
    json!({
        "ruleId": RENAME_RULE,
        "level": "note",
        "message": {"text": text},
        "locations": [location(report, (token.document, *place))],
        "relatedLocations": [related],
    })
}

/// The words for a message, and the location that they lead to.
fn link(report: &Report, (document, place): (usize, Place), id: usize) -> (String, Value) {
    let name = escape(report.name(document).trim_start_matches("./"));
    let lines = format!("{name}:{}-{}", place.first_line, place.last_line);
    let mut related = location(report, (document, place));
    related["id"] = id.into();
    (format!("[{lines}]({id}){}", report.origin(document)), related)
}

/// In a message, brackets would make a link and braces a placeholder.
fn escape(text: &str) -> String {
    let text = Inert(text).to_string().replace('\\', "\\\\");
    text.replace('[', "\\[").replace(']', "\\]").replace('{', "{{").replace('}', "}}")
}

fn location(report: &Report, (document, place): (usize, Place)) -> Value {
    json!({"physicalLocation": {
        "artifactLocation": {"uri": uri(&report.corpus.documents[document].path)},
        "region": {
            "startLine": place.first_line,
            "startColumn": place.first_column,
            "endLine": place.last_line,
            "endColumn": place.last_column + 1,
        },
    }})
}

/// Relative if the path is.
fn uri(path: &Path) -> String {
    let path = path.strip_prefix(".").unwrap_or(path);
    let mut uri = String::new();
    if path.is_absolute() {
        let starts_with_drive = path.as_os_str().as_encoded_bytes().get(1) == Some(&b':');
        uri += if cfg!(windows) && starts_with_drive { "file:///" } else { "file://" };
    }
    for &byte in path.as_os_str().as_encoded_bytes() {
        match char::from(byte) {
            separator if std::path::is_separator(separator) => uri.push('/'),
            ':' if path.is_absolute() => uri.push(':'),
            plain if plain.is_ascii_alphanumeric() || "-._~".contains(plain) => uri.push(plain),
            _ => uri += &format!("%{byte:02X}"),
        }
    }
    uri
}

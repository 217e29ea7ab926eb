//! The report for programs.

use std::io::Write;

use super::forgotten::Forgotten;
use super::group::Group;
use super::report::Report;
use super::totals::{fragment_count, percent};
use crate::output::{JsonPlace, JsonString, Stdout, comma};
use crate::program::Result;

pub fn print(report: &Report, out: &mut Stdout) -> Result<()> {
    print_summary(report, out)?;
    if !report.settings.summary {
        write!(out, ",\n  \"groups\": [")?;
        out.print_each(report.groups.len(), report.corpus.reading.threads, |index, out| {
            let [start, end] = [index, index + 1]
                .map(|pair| report.forgotten.partition_point(|it| it.pair < pair));
            write!(out, "{}\n    {{", comma(index))?;
            print_group(report, &report.groups[index], &report.forgotten[start..end], out)?;
            Ok(write!(out, "}}")?)
        })?;
        write!(out, "\n  ],\n  \"files\": [")?;
        for (count, (index, document)) in report.corpus.own_documents().enumerate() {
            let (file, tokens) = (JsonString(&document.name), document.token_count);
            let share = share(report.totals.duplicated_in[index], tokens);
            write!(
                out,
                "{}\n    {{\"file\": {file}, \"tokens\": {tokens}, {share}}}",
                comma(count)
            )?;
        }
        write!(out, "\n  ]")?;
    }
    Ok(writeln!(out, "\n}}")?)
}

fn share(duplicated: usize, tokens: usize) -> String {
    let percent = percent(duplicated, tokens);
    format!("\"duplicated_tokens\": {duplicated}, \"duplicated_percent\": {percent:.2}")
}

fn print_summary(report: &Report, out: &mut Stdout) -> Result<()> {
    let Report { corpus, groups, totals, accepted, .. } = report;
    write!(
        out,
        "{{\n  \"summary\": {{\"files\": {}, \"skipped\": {}, \"lines\": {}, \"tokens\": {}, \
         \"groups\": {}, \"fragments\": {}, {}",
        totals.files,
        corpus.skipped,
        totals.lines,
        totals.tokens,
        groups.len(),
        fragment_count(groups),
        share(totals.duplicated, totals.tokens),
    )?;
    if let Some(accepted) = accepted {
        write!(out, ", \"accepted_groups\": {accepted}")?;
    }
    Ok(write!(out, "}}")?)
}

fn print_group(
    report: &Report,
    group: &Group,
    forgotten: &[Forgotten],
    out: &mut Vec<u8>,
) -> Result<()> {
    let alignment = group.diffs().next().map(|diff| diff.alignment());
    match alignment {
        Some(it) => {
            write!(out, "\"tokens\": {}, \"similarity\": {}", it.matched, rounded(it.similarity()))?
        }
        None => write!(out, "\"tokens\": {}", group.first().fragment.length)?,
    }
    write!(out, ", \"fragments\": [")?;
    for (index, member) in group.members.iter().enumerate() {
        let place = JsonPlace(report.name(member.fragment.document), member.place);
        write!(out, "{}\n      {{{place}", comma(index))?;
        if report.settings.index.is_some() {
            write!(out, ", \"indexed\": {}", report.corpus.is_stored(member.fragment.document))?;
        }
        if alignment.is_some() {
            write!(out, ", \"tokens\": {}", member.fragment.length)?;
        }
        write!(out, ", \"renaming\": {}}}", report.renaming(group, member)?.json())?;
    }
    write!(out, "\n    ]")?;
    if alignment.is_some() {
        print_forgotten(report, forgotten, out)?;
    }
    Ok(())
}

fn print_forgotten(report: &Report, forgotten: &[Forgotten], out: &mut Vec<u8>) -> Result<()> {
    write!(out, ", \"forgotten_renames\": [")?;
    for (index, Forgotten { token, place, side, leftover, rank, .. }) in
        forgotten.iter().enumerate()
    {
        write!(
            out,
            "{}\n      {{\"file\": {}, \"line\": {}, \"column\": {}, \"fragment\": {side}, \
             \"name\": {}, \"expected\": {}, \"renamed\": {}, \"rank\": {rank}}}",
            comma(index),
            JsonString(report.name(token.document)),
            place.first_line,
            place.first_column,
            JsonString(&leftover.name),
            JsonString(&leftover.expected),
            leftover.renamed,
        )?;
    }
    Ok(write!(out, "{}]", if forgotten.is_empty() { "" } else { "\n    " })?)
}

/// To 15 decimals, so that 0.8 is not printed as a little less.
fn rounded(similarity: f64) -> String {
    format!("{similarity:.15}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

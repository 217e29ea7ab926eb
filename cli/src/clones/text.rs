//! The report for a terminal.

use std::fmt::Display;
use std::io::Write;

use super::forgotten::{self, Forgotten};
use super::group::{Group, Member};
use super::report::Report;
use super::totals::fragment_count;
use crate::output::{MOST_NAMES_SHOWN, Palette, Skipped, Stdout, counted, percent_alike};
use crate::program::Result;

/// An idiom may be in hundreds of places of an index. JSON has them all.
const MOST_STORED_SHOWN: usize = 10;

pub fn print(report: &Report, out: &mut Stdout) -> Result<()> {
    let text = Text { report, palette: out.palette };
    match (report.settings.summary, report.settings.only_forgotten) {
        (true, _) => {}
        (false, true) => text.print_ranking(out)?,
        (false, false) => text.print_groups(out)?,
    }
    text.print_totals(out)
}

struct Text<'a> {
    report: &'a Report<'a>,
    palette: Palette,
}

impl Text<'_> {
    fn lines(&self, member: &Member) -> impl Display {
        let (report, document) = (self.report, member.fragment.document);
        let lines = self.palette.lines(report.name(document), member.place);
        format!("{lines}{}", report.origin(document))
    }

    fn warning(&self, Forgotten { token, place, leftover, .. }: &Forgotten) -> String {
        let path = self.palette.path(self.report.name(token.document));
        let warning = self.palette.warning(leftover);
        format!("{path}:{}:{}: {warning}", place.first_line, place.first_column)
    }

    fn print_groups(&self, out: &mut Stdout) -> Result<()> {
        let report = self.report;
        let (groups, forgotten) = (report.for_reading(), report.forgotten_for_reading());
        out.print_each(groups.len(), report.corpus.reading.threads, |index, out| {
            let group = &groups[index];
            writeln!(out, "{}", self.palette.heading(heading(group)))?;
            writeln!(out, "  {}", self.lines(group.first()))?;
            let mut stored = 0;
            for member in &group.members[1..] {
                let is_stored = report.corpus.is_stored(member.fragment.document);
                stored += usize::from(is_stored);
                if is_stored && stored > MOST_STORED_SHOWN {
                    continue;
                }
                write!(out, "  {}: ", self.lines(member))?;
                if let Some(diff) = member.diff.filter(|_| group.members.len() > 2) {
                    write!(out, "{}% alike: ", percent_alike(diff.alignment()))?;
                }
                writeln!(out, "{}", report.renaming(group, member)?.text(MOST_NAMES_SHOWN))?;
            }
            if stored > MOST_STORED_SHOWN {
                writeln!(out, "  and {} more in the index", stored - MOST_STORED_SHOWN)?;
            }
            for (_, forgotten) in &forgotten[index] {
                writeln!(out, "  {} (rank {})", self.warning(forgotten), forgotten.rank)?;
            }
            Ok(writeln!(out)?)
        })
    }

    fn print_ranking(&self, out: &mut Stdout) -> Result<()> {
        for forgotten in forgotten::by_rank(&self.report.forgotten) {
            let pair = &self.report.groups[forgotten.pair];
            let [copy, original] = [forgotten.side, 1 - forgotten.side].map(|it| &pair.members[it]);
            let (copy, original) = (self.lines(copy), self.lines(original));
            writeln!(out, "{}", self.warning(forgotten))?;
            writeln!(out, "  {copy} is {} like {original}\n", likeness(pair))?;
        }
        Ok(())
    }

    fn print_totals(&self, out: &mut Stdout) -> Result<()> {
        let Report { corpus, settings, groups, families, totals, accepted, .. } = self.report;
        let noun = if settings.similarity.is_some() { "pair" } else { "group" };
        write!(
            out,
            "{}, {}, {}: {}, {} fragments, {:.1}% duplicated",
            counted(totals.files, "file"),
            counted(totals.lines, "line"),
            counted(totals.tokens, "token"),
            counted(groups.len(), noun),
            fragment_count(groups),
            totals.percent(),
        )?;
        match families.as_ref().map(Vec::len) {
            Some(count) if settings.summary || count == groups.len() => {}
            Some(1) => write!(out, " (shown as 1 family)")?,
            Some(count) => write!(out, " (shown as {count} families)")?,
            None => {}
        }
        if let Some(accepted) = accepted {
            write!(out, " ({} accepted by the baseline)", counted(*accepted, noun))?;
        }
        Ok(writeln!(out, "{}", Skipped(corpus.skipped))?)
    }
}

/// What a group is, in a line.
pub fn heading(group: &Group) -> String {
    let lengths = || group.fragments().map(|fragment| fragment.length);
    match &group.members[..] {
        [first, Member { diff: None, .. }, ..] => {
            let tokens = counted(first.fragment.length, "token");
            format!("{} copies of {tokens}", group.members.len())
        }
        [a, b] => {
            let (a, b) = (a.fragment.length, counted(b.fragment.length, "token"));
            format!("2 copies of {a} and {b}, {} alike", likeness(group))
        }
        members => {
            let (count, tokens) = (members.len(), span(lengths(), ""));
            format!("{count} copies of {tokens} tokens, {} like the first", likeness(group))
        }
    }
}

fn likeness(group: &Group) -> String {
    span(group.diffs().map(|diff| percent_alike(diff.alignment())), "%")
}

/// `85% to 97%`, or `85%` if all `numbers` are that.
fn span(numbers: impl Iterator<Item = usize>, unit: &str) -> String {
    let (least, most) =
        numbers.fold((usize::MAX, 0), |(least, most), it| (it.min(least), it.max(most)));
    if least == most { format!("{least}{unit}") } else { format!("{least}{unit} to {most}{unit}") }
}

//! The report on two aligned plays.

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};
use std::ops::Range;

use setpm::Pair;

use super::table::{Play, Table};
use crate::edits::Diff;
use crate::output::{Inert, Stdout, counted, percent_alike};
use crate::program::Result;

pub fn print(table: &Table, [a, b]: [&Play; 2], stdout: &mut Stdout) -> Result<()> {
    let strings = [&a.string()?, &b.string()?];
    let alignments = setpm::align(strings[0], strings[1])?;
    let diff = Diff::all(&alignments).next().expect("two strings have one alignment");
    let kept = diff.alignment().matched;
    writeln!(
        stdout,
        "{} and {} are {}% alike: {} kept, {} cut, {} added",
        Inert(&a.title),
        Inert(&b.title),
        percent_alike(diff.alignment()),
        counted(kept, "scene"),
        a.scenes.len() - kept,
        b.scenes.len() - kept,
    )?;

    writeln!(stdout, "\n{}", stdout.palette.heading("Who became whom"))?;
    print_cast(table, [a, b], &diff.renaming(strings)?.unwrap_or_default(), stdout)?;

    writeln!(stdout, "\n{}", stdout.palette.heading("Scenes"))?;
    let (mut next_a, mut next_b) = (0, 0);
    for piece in diff.pieces() {
        print_edits(table, a, '-', next_a..piece.a, stdout)?;
        print_edits(table, b, '+', next_b..piece.b, stdout)?;
        let (from, to) =
            (a.name_scenes(piece.a, piece.length), b.name_scenes(piece.b, piece.length));
        writeln!(stdout, "  {from} -> {to}")?;
        (next_a, next_b) = (piece.a + piece.length, piece.b + piece.length);
    }
    print_edits(table, a, '-', next_a..a.scenes.len(), stdout)?;
    print_edits(table, b, '+', next_b..b.scenes.len(), stdout)?;
    Ok(())
}

/// In the order of their first words in the first play.
fn print_cast(table: &Table, plays: [&Play; 2], cast: &[Pair], out: &mut Stdout) -> io::Result<()> {
    let mut parts: HashMap<_, _> = cast.iter().map(|pair| (pair.from, pair.to)).collect();
    for speaker in plays[0].speakers() {
        if let Some(part) = parts.remove(&speaker) {
            writeln!(out, "  {} -> {}", Inert(table.speaker(speaker)), Inert(table.speaker(part)))?;
        }
    }
    for (side, play) in plays.into_iter().enumerate() {
        let mut listed: HashSet<_> = cast.iter().map(|pair| [pair.from, pair.to][side]).collect();
        let others: Vec<_> = play.speakers().filter(|&speaker| listed.insert(speaker)).collect();
        if !others.is_empty() {
            writeln!(
                out,
                "  in no kept scene of {}: {}",
                Inert(&play.title),
                list(table, &others)
            )?;
        }
    }
    Ok(())
}

fn print_edits(
    table: &Table,
    play: &Play,
    sign: char,
    scenes: Range<usize>,
    out: &mut Stdout,
) -> io::Result<()> {
    for scene in scenes {
        let speakers = list(table, &play.scenes[scene].speakers);
        writeln!(out, "{sign} {}: {speakers}", play.name_scenes(scene, 1))?;
    }
    Ok(())
}

fn list(table: &Table, speakers: &[u32]) -> String {
    let names: Vec<_> = speakers.iter().map(|&speaker| table.speaker(speaker)).collect();
    if names.is_empty() { "nobody".to_owned() } else { Inert(&names.join(", ")).to_string() }
}

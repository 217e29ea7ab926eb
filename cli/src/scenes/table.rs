//! A table of plays, with a row for each scene.

use std::collections::HashMap;

use setpm::SetString;

use super::FIRST_PARAMETER;
use super::records::{OpenQuote, Record, Records};
use crate::input::Text;
use crate::output::Inert;

/// Any line may start a record that runs to the end, so trying them all would be quadratic.
const MOST_TITLE_LINES: usize = 100;

const COLUMNS: [&str; 3] = ["play", "scene", "speakers"];

const NO_HEADER: &str = "expected a header with the columns play, scene and speakers, once each, \
                         separated by tabs, commas or semicolons";
const ROW_ABOVE_HEADER: &str = "skipped, as it is above the header";
const ROW_OF_TOTALS: &str = "skipped as a row of totals";
const NAME_WITH_SPACE: &str = "a space is read as part of a name, as most rows list their \
                               speakers with commas or semicolons";
const CODE_PAGE: &str = "not UTF-8, so read as Windows-1252; convert it if names print wrongly";

#[derive(Default)]
pub struct Table {
    pub plays: Vec<Play>,
    /// The first line of each sort that may have been misread.
    pub doubts: Vec<Remark>,
    speakers: Vec<String>,
    play_numbers: HashMap<String, usize>,
    speaker_numbers: HashMap<String, u32>,
}

pub struct Remark {
    pub line: usize,
    pub text: &'static str,
}

pub struct Play {
    pub title: String,
    pub scenes: Vec<Scene>,
}

pub struct Scene {
    label: String,
    pub speakers: Vec<u32>,
}

impl Play {
    pub fn string(&self) -> setpm::Result<SetString> {
        SetString::from_sets(self.scenes.iter().map(|scene| &scene.speakers), FIRST_PARAMETER)
    }

    /// Those of each scene in turn.
    pub fn speakers(&self) -> impl Iterator<Item = u32> {
        self.scenes.iter().flat_map(|scene| &scene.speakers).copied()
    }

    /// `scene 4` or `scenes 1-3`.
    pub fn name_scenes(&self, first: usize, count: usize) -> String {
        let label = |scene: usize| Inert(&self.scenes[scene].label);
        match count {
            1 => format!("scene {}", label(first)),
            _ => format!("scenes {}-{}", label(first), label(first + count - 1)),
        }
    }
}

struct Header<'a> {
    line: usize,
    /// Those of [`COLUMNS`].
    columns: [usize; 3],
    width: usize,
    rows: Records<'a>,
}

impl<'a> Header<'a> {
    /// Only the right separator makes a header of a line, so there is nothing to guess.
    fn find(text: &'a str) -> Option<Self> {
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1));
        let lines = (1..).zip(line_starts.map(|start| &text[start..]));
        let filled =
            lines.filter(|(_, rest)| !rest.trim_start_matches([' ', '\t']).starts_with('\n'));
        filled.take(MOST_TITLE_LINES + 1).find_map(|(line, rest)| {
            let read = |separator| Self::read(Records { rest: Some(rest), line, separator });
            ['\t', ',', ';', '|'].into_iter().find_map(read)
        })
    }

    fn read(mut rows: Records<'a>) -> Option<Self> {
        let Record { line, fields } = rows.next()?.ok()?;
        let only_column = |name: &str| {
            let mut columns = (0..fields.len()).filter(|&at| fields[at].eq_ignore_ascii_case(name));
            columns.next().filter(|_| columns.next().is_none())
        };
        let [play, scene, speakers] = COLUMNS.map(only_column);
        Some(Self { line, columns: [play?, scene?, speakers?], width: fields.len(), rows })
    }

    fn fields<'b>(&self, record: &'b Record) -> [&'b str; 3] {
        self.columns.map(|column| record.field(column))
    }

    /// Sorting a table together with its header moves rows above it.
    fn row_above(&self, text: &str) -> Option<usize> {
        let records = Records { rest: Some(text), line: 1, separator: self.rows.separator };
        let mut above = records.map_while(Result::ok).take_while(|record| record.line < self.line);
        above.find(|record| !self.fields(record).contains(&"")).map(|record| record.line)
    }

    /// `a b` is two speakers, unless most such rows list them as `a, b`, or all as `a,b`.
    fn speaker_separators(&self) -> &'static [char] {
        let (mut listed, mut spaced) = (0, 0);
        for record in self.rows.clone().map_while(Result::ok) {
            let [.., speakers] = self.fields(&record);
            if speakers.contains(", ") || speakers.contains("; ") {
                listed += 1;
            } else if speakers.contains(' ') {
                spaced += 1;
            }
        }
        if listed >= spaced { &[',', ';', '\t', '\n'] } else { &[' ', '\t', '\n'] }
    }
}

impl Table {
    pub fn parse(text: &Text) -> Result<Self, Remark> {
        let header = Header::find(&text.content).ok_or(Remark { line: 1, text: NO_HEADER })?;
        let mut table = Self::default();
        if let Some(line) = header.row_above(&text.content) {
            table.doubt(line, ROW_ABOVE_HEADER);
        }
        let separators = header.speaker_separators();
        let mut rows = header.rows.clone();
        while let Some(record) = rows.next() {
            let text_of_error = "a quote is not closed within its field";
            let record = record.map_err(|OpenQuote(line)| Remark { line, text: text_of_error })?;
            let line = record.line;
            let refuse = |text| Err(Remark { line, text });
            let is_last = || rows.rest.is_none_or(|rest| rest.bytes().all(|byte| byte == b'\n'));
            match header.fields(&record) {
                _ if record.fields.is_empty() => {}
                _ if record.fields.len() > header.width => {
                    return refuse("more fields than the header has; separate speakers by spaces");
                }
                [title, _, ""] if table.is_title_of_totals(title) && is_last() => {
                    table.doubt(line, ROW_OF_TOTALS);
                }
                ["", ..] => return refuse("the play is missing"),
                [_, "", _] => {
                    return refuse("the scene is missing; separate fields as the header does");
                }
                // Tables that were joined end to end repeat their header.
                [title, label, _]
                    if title.eq_ignore_ascii_case(COLUMNS[0])
                        && label.eq_ignore_ascii_case(COLUMNS[1]) => {}
                [title, label, speakers] => {
                    let speakers = table.number_speakers(speakers.split(separators), line);
                    table.add_scene(title, Scene { label: label.replace('\n', " "), speakers });
                }
            }
            if text.is_guessed && record.fields.iter().any(|field| looks_foreign(field)) {
                table.doubt(line, CODE_PAGE);
            }
        }
        Ok(table)
    }

    pub fn speaker(&self, number: u32) -> &str {
        &self.speakers[number as usize]
    }

    fn doubt(&mut self, line: usize, text: &'static str) {
        if self.doubts.iter().all(|doubt| doubt.text != text) {
            self.doubts.push(Remark { line, text });
        }
    }

    fn is_title_of_totals(&self, title: &str) -> bool {
        title.eq_ignore_ascii_case("total") && !self.play_numbers.contains_key(title)
    }

    fn number_speakers<'a>(
        &mut self,
        names: impl Iterator<Item = &'a str>,
        line: usize,
    ) -> Vec<u32> {
        let names =
            names.map(|name| name.trim_start_matches(' ').trim_end_matches([' ', ',', ';']));
        let number = |name: &str| {
            if name.contains(' ') {
                self.doubt(line, NAME_WITH_SPACE);
            }
            *self.speaker_numbers.entry(name.to_owned()).or_insert_with(|| {
                self.speakers.push(name.to_owned());
                self.speakers.len() as u32 - 1
            })
        };
        names.filter(|name| !name.is_empty()).map(number).collect()
    }

    fn add_scene(&mut self, title: &str, scene: Scene) {
        let number =
            *self.play_numbers.entry(title.replace('\n', " ")).or_insert_with_key(|title| {
                self.plays.push(Play { title: title.clone(), scenes: Vec::new() });
                self.plays.len() - 1
            });
        self.plays[number].scenes.push(scene);
    }
}

/// Western languages seldom have two accents in a row. Other code pages look as if they did.
fn looks_foreign(field: &str) -> bool {
    field.chars().zip(field.chars().skip(1)).any(|(a, b)| !a.is_ascii() && !b.is_ascii())
}

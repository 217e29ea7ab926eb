//! Reads the table of plays that `SETPM_PLAYS` names: a header, then play, scene and speakers.

use std::collections::HashMap;

/// Each play's title and scenes, with its speakers numbered from 0. `None` if no table is named.
pub fn plays() -> Option<Vec<(String, Vec<Vec<u32>>)>> {
    let table = std::fs::read_to_string(std::env::var_os("SETPM_PLAYS")?)
        .expect("SETPM_PLAYS names a readable file");
    let rows: Vec<Vec<&str>> =
        table.lines().skip(1).map(|line| line.split('\t').collect()).collect();
    let play = |rows: &[Vec<&str>]| {
        let mut numbers = HashMap::new();
        let mut number = |name: &str| {
            let next = numbers.len() as u32;
            *numbers.entry(name.to_owned()).or_insert(next)
        };
        let scenes = rows.iter().map(|row| row[2].split_whitespace().map(&mut number).collect());
        (rows[0][0].to_owned(), scenes.collect())
    };
    Some(rows.chunk_by(|a, b| a[0] == b[0]).map(play).collect())
}

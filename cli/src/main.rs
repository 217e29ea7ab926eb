//! The `setpm` command. So far it only prints the tokens of a file.
#![allow(dead_code, unused_imports)]

mod languages;

use std::path::PathBuf;

use languages::{Language, Options, Reader, extension_of};

fn main() {
    let mut reader = Reader::new(Options { heed_switches: true, ..Options::default() });
    for path in std::env::args_os().skip(2).map(PathBuf::from) {
        let text = std::fs::read_to_string(&path).expect("a readable file");
        let language = Language::of_path(&path).unwrap_or(languages::DEFAULT);
        match reader.read(&text, language, extension_of(&path)) {
            Ok(tokens) => {
                for (span, marks) in tokens.spans.iter().zip(&tokens.marks) {
                    println!("{marks:010b} {}", &text[span.range()]);
                }
            }
            Err(refusal) => eprintln!("{}: {refusal:?}", path.display()),
        }
    }
}

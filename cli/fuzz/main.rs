//! Fuzzes the decoder, every language and the reader of tables. `make fuzz-command` runs it.

#![no_main]

// The command has no library target, so its modules are compiled again here.
#[allow(dead_code, unused_imports)]
#[path = "../src"]
mod command {
    pub mod arguments;
    pub mod edits;
    pub mod index;
    pub mod input;
    pub mod languages;
    pub mod output;
    pub mod parallel;
    pub mod program;
    pub mod scenes;
}

use std::cell::RefCell;

use command::*;
use input::{Listing, Text};
use languages::{Language, Options, Reader};
use scenes::table::Table;

thread_local! {
    /// Kept from input to input, as they are from file to file.
    static READERS: RefCell<[Reader; 2]> = RefCell::new([
        Options { heed_switches: true, whole_tables: true, ignore_literals: true, drop_optional: false },
        Options { drop_optional: true, ..Options::default() },
    ].map(Reader::new));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = Text::decode(bytes.to_vec(), None) else { return };
    assert!(!text.content.contains(['\0', '\r']));
    if let Ok(table) = Table::parse(&text) {
        table
            .plays
            .iter()
            .for_each(|play| assert_eq!(play.string().unwrap().len(), play.scenes.len()));
    }
    READERS.with_borrow_mut(|[for_clones, for_similar]| {
        check(for_clones, &text.content, languages::DEFAULT, "h");
        check(for_similar, &text.content, languages::DEFAULT, "cpp");
        check_shifted(for_clones, &text.content);
        // Parsers are slow, so few inputs get one.
        if let Some(language) = languages::LANGUAGES.get(bytes.len() % 64) {
            check(for_clones, &text.content, language, language.extensions[0]);
        }
    });
});

fn check(reader: &mut Reader, text: &str, language: &'static Language, extension: &str) {
    let Ok(tokens) = reader.read(text, language, extension) else { return };
    assert_eq!((tokens.marks.len(), tokens.spans.len()), (tokens.len(), tokens.len()));
    assert!(tokens.spans.windows(2).all(|pair| pair[0].end <= pair[1].start));
    let listing = Listing::new(text, tokens);
    for position in 0..tokens.len() {
        assert!(!listing.token(position).is_empty());
        let place = listing.place(position, 1);
        assert!((place.first_line, place.first_column) <= (place.last_line, place.last_column));
    }
    if !tokens.options().drop_optional {
        tokens.marked_string().expect("the library takes the marks");
    }
}

/// The C lexer reads in blocks, whose ends must not show.
fn check_shifted(reader: &mut Reader, text: &str) {
    let [plain, shifted] = [0, 1 + text.len() % 63].map(|spaces| {
        let tokens = reader.read(&(" ".repeat(spaces) + text), languages::DEFAULT, "cpp").unwrap();
        (tokens.symbols.clone(), tokens.marks.clone())
    });
    assert_eq!(plain, shifted);
}

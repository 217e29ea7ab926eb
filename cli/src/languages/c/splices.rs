//! Joins the lines that a backslash splices, and remembers where.

use crate::languages::Span;

/// So many NULs follow the joined text, so that it can be read in whole blocks.
pub const PADDING: usize = 80;

/// Where the text goes on after a splice.
struct Splice {
    joined: u32,
    original: u32,
}

#[derive(Default)]
pub struct Spliced {
    text: String,
    splices: Vec<Splice>,
}

impl Spliced {
    pub fn fill(&mut self, original: &str) {
        self.text.clear();
        self.text.reserve(original.len() + PADDING);
        self.splices.clear();
        let mut copied = 0;
        for backslash in memchr::memchr_iter(b'\\', original.as_bytes()) {
            // As in GCC, blanks may follow the backslash.
            let after = original[backslash + 1..].trim_start_matches([' ', '\t']);
            if let Some(next_line) = after.strip_prefix('\n') {
                self.text.push_str(&original[copied..backslash]);
                copied = original.len() - next_line.len();
                let joined = self.text.len() as u32;
                self.splices.push(Splice { joined, original: copied as u32 });
            }
        }
        self.text.push_str(&original[copied..]);
        self.text.extend(['\0'; PADDING]);
    }

    /// With its padding.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Turns ascending spans of the joined text into spans of the original.
    pub fn restore(&self, spans: &mut [Span]) {
        if self.splices.is_empty() {
            return;
        }
        let mut splices = self.splices.iter().peekable();
        let mut removed = 0;
        let mut origin = |offset: u32| {
            while let Some(splice) = splices.next_if(|splice| splice.joined <= offset) {
                removed = splice.original - splice.joined;
            }
            offset + removed
        };
        for span in spans {
            *span = Span { start: origin(span.start), end: origin(span.end - 1) + 1 };
        }
    }
}

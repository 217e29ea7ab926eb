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
        // From the last splice back, so that what is still to be moved is in order.
        let (mut starts_left, mut ends_left) = (spans.len(), spans.len());
        for &Splice { joined, original } in self.splices.iter().rev() {
            let first_start = spans[..starts_left].partition_point(|span| span.start < joined);
            let first_end = spans[..ends_left].partition_point(|span| span.end <= joined);
            spans[first_start..starts_left].iter_mut().for_each(|it| it.start += original - joined);
            spans[first_end..ends_left].iter_mut().for_each(|it| it.end += original - joined);
            (starts_left, ends_left) = (first_start, first_end);
        }
    }
}

//! Splits text into records and fields, as spreadsheets write them.
//!
//! The `csv` crate lets a stray quote swallow the rows after it without a word, which this refuses.

#[derive(Clone)]
pub struct Records<'a> {
    /// `None` after the last record.
    pub rest: Option<&'a str>,
    /// The line on which the next record starts.
    pub line: usize,
    pub separator: char,
}

pub struct Record {
    pub line: usize,
    /// Without their quotes and the white space around them, up to the last that is not empty.
    pub fields: Vec<String>,
}

impl Record {
    pub fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", String::as_str)
    }
}

/// A quote that is not closed, in the record that starts on this line.
pub struct OpenQuote(pub usize);

impl Iterator for Records<'_> {
    type Item = Result<Record, OpenQuote>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut rest = self.rest.take()?;
        let mut record = Record { line: self.line, fields: Vec::new() };
        loop {
            let Some((field, after)) = self.field(rest) else {
                return Some(Err(OpenQuote(record.line)));
            };
            self.line += field.matches('\n').count();
            record.fields.push(field.trim_matches([' ', '\t', '\n']).to_owned());
            match after.strip_prefix(self.separator) {
                Some(next) => rest = next,
                None => break self.rest = after.strip_prefix('\n'),
            }
        }
        self.line += 1;
        while record.fields.pop_if(|field| field.is_empty()).is_some() {}
        Some(Ok(record))
    }
}

impl Records<'_> {
    /// The field at the start of `text`, and what follows it.
    fn field<'a>(&self, text: &'a str) -> Option<(String, &'a str)> {
        let ends = [self.separator, '\n'];
        let mut rest = text.trim_start_matches(' ');
        let mut field = String::new();
        while let Some(quoted) = rest.strip_prefix('"') {
            let (part, after) = quoted.split_once('"')?;
            field += part;
            field.extend(after.starts_with('"').then_some('"'));
            rest = after;
        }
        let (unquoted, after) = rest.split_at(rest.find(ends).unwrap_or(rest.len()));
        // A stray quote would swallow the rows up to the one that opens the next quoted field.
        if field.contains('\n') && !unquoted.trim_start_matches(' ').is_empty() {
            return None;
        }
        Some((field + unquoted, after))
    }
}

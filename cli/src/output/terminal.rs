//! Standard output, its colours, and text from files that must not steer a terminal.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};

use crate::input::Place;
use crate::parallel;
use crate::program::Result;

/// A thread prints so many entries of a report at a time, and so many such tasks wait in memory.
const TASK_ENTRIES: usize = 16;
const HELD_TASKS: usize = 128;

/// Whether a character moves the cursor, starts an escape code, or turns the direction of writing.
pub fn is_active(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Shows such characters as `\n` or `\u{1b}`. It does so in a pipe too, which may end in a log.
pub struct Inert<'a>(pub &'a str);

impl Display for Inert<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut shown = 0;
        for (at, character) in self.0.char_indices().filter(|&(_, it)| is_active(it)) {
            write!(f, "{}{}", &self.0[shown..at], character.escape_default())?;
            shown = at + character.len_utf8();
        }
        f.write_str(&self.0[shown..])
    }
}

/// Styles, all of which are plain where there is no colour.
#[derive(Clone, Copy, Default)]
pub struct Palette {
    heading: Style,
    path: Style,
    warning: Style,
}

impl Palette {
    pub fn heading(self, text: impl Display) -> impl Display {
        Styled(self.heading, text)
    }

    pub fn warning(self, text: impl Display) -> impl Display {
        Styled(self.warning, text)
    }

    pub fn path(self, name: &str) -> impl Display {
        Styled(self.path, Inert(name))
    }

    /// `src/a.c:3-12`
    pub fn lines(self, name: &str, place: Place) -> impl Display {
        Lines(self.path(name), place)
    }
}

struct Styled<T>(Style, T);

impl<T: Display> Display for Styled<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self(style, text) = self;
        if style.is_plain() { text.fmt(f) } else { write!(f, "{style}{text}{style:#}") }
    }
}

struct Lines<T>(T, Place);

impl<T: Display> Display for Lines<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}-{}", self.0, self.1.first_line, self.1.last_line)
    }
}

pub struct Stdout {
    buffer: BufWriter<Box<dyn Write>>,
    pub palette: Palette,
}

impl Stdout {
    /// Has colour on a terminal, unless `NO_COLOR` or `CLICOLOR_FORCE` says otherwise.
    pub fn new() -> Self {
        let (stream, palette): (Box<dyn Write>, _) = match AutoStream::choice(&io::stdout()) {
            ColorChoice::Never => (Box::new(io::stdout()), Palette::default()),
            _ => {
                let palette = Palette {
                    heading: Style::new().bold(),
                    path: AnsiColor::Cyan.on_default(),
                    warning: AnsiColor::Yellow.on_default().bold(),
                };
                (Box::new(AutoStream::always(io::stdout())), palette)
            }
        };
        Self { buffer: BufWriter::with_capacity(1 << 16, stream), palette }
    }

    pub fn has_colour(&self) -> bool {
        !self.palette.heading.is_plain()
    }

    pub fn is_terminal(&self) -> bool {
        io::stdout().is_terminal()
    }

    /// Writes what `print` makes of each index below `count`, in order, on so many `threads`.
    pub fn print_each(
        &mut self,
        count: usize,
        threads: usize,
        print: impl Fn(usize, &mut Vec<u8>) -> Result<()> + Sync,
    ) -> Result<()> {
        let starts: Vec<_> = (0..count).step_by(TASK_ENTRIES).collect();
        let print_task = |(): &mut (), &start: &usize| -> Result<_> {
            let mut text = Vec::new();
            (start..count).take(TASK_ENTRIES).try_for_each(|index| print(index, &mut text))?;
            Ok(text)
        };
        for starts in starts.chunks(HELD_TASKS) {
            for text in parallel::map(starts, threads, || (), print_task) {
                self.write_all(&text?)?;
            }
        }
        Ok(())
    }

    pub fn finish(&mut self) -> Result<()> {
        Ok(self.flush()?)
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.buffer.write(bytes)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.buffer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.buffer.flush()
    }
}

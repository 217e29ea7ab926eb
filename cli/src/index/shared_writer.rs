//! One writer for many threads, which seldom makes one wait.

use std::sync::{Mutex, OnceLock};

use setpm::{IndexWriter, Result, SetString};

/// With more tokens than this in the queue, a thread waits for the writer.
const MOST_QUEUED: usize = 1 << 21;

pub struct Document {
    pub name: Vec<u8>,
    pub string: SetString,
    pub data: Vec<u8>,
}

/// The order of adding makes no difference to a layer, so whichever thread finds the writer free adds
/// all that is queued.
pub struct SharedWriter {
    writer: Mutex<IndexWriter>,
    queue: Mutex<Vec<Document>>,
    failure: OnceLock<setpm::Error>,
}

impl SharedWriter {
    pub fn new(writer: IndexWriter) -> Self {
        Self { writer: writer.into(), queue: Mutex::default(), failure: OnceLock::new() }
    }

    /// Fails if it has ever failed, so that no thread works on in vain.
    pub fn check(&self) -> Result<()> {
        self.failure.get().map_or(Ok(()), |&error| Err(error))
    }

    pub fn add(&self, document: Document) {
        let queued: usize = {
            let mut queue = self.queue.lock().expect("no thread has panicked");
            queue.push(document);
            queue.iter().map(|it| it.string.len()).sum()
        };
        let is_full = queued > MOST_QUEUED;
        let writer = if is_full { self.writer.lock().ok() } else { self.writer.try_lock().ok() };
        if let Some(mut writer) = writer {
            self.drain(&mut writer);
        }
    }

    pub fn into_inner(self) -> Result<IndexWriter> {
        self.drain(&mut self.writer.lock().expect("no thread has panicked"));
        self.check()?;
        Ok(self.writer.into_inner().expect("no thread has panicked"))
    }

    fn drain(&self, writer: &mut IndexWriter) {
        let next = || self.queue.lock().expect("no thread has panicked").pop();
        while let Some(Document { name, string, data }) = next() {
            if let Err(error) = writer.add(name, &string, &data) {
                self.failure.get_or_init(|| error);
            }
        }
    }
}

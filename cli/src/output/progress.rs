//! A line on standard error that tells how far a long run has come, if that is a terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// A shorter step would only flicker.
const QUIET_TIME: Duration = Duration::from_millis(250);

/// Dropping it clears the line.
pub struct Progress {
    activity: &'static str,
    /// `None` if nobody is watching.
    start: Option<Instant>,
    counted: AtomicU64,
    shown_percent: Mutex<Option<u64>>,
}

impl Progress {
    pub fn new(activity: &'static str) -> Self {
        let start = io::stderr().is_terminal().then(Instant::now);
        Self { activity, start, counted: AtomicU64::new(0), shown_percent: Mutex::new(None) }
    }

    /// Returns true, which tells the library to go on.
    pub fn update(&self, done: u64, total: u64) -> bool {
        if self.start.is_some_and(|start| start.elapsed() >= QUIET_TIME)
            && let Ok(mut shown) = self.shown_percent.try_lock()
        {
            let percent = (100.0 * done as f64 / total.max(1) as f64) as u64;
            if *shown < Some(percent) {
                *shown = Some(percent);
                show(&format!("{} {percent:3}%", self.activity));
            }
        }
        true
    }

    pub fn count_one_of(&self, total: usize) {
        self.update(self.counted.fetch_add(1, Ordering::Relaxed), total as u64);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.shown_percent.get_mut().is_ok_and(|shown| shown.is_some()) {
            show(&" ".repeat(self.activity.len() + " 100%".len()));
        }
    }
}

fn show(line: &str) {
    // A terminal that has gone away is no reason to stop.
    let _ = io::stderr().write_all(format!("{line}\r").as_bytes());
}

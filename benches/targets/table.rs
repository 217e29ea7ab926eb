//! Timing, and the rows of the Markdown table.

use std::hint::black_box;
use std::time::Instant;

/// The best of at least `runs` runs in seconds, and the last result. Freeing a result is not timed.
fn best_of<T>(runs: usize, mut work: impl FnMut() -> T) -> (f64, T) {
    let (begun, mut best, mut done) = (Instant::now(), f64::INFINITY, 0);
    loop {
        let start = Instant::now();
        let result = black_box(work());
        (best, done) = (best.min(start.elapsed().as_secs_f64()), done + 1);
        let spent = begun.elapsed().as_millis();
        if done >= runs && spent >= 10 || done >= 2 && spent >= 2000 {
            return (best, result);
        }
    }
}

pub fn time<T>(work: impl FnMut() -> T) -> (f64, T) {
    best_of(7, work)
}

/// The mean over `inputs` of each one's best time, and their results. The inputs take turns, so that
/// a busy moment of the machine does not spoil all runs of one.
pub fn mean_time<I, T>(inputs: &[I], mut work: impl FnMut(&I) -> T) -> (f64, Vec<T>) {
    let (mut best, mut results) = (vec![f64::INFINITY; inputs.len()], Vec::new());
    for _ in 0..7 {
        results.clear();
        for (input, best) in inputs.iter().zip(&mut best) {
            let (seconds, result) = best_of(1, || work(input));
            *best = best.min(seconds);
            results.push(result);
        }
    }
    (best.iter().sum::<f64>() / inputs.len() as f64, results)
}

#[derive(Clone, Copy)]
pub enum Target {
    /// At least so many times as fast as the baseline.
    Faster(f64),
    /// At most so many times the baseline's time.
    Within(f64),
    None,
}

pub fn heading() {
    println!(
        "| measure | setpm | baseline | ratio | target | |\n| --- | ---: | ---: | ---: | --- | --- |"
    );
}

pub fn row(measure: &str, ours: f64, (baseline, theirs): (&str, f64), target: Target) {
    let (faster, share) =
        (format!("{:.1}× as fast", theirs / ours), format!("{:.2}× the time", ours / theirs));
    let (ratio, goal) = match target {
        Target::Faster(least) => (faster, verdict(&format!("≥ {least}×"), theirs / ours >= least)),
        Target::Within(most) => (share, verdict(&format!("≤ {most}×"), ours / theirs <= most)),
        Target::None => (faster, "|".to_owned()),
    };
    println!(
        "| {measure} | {} | {baseline} {} | {ratio} | {goal} |",
        duration(ours),
        duration(theirs)
    );
}

pub fn verdict(goal: &str, is_met: bool) -> String {
    format!("{goal} | {}", if is_met { "met" } else { "**missed**" })
}

fn duration(seconds: f64) -> String {
    let (value, unit) = [(1.0, "s"), (1e3, "ms"), (1e6, "µs")]
        .map(|(scale, unit)| (seconds * scale, unit))
        .into_iter()
        .find(|&(value, _)| value >= 1.0)
        .unwrap_or((seconds * 1e9, "ns"));
    format!("{value:.*} {unit}", if value < 10.0 { 2 } else { usize::from(value < 100.0) })
}

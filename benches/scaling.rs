//! Time and memory of the hard inputs at two sizes, and a stream past 2^32 positions.

#[path = "../tests/common/hard.rs"]
mod hard;
#[path = "../tests/common/meter.rs"]
mod meter;

use std::time::{Duration, Instant};

use setpm::{PatternSet, SetString, Sets, Stream};

fn main() -> setpm::Result<()> {
    println!(
        "| input | ms at 1 million | MB | time at 10 million | memory |\n| --- | ---: | ---: | ---: | ---: |"
    );
    for (name, make) in hard::INPUTS {
        let [(time, memory), (more_time, more_memory)] = [1_000_000, 10_000_000].map(|size| {
            let input = make(size);
            let run = |_| {
                let start = Instant::now();
                let ((), heap) = meter::measure(|| input.exercise());
                (start.elapsed(), heap.peak)
            };
            let (time, peak) = (0..3).map(run).min().unwrap_or_default();
            (time.as_secs_f64() * 1e3, peak as f64 / 1e6)
        });
        println!(
            "| {name} | {time:.0} | {memory:.0} | {:.1}× | {:.1}× |",
            more_time / time,
            more_memory / memory
        );
    }
    classes();
    if std::env::args().any(|argument| argument == "long-stream") {
        long_stream()?;
    }
    Ok(())
}

/// The longest time between two calls of the callback is how long a cancel may go unheard.
fn classes() {
    println!(
        "\n| classes alone | ms at 1 million | time at 10 million | longest ms between callbacks |"
    );
    println!("| --- | ---: | ---: | ---: |");
    for (name, make) in hard::INPUTS {
        let [(time, _), (more_time, pause)] = [1_000_000, 10_000_000].map(|size| {
            let input = make(size);
            let run = |_| {
                let mut calls = Vec::new();
                input.find_classes(|| calls.push(Instant::now()));
                let pauses = calls.windows(2).map(|pair| pair[1] - pair[0]);
                (pauses.clone().sum::<Duration>(), pauses.max().unwrap_or_default())
            };
            let (time, pause) = (0..3).map(run).min().unwrap_or_default();
            (time.as_secs_f64() * 1e3, pause.as_millis())
        });
        println!("| {name} | {time:.0} | {:.1}× | {pause} |", more_time / time);
    }
}

/// Every piece has symbols of its own, and holds one match.
fn long_stream() -> setpm::Result<()> {
    const PIECE: u32 = 1 << 16;
    let patterns = PatternSet::new([&SetString::from_symbols(&[1, 2, 3, 1], 0)?], 0)?;
    let mut symbols = vec![0; PIECE as usize];
    for positions in [1 << 24, (1 << 32) + (1 << 24)] {
        let (result, heap) = meter::measure(|| -> setpm::Result<()> {
            let mut stream = Stream::new(&patterns)?;
            while stream.position() < positions {
                let start = stream.position();
                symbols
                    .iter_mut()
                    .zip(start..)
                    .for_each(|(symbol, position)| *symbol = position as u32);
                symbols[10] = symbols[7];
                let found = stream.feed(Sets::singletons(&symbols)?)?;
                assert!(found.iter().map(|found| found.position).eq([start + 7]));
            }
            Ok(())
        });
        result?;
        println!("\nA stream of {positions} positions peaks at {} KB.", heap.peak / 1000);
    }
    Ok(())
}

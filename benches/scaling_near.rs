//! Time and memory of the near searches on their hard inputs, at two sizes.

#[path = "../tests/common/hard_near.rs"]
mod hard;
#[path = "../tests/common/meter.rs"]
mod meter;

use std::time::Instant;

fn main() {
    println!("| near misses in | ms at 200,000 | MB | time at 2 million | memory |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    for (name, make) in hard::INPUTS {
        let [(time, memory), (more_time, more_memory)] = [200_000, 2_000_000].map(|size| {
            let documents = make(size);
            let run = |_| {
                let start = Instant::now();
                let ((), heap) = meter::measure(|| hard::exercise(&documents));
                (start.elapsed(), heap.peak)
            };
            let (time, peak) = (0..3).map(run).min().unwrap_or_default();
            (time.as_secs_f64() * 1e3, peak as f64 / 1e6)
        });
        let (time_ratio, memory_ratio) = (more_time / time, more_memory / memory);
        println!("| {name} | {time:.0} | {memory:.0} | {time_ratio:.1}× | {memory_ratio:.1}× |");
    }
}

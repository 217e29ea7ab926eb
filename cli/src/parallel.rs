//! Work on several threads, with results that do not depend on their number.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// As much as the main thread usually has, so that no file is read only on one of them.
const STACK_SIZE: usize = 8 << 20;

/// `work` for each of `items`, in their order. Each thread has its own `new_state()`.
///
/// Uses at most `threads`, the caller's included; 0 is one per processor.
pub fn map<Item: Sync, State, Output: Send>(
    items: &[Item],
    threads: usize,
    new_state: impl Fn() -> State + Sync,
    work: impl Fn(&mut State, &Item) -> Output + Sync,
) -> Vec<Output> {
    let processors = || thread::available_parallelism().map_or(1, NonZero::get);
    let threads = NonZero::new(threads).map_or_else(processors, NonZero::get).min(items.len());
    let next = AtomicUsize::new(0);
    let take_turns = || {
        let mut state = new_state();
        let mut outputs = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else { return outputs };
            outputs.push((index, work(&mut state, item)));
        }
    };
    let mut outputs = thread::scope(|scope| {
        // If the system refuses a thread, the others do its part.
        let spawn =
            |_| thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, take_turns).ok();
        let helpers: Vec<_> = (1..threads).map_while(spawn).collect();
        let mut outputs = take_turns();
        for helper in helpers {
            outputs.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        outputs
    });
    outputs.sort_by_key(|&(index, _)| index);
    outputs.into_iter().map(|(_, output)| output).collect()
}

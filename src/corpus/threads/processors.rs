//! How many threads can work at once. On Unix the standard library's count allocates, and may abort.

/// The processors that this thread may run on, or fewer if its cgroups may not keep them all busy.
#[cfg(target_os = "linux")]
pub(crate) fn processors() -> usize {
    match allowed().unwrap_or_else(online) {
        ..=1 => 1,
        count => super::cgroup::cpu_quota().map_or(count, |quota| quota.min(count)),
    }
}

#[cfg(all(unix, not(target_os = "linux")))]
pub(crate) fn processors() -> usize {
    online()
}

#[cfg(not(unix))]
pub(crate) fn processors() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

#[cfg(target_os = "linux")]
fn allowed() -> Option<usize> {
    // The kernel refuses a mask with fewer bits than the machine may have processors. A `cpu_set_t`
    // has 1,024, and Linux can be built for 8,192.
    let mut mask = [0u64; (1 << 15) / 64];
    // SAFETY: the mask is aligned like a `cpu_set_t`, and the call is told its size.
    let error = unsafe { libc::sched_getaffinity(0, size_of_val(&mask), mask.as_mut_ptr().cast()) };
    (error == 0).then(|| mask.iter().map(|word| word.count_ones() as usize).sum())
}

#[cfg(unix)]
fn online() -> usize {
    // SAFETY: `sysconf` has no preconditions. It may read a file, so POSIX lets it be cancelled.
    crate::cancellation::uncancellable(|| unsafe { libc::sysconf(libc::_SC_NPROCESSORS_ONLN) })
        .max(1) as usize
}

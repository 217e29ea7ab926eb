//! The choice of vector instructions, made at run time.

use std::ffi::CStr;

use fearless_simd::Level;

/// Runs `$body` compiled for the best instruction set of this CPU. Whatever it calls must be
/// `#[inline(always)]` to be compiled that way too.
macro_rules! vectorized {
    ($simd:pat => $body:expr) => {
        fearless_simd::dispatch!($crate::cpu::level(), $simd => $body)
    };
}
pub(crate) use vectorized;

#[inline]
pub(crate) fn level() -> Level {
    #[cfg(test)]
    if let Some(level) = forced::LEVEL.get() {
        return level;
    }
    Level::new()
}

/// The vector instructions in use on this CPU: `avx512`, `avx2`, `sse4.2`, `sse2`, `neon` or
/// `portable`. Results are the same on all of them.
pub fn cpu_path() -> &'static str {
    path_name().to_str().unwrap_or_default()
}

pub(crate) fn path_name() -> &'static CStr {
    match vectorized!(simd => fearless_simd::Simd::level(simd)) {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Avx512(_) => c"avx512",
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Avx2(_) => c"avx2",
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Sse4_2(_) => c"sse4.2",
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Sse2(_) => c"sse2",
        #[cfg(target_arch = "aarch64")]
        Level::Neon(_) => c"neon",
        _ => c"portable",
    }
}

#[cfg(test)]
pub(crate) mod forced {
    use std::cell::Cell;

    use fearless_simd::Level;

    thread_local!(pub(super) static LEVEL: Cell<Option<Level>> = const { Cell::new(None) });

    /// Runs `test` once on each path that this CPU has, the portable one included.
    pub(crate) fn on_every_path(mut test: impl FnMut()) {
        let best = Level::new();
        let paths = [
            Some(Level::fallback()),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            best.as_sse2().map(Level::Sse2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            best.as_sse4_2().map(Level::Sse4_2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            best.as_avx2().map(Level::Avx2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            best.as_avx512().map(Level::Avx512),
            #[cfg(target_arch = "aarch64")]
            best.as_neon().map(Level::Neon),
        ];
        for path in paths.into_iter().flatten() {
            LEVEL.set(Some(path));
            test();
        }
        LEVEL.set(None);
    }
}

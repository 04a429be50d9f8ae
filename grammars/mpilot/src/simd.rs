/// Runs `work` with the widest vector instructions that this processor has. Only the loops that
/// are inlined into it gain, so mark it `#[inline(always)]`. The results are the same on any.
#[inline(always)]
pub fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    fearless_simd::dispatch!(fearless_simd::Level::new(), _ => work())
}

//! A count of the steps that lexers take, so that tests can check linear time with no clock.
//!
//! Every loop over the text must count, or the tests cannot see it.

#[cfg(feature = "count_steps")]
std::thread_local!(static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

/// Outside those tests, this is nothing.
#[inline(always)]
pub fn count(_steps: usize) {
    #[cfg(feature = "count_steps")]
    add(_steps);
}

/// Not inlined, so that counting does not swell unoptimised lexers.
#[cfg(feature = "count_steps")]
#[inline(never)]
fn add(steps: usize) {
    STEPS.set(STEPS.get().wrapping_add(steps));
}

/// The steps of this thread so far.
#[cfg(feature = "count_steps")]
pub fn steps() -> usize {
    STEPS.get()
}

/// The steps that `work` takes.
#[cfg(feature = "count_steps")]
pub fn taken_by(work: impl FnOnce()) -> usize {
    let before = STEPS.get();
    work();
    STEPS.get() - before
}

#[cfg(feature = "count_steps")]
std::thread_local!(static BYTEWISE: core::cell::Cell<bool> = const { core::cell::Cell::new(false) });

/// Makes this thread's lexers go as in a debug build, a byte at a time, or as in a release build,
/// which is how they start.
#[cfg(feature = "count_steps")]
pub fn set_bytewise(bytewise: bool) {
    BYTEWISE.set(bytewise);
}

#[cfg(feature = "count_steps")]
#[inline(never)]
pub(crate) fn is_bytewise() -> bool {
    BYTEWISE.get()
}

//! A count of the steps that lexers take, so that unit tests can check linear time with no clock.

#[cfg(test)]
std::thread_local!(static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

/// Outside unit tests, this is nothing.
#[inline(always)]
pub fn count(_steps: usize) {
    #[cfg(test)]
    STEPS.set(STEPS.get() + _steps);
}

/// The steps that `work` takes.
#[cfg(test)]
pub fn taken_by(work: impl FnOnce()) -> usize {
    let before = STEPS.get();
    work();
    STEPS.get() - before
}

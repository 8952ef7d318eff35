//! The clock.

use std::num::NonZeroU32;
use std::time::Instant;

/// The best time of each job, in seconds. They take turns, so that a slow spell of the machine
/// falls on all of them.
pub fn best_in_turns<T>(rounds: NonZeroU32, jobs: &[T], mut run: impl FnMut(&T)) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; jobs.len()];
    for _ in 0..rounds.get() {
        for (job, best) in jobs.iter().zip(&mut best) {
            let start = Instant::now();
            run(job);
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    best
}

pub fn megabytes(bytes: usize) -> f64 {
    bytes as f64 / 1e6
}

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

/// Prints the geometric mean and the worst of lexgen's ratios, each of which has a name.
pub fn print_summary(title: &str, ratios: &[(String, f64)]) {
    let Some((name, worst)) = ratios.iter().min_by(|a, b| a.1.total_cmp(&b.1)) else {
        return;
    };
    let count = ratios.len();
    let mean = (ratios.iter().map(|(_, ratio)| ratio.ln()).sum::<f64>() / count as f64).exp();
    println!(
        "{title}: lexgen's geometric mean of {count} is {mean:.2}x, and its worst {worst:.2}x ({name})"
    );
}

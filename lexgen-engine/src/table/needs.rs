//! Which parts of the last tier a set of rules can reach.

/// The optimiser would drop the other parts too, but only after it has spent its time on them.
/// Behind a constant they are never compiled.
pub trait Needs {
    const NESTING: bool = true;
    /// Nested rules that ignore case.
    const CASES: bool = true;
    const CLOSERS: bool = true;
    /// Trailing context of varying length.
    const SPLITS: bool = true;
    /// Rules with a `when`.
    const CONTESTS: bool = true;
    /// Keywords that may be spelt with other than ASCII.
    const FOLDS: bool = true;
    /// `recover = next_token`.
    const RECOVERY: bool = true;
}

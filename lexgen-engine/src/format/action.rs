//! What is to be done with a lexeme.

/// The number of something that rules do, or one of the constants here.
pub type Action = u16;

/// The actions of rules lie below this.
pub const ACTION_LIMIT: Action = 0xFFF0;
/// The lexeme is dropped.
pub const SKIP: Action = ACTION_LIMIT;
/// No rule matches the lexeme.
pub const UNMATCHED: Action = ACTION_LIMIT + 1;
/// The `eof` variant is due.
pub const EOF: Action = ACTION_LIMIT + 2;
/// No lexeme: the input is used up, or is partial and leaves the next one undecided.
pub const END: Action = ACTION_LIMIT + 3;
/// A tier leaves the lexeme to the next one.
pub const GIVE_UP: Action = ACTION_LIMIT + 4;
/// The item is the default error.
pub const ERROR: Action = ACTION_LIMIT + 5;

/// A lexeme's action, and where it ends.
#[derive(Clone, Copy)]
pub struct Lexeme {
    pub action: Action,
    pub end: usize,
}

#[inline(always)]
pub fn lexeme(action: Action, end: usize) -> Lexeme {
    Lexeme { action, end }
}

/// A change of mode. Modes are numbered from `Initial`, which is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Change {
    Push(usize),
    Switch(usize),
    Pop,
    /// With nothing to pop, this does nothing.
    PopIfAny,
}

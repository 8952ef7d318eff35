//! What the C code of an action does to the scanner.

mod action;
mod program;
mod statements;
mod tokens;

pub use self::action::{Action, Change, Returned};
pub use self::program::Program;
pub use self::tokens::{eat_action, eat_line};

//! The tables for what a lexer carries from one item to the next.

use super::action::{Action, Change};
use super::storage::{Static, Storage};

/// Each list is empty if no rule needs it.
pub struct StateTables<S: Storage = Static> {
    /// By mode.
    pub endings: S::List<Ending>,
    /// By action.
    pub action_roles: S::List<Role>,
    /// By variant.
    pub variant_roles: S::List<Role>,
    /// By variant: the context that it leaves for the next token, or [`SAME_CONTEXT`].
    pub contexts_after: S::List<u16>,
    pub layout: Option<Layout>,
}

/// What trivia leaves.
pub const SAME_CONTEXT: u16 = u16::MAX;

/// What happens where a mode's rules match nothing.
#[derive(Clone, Copy)]
pub struct Ending {
    pub otherwise: Option<Change>,
    /// Whether `otherwise` applies at the end of the input too.
    pub leaves_at_end: bool,
    /// The action of `fail(eof, ..)`.
    pub error_at_end: Option<Action>,
}

/// What an action or a variant means for `more` and for layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A part of a statement. An error is one too.
    Token,
    Open,
    Close,
    Newline,
    /// An item that opens no statement.
    Trivia,
    Skip,
    More,
}

/// The actions that the offside rule gives.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub newline: Action,
    pub indent: Action,
    pub dedent: Action,
    /// For a line break that ends no statement. It may be `SKIP`.
    pub blank: Action,
    pub mismatch: Action,
    pub tab: usize,
}

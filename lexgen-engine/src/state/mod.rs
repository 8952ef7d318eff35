//! What a lexer carries from one item to the next beside its place and its modes: the last token,
//! waiting `more` text, and the layout. A lexer has room and code only for the parts that it uses.
//!
//! The caller takes turns: [`State::advance`] gives an action, the caller does it, and
//! [`State::note`] hears which item came of it.

mod layout;

pub use self::layout::Line;
use crate::cursor::{Cursor, Scanner};
use crate::format::{
    ACTION_LIMIT, Action, Change, END, EOF, ERROR, Ending, Role, Room, SAME_CONTEXT, UNMATCHED,
};
use crate::modes::Modes;
use crate::table::Situation;

/// Tells by its number whether a `when` guard holds. Without it, all do.
pub type Guards<'a> = Option<&'a dyn Fn(usize) -> bool>;

/// The room for a scanner's [`State`]. Each of the first three is for one value, or for none.
pub trait Stateful: Scanner {
    /// If not, the cursor alone gives the actions.
    const HAS_STATE: bool;
    /// If not, no text ever waits.
    const HAS_MORE: bool = true;

    type Context: Room<u16>;
    type Waiting: Room<Waiting>;
    type Line: Room<Line>;
    /// For the margins of the enclosing levels.
    type Levels: Room<u32>;
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Waiting {
    #[default]
    Nothing,
    /// The next item starts here.
    Text(usize),
    /// The current item has taken such text, and its own lexeme starts here.
    Joined(usize),
    /// The current item is the error of a skip or a `more`, and has taken such text.
    Failed,
    /// The current item is one that the end of the input adds, such as its error.
    Reported,
    /// That item has been passed, so no error is due even if the current one is lexed again.
    Ended,
}

pub struct State<S: Stateful> {
    context: S::Context,
    /// The context in which the current item was lexed.
    context_before: S::Context,
    waiting: S::Waiting,
    line: S::Line,
    levels: S::Levels,
}

impl<S: Stateful> Clone for State<S> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            context: self.context.clone(),
            context_before: self.context_before.clone(),
            waiting: self.waiting.clone(),
            line: self.line.clone(),
            levels: self.levels.clone(),
        }
    }
}

impl<S: Stateful> State<S> {
    /// The state before a first token at or behind `at`.
    #[inline]
    pub fn new(scanner: &S, at: usize) -> Self {
        let tables = scanner.tables();
        let lines = usize::from(tables.state.layout.is_some());
        let mut line = S::Line::zeroed(lines);
        line.as_mut().fill(Line::starting(at));
        Self {
            context: Room::zeroed(1),
            context_before: Room::zeroed(1),
            waiting: Room::zeroed(1),
            line,
            levels: Room::zeroed(lines * tables.max_depth),
        }
    }

    /// Moves `cursor` to the next lexeme, or to what the layout or the end of the input adds.
    #[inline(always)]
    pub fn advance(
        &mut self,
        cursor: &mut Cursor<S>,
        scanner: &S,
        text: &[u8],
        guards: Guards,
    ) -> Action {
        if !S::HAS_STATE {
            return cursor.advance(
                scanner,
                text,
                Situation {
                    guards,
                    ..Situation::PLAIN
                },
            );
        }
        let tables = &scanner.tables().state;
        loop {
            // The first token of a statement may be scanned again behind an indent or a dedent.
            let mut failures = None;
            if let Some((line, layout)) = self.line.as_mut().first_mut().zip(tables.layout.as_ref())
                && !line.is_in_statement()
            {
                line.added = None;
                if line.is_unmeasured() {
                    failures = Some(cursor.failures.clone());
                } else if let Some(action) = line.resume(self.levels.as_ref(), layout, cursor) {
                    return action;
                }
            }

            let (situation, eof_yielded) =
                (self.situation(cursor, scanner, guards), cursor.eof_yielded);
            let mut action = cursor.advance(scanner, text, situation);
            // Most lexemes end here: no margin is to be measured, and no text can wait.
            if action < ACTION_LIMIT && failures.is_none() && !S::HAS_MORE {
                self.waiting.as_mut().fill(Waiting::Nothing);
                return action;
            }

            let lexeme_start = cursor.start;
            let is_at_end = action == EOF || action == END && !cursor.partial;
            if !situation.recovers
                && let Some(Ending {
                    otherwise: Some(change),
                    leaves_at_end,
                    ..
                }) = ending(cursor, scanner)
                && (action == UNMATCHED && cursor.end == lexeme_start || is_at_end && leaves_at_end)
            {
                cursor.modes.change(change);
                cursor.eof_yielded = eof_yielded;
                continue;
            }
            if let Some(start) = self.waiting_from() {
                cursor.start = start;
            }
            if is_at_end {
                let Some(due) = self.due_at_end(cursor, scanner) else {
                    return action;
                };
                (action, cursor.eof_yielded) = (due, eof_yielded);
            } else if action == END {
                return END;
            }

            let role = tables
                .action_roles
                .get(usize::from(action))
                .map_or(Role::Token, |it| *it);
            if let Some(failures) = failures
                && let Some((line, layout)) =
                    self.line.as_mut().first_mut().zip(tables.layout.as_ref())
                && matches!(role, Role::Token | Role::Open | Role::Close)
                && cursor.start < cursor.end
                && let Some(action) =
                    line.measure(self.levels.as_mut(), layout, cursor, text, lexeme_start)
            {
                cursor.failures = failures;
                return action;
            }
            if let Some(waiting) = self.waiting.as_mut().first_mut() {
                match role {
                    Role::More => *waiting = Waiting::Text(cursor.start),
                    Role::Skip => {}
                    _ if is_at_end && *waiting == Waiting::Ended => {}
                    _ if is_at_end => *waiting = Waiting::Reported,
                    _ if cursor.start < lexeme_start => *waiting = Waiting::Joined(lexeme_start),
                    _ => *waiting = Waiting::Nothing,
                }
            }
            return action;
        }
    }

    /// The next of what the end of the input adds before the `eof` variant.
    #[inline(always)]
    fn due_at_end(&mut self, cursor: &Cursor<S>, scanner: &S) -> Option<Action> {
        let named = ending(cursor, scanner).and_then(|it| it.error_at_end);
        let error = match self.waiting.as_mut().first_mut() {
            Some(Waiting::Text(_)) => named.or(Some(ERROR)),
            Some(Waiting::Nothing | Waiting::Joined(_) | Waiting::Failed) => named,
            Some(waiting @ (Waiting::Reported | Waiting::Ended)) => {
                *waiting = Waiting::Ended;
                None
            }
            None => None,
        };
        error.or_else(|| {
            self.line
                .as_mut()
                .first_mut()?
                .close(scanner.tables().state.layout.as_ref()?)
        })
    }

    /// Hears of the item that the last action gave: its variant, or `None` for an error. If that
    /// is a line break which ends no statement, returns the action to do in its place.
    #[inline(always)]
    pub fn note(
        &mut self,
        cursor: &Cursor<S>,
        scanner: &S,
        text: &[u8],
        variant: Option<usize>,
    ) -> Option<Action> {
        let tables = &scanner.tables().state;
        if S::HAS_MORE
            && let Some(waiting @ Waiting::Text(_)) = self.waiting.as_mut().first_mut()
            && !self.line.as_ref().first().is_some_and(Line::holds_a_token)
        {
            // Text still waits here if the callback of a skip or a `more` has failed.
            *waiting = Waiting::Failed;
        }
        if let Some((line, layout)) = self.line.as_mut().first_mut().zip(tables.layout.as_ref()) {
            let role = match variant {
                Some(variant) => tables.variant_roles[variant],
                None if cursor.start < cursor.end => Role::Token,
                None => Role::Trivia,
            };
            if !line.note(role, cursor, text) {
                return Some(layout.blank);
            }
        }
        self.context_before.clone_from(&self.context);
        if let Some(context) = self.context.as_mut().first_mut()
            && let Some(&after) = variant.and_then(|variant| tables.contexts_after.get(variant))
        {
            *context = if after == SAME_CONTEXT {
                *context
            } else {
                after
            };
        }
        None
    }

    /// Undoes the last [`note`](Self::note), so that its item can be lexed again.
    pub fn take_back(&mut self) {
        self.context.clone_from(&self.context_before);
        if self.waiting.as_ref() != [Waiting::Ended] {
            self.waiting.as_mut().fill(Waiting::Nothing);
        }
        self.line.as_mut().iter_mut().for_each(Line::take_back);
    }

    /// Where `more` text starts that no item has taken yet.
    #[inline]
    pub fn waiting_from(&self) -> Option<usize> {
        match self.waiting.as_ref().first() {
            Some(&Waiting::Text(start)) if S::HAS_MORE => Some(start),
            _ => None,
        }
    }

    /// The current item's action, if that comes of a change of margin and not of a lexeme.
    pub fn added_by_layout(&self) -> Option<Action> {
        self.line.as_ref().first()?.added
    }

    /// Whether the current item is known to be none for unmatched or unclosed input.
    pub fn needs_no_diagnosis(&self) -> bool {
        self.added_by_layout().is_some() || self.waiting.as_ref() == [Waiting::Failed]
    }

    /// Where the text starts that no item has taken. An indent may end before earlier trivia.
    pub fn untaken_from(&self, cursor: &Cursor<S>) -> usize {
        let held = self.line.as_ref().first().and_then(Line::held_lexeme);
        self.waiting_from().or(held).unwrap_or(cursor.end)
    }

    /// What the next lexeme depends on.
    #[inline(always)]
    pub fn situation<'a>(
        &self,
        cursor: &Cursor<S>,
        scanner: &S,
        guards: Guards<'a>,
    ) -> Situation<'a> {
        let otherwise = ending(cursor, scanner).and_then(|it| it.otherwise);
        Situation {
            context: self.context.as_ref().first().map_or(0, |&it| it.into()),
            guards,
            recovers: otherwise.is_none_or(|it| it == Change::Pop && cursor.modes.depth() == 0),
        }
    }

    /// The first offset that the current item or a later one may span.
    #[inline]
    pub fn keep_from(&self, cursor: &Cursor<S>) -> usize {
        let margin = self.line.as_ref().first().and_then(Line::margin_start);
        let waiting = self.waiting_from().unwrap_or(cursor.start);
        cursor.start.min(waiting).min(margin.unwrap_or(usize::MAX))
    }

    /// Where the match of the current item's rule starts: behind any `more` text.
    #[inline(always)]
    pub fn lexeme_start(&self, cursor: &Cursor<S>) -> usize {
        match self.waiting.as_ref().first() {
            Some(&Waiting::Joined(start)) => start.max(cursor.start),
            Some(Waiting::Reported) => cursor.end,
            _ => cursor.start,
        }
    }

    /// Between two items: moves each offset that still matters, and clears the others.
    pub fn map_offsets(&mut self, moved: impl Fn(usize) -> usize) {
        match self.waiting.as_mut().first_mut() {
            Some(Waiting::Text(start)) => *start = moved(*start),
            Some(waiting @ (Waiting::Joined(_) | Waiting::Failed)) => *waiting = Waiting::Nothing,
            _ => {}
        }
        if let Some(line) = self.line.as_mut().first_mut() {
            line.map_offsets(moved);
        }
    }
}

/// Meant for states whose offsets have been mapped to a common base.
impl<S: Stateful> PartialEq for State<S> {
    fn eq(&self, other: &Self) -> bool {
        let depth = self.line.as_ref().first().map_or(0, Line::depth);
        self.context.as_ref() == other.context.as_ref()
            && self.waiting.as_ref() == other.waiting.as_ref()
            && self.line.as_ref() == other.line.as_ref()
            && self.levels.as_ref()[..depth] == other.levels.as_ref()[..depth]
    }
}

#[inline(always)]
fn ending<S: Scanner>(cursor: &Cursor<S>, scanner: &S) -> Option<Ending> {
    scanner
        .tables()
        .state
        .endings
        .get(cursor.modes.current())
        .copied()
}

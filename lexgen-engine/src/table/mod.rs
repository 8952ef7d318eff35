//! The table-driven engine: the last tier of every lexer, and the one that is always right.
//!
//! It takes what generated code leaves: errors, long steps back, the end of the text. A scan can
//! pause at the end of a partial text and go on when the text has grown.
//!
//! An optimised build inlines all of it into one function for each lexer. The tables are constants
//! there, so what the rules do not use takes no bytes.

mod attempt;
mod contest;
pub mod failures;
mod needs;
pub mod nested;
mod non_ascii_folds;
mod split;

use self::attempt::Goal;
use self::contest::Contest;
pub use self::contest::Situation;
use self::failures::Memo;
pub use self::needs::Needs;
use self::nested::Nesting;
use self::non_ascii_folds::Spelling;
use crate::closer::Closing;
use crate::format::{Lexeme, Recover, Storage, Tables, Text, Then, UNMATCHED};

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

pub enum Scanned {
    /// What a rule matched, or what none did.
    Lexeme(Lexeme),
    ByteOrderMark {
        end: usize,
    },
    EndOfInput,
}

/// The search for one lexeme.
pub struct Scan {
    start: usize,
    phase: Phase,
}

enum Phase {
    Matching(Contest),
    Nesting {
        state: usize,
        nesting: Nesting,
    },
    Closing {
        state: usize,
        closing: Closing,
    },
    /// Nothing matched at the start; this contest is further on.
    Recovering(Contest),
}

impl Scan {
    pub fn new(start: usize) -> Self {
        Self {
            start,
            phase: Phase::Matching(Contest::new(start)),
        }
    }

    /// Goes on over `text`, which may only have grown since the last call. `None` asks for more.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn resume<N: Needs>(
        &mut self,
        tables: &Tables<impl Storage>,
        mode: usize,
        situation: Situation,
        text: Text,
        mut memo: Memo,
    ) -> Option<Scanned> {
        let start = self.start;
        let len = text.bytes.len();
        if start == len {
            return (!text.partial).then_some(Scanned::EndOfInput);
        }
        let lexeme = |action: u16, end: usize| Some(Scanned::Lexeme(Lexeme { action, end }));
        let after_unit = |at: usize| at + tables.alphabet.unit(text.bytes, at).1;
        let spelling_at = |at: usize| {
            if N::FOLDS {
                non_ascii_folds::scan(&tables.keywords[mode].non_ascii, tables, text, at)
            } else {
                Some(Spelling {
                    keyword: None,
                    viable_end: at,
                })
            }
        };
        loop {
            match &mut self.phase {
                Phase::Matching(contest) => {
                    let spelling = spelling_at(start)?;
                    let goal = match (tables.recover, spelling.keyword) {
                        (Recover::Prefix, None) if situation.recovers => Goal::LongestOrPrefix,
                        _ => Goal::Longest,
                    };
                    let matched =
                        contest.run::<N>(tables, mode, situation, text, &mut memo, goal)?;
                    // A keyword is only looked up if it wins every tie.
                    if let Some(keyword) = spelling.keyword
                        && matched.is_none_or(|(state, end)| {
                            end <= keyword.end && tables.closer(state).is_none()
                        })
                    {
                        return Some(Scanned::Lexeme(keyword));
                    }
                    if let Some((state, end)) = matched {
                        if let Some(found) = settle::<N>(tables, mode, text, state, start, end) {
                            return Some(Scanned::Lexeme(found));
                        }
                        if N::CLOSERS
                            && let Some(closer) = tables.closer(state)
                        {
                            let Some(closing) = Closing::new(closer, text, start, end) else {
                                return lexeme(UNMATCHED, end);
                            };
                            self.phase = Phase::Closing { state, closing };
                            continue;
                        }
                        let nesting = Nesting::new(end);
                        self.phase = Phase::Nesting { state, nesting };
                        continue;
                    }
                    if tables.skips_bom && start == 0 {
                        if text.bytes.starts_with(BYTE_ORDER_MARK) {
                            let end = BYTE_ORDER_MARK.len();
                            return Some(Scanned::ByteOrderMark { end });
                        }
                        if text.partial && BYTE_ORDER_MARK.starts_with(text.bytes) {
                            return None;
                        }
                    }
                    if !situation.recovers {
                        return lexeme(UNMATCHED, start);
                    }
                    let next = after_unit(start);
                    match tables.recover {
                        Recover::Prefix => {
                            let viable = contest.viable_end(tables, text).max(spelling.viable_end);
                            return lexeme(UNMATCHED, viable.max(next));
                        }
                        Recover::Character => return lexeme(UNMATCHED, next),
                        Recover::NextToken => self.phase = Phase::Recovering(Contest::new(next)),
                    }
                }
                Phase::Nesting { state, nesting } if N::NESTING => {
                    let nested = match tables.finish(*state).then {
                        Then::Nested(index) => tables.nested.get(index),
                        _ => None,
                    };
                    let nested = nested?;
                    return match nesting.run_rule::<N, _>(text.bytes, nested, text.partial) {
                        Some(end) => lexeme(tables.action(*state), end),
                        None if text.partial => None,
                        None => lexeme(nested.unclosed, len),
                    };
                }
                Phase::Closing { state, closing } if N::CLOSERS => {
                    let closer = tables.closer(*state)?;
                    return match closing.run(closer, text) {
                        Some(end) => lexeme(tables.action(*state), end),
                        None if text.partial => None,
                        None => lexeme(closer.unclosed, len),
                    };
                }
                Phase::Recovering(contest) if N::RECOVERY => {
                    let at = contest.start();
                    if at == len {
                        return if text.partial {
                            None
                        } else {
                            lexeme(UNMATCHED, len)
                        };
                    }
                    if contest
                        .run::<N>(tables, mode, situation, text, &mut memo, Goal::Any)?
                        .is_some()
                        || spelling_at(at)?.keyword.is_some()
                    {
                        return lexeme(UNMATCHED, at);
                    }
                    *contest = Contest::new(after_unit(at));
                }
                _ => unreachable!(),
            }
        }
    }
}

/// The lexeme of the match `start..end` in the accepting `state`; `None` if it opens a body.
#[inline(always)]
pub(crate) fn settle<N: Needs>(
    tables: &Tables<impl Storage>,
    mode: usize,
    text: Text,
    state: usize,
    start: usize,
    mut end: usize,
) -> Option<Lexeme> {
    let mut action = tables.action(state);
    match tables.finish(state).then {
        Then::Nothing => {}
        Then::Keywords => action = tables.keywords[mode].action(text.bytes, start, end, action),
        Then::Back(count) => end = tables.alphabet.back(text.bytes, end, count),
        Then::Split(index) if N::SPLITS => {
            end = split::lexeme_end(
                tables.splits.get(index)?,
                &tables.alphabet,
                text,
                start,
                end,
            );
        }
        Then::Split(_) | Then::Nested(_) | Then::Closer(_) | Then::Contest => return None,
    }
    Some(Lexeme { action, end })
}

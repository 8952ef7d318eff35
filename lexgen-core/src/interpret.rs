//! A grammar run on the engine as it is, with no code printed and no callbacks.

use std::ops::Range;

use lexgen_engine::cursor::{Cursor, Probe, Scanner};
use lexgen_engine::diagnose::{Findings, Rules, diagnose};
use lexgen_engine::format::{Action, END, EOF, SKIP, Split, Tables, Text, UNMATCHED};
use lexgen_engine::modes::{ModeStack, Modes};
use lexgen_engine::state::{Line, State, Stateful, Waiting};
use lexgen_engine::table::Needs;

use crate::compile::Compiled;
use crate::grammar::{Effect, Gives, Grammar};
use crate::tables::{Heap, build};

/// It takes every `when` guard to hold, and reads invalid UTF-8 as U+FFFD.
pub struct Interpreter {
    tables: Tables<Heap>,
    effects: Vec<Effect>,
    /// By mode.
    fallbacks: Vec<Option<usize>>,
    eofs: Vec<Option<usize>>,
}

impl Needs for Interpreter {}

impl Scanner for Interpreter {
    type Storage = Heap;
    type Modes = ModeStack<Vec<u16>>;
    type Failures = Vec<u8>;

    fn tables(&self) -> &Tables<Heap> {
        &self.tables
    }
}

impl Stateful for Interpreter {
    const HAS_STATE: bool = true;

    type Context = [u16; 1];
    type Waiting = [Waiting; 1];
    type Line = Vec<Line>;
    type Levels = Vec<u32>;
}

/// An interpreter's place in a text.
#[derive(Clone)]
pub struct Run<'a> {
    interpreter: &'a Interpreter,
    /// Clear its `partial` once the text is whole.
    pub cursor: Cursor<Interpreter>,
    state: State<Interpreter>,
}

/// An action that has been done. A plain skip makes no step.
pub struct Step {
    pub action: Action,
    /// An error too if the action's change of mode failed.
    pub gives: Gives,
    pub span: Range<usize>,
    /// Behind any `more` text.
    pub lexeme_start: usize,
    /// Those in which the lexeme was matched.
    pub mode: usize,
    pub context: usize,
}

impl Interpreter {
    pub fn new(grammar: &Grammar, compiled: &Compiled) -> Self {
        let mut tables = build(grammar, compiled).tables;
        let openers = tables.closers.iter_mut().map(|it| &mut it.opener);
        let splits = tables.splits.iter_mut().filter_map(Split::tagged_mut);
        let others = openers.chain(splits).map(|it| &mut it.alphabet);
        for alphabet in others.chain([&mut tables.alphabet]) {
            alphabet.lossy = true;
        }
        let modes = || 0..grammar.modes.len();
        Self {
            tables,
            effects: grammar.effects.clone(),
            fallbacks: modes().map(|mode| grammar.fallback(mode)).collect(),
            eofs: modes().map(|mode| grammar.eof(mode)).collect(),
        }
    }

    pub fn run(&self, partial: bool) -> Run<'_> {
        Run {
            interpreter: self,
            cursor: Cursor::new(self, partial),
            state: State::new(self, 0),
        }
    }

    fn effect(&self, action: Action, mode: usize) -> Effect {
        let gives = match action {
            SKIP => Gives::Skip,
            EOF => self.eofs[mode].map_or(Gives::Skip, Gives::Token),
            UNMATCHED => self.fallbacks[mode].map_or(Gives::Error, Gives::Token),
            _ => Gives::Error,
        };
        let own = self.effects.get(usize::from(action)).copied();
        own.unwrap_or(Effect {
            gives,
            change: None,
        })
    }
}

impl Run<'_> {
    /// `None` at the end of the input, or where a partial text leaves the next step undecided.
    pub fn step(&mut self, text: &[u8]) -> Option<Step> {
        let Self {
            interpreter,
            cursor,
            state,
        } = self;
        let mut action = state.advance(cursor, interpreter, text, None);
        let mode = cursor.modes.current();
        let context = state.situation(cursor, interpreter, None).context;
        let lexeme_start = state.lexeme_start(cursor);
        while action != END {
            let Effect { mut gives, change } = interpreter.effect(action, mode);
            if change.is_some_and(|change| !cursor.modes.change(change)) {
                gives = Gives::Error;
            }
            let instead = match gives {
                Gives::Token(variant) => state.note(cursor, interpreter, text, Some(variant)),
                Gives::Error => state.note(cursor, interpreter, text, None),
                Gives::Dropped(_) | Gives::Skip | Gives::More => None,
            };
            let Some(instead) = instead else {
                let span = cursor.start..cursor.end;
                return Some(Step {
                    action,
                    gives,
                    span,
                    lexeme_start,
                    mode,
                    context,
                });
            };
            action = instead;
        }
        None
    }

    /// Whether `text`, which has grown since `probe` was made from the cursor, decides a lexeme.
    pub fn is_decided(&self, probe: &mut Probe<Interpreter>, text: &[u8]) -> bool {
        let situation = self.state.situation(&self.cursor, self.interpreter, None);
        probe.is_decided(self.interpreter, &self.cursor, text, situation)
    }

    /// Why `step`, the last one, is an error. `names` are those of the grammar's actions.
    pub fn diagnose<'n>(&self, step: &Step, names: &'n [&'n str], bytes: &[u8]) -> Findings<'n> {
        if step.span.is_empty() || self.state.needs_no_diagnosis() {
            return Findings::default();
        }
        let mut before = self.state.clone();
        before.take_back();
        let rules = Rules {
            scanner: self.interpreter,
            names,
            mode: step.mode,
            situation: before.situation(&self.cursor, self.interpreter, None),
        };
        let text = Text {
            bytes,
            origin: self.cursor.origin(),
            partial: self.cursor.partial,
        };
        let start = self.state.lexeme_start(&self.cursor).min(step.span.end);
        diagnose(&rules, text, start..step.span.end)
    }

    /// Lets go of the lexed part of `text`, and returns how many bytes the caller must drop.
    pub fn release(&mut self, text: &[u8]) -> usize {
        let kept = self.state.keep_from(&self.cursor);
        if kept <= self.cursor.origin() {
            return 0;
        }
        // One character stays, for look-behind.
        let count = self.interpreter.tables.alphabet.back(text, kept, 1);
        self.cursor.drop_front(self.interpreter, text, count);
        self.state.map_offsets(|offset| offset - count);
        count
    }
}

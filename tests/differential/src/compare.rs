//! Runs a rule set's lexers in each way that a user can, and panics where one leaves the reference.

use std::fmt::Debug;
use std::io::{self, Read};
use std::iter;

use fastrand::Rng;
use lexgen_model::{Effect, Item, Outcome, Reference, RuleSet};

use crate::subject::Subject;

pub struct Comparison {
    pub reference: Reference,
    pub subjects: &'static [Subject; 2],
}

/// Names the case if a lexer fails on it, by a wrong token or by a panic of its own.
struct Case<'a> {
    set: &'a RuleSet,
    subject: &'a Subject,
    text: &'a [u8],
    mode: usize,
}

impl Drop for Case<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let (text, seed) = (self.text.escape_ascii(), self.set.seed);
            let lexer = self.set.to_rust(self.subject.codegen == "table");
            eprintln!("{lexer}mode {}, text b\"{text}\"", self.mode);
            eprintln!("to run this rule set alone, set LEXGEN_SEED={seed} LEXGEN_SETS=1");
        }
    }
}

#[track_caller]
pub(crate) fn assert_same<T: PartialEq + Debug>(way: &str, got: &[T], wanted: &[T]) {
    let index = got.iter().zip(wanted).take_while(|(a, b)| a == b).count();
    let (got, wanted) = (got.get(index), wanted.get(index));
    assert_eq!(
        got, wanted,
        "item {index} through {way}: ours, and the reference's"
    );
}

impl Comparison {
    pub fn new((seed, subjects): &'static (u64, [Subject; 2])) -> Self {
        let reference = Reference::new(RuleSet::generate(*seed));
        Self {
            reference,
            subjects,
        }
    }

    /// The text that `check` gets fills an allocation, so valgrind sees any read outside it.
    pub(crate) fn each(&self, text: &[u8], mode: usize, mut check: impl FnMut(&Subject, &[u8])) {
        let (set, text) = (&self.reference.set, &*Box::<[u8]>::from(text));
        for subject in self.subjects {
            let _case = Case {
                set,
                subject,
                text,
                mode,
            };
            on_each_path(|| check(subject, text));
        }
    }

    /// The first `count` items, through `next`.
    pub fn first_items(&self, text: &[u8], mode: usize, count: usize) {
        let wanted: Vec<Item> = self.reference.run(text, mode).take(count).collect();
        self.each(text, mode, |subject, text| {
            let mut lexer = (subject.start)(text, false, mode);
            for item in &wanted {
                assert_eq!(
                    lexer.next().as_ref(),
                    Some(item),
                    "ours, and the reference's; {}",
                    self.smallest_case(subject, text, mode)
                );
            }
            if wanted.len() < count {
                assert_eq!([lexer.next(), lexer.next()], [None, None], "after the end");
            }
        });
    }

    fn smallest_case(&self, subject: &Subject, text: &[u8], mode: usize) -> String {
        let both = |text: &[u8]| {
            let wanted: Vec<Item> = self.reference.run(text, mode).collect();
            let mut lexer = (subject.start)(text, false, mode);
            let ours = iter::from_fn(|| lexer.next()).take(wanted.len() + 1);
            (Vec::from_iter(ours), wanted)
        };
        let text = self.reference.shrink(text.into(), |text| {
            let (ours, wanted) = both(text);
            ours != wanted
        });
        let (ours, wanted) = both(&text);
        format!(
            "in short, on b\"{}\":\n{ours:?}\n{wanted:?}",
            text.escape_ascii()
        )
    }

    pub fn all_items(&self, text: &[u8]) {
        self.first_items(text, 0, usize::MAX);
    }

    pub fn in_every_way(&self, text: &[u8], rng: &mut Rng) {
        self.all_items(text);
        self.folded(text, rng);
        self.steered(text, rng);
        // What a callback finds in `remainder` depends on where the text is cut.
        if !self.reference.set.has(Effect::Bump) {
            self.streamed(text, rng);
            self.partial(text, rng.usize(..=text.len()));
        }
    }

    /// Some items through `next`, and the rest through `fold` and through a clone's `for_each`.
    fn folded(&self, text: &[u8], rng: &mut Rng) {
        let wanted: Vec<Item> = self.reference.run(text, 0).collect();
        let taken = rng.usize(..=wanted.len()) * usize::from(rng.bool());
        let tokens: Vec<_> = wanted[taken..].iter().map(|item| item.token).collect();
        self.each(text, 0, |subject, text| {
            let mut lexer = (subject.start)(text, false, 0);
            for _ in 0..taken {
                lexer.next();
            }
            let (mut items, mut folded) = (Vec::new(), Vec::new());
            lexer.fork().for_each(&mut |item| items.push(item));
            assert_same("for_each", &items, &wanted[taken..]);
            lexer.fold(&mut |token| folded.push(token));
            assert_same("fold", &folded, &tokens);
        });
    }

    /// As a parser may: with `bump`, `truncate` and clones between the tokens.
    fn steered(&self, text: &[u8], rng: &mut Rng) {
        let (reference, seed) = (&self.reference, rng.u64(..));
        self.each(text, 0, |subject, text| {
            let (mut lexer, mut run) = ((subject.start)(text, false, 0), reference.run(text, 0));
            let (mut rng, mut start) = (Rng::with_seed(seed), 0);
            let mut moves = Vec::new();
            loop {
                match rng.usize(..10) {
                    // Layout's own items do not end where the lexer goes on.
                    0 | 1 if reference.set.layout.is_some() => {}
                    0 => {
                        let most = [2, 5, 70][rng.usize(..3)];
                        let end = text.len().min(run.end + rng.usize(..=most));
                        if reference.is_boundary(text, end) {
                            lexer.bump(end - run.end);
                            moves.push(("bump", run.end, end));
                            run.end = end;
                        }
                    }
                    // The reference decides all the items at the end of the input at once.
                    1 if start < run.end && !run.has_ended => {
                        let end = reference.after_unit(text, rng.usize(start..run.end));
                        lexer.truncate(end - start);
                        moves.push(("truncate", run.end, end));
                        run.end = end;
                    }
                    2 => lexer = lexer.fork(),
                    _ => {
                        let wanted = run.next();
                        assert_eq!(lexer.next(), wanted, "after {moves:?}");
                        let Some(item) = wanted else { break };
                        start = item.span.start;
                    }
                }
            }
            assert_eq!(lexer.calls(), run.calls, "calls of callbacks");
        });
    }

    fn streamed(&self, text: &[u8], rng: &mut Rng) {
        let mut run = self.reference.run(text, 0);
        let wanted: Vec<Item> = run.by_ref().collect();
        let most = [1, 3, 20, 200, 5000][rng.usize(..5)];
        self.each(text, 0, |subject, text| {
            for (stream, method) in subject.streams.iter().zip(["next_token", "next"]) {
                let (mut items, rng) = (Vec::new(), rng.fork());
                let calls = stream(&mut Reads { text, most, rng }, &mut |it| items.push(it));
                assert_same(
                    &format!("`{method}`, in reads of up to {most} bytes"),
                    &items,
                    &wanted,
                );
                assert_eq!(calls, run.calls, "calls of callbacks in a stream");
            }
        });
    }

    /// The items of `text[..cut]` are the first of the whole text, and the rest starts at a lexeme.
    fn partial(&self, text: &[u8], cut: usize) {
        let cut = self.reference.after_unit(text, cut);
        self.each(&text[..cut], 0, |subject, front| {
            let (mut lexer, mut run) =
                ((subject.start)(front, true, 0), self.reference.run(text, 0));
            let rest = text[cut..].escape_ascii();
            while let Some(item) = lexer.next() {
                assert_eq!(
                    Some(item),
                    run.next(),
                    "in a partial text, before b\"{rest}\""
                );
            }
            let (end, set) = (lexer.end(), &self.reference.set);
            // With these, the place alone does not say how to go on.
            if set.layout.is_some() || set.has_outcome(Outcome::More) {
                return;
            }
            while run.end < end {
                assert_eq!(run.lexeme(), None, "lost before the remainder at {end}");
            }
            // A run of blanks may be dropped in portions, if that changes no item.
            let mut resumed = run.clone();
            resumed.end = end;
            assert_eq!(
                resumed.next(),
                run.next(),
                "from the remainder at {end}, before b\"{rest}\""
            );
        });
    }
}

/// Runs `check` on the paths of an optimised lexer and of an unoptimised one, if this build has both.
pub fn on_each_path(mut check: impl FnMut()) {
    #[cfg(feature = "count_steps")]
    {
        lexgen::__private::set_bytewise(false);
        check();
        lexgen::__private::set_bytewise(true);
    }
    check();
}

/// Gives a text in reads of random sizes.
struct Reads<'a> {
    text: &'a [u8],
    most: usize,
    rng: Rng,
}

impl Read for Reads<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.rng.usize(1..=self.most).min(buffer.len());
        self.text.read(&mut buffer[..size])
    }
}

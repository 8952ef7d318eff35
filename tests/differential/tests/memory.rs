//! Lexing a slice allocates nothing, and takes no more stack for a longer text.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::thread;

use lexgen_differential::{Comparison, LEXERS, on_each_path};
use lexgen_model::Inputs;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: it leaves all the work to `System`.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: `System` allocated it.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations(work: impl FnOnce()) -> usize {
    let before = ALLOCATIONS.get();
    work();
    ALLOCATIONS.get() - before
}

#[test]
fn lexing_a_slice_does_not_allocate() {
    on_each_path(assert_no_allocations);
}

fn assert_no_allocations() {
    for lexers in LEXERS {
        let comparison = Comparison::new(lexers);
        let mut inputs = Inputs::new(&comparison.reference);
        for text in [
            inputs.noise(500),
            inputs.soup(500, 3),
            inputs.soup(500, 100),
        ] {
            for subject in comparison.subjects {
                let mut started = None;
                let start = || started = Some((subject.start)(&text, false, 0));
                assert_eq!(
                    allocations(start),
                    1,
                    "only the box, for the seed {}",
                    lexers.0
                );
                let mut lexer = started.unwrap();
                let folded = lexer.fork();
                let count = allocations(|| {
                    while lexer.next().is_some() {}
                    folded.fold(&mut drop);
                });
                assert_eq!(count, 0, "for the seed {}", lexers.0);
            }
        }
    }
}

/// A frame takes at least 16 bytes, so one for each round of a loop, or each skip, would overflow.
#[test]
fn the_stack_does_not_grow_with_the_text() {
    const STACK: usize = 128 << 10;
    const ROUNDS: usize = STACK / 16;
    for lexers in LEXERS.iter().step_by(3) {
        let comparison = Comparison::new(lexers);
        let (reference, subjects) = (&comparison.reference, comparison.subjects);
        if !reference.promises_linear_time() {
            continue;
        }
        let mut inputs = Inputs::new(reference);
        for (index, rule) in reference.set.rules.iter().enumerate() {
            let text = match rule.variant() {
                None => inputs.lexeme(index, Some(1)).repeat(ROUNDS),
                Some(_) => inputs.lexeme(index, Some(ROUNDS)),
            };
            let lex = || {
                for subject in subjects {
                    let mut lexer = (subject.start)(&text, false, rule.home());
                    while lexer.next().is_some() {}
                    assert_eq!(lexer.end(), text.len(), "for the seed {}", lexers.0);
                }
            };
            thread::scope(|scope| {
                let small = thread::Builder::new().stack_size(STACK);
                small.spawn_scoped(scope, || on_each_path(lex)).unwrap();
            });
        }
    }
}

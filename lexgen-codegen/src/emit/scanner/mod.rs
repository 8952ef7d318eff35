//! Prints the half of the expansion that finds lexemes.
//!
//! It stands in a block of its own, where the engine's prelude hides the user's names.

mod code;
#[macro_use]
mod data;
pub mod groups;
mod guess;
mod items;
mod state;

use lexgen_core::internal::{Compiled, Grammar, compile};
use lexgen_engine::modes::stack_shape;
use lexgen_engine::table::failures::failure_bytes;
use proc_macro2::TokenStream;
use quote::quote;

use self::data::Data;
use self::items::{Items, name, number};
use crate::ast::{Options, Recover};
use crate::plan::Plan;

/// The impl of `Scanner`. With no automata, as after an error, it is one that matches nothing.
pub fn expand(
    compiled: Option<&(Grammar, Compiled)>,
    options: &Options,
    private: &TokenStream,
) -> TokenStream {
    let Some((grammar, compiled)) = compiled else {
        let no_rules = Grammar::default();
        let stub = compile(&no_rules).map(|it| expand(Some(&(no_rules, it)), options, private));
        return stub.unwrap_or_default();
    };
    let plan = Plan::new(grammar, compiled, !options.table);
    let mut items = Items::default();
    let tables = plan.tables.print(&mut items);
    let tiers = (!options.table).then(|| fast_tiers(&mut items, &plan));
    let (bits, words) = stack_shape(compiled.modes.len(), grammar.max_depth);
    let modes = match options.has_modes() {
        true => quote!(ModeStack<[u16; #words], #bits>),
        false => quote!(NoModes),
    };
    let needs = needs(&plan);
    let failure_bytes = failure_bytes(&plan.tables);
    let (items, state) = (items.tokens, state::expand(&plan.tables));
    quote! {
        const _: () = {
            use #private::scanner::*;
            // A constant of the user's would turn a local of its name into a pattern.
            fn action() {} fn at() {} fn byte() {} fn class() {} fn classes() {} fn context() {}
            fn end() {} fn mode() {} fn partial() {} fn start() {} fn state() {} fn last() {}
            fn text() {} fn width() {} fn window() {}

            const TABLES: Tables = #tables;
            #items
            #state
            #needs

            #[automatically_derived]
            impl Scanner for __Scanner {
                type Storage = Static;
                type Modes = #modes;
                type Failures = [u8; #failure_bytes];

                #[inline(always)]
                fn tables(&self) -> &Tables {
                    &TABLES
                }

                #tiers
            }
        };
    }
}

fn needs(plan: &Plan) -> TokenStream {
    let tables = &plan.tables;
    let (nesting, closers) = (!tables.nested.is_empty(), !tables.closers.is_empty());
    let (splits, contests) = (!tables.splits.is_empty(), !tables.entrants.is_empty());
    let folds = tables
        .keywords
        .iter()
        .any(|it| !it.non_ascii.text.is_empty());
    let cases = tables.nested.iter().any(|it| !it.open_cases.is_empty());
    let recovery = tables.recover == Recover::NextToken;
    quote! {
        #[automatically_derived]
        impl Needs for __Scanner {
            const NESTING: bool = #nesting;
            const CASES: bool = #cases;
            const CLOSERS: bool = #closers;
            const SPLITS: bool = #splits;
            const CONTESTS: bool = #contests;
            const FOLDS: bool = #folds;
            const RECOVERY: bool = #recovery;
        }
    }
}

fn fast_tiers(items: &mut Items, plan: &Plan) -> TokenStream {
    // These are out of line because many states call them. Those that none calls cost nothing.
    items.tokens.extend(quote! {
        const CLASSES: &[u8] = ALPHABET.narrow.bytes;
        #[inline(always)]
        fn unmatched(text: &[u8], start: usize, end: usize) -> Lexeme {
            error(const { ALPHABET.utf8 }, text, start, end)
        }
        #[inline(never)]
        fn by_table(text: &[u8], start: usize, mode: usize, context: usize, partial: bool) -> Lexeme {
            scan_by_table(&TABLES, text, start, mode, context, partial)
        }
        #[inline(never)]
        fn wide(text: &[u8], at: usize) -> (usize, usize) {
            ALPHABET.wide(text, at)
        }
        #[inline(never)]
        fn run_of_wide(text: &[u8], at: usize, classes: &[u64]) -> usize {
            wide_run(text, at, &ALPHABET, classes)
        }
    });
    let mut scans = Vec::new();
    for index in 0..plan.modes.len() {
        let [scan, word, keywords] = ["scan", "word", "KEYWORDS"].map(|it| name(it, index));
        let body = code::scan(items, plan, index);
        items.tokens.extend(quote! {
            #[inline(never)]
            fn #scan(text: &[u8], start: usize, context: usize, partial: bool) -> Lexeme {
                #body
            }
            #[inline(never)]
            fn #word(action: Action, text: &[u8], start: usize, end: usize) -> Lexeme {
                lexeme(#keywords.action(text, start, end, action), end)
            }
        });
        scans.push(quote!(#scan(text, start, context, partial)));
    }
    let (guess, scan) = (guess::guess(items, plan), by_mode(scans));
    let (masks_of, gives_up) = (guess::masks_of(plan), items.gives_up);
    quote! {
        const GIVES_UP: bool = #gives_up;

        #[inline(always)]
        fn masks_of(&self, mode: usize) -> usize {
            #masks_of
        }

        #[inline(always)]
        fn guess(&self, text: &[u8], at: usize, mode: usize, partial: bool, window: &mut Window) -> Guess {
            #guess
        }

        #[inline(always)]
        fn scan(&self, text: &[u8], start: usize, mode: usize, context: usize, partial: bool) -> Lexeme {
            #scan
        }
    }
}

/// The one of `expressions` that is for the current mode.
fn by_mode(mut expressions: Vec<TokenStream>) -> TokenStream {
    let last = expressions.pop();
    let modes = (0..).map(number);
    quote!(match mode { #(#modes => #expressions,)* _ => #last })
}

//! Prints the first tier: each mode's table, and the calls that read them.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::data::optional;
use super::items::{Items, name, number};
use crate::plan::Plan;
use crate::plan::bytes::BlockTest;
use crate::plan::guesses::Guesses;

/// An expression over `text`, `at`, `mode`, `partial` and `window`.
pub fn guess(items: &mut Items, plan: &Plan) -> TokenStream {
    let mut arms = Vec::new();
    for (first, mode) in plan.modes.iter().enumerate() {
        let Some(guesses) = mode.guesses.as_ref().filter(|_| mode.guesser_of == first) else {
            continue;
        };
        let guesser = guesser(items, guesses, first, mode.masks_of);
        let (mut modes, mut tables) = (Vec::new(), Vec::new());
        for (index, mode) in plan.modes.iter().enumerate() {
            if let Some(guesses) = mode.guesses.as_ref().filter(|_| mode.guesser_of == first) {
                modes.push(number(index));
                tables.push(items.bytes(&guesses.table));
            }
        }
        let last = tables.pop();
        let table = quote!(match mode { #(#modes => #tables,)* _ => #last });
        arms.push(quote!(#(#modes)|* => #guesser.guess(#table, text, at, partial, window),));
    }
    let (first, others) = arms.split_at(arms.len().min(1));
    // With many modes, a test for the initial one is quicker than a jump table.
    let rare = (others.len() > 2).then(|| quote!(rare();));
    quote! {
        match mode {
            #(#first)*
            _ => {
                #rare
                match mode { #(#others)* _ => Guess::pass(at) }
            }
        }
    }
}

/// An expression over `mode`: the first mode with the same masks.
pub fn masks_of(plan: &Plan) -> TokenStream {
    let firsts = plan.modes.iter().map(|it| number(it.masks_of));
    match plan.modes.iter().all(|it| it.masks_of == 0) {
        true => quote!(0),
        false => quote!([#(#firsts),*][mode]),
    }
}

/// The name of a constant `Guesser`.
fn guesser(items: &mut Items, guesses: &Guesses, mode: usize, masks_of: usize) -> TokenStream {
    let [guesser, keywords] = ["GUESSER", "KEYWORDS"].map(|it| name(it, mode));
    let masks = name("masks", masks_of);
    let skipped = guesses.skipped.as_ref();
    let entangled = skipped.filter(|it| !it.entangled.is_empty());
    let entangled = entangled.map(|it| BlockTest::of_any(it.entangled));
    let sets = [
        skipped.map(|it| &it.set),
        entangled.as_ref(),
        guesses.word.as_ref(),
        guesses.blank.as_ref(),
        guesses.continuations.as_ref(),
    ];
    let [skipped, entangled, word, blank, continuations] =
        sets.map(|set| optional(set.map(|set| items.set(set).into_token_stream())));
    let runs = quote!(Runs { skipped: #skipped, word: #word, blank: #blank, continuations: #continuations });
    items.tokens.extend(quote! {
        const #guesser: Guesser =
            Guesser { runs: #runs, entangled: #entangled, keywords: &#keywords, masks: #masks };
    });
    if masks_of == mode {
        items.tokens.extend(quote! {
            #[inline(never)]
            fn #masks(text: &[u8], at: usize, partial: bool) -> Masks {
                #runs.masks(text, at, partial)
            }
        });
    }
    guesser.into_token_stream()
}

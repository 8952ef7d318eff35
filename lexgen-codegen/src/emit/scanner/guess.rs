//! Prints one mode's first tier: its table, and the call that reads it.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::data::optional;
use super::items::{Items, name};
use crate::plan::Plan;
use crate::plan::bytes::BlockTest;

/// An expression over `text`, `at` and `window`.
pub fn guess(items: &mut Items, plan: &Plan, mode: usize) -> TokenStream {
    let Some(guesses) = &plan.modes[mode].guesses else {
        return quote!(Guess::pass(at));
    };
    let [guesser, masks, keywords] = ["GUESSER", "masks", "KEYWORDS"].map(|it| name(it, mode));
    let skipped = guesses.skipped.as_ref();
    let entangled = skipped.filter(|it| !it.entangled.is_empty());
    let entangled = entangled.map(|it| BlockTest::of_any(it.entangled));
    let sets = [
        skipped.map(|it| &it.set),
        entangled.as_ref(),
        guesses.word.as_ref(),
        guesses.blank.as_ref(),
    ];
    let [skipped, entangled, word, blank] =
        sets.map(|set| optional(set.map(|set| items.set(set).into_token_stream())));
    let table = items.bytes(&guesses.table);
    items.tokens.extend(quote! {
        const #guesser: Guesser =
            Guesser { skipped: #skipped, entangled: #entangled, word: #word, blank: #blank, table: #table };
    });
    if guesses.word.is_none() {
        return quote!(#guesser.scan_bytes(text, at));
    }
    items.tokens.extend(quote! {
        #[inline(never)]
        fn #masks(stretch: &Stretch) -> Masks {
            #guesser.masks(stretch)
        }
    });
    quote!(#guesser.scan(#masks, &#keywords, text, at, window))
}

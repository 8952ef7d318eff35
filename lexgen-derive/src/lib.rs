//! The derive macro of lexgen. Depend on `lexgen-rs`, which re-exports it.

mod manual;

use proc_macro::TokenStream;
use syn::{DeriveInput, LitStr, parse_macro_input};

/// Derives a lexer from the rules on an enum's variants.
///
/// The enum gets the trait `Lex` and the inherent functions `lexer` and `lexer_with_extras`.
/// The longest match wins; at equal length the higher priority, then the rule of the nearer mode,
/// then one with a guard, then the narrower rule. A tie that is left is a compile error.
///
/// # On a variant
///
/// | attribute | matches |
/// |---|---|
/// | `#[token("literal", options)]` | a string, a byte string or a char |
/// | `#[regex("pattern", options)]` | a pattern in the syntax of the `regex` crate |
/// | `#[captures("pattern", options)]` | the same, and its groups fill the fields |
/// | `#[nested("open", "close", options)]` | from the opener to the closer that balances it |
/// | `#[lexer(fallback)]` | input that no rule matches |
/// | `#[lexer(eof)]` | the end of the input, once |
///
/// `fallback` and `eof` may take a `mode`. Guards and layout pass over a `#[lexer(trivia)]` variant.
///
/// | option of a rule | meaning |
/// |---|---|
/// | a path or closure, or `callback = ..` | gets `&mut Lexer`; fills the fields, skips or fails |
/// | `priority = 3` | settles ties at equal length |
/// | `ignore(case)`, `ignore(ascii_case)` | folds case by Unicode, or A-Z alone |
/// | `until = ".."` | the token goes on through the first match of this |
/// | `unclosed = Error::X` | the error for an opener with no closer |
/// | `mode = M`, `mode(A, B)`, `mode(*)` | the modes in which the rule is active |
/// | `push = M`, `switch = M`, `pop`, `pop = optional` | changes the mode once the token is accepted |
/// | `when = function` | the rule competes only if this function of `&Extras` says so |
/// | `after = [A, B]`, `not_after = [A, B]` | only if the last token was one of these, or was not |
/// | `allow(unreachable)` | the rule need never win |
///
/// # On the enum, inside `#[lexer(..)]`
///
/// | option | meaning |
/// |---|---|
/// | `skip "pattern"`, `skip("pattern", options)`, `skip(nested("open", "close"), options)` | input that gives no token |
/// | `more("pattern", options)` | input that starts the next item |
/// | `fail("pattern", Error::X, options)`, `fail(eof, Error::X, mode = M)` | input that is this error |
/// | `ignore(case)`, `ignore(ascii_case)` | folds case in every rule |
/// | `subpattern name = "pattern"` | defines `(?&name)` |
/// | `extras = Type` | state for callbacks |
/// | `error = Type`, `error(Type, callback)` | the error type, and what makes its default value |
/// | `utf8 = false` | lexes `&[u8]` |
/// | `ties = first`, `ties = strict` | other ways to settle ties |
/// | `allow(unreachable)` | no rule need ever win |
/// | `recover = character`, `recover = next_token` | how much an error takes |
/// | `modes(A, B: A)` | declares modes; `B` inherits the rules of `A` |
/// | `otherwise(mode = M, pop)`, or `switch = N` | leaves `M` where none of its rules matches |
/// | `layout(newline = A, indent = B, dedent = C)` | the offside rule; also takes `brackets(Open: Close)`, `blank`, `mismatch` and `tab` |
/// | `max_depth = 256` | how many modes can be pushed, and how many indents open |
/// | `display` | implements `Display` |
/// | `kind = Kind` | declares an enum of the variants without their fields, and `kind()` |
/// | `lifetime = 'a`, `lifetime = none` | which lifetime is the source's |
/// | `type P = Type` | fixes a type parameter |
/// | `codegen = table` | a table in place of `match` code |
/// | `export_dir = "dir"` | where to write pictures of the automata, and a report on ties |
/// | `crate = path` | where the `lexgen` library is |
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, captures, nested))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexgen_core::unicode_from_regex_syntax!().install();
    lexgen_codegen::derive(&parse_macro_input!(input as DeriveInput)).into()
}

/// [`Lexer`](derive@Lexer) under the name of the trait that it implements, as logos has it.
#[proc_macro_derive(Lex, attributes(lexer, token, regex, captures, nested))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    derive_lexer(input)
}

/// The text of a page of `lexgen-rs`'s manual, for rustdoc.
#[doc(hidden)]
#[proc_macro]
pub fn __manual_page(input: TokenStream) -> TokenStream {
    manual::page(&parse_macro_input!(input as LitStr).value())
}

//! The manual, a page for each topic. These are the files in `docs/`.
//!
//! | group | for |
//! |---|---|
//! | [`start`] | a first lexer, or one that you bring from logos or Lex |
//! | [`declare`] | what the attributes can say |
//! | [`using`] | what a program does with its lexer |
//! | [`mod@reference`] | limits, figures, and the code |

/// Declares each group with its pages, whose examples thereby run as doctests.
macro_rules! manual {
    ($($(#[$doc:meta])* $group:ident: $($page:ident $file:literal),*;)*) => {$(
        $(#[$doc])*
        pub mod $group {$(
            #[cfg_attr(doctest, doc = include_str!(concat!("../docs/", $file)))]
            #[cfg_attr(not(doctest), doc = lexgen_derive::__manual_page!($file))]
            pub mod $page {}
        )*}
        // A link names a page without its group.
        #[allow(unused_imports)]
        pub(crate) use self::$group::*;
    )*};
}

manual! {
    /// A first lexer, or one that you bring from logos or Lex.
    start: recipes "recipes.md", languages "languages.md",
        from_logos "from-logos.md", from_lex "from-lex.md";
    /// What the attributes can say.
    declare: attributes "attributes.md", patterns "patterns.md", callbacks "callbacks.md",
        captures "captures.md", which_rule_wins "which-rule-wins.md", terminators "terminators.md",
        context "context.md", modes "modes.md", guards "guards.md", layout "layout.md",
        errors "errors.md";
    /// What a program does with its lexer.
    using: parsers "parsers.md", locations "locations.md", streams "streams.md",
        editors "editors.md",
        automata "automata.md", command "command.md";
    /// Limits, figures, and the code.
    reference: rustc_errors "rustc-errors.md", guarantees "guarantees.md",
        performance "performance.md", comparison "comparison.md", development "development.md";
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

//! The pages of the manual, whose examples run as doctests.

#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("../docs/attributes.md")]
mod attributes {}

#[doc = include_str!("../docs/automata.md")]
mod automata {}

#[doc = include_str!("../docs/callbacks.md")]
mod callbacks {}

#[doc = include_str!("../docs/context.md")]
mod context {}

#[doc = include_str!("../docs/errors.md")]
mod errors {}

#[doc = include_str!("../docs/from-lex.md")]
mod from_lex {}

#[doc = include_str!("../docs/from-logos.md")]
mod from_logos {}

#[doc = include_str!("../docs/locations.md")]
mod locations {}

#[doc = include_str!("../docs/modes.md")]
mod modes {}

#[doc = include_str!("../docs/parsers.md")]
mod parsers {}

#[doc = include_str!("../docs/patterns.md")]
mod patterns {}

#[doc = include_str!("../docs/recipes.md")]
mod recipes {}

#[doc = include_str!("../docs/streams.md")]
mod streams {}

#[doc = include_str!("../docs/terminators.md")]
mod terminators {}

#[doc = include_str!("../docs/which-rule-wins.md")]
mod which_rule_wins {}

//! The pages of the manual, whose examples run as doctests.

#[doc = include_str!("../docs/attributes.md")]
mod attributes {}

#[doc = include_str!("../docs/callbacks.md")]
mod callbacks {}

#[doc = include_str!("../docs/from-logos.md")]
mod from_logos {}

#[doc = include_str!("../docs/which-rule-wins.md")]
mod which_rule_wins {}

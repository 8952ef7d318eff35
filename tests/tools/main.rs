//! What parsers and editors use beside the tokens: checkpoints, diagnoses, edits, streams' limits.

#![cfg(feature = "std")]

mod checkpoints;
mod diagnoses;
mod document;
mod stream_callbacks;
mod stream_limit;
#[allow(dead_code)]
#[path = "../features/support.rs"]
mod support;

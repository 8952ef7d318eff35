//! What parsers and editors use beside the tokens: streams' limits, checkpoints, diagnoses, edits.

#![cfg(feature = "std")]

mod stream_callbacks;
mod stream_limit;
#[allow(dead_code)]
#[path = "../features/support.rs"]
mod support;

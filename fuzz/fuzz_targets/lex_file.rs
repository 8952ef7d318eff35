//! Any bytes, read as a Lex file, give an error or an enum that the derive takes.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    lexgen_cli::assert_converts_soundly(bytes);
});

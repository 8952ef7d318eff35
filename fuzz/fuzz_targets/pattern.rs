//! No pattern makes the parser panic, and one that the `regex` crate takes too means the same.
//!
//! An input is a byte of options, a pattern, and behind a 0xFF a text to match.

#![no_main]

use lexgen_core::internal::pattern::{self, Case, Options, Subpatterns, Text};
use lexgen_core::{Rule, Rules};
use libfuzzer_sys::fuzz_target;
use regex_automata::Input;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;

fuzz_target!(|input: &[u8]| {
    let Some((&flags, input)) = input.split_first() else {
        return;
    };
    let utf8 = flags & 1 == 0;
    let case = [Case::Sensitive, Case::Sensitive, Case::Ascii, Case::Unicode];
    let case = case[usize::from(flags >> 1 & 3)];
    if flags & 8 != 0 {
        return parse(Text::Bytes(input), Options { utf8, case });
    }
    let mut parts = input.splitn(2, |&byte| byte == 0xFF);
    if let Some(Ok(pattern)) = parts.next().map(str::from_utf8) {
        match parts
            .next()
            .filter(|text| !utf8 || str::from_utf8(text).is_ok())
        {
            Some(text) => compare(pattern, text, utf8),
            None => parse(Text::Str(pattern), Options { utf8, case }),
        }
    }
});

/// As a subpattern, a pattern that may use it, and a terminator.
fn parse(text: Text, options: Options) {
    let mut subpatterns = Subpatterns::default();
    subpatterns
        .define("a", Text::Str("[a-z]|x+"), options.utf8)
        .unwrap();
    let errors = [
        subpatterns.define("b", text, options.utf8).err(),
        pattern::parse(text, options, &subpatterns).err(),
        pattern::parse_terminator(text, options, &subpatterns).err(),
    ];
    for error in errors.into_iter().flatten() {
        assert!(!error.to_string().is_empty());
    }
}

/// Whether all of `text` matches does not depend on which match is preferred.
fn compare(pattern: &str, text: &[u8], utf8: bool) {
    let whole = format!(r"\A(?:{pattern})\z");
    let rules = Rules::new([Rule::regex("Only", &whole)]);
    let Ok(nfa) = (if utf8 { rules } else { rules.bytes() }).nfa() else {
        return;
    };
    let ours = nfa.matches(text, 0).iter().any(|it| it.end == text.len());
    let peer = PikeVM::builder()
        .syntax(syntax::Config::new().utf8(utf8))
        .thompson(
            thompson::Config::new()
                .utf8(false)
                .nfa_size_limit(Some(1 << 18)),
        )
        .build(&whole);
    // A `)` in the pattern may have taken the anchors off an alternative.
    if let Ok(peer) = peer
        && syntax::parse_with(pattern, &syntax::Config::new().utf8(utf8)).is_ok()
    {
        let theirs = peer.is_match(&mut peer.create_cache(), Input::new(text));
        assert_eq!(ours, theirs, "{pattern:?} on \"{}\"", text.escape_ascii());
    }
}

//! That common rules get the fast shapes. Wrong shapes are the differential tests' to find;
//! these find slow ones.

use lexgen_core::internal::format::{UNMATCHED, guess_table};

use super::bytes::Bytes;
use super::flow::{Exit, Node, Target};
use super::guesses::Guesses;
use super::{ARMS, ModePlan, Plan};

const WORD: &str = r#"#[regex("[A-Za-z_][A-Za-z0-9_]*")] Word,"#;

fn plan(options: &str, variants: &str) -> ModePlan {
    plans(options, variants).remove(0)
}

fn plans(options: &str, variants: &str) -> Vec<ModePlan> {
    let input = syn::parse_str(&format!("#[lexer({options})] enum T {{ {variants} }}")).unwrap();
    let reading = crate::read(&input);
    assert!(reading.errors.is_empty(), "{:?}", reading.errors);
    let compiled = reading.compiled.unwrap();
    Plan::new(&reading.grammar, &compiled, true).modes
}

fn guesses(options: &str, variants: &str) -> Guesses {
    plan(options, variants).guesses.unwrap()
}

fn bytes(text: &str) -> Bytes {
    text.bytes()
        .fold(Bytes::NONE, |all, it| all | Bytes::one(it))
}

/// The action of a guess that starts with `first`, if the first tier takes it before `next`.
fn taken(guesses: &Guesses, [first, next]: &[u8; 2]) -> Option<u16> {
    let is_wrong = guesses.word.is_some() && guess_table::is_hazard(&guesses.table, *first, *next);
    (!is_wrong).then(|| guess_table::action(&guesses.table, *first))
}

#[test]
fn blanks_that_a_variant_only_skips_are_passed_like_any() {
    let passes = |options: &str, callback: &str| {
        let variants = format!(r#"{WORD} #[regex(r"\s+", {callback})] Space,"#);
        guesses(options, &variants).skipped.is_some()
    };
    assert!(passes("", "lexgen::skip"));
    assert!(!passes("", "skip"));
    assert!(!passes("modes(A)", "lexgen::skip, push = A"));
    assert!(!passes(r#"more("<")"#, "lexgen::skip"));
}

#[test]
fn words_numbers_and_signs_are_guessed_unless_a_rule_could_go_on() {
    let others = r#"#[token("+")] Plus, #[token("+=")] Add, #[regex(r"[0-9][0-9a-zA-Z_.]*")] Number,
        #[regex("b'.'")] Byte, #[token("if")] If,"#;
    let guesses = guesses(r#"skip "[ \n]+""#, &format!("{WORD}{others}"));
    assert_eq!(guesses.word.as_ref().unwrap().bytes.len(), 63);
    let pairs = [
        b"a'", b"b(", b"b'", b"i ", b"++", b"+=", b"1+", b"1.", b"?a", b" a",
    ];
    assert_eq!(
        pairs.map(|pair| taken(&guesses, pair)),
        [
            Some(0),
            Some(0),
            None,
            Some(0),
            Some(1),
            None,
            Some(3),
            None,
            Some(UNMATCHED),
            None
        ]
    );
}

#[test]
fn blanks_are_passed_however_the_skip_is_written() {
    for skip in [
        r#"skip "[ \n]+""#,
        r#"skip "[ \n]""#,
        r#"skip " +", skip "\n""#,
        r#"skip r"\s+""#,
    ] {
        let skipped = guesses(skip, WORD).skipped.unwrap();
        assert_eq!(skipped.set.bytes & bytes(" \n"), bytes(" \n"), "{skip}");
        assert_eq!(skipped.entangled, Bytes::NONE, "{skip}");
    }
    let with_comments = guesses(r#"skip "([ \n]|#.*\n)+""#, WORD).skipped.unwrap();
    assert_eq!(with_comments.entangled, bytes("#"));
}

#[test]
fn blanks_that_are_a_token_are_a_second_run() {
    let guesses = guesses("display", &format!(r#"{WORD} #[regex("[ \t]+")] Blank"#));
    assert_eq!(guesses.blank.as_ref().unwrap().bytes, bytes(" \t"));
    assert_eq!(taken(&guesses, b"\ta"), Some(1));
}

#[test]
fn rules_with_no_words_get_no_masks() {
    let guesses = guesses(
        r#"skip " +""#,
        r#"#[regex("[0-9]+")] N, #[token(",")] Comma"#,
    );
    assert!(guesses.word.is_none());
    assert_eq!(taken(&guesses, b",1"), Some(1));
}

#[test]
fn keywords_add_no_code() {
    let arms = |count: usize| {
        let keyword = |it: usize| format!(r#"#[token("w{it}", ignore(ascii_case))] K{it},"#);
        let keywords: String = (0..count).map(keyword).collect();
        plan("display", &format!("{WORD}{keywords}")).flow.arms
    };
    assert_eq!(arms(500), arms(0));
}

#[test]
fn a_comment_is_searched_for_both_bytes_of_its_end() {
    let flow = plan("display", r#"#[token("/*", until = "*/")] Comment"#).flow;
    let pairs = flow.nodes.iter().filter_map(|node| match node {
        Node::State(state) => state.run.as_ref()?.pair.as_ref(),
        Node::Start(_) => None,
    });
    let pairs: Vec<_> = pairs
        .map(|[first, second]| (first.bytes, second.bytes))
        .collect();
    assert_eq!(pairs, [(bytes("*"), bytes("/"))]);
}

#[test]
fn the_deep_states_of_a_big_automaton_are_left_to_the_table() {
    let flow = plan("display", r#"#[regex("[01]*1[01]{11}")] Big"#).flow;
    assert!(flow.arms <= ARMS);
    assert!(flow.nodes.iter().any(|node| match node {
        Node::State(state) => state.targets().any(|it| it == Target::Exit(Exit::Table)),
        Node::Start(_) => false,
    }));
}

#[test]
fn modes_with_the_same_runs_share_their_masks() {
    let others = r#"#[token("}", mode = Hole, pop)] Close, #[token("if", mode = Keyed)] If,
        #[regex("[a-z ]+", mode = Text)] Text"#;
    let modes = r#"skip " +", modes(Hole: Initial, Keyed: Initial, Text)"#;
    let plans = plans(modes, &format!("{WORD}{others}"));
    let shared: Vec<_> = plans
        .iter()
        .map(|it| (it.masks_of, it.guesser_of))
        .collect();
    assert_eq!(shared, [(0, 0), (0, 0), (0, 2), (3, 3)]);
}

#[test]
fn a_wide_character_is_guessed_where_each_is_a_token() {
    assert!(guesses("display", WORD).continuations.is_none());
    let guesses = guesses(
        "display",
        &format!(r#"{WORD} #[regex(".", priority = 0)] Other"#),
    );
    assert!(guesses.continuations.is_some());
    assert_eq!(taken(&guesses, b"\xC3a"), Some(1));
}

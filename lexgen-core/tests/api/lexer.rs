//! Lexers built at run time: their tokens, and their errors.

use lexgen_core::{Lexer, Recover, Rule, Rules, Ties};

/// Each item as `Name(slice)`, an error as `!(slice)`.
fn show(rules: Rules, text: impl AsRef<[u8]>) -> String {
    let (lexer, text) = (rules.lexer().unwrap(), text.as_ref());
    let items = lexer.tokens(text).map(|item| {
        let (name, span) = item.map_or_else(|it| ("!", it.span), |it| (it.name, it.span));
        format!("{name}({})", String::from_utf8_lossy(&text[span]))
    });
    items.collect::<Vec<_>>().join(" ")
}

#[test]
fn ties_are_settled_as_in_the_derive() {
    let rules = Rules::new([
        Rule::regex("Word", "[a-z]+"),
        Rule::token("If", "if").allow_unreachable(),
        Rule::regex("Hex", "[a-f]+").allow_unreachable(),
        Rule::token("Space", " ").skip(),
    ]);
    let text = "if iffy fade";
    assert_eq!(show(rules.clone(), text), "If(if) Word(iffy) Hex(fade)");
    assert_eq!(
        show(rules.ties(Ties::First), text),
        "Word(if) Word(iffy) Word(fade)"
    );
}

#[test]
fn rules_of_one_name_do_not_conflict_and_give_the_first_index() {
    let space = Rule::token("Key", " ").skip();
    let rules = [
        space,
        Rule::regex("Key", "[a-k]"),
        Rule::regex("Key", "[k-z]"),
    ];
    let lexer = Rules::new(rules).lexer().unwrap();
    let indices: Vec<_> = lexer.tokens("a k z").map(|it| it.unwrap().rule).collect();
    assert_eq!(indices, [1, 1, 1]);
}

#[test]
fn keywords_fold_by_unicode() {
    let keyword = Rule::token("Ask", "ask").ignore_case();
    let rules = Rules::new([Rule::regex("Word", "[a-zA-Z]+"), keyword]);
    let text = "ASK,aſ\u{212A},asks,aſ,";
    let expected = "Ask(ASK) !(,) Ask(aſ\u{212A}) !(,) Word(asks) !(,) Word(a) !(ſ) !(,)";
    assert_eq!(show(rules, text), expected);
}

#[test]
fn hashed_keywords_do_not_count_against_the_limit() {
    let words: Vec<String> = (0..4_000).map(|it| format!("w{it}_______")).collect();
    let keywords = words.iter().map(|word| Rule::token(word, word));
    let rules = Rules::new(keywords.chain([Rule::regex("Word", "[a-z0-9_]+")]));
    assert!(rules.nfa().unwrap().determinize().is_err());
    assert_eq!(show(rules, "w77_______"), "w77_______(w77_______)");
}

#[test]
fn invalid_utf8_is_read_as_replacement_characters_or_as_bytes() {
    let text = b"a\xE2\x82b\xFF";
    let letter = Rule::regex("Letter", r"\p{L}");
    let expected = "Letter(a) !(�) !(�) Letter(b) !(�)";
    assert_eq!(show(Rules::new([letter]), text), expected);
    let high = Rules::new([Rule::regex("High", r"(?-u)[\x80-\xFF]+")]);
    assert_eq!(
        show(high.clone().bytes(), text),
        "!(a) High(�) !(b) High(�)"
    );
    assert!(high.lexer().unwrap_err().to_string().contains("UTF-8"));
}

#[test]
fn one_error_holds_all_the_faults_each_at_its_rule() {
    let faulty = [
        (Rule::regex("Open", "(a"), "rule `Open`: unclosed group"),
        (
            Rule::regex("Early", "[g-k]+"),
            r#"with `Late` ("[k-p]+"): both match "k""#,
        ),
        (Rule::regex("Late", "[k-p]+"), "write `priority = 3`"),
        (
            Rule::regex("Empty", r"\d*"),
            r#"`Empty` (r"\d*") matches the empty string"#,
        ),
        (Rule::token("Hidden", "gh").priority(0), "hidden by `Early`"),
        (
            Rule::nested("Same", "|", "|"),
            "the opener and the closer are the same",
        ),
        (
            Rule::nested("Folded", "(", ")").ignore_case(),
            "cannot ignore case",
        ),
        (
            Rule::regex("Short", "#").until("x*"),
            "terminator matches the empty string",
        ),
        (Rule::regex("Huge", "(z{1000}){1000}"), "200,000 NFA states"),
    ];
    let users = [
        Rule::regex("User", "(?&bad)"),
        Rule::regex("Ender", "%").until("(?&bad)"),
    ];
    let rules = Rules::new(faulty.iter().map(|it| it.0.clone()).chain(users));
    let error = rules
        .subpattern("bad", "[")
        .subpattern("bad", "a")
        .lexer()
        .unwrap_err();

    let of_rules = (0..).map(Some).zip(faulty.iter().map(|it| it.1));
    let of_subpatterns = [
        (None, "subpattern `bad`: unclosed"),
        (None, "defined twice"),
    ];
    let expected: Vec<_> = of_subpatterns.into_iter().chain(of_rules).collect();
    assert_eq!(error.faults().len(), expected.len(), "{error}");
    for (fault, (rule, words)) in error.faults().iter().zip(expected) {
        assert!(
            fault.rule == rule && fault.message.contains(words),
            "{fault:?}"
        );
    }
}

#[test]
fn too_many_names_are_refused() {
    let rules = Rules::new((0..70_000).map(|it| Rule::token(&it.to_string(), "a")));
    let error = rules.nfa().unwrap_err();
    assert_eq!(error.faults()[0].rule, Some(65_520));
    assert!(
        error.to_string().contains("limit of 65520 names"),
        "{error}"
    );
}

#[test]
fn threads_share_a_lexer() {
    let lexer: &Lexer = &Rules::new([Rule::token("A", "a")]).lexer().unwrap();
    let count = std::thread::scope(|scope| scope.spawn(|| lexer.tokens("aaa").count()).join());
    assert_eq!(count.unwrap(), 3);
}

#[test]
fn modes_are_pushed_and_popped_up_to_their_depth() {
    let rules = Rules::new([
        Rule::token("Open", "(")
            .mode("Initial")
            .mode("In")
            .push("In"),
        Rule::token("Close", ")").mode("Initial").mode("In").pop(),
        Rule::token("Outer", "a"),
        Rule::token("Inner", "a").mode("In"),
        Rule::token("Leave", "!")
            .mode("In")
            .switch("Initial")
            .skip(),
    ]);
    let error = rules.lexer().unwrap_err().to_string();
    assert!(error.contains("unknown mode `In`"), "{error}");
    let expected = "Open(() !(() Inner(a) Outer(a) Close()) !())";
    assert_eq!(show(rules.mode("In").max_depth(1), "((a!a))"), expected);
}

#[test]
fn an_error_takes_what_recover_says() {
    let rules = Rules::new([Rule::regex("Text", "'[^']*'"), Rule::token("A", "a")]);
    let with = |recover| show(rules.clone().recover(recover), "'??a");
    assert_eq!(with(Recover::Prefix), "!('??a)");
    assert_eq!(with(Recover::Character), "!(') !(?) !(?) A(a)");
    assert_eq!(with(Recover::NextToken), "!('??) A(a)");
}

//! `lexgen from-lex`. `tests/flex` compares it with flex itself.

use crate::{Answer, call};

fn convert(file: impl AsRef<[u8]>) -> Answer {
    call(&["from-lex", "g.l"], file, "")
}

/// The output behind the options that every enum has, with each line trimmed.
#[track_caller]
fn assert_converts(file: &str, expected: &str) {
    let answer = convert(file);
    let behind = answer
        .out
        .lines()
        .skip_while(|it| !it.starts_with("#[lexer(utf8"));
    let lines: Vec<&str> = behind.skip(1).map(str::trim).collect();
    let expected: Vec<&str> = expected.trim().lines().map(str::trim).collect();
    assert_eq!((answer.code, lines), (0, expected), "{}", answer.errors);
}

#[test]
fn patterns_are_rewritten_for_bytes() {
    for (lex, rust) in [
        (r#""a+b"\."#, r#"token("a+b.")"#),
        ("é", r#"token("é")"#),
        (r"\377\b", r#"token(b"\xff\x08")"#),
        (r#""ab"+?x"#, r#"regex(b"((ab)+)?x")"#),
        ("^a|b$", r#"regex(br"(?m)^(a|b)(?=\n)")"#),
        ("a$b^/c|d", r#"regex(br"a\$b\^(?=c|d)")"#),
        (r#"[]["&&a-c-]"#, r##"regex(br#"[\]\["&\&a-c-]"#)"##),
        ("[a-f]{-}[ce]{+}[0]", r#"regex(b"[0a-bdf]")"#),
        ("(?xs: a . /* b */ (?#c))", r#"regex(b"a(?s:.)")"#),
        ("(?i:[@-B]a)", r#"regex(b"(?i:(?-i:[@-B])a)")"#),
        ("a*b?", r#"regex(b"a+b?|b")"#),
    ] {
        let expected = format!("pub enum Token {{\n#[{rust}]\nA,\n}}");
        assert_converts(&format!("%%\n{lex} return A;"), &expected);
    }
}

#[test]
fn definitions_become_subpatterns_unless_they_hold_an_anchor() {
    assert_converts(
        "hex-pair {type}{2}\ntype [0-9]\nstart ^#\nunused (\n%%\n{start}{hex-pair} return A;",
        r##"#[lexer(subpattern type_ = b"[0-9]")]
        #[lexer(subpattern hex_pair = b"(?&type_){2}")]
        pub enum Token {
            #[regex(b"(?m)^#(?&hex_pair)")]
            A,
        }"##,
    );
}

#[test]
fn tokens_get_rust_names_that_differ() {
    assert_converts(
        "%{\n#define GIVE(x) return TK_##x\n%}\n%%\na return '+';\nb return (PLUS);\nc return SELF;\n\
         d |\ne return yy::token::LEFT_PAREN;\nf return LeftParen;\ng GIVE(G);\n[-;] return *yytext;",
        r#"pub enum Token {
            #[token("a")]
            PlusChar,
            #[token("b")]
            Plus,
            #[token("c")]
            Self_,
            #[token("d")]
            #[token("e")]
            LeftParen,
            #[token("f")]
            LeftParen2,
            // GIVE(G);
            #[token("g")]
            TkG,
            #[token("-")]
            Minus,
            #[token(";")]
            Semicolon,
        }"#,
    );
}

#[test]
fn a_token_keeps_as_much_of_its_path_as_tells_it_apart() {
    assert_converts(
        "%%\na return Keyword::AND;\nb return sql::Keyword::AND;\nc return MyKeyword::AND;\n\
         d return AND;\ne return yy::token::OR;\nf return token::OR;\ng return OR;\n\
         h return yy::parser::make_OR();\ni return a::Kind::NOT;\nj return b::Kind::NOT;",
        r#"pub enum Token {
            #[token("a")]
            #[token("b")]
            KeywordAnd,
            #[token("c")]
            MyKeywordAnd,
            #[token("d")]
            And,
            #[token("e")]
            #[token("f")]
            #[token("g")]
            // return yy::parser::make_OR();
            #[token("h")]
            Or,
            #[token("i")]
            AKindNot,
            #[token("j")]
            BKindNot,
        }"#,
    );
}

#[test]
fn a_digit_separator_opens_no_character() {
    assert_converts(
        "%%\na { n = 1'000; return A; }\nb { n = 0xF'F + u8'}'; return B; }",
        r#"pub enum Token {
            // { n = 1'000; return A; }
            #[token("a")]
            A,
            // { n = 0xF'F + u8'}'; return B; }
            #[token("b")]
            B,
        }"#,
    );
}

#[test]
fn the_earlier_rule_still_wins() {
    assert_converts(
        "%%\nif return KEYWORD;\n[a-z]+ return NAME;\n[a-z]+: return KEYWORD;\n. ;",
        r#"pub enum Token {
            #[regex(b"[a-z]+")]
            Name,
            #[token("if", priority = 1)]
            #[regex(b"[a-z]+:")]
            Keyword,
            #[regex(b".", lexgen::skip)]
            Skipped,
        }"#,
    );
}

#[test]
fn a_rule_may_be_hidden_by_a_later_one_that_acts_alike() {
    assert_converts(
        "%%\na return A;\n[ab] return A;\n[bc] return B;\nd return A;",
        r#"pub enum Token {
            #[regex(b"[bc]")]
            B,
            #[token("a", allow(unreachable))]
            #[regex(b"[ab]", priority = 1)]
            #[token("d")]
            A,
        }"#,
    );
}

#[test]
fn start_conditions_become_modes() {
    assert_converts(
        "%s IN_CODE\n%x STR\n%%\n\\\" { yymore(); yy_push_state(STR); }\n<STR>{\n [a-z] yymore();\n\
         \\\" { yy_pop_state(); return STRING; }\n \\n BEGIN 0;\n <<EOF>> return OPEN;\n}\n\
         <*>! { BEGIN(IN_CODE); return BANG; }\n<<EOF>> yyterminate();",
        r##"#[lexer(modes(InCode: Initial, Str))]
        #[lexer(more(br#"""#, push = Str))]
        #[lexer(more(b"[a-z]", mode = Str))]
        // <<EOF>> yyterminate();
        pub enum Token {
            #[token("\"", mode = Str, pop)]
            String,
            #[token("\n", lexgen::skip, mode = Str, switch = Initial)]
            Skipped,
            #[lexer(eof, mode = Str)]
            Open,
            #[token("!", mode(*), switch = InCode)]
            Bang,
        }"##,
    );
}

#[test]
fn what_is_lost_is_reported_with_its_line_and_stays_in_the_output() {
    let answer = convert(
        "%x S\n%%\na REJECT;\nb { unput('c'); return B; }\nc return is_type(yytext) ? TYPE : NAME;\n\
         d if (--depth == 0) BEGIN(S);\ne { if (x) break; return E; }\nf comment();\ng RET(G);\n\
         h { yymore(); return H; }\ni { kind = 1; return kind; }\n\"\" return EMPTY;\na return A;\n\
         j { count++; value->J = 1; puts(\"return REJECT\"); /* unput(c) */ return J; }\n%%\nvoid comment() { input(); }",
    );
    answer.assert_messages(&[
        "3: warning: `REJECT` cannot",
        "4: warning: `unput` cannot",
        "5: warning: this rule's token depends on C code",
        "6: warning: this rule's mode depends on C code",
        "7: warning: this rule's token depends on C code",
        "8: warning: `comment` changes the mode or moves in the input",
        "9: warning: `RET` looks like a macro",
        "10: warning: `yymore` with a `return`",
        "11: warning: this rule's token depends on C code",
        "12: warning: this rule matches only the empty string",
        "13: warning: this rule can never win",
    ]);
    assert_eq!(
        (answer.code, answer.out.matches("// TODO: ").count()),
        (0, 10)
    );
    for kept in [
        "// \"\" return EMPTY;",
        "// { count++;",
        "// void comment() {",
    ] {
        assert!(answer.out.contains(kept), "{}", answer.out);
    }
}

#[test]
fn a_token_that_code_works_out_is_never_taken_silently() {
    let prologue = "%{\n#define NEXT lookup(yytext)\n#define LAST kind\n#define CODE (256 + 1)\n\
                    int f(void); enum { ONE = 1 }; void find() { kind = 3; }\n%}";
    for (action, variant, is_computed) in [
        ("{ return Token{PLUS, yytext}; }", "Plus", true),
        ("{ return (Token){MINUS}; }", "Minus", true),
        ("return{STRING};", "String", true),
        ("try { return A; } catch (...) { return B; }", "B", true),
        ("{ EACH(word) { return KEY; } return NAME; }", "Name", true),
        ("{ find(); return kind; }", "Kind", true),
        ("{ int t; get(1, &t); return t; }", "T", true),
        ("return NEXT;", "Next", true),
        ("return LAST;", "Last", true),
        (
            "{ int a[] = {1}; f(a[0] & ONE); return ONE; }",
            "One",
            false,
        ),
        (
            "{ try { f(); } catch (...) {} return CODE; }",
            "Code",
            false,
        ),
        ("return 0x101;", "Code0x101", false),
    ] {
        let answer = convert(format!("{prologue}\n%%\na {action}"));
        let rule = format!("#[token(\"a\")]\n    {variant},");
        assert!(answer.out.contains(&rule), "{}", answer.out);
        let warning = is_computed.then_some("8: warning: this rule's token depends on C code");
        answer.assert_messages(warning.as_slice());
    }
}

#[test]
fn each_fault_is_an_error_at_its_line() {
    let answer = convert("%foo\n%%\n[a ;\n{x} ;\n<S>a ;\n(a {\n}\na/b$ ;\n[z-a] ;\nb { c");
    answer.assert_messages(&[
        "1: error: unknown directive `%foo`",
        "3: error: this class has no `]`",
        "4: error: `x` is not defined",
        "5: error: unknown start condition `S`",
        "6: error: this `(` has no `)`",
        "8: error: a rule has only one `/` or `$`",
        "9: error: this range runs backwards",
        "10: error: this `{` has no `}`",
    ]);
    assert_eq!((answer.code, &*answer.out), (1, ""));
    convert("a b\n").assert_messages(&["1: error: this file has no rules"]);
    convert("%%\n// A remark.\n//.* ;").assert_messages(&["3: error: a pattern cannot start"]);
    let too_big = convert("%%\nx ;\n(a|b)*a(a|b){20} return A;");
    too_big.assert_messages(&["3: error: `A`"]);
}

#[test]
fn no_text_breaks_out_of_a_comment_or_a_literal() {
    let answer =
        convert(b"/* caf\xE9\t! */\n%%\n[\"]#+ { /*/\r]\x1B\xE2\x80\xAE\n/ */ return A; }");
    answer.assert_messages(&[]);
    for line in [
        "// café    !\n",
        "// { /*/\\r]\\u{1b}\\u{202e}\n    // / */ return A; }\n",
        "#[regex(br#\"[\"]#+\"#)]",
    ] {
        assert!(answer.out.contains(line), "{}", answer.out);
    }
    convert(b"%%\n\xE9 ;").assert_messages(&["2: warning: the byte 0xE9 is not UTF-8"]);
}

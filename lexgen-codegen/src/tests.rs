//! Feeds the derive enums that are halfway through an edit, or absurdly large, and one enum twice.

use fastrand::Rng;
use proc_macro2::{Group, TokenStream, TokenTree};

const SOUND: &str = r##"
    #[lexer(skip " +", skip("#", until = "\n", mode(Initial, Text)), skip(nested("{", "}")))]
    #[lexer(subpattern digit = "[0-9]", extras = Vec<&'s str>, error(Fault, |l| l.span()))]
    #[lexer(more("@", push = Text), fail("!", Fault::A, mode(*)), fail(eof, Fault::B, mode = Text))]
    #[lexer(otherwise(mode = Text, switch = Initial), kind = Kind, ignore(ascii_case))]
    #[lexer(layout(newline = Line, indent = In, dedent = Out, brackets(If: Name), tab = 4))]
    #[lexer(modes(Text: Initial), max_depth = 8, display, recover = character, ties = strict)]
    #[lexer(lifetime = 'a, type P = &str, utf8 = true, crate = ::lexgen, codegen = table)]
    pub enum Token<'a, 'b: 'a, P, Q: From<&'a str>, const N: usize> where Q: Clone {
        #[token("if", ignore(case), priority = 3, push = Text)] If = 7,
        #[regex("[a-z]+(?=;)", allow(unreachable), allow_greedy = true)] Name(P),
        #[regex("[(?&digit)_]+", callback = |l: &Lexer<Self>| (1, 2))] Pair { a: u8, b: Q },
        #[nested("(*", "*)", mode = Text, pop, Self::f)] Comment(),
        #[lexer(fallback)] Other(&'b str),
        #[lexer(eof, mode = Text)] End,
        #[token("\n", after = [If], not_after = [Name], when = f, pop = optional)] Line,
        #[lexer(trivia)] In, Out,
        #[captures("=(?<a>[0-9])(?<b>x)?", until = ";", unclosed = Fault::C)] Size { a: u8, b: Option<Q> },
    }
"##;

const DEBRIS: &str = r#"
    "" "a" "a*" "(" "\u{10FFFF}" "(?&digit)" "^" b"\xFF" b"" 'é' b'a' c"a" "a"suffix 0 65536 1.5
    99999999999999999999999 true r#fn Self self _ crate 'a 's 'static '_ () [] {} (,) , = | & < > #
    none Initial Text pop skip nested token regex lexer type mode modes error eof struct union
    * : fail more otherwise layout when after Line
"#;

/// Drops, doubles or replaces a token here and there.
fn edited(tokens: TokenStream, debris: &[TokenStream], random: &mut Rng) -> TokenStream {
    let mut output = TokenStream::new();
    for token in tokens {
        match (random.usize(..700), token) {
            (0, _) => {}
            (1, token) => output.extend([token.clone(), token]),
            (2 | 3, _) => output.extend(debris[random.usize(..debris.len())].clone()),
            (_, TokenTree::Group(group)) => {
                let inside = edited(group.stream(), debris, random);
                output.extend([TokenTree::Group(Group::new(group.delimiter(), inside))]);
            }
            (_, token) => output.extend([token]),
        }
    }
    output
}

#[test]
fn any_enum_gets_an_impl_that_parses() {
    let sound: TokenStream = SOUND.parse().unwrap();
    let words = DEBRIS.split_whitespace();
    let debris: Vec<TokenStream> = words.map(|word| word.parse().unwrap()).collect();
    let mut random = Rng::with_seed(1);
    let (mut accepted, mut refused) = (0, 0);
    for _ in 0..400 {
        let written = edited(sound.clone(), &debris, &mut random);
        // The compiler calls no derive on an item that does not parse.
        let Ok(input) = syn::parse2(written.clone()) else {
            continue;
        };
        let output = crate::derive(&input);
        let text = output.to_string();
        assert!(text.contains("fn lexer_with_extras"), "{written}");
        if let Err(error) = syn::parse2::<syn::File>(output) {
            panic!("{error} in the output for {written}");
        }
        if text.contains("compile_error") {
            refused += 1;
        } else {
            accepted += 1;
        }
    }
    assert!(accepted > 8 && refused > 80, "{accepted} and {refused}");
}

#[test]
fn more_variants_than_actions_is_an_error() {
    let ruleless: String = (0..u16::MAX).map(|index| format!("V{index},")).collect();
    let input = syn::parse_str(&format!(r#"enum T {{ {ruleless} #[token("a")] A }}"#)).unwrap();
    let output = crate::derive(&input).to_string();
    assert_eq!(output.matches("compile_error").count(), 1);
    assert!(output.contains("variants and callbacks"));
}

/// Each `HashMap` has its own seed, so an order taken from one would show here.
#[test]
fn the_expansion_is_the_same_each_time() {
    let rule =
        |index| format!(r#"#[token("k{index}")] #[regex(r"{index}[é\\d]+;{index}")] V{index},"#);
    let rules: String = (0..40).map(rule).collect();
    let code = format!(r#"#[lexer(skip r"\s+")] enum T {{ {rules} #[regex(r"\w+")] Word }}"#);
    for text in [SOUND, &code, &format!("#[lexer(utf8 = false)] {code}")] {
        let input = syn::parse_str(text).unwrap();
        let [first, second] = [(); 2].map(|()| crate::derive(&input).to_string());
        assert!(first == second && !first.contains("compile_error"));
    }
}

#[test]
fn a_program_reads_the_sound_rules_and_the_errors_and_exports_nothing() {
    let directory = std::env::temp_dir().join(format!("lexgen-unwritten-{}", std::process::id()));
    let source = |pattern: &str| {
        let options = format!("#[lexer(export_dir = {directory:?})]");
        let variants = format!(r#"#[regex("{pattern}")] A, #[token("b", lexgen::skip)] B"#);
        syn::parse_str(&format!("{options} enum T {{ {variants} }}")).unwrap()
    };
    assert!(crate::read(&source("a")).compiled.is_some() && !directory.exists());

    let faulty = source("(");
    let reading = crate::read(&faulty);
    assert!(reading.compiled.is_none());
    assert!(reading.errors[0].to_string().contains("unclosed group"));
    assert_eq!(reading.grammar.rules.len(), 1);
    assert!(reading.rule(0).options.callback.as_ref().unwrap().is_skip());
}

#[test]
fn a_closure_with_too_many_arguments_is_one_error() {
    let source = r#"enum T { #[captures("(a)(b)", |lex, a, b| 1, priority = 3)] A(u8) }"#;
    let input = syn::parse_str(source).unwrap();
    assert_eq!(crate::read(&input).errors.len(), 1);
}

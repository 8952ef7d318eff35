//! Which rule wins.

use lexgen::Lexer;

use crate::show;

#[test]
fn length_then_priority_then_the_narrower_rule() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum T {
        #[regex("[a-z]+")]
        Name,
        #[regex("[a-f]+")]
        Hex,
        #[token("add")]
        Add,
        #[regex("[a-z]x", priority = 9)]
        Marked,
    }

    assert_eq!(
        show::<T>("add adds dad ax"),
        "Add(add) Name(adds) Hex(dad) Marked(ax)"
    );
}

#[test]
fn rules_that_do_the_same_do_not_conflict() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ _]+", skip "[_-]+")]
    enum T {
        #[regex("[a-k]+")]
        #[regex("[k-z]+")]
        Word,
        #[regex("[0-5]+", |l| l.slice().len())]
        #[regex("[5-9]+", |l| l.slice().len())]
        Digits(#[allow(dead_code)] usize),
    }

    assert_eq!(show::<T>("kk_55"), "Word(kk) Digits(2)(55)");
}

#[test]
fn rule_that_never_wins_allowed() {
    #[derive(Lexer, Debug)]
    enum OnTheRule {
        #[token("let", priority = 1, allow(unreachable))]
        Let,
        #[regex("[a-z]+")]
        Id,
    }

    #[derive(Lexer, Debug)]
    #[lexer(allow(unreachable))]
    enum OnTheEnum {
        #[regex("[a-z]+", priority = 9)]
        Id,
        #[token("let")]
        Let,
    }

    assert_eq!(show::<OnTheRule>("let"), "Id(let)");
    assert_eq!(show::<OnTheEnum>("let"), "Id(let)");
}

#[test]
fn ties_go_to_the_first_rule() {
    #[derive(Lexer, Debug)]
    #[lexer(ties = first)]
    enum T {
        #[regex("[g-k]+")]
        Early,
        #[regex("[k-p]+")]
        Late,
        #[token("kkk", priority = 1)]
        Written,
    }

    assert_eq!(show::<T>("kk"), "Early(kk)");
    assert_eq!(show::<T>("kp"), "Late(kp)");
    assert_eq!(show::<T>("kkk"), "Written(kkk)");
}

#[test]
fn strict_ties_that_are_settled() {
    #[derive(Lexer, Debug)]
    #[lexer(ties = strict, skip " ")]
    enum T {
        #[regex("[a-z]+")]
        Name,
        #[token("abb")]
        Literal,
        #[regex("ab[a-z]*")]
        Prefixed,
        #[regex("[a-z]*z", priority = 1)]
        Suffixed,
    }

    assert_eq!(
        show::<T>("a ab abb abz"),
        "Name(a) Prefixed(ab) Literal(abb) Suffixed(abz)"
    );
}

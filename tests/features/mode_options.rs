//! Inherited rules, `otherwise`, `more` and errors with names.

#[test]
fn the_nearest_mode_wins_a_tie() {
    lexer! {
        #[lexer(modes(A: Initial, B: A), skip(" ", mode(*)))]
        enum T {
            #[regex("[xyz]", mode(*))] Any,
            #[regex("[xy]")] Outer,
            #[regex("[x0]", mode = A)] Inner,
            #[token("(", push = B)] Open,
            #[token(")", pop = optional)] Close,
        }
    }
    check!(
        "x(x y z))x",
        "Outer(x) Open(() Inner(x) Outer(y) Any(z) Close()) Close()) Outer(x)"
    );
}

#[test]
fn otherwise_takes_no_input_and_acts_at_the_end() {
    lexer! {
        #[lexer(modes(A, B), otherwise(mode = A, switch = B), otherwise(mode = B, pop))]
        enum T {
            #[token("(", push = A)] #[token("!", switch = B)] Open,
            #[token("ab", mode = A)] Ab,
            #[token("a", mode(Initial, B))] A,
            #[token("xyz", mode(Initial, B))] Xyz,
            #[lexer(eof, mode = Initial)] End,
        }
    }
    check!("(aba(", "Open(() Ab(ab) A(a) Open(() End()");
    check!("(xy?", "Open(() !(xy) !(?) End()");
    check!("!xy", "Open(!) !(xy)");
}

#[test]
fn waiting_text_starts_the_next_item_whatever_that_is() {
    lexer! {
        #[lexer(skip " ", more("@"), fail("!", ()))]
        enum T {
            #[token("a")] A,
            #[token(";", lexgen::skip)] Dropped,
        }
    }
    check!("@@a @ a @;a @? @! @", "A(@@a) A(@ a) A(a) !(@?) !(@!) !(@)");
}

#[test]
fn an_unclosed_opener_runs_to_the_end() {
    lexer! {
        enum T {
            #[token("/*", until = "*/", unclosed = ())] Comment,
            #[regex("[/*a]")] Sign,
            #[token("/**")] Stars,
        }
    }
    check!("/*a*/a/*a*", "Comment(/*a*/) Sign(a) !(/*a*)");
    check!("/**", "Stars(/**)");
}

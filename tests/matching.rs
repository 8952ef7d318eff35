//! The longest match, ties and error spans, as `match` code and under `codegen = table`.

use std::fmt::Debug;

use lexgen::Lex;

/// Each item as `Variant(slice)`, an error as `!(slice)`.
fn shown<'s, T: Lex<'s, Source = str, Extras = ()> + Debug>(text: &'s str) -> String {
    let show = |(item, span): (Result<T, _>, lexgen::Span)| match item {
        Ok(token) => format!("{token:?}({})", &text[span]),
        Err(_) => format!("!({})", &text[span]),
    };
    let items: Vec<String> = T::lexer(text).spanned().map(show).collect();
    items.join(" ")
}

/// A test that each text gives its items, under each `codegen`.
macro_rules! case {
    ($name:ident, $(#[$option:meta])* enum $variants:tt $($text:expr => $items:expr,)+) => {
        #[test]
        fn $name() {
            #[derive(lexgen::Lexer, Debug)]
            $(#[$option])*
            enum Code $variants

            #[derive(lexgen::Lexer, Debug)]
            #[lexer(codegen = table)]
            $(#[$option])*
            enum Table $variants

            $(
                assert_eq!(shown::<Code>(&$text), $items);
                assert_eq!(shown::<Table>(&$text), $items, "under `codegen = table`");
            )+
        }
    };
}

case! {
    relational_operators_and_numbers,
    #[lexer(skip r"[ \t\n]+")]
    #[lexer(subpattern digits = "[0-9]+")]
    enum {
        #[token("if")] If,
        #[token("then")] Then,
        #[token("else")] Else,
        #[regex("[A-Za-z][A-Za-z0-9]*")] Id,
        #[regex(r"(?&digits)(\.(?&digits))?(E[+-]?(?&digits))?")] Num,
        #[token("<")] Lt,
        #[token("<=")] Le,
        #[token("<>")] Ne,
        #[token("=")] Eq,
        #[token(">")] Gt,
        #[token(">=")] Ge,
    }
    "if x1<=6.336E4 then thenext" => "If(if) Id(x1) Le(<=) Num(6.336E4) Then(then) Id(thenext)",
    "1.E 2E+ <>=" => "Num(1) !(.) Id(E) Num(2) Id(E) !(+) Ne(<>) Eq(=)",
    "" => "",
    " \n " => "",
}

case! {
    three_overlapping_rules,
    enum {
        #[token("a")] A,
        #[token("abb")] Abb,
        #[regex("a*b+")] Bs,
    }
    "aaba" => "Bs(aab) A(a)",
    "abba" => "Abb(abb) A(a)",
    "abbb" => "Bs(abbb)",
    "aaa" => "A(a) A(a) A(a)",
}

case! {
    falls_back_to_the_last_match,
    enum {
        #[token("-")] Minus,
        #[token("--")] Dec,
        #[token("--[[")] Open,
        #[token("[")] Br,
        #[regex("[0-9][0-9_]*[0-9]")] Num,
        #[token("_")] Us,
    }
    "--[-" => "Dec(--) Br([) Minus(-)",
    "1_0_" => "Num(1_0) Us(_)",
}

case! {
    longest_alternative_wins,
    enum {
        #[regex("a|ab|abc")] A,
        #[regex("(x+y?)*z")] X,
        #[regex("(q|)+r")] Q,
    }
    "abcabxxyxzqqr" => "A(abc) A(ab) X(xxyxz) Q(qqr)",
}

case! {
    length_beats_priority,
    enum {
        #[token("#", priority = 99)] Hash,
        #[regex("[#a-z]+")] Word,
    }
    "#if" => "Word(#if)",
    "#" => "Hash(#)",
}

case! {
    narrower_rule_settles_a_tie,
    #[lexer(skip " +")]
    enum {
        #[token("e")] E,
        #[regex("[0-9]+")] Int,
        #[regex("[0-9a-z]+")] Word,
    }
    "e ee 12 12e" => "E(e) Word(ee) Int(12) Word(12e)",
}

case! {
    overlap_on_one_variant_is_no_conflict,
    enum {
        #[regex("[0-9a-f]+")] #[regex("[0-9x-z]+")] Word,
    }
    "12ax1" => "Word(12a) Word(x1)",
}

case! {
    line_comment_needs_no_flag,
    enum {
        #[regex("#.*")] Comment,
        #[token("\n")] Nl,
    }
    "#a\n#" => "Comment(#a) Nl(\n) Comment(#)",
}

case! {
    unicode_identifiers,
    #[lexer(skip r"\s+")]
    enum {
        #[token("fn")] Fn,
        #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Id,
        #[token("→")] Arrow,
    }
    "fn größe\u{3000}変数→fné 😀x" => "Fn(fn) Id(größe) Id(変数) Arrow(→) Id(fné) !(😀) Id(x)",
}

case! {
    keywords_in_any_case,
    #[lexer(skip " +")]
    enum {
        #[token("desk", ignore(case))] Desk,
        #[token("current_transform_group", ignore(case))] Long,
        #[regex("[A-Za-z_][A-Za-z0-9_]*")] Id,
    }
    "DeSk desks des" => "Desk(DeSk) Id(desks) Id(des)",
    "CURRENT_TRANSFORM_GROUP current_transform_grouq"
        => "Long(CURRENT_TRANSFORM_GROUP) Id(current_transform_grouq)",
    "de\u{17F}\u{212A}" => "Desk(de\u{17F}\u{212A})",
}

case! {
    error_covers_the_failed_attempt,
    enum {
        #[regex("'[a-z ]*'")] Str,
        #[regex("[a-z]+")] Id,
        #[token("<=>")] Cmp,
    }
    "a'b c?d" => "Id(a) !('b c) !(?) Id(d)",
    "<=a" => "!(<=) Id(a)",
    "a\0b" => "Id(a) !(\0) Id(b)",
}

case! {
    constant_stack_in_a_debug_build,
    #[lexer(skip r"\n+")]
    #[lexer(skip "#[a-z ]*")]
    enum {
        #[regex(r"'([^'\\]|\\.)*'")] Str,
    }
    format!("{}'{}'", "# note\n".repeat(200_000), r"\t".repeat(1_000_000))
        => format!("Str('{}')", r"\t".repeat(1_000_000)),
    format!("{}'{}'", "# note\n".repeat(200_000), "語".repeat(1_000_000))
        => format!("Str('{}')", "語".repeat(1_000_000)),
}

case! {
    one_byte_keyword_where_no_word_is_a_plain_run,
    #[lexer(skip r"[ \n]+")]
    enum {
        #[token("\n", priority = 3)] Nl,
        #[regex("[0-9]")] Digit,
        #[token("0", priority = 3)] Zero,
    }
    "\n101 0" => "Nl(\n) Digit(1) Zero(0) Digit(1) Zero(0)",
}

case! {
    blanks_that_are_a_token_only_at_the_end,
    #[lexer(skip " ")]
    enum {
        #[regex("[a-z]+")] Id,
        #[regex(r"  +\z")] Trailing,
    }
    format!("a{}", " ".repeat(200)) => format!("Id(a) Trailing({})", " ".repeat(200)),
    format!("a{}b", " ".repeat(200)) => "Id(a) Id(b)",
}

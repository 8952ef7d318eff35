//! Damaged Lex files get an error or a sound enum, and never a panic.

use fastrand::Rng;

const SEEDS: [&str; 2] = [
    include_str!("../../samples/tiny.l"),
    "%s A\n%x B\n%option caseless\n%{\n#define GO(m) do { BEGIN(m); return T_##m; } while (0)\n%}\n\
     d [[:digit:]]{-}[0]\nw {d}*(?-i:a|b?)\n%%\n^{w}/x+ |\n<*>\\x41{2,3}$ { GO(A); }\n\
     <B>{\n(?x: a /* c */ b) yymore();\n<A><<EOF>> return 'c';\n}\n[-+] return *yytext;\n\
     . if (a) yy_push_state(B); else { REJECT; }\n%%\nint f() { unput(1); }\n",
];

const PIECES: &str = "%%|%{|%}|{|}|{d}|{w}|(|)|(?s:|[|]|[^|\"|'|\\|/|/*|*/|*|?|$|^|<|>|\n|\r| |#|\
                      \u{202E}|\0|é|{0}|return |BEGIN |;|\"\"|&&|--|Self|%option lex-compat\n";

#[test]
fn no_damage_makes_it_panic() {
    let pieces: Vec<&str> = PIECES.split('|').chain(["|"]).collect();
    let mut converted = 0;
    for seed in 0..500 {
        let mut rng = Rng::with_seed(seed);
        let mut bytes = SEEDS[usize::from(seed % 8 > 0)].as_bytes().to_vec();
        for _ in 0..rng.usize(..4) {
            let at = rng.usize(..=bytes.len());
            let end = bytes.len().min(at + rng.usize(..4));
            match rng.usize(..10) {
                0 => bytes.truncate(at),
                1 => bytes.insert(at, rng.u8(..)),
                2 | 3 => _ = bytes.drain(at..end),
                _ => _ = bytes.splice(at..end, pieces[rng.usize(..pieces.len())].bytes()),
            }
        }
        converted += usize::from(lexgen_cli::assert_converts_soundly(&bytes));
    }
    assert!((200..450).contains(&converted), "{converted} converted");
}

#[test]
fn a_pattern_that_would_explode_is_refused() {
    let doubling = (0..60).map(|it| format!("d{} {{d{it}}}{{d{it}}}\n", it + 1));
    let doubling = format!("d0 a?\n{}%%\n", String::from_iter(doubling));
    for file in [
        format!("%%\n{}a ;", "(".repeat(100_000)),
        format!("%%\na{} ;", "+".repeat(100_000)),
        format!("{doubling}{{d60}} ;"),
        format!("{doubling}(?s:{{d60}}) ;"),
        "a ^{a}\n%%\n{a} ;".to_owned(),
        "a x{b}\nb {a}\n%%\n{a} ;".to_owned(),
    ] {
        assert!(!lexgen_cli::assert_converts_soundly(file.as_bytes()));
    }
}

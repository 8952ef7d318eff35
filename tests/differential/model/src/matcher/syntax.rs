//! Patterns as regex-syntax's trees. It has no look-around, so a group of a telling name stands in.

use regex_automata::nfa::thompson::{self, NFA};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::*;

use crate::pattern::Case;

const LOOK_AROUND: [(&str, &str); 4] = [
    ("(?=", "look_ahead"),
    ("(?!", "look_ahead_not"),
    ("(?<=", "look_behind"),
    ("(?<!", "look_behind_not"),
];

pub fn parse(pattern: &str, case: Case) -> Hir {
    let mut pattern = pattern.to_owned();
    for (opener, name) in LOOK_AROUND {
        for count in 0..pattern.matches(opener).count() {
            pattern = pattern.replacen(opener, &format!("(?<{name}{count}>"), 1);
        }
    }
    let mut parser = ParserBuilder::new();
    parser.utf8(false).case_insensitive(case == Case::Unicode);
    let hir = parser.build().parse(&pattern).unwrap();
    match case {
        Case::Ascii => with_both_ascii_cases(&hir),
        _ => hir,
    }
}

pub fn nfa(hir: &Hir) -> NFA {
    let mut compiler = thompson::Compiler::new();
    compiler.configure(thompson::Config::new().utf8(false));
    compiler.build_from_hir(hir).unwrap()
}

/// The group, if it stands for look-around.
pub fn as_look_around(hir: &Hir) -> Option<(&str, &Capture)> {
    let HirKind::Capture(group) = hir.kind() else {
        return None;
    };
    let name = group.name.as_deref()?;
    name.starts_with("look_").then_some((name, group))
}

/// `hir` with each of its direct parts replaced.
pub fn map_parts(hir: &Hir, mut replace: impl FnMut(&Hir) -> Hir) -> Hir {
    match hir.kind() {
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(replace).collect()),
        HirKind::Alternation(choices) => Hir::alternation(choices.iter().map(replace).collect()),
        HirKind::Repetition(repeat) => Hir::repetition(repeat.with(replace(&repeat.sub))),
        HirKind::Capture(group) => Hir::capture(Capture {
            sub: Box::new(replace(&group.sub)),
            ..group.clone()
        }),
        _ => hir.clone(),
    }
}

/// Any but `\z`, which a DFA can tell.
fn is_assertion(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Look(look) if *look != Look::End) || as_look_around(hir).is_some()
}

pub fn has_assertion(hir: &Hir) -> bool {
    is_assertion(hir) || hir.kind().subs().iter().any(has_assertion)
}

pub fn without_assertions(hir: &Hir) -> Hir {
    match is_assertion(hir) {
        true => Hir::empty(),
        false => map_parts(hir, without_assertions),
    }
}

/// Look-around only asks whether there is a match, so a lazy loop in it does not count.
pub fn has_lazy_loop(hir: &Hir) -> bool {
    let is_lazy = |hir: &Hir| matches!(hir.kind(), HirKind::Repetition(it) if !it.greedy);
    as_look_around(hir).is_none() && (is_lazy(hir) || hir.kind().subs().iter().any(has_lazy_loop))
}

/// Whether `hir` may be passed with no text and no assertion.
fn is_optional(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty => true,
        HirKind::Literal(_) | HirKind::Class(_) | HirKind::Look(_) => false,
        HirKind::Repetition(repeat) => repeat.min == 0 || is_optional(&repeat.sub),
        HirKind::Capture(group) => as_look_around(hir).is_none() && is_optional(&group.sub),
        HirKind::Concat(parts) => parts.iter().all(is_optional),
        HirKind::Alternation(choices) => choices.iter().any(is_optional),
    }
}

/// Makes each loop greedy behind which `hir` may end.
pub fn with_greedy_end(hir: &Hir) -> Hir {
    match hir.kind() {
        HirKind::Concat(parts) => {
            let last_needed = parts.iter().rposition(|it| !is_optional(it));
            let (front, end) = parts.split_at(last_needed.unwrap_or(0));
            let end = end.iter().map(with_greedy_end);
            Hir::concat(front.iter().cloned().chain(end).collect())
        }
        HirKind::Repetition(repeat) => Hir::repetition(Repetition {
            greedy: true,
            ..repeat.with(with_greedy_end(&repeat.sub))
        }),
        _ => map_parts(hir, with_greedy_end),
    }
}

/// It is too late here for a negated class that names a letter in one case, so no rule may have one.
fn with_both_ascii_cases(hir: &Hir) -> Hir {
    let both = |mut class: ClassBytes| {
        class.case_fold_simple();
        class
    };
    match hir.kind() {
        HirKind::Literal(literal) => {
            let byte = |&it: &u8| both(ClassBytes::new([ClassBytesRange::new(it, it)]));
            let classes = literal.0.iter().map(byte).map(Class::Bytes);
            Hir::concat(classes.map(Hir::class).collect())
        }
        HirKind::Class(Class::Bytes(class)) => Hir::class(Class::Bytes(both(class.clone()))),
        HirKind::Class(Class::Unicode(class)) => {
            let mut ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
            ascii.intersect(class);
            let mut folded = both(ascii.to_byte_class().unwrap())
                .to_unicode_class()
                .unwrap();
            folded.union(class);
            Hir::class(Class::Unicode(folded))
        }
        _ => map_parts(hir, with_both_ascii_cases),
    }
}

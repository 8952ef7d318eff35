//! The manual shows what the command prints.

use std::path::Path;

use crate::call_in;

const COMMAND: &str = include_str!("../../../docs/command.md");
const FROM_LEX: &str = include_str!("../../../docs/from-lex.md");

/// Standard error, and then the output.
fn printed(line: &str) -> String {
    let parts = line.split('\'').enumerate();
    let arguments = parts.flat_map(|(index, part)| match index % 2 {
        0 => part.split_whitespace().collect(),
        _ => vec![part],
    });
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("samples");
    let answer = call_in(&samples, &Vec::from_iter(arguments), b"");
    answer.errors + &answer.out
}

#[test]
fn each_session_is_real() {
    let pages = [COMMAND, FROM_LEX].concat().replace("\r\n", "\n");
    let sessions: Vec<&str> = pages.split("```console\n$ lexgen ").skip(1).collect();
    assert!(sessions.len() >= 5);
    for session in sessions {
        let (line, rest) = session.split_once('\n').unwrap();
        assert_eq!(rest.split("```").next().unwrap(), printed(line));
    }
}

#[test]
fn tiny_is_the_sample_and_its_conversion() {
    let [page, sample] =
        [FROM_LEX, include_str!("../../samples/tiny.l")].map(|it| it.replace("\r\n", "\n"));
    assert!(page.contains(&sample));
    assert!(page.contains(&printed("from-lex tiny.l")));
}

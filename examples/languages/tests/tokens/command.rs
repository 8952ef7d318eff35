use std::io::Write;
use std::process::{Command, Stdio};

const PYTHON: &str = env!("CARGO_BIN_EXE_python-tokens");
const JAVASCRIPT: &str = env!("CARGO_BIN_EXE_javascript-tokens");

/// The exit code, the output and the errors.
fn run(binary: &str, argument: &str, input: &[u8]) -> (i32, String, String) {
    let mut command = Command::new(binary);
    command.arg(argument).stdin(Stdio::piped());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

#[test]
fn tokens_go_to_the_output_and_errors_beside_it() {
    let tokens = "0..2 Name \"é\"\n2..3 Newline \"\\n\"\n3..3 EndMarker \"\"\n";
    assert_eq!(
        run(PYTHON, "-", "é\n".as_bytes()),
        (0, tokens.into(), "".into())
    );
    let error = "-: unclosed string at line 2, column 2\n";
    assert_eq!(
        run(JAVASCRIPT, "-", b"a\n 'b"),
        (1, "0..1 Name \"a\"\n".into(), error.into())
    );
}

#[test]
fn input_that_cannot_be_read_gets_a_message() {
    for (argument, input, message) in [
        ("--help", &b""[..], "give one file"),
        ("missing.py", b"", "cannot read missing.py"),
        ("-", b"\xFF", "UTF-8"),
    ] {
        let (code, output, error) = run(PYTHON, argument, input);
        assert!(
            code == 2 && output.is_empty() && error.contains(message),
            "{error}"
        );
    }
}

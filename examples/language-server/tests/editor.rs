//! Drives the server over its standard input, as an editor does.

use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json, to_value};

const URI: &str = "file:///sample.toy";

struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
}

impl Editor {
    /// Returns the diagnostics of `text` too.
    fn opening(text: &str) -> (Self, Vec<String>) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_language-server"));
        let mut server = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        let mut editor = Self { server, output };
        let answer = editor.ask("initialize", json!({"capabilities": {}}));
        assert_eq!(answer["result"]["capabilities"]["textDocumentSync"], 2);
        editor.tell("initialized", json!({}));
        let file = json!({"uri": URI, "languageId": "toy", "version": 1, "text": text});
        editor.tell("textDocument/didOpen", json!({"textDocument": file}));
        let diagnostics = editor.diagnostics();
        (editor, diagnostics)
    }

    fn send(&mut self, message: impl Into<Message>) {
        message
            .into()
            .write(self.server.stdin.as_mut().unwrap())
            .unwrap();
    }

    fn receive(&mut self) -> Value {
        to_value(Message::read(&mut self.output).unwrap().expect("a message")).unwrap()
    }

    fn tell(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.into(), params));
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.send(Request::new(1.into(), method.into(), params));
        self.receive()
    }

    fn diagnostics(&mut self) -> Vec<String> {
        let news = self.receive();
        let shown = |it: &Value| {
            let [start, end] = ["start", "end"].map(|side| &it["range"][side]);
            let message = it["message"].as_str().unwrap();
            format!(
                "{}:{}-{}:{} {message}",
                start["line"], start["character"], end["line"], end["character"]
            )
        };
        news["params"]["diagnostics"]
            .as_array()
            .unwrap()
            .iter()
            .map(shown)
            .collect()
    }

    fn change(&mut self, changes: Value) -> Vec<String> {
        let file = json!({"uri": URI, "version": 2});
        self.tell(
            "textDocument/didChange",
            json!({"textDocument": file, "contentChanges": changes}),
        );
        self.diagnostics()
    }

    /// The line, the column, the length and the colour of each token.
    fn tokens(&mut self) -> Vec<[u64; 4]> {
        let answer = self.ask(
            "textDocument/semanticTokens/full",
            json!({"textDocument": {"uri": URI}}),
        );
        let numbers: Vec<u64> = serde_json::from_value(answer["result"]["data"].clone()).unwrap();
        let (mut line, mut column) = (0, 0);
        Vec::from_iter(numbers.chunks(5).map(|it| {
            (line, column) = (line + it[0], it[1] + if it[0] == 0 { column } else { 0 });
            [line, column, it[2], it[3]]
        }))
    }

    fn close(mut self) {
        self.ask("shutdown", Value::Null);
        self.tell("exit", Value::Null);
        assert!(self.server.wait().unwrap().success());
    }
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}})
}

#[test]
fn quick_fixes_mend_the_errors_of_a_file_with_emoji_and_crlf() {
    let (mut editor, diagnostics) = Editor::opening("/* 😀\r\n😀 */ let a : \"😀\r\nb\r\n");
    let unterminated = "unterminated String: expected `\"` before the end of the line";
    let expected = [
        "1:12-1:13 unexpected `:`: did you mean `:=`?".into(),
        format!("1:14-1:17 {unterminated}"),
    ];
    assert_eq!(diagnostics, expected);

    for (column, title, errors_left) in [(17, "Insert `\"`", 1), (12, "Insert `=`", 0)] {
        let at = range(1, column, column);
        let params =
            json!({"textDocument": {"uri": URI}, "range": at, "context": {"diagnostics": []}});
        let fixes = editor.ask("textDocument/codeAction", params)["result"].take();
        assert_eq!(
            (fixes.as_array().unwrap().len(), &fixes[0]["title"]),
            (1, &json!(title))
        );
        let edit = &fixes[0]["edit"]["changes"][URI][0];
        let change = json!([{"range": edit["range"], "text": edit["newText"]}]);
        assert_eq!(editor.change(change).len(), errors_left);
    }
    let expected = [
        [0, 0, 5, 4],
        [1, 0, 5, 4],
        [1, 6, 3, 0],
        [1, 10, 1, 1],
        [1, 12, 2, 5],
        [1, 15, 4, 3],
        [2, 0, 1, 1],
    ];
    assert_eq!(editor.tokens(), expected);
    editor.close();
}

#[test]
fn changes_apply_in_turn_and_may_reach_far() {
    let (mut editor, _) = Editor::opening("a\rb\r\n\"😀\" c");
    let changes = json!([{"range": range(2, 5, 6), "text": "12"}, {"range": range(0, 99, 99), "text": " /*"}]);
    let unterminated = "0:2-2:7 unterminated Comment: expected `*/` before the end of the input";
    assert_eq!(editor.change(changes), [unterminated]);
    assert!(
        editor
            .change(json!([{"range": range(1, 1, 1), "text": "*/"}]))
            .is_empty()
    );
    let expected = [
        [0, 0, 1, 1],
        [0, 2, 2, 4],
        [1, 0, 3, 4],
        [2, 0, 4, 3],
        [2, 5, 2, 2],
    ];
    assert_eq!(editor.tokens(), expected);
    assert_eq!(
        editor.change(json!([{"text": "😀"}])),
        ["0:0-0:2 unexpected `😀`"]
    );
    editor.close();
}

#[test]
fn a_wrong_request_gets_an_error_and_a_closed_file_loses_its_diagnostics() {
    let (mut editor, diagnostics) = Editor::opening("?");
    assert_eq!(diagnostics.len(), 1);
    assert_eq!(
        editor.ask("textDocument/hover", json!({}))["error"]["code"],
        -32601
    );
    let file = json!({"textDocument": {"uri": URI}});
    editor.tell("textDocument/didClose", file.clone());
    assert!(editor.diagnostics().is_empty());
    let answer = editor.ask("textDocument/semanticTokens/full", file);
    assert_eq!(answer["error"]["message"], format!("{URI} is not open"));
    editor.close();
}

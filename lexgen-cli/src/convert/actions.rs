//! Pairs each rule with what its action does.

use std::collections::BTreeSet;

use crate::lex::c::{Action, Program, Returned};
use crate::lex::pattern::{Item, Node, Pattern};
use crate::lex::{Rule, Scanner};
use crate::message::{Message, Source, Span};

/// Code outside the actions that steers the scanner gets a warning.
pub fn read(
    source: &Source,
    scanner: &Scanner,
    messages: &mut Vec<Message>,
) -> Vec<(Rule, Action)> {
    let file = &source.bytes;
    let code = [
        &scanner.prologue[..],
        &scanner.entry_code,
        &scanner.epilogue,
    ]
    .concat();
    let actions: Vec<Span> = scanner.rules.iter().map(|it| it.action.clone()).collect();
    let program = Program::new(file, &code, &actions);
    let is_condition = |name: &str| scanner.condition(name).is_some();
    let read = |code: &Span| Action::read(file, code.clone(), &program, &is_condition);

    for code in scanner.entry_code.iter().filter(|it| read(it).steers()) {
        let text = "this code returns a token or changes the mode outside any rule, which is not \
                    carried over\nhelp: do that where the lexer is called";
        let start = code.end - file[code.clone()].trim_ascii_start().len();
        messages.push(Message::warning(start..code.end, text));
    }
    for hook in ["YY_USER_ACTION", "YY_USER_INIT", "yywrap"] {
        let mentions = |code: &Span| {
            let mut windows = file[code.clone()].windows(hook.len());
            Some(code.start + windows.position(|it| it == hook.as_bytes())?)
        };
        if program.steers(hook)
            && let Some(at) = code.iter().find_map(mentions)
        {
            let text = format!("`{hook}` steers the scanner, which is not carried over");
            messages.push(Message::warning(at..at + hook.len(), text));
        }
    }

    let pairs = |rule: &Rule| {
        let action = read(&rule.action);
        split_by_sign(rule, &action).unwrap_or_else(|| vec![(rule.clone(), action)])
    };
    scanner.rules.iter().flat_map(pairs).collect()
}

/// `[-+] return yytext[0];` is one rule for `'-'` and one for `'+'`.
fn split_by_sign(rule: &Rule, action: &Action) -> Option<Vec<(Rule, Action)>> {
    let pattern = rule.pattern.as_ref()?;
    let signs = signs(&pattern.lexeme).filter(|_| action.returned == Some(Returned::FirstByte))?;
    let (mut remarks, mut seen) = (rule.remarks.clone(), BTreeSet::new());
    let pair = |sign: u8| {
        let pattern = Some(Pattern {
            lexeme: Node::Bytes(vec![sign]),
            ..pattern.clone()
        });
        let rule = Rule {
            pattern,
            remarks: std::mem::take(&mut remarks),
            ..rule.clone()
        };
        let action = Action {
            returned: Some(Returned::Character(sign)),
            ..action.clone()
        };
        (rule, action)
    };
    Some(
        signs
            .into_iter()
            .filter(|&it| seen.insert(it))
            .map(pair)
            .collect(),
    )
}

/// All that `node` matches, if each is one sign or one white space.
fn signs(node: &Node) -> Option<Vec<u8>> {
    let bytes = |item: &Item| match *item {
        Item::Range(low, high) => Some((low..=high).collect()),
        Item::Named(_) => None,
    };
    let parts: Option<Vec<Vec<u8>>> = match node {
        Node::Bytes(bytes) if bytes.len() == 1 => Some(vec![bytes.clone()]),
        Node::Class(class) if !class.is_negated => class.items.iter().map(bytes).collect(),
        Node::Alternate(choices) => choices.iter().map(signs).collect(),
        Node::Use(definition) => return signs(&definition.node),
        _ => None,
    };
    let is_sign = |byte: &u8| byte.is_ascii_punctuation() || byte.is_ascii_whitespace();
    Some(parts?.concat()).filter(|all| all.iter().all(is_sign))
}

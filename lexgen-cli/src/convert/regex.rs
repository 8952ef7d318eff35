//! Writes a flex pattern in the derive's syntax, in ASCII and for bytes.

use std::collections::HashMap;

use crate::convert::names::Names;
use crate::convert::plan::Subpattern;
use crate::lex::pattern::{Class, Definition, Item, Node, Pattern};

/// How tightly a place binds what stands in it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Alternate,
    Concat,
    Repeat,
}

#[derive(Default)]
pub struct Writer {
    /// The definitions that the patterns so far use.
    pub subpatterns: Vec<Subpattern>,
    written: HashMap<String, String>,
    names: Names,
}

impl Writer {
    pub fn pattern(&mut self, pattern: &Pattern) -> String {
        let binding = match pattern.starts_line || pattern.context.is_some() {
            true => Binding::Concat,
            false => Binding::Alternate,
        };
        let mut text = String::from(if pattern.starts_line { "(?m)^" } else { "" });
        text += &self.node(&pattern.lexeme, binding);
        if let Some(context) = &pattern.context {
            text += &format!("(?={})", self.node(context, Binding::Alternate));
        }
        text
    }

    fn node(&mut self, node: &Node, place: Binding) -> String {
        let mut all = |nodes: &[Node], binding: Binding| -> Vec<String> {
            nodes.iter().map(|it| self.node(it, binding)).collect()
        };
        let (text, binding) = match node {
            Node::Bytes(bytes) => {
                let text = bytes.iter().map(|&it| escaped(it, br"\.+*?()|[]{}^$"));
                match bytes.len() {
                    1 => (text.collect(), Binding::Repeat),
                    _ => (text.collect(), Binding::Concat),
                }
            }
            Node::Concat(parts) => (all(parts, Binding::Concat).concat(), Binding::Concat),
            Node::Alternate(choices) => (
                all(choices, Binding::Alternate).join("|"),
                Binding::Alternate,
            ),
            Node::Repeat { body, min, max } => {
                let body = self.node(body, Binding::Repeat);
                (body + &count(*min, *max), Binding::Concat)
            }
            Node::Class(it) => return class(it),
            Node::Any { takes_line_break } => {
                return if *takes_line_break { "(?s:.)" } else { "." }.to_owned();
            }
            Node::Case { is_ignored, body } => {
                let sign = if *is_ignored { "" } else { "-" };
                return format!("(?{sign}i:{})", self.node(body, Binding::Alternate));
            }
            Node::Use(definition) => return format!("(?&{})", self.subpattern(definition)),
        };
        if binding < place {
            format!("({text})")
        } else {
            text
        }
    }

    fn subpattern(&mut self, definition: &Definition) -> String {
        if let Some(name) = self.written.get(&definition.name) {
            return name.clone();
        }
        let regex = self.node(&definition.node, Binding::Alternate);
        let name = self.names.fresh(&definition.name.replace('-', "_"));
        self.written.insert(definition.name.clone(), name.clone());
        self.subpatterns.push(Subpattern {
            name: name.clone(),
            span: definition.span.clone(),
            regex,
        });
        name
    }
}

fn count(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if min == max => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

fn class(class: &Class) -> String {
    let mut text = String::from(if class.is_negated { "[^" } else { "[" });
    for (index, item) in class.items.iter().enumerate() {
        // `&&`, `~~` and `--` are operators, and `(?&` starts a subpattern.
        let member = |byte: u8, text: &str| {
            let is_plain = match byte {
                b'^' => text != "[",
                b'&' => !text.ends_with(['&', '?']),
                b'~' => !text.ends_with('~'),
                b'-' => index + 1 == class.items.len() && !text.ends_with('-'),
                b':' => text != "[",
                _ => !br"\[]".contains(&byte),
            };
            escaped(
                byte,
                if is_plain {
                    &[]
                } else {
                    std::slice::from_ref(&byte)
                },
            )
        };
        match *item {
            Item::Named(ref name) => text += &format!("[:{name}:]"),
            Item::Range(low, high) if low == high => text += &member(low, &text),
            Item::Range(low, high) => {
                let end = |byte: u8| escaped(byte, br"\[]^&~-:");
                text += &format!("{}-{}", end(low), end(high));
            }
        }
    }
    match class.keeps_case {
        true => format!("(?-i:{text}])"),
        false => text + "]",
    }
}

fn escaped(byte: u8, special: &[u8]) -> String {
    match byte {
        b'\t' => r"\t".to_owned(),
        b'\n' => r"\n".to_owned(),
        0x0B => r"\v".to_owned(),
        0x0C => r"\f".to_owned(),
        b'\r' => r"\r".to_owned(),
        _ if special.contains(&byte) => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\x{byte:02X}"),
    }
}

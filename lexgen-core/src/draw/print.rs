//! Graphs in the languages of Graphviz and Mermaid. Several graphs make one picture.

use super::{Arrow, Graph};

pub fn dot(graphs: &[Graph]) -> String {
    let mut text = "digraph {\n  rankdir=LR;\n  node [shape=circle];\n".to_owned();
    // Graphviz stacks clusters from the bottom up.
    for (index, graph) in graphs.iter().enumerate().rev() {
        let title = for_dot(&graph.title);
        text += &format!("  subgraph cluster_{index} {{\n    label=\"{title}\"; color=gray;\n");
        text += &format!("    {} [shape=point];\n", id(index, None));
        for (state, accept) in graph.accepts.iter().enumerate() {
            let id = id(index, Some(state));
            text += &match accept {
                None => format!("    {id} [label=\"{state}\"];\n"),
                Some(name) => format!(
                    "    {id} [label=\"{state}\\n{}\", shape=ellipse, peripheries=2];\n",
                    for_dot(name)
                ),
            };
        }
        for arrow in &graph.arrows {
            let ((source, target), label) = (ends(index, arrow), for_dot(&arrow.label));
            text += &format!("    {source} -> {target} [label=\"{label}\"];\n");
        }
        text += "  }\n";
    }
    text + "}\n"
}

pub fn mermaid(graphs: &[Graph]) -> String {
    let mut text = "flowchart LR\n".to_owned();
    for (index, graph) in graphs.iter().enumerate() {
        let title = for_mermaid(&graph.title);
        text += &format!("  subgraph g{index} [\"{title}\"]\n    direction LR\n");
        text += &format!("    {}([\"start\"])\n", id(index, None));
        for (state, accept) in graph.accepts.iter().enumerate() {
            let id = id(index, Some(state));
            text += &match accept {
                None => format!("    {id}((\"{state}\"))\n"),
                Some(name) => format!("    {id}(((\"{state}<br>{}\")))\n", for_mermaid(name)),
            };
        }
        for arrow in &graph.arrows {
            let (source, target) = ends(index, arrow);
            text += &match for_mermaid(&arrow.label).as_str() {
                "" => format!("    {source} --> {target}\n"),
                label => format!("    {source} -->|\"{label}\"| {target}\n"),
            };
        }
        text += "  end\n";
    }
    text
}

fn id(graph: usize, state: Option<usize>) -> String {
    match state {
        Some(state) => format!("g{graph}_{state}"),
        None => format!("g{graph}_start"),
    }
}

fn ends(graph: usize, arrow: &Arrow) -> (String, String) {
    (id(graph, arrow.source), id(graph, Some(arrow.target)))
}

/// Graphviz reads HTML entities even in a plain label.
fn for_dot(text: &str) -> String {
    let text = one_line(text).replace('\\', r"\\");
    text.replace('"', "\\\"").replace('&', "&amp;")
}

/// Mermaid reads HTML, Markdown and formulas in a label, so most punctuation goes by its number.
fn for_mermaid(text: &str) -> String {
    let mut escaped = String::new();
    for character in one_line(text).chars() {
        match character {
            '[' | ']' | '{' | '}' | '^' | ',' => escaped.push(character),
            '-' if escaped.ends_with(char::is_alphanumeric) => escaped.push(character),
            // It finds `direction TB` anywhere in a line, and marks entities with these two signs.
            ' ' if escaped.ends_with("direction") => escaped += "#32;",
            '¶' | 'ﬂ' => escaped += &format!("#{};", character as u32),
            _ if character.is_ascii_punctuation() => escaped += &format!("#{};", character as u32),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// A rule's name may be any text.
pub fn one_line(text: &str) -> String {
    const SHOWN: usize = 400;
    let mut line = String::new();
    for character in text.chars() {
        if line.len() > SHOWN {
            return line + " ..";
        } else if is_unfit(character) {
            line.extend(character.escape_debug());
        } else {
            line.push(character);
        }
    }
    line
}

/// What a tool may take for a blank or a line break, or may not write into an SVG file.
fn is_unfit(character: char) -> bool {
    let is_noncharacter = character as u32 & 0xFFFE == 0xFFFE;
    let is_blank = character.is_whitespace() || character == '\u{FEFF}';
    character.is_control() || is_noncharacter || is_blank && character != ' '
}

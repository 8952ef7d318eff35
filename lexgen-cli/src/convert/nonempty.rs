//! Takes the empty string out of a pattern.
//!
//! Lex allows `[ \t]*`, whose empty match always loses to the default rule's one byte. The derive
//! refuses such a rule, so it becomes `[ \t]+`.

use crate::lex::pattern::Node;

/// The result would be too large to be of use.
pub struct TooBig;

/// `None` if `node` matches nothing else.
pub fn nonempty(node: &Node) -> Result<Option<Node>, TooBig> {
    const MAX_NODES: usize = 10_000;
    without_empty(node, &mut { MAX_NODES })
}

fn without_empty(node: &Node, budget: &mut usize) -> Result<Option<Node>, TooBig> {
    if !node.is_nullable() {
        return Ok(Some(node.clone()));
    }
    let mut choices = Vec::new();
    match node {
        Node::Bytes(_) | Node::Class(_) | Node::Any { .. } | Node::Repeat { max: Some(0), .. } => {}
        Node::Use(definition) => choices.extend(without_empty(&definition.node, budget)?),
        Node::Alternate(all) => {
            for choice in all {
                choices.extend(without_empty(choice, budget)?);
            }
        }
        // Some part is the first that takes text.
        Node::Concat(parts) => {
            for (index, part) in parts.iter().enumerate() {
                if let Some(first) = without_empty(part, budget)? {
                    let choice = Node::join([&[first], &parts[index + 1..]].concat(), Node::Concat);
                    *budget = budget.checked_sub(choice.extent().nodes).ok_or(TooBig)?;
                    choices.push(choice);
                }
            }
        }
        &Node::Repeat { ref body, max, .. } => {
            choices.extend(without_empty(body, budget)?.map(|body| match max {
                Some(1) => body,
                _ => Node::Repeat {
                    body: Box::new(body),
                    min: 1,
                    max,
                },
            }));
        }
        &Node::Case {
            is_ignored,
            ref body,
        } => {
            let body = without_empty(body, budget)?.map(Box::new);
            choices.extend(body.map(|body| Node::Case { is_ignored, body }));
        }
    }
    Ok((!choices.is_empty()).then(|| Node::join(choices, Node::Alternate)))
}

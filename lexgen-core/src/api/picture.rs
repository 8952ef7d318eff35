//! Drawings of the stages.

use crate::draw::{self, Graph};

/// One or more automata, ready to draw.
///
/// ```
/// use lexgen_core::{Rule, Rules};
///
/// let nfa = Rules::new([Rule::regex("Hex", "[0-9a-f]+")]).nfa()?;
/// let picture = nfa.picture().and(nfa.determinize()?.picture());
/// assert!(picture.to_dot().contains(r#"[label="[0-9a-f]"]"#));
/// assert!(picture.to_mermaid().starts_with("flowchart LR"));
/// # Ok::<(), lexgen_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Picture {
    pub(super) graphs: Vec<Graph>,
}

impl Picture {
    /// This picture, and then `other`.
    pub fn and(mut self, other: Self) -> Self {
        self.graphs.extend(other.graphs);
        self
    }

    /// Puts `heading` before the title of each automaton.
    #[doc(hidden)]
    pub fn under(mut self, heading: &str) -> Self {
        for graph in &mut self.graphs {
            graph.title.insert_str(0, heading);
        }
        self
    }

    /// A graph for Graphviz, with a cluster for each automaton.
    pub fn to_dot(&self) -> String {
        draw::dot(&self.graphs)
    }

    /// A flowchart for Mermaid, with a subgraph for each automaton.
    pub fn to_mermaid(&self) -> String {
        draw::mermaid(&self.graphs)
    }
}

//! Turns a graph into labelled blocks and loops, since Rust has no `goto`.
//!
//! Each node's code nests in that of its dominator (Ramsey, "Beyond Relooper", 2022). That needs
//! each cycle to have one entry, so a cycle with more gets a *dispatcher*: a `match` on a state
//! variable, through which all edges to those entries go.

use lexgen_core::internal::sort;

/// The nesting that rustc handles well.
const MOST_DEPTH: usize = 100;
/// Cycles inside cycles, beyond which one dispatcher for the whole graph is simpler.
const MOST_CYCLE_DEPTH: usize = 16;

/// Its nodes are the graph's, and then the dispatchers.
pub struct Structure {
    pub entry: usize,
    /// For each node of the graph, the dispatcher through which it is entered.
    pub dispatcher_of: Vec<Option<usize>>,
    pub places: Vec<Place>,
}

#[derive(Clone, Default)]
pub struct Place {
    /// Its position in reverse postorder: an edge to a node that is no later goes back.
    pub rank: usize,
    /// Whether an edge goes back to it, so that it is a loop.
    pub is_loop: bool,
    /// Whether several edges go forward to it. It then follows a block that they break out of.
    pub is_join: bool,
    /// The joins that it dominates, in order.
    pub joins: Vec<usize>,
    /// Of a dispatcher: the nodes that it leads to.
    pub entries: Vec<usize>,
}

impl Structure {
    /// Node 0 is the entry, every node can be reached from it, and none leads straight to itself.
    pub fn new(successors: &[Vec<usize>]) -> Self {
        let mut predecessors = vec![Vec::new(); successors.len()];
        for (node, targets) in successors.iter().enumerate() {
            targets
                .iter()
                .for_each(|&target| predecessors[target].push(node));
        }
        let graph = Graph {
            successors,
            predecessors,
        };
        let mut dispatchers = Vec::new();
        let all: Vec<usize> = (0..successors.len()).collect();
        if graph.find_dispatchers(&all, 0, &mut dispatchers) {
            let (nested, depth) = graph.nest(dispatchers);
            if depth <= MOST_DEPTH {
                return nested;
            }
        }
        graph.nest(vec![graph.flat_entries()]).0
    }
}

struct Graph<'a> {
    successors: &'a [Vec<usize>],
    predecessors: Vec<Vec<usize>>,
}

impl Graph<'_> {
    /// Adds the entries of each cycle among `nodes` that has several. Fails if cycles nest deeply.
    fn find_dispatchers(
        &self,
        nodes: &[usize],
        depth: usize,
        dispatchers: &mut Vec<Vec<usize>>,
    ) -> bool {
        self.cycles(nodes).into_iter().all(|cycle| {
            let is_outside = |node: &usize| cycle.binary_search(node).is_err();
            let is_entry =
                |&node: &usize| node == 0 || self.predecessors[node].iter().any(is_outside);
            let (entries, inner): (Vec<usize>, Vec<usize>) =
                cycle.iter().copied().partition(is_entry);
            if entries.len() > 1 {
                dispatchers.push(entries);
            }
            depth < MOST_CYCLE_DEPTH && self.find_dispatchers(&inner, depth + 1, dispatchers)
        })
    }

    /// The strongly connected parts of `nodes` with more than one node, each sorted (Kosaraju).
    fn cycles(&self, nodes: &[usize]) -> Vec<Vec<usize>> {
        let mut unseen = vec![false; self.successors.len()];
        nodes.iter().for_each(|&node| unseen[node] = true);
        let mut unseen_backward = unseen.clone();
        let mut order = Vec::new();
        for &node in nodes {
            postorder(self.successors, node, &mut unseen, &mut order);
        }
        let mut cycles = Vec::new();
        for &node in order.iter().rev() {
            let mut part = Vec::new();
            postorder(&self.predecessors, node, &mut unseen_backward, &mut part);
            if part.len() > 1 {
                sort::distinct(&mut part);
                cycles.push(part);
            }
        }
        cycles
    }

    /// The entries for one dispatcher that leaves only shallow trees.
    fn flat_entries(&self) -> Vec<usize> {
        let mut order = Vec::new();
        postorder(
            self.successors,
            0,
            &mut vec![true; self.successors.len()],
            &mut order,
        );
        let mut depths = vec![0; order.len()];
        for &node in order.iter().rev().skip(1) {
            if let [only] = self.predecessors[node][..] {
                depths[node] = (depths[only] + 1) % (MOST_DEPTH / 4);
            }
        }
        (0..order.len()).filter(|&node| depths[node] == 0).collect()
    }

    /// The structure with these dispatchers, and how deep it nests.
    fn nest(&self, dispatchers: Vec<Vec<usize>>) -> (Structure, usize) {
        let mut places = vec![Place::default(); self.successors.len()];
        let mut dispatcher_of = vec![None; places.len()];
        for entries in dispatchers {
            entries
                .iter()
                .for_each(|&node| dispatcher_of[node] = Some(places.len()));
            places.push(Place {
                entries,
                ..Place::default()
            });
        }
        let routed = |&node: &usize| dispatcher_of[node].unwrap_or(node);
        let mut edges: Vec<Vec<usize>> = self
            .successors
            .iter()
            .map(|it| it.iter().map(routed).collect())
            .collect();
        edges.extend(
            places[edges.len()..]
                .iter()
                .map(|place| place.entries.clone()),
        );
        let entry = routed(&0);

        let mut order = Vec::new();
        postorder(&edges, entry, &mut vec![true; edges.len()], &mut order);
        order.reverse();
        for (rank, &node) in order.iter().enumerate() {
            places[node].rank = rank;
        }
        let dominators = mark_edges(&edges, &order, &mut places);
        let joins: Vec<usize> = order
            .iter()
            .copied()
            .filter(|&node| places[node].is_join)
            .collect();
        for join in joins {
            places[dominators[join]].joins.push(join);
        }
        let mut depths = vec![0; places.len()];
        for &node in &order {
            let place = &places[node];
            depths[node] =
                depths[dominators[node]] + 1 + usize::from(place.is_loop) + place.joins.len();
        }
        (
            Structure {
                entry,
                dispatcher_of,
                places,
            },
            depths.into_iter().max().unwrap_or(0),
        )
    }
}

/// Marks the loops and joins, and returns each node's immediate dominator.
fn mark_edges(edges: &[Vec<usize>], order: &[usize], places: &mut [Place]) -> Vec<usize> {
    const UNKNOWN: usize = usize::MAX;
    let mut dominators = vec![UNKNOWN; edges.len()];
    dominators[order[0]] = order[0];
    for &node in order {
        for &target in &edges[node] {
            if places[target].rank <= places[node].rank {
                places[target].is_loop = true;
            } else if dominators[target] == UNKNOWN {
                dominators[target] = node;
            } else {
                places[target].is_join = true;
                let (mut one, mut other) = (node, dominators[target]);
                while one != other {
                    let later = if places[one].rank > places[other].rank {
                        &mut one
                    } else {
                        &mut other
                    };
                    *later = dominators[*later];
                }
                dominators[target] = one;
            }
        }
    }
    dominators
}

/// Appends, in postorder, the `unseen` nodes that can be reached from `root`.
fn postorder(edges: &[Vec<usize>], root: usize, unseen: &mut [bool], order: &mut Vec<usize>) {
    if !std::mem::take(&mut unseen[root]) {
        return;
    }
    let mut path = vec![(root, edges[root].iter())];
    while let Some((node, rest)) = path.last_mut() {
        if let Some(&next) = rest.find(|&&next| unseen[next]) {
            unseen[next] = false;
            path.push((next, edges[next].iter()));
        } else {
            order.push(*node);
            path.pop();
        }
    }
}

//! Writes one mode's `match` code: a function body over `__text`, `__start` and `__partial`.

use lexgen_core::internal::{CharSet, Nested, StateId, Then, members};

use super::items::{Items, byte_string};
use crate::plan::Plan;
use crate::plan::bytes::Bytes;
use crate::plan::flow::{Exit, Flow, Node, Run, StateNode, Target};

/// With more ranges than this, a state matches on the byte's class: that is one jump.
const FEW_RANGES: usize = 8;

pub fn scan(items: &mut Items, plan: &Plan, mode: usize, flow: &Flow) -> String {
    let mut printer = Printer {
        items,
        plan,
        mode,
        flow,
        out: String::new(),
    };
    printer.push("let mut __at = __start;");
    if flow.structure.places.len() > flow.nodes.len() {
        printer.push("let mut __state = 0_u32;");
    }
    printer.tree(flow.structure.entry);
    printer.out
}

struct Printer<'a> {
    items: &'a mut Items,
    plan: &'a Plan<'a>,
    mode: usize,
    flow: &'a Flow,
    out: String,
}

impl Printer<'_> {
    fn push(&mut self, code: &str) {
        self.out.push_str(code);
    }

    /// The code of `node` and of all that it dominates. It never falls through.
    fn tree(&mut self, node: usize) {
        let place = &self.flow.structure.places[node];
        if place.is_loop {
            self.push(&format!("'loop{node}: loop {{"));
        }
        for join in place.joins.iter().rev() {
            self.push(&format!("'before{join}: {{"));
        }
        match self.flow.nodes.get(node) {
            Some(Node::State(state)) => self.state(node, state),
            Some(Node::Start(starts)) => self.start(node, starts),
            None => self.dispatcher(&place.entries),
        }
        for &join in &place.joins {
            self.push("}");
            self.tree(join);
        }
        if place.is_loop {
            self.push("}");
        }
    }

    fn dispatcher(&mut self, entries: &[usize]) {
        self.push("match __state {");
        for (index, &entry) in entries.iter().enumerate() {
            let is_last = index + 1 == entries.len();
            self.push(&if is_last {
                "_ => {".to_owned()
            } else {
                format!("{entry} => {{")
            });
            self.tree(entry);
            self.push("}");
        }
        self.push("}");
    }

    fn start(&mut self, node: usize, starts: &[(u32, Target)]) {
        self.push(&format!(
            "match __rt::start_state(&__TABLES, __text, __at, {}) {{",
            self.mode
        ));
        for &(id, target) in starts {
            self.arm(node, &id.to_string(), "", target);
        }
        self.arm(node, "_", "", Target::Exit(Exit::GiveUp));
        self.push("}");
    }

    fn state(&mut self, node: usize, state: &StateNode) {
        let repeats = state.targets().any(|target| target == Target::Again);
        if repeats {
            self.push(&format!("'again{node}: loop {{"));
        }
        if let Some(run) = &state.run {
            self.run(run);
        }
        let if_partial = if state.goes_on {
            "undecided(__start)"
        } else {
            "give_up()"
        };
        self.push(&format!(
            "if __at >= __text.len() {{ __rt::rare(); if __partial {{ return __rt::{if_partial}; }} return {}; }}",
            self.result(state.at_end)
        ));
        self.push("let __byte = __rt::byte(__text, __at);");
        let alphabet = &self.plan.compiled.alphabet;
        let wide_bytes = if alphabet.utf8 {
            Bytes::HIGH
        } else {
            Bytes::NONE
        };
        let ranges: usize = state
            .arms
            .iter()
            .map(|(bytes, _)| bytes.ranges().len())
            .sum();
        let splits_a_class = |&(bytes, _): &(Bytes, Target)| {
            ![Bytes::NONE, wide_bytes].contains(&(bytes & wide_bytes))
        };
        let by_class = ranges > FEW_RANGES && !state.arms.iter().any(splits_a_class);
        self.push(if by_class {
            "match __ALPHABET.class_of_byte(__byte) {"
        } else {
            "match __byte {"
        });
        let pattern = |bytes: Bytes| match by_class {
            true => ranges_pattern(
                self.plan
                    .classes
                    .of_bytes(bytes)
                    .into_iter()
                    .map(|class| (class, class)),
            ),
            false => ranges_pattern(
                bytes
                    .ranges()
                    .into_iter()
                    .map(|(low, high)| (low.into(), high.into())),
            ),
        };
        let patterns: Vec<String> = state
            .arms
            .iter()
            .map(|&(bytes, _)| pattern(bytes))
            .collect();
        let wide_pattern = pattern(wide_bytes);

        for (pattern, &(bytes, target)) in patterns.iter().zip(&state.arms) {
            let is_narrow = (bytes & wide_bytes).is_empty();
            let step = if is_narrow {
                "__at += 1;"
            } else {
                "__at += __rt::width(__byte);"
            };
            self.arm(node, pattern, step, target);
        }
        if !state.wide_arms.is_empty() {
            self.push(&format!("{wide_pattern} => {{"));
            self.wide(node, state);
            self.push("}");
        }
        self.arm(node, "_", "", Target::Exit(state.otherwise));
        self.push(if repeats { "}}" } else { "}" });
    }

    fn run(&mut self, run: &Run) {
        let set = self.items.set(&run.set);
        let call = match &run.pair {
            Some([first, second]) => {
                let (first, second) = (self.items.set(first), self.items.set(second));
                format!("__at = __rt::run_to_pair(__text, __at, &{set}, &{first}, &{second});")
            }
            None => format!("__at = __rt::run(__text, __at, &{set});"),
        };
        self.push(&call);
    }

    fn wide(&mut self, node: usize, state: &StateNode) {
        let looping = state
            .wide_arms
            .iter()
            .find(|(_, target)| *target == Target::Again);
        if let Some((classes, _)) = looping {
            self.push(&format!(
                "let __end = __wide_run(__text, __at, &{:?});
                if __end != __at {{ __at = __end; continue 'again{node}; }}",
                bit_set(classes)
            ));
        }
        self.push("let (__class, __width) = __wide(__text, __at); match __class {");
        for (classes, target) in state
            .wide_arms
            .iter()
            .filter(|(_, target)| *target != Target::Again)
        {
            self.arm(
                node,
                &ranges_pattern(classes.ranges().iter().copied()),
                "__at += __width;",
                *target,
            );
        }
        self.arm(node, "_", "", Target::Exit(state.otherwise));
        self.push("}");
    }

    fn arm(&mut self, node: usize, pattern: &str, step: &str, target: Target) {
        self.push(pattern);
        self.push(" => {");
        if !matches!(target, Target::Exit(Exit::GiveUp | Exit::Table)) {
            self.push(step);
        }
        match target {
            Target::Node(next) => self.jump(node, next),
            Target::Again => self.push(&format!("continue 'again{node};")),
            Target::Exit(exit) => {
                let result = self.result(exit);
                self.push(&format!("return {result};"));
            }
        }
        self.push("}");
    }

    fn jump(&mut self, from: usize, mut to: usize) {
        let structure = &self.flow.structure;
        if let Some(dispatcher) = structure.dispatcher_of[to] {
            self.push(&format!("__state = {to};"));
            to = dispatcher;
        }
        if structure.places[to].rank <= structure.places[from].rank {
            self.push(&format!("continue 'loop{to};"));
        } else if structure.places[to].is_join {
            self.push(&format!("break 'before{to};"));
        } else {
            self.tree(to);
        }
    }

    fn result(&self, exit: Exit) -> String {
        let lexeme = match exit {
            Exit::Accept { state, back } => self.lexeme(state, back),
            Exit::Table => Some(format!(
                "__scan_by_table(__text, __start, {}, __partial)",
                self.mode
            )),
            Exit::GiveUp => None,
        };
        lexeme.unwrap_or_else(|| "__rt::give_up()".to_owned())
    }

    fn lexeme(&self, state: StateId, back: usize) -> Option<String> {
        let (compiled, mode) = (self.plan.compiled, self.mode);
        let state = compiled.modes[mode].dfa.state(state);
        let outcome = &compiled.outcomes[state.accept? as usize];
        let action = outcome.action;
        let mut end = if back == 0 {
            "__at".to_owned()
        } else {
            format!("__at - {back}")
        };
        let context = if let Then::Back(units) = outcome.then {
            units
        } else {
            0
        };
        let units = state.overshoot as usize + context;
        if units > 0 {
            end = format!("__ALPHABET.back(__text, {end}, {units})");
        }
        Some(match &outcome.then {
            Then::Nothing | Then::Back(_) => format!("__rt::found({action}, {end})"),
            Then::Keywords => format!("__word{mode}({action}, __text, __start, {end})"),
            Then::Nested(Nested { open, close }) => {
                format!(
                    "__rt::nested({action}, __text, {end}, {}, {})",
                    byte_string(open),
                    byte_string(close)
                )
            }
            Then::Split(_) => return None,
        })
    }
}

fn ranges_pattern(ranges: impl Iterator<Item = (u32, u32)>) -> String {
    let range = |(low, high): (u32, u32)| {
        if low == high {
            low.to_string()
        } else {
            format!("{low}..={high}")
        }
    };
    ranges.map(range).collect::<Vec<String>>().join("|")
}

fn bit_set(classes: &CharSet) -> Vec<u64> {
    let mut words = Vec::new();
    for class in members(classes) {
        words.resize(class as usize / 64 + 1, 0);
        words[class as usize / 64] |= 1 << (class % 64);
    }
    words
}

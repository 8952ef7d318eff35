//! Prints one mode's second tier: `match` code over `text`, `start`, `context` and `partial`.

use lexgen_core::internal::{CharSet, Outcome, StateId, Then, members, sort};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::items::{Items, name, number};
use crate::plan::bytes::Bytes;
use crate::plan::flow::{Exit, Flow, Node, Run, StateNode, Target};
use crate::plan::{Errors, Plan};

/// With more ranges than this, a state matches on the byte's class: that is one jump.
const FEW_RANGES: usize = 8;

pub fn scan(items: &mut Items, plan: &Plan, mode: usize) -> TokenStream {
    let flow = &plan.modes[mode].flow;
    let dispatches = flow.structure.places.len() > flow.nodes.len();
    let state = dispatches.then(|| quote!(let mut state = 0_u32;));
    let tree = Printer {
        items,
        plan,
        mode,
        flow,
    }
    .tree(flow.structure.entry);
    quote!(let mut at = start; let mut last = NO_MATCH; #state #tree)
}

struct Printer<'a> {
    items: &'a mut Items,
    plan: &'a Plan<'a>,
    mode: usize,
    flow: &'a Flow,
}

impl Printer<'_> {
    /// The code of `node` and of all that it dominates. It never falls through.
    fn tree(&mut self, node: usize) -> TokenStream {
        let place = &self.flow.structure.places[node];
        let mut code = match self.flow.nodes.get(node) {
            Some(Node::State(state)) => self.state(node, state),
            Some(Node::Start(starts)) => self.start(node, starts),
            None => self.dispatcher(&place.entries),
        };
        for &join in &place.joins {
            let (before, behind) = (label("before", join), self.tree(join));
            code = quote!(#before: { #code } #behind);
        }
        looped(place.is_loop, &label("loop", node), code)
    }

    fn dispatcher(&mut self, entries: &[usize]) -> TokenStream {
        let mut trees: Vec<TokenStream> = entries.iter().map(|&it| self.tree(it)).collect();
        let (last, states) = (trees.pop(), entries.iter().copied().map(number));
        quote!(match state { #(#states => { #trees })* _ => { #last } })
    }

    fn start(&mut self, node: usize, starts: &[(u32, Target)]) -> TokenStream {
        let (mode, states) = (
            number(self.mode),
            starts.iter().map(|it| number(it.0 as usize)),
        );
        // A mode with no rules has no start.
        let otherwise = self.give_up();
        let jumps = starts
            .iter()
            .map(|it| self.go(node, TokenStream::new(), it.1));
        quote! {
            match start_state(&TABLES, text, at, #mode, context) {
                #(#states => #jumps)*
                _ => return #otherwise,
            }
        }
    }

    fn state(&mut self, node: usize, state: &StateNode) -> TokenStream {
        let alphabet = &self.plan.tables.alphabet;
        let wide_bytes = if alphabet.utf8 {
            Bytes::HIGH
        } else {
            Bytes::NONE
        };
        let ranges: usize = state.arms.iter().map(|it| it.0.ranges().len()).sum();
        let splits_a_class =
            |it: &(Bytes, Target)| ![Bytes::NONE, wide_bytes].contains(&(it.0 & wide_bytes));
        let by_class = ranges > FEW_RANGES && !state.arms.iter().any(splits_a_class);
        let pattern = |bytes: Bytes| {
            let class = |byte: u8| {
                (
                    alphabet.class_of_byte(byte) as u32,
                    alphabet.class_of_byte(byte) as u32,
                )
            };
            let mut ranges: Vec<(u32, u32)> = match by_class {
                true => bytes.iter().map(class).collect(),
                false => bytes
                    .ranges()
                    .iter()
                    .map(|it| (it.0.into(), it.1.into()))
                    .collect(),
            };
            sort::distinct(&mut ranges);
            ranges_pattern(&ranges)
        };

        let (mut likely_arms, mut arms) = (TokenStream::new(), TokenStream::new());
        for (index, &(bytes, target)) in state.arms.iter().enumerate() {
            let step = match (bytes & wide_bytes).is_empty() {
                true => quote!(at += 1;),
                false => quote!(at += width_of(byte);),
            };
            let go = self.go(node, step, target);
            if by_class && index < state.likely_arms {
                let ranges: Vec<_> = bytes
                    .ranges()
                    .iter()
                    .map(|it| (it.0.into(), it.1.into()))
                    .collect();
                let pattern = ranges_pattern(&ranges);
                likely_arms.extend(quote!(if let #pattern = byte #go));
            } else {
                let pattern = pattern(bytes);
                arms.extend(quote!(#pattern => #go));
            }
        }
        if !state.wide_arms.is_empty() {
            let (pattern, wide) = (pattern(wide_bytes), self.wide(node, state));
            arms.extend(quote!(#pattern => { #wide }));
        }
        let run = state.run.as_ref().map(|run| self.run(run));
        let if_partial = if state.goes_on {
            quote!(undecided(start))
        } else {
            self.give_up()
        };
        let tested = if by_class {
            match alphabet.narrow.width {
                // Unoptimised, this is several calls fewer.
                1 => quote!(CLASSES[byte as usize]),
                _ => quote!(ALPHABET.class_of_byte(byte)),
            }
        } else {
            quote!(byte)
        };
        let (at_end, otherwise) = (self.result(state.at_end), self.result(state.otherwise));
        let code = quote! {
            #run
            if at >= text.len() {
                rare();
                if partial {
                    return #if_partial;
                }
                return #at_end;
            }
            let byte = byte_at(text, at);
            #likely_arms
            match #tested { #arms _ => return #otherwise }
        };
        let repeats = state.targets().any(|target| target == Target::Again);
        looped(repeats, &label("again", node), code)
    }

    fn run(&mut self, run: &Run) -> TokenStream {
        let set = self.items.set(&run.set);
        match run
            .pair
            .as_ref()
            .map(|pair| pair.each_ref().map(|it| self.items.set(it)))
        {
            Some([first, second]) => quote!(at = run_to_pair(text, at, &#set, &#first, &#second);),
            None if run.is_prelude => quote!(at = short_run(text, at, &#set);),
            None => quote!(at = run(text, at, &#set);),
        }
    }

    fn wide(&mut self, node: usize, state: &StateNode) -> TokenStream {
        let (mut run, mut arms) = (TokenStream::new(), TokenStream::new());
        for (classes, target) in &state.wide_arms {
            if *target == Target::Again {
                let (again, words) = (label("again", node), bit_set(classes));
                run = quote! {
                    let end = run_of_wide(text, at, &[#(#words),*]);
                    if end != at {
                        at = end;
                        continue #again;
                    }
                };
            } else {
                let (pattern, go) = (
                    ranges_pattern(classes.ranges()),
                    self.go(node, quote!(at += width;), *target),
                );
                arms.extend(quote!(#pattern => #go));
            }
        }
        let otherwise = self.result(state.otherwise);
        quote! {
            #run
            let (class, width) = wide(text, at);
            match class { #arms _ => return #otherwise }
        }
    }

    /// The block that takes `step`, and goes from `node` to `target`.
    fn go(&mut self, node: usize, step: TokenStream, target: Target) -> TokenStream {
        let step = (!matches!(target, Target::Exit(Exit::GiveUp | Exit::Table))).then_some(step);
        let keep = self.keep_match(node, target);
        let jump = match target {
            Target::Node(next) => self.jump(node, next),
            Target::Again => {
                let again = label("again", node);
                quote!(continue #again;)
            }
            Target::Exit(exit) => {
                let result = self.result(exit);
                quote!(return #result;)
            }
        };
        quote!({ #keep #step #jump })
    }

    fn jump(&mut self, from: usize, to: usize) -> TokenStream {
        let structure = &self.flow.structure;
        let (state, dispatcher) = (number(to), structure.dispatcher_of[to]);
        let (choose, to) = (
            dispatcher.map(|_| quote!(state = #state;)),
            dispatcher.unwrap_or(to),
        );
        if structure.places[to].rank <= structure.places[from].rank {
            let back = label("loop", to);
            quote!(#choose continue #back;)
        } else if structure.places[to].is_join {
            let before = label("before", to);
            quote!(#choose break #before;)
        } else {
            let tree = self.tree(to);
            quote!(#choose #tree)
        }
    }

    /// Keeps the match of `node`, if the code has to step back to it from `target`.
    fn keep_match(&mut self, node: usize, target: Target) -> Option<TokenStream> {
        let exit = |node: usize| match &self.flow.nodes[node] {
            Node::State(state) => Some(state.otherwise),
            Node::Start(_) => None,
        };
        let Target::Node(next) = target else {
            return None;
        };
        let (Exit::Accept(state), Exit::Fail(_)) = (exit(node)?, exit(next)?) else {
            return None;
        };
        // What takes a search is not done on the chance that it is needed.
        let is_plain = matches!(
            self.outcome(state)?.then,
            Then::Nothing | Then::Keywords | Then::Back(_)
        );
        let lexeme = is_plain.then(|| self.lexeme(state)).flatten();
        let lexeme = lexeme.unwrap_or_else(|| self.give_up());
        Some(quote!(last = #lexeme;))
    }

    fn result(&mut self, exit: Exit) -> TokenStream {
        let mode = number(self.mode);
        match exit {
            Exit::Accept(state) => self.lexeme(state).unwrap_or_else(|| self.give_up()),
            Exit::Fail(state) => self.failure(state),
            Exit::Table => {
                self.items.gives_up = true;
                quote!(by_table(text, start, #mode, context, partial))
            }
            Exit::GiveUp => self.give_up(),
        }
    }

    fn give_up(&mut self) -> TokenStream {
        self.items.gives_up = true;
        quote!(give_up())
    }

    /// The lexeme of an attempt that fails in `state`.
    fn failure(&mut self, state: StateId) -> TokenStream {
        let (tables, errors) = (&self.plan.tables, self.plan.modes[self.mode].errors);
        let id = self.plan.modes[self.mode].ids[state as usize] as usize;
        let mut if_short = |from: TokenStream, lexeme: TokenStream| {
            if id > tables.rescanning_states {
                return lexeme;
            }
            let otherwise = self.give_up();
            quote!(if is_short(text, #from, at) { #lexeme } else { #otherwise })
        };
        let matched = if_short(quote!(last.end), quote!(last));
        let error = match errors {
            Errors::Prefix => {
                let end = back(tables.finish(id).overshoot);
                quote!(unmatched(text, start, #end))
            }
            Errors::Character => if_short(quote!(start), quote!(unmatched(text, start, start))),
            Errors::Empty => {
                let error = if_short(quote!(start), quote!(lexeme(UNMATCHED, start)));
                self.items.gives_up = true;
                error
            }
            Errors::LastTier => self.give_up(),
        };
        match self.flow.follows_match[state as usize] {
            true => quote!(if last.action != UNMATCHED { #matched } else { #error }),
            false => error,
        }
    }

    fn outcome(&self, state: StateId) -> Option<Outcome> {
        let compiled = self.plan.compiled;
        let accept = compiled.modes[self.mode].dfa.state(state).accept?;
        Some(compiled.outcomes[accept as usize])
    }

    fn lexeme(&mut self, state: StateId) -> Option<TokenStream> {
        let (compiled, outcome) = (self.plan.compiled, self.outcome(state)?);
        let state = compiled.modes[self.mode].dfa.state(state);
        let action = number(outcome.action.into());
        let context = if let Then::Back(units) = outcome.then {
            units
        } else {
            0
        };
        let end = back(state.overshoot as usize + context);
        Some(match outcome.then {
            Then::Nothing | Then::Back(_) => quote!(lexeme(#action, #end)),
            Then::Keywords => {
                let word = name("word", self.mode);
                quote!(#word(#action, text, start, #end))
            }
            Then::Nested(index) if compiled.nested[index].0.cases.is_some() => return None,
            Then::Nested(index) => {
                let nested = &compiled.nested[index].0;
                self.items.gives_up = true;
                let [open, close] =
                    [&nested.open, &nested.close].map(|it| Literal::byte_string(it));
                quote!(nested(#action, text, #end, #open, #close))
            }
            Then::Closer(index) => {
                let otherwise = self.give_up();
                let lexeme = quote!(closed(&TABLES.closers[#index], #action, text, start, #end));
                quote!(#lexeme.unwrap_or_else(|| #otherwise))
            }
            Then::Split(_) | Then::Contest => return None,
        })
    }
}

/// The offset so many units before `at`.
fn back(units: usize) -> TokenStream {
    match units {
        0 => quote!(at),
        _ => quote!(ALPHABET.back(text, at, #units)),
    }
}

fn label(kind: &str, node: usize) -> Lifetime {
    Lifetime::new(&format!("'{kind}{node}"), Span::call_site())
}

fn looped(loops: bool, label: &Lifetime, code: TokenStream) -> TokenStream {
    if loops {
        quote!(#label: loop { #code })
    } else {
        code
    }
}

fn ranges_pattern(ranges: &[(u32, u32)]) -> TokenStream {
    let ranges = ranges.iter().map(|&(low, high)| {
        let (first, last) = (number(low as usize), number(high as usize));
        if low == high {
            quote!(#first)
        } else {
            quote!(#first..=#last)
        }
    });
    quote!(#(#ranges)|*)
}

fn bit_set(classes: &CharSet) -> Vec<u64> {
    let mut words = Vec::new();
    for class in members(classes) {
        words.resize(class as usize / 64 + 1, 0);
        words[class as usize / 64] |= 1 << (class % 64);
    }
    words
}

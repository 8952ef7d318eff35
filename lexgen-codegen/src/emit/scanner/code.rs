//! Prints one mode's second tier: `match` code over `text`, `start`, `context` and `partial`.

use lexgen_core::internal::{CharSet, StateId, Then, members, sort};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::items::{Items, name, number};
use crate::plan::Plan;
use crate::plan::bytes::Bytes;
use crate::plan::flow::{Exit, Flow, Node, Run, StateNode, Target};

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
    quote!(let mut at = start; #state #tree)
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
        let jumps = starts
            .iter()
            .map(|it| self.go(node, TokenStream::new(), it.1));
        quote! {
            match start_state(&TABLES, text, at, #mode, context) {
                #(#states => #jumps)*
                _ => return give_up(),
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

        let mut arms = TokenStream::new();
        for &(bytes, target) in &state.arms {
            let step = match (bytes & wide_bytes).is_empty() {
                true => quote!(at += 1;),
                false => quote!(at += width_of(byte);),
            };
            let (pattern, go) = (pattern(bytes), self.go(node, step, target));
            arms.extend(quote!(#pattern => #go));
        }
        if !state.wide_arms.is_empty() {
            let (pattern, wide) = (pattern(wide_bytes), self.wide(node, state));
            arms.extend(quote!(#pattern => { #wide }));
        }
        let run = state.run.as_ref().map(|run| self.run(run));
        let if_partial = if state.goes_on {
            quote!(undecided(start))
        } else {
            quote!(give_up())
        };
        let tested = if by_class {
            quote!(ALPHABET.class_of_byte(byte))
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
        quote!({ #step #jump })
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

    fn result(&self, exit: Exit) -> TokenStream {
        let mode = number(self.mode);
        let lexeme = match exit {
            Exit::Accept { state, back } => self.lexeme(state, back),
            Exit::Table => Some(quote!(by_table(text, start, #mode, context, partial))),
            Exit::GiveUp => None,
        };
        lexeme.unwrap_or_else(|| quote!(give_up()))
    }

    fn lexeme(&self, state: StateId, back: usize) -> Option<TokenStream> {
        let compiled = self.plan.compiled;
        let state = compiled.modes[self.mode].dfa.state(state);
        let outcome = compiled.outcomes[state.accept? as usize];
        let (action, bytes) = (number(outcome.action.into()), number(back));
        let mut end = if back == 0 {
            quote!(at)
        } else {
            quote!(at - #bytes)
        };
        let context = if let Then::Back(units) = outcome.then {
            units
        } else {
            0
        };
        if let units @ 1.. = state.overshoot as usize + context {
            end = quote!(ALPHABET.back(text, #end, #units));
        }
        Some(match outcome.then {
            Then::Nothing | Then::Back(_) => quote!(lexeme(#action, #end)),
            Then::Keywords => {
                let word = name("word", self.mode);
                quote!(#word(#action, text, start, #end))
            }
            Then::Nested(index) => {
                let nested = &compiled.nested[index].0;
                let [open, close] =
                    [&nested.open, &nested.close].map(|it| Literal::byte_string(it));
                quote!(nested(#action, text, #end, #open, #close))
            }
            Then::Split(_) | Then::Closer(_) | Then::Contest => return None,
        })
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

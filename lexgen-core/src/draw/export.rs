//! What `export_dir` writes: the pictures of each mode's automata, and a report.

use lexgen_engine::format::Change;

use crate::automata::alphabet::Alphabet;
use crate::automata::subset::{self, Subsets};
use crate::automata::{minimize, thompson};
use crate::check::audit::{Audit, Draft};
use crate::check::example::Examples;
use crate::check::report::{grouped, name};
use crate::check::ties::{Containment, Judge, Verdict};
use crate::compile::outcome::Outcomes;
use crate::draw::{self, ClassNames, Graph, Labels};
use crate::grammar::{Grammar, Guard, Rule};
use crate::util::intern::Interner;
use crate::util::sort;

/// The name and the text of each file for the enum `lexer`. Big classes get their names from
/// `patterns`, which are the texts of its rules and subpatterns.
pub fn export(audit: &Audit, lexer: &str, patterns: &[String]) -> Vec<(String, String)> {
    let mut export = Export {
        audit,
        judge: audit.judge.clone(),
        alphabet: audit.alphabet.clone(),
        names: ClassNames::new(patterns),
        outcomes: Outcomes::new(audit.grammar),
        files: Vec::new(),
        report: format!("The lexer `{lexer}`\n"),
    };
    for draft in audit.drafts {
        let mut mode = audit.grammar.modes[draft.mode].clone();
        export.report += &format!("\nMode `{mode}`");
        if let Some(last) = draft.after.map(|it| &audit.grammar.variants[it].name) {
            export.report += &format!(", after a token such as `{last}`");
            mode += &format!(".after.{last}");
        }
        export.report += "\n";
        export.judge = audit.judge.in_mode(draft.mode);
        let mut rules = [&draft.rules[..], &draft.hashed_rules[..]].concat();
        sort::distinct(&mut rules);
        export.rules(draft.mode, &rules);
        export.ties(draft, &rules);
        export.stages(draft, &format!("{lexer}.{mode}"));
        export.keywords(draft);
    }
    export.files.push((format!("{lexer}.txt"), export.report));
    export.files
}

struct Export<'a> {
    audit: &'a Audit<'a>,
    /// That of the mode at hand.
    judge: Judge<'a>,
    alphabet: Alphabet,
    names: ClassNames,
    outcomes: Outcomes,
    files: Vec<(String, String)>,
    report: String,
}

impl Export<'_> {
    fn section(&mut self, heading: &str, lines: &[String]) {
        self.report += &format!("\n  {heading}\n");
        for line in lines {
            self.report += &format!("    {line}\n");
        }
        if lines.is_empty() {
            self.report += "    none\n";
        }
    }

    fn rules(&mut self, mode: usize, rules: &[usize]) {
        let (grammar, judge) = (self.audit.grammar, &self.judge);
        let mut lines = Vec::new();
        for &rule in rules {
            let (name, priority) = (name(grammar, rule), judge.priority(rule));
            let is_written = grammar.rules[rule].priority.is_some();
            let origin = if is_written { ", as written" } else { "" };
            let notes = notes(grammar, mode, &grammar.rules[rule]).concat();
            lines.push(format!("{name}: priority {priority}{origin}{notes}"));
        }
        for &(_, change) in grammar.otherwise.iter().filter(|it| it.0 == mode) {
            lines.push(match change {
                Change::Switch(to) => format!("otherwise: switch to `{}`", grammar.modes[to]),
                _ => "otherwise: pop".to_owned(),
            });
        }
        self.section("Rules", &lines);
    }

    /// A hashed keyword has ties too, but only an automaton of all the rules shows them.
    fn ties(&mut self, draft: &Draft, rules: &[usize]) {
        let (grammar, judge) = (self.audit.grammar, &self.judge);
        let lines = if draft.hashed_rules.is_empty() {
            self.settled(&draft.subsets, &draft.verdicts)
        } else if let Ok(nfa) = thompson::of_rules(&mut self.alphabet, &grammar.rules, rules)
            && let Ok(whole) = subset::determinize(&nfa, &mut self.alphabet)
        {
            self.settled(&whole, &judge.verdicts(&whole.rule_sets))
        } else {
            let mut lines = self.settled(&draft.subsets, &draft.verdicts);
            lines.push("each keyword wins its ties, which are too many to list".to_owned());
            lines
        };
        self.section("Ties", &lines);
    }

    /// A line for each pair of a winner and a rule that ties with it, the shortest example first.
    fn settled(&self, subsets: &Subsets, verdicts: &[Verdict]) -> Vec<String> {
        let grammar = self.audit.grammar;
        let containment = Containment::new(grammar.rules.len(), &subsets.rule_sets);
        let examples = Examples::new(&subsets.dfa, &self.alphabet);
        let mut lines = Vec::new();
        let mut seen = Interner::new();
        for &(set, state) in &examples.ranked {
            let verdict = &verdicts[set as usize];
            for &rule in &subsets.rule_sets[set as usize] {
                if rule != verdict.winners[0]
                    && let (winner, reason) = self.reason(rule, verdict, &containment)
                    && seen.is_new(&[winner as u32, rule as u32])
                    && let Some(example) = examples.leading_to(state)
                {
                    let (winner, rule) = (name(grammar, winner), name(grammar, rule));
                    lines.push(format!("{winner} and {rule} match {example}: {reason}"));
                }
            }
        }
        lines
    }

    /// The rule that is taken in place of `rule`, and why.
    fn reason(&self, rule: usize, verdict: &Verdict, containment: &Containment) -> (usize, String) {
        let (grammar, judge) = (self.audit.grammar, &self.judge);
        let mut winner = verdict.winners[0];
        if verdict.rivals.contains(&rule) {
            return (winner, "nothing settles this conflict".to_owned());
        } else if self.outcomes.of_rule[winner] == self.outcomes.of_rule[rule] {
            return (winner, "both give the same token".to_owned());
        } else if judge.rank(winner) == judge.rank(rule) {
            let mut winners = verdict.winners.iter();
            let narrower = winners.find(|&&it| containment.is_narrower(it, rule));
            winner = *narrower.unwrap_or(&winner);
        }
        let reason = judge.reason(winner, rule);
        let name = &grammar.rules[winner].name;
        (winner, format!("`{name}` wins {reason}"))
    }

    fn stages(&mut self, draft: &Draft, stem: &str) {
        let rules = &self.audit.grammar.rules;
        // The draft was made from this very NFA, so it is within the limits.
        let nfa = thompson::of_rules(&mut self.alphabet, rules, &draft.rules).unwrap_or_default();
        // The scanner merges the states of rules that share an outcome, so one stands for all.
        let mut sample_rule = vec![0; self.outcomes.all.len()];
        for &rule in &draft.rules {
            sample_rule[self.outcomes.of_rule[rule] as usize] = rule as u32;
        }
        let mut dfa = draft.subsets.dfa.joined(&mut self.alphabet);
        for state in &mut dfa.states {
            if let Some(accept) = &mut state.accept {
                let winner = draft.verdicts[*accept as usize].winners[0];
                *accept = sample_rule[self.outcomes.of_rule[winner] as usize];
            }
        }
        let minimal = minimize::minimize(&dfa, &mut self.alphabet);

        let labels = &mut Labels::new(&self.alphabet, &self.names);
        let stages = [
            ("NFA", "nfa", Graph::of_nfa(&nfa, rules, labels)),
            ("DFA", "dfa", Graph::of_dfa("DFA", &dfa, rules, labels)),
            (
                "minimal DFA",
                "min",
                Graph::of_dfa("Minimal DFA", &minimal, rules, labels),
            ),
        ];
        let mut lines = Vec::new();
        for (stage, short, graph) in &stages {
            lines.push(format!("{stage}: {}", grouped(graph.accepts.len())));
            let graph = std::slice::from_ref(graph);
            self.files
                .push((format!("{stem}.{short}.dot"), draw::dot(graph)));
            self.files
                .push((format!("{stem}.{short}.mmd"), draw::mermaid(graph)));
        }
        self.section("States", &lines);
    }

    fn keywords(&mut self, draft: &Draft) {
        let mut lines = Vec::new();
        for &rule in &draft.hashed_rules {
            lines.push(name(self.audit.grammar, rule));
        }
        self.section("Keywords looked up by hash, which take no states", &lines);
    }
}

/// What a rule's name and pattern do not tell about it in `mode`. Each note starts with a `;`.
fn notes(grammar: &Grammar, mode: usize, rule: &Rule) -> Vec<String> {
    let variants = |list: &[usize]| {
        let names = list
            .iter()
            .map(|&it| format!("`{}`", grammar.variants[it].name));
        names.collect::<Vec<_>>().join(" or ")
    };
    let Guard {
        when,
        after,
        not_after,
    } = &rule.guard;
    let owner = grammar
        .lineage(mode)
        .into_iter()
        .find(|it| rule.modes.contains(it));
    let notes = [
        match owner {
            None => Some("in every mode".to_owned()),
            Some(owner) => (owner != mode).then(|| format!("from `{}`", grammar.modes[owner])),
        },
        when.map(|_| "if its `when` holds".to_owned()),
        after
            .as_ref()
            .map(|list| format!("after {}", variants(list))),
        (!not_after.is_empty()).then(|| format!("not after {}", variants(not_after))),
        rule.pattern
            .closer
            .as_ref()
            .map(|_| "its opener beats ordinary rules".to_owned()),
        rule.pattern.unclosed.then(|| "left unclosed".to_owned()),
    ];
    notes
        .into_iter()
        .flatten()
        .map(|note| format!("; {note}"))
        .collect()
}

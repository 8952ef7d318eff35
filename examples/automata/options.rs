//! The command line.

use std::ffi::OsString;

use lexgen_core::internal::Stage;
use lexgen_core::{Rule, Rules, Ties};

pub const USAGE: &str = "\
Usage: automata [OPTION]... [[Name=]PATTERN]...

Prints the NFA, the DFA and the minimal DFA of the patterns, for Graphviz. Each
pattern is a rule, and a Name starts with A-Z. With none, it takes (a|b)*abb.

  --mermaid            print for Mermaid instead
  --table              print the transition tables, with each state's set
  --trace TEXT         lex TEXT step by step, on the minimal DFA
  --stage nfa|dfa|min  take only this automaton
  --direct             build the DFA from followpos, with no NFA
  --ties first|strict  settle ties as this option of the derive does
  --bytes              read bytes, not characters
  --                   all that follows is a pattern";

#[derive(Default, PartialEq)]
pub enum Output {
    #[default]
    Dot,
    Mermaid,
    Table,
    Trace(String),
    Help,
}

pub struct Pattern {
    pub name: String,
    text: String,
}

#[derive(Default)]
pub struct Options {
    pub output: Output,
    pub stage: Option<Stage>,
    pub direct: bool,
    pub patterns: Vec<Pattern>,
    ties: Ties,
    bytes: bool,
}

impl Options {
    pub fn parse(arguments: impl Iterator<Item = OsString>) -> Result<Self, String> {
        let arguments: Result<Vec<String>, _> = arguments.map(OsString::into_string).collect();
        let arguments = arguments.map_err(|bad| format!("the argument {bad:?} is not UTF-8"))?;
        let mut arguments = arguments.iter().map(String::as_str);
        let mut options = Self::default();
        while let Some(argument) = arguments.next() {
            match argument {
                "--help" | "-h" => {
                    options.output = Output::Help;
                    return Ok(options);
                }
                "--" => (options.patterns).extend(arguments.by_ref().map(Pattern::new)),
                _ if argument.starts_with("--") => options.read(argument, &mut arguments)?,
                _ => options.patterns.push(Pattern::new(argument)),
            }
        }
        if options.patterns.is_empty() {
            options.patterns.push(Pattern::new("(a|b)*abb"));
        }
        let is_picture = matches!(options.output, Output::Dot | Output::Mermaid);
        if options.stage == Some(Stage::Nfa) && (options.direct || !is_picture) {
            return Err("--stage nfa does not go with --direct, --table or --trace".into());
        }
        Ok(options)
    }

    /// An option's value follows it, behind `=` or as the next argument.
    fn read<'a>(
        &mut self,
        argument: &'a str,
        rest: &mut impl Iterator<Item = &'a str>,
    ) -> Result<(), String> {
        let (name, attached) = argument.split_once('=').unzip();
        let name = name.unwrap_or(argument);
        let mut value =
            || (attached.or_else(|| rest.next())).ok_or(format!("{name} needs a value"));
        match (name, attached) {
            ("--mermaid", None) => self.set_output(Output::Mermaid)?,
            ("--table", None) => self.set_output(Output::Table)?,
            ("--direct", None) => self.direct = true,
            ("--bytes", None) => self.bytes = true,
            ("--trace", _) => self.set_output(Output::Trace(value()?.to_owned()))?,
            ("--stage", _) => self.stage = Some(value()?.parse()?),
            ("--ties", _) => {
                self.ties = match value()? {
                    "first" => Ties::First,
                    "strict" => Ties::Strict,
                    other => return Err(format!("--ties is first or strict, not {other:?}")),
                };
            }
            _ => return Err(format!("unknown option {argument}")),
        }
        Ok(())
    }

    fn set_output(&mut self, output: Output) -> Result<(), String> {
        match std::mem::replace(&mut self.output, output) {
            Output::Dot => Ok(()),
            _ => Err("give only one of --mermaid, --table and --trace".into()),
        }
    }

    pub fn rules(&self) -> Rules {
        let rule = |pattern: &Pattern| Rule::regex(&pattern.name, &pattern.text);
        let rules = Rules::new(self.patterns.iter().map(rule)).ties(self.ties);
        if self.bytes { rules.bytes() } else { rules }
    }
}

impl Pattern {
    /// Without a name, the pattern is its own.
    fn new(argument: &str) -> Self {
        let is_named = |(name, text): &(&str, &str)| {
            name.starts_with(|first: char| first.is_ascii_uppercase())
                && name.chars().all(|it| it.is_alphanumeric() || it == '_')
                && !text.is_empty()
        };
        let parts = argument.split_once('=').filter(is_named);
        let (name, text) = parts.unwrap_or((argument, argument));
        Self {
            name: name.to_owned(),
            text: text.to_owned(),
        }
    }
}

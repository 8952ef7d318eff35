//! A rule set as Rust.

use crate::rules::*;

impl RuleSet {
    /// The enum `T`, which derives the lexer, and the method `T::name`.
    pub fn to_rust(&self, table: bool) -> String {
        let mut out = String::from("#[derive(lexgen::Lexer)]\n");
        out += &format!("#[lexer({})]\n", self.options(table).join(", "));
        for rule in self.rules.iter().filter(|rule| rule.variant.is_none()) {
            out += &format!("#[lexer(skip({}))]\n", self.arguments(rule));
        }
        let lifetime = if self.has(Effect::Slice) { "<'s>" } else { "" };
        let slice = if self.bytes {
            "(&'s [u8])"
        } else {
            "(&'s str)"
        };
        out += &format!("pub enum T{lifetime} {{\n");
        let mut arms = String::new();
        for rules in self.rules.chunk_by(|a, b| a.variant == b.variant) {
            let Some(id) = rules[0].variant else { continue };
            for rule in rules {
                let attribute = match rule.pattern {
                    Pattern::Literal { .. } => "token",
                    Pattern::Regex(_) => "regex",
                    Pattern::Nested { .. } => "nested",
                };
                out += &format!("    #[{attribute}({})]", self.arguments(rule));
            }
            let (field, binding, value) = match rules[0].effect {
                Effect::Slice => (slice, "(it)", "it.len()"),
                Effect::Length => ("(usize)", "(it)", "it"),
                _ => ("", "", "0"),
            };
            out += &format!(" V{id}{field},\n");
            arms += &format!("Self::V{id}{binding} => ({id}, {value}), ");
        }
        let special = [
            (self.fallback, "fallback", Self::FALLBACK),
            (self.eof, "eof", Self::EOF),
        ];
        for (_, option, id) in special.into_iter().filter(|it| it.0) {
            out += &format!("    #[lexer({option})] V{id},\n");
            arms += &format!("Self::V{id} => ({id}, 0), ");
        }
        out + &format!(
            "}}\nimpl{lifetime} Named for T{lifetime} {{ \
             fn name(self) -> (usize, usize) {{ match self {{ {arms}}} }} }}\n"
        )
    }

    fn options(&self, table: bool) -> Vec<String> {
        let flags = [
            (true, "extras = usize, allow(unreachable)"),
            (table, "codegen = table"),
            (self.bytes, "utf8 = false"),
            (self.ties == Ties::First, "ties = first"),
            (self.ties == Ties::Strict, "ties = strict"),
            (self.recover == Recover::Character, "recover = character"),
            (self.recover == Recover::NextToken, "recover = next_token"),
        ];
        let set = flags.into_iter().filter(|flag| flag.0);
        let mut options: Vec<String> = set.map(|flag| flag.1.into()).collect();
        if self.modes > 1 {
            let names: Vec<String> = (1..self.modes).map(mode_name).collect();
            options.push(format!("modes({})", names.join(", ")));
            options.push(format!("max_depth = {}", self.max_depth));
        }
        options
    }

    fn arguments(&self, rule: &Rule) -> String {
        let mut arguments = vec![match &rule.pattern {
            Pattern::Literal { text, case, until } => literal(text, *case, *until),
            Pattern::Regex(regex) => pattern(regex),
            Pattern::Nested { open, close } => match rule.variant {
                Some(_) => format!("{open:?}, {close:?}"),
                None => format!("nested({open:?}, {close:?})"),
            },
        }];
        arguments.extend(rule.priority.map(|it| format!("priority = {it}")));
        if rule.modes != [0] {
            let names: Vec<String> = rule.modes.iter().copied().map(mode_name).collect();
            arguments.push(format!("mode({})", names.join(", ")));
        }
        arguments.extend(rule.change.map(|change| match change {
            Change::Push(mode) => format!("push = {}", mode_name(mode)),
            Change::Switch(mode) => format!("switch = {}", mode_name(mode)),
            Change::Pop => "pop".into(),
        }));
        let result = match rule.effect {
            Effect::Plain | Effect::Slice => return arguments.join(", "),
            Effect::Count => "",
            Effect::Length => "lex.slice().len()",
            Effect::RejectEven => "lex.slice().len() % 2 == 1",
            Effect::SkipEven => "skip_even(lex.slice().len())",
            Effect::Bump => "lex.bump(lex.remainder().first_width());",
            Effect::Truncate => "lex.truncate(lex.slice().first_width());",
        };
        arguments.push(format!("callback = |lex| {{ lex.extras += 1; {result} }}"));
        arguments.join(", ")
    }
}

fn mode_name(mode: usize) -> String {
    match mode {
        0 => "Initial".into(),
        _ => format!("M{mode}"),
    }
}

fn literal(text: &[u8], case: Case, until: Option<&str>) -> String {
    let text = match str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    };
    let case = match case {
        Case::Exact => "",
        Case::Ascii => ", ignore(ascii_case)",
        Case::Unicode => ", ignore(case)",
    };
    let until = until.map(|until| format!(", until = {until:?}"));
    text + case + &until.unwrap_or_default()
}

fn pattern(regex: &Regex) -> String {
    match &regex.until {
        Some(until) => format!("{:?}, until = {until:?}", regex.written()),
        None => format!("{:?}", regex.written()),
    }
}

impl Regex {
    /// All but `until`, in lexgen's syntax.
    pub fn written(&self) -> String {
        let assertion = |assertion: &Option<Assertion>| match assertion {
            None => String::new(),
            Some(Assertion::Plain(text)) => (*text).into(),
            Some(Assertion::Behind(class)) => format!("(?<={class})"),
            Some(Assertion::NotBehind(class)) => format!("(?<!{class})"),
            Some(Assertion::NotNext(members)) => format!("(?![{members}])"),
            Some(Assertion::NotAhead(pattern)) => format!("(?!{pattern})"),
        };
        let (before, after) = (assertion(&self.before), assertion(&self.after));
        let end = match &self.context {
            Some(context) => format!("(?=(?:{context}){after})"),
            None => after,
        };
        if before.is_empty() && end.is_empty() {
            self.body.clone()
        } else {
            format!("{before}(?:{}){end}", self.body)
        }
    }
}

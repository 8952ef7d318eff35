//! A rule set as Rust.

use crate::pattern::*;
use crate::rules::*;

impl RuleSet {
    /// The enum `T`, which derives the lexer, and the method `T::name`.
    pub fn to_rust(&self, table: bool) -> String {
        let mut out = String::from("#[derive(lexgen::Lexer, Clone, PartialEq)]\n");
        out += &format!("#[lexer({})]\n", self.options(table).join(", "));
        for rule in &self.rules {
            let option = match rule.outcome {
                Outcome::Variant(_) => continue,
                Outcome::Skip => "skip",
                Outcome::More => "more",
                Outcome::Fail(_) => "fail",
            };
            out += &format!("#[lexer({option}({}))]\n", arguments(rule));
        }
        let lifetime = if self.borrows() { "<'s>" } else { "" };
        out += &format!("pub enum T{lifetime} {{\n");
        let mut arms = String::new();
        let mut variant = |id: usize, attributes: String, [fields, binding, value]: [String; 3]| {
            let trivia = self.trivia.contains(&id).then_some(" #[lexer(trivia)]");
            out += &format!("   {attributes}{} V{id}{fields},\n", trivia.unwrap_or(""));
            arms += &format!("Self::V{id}{binding} => ({id}, {value}), ");
        };
        for rules in self.rules.chunk_by(|a, b| a.outcome == b.outcome) {
            if let Some(id) = rules[0].variant() {
                variant(
                    id,
                    rules.iter().map(attribute).collect(),
                    self.fields(&rules[0]),
                );
            }
        }
        for id in self.special_variants() {
            variant(id, self.role(id), ["", "", "0"].map(String::from));
        }
        out + &format!(
            "}}\nimpl{lifetime} Named for T{lifetime} {{ \
             fn name(self) -> (usize, usize) {{ match self {{ {arms}}} }} }}\n"
        )
    }

    /// The attribute of a variant that has no rule.
    fn role(&self, variant: usize) -> String {
        let in_mode = |own: fn(&Mode) -> Option<usize>| {
            let mode = self.modes.iter().position(|it| own(it) == Some(variant));
            mode.map(mode_name)
        };
        match (variant, in_mode(|it| it.fallback), in_mode(|it| it.eof)) {
            (Self::FALLBACK, ..) => " #[lexer(fallback)]".into(),
            (Self::EOF, ..) => " #[lexer(eof)]".into(),
            (_, Some(mode), _) => format!(" #[lexer(fallback, mode = {mode})]"),
            (_, _, Some(mode)) => format!(" #[lexer(eof, mode = {mode})]"),
            _ => String::new(),
        }
    }

    /// The variant's fields, a pattern that binds them, and the number that they tell.
    fn fields(&self, rule: &Rule) -> [String; 3] {
        let slice = if self.bytes { "&'s [u8]" } else { "&'s str" };
        let style = match rule.effect {
            Effect::Slice => return [format!("({slice})"), "(it)".into(), "it.len()".into()],
            Effect::Length | Effect::Groups(Fields::Callback) => {
                return ["(usize)", "(it)", "it"].map(String::from);
            }
            Effect::Groups(style) => style,
            _ => return ["", "", "0"].map(String::from),
        };
        let regex = as_regex(&rule.pattern);
        let field = |name: &&str| match (style, name.starts_with("opt")) {
            (Fields::Named, true) => format!("{name}: Option<{slice}>,"),
            (Fields::Named, false) => format!("{name}: {slice},"),
            (_, true) => format!("Option<{slice}>,"),
            (_, false) => format!("{slice},"),
        };
        let enclosed = |list: String| match style {
            Fields::Named => format!(" {{ {list} }}"),
            _ => format!("({list})"),
        };
        let names = regex.groups();
        let fields = enclosed(names.iter().map(field).collect());
        [fields, enclosed(names.join(", ")), digest_call(&names)]
    }

    fn options(&self, table: bool) -> Vec<String> {
        let has_errors =
            |rule: &Rule| rule.unclosed.is_some() || matches!(rule.outcome, Outcome::Fail(_));
        let has_errors = self.rules.iter().any(has_errors)
            || self.modes.iter().any(|mode| mode.fail_at_end.is_some())
            || self.layout.is_some_and(|it| it.mismatch.is_some());
        let flags = [
            (true, "extras = usize, allow(unreachable)"),
            (has_errors, "error = u16"),
            (table, "codegen = table"),
            (self.bytes, "utf8 = false"),
            (self.case == Case::Ascii, "ignore(ascii_case)"),
            (self.case == Case::Unicode, "ignore(case)"),
            (self.ties == Ties::First, "ties = first"),
            (self.ties == Ties::Strict, "ties = strict"),
            (self.recover == Recover::Character, "recover = character"),
            (self.recover == Recover::NextToken, "recover = next_token"),
        ];
        let set = flags.into_iter().filter(|flag| flag.0);
        let mut options: Vec<String> = set.map(|flag| flag.1.into()).collect();
        if self.modes.len() > 1 {
            let declared = |(index, mode): (usize, &Mode)| match mode.parent {
                Some(parent) => format!("{}: {}", mode_name(index), mode_name(parent)),
                None => mode_name(index),
            };
            let modes = self.modes.iter().enumerate().skip(1).map(declared);
            options.push(format!("modes({})", Vec::from_iter(modes).join(", ")));
        }
        if self.modes.len() > 1 || self.layout.is_some() {
            options.push(format!("max_depth = {}", self.max_depth));
        }
        for (index, mode) in self.modes.iter().enumerate() {
            let name = mode_name(index);
            let otherwise = mode.otherwise.map(change);
            options.extend(otherwise.map(|it| format!("otherwise(mode = {name}, {it})")));
            options.extend(mode.fail_at_end.map(|it| match index {
                0 => format!("fail(eof, {it}u8)"),
                _ => format!("fail(eof, {it}u8, mode = {name})"),
            }));
        }
        options.extend(self.layout.map(layout));
        options
    }
}

fn layout(layout: Layout) -> String {
    let roles = [
        ("newline", RuleSet::NEWLINE),
        ("indent", RuleSet::INDENT),
        ("dedent", RuleSet::DEDENT),
    ];
    let roles = roles
        .into_iter()
        .chain(layout.blank.then_some(("blank", RuleSet::BLANK)));
    let mut options = Vec::from_iter(roles.map(|(role, id)| format!("{role} = V{id}")));
    if layout.brackets {
        options.push(format!("brackets(V{}: V{})", RuleSet::OPEN, RuleSet::CLOSE));
    }
    options.extend(layout.tab.map(|it| format!("tab = {it}")));
    options.extend(layout.mismatch.map(|it| format!("mismatch = {it}u8")));
    format!("layout({})", options.join(", "))
}

fn attribute(rule: &Rule) -> String {
    let name = match (&rule.pattern, rule.effect) {
        (Pattern::Literal { .. }, _) => "token",
        (Pattern::Regex(_), Effect::Groups(_)) => "captures",
        (Pattern::Regex(_), _) => "regex",
        (Pattern::Nested { .. }, _) => "nested",
    };
    format!(" #[{name}({})]", arguments(rule))
}

fn arguments(rule: &Rule) -> String {
    let (pattern, until) = match &rule.pattern {
        Pattern::Literal { text, case, until } => (literal(text, *case), *until),
        Pattern::Regex(regex) => (format!("{:?}", regex.written()), regex.until.as_deref()),
        Pattern::Nested { open, close } => match rule.variant() {
            Some(_) => (format!("{open:?}, {close:?}"), None),
            None => (format!("nested({open:?}, {close:?})"), None),
        },
    };
    let mut arguments = vec![pattern];
    if let Outcome::Fail(error) = rule.outcome {
        arguments.push(format!("{error}u8"));
    }
    arguments.extend(until.map(|it| format!("until = {it:?}")));
    arguments.extend(rule.unclosed.map(|it| format!("unclosed = {it}u8")));
    arguments.extend(rule.priority.map(|it| format!("priority = {it}")));
    let modes: Vec<String> = rule.modes.iter().copied().map(mode_name).collect();
    match rule.modes[..] {
        [0] => {}
        [] => arguments.push("mode(*)".into()),
        _ => arguments.push(format!("mode({})", modes.join(", "))),
    }
    arguments.extend(rule.change.map(change));
    let guard = &rule.guard;
    for (option, list) in [("after", &guard.after), ("not_after", &guard.not_after)] {
        let variants = Vec::from_iter(list.iter().map(|id| format!("V{id}")));
        arguments
            .extend((!list.is_empty()).then(|| format!("{option} = [{}]", variants.join(", "))));
    }
    arguments.extend(guard.when.map(|when| match when {
        When::Always => "when = |_| true".into(),
        When::CallsBetween(step) => format!("when = |calls| *calls % {step} > 0"),
    }));
    arguments.extend(callback(rule).map(|it| format!("callback = {it}")));
    arguments.join(", ")
}

fn callback(rule: &Rule) -> Option<String> {
    let result = match rule.effect {
        Effect::Plain | Effect::Slice | Effect::Groups(Fields::Tuple | Fields::Named) => {
            return None;
        }
        Effect::Groups(Fields::Callback) => {
            let regex = as_regex(&rule.pattern);
            let (names, result) = (regex.groups().join(", "), digest_call(&regex.groups()));
            return Some(format!("|lex, ({names},)| {{ lex.extras += 1; {result} }}"));
        }
        Effect::Count => "",
        Effect::Length => "lex.slice().len()",
        Effect::RejectEven => "lex.slice().len() % 2 == 1",
        Effect::SkipEven => "skip_even(lex.slice().len())",
        Effect::Bump => "lex.bump(lex.remainder().first_width());",
        Effect::Truncate => "lex.truncate(lex.slice().first_width());",
    };
    Some(format!("|lex| {{ lex.extras += 1; {result} }}"))
}

fn digest_call(names: &[&str]) -> String {
    let group = |name: &&str| match name.starts_with("opt") {
        true => format!("{name}.map(AsRef::as_ref),"),
        false => format!("Some({name}.as_ref()),"),
    };
    format!(
        "lexgen_model::digest(&[{}])",
        String::from_iter(names.iter().map(group))
    )
}

fn change(change: Change) -> String {
    match change {
        Change::Push(mode) => format!("push = {}", mode_name(mode)),
        Change::Switch(mode) => format!("switch = {}", mode_name(mode)),
        Change::Pop => "pop".into(),
        Change::PopIfAny => "pop = optional".into(),
    }
}

fn mode_name(mode: usize) -> String {
    match mode {
        0 => "Initial".into(),
        _ => format!("M{mode}"),
    }
}

fn literal(text: &[u8], case: Case) -> String {
    let text = match str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    };
    let case = match case {
        Case::Exact => "",
        Case::Ascii => ", ignore(ascii_case)",
        Case::Unicode => ", ignore(case)",
    };
    text + case
}

//! Writes the plan as Rust, laid out as rustfmt would.
//!
//! Text from the Lex file gets out only through `comment`, `raw_bytes` and `quoted`, so none of
//! it can become code.

use std::path::Path;

use crate::convert::plan::{Matcher, Outcome, Plan, Rule, Written};
use crate::lex::c::Change;
use crate::message::{Source, Span};
use crate::text::{harmless, lenient, quoted};

const WIDTH: usize = 100;

pub struct Printed {
    pub text: String,
    /// In order, where each part of the text starts, and what it stands for in the Lex file.
    origins: Vec<(usize, Span)>,
}

impl Printed {
    /// The place in the Lex file of what is at `offset` in the text.
    pub fn origin(&self, offset: usize) -> Span {
        let count = self.origins.partition_point(|(start, _)| *start <= offset);
        let last = self.origins[..count].last();
        last.map_or(0..0, |(_, span)| span.clone())
    }
}

struct Printer<'a> {
    plan: &'a Plan,
    source: &'a Source,
    printed: Printed,
    indent: &'static str,
}

pub fn print(plan: &Plan, source: &Source) -> Printed {
    let mut printer = Printer {
        plan,
        source,
        printed: Printed {
            text: String::new(),
            origins: Vec::new(),
        },
        indent: "",
    };
    let file = Path::new(&source.name).file_name().unwrap_or_default();
    printer.comment(&format!(
        "Converted from {} by `lexgen from-lex`.",
        file.display()
    ));
    for code in &plan.prologue {
        printer.paragraph(code, "//");
    }
    printer.line("");
    printer.line("#[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq, Eq)]");
    printer.options();
    printer.rules();
    let mut separator = "";
    for code in &plan.epilogue {
        if printer.paragraph(code, separator) {
            separator = "//";
        }
    }
    printer.printed
}

impl Printer<'_> {
    fn line(&mut self, text: &str) {
        let line = format!("{}{text}", self.indent);
        self.printed.text += line.trim_end();
        self.printed.text.push('\n');
    }

    fn comment(&mut self, text: &str) {
        self.line(&format!("// {}", harmless(&without_tabs(text))));
    }

    /// Whether there was any code to put behind the line `separator`.
    fn paragraph(&mut self, code: &Span, separator: &str) -> bool {
        let has_code = !self.source.bytes[code.clone()].trim_ascii().is_empty();
        if has_code {
            self.line(separator);
            self.code(code);
        }
        has_code
    }

    /// Comments out a part of the Lex file, less the indentation that its later lines share.
    fn code(&mut self, code: &Span) {
        let text = lenient(&self.source.bytes[code.clone()]);
        let inside = (text.trim().strip_prefix("/*")).and_then(|it| it.strip_suffix("*/"));
        if let Some(line) = inside.filter(|it| !it.contains('\n') && !it.contains("*/")) {
            return self.comment(line.trim());
        }
        let mut lines: Vec<String> = text.trim_end().lines().map(without_tabs).collect();
        let starts_line = code.start == 0 || self.source.bytes[code.start - 1] == b'\n';
        let margin = |line: &String| line.find(|it| it != ' ');
        let aligned = lines.iter().skip(usize::from(!starts_line));
        let shared = aligned.filter_map(margin).min().unwrap_or(usize::MAX);
        for line in &mut lines {
            line.drain(..margin(line).unwrap_or(line.len()).min(shared));
        }
        for line in lines.iter().skip_while(|line| line.is_empty()) {
            self.comment(line);
        }
    }

    fn comes_from(&mut self, span: &Span) {
        let start = self.printed.text.len();
        self.printed.origins.push((start, span.clone()));
    }

    fn options(&mut self) {
        let case = match self.plan.ignores_case {
            true => ", ignore(ascii_case)",
            false => "",
        };
        self.line(&format!(
            "#[lexer(utf8 = false, ties = first, recover = character{case})]"
        ));
        self.modes();
        for subpattern in &self.plan.subpatterns {
            self.comes_from(&subpattern.span);
            let (name, regex) = (&subpattern.name, raw_bytes(&subpattern.regex));
            self.line(&format!("#[lexer(subpattern {name} = {regex})]"));
        }
    }

    fn modes(&mut self) {
        let modes = &self.plan.modes[1..];
        let declared = modes.iter().map(|mode| match mode.inherits {
            true => format!("{}: Initial", mode.name),
            false => mode.name.clone(),
        });
        let declared: Vec<String> = declared.collect();
        let start = self.printed.text.len();
        if !modes.is_empty() {
            self.attribute("lexer(modes(", &declared);
        }
        let mut at = start + "#[lexer(modes(".len();
        for (mode, declared) in modes.iter().zip(&declared) {
            at += self.printed.text[at..].find(declared).unwrap_or(0);
            self.printed.origins.push((at, mode.span.clone()));
            at += declared.len();
        }
    }

    fn rules(&mut self) {
        let plan = self.plan;
        let order = plan.printed_order();
        let variant = |&rule: &usize| plan.variant_of(&plan.rules[rule]);
        let (on_enum, on_variants) =
            order.split_at(order.partition_point(|it| variant(it).is_none()));
        on_enum.iter().for_each(|&it| self.rule(&plan.rules[it]));
        self.comes_from(&(0..0));
        if on_variants.is_empty() && plan.spare_variants.is_empty() {
            return self.line("pub enum Token {}");
        }
        self.line("pub enum Token {");
        self.indent = "    ";
        for rules in on_variants.chunk_by(|one, other| variant(one) == variant(other)) {
            rules.iter().for_each(|&it| self.rule(&plan.rules[it]));
            self.line(&format!("{},", variant(&rules[0]).unwrap_or_default()));
        }
        if !plan.spare_variants.is_empty() {
            self.comment("Only the C code returns what follows.");
        }
        for name in &plan.spare_variants {
            self.line(&format!("{name},"));
        }
        self.indent = "";
        self.line("}");
    }

    fn rule(&mut self, rule: &Rule) {
        self.comes_from(&rule.span);
        rule.remarks.iter().for_each(|remark| self.code(remark));
        for todo in &rule.todos {
            self.comment(&format!("TODO: {todo}"));
        }
        if let Matcher::Nothing = rule.matcher {
            let before = &self.source.bytes[..rule.span.start];
            let line_start = before.iter().rposition(|&byte| byte == b'\n');
            self.code(&(line_start.map_or(0, |at| at + 1)..rule.action.end));
        } else if rule.shows_action {
            self.code(&rule.action);
        }
        match &rule.matcher {
            Matcher::Nothing => {}
            Matcher::Eof => self.eof(rule),
            Matcher::Regex { regex, literal, .. } => self.pattern(rule, regex, literal.as_deref()),
        }
    }

    fn eof(&mut self, rule: &Rule) {
        let mut arguments = vec!["eof".to_owned()];
        if rule.modes.len() < self.plan.modes.len() {
            arguments.push(self.mode_option(&rule.modes));
        }
        self.attribute("lexer(", &arguments);
    }

    fn pattern(&mut self, rule: &Rule, regex: &str, literal: Option<&[u8]>) {
        let (head, pattern) = match (&rule.outcome, literal) {
            (Outcome::Skip, _) => ("lexer(skip(", raw_bytes(regex)),
            (Outcome::More, _) => ("lexer(more(", raw_bytes(regex)),
            (_, Some(literal)) => ("token(", quoted(literal)),
            (_, None) => ("regex(", raw_bytes(regex)),
        };
        let mut arguments = vec![pattern];
        if rule.outcome == Outcome::SkipOnVariant {
            arguments.push("lexgen::skip".to_owned());
        }
        match self.plan.written_modes(rule) {
            Written::All => arguments.push("mode(*)".to_owned()),
            Written::These(modes) if modes == [0] => {}
            Written::These(modes) => arguments.push(self.mode_option(&modes)),
        }
        arguments.extend(rule.change.as_ref().map(|change| match *change {
            Change::Switch(mode) => format!("switch = {}", self.plan.modes[mode].name),
            Change::Push(mode) => format!("push = {}", self.plan.modes[mode].name),
            Change::Pop => "pop".to_owned(),
        }));
        if rule.priority > 0 {
            arguments.push(format!("priority = {}", rule.priority));
        }
        if rule.is_unreachable {
            arguments.push("allow(unreachable)".to_owned());
        }
        match (&rule.outcome, &arguments[..]) {
            (Outcome::Skip, [pattern]) => self.line(&format!("#[lexer(skip {pattern})]")),
            _ => self.attribute(head, &arguments),
        }
    }

    fn mode_option(&self, modes: &[usize]) -> String {
        let names: Vec<&str> = modes.iter().map(|&it| &*self.plan.modes[it].name).collect();
        match names[..] {
            [only] => format!("mode = {only}"),
            _ => format!("mode({})", names.join(", ")),
        }
    }

    /// `head` ends in the parentheses that are open before the arguments.
    fn attribute(&mut self, head: &str, arguments: &[String]) {
        /// rustfmt's width for the arguments of an attribute.
        const LIST_WIDTH: usize = 70;
        let (list, tail) = (arguments.join(", "), ")".repeat(head.matches('(').count()));
        let line = format!("#[{head}{list}{tail}]");
        // rustfmt leaves an attribute alone unless each value in it is a literal.
        let is_opaque = |argument: &String| {
            ["mode =", "switch =", "push =", "mode(*"]
                .iter()
                .any(|it| argument.starts_with(it))
                || argument.ends_with(": Initial")
        };
        let is_list_too_wide = arguments.len() > 1 && list.len() > LIST_WIDTH;
        let is_too_wide = self.indent.len() + line.len() > WIDTH
            || (is_list_too_wide && !arguments.iter().any(is_opaque));
        if !is_too_wide
            || arguments
                .iter()
                .any(|it| self.indent.len() + 4 + it.len() > WIDTH)
        {
            return self.line(&line);
        }
        self.line(&format!("#[{head}"));
        for (index, argument) in arguments.iter().enumerate() {
            let comma = if index + 1 < arguments.len() { "," } else { "" };
            self.line(&format!("    {argument}{comma}"));
        }
        self.line(&format!("{tail}]"));
    }
}

/// A byte string that holds `regex`, which is printable ASCII.
fn raw_bytes(regex: &str) -> String {
    /// Rust allows no more in a raw string.
    const MAX_HASHES: usize = 255;
    let behind_quotes = regex.split('"').skip(1);
    let hashes = behind_quotes.map(|rest| 1 + rest.bytes().take_while(|&it| it == b'#').count());
    match hashes.max() {
        None if !regex.contains('\\') => format!("b\"{regex}\""),
        Some(count) if count > MAX_HASHES => format!("b{regex:?}"),
        count => format!("br{0}\"{regex}\"{0}", "#".repeat(count.unwrap_or(0))),
    }
}

fn without_tabs(line: &str) -> String {
    let (mut text, mut column) = (String::new(), 0);
    for character in line.chars() {
        let width = if character == '\t' { 8 - column % 8 } else { 1 };
        text.extend(std::iter::repeat_n(
            if character == '\t' { ' ' } else { character },
            width,
        ));
        column += width;
    }
    text
}

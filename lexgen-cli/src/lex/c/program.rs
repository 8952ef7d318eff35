//! The macros and functions of a Lex file, since an action may steer the scanner through them.

use std::collections::{HashMap, HashSet};

use crate::lex::c::tokens::{self, arguments, is_comment, is_name};
use crate::message::Span;

/// What changes the mode, or keeps text for the next token.
pub const CARRIED: [&str; 4] = ["BEGIN", "yy_push_state", "yy_pop_state", "yymore"];

/// What a rule cannot say, each with what to do.
const UNCARRIED: [(&[&str], &str); 6] = [
    (
        &["REJECT"],
        "make the rules disjoint, or let a guard such as `when` choose",
    ),
    (
        &["unput", "yyunput"],
        "to give back the token's own end, use `(?=..)` or `truncate`; for other text, keep a \
         queue in the extras",
    ),
    (
        &["yyless"],
        "use `(?=..)`, or `truncate` in a callback; for `yyless(0)`, use `otherwise`",
    ),
    (
        &["input", "yyinput"],
        "use `until`, or `remainder` and `bump` in a callback",
    ),
    (
        &[
            "yy_switch_to_buffer",
            "yypush_buffer_state",
            "yypop_buffer_state",
            "yyrestart",
            "yy_scan_string",
            "yy_scan_bytes",
            "yy_scan_buffer",
            "YY_FLUSH_BUFFER",
        ],
        "make a new lexer for the other input",
    ),
    (&["yy_set_bol"], "use a mode in place of `^`"),
];

struct Macro {
    /// `None` if it takes no parentheses.
    parameters: Option<Vec<String>>,
    body: Vec<String>,
}

#[derive(Default)]
pub struct Program {
    macros: HashMap<String, Macro>,
    /// The macros that return or steer the scanner.
    steering_macros: HashSet<String>,
    /// The functions that steer it.
    steering_functions: HashSet<String>,
    /// The names whose value the code works out, which are thus no tokens.
    variables: HashSet<String>,
}

impl Program {
    pub fn new(file: &[u8], code: &[Span], actions: &[Span]) -> Self {
        let mut program = Self::default();
        let mut tokens = Vec::new();
        for token in code.iter().flat_map(|it| tokens::split(file, it.clone())) {
            match tokens::directive(&token) {
                Some(line) => program.macros.extend(definition(line)),
                None => tokens.extend((!is_comment(&token)).then_some(token)),
            }
        }
        let macros = program.macros.iter();
        let macros: Vec<_> = macros.map(|(name, it)| (name, &it.body[..])).collect();
        let bodies = [&macros[..], &functions(&tokens)].concat();
        program.steering_functions = users(&bodies, steers);
        let leaves = |body: &[String], at: usize| ["return", "yyterminate"].contains(&&*body[at]);
        program.steering_macros = users(&macros, |body, at| {
            leaves(body, at) || steers(body, at) || program.steering_functions.contains(&body[at])
        });
        let actions = Vec::from_iter(actions.iter().map(|it| tokens::split(file, it.clone())));
        for body in (bodies.iter().map(|it| it.1)).chain(actions.iter().map(Vec::as_slice)) {
            let written = (0..body.len()).filter(|&at| is_written(body, at));
            program.variables.extend(written.map(|at| body[at].clone()));
        }
        let computed = users(&macros, |body, at| {
            let is_function = is_call(body, at) && body[at].starts_with(char::is_lowercase);
            is_function || body[at] == "yytext" || program.variables.contains(&body[at])
        });
        program.variables.extend(computed);
        program
    }

    pub fn is_variable(&self, name: &str) -> bool {
        self.variables.contains(name)
    }

    pub fn is_macro(&self, name: &str) -> bool {
        self.macros.contains_key(name)
    }

    /// Whether `name` is a function or a macro that changes the mode or moves in the input.
    pub fn steers(&self, name: &str) -> bool {
        self.steering_functions.contains(name) || self.steering_macros.contains(name)
    }

    /// Writes out the macros that return or steer the scanner, as far as that stays small.
    pub fn expand(&self, mut tokens: Vec<String>) -> Vec<String> {
        const MAX_EXPANSIONS: usize = 100;
        const MAX_TOKENS: usize = 10_000;
        let (mut at, mut expansions) = (0, 0);
        while at < tokens.len() && expansions < MAX_EXPANSIONS && tokens.len() < MAX_TOKENS {
            match self.expansion(&tokens[at..]) {
                Some((body, length)) => {
                    tokens.splice(at..at + length, body);
                    expansions += 1;
                }
                None => at += 1,
            }
        }
        tokens
    }

    /// What the macro at the start of `tokens` stands for, and how many tokens its use takes up.
    fn expansion(&self, tokens: &[String]) -> Option<(Vec<String>, usize)> {
        let name = self.steering_macros.get(&tokens[0])?;
        // A file may define flex's own macros anew, but they keep their meaning.
        if steers(tokens, 0) || name == "yyterminate" {
            return None;
        }
        let Macro { parameters, body } = &self.macros[name];
        let (arguments, length) = match parameters {
            Some(_) => arguments(&tokens[1..])?,
            None => (Vec::new(), 0),
        };
        let mut expansion: Vec<String> = Vec::new();
        let mut is_pasted = false;
        for token in body {
            let parameter = parameters.iter().flatten().position(|it| it == token);
            let argument = parameter.and_then(|index| arguments.get(index).copied());
            for token in argument.unwrap_or(std::slice::from_ref(token)) {
                match expansion.last_mut() {
                    _ if token == "##" => {}
                    Some(last) if is_pasted && last.len() < 100 => *last += token,
                    _ => expansion.push(token.clone()),
                }
                is_pasted = token == "##";
            }
        }
        Some((expansion, 1 + length))
    }
}

pub fn is_call(tokens: &[String], at: usize) -> bool {
    is_before(tokens, at, "(")
}

/// Whether the name at `at` is assigned to, or is passed by its address.
fn is_written(tokens: &[String], at: usize) -> bool {
    let is_lent =
        matches!(&tokens[..at], [.., before, sign] if sign == "&" && "(,".contains(before));
    is_lent || is_before(tokens, at, "=")
}

/// Whether `sign` follows the name at `at`, which is no member of a struct.
fn is_before(tokens: &[String], at: usize, sign: &str) -> bool {
    let is_member = at > 0 && [".", "->"].contains(&&*tokens[at - 1]);
    !is_member && tokens.get(at + 1).is_some_and(|next| next == sign)
}

/// What to do, if the token at `at` is a part of flex that a rule cannot say.
pub fn uncarried(tokens: &[String], at: usize) -> Option<&'static str> {
    let name = tokens[at].as_str();
    let (_, help) = UNCARRIED.iter().find(|(names, _)| names.contains(&name))?;
    (is_call(tokens, at) || name.starts_with(char::is_uppercase)).then_some(help)
}

fn steers(tokens: &[String], at: usize) -> bool {
    CARRIED.contains(&&*tokens[at]) || uncarried(tokens, at).is_some()
}

/// The names of those `bodies` that hold a `wanted` token, or use one that does.
fn users(
    bodies: &[(&String, &[String])],
    wanted: impl Fn(&[String], usize) -> bool,
) -> HashSet<String> {
    let mut found = HashSet::new();
    loop {
        let count = found.len();
        for (name, body) in bodies {
            if (0..body.len()).any(|at| wanted(body, at) || found.contains(&body[at])) {
                found.insert((*name).clone());
            }
        }
        if found.len() == count {
            return found;
        }
    }
}

fn definition(line: &str) -> Option<(String, Macro)> {
    let line = line.strip_prefix("define")?.trim_start();
    let mut tokens = tokens::split(line.as_bytes(), 0..line.len());
    tokens.retain(|token| !is_comment(token));
    let (name, rest) = tokens.split_first()?;
    let list = arguments(rest).filter(|_| line[name.len()..].starts_with('('));
    let body = rest[list.as_ref().map_or(0, |list| list.1)..].to_vec();
    let parameters = list.map(|(names, _)| names.into_iter().map(<[_]>::concat).collect());
    Some((name.clone(), Macro { parameters, body }))
}

/// Each function's name and body.
fn functions(tokens: &[String]) -> Vec<(&String, &[String])> {
    let mut functions = Vec::new();
    let (mut name, mut start, mut depth) = (None, 0, 0_usize);
    for (at, token) in tokens.iter().enumerate() {
        if depth == 0 && is_name(token) && is_call(tokens, at) {
            name = Some(token);
        } else if depth == 0 && token == "enum" {
            // The name was a prototype's.
            name = None;
        } else if token == "{" || token == "(" {
            start = if depth == 0 { at } else { start };
            depth += 1;
        } else if token == "}" || token == ")" {
            depth = depth.saturating_sub(1);
            if depth == 0 && token == "}" {
                functions.extend(name.take().map(|name| (name, &tokens[start..at])));
            }
        }
    }
    functions
}

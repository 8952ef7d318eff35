//! Reads the options that follow a rule's pattern.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, LitBool, Result, Token, token};

use super::callback::{self, Role};
use super::list::{self, Seen, Usage, assigned, choose};
use super::{modes, variant_index};
use crate::ast::{Change, Lexer, RuleKind, RuleOptions, plain_name};
use crate::errors::{Errors, nearest};

const CALLBACK_USAGE: &str = "a function's path, or a closure such as `|lex| lex.slice().len()`";

pub const SWITCH: Usage = ("switch", "`switch = Text`");
pub const POP: Usage = ("pop", "`pop` or `pop = optional`");

pub const OPTIONS: &[Usage] = &[
    ("callback", "`callback = function` or `callback = |lex| ..`"),
    ("priority", "`priority = 3`"),
    ("ignore", "`ignore(case)` or `ignore(ascii_case)`"),
    ("until", r#"`until = "*/"`"#),
    ("unclosed", "`unclosed = Error::Comment`"),
    modes::MODE,
    ("push", "`push = Text`"),
    SWITCH,
    POP,
    ("when", "`when = |extras| extras.is_strict`"),
    ("after", "`after = [Name, Close]`"),
    ("not_after", "`not_after = [Name, Close]`"),
    ("allow", "`allow(unreachable)`"),
    ("allow_greedy", "`allow_greedy = true`"),
];

/// Reads the rest of `input` as options among `known`. `kind` is `None` if they follow no pattern.
pub fn read(
    input: ParseStream,
    known: &'static [Usage],
    kind: Option<&RuleKind>,
    lexer: &mut Lexer,
    errors: &mut Errors,
) -> Result<RuleOptions> {
    let is_nested = matches!(kind, Some(RuleKind::Nested { .. }));
    let role = |kind: &RuleKind| match kind {
        RuleKind::Captures => Role::CallbackWithGroups,
        _ => Role::Callback,
    };
    let mut reader = Reader {
        callback_role: kind.map(role),
        lexer,
        known,
        is_nested,
        options: RuleOptions::default(),
        seen: Seen::default(),
        unclosed: None,
    };
    list::each_item(input, errors, |input, errors| reader.item(input, errors))?;
    if let Some(span) = reader.unclosed
        && !is_nested
        && !reader.seen.has("until")
    {
        let message = "`unclosed` is for an opener with no closer, but this rule has no closer\n\
                       help: add `until = ..`, or match the unfinished token with `fail(..)` on the enum";
        errors.at(span, message);
    }
    Ok(reader.options)
}

struct Reader<'a, 'b> {
    lexer: &'a mut Lexer<'b>,
    known: &'static [Usage],
    callback_role: Option<Role>,
    is_nested: bool,
    options: RuleOptions,
    seen: Seen,
    unclosed: Option<Span>,
}

impl Reader<'_, '_> {
    fn item(&mut self, input: ParseStream, errors: &mut Errors) -> Result<()> {
        let Some(role) = self.callback_role.filter(|_| !self.is_option(input)) else {
            return list::option(input, self.known, errors, |name, span, errors| {
                self.seen.once(name, span, errors);
                self.value(name, span, input)
            });
        };
        let span = input.span();
        let callback = callback::read(input, role);
        let callback = callback.map_err(|error| list::with_usage(&error, CALLBACK_USAGE))?;
        self.seen.once("callback", span, errors);
        self.options.callback = Some(callback);
        Ok(())
    }

    /// Tells an option from a callback, which may be any expression.
    fn is_option(&self, input: ParseStream) -> bool {
        let ahead = input.fork();
        let Ok(name) = Ident::parse_any(&ahead).map(|name| name.to_string()) else {
            return false;
        };
        if ahead.is_empty() || ahead.peek(Token![,]) {
            return name == "pop" && self.lexer.options.has_modes();
        }
        let is_known = OPTIONS.iter().any(|(known, _)| *known == name);
        if ahead.peek(token::Paren) {
            // A function of the user's that makes a callback may have one of these names.
            let may_be_call = matches!(&*name, "when" | "after" | "not_after" | "unclosed");
            return (is_known && !may_be_call) || self.is_misspelt_list(&name, &ahead);
        }
        let is_path = ahead.peek(Token![::]) || ahead.peek(Token![!]) || ahead.peek(Token![.]);
        ahead.peek(Token![=]) || (is_known && !is_path)
    }

    /// Whether `name(..)` is like `ignor(case)`, and not a call that makes a callback.
    fn is_misspelt_list(&self, name: &str, arguments: ParseStream) -> bool {
        let is_flag = |argument: &Ident| {
            ["case", "ascii_case", "unreachable"].contains(&plain_name(argument).as_str())
                || self.lexer.options.modes.contains(argument)
        };
        let is_variant = |name: &Ident| variant_index(self.lexer, name).is_ok();
        let Some(first) = list::names(arguments)
            .ok()
            .and_then(|it| it.into_iter().next())
        else {
            return false;
        };
        (matches!(name, "after" | "not_after") && is_variant(&first))
            || (nearest(name, &["ignore", "allow", "mode"]).is_some() && is_flag(&first))
    }

    fn value(&mut self, name: &str, span: Span, input: ParseStream) -> Result<()> {
        let (lexer, options) = (&mut *self.lexer, &mut self.options);
        if matches!(
            name,
            "callback" | "unclosed" | "when" | "after" | "not_after"
        ) {
            input.parse::<Token![=]>()?;
        }
        match name {
            "ignore" | "until" if self.is_nested => {
                return Err(Error::new(
                    span,
                    format!(
                        "a nested rule runs between its exact delimiters, and takes no `{name}`\n\
                         help: remove `{name}`, or write a `#[token]` with `until`, \
                         which does not nest"
                    ),
                ));
            }
            "callback" => {
                let callback = self.callback_role.map(|role| callback::read(input, role));
                options.callback = callback.transpose()?;
            }
            "priority" => options.priority = Some(list::assigned_number(input)?),
            "ignore" => options.ignore = Some(list::ignored_case(input)?),
            "until" => options.until = Some(assigned(input)?),
            "unclosed" => {
                let error = callback::intern(input, Role::Error, &mut lexer.named_errors)?;
                (options.unclosed, self.unclosed) = (Some(error), Some(span));
            }
            "mode" => options.modes = Some(modes::list(input, span, &lexer.options)?),
            "push" | "switch" | "pop" => return self.change_mode(name, span, input),
            "when" => {
                let condition = callback::intern(input, Role::Condition, &mut lexer.conditions)?;
                options.guard.when = Some(condition);
            }
            "after" => match last_tokens(input, lexer)? {
                none if none.is_empty() => {
                    return Err(Error::new(span, "an empty `after` never holds"));
                }
                variants => options.guard.after = Some(variants),
            },
            "not_after" => options.guard.not_after = last_tokens(input, lexer)?,
            "allow" => options.allow_unreachable = list::allowed_lint(input)?,
            _allow_greedy => _ = assigned::<LitBool>(input)?,
        }
        Ok(())
    }

    fn change_mode(&mut self, name: &str, span: Span, input: ParseStream) -> Result<()> {
        let declared = &self.lexer.options;
        let change = match name {
            "push" => Change::Push(modes::assigned(input, declared)?),
            "switch" => Change::Switch(modes::assigned(input, declared)?),
            _ if !declared.has_modes() => return Err(Error::new(span, modes::undeclared("`pop`"))),
            _ if input.peek(Token![=]) => choose(
                &assigned(input)?,
                "`pop` value",
                &[("optional", Change::PopIfAny)],
            )?,
            _ => Change::Pop,
        };
        self.options.mode_change = Some(change);
        let mut others = ["push", "switch", "pop"]
            .into_iter()
            .filter(|it| *it != name);
        if others.any(|other| self.seen.has(other)) {
            let message = "a rule takes only one of `push`, `switch` and `pop`\n\
                           help: make further changes in a callback";
            return Err(Error::new(span, message));
        }
        Ok(())
    }
}

/// Reads the `[A, B]` of `after` or `not_after`.
fn last_tokens(input: ParseStream, lexer: &Lexer) -> Result<Vec<usize>> {
    let content;
    syn::bracketed!(content in input);
    let mut variants = Vec::new();
    for name in content.parse_terminated(Ident::parse, Token![,])? {
        let variant = variant_index(lexer, &name)?;
        if lexer.variants[variant].is_trivia {
            let message = format!(
                "`{name}` is trivia, and so is never the last token\n\
                 help: remove it here, or remove its `#[lexer(trivia)]`"
            );
            return Err(Error::new(name.span(), message));
        }
        variants.extend((!variants.contains(&variant)).then_some(variant));
    }
    Ok(variants)
}

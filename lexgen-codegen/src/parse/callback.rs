//! Reads a callback, which may be any expression.

use proc_macro2::Span;
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Error, Expr, ExprClosure, Pat, Result, Type};

use crate::ast::{Call, Callback};

/// What an expression is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Callback,
    CallbackWithGroups,
    Condition,
    /// An error's value, or a closure that makes it from the lexer.
    Error,
}

pub fn read(input: ParseStream, role: Role) -> Result<Callback> {
    let written: Expr = input.parse()?;
    let expr = ungrouped(&written);
    let call = call(expr, role).map_err(|fault| Error::new_spanned(expr, fault))?;
    let tokens = expr.to_token_stream();
    let mut spans = tokens.clone().into_iter().map(|token| token.span());
    let first = spans.next().unwrap_or_else(Span::call_site);
    Ok(Callback {
        tokens,
        call,
        first,
        last: spans.last().unwrap_or(first),
    })
}

/// Reads an expression, and gives its index in `known`. Those that read alike share one.
pub fn intern(input: ParseStream, role: Role, known: &mut Vec<Callback>) -> Result<usize> {
    let new = read(input, role)?;
    let text = new.tokens.to_string();
    let earlier = known.iter().position(|it| it.tokens.to_string() == text);
    Ok(earlier.unwrap_or_else(|| {
        known.push(new);
        known.len() - 1
    }))
}

/// How `expr` is called, or why it cannot be.
fn call(expr: &Expr, role: Role) -> std::result::Result<Call, &'static str> {
    const NO_CONDITION: &str = "`when` takes a function of one argument, the extras\n\
                                help: write `when = |extras| ..`";
    let arguments = 1 + usize::from(role == Role::CallbackWithGroups);
    match (expr, role) {
        (Expr::Closure(closure), _) if closure.inputs.len() == arguments => {
            let is_shared = takes_shared_reference(closure);
            Ok(if is_shared {
                Call::Shared
            } else {
                Call::Inferred
            })
        }
        (Expr::Closure(_) | Expr::Lit(_) | Expr::Binary(_) | Expr::Unary(_), Role::Condition) => {
            Err(NO_CONDITION)
        }
        (Expr::Closure(_), Role::CallbackWithGroups) => Err(
            "this callback takes two arguments, the lexer and a tuple of the groups\n\
             help: write `|lex, (first, second)| ..`, or `|lex, (only,)| ..`",
        ),
        (Expr::Closure(_), _) => {
            Err("a callback takes one argument, the lexer\nhelp: write `|lex| ..` or `|_| ..`")
        }
        (Expr::Assign(_), Role::Error) => Err("expected the error, before any option"),
        (_, Role::Error) => Ok(Call::Never),
        (Expr::Lit(_), _) => Err("a literal is not a callback\n\
             help: give each pattern an attribute of its own, and name an option, \
             as in `priority = 3`"),
        (Expr::Path(_) | Expr::Call(_) | Expr::MethodCall(_) | Expr::Index(_), _) => {
            Ok(Call::Direct)
        }
        _ => Ok(Call::Inferred),
    }
}

fn takes_shared_reference(closure: &ExprClosure) -> bool {
    let Some(Pat::Type(argument)) = closure.inputs.first() else {
        return false;
    };
    let mut ty = &*argument.ty;
    while let Type::Group(group) = ty {
        ty = &group.elem;
    }
    matches!(ty, Type::Reference(reference) if reference.mutability.is_none())
}

/// An expression without parentheses, nor the invisible group around a `$c:expr`.
fn ungrouped(mut expr: &Expr) -> &Expr {
    loop {
        expr = match expr {
            Expr::Group(group) => &group.expr,
            Expr::Paren(paren) => &paren.expr,
            _ => return expr,
        };
    }
}

//! Searches and rewrites the user's types and expressions as tokens.
//!
//! Tokens reach inside macro calls, and spare every build syn's visitors.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Expr, Lifetime, Type, Visibility};

/// An identifier or a lifetime, by its name without the apostrophe.
#[derive(Clone, Copy)]
pub enum Name<'a> {
    Ident(&'a Ident),
    Lifetime(&'a Ident),
}

/// Whether any name in `tokens` passes `test`.
pub fn any_name(tokens: TokenStream, test: &impl Fn(Name) -> bool) -> bool {
    let mut in_lifetime = false;
    tokens.into_iter().any(|token| {
        let found = match &token {
            TokenTree::Group(group) => any_name(group.stream(), test),
            TokenTree::Ident(ident) if in_lifetime => test(Name::Lifetime(ident)),
            TokenTree::Ident(ident) => test(Name::Ident(ident)),
            _ => false,
        };
        in_lifetime = is_punct(&token, "'");
        found
    })
}

pub fn mentions_lifetime(tokens: impl ToTokens, lifetime: &Lifetime) -> bool {
    let test = |name: Name| matches!(name, Name::Lifetime(ident) if *ident == lifetime.ident);
    any_name(tokens.into_token_stream(), &test)
}

/// Replaces each name for which `replacement` gives tokens. A lifetime keeps its apostrophe.
pub fn replace_names(
    tokens: TokenStream,
    replacement: &impl Fn(Name) -> Option<TokenStream>,
) -> TokenStream {
    let mut output: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let in_lifetime = output.last().is_some_and(|last| is_punct(last, "'"));
        let replaced = match &token {
            TokenTree::Group(group) => {
                Some(regroup(group, replace_names(group.stream(), replacement)).into())
            }
            TokenTree::Ident(ident) if in_lifetime => replacement(Name::Lifetime(ident)),
            TokenTree::Ident(ident) => replacement(Name::Ident(ident)),
            _ => None,
        };
        match replaced {
            Some(tokens) => output.extend(tokens),
            None => output.push(token),
        }
    }
    output.into_iter().collect()
}

/// Replaces each lifetime whose name passes `test`.
pub fn replace_lifetimes(
    tokens: TokenStream,
    test: impl Fn(&Ident) -> bool,
    lifetime: &Lifetime,
) -> TokenStream {
    replace_names(tokens, &|name| match name {
        Name::Lifetime(ident) if test(ident) => Some(lifetime.ident.to_token_stream()),
        _ => None,
    })
}

/// Gives `lifetime` to each reference in a type that has none.
pub fn fill_references(tokens: TokenStream, lifetime: &Lifetime) -> TokenStream {
    let mut output = TokenStream::new();
    let mut after_ampersand = false;
    for token in tokens {
        if after_ampersand && !starts_lifetime(&token) {
            lifetime.to_tokens(&mut output);
        }
        after_ampersand = is_punct(&token, "&");
        match &token {
            TokenTree::Group(group) => regroup(group, fill_references(group.stream(), lifetime)),
            _ => token,
        }
        .to_tokens(&mut output);
    }
    output
}

fn starts_lifetime(token: &TokenTree) -> bool {
    match token {
        // A `$lifetime` of `macro_rules!` may come in a group.
        TokenTree::Group(group) => syn::parse2::<Lifetime>(group.stream()).is_ok(),
        _ => is_punct(token, "'"),
    }
}

/// Puts in parentheses each `$x` of `macro_rules!` that its neighbours would tear apart. The
/// compiler ignores the invisible groups in a derive's output, so `$x * 3` could become `1 + 2 * 3`.
pub fn with_visible_groups(tokens: TokenStream) -> TokenStream {
    if !has_invisible_group(tokens.clone()) {
        return tokens;
    }
    let tokens: Vec<_> = tokens.into_iter().collect();
    let visible = |(index, token): (usize, &TokenTree)| {
        let TokenTree::Group(group) = token else {
            return token.clone();
        };
        let inside = with_visible_groups(group.stream());
        let (before, after) = (tokens[..index].last(), tokens.get(index + 1));
        if group.delimiter() != Delimiter::None || !comes_apart(before, group.stream(), after) {
            return regroup(group, inside);
        }
        let mut parentheses = Group::new(Delimiter::Parenthesis, inside);
        // Where they were not needed after all, no lint blames the user.
        parentheses.set_span(generated_at(group.span()));
        parentheses.into()
    };
    tokens.iter().enumerate().map(visible).collect()
}

fn has_invisible_group(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| {
        matches!(token, TokenTree::Group(group)
            if group.delimiter() == Delimiter::None || has_invisible_group(group.stream()))
    })
}

/// Parentheses cannot stand everywhere, as in the pattern `$low..=9` or in `concat!($x)`.
fn comes_apart(before: Option<&TokenTree>, inside: TokenStream, after: Option<&TokenTree>) -> bool {
    let is_edge = |token: Option<&TokenTree>| token.is_none_or(|it| is_punct(it, ",;"));
    if is_edge(before) && is_edge(after) {
        return false;
    }
    let after_cast = matches!(before, Some(TokenTree::Ident(ident)) if ident == "as");
    if after_cast || matches!(syn::parse2(inside.clone()), Ok(Type::TraitObject(_))) {
        return true;
    }
    let before_postfix = match after {
        Some(TokenTree::Group(group)) => group.delimiter() != Delimiter::Brace,
        Some(TokenTree::Punct(dot)) if dot.as_char() == '.' => dot.spacing() == Spacing::Alone,
        other => other.is_some_and(|token| is_punct(token, "?")),
    };
    match syn::parse2(inside) {
        Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Range(_) | Expr::Assign(_)) => true,
        Ok(Expr::Closure(_) | Expr::Struct(_) | Expr::Return(_) | Expr::Break(_)) => true,
        Ok(Expr::Unary(_) | Expr::Reference(_) | Expr::Field(_)) => before_postfix,
        // At the start of a statement, its brace would end it.
        Ok(Expr::Block(_) | Expr::If(_) | Expr::Match(_) | Expr::Loop(_) | Expr::Unsafe(_)) => {
            is_edge(before) && after.is_some_and(|it| is_punct(it, "+-*/%^&|<>=!"))
        }
        _ => false,
    }
}

fn regroup(original: &Group, inside: TokenStream) -> TokenTree {
    let mut group = Group::new(original.delimiter(), inside);
    group.set_span(original.span());
    group.into()
}

fn is_punct(token: &TokenTree, characters: &str) -> bool {
    matches!(token, TokenTree::Punct(punct) if characters.contains(punct.as_char()))
}

/// A span for generated code: errors in it point at `place`, its locals are apart from the
/// user's, and lints know that a macro wrote it.
pub fn generated_at(place: Span) -> Span {
    Span::mixed_site().located_at(place)
}

/// `written`, for a generated item. Under a `pub` from the user's own `macro_rules!`, lints would
/// take the item for the user's, and warn if it is unused.
pub fn generated_visibility(written: &Visibility) -> TokenStream {
    let mut tokens: Vec<TokenTree> = written.to_token_stream().into_iter().collect();
    if let Some(keyword) = tokens.first_mut() {
        keyword.set_span(Span::call_site());
    }
    tokens.into_iter().collect()
}

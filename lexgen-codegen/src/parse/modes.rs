//! Reads what declares modes, and what names them.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, Result, Token, token};

use super::list::{self, Arguments, Usage};
use crate::ast::{INITIAL_MODE, Options, plain_name};
use crate::errors::{Errors, unknown};

pub const MODE: Usage = ("mode", "`mode = Text`, `mode(Initial, Text)` or `mode(*)`");

/// Reads `(A, B: A)`, and adds each heir and its parent to `heirs`. It takes every name in a
/// faulty list too, so that their uses add no error.
pub fn declare(
    input: ParseStream,
    modes: &mut Vec<Ident>,
    heirs: &mut Vec<(Ident, Ident)>,
    errors: &mut Errors,
) -> Result<()> {
    if modes.is_empty() {
        modes.push(Ident::new(INITIAL_MODE, Span::call_site()));
    }
    let arguments: Arguments = input.parse()?;
    let list = arguments.parse(|input| input.parse_terminated(declaration, Token![,]));
    let is_new = |mode: &Ident, modes: &[Ident]| {
        let name = plain_name(mode);
        modes.iter().all(|earlier| plain_name(earlier) != name)
    };
    if list.is_err() {
        let as_name = |token: TokenTree| syn::parse2::<Ident>(token.into()).ok();
        for mode in arguments
            .parse(TokenStream::parse)?
            .into_iter()
            .filter_map(as_name)
        {
            modes.extend(is_new(&mode, modes).then_some(mode));
        }
    }
    for (mode, parent) in list? {
        let name = plain_name(&mode);
        if is_new(&mode, modes) {
            modes.push(mode.clone());
        } else if name != INITIAL_MODE || heirs.iter().any(|(heir, _)| *heir == mode) {
            let message = format!("the mode `{name}` is declared twice\nhelp: keep one");
            errors.at(mode.span(), message);
            continue;
        } else if parent.is_none() {
            let message = "every lexer has the mode `Initial`\nhelp: list only the other modes";
            errors.at(mode.span(), message);
        }
        heirs.extend(parent.map(|parent| (mode, parent)));
    }
    Ok(())
}

fn declaration(input: ParseStream) -> Result<(Ident, Option<Ident>)> {
    let mode = input.parse()?;
    if input.parse::<Option<Token![:]>>()?.is_none() {
        return Ok((mode, None));
    }
    let parent = input.parse()?;
    if input.peek(Token![+]) {
        return Err(input.error(
            "a mode inherits from one other\n\
             help: chain them, as in `modes(A, B: A, C: B)`, or give a rule `mode(A, B)`",
        ));
    }
    Ok((mode, Some(parent)))
}

/// Fills in `options.parents`, once all modes are declared.
pub fn inherit(options: &mut Options, heirs: &[(Ident, Ident)], errors: &mut Errors) {
    if options.any_faulty(&["modes"]) {
        return;
    }
    for (heir, parent) in heirs {
        let link = index(options, heir).and_then(|heir| Ok((heir, index(options, parent)?)));
        match link.map(|link| (link, circle(options, &options.parents, link))) {
            Ok((link, None)) => options.parents.push(link),
            Ok((_, Some(circle))) => {
                let help = "put the rules that they share in one mode, and let the others inherit";
                let message = format!("modes inherit in a circle: {circle}\nhelp: {help}");
                errors.at(parent.span(), message);
            }
            Err(error) => errors.push(error),
        }
    }
}

/// The circle that `new` would close among `links`, each of which leads from a mode to the next.
pub fn circle(options: &Options, links: &[(usize, usize)], new: (usize, usize)) -> Option<String> {
    let (first, mut mode) = new;
    let mut shown = format!("`{}` to `{}`", options.modes[first], options.modes[mode]);
    while mode != first {
        mode = links.iter().find(|(from, _)| *from == mode)?.1;
        shown += &format!(" to `{}`", options.modes[mode]);
    }
    Some(shown)
}

/// Reads `= A`, `(A, B)` or `(*)`, which gives an empty list.
pub fn list(input: ParseStream, span: Span, options: &Options) -> Result<Vec<usize>> {
    if !input.peek(token::Paren) {
        return Ok(vec![assigned(input, options)?]);
    }
    let arguments: Arguments = input.fork().parse()?;
    if arguments.parse(<Token![*]>::parse).is_ok() {
        return input.parse::<Arguments>().map(|_| Vec::new());
    }
    let mut modes = Vec::new();
    for name in list::names(input)? {
        let mode = index(options, &name)?;
        modes.extend((!modes.contains(&mode)).then_some(mode));
    }
    if modes.is_empty() {
        return Err(Error::new(span, "a rule is active in at least one mode"));
    }
    Ok(modes)
}

/// Reads `= A`.
pub fn assigned(input: ParseStream, options: &Options) -> Result<usize> {
    let name: Ident = list::assigned(input)?;
    if input.peek(Token![::]) {
        let message = "a mode goes by its name alone, with no path";
        return Err(Error::new(name.span(), message));
    }
    index(options, &name)
}

fn index(options: &Options, ident: &Ident) -> Result<usize> {
    let name = plain_name(ident);
    let modes = options.mode_names();
    let message = match modes.iter().position(|mode| *mode == name) {
        Some(index) if options.has_modes() => return Ok(index),
        // The fault in `modes(..)` is reported, and nothing is built from this.
        _ if options.any_faulty(&["modes"]) => return Ok(0),
        _ if !options.has_modes() => undeclared(&format!("the mode `{name}`")),
        _ => {
            let known: Vec<_> = modes.iter().map(String::as_str).collect();
            unknown("mode", &name, &known)
        }
    };
    Err(Error::new(ident.span(), message))
}

/// The message for `what`, on an enum without modes.
pub fn undeclared(what: &str) -> String {
    format!(
        "{what} is used, but this enum declares no modes\n\
         help: list them on the enum, in `#[lexer(modes(..))]`"
    )
}

//! What the attributes say. Each node keeps its syntax, so that errors point at the user's text.

use std::fmt::Display;

pub use lexgen_core::internal::format::{Change, Recover};
use lexgen_core::internal::pattern::{Case, Text};
use lexgen_core::internal::{ByMode, Guard, Ties};
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::{Attribute, DeriveInput, Error, Fields, Ident, Lifetime, Lit, LitStr, Path, Type};

/// The mode that every lexer has and starts in.
pub const INITIAL_MODE: &str = "Initial";

pub struct Lexer<'a> {
    pub input: &'a DeriveInput,
    pub options: Options,
    pub variants: Vec<Variant<'a>>,
    /// The enum's rules, then the variants', each in the order written.
    pub rules: Vec<Rule<'a>>,
    /// Indices into `variants`.
    pub fallbacks: ByMode<usize>,
    /// Indices into `variants`.
    pub eofs: ByMode<usize>,
    /// Each `fail(eof, ..)`, as an index into `named_errors`.
    pub eof_errors: ByMode<usize>,
    /// Each mode that has an `otherwise`, and its change.
    pub otherwise: Vec<(usize, Change)>,
    pub layout: Option<Layout>,
    /// The distinct values of `fail`, `unclosed` and `mismatch`.
    pub named_errors: Vec<Callback>,
    /// The distinct functions of `when`.
    pub conditions: Vec<Callback>,
}

impl Lexer<'_> {
    /// The variant's name, or the word that declares such a rule on the enum.
    pub fn name_of(&self, purpose: Purpose) -> String {
        match purpose {
            Purpose::Token(variant) => plain_name(self.variants[variant].ident),
            Purpose::Skip => "skip".to_owned(),
            Purpose::More => "more".to_owned(),
            Purpose::Fail(_) => "fail".to_owned(),
        }
    }

    /// What a rule belongs to, as messages name it.
    pub fn owner(&self, purpose: Purpose) -> String {
        let noun = purpose.variant().map_or("", |_| "variant ");
        format!("{noun}`{}`", self.name_of(purpose))
    }

    /// The text of each rule and subpattern, with its quotes.
    pub fn patterns(&self) -> Vec<String> {
        let subpatterns = self.options.subpatterns.iter().flat_map(|(_, text)| text);
        let texts = self.rules.iter().map(|rule| &rule.text).chain(subpatterns);
        texts.map(Literal::written).collect()
    }
}

/// The options on the enum that name no mode and no variant.
#[derive(Default)]
pub struct Options {
    /// The pattern is `None` if it could not be read.
    pub subpatterns: Vec<(Ident, Option<Literal>)>,
    pub extras: Option<Type>,
    pub error: Option<Type>,
    pub error_callback: Option<Callback>,
    /// Whether the source is `[u8]`, not `str`.
    pub bytes: bool,
    pub runtime: Option<Path>,
    pub lifetime: SourceLifetime,
    /// Each `type P = Type`.
    pub fixed_types: Vec<(Ident, Type)>,
    pub ties: Ties,
    pub allow_unreachable: bool,
    pub recover: Recover,
    /// `Initial`, then the declared modes. Empty on an enum without `modes(..)`.
    pub modes: Vec<Ident>,
    /// Each mode that inherits, and its parent. They form no circle.
    pub parents: Vec<(usize, usize)>,
    pub max_depth: Option<(usize, Span)>,
    pub ignore: Option<Case>,
    pub display: bool,
    pub kind: Option<Ident>,
    pub table: bool,
    pub export_dir: Option<LitStr>,
    /// The options that could not be read. Checks that depend on one are left out.
    pub faulty: Vec<&'static str>,
}

impl Options {
    pub fn has_modes(&self) -> bool {
        !self.modes.is_empty()
    }

    /// In doubt, patterns are read for bytes, where more of them are valid.
    pub fn utf8(&self) -> bool {
        !self.bytes && !self.any_faulty(&["utf8", "source"])
    }

    pub fn any_faulty(&self, names: &[&str]) -> bool {
        self.faulty.iter().any(|name| names.contains(name))
    }

    pub fn mode_names(&self) -> Vec<String> {
        if self.has_modes() {
            self.modes.iter().map(plain_name).collect()
        } else {
            vec![INITIAL_MODE.to_owned()]
        }
    }
}

#[derive(Default)]
pub enum SourceLifetime {
    /// The enum's one lifetime, if it has one.
    #[default]
    Implicit,
    Named(Lifetime),
    /// None of the enum's.
    Separate,
}

pub struct Variant<'a> {
    pub ident: &'a Ident,
    pub fields: &'a Fields,
    pub attributes: &'a [Attribute],
    pub is_trivia: bool,
}

/// The offside rule. Its variants are indices into [`Lexer::variants`].
pub struct Layout {
    pub newline: usize,
    pub indent: usize,
    pub dedent: usize,
    pub blank: Option<usize>,
    pub brackets: Vec<(usize, usize)>,
    /// An index into [`Lexer::named_errors`].
    pub mismatch: Option<usize>,
    pub tab: usize,
}

/// What a rule's match is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Purpose {
    /// An index into [`Lexer::variants`].
    Token(usize),
    Skip,
    More,
    /// An index into [`Lexer::named_errors`].
    Fail(usize),
}

impl Purpose {
    pub fn variant(self) -> Option<usize> {
        match self {
            Purpose::Token(variant) => Some(variant),
            _ => None,
        }
    }
}

pub struct Rule<'a> {
    pub purpose: Purpose,
    /// `None` for a rule on the enum, which may share its attribute with others.
    pub attribute: Option<&'a Attribute>,
    pub kind: RuleKind,
    /// The literal, the pattern or the opener.
    pub text: Literal,
    pub options: RuleOptions,
    /// Whether an option was wrong. The pattern is still checked, but competes with no other.
    pub faulty: bool,
}

impl Rule<'_> {
    pub fn error(&self, message: impl Display) -> Error {
        match self.attribute {
            Some(attribute) => Error::new_spanned(attribute, message),
            None => Error::new(self.text.span(), message),
        }
    }
}

pub enum RuleKind {
    Token,
    Regex,
    Captures,
    Nested { close: Literal },
}

#[derive(Default)]
pub struct RuleOptions {
    pub callback: Option<Callback>,
    pub priority: Option<u64>,
    pub ignore: Option<Case>,
    pub until: Option<Literal>,
    /// An index into [`Lexer::named_errors`].
    pub unclosed: Option<usize>,
    /// Its `when` is an index into [`Lexer::conditions`].
    pub guard: Guard,
    /// Indices into [`Options::modes`]; empty for `mode(*)`.
    pub modes: Option<Vec<usize>>,
    pub mode_change: Option<Change>,
    pub allow_unreachable: bool,
}

/// A function or a value of the user's.
pub struct Callback {
    pub tokens: TokenStream,
    pub call: Call,
    /// The spans of the first and the last token.
    pub first: Span,
    pub last: Span,
}

impl Callback {
    /// Whether it is the path `skip` or `lexgen::skip`.
    pub fn is_skip(&self) -> bool {
        self.is_path("skip") || self.is_path("lexgen::skip")
    }

    pub fn is_path(&self, path: &str) -> bool {
        let written = self.tokens.to_string().replace(' ', "");
        written.trim_start_matches("::") == path
    }
}

/// How a callback gets the lexer.
pub enum Call {
    /// It has a type of its own, and a direct call lets the lexer coerce to `&Lexer`.
    Direct,
    /// It is a closure that takes `&Lexer`.
    Shared,
    /// The compiler is told that it takes `&mut Lexer`.
    Inferred,
    /// It is an error's value, and is not called.
    Never,
}

/// A string, byte string, char or byte.
pub struct Literal {
    pub syntax: Lit,
    pub value: Value,
}

pub enum Value {
    Str(String),
    Bytes(Vec<u8>),
}

impl Literal {
    pub fn span(&self) -> Span {
        self.syntax.span()
    }

    pub fn text(&self) -> Text<'_> {
        match &self.value {
            Value::Str(text) => Text::Str(text),
            Value::Bytes(bytes) => Text::Bytes(bytes),
        }
    }

    pub fn bytes(&self) -> &[u8] {
        match &self.value {
            Value::Str(text) => text.as_bytes(),
            Value::Bytes(bytes) => bytes,
        }
    }

    /// As it stands in the source, with its quotes.
    pub fn written(&self) -> String {
        match &self.syntax {
            Lit::Str(string) => string.token().to_string(),
            other => other.to_token_stream().to_string(),
        }
    }
}

/// An identifier without its `r#`.
pub fn plain_name(ident: &Ident) -> String {
    let name = ident.to_string();
    match name.strip_prefix("r#") {
        Some(plain) => plain.to_owned(),
        None => name,
    }
}

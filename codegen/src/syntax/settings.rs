//! `#[grammar(…)]`.
//!
//! A new setting needs a field in [`Settings`], its key in `KEYS`, an arm in `Settings::set`, and a
//! row in docs/reference.md. One for the whole grammar also goes in `START_KEYS`, and later stages
//! read it from `scope.start().settings`. The linker carries source text, so it needs no change.

use super::symbol::{Literal, path_text};
use super::{choice, each_setting, once, value};
use crate::diagnostics::Diagnostics;
use parsewright_grammar::{Associativity, Forking};
use parsewright_lr::Algorithm;
use proc_macro2::{Ident, Span};
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Attribute, Token, parenthesized};

#[derive(Default)]
pub struct Settings {
    /// The lexer. It makes the definition a start symbol.
    pub tokens: Option<syn::Path>,
    /// The lexer of a definition whose code is compiled where it is written.
    pub lexer: Option<syn::Path>,
    pub context: Option<syn::Type>,
    pub algorithm: Option<Algorithm>,
    pub code: Option<ParserForm>,
    /// Settle what precedence leaves as yacc does, instead of refusing it.
    pub yacc_defaults: bool,
    pub inline: Option<Span>,
    /// `fork` or `prefer`, for all its rules.
    pub mark: Option<Mark>,
    /// What messages call the symbol.
    pub display: Option<syn::LitStr>,
    /// The levels of its precedence scale, loosest first.
    pub levels: Vec<Level>,
    /// Whether a `#[grammar_module]` has marked it.
    pub in_module: bool,
    /// Whether other crates may use it.
    pub export: Option<Span>,
}

/// `fork` or `prefer`.
#[derive(Clone, Copy)]
pub struct Mark {
    pub forking: Forking,
    pub span: Span,
}

impl Mark {
    /// Fills `slot` with the mark that `key` spells.
    pub fn set(slot: &mut Option<Self>, key: &Ident) -> syn::Result<()> {
        let forking = match key == "prefer" {
            true => Forking::Prefer,
            false => Forking::Fork,
        };
        let span = key.span();
        if slot.is_some_and(|earlier| earlier.forking != forking) {
            let message = "`prefer` forks too\nhelp: remove `fork`";
            return Err(syn::Error::new(span, message));
        }
        once(slot, key, Self { forking, span })
    }
}

/// One `left(…)`, `right(…)` or `nonassoc(…)`.
pub struct Level {
    pub associativity: Associativity,
    pub members: Vec<Rank>,
}

/// The form of parser that `code = …` asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ParserForm {
    Direct,
    /// Direct code in which no state is inlined.
    Compact,
    Tables,
}

/// What a precedence scale ranks: a token, or a name that only `prec` uses.
#[derive(Clone)]
pub enum Rank {
    Literal(Literal),
    Name(syn::Path),
}

impl Rank {
    pub fn span(&self) -> Span {
        match self {
            Self::Literal(literal) => literal.span,
            Self::Name(path) => path.span(),
        }
    }

    pub fn spelling(&self) -> String {
        match self {
            Self::Literal(literal) => literal.spelling(),
            Self::Name(path) => path_text(path),
        }
    }
}

impl Parse for Rank {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if input.peek(syn::Lit) {
            input.parse().map(Self::Literal)
        } else {
            syn::Path::parse_mod_style(input).map(Self::Name)
        }
    }
}

const KEYS: &[&str] = &[
    "tokens",
    "lexer",
    "context",
    "algorithm",
    "code",
    "yacc_defaults",
    "inline",
    "display",
    "export",
    "fork",
    "prefer",
    "left",
    "right",
    "nonassoc",
];

/// The keys that apply to a whole grammar, and so are refused without `tokens = …` beside them.
const START_KEYS: &[&str] = &["context", "algorithm", "code", "yacc_defaults"];

const ALGORITHMS: &[(&str, Algorithm)] = &[
    ("slr", Algorithm::Slr),
    ("lalr", Algorithm::Lalr),
    ("ielr", Algorithm::Ielr),
    ("lr1", Algorithm::Lr1),
];

const FORMS: &[(&str, ParserForm)] = &[
    ("direct", ParserForm::Direct),
    ("compact", ParserForm::Compact),
    ("tables", ParserForm::Tables),
];

impl Settings {
    pub fn read(attributes: &[Attribute], diagnostics: &mut Diagnostics) -> Self {
        let mut settings = Self::default();
        let mut for_start = Vec::new();
        for attribute in attributes
            .iter()
            .filter(|attribute| attribute.path().is_ident("grammar"))
        {
            if attribute
                .meta
                .require_list()
                .is_ok_and(|list| list.tokens.to_string() == crate::module::MARK)
            {
                settings.in_module = true;
                continue;
            }
            each_setting(attribute, KEYS, diagnostics, |key, input| {
                if START_KEYS.iter().any(|name| key == name) {
                    for_start.push(key.clone());
                }
                settings.set(key, input)
            });
        }
        if let (Some(display), Some(_)) = (&settings.display, settings.inline) {
            let message = "an inline symbol is written out, so no message can name it\nhelp: remove `inline` or `display`";
            diagnostics.over(display, message);
        }
        if settings.tokens.is_none() {
            for key in for_start {
                if key == "context" && settings.lexer.is_some() {
                    continue;
                }
                let message = format!(
                    "`{key}` is a setting of a start symbol\n\
                     help: move it beside `tokens = …`; it applies to the whole grammar"
                );
                diagnostics.at(key.span(), message);
            }
        }
        settings
    }

    fn set(&mut self, key: &Ident, input: ParseStream) -> syn::Result<()> {
        let associativity = match key.to_string().as_str() {
            "tokens" => return once(&mut self.tokens, key, lexer_path(input)?),
            "lexer" => return once(&mut self.lexer, key, lexer_path(input)?),
            "context" => return once(&mut self.context, key, value(input)?),
            "algorithm" => return once(&mut self.algorithm, key, choice(input, ALGORITHMS)?),
            "code" => return once(&mut self.code, key, choice(input, FORMS)?),
            "yacc_defaults" => {
                let mut earlier = std::mem::replace(&mut self.yacc_defaults, true).then_some(());
                return once(&mut earlier, key, ());
            }
            "inline" => return once(&mut self.inline, key, key.span()),
            // A module may repeat it.
            "export" => {
                self.export = Some(key.span());
                return Ok(());
            }
            "display" => return once(&mut self.display, key, value(input)?),
            "fork" | "prefer" => return Mark::set(&mut self.mark, key),
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            "nonassoc" => Associativity::Nonassociative,
            other => unreachable!("`{other}` is in `KEYS`, but has no arm"),
        };
        let content;
        parenthesized!(content in input);
        let ranks = content.parse_terminated(Rank::parse, Token![,])?;
        self.levels.push(Level {
            associativity,
            members: ranks.into_iter().collect(),
        });
        Ok(())
    }
}

/// `= Token`, forgiving `= Token<'src>`.
fn lexer_path(input: ParseStream) -> syn::Result<syn::Path> {
    let mut path: syn::Path = value(input)?;
    for segment in &mut path.segments {
        segment.arguments = syn::PathArguments::None;
    }
    Ok(path)
}

//! The input of `lexer!`.

mod entry;
mod implied;
mod layout;
mod pattern;
mod read;

pub use implied::Implied;
pub use layout::Role;
pub use pattern::Pattern;

use super::symbol::Literal;
use parsewright_support::{IdVec, id};
use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, LitStr};

id! {
    /// A rule of a [`Lexer`].
    pub struct RuleId;
    /// A mode of a [`Lexer`].
    pub struct ModeId;
}

impl ModeId {
    /// The mode of the entries that are in no `mode` block, in which scanning begins.
    pub const MAIN: Self = Self::new(0);
}

pub struct Lexer {
    /// The attributes that are not ours.
    pub attributes: Vec<Attribute>,
    pub visibility: syn::Visibility,
    pub name: Ident,
    pub lifetime: Option<syn::Lifetime>,
    /// Whether the input is `[u8]`, and not `str`.
    pub bytes: bool,
    pub state: Option<syn::Type>,
    pub backend: Backend,
    /// Whether other crates may use it.
    pub export: Option<proc_macro2::Span>,
    /// For an enum that derives `GrammarTokens`, and so has no rules: the fields of each variant.
    pub external: Option<Vec<Vec<proc_macro2::TokenTree>>>,
    /// The distance between tab stops, and where it was written.
    pub tab_width: Option<(u32, Span)>,
    /// The name of the enum of modes, if callbacks may change the mode.
    pub mode_type: Option<Ident>,
    /// The type of its pass over the tokens.
    pub pass: Option<syn::Type>,
    pub stream: Option<Stream>,
    /// [`terminal`](crate::lexer::numbering::terminal) gives the terminal of each.
    pub variants: Vec<Variant>,
    pub rules: IdVec<RuleId, Rule>,
    pub modes: IdVec<ModeId, Ident>,
    pub implied: Option<Implied>,
    /// `let name = regex("…");`
    pub subpatterns: Vec<(Ident, LitStr)>,
}

/// `#[lexer(stream)]`.
pub struct Stream {
    pub span: Span,
    /// A constant expression.
    pub buffer_limit: TokenStream,
}

/// `#[lexer(code = …)]`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Backend {
    Direct,
    /// Direct code without SIMD.
    Portable,
    Tables,
}

pub struct Variant {
    pub name: Ident,
    pub attributes: Vec<Attribute>,
    /// The type of its value.
    pub payload: Option<syn::Type>,
    pub payload_attributes: Vec<Attribute>,
    /// The literals by which a grammar may name it.
    pub spellings: Vec<Literal>,
    /// What messages call it.
    pub display: Option<LitStr>,
    /// Its value when a repair inserts it.
    pub missing: Option<TokenStream>,
    /// Its discriminant in the enum, which has no bearing on its terminal.
    pub discriminant: Option<TokenStream>,
    pub role: Option<Role>,
}

/// An entry that has patterns.
pub struct Rule {
    /// `None` for skipped text.
    pub variant: Option<usize>,
    /// The variant's name as this entry has it.
    pub name: Option<Ident>,
    /// The entry's attributes that bear on warnings. Skipped text has no variant to keep them.
    pub lints: Vec<Attribute>,
    pub modes: Vec<ModeId>,
    pub patterns: Vec<Pattern>,
    pub callback: Option<Callback>,
    pub change: Option<ModeChange>,
    /// Whether it matches only where the parser can take its token.
    pub is_contextual: bool,
}

pub struct Callback {
    pub code: TokenStream,
    /// Whether it takes the lexer as well as the text.
    pub sees_lexer: bool,
}

pub enum ModeChange {
    Push(Ident),
    Switch(Ident),
    Pop,
}

impl ModeChange {
    /// The name of the mode that it enters.
    pub fn target(&self) -> Option<&Ident> {
        match self {
            Self::Push(name) | Self::Switch(name) => Some(name),
            Self::Pop => None,
        }
    }
}

impl Lexer {
    pub fn mode(&self, name: &Ident) -> Option<ModeId> {
        self.modes.ids().find(|&mode| self.modes[mode] == *name)
    }

    /// As [`mode`](Self::mode), for going on once an unknown name has been reported.
    pub fn mode_or_main(&self, name: &Ident) -> ModeId {
        self.mode(name).unwrap_or(ModeId::MAIN)
    }

    pub fn has_contextual(&self) -> bool {
        self.rules.iter().any(|rule| rule.is_contextual)
    }

    /// What a compile error calls `rule`.
    pub fn describe(&self, rule: &Rule) -> String {
        match rule.variant {
            Some(variant) => format!("`{}`", self.variants[variant].name),
            None => "a skipped rule".to_owned(),
        }
    }

    /// The rules that give `variant`.
    pub fn rules_of(&self, variant: usize) -> impl Iterator<Item = &Rule> {
        self.rules
            .iter()
            .filter(move |rule| rule.variant == Some(variant))
    }

    /// The variant's name as a rule spells it.
    pub fn spelling(&self, index: usize) -> String {
        let variant = &self.variants[index];
        match variant.spellings.first() {
            None => variant.name.to_string(),
            Some(literal) if self.spelled(literal).count() == 1 => literal.spelling(),
            Some(_) => format!("{}::{}", self.name, variant.name),
        }
    }

    /// The variants that `literal` spells: more than one only in different modes.
    pub fn spelled(&self, literal: &Literal) -> impl Iterator<Item = usize> {
        (0..self.variants.len()).filter(|&index| {
            self.variants[index]
                .spellings
                .iter()
                .any(|other| other.bytes == literal.bytes)
        })
    }
}

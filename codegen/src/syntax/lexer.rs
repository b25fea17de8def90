//! The input of `lexer!`.

use super::symbol::Literal;
use super::{choice, comma, each_item, each_setting, expression, once, peek_word, value};
use crate::diagnostics::Diagnostics;
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, LitStr, Token, braced, parenthesized, token};

pub struct Lexer {
    /// The attributes that are not ours.
    pub attributes: Vec<Attribute>,
    pub visibility: syn::Visibility,
    pub name: Ident,
    pub lifetime: Option<syn::Lifetime>,
    pub bytes: bool,
    pub state: Option<syn::Type>,
    pub code: Code,
    /// Variant `i` is terminal `i + 1`.
    pub variants: Vec<Variant>,
    pub rules: Vec<Rule>,
    /// `Main` comes first.
    pub modes: Vec<Ident>,
    /// `let name = regex("…");`
    pub subpatterns: Vec<(Ident, LitStr)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Code {
    Direct,
    Portable,
    Tables,
}

pub struct Variant {
    pub name: Ident,
    pub attributes: Vec<Attribute>,
    pub payload: Option<syn::Type>,
    pub payload_attributes: Vec<Attribute>,
    pub spellings: Vec<Literal>,
    pub display: Option<LitStr>,
    pub missing: Option<TokenStream>,
}

pub struct Rule {
    /// `None` for skipped text.
    pub variant: Option<usize>,
    pub modes: Vec<usize>,
    pub patterns: Vec<Pattern>,
    pub callback: Option<Callback>,
    pub transition: Option<Transition>,
}

pub enum Pattern {
    Literal(Literal),
    Caseless(LitStr),
    Regex(LitStr),
}

pub struct Callback {
    pub code: TokenStream,
    /// Whether it takes the lexer as well as the text.
    pub sees_lexer: bool,
}

pub enum Transition {
    Push(Ident),
    Switch(Ident),
    Pop,
}

impl Pattern {
    pub fn span(&self) -> Span {
        match self {
            Self::Literal(literal) => literal.span,
            Self::Caseless(text) | Self::Regex(text) => text.span(),
        }
    }

    fn literal(&self) -> Option<Literal> {
        match self {
            Self::Literal(literal) => Some(literal.clone()),
            Self::Caseless(text) => Some(Literal {
                bytes: text.value().into_bytes(),
                span: text.span(),
            }),
            Self::Regex(_) => None,
        }
    }
}

impl Parse for Pattern {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if input.peek(syn::Lit) {
            return input.parse().map(Self::Literal);
        }
        if !(peek_word(input, "regex") || peek_word(input, "caseless")) {
            return Err(input
                .error("expected a pattern: `\"text\"`, `caseless(\"text\")` or `regex(\"…\")`"));
        }
        let keyword: Ident = input.parse()?;
        let content;
        parenthesized!(content in input);
        let text = content.parse()?;
        comma(&content)?;
        if !content.is_empty() {
            return Err(content.error(format!("`{keyword}` takes one string")));
        }
        Ok(if keyword == "regex" {
            Self::Regex(text)
        } else {
            Self::Caseless(text)
        })
    }
}

/// `#[token(…)]`.
#[derive(Default)]
struct TokenSettings {
    display: Option<LitStr>,
    missing: Option<TokenStream>,
    transition: Option<Transition>,
}

impl TokenSettings {
    fn take(attributes: &mut Vec<Attribute>, diagnostics: &mut Diagnostics) -> Self {
        let mut settings = Self::default();
        for attribute in attributes.extract_if(.., |attribute| attribute.path().is_ident("token")) {
            let keys = ["display", "missing", "push", "switch", "pop"];
            each_setting(&attribute, &keys, diagnostics, |key, input| {
                match key.to_string().as_str() {
                    "display" => once(&mut settings.display, key, value(input)?),
                    "missing" => {
                        input.parse::<Token![=]>()?;
                        once(&mut settings.missing, key, expression::parse(input)?)
                    }
                    "push" => once(
                        &mut settings.transition,
                        key,
                        Transition::Push(value(input)?),
                    ),
                    "switch" => once(
                        &mut settings.transition,
                        key,
                        Transition::Switch(value(input)?),
                    ),
                    _ => once(&mut settings.transition, key, Transition::Pop),
                }
            });
        }
        settings
    }
}

impl Lexer {
    /// Fails only if the input is no enum at all; other mistakes go to `diagnostics`.
    pub fn read(input: ParseStream, diagnostics: &mut Diagnostics) -> syn::Result<Self> {
        let mut attributes = Attribute::parse_outer(input)?;
        super::refuse_cfg(&mut attributes, "lexer!", diagnostics);
        let (mut bytes, mut state, mut code) = (None, None, None);
        for attribute in attributes.extract_if(.., |attribute| attribute.path().is_ident("lexer")) {
            let codes = [
                ("direct", Code::Direct),
                ("portable", Code::Portable),
                ("tables", Code::Tables),
            ];
            each_setting(
                &attribute,
                &["bytes", "state", "code"],
                diagnostics,
                |key, input| match key.to_string().as_str() {
                    "bytes" => once(&mut bytes, key, ()),
                    "state" => once(&mut state, key, value(input)?),
                    _ => once(&mut code, key, choice(input, &codes)?),
                },
            );
        }
        let visibility = input.parse()?;
        input.parse::<Token![enum]>()?;
        let name: Ident = input.parse()?;
        let generics: syn::Generics = input.parse()?;
        let lifetime = generics
            .lifetimes()
            .next()
            .map(|parameter| parameter.lifetime.clone());
        for extra in generics.params.iter().skip(usize::from(lifetime.is_some())) {
            diagnostics.over(
                extra,
                "a token type may have one lifetime, the input's, and no other parameter",
            );
        }
        let mut lexer = Self {
            attributes,
            visibility,
            lifetime,
            bytes: bytes.is_some(),
            state,
            code: code.unwrap_or(Code::Direct),
            variants: Vec::new(),
            rules: Vec::new(),
            modes: vec![Ident::new("Main", name.span())],
            subpatterns: Vec::new(),
            name,
        };
        let body;
        braced!(body in input);
        each_item(&body, diagnostics, |diagnostics| {
            if peek_word(&body, "mode") && body.peek2(syn::Ident) {
                lexer.read_mode(&body, diagnostics)
            } else {
                lexer.read_entry(&body, &[0], diagnostics)
            }
        });
        if !input.is_empty() {
            diagnostics.over(
                input.parse::<TokenStream>()?,
                "`lexer!` holds one enum and nothing else",
            );
        }
        Ok(lexer)
    }

    fn read_mode(&mut self, input: ParseStream, diagnostics: &mut Diagnostics) -> syn::Result<()> {
        input.parse::<Ident>()?;
        let mut modes = Vec::new();
        for name in Punctuated::<Ident, Token![,]>::parse_separated_nonempty(input)? {
            modes.push(self.mode(&name).unwrap_or_else(|| {
                self.modes.push(name);
                self.modes.len() - 1
            }));
        }
        let body;
        braced!(body in input);
        each_item(&body, diagnostics, |diagnostics| {
            self.read_entry(&body, &modes, diagnostics)
        });
        input.parse::<Option<Token![,]>>().map(drop)
    }

    pub fn mode(&self, name: &Ident) -> Option<usize> {
        self.modes.iter().position(|mode| mode == name)
    }

    fn read_subpattern(&mut self, input: ParseStream) -> syn::Result<()> {
        input.parse::<Token![let]>()?;
        let name: Ident = input.parse()?;
        match value(input)? {
            Pattern::Regex(text) => self.subpatterns.push((name, text)),
            other => {
                return Err(syn::Error::new(
                    other.span(),
                    "a sub-pattern is written `regex(\"…\")`",
                ));
            }
        }
        input.parse::<Token![;]>().map(drop)
    }

    fn read_entry(
        &mut self,
        input: ParseStream,
        modes: &[usize],
        diagnostics: &mut Diagnostics,
    ) -> syn::Result<()> {
        let mut attributes = Attribute::parse_outer(input)?;
        super::refuse_cfg(&mut attributes, "lexer!", diagnostics);
        if input.peek(Token![let]) {
            return self.read_subpattern(input);
        }
        let span = input.span();
        let mut settings = TokenSettings::take(&mut attributes, diagnostics);
        let transition = settings.transition.take();
        let variant = if input.parse::<Option<Token![_]>>()?.is_some() {
            if settings.display.is_some() || settings.missing.is_some() {
                diagnostics.at(
                    span,
                    "skipped text is no token, so it takes no `display` or `missing`",
                );
            }
            None
        } else {
            Some(self.declare(input, attributes, settings, diagnostics)?)
        };
        if variant.is_some() && !input.peek(Token![=]) {
            if transition.is_some() {
                diagnostics.at(span, "a token without a pattern cannot change the mode");
            }
            return comma(input);
        }
        input.parse::<Token![=]>()?;
        let patterns = Punctuated::<Pattern, Token![|]>::parse_separated_nonempty(input)?;
        let patterns: Vec<_> = patterns.into_iter().collect();
        if let Some(variant) = variant {
            self.variants[variant]
                .spellings
                .extend(patterns.iter().filter_map(Pattern::literal));
        }
        let callback = callback(input)?;
        self.rules.push(Rule {
            variant,
            modes: modes.to_vec(),
            patterns,
            callback,
            transition,
        });
        comma(input)
    }

    /// Reads `Name` or `Name(Type)`. A variant may come again, with another rule.
    fn declare(
        &mut self,
        input: ParseStream,
        attributes: Vec<Attribute>,
        settings: TokenSettings,
        diagnostics: &mut Diagnostics,
    ) -> syn::Result<usize> {
        let name: Ident = input.parse()?;
        let mut payload_attributes = Vec::new();
        let payload = payload(input, &mut payload_attributes)?;
        if let (None, Some(missing)) = (&payload, &settings.missing) {
            diagnostics.over(
                missing,
                format!("`{name}` holds no value, so it needs no `missing`"),
            );
        }
        let TokenSettings {
            display, missing, ..
        } = settings;
        let Some(index) = self
            .variants
            .iter()
            .position(|variant| variant.name == name)
        else {
            self.variants.push(Variant {
                name,
                attributes,
                payload,
                payload_attributes,
                spellings: Vec::new(),
                display,
                missing,
            });
            return Ok(self.variants.len() - 1);
        };
        let earlier = &mut self.variants[index];
        if earlier.payload.to_token_stream().to_string() != payload.to_token_stream().to_string() {
            diagnostics.at(
                name.span(),
                format!("`{name}` holds another type in its earlier rule"),
            );
        }
        earlier.attributes.extend(attributes);
        earlier.payload_attributes.extend(payload_attributes);
        earlier.display = earlier.display.take().or(display);
        earlier.missing = earlier.missing.take().or(missing);
        Ok(index)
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

fn payload(input: ParseStream, attributes: &mut Vec<Attribute>) -> syn::Result<Option<syn::Type>> {
    const ONE: &str =
        "a token holds one value, in parentheses\nhelp: use a tuple or a struct for more";
    if input.peek(token::Brace) {
        return Err(input.error(ONE));
    }
    if !input.peek(token::Paren) {
        return Ok(None);
    }
    let content;
    parenthesized!(content in input);
    *attributes = Attribute::parse_outer(&content)?;
    let payload = content.parse()?;
    comma(&content)?;
    if content.is_empty() {
        Ok(Some(payload))
    } else {
        Err(content.error(ONE))
    }
}

fn callback(input: ParseStream) -> syn::Result<Option<Callback>> {
    if input.parse::<Option<Token![=>]>>()?.is_none() {
        return Ok(None);
    }
    let code = expression::parse(input)?;
    match expression::closure_arity(&code) {
        None | Some(1) => Ok(Some(Callback {
            code,
            sees_lexer: false,
        })),
        Some(2) => Ok(Some(Callback {
            code,
            sees_lexer: true,
        })),
        Some(_) => Err(syn::Error::new_spanned(
            code,
            "a callback takes `|text|` or `|text, lexer|`",
        )),
    }
}

//! Reads the enum of a `lexer!`: its header, its modes and its sub-patterns.

use super::entry::expression_value;
use super::{Backend, Lexer, ModeId, Pattern, Stream};
use crate::diagnostics::Diagnostics;
use crate::syntax::{choice, each_item, each_setting, once, peek_word, value};
use parsewright_support::IdVec;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Token, braced};

/// `#[lexer(…)]`.
#[derive(Default)]
struct Settings {
    bytes: Option<()>,
    export: Option<Span>,
    state: Option<syn::Type>,
    backend: Option<Backend>,
    tab_width: Option<(u32, Span)>,
    mode_type: Option<Ident>,
    pass: Option<syn::Type>,
    stream: Option<Span>,
    buffer_limit: Option<TokenStream>,
}

impl Settings {
    fn take(attributes: &mut Vec<Attribute>, diagnostics: &mut Diagnostics) -> Self {
        let keys = [
            "bytes",
            "state",
            "code",
            "export",
            "modes",
            "tab_width",
            "pass",
            "stream",
            "buffer_limit",
        ];
        let backends = [
            ("direct", Backend::Direct),
            ("portable", Backend::Portable),
            ("tables", Backend::Tables),
        ];
        let mut settings = Self::default();
        for attribute in take_attributes(attributes, "lexer") {
            each_setting(&attribute, &keys, diagnostics, |key, input| {
                match key.to_string().as_str() {
                    "bytes" => once(&mut settings.bytes, key, ()),
                    // A module may repeat it.
                    "export" => {
                        settings.export = Some(key.span());
                        Ok(())
                    }
                    "state" => once(&mut settings.state, key, value(input)?),
                    "modes" => once(&mut settings.mode_type, key, value(input)?),
                    "tab_width" => once(&mut settings.tab_width, key, tab_width(input)?),
                    "pass" => once(&mut settings.pass, key, value(input)?),
                    "stream" => once(&mut settings.stream, key, key.span()),
                    "buffer_limit" => {
                        once(&mut settings.buffer_limit, key, expression_value(input)?)
                    }
                    _ => once(&mut settings.backend, key, choice(input, &backends)?),
                }
            });
        }
        settings
    }

    fn stream(
        &mut self,
        lifetime: Option<&syn::Lifetime>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Stream> {
        if let (Some(limit), None) = (&self.buffer_limit, self.stream) {
            diagnostics.over(limit, "`buffer_limit` is for a lexer with `stream`");
        }
        let span = self.stream?;
        if let Some(lifetime) = lifetime {
            let message = "a stream does not keep its text, so its tokens cannot borrow it\n\
                           help: remove the lifetime, and use `String` for `&str`";
            diagnostics.over(lifetime, message);
            return None;
        }
        let buffer_limit = self.buffer_limit.take().unwrap_or_else(|| quote!(16 << 20));
        Some(Stream { span, buffer_limit })
    }
}

/// `= 4`.
fn tab_width(input: ParseStream) -> syn::Result<(u32, Span)> {
    let written: syn::LitInt = value(input)?;
    match written.base10_parse()? {
        0 => Err(syn::Error::new(written.span(), "a tab is at least 1 wide")),
        width => Ok((width, written.span())),
    }
}

/// Removes the attributes called `name`, and gives them.
pub(super) fn take_attributes(attributes: &mut Vec<Attribute>, name: &str) -> Vec<Attribute> {
    let taken;
    (taken, *attributes) = attributes
        .drain(..)
        .partition(|attribute| attribute.path().is_ident(name));
    taken
}

impl Lexer {
    /// Fails only if the input is no enum at all; other mistakes go to `diagnostics`.
    pub fn read(input: ParseStream, diagnostics: &mut Diagnostics) -> syn::Result<Self> {
        let mut lexer = Self::read_header(input, diagnostics)?;
        let body;
        braced!(body in input);
        each_item(&body, diagnostics, |diagnostics| {
            lexer.read_item(&body, diagnostics)
        });
        lexer.check_implied(diagnostics);
        if lexer.external.is_some() {
            // Its literals are only spellings.
            lexer.rules = IdVec::new();
        }
        if !input.is_empty() {
            diagnostics.over(
                input.parse::<TokenStream>()?,
                "`lexer!` holds one enum and nothing else",
            );
        }
        lexer.finish_layout(diagnostics);
        lexer.check_combinations(diagnostics);
        Ok(lexer)
    }

    /// An entry or a mode.
    fn read_item(&mut self, input: ParseStream, diagnostics: &mut Diagnostics) -> syn::Result<()> {
        if peek_word(input, "mode") && input.peek2(syn::Ident) {
            self.read_mode(input, diagnostics)
        } else {
            self.read_entry(input, &[ModeId::MAIN], diagnostics)
        }
    }

    /// Passes over an entry or a mode that `#[cfg]` leaves out, by reading it into a lexer that is thrown away.
    pub(super) fn skip_entry(input: ParseStream, diagnostics: &mut Diagnostics) -> syn::Result<()> {
        let empty = |header: ParseStream| Self::read_header(header, diagnostics);
        empty
            .parse2(quote!(enum Unused))?
            .read_item(input, &mut Diagnostics::default())
    }

    /// Refuses the features that cannot work together.
    fn check_combinations(&self, diagnostics: &mut Diagnostics) {
        if let (Some(pass), true) = (&self.pass, self.has_contextual()) {
            let message = "a lexer with contextual tokens cannot have a pass: the parser decides each \
                           such token, and the pass would have to see it first";
            diagnostics.over(pass, message);
        }
        if let (Some(stream), true) = (
            &self.stream,
            self.has_contextual() || self.implied.is_some(),
        ) {
            let message = "a lexer with contextual or implied tokens cannot read a stream: the parser \
                           decides those by going back to the text, which a stream does not keep";
            diagnostics.at(stream.span, message);
        }
    }

    /// Reads up to the opening brace.
    fn read_header(input: ParseStream, diagnostics: &mut Diagnostics) -> syn::Result<Self> {
        let mut attributes = Attribute::parse_outer(input)?;
        let external = take_attributes(&mut attributes, "__external").pop();
        let mut settings = Settings::take(&mut attributes, diagnostics);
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
        Ok(Self {
            stream: settings.stream(lifetime.as_ref(), diagnostics),
            pass: settings.pass,
            attributes,
            visibility,
            lifetime,
            bytes: settings.bytes.is_some(),
            state: settings.state,
            export: settings.export,
            external: external.as_ref().map(crate::external_tokens::members),
            backend: settings.backend.unwrap_or(Backend::Direct),
            tab_width: settings.tab_width,
            mode_type: settings.mode_type,
            variants: Vec::new(),
            rules: IdVec::new(),
            modes: vec![Ident::new("Main", name.span())].into(),
            subpatterns: Vec::new(),
            implied: None,
            name,
        })
    }

    /// `mode A, B { entries }`.
    fn read_mode(&mut self, input: ParseStream, diagnostics: &mut Diagnostics) -> syn::Result<()> {
        input.parse::<Ident>()?;
        let mut modes = Vec::new();
        for name in Punctuated::<Ident, Token![,]>::parse_separated_nonempty(input)? {
            modes.push(self.mode(&name).unwrap_or_else(|| self.modes.push(name)));
        }
        let body;
        braced!(body in input);
        each_item(&body, diagnostics, |diagnostics| {
            self.read_entry(&body, &modes, diagnostics)
        });
        input.parse::<Option<Token![,]>>().map(drop)
    }

    /// `let name = regex("…");`
    pub(super) fn read_subpattern(&mut self, input: ParseStream) -> syn::Result<()> {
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
}

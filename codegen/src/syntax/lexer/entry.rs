//! Reads one entry of a `lexer!`: `#[token(…)] Name(Type) = patterns => callback`.

use super::read::take_attributes;
use super::{Callback, Implied, Lexer, ModeChange, ModeId, Pattern, Role, Rule, Variant};
use crate::conditions::is_off;
use crate::diagnostics::{Diagnostics, lints};
use crate::syntax::{comma, each_setting, expression, once, value};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, LitStr, Token, parenthesized, token};

/// `#[token(…)]`.
#[derive(Default)]
struct TokenSettings {
    display: Option<LitStr>,
    missing: Option<TokenStream>,
    discriminant: Option<TokenStream>,
    change: Option<ModeChange>,
    role: Option<Role>,
    contextual: Option<()>,
    implied: Option<Implied>,
}

impl TokenSettings {
    fn take(attributes: &mut Vec<Attribute>, diagnostics: &mut Diagnostics) -> Self {
        let mut settings = Self::default();
        for attribute in take_attributes(attributes, "token") {
            let keys = [
                "display",
                "missing",
                "discriminant",
                "push",
                "switch",
                "pop",
                "newline",
                "indent",
                "dedent",
                "open",
                "close",
                "contextual",
                "implied",
            ];
            each_setting(&attribute, &keys, diagnostics, |key, input| {
                if let Some(role) = Role::named(key) {
                    return once(&mut settings.role, key, role);
                }
                match key.to_string().as_str() {
                    "display" => once(&mut settings.display, key, value(input)?),
                    "missing" => once(&mut settings.missing, key, expression_value(input)?),
                    "discriminant" => {
                        once(&mut settings.discriminant, key, expression_value(input)?)
                    }
                    "contextual" => once(&mut settings.contextual, key, ()),
                    "implied" => once(&mut settings.implied, key, Implied::read(key, input)?),
                    "push" => once(&mut settings.change, key, ModeChange::Push(value(input)?)),
                    "switch" => once(&mut settings.change, key, ModeChange::Switch(value(input)?)),
                    _ => once(&mut settings.change, key, ModeChange::Pop),
                }
            });
        }
        settings
    }
}

impl Lexer {
    pub(super) fn read_entry(
        &mut self,
        input: ParseStream,
        modes: &[ModeId],
        diagnostics: &mut Diagnostics,
    ) -> syn::Result<()> {
        let mut attributes = Attribute::parse_outer(input)?;
        if is_off(&attributes) {
            return Self::skip_entry(input, diagnostics);
        }
        if input.peek(Token![let]) {
            return self.read_subpattern(input);
        }
        let span = input.span();
        let mut settings = TokenSettings::take(&mut attributes, diagnostics);
        let change = settings.change.take();
        let (is_contextual, implied) = (settings.contextual.is_some(), settings.implied.take());
        let lints = lints(&attributes);
        let name = input.cursor().ident().map(|(name, _)| name);
        let variant = if input.parse::<Option<Token![_]>>()?.is_some() {
            if settings.display.is_some() || settings.missing.is_some() {
                diagnostics.at(
                    span,
                    "skipped text is no token, so it takes no `display` or `missing`",
                );
            }
            if settings.role.is_some() {
                diagnostics.at(
                    span,
                    "skipped text is no token, so it has no part in the layout",
                );
            }
            if let Some(discriminant) = &settings.discriminant {
                diagnostics.over(
                    discriminant,
                    "skipped text is no variant, so it has no discriminant",
                );
            }
            None
        } else {
            Some(self.declare(input, attributes, settings, diagnostics)?)
        };
        if let Some(implied) = implied {
            self.imply(implied, variant, diagnostics);
        }
        if is_contextual && variant.is_none() {
            diagnostics.at(
                span,
                "no parser takes skipped text, so it cannot be contextual",
            );
        }
        if variant.is_some() && !input.peek(Token![=]) {
            if is_contextual {
                diagnostics.at(
                    span,
                    "a token without a pattern is never matched, so it cannot be contextual",
                );
            }
            if change.is_some() {
                diagnostics.at(span, "a token without a pattern cannot change the mode");
            }
            return comma(input);
        }
        input.parse::<Token![=]>()?;
        if variant.is_some() {
            refuse_bare_discriminant(input)?;
        }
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
            name: variant.and(name),
            lints,
            modes: modes.to_vec(),
            patterns,
            callback,
            change,
            is_contextual,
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
            display,
            missing,
            discriminant,
            role,
            ..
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
                discriminant,
                role,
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
        if role.is_some() && earlier.role.is_some() && role != earlier.role {
            let message = format!("`{name}` has another part in the layout in its earlier rule");
            diagnostics.at(name.span(), message);
        }
        earlier.role = earlier.role.or(role);
        earlier.attributes.extend(attributes);
        earlier.payload_attributes.extend(payload_attributes);
        earlier.display = earlier.display.take().or(display);
        earlier.missing = earlier.missing.take().or(missing);
        if let (Some(_), Some(again)) = (&earlier.discriminant, &discriminant) {
            diagnostics.over(
                again,
                format!("`{name}` has a discriminant in its earlier rule"),
            );
        }
        earlier.discriminant = earlier.discriminant.take().or(discriminant);
        Ok(index)
    }
}

/// `= expression`.
pub(super) fn expression_value(input: ParseStream) -> syn::Result<TokenStream> {
    input.parse::<Token![=]>()?;
    expression::parse(input)
}

/// `Name = 1` is Rust's spelling of a discriminant, but here a pattern follows the `=`.
fn refuse_bare_discriminant(input: ParseStream) -> syn::Result<()> {
    let Ok(number) = input.fork().parse::<syn::LitInt>() else {
        return Ok(());
    };
    let message = format!(
        "expected a pattern\nhelp: for this text, write `\"{number}\"`; \
         for a discriminant, put `#[token(discriminant = {number})]` before the variant"
    );
    Err(syn::Error::new(number.span(), message))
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
    if is_off(attributes) {
        return Err(content.error("`#[cfg]` cannot take a token's value away\nhelp: write two entries, each with its condition"));
    }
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

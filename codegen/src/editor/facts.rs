//! What the linker tells the sketches.
//!
//! A fact is a type, stated as `impl TryFrom<[u8; 3]> for Expr { type Error = Token; }`. The trait is
//! one that a sketch can name without the run-time crate, and whose function every type has anyway.
//! Several start symbols may state the same fact: the editor takes implementations that agree as one.

use super::mentions::{fields, mentions};
use super::site::Site;
use super::{detached, mistakes};
use crate::Parser;
use crate::diagnostics::Diagnostics;
use crate::model::{Build, DefinitionId, Element, Model, RuleId, Scope, Term};
use crate::quoting::number;
use crate::rust::{interface, local};
use crate::syntax::definition::{Definition, Field, Output, Source};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

#[derive(Clone, Copy)]
pub(super) enum Fact {
    /// The lexer's enum, if the mention at this index names a token.
    Token(usize),
    /// A tuple of the values of the symbols in the alternative at this index, each followed by a span
    /// if it has an `@`.
    Bindings(usize),
    /// What the function of the field at this index gets.
    Given(usize),
    Context,
    /// `(span, context, report)`.
    Variables,
    /// What an action gives, and what it may `return`.
    Value,
    Result,
    /// A tuple with a member for each of the places: `()`, or a `Mistake`.
    Mistakes,
    /// The same for each of the mentions.
    UnknownNames,
}

impl Fact {
    fn key(self) -> TokenStream {
        let (element, length) = match self {
            Self::Token(index) => ("u8", index),
            Self::Bindings(index) => ("u16", index),
            Self::Given(index) => ("u32", index),
            Self::Context => ("u64", 0),
            Self::Variables => ("u64", 1),
            Self::Value => ("u64", 2),
            Self::Result => ("u64", 3),
            Self::Mistakes => ("u64", 4),
            Self::UnknownNames => ("u64", 5),
        };
        let (element, length) = (format_ident!("{element}"), number(length));
        quote!([*const #element; #length])
    }

    /// The type, in a sketch.
    pub(super) fn of_self(self) -> TokenStream {
        let key = self.key();
        quote!(<Self as ::core::convert::TryFrom<#key>>::Error)
    }
}

/// The facts about one definition.
pub(super) struct Subject {
    /// `impl<…>`, and the type.
    head: TokenStream,
    this: TokenStream,
    pub facts: TokenStream,
}

impl Subject {
    pub fn new(path: &syn::Path, definition: &Definition) -> Self {
        let mut parameters = Vec::new();
        if definition.is_derived() {
            let names = (0..definition.parameters.len()).map(|index| format_ident!("__T{index}"));
            parameters.extend(names);
        }
        let lifetimes = match &definition.output {
            Output::Itself { lifetimes } => &lifetimes[..],
            _ => &[],
        };
        Self {
            head: quote!(impl<#(#parameters),*>),
            this: detached(quote!(#path<#(#lifetimes,)* #(#parameters),*>)),
            facts: TokenStream::new(),
        }
    }

    pub fn state(&mut self, fact: Fact, value: TokenStream) {
        let (Self { head, this, .. }, key, value) = (&*self, fact.key(), detached(value));
        let stated = quote! {
            #head ::core::convert::TryFrom<#key> for #this {
                type Error = #value;
                fn try_from(_: #key) -> ::core::result::Result<Self, Self::Error> { loop {} }
            }
        };
        self.facts.extend(stated);
    }
}

/// What the linker gives the editor once it has the whole grammar.
pub fn emit(scope: &Scope, site: &Site) -> TokenStream {
    let runtime = &site.runtime;
    let mut diagnostics = Diagnostics::default();
    let parser = Parser::new(scope, &mut diagnostics);
    if scope.start().alternatives.is_empty() {
        return parser.to_rust(runtime);
    }
    let (model, mut items, mut seen) = (&parser.model, TokenStream::new(), Vec::new());
    let is_anchor = crate::local::is_anchor(scope.path(DefinitionId::START));
    for (id, rule) in model.rules.iter_enumerated() {
        // Of a parameterised rule, the first instance stands for all.
        let is_repeated = !rule.arguments.is_empty() && seen.contains(&rule.definition);
        let has_sketch =
            !(site.is_foreign(model.definition(id)) || is_anchor && id == RuleId::START);
        if rule.alternatives.is_empty() || is_repeated || !has_sketch {
            continue;
        }
        seen.push(rule.definition);
        items.extend(of_rule(model, id));
        if is_anchor {
            items.extend(local::types(&parser, id));
        }
    }
    let [elsewhere, here] = mistakes::show(model, site, diagnostics.into_errors());
    let aliases = interface::input_aliases(&parser);
    quote!(#here const _: () = { use #runtime as __pw; #aliases #items #elsewhere };)
}

fn of_rule(model: &Model, id: RuleId) -> TokenStream {
    let (rule, definition, scope) = (&model.rules[id], model.definition(id), model.scope);
    let mut subject = Subject::new(scope.path(rule.definition), definition);
    for (index, mention) in mentions(definition).iter().enumerate() {
        let is_parameter = definition
            .parameters
            .iter()
            .any(|name| mention.path.is_ident(name));
        if !is_parameter && matches!(scope.tokens.of_path(&mention.path), Ok(Some(_))) {
            subject.state(Fact::Token(index), quote!(__Token<'src>));
        }
    }
    let (mut has_actions, mut has_functions) = (false, false);
    for alternative in &rule.alternatives {
        if let Build::Action(_) = alternative.build {
            has_actions = true;
            let mut types = TokenStream::new();
            for item in &alternative.items {
                if let Element::Term(term) = &item.element {
                    let value = model.type_or_unit(term);
                    let span = item.span_binding.as_ref().map(|_| quote!(__pw::Span,));
                    types.extend(quote!(#value, #span));
                }
            }
            subject.state(Fact::Bindings(alternative.id.index), quote!((#types)));
        }
    }
    for (index, field) in fields(definition).into_iter().enumerate() {
        if let Source::Function(_, None) = field.source {
            has_functions = true;
            if let Some(given) = given(model, id, field) {
                subject.state(Fact::Given(index), given);
            }
        }
    }
    let others = &scope.context_lifetimes;
    let context = quote!(__Context<'src #(, #others)*>);
    if has_actions {
        let value = model.type_or_unit(&Term::Rule(id));
        subject.state(
            Fact::Variables,
            quote!((__pw::Span, &'_ mut #context, &'_ mut __pw::Report)),
        );
        subject.state(Fact::Result, quote!(__pw::Result<#value, __pw::BoxError>));
        subject.state(Fact::Value, value.into_token_stream());
    }
    if has_functions {
        subject.state(Fact::Context, context);
    }
    subject.facts
}

/// The type of the first symbol that fills `field`.
fn given(model: &Model, id: RuleId, field: &Field) -> Option<TokenStream> {
    for alternative in &model.rules[id].alternatives {
        let Build::Construct(constructor, arguments) = &alternative.build else {
            continue;
        };
        for (filled, argument) in constructor.parameters().zip(arguments) {
            if let (true, Some(filling)) =
                (std::ptr::eq(filled, field), argument.fillings().first())
            {
                return Some(filling.given.to_token_stream());
            }
        }
    }
    None
}

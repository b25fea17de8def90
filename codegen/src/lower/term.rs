//! Symbols with their names resolved, and the types of their values.

use super::scope::{Meaning, Scope};
use crate::diagnostics::{Diagnostics, counted};
use crate::quoting::number;
use crate::syntax::definition::Output;
use crate::syntax::symbol::{Repeat, Symbol};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::rc::Rc;

/// A rule that passes itself ever larger arguments has no finite expansion.
const LARGEST_ARGUMENT: usize = 200;

/// Equal terms are one symbol of the grammar, wherever they were written.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Term {
    /// A variant of the lexer.
    Token(usize),
    Error,
    Rule(Instance),
    Group(Vec<Vec<Term>>),
    Optional(Box<Term>),
    Repeat(Box<Repeat<Term>>),
}

/// A definition with its arguments.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Instance {
    pub definition: usize,
    pub arguments: Vec<Term>,
}

/// The type of a symbol's value, with as much structure as the grammar gives it.
#[derive(Clone)]
pub enum Type {
    /// Its tokens, and its text as the user wrote it.
    Named(TokenStream, Rc<str>),
    Option(Rc<Type>),
    Vec(Rc<Type>),
    Tuple(Vec<Type>),
}

impl Type {
    pub fn named(tokens: TokenStream) -> Self {
        let text = tokens.to_string().into();
        Self::Named(tokens, text)
    }

    pub fn unit() -> Self {
        Self::Tuple(Vec::new())
    }

    /// What several symbols give together: nothing, the one value, or a tuple.
    pub fn of_sequence(mut types: Vec<Self>) -> Option<Self> {
        if types.len() > 1 {
            Some(Self::Tuple(types))
        } else {
            types.pop()
        }
    }

    /// Types with equal keys are equal, and share a stack.
    pub fn key(&self) -> String {
        match self {
            Self::Named(_, text) => text.to_string(),
            Self::Option(inner) => format!("?({})", inner.key()),
            Self::Vec(inner) => format!("*({})", inner.key()),
            Self::Tuple(parts) => format!(
                "({})",
                parts.iter().map(Self::key).collect::<Vec<_>>().join(",")
            ),
        }
    }
}

impl ToTokens for Type {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Named(tokens, _) => tokens.clone(),
            Self::Option(inner) => quote!(__pw::Option<#inner>),
            Self::Vec(inner) => quote!(__pw::Vec<#inner>),
            Self::Tuple(parts) => quote!((#(#parts,)*)),
        });
    }
}

impl Term {
    fn size(&self) -> usize {
        1 + match self {
            Self::Token(_) | Self::Error => 0,
            Self::Rule(instance) => instance.arguments.iter().map(Self::size).sum(),
            Self::Group(alternatives) => alternatives.iter().flatten().map(Self::size).sum(),
            Self::Optional(inner) => inner.size(),
            Self::Repeat(repeat) => {
                repeat.item.size() + repeat.separator.as_ref().map_or(0, Self::size)
            }
        }
    }
}

impl Scope {
    /// The meaning of `symbol` in a rule of `owner`. All its mistakes are reported.
    pub fn resolve(
        &self,
        symbol: &Symbol,
        owner: &Instance,
        diagnostics: &mut Diagnostics,
    ) -> Option<Term> {
        match symbol {
            Symbol::Literal(literal) => diagnostics.keep(self.literal(literal)).map(Term::Token),
            Symbol::Error => Some(Term::Error),
            Symbol::Name(path, arguments) => {
                let arguments = self.resolve_all(arguments, owner, diagnostics)?;
                diagnostics.keep(self.apply(path, arguments, owner))
            }
            Symbol::Group(alternatives, span) => {
                let resolved: Vec<_> = alternatives
                    .iter()
                    .map(|symbols| self.resolve_all(symbols, owner, diagnostics))
                    .collect();
                let alternatives = resolved.into_iter().collect::<Option<Vec<_>>>()?;
                let counts: Vec<_> = alternatives
                    .iter()
                    .map(|terms| self.types(terms).len())
                    .collect();
                if counts.iter().any(|&count| count != counts[0]) {
                    diagnostics.at(*span, "the alternatives of a group must give the same values\nhelp: make it a type or a rule of its own");
                    return None;
                }
                Some(Term::Group(alternatives))
            }
            Symbol::Optional(inner) => self
                .resolve(inner, owner, diagnostics)
                .map(Box::new)
                .map(Term::Optional),
            Symbol::Repeat(repeat, span) => {
                let item = self.resolve(&repeat.item, owner, diagnostics);
                let separator = self
                    .resolve_all(repeat.separator.as_slice(), owner, diagnostics)?
                    .pop();
                if separator
                    .as_ref()
                    .is_some_and(|separator| self.type_of(separator).is_some())
                {
                    diagnostics.at(*span, "this list would lose the value of its separator\nhelp: write it out: `Item (Separator Item)*`");
                    return None;
                }
                let Repeat {
                    may_be_empty,
                    trailing,
                    ..
                } = **repeat;
                Some(Term::Repeat(Box::new(Repeat {
                    item: item?,
                    separator,
                    may_be_empty,
                    trailing,
                })))
            }
        }
    }

    fn resolve_all(
        &self,
        symbols: &[Symbol],
        owner: &Instance,
        diagnostics: &mut Diagnostics,
    ) -> Option<Vec<Term>> {
        let terms: Vec<_> = symbols
            .iter()
            .map(|symbol| self.resolve(symbol, owner, diagnostics))
            .collect();
        terms.into_iter().collect()
    }

    fn apply(&self, path: &syn::Path, arguments: Vec<Term>, owner: &Instance) -> syn::Result<Term> {
        let fail = |message: String| Err(syn::Error::new_spanned(path, message));
        let (given, name) = (arguments.len(), || crate::syntax::symbol::path_text(path));
        if arguments.iter().map(Term::size).sum::<usize>() > LARGEST_ARGUMENT {
            return fail(format!("the arguments of `{}` grow without end", name()));
        }
        let (term, wanted) = match self.meaning(path, owner.definition)? {
            Meaning::Token(variant) => (Term::Token(variant), 0),
            Meaning::Parameter(index) => (
                owner.arguments.get(index).cloned().unwrap_or(Term::Error),
                0,
            ),
            Meaning::Definition(_) if path.is_ident("Self") => (Term::Rule(owner.clone()), 0),
            Meaning::Definition(definition) => (
                Term::Rule(Instance {
                    definition,
                    arguments,
                }),
                self.definition(definition).parameters.len(),
            ),
            Meaning::Missing => return fail(format!("`{}` was not linked", name())),
        };
        if given == wanted {
            Ok(term)
        } else {
            fail(format!(
                "`{}` takes {}, not {given}",
                name(),
                counted(wanted, "argument")
            ))
        }
    }

    /// The types of those of `terms` that have a value.
    pub fn types(&self, terms: &[Term]) -> Vec<Type> {
        terms.iter().filter_map(|term| self.type_of(term)).collect()
    }

    pub fn type_of(&self, term: &Term) -> Option<Type> {
        match term {
            Term::Token(variant) => {
                let (terminal, written) = (
                    number(variant + 1),
                    self.lexer.variants[*variant].payload.as_ref()?,
                );
                let text = format!("token {}", written.to_token_stream()).into();
                Some(Type::Named(quote!(__Payload<'src, #terminal>), text))
            }
            Term::Error => None,
            Term::Rule(instance) => match &self.definition(instance.definition).output {
                Output::Itself { lifetimes } => {
                    let (path, lifetimes) = (
                        self.path(instance.definition),
                        vec![quote!('src); *lifetimes],
                    );
                    Some(Type::named(if lifetimes.is_empty() {
                        quote!(#path)
                    } else {
                        quote!(#path<#(#lifetimes),*>)
                    }))
                }
                Output::Written(written) => written
                    .as_ref()
                    .map(|written| self.written_type(written, instance)),
            },
            Term::Group(alternatives) => Type::of_sequence(self.types(&alternatives[0])),
            Term::Optional(inner) => Some(self.type_of(inner).map_or_else(
                || Type::named(quote!(bool)),
                |inner| Type::Option(inner.into()),
            )),
            Term::Repeat(repeat) => Some(Type::Vec(
                self.type_of(&repeat.item).unwrap_or_else(Type::unit).into(),
            )),
        }
    }

    /// A type in a rule of `instance`, where each parameter stands for the type of its argument.
    pub fn written_type(&self, written: &syn::Type, instance: &Instance) -> Type {
        let parameters = &self.definition(instance.definition).parameters;
        let types: Vec<Type> = instance
            .arguments
            .iter()
            .map(|term| self.type_of(term).unwrap_or_else(Type::unit))
            .collect();
        Type::named(substitute(written.to_token_stream(), parameters, &types))
    }

    /// `term` as a rule would spell it.
    pub fn spell(&self, term: &Term) -> String {
        let spell_all = |terms: &[Term], between: &str| {
            terms
                .iter()
                .map(|term| self.spell(term))
                .collect::<Vec<_>>()
                .join(between)
        };
        match term {
            Term::Token(variant) => self.lexer.spelling(*variant),
            Term::Error => "error".to_owned(),
            Term::Rule(Instance {
                definition,
                arguments,
            }) => match &self.definition(*definition).name {
                name if arguments.is_empty() => name.to_string(),
                name => format!("{name}<{}>", spell_all(arguments, ", ")),
            },
            Term::Group(alternatives) => {
                format!(
                    "({})",
                    alternatives
                        .iter()
                        .map(|terms| spell_all(terms, " "))
                        .collect::<Vec<_>>()
                        .join(" | ")
                )
            }
            Term::Optional(inner) => format!("{}?", self.spell(inner)),
            Term::Repeat(repeat) => match &repeat.separator {
                None => format!(
                    "{}{}",
                    self.spell(&repeat.item),
                    if repeat.may_be_empty { '*' } else { '+' }
                ),
                Some(separator) => format!(
                    "{}({}, {}{})",
                    if repeat.may_be_empty { "list" } else { "list1" },
                    self.spell(&repeat.item),
                    self.spell(separator),
                    if repeat.trailing { ", trailing" } else { "" },
                ),
            },
        }
    }
}

fn substitute(tokens: TokenStream, parameters: &[Ident], types: &[Type]) -> TokenStream {
    if parameters.is_empty() {
        return tokens;
    }
    let replace = |tree: TokenTree| match &tree {
        TokenTree::Ident(ident) => match parameters
            .iter()
            .zip(types)
            .find(|(parameter, _)| *parameter == ident)
        {
            Some((_, argument)) => argument.to_token_stream(),
            None => tree.into(),
        },
        TokenTree::Group(group) => {
            let mut replaced = Group::new(
                group.delimiter(),
                substitute(group.stream(), parameters, types),
            );
            replaced.set_span(group.span());
            replaced.into_token_stream()
        }
        _ => tree.into(),
    };
    tokens.into_iter().map(replace).collect()
}

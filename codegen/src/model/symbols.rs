//! From the symbols of a rule, as they were written, to terms.

use super::resolve::{Resolver, all};
use super::scope::Meaning;
use super::{Capture, RuleId, Takes, Term};
use crate::diagnostics::counted;
use crate::syntax::symbol::{Repeat, Symbol, path_text};
use proc_macro2::Span;

/// The most terms in a rule's arguments. `Nest<X> { Nest<(X X)> }` would otherwise never end.
const MAX_ARGUMENT_SIZE: usize = 200;

/// Where a symbol stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    /// Where its value is used.
    Kept,
    /// In a rule that names fields, outside any name. Its value is dropped.
    Unnamed,
    /// In a list or an argument, which can name no field.
    Repeated,
}

impl Resolver<'_, '_> {
    /// The meaning of `symbol` in `owner`. All its mistakes are reported.
    pub(super) fn term(
        &mut self,
        symbol: &Symbol,
        owner: RuleId,
        position: Position,
    ) -> Option<Term> {
        let term = match symbol {
            Symbol::Literal(literal) => {
                let terminal = self.model.scope.tokens.of_literal(literal);
                Term::Token(self.diagnostics.keep(terminal)?)
            }
            Symbol::Error => Term::Error,
            Symbol::Name(path, arguments) => {
                let arguments = self.terms(arguments, owner, Position::Repeated)?;
                let term = self.name(path, arguments, owner);
                self.diagnostics.keep(term)?
            }
            Symbol::Group(alternatives, span) => {
                self.group(alternatives, *span, owner, position)?
            }
            Symbol::Optional(inner) => Term::Optional(self.term(inner, owner, position)?.into()),
            Symbol::Repeat(repeat, span) => self.repeat(repeat, *span, owner)?,
            Symbol::Without(inner, excluded, span) => {
                let inner = self.term(inner, owner, Position::Repeated);
                self.restricted(inner, excluded, *span, owner)?
            }
            Symbol::Dropped(inner) => Term::Dropped(self.term(inner, owner, position)?.into()),
            Symbol::ValueInto(field, _) | Symbol::SpanInto(field, _)
                if position == Position::Repeated =>
            {
                let message = "a field cannot be named inside a list or an argument\n\
                               help: name the whole, as in `items:(A B)*`";
                self.diagnostics.over(field, message);
                return None;
            }
            Symbol::ValueInto(field, inner) => self.value_into(field, inner, owner)?,
            Symbol::SpanInto(field, inner) => {
                let inner = self.term(inner, owner, position)?;
                self.capture(field, Takes::Span, inner)
            }
        };
        Some(
            match position == Position::Unnamed && self.model.type_of(&term).is_some() {
                true => Term::Dropped(term.into()),
                false => term,
            },
        )
    }

    fn terms(
        &mut self,
        symbols: &[Symbol],
        owner: RuleId,
        position: Position,
    ) -> Option<Vec<Term>> {
        all(symbols
            .iter()
            .map(|symbol| self.term(symbol, owner, position)))
    }

    /// `field:X?` is read as `(field:X)?`, so that an absent symbol is one case wherever it stands.
    fn value_into(&mut self, field: &syn::Member, symbol: &Symbol, owner: RuleId) -> Option<Term> {
        let present = match symbol {
            Symbol::Optional(inner) => inner,
            other => other,
        };
        let term = self.term(present, owner, Position::Kept)?;
        let captured = self.capture(field, Takes::Value, term);
        Some(match symbol {
            Symbol::Optional(_) => Term::Dropped(Term::Optional(captured.into()).into()),
            _ => captured,
        })
    }

    fn capture(&mut self, field: &syn::Member, takes: Takes, term: Term) -> Term {
        let field = field.clone();
        Term::Captured(
            self.model.captures.push(Capture { field, takes }),
            term.into(),
        )
    }

    fn group(
        &mut self,
        alternatives: &[Vec<Symbol>],
        span: Span,
        owner: RuleId,
        position: Position,
    ) -> Option<Term> {
        let alternatives = all(alternatives
            .iter()
            .map(|symbols| self.terms(symbols, owner, position)))?;
        let count = |terms: &Vec<Term>| self.model.types_of(terms).len();
        if alternatives
            .iter()
            .any(|terms| count(terms) != count(&alternatives[0]))
        {
            let message = "the alternatives of a group must give the same values\n\
                           help: make it a type or a rule of its own";
            self.diagnostics.at(span, message);
            return None;
        }
        Some(Term::Group(alternatives))
    }

    fn repeat(&mut self, repeat: &Repeat<Symbol>, span: Span, owner: RuleId) -> Option<Term> {
        let item = self.term(&repeat.item, owner, Position::Repeated);
        let separator = self
            .terms(repeat.separator.as_slice(), owner, Position::Repeated)?
            .pop();
        if !self.model.types_of(separator.as_slice()).is_empty() {
            let message = "this list would lose the value of its separator\n\
                           help: write it out: `Item (Separator Item)*`";
            self.diagnostics.at(span, message);
            return None;
        }
        Some(Term::Repeat(Box::new(Repeat {
            item: item?,
            separator,
            may_be_empty: repeat.may_be_empty,
            trailing: repeat.trailing,
        })))
    }

    fn name(&mut self, path: &syn::Path, arguments: Vec<Term>, owner: RuleId) -> syn::Result<Term> {
        let fail = |message: String| Err(syn::Error::new_spanned(path, message));
        if self.size(&arguments) > MAX_ARGUMENT_SIZE {
            return fail(format!(
                "the arguments of `{}` grow without end",
                path_text(path)
            ));
        }
        let (scope, rule) = (self.model.scope, &self.model.rules[owner]);
        let meaning = scope.meaning(path, rule.definition)?;
        let wanted = match meaning {
            Meaning::Definition(id) if !path.is_ident("Self") => {
                scope.definition(id).parameters.len()
            }
            _ => 0,
        };
        if arguments.len() != wanted {
            let (name, wanted) = (path_text(path), counted(wanted, "argument"));
            return fail(format!("`{name}` takes {wanted}, not {}", arguments.len()));
        }
        Ok(match meaning {
            Meaning::Token(terminal) => Term::Token(terminal),
            Meaning::Parameter(index) => rule.arguments.get(index).cloned().unwrap_or(Term::Error),
            Meaning::Definition(_) if path.is_ident("Self") => Term::Rule(owner),
            Meaning::Definition(id) => Term::Rule(self.rule(id, arguments)),
            Meaning::Missing => return fail(format!("`{}` was not linked", path_text(path))),
        })
    }

    /// How many terms there are in `terms`, with the arguments of their rules.
    fn size(&self, terms: &[Term]) -> usize {
        let mut size = 0;
        for term in terms {
            term.walk(&mut |term| match term {
                Term::Rule(rule) => size += 1 + self.size(&self.model.rules[*rule].arguments),
                _ => size += 1,
            });
        }
        size
    }
}

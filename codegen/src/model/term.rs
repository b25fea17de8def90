//! Symbols with their names resolved.

use super::{CaptureId, Model, RestrictionId, RuleId, Takes, Type};
use crate::syntax::symbol::Repeat;
use parsewright_grammar::Terminal;
use quote::{ToTokens, quote};

/// Equal terms are one symbol of the grammar, wherever they were written.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Term {
    Token(Terminal),
    Error,
    Rule(RuleId),
    /// Alternatives in parentheses.
    Group(Vec<Vec<Term>>),
    Optional(Box<Term>),
    Repeat(Box<Repeat<Term>>),
    /// A term whose value or span fills a field.
    Captured(CaptureId, Box<Term>),
    /// A term whose value is not wanted.
    Dropped(Box<Term>),
    /// A term that lacks some alternatives where no tokens enclose them.
    Without(RestrictionId, Box<Term>),
}

impl Term {
    /// The term inside any `without`s.
    pub fn unrestricted(&self) -> &Self {
        match self {
            Self::Without(_, inner) => inner.unrestricted(),
            other => other,
        }
    }

    /// Calls `visit` with this term and every one inside it, but not with the arguments of rules.
    pub fn walk(&self, visit: &mut dyn FnMut(&Self)) {
        visit(self);
        match self {
            Self::Token(_) | Self::Error | Self::Rule(_) => {}
            Self::Group(alternatives) => {
                alternatives
                    .iter()
                    .flatten()
                    .for_each(|term| term.walk(visit));
            }
            Self::Optional(inner)
            | Self::Captured(_, inner)
            | Self::Dropped(inner)
            | Self::Without(_, inner) => inner.walk(visit),
            Self::Repeat(repeat) => {
                repeat.item.walk(visit);
                repeat.separator.iter().for_each(|term| term.walk(visit));
            }
        }
    }
}

impl Model<'_> {
    /// The type of the value of `term`, if it has one.
    pub fn type_of(&self, term: &Term) -> Option<Type> {
        match term {
            Term::Token(terminal) => {
                let written = self.scope.tokens.variant(*terminal)?.payload.as_ref()?;
                Some(Type::payload(*terminal, written))
            }
            Term::Captured(id, inner) if self.captures[*id].takes == Takes::Span => {
                self.type_of(inner)
            }
            Term::Error | Term::Captured(..) | Term::Dropped(_) => None,
            Term::Rule(rule) => self.rules[*rule].value.clone(),
            Term::Without(_, inner) => self.type_of(inner),
            Term::Group(alternatives) => Type::of_sequence(self.types_of(&alternatives[0])),
            Term::Optional(inner) => Some(match self.type_of(inner) {
                Some(inner) => Type::Option(inner.into()),
                None => Type::named(quote!(bool)),
            }),
            Term::Repeat(repeat) => Some(Type::Vec(self.type_or_unit(&repeat.item).into())),
        }
    }

    pub fn type_or_unit(&self, term: &Term) -> Type {
        self.type_of(term).unwrap_or_else(Type::unit)
    }

    /// The types of those of `terms` that have a value.
    pub fn types_of(&self, terms: &[Term]) -> Vec<Type> {
        terms.iter().filter_map(|term| self.type_of(term)).collect()
    }

    /// `term` as a rule would spell it.
    pub fn spell(&self, term: &Term) -> String {
        match term {
            Term::Token(terminal) => self.scope.tokens.spelling(*terminal),
            Term::Error => "error".to_owned(),
            Term::Rule(rule) => self.rules[*rule].name.clone(),
            Term::Group(alternatives) => {
                let spelled = alternatives.iter().map(|terms| self.spell_all(terms, " "));
                format!("({})", spelled.collect::<Vec<_>>().join(" | "))
            }
            Term::Optional(inner) => format!("{}?", self.spell(inner)),
            Term::Repeat(repeat) => self.spell_repeat(repeat),
            Term::Without(id, inner) => {
                let excluded = self.spell_exclusions(self.restrictions[*id].excluded, ", ");
                format!("without({}, {excluded})", self.spell(inner))
            }
            Term::Dropped(inner) => format!("_:{}", self.spell(inner)),
            Term::Captured(id, inner) => {
                let (field, inner) = (
                    self.captures[*id].field.to_token_stream(),
                    self.spell(inner),
                );
                match self.captures[*id].takes {
                    Takes::Value => format!("({field}:{inner})"),
                    Takes::Span => format!("({inner}@{field})"),
                }
            }
        }
    }

    pub(super) fn spell_all(&self, terms: &[Term], between: &str) -> String {
        let spelled: Vec<String> = terms.iter().map(|term| self.spell(term)).collect();
        spelled.join(between)
    }

    fn spell_repeat(&self, repeat: &Repeat<Term>) -> String {
        let item = self.spell(&repeat.item);
        let Some(separator) = &repeat.separator else {
            return item + if repeat.may_be_empty { "*" } else { "+" };
        };
        format!(
            "{}({item}, {}{})",
            if repeat.may_be_empty { "list" } else { "list1" },
            self.spell(separator),
            if repeat.trailing { ", trailing" } else { "" },
        )
    }
}

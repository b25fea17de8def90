//! Writes out the terms inside a rule: options, groups, lists and uses of inline rules.

use super::{Lowering, Subject, field_name};
use crate::model::{RuleId, Takes, Term};
use crate::productions::expansion::{Expansion, Expansions, Sequence, labelled};
use crate::productions::{Operation, Value};
use crate::syntax::symbol::Repeat;
use proc_macro2::TokenStream;
use std::rc::Rc;

/// The most ways to write out what cannot be factored. Each option doubles them.
pub const MAX_EXPANSIONS: usize = 1024;

impl Lowering<'_> {
    fn sequences(&mut self, terms: &[Term], source: &TokenStream) -> Vec<Sequence> {
        let lists: Vec<_> = terms.iter().map(|term| self.expand(term, source)).collect();
        self.product(&lists, source)
    }

    pub fn product(&mut self, lists: &[Expansions], source: &TokenStream) -> Vec<Sequence> {
        Sequence::product(lists, MAX_EXPANSIONS).unwrap_or_else(|| {
            let message = format!(
                "this rule can be written out in more than {MAX_EXPANSIONS} ways\n\
                 help: options inside a group, a list or an inline rule double them; move some to the top of a rule"
            );
            self.diagnostics.over(source, message);
            Vec::new()
        })
    }

    /// The ways to write `term` out. `source` is the alternative that it stands in.
    pub fn expand(&mut self, term: &Term, source: &TokenStream) -> Expansions {
        let has_value = self.model.type_of(term).is_some();
        Rc::new(match term {
            Term::Token(terminal) => vec![Expansion::of_symbol(*terminal, has_value)],
            Term::Error => vec![Expansion::of_symbol(self.builder.error_terminal(), false)],
            Term::Rule(rule) if self.model.is_inline(*rule) => return self.inline(*rule, source),
            Term::Rule(rule) => {
                let nonterminal = self.nonterminal(Subject::Rule(*rule), source);
                vec![Expansion::of_symbol(nonterminal, has_value)]
            }
            Term::Group(alternatives) => {
                let sequences = alternatives
                    .iter()
                    .flat_map(|terms| self.sequences(terms, source));
                let value = |sequence: &Sequence| Value::of_sequence(sequence.values());
                Sequence::finish_all(sequences.collect(), &value)
            }
            Term::Optional(inner) => {
                let mut expansions = self.expand(inner, source).to_vec();
                for Expansion { value, .. } in &mut expansions {
                    let wrapped = value.take().map(|value| value.then(Operation::Some));
                    *value = Some(wrapped.unwrap_or(Value::Present));
                }
                expansions.push(Expansion::empty(Value::Absent(
                    self.model.type_or_unit(term),
                )));
                expansions
            }
            Term::Captured(id, inner) => {
                let mut expansions = self.expand(inner, source).to_vec();
                for expansion in &mut expansions {
                    let mut part = expansion.whole();
                    part.value = Some(match self.model.captures[*id].takes {
                        Takes::Value => expansion.value.take().unwrap_or(Value::Present),
                        Takes::Span => part.span.clone(),
                    });
                    expansion.asides.captured.push((*id, part));
                }
                let capture = &self.model.captures[*id];
                if capture.takes == Takes::Value {
                    return labelled(Rc::new(expansions), Some(field_name(&capture.field)));
                }
                expansions
            }
            Term::Dropped(inner) => {
                let mut expansions = self.expand(inner, source).to_vec();
                for expansion in &mut expansions {
                    let value = expansion.value.take().filter(Value::has_effect);
                    expansion
                        .asides
                        .dropped
                        .extend(self.model.type_of(inner).zip(value));
                }
                expansions
            }
            Term::Without(id, inner) => {
                let mut expansions = self.expand(inner, source).to_vec();
                for expansion in &mut expansions {
                    expansion.restrict(*id);
                }
                expansions
            }
            Term::Repeat(repeat) => {
                let mut expansions = self.nonempty_list(repeat, source);
                let empty = || Expansion::empty(Value::EmptyList(self.model.type_or_unit(term)));
                expansions.extend(repeat.may_be_empty.then(empty));
                expansions
            }
        })
    }

    /// The list's nonterminal, and if that is allowed, the same with a separator after it.
    fn nonempty_list(&mut self, repeat: &Repeat<Term>, source: &TokenStream) -> Vec<Expansion> {
        let mut list = Repeat {
            may_be_empty: false,
            trailing: false,
            ..repeat.clone()
        };
        // `without(X, …)+` is `without(X+, …)`. Read so, it can stand beside `X+` without a conflict.
        let mut restrictions = Vec::new();
        let is_simple = matches!(list.separator, None | Some(Term::Token(_)))
            && matches!(list.item.unrestricted(), Term::Rule(rule) if !self.model.is_inline(*rule));
        while let (Term::Without(id, inner), true) = (list.item.clone(), is_simple) {
            restrictions.push(id);
            list.item = *inner;
        }
        let mut whole = Expansion::of_symbol(self.nonterminal(Subject::List(list), source), true);
        for restriction in restrictions {
            whole.restrict(restriction);
        }
        let mut expansions = vec![whole];
        if let Some(separator) = repeat.separator.as_ref().filter(|_| repeat.trailing) {
            let lists = [Rc::new(expansions.clone()), self.expand(separator, source)];
            let sequences = self.product(&lists, source);
            expansions.extend(Sequence::finish_all(sequences, &|_| Some(Value::Symbol(0))));
        }
        expansions
    }

    fn inline(&mut self, id: RuleId, source: &TokenStream) -> Expansions {
        let (rule, name) = (&self.model.rules[id], &self.model.definition(id).name);
        match self.inlined.get(&id) {
            Some(Some(expansions)) => return expansions.clone(),
            Some(None) => {
                let message = format!(
                    "`{name}` is inline, but contains itself\nhelp: remove `inline` from `{name}`"
                );
                self.diagnostics.over(source, message);
                return Rc::default();
            }
            None => self.inlined.insert(id, None),
        };
        let alternatives = rule.alternatives.iter();
        let expansions = alternatives.flat_map(|alternative| self.alternative(id, alternative));
        let expansions: Expansions = Rc::new(expansions.collect());
        if rule.value.is_none() && expansions.iter().any(|expansion| expansion.value.is_some()) {
            let message = "an inline rule that runs an action needs a type\nhelp: write `-> ()`";
            self.diagnostics.at(name.span(), message);
        }
        self.inlined.insert(id, Some(expansions.clone()));
        expansions
    }
}

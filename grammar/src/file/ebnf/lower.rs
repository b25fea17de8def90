//! From expressions to plain alternatives.
//!
//! | EBNF | becomes | with the rule |
//! | --- | --- | --- |
//! | `( a \| b )` | `G` | `G → a \| b` |
//! | `[ a ]` | `O` | `O → a \| ε` |
//! | `{ a }` | `R` | `R → a R \| ε` |
//! | `a+` | `a R` | the same |
//!
//! A repetition recurs on the right, so that a grammar which is LL(1) as written stays so.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::class::FOR_THE_LEXER;
use super::expression::{Expression, Form, Repetition, Rule, Sequence};
use super::helpers::{Helpers, Item, Lowered, Meaning, Right, Shape};
use super::parser::MAX_NESTING;
use crate::file::Diagnostic;
use crate::file::bnf::empty::{self, is_epsilon};
use crate::file::bnf::parser::Model;
use crate::file::bnf::token::{Kind, Token};

/// The most symbols that counts, classes and exceptions may add to those that are written.
const MAX_SYMBOLS: usize = 1_000_000;

struct Lowering<'t, 'a> {
    model: &'t Model<'a>,
    definitions: HashMap<Cow<'a, str>, Vec<&'t Sequence<'a>>>,
    /// For the names that exceptions mention: the terminals that each is a choice of, if it is one.
    sets: HashMap<Cow<'a, str>, Option<Vec<Item<'a>>>>,
    declared: HashSet<Cow<'a, str>>,
    helpers: Helpers<'a>,
    budget: usize,
}

pub(super) fn lower<'a>(rules: &[Rule<'a>], model: &Model<'a>) -> Result<Lowered<'a>, Diagnostic> {
    let mut lowering = Lowering {
        model,
        definitions: HashMap::new(),
        sets: HashMap::new(),
        declared: model
            .declared_terminals
            .iter()
            .map(|token| token.key())
            .collect(),
        helpers: Helpers::default(),
        budget: MAX_SYMBOLS,
    };
    for rule in rules {
        let definition = lowering.definitions.entry(rule.head.key()).or_default();
        definition.extend(&rule.alternatives);
    }
    let mut plain = Vec::new();
    for rule in rules {
        plain.push((rule.head, lowering.choice(&rule.alternatives, true)?));
    }
    Ok(lowering.helpers.name(plain, model))
}

/// A long name counts as several symbols, since each copy takes its room.
fn size(items: &[Item<'_>]) -> usize {
    let size = |item: &Item<'_>| match &item.meaning {
        Meaning::Terminal(text) | Meaning::Nonterminal(text) => 1 + text.len() / 64,
        Meaning::Helper(_) => 1,
    };
    items.iter().map(size).sum()
}

impl<'a> Lowering<'_, 'a> {
    fn choice(
        &mut self,
        alternatives: &[Sequence<'a>],
        is_rule: bool,
    ) -> Result<Vec<Right<'a>>, Diagnostic> {
        let mut rights = Vec::new();
        for Sequence { opener, items } in alternatives {
            match &items[..] {
                // In `( @ | # ) id` the mark is a terminal.
                [only] if self.is_empty(only) && (is_rule || only.written.kind != Kind::Mark) => {
                    rights.push(Right::new(only.written, Vec::new()))
                }
                // A choice that is a whole alternative needs no name.
                [only] => rights.extend(self.alternatives(only)?),
                _ => {
                    let mut right = Vec::new();
                    for item in items {
                        right.extend(self.sequence(item)?);
                    }
                    rights.push(Right::new(*opener, right));
                }
            }
        }
        Ok(rights)
    }

    fn is_empty(&self, alternative: &Expression<'a>) -> bool {
        let key = alternative.written.key();
        matches!(alternative.form, Form::Symbol)
            && empty::is_spelled_alone(&key)
            && !self.declared.contains(&key)
            && !self.model.nonterminals.contains(&key)
    }

    /// `expression` as some alternatives.
    fn alternatives(&mut self, expression: &Expression<'a>) -> Result<Vec<Right<'a>>, Diagnostic> {
        let written = expression.written;
        let each = |items: Vec<Item<'a>>| {
            items
                .into_iter()
                .map(|item| Right::new(written, vec![item]))
                .collect()
        };
        Ok(match &expression.form {
            Form::Choice(alternatives) => self.choice(alternatives, false)?,
            Form::Terminals(_) => each(self.set(expression, 0)?.unwrap_or_default()),
            Form::Except(..) => match self.set(expression, 0)? {
                Some(set) if set.is_empty() => return Err(written.remark("leaves nothing")),
                Some(set) => each(set),
                None => {
                    return Err(written.remark(&format!(
                        "is an exception, which plain rules can express only between choices of single \
                         terminals; quote the `-` if it is a terminal, or {FOR_THE_LEXER}"
                    )));
                }
            },
            Form::Repeat(body, Repetition::AtMostOnce) => {
                let mut rights = self.alternatives(body)?;
                rights.retain(|right| !right.items.is_empty());
                rights.push(Right::new(written, Vec::new()));
                rights
            }
            _ => vec![Right::new(written, self.sequence(expression)?)],
        })
    }

    /// `expression` as symbols in a row.
    fn sequence(&mut self, expression: &Expression<'a>) -> Result<Vec<Item<'a>>, Diagnostic> {
        let written = expression.written;
        Ok(match &expression.form {
            Form::Symbol if is_epsilon(written.text) => Vec::new(),
            Form::Symbol => vec![self.item(written)],
            Form::Times(count, body) => {
                let once = self.sequence(body)?;
                self.spend(size(&once).saturating_mul(*count), written)?;
                once.iter()
                    .cycle()
                    .take(once.len() * count)
                    .cloned()
                    .collect()
            }
            Form::Repeat(body, Repetition::Any) => {
                let body = self.alternatives(body)?;
                self.helpers.add(Shape::Repetition, body, written)
            }
            Form::Repeat(body, Repetition::AtLeastOnce) => {
                let body = self.alternatives(body)?;
                self.spend(body.iter().map(|right| size(&right.items)).sum(), written)?;
                let mut items = self.helpers.add(Shape::Group, body.clone(), written);
                items.extend(self.helpers.add(Shape::Repetition, body, written));
                items
            }
            _ => {
                let alternatives = self.alternatives(expression)?;
                self.helpers.add(Shape::Group, alternatives, written)
            }
        })
    }

    fn item(&self, written: Token<'a>) -> Item<'a> {
        let meaning = match written.kind {
            Kind::Quoted => Meaning::Terminal(written.content()),
            _ if self.model.nonterminals.contains(&written.key()) => {
                Meaning::Nonterminal(written.key().into_owned())
            }
            _ => Meaning::Terminal(written.key().into_owned()),
        };
        Item {
            meaning,
            written,
            is_made: false,
        }
    }

    fn spend(&mut self, symbols: usize, written: Token<'a>) -> Result<(), Diagnostic> {
        let message =
            || format!("the plain rules for this would be over the limit of {MAX_SYMBOLS} symbols");
        self.budget = (self.budget.checked_sub(symbols)).ok_or_else(|| written.error(message()))?;
        Ok(())
    }

    /// The terminals that `expression` is a choice of, unless it derives anything else.
    fn set(
        &mut self,
        expression: &Expression<'a>,
        depth: usize,
    ) -> Result<Option<Vec<Item<'a>>>, Diagnostic> {
        let written = expression.written;
        let set = match &expression.form {
            _ if depth > 2 * MAX_NESTING => None,
            Form::Symbol => match self.definitions.get(&written.key()) {
                Some(_) if self.sets.contains_key(&written.key()) => {
                    self.sets[&written.key()].clone()
                }
                Some(alternatives) => {
                    let alternatives = alternatives.clone();
                    // A name that is met again on the way is recursive.
                    self.sets.insert(written.key(), None);
                    let set = self.union(&alternatives, depth)?;
                    self.sets.insert(written.key(), set.clone());
                    set
                }
                None => (!is_epsilon(written.text)).then(|| vec![self.item(written)]),
            },
            Form::Terminals(texts) => {
                let made = |text: &String| Item {
                    meaning: Meaning::Terminal(text.clone()),
                    written,
                    is_made: true,
                };
                Some(texts.iter().map(made).collect())
            }
            Form::Choice(alternatives) => self.union(&Vec::from_iter(alternatives), depth)?,
            Form::Except(all, some) => {
                let sets = self.set(all, depth + 1)?.zip(self.set(some, depth + 1)?);
                sets.map(|(all, some)| {
                    let some: HashSet<_> = some.into_iter().map(|item| item.meaning).collect();
                    let rest = all.into_iter().filter(|item| !some.contains(&item.meaning));
                    rest.map(|item| item.at(written)).collect()
                })
            }
            Form::Repeat(..) | Form::Times(..) => None,
        };
        self.spend(set.as_deref().map_or(0, size), written)?;
        Ok(set)
    }

    fn union(
        &mut self,
        alternatives: &[&Sequence<'a>],
        depth: usize,
    ) -> Result<Option<Vec<Item<'a>>>, Diagnostic> {
        let (mut union, mut seen) = (Vec::new(), HashSet::new());
        for alternative in alternatives {
            let set = match &alternative.items[..] {
                [only] if !self.is_empty(only) => self.set(only, depth + 1)?,
                _ => None,
            };
            let Some(set) = set else { return Ok(None) };
            union.extend(
                set.into_iter()
                    .filter(|item| seen.insert(item.meaning.clone())),
            );
        }
        Ok(Some(union))
    }
}

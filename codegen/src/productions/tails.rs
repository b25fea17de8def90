//! Right-factoring, for a rule with too many options to write out.
//!
//! `A → a b? c? d?` has 8 written-out forms, and each further option doubles them. Factored, it has
//! a *tail* for each option, which derives the rest of the rule unless that is empty:
//!
//! ```text
//! A  → a B | a
//! B  → b C | b | C
//! C  → c D | c | D
//! D  → d
//! ```
//!
//! A tail ends where the rule does. So the parser reduces nothing before the point at which it would
//! reduce the written-out production, and an LR(1) parser meets no new conflict.
//!
//! The tails of a rule pass one [`Record`] from right to left. Each stores the values of its own
//! clause there, and the rule's own production takes them out.

use super::expansion::{Expansion, Expansions, Part, Sequence};
use super::lower::{Lowering, MAX_EXPANSIONS};
use super::record::{Record, Source};
use super::{Origin, Value};
use crate::model::{Alternative, Item, Ranked, RuleId, Term, Type};
use parsewright_grammar::{Nonterminal, Symbol};
use parsewright_lr::Algorithm;
use std::collections::HashMap;
use std::ops::Range;

/// A rule with more written-out forms is factored.
const MAX_UNFACTORED: usize = 32;

/// One item of an alternative, as its value's user sees it.
pub struct Operand {
    pub name: String,
    pub expansions: Expansions,
    pub value: Option<Type>,
    pub wants_span: bool,
}

/// An operand that has several forms, with the plain ones after it.
struct Clause {
    /// The indices of its operands.
    operands: Range<usize>,
    forms: Vec<Sequence>,
}

impl Clause {
    fn empty_form(&self) -> Option<&Sequence> {
        self.forms.iter().find(|form| form.symbols.is_empty())
    }

    fn has_effect(&self) -> bool {
        self.forms.iter().any(Sequence::has_effect)
    }
}

/// What ranks a production, of all that came before a tail. Tails that differ in this are
/// different nonterminals, so that precedence decides just as it would on the written-out rule.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Ranking {
    prec: Option<Ranked>,
    /// The tokens that are the last on some scale.
    tokens: Vec<Symbol>,
}

struct Factoring<'a> {
    rule: RuleId,
    alternative: &'a Alternative,
    operands: &'a [Operand],
    clauses: Vec<Clause>,
    record: Record,
    tails: HashMap<(usize, Ranking), Nonterminal>,
    pending: Vec<(usize, Ranking, Nonterminal)>,
}

impl Lowering<'_> {
    /// The right sides for `operands`, which end `alternative`.
    pub(super) fn right_sides(
        &mut self,
        rule: RuleId,
        alternative: &Alternative,
        operands: &[Operand],
    ) -> Vec<Sequence> {
        let lists: Vec<Expansions> = operands
            .iter()
            .map(|operand| operand.expansions.clone())
            .collect();
        let Some(mut clauses) = self.clauses(rule, alternative, &lists) else {
            return self.product(&lists, &alternative.source);
        };
        let head = clauses.remove(0);
        let mut factoring = Factoring {
            rule,
            alternative,
            operands,
            record: Record::new(alternative, operands, head.operands.end, &head.forms[0]),
            clauses,
            tails: HashMap::new(),
            pending: Vec::new(),
        };
        let sides = factoring.heads(self, &head.forms[0]);
        while let Some((clause, ranking, left)) = factoring.pending.pop() {
            factoring.define(self, clause, &ranking, left);
        }
        sides
    }

    /// The operands before the first that has several forms, and then each clause; or `None` if the
    /// rule is better written out.
    fn clauses(
        &self,
        rule: RuleId,
        alternative: &Alternative,
        lists: &[Expansions],
    ) -> Option<Vec<Clause>> {
        let forms = lists
            .iter()
            .fold(1usize, |forms, list| forms.saturating_mul(list.len()));
        // An inline rule does not end where its user does.
        if forms <= MAX_UNFACTORED || self.model.is_inline(rule) {
            return None;
        }
        let starts = (0..lists.len()).filter(|&index| lists[index].len() > 1);
        let bounds: Vec<usize> = [0].into_iter().chain(starts).chain([lists.len()]).collect();
        let clause = |bounds: &[usize]| {
            let forms = Sequence::product(&lists[bounds[0]..bounds[1]], MAX_EXPANSIONS)?;
            let operands = bounds[0]..bounds[1];
            // Two empty forms are an ambiguity, which the written-out rule will show.
            (forms.iter().filter(|form| form.symbols.is_empty()).count() <= 1)
                .then_some(Clause { operands, forms })
        };
        let clauses: Vec<Clause> = bounds.windows(2).map(clause).collect::<Option<_>>()?;
        // In these cases factoring could change a result, so it is only the last resort: the weaker
        // constructions may merge more, `yacc_defaults` goes by the order of productions, a cell has
        // only one type, an empty span would lie at the next token and not the last, and the actions of inline rules would run from right to left.
        let settings = &self.model.scope.start().settings;
        let may_differ = matches!(settings.algorithm, Some(Algorithm::Slr | Algorithm::Lalr))
            || settings.yacc_defaults
            || self.has_mixed_group(alternative)
            || has_empty_span(alternative, lists)
            || clauses.iter().filter(|clause| clause.has_effect()).count() > 1;
        (clauses.len() > 2 && (!may_differ || forms > MAX_EXPANSIONS)).then_some(clauses)
    }

    /// Whether it has a group such as `(Name | Text)` whose alternatives may differ in type.
    fn has_mixed_group(&self, alternative: &Alternative) -> bool {
        let mut is_mixed = false;
        for term in alternative.items.iter().filter_map(Item::term) {
            term.walk(&mut |term| {
                if let Term::Group(alternatives) = term {
                    let types = |terms| self.model.types_of(terms);
                    is_mixed |= alternatives
                        .iter()
                        .any(|terms| types(terms) != types(&alternatives[0]));
                }
            });
        }
        is_mixed
    }
}

impl Factoring<'_> {
    /// The rule's own right sides: `head` before the first tail, and `head` alone if that may be empty.
    fn heads(&mut self, lowering: &mut Lowering, head: &Sequence) -> Vec<Sequence> {
        let start = Ranking {
            prec: self.alternative.prec.clone(),
            tokens: Vec::new(),
        };
        let tail = self.tail(lowering, 0, self.after(lowering, &start, head));
        let mut with_tail = head.clone();
        with_tail.symbols.push(tail.into());
        self.record.add_parts(&mut with_tail, self.operands);
        let alone = self
            .empty_forms(0)
            .map(|forms| forms.into_iter().fold(head.clone(), Sequence::append));
        [with_tail].into_iter().chain(alone).collect()
    }

    /// The empty form of each clause from `first` on, if all have one.
    fn empty_forms(&self, first: usize) -> Option<Vec<&Sequence>> {
        self.clauses[first..]
            .iter()
            .map(Clause::empty_form)
            .collect()
    }

    fn tail(&mut self, lowering: &mut Lowering, clause: usize, ranking: Ranking) -> Nonterminal {
        *self
            .tails
            .entry((clause, ranking.clone()))
            .or_insert_with(|| {
                let name = format!(
                    "[{} …]",
                    self.operands[self.clauses[clause].operands.start].name
                );
                let left = lowering.declare(name, Origin::Tail(self.record.value_type()));
                self.pending.push((clause, ranking, left));
                left
            })
    }

    fn after(&self, lowering: &Lowering, before: &Ranking, form: &Sequence) -> Ranking {
        let prec = (self.alternative.prec.as_ref())
            .or(form.prec.as_ref())
            .or(before.prec.as_ref());
        let symbols = [&before.tokens[..], &form.symbols].concat();
        Ranking {
            prec: prec.cloned(),
            tokens: if prec.is_some() {
                Vec::new()
            } else {
                lowering.model.scales.last_ranked(&symbols)
            },
        }
    }

    /// Adds the productions of `left`, the tail that begins with `clause`.
    fn define(
        &mut self,
        lowering: &mut Lowering,
        clause: usize,
        before: &Ranking,
        left: Nonterminal,
    ) {
        for form in self.clauses[clause].forms.clone() {
            let ranking = self.after(lowering, before, &form);
            let length = form.symbols.len();
            if clause + 1 < self.clauses.len() {
                let next = self.tail(lowering, clause + 1, ranking.clone());
                let mut expansion = self.stored(clause, form.clone(), Value::Symbol(length));
                expansion.symbols.push(next.into());
                lowering.add(left, expansion, &self.alternative.source);
            }
            if let (Some(rest), 1..) = (self.empty_forms(clause + 1), length) {
                let whole = rest.into_iter().fold(form, Sequence::append);
                let ranking = self.after(lowering, &ranking, &whole);
                let mut expansion =
                    self.stored(clause, whole, Value::Absent(self.record.value_type()));
                expansion.prec = ranking.prec;
                let owner = lowering.model.rules[self.rule].definition;
                lowering.add_ranked(
                    left,
                    expansion,
                    &before.tokens,
                    Some(owner),
                    &self.alternative.source,
                );
            }
        }
    }

    /// `form`, which begins at `clause`, as a right side whose value is `record` with its values added.
    fn stored(&self, clause: usize, form: Sequence, mut record: Value) -> Expansion {
        let operands = form.parts.iter().zip(self.clauses[clause].operands.start..);
        let parts = operands.map(|(part, index)| (Source::Operand(index), part));
        let captured = form
            .asides
            .captured
            .iter()
            .map(|(id, part): &(_, Part)| (Source::Capture(*id), part));
        // The outermost store is evaluated first.
        for (source, part) in parts.chain(captured).collect::<Vec<_>>().into_iter().rev() {
            record = self.record.store(record, source, part);
        }
        let mut expansion = Sequence::finish_all(vec![form], &|_| None).remove(0);
        expansion.value = Some(record);
        expansion
    }
}

/// Whether it asks for the span of an item that may match nothing, by `@` or in an inline rule.
fn has_empty_span(alternative: &Alternative, lists: &[Expansions]) -> bool {
    let is_span = |value: &Value| matches!(value, Value::Span(_));
    let mut items = alternative.items.iter().rev();
    lists.iter().rev().any(|forms| {
        let is_bound = items.next().is_some_and(|item| item.span_binding.is_some());
        let mut empty = forms.iter().filter(|form| form.symbols.is_empty());
        empty.any(|form| is_bound || form.value.as_ref().is_some_and(|value| value.any(&is_span)))
    })
}

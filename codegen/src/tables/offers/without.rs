//! Offers `without` where a token can both go on with a symbol and follow it.
//!
//! In `"if" Expr "{" … "}"`, the `{` may also continue `Expr → Name "{" "}"`. That rule is then the
//! *intruder*, and the `if` is a *host*, as is every other rule that has `{` after an `Expr`.

use super::Offers;
use crate::diagnostics::Diagnostics;
use crate::model::{AlternativeId, Element, Model, Term};
use crate::productions::{Origin, Productions};
use crate::tables::source::MacroSource;
use parsewright_grammar::{Nonterminal, ProductionId, Sets, Symbol, TerminalSet};
use parsewright_lr::fault::{Fault, RuleId, Source, can_end_in};

/// How many of a fault's productions are tried as the intruder.
const MAX_INTRUDERS: usize = 4;
/// With more hosts, the restriction would be most of the grammar.
const MAX_HOSTS: usize = 6;

/// A symbol of a rule, which is to be restricted.
struct Host {
    rule: RuleId,
    symbol: Nonterminal,
    /// How many symbols like it come before it in the rule.
    ordinal: usize,
}

impl Offers<'_> {
    pub(super) fn without(&mut self, fault: &Fault) -> Option<String> {
        let (source, sets) = (self.source, Sets::new(self.source.grammar()));
        for &intruder in fault.lead().productions().iter().take(MAX_INTRUDERS) {
            let Some(excluded) = alternative_to_exclude(source, intruder) else {
                continue;
            };
            let hosts = hosts(source, &sets, intruder);
            if !(1..=MAX_HOSTS).contains(&hosts.len()) {
                continue;
            }
            if let Some(help) = self.try_without(excluded, &hosts) {
                return Some(help);
            }
        }
        None
    }

    fn try_without(&mut self, excluded: AlternativeId, hosts: &[Host]) -> Option<String> {
        let (source, mut diagnostics) = (self.source, Diagnostics::default());
        if self.trials.are_spent() {
            return None;
        }
        let (mut model, mut edits) = (Model::new(source.model.scope, &mut diagnostics), Vec::new());
        let variant =
            model.scope.definition(excluded.definition).alternatives[excluded.index].variant();
        let exclusion = model.exclusion(excluded.definition, variant)?;
        for host in hosts {
            let (plain, restricted, count) =
                restrict(source, &mut model, host, 1 << exclusion.index())?;
            let ordinals = ["first ", "second ", "third ", "fourth "];
            let ordinal = if count > 1 {
                ordinals.get(host.ordinal)?
            } else {
                ""
            };
            let text = &source.rules()[host.rule].text;
            edits.push(format!(
                "`{restricted}` for the {ordinal}`{plain}` of `{text}`"
            ));
        }
        let lowered = Productions::new(&model, &mut diagnostics);
        diagnostics.is_empty().then_some(())?;
        self.attempt(&lowered, lowered.grammar.clone())?;
        Some(format!(
            "to allow `{}` there only between other tokens, write {}",
            model.name_of(excluded),
            edits.join(", and ")
        ))
    }
}

/// The innermost alternative that has the second symbol of `intruder`, if a `without` can name it alone.
fn alternative_to_exclude(source: &MacroSource, intruder: ProductionId) -> Option<AlternativeId> {
    let mut stretches = source.lowered.recipes[intruder].alternatives.iter();
    let id = stretches
        .find(|stretch| stretch.symbols.contains(&1))?
        .alternative;
    let alternatives = &source.model.scope.definition(id.definition).alternatives;
    (alternatives[id.index].variant().is_some() || alternatives.len() == 1).then_some(id)
}

/// The symbols that can end in `intruder`, and be followed by what its second symbol begins with.
fn hosts(source: &MacroSource, sets: &Sets, intruder: ProductionId) -> Vec<Host> {
    let (grammar, lowered) = (source.grammar(), source.lowered);
    let first_of = |symbols: &[Symbol]| {
        let mut first = TerminalSet::new(grammar);
        sets.add_first(symbols, &mut first);
        first
    };
    let (own, mut hosts) = (grammar.production(intruder), Vec::<Host>::new());
    let tokens = first_of(&own.right()[1..]);
    for id in lowered.recipes.ids().skip(1) {
        let (production, rule) = (grammar.production(id), source.rule_of(id));
        for (index, &symbol) in production.right().iter().enumerate() {
            let Symbol::Nonterminal(symbol) = symbol else {
                continue;
            };
            // The first symbol of an operator's rule is an operand, and no host.
            let is_operand = index == 0 && can_end_in(grammar, symbol, production.left());
            if !first_of(&production.right()[index + 1..]).intersects(&tokens)
                || is_operand
                || !can_end_in(grammar, symbol, own.left())
            {
                continue;
            }
            let mut ordinal = 0;
            for &earlier in &production.right()[..index] {
                ordinal += usize::from(
                    matches!(earlier, Symbol::Nonterminal(earlier) if are_alike(lowered, earlier, symbol)),
                );
            }
            let is_same = |host: &Host| {
                (host.rule, host.ordinal) == (rule, ordinal)
                    && are_alike(lowered, host.symbol, symbol)
            };
            if !hosts.iter().any(is_same) {
                hosts.push(Host {
                    rule,
                    symbol,
                    ordinal,
                });
            }
        }
    }
    hosts
}

/// Whether both stand for one rule, or both are lists.
fn are_alike(lowered: &Productions, one: Nonterminal, other: Nonterminal) -> bool {
    match (&lowered.nonterminals[one], &lowered.nonterminals[other]) {
        (Origin::Rule(one, _), Origin::Rule(other, _)) => one == other,
        (Origin::List(_), Origin::List(_)) => true,
        _ => false,
    }
}

/// Puts `host` under a restriction in every instance of its rule. Gives its spelling before and
/// after, and how many symbols like it the rule has.
fn restrict(
    source: &MacroSource,
    model: &mut Model,
    host: &Host,
    excluded: u64,
) -> Option<(String, String, usize)> {
    let (id, mut outcome) = (source.alternatives[host.rule].id, None);
    let is_alike = |term: &Term| match (
        term.unrestricted(),
        &source.lowered.nonterminals[host.symbol],
    ) {
        (Term::Rule(rule), Origin::Rule(own, _)) => rule == own,
        (term, origin) => matches!((term, origin), (Term::Repeat(_), Origin::List(_))),
    };
    for owner in source.model.rules.ids() {
        let mut alternatives = std::mem::take(&mut model.rules[owner].alternatives);
        for alternative in alternatives.iter_mut().filter(|one| one.id == id) {
            let (mut pending, mut alike) = (Vec::new(), Vec::new());
            for item in alternative.items.iter_mut().rev() {
                if let Element::Term(term) = &mut item.element {
                    pending.push(term);
                }
            }
            while let Some(term) = pending.pop() {
                match term {
                    term if is_alike(term) => alike.push(term),
                    Term::Optional(inner) | Term::Captured(_, inner) | Term::Dropped(inner) => {
                        pending.push(inner)
                    }
                    Term::Group(forms) => pending.extend(forms.iter_mut().flatten().rev()),
                    _ => {}
                }
            }
            let (count, term) = (alike.len(), &mut **alike.get_mut(host.ordinal)?);
            let plain = model.spell(term);
            *term = model.restricted(
                term.clone(),
                excluded,
                proc_macro2::Span::call_site(),
                owner,
            );
            outcome.get_or_insert((plain, model.spell(term), count));
        }
        model.rules[owner].alternatives = alternatives;
    }
    outcome
}

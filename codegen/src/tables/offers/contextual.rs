//! Offers `#[token(contextual)]` for a soft keyword that was made by hand: `Word → Name | "type"`.
//!
//! If the lexer would read `type` as a `Name` but for the keyword, the first rule matches all that the
//! second does once the keyword is contextual. So the second can go, and no text is lost.

use super::Offers;
use crate::diagnostics::Diagnostics;
use crate::lexer::specification::{PatternId, Specified};
use crate::model::{Alternative, Term, Tokens};
use crate::syntax::lexer::ModeId;
use parsewright_automata::specification::Machine;
use parsewright_grammar::Terminal;
use parsewright_lr::fault::{Edit, Fault, RuleId, Source};

impl Offers<'_> {
    pub(super) fn contextual(&mut self, fault: &Fault) -> Option<String> {
        let (source, tokens) = (self.source, &self.source.model.scope.tokens);
        let (mut seen, mut edits, mut keywords, mut rules) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for explanation in &fault.explanations {
            for &production in explanation.productions() {
                for stretch in &source.lowered.recipes[production].alternatives {
                    let rule = source.rule_for(stretch.alternative);
                    if seen.contains(&rule) {
                        continue;
                    }
                    seen.push(rule);
                    if let Some(keyword) = self.soft_keyword(rule) {
                        edits.push(Edit::Remove(rule));
                        keywords.push(format!("`{}`", tokens.variant(keyword)?.name));
                        rules.push(format!("`{}`", source.rules()[rule].text));
                    }
                }
            }
        }
        if edits.is_empty() {
            return None;
        }
        let lowered = source.lowered_after(&edits)?;
        self.attempt(&lowered, lowered.grammar.clone())?;
        Some(format!(
            "to let a keyword be a name wherever it fits as one, put `#[token(contextual)]` on {} in the lexer, and remove {}",
            keywords.join(" and "),
            rules.join(" and ")
        ))
    }

    /// The one token of `rule`, if another rule of its symbol has just the token that its text would otherwise be.
    fn soft_keyword(&self, rule: RuleId) -> Option<Terminal> {
        let (own, tokens) = (
            self.source.alternatives[rule],
            &self.source.model.scope.tokens,
        );
        let keyword = only_token(own)?;
        let mut patterns = Vec::new();
        for &other in self.source.alternatives.iter() {
            if other.id.definition == own.id.definition {
                patterns.extend(
                    only_token(other)
                        .and_then(|token| tokens.variant(token))
                        .filter(|variant| variant.spellings.is_empty()),
                );
            }
        }
        if patterns.is_empty() {
            return None;
        }
        let name = without_its_entry(tokens, keyword)?;
        patterns
            .iter()
            .any(|variant| variant.name == *name)
            .then_some(keyword)
    }
}

fn only_token(alternative: &Alternative) -> Option<Terminal> {
    let [item] = &alternative.items[..] else {
        return None;
    };
    let mut term = item.term()?;
    while let Term::Captured(_, inner) | Term::Dropped(inner) = term {
        term = inner;
    }
    match *term {
        Term::Token(terminal) => Some(terminal),
        _ => None,
    }
}

/// The token that the lexer would make of the text of `keyword` if it had no entry for that. It is
/// `None` unless the keyword is one plain literal in the main mode, and neither entry does more than match.
fn without_its_entry(tokens: &Tokens, keyword: Terminal) -> Option<&syn::Ident> {
    let (lexer, variant) = (&tokens.lexer, tokens.variant(keyword)?);
    let mut specified = Specified::new(lexer, &mut Diagnostics::default());
    let entry = |pattern: usize| &lexer.rules[specified.origins[PatternId::new(pattern)].rule];
    let name = |pattern: usize| {
        entry(pattern)
            .variant
            .map(|index| &lexer.variants[index].name)
    };
    let is_simple = |pattern: usize| {
        let entry = entry(pattern);
        entry.callback.is_none() && entry.change.is_none() && !entry.is_contextual
    };
    let mut own: Vec<usize> = (0..specified.origins.len()).collect();
    own.retain(|&pattern| name(pattern) == Some(&variant.name));
    let (&[own], [literal]) = (&own[..], &variant.spellings[..]) else {
        return None;
    };
    specified.specification.rules[own].is_contextual = true;
    let machine = Machine::for_macro(&specified.specification).ok()?;
    let mut state = machine.start_of(ModeId::MAIN.index());
    for &byte in &literal.bytes {
        state = machine.dfa.next(state, byte)?;
    }
    match machine.ties()[machine.dfa.tie(state)?][..] {
        [first, other]
            if first == own
                && entry(own).modes == [ModeId::MAIN]
                && is_simple(own)
                && is_simple(other) =>
        {
            name(other)
        }
        _ => None,
    }
}

//! What makes a case more than trivial.

use super::enumerate::{Action, Oracle, Search};
use super::forms::Symbol;
use super::verdict::{Reason, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Trait {
    /// One reading wins. All traits from `Fork` on are those of such a text.
    Tree,
    /// There is no reading.
    Refusal,
    Ambiguity,
    /// See [`Verdict::Open`].
    Open,
    /// Some reading took a token, and failed later.
    Fork,
    /// The winner has a rule whose left recursion lies behind a symbol that may be empty.
    HiddenRecursion,
    /// `prefer` decided between complete readings.
    Preference,
    /// The order of the tokens for one text did.
    TokenOrder,
    /// The lexer alone would not have found some reading's tokens.
    Context,
}

impl Oracle<'_> {
    pub fn traits(&self, search: &Search) -> Vec<Trait> {
        let (winner, reasons) = match self.judge(&search.complete) {
            (Verdict::Winner(winner), reasons) => (&search.complete[winner], reasons),
            (Verdict::NoReading, _) => return vec![Trait::Refusal],
            (Verdict::Open, _) => return vec![Trait::Open],
            (Verdict::Ambiguous, _) => return vec![Trait::Ambiguity],
        };
        let is_hidden =
            |action: &Action| matches!(*action, Action::Reduce(one) if self.hides_recursion(one));
        let traits = [
            (Trait::Tree, true),
            (Trait::Fork, !search.failed.is_empty()),
            (Trait::HiddenRecursion, winner.iter().any(is_hidden)),
            (Trait::Preference, reasons.contains(&Reason::Preference)),
            (Trait::TokenOrder, reasons.contains(&Reason::Token)),
            (Trait::Context, search.used_context),
        ];
        traits
            .into_iter()
            .filter_map(|(one, holds)| holds.then_some(one))
            .collect()
    }

    fn hides_recursion(&self, production: usize) -> bool {
        let production = &self.productions[production];
        let [
            Symbol::Nonterminal(first, _),
            Symbol::Nonterminal(second, _),
            ..,
        ] = production.form.symbols[..]
        else {
            return false;
        };
        let mut own = self.productions.iter().filter(|one| one.left == first);
        second == production.left && own.any(|one| one.form.symbols.is_empty())
    }
}

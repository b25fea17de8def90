//! The advice that reads the same in every front end.

use parsewright_grammar::Symbol;

use super::{Edit, Fault, RuleId, Source};
use crate::Advice;
use crate::explain::text::name;

impl Edit {
    /// The edit in words that use no front end's syntax, to follow `help: `.
    pub fn describe(&self, source: &dyn Source) -> String {
        let grammar = source.grammar();
        let text = |rule: RuleId| &source.rules()[rule].text;
        match *self {
            Self::Algorithm(algorithm) => format!("use {algorithm}"),
            Self::Remove(rule) => format!("`{}` repeats another rule: remove it", text(rule)),
            Self::Inline(symbol) => format!("write `{}` out", name(grammar, symbol)),
            Self::Rank(_) => "rank the operators".to_owned(),
            Self::Require(rule, _) => format!("let `{}` leave less out", text(rule)),
            Self::Tighten(rule) => {
                let production = grammar.production(source.rules()[rule].expansions[0]);
                let left = Symbol::from(production.left());
                let last = production.right().last().copied().unwrap_or(left);
                let (left, last) = (name(grammar, left), name(grammar, last));
                format!(
                    "nothing shows where the last `{last}` of this rule ends: write `{left}` in \
                     its place, so that the rule binds tightly, or put a closing token after it"
                )
            }
            Self::Close(rule) => format!(
                "nothing shows where `{}` ends: is a token missing? One of its own at the end \
                 would settle this",
                text(rule)
            ),
            Self::Open(rule) => format!(
                "nothing shows where `{}` begins: is a token missing or wrong? One of its own at \
                 the start would settle this",
                text(rule)
            ),
        }
    }
}

impl Fault {
    /// Why a remedy that only inlines works.
    pub fn reason_to_inline(&self) -> &'static str {
        match self.lead().is_ambiguity() {
            true => "precedence cannot see a token that stands in a symbol of its own",
            false => "the choice only comes too early",
        }
    }

    /// What to say where no remedy was found. It names no edit, since none is known to work.
    pub fn general_advice(&self, source: &dyn Source) -> String {
        let grammar = source.grammar();
        match self.lead().advice() {
            [Advice::Cycle(symbol), ..] => format!(
                "`{}` can derive just itself: remove the rule that closes the cycle",
                name(grammar, *symbol)
            ),
            [Advice::Overlap(first, second), ..] if source.rule_of(*first) != source.rule_of(*second) => {
                let [first, second] = [first, second].map(|&id| &source.rules()[source.rule_of(id)].text);
                format!("`{first}` and `{second}` can match the same text here: make one of them narrower")
            }
            [Advice::MoreLookahead(_), ..] => {
                "the choice may only come too early: accept both forms with one rule and tell them \
                 apart afterwards (a cover grammar), or use a narrower symbol here that lacks one form"
                    .to_owned()
            }
            _ => format!(
                "change `{}` or the rule that it meets, so that only one reading is left",
                source.rules()[self.rule].text
            ),
        }
    }
}

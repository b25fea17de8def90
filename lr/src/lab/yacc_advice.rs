//! Advice in the terms of a yacc file.

use parsewright_grammar::{Grammar, ProductionId, Symbol, Terminal};
use parsewright_support::render::visible;

use crate::explain::{join, rule};
use crate::{Advice, Algorithm};

impl Advice {
    /// The advice as one paragraph for the author of a yacc file, to follow `help: `.
    pub fn for_yacc(&self, grammar: &Grammar) -> String {
        let quoted = |&production: &ProductionId| format!("`{}`", rule(grammar, production, None));
        match self {
            Self::Precedence {
                productions,
                terminals,
            } => precedence(grammar, productions, terminals),
            Self::Duplicate(first, _) => format!("{} is written twice: remove one", quoted(first)),
            Self::Overlap(first, second) => format!(
                "{} and {} can match the same text here, and precedence cannot choose between two \
                 reductions: make one of them narrower",
                quoted(first),
                quoted(second)
            ),
            Self::Cycle(symbol) => format!(
                "`{}` can derive just itself: remove the rule that closes the cycle",
                visible(grammar.name(*symbol))
            ),
            Self::StrongerAlgorithm(algorithm) => {
                let how = match algorithm {
                    Algorithm::Lr0 | Algorithm::Slr => "`--algorithm slr`",
                    Algorithm::Lalr => "`--algorithm lalr`",
                    Algorithm::Ielr => "`%define lr.type ielr` or `--algorithm ielr`",
                    Algorithm::Lr1 => "`%define lr.type canonical-lr` or `--algorithm lr1`",
                };
                format!("{algorithm} does not have this conflict: use {how}")
            }
            Self::MoreLookahead(productions) => {
                let rules: Vec<_> = productions.iter().map(quoted).collect();
                format!(
                    "no ambiguity was found, so the choice may only come too early: put it off by \
                     writing out {} in the rules that use {}, or have the lexer tell the cases apart",
                    join(&rules, "and"),
                    if rules.len() == 1 { "it" } else { "them" }
                )
            }
        }
    }
}

/// A yacc rule has the rank of its last token, so only a rule without one needs `%prec`.
fn precedence(grammar: &Grammar, productions: &[ProductionId], terminals: &[Terminal]) -> String {
    let names = |terminals: &[Terminal]| -> Vec<String> {
        terminals
            .iter()
            .map(|&t| visible(grammar.name(t)).into())
            .collect()
    };
    let (mut tokens, mut bare) = (Vec::new(), Vec::new());
    for &id in productions {
        let production = grammar.production(id);
        let last = production
            .right()
            .iter()
            .rev()
            .find_map(|&symbol| match symbol {
                Symbol::Terminal(terminal) => Some(terminal),
                Symbol::Nonterminal(_) => None,
            });
        match last {
            _ if !production.precedence().is_empty() => {}
            Some(terminal) => tokens.push(terminal),
            None => bare.push(format!("`{}`", rule(grammar, id, None))),
        }
    }
    if let ([own], [next], []) = (&tokens[..], terminals, &bare[..])
        && own != next
    {
        let [own, next] = [own, next].map(|&terminal| visible(grammar.name(terminal)));
        return format!(
            "to shift, declare `%precedence {own}` and then `%precedence {next}`; to reduce, \
             declare them the other way round"
        );
    }
    tokens.extend(terminals);
    tokens.sort_unstable();
    tokens.dedup();
    let mut advice = format!(
        "rank {} with `%left`, `%right` or `%nonassoc`, the loosest first",
        join(&names(&tokens), "and")
    );
    if !bare.is_empty() {
        advice += &format!(", and rank {} with `%prec`", join(&bare, "and"));
    }
    advice
}

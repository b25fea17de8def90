//! A yacc or BNF file as the search for faults sees it.

use parsewright_grammar::{
    Associativity, Grammar, GrammarFile, Nonterminal, Notation, ProductionId, Symbol,
};
use parsewright_support::IdVec;

use super::yacc_advice::written;
use crate::fault::{Draft, Edit, Ranking, Rule, RuleId, Source};

/// The most productions that inlining may make of one. More would be no advice to follow by hand.
const MAX_COPIES: usize = 64;

/// A file's rules. Each is one production, with those of its mid-rule actions.
#[derive(Debug)]
pub struct YaccSource<'a> {
    pub(super) file: &'a GrammarFile,
    rules: IdVec<RuleId, Rule>,
    rule_of: IdVec<ProductionId, RuleId>,
}

impl<'a> YaccSource<'a> {
    /// The rules of `file`.
    pub fn new(file: &'a GrammarFile) -> Self {
        let grammar = file.grammar();
        let mut rules: IdVec<RuleId, Rule> = IdVec::new();
        let mut rule_of: IdVec<_, _> = vec![RuleId::new(0); grammar.productions().len()].into();
        for id in rule_of.ids().skip(1).collect::<Vec<ProductionId>>() {
            let production = grammar.production(id);
            if file.is_midrule(production.left()) {
                continue;
            }
            let parts = production.right().iter().flat_map(|symbol| match *symbol {
                Symbol::Nonterminal(inner) if file.is_midrule(inner) => {
                    grammar.productions_of(inner)
                }
                _ => &[],
            });
            let rule = rules.push(Rule {
                text: written(grammar, id),
                expansions: vec![id],
                parts: parts.copied().collect(),
                options: 0,
            });
            for own in rules[rule].productions() {
                rule_of[own] = rule;
            }
        }
        Self {
            file,
            rules,
            rule_of,
        }
    }

    /// The production that `rule` is.
    pub fn production(&self, rule: RuleId) -> ProductionId {
        self.rules[rule].expansions[0]
    }

    /// Whether the file has `symbol`, and not just the EBNF brackets that it stands for.
    fn is_written(&self, symbol: Nonterminal) -> bool {
        let file = self.file;
        file.notation() != Notation::Ebnf
            || file.text()[file.symbol_span(symbol)].contains(file.grammar().name(symbol))
    }

    fn rank(&self, draft: &mut Draft<'_>, ranking: &Ranking) {
        let levels = draft.ranks.iter().flatten().map(|rank| rank.level + 1);
        let levels = levels.max().unwrap_or(0);
        for (index, &token) in ranking.tokens.iter().enumerate() {
            match draft.ranks[token].first_mut() {
                Some(rank) => rank.associativity = Associativity::Left,
                None => draft.ranks[token].push(ranking.rank(index, levels)),
            }
        }
        for production in &mut draft.productions {
            if ranking.labelled.contains(&self.rule_of[production.origin]) {
                production.ranks = vec![ranking.rank(0, levels)];
            }
        }
    }

    /// Gives each rule that has a token the rank of its `%prec`, or else of its last token.
    fn rank_by_tokens(&self, draft: &mut Draft<'_>) {
        let (file, grammar) = (self.file, self.file.grammar());
        let last = |right: &[Symbol]| {
            right.iter().rev().find_map(|symbol| match *symbol {
                Symbol::Terminal(terminal) => Some(terminal),
                Symbol::Nonterminal(_) => None,
            })
        };
        for production in &mut draft.productions {
            let original = grammar.production(production.origin);
            let by_default = last(original.right()).map_or(&[][..], |t| grammar.precedence(t));
            // A `%prec` may name what is no terminal, and `%no-default-prec` leaves a rule unranked.
            let default = last(&production.right).filter(|_| by_default == original.precedence());
            if let Some(token) = file.precedence_token(production.origin).or(default) {
                production.ranks.clone_from(&draft.ranks[token]);
            }
        }
    }
}

impl Source for YaccSource<'_> {
    fn grammar(&self) -> &Grammar {
        self.file.grammar()
    }

    fn rules(&self) -> &IdVec<RuleId, Rule> {
        &self.rules
    }

    fn rule_of(&self, production: ProductionId) -> RuleId {
        self.rule_of[production]
    }

    fn edited(&self, edits: &[Edit]) -> Option<Grammar> {
        let mut draft = Draft::new(self.grammar());
        for edit in edits {
            match *edit {
                Edit::Remove(rule) => {
                    (draft.productions).retain(|one| self.rule_of[one.origin] != rule);
                }
                Edit::Inline(symbol) if !self.is_written(symbol) => return None,
                Edit::Inline(symbol) => inline(&mut draft, symbol)?,
                Edit::Rank(ref ranking) => self.rank(&mut draft, ranking),
                Edit::Tighten(rule) => {
                    let id = self.production(rule);
                    let left = self.grammar().production(id).left();
                    match &mut draft.right_mut(id)[..] {
                        [Symbol::Terminal(_), .., Symbol::Nonterminal(last)] if *last != left => {
                            *last = left;
                        }
                        _ => return None,
                    }
                }
                Edit::Algorithm(_) | Edit::Require(..) | Edit::Close(_) | Edit::Open(_) => {
                    return None;
                }
            }
        }
        self.rank_by_tokens(&mut draft);
        Some(draft.build())
    }
}

/// Replaces `symbol` by each of its alternatives. Its own productions stay, unused.
fn inline(draft: &mut Draft<'_>, symbol: Nonterminal) -> Option<()> {
    let own = draft.productions.iter().filter(|one| one.left == symbol);
    let bodies: Vec<Vec<Symbol>> = own.map(|one| one.right.clone()).collect();
    if bodies.iter().flatten().any(|&inner| inner == symbol.into()) {
        return None;
    }
    for production in std::mem::take(&mut draft.productions) {
        let mut rights = vec![Vec::new()];
        for &next in &production.right {
            if next == symbol.into() {
                let longer = |right: &Vec<Symbol>| -> Vec<_> {
                    bodies
                        .iter()
                        .map(|body| [&right[..], body].concat())
                        .collect()
                };
                rights = rights.iter().flat_map(longer).collect();
            } else {
                rights.iter_mut().for_each(|right| right.push(next));
            }
            if rights.len() > MAX_COPIES {
                return None;
            }
        }
        for right in rights {
            let mut copy = production.clone();
            copy.right = right;
            draft.productions.push(copy);
        }
    }
    Some(())
}

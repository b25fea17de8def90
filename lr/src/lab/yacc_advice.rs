//! Advice in the terms of a yacc file.

use parsewright_grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use parsewright_support::render::visible;

use super::YaccSource;
use crate::explain::{join, rule};
use crate::fault::{Edit, Fault, Ranking, Source};
use crate::{Advice, Algorithm};

impl Advice {
    /// The advice as one paragraph for the author of a yacc file, to follow `help: `.
    pub fn for_yacc(&self, grammar: &Grammar) -> String {
        let quoted = |&production: &ProductionId| quoted(grammar, production);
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
                let left = |&id: &ProductionId| grammar.production(id).left();
                if let Some(action) = productions
                    .iter()
                    .map(left)
                    .find(|&s| is_action(grammar, s))
                {
                    return move_action(grammar, action);
                }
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
            None => bare.push(quoted(grammar, id)),
        }
    }
    if let ([own], [next], []) = (&tokens[..], terminals, &bare[..]) {
        if own != next {
            let [own, next] = [own, next].map(|&terminal| visible(grammar.name(terminal)));
            return shift_or_reduce(&own, &next);
        }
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

fn shift_or_reduce(own: &str, next: &str) -> String {
    format!(
        "to shift, declare `%precedence {own}` and then `%precedence {next}`; to reduce, \
         declare them the other way round"
    )
}

/// Whether `symbol` is a mid-rule action, whose name the reader made up.
fn is_action(grammar: &Grammar, symbol: Nonterminal) -> bool {
    grammar.name(symbol).starts_with("$@")
}

/// The production that has the mid-rule action `action`.
fn enclosing_production(grammar: &Grammar, action: Nonterminal) -> Option<ProductionId> {
    let mut productions = grammar.productions().iter();
    let index = productions.position(|one| one.right().contains(&action.into()));
    index.map(ProductionId::new)
}

/// A production as its author wrote it, with `{…}` for each mid-rule action.
pub(super) fn written(grammar: &Grammar, id: ProductionId) -> String {
    let left = grammar.production(id).left();
    let enclosing = is_action(grammar, left).then(|| enclosing_production(grammar, left));
    let text = rule(grammar, enclosing.flatten().unwrap_or(id), None);
    let words = text.split(' ');
    let words = words.map(|word| {
        if word.starts_with("$@") {
            "{…}"
        } else {
            word
        }
    });
    words.collect::<Vec<_>>().join(" ")
}

fn quoted(grammar: &Grammar, id: ProductionId) -> String {
    format!("`{}`", written(grammar, id))
}

fn move_action(grammar: &Grammar, action: Nonterminal) -> String {
    let Some(id) = enclosing_production(grammar, action) else {
        return "move the mid-rule action to the end of its rule".to_owned();
    };
    let right = grammar.production(id).right().iter();
    let before = right.take_while(|&&symbol| symbol != action.into());
    let is_named =
        |symbol: &&Symbol| !matches!(**symbol, Symbol::Nonterminal(s) if is_action(grammar, s));
    let place = match before.filter(is_named).last() {
        Some(&symbol) => format!("after {} in", visible(grammar.name(symbol))),
        None => "at the start of".to_owned(),
    };
    format!(
        "move the action {place} {} to the end of the rule",
        quoted(grammar, id)
    )
}

impl YaccSource<'_> {
    /// The remedy of `fault` as one paragraph, to follow `help: `.
    pub fn help(&self, fault: &Fault) -> String {
        let (mut symbols, mut steps) = (Vec::new(), Vec::new());
        for edit in &fault.remedy {
            match *edit {
                Edit::Inline(symbol) if !self.file.is_midrule(symbol) => {
                    symbols.push(format!("`{}`", visible(self.grammar().name(symbol))));
                }
                _ => steps.push(self.word(edit)),
            }
        }
        if !symbols.is_empty() {
            let symbols = symbols.join(" and ");
            steps.insert(
                0,
                format!("replace each use of {symbols} by its alternatives"),
            );
        }
        let own = |edit: &Edit| matches!(edit, Edit::Inline(_));
        match &fault.remedy[..] {
            [] => fault.general_advice(self),
            edits if edits.iter().all(own) => {
                format!("{}: {}", fault.reason_to_inline(), steps.join(", and "))
            }
            _ => steps.join("; then "),
        }
    }

    fn word(&self, edit: &Edit) -> String {
        let grammar = self.grammar();
        match *edit {
            Edit::Algorithm(algorithm) => Advice::StrongerAlgorithm(algorithm).for_yacc(grammar),
            Edit::Inline(action) => move_action(grammar, action),
            Edit::Rank(ref ranking) => self.ranking(ranking),
            _ => edit.describe(self),
        }
    }

    fn ranking(&self, ranking: &Ranking) -> String {
        let grammar = self.grammar();
        let name = |&token: &Terminal| visible(grammar.name(token)).into_owned();
        let (new, tied): (Vec<Terminal>, Vec<Terminal>) =
            (ranking.tokens.iter()).partition(|&&token| grammar.precedence(token).is_empty());
        let [new, tied] = [new, tied].map(|tokens| tokens.iter().map(name).collect::<Vec<_>>());
        match (ranking.dangling, &new[..]) {
            (true, [own, next]) => return shift_or_reduce(own, next),
            (true, _) => {
                let levels = new.iter().map(|name| format!("`%precedence {name}`"));
                let levels = levels.collect::<Vec<_>>().join(", ");
                return format!("to shift, end the precedence declarations with {levels}");
            }
            (false, _) => {}
        }
        let mut steps = Vec::new();
        if !new.is_empty() {
            steps.push(format!(
                "rank the operators with `%left`, `%right` or `%nonassoc`, the loosest first: `%left {}`",
                new.join(" ")
            ));
        }
        if !tied.is_empty() {
            steps.push(format!(
                "declare {} with `%left`, `%right` or `%nonassoc` in place of `%precedence`",
                join(&tied, "and")
            ));
        }
        steps.extend(ranking.labelled.iter().map(|&rule| {
            format!(
                "declare a new name with `%left` or `%right`, and give it to `{}` with `%prec`",
                self.rules()[rule].text
            )
        }));
        steps.join("; also ")
    }
}

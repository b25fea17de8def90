//! Precedence: each definition's list is a scale of its own.

use super::scope::Scope;
use crate::diagnostics::{Diagnostics, nearest};
use crate::syntax::settings::Rank;
use parsewright_grammar::{GrammarBuilder, Precedence, ProductionId, Symbol, Terminal};
use std::collections::{HashMap, HashSet};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Ranked {
    Token(Terminal),
    /// A name that only `prec` uses.
    Label(String),
}

struct Noted {
    production: ProductionId,
    symbols: Vec<Symbol>,
    prec: Option<Rank>,
    owner: Option<usize>,
}

/// The productions to rank, once it is known which definitions, and so which scales, are in use.
#[derive(Default)]
pub struct Scales(Vec<Noted>);

impl Scales {
    pub fn note(
        &mut self,
        production: ProductionId,
        symbols: Vec<Symbol>,
        prec: Option<Rank>,
        owner: Option<usize>,
    ) {
        self.0.push(Noted {
            production,
            symbols,
            prec,
            owner,
        });
    }

    pub fn rank(
        self,
        scope: &Scope,
        used: &[usize],
        builder: &mut GrammarBuilder,
        diagnostics: &mut Diagnostics,
    ) {
        let ranks = read(scope, used, builder, diagnostics);
        let labels_in_use = check_precs(scope, used, &ranks, diagnostics);
        if diagnostics.is_empty() && !scope.is_broken() {
            check_labels(scope, used, &labels_in_use, diagnostics);
        }
        for Noted {
            production,
            symbols,
            prec,
            owner,
        } in self.0
        {
            let candidates: Vec<Ranked> = match prec {
                Some(prec) => resolve(scope, &prec).into_iter().collect(),
                None => (symbols.iter().rev())
                    .filter_map(|symbol| {
                        if let Symbol::Terminal(terminal) = symbol {
                            Some(Ranked::Token(*terminal))
                        } else {
                            None
                        }
                    })
                    .collect(),
            };
            let mut found: Vec<Precedence> = Vec::new();
            for &rank in candidates
                .iter()
                .filter_map(|candidate| ranks.get(candidate))
                .flatten()
            {
                if found.iter().all(|earlier| earlier.scale != rank.scale) {
                    found.push(rank);
                }
            }
            found.sort_by_key(|rank| (Some(rank.scale as usize) != owner, rank.scale));
            found
                .into_iter()
                .for_each(|rank| builder.rank_production(production, rank));
        }
    }
}

type Ranks = HashMap<Ranked, Vec<Precedence>>;

fn resolve(scope: &Scope, rank: &Rank) -> syn::Result<Ranked> {
    let variant = match rank {
        Rank::Literal(literal) => Some(scope.literal(literal)?),
        Rank::Name(path) => scope.token(path)?,
    };
    Ok(variant.map_or_else(
        || Ranked::Label(rank.spelling()),
        |variant| Ranked::Token(Terminal::new(variant + 1)),
    ))
}

fn read(
    scope: &Scope,
    used: &[usize],
    builder: &mut GrammarBuilder,
    diagnostics: &mut Diagnostics,
) -> Ranks {
    let mut ranks = Ranks::new();
    for &scale in used {
        for (level, (associativity, members)) in
            scope.definition(scale).settings.levels.iter().enumerate()
        {
            let precedence = Precedence {
                scale: scale as u32,
                level: level as u32,
                associativity: *associativity,
            };
            for member in members {
                let Some(ranked) = diagnostics.keep(resolve(scope, member)) else {
                    continue;
                };
                let known = ranks.entry(ranked.clone()).or_default();
                if known
                    .last()
                    .is_some_and(|last| last.scale == precedence.scale)
                {
                    let help = "for a second rank, put a new name on the scale, and give it to the rule with `prec`";
                    diagnostics.at(
                        member.span(),
                        format!(
                            "`{}` is on this scale twice\nhelp: {help}",
                            member.spelling()
                        ),
                    );
                    continue;
                }
                known.push(precedence);
                if let Ranked::Token(terminal) = ranked {
                    builder.rank_terminal(terminal, precedence);
                }
            }
        }
    }
    ranks
}

fn members<'a>(scope: &'a Scope, used: &'a [usize]) -> impl Iterator<Item = &'a Rank> {
    used.iter()
        .flat_map(|&index| &scope.definition(index).settings.levels)
        .flat_map(|(_, members)| members)
}

/// Reports each `prec` that no scale ranks, and returns all that are named.
fn check_precs(
    scope: &Scope,
    used: &[usize],
    ranks: &Ranks,
    diagnostics: &mut Diagnostics,
) -> HashSet<Ranked> {
    let mut named = HashSet::new();
    let alternatives = used
        .iter()
        .flat_map(|&index| &scope.definition(index).alternatives);
    for prec in alternatives.filter_map(|alternative| alternative.prec.as_ref()) {
        let Some(ranked) = diagnostics.keep(resolve(scope, prec)) else {
            continue;
        };
        if !ranks.contains_key(&ranked) && !scope.is_broken() {
            let (spelling, known) = (
                prec.spelling(),
                members(scope, used).map(Rank::spelling).collect::<Vec<_>>(),
            );
            let help = match nearest(&spelling, known.iter().map(String::as_str)) {
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None => format!("add `left({spelling})` or `right({spelling})` to `#[grammar(…)]`"),
            };
            diagnostics.at(
                prec.span(),
                format!("no precedence scale ranks `{spelling}`\nhelp: {help}"),
            );
        }
        named.insert(ranked);
    }
    named
}

/// A name on a scale that no `prec` uses is harmless, and may serve another start symbol. But if
/// it is a variant with a literal, the token was surely meant.
fn check_labels(
    scope: &Scope,
    used: &[usize],
    in_use: &HashSet<Ranked>,
    diagnostics: &mut Diagnostics,
) {
    for member in members(scope, used) {
        if let Ok(ranked @ Ranked::Label(name)) = &resolve(scope, member)
            && !in_use.contains(ranked)
            && let Some(variant) = scope
                .lexer
                .variants
                .iter()
                .position(|variant| variant.name == name)
        {
            let message = format!(
                "`{name}` ranks nothing here\nhelp: the token is written `{}`",
                scope.lexer.spelling(variant)
            );
            diagnostics.at(member.span(), message);
        }
    }
}

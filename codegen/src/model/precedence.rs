//! Precedence. The levels in each definition's `#[grammar(…)]` are a scale of their own.

use super::{DefinitionId, Scope};
use crate::diagnostics::{Diagnostics, nearest};
use crate::syntax::settings::Rank;
use parsewright_grammar::{Precedence, Symbol, Terminal};
use parsewright_support::compact::{Sort, SortedMap, SortedSet};

/// What a scale ranks.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Ranked {
    Token(Terminal),
    /// A name that only `prec` uses, such as `Negate`.
    Label(String),
}

impl Ranked {
    pub(super) fn resolve(scope: &Scope, written: &Rank) -> syn::Result<Self> {
        let terminal = match written {
            Rank::Literal(literal) => Some(scope.tokens.of_literal(literal)?),
            Rank::Name(path) => scope.tokens.of_path(path)?,
        };
        Ok(terminal.map_or_else(|| Self::Label(written.spelling()), Self::Token))
    }
}

/// Where each token and label stands on each scale. A scale has the number of its definition.
#[derive(Default)]
pub struct Scales {
    ranks: SortedMap<Ranked, Vec<Precedence>>,
}

impl Scales {
    /// The scales of the definitions in `used`. What [`check`](Self::check) refuses is left out.
    pub(super) fn new(scope: &Scope, used: &[DefinitionId]) -> Self {
        let mut scales = Self::default();
        for &definition in used {
            scales.read(scope, definition);
        }
        scales
    }

    /// Reports the mistakes in the scales, and in each `prec` that refers to them.
    pub fn check(&self, scope: &Scope, used: &[DefinitionId], diagnostics: &mut Diagnostics) {
        for &definition in used {
            check_members(scope, definition, diagnostics);
        }
        let named_by_prec = self.check_precs(scope, used, diagnostics);
        if diagnostics.is_empty() && !scope.has_mistakes() {
            check_labels(scope, used, &named_by_prec, diagnostics);
        }
    }

    /// The ranks of a token or a label, one for each scale that has it.
    pub fn of(&self, ranked: &Ranked) -> &[Precedence] {
        self.ranks.get(ranked).map_or(&[], Vec::as_slice)
    }

    /// The ranks of a production: on each scale, that of its `prec`, or if it has no `prec`, that
    /// of its last token on the scale. The scale of `owner` comes first, and so is tried first.
    pub fn of_production(
        &self,
        right: &[Symbol],
        prec: Option<&Ranked>,
        owner: Option<DefinitionId>,
    ) -> Vec<Precedence> {
        let mut ranks = prec.map_or_else(Vec::new, |prec| self.of(prec).to_vec());
        for &symbol in right.iter().rev() {
            let (Symbol::Terminal(terminal), None) = (symbol, prec) else {
                continue;
            };
            for &rank in self.of(&Ranked::Token(terminal)) {
                if ranks.iter().all(|later| later.scale != rank.scale) {
                    ranks.push(rank);
                }
            }
        }
        ranks.order_by(|rank| (Some(Self::owner(*rank)) != owner, rank.scale));
        ranks
    }

    /// Ranks a token or a label on one more scale.
    pub fn add(&mut self, ranked: Ranked, rank: Precedence) {
        self.ranks.get_or_default(ranked).push(rank);
    }

    /// The tokens of `symbols` that are the last on some scale, and so are all that ranks a production.
    pub fn last_ranked(&self, symbols: &[Symbol]) -> Vec<Symbol> {
        let mut tokens: Vec<Symbol> = Vec::new();
        for &symbol in symbols.iter().rev() {
            let longer = [&[symbol], &tokens[..]].concat();
            if self.of_production(&longer, None, None).len()
                > self.of_production(&tokens, None, None).len()
            {
                tokens = longer;
            }
        }
        tokens
    }

    /// The definition whose scale `rank` is on.
    pub fn owner(rank: Precedence) -> DefinitionId {
        DefinitionId::new(rank.scale as usize)
    }

    fn read(&mut self, scope: &Scope, definition: DefinitionId) {
        let scale = definition.index() as u32;
        for (level, written) in (0..).zip(&scope.definition(definition).settings.levels) {
            for ranked in written
                .members
                .iter()
                .flat_map(|member| Ranked::resolve(scope, member))
            {
                let ranks = self.ranks.get_or_default(ranked);
                if ranks.last().is_none_or(|last| last.scale != scale) {
                    ranks.push(Precedence {
                        scale,
                        level,
                        associativity: written.associativity,
                    });
                }
            }
        }
    }

    /// Reports each `prec` that no scale ranks, and returns all that any `prec` names.
    fn check_precs(
        &self,
        scope: &Scope,
        used: &[DefinitionId],
        diagnostics: &mut Diagnostics,
    ) -> SortedSet<Ranked> {
        let mut named = SortedSet::new();
        let alternatives = used
            .iter()
            .flat_map(|&id| &scope.definition(id).alternatives);
        for prec in alternatives.filter_map(|alternative| alternative.prec.as_ref()) {
            let Some(ranked) = diagnostics.keep(Ranked::resolve(scope, prec)) else {
                continue;
            };
            if self.of(&ranked).is_empty() && !scope.has_mistakes() {
                let spelling = prec.spelling();
                let known: Vec<String> = members(scope, used).map(Rank::spelling).collect();
                let help = match nearest(&spelling, known.iter().map(String::as_str)) {
                    Some(nearest) => format!("did you mean `{nearest}`?"),
                    None => {
                        format!("add `left({spelling})` or `right({spelling})` to `#[grammar(…)]`")
                    }
                };
                let message = format!("no precedence scale ranks `{spelling}`\nhelp: {help}");
                diagnostics.at(prec.span(), message);
            }
            named.insert(ranked);
        }
        named
    }
}

fn members<'a>(scope: &'a Scope, used: &'a [DefinitionId]) -> impl Iterator<Item = &'a Rank> {
    let levels = used
        .iter()
        .flat_map(|&id| &scope.definition(id).settings.levels);
    levels.flat_map(|level| &level.members)
}

/// Reports the members of one scale that are unknown tokens, or that come twice.
fn check_members(scope: &Scope, definition: DefinitionId, diagnostics: &mut Diagnostics) {
    let mut seen = SortedSet::new();
    for member in members(scope, &[definition]) {
        let ranked = diagnostics.keep(Ranked::resolve(scope, member));
        if ranked.is_some_and(|ranked| !seen.insert(ranked)) {
            let message = format!(
                "`{}` is on this scale twice\nhelp: for a second rank, put a new name on the \
                 scale, and give it to the rule with `prec`",
                member.spelling()
            );
            diagnostics.at(member.span(), message);
        }
    }
}

/// Reports `left(Plus)` where the lexer has `Plus = "+"`: that is a label, and ranks no token.
///
/// Any other label that no `prec` uses is harmless, and may serve another start symbol.
fn check_labels(
    scope: &Scope,
    used: &[DefinitionId],
    named_by_prec: &SortedSet<Ranked>,
    diagnostics: &mut Diagnostics,
) {
    for member in members(scope, used) {
        let Ok(ranked @ Ranked::Label(name)) = &Ranked::resolve(scope, member) else {
            continue;
        };
        if let (Some(terminal), false) = (scope.tokens.named(name), named_by_prec.contains(ranked))
        {
            let spelling = scope.tokens.spelling(terminal);
            let message =
                format!("`{name}` ranks nothing here\nhelp: the token is written `{spelling}`");
            diagnostics.at(member.span(), message);
        }
    }
}

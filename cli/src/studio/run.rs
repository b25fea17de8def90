//! What came of parsing the input.

use std::ops::Range;

use parsewright::{
    Error, ErrorKind,
    lab::{
        Parse,
        grammar::{Grammar, Ll1Conflict, Ll1Table, Move, Step, Symbol, Trace, Tree},
    },
};

use super::session::Tables;

/// A parse that no longer borrows its parser.
pub struct Run {
    pub errors: Vec<Error>,
    pub tree: Option<Tree>,
    pub trace: Trace,
    /// The places of the tokens that the parser saw.
    pub spans: Vec<Range<usize>>,
}

impl Run {
    pub fn new(parse: &Parse<'_>, tables: &Tables) -> Self {
        let (trace, errors, tree) = match tables {
            Tables::Ll(table) if !table.is_ll1() => {
                // `parse` is an IELR parser's. As long as the LL(1) parser meets no conflict, the
                // input so far has one derivation, so both find the same tree or first error.
                // Repairs may lead through conflicts, so later errors are left out.
                let trace = predict(table, parse);
                let last = trace.steps().next_back().map(Step::action);
                match last {
                    Some(Move::Accept) => (trace, &[][..], parse.tree()),
                    Some(Move::Error) => (trace, parse.errors().get(..1).unwrap_or(&[]), None),
                    _ => (trace, &[][..], None),
                }
            }
            _ => (parse.trace(), parse.errors(), parse.tree()),
        };
        Self {
            errors: errors.to_vec(),
            tree: tree.cloned(),
            trace,
            spans: parse.tokens().map(|token| token.span.range()).collect(),
        }
    }

    /// The step at which an LL(1) parser stopped for a conflict, and that conflict.
    pub fn conflict<'a>(&'a self, tables: &'a Tables) -> Option<(Step<'a>, Ll1Conflict<'a>)> {
        let step = self.trace.steps().next_back()?;
        match (tables, step.action(), step.symbols().next()?) {
            (Tables::Ll(table), Move::Conflict, Symbol::Nonterminal(top)) => {
                Some((step, table.conflict(top, step.remaining()[0])?))
            }
            _ => None,
        }
    }

    /// The place of a step's lookahead in `input`.
    pub fn lookahead_span(&self, step: Step<'_>, input: &str) -> Range<usize> {
        let span = self.spans.get(step.position()).cloned();
        span.unwrap_or(input.len()..input.len())
    }
}

/// The LL(1) parser's steps on the tokens of `parse`. Text that is no token stops it too.
fn predict(table: &Ll1Table, parse: &Parse<'_>) -> Trace {
    let terminals = || parse.tokens().map(|token| token.terminal);
    let whole = table.trace(terminals());
    let unreadable = parse.errors().first().filter(|error| {
        matches!(
            error.kind(),
            ErrorKind::UnrecognizedText { .. } | ErrorKind::InvalidToken { .. }
        )
    });
    let Some(unreadable) = unreadable else {
        return whole;
    };
    let before = parse.tokens();
    let readable = before
        .take_while(|token| token.span.start < unreadable.span().start)
        .count();
    if whole.steps().all(|step| step.position() < readable) {
        return whole;
    }
    let mut trace = Trace::ll(table.grammar(), terminals());
    for step in whole.steps().take_while(|step| step.position() < readable) {
        trace.push(step.action());
    }
    trace.push(Move::Error);
    trace
}

/// Which conflict it is: "FIRST/FOLLOW conflict in S' on else".
pub fn conflict_title(grammar: &Grammar, conflict: &Ll1Conflict<'_>) -> String {
    let (symbol, terminal) = (conflict.nonterminal(), conflict.terminal());
    let (symbol, terminal) = (grammar.name(symbol), grammar.name(terminal));
    format!("{} conflict in {symbol} on {terminal}", conflict.kind())
}

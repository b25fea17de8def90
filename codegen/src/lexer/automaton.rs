//! The minimal DFA of a lexer, with the checks that need it.

use super::contextual::{Candidates, MAX_CANDIDATES};
use super::numbering::{Accept, MAX_STATES};
use super::specification::{Origin, PatternId, Specified};
use super::values;
use crate::diagnostics::Diagnostics;
use crate::syntax::lexer::{Lexer, ModeId, RuleId};
use parsewright_automata::specification::Machine;
use parsewright_automata::{ByteSet, Dfa, Error, StateId};
use parsewright_support::IdVec;
use parsewright_support::assertion::Assertion;
use parsewright_support::compact::Sort;
use parsewright_support::protocol::HARMLESS_BACKUP;

/// One DFA for all modes.
pub struct Automaton {
    machine: Machine,
    /// Where a match begins in each mode.
    pub starts: IdVec<ModeId, StateId>,
    /// The same at the start of a line, where the rules with `^` compete too.
    pub line_starts: IdVec<ModeId, StateId>,
    accepts: IdVec<PatternId, Accept>,
    /// For each [`Accept::Undecided`].
    pub candidates: Vec<Candidates>,
}

impl Automaton {
    /// `None` if it is too large to build, which is then reported.
    pub fn new(
        lexer: &Lexer,
        specified: &Specified,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let machine = Machine::for_macro(&specified.specification);
        let machine =
            diagnostics.keep(machine.map_err(|error| too_large(lexer, specified, &error)))?;
        let origin = |pattern: usize| &specified.origins[PatternId::new(pattern)];
        for (loser, winners) in machine.shadowed() {
            let winners: Vec<_> = winners.into_iter().map(origin).collect();
            diagnostics.at(
                origin(loser).span,
                never_wins(lexer, origin(loser), &winners),
            );
        }
        let states = machine.dfa.state_count();
        if states.max(lexer.variants.len() + 1) > MAX_STATES {
            let message = format!("this lexer needs {states} states; the limit is {MAX_STATES}");
            diagnostics.at(lexer.name.span(), message);
        }
        check_line_breaks(lexer, specified, &machine, diagnostics);
        let start = |mode: ModeId| machine.start_of(mode.index());
        let line_start = |mode: ModeId| machine.line_start_of(mode.index());
        let accept = |origin: &Origin| values::accept(lexer, origin.rule);
        let mut candidates = Vec::new();
        for tie in machine.ties() {
            let (mut contextual, mut plain) = (Vec::new(), None);
            for &pattern in &tie {
                let rule = origin(pattern).rule;
                let is_same_token =
                    |&other: &RuleId| lexer.rules[other].variant == lexer.rules[rule].variant;
                if !lexer.rules[rule].is_contextual {
                    plain = Some(rule);
                } else if !contextual.iter().any(is_same_token) {
                    contextual.push(rule);
                }
            }
            if contextual.len() > MAX_CANDIDATES {
                let message =
                    format!("more than {MAX_CANDIDATES} contextual tokens match one text");
                diagnostics.at(origin(tie[0]).span, message);
            }
            let winner = accept(origin(tie[0]));
            candidates.push(Candidates {
                contextual,
                plain,
                winner,
            });
        }
        Some(Self {
            candidates,
            starts: lexer.modes.ids().map(start).collect(),
            line_starts: lexer.modes.ids().map(line_start).collect(),
            accepts: specified.origins.iter().map(accept).collect(),
            machine,
        })
    }

    pub fn dfa(&self) -> &Dfa {
        &self.machine.dfa
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> {
        (0..self.dfa().state_count()).map(StateId::new)
    }

    /// Whether some rule has an assertion, `^` included.
    pub fn has_assertions(&self) -> bool {
        self.starts.iter().ne(&self.line_starts)
            || self
                .states()
                .any(|state| self.dfa().question(state).is_some())
    }

    /// The first bytes after which the start of a line makes a difference in `mode`.
    pub fn line_start_bytes(&self, mode: ModeId) -> ByteSet {
        let (dfa, mut bytes) = (self.dfa(), ByteSet::default());
        for byte in 0..=255 {
            if dfa.next(self.starts[mode], byte) != dfa.next(self.line_starts[mode], byte) {
                bytes.insert(byte, byte);
            }
        }
        bytes
    }

    /// The most bytes that direct code or a lookahead reads past a match, if there is a bound.
    ///
    /// Direct code passes no state twice after its match, but for a few harmless bytes. Nor does a
    /// lookahead, unless it has a loop.
    pub fn lookahead(&self) -> Option<usize> {
        let (dfa, mut open) = (self.dfa(), Vec::new());
        for state in self.states() {
            if let Some((Assertion::Ahead(start), _)) = dfa.question(state) {
                open.push(start);
            }
        }
        // The states in which a lookahead is undecided after one more byte each time.
        let (mut seen, mut count) = (vec![false; dfa.state_count()], 0);
        for length in 0.. {
            open.order();
            open.dedup();
            open.retain(|&state| dfa.accept(state).is_none());
            for &state in &open {
                count += usize::from(!std::mem::replace(&mut seen[state.index()], true));
            }
            if open.is_empty() {
                break;
            } else if length >= count {
                return None;
            }
            for state in std::mem::take(&mut open) {
                open.extend((0..=255).filter_map(|byte| dfa.next(state, byte)));
            }
        }
        Some(dfa.state_count() + count + HARMLESS_BACKUP + 8)
    }

    /// What to do if the longest match ends in `state`; `None` if no match does.
    pub fn accept(&self, state: StateId) -> Option<Accept> {
        if let Some(tie) = self.dfa().tie(state) {
            return Some(Accept::Undecided(tie));
        }
        let pattern = PatternId::new(self.machine.winner(state)?);
        Some(self.accepts[pattern])
    }
}

/// Beside a `newline`, skipping `\s+` would join each line that ends in a space to the next.
fn check_line_breaks(
    lexer: &Lexer,
    specified: &Specified,
    machine: &Machine,
    diagnostics: &mut Diagnostics,
) {
    for rule in lexer
        .rules
        .iter()
        .filter(|rule| values::is_line_break(lexer, rule))
    {
        for mode in &rule.modes {
            let after_space = machine.dfa.next(machine.start_of(mode.index()), b' ');
            let after_break = after_space.and_then(|state| machine.dfa.next(state, b'\n'));
            let Some(winner) = after_break.and_then(|state| machine.winner(state)) else {
                continue;
            };
            let origin = &specified.origins[PatternId::new(winner)];
            if lexer.rules[origin.rule].variant.is_none() {
                let message = "this pattern skips a line break after a space, so that line would not end\n\
                               help: skip only `[ \\t]+`, and leave line breaks to the `newline`";
                return diagnostics.at(origin.span, message);
            }
        }
    }
}

fn too_large(lexer: &Lexer, specified: &Specified, error: &Error) -> syn::Error {
    let Some(pattern) = error.pattern() else {
        return syn::Error::new(lexer.name.span(), error);
    };
    let culprit = &specified.origins[PatternId::new(pattern)];
    let name = lexer.describe(&lexer.rules[culprit.rule]);
    syn::Error::new(culprit.span, format!("{name}: {error}"))
}

fn never_wins(lexer: &Lexer, loser: &Origin, winners: &[&Origin]) -> String {
    let describe = |origin: &Origin| lexer.describe(&lexer.rules[origin.rule]);
    let name = describe(loser);
    if winners.is_empty() {
        return format!("this pattern of {name} matches no text at all");
    }
    let mut names: Vec<String> = winners.iter().map(|winner| describe(winner)).collect();
    names.dedup();
    let help = if winners
        .iter()
        .all(|winner| winner.is_regex == loser.is_regex)
    {
        "of two matches of one length the earlier rule wins: move this one up, or remove it"
    } else {
        "of two matches of one length a literal wins over a regex: remove one of them"
    };
    format!(
        "this pattern of {name} can never win: all that it matches goes to {}\nhelp: {help}",
        names.join(" or ")
    )
}

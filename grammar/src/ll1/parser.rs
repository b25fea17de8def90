//! Table-driven predictive parsing (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.34).

use std::fmt;
use std::ops::Range;

use super::Ll1Table;
use crate::analysis::end_last;
use crate::{
    Lexeme, Move, Nonterminal, ProductionId, Symbol, Terminal, TerminalSet, Trace, Tree,
    TreeBuilder,
};

/// The predictions allowed at the start, and the more that each token allows. Only a grammar whose
/// empty string has an exponentially large tree comes near.
const FREE_PREDICTIONS: usize = 1_000_000;
const PREDICTIONS_PER_TOKEN: usize = 256;

/// Why an LL(1) parse gave no tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ll1Error {
    /// The grammar is not LL(1), so nothing was parsed.
    Conflicts,
    /// The input is no sentence.
    #[non_exhaustive]
    Syntax {
        /// The index of the first token that cannot be right, which may be the input's length.
        position: usize,
        /// Its place in the text.
        span: Range<usize>,
        /// That token, or [`Terminal::END`].
        found: Terminal,
        /// The tokens that could stand there: exactly those, unless a symbol is unproductive or a
        /// rule has `error`.
        expected: Vec<Terminal>,
        /// The same in words.
        message: String,
    },
    /// The tree would have over a million inner nodes, and over 256 more for each token.
    TooLarge,
}

impl fmt::Display for Ll1Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Conflicts => f.write_str("the grammar is not LL(1): its table has conflicts"),
            Self::Syntax { message, .. } => f.write_str(message),
            Self::TooLarge => write!(
                f,
                "the tree is over the limit of {FREE_PREDICTIONS} inner nodes and {PREDICTIONS_PER_TOKEN} more for each token"
            ),
        }
    }
}

impl std::error::Error for Ll1Error {}

#[derive(Clone, Copy)]
enum Goal {
    Symbol(Symbol),
    /// All of this production's symbols have been parsed.
    Finish(ProductionId),
}

impl Ll1Table {
    /// Parses terminals or [`Lexeme`]s, without an end marker, in linear time.
    ///
    /// # Errors
    /// If the table has conflicts, or at the first token that no sentence has there.
    pub fn parse<'a>(
        &self,
        input: impl IntoIterator<Item: Into<Lexeme<'a>>>,
    ) -> Result<Tree, Ll1Error> {
        if !self.is_ll1 {
            return Err(Ll1Error::Conflicts);
        }
        self.run(&mut input.into_iter().map(Into::into), &mut |_| {})
    }

    /// Like [`parse`](Self::parse), with the steps up to the end or the error.
    pub fn parse_traced<'a>(
        &self,
        input: impl IntoIterator<Item: Into<Lexeme<'a>>>,
    ) -> (Result<Tree, Ll1Error>, Trace) {
        let input: Vec<Lexeme<'a>> = input.into_iter().map(Into::into).collect();
        let mut trace = Trace::ll(&self.grammar, input.iter().map(|lexeme| lexeme.terminal));
        let result = match self.is_ll1 {
            true => self.run(&mut input.into_iter(), &mut |action| trace.push(action)),
            false => Err(Ll1Error::Conflicts),
        };
        trace.push(if result.is_ok() {
            Move::Accept
        } else {
            Move::Error
        });
        (result, trace)
    }

    /// The steps on `input`, even if the table has conflicts. The last accepts, finds an error, or
    /// is a [`Move::Conflict`] at the first cell on the way that has several productions.
    ///
    /// ```
    /// use parsewright_grammar::{Grammar, Ll1Table, Move};
    ///
    /// let grammar: Grammar = "S -> a S | b | b c".parse()?;
    /// let input = ["a", "b"].map(|name| grammar.terminal(name).unwrap());
    /// let trace = Ll1Table::new(&grammar).trace(input);
    /// assert_eq!(trace.step(2).unwrap().action(), Move::Conflict);
    /// # Ok::<(), parsewright_grammar::Diagnostic>(())
    /// ```
    pub fn trace(&self, input: impl IntoIterator<Item = Terminal>) -> Trace {
        let input: Vec<_> = input.into_iter().collect();
        let mut trace = Trace::ll(&self.grammar, input.iter().copied());
        let mut lexemes = input.into_iter().map(Lexeme::from);
        let last = match self.run(&mut lexemes, &mut |action| trace.push(action)) {
            Ok(_) => Move::Accept,
            Err(Ll1Error::Conflicts) => Move::Conflict,
            Err(_) => Move::Error,
        };
        trace.push(last);
        trace
    }

    /// Parses up to the end, the first error, or the first conflict that it meets.
    fn run(
        &self,
        input: &mut dyn Iterator<Item = Lexeme<'_>>,
        record: &mut dyn FnMut(Move),
    ) -> Result<Tree, Ll1Error> {
        let mut tree = TreeBuilder::new(&self.grammar);
        let mut goals = vec![Goal::Symbol(self.grammar.start.into())];
        // What was predicted on this lookahead. If it proves wrong, these could have begun here.
        let mut passed = Vec::new();
        let (mut ahead, mut position, mut end) = (input.next(), 0, 0);
        let mut allowance = FREE_PREDICTIONS;
        while let Some(goal) = goals.pop() {
            let lookahead = ahead
                .as_ref()
                .map_or(Terminal::END, |lexeme| lexeme.terminal);
            let (predicted, matched) = match goal {
                Goal::Finish(_) => (None, None),
                Goal::Symbol(Symbol::Nonterminal(left)) => {
                    (self.cell(left, lookahead).next(), None)
                }
                Goal::Symbol(Symbol::Terminal(wanted)) => {
                    (None, ahead.take_if(|lexeme| lexeme.terminal == wanted))
                }
            };
            match (goal, predicted, matched) {
                (Goal::Finish(id), ..) => tree.reduce(id),
                (Goal::Symbol(Symbol::Nonterminal(nonterminal)), Some(id), _) => {
                    if !self.is_ll1 && self.conflict(nonterminal, lookahead).is_some() {
                        return Err(Ll1Error::Conflicts);
                    }
                    allowance = allowance.checked_sub(1).ok_or(Ll1Error::TooLarge)?;
                    record(Move::Predict(id));
                    passed.push(nonterminal);
                    goals.push(Goal::Finish(id));
                    goals.extend(
                        self.grammar
                            .production(id)
                            .right
                            .iter()
                            .rev()
                            .copied()
                            .map(Goal::Symbol),
                    );
                }
                (_, _, Some(lexeme)) => {
                    record(Move::Match);
                    passed.clear();
                    (ahead, position, end) = (input.next(), position + 1, lexeme.span.end);
                    allowance = allowance.saturating_add(PREDICTIONS_PER_TOKEN);
                    tree.shift(lexeme);
                }
                _ => {
                    goals.push(goal);
                    break;
                }
            }
        }
        match tree.finish() {
            Some(tree) if goals.is_empty() && ahead.is_none() => Ok(tree),
            _ => {
                let (found, span) = ahead.map_or((Terminal::END, end..end), |lexeme| {
                    (lexeme.terminal, lexeme.span)
                });
                let expected = self.expected(&passed, &goals);
                let message = self.describe(found, &expected);
                Err(Ll1Error::Syntax {
                    position,
                    span,
                    found,
                    expected,
                    message,
                })
            }
        }
    }

    fn expected(&self, passed: &[Nonterminal], goals: &[Goal]) -> Vec<Terminal> {
        let mut expected = TerminalSet::new(&self.grammar);
        for &nonterminal in passed {
            expected.union_with(self.sets.first(nonterminal));
        }
        let may_end = goals.iter().rev().all(|&goal| match goal {
            Goal::Symbol(symbol) => self.sets.add_first(&[symbol], &mut expected),
            Goal::Finish(_) => true,
        });
        if may_end {
            expected.insert(Terminal::END);
        }
        end_last(&expected)
            .filter(|&terminal| Some(terminal) != self.grammar.error)
            .collect()
    }

    fn describe(&self, found: Terminal, expected: &[Terminal]) -> String {
        let name = |&terminal: &Terminal| match terminal {
            Terminal::END => "end of input",
            _ => self.grammar.name(terminal),
        };
        let (found, names) = (name(&found), expected.iter().map(name).collect::<Vec<_>>());
        match &names[..] {
            [] => format!("unexpected {found}"),
            [only] => format!("expected {only}, found {found}"),
            [others @ .., last] => {
                format!("expected {} or {last}, found {found}", others.join(", "))
            }
        }
    }
}

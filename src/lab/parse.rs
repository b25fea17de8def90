//! All that came of parsing one input.

use std::{
    borrow::Cow,
    convert::Infallible,
    fmt,
    ops::ControlFlow,
    string::{String, ToString},
    vec::Vec,
};

use super::{
    Parser,
    grammar::{Lexeme, Ll1Table, Move, ProductionId, Terminal, Trace, Tree, render},
    input::{Item, Reader},
    interpret::{Interpreted, build_tree},
};
use crate::engine::{Outcome, step};
use crate::{Error, Span};

/// How often the end of the input is given to rules that have it.
const MAX_ENDS: usize = 3;

/// The tokens, tree, errors and trace of one input. It prints its errors under their source lines,
/// and then its tree.
///
/// ```
/// use parsewright::lab::{Parser, lr::Algorithm};
///
/// let parser = Parser::read("S -> ( S ) | x", Algorithm::Ielr)?;
/// let parse = parser.parse("( x");
/// assert_eq!(parse.tokens().count(), 2);
/// assert!(parse.errors()[0].expected().eq([")"]));
/// assert_eq!(parse.tree().map(|tree| tree.root().children().len()), Some(3));
/// # Ok::<(), parsewright::lab::SetupError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Parse<'a> {
    parser: &'a Parser,
    input: &'a [u8],
    items: Vec<Item>,
    tree: Option<Tree>,
    errors: Vec<Error>,
}

/// A token of a [`Parse`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// Its terminal.
    pub terminal: Terminal,
    /// That terminal's name.
    pub name: &'a str,
    /// Its place.
    pub span: Span,
    /// Its text, with U+FFFD for what is not UTF-8.
    pub text: Cow<'a, str>,
}

impl<'a> Parse<'a> {
    pub(super) fn new(parser: &'a Parser, input: &'a [u8]) -> Self {
        let mut best = Self::with_ends(parser, input, 0);
        // Where a rule has the end of the input, Bison's parser can shift it any number of times.
        for count in 1..=MAX_ENDS {
            if best.errors.is_empty() || parser.vocabulary.end_token().is_none() {
                break;
            }
            let next = Self::with_ends(parser, input, count);
            // With none, a repair inserts the end, and so hides that one more was needed.
            if next.errors.len() < best.errors.len() + usize::from(count == 1) {
                best = next;
            }
        }
        best
    }

    fn with_ends(parser: &'a Parser, input: &'a [u8], ends: usize) -> Self {
        let mut parse = Self {
            parser,
            input,
            items: Vec::new(),
            tree: None,
            errors: Vec::new(),
        };
        if let Some(table) = &parser.predictive {
            parse.items = Reader::new(parser, input, ends).into_items();
            parse.tree = parse.predict(table);
        }
        if parse.tree.is_none() {
            let mut reader = Reader::new(parser, input, ends);
            (parse.tree, parse.errors) =
                build_tree(parser.grammar(), &Interpreted(parser), input, &mut reader);
            parse.items = reader.into_items();
        }
        parse
    }

    fn predict(&self, table: &Ll1Table) -> Option<Tree> {
        let tokens: Vec<_> = self.tokens().collect();
        let lexemes = tokens.iter().map(|token| Lexeme {
            terminal: token.terminal,
            text: &token.text,
            span: token.span.range(),
        });
        table
            .parse(lexemes)
            .ok()
            .filter(|_| tokens.len() == self.items.len())
    }

    /// The tokens, without the text that could not be read.
    pub fn tokens(&self) -> impl Iterator<Item = Token<'a>> + Clone {
        self.items.iter().flatten().map(|&(terminal, span)| Token {
            terminal,
            name: self.parser.grammar().name(terminal),
            span,
            text: String::from_utf8_lossy(&self.input[span.range()]),
        })
    }

    /// Every error, in order, each with its repair. The input is a sentence if there are none.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The tree of the input as repaired. An inserted token has no text and an empty span.
    pub fn tree(&self) -> Option<&Tree> {
        self.tree.as_ref()
    }

    /// The tree of a correct input.
    ///
    /// # Errors
    /// The first error.
    pub fn into_tree(self) -> Result<Tree, Error> {
        match self.errors.into_iter().next() {
            Some(error) => Err(error),
            None => Ok(self.tree.expect("input without errors has a tree")),
        }
    }

    /// The productions of the tree in their order of use: as reduced, or for LL(1) as predicted.
    pub fn productions(&self) -> Vec<ProductionId> {
        match (&self.tree, &self.parser.predictive) {
            (None, _) => Vec::new(),
            (Some(tree), None) => tree.reductions().collect(),
            (Some(tree), Some(_)) => tree.predictions().collect(),
        }
    }

    /// The [`productions`](Self::productions), one a line, each after its number.
    pub fn derivation(&self) -> impl fmt::Display {
        fmt::from_fn(|f| {
            let productions = self.productions();
            let cells = |&id: &ProductionId| {
                [
                    id.index().to_string(),
                    self.parser.grammar().display(id).to_string(),
                ]
            };
            let width = productions
                .iter()
                .max()
                .map_or(0, |last| cells(last)[0].len());
            productions
                .iter()
                .map(cells)
                .try_for_each(|[number, rule]| {
                    writeln!(f, "{number:>width$}  {}", render::visible(&rule))
                })
        })
    }

    /// The moves of the textbook's parser, up to the end or the first error. Its last step then
    /// holds the stacks at that error. It is computed on each call.
    pub fn trace(&self) -> Trace {
        let terminals = || self.items.iter().flatten().map(|&(terminal, _)| terminal);
        // How many tokens come before the first unreadable text.
        let readable = self.items.iter().position(Result::is_err);
        let Some(table) = &self.parser.predictive else {
            return self.trace_lr(Trace::lr(self.parser.grammar(), terminals()), readable);
        };
        let whole = table.parse_traced(terminals()).1;
        let Some(readable) = readable else {
            return whole;
        };
        let mut trace = Trace::ll(self.parser.grammar(), terminals());
        let steps = whole
            .steps()
            .take_while(|step| step.position() < readable && step.action() != Move::Error);
        steps.for_each(|step| trace.push(step.action()));
        trace.push(Move::Error);
        trace
    }

    fn trace_lr(&self, mut trace: Trace, readable: Option<usize>) -> Trace {
        let tables = Interpreted(self.parser);
        let terminals = self.items.iter().flatten().map(|&(terminal, _)| terminal);
        let mut terminals = terminals
            .chain([Terminal::END])
            .take(readable.unwrap_or(usize::MAX));
        let (mut below, mut state) = (Vec::new(), 0);
        let last = loop {
            let Some(next) = terminals.next() else {
                break Move::Error;
            };
            let lookahead = Some(next.index() as u32);
            let outcome = step(
                &tables,
                &mut below,
                &mut state,
                lookahead,
                |_, reduction| {
                    let production = ProductionId::new(reduction.production as usize);
                    trace.push(Move::Reduce(production, reduction.target as usize));
                    ControlFlow::<Infallible>::Continue(())
                },
            );
            match outcome {
                Outcome::Shift(target) => {
                    trace.push(Move::Shift(target as usize));
                    below.push(state);
                    state = target;
                }
                Outcome::Accept => break Move::Accept,
                Outcome::Blocked | Outcome::Endless => break Move::Error,
            }
        };
        trace.push(last);
        trace
    }

    /// The stacks and the remaining input at the first error, one a line, as the trace shows them.
    pub fn stacks(&self) -> Option<impl fmt::Display + use<>> {
        self.errors.first()?;
        let [_, states, symbols, input, _] = self.trace().steps().next_back()?.cells();
        Some(fmt::from_fn(move |f| {
            let rows = [
                ("states: ", &states),
                ("symbols:", &symbols),
                ("input:  ", &input),
            ];
            let mut rows = rows.into_iter().filter(|(_, cell)| !cell.is_empty());
            rows.try_for_each(|(title, cell)| writeln!(f, "{title} {}", render::visible(cell)))
        }))
    }
}

impl fmt::Display for Parse<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for error in &self.errors {
            writeln!(f, "{}\n", error.render(self.input))?;
        }
        self.tree.iter().try_for_each(|tree| tree.fmt(f))
    }
}

//! All that came of parsing one input.

use std::{
    borrow::Cow,
    fmt,
    string::{String, ToString},
    vec::Vec,
};

use parsewright_support::compat::display_with;

use super::{
    Parser, glr,
    grammar::{Lexeme, Ll1Table, ProductionId, Terminal, Trace, Tree, TreeBuilder, render},
    input::{Item, Reader},
    interpret::build_tree,
    tables::Interpreted,
    trace::trace,
};
use crate::{Error, Span};

/// How often the end of the input is given to rules that have it.
pub(super) const MAX_ENDS: usize = 3;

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
    tables: Interpreted<'a>,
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
    /// Only the errors that `counts` are kept.
    pub(super) fn new(
        tables: Interpreted<'a>,
        input: &'a [u8],
        counts: &dyn Fn(&Error) -> bool,
    ) -> Self {
        let with_ends = |ends| {
            let mut parse = Self::with_ends(tables, input, ends);
            parse.errors.retain(counts);
            parse
        };
        let mut best = with_ends(0);
        // Where a rule has the end of the input, Bison's parser can shift it any number of times.
        for count in 1..=MAX_ENDS {
            if best.errors.is_empty() || tables.parser.vocabulary.end_token().is_none() {
                break;
            }
            let next = with_ends(count);
            // With none, a repair inserts the end, and so hides that one more was needed.
            if next.errors.len() < best.errors.len() + usize::from(count == 1) {
                best = next;
            }
        }
        best
    }

    fn of_items(tables: Interpreted<'a>, input: &'a [u8], items: Vec<Item>) -> Self {
        Self {
            tables,
            input,
            items,
            tree: None,
            errors: Vec::new(),
        }
    }

    fn with_ends(tables: Interpreted<'a>, input: &'a [u8], ends: usize) -> Self {
        let (parser, mut parse) = (tables.parser, Self::of_items(tables, input, Vec::new()));
        if let Some(table) = &parser.predictive {
            parse.items = Reader::new(parser, input, ends).into_items();
            parse.tree = parse.predict(table);
        }
        if parse.tree.is_none() {
            let mut reader = Reader::new(parser, input, ends);
            let build = match tables.has_forks() {
                true => build_tree::<true>,
                false => build_tree::<false>,
            };
            (parse.tree, parse.errors) = build(parser.grammar(), &tables, None, input, &mut reader);
            parse.items = reader.into_items();
        }
        parse
    }

    pub(super) fn of_reading(
        parser: &'a Parser,
        input: &'a [u8],
        items: Vec<Item>,
        moves: &[glr::Move],
    ) -> Self {
        let mut tree = TreeBuilder::new(parser.grammar());
        for &next in moves {
            match next {
                glr::Move::Shift(terminal, span) => tree.shift(Lexeme {
                    terminal,
                    text: &String::from_utf8_lossy(&input[span.range()]),
                    span: span.range(),
                }),
                glr::Move::Reduce(production) => tree.reduce(production),
            }
        }
        Self {
            tree: tree.finish(),
            ..Self::of_items(Interpreted::forking_at_conflicts(parser), input, items)
        }
    }

    pub(super) fn of_error(
        tables: Interpreted<'a>,
        input: &'a [u8],
        items: Vec<Item>,
        error: Error,
    ) -> Self {
        Self {
            errors: std::vec![error],
            ..Self::of_items(tables, input, items)
        }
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
            name: self.tables.parser.grammar().name(terminal),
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
        match (&self.tree, &self.tables.parser.predictive) {
            (None, _) => Vec::new(),
            (Some(tree), None) => tree.reductions().collect(),
            (Some(tree), Some(_)) => tree.predictions().collect(),
        }
    }

    /// The [`productions`](Self::productions), one a line, each after its number.
    pub fn derivation(&self) -> impl fmt::Display {
        display_with(|f| {
            let productions = self.productions();
            let cells = |&id: &ProductionId| {
                [
                    id.index().to_string(),
                    self.tables.parser.grammar().display(id).to_string(),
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
    ///
    /// Where the parser forks, these are the moves of the reading that has the tree, or else of one
    /// that got furthest.
    pub fn trace(&self) -> Trace {
        let tree = self.tree.as_ref().filter(|_| self.errors.is_empty());
        trace(self.tables, &self.items, tree)
    }

    /// The stacks and the remaining input at the first error, one a line, as the trace shows them.
    pub fn stacks(&self) -> Option<impl fmt::Display + use<>> {
        self.errors.first()?;
        let [_, states, symbols, input, _] = self.trace().steps().next_back()?.cells();
        Some(display_with(move |f| {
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

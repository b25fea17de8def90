//! The moves of a stack parser, LR or LL.
//!
//! The stacks of all steps share their common parts, as lists linked from the top down, so a step
//! takes constant room however deep its stack is.

use std::fmt;

use parsewright_support::compat::display_with;

use crate::render::{write_csv_row, write_table};
use crate::{Grammar, ProductionId, Symbol, Terminal};

/// How many entries of a stack, and how many tokens of the input, a row shows.
const SHOWN: usize = 12;

/// What a parser does in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Move {
    /// LR: pushes the next token and this state.
    Shift(usize),
    /// LR: replaces the production's right side by its left, and goes to this state.
    Reduce(ProductionId, usize),
    /// LL: replaces the nonterminal on top by the production's right side.
    Predict(ProductionId),
    /// LL: takes the next token, and pops it.
    Match,
    /// Ends with success.
    Accept,
    /// Finds no move for the next token.
    Error,
    /// LL: finds several productions for the next token, and stops.
    Conflict,
}

/// A record of a parse. It prints as a table, whose rows show the top 12 entries of each stack and
/// the next 12 tokens.
///
/// ```
/// use parsewright_grammar::{Grammar, Move, ProductionId, Trace};
///
/// let grammar: Grammar = "%%\ns: 'x';".parse()?;
/// let mut trace = Trace::lr(&grammar, grammar.terminal("'x'"));
/// trace.push(Move::Shift(1));
/// trace.push(Move::Reduce(ProductionId::new(1), 2));
/// trace.push(Move::Accept);
/// assert_eq!(trace.step(1).unwrap().cells(), ["2", "0 1", "'x'", "$", "reduce s -> 'x'"]);
/// # Ok::<(), parsewright_grammar::Diagnostic>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    grammar: Grammar,
    has_states: bool,
    input: Vec<Terminal>,
    /// The first is the bottom of every stack: state 0, and the end marker.
    entries: Vec<Entry>,
    steps: Vec<(Configuration, Move)>,
    current: Configuration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Entry {
    state: usize,
    symbol: Symbol,
    below: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Configuration {
    top: usize,
    depth: usize,
    position: usize,
}

/// A parser's stacks and its place in the input, with the move that it made from there.
#[derive(Clone, Copy)]
pub struct Step<'a> {
    trace: &'a Trace,
    index: usize,
}

impl Trace {
    /// The trace of an LR parser in state 0, before `input`, which has no end marker.
    pub fn lr(grammar: &Grammar, input: impl IntoIterator<Item = Terminal>) -> Self {
        Self {
            grammar: grammar.clone(),
            has_states: true,
            input: input.into_iter().chain([Terminal::END]).collect(),
            entries: vec![Entry {
                state: 0,
                symbol: Terminal::END.into(),
                below: 0,
            }],
            steps: Vec::new(),
            current: Configuration::default(),
        }
    }

    /// The trace of an LL parser that has the start symbol on its stack.
    pub fn ll(grammar: &Grammar, input: impl IntoIterator<Item = Terminal>) -> Self {
        let mut trace = Self::lr(grammar, input);
        trace.has_states = false;
        trace.push_entry(0, grammar.start.into());
        trace
    }

    /// Records a move, and applies it to the stacks.
    pub fn push(&mut self, action: Move) {
        self.steps.push((self.current, action));
        match action {
            Move::Shift(state) => {
                let terminal = self.take_token();
                self.push_entry(state, terminal.into());
            }
            Move::Reduce(id, state) => {
                self.pop_entries(self.grammar.production(id).right.len());
                self.push_entry(state, self.grammar.production(id).left.into());
            }
            Move::Predict(id) => {
                self.pop_entries(1);
                for index in (0..self.grammar.production(id).right.len()).rev() {
                    self.push_entry(0, self.grammar.production(id).right[index]);
                }
            }
            Move::Match => {
                self.take_token();
                self.pop_entries(1);
            }
            Move::Accept | Move::Error | Move::Conflict => {}
        }
    }

    /// The grammar whose symbols it holds.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The step at `index`, from 0, in constant time.
    pub fn step(&self, index: usize) -> Option<Step<'_>> {
        (index < self.steps.len()).then_some(Step { trace: self, index })
    }

    /// Every step, in order.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = Step<'_>> + DoubleEndedIterator + Clone {
        (0..self.steps.len()).map(|index| Step { trace: self, index })
    }

    /// The table as CSV that is safe to open in a spreadsheet.
    pub fn csv(&self) -> impl fmt::Display + '_ {
        display_with(|f| self.rows().try_for_each(|row| write_csv_row(f, row)))
    }

    fn rows(&self) -> impl Iterator<Item = impl Iterator<Item = String>> + Clone {
        let header = ["step", "states", "symbols", "input", "action"].map(String::from);
        let rows = std::iter::once(header).chain(self.steps().map(Step::cells));
        let shown = [true, self.has_states, true, true, true];
        rows.map(move |row| {
            row.into_iter()
                .zip(shown)
                .filter_map(|(cell, shown)| shown.then_some(cell))
        })
    }

    fn take_token(&mut self) -> Terminal {
        let position = self.current.position;
        self.current.position = (position + 1).min(self.input.len() - 1);
        self.input[position]
    }

    fn push_entry(&mut self, state: usize, symbol: Symbol) {
        let below = std::mem::replace(&mut self.current.top, self.entries.len());
        self.entries.push(Entry {
            state,
            symbol,
            below,
        });
        self.current.depth += 1;
    }

    fn pop_entries(&mut self, count: usize) {
        for _ in 0..count.min(self.current.depth) {
            self.current.top = self.entries[self.current.top].below;
            self.current.depth -= 1;
        }
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_table(f, self.rows())
    }
}

impl<'a> Step<'a> {
    /// Its position in the trace, from 0.
    pub fn index(self) -> usize {
        self.index
    }

    /// What the parser did.
    pub fn action(self) -> Move {
        self.trace.steps[self.index].1
    }

    /// How many tokens it had taken before.
    pub fn position(self) -> usize {
        self.configuration().position
    }

    /// The tokens that it had not yet taken, [`Terminal::END`] last.
    pub fn remaining(self) -> &'a [Terminal] {
        &self.trace.input[self.position()..]
    }

    /// The number of symbols on the stack.
    pub fn depth(self) -> usize {
        self.configuration().depth
    }

    /// The symbol stack, from the top down.
    pub fn symbols(self) -> impl Iterator<Item = Symbol> + 'a {
        self.entries().take(self.depth()).map(|entry| entry.symbol)
    }

    /// The state stack, from the top down to state 0. An LL parser has none.
    pub fn states(self) -> impl Iterator<Item = usize> + 'a {
        let count = if self.trace.has_states {
            self.depth() + 1
        } else {
            0
        };
        self.entries().take(count).map(|entry| entry.state)
    }

    /// Its row of the table: its number from 1, the states, the symbols, the input and the action.
    /// The top of a stack is on the right.
    pub fn cells(self) -> [String; 5] {
        let grammar = &self.trace.grammar;
        let symbols = self
            .entries()
            .take(self.depth() + usize::from(!self.trace.has_states));
        let mut input: Vec<&str> = self
            .remaining()
            .iter()
            .take(SHOWN)
            .map(|&t| grammar.name(t))
            .collect();
        input.extend((self.remaining().len() > SHOWN).then_some("…"));
        let action = match self.action() {
            Move::Shift(state) => format!("shift {state}"),
            Move::Reduce(id, _) => format!("reduce {}", grammar.display(id)),
            Move::Predict(id) => format!("predict {}", grammar.display(id)),
            Move::Match => format!("match {}", input[0]),
            Move::Accept => "accept".to_owned(),
            Move::Error => "error".to_owned(),
            Move::Conflict => "conflict".to_owned(),
        };
        [
            (self.index + 1).to_string(),
            stack_cell(self.states()),
            stack_cell(symbols.map(|entry| grammar.name(entry.symbol))),
            input.join(" "),
            action,
        ]
    }

    fn configuration(self) -> Configuration {
        self.trace.steps[self.index].0
    }

    /// The stack from the top down, and then its bottom for ever.
    fn entries(self) -> impl Iterator<Item = &'a Entry> {
        let entries = &self.trace.entries;
        let top = &entries[self.configuration().top];
        std::iter::successors(Some(top), |entry| Some(&entries[entry.below]))
    }
}

impl fmt::Debug for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cells().fmt(f)
    }
}

fn stack_cell(mut from_top: impl Iterator<Item: fmt::Display>) -> String {
    use fmt::Write;
    let shown: Vec<_> = from_top.by_ref().take(SHOWN).collect();
    let mut cell = String::from(if from_top.next().is_some() {
        "… "
    } else {
        ""
    });
    for item in shown.iter().rev() {
        write!(cell, "{item} ").expect("a string takes any text");
    }
    cell.pop();
    cell
}

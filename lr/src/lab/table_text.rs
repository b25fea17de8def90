//! ACTION and GOTO as text and as CSV.

use std::fmt;

use parsewright_grammar::{Grammar, ProductionId, Symbol, Terminal};
use parsewright_support::compat::display_with;
use parsewright_support::render::{visible, write_csv_row, write_table};

use crate::{Action, StateId, Table};

/// The corner cell of a saved table is this, a space and [`VERSION`].
pub(super) const FORMAT: &str = "parsewright-lr";
pub(super) const VERSION: &str = "v1";

/// `s5`, `r12` or `acc`.
impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shift(state) => write!(f, "s{state}"),
            Self::Reduce(production) => write!(f, "r{}", production.index()),
            Self::Accept => f.write_str("acc"),
        }
    }
}

impl Table {
    /// The symbols that head the printed columns: the terminals, `$`, and the nonterminals.
    pub fn columns(grammar: &Grammar) -> impl Iterator<Item = Symbol> + Clone + use<> {
        let terminals = grammar.terminals().skip(1).chain([Terminal::END]);
        let nonterminals = grammar.nonterminals().skip(1);
        terminals
            .map(Symbol::from)
            .chain(nonterminals.map(Symbol::from))
    }

    /// A cell as it is printed: `s5`, `r12`, `acc`, a goto's state, `err` for a nonassociative
    /// terminal, or nothing. A conflict lists its candidates with the chosen one first: `s5/r2`.
    pub fn cell(&self, state: StateId, symbol: impl Into<Symbol>) -> String {
        let terminal = match symbol.into() {
            Symbol::Terminal(terminal) => terminal,
            Symbol::Nonterminal(nonterminal) => {
                let target = self.goto(state, nonterminal);
                return target.map_or_else(String::new, |target| target.to_string());
            }
        };
        let chosen = self.action(state, terminal);
        let mut cell = match chosen {
            Some(action) => action.to_string(),
            None if self.rows[state.index()].errors.contains(&terminal) => "err".to_owned(),
            None => return String::new(),
        };
        let key = (state, terminal);
        if let Ok(index) = (self.conflicts).binary_search_by_key(&key, |c| (c.state, c.terminal)) {
            let conflict = &self.conflicts[index];
            let reductions = conflict.productions.iter().map(|&p| Action::Reduce(p));
            for action in conflict.shift.into_iter().chain(reductions) {
                if Some(action) != chosen {
                    cell += &format!("/{action}");
                }
            }
        }
        cell
    }

    /// The table in aligned columns, and under it the numbered productions.
    pub fn display<'a>(&'a self, grammar: &'a Grammar) -> impl fmt::Display + 'a {
        display_with(move |f| {
            write_table(f, self.printed_rows(grammar, "state"))?;
            writeln!(f)?;
            let digits = (grammar.productions().len() - 1).to_string().len();
            for index in 1..grammar.productions().len() {
                let rule = grammar.display(ProductionId::new(index)).to_string();
                writeln!(f, "r{index:<digits$}  {}", visible(&rule))?;
            }
            Ok(())
        })
    }

    /// The table as CSV that [`from_csv`](Self::from_csv) reads back. The corner cell holds the
    /// format's version, and a name that a spreadsheet would evaluate has an apostrophe before it.
    pub fn csv<'a>(&'a self, grammar: &'a Grammar) -> impl fmt::Display + 'a {
        display_with(move |f| {
            let corner = format!("{FORMAT} {VERSION}");
            (self.printed_rows(grammar, &corner)).try_for_each(|row| write_csv_row(f, row))
        })
    }

    fn printed_rows(
        &self,
        grammar: &Grammar,
        corner: &str,
    ) -> impl Iterator<Item = Vec<String>> + Clone {
        let names = Self::columns(grammar).map(|symbol| grammar.name(symbol).to_owned());
        let head = [corner.to_owned()].into_iter().chain(names).collect();
        [head].into_iter().chain(self.states().map(move |state| {
            let cells = Self::columns(grammar).map(|symbol| self.cell(state, symbol));
            [state.to_string()].into_iter().chain(cells).collect()
        }))
    }
}

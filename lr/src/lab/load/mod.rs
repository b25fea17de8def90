//! Reading a saved or hand-made table.

mod check;
mod columns;
mod csv;
mod loops;
mod sheet;

use std::fmt;

use parsewright_grammar::Grammar;

use crate::Table;
use sheet::Sheet;

/// Why a table cannot be used with a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadError {
    line: usize,
    message: String,
}

impl LoadError {
    fn new(line: usize, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { line, message }
    }

    /// The line of the file, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// What is wrong, without the line.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for LoadError {}

impl Table {
    /// Reads a table that [`csv`](Self::csv) wrote or that was made by hand, and checks that it is an
    /// LR table of `grammar`, by any of the algorithms.
    ///
    /// A row names the symbols, in any order, under any titles. The first column numbers the states.
    /// The lowest number is the start; the others are renumbered in order if there are gaps. Commas,
    /// semicolons or tabs part the cells. Of a cell such as `r2/s5`, the first action is taken. Rows
    /// that cannot be reached are emptied. For the bytes of a file, call
    /// [`decode`](parsewright_grammar::decode) first.
    ///
    /// ```
    /// use parsewright_lr::Table;
    ///
    /// let text = "state;a;$;s\n0;s2;;1\n1;;acc;\n2;;r1;\n";
    /// assert_eq!(Table::from_csv(&"%% s: 'a';".parse()?, text)?.state_count(), 3);
    /// assert!(Table::from_csv(&"%% s: 'a' | 'a' 'a';".parse()?, text).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is no table, or has an action that the grammar does not allow, lacks one that it
    /// needs, goes against its precedence, or can reduce for ever.
    pub fn from_csv(grammar: &Grammar, text: &str) -> Result<Self, LoadError> {
        let mut sheet = Sheet::read(grammar, text)?;
        check::check(grammar, &mut sheet)?;
        let table = sheet.table();
        match loops::find(grammar, &table) {
            Some((state, terminal)) => {
                let problem = "reductions go on for ever from here";
                Err(sheet.error(grammar, state.index(), terminal.into(), problem))
            }
            None => Ok(table),
        }
    }
}

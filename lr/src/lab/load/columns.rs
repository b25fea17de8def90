//! Finding the row of a CSV table that names the symbols, and the symbol of each column.

use std::collections::{HashMap, HashSet};

use parsewright_grammar::typography::folded;
use parsewright_grammar::{Grammar, Symbol, Terminal};
use parsewright_support::render::unguard;

use super::LoadError;
use super::csv::{Record, Records};
use super::sheet::{label, quote};
use crate::Table;
use crate::lab::table_text::{FORMAT, VERSION};

/// The most rows of titles and headings.
const MAX_HEADINGS: usize = 16;

/// The symbols of a grammar by the names that may head their columns.
pub(super) struct Columns<'a> {
    /// Symbols that share a name take its columns in the order in which they are printed.
    exact: HashMap<&'a str, Vec<Symbol>>,
    loose: HashMap<String, Vec<Symbol>>,
}

/// A name without its quotes, and as a plain keyboard would give it.
fn bare(name: &str) -> String {
    folded(name.trim())
        .trim_matches(['\'', '"', '“', '”', '‘'])
        .to_owned()
}

impl<'a> Columns<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let (mut exact, mut loose) = (HashMap::<_, Vec<_>>::new(), HashMap::<_, Vec<_>>::new());
        for symbol in Table::columns(grammar) {
            let name = grammar.name(symbol);
            exact.entry(name).or_default().push(symbol);
            loose.entry(bare(name)).or_default().push(symbol);
        }
        for name in ["#", "$end", "EOF", "eof", "⊥", "⊣"] {
            (loose.entry(name.to_owned()).or_default()).push(Terminal::END.into());
        }
        Self { exact, loose }
    }

    fn named(&self, cell: &str) -> Option<&Vec<Symbol>> {
        let exact = |name: &str| self.exact.get(name);
        (exact(unguard(cell)).or_else(|| exact(cell)))
            .or_else(|| exact(&folded(cell.trim())))
            .or_else(|| self.loose.get(&bare(cell)))
    }

    /// Takes the row of symbols, and any rows above it: a title, or a textbook's `ACTION` and `GOTO`
    /// in whatever language. Of the rows before the first state's, it is the one that names the most.
    pub fn head(&self, records: &mut Records<'_>) -> Result<Record, LoadError> {
        let mut ahead = records.clone();
        let mut best: Option<(usize, Record)> = None;
        for _ in 0..MAX_HEADINGS {
            let is_heading = |row: &Record| best.is_none() || label(&row.cells[0]).is_err();
            let Some(row) = ahead.next()?.filter(is_heading) else {
                break;
            };
            check_version(&row)?;
            let names = row.cells[1..]
                .iter()
                .filter(|cell| self.named(cell).is_some());
            let count = names.count();
            if best.as_ref().is_none_or(|(most, _)| count >= *most) {
                best = Some((count, row));
                records.clone_from(&ahead);
            }
        }
        let missing = || {
            LoadError::new(
                1,
                "there is no table: the first row should name the symbols",
            )
        };
        Ok(best.ok_or_else(missing)?.1)
    }

    /// The symbol of each column after the first.
    pub fn symbols(&self, head: &Record) -> Result<Vec<Option<Symbol>>, LoadError> {
        let mut taken = HashSet::new();
        let column = |cell: &String| {
            if cell.is_empty() {
                return Ok(None);
            }
            let problem = match self.named(cell) {
                Some(symbols) => match symbols.iter().find(|&&symbol| taken.insert(symbol)) {
                    Some(&symbol) => return Ok(Some(symbol)),
                    None => "heads two columns",
                },
                None => "heads a column, but is no symbol of the grammar",
            };
            Err(LoadError::new(
                head.line,
                format!("{} {problem}", quote(unguard(cell))),
            ))
        };
        head.cells[1..].iter().map(column).collect()
    }
}

fn check_version(row: &Record) -> Result<(), LoadError> {
    match row.cells[0].strip_prefix(FORMAT).map(str::trim) {
        Some(version) if version != VERSION => {
            let version = quote(version);
            let message =
                format!("the table's format is {version}, and only `{VERSION}` can be read");
            Err(LoadError::new(row.line, message))
        }
        _ => Ok(()),
    }
}

//! The cells of a CSV table, understood but not yet checked.

use std::collections::{BTreeMap, HashSet};

use parsewright_grammar::typography::{folded, plain};
use parsewright_grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use parsewright_support::render::{clipped, unguard, visible};

use super::LoadError;
use super::columns::Columns;
use super::csv::{Record, Records};
use crate::state::Edge;
use crate::table::Row;
use crate::{Action, Conflict, StateId, Table};

/// A cell's entries, the chosen one first. `None` is `err`.
pub(super) type Entries = Vec<Option<Action>>;

#[derive(Default)]
pub(super) struct SheetRow {
    line: usize,
    /// The number that the file gives the state.
    pub label: u32,
    pub actions: BTreeMap<Terminal, Entries>,
    pub gotos: BTreeMap<Nonterminal, StateId>,
}

pub(super) struct Sheet {
    pub rows: Vec<SheetRow>,
}

impl Sheet {
    pub fn read(grammar: &Grammar, text: &str) -> Result<Self, LoadError> {
        let mut records = Records::new(text);
        let names = Columns::new(grammar);
        let head = names.head(&mut records)?;
        let columns = names.symbols(&head)?;
        // A cell can name a later row, so the text is read once for the states and once for the rest.
        let mut sheet = Self {
            rows: empty_rows(&mut records.clone(), head.line)?,
        };
        while let Some(Record { line, cells }) = records.next()? {
            let state = sheet
                .state(&cells[0])
                .map_err(|problem| LoadError::new(line, problem))?;
            for (index, cell) in cells.iter().enumerate().skip(1) {
                let cell = plain(unguard(cell));
                let cell = cell.trim();
                if matches!(cell, "" | "-") {
                    continue;
                }
                let Some(&Some(symbol)) = columns.get(index - 1) else {
                    let message = format!("{} is in a column with no heading", quote(cell));
                    return Err(LoadError::new(line, message));
                };
                (sheet.fill(grammar, state.index(), symbol, cell))
                    .map_err(|problem| sheet.error(grammar, state.index(), symbol, &problem))?;
            }
        }
        Ok(sheet)
    }

    fn fill(
        &mut self,
        grammar: &Grammar,
        row: usize,
        symbol: Symbol,
        cell: &str,
    ) -> Result<(), String> {
        match symbol {
            Symbol::Terminal(terminal) => {
                let mut entries = Entries::new();
                let mut seen = HashSet::new();
                for word in cell.split(['/', ',']) {
                    let entry = self.entry(grammar, word.trim())?;
                    if seen.insert(entry) {
                        entries.push(entry);
                    }
                }
                if entries
                    .iter()
                    .filter(|e| !matches!(e, Some(Action::Reduce(_))))
                    .count()
                    > 1
                {
                    return Err("only reductions can share a cell with another action".to_owned());
                }
                self.rows[row].actions.insert(terminal, entries);
            }
            Symbol::Nonterminal(nonterminal) => {
                let target = self.state(cell.trim_start_matches(['g', 'G', 's', 'S']))?;
                self.rows[row].gotos.insert(nonterminal, target);
            }
        }
        Ok(())
    }

    fn entry(&self, grammar: &Grammar, word: &str) -> Result<Option<Action>, String> {
        let digits = word
            .find(|c: char| c.is_ascii_digit())
            .unwrap_or(word.len());
        let (verb, number) = word.split_at(digits);
        match (verb.trim_end().to_lowercase().as_str(), number) {
            ("err" | "error", "") => Ok(None),
            ("acc" | "accept" | "接受" | "допуск" | "akz", "") | ("r", "0") => {
                Ok(Some(Action::Accept))
            }
            ("s" | "shift", _) if !number.is_empty() => {
                Ok(Some(Action::Shift(self.state(number)?)))
            }
            ("r" | "reduce", _) if !number.is_empty() => match number.parse() {
                Ok(index) if (1..grammar.productions().len()).contains(&index) => {
                    Ok(Some(Action::Reduce(ProductionId::new(index))))
                }
                _ => Err(format!(
                    "{} names no rule: the grammar has {}",
                    quote(word),
                    grammar.productions().len() - 1
                )),
            },
            _ => Err(format!(
                "{} is no action: write `s5`, `r12`, `acc` or nothing",
                quote(word)
            )),
        }
    }

    fn state(&self, text: &str) -> Result<StateId, String> {
        let label = label(text)?;
        let index = self.rows.binary_search_by_key(&label, |row| row.label);
        index
            .map(StateId::new)
            .map_err(|_| format!("there is no row for state {label}"))
    }

    pub fn error(&self, grammar: &Grammar, row: usize, symbol: Symbol, problem: &str) -> LoadError {
        let (row, column) = (&self.rows[row], quote(grammar.name(symbol)));
        LoadError::new(
            row.line,
            format!("state {}, column {column}: {problem}", row.label),
        )
    }

    pub fn table(&self) -> Table {
        let (mut rows, mut conflicts) = (Vec::new(), Vec::new());
        for (state, source) in self.rows.iter().enumerate() {
            let mut row = Row::default();
            for (&terminal, entries) in &source.actions {
                match entries[0] {
                    Some(action) => row.actions.push(Edge {
                        symbol: terminal.index() as u32,
                        target: action.pack(),
                    }),
                    None => row.errors.push(terminal),
                }
                let (mut shift, mut productions) = (None, Vec::new());
                for &action in entries.iter().flatten() {
                    match action {
                        Action::Reduce(production) => productions.push(production),
                        _ => shift = Some(action),
                    }
                }
                if productions.len() + usize::from(shift.is_some()) > 1 {
                    productions.sort_unstable();
                    conflicts.push(Conflict {
                        state: StateId::new(state),
                        terminal,
                        shift,
                        productions,
                    });
                }
            }
            row.gotos
                .extend(source.gotos.iter().map(|(symbol, target)| Edge {
                    symbol: symbol.index() as u32,
                    target: target.index() as u32,
                }));
            rows.push(row);
        }
        Table {
            rows,
            conflicts,
            forks: Vec::new(),
        }
    }
}

fn empty_rows(records: &mut Records<'_>, head_line: usize) -> Result<Vec<SheetRow>, LoadError> {
    let mut rows = BTreeMap::new();
    while let Some(Record { line, cells }) = records.next()? {
        let label = label(&cells[0]).map_err(|problem| LoadError::new(line, problem))?;
        let row = SheetRow {
            line,
            label,
            ..SheetRow::default()
        };
        if let Some(earlier) = rows.insert(label, row) {
            let message = format!("state {label} already has a row, on line {}", earlier.line);
            return Err(LoadError::new(line, message));
        }
    }
    if rows.is_empty() {
        return Err(LoadError::new(head_line, "the table has no states"));
    }
    Ok(rows.into_values().collect())
}

pub(super) fn label(text: &str) -> Result<u32, String> {
    let number = folded(text).trim().trim_start_matches('I').parse();
    number.map_err(|_| format!("{} is no state number", quote(text)))
}

pub(super) fn quote(text: &str) -> String {
    format!("`{}`", visible(&clipped(text, 80)))
}

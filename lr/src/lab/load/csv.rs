//! CSV (RFC 4180) as spreadsheets save it.

use parsewright_support::compat::pop_if;

use super::LoadError;
use super::sheet::label;

const SEPARATORS: [char; 3] = [',', ';', '\t'];

/// A row and the line on which it begins.
pub(super) struct Record {
    pub line: usize,
    pub cells: Vec<String>,
}

/// Reads the rows that are not blank, one at a time.
#[derive(Clone)]
pub(super) struct Records<'a> {
    rest: &'a str,
    line: usize,
    separator: char,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str) -> Self {
        let rest = text.trim_start_matches('\u{feff}');
        // The separator follows the first state's number. A title above may hold any other.
        let after_number = rest.split(['\r', '\n']).skip(1).find_map(|line| {
            let (number, _) = line.split_once(SEPARATORS)?;
            label(&number.replace('"', "")).ok()?;
            line[number.len()..].chars().next()
        });
        // Failing that, it follows the corner cell, or Excel's `sep=`.
        let mut quoted = false;
        let separator = rest.chars().find(|&character| {
            quoted ^= character == '"';
            !quoted && SEPARATORS.contains(&character)
        });
        Self {
            rest,
            line: 1,
            separator: after_number.or(separator).unwrap_or(','),
        }
    }

    pub fn next(&mut self) -> Result<Option<Record>, LoadError> {
        while !self.rest.is_empty() {
            let (line, mut cells) = (self.line, vec![self.cell()?]);
            while self.eat(self.separator) {
                cells.push(self.cell()?);
            }
            self.eat('\r');
            self.eat('\n');
            self.line += 1;
            while pop_if(&mut cells, |cell| cell.is_empty()).is_some() {}
            if !cells.is_empty() && cells != ["sep="] {
                return Ok(Some(Record { line, cells }));
            }
        }
        Ok(None)
    }

    fn eat(&mut self, character: char) -> bool {
        let rest = self.rest.strip_prefix(character);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn cell(&mut self) -> Result<String, LoadError> {
        let mut cell = String::new();
        self.rest = self.rest.trim_start_matches(' ');
        let mut quoted = self.eat('"');
        while quoted {
            let Some((inside, rest)) = self.rest.split_once('"') else {
                return Err(LoadError::new(self.line, "a quote is never closed"));
            };
            self.rest = rest;
            self.line += inside.matches('\n').count();
            cell.push_str(inside);
            quoted = self.eat('"');
            cell.extend(quoted.then_some('"'));
        }
        let end = self.rest.find([self.separator, '\r', '\n']);
        let (bare, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        cell.push_str(bare.trim_end_matches(' '));
        Ok(cell)
    }
}

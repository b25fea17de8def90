//! A diagram as a table, as CSV and as DOT.

use std::fmt;

use parsewright_support::compat::display_with;
use parsewright_support::render::{escape_dot, write_csv_row, write_table};

use super::{Diagram, DiagramState, Stage};

/// If the columns would be wider than this, the text lists each state's edges instead.
const MAX_TABLE_WIDTH: usize = 120;

fn joined(items: impl IntoIterator<Item: ToString>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(", ")
}

impl Diagram {
    /// The cells of a state's row, one for each of [`Diagram::columns`]: a state, in an NFA a set
    /// of them such as `{1, 7}`, or nothing.
    ///
    /// # Panics
    ///
    /// If there is no such state.
    pub fn cells(&self, state: usize) -> Vec<String> {
        let mut targets = vec![Vec::new(); self.columns.len()];
        for edge in &self.states[state].edges {
            edge.columns
                .iter()
                .for_each(|&column| targets[column].push(edge.target));
        }
        let cell = |targets: Vec<usize>| match self.stage {
            Stage::Nfa if !targets.is_empty() => format!("{{{}}}", joined(targets)),
            _ => joined(targets),
        };
        targets.into_iter().map(cell).collect()
    }

    /// The transition table as CSV, with a column for each of [`Diagram::columns`].
    pub fn csv(&self) -> impl fmt::Display + '_ {
        display_with(|f| {
            let heading = self.heading(&["state", "start"], self.columns.clone());
            write_csv_row(f, heading)?;
            for (index, state) in self.states.iter().enumerate() {
                let starts = state
                    .starts
                    .iter()
                    .map(|name| if name.is_empty() { "yes" } else { name });
                let first = vec![index.to_string(), joined(starts)];
                write_csv_row(f, self.row(first, state, self.cells(index)))?;
            }
            Ok(())
        })
    }

    /// The graph in Graphviz's language.
    pub fn dot(&self) -> impl fmt::Display + '_ {
        display_with(|f| {
            writeln!(f, "digraph automaton {{\n  rankdir=LR;")?;
            writeln!(f, "  node [shape=circle, fontname=monospace];")?;
            writeln!(f, "  edge [fontname=monospace];")?;
            for (index, state) in self.states.iter().enumerate() {
                if !state.starts.is_empty() {
                    let names = escape_dot(&joined(&state.starts));
                    writeln!(
                        f,
                        "  start{index} [shape=none, width=0, label=\"{names}\"];"
                    )?;
                    writeln!(f, "  start{index} -> {index};")?;
                }
                match state.accept.as_deref() {
                    None => writeln!(f, "  {index};")?,
                    Some("yes") => writeln!(f, "  {index} [peripheries=2];")?,
                    Some(name) => writeln!(
                        f,
                        "  {index} [peripheries=2, shape=ellipse, label=\"{index}\\n{}\"];",
                        escape_dot(name)
                    )?,
                }
                for edge in &state.edges {
                    writeln!(
                        f,
                        "  {index} -> {} [label=\"{}\"];",
                        edge.target,
                        escape_dot(&edge.caption)
                    )?;
                }
            }
            writeln!(f, "}}")
        })
    }

    fn members_heading(&self) -> Option<&'static str> {
        match self.stage {
            Stage::Nfa => None,
            Stage::Dfa => Some("NFA states"),
            Stage::Minimal => Some("DFA states"),
        }
    }

    fn heading(&self, first: &[&str], middle: Vec<String>) -> Vec<String> {
        let first = first
            .iter()
            .copied()
            .chain(self.members_heading())
            .map(str::to_owned);
        first.chain(middle).chain(["accepts".to_owned()]).collect()
    }

    fn row(&self, mut row: Vec<String>, state: &DiagramState, middle: Vec<String>) -> Vec<String> {
        row.extend(
            self.members_heading()
                .map(|_| format!("{{{}}}", joined(&state.members))),
        );
        row.extend(middle);
        row.push(state.accept.clone().unwrap_or_default());
        row
    }
}

impl fmt::Display for Diagram {
    /// The transition table. Where its columns would be too wide, each state's edges are listed.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths = self
            .captions
            .iter()
            .map(|label| label.chars().count().max(3) + 2);
        let narrow = widths.sum::<usize>() <= MAX_TABLE_WIDTH;
        let mut heading = self.heading(
            &["state"],
            if narrow {
                self.captions.clone()
            } else {
                Vec::new()
            },
        );
        heading.extend((!narrow).then(|| "edges".to_owned()));
        let rows = self.states.iter().enumerate().map(|(index, state)| {
            let name = match state.starts.is_empty() {
                true => format!("  {index}"),
                false => format!("→ {index} {}", joined(&state.starts))
                    .trim_end()
                    .to_owned(),
            };
            if narrow {
                return self.row(vec![name], state, self.cells(index));
            }
            let edges: Vec<_> = state
                .edges
                .iter()
                .map(|edge| format!("{} → {}", edge.caption, edge.target))
                .collect();
            [
                self.row(vec![name], state, Vec::new()),
                vec![edges.join("   ")],
            ]
            .concat()
        });
        write_table(f, std::iter::once(heading).chain(rows))
    }
}

//! Tables, which the page fetches a few rows at a time.

use std::{fmt, rc::Rc};

use parsewright::lab::{
    automata::{Diagram, Stage},
    grammar::{Grammar, Ll1Table, Nonterminal, Symbol, TerminalSet, render},
    lr::{Action, StateId, Table},
};
use parsewright_support::Utf16Offsets;
use parsewright_support::lines::{LineEnds, LineIndex};
use serde_json::{Value, json};

use crate::studio::{
    limits,
    protocol::{self, Outcome},
    session::{Session, Tables},
};

/// The most characters that a column makes room for.
const MAX_COLUMN_WIDTH: usize = 48;
/// The same for a column of an automaton, which has many.
const NARROW: usize = 18;
/// The most rows in one answer.
const PAGE: usize = 256;

pub struct Sheet<'a> {
    /// Titles, with widths in characters. The first column names the rows.
    columns: Vec<(String, usize)>,
    /// The first column of the second half, where the table has two.
    divide: Option<usize>,
    count: usize,
    row: Box<dyn Fn(usize) -> Row + 'a>,
}

struct Row {
    /// Each cell's text, and the word that the page colours it by.
    cells: Vec<(String, &'static str)>,
    /// The input that it is about.
    span: Option<[usize; 2]>,
}

impl FromIterator<(String, &'static str)> for Row {
    fn from_iter<T: IntoIterator<Item = (String, &'static str)>>(cells: T) -> Self {
        Self {
            cells: cells.into_iter().collect(),
            span: None,
        }
    }
}

impl<'a> Sheet<'a> {
    fn new(
        titles: impl IntoIterator<Item: Into<String>>,
        count: usize,
        row: impl Fn(usize) -> Row + 'a,
    ) -> Self {
        Self {
            columns: titles.into_iter().map(|title| (title.into(), 0)).collect(),
            divide: None,
            count,
            row: Box::new(row),
        }
    }

    /// The columns and the number of rows. Widths come from a sample of the rows.
    pub fn outline(mut self) -> Value {
        let sampled = (20_000 / self.columns.len()).clamp(8, 500);
        let sample = (0..self.count).step_by(self.count / sampled + 1);
        for index in sample.chain(self.count.checked_sub(1)) {
            for ((_, width), (text, _)) in self.columns.iter_mut().zip((self.row)(index).cells) {
                *width = render::width(&text).max(*width);
            }
        }
        let columns = self.columns.iter().map(|(title, width)| {
            json!({ "title": title, "width": render::width(title).max(*width).min(MAX_COLUMN_WIDTH) })
        });
        json!({ "columns": columns.collect::<Vec<_>>(), "divide": self.divide, "count": self.count })
    }

    /// Rows without their empty cells.
    pub fn rows(&self, from: usize, count: usize) -> Value {
        let rows = (from..self.count).take(count.min(PAGE)).map(|index| {
            let Row { cells, span } = (self.row)(index);
            let filled = (cells.into_iter().enumerate()).filter(|(_, (text, _))| !text.is_empty());
            let cells: Value = filled
                .map(|(at, (text, tone))| json!([at, text, tone]))
                .collect();
            let mut row = json!({ "span": span });
            row["cells"] = cells;
            row
        });
        rows.collect()
    }

    pub fn csv(&self) -> impl fmt::Display {
        fmt::from_fn(|f| {
            render::write_csv_row(f, self.columns.iter().map(|(title, _)| title))?;
            (0..self.count).try_for_each(|index| {
                render::write_csv_row(f, (self.row)(index).cells.iter().map(|(text, _)| text))
            })
        })
    }
}

pub fn of(session: &Session, sheet: protocol::Sheet) -> Outcome<Sheet<'_>> {
    match sheet {
        protocol::Sheet::Tokens => tokens(session),
        protocol::Sheet::Automaton(machine) => Ok(automaton(session.diagram(machine)?)),
        protocol::Sheet::Sets => sets(session),
        protocol::Sheet::Trace => trace(session),
        protocol::Sheet::Table => Ok(match session.tables()? {
            Tables::Lr(analysis) => lr_table(analysis.grammar(), analysis.table()),
            Tables::Ll(table) => ll_table(table),
        }),
    }
}

fn tokens(session: &Session) -> Outcome<Sheet<'_>> {
    let (input, lexer) = (session.input()?, session.lexer()?);
    let tokens: Vec<_> = session
        .tokens()?
        .iter()
        .filter(|token| !token.skipped)
        .collect();
    let offsets = Utf16Offsets::new(input);
    let lines = LineIndex::new(input.as_bytes(), LineEnds::Any);
    let titles = ["#", "token", "text", "line", "bytes", "rule"];
    Ok(Sheet::new(titles, tokens.len(), move |index| {
        let token = tokens[index];
        let span = token.span.clone();
        let text = String::from_utf8_lossy(&input.as_bytes()[span.clone()]);
        let rule = lexer
            .zip(token.rule)
            .map(|(lexer, number)| &lexer.rules()[number - 1]);
        let cells = vec![
            ((index + 1).to_string(), ""),
            (token.name.clone(), "terminal"),
            (render::visible(&text).into_owned(), ""),
            (lines.line(span.start).to_string(), "faint"),
            (format!("{span:?}"), "faint"),
            (rule.map_or("", |rule| rule.pattern()).to_owned(), "faint"),
        ];
        let span = Some(offsets.span(span));
        Row { cells, span }
    }))
}

fn automaton<'a>(diagram: Rc<Diagram>) -> Sheet<'a> {
    // The ε column is an NFA's last, and its busiest. Here it comes first, where it is in sight.
    let moved = usize::from(diagram.stage() == Stage::Nfa);
    let mut classes = diagram.captions().to_vec();
    classes.rotate_right(moved);
    let mut titles = vec!["state".to_owned(), "accepts".to_owned()];
    let has_members = diagram
        .states()
        .iter()
        .any(|state| !state.members.is_empty());
    titles.extend(
        classes
            .iter()
            .map(|class| render::clipped(class, NARROW).into_owned()),
    );
    titles.extend(has_members.then(|| "made of".to_owned()));
    Sheet::new(titles, diagram.states().len(), move |index| {
        let state = &diagram.states()[index];
        let accepts = state.accept.as_deref().unwrap_or_default();
        let mut moves = diagram.cells(index);
        moves.rotate_right(moved);
        // The panel beside the table has the chosen state's token and moves in full.
        let narrow = |text: &str, tone| (render::clipped(text, NARROW).into_owned(), tone);
        let moves = moves.iter().map(|cell| narrow(cell, "shift"));
        let members = has_members.then(|| (state_set(&state.members), "faint"));
        let head = [(index.to_string(), ""), narrow(accepts, "accept")];
        head.into_iter().chain(moves).chain(members).collect()
    })
}

pub fn state_set(members: &[usize]) -> String {
    let members: Vec<_> = members.iter().map(usize::to_string).collect();
    format!("{{{}}}", members.join(", "))
}

fn sets(session: &Session) -> Outcome<Sheet<'_>> {
    let (grammar, sets) = (session.whole_grammar()?, session.sets()?);
    let titles = ["nonterminal", "nullable", "FIRST", "FOLLOW"];
    Ok(Sheet::new(
        titles,
        grammar.nonterminals().len() - 1,
        |index| {
            let symbol = Nonterminal::new(index + 1);
            let names = |set: &TerminalSet| (grammar.names(set.iter()), "terminal");
            let nullable = if sets.nullable(symbol) { "yes" } else { "" };
            Row::from_iter([
                (grammar.name(symbol).to_owned(), "nonterminal"),
                (nullable.to_owned(), "accept"),
                names(sets.first(symbol)),
                names(sets.follow(symbol)),
            ])
        },
    ))
}

fn trace(session: &Session) -> Outcome<Sheet<'_>> {
    let trace = &session.run()?.trace;
    let count = trace.steps().len().min(limits::NODES);
    Ok(Sheet::new(["step", "action", "stack"], count, |index| {
        let step = trace.step(index).expect("the index is below the count");
        let [number, _, symbols, _, action] = step.cells();
        let tone = super::steps::tone(step.action());
        Row::from_iter([(number, ""), (action, tone), (symbols, "faint")])
    }))
}

fn lr_table<'a>(grammar: &'a Grammar, table: &'a Table) -> Sheet<'a> {
    let symbols: Vec<_> = Table::columns(grammar).collect();
    let divide = (symbols.iter()).position(|symbol| matches!(symbol, Symbol::Nonterminal(_)));
    let names = Table::columns(grammar).map(|symbol| grammar.name(symbol));
    let titles = ["state"].into_iter().chain(names);
    let mut sheet = Sheet::new(titles, table.state_count(), move |index| {
        let state = StateId::new(index);
        let cells = symbols.iter().map(|&symbol| {
            let text = table.cell(state, symbol);
            let tone = match symbol {
                _ if text.contains('/') => "conflict",
                Symbol::Nonterminal(_) => "goto",
                Symbol::Terminal(terminal) => match table.action(state, terminal) {
                    Some(Action::Shift(_)) => "shift",
                    Some(Action::Reduce(_)) => "reduce",
                    Some(Action::Accept) => "accept",
                    None => "faint",
                },
            };
            (text, tone)
        });
        [(index.to_string(), "")].into_iter().chain(cells).collect()
    });
    sheet.divide = divide.map(|divide| divide + 1);
    // The sample may miss the widest cells: a letter before the last state, and the conflicts.
    let usual = table.state_count().to_string().len() + 1;
    let mut widths = vec![usual; grammar.terminals().len()];
    for conflict in table.conflicts().iter().take(10_000) {
        let width = &mut widths[conflict.terminal().index()];
        *width = (table.cell(conflict.state(), conflict.terminal()).len()).max(*width);
    }
    for ((_, width), symbol) in sheet.columns[1..].iter_mut().zip(Table::columns(grammar)) {
        *width = match symbol {
            Symbol::Terminal(terminal) => widths[terminal.index()],
            Symbol::Nonterminal(_) => usual,
        };
    }
    sheet
}

fn ll_table(table: &Ll1Table) -> Sheet<'_> {
    let grammar = table.grammar();
    let names = table
        .columns()
        .iter()
        .map(|&terminal| grammar.name(terminal));
    Sheet::new([""].into_iter().chain(names), table.rows().len(), |index| {
        let symbol = Nonterminal::new(index + 1);
        let cells = table.columns().iter().map(|&terminal| {
            let productions = table.cell(symbol, terminal);
            let texts: Vec<_> = productions
                .map(|id| grammar.display(id).to_string())
                .collect();
            let tone = if texts.len() > 1 { "conflict" } else { "" };
            (texts.join("  /  "), tone)
        });
        let head = (grammar.name(symbol).to_owned(), "nonterminal");
        [head].into_iter().chain(cells).collect()
    })
}

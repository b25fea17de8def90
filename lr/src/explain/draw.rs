//! A derivation as a row of symbols with a bracket under each node.
//!
//! ```text
//! Sum "+" Sum • "+" Sum
//! └── Sum ──┘         │
//! └─────── Sum ───────┘
//! ```

use parsewright_grammar::Grammar;
use parsewright_support::width;

use super::Step;
use super::text::name;

/// The most lines that a drawing takes.
const HEIGHT: usize = 40;
const INDENT: &str = "    ";

struct Column {
    text: String,
    width: usize,
}

/// A node, over the columns from `first` to `last`.
struct Bracket {
    label: String,
    first: usize,
    last: usize,
    row: usize,
}

/// No line takes more than `columns`, names permitting.
pub(super) fn draw(grammar: &Grammar, steps: &[Step], columns: usize) -> String {
    let room = columns.saturating_sub(INDENT.len());
    let lines = [usize::MAX, 2, 1]
        .into_iter()
        .find_map(|kept| brackets(grammar, steps, kept, room));
    let lines = lines.unwrap_or_else(|| outline(grammar, steps));
    let lines = lines.iter().map(|line| wrap(line.trim_end(), columns));
    lines.collect::<Vec<_>>().join("\n")
}

/// `line` indented, and broken between words where it would pass `columns`.
pub(super) fn wrap(line: &str, columns: usize) -> String {
    if INDENT.len() + width(line) <= columns {
        return format!("{INDENT}{line}");
    }
    let words = line.trim_start_matches(' ');
    let margin = " ".repeat((INDENT.len() + line.len() - words.len()).min(columns / 3));
    let (mut text, mut column) = (margin.clone(), margin.len());
    for (index, word) in words.split(' ').enumerate() {
        if index > 0 && column + 1 + width(word) > columns {
            text += &format!("\n{margin}{INDENT}");
            column = margin.len() + INDENT.len();
        } else if index > 0 {
            text.push(' ');
            column += 1;
        }
        text += word;
        column += width(word);
    }
    text
}

/// `None` if the drawing would be too large.
fn brackets(grammar: &Grammar, steps: &[Step], kept: usize, room: usize) -> Option<Vec<String>> {
    let (mut columns, brackets) = arrange(grammar, steps, kept);
    let rows = brackets
        .iter()
        .map(|bracket| bracket.row + 1)
        .max()
        .unwrap_or(0);
    if columns.len() > room || rows > HEIGHT {
        return None;
    }
    for bracket in &brackets {
        let covered = &mut columns[bracket.first..=bracket.last];
        let span = covered.iter().map(|column| column.width + 1).sum::<usize>() - 1;
        for extra in 0..(width(&bracket.label) + 4).saturating_sub(span) {
            covered[extra % covered.len()].width += 1;
        }
    }
    let (mut starts, mut top) = (vec![0], String::new());
    for (index, column) in columns.iter().enumerate() {
        top += &centre(&column.text, column.width, " ");
        top.push(' ');
        starts.push(starts[index] + column.width + 1);
    }
    let total = starts[columns.len()] - 1;
    if total > room {
        return None;
    }
    // A label is one cell of the grid, and the cells that it covers are empty.
    let mut grid = vec![vec![" ".to_owned(); total]; rows];
    for bracket in brackets.iter().rev() {
        let (left, right) = (starts[bracket.first], starts[bracket.last + 1] - 2);
        for line in &mut grid[..bracket.row] {
            (line[left], line[right]) = ("│".to_owned(), "│".to_owned());
        }
        let label = centre(&format!(" {} ", bracket.label), right - left - 1, "─");
        grid[bracket.row][left..=right].fill(String::new());
        grid[bracket.row][left] = format!("└{label}┘");
    }
    Some(
        [top]
            .into_iter()
            .chain(grid.iter().map(|line| line.concat()))
            .collect(),
    )
}

fn centre(text: &str, room: usize, filler: &str) -> String {
    let spare = room.saturating_sub(width(text));
    format!(
        "{}{text}{}",
        filler.repeat(spare / 2),
        filler.repeat(spare - spare / 2)
    )
}

/// The leaves, and the nodes with each before its parent. Of a long run of leaves, only `kept` at
/// each end are named.
fn arrange(grammar: &Grammar, steps: &[Step], kept: usize) -> (Vec<Column>, Vec<Bracket>) {
    let column = |text: String| Column {
        width: width(&text),
        text,
    };
    let (mut columns, mut brackets) = (Vec::new(), Vec::<Bracket>::new());
    // Each open node's symbol, first column, and the first row that its children leave free.
    let mut open = Vec::new();
    let mut run = 0;
    for &step in steps {
        run = if matches!(step, Step::Leaf(_)) {
            run + 1
        } else {
            0
        };
        let (symbol, first, row) = match step {
            Step::Open(production) => {
                let production = grammar.production(production);
                open.push((production.left(), columns.len(), 0));
                if production.right().is_empty() {
                    columns.push(column("ε".to_owned()));
                }
                continue;
            }
            Step::Leaf(symbol) => {
                columns.push(column(name(grammar, symbol)));
                if run > kept.saturating_mul(2).saturating_add(1) {
                    let end = columns.len() - kept;
                    columns.splice(end - 2..end, [column("…".to_owned())]);
                }
                continue;
            }
            Step::Point => {
                columns.push(column("•".to_owned()));
                continue;
            }
            Step::Empty(symbol) => {
                columns.push(column("ε".to_owned()));
                (symbol, columns.len() - 1, 0)
            }
            Step::Close => open.pop().expect("steps are balanced"),
        };
        // The point is left outside a bracket that would begin or end with it.
        let is_point =
            |at: usize| usize::from(columns[at].text == "•" && first + 1 < columns.len());
        let mut bracket = Bracket {
            label: name(grammar, symbol),
            first: first + is_point(first),
            last: columns.len() - 1 - is_point(columns.len() - 1),
            row,
        };
        // Of a long chain of nodes with one child each, only the ends are named.
        if let [.., innermost, _, middle, outer] = &mut brackets[..] {
            if (innermost.first, innermost.last) == (bracket.first, bracket.last) {
                middle.label = "…".to_owned();
                bracket.row = outer.row;
                brackets.pop();
            }
        }
        if let Some((_, _, free)) = open.last_mut() {
            *free = (*free).max(bracket.row + 1);
        }
        brackets.push(bracket);
    }
    (columns, brackets)
}

/// A line for each node, indented under its parent.
fn outline(grammar: &Grammar, steps: &[Step]) -> Vec<String> {
    let (mut lines, mut open) = (Vec::<String>::new(), Vec::<usize>::new());
    let mut point = 0;
    for &step in steps {
        let word = match step {
            Step::Open(production) => name(grammar, grammar.production(production).left()),
            Step::Leaf(symbol) => name(grammar, symbol),
            Step::Empty(symbol) => format!("{}(ε)", name(grammar, symbol)),
            Step::Point => "•".to_owned(),
            Step::Close => {
                open.pop();
                continue;
            }
        };
        match (open.last(), step) {
            (Some(&line), _) => lines[line] += &format!(" {word}"),
            (None, Step::Open(_)) => {}
            (None, _) => lines.push(word.clone()),
        }
        match step {
            Step::Open(production) => {
                let indent = "  ".repeat(open.len().min(HEIGHT / 2));
                let branch = if open.is_empty() { "" } else { "└ " };
                let empty = grammar.production(production).right().is_empty();
                let (indent, empty) = (
                    &indent[indent.len().min(2)..],
                    if empty { " ε" } else { "" },
                );
                open.push(lines.len());
                lines.push(format!("{indent}{branch}{word} →{empty}"));
            }
            Step::Point => point = open.last().copied().unwrap_or(0),
            _ => {}
        }
    }
    // A tall tree is cut down to the lines about the point.
    let start = point
        .saturating_sub(HEIGHT / 2)
        .min(lines.len().saturating_sub(HEIGHT));
    if lines.len() > start + HEIGHT {
        lines.splice(start + HEIGHT.., ["…".to_owned()]);
    }
    if start > 0 {
        lines.splice(..start, ["…".to_owned()]);
    }
    lines
}

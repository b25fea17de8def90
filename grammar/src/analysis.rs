//! Reports on a grammar: its sets, and what is wrong with it.

use std::fmt;

use parsewright_support::compat::display_with;

use crate::digraph::cycles;
use crate::render::{write_csv_row, write_table};
use crate::{Grammar, Nonterminal, ProductionId, Sets, Symbol, Terminal, TerminalSet};

/// How a production leads back to its own left side without taking a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Recursion {
    /// `A -> A x`.
    Direct,
    /// `A -> B x`, where `B` can begin with `A`.
    Indirect,
    /// `A -> N A x`, where `N` is nullable; or the same by way of other nonterminals.
    Hidden,
}

impl fmt::Display for Recursion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Direct => "direct",
            Self::Indirect => "indirect",
            Self::Hidden => "hidden",
        })
    }
}

/// The left-corner relation's cycles.
pub(crate) struct LeftRecursion {
    /// The sets of nonterminals that can begin with each other.
    pub(crate) groups: Vec<Vec<u32>>,
    pub(crate) productions: Vec<(ProductionId, Recursion)>,
}

impl LeftRecursion {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let nullable = grammar.nullable();
        let mut edges = vec![Vec::new(); nullable.len()];
        for production in &grammar.productions {
            edges[production.left.index()]
                .extend(corners(&production.right, &nullable).map(|corner| corner as u32));
        }
        let groups = cycles(&edges);
        let mut group_of = vec![None; nullable.len()];
        for group in &groups {
            for &member in group {
                group_of[member as usize] = Some(group[0]);
            }
        }
        let productions =
            grammar
                .productions
                .iter()
                .enumerate()
                .filter_map(|(index, production)| {
                    let group = group_of[production.left.index()]?;
                    let corners = corners(&production.right, &nullable).enumerate();
                    let kind = match corners
                        .filter(|&(_, corner)| group_of[corner] == Some(group))
                        .last()?
                    {
                        (0, corner) if corner == production.left.index() => Recursion::Direct,
                        (0, _) => Recursion::Indirect,
                        _ => Recursion::Hidden,
                    };
                    Some((ProductionId::new(index), kind))
                });
        Self {
            productions: productions.collect(),
            groups,
        }
    }
}

/// The nonterminals of `right` that have only nullable ones before them.
fn corners(right: &[Symbol], nullable: &[bool]) -> impl Iterator<Item = usize> {
    right.iter().scan(true, |open, symbol| match symbol {
        Symbol::Nonterminal(nonterminal) if *open => {
            *open = nullable[nonterminal.index()];
            Some(nonterminal.index())
        }
        _ => None,
    })
}

/// A grammar's useless symbols, cycles and left recursion. It prints as a report.
///
/// ```
/// use parsewright_grammar::{Analysis, Grammar, ProductionId, Recursion};
///
/// let grammar: Grammar = "S->NSa|b, N->n|@".parse()?;
/// let analysis = Analysis::new(&grammar);
/// assert_eq!(analysis.left_recursion(), [(ProductionId::new(1), Recursion::Hidden)]);
/// # Ok::<(), parsewright_grammar::Diagnostic>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Analysis {
    grammar: Grammar,
    unproductive: Vec<Nonterminal>,
    unreachable: Vec<Nonterminal>,
    unused: Vec<Terminal>,
    cycles: Vec<Vec<Nonterminal>>,
    left_recursion: Vec<(ProductionId, Recursion)>,
}

impl Analysis {
    /// Analyses `grammar`, in time about linear in its size.
    pub fn new(grammar: &Grammar) -> Self {
        let nonterminals = |group: Vec<u32>| {
            group
                .iter()
                .map(|&member| Nonterminal::new(member as usize))
                .collect()
        };
        let unranked = |&terminal: &Terminal| grammar.precedence(terminal).is_empty();
        Self {
            grammar: grammar.clone(),
            unproductive: grammar.unproductive(),
            unreachable: grammar.unreachable(),
            unused: grammar.unused_terminals().iter().filter(unranked).collect(),
            cycles: cycles(&grammar.unit_derivations())
                .into_iter()
                .map(nonterminals)
                .collect(),
            left_recursion: LeftRecursion::new(grammar).productions,
        }
    }

    /// The nonterminals that derive no string of terminals.
    pub fn unproductive(&self) -> &[Nonterminal] {
        &self.unproductive
    }

    /// The nonterminals that the start symbol never leads to.
    pub fn unreachable(&self) -> &[Nonterminal] {
        &self.unreachable
    }

    /// The terminals that are in no production and have no precedence.
    pub fn unused_terminals(&self) -> &[Terminal] {
        &self.unused
    }

    /// The sets of nonterminals that derive just each other, `A ⇒+ B ⇒+ A`.
    pub fn cycles(&self) -> &[Vec<Nonterminal>] {
        &self.cycles
    }

    /// The left-recursive productions, in order. One that is both hidden and not counts as hidden.
    pub fn left_recursion(&self) -> &[(ProductionId, Recursion)] {
        &self.left_recursion
    }
}

impl fmt::Display for Analysis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let grammar = &self.grammar;
        let cycles = self
            .cycles
            .iter()
            .map(|cycle| format!("{{{}}}", grammar.names(cycle.iter().copied())));
        let lists = [
            (
                "unproductive",
                grammar.names(self.unproductive.iter().copied()),
            ),
            (
                "unreachable",
                grammar.names(self.unreachable.iter().copied()),
            ),
            (
                "unused terminals",
                grammar.names(self.unused.iter().copied()),
            ),
            ("cycles", cycles.collect::<Vec<_>>().join(" ")),
        ];
        for (title, list) in lists {
            writeln!(
                f,
                "{title}: {}",
                if list.is_empty() { "none" } else { &list }
            )?;
        }
        writeln!(
            f,
            "left recursion:{}",
            if self.left_recursion.is_empty() {
                " none"
            } else {
                ""
            }
        )?;
        (self.left_recursion.iter())
            .try_for_each(|&(id, kind)| writeln!(f, "  {kind}: {}", grammar.display(id)))
    }
}

impl Grammar {
    /// The names of `symbols`, between spaces.
    pub fn names(&self, symbols: impl IntoIterator<Item: Into<Symbol>>) -> String {
        let names: Vec<&str> = symbols
            .into_iter()
            .map(|symbol| self.name(symbol))
            .collect();
        names.join(" ")
    }
}

/// The members of `set` with the end marker last, where textbooks have it.
pub(crate) fn end_last(set: &TerminalSet) -> impl Iterator<Item = Terminal> + Clone + '_ {
    let end = set.contains(Terminal::END).then_some(Terminal::END);
    set.iter()
        .filter(|&terminal| terminal != Terminal::END)
        .chain(end)
}

impl Sets {
    /// The sets as a table, a row for each nonterminal of the grammar that they were made from.
    pub fn display<'a>(&'a self, grammar: &'a Grammar) -> impl fmt::Display + 'a {
        display_with(|f| write_table(f, self.rows(grammar)))
    }

    /// The same table as CSV that is safe to open in a spreadsheet.
    pub fn csv<'a>(&'a self, grammar: &'a Grammar) -> impl fmt::Display + 'a {
        display_with(|f| self.rows(grammar).try_for_each(|row| write_csv_row(f, row)))
    }

    fn rows(&self, grammar: &Grammar) -> impl Iterator<Item = [String; 4]> + Clone {
        let header = ["nonterminal", "nullable", "FIRST", "FOLLOW"].map(String::from);
        std::iter::once(header).chain(grammar.nonterminals().skip(1).map(|nonterminal| {
            [
                grammar.name(nonterminal).to_owned(),
                String::from(if self.nullable(nonterminal) {
                    "yes"
                } else {
                    "no"
                }),
                grammar.names(self.first(nonterminal).iter()),
                grammar.names(end_last(self.follow(nonterminal))),
            ]
        }))
    }
}

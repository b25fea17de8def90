//! An automaton as people read it: numbered states, and edges labelled with characters.

mod characters;
mod columns;
mod label;
mod questions;
mod render;

use std::collections::BTreeMap;

use parsewright_support::assertion::Assertion;

use crate::graph::Graph;
use crate::notation::character_name;
use crate::subset::{Closure, determinize};
use crate::{Error, Lexer, Limits, Nfa, Outcome, Pattern, hopcroft};
use characters::{Moves, Refusal};
use label::Label;
use questions::assertion_name;

/// A step on the way from patterns to a scanner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Thompson's NFA.
    Nfa,
    /// The DFA of the subset construction.
    Dfa,
    /// The minimal DFA.
    Minimal,
}

/// An automaton to look at: as data, as a table (its `Display`), as CSV or as a graph.
///
/// The states inside a UTF-8 character are left out, and edges read whole characters. Only an
/// automaton that can match invalid UTF-8, as `.` in a lex file does, is shown by bytes.
///
/// ```
/// use parsewright_automata::{Diagram, Limits, Options, Pattern, Stage};
///
/// let pattern = Pattern::regex("(a|b)*abb", Options::new())?;
/// let diagram = Diagram::new(&pattern, Stage::Minimal, Limits::new())?;
/// assert_eq!(diagram.to_string(), "\
/// state  DFA states  a  b  accepts
/// -----  ----------  -  -  -------
/// → 0    {0, 2}      1  0
///   1    {1}         1  2
///   2    {3}         1  3
///   3    {4}         1  0  yes
/// ");
/// # Ok::<(), parsewright_automata::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagram {
    stage: Stage,
    columns: Vec<String>,
    captions: Vec<String>,
    states: Vec<DiagramState>,
}

/// A state of a [`Diagram`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DiagramState {
    /// The situations that start here: a start condition's name, with ` ^` after it for the start
    /// of a line where that differs. Where there is only one start, its name is empty.
    pub starts: Vec<String>,
    /// What it accepts: a token's name, or a few words on the rule; `yes` for a lone pattern.
    pub accept: Option<String>,
    /// In a DFA its NFA states, and in a minimal DFA the DFA states that it merges.
    pub members: Vec<usize>,
    /// Its edges, in the order of their first columns.
    pub edges: Vec<Edge>,
}

/// An edge of a [`Diagram`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// What it reads: `a`, `[0-9]`, `[^"]`, `␣` for a space, `any`, or `ε` for nothing. A class of
    /// many characters past ASCII is written with Unicode's `\s`, `\d` and `\w` if it is close to
    /// them, as in `\S` or `[\w--\d]`, and is otherwise cut short.
    pub label: String,
    /// The label as tables and graphs show it, where ASCII classes have names too: `ASCII \w`.
    #[doc(hidden)]
    pub caption: String,
    /// What it reads, as indices into [`Diagram::columns`].
    pub columns: Vec<usize>,
    /// The index of the state that it leads to.
    pub target: usize,
}

impl Diagram {
    /// The automaton of one pattern. For a whole lexer there is [`Lexer::diagram`].
    ///
    /// # Errors
    ///
    /// If it outgrows `limits`.
    pub fn new(pattern: &Pattern, stage: Stage, limits: Limits) -> Result<Self, Error> {
        let nfa = Nfa::with_limits(std::slice::from_ref(pattern), limits)?;
        Self::build(
            &nfa,
            stage,
            limits,
            &["yes".to_owned()],
            vec![(0, String::new())],
        )
    }

    /// Which automaton it shows.
    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// The states. The first is where scanning starts.
    pub fn states(&self) -> &[DiagramState] {
        &self.states
    }

    /// The headings of the transition table: the sets of characters that no state tells apart,
    /// then in an NFA `ε`, and last the answers to any assertions, such as `unless $` and `if $`.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }

    /// The headings as tables show them. See [`Edge::caption`].
    #[doc(hidden)]
    pub fn captions(&self) -> &[String] {
        &self.captions
    }

    fn build(
        nfa: &Nfa,
        stage: Stage,
        limits: Limits,
        accepts: &[String],
        starts: Vec<(usize, String)>,
    ) -> Result<Self, Error> {
        let too_large = || Error::too_large(None, limits.steps, "steps");
        let mut view = View::new(Graph::of_nfa(nfa), false, limits).ok_or_else(too_large)?;
        let mut members = vec![Vec::new(); view.numbers.len()];
        if stage != Stage::Nfa {
            let (dfa, kernels) = determinize(nfa, limits)?;
            let subsets = View::new(Graph::of_dfa(&dfa), view.moves.in_bytes, limits)
                .ok_or_else(too_large)?;
            if stage == Stage::Dfa {
                let mut closure = Closure::new(nfa);
                let set = |&state: &usize| view.renumbered(closure.of(&kernels[state]));
                members = subsets.numbers.keys().map(set).collect();
                view = subsets;
            } else {
                let (minimal, renamed) = hopcroft::minimize(&dfa);
                view = View::new(Graph::of_dfa(&minimal), view.moves.in_bytes, limits)
                    .ok_or_else(too_large)?;
                members = vec![Vec::new(); view.numbers.len()];
                for (&state, &number) in &subsets.numbers {
                    members[view.numbers[&(renamed[state] as usize)]].push(number);
                }
            }
        }

        let mut diagram = view.diagram(stage, limits).ok_or_else(too_large)?;
        view.add_questions(nfa, &mut diagram);
        for ((state, members), &old) in diagram
            .states
            .iter_mut()
            .zip(members)
            .zip(view.numbers.keys())
        {
            state.members = members;
            state.accept = view.graph.states[old]
                .accept
                .map(|pattern| accepts[pattern].clone());
        }
        for (start, name) in starts {
            diagram.states[view.numbers[&view.graph.starts[start]]]
                .starts
                .push(name);
        }
        Ok(diagram)
    }
}

/// An automaton, and the states of it that are shown.
struct View {
    graph: Graph,
    moves: Moves,
    /// The new number of each state that is shown.
    numbers: BTreeMap<usize, usize>,
}

impl View {
    fn new(graph: Graph, in_bytes: bool, limits: Limits) -> Option<Self> {
        let moves = match characters::read(&graph, in_bytes, limits.steps) {
            Ok(moves) => moves,
            Err(Refusal::NotUtf8) => return Self::new(graph, true, limits),
            Err(Refusal::TooLarge) => return None,
        };
        let numbers = moves.states.keys().copied().zip(0..).collect();
        Some(Self {
            graph,
            moves,
            numbers,
        })
    }

    fn renumbered(&self, states: &[u32]) -> Vec<usize> {
        let mut numbers: Vec<_> = states
            .iter()
            .map(|&state| self.numbers[&(state as usize)])
            .collect();
        numbers.sort_unstable();
        numbers
    }

    /// A diagram with only the columns and the edges filled in.
    fn diagram(&self, stage: Stage, limits: Limits) -> Option<Diagram> {
        let columns = columns::of(&self.moves, limits.steps)?;
        let epsilon = vec![columns.len()];
        let mut rows = vec![BTreeMap::<usize, Vec<usize>>::new(); self.numbers.len()];
        for (index, column) in columns.iter().enumerate() {
            for (source, target) in &column.edges {
                rows[self.numbers[source]]
                    .entry(self.numbers[target])
                    .or_default()
                    .push(index);
            }
        }
        let mut labels = BTreeMap::from([(epsilon.clone(), Label::epsilon())]);
        let mut label = |indices: &Vec<usize>| {
            let label = labels.entry(indices.clone()).or_insert_with(|| {
                let ranges = indices.iter().flat_map(|&index| &columns[index].ranges);
                Label::new(
                    &characters::merged(ranges.copied().collect()),
                    self.moves.in_bytes,
                )
            });
            label.clone()
        };
        let mut states = Vec::new();
        for (row, &old) in rows.into_iter().zip(self.numbers.keys()) {
            let empty = self.graph.states[old]
                .empty
                .iter()
                .map(|target| (self.numbers[target], epsilon.clone()));
            let edge = |(target, columns)| {
                let Label { text, caption } = label(&columns);
                Edge {
                    label: text,
                    caption,
                    columns,
                    target,
                }
            };
            let mut edges: Vec<_> = row.into_iter().chain(empty).map(edge).collect();
            edges.sort_by_key(|edge| (edge.columns[0], edge.target));
            states.push(DiagramState {
                edges,
                ..DiagramState::default()
            });
        }
        let headings = 0..columns.len() + usize::from(stage == Stage::Nfa);
        let headings = headings.map(|index| label(&vec![index]));
        let (columns, captions) = headings.map(|label| (label.text, label.caption)).unzip();
        Some(Diagram {
            stage,
            columns,
            captions,
            states,
        })
    }
}

impl Lexer {
    /// The automaton of all the rules, with a start for each start condition.
    ///
    /// # Errors
    ///
    /// If labelling it takes more steps than the lexer's [`Limits`] allow.
    pub fn diagram(&self, stage: Stage) -> Result<Diagram, Error> {
        let machine = &self.machine;
        let heads = machine.wholes..machine.wholes + machine.head_starts.len();
        let accept = |(pattern, &index): (usize, &usize)| match &self.rules()[index].action.outcome
        {
            _ if heads.contains(&pattern) => format!("(head of rule {})", index + 1),
            _ if pattern >= heads.end => "(looked at)".to_owned(),
            Outcome::Token(name) => name.clone(),
            Outcome::Character(byte) => character_name(*byte),
            Outcome::FirstByte => "(its character)".to_owned(),
            Outcome::Skip => "(skip)".to_owned(),
            Outcome::Error => "(error)".to_owned(),
            Outcome::End => "(end)".to_owned(),
        };
        let accepts: Vec<_> = machine.rule_of.iter().enumerate().map(accept).collect();
        let mut starts = Vec::new();
        for (name, &[within, first]) in self.conditions().iter().zip(&machine.starts) {
            starts.push((within, name.clone()));
            starts.extend((first != within).then(|| (first, format!("{name} ^"))));
        }
        starts.extend(
            machine
                .head_starts
                .iter()
                .map(|&(index, start)| (start, format!("head of rule {}", index + 1))),
        );
        for (index, assertion) in machine.nfa.assertions.iter().enumerate() {
            if let Assertion::Ahead(start) | Assertion::WordBoundary(start) = *assertion {
                starts.push((start as usize, assertion_name(&machine.nfa, index)));
            }
        }
        if let [(_, name)] = &mut starts[..] {
            name.clear();
        }
        Diagram::build(&machine.nfa, stage, machine.limits, &accepts, starts)
    }
}

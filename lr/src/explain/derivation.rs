//! The two readings of a conflict's example.

use parsewright_grammar::{Nonterminal, ProductionId, Symbol, Terminal};

use super::frontier::Frontier;
use super::graph::Graph;

/// One element of a [`Derivation`]'s tree, written out from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// A node begins. Its children, up to the matching `Close`, are the production's right side.
    Open(ProductionId),
    /// A leaf: a terminal, or a nonterminal whose inside does not matter.
    Leaf(Symbol),
    /// A nonterminal that derives the empty string here.
    Empty(Nonterminal),
    /// Where the parser stands when it has to choose. It is no child, and occurs once.
    Point,
    /// The innermost open node ends.
    Close,
}

/// How an example is derived if the parser takes one of a conflict's actions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    root: Nonterminal,
    steps: Vec<Step>,
    input: Option<(Vec<Terminal>, usize)>,
    pub(super) production: ProductionId,
    pub(super) dot: usize,
}

impl Derivation {
    /// The symbol at the top of the tree, which is no larger than the conflict needs.
    pub fn root(&self) -> Nonterminal {
        self.root
    }

    /// The tree.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The production that is reduced at the point, or that the shift continues.
    pub fn production(&self) -> ProductionId {
        self.production
    }

    /// A short whole input whose parse contains the tree: the terminals before the point, and those
    /// after. `None` if it would have more than 1,000.
    pub fn input(&self) -> Option<(&[Terminal], &[Terminal])> {
        let (terminals, point) = self.input.as_ref()?;
        Some(terminals.split_at(*point))
    }

    /// What follows the point in the input.
    pub(super) fn lookahead(&self) -> Option<Terminal> {
        Some(*self.input()?.1.first().unwrap_or(&Terminal::END))
    }
}

/// A derivation from the start symbol, as the searches find it.
pub(super) struct Outline {
    /// The items that are open at the point, from the conflict's own out to the accepting one.
    pub spine: Vec<u32>,
    /// What becomes of the symbols after the point, in preorder. When these run out, the rest are
    /// leaves.
    pub fates: Vec<Fate>,
}

#[derive(Clone, Copy)]
pub(super) enum Fate {
    Leaf,
    Empty,
    /// Derived by the production with this first item.
    Expand(u32),
}

impl Outline {
    /// The symbols that the spine's item at `level` leaves after the point begin with this item.
    pub fn rest(&self, level: usize) -> u32 {
        self.spine[level] + u32::from(level > 0)
    }

    /// Adds the fates that bring `terminal` right after the point, from the spine's `level` on, and
    /// returns the level that supplies it. The end of the input needs none.
    pub fn lead_with(&mut self, graph: &Graph<'_>, terminal: Terminal, level: usize) -> usize {
        for level in level..self.spine.len() {
            let mut item = self.rest(level);
            while let Some(symbol) = graph.items.get(item).next {
                if graph.begins_with(symbol, terminal) {
                    self.fates.extend(leading(graph, symbol, terminal));
                    return level;
                }
                self.fates.push(Fate::Empty);
                item += 1;
            }
        }
        0
    }

    /// The derivation whose tree shows the innermost `levels` of the spine.
    pub fn finish(&self, graph: &Graph<'_>, levels: usize) -> Derivation {
        let whole = self.spine.len() - 1;
        let levels = levels.min(whole);
        let innermost = graph.items.get(self.spine[0]);
        let (steps, root) = match levels {
            0 => {
                let start = graph.grammar.start();
                (vec![Step::Leaf(start.into()), Step::Point], start)
            }
            _ => (
                self.steps(graph, levels),
                graph.left(self.spine[levels - 1]),
            ),
        };
        Derivation {
            root,
            steps,
            input: spell(graph, &self.steps(graph, whole + 1)),
            production: innermost.production,
            dot: innermost.dot as usize,
        }
    }

    fn steps(&self, graph: &Graph<'_>, levels: usize) -> Vec<Step> {
        let mut steps = Vec::new();
        for &item in self.spine[..levels].iter().rev() {
            let data = graph.items.get(item);
            let before = &graph.grammar.production(data.production).right()[..data.dot as usize];
            steps.push(Step::Open(data.production));
            steps.extend(before.iter().map(|&symbol| Step::Leaf(symbol)));
        }
        steps.push(Step::Point);
        let mut open: Vec<u32> = (0..levels).rev().map(|level| self.rest(level)).collect();
        let mut fates = self.fates.iter();
        while let Some(item) = open.pop() {
            let Some(symbol) = graph.items.get(item).next else {
                steps.push(Step::Close);
                continue;
            };
            open.push(item + 1);
            steps.push(match (fates.next(), symbol) {
                (Some(&Fate::Expand(first)), _) => {
                    open.push(first);
                    Step::Open(graph.items.get(first).production)
                }
                (Some(Fate::Empty), Symbol::Nonterminal(nonterminal)) => Step::Empty(nonterminal),
                _ => Step::Leaf(symbol),
            });
        }
        steps
    }
}

fn spell(graph: &Graph<'_>, steps: &[Step]) -> Option<(Vec<Terminal>, usize)> {
    let (mut input, mut point) = (Vec::new(), 0);
    for step in steps {
        match *step {
            Step::Leaf(symbol) => graph.spell(symbol, &mut input)?,
            Step::Point => point = input.len(),
            _ => {}
        }
    }
    Some((input, point))
}

/// The fates in a light derivation of `symbol` that begins with `terminal`.
pub(super) fn leading(graph: &Graph<'_>, symbol: Symbol, terminal: Terminal) -> Vec<Fate> {
    // A node is an item whose symbols before the dot are empty.
    let mut frontier = Frontier::new();
    let mut next = symbol;
    while let Symbol::Nonterminal(nonterminal) = next {
        for &first in &graph.items.alternatives[nonterminal.index()] {
            let mut item = first;
            while let Some(symbol) = graph.items.get(item).next {
                if graph.begins_with(symbol, terminal) {
                    let price = graph.tail(item + 1).weight.saturating_add(1);
                    frontier.push([item, 0, 0, 0, 0, 0], (), price, 0);
                }
                if !graph.nullable(symbol) {
                    break;
                }
                item += 1;
            }
        }
        let found = frontier.pop().and_then(|key| graph.items.get(key[0]).next);
        next = found.expect("FIRST is exact");
    }
    let path = frontier.path();
    let mut fates = Vec::new();
    for node in &path {
        let dot = graph.items.get(node.key[0]).dot;
        fates.push(Fate::Expand(node.key[0] - dot));
        fates.extend((0..dot).map(|_| Fate::Empty));
    }
    fates.push(Fate::Leaf);
    for node in path.iter().rev() {
        let rest = &graph.items.data[node.key[0] as usize + 1..];
        fates.extend(rest.iter().map_while(|data| data.next.map(|_| Fate::Leaf)));
    }
    fates
}

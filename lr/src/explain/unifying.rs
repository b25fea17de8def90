//! One input with two derivations, which proves ambiguity: the outward search of Isradisaikul and
//! Myers (2015), section 5.
//!
//! Two partial trees grow out from the conflict. To the left they cover the same symbols, since the
//! parser has one stack. To the right each has symbols pending, which are expanded until they match.
//! The search ends when nothing is pending and the two trees are whole derivations of one symbol.
//!
//! It differs from the paper in two ways. The left edge is a set of states, not one. And it is led by
//! an estimate of what remains, so the example is short but not always the shortest.

use parsewright_grammar::{Symbol, Terminal, TerminalSet};

use super::cause::Cause;
use super::derivation::{Derivation, Fate, Outline, leading};
use super::frontier::{Frontier, PairMap, pair};
use super::graph::Graph;
use super::nonunifying::complete;
use super::state_sets::StateSets;

/// The price of each symbol that both trees cover.
const COVERED: u32 = 2;
/// The estimate for each symbol that one tree has and the two are yet to cover.
const UNCOVERED: u32 = 4;
/// The price of each production.
const PRODUCTION: u32 = 1;
/// The surcharge for expanding a symbol that could have been matched as it is.
const DETOUR: u32 = 4;
/// How many looks at a state or a symbol count as a step.
const WORK_PER_STEP: usize = 8;
/// About what it costs to spell out a pair of derivations that is then refused.
const REFUSAL_STEPS: usize = 300;

#[derive(Clone, Copy)]
struct Configuration {
    /// The states that the left edge may be in.
    set: u32,
    /// Each tree's top production, with the dot at the left edge.
    items: [u32; 2],
    /// Each tree's unmatched symbols, as a list.
    pending: [u32; 2],
    /// Whether the conflict's lookahead has been matched.
    begun: bool,
}

#[derive(Clone, Copy)]
enum Move {
    Start,
    /// The left edge moves left.
    Back,
    /// A tree gets a new top.
    Raise(usize),
    /// A tree's first pending symbol meets its fate.
    Derive(usize, Fate),
    /// Both trees have this symbol next.
    Match(Symbol),
}

/// A list of symbols. List 0 is empty, and equal lists have equal numbers.
#[derive(Clone, Copy)]
struct Link {
    head: Symbol,
    tail: u32,
    estimate: u32,
}

struct Search<'a, 'b> {
    graph: &'a Graph<'a>,
    sets: &'b mut StateSets<'a>,
    terminal: Terminal,
    frontier: Frontier<Move>,
    links: Vec<Link>,
    link_numbers: PairMap<u32>,
    /// The terminals that can come next in both trees of the current configuration.
    next: TerminalSet,
    scratch: TerminalSet,
}

/// Two derivations if they are found within about `allowance` steps, and the steps spent.
///
/// The conflict may be in any of the sorted `states`. The search goes on past a pair that is not `wanted`.
pub(super) fn search(
    sets: &mut StateSets<'_>,
    cause: &Cause,
    states: &[u32],
    allowance: usize,
    wanted: &mut dyn FnMut(&[Derivation; 2]) -> bool,
) -> (Option<[Derivation; 2]>, usize) {
    let graph = sets.graph;
    let set = sets.intern(states);
    sets.work = 0;
    let mut search = Search {
        graph,
        sets,
        terminal: cause.terminal(),
        frontier: Frontier::new(),
        links: vec![Link {
            head: Terminal::END.into(),
            tail: 0,
            estimate: 0,
        }],
        link_numbers: PairMap::default(),
        next: TerminalSet::new(graph.grammar),
        scratch: TerminalSet::new(graph.grammar),
    };
    for &rival in &cause.rivals {
        let start = Configuration {
            set,
            items: [cause.reduced, rival],
            pending: [0, search.prepend(rival, 0)],
            begun: false,
        };
        search.offer(start, Move::Start, 0);
    }
    while search.spent() < allowance {
        let Some([set, item, other_item, pending, other_pending, begun]) = search.frontier.pop()
        else {
            break;
        };
        let at = Configuration {
            set,
            items: [item, other_item],
            pending: [pending, other_pending],
            begun: begun == 1,
        };
        let (first, second) = (graph.items.get(item), graph.items.get(other_item));
        if pending + other_pending + first.dot + second.dot == 0 && first.left == second.left {
            let both = search.derivations(at);
            if wanted(&both) {
                return (Some(both), search.spent());
            }
            search.sets.work += REFUSAL_STEPS * WORK_PER_STEP;
            continue;
        }
        search.advance(at);
    }
    (None, search.spent())
}

impl Search<'_, '_> {
    fn spent(&self) -> usize {
        self.frontier.steps + self.sets.work / WORK_PER_STEP
    }

    fn offer(&mut self, to: Configuration, last: Move, price: u32) {
        let Configuration { items, pending, .. } = to;
        let dots = (self.graph.items.get(items[0]).dot).max(self.graph.items.get(items[1]).dot);
        let links = self.links.as_slice();
        let rest = (links[pending[0] as usize].estimate).max(links[pending[1] as usize].estimate);
        let key = [
            to.set,
            items[0],
            items[1],
            pending[0],
            pending[1],
            to.begun as u32,
        ];
        self.frontier
            .push(key, last, price, dots * UNCOVERED + rest);
    }

    fn advance(&mut self, at: Configuration) {
        if !self.find_next(at) {
            return;
        }
        for side in 0..2 {
            let Link { head, tail, .. } = self.links[at.pending[side] as usize];
            if self.graph.nullable(head) {
                let mut to = at;
                to.pending[side] = tail;
                self.offer(to, Move::Derive(side, Fate::Empty), PRODUCTION);
            }
        }
        if at.pending[0] != 0 && at.pending[1] != 0 {
            return self.grow_right(at);
        }
        // A tree with no symbol left to derive needs a parent. Before it gets one, its dot must
        // walk back to the start of its production.
        let dots = at.items.map(|item| self.graph.items.get(item).dot);
        if dots[0] > 0 && dots[1] > 0 {
            let (mut to, count) = (at, dots[0].min(dots[1]));
            for _ in 0..count {
                to.set = self.sets.before(to.set);
            }
            to.items = at.items.map(|item| item - count);
            return self.offer(to, Move::Back, count * COVERED);
        }
        for side in 0..2 {
            if dots[side] == 0 && (at.pending[side] == 0 || dots[1 - side] > 0) {
                self.raise(at, side);
            }
        }
    }

    /// Fills `next`, and tells whether it has a member.
    fn find_next(&mut self, at: Configuration) -> bool {
        let graph = self.graph;
        for (side, set) in [&mut self.next, &mut self.scratch].into_iter().enumerate() {
            set.clear();
            let mut list = at.pending[side] as usize;
            while list != 0 && graph.sets.add_first(&[self.links[list].head], set) {
                list = self.links[list].tail as usize;
            }
            if list == 0 {
                set.union_with(graph.sets.follow(graph.left(at.items[side])));
            }
        }
        self.next.intersect_with(&self.scratch);
        if !at.begun && self.next.contains(self.terminal) {
            self.next.clear();
            self.next.insert(self.terminal);
            return true;
        }
        at.begun && !self.next.is_empty()
    }

    fn grow_right(&mut self, at: Configuration) {
        let [first, second] = at.pending.map(|list| self.links[list as usize]);
        if first.head == second.head {
            if at.begun || self.graph.begins_with(first.head, self.terminal) {
                let to = Configuration {
                    pending: [first.tail, second.tail],
                    begun: true,
                    ..at
                };
                self.offer(to, Move::Match(first.head), COVERED);
            }
            self.expand(at, 0, DETOUR);
            self.expand(at, 1, DETOUR);
            return;
        }
        // If the first symbol stays as it is, the second must derive something that begins with it.
        self.expand(at, 0, 0);
        let may_begin = match (first.head, second.head) {
            (Symbol::Nonterminal(inner), Symbol::Nonterminal(outer)) => {
                self.scratch.clone_from(self.graph.sets.first(outer));
                !self.scratch.union_with(self.graph.sets.first(inner))
            }
            _ => true,
        };
        if may_begin {
            self.expand(at, 1, 0);
        }
    }

    fn expand(&mut self, at: Configuration, side: usize, surcharge: u32) {
        let Link { head, tail, .. } = self.links[at.pending[side] as usize];
        let (graph, Symbol::Nonterminal(nonterminal)) = (self.graph, head) else {
            return;
        };
        let alternatives = graph.items.alternatives[nonterminal.index()].as_slice();
        self.sets.work += alternatives.len() / 4;
        for &first in alternatives {
            if graph.tail(first).first.intersects(&self.next) {
                let mut to = at;
                to.pending[side] = self.prepend(first, tail);
                let last = Move::Derive(side, Fate::Expand(first));
                self.offer(to, last, PRODUCTION + surcharge);
            }
        }
    }

    fn raise(&mut self, at: Configuration, side: usize) {
        let (mut symbols, mut list) = (Vec::new(), at.pending[side]);
        while list != 0 {
            symbols.push(self.links[list as usize].head);
            list = self.links[list as usize].tail;
        }
        for parent in &*self.sets.parents(at.set, at.items[side]) {
            if !symbols.is_empty() || parent.next.intersects(&self.next) {
                let mut to = at;
                let after = self.prepend(parent.item + 1, 0);
                (to.set, to.items[side]) = (parent.set, parent.item);
                to.pending[side] = self.link(&symbols, after);
                self.offer(to, Move::Raise(side), PRODUCTION);
            }
        }
    }

    /// The list of the symbols of `item` from its dot on, and then those of `list`.
    fn prepend(&mut self, item: u32, list: u32) -> u32 {
        let (graph, data) = (self.graph, self.graph.items.get(item));
        let right = graph.grammar.production(data.production).right();
        self.link(&right[data.dot as usize..], list)
    }

    fn link(&mut self, symbols: &[Symbol], mut tail: u32) -> u32 {
        self.sets.work += 2 * symbols.len();
        for &head in symbols.iter().rev() {
            let code = match head {
                Symbol::Terminal(terminal) => terminal.index() * 2,
                Symbol::Nonterminal(nonterminal) => nonterminal.index() * 2 + 1,
            };
            let fresh = self.links.len() as u32;
            let number = *self
                .link_numbers
                .entry(pair(code as u32, tail))
                .or_insert(fresh);
            if number == fresh {
                let own = match head {
                    _ if self.graph.nullable(head) => PRODUCTION,
                    Symbol::Terminal(t) if Some(t) == self.graph.grammar.error_terminal() => {
                        4 * UNCOVERED
                    }
                    _ => UNCOVERED,
                };
                let estimate = self.links[tail as usize].estimate + own;
                self.links.push(Link {
                    head,
                    tail,
                    estimate,
                });
            }
            tail = number;
        }
        tail
    }

    /// Replays the moves that led to `goal`.
    fn derivations(&self, goal: Configuration) -> [Derivation; 2] {
        let outlines = [0, 1].map(|own| {
            let (mut spine, mut fates, mut begun) = (Vec::new(), Vec::new(), false);
            for node in self.frontier.path() {
                match node.last {
                    Move::Start => spine.push(node.key[1 + own]),
                    Move::Raise(side) if side == own => spine.push(node.key[1 + own]),
                    Move::Derive(side, fate) if side == own => fates.push(fate),
                    Move::Match(_) if begun => fates.push(Fate::Leaf),
                    Move::Match(symbol) => {
                        fates.extend(leading(self.graph, symbol, self.terminal));
                        begun = true;
                    }
                    _ => {}
                }
            }
            Outline { spine, fates }
        });
        let lookahead = (!goal.begun).then_some(self.terminal);
        complete(self.graph, self.sets.members(goal.set), outlines, lookahead)
    }
}

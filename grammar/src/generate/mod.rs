//! Random sentences of bounded length.
//!
//! A sentence aims at a random length. What that leaves over the shortest sentence is its slack,
//! which each production shares out among its symbols; what one leaves unused goes to the next.

mod covering;

use parsewright_support::components;

use crate::random::Random;
use crate::{Grammar, Nonterminal, ProductionId, ShortestYields, Symbol, Terminal};

/// After so many freely chosen symbols for each token, a sentence is finished in the shortest way. This is
/// what ends a walk among empty and unit productions.
const CHOICES_PER_TOKEN: usize = 128;

/// Makes sentences of a grammar. The same seed gives the same ones on every machine.
///
/// No sentence has `error`. Precedence plays no part, so a parser whose conflicts were settled can
/// reject some, such as `a < b < c` under `%nonassoc`.
///
/// ```
/// use parsewright_grammar::{Generator, Grammar};
///
/// let grammar: Grammar = "S->aSb|c".parse()?;
/// let sentence = Generator::new(&grammar, 7).sentence(9).unwrap();
/// assert!(sentence.len() <= 9 && grammar.names(sentence).contains('c'));
/// # Ok::<(), parsewright_grammar::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Generator {
    grammar: Grammar,
    shortest: ShortestYields,
    /// The shortest yield of each production, if it has one without `error`.
    lengths: Vec<Option<usize>>,
    /// The longest yield of each nonterminal; `usize::MAX` if it is or leads to a recursive one.
    longest: Vec<usize>,
    random: Random,
}

impl Generator {
    /// The length that no sentence passes, whatever is asked for.
    pub const MAX_LENGTH: usize = 10_000_000;

    /// A generator whose random choices `seed` fixes.
    pub fn new(grammar: &Grammar, seed: u64) -> Self {
        let shortest = ShortestYields::without_error(grammar);
        let lengths = grammar.productions.iter().map(|production| {
            production.right.iter().try_fold(0_usize, |sum, &symbol| {
                let is_error = grammar.error.map(Symbol::from) == Some(symbol);
                Some(sum.saturating_add(shortest.length(symbol).filter(|_| !is_error)?))
            })
        });
        let mut generator = Self {
            grammar: grammar.clone(),
            lengths: lengths.collect(),
            shortest,
            longest: vec![usize::MAX; grammar.nonterminals.len()],
            random: Random::new(seed),
        };
        components(&grammar.mentions(), &mut |members| {
            if let [member] = *members {
                let alternatives = generator.usable(Nonterminal::new(member as usize));
                let longest = alternatives.map(|(id, _)| generator.longest_of(id)).max();
                generator.longest[member as usize] = longest.unwrap_or(0);
            }
        });
        generator
    }

    /// The length of the shortest sentence, if there is any.
    pub fn shortest_length(&self) -> Option<usize> {
        self.shortest.length(self.grammar.start)
    }

    /// A random sentence of at most `max_length` tokens, or `None` if there is no such sentence.
    pub fn sentence(&mut self, max_length: usize) -> Option<Vec<Terminal>> {
        let least = self.shortest_length()?;
        let slack = self
            .random
            .below(max_length.min(Self::MAX_LENGTH).checked_sub(least)? + 1);
        let mut choices = CHOICES_PER_TOKEN * (least + slack + 1);
        let mut sentence = Vec::new();
        let mut pending = vec![(Symbol::from(self.grammar.start), slack)];
        let mut slack = 0;
        while let Some((symbol, share)) = pending.pop() {
            slack += share;
            match symbol {
                Symbol::Nonterminal(nonterminal) if choices > 0 => {
                    let (id, extra) = self.choose(nonterminal, slack)?;
                    choices = choices.saturating_sub(1 + self.grammar.production(id).right.len());
                    slack = self.share_out(id, slack - extra, &mut pending);
                }
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Nonterminal(_) => {
                    sentence.extend(self.shortest.terminals(&self.grammar, symbol))
                }
            }
        }
        Some(sentence)
    }

    /// An alternative that `slack` can pay for, and its cost. The more slack there is, the likelier
    /// is one that can use it all.
    fn choose(&mut self, left: Nonterminal, slack: usize) -> Option<(ProductionId, usize)> {
        let least = self.shortest.length(left)?;
        let costs = self.usable(left).map(|(id, length)| (id, length - least));
        let mut affordable: Vec<_> = costs.filter(|&(_, cost)| cost <= slack).collect();
        let grows = |generator: &Self, id| generator.longest_of(id) == usize::MAX;
        if self.random.below(slack + 1) > 0 && affordable.iter().any(|&(id, _)| grows(self, id)) {
            affordable.retain(|&(id, _)| grows(self, id));
        }
        Some(self.random.pick(&affordable))
    }

    /// Pushes the symbols of a production, each with its share, and gives back what is left.
    fn share_out(
        &mut self,
        id: ProductionId,
        mut slack: usize,
        pending: &mut Vec<(Symbol, usize)>,
    ) -> usize {
        let mut unbounded = Vec::new();
        for &symbol in self.grammar.productions[id.index()].right.iter().rev() {
            let mut share = 0;
            match self.longest_yield(symbol) {
                usize::MAX => unbounded.push(pending.len()),
                longest => {
                    let room = longest - self.shortest.length(symbol).unwrap_or(longest);
                    if slack / 2 > room || self.random.below(2) == 0 {
                        share = room.min(slack);
                    }
                }
            }
            slack -= share;
            pending.push((symbol, share));
        }
        if unbounded.is_empty() {
            return slack;
        }
        let mut cuts: Vec<usize> = unbounded[1..]
            .iter()
            .map(|_| self.random.below(slack + 1))
            .collect();
        cuts.extend([0, slack]);
        cuts.sort_unstable();
        for (index, cut) in unbounded.into_iter().zip(cuts.windows(2)) {
            pending[index].1 = cut[1] - cut[0];
        }
        0
    }

    /// The alternatives that have a yield, with the length of the shortest.
    fn usable(&self, left: Nonterminal) -> impl Iterator<Item = (ProductionId, usize)> + '_ {
        let alternatives = self.grammar.productions_of(left).iter();
        alternatives.filter_map(|&id| Some((id, self.lengths[id.index()]?)))
    }

    fn longest_of(&self, id: ProductionId) -> usize {
        let right = self.grammar.production(id).right.iter();
        right.fold(0, |sum, &symbol| {
            sum.saturating_add(self.longest_yield(symbol))
        })
    }

    fn longest_yield(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(nonterminal) => self.longest[nonterminal.index()],
        }
    }
}

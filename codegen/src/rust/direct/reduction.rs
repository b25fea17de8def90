//! Direct code that reduces, and then goes on by the state that this uncovers.

use super::Writer;
use super::cache::{Lookahead, StackCache};
use super::lookup::{State, goto_target};
use crate::plan::{Goto, Step};
use crate::productions::Value;
use crate::quoting::number;
use crate::rust::stacks::{self, Variables};
use parsewright_grammar::{ProductionId, Symbol};
use proc_macro2::TokenStream;
use quote::quote;

/// The moment between a reduction and its goto.
struct Reduced {
    /// The cache without the production's right side.
    below: StackCache,
    /// An expression for the state that is now on top.
    uncovered: TokenStream,
    left: Symbol,
    result: Variables,
}

impl Reduced {
    fn entering(&self, state: State) -> StackCache {
        self.below.pushed(self.left, self.result.clone(), state)
    }
}

impl Writer<'_> {
    pub(super) fn reduce(
        &mut self,
        cache: &StackCache,
        id: ProductionId,
        gotos: &[Goto],
    ) -> TokenStream {
        if gotos.is_empty() {
            // The planner follows a class's states as a set, and so meets paths that no input takes.
            return quote!(__pw::present::<()>(__pw::None); break 'run __pw::Stop::Stuck;);
        }
        let production = self.parser.productions.grammar.production(id);
        let mut below = cache.clone();
        let cached = below.pop(production.right().len());
        // If an action fails, Rust drops the variables, but the stacks are dropped flat.
        let recipe = self.parser.productions.recipes[id].value.as_ref();
        let may_fail = recipe.is_some_and(Value::may_fail);
        let is_at_risk = may_fail && !self.parser.drops.nodes.is_empty();
        let spill = is_at_risk.then(|| below.spill(self.parser));
        let note = may_fail.then(|| cache.note_lookahead());
        let in_memory = production.right().len() - cached.len();
        let operands = [vec![Variables::default(); in_memory], cached].concat();
        let (code, result) = stacks::reduce(self.parser, id, &operands, self.next_suffix());
        let popped = (in_memory > 0).then(|| number(in_memory)).into_iter();
        let uncovered = match below.top() {
            Some(state) => quote!(#state),
            None => quote!(*__pw::state(__states, __depth - 1)),
        };
        let reduced = Reduced {
            below,
            uncovered,
            left: production.left().into(),
            result,
        };
        let all_jump = gotos.iter().all(|goto| matches!(goto.then, Step::Jump(_)));
        let goto = match gotos {
            _ if cache.lookahead == Lookahead::AsOnEntry => self.computed_jump(&reduced, gotos),
            [only] => self.goto(&reduced, only),
            _ if all_jump => self.computed_jump(&reduced, gotos),
            _ => self.branch(&reduced, gotos),
        };
        quote!(#spill #note #code #(__depth -= #popped;)* #goto)
    }

    /// Looks the next state up, and jumps to its block.
    fn computed_jump(&self, reduced: &Reduced, gotos: &[Goto]) -> TokenStream {
        let edges: Vec<_> = gotos.iter().flat_map(|goto| &goto.edges).copied().collect();
        let (target, lookahead) = (
            goto_target(&reduced.uncovered, &edges),
            reduced.below.lookahead,
        );
        let leave = reduced.entering(State::InBlock).leave(self.parser);
        quote!(__block = #lookahead + 2 * #target; #leave continue 'run;)
    }

    /// A `match` on the uncovered state, with an arm for each goto.
    fn branch(&mut self, reduced: &Reduced, gotos: &[Goto]) -> TokenStream {
        let arms = gotos.iter().enumerate().map(|(index, goto)| {
            let body = self.goto(reduced, goto);
            let states = goto.edges.iter().map(|(from, _)| number(from.index()));
            match index + 1 == gotos.len() {
                true => quote!(_ => { #body }),
                false => quote!(#(#states)|* => { #body }),
            }
        });
        let uncovered = &reduced.uncovered;
        quote!(match #uncovered { #(#arms)* })
    }

    fn goto(&mut self, reduced: &Reduced, goto: &Goto) -> TokenStream {
        let (bind, state) = self.bind(goto_target(&reduced.uncovered, &goto.edges));
        let then = self.step(&reduced.entering(state), &goto.then);
        quote!(#bind #then)
    }
}

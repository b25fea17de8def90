//! Classes of states that share one piece of direct code.
//!
//! With code of its own for each binary operator, a parser branches on the operator three times:
//! to shift it, to return to its state, and to reduce. No processor predicts those branches. So the
//! states that wait for an operand form one class, and those that wait for an operator another:
//!
//! ```text
//! E "+" • E      E "*" • E      …      wait for an operand
//! E "+" E •      E "*" E •      …      wait for an operator
//! ```
//!
//! Within a class the state is a variable, and a small table gives the next one. Only the branch
//! to the reduction is left, as in a Pratt parser. Every other state is a class of its own.

use parsewright_grammar::Symbol;
use parsewright_lr::StateId;
use parsewright_lr::compressed::SparseTable;
use parsewright_support::compact::Sort;
use parsewright_support::{IdVec, id};

/// Fewer operators are cheaper to branch on than to look up.
const MIN_OPERATORS: usize = 4;

id! {
    /// A class has the number of its first state.
    pub struct ClassId;
}

pub struct StateClasses(IdVec<StateId, ClassId>);

impl StateClasses {
    pub fn new(table: &SparseTable) -> Self {
        let alone = |state: StateId| ClassId::new(state.index());
        let mut classes: IdVec<StateId, ClassId> = table.states().map(alone).collect();
        let mut is_taken = IdVec::from(vec![false; table.rows().len()]);
        for state in table.states() {
            let Some(example) = after_operator(table, state, &is_taken) else {
                continue;
            };
            for mut class in operand_and_operator_states(table, state, example) {
                class.retain(|&member| !std::mem::replace(&mut is_taken[member], true));
                class
                    .iter()
                    .for_each(|&member| classes[member] = alone(class[0]));
            }
        }
        Self(classes)
    }

    pub fn of(&self, state: StateId) -> ClassId {
        self.0[state]
    }

    pub fn members(&self, class: ClassId) -> Vec<StateId> {
        let candidates = self.0.ids().skip(class.index());
        candidates.filter(|&state| self.0[state] == class).collect()
    }
}

/// If `state` follows a nonterminal and shifts enough tokens to states that all act alike, those
/// tokens are taken for operators. Gives one of the states that they lead to.
fn after_operator(
    table: &SparseTable,
    state: StateId,
    is_taken: &IdVec<StateId, bool>,
) -> Option<StateId> {
    let Some(Symbol::Nonterminal(_)) = table[state].accessing_symbol else {
        return None;
    };
    let mut targets = shift_targets(table, state);
    targets.retain(|&target| !is_taken[target] && table[target].consistent_reduction().is_none());
    targets.iter().copied().find(|&example| {
        let alike = |other: &&StateId| table[**other].has_same_actions(&table[example]);
        targets.iter().filter(alike).count() >= MIN_OPERATORS
    })
}

/// The two classes around the operators that lead from `state` to states like `example`.
fn operand_and_operator_states(
    table: &SparseTable,
    state: StateId,
    example: StateId,
) -> [Vec<StateId>; 2] {
    let mut after_operand: Vec<StateId> = table.states().collect();
    after_operand.retain(|&other| {
        table[other].accessing_symbol == table[state].accessing_symbol
            && table[other].consistent_reduction().is_none()
    });
    let mut before_operand: Vec<StateId> = (after_operand.iter())
        .flat_map(|&other| shift_targets(table, other))
        .filter(|&target| table[target].has_same_actions(&table[example]))
        .collect();
    before_operand.order();
    before_operand.dedup();
    after_operand.retain(|&other| {
        let leads_here = |&before: &StateId| table[before].gotos.iter().any(|&(_, to)| to == other);
        table[other]
            .shifts()
            .any(|(_, target)| before_operand.contains(&target))
            || before_operand.iter().any(leads_here)
    });
    [before_operand, after_operand]
}

fn shift_targets(table: &SparseTable, state: StateId) -> Vec<StateId> {
    table[state].shifts().map(|(_, target)| target).collect()
}

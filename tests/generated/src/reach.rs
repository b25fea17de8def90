//! The batch reaches the cases that the generator tells apart by size.

use crate::grammar_model::Tree;
use crate::grammar_source::{direct_plan, scope};
use crate::grammars::BATCH;
use crate::tokens::MASK_BITS;
use parsewright_codegen::inspect;
use parsewright_codegen::plan::{
    Choice, DirectPlan, INLINING_LEVELS, MAX_INLINED_TOKENS, Scan, Step,
};
use parsewright_codegen::productions::Origin;
use parsewright_grammar::Terminal;
use std::sync::LazyLock;

static PLANS: LazyLock<Vec<DirectPlan>> = LazyLock::new(|| BATCH.iter().map(direct_plan).collect());

fn choices(plan: &DirectPlan) -> Vec<&Choice> {
    let mut pending: Vec<_> = plan.blocks.iter().map(|block| &block.step).collect();
    let mut found = Vec::new();
    while let Some(step) = pending.pop() {
        match step {
            Step::Choose(choice) => {
                found.push(choice);
                pending.extend(choice.arms.iter().map(|arm| &arm.step));
            }
            Step::Shift(shift) => pending.push(&shift.then),
            Step::Reduce(_, gotos) => pending.extend(gotos.iter().map(|goto| &goto.then)),
            _ => {}
        }
    }
    found
}

/// The terminals that a choice shifts.
fn shifted(choice: &Choice) -> Vec<Terminal> {
    let arms = choice
        .arms
        .iter()
        .filter(|arm| matches!(arm.step, Step::Shift(_)));
    arms.flat_map(|arm| arm.terminals.clone()).collect()
}

fn is_beyond_mask(terminal: &Terminal) -> bool {
    terminal.index() >= MASK_BITS
}

#[test]
fn each_level_of_inlining_meets_a_state_that_expects_many_tokens() {
    for level in INLINING_LEVELS {
        let mut choices = PLANS
            .iter()
            .filter(|plan| plan.inlining == level)
            .flat_map(choices);
        let calls_lexer_for_many = |choice: &Choice| {
            let calls_lexer =
                (choice.read.as_ref()).is_some_and(|read| matches!(read.scan, Scan::Call));
            calls_lexer && shifted(choice).len() > MAX_INLINED_TOKENS
        };
        assert!(choices.any(calls_lexer_for_many), "{level:?}");
    }
}

#[test]
fn terminals_beyond_the_masks_are_inlined_guarded_and_dispatched() {
    let [mut inlined, mut guarded, mut dispatched] = [false; 3];
    for (plan, choice) in PLANS
        .iter()
        .flat_map(|plan| choices(plan).into_iter().map(move |it| (plan, it)))
    {
        let high: Vec<_> = (choice.arms.iter().flat_map(|arm| arm.terminals.clone()))
            .filter(is_beyond_mask)
            .collect();
        dispatched |= choice.dispatch.is_some() && shifted(choice).iter().any(is_beyond_mask);
        if let Some(read) = &choice.read {
            inlined |= matches!(&read.scan, Scan::Inline(terminals) if terminals.iter().any(is_beyond_mask));
            let doubts = plan.doubts[choice.states[0]];
            let is_doubted = |&terminal| doubts.on_some_stacks.contains(terminal);
            guarded |= read.is_guarded && high.iter().any(is_doubted);
        }
    }
    assert_eq!([inlined, guarded, dispatched], [true; 3]);
}

#[test]
fn each_derived_grammar_has_a_rule_that_is_right_factored() {
    let derived: Vec<_> = BATCH
        .iter()
        .filter(|model| model.tree != Tree::Actions)
        .collect();
    for model in &derived {
        let scope = scope(model, "tables");
        let origins = inspect::parser(&scope).unwrap().productions.nonterminals;
        let is_factored = origins
            .iter()
            .any(|origin| matches!(origin, Origin::Tail(_)));
        assert!(is_factored, "{}", model.grammar());
    }
    let named = derived.iter().flat_map(|model| model.elements());
    assert!(named.filter(|element| element.has_name()).count() >= 5);
}

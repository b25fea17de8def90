//! `without`: copies of nonterminals that lack some alternatives where no tokens enclose them.
//!
//! The rules have been written out as if there were no `without`, and each recipe tells which
//! alternatives and restrictions cover which of its symbols. This pass rewrites those productions.
//! For `"if" without(Expr, Expr::Record)` it adds
//!
//! ```text
//! Expr[-Record] → Expr[-Record] "+" Expr[-Record] | "(" Expr ")" | Name
//! ```
//!
//! Where both `Expr` and `Expr[-Record]` may begin, a parser could not tell to which it should
//! reduce a `Name`. There the `Expr` is written out as `Expr[-Record] | Expr[+Record]`, which have
//! no text in common. Which of the two a reduction gives follows from the symbols that it reduces,
//! so the copies add no conflict.
//!
//! | module | job |
//! | --- | --- |
//! | `reach` | to which symbols a restriction passes, and which exclusions each symbol can show |
//! | `copies` | the productions of the copies |
//! | `clashes` | the places where two copies of one symbol may begin |
//! | `assemble` | names and numbers for the copies that are left |

mod assemble;
mod clashes;
mod copies;
mod reach;
mod sides;

use super::Productions;
use crate::diagnostics::Diagnostics;
use crate::model::{Model, Restriction, Term};
use clashes::Splits;
use copies::{Copies, Variety};
use reach::Reach;

/// A set of exclusions, with a bit for each `ExclusionId`.
type Mask = u64;

/// How many productions the copies may have.
const MAX_PRODUCTIONS: usize = 30_000;

/// `plain` with its restrictions applied, or as it is after a mistake.
pub fn apply(model: &Model, plain: Productions, diagnostics: &mut Diagnostics) -> Productions {
    // A symbol that derives nothing is reported later, and would only mislead here.
    if model.restrictions.is_empty()
        || !diagnostics.is_empty()
        || model.scope.has_mistakes()
        || !plain.grammar.unproductive().is_empty()
    {
        return plain;
    }
    let reach = Reach::new(model, &plain);
    let mut splits = Splits::new(&plain.grammar);
    let Some(mut copies) = Copies::new(&reach, &splits, MAX_PRODUCTIONS) else {
        let message = format!(
            "with a copy for each `without`, this grammar has more than {MAX_PRODUCTIONS} productions"
        );
        diagnostics.at(model.scope.start().name.span(), message);
        return plain;
    };
    check(model, &reach, &copies, diagnostics);
    if !diagnostics.is_empty() {
        return plain;
    }
    let restricted = loop {
        let restricted = assemble::assemble(&reach, &copies);
        if !splits.part_clashes(&restricted) {
            break restricted;
        }
        match Copies::new(&reach, &splits, MAX_PRODUCTIONS) {
            Some(finer) => copies = finer,
            // The clashes that are left will be reported as conflicts.
            None => break restricted,
        }
    };
    Productions {
        actions: plain.actions,
        ..restricted.productions
    }
}

/// Refuses a restriction that leaves nothing, and warns of one that names something in vain.
fn check(model: &Model, reach: &Reach, copies: &Copies, diagnostics: &mut Diagnostics) {
    // For each restriction that is in use: whether it leaves any text, and what it can meet.
    let mut findings: Vec<Option<(bool, Mask)>> = vec![None; model.restrictions.len()];
    for (id, recipe) in reach.plain.recipes.iter_enumerated() {
        for restricted in &recipe.restrictions {
            let excluded = model.restrictions[restricted.restriction].excluded;
            let mut met = reach.shown_within(id, restricted);
            let mut leaves_text = met & excluded == 0;
            for variety in Variety::under(reach, id, restricted) {
                met |= reach.possible(variety.symbol, variety.sides) & variety.watched;
                leaves_text &= copies.is_productive(variety);
            }
            let finding = findings[restricted.restriction.index()].get_or_insert((false, 0));
            *finding = (finding.0 || leaves_text, finding.1 | met);
        }
    }
    for (id, restriction) in model.restrictions.iter_enumerated() {
        match findings[id.index()] {
            Some((true, met)) => warn_of_idle(model, restriction, met, diagnostics),
            Some((false, _)) => {
                let whole = model.spell(&Term::Without(id, restriction.term.clone().into()));
                let message = format!(
                    "`{whole}` matches no text: every form of `{}` needs something that it excludes",
                    model.spell(&restriction.term)
                );
                diagnostics.at(restriction.span, message);
            }
            None => {}
        }
    }
}

fn warn_of_idle(
    model: &Model,
    restriction: &Restriction,
    met: Mask,
    diagnostics: &mut Diagnostics,
) {
    let owner = model.definition(restriction.owner);
    // In a parameterised rule, it may serve for another argument.
    if restriction.excluded & !met == 0 || !owner.parameters.is_empty() {
        return;
    }
    let names = model.spell_exclusions(restriction.excluded & !met, "` and `");
    let message = format!(
        "excluding `{names}` changes nothing: in `{}`, that can occur only where tokens enclose it, if at all\n\
         help: a restriction passes to the first and last symbols of each rule",
        model.spell(&restriction.term)
    );
    let lints = model.scope.start().lints.iter().chain(&owner.lints);
    diagnostics.warn(restriction.span, lints, message);
}

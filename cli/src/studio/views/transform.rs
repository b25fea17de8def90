//! A grammar before and after a chain of transforms.

use parsewright::lab::grammar::{Grammar, Ll1Table};
use serde_json::{Value, json};

use crate::studio::{
    protocol::{Outcome, Transform},
    session::Session,
};

pub fn apply(session: &Session, steps: &[Transform]) -> Outcome<Value> {
    let before = session.whole_grammar()?;
    let after = steps
        .iter()
        .try_fold(before.clone(), |grammar, step| match step {
            Transform::Useless => Ok(grammar.remove_useless()),
            Transform::Empty => grammar.remove_empty(),
            Transform::Units => grammar.remove_units(),
            Transform::LeftRecursion => grammar.remove_left_recursion(),
            Transform::Factor => Ok(grammar.left_factor()),
        });
    let after = after.map_err(|error| error.to_string())?;
    Ok(json!({ "before": side(before), "after": side(&after) }))
}

fn side(grammar: &Grammar) -> Value {
    json!({
        "text": grammar.to_string(),
        "productions": grammar.productions().len() - 1,
        "ll1": Ll1Table::new(grammar).is_ll1(),
    })
}

//! Reads lex and flex files, as POSIX and the manual of flex 2.6 describe them.
//!
//! [`definitions`] and [`rules`] read the first two sections, and [`pattern`] each pattern. An action
//! is C, which is never run. [`action`] infers what it does, in these steps:
//!
//! | module | finds | in `{ BEGIN(A); puts("bad"); return X; }` |
//! | --- | --- | --- |
//! | [`effects`] | the calls and jumps, with the branches that they lie on | all three statements |
//! | [`steering`] | what changes the scanner's state | a switch to `A` |
//! | [`outcome`] | what is returned | the token `X` |
//! | [`harm`] | the signs that an error is being reported | the `puts` |
//! | [`verdict`] | whether those make the rule an error, or deserve a warning | |

mod action;
mod atoms;
mod class;
mod code;
mod comment;
mod conditionals;
mod definitions;
mod effects;
mod harm;
mod helpers;
mod macros;
mod names;
mod outcome;
mod pattern;
mod returned;
mod rules;
mod steering;
mod verdict;
mod walk;

use crate::lexer::{Reading, Source, Specification};
use crate::{Diagnostic, Limits};

/// Whether a file has a `%%` line, or another that only lex has.
pub(crate) fn recognizes(source: &Source) -> bool {
    source.text[source.start()..].lines().any(|line| {
        let mark = ["%%", "%{", "%option "]
            .iter()
            .find_map(|mark| line.strip_prefix(mark));
        mark.is_some_and(|rest| !rest.trim_start().starts_with('='))
    })
}

pub(crate) fn read(source: &Source, limits: Limits) -> Result<Reading, Diagnostic> {
    let (definitions, position) = definitions::read(source)?;
    let mut section = rules::read(source, &definitions, position, limits)?;
    let mut reader = action::Reader::new(source, &definitions, &section);
    let mut specification = Specification::new();
    specification.conditions = definitions
        .conditions
        .iter()
        .map(|condition| condition.name.to_owned())
        .collect();

    // Backwards, so that the action that `|` shares has been read already.
    let mut shared = None;
    for (index, (rule, code)) in section.rules.iter_mut().enumerate().rev() {
        shared = code.map(|code| reader.read(code, index + 1)).or(shared);
        let unshared = || source.at(rule.span(), "the action `|` needs a rule after it");
        reader.apply(shared.clone().ok_or_else(unshared)?, rule);
    }
    let warnings = reader.finish();
    for (rule, _) in section.rules {
        specification.add(rule, source)?;
    }
    Ok((specification, [section.warnings, warnings].concat()))
}

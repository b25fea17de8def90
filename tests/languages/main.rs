//! Languages that are not LR(1): contextual tokens, forks and implied tokens.

mod contextual;
mod forks;
mod javascript;
mod program;

use parsewright::Error;

/// Each error's code, the text at it, and the repair.
fn summary(text: &str, errors: &[Error]) -> Vec<String> {
    let line = |error: &Error| {
        let repair = error.repair().map_or(String::new(), ToString::to_string);
        format!(
            "{} `{}`: {repair}",
            error.kind().code(),
            &text[error.span().range()]
        )
    };
    errors.iter().map(line).collect()
}

/// Declares the modules `direct` and `tables`, which have the items with `code` set accordingly.
macro_rules! in_both_forms {
    ($macro:ident) => {
        mod direct {
            use super::*;
            $macro!(direct);
        }
        mod tables {
            use super::*;
            $macro!(tables);
        }
    };
}
use in_both_forms;

//! The stages as text, without rustc: for tests, and for whoever works on the generator.
//!
//! ```
//! use parsewright_codegen::inspect::{self, Stage};
//!
//! let scope = inspect::scope(r#"
//!     lexer! { enum Token { Minus = "-", Digit(u8) = regex("[0-9]") } }
//!
//!     #[derive(Grammar)]
//!     #[grammar(tokens = Token)]
//!     #[rule("-"? Digit)]
//!     struct Number(bool, u8);
//! "#)?;
//! let printed = inspect::parser(&scope)?.print(Stage::Productions);
//! assert!(printed.contains("Number(fill(false), fill($0))"));
//! # Ok::<(), String>(())
//! ```

mod model;
mod plan;
mod productions;
mod source;
mod tables;
mod text;

pub use source::scope;

use crate::Parser;
use crate::diagnostics::Diagnostics;
use crate::model::Scope;
use text::Outline;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Model,
    Productions,
    Tables,
    Plan,
}

/// Runs all stages, or gives the messages of the compile errors.
pub fn parser(scope: &Scope) -> Result<Parser<'_>, String> {
    let mut diagnostics = Diagnostics::default();
    let parser = Parser::new(scope, &mut diagnostics);
    match diagnostics.is_empty() {
        true => Ok(parser),
        false => Err(diagnostics.messages().join("\n\n")),
    }
}

/// The errors and warnings of all stages.
pub fn diagnostics(scope: &Scope) -> Diagnostics {
    let mut diagnostics = Diagnostics::default();
    Parser::new(scope, &mut diagnostics);
    diagnostics
}

impl Parser<'_> {
    pub fn print(&self, stage: Stage) -> String {
        let mut outline = Outline::default();
        match stage {
            Stage::Model => model::print(&self.model, &mut outline),
            Stage::Productions => productions::print(self, &mut outline),
            Stage::Tables => tables::print(self, &mut outline),
            Stage::Plan => plan::print(self, &mut outline),
        }
        outline.finish()
    }
}

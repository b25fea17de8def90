//! `lexer!`: from patterns to Rust code, in stages that are plain data.
//!
//! | stage | holds |
//! | --- | --- |
//! | [`syntax::lexer`] | what the user wrote |
//! | [`specification`] | a rule for each pattern, in the form that lexer files have too |
//! | [`automaton`] | the minimal DFA, and what each of its states accepts |
//! | [`graph`] | for each mode, the states that direct code needs |
//! | [`plan`] | every decision about the code: [`control_flow`], what is inlined, and tables |
//!
//! With the feature `lab`, `print` shows each stage as text, and `rust` writes the plan out.
//!
//! The parser generator needs only [`numbering`] and [`values::is_insertable`]. A parser state
//! inlines the lexer by calling `Lexicon::scan_expecting` with a [`numbering::mask`].

pub mod automaton;
pub mod contextual;
pub mod control_flow;
pub mod graph;
pub mod numbering;
pub mod plan;
#[cfg(feature = "lab")]
pub mod print;
mod rust;
pub mod short;
pub mod specification;
mod subpatterns;
pub mod table;
pub mod values;

use crate::diagnostics::Diagnostics;
use crate::editor;
use crate::link::export::is_exported;
use crate::syntax::{self, lexer::Lexer};
use automaton::Automaton;
use plan::Plan;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use specification::Specified;

/// The Rust for the `lexer!` with this `source`, and the name of its enum if there is one, with
/// whether it is exported.
/// `runtime` is the path of the run-time support.
pub fn expand(runtime: &TokenStream, source: TokenStream) -> (TokenStream, Option<(Ident, bool)>) {
    let mut diagnostics = Diagnostics::default();
    let Some(mut lexer) = syntax::read(source, &mut diagnostics, Lexer::read) else {
        return (quote!(#diagnostics), None);
    };
    if crate::conditions::is_off(&lexer.attributes) {
        return (TokenStream::new(), None);
    }
    let is_exported = is_exported(
        lexer.export,
        &lexer.name,
        &lexer.visibility,
        &mut diagnostics,
    );
    let specified = Specified::new(&lexer, &mut diagnostics);
    let automaton = Automaton::new(&lexer, &specified, &mut diagnostics)
        .filter(|_| diagnostics.is_empty() && lexer.external.is_none() && !editor::is_running());
    let plan = automaton
        .as_ref()
        .map(|automaton| Plan::new(&lexer, automaton));
    let sketch = editor::is_running().then(|| editor::sketch::lexer(&mut lexer, runtime));
    let rust = rust::emit(
        runtime,
        &lexer,
        &specified,
        automaton.as_ref(),
        plan.as_ref(),
    );
    (
        quote!(#sketch #diagnostics #rust),
        Some((lexer.name, is_exported)),
    )
}

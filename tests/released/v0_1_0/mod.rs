//! Written against 81b37ba. These assert what its docs promise, and never a message's wording.

// A frozen file cannot follow new lints or deprecations.
#![allow(warnings, clippy::all)]

mod api;
#[cfg(test)]
mod actions;
#[cfg(test)]
mod derive;
#[cfg(test)]
mod errors;
#[cfg(all(test, feature = "lab"))]
mod lab;
#[cfg(test)]
mod lexer;
#[cfg(test)]
mod running;

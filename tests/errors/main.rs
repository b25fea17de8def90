//! Errors, the LR driver and its recovery.

mod causes;
mod driver;
#[path = "../generated/src/earley.rs"]
mod earley;
mod expected;
#[cfg(all(feature = "miette", feature = "serde"))]
mod formats;
mod modes;
mod nested_modes;
mod openers;
mod push;
mod recovery;
mod render;
mod report;
mod support;
mod unclosed;
mod wording;

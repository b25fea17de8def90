//! Errors, the LR driver and its recovery.

mod driver;
#[path = "../generated/src/earley.rs"]
mod earley;
mod expected;
#[cfg(all(feature = "miette", feature = "serde"))]
mod formats;
mod recovery;
mod render;
mod support;
mod wording;

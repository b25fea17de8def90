//! The shared parts, each against a slow and plain oracle.

mod compact;
mod components;
mod interner;
#[cfg(feature = "lab")]
mod lines;

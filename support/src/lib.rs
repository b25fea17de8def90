//! What several of Parsewright's crates need, written once.
//!
//! It is for those crates alone, which pin its version exactly. Any release may change it.

#![no_std]

extern crate alloc;

pub mod assertion;
pub mod compact;
pub mod compat;
mod components;
mod hash;
mod id;
mod id_vec;
mod interner;
pub mod lines;
pub mod protocol;
pub mod utf8;
mod width;

pub use components::{components, components_among};
pub use hash::QuickHasher;
pub use id::Id;
pub use id_vec::IdVec;
pub use interner::Interner;
pub use width::width;

#[cfg(feature = "lab")]
mod diagnostic;
#[cfg(feature = "lab")]
pub mod random;
#[cfg(feature = "lab")]
pub mod render;
#[cfg(feature = "lab")]
mod utf16;

#[cfg(feature = "lab")]
pub use {diagnostic::Diagnostic, utf16::Utf16Offsets};

//! What several of Parsewright's crates need, written once.
//!
//! It is for those crates alone, which pin its version exactly. Any release may change it.

#![no_std]

extern crate alloc;

mod components;
mod hash;
mod id;
mod id_vec;
mod interner;

pub use components::{components, components_among};
pub use hash::QuickHasher;
pub use id::Id;
pub use id_vec::IdVec;
pub use interner::Interner;

//! For the targets without vector code.

pub use super::run_portable as run;

/// The instructions that [`run`] was compiled with, for tests.
pub const SIMD_PATH: &str = "portable";

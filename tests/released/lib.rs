//! Programs written against each release. A file in a release's folder is frozen: if it fails, mend
//! the library. "What is kept for good" in docs/architecture.md says how to add to them.

#[rustfmt::skip]
mod v0_1_0;

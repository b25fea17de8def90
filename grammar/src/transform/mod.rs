//! Rewriting a grammar into another with the same language.

mod useless;

pub(crate) use useless::Useful;

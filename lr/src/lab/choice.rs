//! The algorithm that a grammar file asks for.

use parsewright_grammar::{GrammarFile, LrType, Notation};

use crate::Algorithm;

impl Algorithm {
    /// What `%define lr.type` names. Without that, LALR(1) for a yacc file, as in Bison, and the
    /// default for any other.
    pub fn for_file(file: &GrammarFile) -> Self {
        match file.lr_type() {
            Some(LrType::Lalr) => Self::Lalr,
            Some(LrType::Canonical) => Self::Lr1,
            None if file.notation() == Notation::Yacc => Self::Lalr,
            _ => Self::default(),
        }
    }
}

//! A crate that the sample depends on.

#[parsewright::grammar_module(export)]
pub mod syntax {
    /// A number of steps.
    #[derive(parsewright::Grammar)]
    #[rule(Number "@")]
    pub struct Distance(pub i64);

    /// The sample's lexer has no such token.
    #[derive(parsewright::Grammar)]
    #[rule(Number "kg")]
    pub struct Mass(pub i64);
}

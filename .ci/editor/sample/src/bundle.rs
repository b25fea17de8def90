//! The same inside `#[grammar_module]`.

#[parsewright::grammar_module]
pub mod members {
    use crate::tokens::Token;
    use parsewright::{Grammar, grammar};

    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    #[rule(Pair+ ";")]
    pub struct Pairs<'src>(pub Vec<Pair<'src>>);

    /// A key and its value.
    #[derive(Grammar)]
    #[rule(Name "=" Size)]
    pub struct Pair<'src>(pub &'src str, pub u32);

    grammar! {
        pub Size -> u32 { size:Number => size.count_ones() }
    }

    pub fn count(text: &str) -> usize {
        let pairs = Pairs::parse(text);
        pairs.map_or(0, |all| all.0.len())
    }
}

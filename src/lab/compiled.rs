//! From a compiled grammar back to the engine's types.

use std::vec::Vec;

use super::{
    Parser, SetupError,
    automata::Lexer,
    grammar::{
        Associativity, Forking, Grammar, GrammarBuilder, Nonterminal, Precedence, Terminal, Tree,
    },
    input::Reader,
    interpret::build_tree,
    lr::Algorithm,
};
use crate::{Error, Rules, Span, lexer::Lexicon};

impl Rules {
    /// The grammar that the macros analysed, with its precedence. Needs the feature `lab`.
    pub fn grammar(&self) -> Grammar {
        let precedence = |[scale, level, associativity]: [u32; 3]| Precedence {
            scale,
            level,
            associativity: [
                Associativity::Left,
                Associativity::Right,
                Associativity::Nonassociative,
            ][associativity as usize],
        };
        let (terminals, productions) = self.decode();
        let mut builder = GrammarBuilder::new();
        for (number, ranks) in (1..).zip(terminals) {
            let terminal = if self.tables.error == Some(number) {
                builder.error_terminal()
            } else {
                builder.terminal(self.tables.terminals[number as usize].name)
            };
            ranks
                .into_iter()
                .for_each(|rank| builder.rank_terminal(terminal, precedence(rank)));
        }
        let nonterminals: Vec<_> = self
            .names
            .lines()
            .map(|name| builder.nonterminal(name))
            .collect();
        let mut marks = Vec::new();
        for production in productions {
            let symbol = |(is_nonterminal, number)| match is_nonterminal {
                true => Nonterminal::new(number).into(),
                false => Terminal::new(number).into(),
            };
            let id = builder.production(
                Nonterminal::new(production.left),
                production.right.into_iter().map(symbol).collect(),
            );
            production
                .ranks
                .into_iter()
                .for_each(|rank| builder.rank_production(id, precedence(rank)));
            marks.push((id, production.mark));
        }
        let mut grammar = builder.build(nonterminals[0]);
        for (id, mark) in marks {
            let forking = [Forking::Never, Forking::Fork, Forking::Prefer][mark / 2];
            grammar.mark(id, forking, mark % 2 == 1);
        }
        grammar
    }

    /// The parse tree of `input`, to print or draw, by the compiled tables and without running any
    /// action. Needs the feature `lab`.
    ///
    /// `tokens` are those of the grammar's own lexer, so its modes and callbacks apply. They are
    /// read as by [`parse_tokens`](crate::Parser::parse_tokens): the parser decides no contextual
    /// token, and sees no line break before which to imply one.
    ///
    /// ```
    /// use parsewright::{grammar, lexer};
    ///
    /// lexer! {
    ///     enum Token {
    ///         Plus = "+", Digit = regex("[0-9]"),
    ///         #[token(push = Comment)] _ = "{",
    ///         mode Comment { #[token(pop)] _ = "}", _ = regex("[^}]+") }
    ///     }
    /// }
    /// grammar! {
    ///     #[grammar(tokens = Token)]
    ///     Sum { Sum "+" Digit, Digit }
    /// }
    ///
    /// let tree = |text| Sum::rules().parse_tree(text, Token::lexer(text));
    /// assert_eq!(tree("1{and}+2")?.to_string(), "Sum\n  Sum\n    Digit \"1\"\n  \"+\"\n  Digit \"2\"\n");
    /// assert_eq!(tree("1++2").unwrap_err().column(), Some(3));
    /// # Ok::<(), parsewright::Error>(())
    /// ```
    ///
    /// # Errors
    /// The first error in the input.
    ///
    /// # Panics
    /// It may, if the tokens are of another lexer or another input.
    pub fn parse_tree<'src, T: Lexicon<'src>>(
        &self,
        input: impl AsRef<[u8]>,
        tokens: impl IntoIterator<Item = Result<(T, Span), Error>>,
    ) -> Result<Tree, Error> {
        let number = |(token, span): (T, Span)| (Terminal::new(token.terminal() as usize), span);
        let items: Vec<_> = tokens.into_iter().map(|item| item.map(number)).collect();
        let (tree, errors) = build_tree::<true>(
            &self.grammar(),
            self.tables,
            T::IMPLIED,
            input.as_ref(),
            &mut Reader::of_items(items),
        );
        match errors.into_iter().next() {
            Some(error) => Err(error),
            None => Ok(tree.expect("input without errors has a tree")),
        }
    }

    /// An interpreter for the grammar, for traces, trees and generated sentences. Needs the feature
    /// `lab`.
    ///
    /// Its lexer has all the patterns and modes, and runs no callbacks and no pass: for a grammar that
    /// needs those, give [`parse_tree`](Self::parse_tree) the tokens. It follows `fork` and `prefer` as
    /// the compiled parser does, with the default budget.
    ///
    /// ```
    /// use parsewright::{Grammar, grammar, lexer};
    ///
    /// lexer! { enum Token { _ = " ", Plus = "+", Digit(u32) = regex("[0-9]") } }
    /// grammar! {
    ///     #[grammar(tokens = Token)]
    ///     Sum -> u32 { a:Sum "+" b:Digit => a + b, Digit }
    /// }
    ///
    /// for text in Sum::rules().interpreter()?.sentences(7, 20).take(50) {
    ///     let text = text?;
    ///     assert_eq!(Sum::parse(&text), Ok(text.chars().filter_map(|c| c.to_digit(10)).sum()));
    /// }
    /// # Ok::<(), parsewright::lab::SetupError>(())
    /// ```
    ///
    /// # Errors
    /// If no token has a pattern, or the lexer has contextual tokens, an implied token or a layout.
    /// The interpreter does not follow those, and so would parse otherwise than the compiled parser.
    /// [`Parser::new`] takes the [`grammar`](Self::grammar) even then, and reads token names.
    pub fn interpreter(&self) -> Result<Parser, SetupError> {
        if let Some(feature) = self.beyond_patterns {
            return Err(SetupError::new(std::format!(
                "the interpreter cannot follow a lexer with {feature}; \
                 `Parser::new(&rules.grammar(), algorithm)` parses token names"
            )));
        }
        let lexer = Lexer::decode(self.lexer).expect("`lexer!` has built this lexer before");
        let mut parser = Parser::new(&self.grammar(), Algorithm::Ielr)?;
        parser.rule_names = self.tables.rule_names;
        parser.with_lexer(lexer)
    }
}

//! The numbers by which a scanner names tokens to Bison's parser.

use std::collections::HashMap;

use crate::Terminal;
use crate::file::GrammarFile;

impl GrammarFile {
    /// The token of each number. As in Bison, those that the file does not number follow the
    /// greatest number, from 258 on, in the order of their `%token`s or else of their first
    /// mentions. Under `api.token.raw` all count from 3, characters included.
    #[doc(hidden)]
    pub fn tokens_by_number(&self) -> HashMap<u32, Terminal> {
        let grammar = &self.grammar;
        let is_raw = self.define("api.token.raw").is_some_and(|on| on != "false");
        let given = |terminal| {
            self.number(terminal)
                .filter(|&number| number == 0 || !is_raw)
        };
        let greatest = grammar.terminals().filter_map(given).max().unwrap_or(0);
        // `YYUNDEF` takes a number first, and so does `YYerror` if 256 is taken.
        let is_taken = grammar.terminals().any(|token| given(token) == Some(256));
        let mut last = match is_raw {
            true => 2,
            false => greatest.max(256).saturating_add(1 + u32::from(is_taken)),
        };
        let mut tokens: Vec<_> = grammar.terminals().skip(1).collect();
        tokens.retain(|&token| Some(token) != grammar.error && grammar.name(token) != "YYUNDEF");
        tokens.sort_by_key(|token| {
            let source = &self.terminals[token.index()];
            source.declared_at.unwrap_or(source.span.start)
        });
        let numbered = tokens.into_iter().map(|token| {
            let number = given(token).unwrap_or_else(|| {
                last = last.saturating_add(1);
                last
            });
            (number, token)
        });
        [(0, Terminal::END)].into_iter().chain(numbered).collect()
    }
}

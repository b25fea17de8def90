//! The numbers on which a generated lexer, a generated parser and the run time agree.
//!
//! Generated code names the run time's codes (`FAIL`, `SKIP`, `SPECIAL`…), so their values are
//! defined there alone. The numbers that are built into tables are checked by `assertion`.

use crate::quoting::number;
use crate::syntax::lexer::{Lexer, ModeId, RuleId};
use parsewright_grammar::Terminal;
use parsewright_support::protocol::terminal_bit;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

/// In a lexer's table, the state from which nothing matches.
pub const DEAD_STATE: u16 = 0;

/// Tables hold states and terminals in 16 bits.
pub const MAX_STATES: usize = u16::MAX as usize - 1;

/// The terminal of the variant with this index. Variants follow the end marker.
pub fn terminal(variant: usize) -> Terminal {
    Terminal::new(Terminal::END.index() + 1 + variant)
}

/// The inverse of [`terminal`].
pub fn variant(terminal: Terminal) -> usize {
    terminal.index() - Terminal::END.index() - 1
}

/// A set of terminals as the constant parameter of `Lexicon::scan_expecting`.
pub fn mask(terminals: impl IntoIterator<Item = Terminal>) -> u128 {
    let bit = |terminal: Terminal| terminal_bit(terminal.index() as u32);
    terminals.into_iter().fold(0, |mask, next| mask | bit(next))
}

/// What the scanner does when a rule has the longest match. In Rust it is a `u32`, the match's code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Accept {
    /// It returns a terminal, with nothing else to do.
    Token(Terminal),
    /// It passes over the text.
    Skip,
    /// It runs the statements of a rule that has a callback or changes the mode.
    Special(RuleId),
    /// It asks the parser to choose among the [`Candidates`](super::contextual::Candidates) with this index.
    Undecided(usize),
}

impl ToTokens for Accept {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match *self {
            Self::Token(terminal) => number(terminal.index()).to_tokens(tokens),
            Self::Skip => tokens.extend(quote!(__pw::SKIP)),
            Self::Undecided(index) => {
                let index = number(index);
                tokens.extend(quote!(__pw::UNDECIDED + #index));
            }
            Self::Special(rule) => {
                let rule = number(rule.index());
                tokens.extend(quote!(__pw::SPECIAL + #rule));
            }
        }
    }
}

/// An item that fails to compile if the run time numbers things otherwise than this module.
pub(super) fn assertion(lexer: &Lexer) -> TokenStream {
    let end = number(Terminal::END.index());
    // A lexer with more has been refused already.
    let terminals = number(terminal(lexer.variants.len()).index().min(MAX_STATES));
    let main = number(ModeId::MAIN.index());
    quote!(const _: () = __pw::assert_numbering(#end, #terminals, #main, #DEAD_STATE);)
}

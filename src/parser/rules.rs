//! A compiled grammar's rules, as data.

use super::packed::Packed;
use alloc::vec::Vec;
use core::fmt;
use parsewright_support::protocol::MARK_SHIFT;

/// The rules of a compiled grammar, from `Start::rules()`, with options, groups and inline types
/// written out.
///
/// It prints as one production a line. With the feature `lab`, it also gives the grammar to the
/// engine crates.
///
/// ```
/// use parsewright::{Grammar, lexer};
///
/// lexer! { enum Token { Minus = "-", Digit = regex("[0-9]") } }
///
/// #[derive(Grammar)]
/// #[grammar(tokens = Token)]
/// #[rule("-"? Digit)]
/// struct Number(bool);
///
/// assert_eq!(Number::rules().to_string(), "Number -> \"-\" Digit\nNumber -> Digit\n");
/// ```
#[cfg_attr(not(feature = "lab"), allow(dead_code))]
pub struct Rules {
    pub(crate) tables: &'static Packed,
    /// The nonterminals from 1, a line each. The first is the start symbol.
    pub(crate) names: &'static str,
    /// Little-endian words. For each terminal from 1, its ranks. Then for each production from 1,
    /// its nonterminal, its length, its symbols and its ranks. A terminal is twice its number, and
    /// a nonterminal one more. Ranks are a count, then a scale, a level and an associativity each.
    /// The top three bits of a production's nonterminal are its mark.
    words: &'static [[u8; 4]],
    /// The lexer's [`SPECIFICATION`](crate::lexer::Lexicon::SPECIFICATION).
    pub(crate) lexer: &'static [u8],
    /// The lexer's [`BEYOND_PATTERNS`](crate::lexer::Lexicon::BEYOND_PATTERNS).
    pub(crate) beyond_patterns: Option<&'static str>,
}

/// A scale, a level and an associativity: 0 for left, 1 for right and 2 for none.
pub(crate) type Ranks = Vec<[u32; 3]>;

pub(crate) struct Production {
    pub(crate) left: usize,
    /// Whether each symbol is a nonterminal, and its number.
    pub(crate) right: Vec<(bool, usize)>,
    #[cfg_attr(not(feature = "lab"), allow(dead_code))]
    pub(crate) ranks: Ranks,
    /// 2 for `fork`, 4 for `prefer`, and otherwise 0; one more if a list or a group has it from its rule.
    #[cfg_attr(not(feature = "lab"), allow(dead_code))]
    pub(crate) mark: usize,
}

impl Rules {
    #[doc(hidden)]
    pub const fn new(
        tables: &'static Packed,
        names: &'static str,
        words: &'static [u8],
        lexer: &'static [u8],
        beyond_patterns: Option<&'static str>,
    ) -> Self {
        Self {
            tables,
            names,
            words: crate::raw::chunks(words),
            lexer,
            beyond_patterns,
        }
    }

    /// The ranks of the terminals, and the productions, each from 1.
    pub(crate) fn decode(&self) -> (Vec<Ranks>, Vec<Production>) {
        type Words<'a> = core::slice::Iter<'a, [u8; 4]>;
        let word = |words: &mut Words| words.next().map_or(0, |&word| u32::from_le_bytes(word));
        let ranks = |words: &mut Words| {
            (0..word(words))
                .map(|_| [(); 3].map(|()| word(words)))
                .collect()
        };
        let words = &mut self.words.iter();
        let terminals = self
            .tables
            .terminals
            .iter()
            .skip(1)
            .map(|_| ranks(words))
            .collect();
        let mut productions = Vec::new();
        while words.len() > 0 {
            let head = word(words) as usize;
            let (mark, left) = (head >> MARK_SHIFT, head % (1 << MARK_SHIFT));
            let right = (0..word(words))
                .map(|_| word(words))
                .map(|symbol| (symbol % 2 == 1, symbol as usize / 2))
                .collect();
            productions.push(Production {
                left,
                right,
                ranks: ranks(words),
                mark,
            });
        }
        (terminals, productions)
    }
}

impl fmt::Display for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.names.lines().collect();
        for Production { left, right, .. } in self.decode().1 {
            write!(
                f,
                "{} ->{}",
                names[left - 1],
                if right.is_empty() { " ε" } else { "" }
            )?;
            for (is_nonterminal, number) in right {
                write!(
                    f,
                    " {}",
                    if is_nonterminal {
                        names[number - 1]
                    } else {
                        self.tables.terminals[number].name
                    }
                )?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

//! What the contestants of every language share.

use logos::{Lexer, Logos};

/// A checksum of a token stream: the work that every lexer does for each token.
#[derive(Debug, Default, Clone, Copy)]
#[repr(C)]
pub struct Tally {
    tokens: u64,
    sum: u64,
}

impl Tally {
    #[inline(always)]
    pub fn add(&mut self, kind: u8, start: usize, end: usize) {
        self.tokens += 1;
        self.sum = (self.sum.rotate_left(5) ^ start as u64)
            .wrapping_add(((end as u64) << 8) + u64::from(kind));
    }
}

/// The offset at which a peer rejected its input.
pub type Offset = usize;

/// Tallies all the tokens of a logos lexer.
#[inline(always)]
pub fn tally<'src, T: Logos<'src>>(
    mut lexer: Lexer<'src, T>,
    kind: impl Fn(T) -> u8,
) -> Result<Tally, Offset> {
    let mut tally = Tally::default();
    while let Some(token) = lexer.next() {
        let span = lexer.span();
        tally.add(kind(token.map_err(|_| span.start)?), span.start, span.end);
    }
    Ok(tally)
}

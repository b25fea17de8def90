//! The two kinds of text that a lexer can read.

/// `str` or `[u8]`.
pub trait Input {
    /// `text` as an input.
    fn of_text(text: &str) -> &Self;
    /// The text as bytes.
    fn bytes(&self) -> &[u8];
    /// The text between two offsets at which tokens may start or end.
    fn slice(&self, start: usize, end: usize) -> &Self;
    /// Whether a token may start at `offset`, which is at most the length.
    fn is_boundary(&self, offset: usize) -> bool;
}

impl Input for str {
    fn of_text(text: &str) -> &Self {
        text
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn slice(&self, start: usize, end: usize) -> &Self {
        &self[start..end]
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl Input for [u8] {
    fn of_text(text: &str) -> &Self {
        text.as_bytes()
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn slice(&self, start: usize, end: usize) -> &Self {
        &self[start..end]
    }

    #[inline]
    fn is_boundary(&self, _offset: usize) -> bool {
        true
    }
}

/// The input of tokens that derive `GrammarTokens`. No user can make one, so the functions that take
/// text cannot be called.
pub struct TokensNotText(());

impl Input for TokensNotText {
    fn of_text(_text: &str) -> &Self {
        &Self(())
    }

    fn bytes(&self) -> &[u8] {
        &[]
    }

    fn slice(&self, _start: usize, _end: usize) -> &Self {
        self
    }

    fn is_boundary(&self, _offset: usize) -> bool {
        true
    }
}

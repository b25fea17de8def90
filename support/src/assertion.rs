//! What a lexer's rule can ask about the place where its token ends.
//!
//! Generated lexers and the interpreter both get their answers here, so they cannot disagree.

/// A question about an offset in a text. `P` is a pattern, or the state where its automaton starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assertion<P> {
    /// `$`: a line break or the end of the text comes next. `\r\n` is one break, with no inside.
    LineEnd,
    /// `\z`: the text ends.
    InputEnd,
    /// `(?=…)`: a match of the pattern comes next.
    Ahead(P),
    /// `\b`: of the characters before and after, just one matches the pattern, which is `\w`.
    WordBoundary(P),
}

impl<P> Assertion<P> {
    /// The same question, with another form of its pattern.
    pub fn map<Q>(&self, convert: &mut dyn FnMut(&P) -> Q) -> Assertion<Q> {
        match self {
            Self::LineEnd => Assertion::LineEnd,
            Self::InputEnd => Assertion::InputEnd,
            Self::Ahead(pattern) => Assertion::Ahead(convert(pattern)),
            Self::WordBoundary(pattern) => Assertion::WordBoundary(convert(pattern)),
        }
    }
}

impl<P: Copy> Assertion<P> {
    /// The answer at `at`, which is where a token would end, and so is not 0. `first_match` gives
    /// the end of a pattern's shortest match from an offset.
    ///
    /// Apart from what that reads, this looks back one character and ahead two bytes at most.
    #[inline(always)]
    pub fn holds(
        self,
        text: &[u8],
        at: usize,
        first_match: impl Fn(P, usize) -> Option<usize>,
    ) -> bool {
        match self {
            Self::LineEnd => match text[at..] {
                [] | [b'\r', b'\n', ..] => true,
                [next, ..] => next == b'\n' && text[at - 1] != b'\r',
            },
            Self::InputEnd => at == text.len(),
            Self::Ahead(pattern) => first_match(pattern, at).is_some(),
            Self::WordBoundary(word) => {
                let mut before = at - 1;
                while before > 0 && at - before < 4 && text[before] & 0xc0 == 0x80 {
                    before -= 1;
                }
                (first_match(word, before) == Some(at)) != first_match(word, at).is_some()
            }
        }
    }
}

/// In the table of a generated lexer, the codes from here up are assertions.
pub const FIRST_CODE: u32 = 1 << 31;

impl Assertion<u16> {
    /// Its number in the table of a generated lexer.
    pub const fn code(self) -> u32 {
        let (kind, start) = match self {
            Self::LineEnd => (0, 0),
            Self::InputEnd => (1, 0),
            Self::Ahead(start) => (2, start),
            Self::WordBoundary(start) => (3, start),
        };
        FIRST_CODE | kind << u16::BITS | start as u32
    }

    /// The inverse of [`code`](Self::code).
    #[inline(always)]
    pub const fn of_code(code: u32) -> Self {
        match (code - FIRST_CODE) >> u16::BITS {
            0 => Self::LineEnd,
            1 => Self::InputEnd,
            2 => Self::Ahead(code as u16),
            _ => Self::WordBoundary(code as u16),
        }
    }
}

//! From the library's byte offsets to the page's, which count UTF-16 units.

use std::ops::Range;

pub struct Offsets {
    /// For each character past ASCII: where it ends, and the bytes beyond units up to there.
    surplus: Vec<(usize, usize)>,
}

impl Offsets {
    pub fn new(text: &str) -> Self {
        let mut total = 0;
        let wide = text.char_indices().filter(|(_, letter)| !letter.is_ascii());
        let surplus = wide.map(|(at, letter)| {
            total += letter.len_utf8() - letter.len_utf16();
            (at + letter.len_utf8(), total)
        });
        Self {
            surplus: surplus.collect(),
        }
    }

    pub fn span(&self, span: Range<usize>) -> [usize; 2] {
        [self.offset(span.start), self.offset(span.end)]
    }

    /// An offset inside a character, as a lexer of bytes gives, stays within that character.
    fn offset(&self, byte: usize) -> usize {
        let passed = self.surplus.partition_point(|&(end, _)| end <= byte);
        let before = passed.checked_sub(1).map_or(0, |last| self.surplus[last].1);
        let next_end = self.surplus.get(passed).map(|&(end, total)| end - total);
        (byte - before).min(next_end.unwrap_or(usize::MAX))
    }
}

#[cfg(test)]
mod tests {
    use super::Offsets;

    #[test]
    fn agrees_with_encoding_and_never_goes_back() {
        let text = "aε→😀b😀😀c";
        let offsets = Offsets::new(text);
        for byte in 0..text.len() {
            assert!(offsets.offset(byte) <= offsets.offset(byte + 1));
            if let Some(prefix) = text.get(..=byte) {
                assert_eq!(offsets.offset(byte + 1), prefix.encode_utf16().count());
            }
        }
    }
}

//! Top-down operator precedence (Pratt, 1973) over bytes, with no tokens and a limit on its depth.

use crate::arithmetic::{divide, fold, shift_left, shift_right};
use peers_common::Offset;

const DEPTH_LIMIT: u32 = 1000;

/// The level of the binary operator that a byte begins, or 0.
static LEVELS: [u8; 256] = {
    let mut levels = [0; 256];
    levels[b'|' as usize] = 1;
    levels[b'^' as usize] = 2;
    levels[b'&' as usize] = 3;
    levels[b'<' as usize] = 4;
    levels[b'>' as usize] = 4;
    levels[b'+' as usize] = 5;
    levels[b'-' as usize] = 5;
    levels[b'*' as usize] = 6;
    levels[b'/' as usize] = 6;
    levels
};
const PREFIX_LEVEL: u8 = 7;

pub fn evaluate(text: &str) -> Result<i64, Offset> {
    let mut reader = Reader { text, at: 0 };
    reader.program().ok_or(reader.at)
}

/// A method that gives `None` has failed near `at`.
struct Reader<'src> {
    text: &'src str,
    at: usize,
}

impl Reader<'_> {
    fn program(&mut self) -> Option<i64> {
        let mut sum = 0;
        while self.peek().is_some() {
            sum = fold(sum, self.expression(0, DEPTH_LIMIT)?);
            self.pass(b';')?;
        }
        Some(sum)
    }

    /// Reads an operand, and then the operators that bind tighter than `floor`.
    fn expression(&mut self, floor: u8, depth: u32) -> Option<i64> {
        let depth = depth.checked_sub(1)?;
        let mut a = self.operand(depth)?;
        while let Some(operator) = self.peek() {
            let level = LEVELS[usize::from(operator)];
            if level <= floor {
                break;
            }
            self.at += 1;
            if matches!(operator, b'<' | b'>') {
                self.pass(operator)?;
            }
            let b = self.expression(level, depth)?;
            a = match operator {
                b'|' => a | b,
                b'^' => a ^ b,
                b'&' => a & b,
                b'<' => shift_left(a, b),
                b'>' => shift_right(a, b),
                b'+' => a.wrapping_add(b),
                b'-' => a.wrapping_sub(b),
                b'*' => a.wrapping_mul(b),
                _ => divide(a, b),
            };
        }
        Some(a)
    }

    #[inline(always)]
    fn operand(&mut self, depth: u32) -> Option<i64> {
        match self.peek()? {
            b'0'..=b'9' => {
                let start = self.at;
                self.at += 1;
                self.skip(|byte| byte.is_ascii_digit());
                self.text[start..self.at].parse().ok()
            }
            b'(' => {
                self.at += 1;
                let inner = self.expression(0, depth)?;
                self.pass(b')').map(|()| inner)
            }
            b'-' => {
                self.at += 1;
                self.expression(PREFIX_LEVEL, depth).map(i64::wrapping_neg)
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn byte(&self, at: usize) -> Option<u8> {
        self.text.as_bytes().get(at).copied()
    }

    #[inline(always)]
    fn skip(&mut self, test: impl Fn(u8) -> bool) {
        let mut at = self.at;
        while self.byte(at).is_some_and(&test) {
            at += 1;
        }
        self.at = at;
    }

    /// Moves to the next byte that is not white space.
    #[inline(always)]
    fn peek(&mut self) -> Option<u8> {
        self.skip(|byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n'));
        self.byte(self.at)
    }

    #[inline(always)]
    fn pass(&mut self, byte: u8) -> Option<()> {
        (self.byte(self.at)? == byte).then(|| self.at += 1)
    }
}

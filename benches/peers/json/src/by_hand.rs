//! Scalar recursive descent over bytes. It checks all that the grammars check, and limits its depth.

use crate::value::{Boolean, Value};
use peers_common::Offset;

const DEPTH_LIMIT: u32 = 1000;

/// The bytes that stand for themselves in a string.
static PLAIN: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0x20;
    while byte < 256 {
        table[byte] = byte != b'"' as usize && byte != b'\\' as usize;
        byte += 1;
    }
    table
};

static BLANK: [bool; 256] = {
    let mut table = [false; 256];
    table[b' ' as usize] = true;
    table[b'\t' as usize] = true;
    table[b'\r' as usize] = true;
    table[b'\n' as usize] = true;
    table
};

pub fn tree(text: &str) -> Result<Value<'_>, Offset> {
    Reader::whole(text, |reader| reader.value(DEPTH_LIMIT))
}

pub fn count(text: &str) -> Result<usize, Offset> {
    Reader::whole(text, |reader| reader.count(DEPTH_LIMIT))
}

/// A method that gives `None` has failed near `at`.
struct Reader<'src> {
    text: &'src str,
    at: usize,
}

impl<'src> Reader<'src> {
    fn whole<T>(text: &'src str, read: impl FnOnce(&mut Self) -> Option<T>) -> Result<T, Offset> {
        let mut reader = Self { text, at: 0 };
        read(&mut reader)
            .filter(|_| reader.peek().is_none())
            .ok_or(reader.at)
    }

    fn value(&mut self, depth: u32) -> Option<Value<'src>> {
        Some(match self.peek()? {
            b'"' => Value::String(self.string()?),
            b'[' => {
                let (depth, mut items) = (depth.checked_sub(1)?, Vec::new());
                let mut more = self.open(b']')?;
                while more {
                    items.push(self.value(depth)?);
                    more = self.separator(b']')?;
                }
                Value::Array(items)
            }
            b'{' => {
                let (depth, mut members) = (depth.checked_sub(1)?, Vec::new());
                let mut more = self.open(b'}')?;
                while more {
                    members.push((self.key()?, self.value(depth)?));
                    more = self.separator(b'}')?;
                }
                Value::Object(members)
            }
            b'n' => self.word(b"null").map(|()| Value::Null)?,
            b't' => self.word(b"true").map(|()| Value::Boolean(Boolean::True))?,
            b'f' => self
                .word(b"false")
                .map(|()| Value::Boolean(Boolean::False))?,
            _ => {
                let start = self.at;
                self.number()?;
                Value::Number(self.text[start..self.at].parse().ok()?)
            }
        })
    }

    fn count(&mut self, depth: u32) -> Option<usize> {
        let mut count = 1;
        match self.peek()? {
            b'"' => self.skip_string()?,
            b'[' => {
                let depth = depth.checked_sub(1)?;
                let mut more = self.open(b']')?;
                while more {
                    count += self.count(depth)?;
                    more = self.separator(b']')?;
                }
            }
            b'{' => {
                let depth = depth.checked_sub(1)?;
                let mut more = self.open(b'}')?;
                while more {
                    self.expect(b'"')?;
                    self.skip_string()?;
                    self.colon()?;
                    count += self.count(depth)?;
                    more = self.separator(b'}')?;
                }
            }
            b'n' => self.word(b"null")?,
            b't' => self.word(b"true")?,
            b'f' => self.word(b"false")?,
            _ => self.number()?,
        }
        Some(count)
    }

    #[inline(always)]
    fn byte(&self, at: usize) -> Option<u8> {
        self.text.as_bytes().get(at).copied()
    }

    /// The end of the run of bytes from `at` that pass the test.
    #[inline(always)]
    fn run(&self, mut at: usize, test: impl Fn(u8) -> bool) -> usize {
        // Eight bytes to a bounds check.
        while let Some(chunk) = self.text.as_bytes().get(at..at + 8) {
            match chunk.iter().position(|&byte| !test(byte)) {
                Some(length) => return at + length,
                None => at += 8,
            }
        }
        while self.byte(at).is_some_and(&test) {
            at += 1;
        }
        at
    }

    /// Moves to the next byte that is not white space.
    #[inline(always)]
    fn peek(&mut self) -> Option<u8> {
        if let byte @ b'!'.. = self.byte(self.at)? {
            return Some(byte);
        }
        self.at = self.run(self.at, |byte| BLANK[usize::from(byte)]);
        self.byte(self.at)
    }

    #[inline(always)]
    fn expect(&mut self, byte: u8) -> Option<()> {
        (self.peek()? == byte).then_some(())
    }

    /// Passes an opening bracket, and says whether an item follows.
    #[inline(always)]
    fn open(&mut self, close: u8) -> Option<bool> {
        self.at += 1;
        let empty = self.peek()? == close;
        self.at += usize::from(empty);
        Some(!empty)
    }

    /// Passes a comma or the closing bracket, and says whether an item follows.
    #[inline(always)]
    fn separator(&mut self, close: u8) -> Option<bool> {
        let byte = self.peek().filter(|&byte| byte == b',' || byte == close)?;
        self.at += 1;
        Some(byte == b',')
    }

    #[inline(always)]
    fn colon(&mut self) -> Option<()> {
        self.expect(b':').map(|()| self.at += 1)
    }

    #[inline(always)]
    fn key(&mut self) -> Option<&'src str> {
        self.expect(b'"')?;
        let key = self.string()?;
        self.colon().map(|()| key)
    }

    #[inline(always)]
    fn word<const N: usize>(&mut self, word: &[u8; N]) -> Option<()> {
        (self.text.as_bytes().get(self.at..self.at + N)? == word).then(|| self.at += N)
    }

    #[inline(always)]
    fn string(&mut self) -> Option<&'src str> {
        let start = self.at + 1;
        self.skip_string()?;
        Some(&self.text[start..self.at - 1])
    }

    #[inline(always)]
    fn skip_string(&mut self) -> Option<()> {
        let mut at = self.at + 1;
        loop {
            at = self.run(at, |byte| PLAIN[usize::from(byte)]);
            at += match self.byte(at)? {
                b'"' => break,
                b'\\' => self.escape_length(at)?,
                _ => return None,
            };
        }
        self.at = at + 1;
        Some(())
    }

    fn escape_length(&self, at: usize) -> Option<usize> {
        match self.byte(at + 1)? {
            b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => Some(2),
            b'u' => self
                .text
                .as_bytes()
                .get(at + 2..at + 6)?
                .iter()
                .all(u8::is_ascii_hexdigit)
                .then_some(6),
            _ => None,
        }
    }

    #[inline(always)]
    fn number(&mut self) -> Option<()> {
        let digits = |at| Some(self.run(at, |byte| byte.is_ascii_digit())).filter(|&end| end > at);
        let mut at = self.at + usize::from(self.byte(self.at) == Some(b'-'));
        at = if self.byte(at) == Some(b'0') {
            at + 1
        } else {
            digits(at)?
        };
        if self.byte(at) == Some(b'.') {
            at = digits(at + 1)?;
        }
        if matches!(self.byte(at), Some(b'e' | b'E')) {
            at = digits(at + 1 + usize::from(matches!(self.byte(at + 1), Some(b'+' | b'-'))))?;
        }
        self.at = at;
        Some(())
    }
}

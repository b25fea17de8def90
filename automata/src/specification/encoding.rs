//! A specification as bytes, which is how one travels from `lexer!` to the running program.
//!
//! One byte string costs the compiler almost nothing, and needs no types in the run-time crate. The
//! same release writes and reads it, so the format may change freely.
//!
//! A number is four bytes, least significant first. A list or a text is its length and its items.
//! The whole is `balanced`, the list of modes, and the list of rules.

use super::{Change, Outcome, Rule, Specification, Written};

const LITERAL: usize = 0;
const CASELESS: usize = 1;
const REGEX: usize = 2;

const BEGIN: usize = 0;
const PUSH: usize = 1;
const POP: usize = 2;
const BACK: usize = 3;

impl Specification {
    /// The bytes from which `Lexer::decode` makes a lexer.
    ///
    /// # Panics
    ///
    /// Unless each rule was made by [`Rule::new`], and skips its text or gives a named token.
    pub fn encode(&self) -> Vec<u8> {
        let mut writer = Writer(Vec::new());
        writer.number(self.balanced.into());
        writer.list(&self.conditions, |writer, name| {
            writer.bytes(name.as_bytes())
        });
        writer.list(&self.rules, Writer::rule);
        writer.0
    }
}

struct Writer(Vec<u8>);

impl Writer {
    fn number(&mut self, number: usize) {
        self.0.extend_from_slice(&(number as u32).to_le_bytes());
    }

    fn bytes(&mut self, bytes: &[u8]) {
        self.number(bytes.len());
        self.0.extend_from_slice(bytes);
    }

    fn list<T>(&mut self, items: &[T], write: fn(&mut Self, &T)) {
        self.number(items.len());
        items.iter().for_each(|item| write(self, item));
    }

    fn rule(&mut self, rule: &Rule) {
        let (kind, text) = match rule.written().expect("a rule of `lexer!`") {
            Written::Literal(bytes) => (LITERAL, &bytes[..]),
            Written::Caseless(text) => (CASELESS, text.as_bytes()),
            Written::Regex(text) => (REGEX, text.as_bytes()),
        };
        self.number(kind);
        self.bytes(text);
        self.number(rule.is_contextual.into());
        self.list(&rule.conditions, |writer, &mode| writer.number(mode));
        self.list(&rule.action.changes, Self::change);
        self.bytes(match &rule.action.outcome {
            Outcome::Token(name) => name.as_bytes(),
            Outcome::Skip => b"",
            other => panic!("no rule of `lexer!` has the outcome {other:?}"),
        });
    }

    fn change(&mut self, change: &Change) {
        let (kind, mode) = match *change {
            Change::Begin(mode) => (BEGIN, mode),
            Change::Push(mode) => (PUSH, mode),
            Change::Pop => (POP, 0),
            Change::Back => (BACK, 0),
        };
        self.number(kind);
        self.number(mode);
    }
}

#[cfg(feature = "lab")]
mod reading {
    use super::*;
    use crate::{Action, Options};

    impl Specification {
        /// The inverse of [`encode`](Self::encode).
        pub(crate) fn decode(bytes: &[u8]) -> Option<Self> {
            let mut reader = Reader(bytes);
            let mut specification = Self {
                balanced: reader.number()? != 0,
                conditions: reader.list(Reader::text)?,
                rules: Vec::new(),
            };
            for rule in reader.list(Reader::rule)? {
                specification.push(rule);
            }
            Some(specification)
        }
    }

    struct Reader<'a>(&'a [u8]);

    impl<'a> Reader<'a> {
        fn number(&mut self) -> Option<usize> {
            let (number, rest) = self.0.split_first_chunk()?;
            self.0 = rest;
            Some(u32::from_le_bytes(*number) as usize)
        }

        fn bytes(&mut self) -> Option<&'a [u8]> {
            let length = self.number()?;
            let (bytes, rest) = self.0.split_at_checked(length)?;
            self.0 = rest;
            Some(bytes)
        }

        fn text(&mut self) -> Option<String> {
            String::from_utf8(self.bytes()?.to_vec()).ok()
        }

        fn list<T>(&mut self, read: fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
            (0..self.number()?).map(|_| read(self)).collect()
        }

        fn rule(&mut self) -> Option<Rule> {
            let written = match self.number()? {
                LITERAL => Written::Literal(self.bytes()?.to_vec()),
                CASELESS => Written::Caseless(self.text()?),
                REGEX => Written::Regex(self.text()?),
                _ => return None,
            };
            let is_contextual = self.number()? != 0;
            let conditions = self.list(Self::number)?;
            let changes = self.list(Self::change)?;
            let outcome = match self.text()? {
                name if name.is_empty() => Outcome::Skip,
                name => Outcome::Token(name),
            };
            // Allowing bytes changes the meaning of no regex that was valid without.
            let options = Options::new().bytes(true);
            let rule = Rule::new(written, options, conditions, Action { changes, outcome }).ok()?;
            Some(Rule {
                is_contextual,
                ..rule
            })
        }

        fn change(&mut self) -> Option<Change> {
            Some(match (self.number()?, self.number()?) {
                (BEGIN, mode) => Change::Begin(mode),
                (PUSH, mode) => Change::Push(mode),
                (POP, _) => Change::Pop,
                (BACK, _) => Change::Back,
                _ => return None,
            })
        }
    }
}

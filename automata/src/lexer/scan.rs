//! The interpreted scanner.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use super::munch::Muncher;
use super::{Lexer, Mode, Outcome};
use crate::notation::{visible, visible_byte};

/// How many matches in a row may keep no text while they change the start condition.
pub(crate) const MAX_EMPTY_MATCHES: usize = 100;

/// A token, or with [`Scanner::with_skipped`] a stretch of skipped text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// The number of the rule that matched, from 1 in file order.
    pub rule: usize,
    /// Its index in [`Lexer::kinds`]; `None` for skipped text.
    pub kind: Option<usize>,
    /// The name of its kind; `_` for skipped text.
    pub name: &'a str,
    /// Its bytes in the input. Lex rules match bytes, so `.` can end inside a character.
    pub span: Range<usize>,
    /// The input at `span`.
    pub bytes: &'a [u8],
}

impl<'a> Token<'a> {
    /// Its text, with U+FFFD for what is not UTF-8.
    pub fn text(&self) -> Cow<'a, str> {
        String::from_utf8_lossy(self.bytes)
    }
}

/// A place in the input that gives no token. It prints the cause, without the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScanError {
    span: Range<usize>,
    rule: Option<usize>,
    message: String,
    is_unclosed: bool,
}

impl ScanError {
    /// The bytes that were passed over.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The number of the rule whose action failed; `None` if no rule matched.
    pub fn rule(&self) -> Option<usize> {
        self.rule
    }

    /// Whether the input ends in a start condition, which the text at the span entered.
    #[doc(hidden)]
    pub fn is_unclosed(&self) -> bool {
        self.is_unclosed
    }
}

impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for ScanError {}

/// An iterator over the tokens of an input, made by [`Lexer::scan`].
#[derive(Clone, Debug)]
pub struct Scanner<'a> {
    lexer: &'a Lexer,
    input: &'a [u8],
    position: usize,
    mode: Mode,
    /// The index of the rule and the text of the outermost push that still needs its pop.
    opener: Option<(usize, Range<usize>)>,
    muncher: Muncher,
    empty_matches: usize,
    finished: bool,
    with_skipped: bool,
}

type Item<'a> = Result<Token<'a>, ScanError>;

impl<'a> Scanner<'a> {
    pub(super) fn new(lexer: &'a Lexer, input: &'a [u8]) -> Self {
        Self {
            lexer,
            input,
            position: 0,
            mode: lexer.initial_mode(),
            opener: None,
            muncher: Muncher::default(),
            empty_matches: 0,
            finished: false,
            with_skipped: false,
        }
    }

    /// Also gives the matches of rules that return no token, such as blanks and comments.
    #[must_use]
    pub fn with_skipped(mut self) -> Self {
        self.with_skipped = true;
        self
    }

    /// Matches one rule, which may give nothing.
    fn step(&mut self) -> Option<Item<'a>> {
        let (machine, start) = (&self.lexer.machine, self.position);
        if start == self.input.len() {
            return self.finish();
        }
        let at_line_start = start == 0 || self.input[start - 1] == b'\n';
        let state = machine.start(machine.starts[self.mode.condition][usize::from(at_line_start)]);
        let Some((pattern, end)) = self.muncher.longest(&machine.dfa, state, self.input, start)
        else {
            self.pass_character();
            return Some(Err(self.error(start, None, "no rule matches")));
        };
        let index = machine.rule_of[pattern];
        let rule = &self.lexer.rules()[index];
        self.position = machine.cut(rule, &mut self.muncher, &self.input[..end], start);
        self.empty_matches = if self.position == start {
            self.empty_matches + 1
        } else {
            0
        };
        let stays = rule.action.changes.is_empty();
        if self.empty_matches > if stays { 0 } else { MAX_EMPTY_MATCHES } {
            self.pass_character();
            return Some(Err(self.error(start, Some(index), "makes no progress at")));
        }
        self.act(index, start)
    }

    /// Runs the `<<EOF>>` rule, and leaves the way open for another if it changed the condition.
    fn finish(&mut self) -> Option<Item<'a>> {
        if let Some((index, span)) = self.opener.take() {
            self.finished = true;
            return Some(Err(ScanError {
                span,
                rule: Some(index + 1),
                message: "the input ends before this is closed".to_owned(),
                is_unclosed: true,
            }));
        }
        let condition = self.mode.condition;
        let rule = self.lexer.machine.at_end[condition];
        let item = rule.and_then(|index| self.act(index, self.position));
        self.empty_matches += 1;
        self.finished |= self.mode.condition == condition || self.empty_matches > MAX_EMPTY_MATCHES;
        item
    }

    fn act(&mut self, index: usize, start: usize) -> Option<Item<'a>> {
        let (action, kinds) = (&self.lexer.rules()[index].action, &self.lexer.kinds);
        if self.mode.apply(&action.changes).is_none() {
            let cause = "pops an empty stack of start conditions at";
            return Some(Err(self.error(start, Some(index), cause)));
        }
        if !self.mode.is_unclosed() {
            self.opener = None;
        } else if self.opener.is_none() {
            self.opener = Some((index, start..self.position));
        }
        let kind = match action.outcome {
            Outcome::Token(_) | Outcome::Character(_) => kinds.of_rule[index],
            Outcome::FirstByte => kinds.of_byte[usize::from(*self.input.get(start)?)],
            Outcome::Skip if self.with_skipped => None,
            Outcome::Skip => return None,
            Outcome::Error => {
                return Some(Err(self.error(start, Some(index), "reports an error at")));
            }
            Outcome::End => {
                self.finished = true;
                return None;
            }
        };
        Some(Ok(Token {
            rule: index + 1,
            kind,
            name: kind.map_or("_", |kind| &kinds.list[kind].name),
            span: start..self.position,
            bytes: &self.input[start..self.position],
        }))
    }

    /// Moves past one byte, and past the rest of its character unless a match could start there.
    fn pass_character(&mut self) {
        let leads = self.input[self.position] >= 0xC0 && !self.lexer.machine.splits_characters;
        let rest = self.input[self.position + 1..]
            .iter()
            .take(if leads { 3 } else { 0 });
        self.position += 1 + rest.take_while(|&&byte| byte & 0xC0 == 0x80).count();
        self.empty_matches = 0;
    }

    fn error(&self, start: usize, rule: Option<usize>, cause: &str) -> ScanError {
        let bytes = &self.input[start..self.position.min(start + 40)];
        let mut text = String::new();
        for chunk in bytes.utf8_chunks() {
            text.extend(chunk.valid().chars().map(visible));
            text.extend(chunk.invalid().iter().copied().map(visible_byte));
        }
        let mut message = match rule {
            Some(index) => format!(
                "the rule on line {} of the lexer {cause}",
                self.lexer.rules()[index].line
            ),
            None => cause.to_owned(),
        };
        message += &match start == self.input.len() {
            true => " the end of the input".to_owned(),
            false => format!(" `{text}`"),
        };
        if rule.is_none() && self.mode.condition != 0 {
            message += &format!(
                " in start condition {}",
                self.lexer.conditions()[self.mode.condition]
            );
        }
        ScanError {
            span: start..self.position,
            rule: rule.map(|index| index + 1),
            message,
            is_unclosed: false,
        }
    }
}

/// Where a [`Scanner`] is.
#[doc(hidden)]
pub struct Checkpoint(usize, Mode, Option<(usize, Range<usize>)>, bool);

/// For the interpreter's recovery from errors.
#[doc(hidden)]
impl<'a> Scanner<'a> {
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(
            self.position,
            self.mode.clone(),
            self.opener.clone(),
            self.finished,
        )
    }

    pub fn restore(&mut self, checkpoint: Checkpoint) {
        Checkpoint(self.position, self.mode, self.opener, self.finished) = checkpoint;
        self.empty_matches = 0;
    }

    /// The name of the start condition.
    pub fn condition(&self) -> &'a str {
        &self.lexer.conditions()[self.mode.condition]
    }

    /// How many start conditions must be left to return to the first.
    pub fn open_conditions(&self) -> usize {
        self.mode.depth()
    }

    /// Goes on from `position`, after leaving up to `leave` start conditions.
    pub fn restart(&mut self, position: usize, leave: usize) {
        self.mode.leave(leave);
        self.opener.take_if(|_| !self.mode.is_unclosed());
        (self.position, self.empty_matches, self.finished) = (position, 0, false);
    }
}

impl<'a> Iterator for Scanner<'a> {
    type Item = Result<Token<'a>, ScanError>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.finished {
            if let Some(item) = self.step() {
                return Some(item);
            }
        }
        None
    }
}

impl std::iter::FusedIterator for Scanner<'_> {}

#[cfg(test)]
mod tests {
    use super::super::munch::STRIDE;
    use super::*;

    #[test]
    fn steps_are_linear_where_backing_up_is_not() {
        for (rules, unit, last) in [
            ("a return A;\na*b return B;", "a", ""),
            ("a*b return B;", "a", ""),
            (
                "\"/*\"([^*]|\"*\"+[^*/])*\"*\"+\"/\" ;\n. return A;",
                "/* ",
                "",
            ),
            ("a/a*b return A;\nb return B;", "a", "b"),
            ("(a|a+c)/a*b return A;\nb return B;", "a", "b"),
            ("a+ { yyless(1); return A; }", "a", ""),
        ] {
            let lexer = Lexer::read(&format!("%%\n{rules}")).unwrap();
            let input = unit.repeat(10_000) + last;
            let mut scanner = lexer.scan(&input);
            assert_eq!(scanner.by_ref().count(), input.len(), "{rules}");
            assert!(scanner.muncher.steps < 5 * STRIDE * input.len(), "{rules}");
        }
    }

    #[test]
    fn steps_are_linear_where_assertions_keep_failing() {
        for rule in ["a+(?=b)", "a+?$", r"a.*?b\b"] {
            let lexer = Lexer::read(&format!("x = {rule}\ny = .")).unwrap();
            let input = "a".repeat(10_000) + "!";
            let mut scanner = lexer.scan(&input);
            assert_eq!(scanner.by_ref().count(), input.len(), "{rule}");
            assert!(scanner.muncher.steps < 5 * STRIDE * input.len(), "{rule}");
        }
    }
}

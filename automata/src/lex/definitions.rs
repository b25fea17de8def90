//! The first section of a lex file: definitions, start conditions, options and code.

use std::collections::BTreeMap;

use crate::Diagnostic;
use crate::lexer::{MAX_CONDITIONS, Source};

pub(super) struct Condition<'a> {
    pub name: &'a str,
    pub exclusive: bool,
}

#[derive(Default)]
pub(super) struct Definitions<'a> {
    pub patterns: BTreeMap<&'a str, &'a str>,
    pub conditions: Vec<Condition<'a>>,
    pub code: Vec<&'a str>,
    /// The code of the options `pre-action`, `post-action` and `user-init`.
    pub hooks: Vec<&'a str>,
    /// The code of the option `yyterminate`.
    pub terminate: Option<&'a str>,
    pub caseless: bool,
    /// Whether a definition is put in without parentheses, as in AT&T lex.
    pub bare_definitions: bool,
    /// Whether `ab{3}` is `(ab){3}`, as in AT&T lex and POSIX.
    pub loose_counts: bool,
}

/// Gives the section, and where the next one starts.
pub(super) fn read<'a>(source: &Source<'a>) -> Result<(Definitions<'a>, usize), Diagnostic> {
    let mut definitions = Definitions::default();
    definitions.conditions.push(Condition {
        name: "INITIAL",
        exclusive: false,
    });
    let mut position = source.start();
    // Where the current run of indented lines began.
    let mut indented = None;
    while position < source.text.len() {
        let line = source.rest_of_line(position);
        if line.is_empty() || line.starts_with([' ', '\t', '\x0C']) {
            indented.get_or_insert(position);
            position = source.next_line(position);
            continue;
        }
        definitions
            .code
            .extend(indented.take().map(|start| &source.text[start..position]));
        if line.starts_with("%%") {
            return Ok((definitions, source.next_line(position)));
        }
        position = definitions.entry(source, position, line)?;
    }
    let end = source.text.trim_end().len();
    Err(source.at(
        end..end,
        "the file ends before the `%%` that starts its rules; `%%` must start a line",
    ))
}

/// The code of the `%{` at `position`, and where its `%}` ends. If `at_line_start`, only a `%}`
/// that starts a line closes it.
pub(super) fn code_block<'a>(
    source: &Source<'a>,
    position: usize,
    at_line_start: bool,
) -> Result<(&'a str, usize), Diagnostic> {
    let rest = &source.text[position + 2..];
    let mut ends = rest.match_indices("%}").map(|(end, _)| end);
    let closes = |&end: &usize| {
        let before = rest[..end].trim_end_matches([' ', '\t']);
        !at_line_start || before.ends_with('\n') || position + 2 + end < source.next_line(position)
    };
    match ends.find(closes) {
        Some(end) => Ok((&rest[..end], position + end + 4)),
        None => Err(source.at(position..position + 2, "this `%{` has no `%}` to close it")),
    }
}

/// Where the comment that starts at `position` ends.
pub(super) fn comment_end(source: &Source, position: usize) -> Result<usize, Diagnostic> {
    match source.text[position + 2..].find("*/") {
        Some(end) => Ok(position + end + 4),
        None => Err(source.at(position..position + 2, "this comment is never closed")),
    }
}

/// The name that starts `text`, if any.
pub(super) fn name(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-');
    let named = text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
    named.then(|| &text[..text.len() - rest.len()])
}

impl<'a> Definitions<'a> {
    pub fn condition(&self, name: &str) -> Option<usize> {
        self.conditions
            .iter()
            .position(|condition| condition.name == name)
    }

    /// Reads what starts with `line`, and gives the position after it.
    fn entry(
        &mut self,
        source: &Source<'a>,
        position: usize,
        line: &'a str,
    ) -> Result<usize, Diagnostic> {
        let mut end = position;
        if line.starts_with("/*") {
            return comment_end(source, position);
        } else if line.starts_with("%{") {
            let code;
            (code, end) = code_block(source, position, true)?;
            self.code.push(code);
        } else if line.starts_with("%top") {
            end = self.top(source, position)?;
        } else if let Some(directive) = line.strip_prefix('%') {
            self.directive(source, directive)?;
        } else if !(line.starts_with("//") || line.starts_with("#line") || line.starts_with("# ")) {
            self.pattern(source, line)?;
        }
        Ok(source.next_line(end))
    }

    fn top(&mut self, source: &Source<'a>, position: usize) -> Result<usize, Diagnostic> {
        let (rest, mut depth) = (&source.text[position..], 0);
        for (offset, brace) in rest.match_indices(['{', '}']) {
            depth += if brace == "{" { 1 } else { -1 };
            if depth <= 0 {
                self.code
                    .extend(rest[..offset].split_once('{').map(|(_, code)| code));
                return Ok(position + offset);
            }
        }
        Err(source.at(position..position + 4, "this `%top` has no `}` to close it"))
    }

    fn pattern(&mut self, source: &Source<'a>, line: &'a str) -> Result<(), Diagnostic> {
        let Some(name) = name(line) else {
            return Err(source.about(line, "expected a definition such as `DIGIT [0-9]`; C code belongs between `%{` and `%}`, and rules after `%%`"));
        };
        let pattern = line[name.len()..].trim_ascii_start();
        if pattern.is_empty() {
            return Err(source.about(name, format!("the definition of `{name}` has no pattern")));
        }
        match self.patterns.insert(name, pattern) {
            Some(_) => Err(source.about(name, format!("`{name}` is defined twice"))),
            None => Ok(()),
        }
    }

    fn directive(&mut self, source: &Source<'a>, text: &'a str) -> Result<(), Diagnostic> {
        let word = name(text).unwrap_or(&text[..0]);
        let rest = &text[word.len()..];
        match word.to_ascii_lowercase().as_bytes() {
            b"option" | b"options" => self.options(rest),
            [kind @ (b's' | b'x'), ..] => {
                for word in words(rest) {
                    self.declare(source, word, *kind == b'x')?;
                }
            }
            // How yytext is stored, and the table sizes of AT&T lex.
            b"array"
            | b"pointer"
            | [b'a' | b'c' | b'e' | b'k' | b'n' | b'o' | b'p' | b'r']
            | [b'a'..=b'p', b'0'..=b'9', ..] => {}
            _ => return Err(source.about(text, format!("`%{word}` is not a lex directive"))),
        }
        Ok(())
    }

    /// Reads words, and settings such as `prefix="zz"`.
    fn options(&mut self, text: &'a str) {
        let mut parts = text.split('"');
        while let Some(part) = parts.next() {
            words(part).for_each(|option| self.option(option));
            let setting = words(part.trim_end_matches([' ', '\t', '='])).last();
            match (setting, parts.next()) {
                (Some("pre-action" | "post-action" | "user-init"), code) => self.hooks.extend(code),
                (Some("yyterminate"), code) => self.terminate = code,
                _ => {}
            }
        }
    }

    /// Options that do not bear on what matches are passed over.
    fn option(&mut self, option: &str) {
        let option = option.to_ascii_lowercase();
        let stem = option.trim_start_matches("no");
        let on = (option.len() - stem.len()) % 4 == 0;
        match stem {
            "caseless" | "case-insensitive" => self.caseless = on,
            "caseful" | "case-sensitive" => self.caseless = !on,
            "lex-compat" => (self.bare_definitions, self.loose_counts) = (on, on),
            "posix-compat" | "posix" => self.loose_counts = on,
            _ => {}
        }
    }

    fn declare(
        &mut self,
        source: &Source<'a>,
        word: &'a str,
        exclusive: bool,
    ) -> Result<(), Diagnostic> {
        let fault = match self.condition(word) {
            _ if name(word) != Some(word) => "this is not a name for a start condition".to_owned(),
            Some(_) => format!("the start condition `{word}` is declared twice"),
            None if self.conditions.len() == MAX_CONDITIONS => {
                format!("more than {MAX_CONDITIONS} start conditions")
            }
            None => {
                self.conditions.push(Condition {
                    name: word,
                    exclusive,
                });
                return Ok(());
            }
        };
        Err(source.about(word, fault))
    }
}

/// The words of a directive, up to any comment.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split([' ', '\t', ',']).filter(|word| !word.is_empty());
    words.take_while(|word| !super::code::is_comment(word))
}

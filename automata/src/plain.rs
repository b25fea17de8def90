//! Reads a plain lexer file: lines of `name = regex`.

use std::collections::BTreeMap;

use crate::lexer::{Reading, Source, Specification};
use crate::node::Node;
use crate::specification::{INITIAL, Priority};
use crate::{Diagnostic, Error, Limits, Options, Outcome, Pattern, Rule, pattern};

/// The most bytes in one pattern, once its `{name}`s are replaced.
const MAX_PATTERN_BYTES: usize = 20_000;

pub(crate) fn read(source: &Source, limits: Limits) -> Result<Reading, Diagnostic> {
    let mut reader = Reader {
        source,
        specification: Specification::new(),
        warnings: Vec::new(),
        definitions: BTreeMap::new(),
        size: 0,
        limits,
    };
    for line in source.text[source.start()..].lines().map(str::trim) {
        if !is_comment(line) {
            reader.line(line)?;
        }
    }
    if reader.specification.rules.is_empty() {
        return Err(source.at(0..0, "the file has no rules; write one as `name = regex`"));
    }
    for rule in &mut reader.specification.rules {
        if rule.at_line_start {
            rule.literal = None;
        } else if rule.literal.is_some() {
            rule.priority = Priority::High;
        }
    }
    Ok((reader.specification, reader.warnings))
}

struct Reader<'a> {
    source: &'a Source<'a>,
    specification: Specification,
    warnings: Vec<Diagnostic>,
    /// The regex of each name so far.
    definitions: BTreeMap<String, String>,
    size: usize,
    limits: Limits,
}

impl Reader<'_> {
    fn line(&mut self, line: &str) -> Result<(), Diagnostic> {
        if let Some(literals) = literals(line, "") {
            return literals.into_iter().try_for_each(|literal| {
                let name = literal.text.clone();
                let rule = self.literal_rule(&[literal])?;
                self.add(rule, Outcome::Token(name))
            });
        }
        let definition = line
            .strip_prefix("let ")
            .and_then(|rest| split(rest.trim_start()));
        let is_definition = definition.is_some();
        let Some((name, pattern)) = definition.or_else(|| split(line)) else {
            let message = "expected `name = regex`, or quoted literals; a lex file needs a `%%` line before its rules";
            return Err(self.source.about(line, message));
        };
        if pattern.is_empty() {
            return Err(self.source.about(line, "there is no pattern after `=`"));
        }
        let rule = match literals(pattern, "|") {
            Some(literals) => {
                self.source
                    .check_decoded(&line[..line.len() - pattern.len()])?;
                self.literal_rule(&literals)?
            }
            None => {
                self.source.check_decoded(line)?;
                self.regex_rule(pattern)?
            }
        };
        self.size += rule.head.as_ref().map_or(0, Node::size);
        if self.size > self.limits.nfa_states {
            let error = Error::too_large(None, self.limits.nfa_states, "NFA states");
            return Err(self.source.about(pattern, error.cause));
        }
        self.definitions
            .insert(name.clone(), rule.regex().unwrap_or_default());
        match name {
            _ if is_definition => Ok(()),
            name if name.starts_with('_') && line.starts_with('_') => self.add(rule, Outcome::Skip),
            name => self.add(rule, Outcome::Token(name)),
        }
    }

    fn add(&mut self, mut rule: Rule, outcome: Outcome) -> Result<(), Diagnostic> {
        if rule.matches_empty() {
            let message =
                "this pattern can match the empty string, but a token has at least one character";
            let diagnostic = self.source.at(rule.span(), message);
            // A lazy rule would never get further, and an assertion needs a character before it.
            if !rule.head.as_ref().is_some_and(Node::is_plain) {
                return Err(diagnostic);
            }
            self.warnings.push(diagnostic);
        }
        rule.conditions = vec![INITIAL];
        rule.action.outcome = outcome;
        self.specification.add(rule, self.source)
    }

    fn literal_rule(&mut self, literals: &[Literal]) -> Result<Rule, Diagnostic> {
        let (mut nodes, mut regexes) = (Vec::new(), Vec::new());
        for Literal {
            text,
            caseless,
            written,
        } in literals
        {
            self.source.check_decoded(written)?;
            if text.is_empty() {
                return Err(self.source.about(written, "a literal cannot be empty"));
            }
            if text.len() > 2
                && ["[^", "]*", "]+", ")*", ")+"]
                    .iter()
                    .any(|sign| text.contains(sign))
                || [".*", ".+"].contains(&text.as_str())
                || text.starts_with('[') && text.ends_with(']') && text.contains('-')
            {
                let message = "this is read as literal text; for a regex that starts with a quote, put `\\` before the quote";
                self.warn(written, message);
            }
            let escaped = regex_syntax::escape(text);
            let (pattern, regex) = match caseless {
                true => (Pattern::caseless(text), format!("(?i:{escaped})")),
                false => (Pattern::literal(text.as_bytes()), escaped),
            };
            nodes.push(pattern.0);
            regexes.push(regex);
        }
        let (first, last) = (&literals[0], &literals[literals.len() - 1]);
        Ok(Rule {
            span: self.source.span_of(first.written).start..self.source.span_of(last.written).end,
            head: Some(Node::choice(nodes)),
            regex: Some(regexes.join("|")),
            literal: (literals.len() == 1).then(|| first.text.clone()),
            caseless: literals.len() == 1 && first.caseless,
            ..Rule::default()
        })
    }

    fn regex_rule(&mut self, written: &str) -> Result<Rule, Diagnostic> {
        let span = self.source.span_of(written);
        let mark = [" # ", "\t# ", " // ", "\t// "]
            .iter()
            .find_map(|mark| written.matches(mark).next());
        if let Some(mark) = mark.filter(|_| !written.starts_with("(?x")) {
            self.warn(mark.trim(), "this is part of the regex, which runs to the end of the line; put a comment on a line of its own");
        }
        let regex = self.expand(written)?;
        let (head, at_line_start) = pattern::read(&regex, Options::new().bytes(true), true)
            .map_err(|error| {
                let within = error.span().filter(|_| regex == written);
                let within = within.unwrap_or(0..written.len());
                self.source.at(
                    span.start + within.start..span.start + within.end,
                    error.cause,
                )
            })?;
        Ok(Rule {
            span,
            head: Some(head),
            at_line_start,
            regex: Some(regex),
            ..Rule::default()
        })
    }

    /// Replaces each `{name}` that is outside a class and not part of an escape.
    fn expand(&self, written: &str) -> Result<String, Diagnostic> {
        let (mut regex, mut rest, mut class_depth) = (String::new(), written, 0usize);
        while let Some(first) = rest.chars().next() {
            let mut length = first.len_utf8();
            match first {
                '\\' => {
                    length += rest[1..].chars().next().map_or(0, char::len_utf8);
                    let takes_braces = rest[1..].starts_with(['p', 'P', 'x', 'u', 'U', 'b']);
                    length += usize::from(takes_braces && rest[length..].starts_with('{'));
                }
                '[' => class_depth += 1,
                ']' => class_depth = class_depth.saturating_sub(1),
                _ => {}
            }
            match reference(rest).filter(|_| class_depth == 0) {
                Some(name) => {
                    let unknown = || {
                        self.source
                            .about(name, format!("`{name}` is not defined on an earlier line"))
                    };
                    regex += &format!("(?:{})", self.definitions.get(name).ok_or_else(unknown)?);
                    length = name.len() + 2;
                }
                None => regex += &rest[..length],
            }
            rest = &rest[length..];
            if regex.len() > MAX_PATTERN_BYTES {
                return Err(self.source.about(
                    written,
                    format!("this pattern is longer than {MAX_PATTERN_BYTES} bytes"),
                ));
            }
        }
        Ok(regex)
    }

    fn warn(&mut self, part: &str, message: &str) {
        self.warnings.push(self.source.about(part, message));
    }
}

/// Whether `text` is empty or starts a comment.
fn is_comment(text: &str) -> bool {
    text.is_empty() || text.starts_with('#') || text.starts_with("//")
}

/// The name in the `{name}` that starts `text`.
fn reference(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('{')?;
    let rest = inner.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '-');
    let named = inner.starts_with(|c: char| c.is_alphabetic() || c == '_');
    (named && rest.starts_with('}')).then(|| &inner[..inner.len() - rest.len()])
}

/// Parts a line into its name and its pattern. A name may hold `=` if a blank follows it.
fn split(line: &str) -> Option<(String, &str)> {
    fn after_equals(text: &str) -> Option<&str> {
        Some(text.trim_start().strip_prefix('=')?.trim_start())
    }
    if let Some(name) = Literal::starting(line).filter(|name| !name.text.is_empty()) {
        return Some((name.text, after_equals(&line[name.written.len()..])?));
    }
    let word = line.split_whitespace().next()?;
    let is_plain = |name: &&str| {
        !name.is_empty()
            && name
                .chars()
                .all(|c| c.is_alphanumeric() || c == '_' || c == '-')
    };
    let name = word.split('=').next().filter(is_plain).unwrap_or(word);
    Some((name.to_owned(), after_equals(&line[name.len()..])?))
}

/// Text in double or single quotes, with `i` after it if letter case does not matter.
struct Literal<'a> {
    text: String,
    caseless: bool,
    written: &'a str,
}

impl<'a> Literal<'a> {
    fn starting(line: &'a str) -> Option<Self> {
        let mut characters = line.chars();
        let quote = characters
            .next()
            .filter(|first| matches!(first, '"' | '\''))?;
        let mut text = String::new();
        loop {
            text.push(match characters.next()? {
                character if character == quote => break,
                '\\' => match characters.next()? {
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    '0' => '\0',
                    character @ ('\\' | '"' | '\'') => character,
                    _ => return None,
                },
                character => character,
            });
        }
        let caseless = characters.as_str().starts_with('i');
        let written = &line[..line.len() - characters.as_str().len() + usize::from(caseless)];
        Some(Self {
            text,
            caseless,
            written,
        })
    }
}

/// Reads `text` if it is nothing but literals, with `separator` between them, and a comment.
fn literals<'a>(mut text: &'a str, separator: &str) -> Option<Vec<Literal<'a>>> {
    let mut literals = Vec::new();
    loop {
        let literal = Literal::starting(text)?;
        let rest = &text[literal.written.len()..];
        literals.push(literal);
        text = rest.trim_start();
        if text.is_empty() || (text.len() < rest.len() && is_comment(text)) {
            return Some(literals);
        }
        text = text.strip_prefix(separator)?.trim_start();
    }
}

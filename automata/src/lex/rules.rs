//! The second section of a lex file: rules, and the scopes of start conditions.

use std::collections::BTreeSet;

use super::atoms::Atoms;
use super::code::{Tokens, is_comment};
use super::definitions::{Definitions, code_block, comment_end, name};
use super::pattern;
use crate::lexer::{MAX_RULES, Source};
use crate::{Diagnostic, Limits, Rule};

const MAX_SCOPE_DEPTH: usize = 100;

const BLANKS: &[char] = &[' ', '\t', '\r', '\n', '\x0C'];

const STRAY_ACTION: &str = "as in flex, this `{` opens a group of rules, and the rule before it has \
    no action; an action starts on the line of its pattern";

#[derive(Default)]
pub(super) struct Section<'a> {
    /// Each rule with its action's code, or `None` for `|`.
    pub rules: Vec<(Rule, Option<&'a str>)>,
    /// The code that belongs to no rule.
    pub code: Vec<&'a str>,
    /// The third section.
    pub user_code: &'a str,
    pub warnings: Vec<Diagnostic>,
}

pub(super) fn read<'a>(
    source: &'a Source<'a>,
    definitions: &'a Definitions<'a>,
    position: usize,
    limits: Limits,
) -> Result<Section<'a>, Diagnostic> {
    let mut reader = Reader {
        source,
        definitions,
        position,
        atoms: Atoms::new(source, definitions, limits),
        scopes: Vec::new(),
        stray_action: None,
        section: Section::default(),
    };
    reader.prologue()?;
    while reader.entry().map_err(|error| reader.explain(error))? {}
    if let Some(&(opening, _)) = reader.scopes.last() {
        return Err(source.at(opening..opening + 1, "this scope has no `}` to close it"));
    }
    reader.settle_end_rules();
    reader.section.warnings.append(&mut reader.atoms.warnings);
    Ok(reader.section)
}

struct Reader<'a> {
    source: &'a Source<'a>,
    definitions: &'a Definitions<'a>,
    position: usize,
    atoms: Atoms<'a>,
    /// Where each open scope began, and its conditions with those of the scopes around it.
    scopes: Vec<(usize, BTreeSet<usize>)>,
    /// Where the latest scope began that looks like the action of the rule before it.
    stray_action: Option<usize>,
    section: Section<'a>,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.source.text[self.position..]
    }

    fn skip(&mut self, blanks: &[char]) {
        self.position = self.source.text.len() - self.rest().trim_start_matches(blanks).len();
    }

    fn eat(&mut self, mark: &str) -> bool {
        let found = self.rest().starts_with(mark);
        self.position += if found { mark.len() } else { 0 };
        found
    }

    /// Before the first rule, indented lines are code. After it they are rules.
    fn prologue(&mut self) -> Result<(), Diagnostic> {
        let start = self.position;
        loop {
            let line = self.source.rest_of_line(self.position);
            if line.trim_start().starts_with("%{") {
                self.skip(&[' ', '\t']);
                self.position = code_block(self.source, self.position, false)?.1;
            } else if self.rest().is_empty() || !(line.is_empty() || line.starts_with([' ', '\t']))
            {
                self.section
                    .code
                    .push(&self.source.text[start..self.position]);
                return Ok(());
            } else if line.trim_start().starts_with("/*") {
                self.skip(&[' ', '\t']);
                self.position = comment_end(self.source, self.position)?;
            } else if line.trim_start().starts_with(['"', '[', '\\', '.', '<'])
                && !line.ends_with([',', ')'])
                && !line.contains("<<")
            {
                let message = "an indented line before the first rule is C code; if this is a rule, start it in the first column";
                self.section
                    .warnings
                    .push(self.source.about(line.trim_start(), message));
            }
            self.position = self.source.next_line(self.position);
        }
    }

    /// Reads a rule, a comment, a block of code or an end of a scope. False at the section's end.
    fn entry(&mut self) -> Result<bool, Diagnostic> {
        self.skip_remarks();
        let rest = self.rest();
        if rest.is_empty() {
            return Ok(false);
        } else if rest.starts_with("%%") && self.source.text[..self.position].ends_with('\n') {
            self.section.user_code = &rest[2..];
            return Ok(false);
        } else if rest.starts_with("/*") {
            self.position = comment_end(self.source, self.position)?;
        } else if rest.starts_with("//") {
            self.position = self.source.next_line(self.position);
        } else if rest.starts_with("%{") {
            let code;
            (code, self.position) = code_block(self.source, self.position, false)?;
            self.section.code.push(code);
        } else if self.eat("}") {
            let stray = || {
                self.source.about(
                    &rest[..1],
                    "this `}` closes nothing; to match one, write `\"}\"`",
                )
            };
            self.scopes.pop().ok_or_else(stray)?;
        } else {
            let conditions = self.conditions()?;
            if !self.opens_scope(rest.starts_with('<')) {
                self.rule(conditions)?;
            } else if self.scopes.len() == MAX_SCOPE_DEPTH {
                return Err(self.source.about(
                    &rest[..1],
                    format!("scopes nest more than {MAX_SCOPE_DEPTH} deep"),
                ));
            } else {
                let is_bare = |(_, code): &(Rule, Option<&str>)| *code == Some("");
                if rest.starts_with('{') && self.section.rules.last().is_some_and(is_bare) {
                    self.stray_action = Some(self.position);
                    (self.section.warnings).push(self.source.about(&rest[..1], STRAY_ACTION));
                }
                self.scopes.push((self.position, conditions));
                self.position += 1;
            }
        }
        Ok(true)
    }

    /// Passes blanks, and each `(?# … )` that no pattern touches.
    fn skip_remarks(&mut self) {
        self.skip(BLANKS);
        while let Some((_, after)) =
            (self.rest().strip_prefix("(?#")).and_then(|rest| rest.split_once(')'))
        {
            if !after.is_empty() && !after.starts_with(BLANKS) {
                break;
            }
            self.position = self.source.text.len() - after.len();
            self.skip(BLANKS);
        }
    }

    /// Blames a fault in C code that was read as rules on the brace before it.
    fn explain(&self, error: Diagnostic) -> Diagnostic {
        let is_open = |&brace: &usize| self.scopes.iter().any(|scope| scope.0 == brace);
        match self.stray_action.filter(is_open) {
            Some(brace) => self.source.at(brace..brace + 1, STRAY_ACTION),
            None => error,
        }
    }

    /// Reads any `<A,B>`, and adds the conditions of the open scopes.
    fn conditions(&mut self) -> Result<BTreeSet<usize>, Diagnostic> {
        let mut conditions = self
            .scopes
            .last()
            .map(|scope| scope.1.clone())
            .unwrap_or_default();
        if self.rest().starts_with("<<EOF>>") || !self.eat("<") {
            return Ok(conditions);
        }
        let (source, start) = (self.source, self.position - 1);
        let malformed = |end| {
            source.at(
                start..end,
                "expected start conditions, as in `<A,B>`; to match `<`, write `\"<\"`",
            )
        };
        loop {
            self.skip(BLANKS);
            if self.eat("*") {
                conditions.extend(0..self.definitions.conditions.len());
            } else {
                let name = name(self.rest()).ok_or_else(|| malformed(self.position))?;
                let unknown = || {
                    source.about(
                        name,
                        format!("the start condition `{name}` is not declared with `%s` or `%x`"),
                    )
                };
                conditions.insert(self.definitions.condition(name).ok_or_else(unknown)?);
                self.position += name.len();
            }
            self.skip(BLANKS);
            if self.eat(">") {
                self.skip_remarks();
                return Ok(conditions);
            } else if !self.eat(",") {
                return Err(malformed(self.position));
            }
        }
    }

    /// Whether a `{` is next that does not start a `{name}`. With no conditions before it, it must
    /// also end its line.
    fn opens_scope(&self, has_conditions: bool) -> bool {
        let Some(inner) = self.source.rest_of_line(self.position).strip_prefix('{') else {
            return false;
        };
        match has_conditions {
            true => !name(inner).is_some_and(|name| inner[name.len()..].starts_with('}')),
            false => inner.is_empty() || is_comment(inner.trim_start()),
        }
    }

    fn rule(&mut self, conditions: BTreeSet<usize>) -> Result<(), Diagnostic> {
        let start = self.position;
        let mut rule = Rule::default();
        if !self.eat("<<EOF>>") {
            let atoms;
            (atoms, self.position) = self.atoms.read(start)?;
            let follows_bar = self
                .section
                .rules
                .last()
                .is_some_and(|(_, code)| code.is_none());
            rule = pattern::parse(
                self.source,
                &atoms,
                start,
                self.definitions.loose_counts,
                follows_bar,
            )?;
        }
        rule.span = start..self.position;
        if self.section.rules.len() == MAX_RULES {
            return Err(self
                .source
                .at(rule.span, format!("more than {MAX_RULES} rules")));
        }
        rule.conditions = conditions.into_iter().collect();
        if rule.conditions.is_empty() && rule.head.is_some() {
            let all = &self.definitions.conditions;
            rule.conditions
                .extend((0..all.len()).filter(|&index| !all[index].exclusive));
        }
        let code = self.action()?;
        self.section.rules.push((rule, code));
        Ok(())
    }

    /// An action runs to the first end of a line that is outside braces and comments.
    fn action(&mut self) -> Result<Option<&'a str>, Diagnostic> {
        self.skip(&[' ', '\t']);
        let (source, rest) = (self.source, self.rest());
        if rest.starts_with("%{") {
            let (code, end) = code_block(source, self.position, false)?;
            self.position = source.next_line(end);
            return Ok(Some(code.trim()));
        }
        let (mut open, mut end) = (Vec::new(), source.text.len());
        for token in Tokens::with_layout(rest) {
            let start = source.span_of(token).start;
            match token {
                "{" => open.push(token),
                "}" if open.pop().is_some() => {}
                // Flex lets a stray brace pass; in a scope it can only be the scope's end.
                "}" if self.scopes.is_empty() => {}
                "}" | "\n" if open.is_empty() => {
                    end = start;
                    break;
                }
                _ if token.starts_with("/*") => _ = comment_end(source, start)?,
                _ => {}
            }
        }
        if let Some(brace) = open.first() {
            return Err(source.about(brace, "this action has no `}` to close it"));
        }
        let code = source.text[self.position..end].trim_end();
        self.position = end;
        let Some(ignored) = code.strip_prefix('|').map(str::trim_start) else {
            return Ok(Some(code));
        };
        if !(ignored.is_empty() || ignored.starts_with("/*") || ignored.starts_with("//")) {
            let message = "the action `|` shares the next rule's, and the rest of its line is ignored; \
                a choice in a pattern has no spaces around its `|`";
            self.section.warnings.push(source.about(ignored, message));
        }
        Ok(None)
    }

    /// Gives each condition to its first `<<EOF>>` rule, or else to the first that names none.
    fn settle_end_rules(&mut self) {
        let mut free: BTreeSet<_> = (0..self.definitions.conditions.len()).collect();
        let rules = self.section.rules.iter_mut().map(|(rule, _)| rule);
        let mut rules: Vec<_> = rules.filter(|rule| rule.head.is_none()).collect();
        rules.sort_by_key(|rule| rule.conditions.is_empty());
        for rule in rules {
            if rule.conditions.is_empty() {
                rule.conditions.extend(&free);
            }
            rule.conditions.retain(|condition| free.remove(condition));
            if rule.conditions.is_empty() {
                let message =
                    "this rule can never match: its start conditions have other `<<EOF>>` rules";
                self.section
                    .warnings
                    .push(self.source.at(rule.span(), message));
            }
        }
    }
}

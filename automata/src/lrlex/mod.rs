//! Reads the lex files of grmtools (lrlex): lines of a regex and a token's name in quotes.

mod elimination;
mod first_match;
mod regex;

use crate::lexer::{MAX_CONDITIONS, Reading, Source, Specification};
use crate::specification::INITIAL;
use crate::{Action, Change, Diagnostic, Error, Limits, Outcome, Rule};
use regex::Flags;

/// Whether a file has a `%grmtools` section, or most of its rules end in a name in quotes, as no
/// action of lex does.
pub(crate) fn recognizes(source: &Source) -> bool {
    let mut lines = source.text[source.start()..].lines().map(str::trim_end);
    for line in lines.by_ref().take_while(|line| !line.starts_with("%%")) {
        if line.trim_start().starts_with("%grmtools") {
            return true;
        } else if line.starts_with("%{") || line.starts_with("%option") {
            return false;
        }
    }
    let (mut named, mut others) = (0, 0);
    let rules = lines.take_while(|line| !line.starts_with("%%"));
    for line in rules.filter(|line| !line.is_empty() && !line.starts_with("//")) {
        match Line::split(line).filter(|_| !line.starts_with([' ', '\t'])) {
            Some(line) => named += usize::from(line.name.is_some() || line.target.is_some()),
            None => others += 1,
        }
    }
    named > 0 && named >= others
}

pub(crate) fn read(source: &Source, limits: Limits) -> Result<Reading, Diagnostic> {
    let (flags, start) = header(source)?;
    let mut reader = Reader {
        source,
        flags,
        specification: Specification::new(),
        inclusive: vec![INITIAL],
        warnings: Vec::new(),
        size: 0,
    };
    let has_comments = flags.has_comments;
    let mut lines = (source.text[start..].lines().map(str::trim))
        .filter(|line| !(line.is_empty() || has_comments && line.starts_with("//")));
    for line in lines.by_ref().take_while(|line| !line.starts_with("%%")) {
        reader.declaration(line)?;
    }
    for line in lines.take_while(|line| *line != "%%") {
        reader.rule(line, limits)?;
    }
    if reader.specification.rules.is_empty() {
        let message = "the file has no rules; they follow a `%%` line";
        return Err(source.at(start..start, message));
    }
    settle_stack(&mut reader.specification.rules);
    Ok((reader.specification, reader.warnings))
}

/// The flags of any `%grmtools { … }`, and the position after it.
fn header(source: &Source) -> Result<(Flags, usize), Diagnostic> {
    let mut flags = Flags::new();
    let text = source.text[source.start()..].trim_start();
    let Some(rest) = text.strip_prefix("%grmtools") else {
        return Ok((flags, source.start()));
    };
    let section = rest.trim_start().strip_prefix('{');
    let Some((inside, after)) = section.and_then(|rest| rest.split_once('}')) else {
        return Err(source.about(&text[..9], "expected `{`, flags and `}` after this"));
    };
    for entry in inside.split(',').map(str::trim) {
        let name = entry.trim_start_matches('!').trim_start();
        if !entry.is_empty() && !entry.contains(':') && !flags.set(name, !entry.starts_with('!')) {
            return Err(source.about(name, format!("`{name:.80}` is not a flag of grmtools")));
        }
    }
    Ok((flags, source.span_of(after).start))
}

/// The parts of a rule such as `<TEXT>\{ <+CODE>"OPEN"`.
struct Line<'a> {
    /// The regex, with any start conditions before it.
    pattern: &'a str,
    /// The `+CODE`.
    target: Option<&'a str>,
    /// `None` if the text is skipped.
    name: Option<&'a str>,
}

impl<'a> Line<'a> {
    fn split(line: &'a str) -> Option<Self> {
        let (before, last) = line.rsplit_once([' ', '\t'])?;
        let (target, last) = match last.strip_prefix('<') {
            Some(rest) => rest
                .split_once('>')
                .map(|(state, rest)| (Some(state), rest))?,
            None => (None, last),
        };
        let quoted = |quote| last.strip_prefix(quote)?.strip_suffix(quote);
        let name = match last {
            ";" => "",
            _ => quoted('"').or_else(|| quoted('\''))?,
        };
        // A backslash keeps the blank after it.
        let trimmed = before.trim_end_matches([' ', '\t']);
        let escapes = (trimmed.len() - trimmed.trim_end_matches('\\').len()) % 2;
        Some(Self {
            pattern: before.get(..trimmed.len() + escapes)?,
            target,
            name: Some(name).filter(|name| !name.is_empty()),
        })
    }
}

struct Reader<'a> {
    source: &'a Source<'a>,
    flags: Flags,
    specification: Specification,
    /// The conditions of a rule that names none.
    inclusive: Vec<usize>,
    warnings: Vec<Diagnostic>,
    /// About how many NFA states the rules so far take.
    size: usize,
}

impl Reader<'_> {
    fn declaration(&mut self, line: &str) -> Result<(), Diagnostic> {
        let mut words = line.split_whitespace();
        let is_inclusive = match words.next().unwrap_or_default().as_bytes() {
            [b'%', b's' | b'S', ..] => true,
            [b'%', b'x' | b'X', ..] => false,
            [b'/', b'/', ..] => return Ok(()),
            _ => {
                let message = "expected `%s`, `%x` or `%%`; grmtools has no definitions or code";
                return Err(self.source.about(line, message));
            }
        };
        let conditions = &mut self.specification.conditions;
        for name in words {
            self.source.check_decoded(name)?;
            if conditions.iter().any(|known| known == name) {
                let message = format!("the start condition `{name}` is declared twice");
                return Err(self.source.about(name, message));
            } else if conditions.len() == MAX_CONDITIONS {
                let message = format!("more than {MAX_CONDITIONS} start conditions");
                return Err(self.source.about(name, message));
            }
            self.inclusive
                .extend(is_inclusive.then_some(conditions.len()));
            conditions.push(name.to_owned());
        }
        Ok(())
    }

    fn condition(&self, name: &str) -> Result<usize, Diagnostic> {
        let mut conditions = self.specification.conditions.iter();
        conditions.position(|known| known == name).ok_or_else(|| {
            let message = format!(
                "the start condition `{name:.80}` is not declared with `%s` or `%x`; to match `<`, write `\\<`"
            );
            self.source.about(name, message)
        })
    }

    fn rule(&mut self, text: &str, limits: Limits) -> Result<(), Diagnostic> {
        let source = self.source;
        let Some(line) = Line::split(text) else {
            let message = "expected a regex, a blank, and then a token's name in quotes or `;`; \
                comments need `%grmtools { allow_wholeline_comments }`";
            return Err(source.about(text, message));
        };
        source.check_decoded(text)?;
        let prefix = line.pattern.strip_prefix('<');
        let (mut conditions, written) = match prefix.and_then(|rest| rest.split_once('>')) {
            Some((names, rest)) => {
                let conditions = names.split(',').map(|name| self.condition(name.trim()));
                (conditions.collect::<Result<_, _>>()?, rest)
            }
            None => (self.inclusive.clone(), line.pattern),
        };
        conditions.sort_unstable();
        conditions.dedup();
        let change = match line
            .target
            .map(|target| (target, target.split_at_checked(1)))
        {
            None => None,
            Some((_, Some(("+", name)))) => Some(Change::Push(self.condition(name)?)),
            Some((_, Some(("-", name)))) => self.condition(name).map(|_| Some(Change::Pop))?,
            Some((name, _)) => Some(Change::Begin(self.condition(name)?)),
        };
        let read =
            regex::read(written, self.flags).map_err(|cause| source.about(written, cause))?;
        (self.warnings).extend(read.warning.map(|cause| source.about(written, cause)));
        self.size += read.pattern.0.size();
        if self.size > limits.nfa_states {
            let error = Error::too_large(None, limits.nfa_states, "NFA states");
            return Err(source.about(written, error.cause));
        }
        let outcome = (line.name).map_or(Outcome::Skip, |name| Outcome::Token(name.to_owned()));
        let rule = Rule {
            span: source.span_of(written),
            head: Some(read.pattern.0),
            regex: Some(read.regex),
            conditions,
            action: Action::new(change.into_iter().collect(), outcome),
            ..Rule::default()
        };
        self.specification.add(rule, source)
    }
}

/// In lrlex `<S>` empties the stack, and a pop of the last condition goes to `INITIAL`.
fn settle_stack(rules: &mut [Rule]) {
    let pushes = |rule: &Rule| matches!(rule.action.changes[..], [Change::Push(_)]);
    let has_pushes = rules.iter().any(pushes);
    let poppers = rules
        .iter()
        .filter(|rule| rule.action.changes == [Change::Pop]);
    let popped: std::collections::BTreeSet<_> =
        poppers.flat_map(|rule| rule.conditions.clone()).collect();
    for rule in rules {
        rule.action.changes = match rule.action.changes[..] {
            [Change::Pop] if !has_pushes => vec![Change::Begin(INITIAL)],
            [Change::Begin(next)] if has_pushes && popped.contains(&next) => {
                vec![Change::Begin(INITIAL), Change::Push(next)]
            }
            _ => continue,
        };
    }
}

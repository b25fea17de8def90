//! The rules and modes inside the call of `lexer!`.

use std::collections::BTreeSet;

use super::entries::{Entry, loses_context, of_byte};
use super::modes::Modes;
use super::text::{comment, raw_string};
use super::tokens::{Given, Tokens};
use super::{Difference, Names};
use parsewright_automata::{Change, Lexer, Outcome, Rule, implicit_unicode};

pub(super) struct Writer<'a> {
    lexer: &'a Lexer,
    entries: &'a [Entry<'a>],
    tokens: &'a Tokens,
    modes: Modes<'a>,
    mode_names: Vec<String>,
    pub needs_bytes: bool,
    /// For each variant, whether its text varies, and so is its value.
    pub holds_text: Vec<bool>,
    pub is_declared: Vec<bool>,
    pub body: String,
    /// The modes of the block that is being written.
    open: &'a [usize],
    pub differences: Vec<Difference>,
}

impl<'a> Writer<'a> {
    pub fn write(lexer: &'a Lexer, entries: &'a [Entry<'a>], tokens: &'a Tokens) -> Self {
        let mut writer = Self::new(lexer, entries, tokens);
        writer.rules();
        writer
    }

    fn new(lexer: &'a Lexer, entries: &'a [Entry<'a>], tokens: &'a Tokens) -> Self {
        let mut holds_text = vec![false; tokens.variants.len()];
        let mut first_texts = vec![None; tokens.variants.len()];
        for entry in entries {
            if let Given::Variant(variant) = entry.gives {
                let text = entry.literal.as_ref();
                holds_text[variant] |=
                    text.is_none() || text != *first_texts[variant].get_or_insert(text);
            }
        }
        let mut names = Names::new();
        let conditions = lexer.conditions().iter().skip(1).map(String::as_str);
        Self {
            lexer,
            entries,
            tokens,
            modes: Modes { lexer, entries },
            mode_names: ["Main"]
                .into_iter()
                .chain(conditions)
                .map(|name| names.fresh(name, ""))
                .collect(),
            needs_bytes: entries.iter().any(|entry| !entry.is_valid(false)),
            is_declared: vec![false; holds_text.len()],
            holds_text,
            body: String::new(),
            open: &[0],
            differences: Vec::new(),
        }
    }

    fn rules(&mut self) {
        let mut by_rule = vec![Vec::new(); self.lexer.rules().len()];
        for entry in self.entries {
            by_rule[entry.rule.number() - 1].push(entry);
        }
        let mut rules: Vec<_> = self.lexer.rules().iter().zip(by_rule).collect();
        rules.sort_by_key(|(_, entries)| entries.iter().all(|entry| entry.lookahead.is_none()));
        for (rule, entries) in rules {
            match entries.first() {
                Some(first) => {
                    self.enter(&first.modes);
                    self.note_differences(rule, &entries);
                    if !is_fully_translated(rule.code()) {
                        self.comment(rule.code());
                    }
                    entries.into_iter().for_each(|entry| self.entry(entry));
                }
                None => self.leave_out(rule),
            }
        }
        self.enter(&[0]);
        // A mode must be declared even if none of its rules is left.
        let targets = self
            .entries
            .iter()
            .filter_map(|entry| match entry.change()? {
                Change::Begin(mode) | Change::Push(mode) => Some(mode),
                _ => None,
            });
        for mode in targets.collect::<BTreeSet<_>>() {
            if mode != 0
                && self
                    .entries
                    .iter()
                    .all(|entry| !entry.modes.contains(&mode))
            {
                self.body += &format!("        mode {} {{}}\n", self.mode_names[mode]);
            }
        }
    }

    /// Goes on in the block of `modes`. The entries of the main mode alone are in none.
    fn enter(&mut self, modes: &'a [usize]) {
        if self.open != modes && self.open != [0] {
            self.body += "        }\n";
        }
        if self.open != modes && modes != [0] {
            let names: Vec<_> = modes.iter().map(|&mode| &*self.mode_names[mode]).collect();
            self.body += &format!("        mode {} {{\n", names.join(", "));
        }
        self.open = modes;
    }

    fn indent(&self) -> usize {
        if self.open == [0] { 8 } else { 12 }
    }

    fn line(&mut self, text: &str) {
        self.body += &format!("{:1$}{text}\n", "", self.indent());
    }

    fn comment(&mut self, text: &str) {
        let indent = self.indent();
        comment(&mut self.body, indent, text);
    }

    fn differ(&mut self, rule: &Rule, sentence: &str) {
        self.comment(&format!("TODO: {sentence}: {}", rule.pattern()));
        self.differences.push((rule.span(), sentence.into()));
    }

    fn note_differences(&mut self, rule: &Rule, entries: &[&Entry<'_>]) {
        if loses_context(self.lexer, rule, self.tokens) {
            self.differ(rule, "a lookahead for this trailing context could take square time, so this matches whatever follows");
        } else if can_keep_nothing(rule) {
            self.differ(
                rule,
                "`lexer!` has no empty tokens, so this needs some text before its trailing context",
            );
        } else if entries.iter().any(|entry| entry.is_contested) {
            self.differ(rule, "trailing context counts for the longest match and a lookahead does not, so another match may win in its place");
        }
        let changes = &rule.action().changes;
        if changes.len() > 1
            && !changes
                .iter()
                .all(|change| matches!(change, Change::Begin(_)))
        {
            self.differ(rule, "only the last change of start condition is made");
        }
    }

    fn leave_out(&mut self, rule: &Rule) {
        let outcome = &rule.action().outcome;
        let is_quiet = match outcome {
            Outcome::Token(name) => self.tokens.of_kind[name] == Given::End,
            _ => matches!(outcome, Outcome::Skip | Outcome::End),
        };
        let is_replaced = *outcome == Outcome::Error
            && (rule.conditions().iter()).all(|&mode| self.modes.is_always_pushed(mode));
        match rule.regex() {
            None if is_quiet || is_replaced => {
                self.comment(&format!("Not needed: {}", rule.pattern()))
            }
            None => self.differ(
                rule,
                "`lexer!` has no rules for the end of the input, so this is left out",
            ),
            Some(_) if rule.gives_back() => {
                self.differ(rule, "`lexer!` cannot give text back, so this is left out")
            }
            Some(_) if can_keep_nothing(rule) => {
                self.differ(rule, "`lexer!` has no empty tokens, so this is left out")
            }
            Some(_) if loses_context(self.lexer, rule, self.tokens) => self.differ(
                rule,
                "a lookahead for this trailing context could take square time, so this is left out",
            ),
            Some(_) if self.is_live(rule) => {
                self.comment(&format!("Never matches: {}", rule.pattern()))
            }
            Some(_) => self.differ(
                rule,
                "no translated rule enters its start condition, so this is left out",
            ),
        }
        self.comment(rule.code());
    }

    fn is_live(&self, rule: &Rule) -> bool {
        let mut modes = self.entries.iter().flat_map(|entry| &entry.modes);
        modes.any(|mode| rule.conditions().contains(mode))
    }

    fn transition(&mut self, entry: &Entry<'_>) -> Option<String> {
        let modes = self.modes;
        let (verb, mode) = match entry.change()? {
            Change::Begin(_) if modes.must_close(entry.modes[0]) => return Some("pop".into()),
            Change::Begin(mode) if !modes.must_close(mode) => ("switch", mode),
            Change::Push(mode) if modes.way_back(mode).is_some() => ("switch", mode),
            Change::Begin(mode) | Change::Push(mode) => {
                if !modes.fails_at_end(mode) {
                    let sentence =
                        "lex lets the input end before the pop of this push, and `lexer!` does not";
                    self.differ(entry.rule, sentence);
                }
                ("push", mode)
            }
            Change::Pop => match modes.way_back(entry.modes[0]) {
                Some(mode) => ("switch", mode),
                None => return Some("pop".into()),
            },
            _ => {
                let sources: BTreeSet<_> = entry
                    .modes
                    .iter()
                    .flat_map(|&mode| modes.sources(mode))
                    .collect();
                let mode = sources.first().copied().unwrap_or(0);
                if sources.len() != 1 {
                    let name = &self.mode_names[mode];
                    self.differ(
                        entry.rule,
                        &format!("the condition before is not kept, so this goes to {name}"),
                    );
                }
                ("switch", mode)
            }
        };
        Some(format!("{verb} = {}", self.mode_names[mode]))
    }

    fn entry(&mut self, entry: &'a Entry<'a>) {
        self.enter(&entry.modes);
        let mut settings = Vec::from_iter(self.transition(entry));
        let regex = entry.whole_regex();
        let pattern = match &entry.literal {
            Some(text) if entry.is_caseless() => format!("caseless({text:?})"),
            Some(text) => format!("{text:?}"),
            // Without the flag, `lexer!` would warn that this may have been meant as bytes.
            None if self.needs_bytes && implicit_unicode(&regex).is_some() => {
                format!("regex({})", raw_string(&format!("(?u){regex}")))
            }
            None => format!("regex({})", raw_string(&regex)),
        };
        let line = match entry.gives {
            Given::Variant(index) => {
                let variant = &self.tokens.variants[index];
                let is_first = !std::mem::replace(&mut self.is_declared[index], true);
                let alias = variant
                    .alias
                    .as_ref()
                    .filter(|_| is_first && self.holds_text[index]);
                settings.extend(alias.map(|alias| format!("display = {alias:?}")));
                let payload = match (self.holds_text[index], self.needs_bytes) {
                    (false, _) => "",
                    (true, false) => "(&'src str)",
                    (true, true) => "(&'src [u8])",
                };
                format!("{}{payload} = {pattern},", variant.name)
            }
            Given::Nothing => format!("_ = {pattern},"),
            Given::Error => format!("_ = {pattern} => |_| Err(\"it is not allowed here\"),"),
            Given::End => format!("_ = {pattern} => |_, lexer| lexer.advance(usize::MAX),"),
            Given::FirstByte => format!("_ = {pattern} => {},", self.by_first_byte()),
        };
        if !settings.is_empty() {
            self.line(&format!("#[token({})]", settings.join(", ")));
        }
        self.line(&line);
    }

    /// A callback that picks the token of the text's first byte.
    fn by_first_byte(&self) -> String {
        let bytes = if self.needs_bytes {
            "text"
        } else {
            "text.as_bytes()"
        };
        let (mut code, margin) = (
            format!("|text, _| match {bytes}[0] {{\n"),
            " ".repeat(self.indent()),
        );
        for byte in 0..=u8::MAX {
            if let Given::Variant(index) = of_byte(self.lexer, byte, self.tokens) {
                let value = if self.holds_text[index] { "(text)" } else { "" };
                let (byte, name) = (byte.escape_ascii(), &self.tokens.variants[index].name);
                code += &format!("{margin}    b'{byte}' => Ok(Token::{name}{value}),\n");
            }
        }
        code + &format!("{margin}    _ => Err::<Token, _>(\"it is not allowed here\"),\n{margin}}}")
    }
}

/// Whether its trailing context can be the whole match.
fn can_keep_nothing(rule: &Rule) -> bool {
    rule.trailing_context().is_some() && rule.matches_empty()
}

/// Whether an action is empty, or only returns a name or a character.
fn is_fully_translated(code: &str) -> bool {
    let is_filler = |c: char| c.is_whitespace() || "{}();".contains(c);
    let code = code.trim_matches(is_filler);
    let returned = code
        .strip_prefix("return")
        .map(|rest| rest.trim_matches(is_filler));
    let is_word = |text: &str| text.chars().all(|c| c.is_alphanumeric() || c == '_');
    code.is_empty()
        || returned.is_some_and(|text| is_word(text) || text.len() == 3 && text.starts_with('\''))
}

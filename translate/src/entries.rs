//! From a lexer's rules to entries of `lexer!` that pick the same winner for every text.
//!
//! In lex the earlier rule wins a tie, while in `lexer!` a literal beats a regex. So a rule is
//! written as a literal only if it wins all its texts, and is left out where it wins none.
//! Trailing context becomes a lookahead, and such entries come first.

use std::collections::BTreeSet;

use super::nonempty::nonempty;
use super::tokens::{Given, Tokens};
use super::trailing_context::mark_contested;
use parsewright_automata::specification::{INITIAL, Machine, Specification, Written};
use parsewright_automata::{
    Action, Change, Dfa, Error, Lexer, Limits, Nfa, Notation, Options, Outcome, Pattern, Rule,
};

#[derive(Clone)]
pub(super) struct Entry<'a> {
    pub rule: &'a Rule,
    /// Its text, without the `^` and the trailing context of a lex rule.
    pub regex: String,
    /// Whether `^` is to be put before the regex.
    at_line_start: bool,
    /// The rule's trailing context, unless `lexer!` would refuse it.
    pub lookahead: Option<String>,
    /// Whether the lookahead may win or lose otherwise than the trailing context does.
    pub is_contested: bool,
    /// Its one text, if it can be written as that.
    pub literal: Option<String>,
    pub gives: Given,
    /// The start conditions where it can win.
    pub modes: Vec<usize>,
}

/// The entries, the stronger first, of the rules that can be translated.
pub(super) fn entries<'a>(lexer: &'a Lexer, tokens: &Tokens) -> Result<Vec<Entry<'a>>, Error> {
    let mut entries = Vec::new();
    for rule in lexer.rules().iter().filter(|rule| !rule.gives_back()) {
        let Some(entry) = whole(lexer, rule, tokens) else {
            continue;
        };
        match entry.gives {
            Given::FirstByte => entries.extend(by_character(lexer, entry, tokens)?),
            _ => entries.push(entry),
        }
    }
    if lexer.notation() == Notation::Plain {
        entries.sort_by_key(|entry| entry.literal.is_none());
    }
    entries.sort_by_key(|entry| entry.lookahead.is_none());
    // Only the conditions that some winning entry leads to become modes.
    let (mut pending, mut reached) = (vec![0], BTreeSet::from([0]));
    while let Some(mode) = pending.pop() {
        for index in winners(lexer, &mut entries, mode)? {
            entries[index].modes.push(mode);
            if let Some(Change::Begin(next) | Change::Push(next)) = entries[index].change() {
                pending.extend(reached.insert(next).then_some(next));
            }
        }
    }
    entries.retain(|entry| !entry.modes.is_empty());
    entries
        .iter_mut()
        .for_each(|entry| entry.modes.sort_unstable());
    mark_contested(&mut entries)?;
    Ok(entries)
}

impl Entry<'_> {
    /// An entry can change the mode once.
    pub fn change(&self) -> Option<Change> {
        self.rule.action().changes.last().copied()
    }

    /// The regex with its assertions.
    pub fn whole_regex(&self) -> String {
        let (anchor, regex) = (if self.at_line_start { "^" } else { "" }, &self.regex);
        let lookahead = self
            .lookahead
            .as_ref()
            .map_or(String::new(), |tail| format!("(?={tail})"));
        match self.has_context() && regex.contains('|') {
            true => format!("{anchor}({regex}){lookahead}"),
            false => format!("{anchor}{regex}{lookahead}"),
        }
    }

    fn has_context(&self) -> bool {
        self.at_line_start || self.lookahead.is_some()
    }

    /// Whether `lexer!` takes the whole regex, in a lexer of bytes or of `str`.
    pub fn is_valid(&self, bytes: bool) -> bool {
        read(Written::Regex(self.whole_regex()), bytes).is_ok()
    }

    pub fn is_caseless(&self) -> bool {
        let has_letter = |text: &String| text.contains(char::is_alphabetic);
        self.rule.is_caseless() && self.literal.as_ref().is_some_and(has_letter)
    }
}

fn whole<'a>(lexer: &Lexer, rule: &'a Rule, tokens: &Tokens) -> Option<Entry<'a>> {
    // Only a plain file's lookahead cannot be read there, and its rule matches no empty string.
    let regex = rule.regex()?;
    let regex = nonempty(&regex).unwrap_or(regex);
    // Lex folds only ASCII letters, and `caseless` all.
    let folds_alike =
        |text: &&str| !rule.is_caseless() || text.is_ascii() || lexer.notation() == Notation::Plain;
    let literal = rule
        .literal()
        .filter(|text| !text.is_empty())
        .filter(folds_alike);
    let mut entry = Entry {
        rule,
        regex,
        at_line_start: rule.at_line_start() && lexer.notation() != Notation::Plain,
        lookahead: rule.trailing_context(),
        is_contested: false,
        literal: None,
        gives: match &rule.action().outcome {
            Outcome::Token(name) => tokens.of_kind[name],
            Outcome::Character(byte) => of_byte(lexer, *byte, tokens),
            Outcome::FirstByte => Given::FirstByte,
            Outcome::Error => Given::Error,
            Outcome::End => Given::End,
            _ => Given::Nothing,
        },
        modes: Vec::new(),
    };
    if entry.lookahead.is_some() && !entry.is_valid(true) {
        entry.lookahead = None;
    }
    entry.literal = literal.filter(|_| !entry.has_context()).map(String::from);
    entry.is_valid(true).then_some(entry)
}

/// Whether `rule` has trailing context that `lexer!` would refuse as a lookahead.
pub(super) fn loses_context(lexer: &Lexer, rule: &Rule, tokens: &Tokens) -> bool {
    rule.trailing_context().is_some()
        && whole(lexer, rule, tokens).is_some_and(|entry| entry.lookahead.is_none())
}

/// The token of a character.
pub(super) fn of_byte(lexer: &Lexer, byte: u8, tokens: &Tokens) -> Given {
    let kind = lexer.character_kind(byte).map(|kind| &lexer.kinds()[kind]);
    kind.map_or(Given::Error, |kind| tokens.of_kind[&kind.name])
}

/// Splits a rule that ends in `return yytext[0]`: a literal for each of the grammar's characters,
/// and then the rest.
fn by_character<'a>(
    lexer: &Lexer,
    mut rest: Entry<'a>,
    tokens: &Tokens,
) -> Result<Vec<Entry<'a>>, Error> {
    let dfa = automaton(&[&rest.regex])?;
    let (mut entries, mut goes_on) = (Vec::new(), false);
    for byte in 0..=u8::MAX {
        let gives = of_byte(lexer, byte, tokens);
        let Some(state) = dfa
            .next(dfa.start(), byte)
            .filter(|_| gives != Given::Error)
        else {
            continue;
        };
        if !byte.is_ascii()
            || rest.rule.is_caseless()
            || (0..=u8::MAX).any(|next| dfa.next(state, next).is_some())
        {
            goes_on = true;
            continue;
        }
        entries.push(Entry {
            regex: match byte.is_ascii_graphic() {
                true => regex_syntax::escape(&char::from(byte).to_string()),
                false => format!("\\x{byte:02X}"),
            },
            literal: (!rest.has_context()).then(|| char::from(byte).into()),
            gives,
            ..rest.clone()
        });
    }
    if !goes_on {
        rest.gives = Given::Error;
    }
    entries.push(rest);
    Ok(entries)
}

/// The entries that win some text in `mode`. A literal that loses another becomes a regex.
fn winners(lexer: &Lexer, entries: &mut [Entry<'_>], mode: usize) -> Result<Vec<usize>, Error> {
    let applies = |&index: &usize| entries[index].rule.conditions().contains(&mode);
    let members: Vec<_> = (0..entries.len()).filter(applies).collect();
    let is_plain = lexer.notation() == Notation::Plain;
    let mut specification = Specification::new();
    for entry in members.iter().map(|&index| &entries[index]) {
        // Only in a plain file has a literal the priority that it has in `lexer!`.
        let written = match entry.literal.clone().filter(|_| is_plain) {
            Some(text) if entry.is_caseless() => Written::Caseless(text),
            Some(text) => Written::Literal(text.into()),
            None => Written::Regex(entry.whole_regex()),
        };
        specification.push(read(written, true)?);
    }
    let machine = Machine::new(&specification, Limits::new())?;
    let losers: BTreeSet<_> = machine.shadowed().iter().map(|loser| loser.0).collect();
    let mut winners = Vec::new();
    for (rule, &index) in members.iter().enumerate() {
        if !losers.contains(&rule) {
            let is_caseless = entries[index].is_caseless();
            (entries[index].literal)
                .take_if(|text| !is_plain && !always_wins(&machine, rule, text, is_caseless));
            winners.push(index);
        }
    }
    Ok(winners)
}

/// Whether `rule` wins `text` wherever that stands, and if it `is_caseless`, in each letter case.
fn always_wins(machine: &Machine, rule: usize, text: &str, is_caseless: bool) -> bool {
    let mut states = BTreeSet::from([machine.start_of(INITIAL), machine.line_start_of(INITIAL)]);
    for byte in text.bytes() {
        let cases = match is_caseless {
            true => [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()],
            false => [byte; 2],
        };
        let next = |state| cases.map(|byte| machine.dfa.next(state, byte));
        let mut pending: Vec<_> = std::mem::take(&mut states)
            .into_iter()
            .flat_map(next)
            .flatten()
            .collect();
        while let Some(state) = pending.pop() {
            match machine.dfa.question(state) {
                Some((_, answers)) => pending.extend(answers),
                None => states.extend([state]),
            }
        }
    }
    states
        .into_iter()
        .all(|state| machine.winner(state) == Some(rule))
}

fn read(written: Written, bytes: bool) -> Result<Rule, Error> {
    Rule::new(
        written,
        Options::new().bytes(bytes),
        vec![INITIAL],
        Action::default(),
    )
}

/// The DFA of regexes that have no assertions.
pub(super) fn automaton(regexes: &[&str]) -> Result<Dfa, Error> {
    let pattern = |regex: &&str| Pattern::regex(regex, Options::new().bytes(true));
    let patterns: Vec<_> = regexes.iter().map(pattern).collect::<Result<_, _>>()?;
    Dfa::new(&Nfa::new(&patterns)?)
}

//! From a lexer's rules to entries of `lexer!` that pick the same winner for every text.
//!
//! In lex the earlier rule wins a tie, while in `lexer!` a literal beats a regex. So a rule is
//! written as a literal only if it wins all its texts, and is left out where it wins none.

use std::collections::BTreeSet;

use super::nonempty::nonempty;
use super::tokens::{Given, Tokens};
use parsewright_automata::{
    Change, Dfa, Error, Lexer, Nfa, Notation, Options, Outcome, Pattern, Rule, StateId,
};

pub(super) struct Entry<'a> {
    pub rule: &'a Rule,
    pub regex: String,
    /// Its one text, if it can be written as that.
    pub literal: Option<String>,
    pub gives: Given,
    /// The start conditions where it can win.
    pub modes: Vec<usize>,
    pattern: Pattern,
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
    Ok(entries)
}

impl Entry<'_> {
    /// An entry can change the mode once.
    pub fn change(&self) -> Option<Change> {
        self.rule.action().changes.last().copied()
    }

    pub fn is_caseless(&self) -> bool {
        let has_letter = |text: &String| text.contains(char::is_alphabetic);
        self.rule.is_caseless() && self.literal.as_ref().is_some_and(has_letter)
    }
}

fn whole<'a>(lexer: &Lexer, rule: &'a Rule, tokens: &Tokens) -> Option<Entry<'a>> {
    let regex = nonempty(&rule.regex()?)?;
    // Lex folds only ASCII letters, and `caseless` all.
    let folds_alike =
        |text: &&str| !rule.is_caseless() || text.is_ascii() || lexer.notation() == Notation::Plain;
    let literal = rule
        .literal()
        .filter(|text| !text.is_empty())
        .filter(folds_alike);
    Some(Entry {
        rule,
        pattern: match literal {
            Some(text) if rule.is_caseless() => Pattern::caseless(text),
            _ => Pattern::regex(&regex, Options::new().bytes(true)).ok()?,
        },
        regex,
        literal: literal.map(String::from),
        gives: match &rule.action().outcome {
            Outcome::Token(name) => tokens.of_kind[name],
            Outcome::Character(byte) => of_byte(lexer, *byte, tokens),
            Outcome::FirstByte => Given::FirstByte,
            Outcome::Error => Given::Error,
            Outcome::End => Given::End,
            _ => Given::Nothing,
        },
        modes: Vec::new(),
    })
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
    let dfa = automaton(vec![rest.pattern.clone()])?;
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
            rule: rest.rule,
            regex: format!("\\x{byte:02X}"),
            literal: Some(char::from(byte).into()),
            gives,
            modes: Vec::new(),
            pattern: Pattern::literal(&[byte]),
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
    let dfa = automaton(
        members
            .iter()
            .map(|&index| entries[index].pattern.clone())
            .collect(),
    )?;
    let losers: BTreeSet<_> = dfa.shadowed().iter().map(|loser| loser.pattern).collect();
    let mut winners = Vec::new();
    for (pattern, &index) in members.iter().enumerate() {
        if !losers.contains(&pattern) {
            let entry = &mut entries[index];
            let may_lose = entry.is_caseless() && lexer.notation() != Notation::Plain;
            entry
                .literal
                .take_if(|text| may_lose && !wins_every_case(&dfa, pattern, text));
            winners.push(index);
        }
    }
    Ok(winners)
}

fn wins_every_case(dfa: &Dfa, pattern: usize, text: &str) -> bool {
    let step = |states: BTreeSet<StateId>, byte: u8| {
        let cases = [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()];
        let next = |state| cases.map(|byte| dfa.next(state, byte));
        states.into_iter().flat_map(next).flatten().collect()
    };
    let ends = text.bytes().fold([dfa.start()].into(), step);
    ends.into_iter()
        .all(|state| dfa.accept(state) == Some(pattern))
}

fn automaton(patterns: Vec<Pattern>) -> Result<Dfa, Error> {
    Dfa::new(&Nfa::new(&patterns)?)
}

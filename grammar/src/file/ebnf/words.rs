//! Making each word, class and bracket of a rule one token, by what the whole file shows.

use std::borrow::Cow;
use std::collections::HashSet;

use super::style::Style;
use crate::file::bnf::empty::is_spelled_alone;
use crate::file::bnf::notation::evident_letters;
use crate::file::bnf::parser::Model;
use crate::file::bnf::scanner::JOINERS;
use crate::file::bnf::split::{Splitter, parts, pieces};
use crate::file::bnf::token::{Gap, Kind, Token, spell, touch};

/// The most words in one of ISO's names, and the most tokens in a class.
const MAX_TOKENS: usize = 32;

type Names<'a> = HashSet<Cow<'a, str>>;

pub(super) fn cut<'a>(text: &'a str, model: &mut Model<'a>, style: &Style) {
    let declared = model.declared_terminals.iter().map(|token| token.key());
    let known: Names<'a> = model.nonterminals.iter().cloned().chain(declared).collect();
    let has_classes = has_classes(model, &known);
    for rule in &mut model.alternatives {
        let (mut rest, mut joined) = (&rule.right[..], Vec::new());
        while let Some(&first) = rest.first() {
            let name = || Some((Kind::Word, name_length(text, rest, &known, style)?));
            let class = || Some((Kind::Class, class_length(rest, &known, has_classes)?));
            let (kind, length) = name().or_else(class).unwrap_or((first.kind, 1));
            let token = match length {
                1 => first,
                _ => first.through(rest[length - 1], kind, text),
            };
            if kind == Kind::Class && length > 1 && rest[1..length].iter().any(may_be_name) {
                model.warnings.push(token.remark(
                    "is read as a class of characters; write `?` after a symbol that is optional",
                ));
            }
            joined.push(token);
            rest = &rest[length..];
        }
        rule.right = joined;
    }
    let letters = evident_letters(model).filter(|_| !style.strict && !style.commas);
    let splitter = Splitter::new(model);
    let cut = |&word: &Token<'a>| -> Vec<Token<'a>> {
        let is_joined =
            word.kind == Kind::Word && word.text.contains(JOINERS) && !known.contains(&word.key());
        let is_nonterminal = |part: Token<'_>| model.nonterminals.contains(&part.key());
        let names = || parts(word).filter(|part| !part.text.starts_with(JOINERS));
        match word.kind {
            Kind::Word if letters.is_some() && !is_spelled_alone(word.text) => {
                pieces(word, |rest| splitter.letter_length(rest)).collect()
            }
            // `E-T` and `letter-vowel` are three tokens, and `string-literal` is one.
            _ if is_joined
                && (names().all(is_nonterminal)
                    || names().any(|part| part.text.len() == 1 && is_nonterminal(part))) =>
            {
                parts(word).collect()
            }
            _ => vec![word],
        }
    };
    let retag = |token: Token<'a>| match token.kind == Kind::Word && token.text.starts_with(JOINERS)
    {
        true => Token {
            kind: Kind::Mark,
            ..token
        },
        false => token,
    };
    let rights = model
        .alternatives
        .iter()
        .map(|rule| rule.right.iter().flat_map(cut).map(retag).collect());
    let rights: Vec<Vec<_>> = rights.collect();
    for (rule, right) in model.alternatives.iter_mut().zip(rights) {
        rule.right = right;
    }
    model.warnings.extend(letters.map(|word| {
        let text = word.text;
        word.remark(&format!(
            "is read as a symbol for each letter, and so are the other words; put spaces between \
             symbols to settle it, or declare `%token {text}`"
        ))
    }));
}

/// `sign` and `ID` may be, and `eE` and `b1` are rather characters.
fn may_be_name(word: &Token<'_>) -> bool {
    let mut letters: Vec<_> = word
        .text
        .to_lowercase()
        .chars()
        .filter(|letter| letter.is_alphabetic())
        .collect();
    letters.dedup();
    letters.len() > 1
}

/// The number of words in the name that `tokens` begin with, as in ISO's `syntax rule, {syntax rule}`.
fn name_length<'a>(
    text: &'a str,
    tokens: &[Token<'a>],
    known: &Names<'a>,
    style: &Style,
) -> Option<usize> {
    let first = tokens
        .first()
        .filter(|first| style.equals && first.kind == Kind::Word)?;
    let follows = |pair: &&[Token<'_>]| {
        pair[1].kind == Kind::Word && text[pair[0].end..pair[1].start].trim().is_empty()
    };
    let words = &tokens[..1 + tokens
        .windows(2)
        .take(MAX_TOKENS)
        .take_while(follows)
        .count()];
    let is_known =
        |&length: &usize| known.contains(&first.through(words[length - 1], Kind::Word, text).key());
    // Where commas join the items, words that are nothing else are the name of a terminal.
    let is_terminal = style.commas && !words.iter().any(|word| known.contains(&word.key()));
    (2..=words.len())
        .rfind(is_known)
        .or(is_terminal.then_some(words.len()))
}

/// The number of tokens in a bracket such as `[eE]` or `[+-]`, which could be a class or an option.
fn tight_bracket(tokens: &[Token<'_>], known: &Names<'_>) -> Option<usize> {
    tokens.first().filter(|open| open.text == "[")?;
    let close = tokens
        .iter()
        .take(MAX_TOKENS)
        .position(|token| token.text == "]")?;
    let is_member = |token: &Token<'_>| {
        matches!(token.kind, Kind::Word | Kind::Mark)
            && !known.contains(&token.key())
            && token.text != "["
    };
    (close > 1 && touch(&tokens[..=close]) && tokens[1..close].iter().all(is_member))
        .then_some(close + 1)
}

/// Whether the file is in the W3C's style, which has classes, and neither `{ }` nor `[ ]` as operators.
fn has_classes(model: &Model<'_>, known: &Names<'_>) -> bool {
    let rights = || model.alternatives.iter().map(|rule| &rule.right[..]);
    let has_operator = |mut right: &[Token<'_>]| {
        while let Some(first) = right.first() {
            match tight_bracket(right, known) {
                None if first.is_any("[{") => return true,
                length => right = &right[length.unwrap_or(1)..],
            }
        }
        false
    };
    rights().flatten().any(|token| token.kind == Kind::Class) && !rights().any(has_operator)
}

fn class_length(tokens: &[Token<'_>], known: &Names<'_>, has_classes: bool) -> Option<usize> {
    let length = tight_bracket(tokens, known)?;
    let members = &tokens[1..length - 1];
    // No dialect has a use for these as options.
    let is_customary = ["+-", "-+", "eE", "Ee", "xX", "Xx"].contains(&&*spell(members));
    let is_repeated =
        (tokens.get(length)).is_some_and(|next| next.gap == Gap::None && next.is_any("*+?"));
    let is_binary = members[0].text == "01" && is_repeated;
    // A class of one character would serve no purpose, and the option `[-]` does.
    let is_several = spell(members).chars().count() > 1;
    (has_classes && (is_several || is_repeated) || is_customary || is_binary).then_some(length)
}

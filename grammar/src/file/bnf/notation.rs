//! Telling whether a file's symbols are words or letters.

use super::empty;
use super::parser::Model;
use super::split::{Splitter, parts, pieces};
use super::token::{Gap, Kind, Token};
use crate::file::typography::is_prime;
use crate::file::{Diagnostic, Notation};

/// Words that textbooks use as one terminal even among letters.
const CUSTOMARY: [&str; 10] = [
    "id", "num", "int", "if", "then", "else", "and", "or", "not", "number",
];

/// A word of a right side that would be several symbols in compact notation.
struct LongWord<'a> {
    token: Token<'a>,
    /// Whether some letter of it is a nonterminal.
    has_nonterminal: bool,
    /// Whether, besides, all its capitals are.
    looks_compact: bool,
}

/// The likelier notation, with a warning if the other is plausible and gives another grammar.
pub(super) fn guess(model: &Model<'_>) -> (Notation, Option<Diagnostic>) {
    let bare = || {
        model
            .nonterminals
            .iter()
            .filter(|name| !name.starts_with('<'))
    };
    if bare().next().is_none() || !bare().all(|name| is_one_letter(name)) {
        return (Notation::Bnf, None);
    }
    let words = long_words(model);
    let pairs = || {
        model
            .alternatives
            .iter()
            .filter(|alternative| !empty::is_command(&alternative.right))
            .flat_map(|alternative| alternative.right.windows(2))
    };
    let plain = |pair: &&[Token<'_>]| pair.iter().all(|token| token.kind != Kind::Directive);
    let spaced = pairs().filter(plain).any(|pair| pair[1].gap != Gap::None);
    let evident = words.iter().find(|word| word.looks_compact);
    let customary = words
        .iter()
        .find(|word| CUSTOMARY.contains(&&*word.token.name()));
    let (compact, doubtful) = match (evident, words.first()) {
        (Some(word), _) if spaced => (
            words
                .iter()
                .all(|word| word.looks_compact || word.token.name().len() <= 2),
            Some(word),
        ),
        (Some(_), _) => (true, customary),
        (None, _) if spaced => (false, None),
        (None, None) => (
            pairs().any(|pair| pair.iter().any(|token| token.kind == Kind::Word)),
            None,
        ),
        (None, Some(first)) => {
            let tight = model.alternatives[0].opener.gap == Gap::None;
            let likely = words
                .iter()
                .any(|word| word.has_nonterminal && word.token.name().len() <= 3);
            (
                customary.is_none() && (tight || likely),
                customary.or(Some(first)),
            )
        }
    };
    let notation = if compact {
        Notation::Compact
    } else {
        Notation::Bnf
    };
    (notation, doubtful.map(|word| warning(word.token, compact)))
}

/// The word that shows the symbols to be letters, as `aSb` does, if one does.
pub(in crate::file) fn evident_letters<'a>(model: &Model<'a>) -> Option<Token<'a>> {
    let words = (guess(model).0 == Notation::Compact).then(|| long_words(model))?;
    Some(words.iter().find(|word| word.looks_compact)?.token)
}

fn warning(word: Token<'_>, compact: bool) -> Diagnostic {
    let text = word.text;
    let reading = if compact {
        format!("as a symbol for each letter (`%token {text}` would keep it whole)")
    } else {
        "as one symbol".to_owned()
    };
    word.error(format!(
        "the file can be read two ways, and `{text}` is taken {reading}; settle it with \
         `--notation bnf` for words or `--notation compact` for letters, or with a line \
         `%notation bnf` or `%notation compact`"
    ))
}

/// Such as `S`, `E'` or `A1`.
fn is_one_letter(name: &str) -> bool {
    name.chars()
        .skip(1)
        .all(|after| after.is_numeric() || is_prime(after) || after == '_')
}

fn long_words<'a>(model: &Model<'a>) -> Vec<LongWord<'a>> {
    let splitter = Splitter::new(model);
    let mut words = Vec::new();
    for alternative in &model.alternatives {
        let written = Some(alternative.symbols()).filter(|right| !empty::is_command(right));
        let long = (written.into_iter().flatten())
            .filter(|token| token.kind == Kind::Word && !empty::is_spelled_alone(token.text));
        for token in long.flat_map(|&word| parts(word)) {
            let letters: Vec<_> = pieces(token, |rest| splitter.letter_length(rest)).collect();
            let is_nonterminal = |letter: &Token<'_>| model.nonterminals.contains(&letter.key());
            let is_capital = |letter: &&Token<'_>| letter.text.starts_with(char::is_uppercase);
            let has_nonterminal = letters.iter().any(is_nonterminal);
            let capitals_known = letters
                .iter()
                .filter(is_capital)
                .all(|letter| splitter.knows(letter.text));
            if letters.len() > 1 {
                words.push(LongWord {
                    token,
                    has_nonterminal,
                    looks_compact: capitals_known
                        && letters.iter().filter(is_capital).any(is_nonterminal),
                });
            }
        }
    }
    words
}

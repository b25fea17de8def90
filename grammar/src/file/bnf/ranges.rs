//! Alternatives that are left out, as in `digit → 0 | 1 | … | 9`.

use super::parser::{Alternative, Model};
use super::token::{Kind, Token, inside, spell};

/// Each character stands between quotes, so that its bare and its quoted spelling are both slices.
const ALPHABETS: [&str; 5] = [
    "'0'1'2'3'4'5'6'7'8'9'",
    "'a'b'c'd'e'f'g'h'i'j'k'l'm'n'o'p'q'r's't'u'v'w'x'y'z'",
    "'A'B'C'D'E'F'G'H'I'J'K'L'M'N'O'P'Q'R'S'T'U'V'W'X'Y'Z'",
    "'а'б'в'г'д'е'ё'ж'з'и'й'к'л'м'н'о'п'р'с'т'у'ф'х'ц'ч'ш'щ'ъ'ы'ь'э'ю'я'",
    "'А'Б'В'Г'Д'Е'Ё'Ж'З'И'Й'К'Л'М'Н'О'П'Р'С'Т'У'Ф'Х'Ц'Ч'Ш'Щ'Ъ'Ы'Ь'Э'Ю'Я'",
];

pub(in crate::file) fn is_ellipsis(tokens: &[Token<'_>]) -> bool {
    let is_dots = |token: &Token<'_>| {
        token.kind == Kind::Mark && token.name().chars().all(|dot| ".…⋯·".contains(dot))
    };
    tokens.iter().all(is_dots) && spell(tokens).len() > 1 && spell(tokens) != "·"
}

/// The character of a terminal that has just one.
pub(in crate::file) fn character(token: Token<'_>) -> Option<char> {
    let text = match token.kind {
        Kind::Quoted => token.content(),
        _ => token.name().into_owned(),
    };
    text.parse().ok()
}

/// The characters after `first` and before `last`, each in quotes, if both are of one alphabet.
pub(in crate::file) fn between(first: char, last: char) -> Option<Vec<&'static str>> {
    let alphabet = ALPHABETS.iter().find(|alphabet| alphabet.contains(first))?;
    let (start, end) = (alphabet.find(first)?, alphabet.find(last)?);
    let inner =
        (alphabet.char_indices()).filter(|&(at, letter)| start < at && at < end && letter != '\'');
    let quoted = inner.map(|(at, letter)| &alphabet[at - 1..=at + letter.len_utf8()]);
    (first != '\'' && start < end).then(|| quoted.collect())
}

/// Puts in the alternatives that each ellipsis stands for.
pub(super) fn expand(model: &mut Model<'_>) {
    let written = std::mem::take(&mut model.alternatives);
    for (at, alternative) in written.iter().enumerate() {
        let neighbour = |at: usize| match written.get(at) {
            Some(Alternative { head, right, .. }) if head.start == alternative.head.start => {
                character(*right.first().filter(|_| right.len() == 1)?)
            }
            _ => None,
        };
        let dots = &alternative.right;
        if !is_ellipsis(dots) {
            model.alternatives.push(alternative.clone());
            continue;
        }
        let ends = neighbour(at.wrapping_sub(1)).zip(neighbour(at + 1));
        let Some(letters) = ends.and_then(|(first, last)| between(first, last)) else {
            // Three dots are an operator of many languages.
            let is_in_series = neighbour(at.wrapping_sub(1)).is_some_and(char::is_alphanumeric);
            if is_in_series || !dots[0].text.is_ascii() {
                model.warnings.push(dots[0].error(
                    "these dots are read as a terminal; write out the alternatives that they stand for, or quote them",
                ));
            }
            model.alternatives.push(alternative.clone());
            continue;
        };
        let is_quoted = written[at + 1].right[0].kind == Kind::Quoted;
        for quoted in letters {
            let bare = inside(quoted);
            let (kind, text) = match is_quoted
                || bare.starts_with(char::is_uppercase)
                || model.nonterminals.contains(bare)
            {
                true => (Kind::Quoted, quoted),
                false => (Kind::Word, bare),
            };
            let end = dots[dots.len() - 1].end;
            let right = vec![Token {
                kind,
                text,
                end,
                ..dots[0]
            }];
            model.alternatives.push(Alternative {
                right,
                ..*alternative
            });
        }
    }
}

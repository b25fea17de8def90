//! Finding the name and the arrow that begin a rule.

use super::arrows::{Strength, arrow};
use super::headings;
use super::labels::is_label;
use super::token::{Kind, Token};

/// The most tokens in a heading that shares its line with a rule.
const MAX_HEADING_TOKENS: usize = 64;

/// The beginning of a rule, as offsets from its first token: `prefix name arrow body`.
#[derive(Clone, Copy)]
pub(super) struct Head {
    pub name: usize,
    pub arrow: usize,
    pub body: usize,
    pub strength: Strength,
}

/// The head of the rule that begins on the first line of `tokens`. Its arrow may be on the next.
pub(super) fn find(tokens: &[Token<'_>], weakest: Strength, is_ebnf: bool) -> Option<Head> {
    for (at, token) in tokens.iter().enumerate().take(MAX_HEADING_TOKENS) {
        if matches!(token.kind, Kind::Arrow | Kind::Bar | Kind::Directive)
            || at > 0 && token.begins_line()
        {
            break;
        }
        let found = token.is_name().then(|| arrow(&tokens[at + 1..])).flatten();
        let Some((strength, length)) = found.filter(|found| found.0 >= weakest) else {
            continue;
        };
        // ISO's names are several words.
        let is_word = |token: &&Token<'_>| token.kind == Kind::Word;
        let words = tokens[..=at].iter().rev().take_while(is_word).count();
        let first =
            (at + 1 - words..at).find(|&word| !tokens[word].text.starts_with(char::is_numeric));
        let name = first
            .filter(|_| is_ebnf && strength == Strength::Equals)
            .unwrap_or(at);
        let prefix = &tokens[..name];
        if is_label(prefix) || headings::introduces(prefix) && strength > Strength::Colon {
            return Some(Head {
                name,
                arrow: at + 1,
                body: at + 1 + length,
                strength,
            });
        }
    }
    None
}

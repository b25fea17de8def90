//! One macro, and the tokens that come of it.

use std::borrow::Cow;

use super::code::is_name;
use super::names;

/// A token, with the token of the action that it came from.
#[derive(Clone, Debug)]
pub(super) struct Word<'a> {
    pub text: Cow<'a, str>,
    pub origin: &'a str,
}

impl AsRef<str> for Word<'_> {
    fn as_ref(&self) -> &str {
        &self.text
    }
}

pub(super) struct Macro<'a> {
    pub parameters: Option<Vec<&'a str>>,
    pub body: Vec<&'a str>,
    /// Whether it is under no `#if` that fails.
    pub is_active: bool,
}

/// `tokens`, with no macro put in.
pub(super) fn words<'a>(tokens: &[&'a str]) -> Vec<Word<'a>> {
    let word = |&token: &&'a str| Word {
        text: token.into(),
        origin: token,
    };
    tokens.iter().map(word).collect()
}

pub(super) fn texts<'w>(words: &'w [Word]) -> Vec<&'w str> {
    words.iter().map(|word| &*word.text).collect()
}

impl<'a> Macro<'a> {
    /// Whether its body does something, and is not just a value.
    pub fn is_code(&self) -> bool {
        let acts = |token: &&str| {
            matches!(*token, ";" | "{" | "=") || names::fails(token) || names::prints(token)
        };
        let calls = |pair: &[&str]| is_name(pair[0]) && pair[1] == "(" || pair == ["+", "+"];
        self.body.iter().any(acts) || self.body.windows(2).any(calls)
    }

    pub fn substitute(
        &self,
        arguments: &[&[Word<'a>]],
        origin: &'a str,
        budget: &mut usize,
    ) -> Option<Vec<Word<'a>>> {
        let mut words: Vec<Word> = Vec::new();
        let parameters = self.parameters.as_deref().unwrap_or_default();
        let mut pastes = false;
        for &token in &self.body {
            if token == "##" {
                pastes = true;
                continue;
            }
            let own = [Word {
                text: token.into(),
                origin,
            }];
            let argument = parameters.iter().position(|&parameter| parameter == token);
            let mut added =
                argument.map_or(&own[..], |index| arguments.get(index).unwrap_or(&&[][..]));
            let size: usize = added.iter().map(|word| word.text.len()).sum();
            *budget = budget.checked_sub(1 + size + parameters.len())?;
            let is_pasted = std::mem::take(&mut pastes);
            if let (true, Some(left), [right, rest @ ..]) = (is_pasted, words.last_mut(), added) {
                left.text.to_mut().push_str(&right.text);
                added = rest;
            }
            words.extend_from_slice(added);
        }
        Some(words)
    }
}

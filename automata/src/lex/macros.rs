//! The macros and functions that a lex file defines, which can hide what an action does.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::code::{self, bracketed, is_name, split};
use super::effects::STEERING;

const DEEPEST_EXPANSION: usize = 32;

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

struct Macro<'a> {
    parameters: Option<Vec<&'a str>>,
    body: Vec<&'a str>,
}

#[derive(Default)]
pub(super) struct Helpers<'a> {
    macros: BTreeMap<&'a str, Macro<'a>>,
    pub functions: BTreeMap<&'a str, Vec<&'a str>>,
    /// For each helper that steers the scanner, however indirectly, one word by which it does.
    pub steering: BTreeMap<&'a str, &'static str>,
}

impl<'a> Helpers<'a> {
    pub fn new(code: &[&'a str]) -> Self {
        let mut helpers = Self::default();
        for code in code {
            let mut tokens = code::tokens(code);
            tokens.iter().for_each(|token| helpers.directive(token));
            tokens.retain(|token| !token.starts_with('#'));
            helpers.find_functions(&tokens);
        }
        helpers.trace_steering();
        helpers
    }

    /// The name as the file has it, if it is a macro's.
    pub fn macro_named(&self, name: &str) -> Option<&'a str> {
        self.macros.get_key_value(name).map(|(name, _)| *name)
    }

    fn directive(&mut self, token: &'a str) {
        let tokens = token
            .strip_prefix('#')
            .map(code::tokens)
            .unwrap_or_default();
        let ["define", name, ref rest @ ..] = tokens[..] else {
            return;
        };
        let touches = |next: &str| next.as_ptr() == name.as_bytes().as_ptr_range().end;
        let (parameters, body) = match rest {
            [open @ "(", ..] if touches(open) => {
                let (inside, body) = bracketed(rest);
                let name = |part: &[&'a str]| {
                    part.first()
                        .map(|&first| if first == "." { "__VA_ARGS__" } else { first })
                };
                (Some(split(inside, ",").filter_map(name).collect()), body)
            }
            _ => (None, rest),
        };
        // A file's own version of one of these is taken to mean the same.
        if !STEERING.contains(&name) && name != "yyerror" {
            self.macros.insert(
                name,
                Macro {
                    parameters,
                    body: body.to_vec(),
                },
            );
        }
    }

    fn find_functions(&mut self, mut tokens: &[&'a str]) {
        while let [name, rest @ ..] = tokens {
            tokens = rest;
            if is_name(name) && rest.first() == Some(&"(") {
                tokens = bracketed(rest).1;
                if tokens.first() == Some(&"{") {
                    let body;
                    (body, tokens) = bracketed(tokens);
                    self.functions.insert(name, body.to_vec());
                }
            }
        }
    }

    fn trace_steering(&mut self) {
        let mut users = BTreeMap::<&str, Vec<&'a str>>::new();
        let macros = self
            .macros
            .iter()
            .map(|(name, definition)| (name, &definition.body));
        for (name, body) in macros.chain(&self.functions) {
            for token in body.iter().filter(|token| is_name(token)) {
                users.entry(token).or_default().push(name);
            }
        }
        for word in STEERING.into_iter().chain(["return", "yyterminate"]) {
            // A function's `return` ends the function, not the action.
            let reaches = |user: &str| STEERING.contains(&word) || self.macros.contains_key(user);
            let mut pending = vec![word];
            while let Some(used) = pending.pop() {
                for &user in users.get(used).into_iter().flatten() {
                    if reaches(user) && !self.steering.contains_key(user) {
                        self.steering.insert(user, word);
                        pending.push(user);
                    }
                }
            }
        }
    }

    /// The tokens of `code` with macros put in, or `None` if that takes more than `budget` tokens.
    /// A macro without parameters that does not steer the scanner stays: it may name a token.
    pub fn expand(&self, code: &'a str, budget: &mut usize) -> Option<Vec<Word<'a>>> {
        let mut output = Vec::new();
        self.expand_into(&words(code), &mut Vec::new(), budget, &mut output)?;
        Some(output)
    }

    fn expand_into(
        &self,
        mut input: &[Word<'a>],
        active: &mut Vec<&'a str>,
        budget: &mut usize,
        output: &mut Vec<Word<'a>>,
    ) -> Option<()> {
        while let [word, rest @ ..] = input {
            input = rest;
            let found = self
                .macros
                .get_key_value(&*word.text)
                .filter(|(name, _)| !active.contains(name));
            let mut arguments = Vec::new();
            let (name, definition) = match found {
                Some((name, definition))
                    if definition.parameters.is_none() && self.steering.contains_key(name) =>
                {
                    (name, definition)
                }
                Some((name, definition))
                    if definition.parameters.is_some()
                        && rest.first().is_some_and(|next| next.text == "(") =>
                {
                    let inside;
                    (inside, input) = bracketed(rest);
                    arguments.extend(split(inside, ","));
                    (name, definition)
                }
                _ => {
                    output.push(word.clone());
                    continue;
                }
            };
            if active.len() == DEEPEST_EXPANSION {
                return None;
            }
            let body = definition.substitute(&arguments, word.origin, budget)?;
            active.push(name);
            self.expand_into(&body, active, budget, output)?;
            active.pop();
        }
        Some(())
    }
}

/// The tokens of `code`, with no macro put in.
pub(super) fn words(code: &str) -> Vec<Word<'_>> {
    let tokens = code::tokens(code).into_iter();
    tokens
        .map(|token| Word {
            text: token.into(),
            origin: token,
        })
        .collect()
}

impl<'a> Macro<'a> {
    fn substitute(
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
            if std::mem::take(&mut pastes)
                && let (Some(left), [right, rest @ ..]) = (words.last_mut(), added)
            {
                left.text.to_mut().push_str(&right.text);
                added = rest;
            }
            words.extend_from_slice(added);
        }
        Some(words)
    }
}

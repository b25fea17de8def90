//! The macros and functions that a lex file defines, which can hide what an action does.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use super::code::{self, bracketed, is_name, split};
use super::conditionals::{Conditionals, directive};
use super::macros::{Macro, Word, words};
use super::names;
use super::names::STEERING;

const MAX_EXPANSION_DEPTH: usize = 32;

/// How much text macros may add to all the code of a file.
const EXPANSION_BUDGET: usize = 2_000_000;

#[derive(Default)]
pub(super) struct Helpers<'a> {
    macros: BTreeMap<&'a str, Macro<'a>>,
    pub functions: BTreeMap<&'a str, Vec<&'a str>>,
    /// For each helper that steers the scanner, however indirectly, one word by which it does.
    pub steering: BTreeMap<&'a str, &'static str>,
    /// Each function with each name that it assigns to.
    pub assignments: BTreeSet<(&'a str, &'a str)>,
    /// The macros that return under one `#if` and not under another, where a header may decide.
    pub disputed: Vec<&'a str>,
    pub conditionals: Conditionals<'a>,
    budget: Cell<usize>,
}

impl<'a> Helpers<'a> {
    /// `code` is what comes before the actions, and `user_code` what follows them.
    pub fn new(code: &[&'a str], user_code: &'a str) -> Self {
        let mut helpers = Self::default();
        helpers.budget.set(EXPANSION_BUDGET);
        code.iter().for_each(|code| helpers.read(code));
        let is_own_header = |token: &str| matches!(directive(token)[..], ["include", name] if name.starts_with('"'));
        if !(code.iter().flat_map(|code| code::tokens(code))).any(is_own_header) {
            helpers.disputed.clear();
        }
        // What the last section defines is too late to change the actions' macros.
        let mut later = Self {
            conditionals: helpers.conditionals.clone(),
            ..Self::default()
        };
        later.read(user_code);
        later.macros.append(&mut helpers.macros);
        helpers.macros = later.macros;
        helpers.functions.append(&mut later.functions);
        for (&name, body) in &helpers.functions {
            let assigned = body.windows(2).filter(|pair| pair[1] == "=");
            (helpers.assignments).extend(assigned.map(|pair| (name, pair[0])));
        }
        helpers.trace_steering();
        helpers
    }

    /// Of several definitions of a name, the one that a compiler sees wins. One under an `#if` that
    /// fails serves where there is no other, since a header may make that `#if` hold.
    fn read(&mut self, code: &'a str) {
        let (mut possible, mut active) = (Vec::new(), Vec::new());
        for token in code::tokens(code) {
            self.conditionals.pass(token);
            if !self.conditionals.is_possible() {
                continue;
            } else if token.starts_with('#') {
                self.define(token);
                continue;
            }
            possible.push(token);
            active.extend(self.conditionals.is_active().then_some(token));
        }
        self.find_functions(&possible);
        self.find_functions(&active);
    }

    /// Makes `yyterminate()` stand for `code`, as `%option yyterminate` does.
    pub fn define_terminate(&mut self, code: &'a str) {
        let definition = Macro {
            parameters: Some(Vec::new()),
            body: code::tokens(code),
            is_active: true,
        };
        self.macros.insert("yyterminate", definition);
    }

    /// The one token that a macro stands for, as in `#define NUMBER 258`.
    pub fn constant(&self, name: &str) -> Option<&'a str> {
        match super::returned::core(&self.macros.get(name)?.body) {
            [value] => Some(value),
            _ => None,
        }
    }

    /// The name as the file has it, if it is a macro's.
    pub fn macro_named(&self, name: &str) -> Option<&'a str> {
        self.macros.get_key_value(name).map(|(name, _)| *name)
    }

    fn define(&mut self, token: &'a str) {
        let tokens = directive(token);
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
        if STEERING.contains(&name) || names::fails(name) {
            return;
        }
        let is_active = self.conditionals.is_active();
        if let Some(earlier) = self.macros.get(name) {
            let returns = |body: &[&str]| body.contains(&"return");
            if earlier.is_active != is_active && returns(&earlier.body) != returns(body) {
                self.disputed.push(name);
            }
            if !is_active {
                return;
            }
        }
        let definition = Macro {
            parameters,
            body: body.to_vec(),
            is_active,
        };
        self.macros.insert(name, definition);
    }

    fn find_functions(&mut self, mut tokens: &[&'a str]) {
        while let [name, rest @ ..] = tokens {
            tokens = rest;
            if is_name(name) && rest.first() == Some(&"(") {
                tokens = bracketed(rest).1;
                while let ["const" | "noexcept" | "override", after @ ..] = tokens {
                    tokens = after;
                }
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

    /// `tokens` with macros put in, or `None` once that has taken too much text in all.
    /// A macro that is a mere value stays: it may name a token.
    pub fn expand(&self, tokens: &[&'a str]) -> Option<Vec<Word<'a>>> {
        let (mut output, mut budget) = (Vec::new(), self.budget.get());
        let done = self.expand_into(&words(tokens), &mut Vec::new(), &mut budget, &mut output);
        self.budget.set(budget);
        done.map(|()| output)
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
            let is_called = rest.first().is_some_and(|next| next.text == "(");
            let mut arguments = Vec::new();
            let (name, definition) = match found {
                Some((name, definition))
                    if definition.parameters.is_none()
                        && (is_called
                            || definition.is_code()
                            || self.steering.contains_key(name)) =>
                {
                    (name, definition)
                }
                Some((name, definition)) if definition.parameters.is_some() && is_called => {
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
            if active.len() == MAX_EXPANSION_DEPTH {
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

//! Works out what an action returns.

use std::collections::{BTreeMap, BTreeSet};

use super::code::{bracketed, is_name, split};
use super::helpers::Helpers;
use super::macros::texts;
use super::returned;
use super::walk::{Effect, Walk};
use crate::Outcome;
use crate::notation::character_name;

/// What the file as a whole tells about the values that its actions return.
pub(super) struct Values<'a> {
    /// The likeliest token that each function returns, and whether it returns no other.
    results: BTreeMap<&'a str, (Outcome, bool)>,
    variables: BTreeSet<&'a str>,
}

/// The token of an action that makes its outcome a guess, and a warning.
pub(super) type Guess<'a> = (&'a str, String);

impl<'a> Values<'a> {
    /// `code` is all the code of the file, its actions included.
    pub fn new(helpers: &Helpers<'a>, code: impl Iterator<Item = &'a str>) -> Self {
        let results = (helpers.functions.iter())
            .filter_map(|(name, body)| Some((*name, returned::of_function(body)?)));
        let mut variables = BTreeSet::new();
        code.for_each(|code| add_variables(&super::code::tokens(code), &mut variables));
        Self {
            results: results.collect(),
            variables,
        }
    }

    /// The outcome of the action of the rule with this number.
    pub fn outcome(
        &self,
        walk: &Walk<'_, 'a>,
        helpers: &Helpers<'a>,
        number: usize,
    ) -> (Outcome, Option<Guess<'a>>) {
        let action = Returns::new(self, walk, helpers);
        let exits: Vec<_> = walk.calls().filter(|effect| is_exit(effect)).collect();
        let Some(last) = exits.last() else {
            return (Outcome::Skip, None);
        };
        // The path that takes no conditional exit.
        let usual = match last.conditional {
            true => Some(Outcome::Skip),
            false => action.certain(last),
        };
        if let Some(outcome) = &usual {
            if exits.iter().all(|exit| action.certain(exit) == usual) {
                return (outcome.clone(), None);
            }
        }
        let guess = returned::best(exits.iter().flat_map(|exit| action.guesses(exit)));
        let unknown = exits.iter().find(|exit| action.certain(exit).is_none());
        let outcome = match guess {
            _ if !last.conditional && usual.is_some() && usual != Some(Outcome::Error) => usual,
            Some(Outcome::End | Outcome::Skip | Outcome::Error) | None if unknown.is_some() => None,
            Some(Outcome::End | Outcome::Error) if last.conditional => Some(Outcome::Skip),
            guess => guess,
        };
        let outcome = outcome.unwrap_or_else(|| Outcome::Token(format!("rule_{number}")));
        let (exit, cause) = match unknown {
            Some(exit) => (exit, "what this returns is only known when the C code runs"),
            None => (&exits[0], "a conditional return cannot be followed"),
        };
        let reading = match &outcome {
            Outcome::Token(name) => format!("always gives `{name}`"),
            Outcome::Character(byte) => format!("always gives {}", character_name(*byte)),
            Outcome::FirstByte => "always gives its first character".to_owned(),
            Outcome::End => "always ends the scan".to_owned(),
            Outcome::Error => "is always an error".to_owned(),
            Outcome::Skip => "gives no token".to_owned(),
        };
        let warning = format!("{cause}; here the rule {reading}");
        (outcome, Some((exit.word.origin, warning)))
    }
}

fn is_exit(effect: &Effect) -> bool {
    match &*effect.word.text {
        "goto" => false,
        // A macro from a header, to judge by its name.
        name => effect.is_jump() || name.contains("RETURN") && returned::is_constant(name),
    }
}

/// The values within one action.
struct Returns<'r, 'a> {
    values: &'r Values<'a>,
    /// What the action stores in each variable.
    stores: BTreeMap<&'r str, Vec<&'r Effect<'r, 'a>>>,
    /// The names that the functions which it calls assign to.
    changed: BTreeSet<&'a str>,
}

impl<'r, 'a> Returns<'r, 'a> {
    fn new(values: &'r Values<'a>, walk: &'r Walk<'r, 'a>, helpers: &Helpers<'a>) -> Self {
        let mut stores = BTreeMap::<_, Vec<_>>::new();
        for effect in &walk.effects {
            if effect.is_store && effect.receiver.is_none() {
                stores.entry(&*effect.word.text).or_default().push(effect);
            }
        }
        let called: BTreeSet<_> = walk.calls().map(|call| &*call.word.text).collect();
        let is_changed = |name: &&&'a str| {
            let assigns = |function: &&str| helpers.assignments.contains(&(*function, **name));
            called.iter().any(assigns)
        };
        let globals = stores.keys().filter_map(|name| values.variables.get(*name));
        Self {
            changed: globals.filter(is_changed).copied().collect(),
            values,
            stores,
        }
    }

    fn certain(&self, exit: &Effect) -> Option<Outcome> {
        match &*exit.word.text {
            "return" => {}
            "yyterminate" => return Some(Outcome::End),
            "break" | "continue" => return Some(Outcome::Skip),
            _ => return None,
        }
        let expression = texts(exit.operand);
        match self.stored(&expression) {
            // `c = yytext[0]; return c;`
            [store] if !store.conditional && !self.changed.contains(&*store.word.text) => {
                self.constant(&texts(store.operand))
            }
            _ => self.constant(&expression),
        }
    }

    /// The stores to the variable that `expression` is.
    fn stored(&self, expression: &[&str]) -> &[&'r Effect<'r, 'a>] {
        match returned::core(expression) {
            [name] if !expression.contains(&"=") => self.stores.get(*name).map_or(&[], |all| all),
            _ => &[],
        }
    }

    fn constant(&self, expression: &[&str]) -> Option<Outcome> {
        let is_scoped = returned::is_scoped(expression);
        match returned::core(expression) {
            [name] if !is_scoped && self.is_variable(name) => None,
            [function, "(", .., ")"] if !is_scoped => match self.values.results.get(function) {
                Some((outcome, true)) => Some(outcome.clone()),
                _ => returned::certain(expression),
            },
            _ => returned::certain(expression),
        }
    }

    fn is_variable(&self, name: &str) -> bool {
        self.values.variables.contains(name) || self.stores.contains_key(name)
    }

    fn guesses(&self, exit: &Effect) -> Vec<Outcome> {
        if let Some(outcome) = self.certain(exit) {
            return vec![outcome];
        }
        let mut expression = texts(exit.operand);
        if exit.word.text != "return" {
            expression = [&[&*exit.word.text, "("], &expression[..], &[")"]].concat();
        }
        // The last few stores are enough for a guess, and keep the time linear.
        let stores = self.stored(&expression).iter().rev().take(8).rev();
        let values = stores.map(|store| texts(store.operand));
        let mut guesses: Vec<_> = (values.chain([expression.clone()]))
            .flat_map(|value| self.mentioned(&value))
            .collect();
        guesses.retain(|guess| !matches!(guess, Outcome::Token(name) if self.is_variable(name)));
        guesses
    }

    fn mentioned(&self, expression: &[&str]) -> Vec<Outcome> {
        let mut guesses = returned::likely(expression);
        guesses.extend(self.constant(expression));
        if let ([], [function, "(", ..]) = (&guesses[..], returned::core(expression)) {
            let result = self.values.results.get(function).map(|found| &found.0);
            let made = function.strip_prefix("make_").filter(|name| is_name(name));
            let made = made.map(|name| Outcome::Token(name.to_owned()));
            guesses.extend(result.cloned().or(made));
        }
        guesses
    }
}

/// Adds the integers that `tokens` declare outside all brackets, and whatever a statement assigns to.
fn add_variables<'a>(tokens: &[&'a str], variables: &mut BTreeSet<&'a str>) {
    const TYPES: [&str; 8] = [
        "int",
        "char",
        "short",
        "long",
        "unsigned",
        "yytoken_kind_t",
        "yytokentype",
        "token_type",
    ];
    for statement in split(tokens, ";") {
        // A function's body ends with no `;`, so the next declaration follows it.
        let start = statement.iter().rposition(|&token| token == "}");
        let statement = &statement[start.map_or(0, |brace| brace + 1)..];
        let head = statement
            .split(|&token| token == "=" || token == "(")
            .next();
        let has = |words: &[&str]| {
            head.into_iter()
                .flatten()
                .any(|token| words.contains(token))
        };
        if has(&TYPES) && !has(&["const", "constexpr", "typedef"]) {
            let names = split(statement, ",").filter_map(|part| split(part, "=").next()?.last());
            variables.extend(names.filter(|name| is_name(name)));
        }
    }
    let mut rest = tokens;
    while let [before, after @ ..] = rest {
        rest = after;
        match (*before, after) {
            ("enum", _) => {
                let body = after.iter().take(8).position(|&token| token == "{");
                rest = body.map_or(after, |start| bracketed(&after[start..]).1);
            }
            (";" | "{" | "}" | "else", [name, "=", ..]) if is_name(name) => {
                variables.insert(name);
            }
            _ => {}
        }
    }
    if let [name, "=", ..] = tokens {
        variables.insert(name);
    }
}

//! Decides what an action does, and warns wherever that is a guess or leaves something out.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::definitions::Definitions;
use super::effects::{self, Effect, STEERING};
use super::macros::{self, Helpers, Word};
use super::{comment, returned};
use crate::lexer::{Cut, Source};
use crate::notation::character_name;
use crate::{Action, Change, Diagnostic, Outcome, Rule};

/// How much text macros may add to all the actions of a file.
const EXPANSION_BUDGET: usize = 2_000_000;

/// What an action was found to do.
#[derive(Clone)]
pub(super) struct Reading<'a> {
    action: Action,
    code: Arc<str>,
    /// The cut that its `yyless` makes.
    cut: Option<Cut>,
    /// The call by which it reads input on its own.
    input: Option<&'a str>,
}

pub(super) struct Reader<'a> {
    source: &'a Source<'a>,
    definitions: &'a Definitions<'a>,
    helpers: Helpers<'a>,
    /// The likeliest token that each function returns.
    results: BTreeMap<&'a str, Outcome>,
    budget: usize,
    pub warnings: Vec<Diagnostic>,
}

fn texts<'w>(words: &'w [Word]) -> Vec<&'w str> {
    words.iter().map(|word| &*word.text).collect()
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a Source<'a>, definitions: &'a Definitions<'a>, code: &[&'a str]) -> Self {
        let helpers = Helpers::new(code);
        let results = (helpers.functions.iter())
            .filter_map(|(name, body)| Some((*name, returned::best(returned::of_function(body))?)))
            .collect();
        Self {
            source,
            definitions,
            helpers,
            results,
            budget: EXPANSION_BUDGET,
            warnings: Vec::new(),
        }
    }

    /// Warns of code that steers the scanner from outside any action.
    pub fn check_hooks(&mut self, loose_code: &[&'a str]) {
        let hooks = ["YY_USER_ACTION", "YY_USER_INIT", "YY_BREAK"];
        for hook in hooks {
            if let Some(hook) = self.helpers.macro_named(hook)
                && let Some(word) = self.helpers.steering.get(hook)
            {
                self.warn(
                    hook,
                    format!("`{hook}` uses `{word}`, which is not followed there"),
                );
            }
        }
        for code in loose_code {
            let tokens = super::code::tokens(code);
            let steers = |token: &&str| {
                matches!(
                    *token,
                    "return" | "BEGIN" | "yy_push_state" | "yy_pop_state"
                )
            };
            if let Some(word) = tokens.into_iter().find(steers) {
                self.warn(word, format!("`{word}` is not followed outside an action"));
            }
        }
    }

    /// Reads the action of the rule with this number.
    pub fn read(&mut self, code: &'a str, number: usize) -> Reading<'a> {
        let words = self
            .helpers
            .expand(code, &mut self.budget)
            .unwrap_or_else(|| {
                self.warn(
                    code,
                    "the macros of this action are too large to follow".to_owned(),
                );
                macros::words(code)
            });
        let effects = effects::of(&words);
        let returns = effects
            .iter()
            .any(|effect| !effect.conditional && effect.word.text == "return");
        let action = Action {
            changes: self.changes(&effects, returns),
            outcome: self.outcome(&effects, &words, number),
        };
        let input = effects.iter().find(|effect| self.reads_input(effect));
        Reading {
            action,
            code: code.replace("\r\n", "\n").into(),
            input: input.map(|effect| effect.word.origin),
            cut: self.others(&effects),
        }
    }

    /// Gives `rule` its action. A rule that reads on after the opening of a comment is taken to
    /// skip that comment, which is what `input` is nearly always for.
    pub fn apply(&mut self, reading: Reading<'a>, rule: &mut Rule) {
        (rule.action, rule.code) = (reading.action, reading.code);
        rule.cuts
            .extend(reading.cut.filter(|_| rule.head.is_some()));
        let Some(call) = reading.input else {
            return;
        };
        let only_skips = rule.action == Action::default() && rule.cuts.is_empty();
        let instead = match rule
            .head
            .as_ref()
            .filter(|_| only_skips)
            .and_then(comment::opened_by)
        {
            Some((comment, closing)) => {
                rule.head = Some(comment);
                format!("the rule is taken to skip a comment, up to `{closing}`")
            }
            None => "the text that it would read is scanned by the rules".to_owned(),
        };
        self.warn(
            call,
            format!("reading with `input` cannot be followed; here {instead}"),
        );
    }

    fn reads_input(&self, effect: &Effect) -> bool {
        let name = &*effect.word.text;
        matches!(
            self.helpers.steering.get(name).map_or(name, |word| word),
            "input" | "yyinput"
        )
    }

    fn warn(&mut self, part: &str, message: String) {
        self.warnings.push(self.source.about(part, message));
    }

    fn outcome(&mut self, effects: &[Effect], words: &[Word], number: usize) -> Outcome {
        let is_exit = |effect: &&Effect| match &*effect.word.text {
            "return" | "yyterminate" | "break" | "continue" => true,
            // A macro from a header, to judge by its name.
            name => name.contains("RETURN") && returned::is_constant(name),
        };
        let exits: Vec<_> = effects.iter().filter(is_exit).collect();
        let Some(last) = exits.last() else {
            let fails = |effect: &Effect| !effect.conditional && effect.word.text == "yyerror";
            return if effects.iter().any(fails) {
                Outcome::Error
            } else {
                Outcome::Skip
            };
        };
        let variables: BTreeSet<_> = words
            .windows(2)
            .filter(|pair| pair[1].text == "=")
            .map(|pair| &*pair[0].text)
            .filter(|name| !returned::is_constant(name))
            .collect();
        let is_variable = |outcome: &Outcome| matches!(outcome, Outcome::Token(name) if variables.contains(name.as_str()));
        let certain = |exit: &Effect| match &*exit.word.text {
            "return" => {
                returned::certain(&texts(exit.operand)).filter(|outcome| !is_variable(outcome))
            }
            "yyterminate" => Some(Outcome::End),
            "break" | "continue" => Some(Outcome::Skip),
            _ => None,
        };
        // The path that takes no conditional exit.
        let usual = if last.conditional {
            Some(Outcome::Skip)
        } else {
            certain(last)
        };
        if let Some(outcome) = &usual
            && exits.iter().all(|exit| certain(exit) == usual)
        {
            return outcome.clone();
        }
        let guesses = exits.iter().flat_map(|exit| {
            certain(exit).map_or_else(|| self.guesses(exit), |outcome| vec![outcome])
        });
        let guess = returned::best(guesses.filter(|outcome| !is_variable(outcome)));
        let unknown = exits.iter().find(|exit| certain(exit).is_none());
        let outcome = match guess {
            _ if !last.conditional && usual.is_some() => usual,
            Some(Outcome::End | Outcome::Skip) | None if unknown.is_some() => None,
            Some(Outcome::End) => Some(Outcome::Skip),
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
            Outcome::Skip | Outcome::Error => "gives no token".to_owned(),
        };
        self.warn(
            exit.word.origin,
            format!("{cause}; here the rule {reading}"),
        );
        outcome
    }

    fn guesses(&self, exit: &Effect) -> Vec<Outcome> {
        let mut expression = texts(exit.operand);
        if exit.word.text != "return" {
            expression = [&[&*exit.word.text, "("], &expression[..], &[")"]].concat();
        }
        let mut guesses = returned::likely(&expression);
        if let ([], [function, "(", ..]) = (&guesses[..], returned::core(&expression)) {
            guesses.extend(self.results.get(function).cloned());
        }
        guesses
    }

    /// A conditional change is taken only if it may be the rule's whole purpose: left out, it
    /// could hold the scanner in a comment for good.
    fn changes(&mut self, effects: &[Effect], returns: bool) -> Vec<Change> {
        let is_change = |effect: &&Effect| {
            matches!(
                &*effect.word.text,
                "BEGIN" | "yy_push_state" | "yy_pop_state"
            )
        };
        let (doubtful, mut taken): (Vec<_>, Vec<_>) = effects
            .iter()
            .filter(is_change)
            .partition(|effect| effect.conditional);
        if let Some(first) = doubtful.first() {
            let takes = taken.is_empty() && !returns;
            let reading = if takes {
                "this one always happens"
            } else {
                "it never happens"
            };
            self.warn(
                first.word.origin,
                format!(
                    "a conditional change of start condition cannot be followed; here {reading}"
                ),
            );
            taken.extend(takes.then_some(first));
        }
        taken
            .into_iter()
            .filter_map(|effect| self.change(effect))
            .collect()
    }

    fn change(&mut self, effect: &Effect) -> Option<Change> {
        let operand = texts(effect.operand);
        let target =
            match *returned::core(super::code::split(&operand, ",").next().unwrap_or_default()) {
                ["0"] => Some(0),
                [name] => self.definitions.condition(name),
                _ => None,
            };
        let (change, reading) = match (&*effect.word.text, target) {
            ("yy_pop_state", _) => return Some(Change::Pop),
            ("BEGIN", Some(target)) => return Some(Change::Begin(target)),
            (_, Some(target)) => return Some(Change::Push(target)),
            ("BEGIN", None) => (Some(Change::Back), "goes back to the one before"),
            (_, None) => (None, "does nothing"),
        };
        let message = format!(
            "this names no declared start condition; here `{}` {reading}",
            effect.word.text
        );
        self.warn(effect.word.origin, message);
        change
    }

    /// Warns once of each other way in which the action steers the scanner.
    fn others(&mut self, effects: &[Effect]) -> Option<Cut> {
        let (mut cut, mut seen) = (None, BTreeSet::new());
        for effect in effects {
            let name = &*effect.word.text;
            let message = match name {
                "BEGIN" | "yy_push_state" | "yy_pop_state" => continue,
                _ if self.reads_input(effect) => continue,
                "yyless" if cut.is_none() && constant_cut(effect).is_some() => {
                    cut = constant_cut(effect);
                    "`yyless` is read as trailing context: the text past its constant length is scanned again".to_owned()
                }
                "REJECT" => "`REJECT` cannot be followed; here the rule keeps its match".to_owned(),
                "yyless" => {
                    "this `yyless` cannot be followed; here it gives no text back".to_owned()
                }
                "yymore" => {
                    "`yymore` cannot be followed; here the next token does not include this text"
                        .to_owned()
                }
                _ if name == "goto" || STEERING.contains(&name) => {
                    format!("`{name}` cannot be followed; here it does nothing")
                }
                _ => match self.helpers.steering.get(name) {
                    Some(word) => format!(
                        "`{name}` uses `{word}`, which cannot be followed; here the call does nothing"
                    ),
                    None => continue,
                },
            };
            if seen.insert(message.clone()) {
                self.warn(effect.word.origin, message);
            }
        }
        cut
    }
}

/// The cut of a `yyless` that always happens, and is a constant from either end of the text.
fn constant_cut(effect: &Effect) -> Option<Cut> {
    let length = |digits: &str| digits.parse::<u16>().ok().map(usize::from);
    match texts(effect.operand)[..] {
        _ if effect.conditional || effect.word.text != "yyless" => None,
        [digits] => length(digits).map(Cut::First),
        ["yyleng", "-", digits] => length(digits).map(Cut::AllBut),
        _ => None,
    }
}

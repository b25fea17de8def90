//! Decides what an action does, and warns wherever that is a guess or leaves something out.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::definitions::Definitions;
use super::harm::{Harm, Judge};
use super::helpers::Helpers;
use super::outcome::{Guess, Values};
use super::rules::Section;
use super::steering::changes_condition;
use super::verdict::{self, Role};
use super::walk::Effect;
use super::{code, comment, effects, macros};
use crate::lexer::{Cut, Source};
use crate::{Action, Diagnostic, Outcome, Rule};

/// What an action was found to do.
#[derive(Clone)]
pub(super) struct Reading<'a> {
    action: Action,
    code: Arc<str>,
    /// The cut that its `yyless` makes.
    cut: Option<Cut>,
    /// The call by which it reads input on its own.
    input: Option<&'a str>,
    guess: Option<Guess<'a>>,
    harm: Harm<'a>,
}

pub(super) struct Reader<'a> {
    source: &'a Source<'a>,
    pub definitions: &'a Definitions<'a>,
    pub helpers: Helpers<'a>,
    values: Values<'a>,
    judge: Judge<'a>,
    warnings: Vec<Diagnostic>,
    /// Each warning about a call, with its first place. Many rules may make the same call.
    call_warnings: BTreeMap<String, &'a str>,
}

impl<'a> Reader<'a> {
    pub fn new(
        source: &'a Source<'a>,
        definitions: &'a Definitions<'a>,
        section: &Section<'a>,
    ) -> Self {
        let code = [&definitions.code[..], &section.code].concat();
        let mut helpers = Helpers::new(&code, section.user_code);
        if let Some(code) = definitions.terminate {
            helpers.define_terminate(code);
        }
        let actions = section.rules.iter().filter_map(|&(_, code)| code);
        let all = code.into_iter().chain(actions).chain([section.user_code]);
        let mut reader = Self {
            source,
            definitions,
            values: Values::new(&helpers, all),
            helpers,
            judge: Judge::default(),
            warnings: Vec::new(),
            call_warnings: BTreeMap::new(),
        };
        reader.check_hooks(&[&section.code[..], &definitions.hooks].concat());
        for name in std::mem::take(&mut reader.helpers.disputed) {
            let message = format!(
                "a header may decide the `#if` that defines `{name}`; here none is taken to"
            );
            reader.warn(name, message);
        }
        reader
    }

    /// The warnings, once every rule has its action.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        for (message, origin) in std::mem::take(&mut self.call_warnings) {
            self.warn(origin, message);
        }
        self.warnings.dedup();
        self.warnings
    }

    /// Warns of code that steers the scanner from outside any action.
    fn check_hooks(&mut self, loose_code: &[&'a str]) {
        let hooks = ["YY_USER_ACTION", "YY_USER_INIT", "YY_BREAK"];
        for hook in hooks {
            let Some(hook) = self.helpers.macro_named(hook) else {
                continue;
            };
            if let Some(word) = self.helpers.steering.get(hook) {
                self.warn(
                    hook,
                    format!("`{hook}` uses `{word}`, which is not followed there"),
                );
            }
        }
        for code in loose_code {
            let tokens = code::tokens(code);
            let steers = |token: &&str| *token == "return" || changes_condition(token);
            if let Some(word) = tokens.into_iter().find(steers) {
                self.warn(word, format!("`{word}` is not followed outside an action"));
            }
        }
    }

    /// Reads the action of the rule with this number.
    pub fn read(&mut self, code: &'a str, number: usize) -> Reading<'a> {
        let tokens = self.helpers.conditionals.resolve(code::tokens(code));
        let words = self.helpers.expand(&tokens).unwrap_or_else(|| {
            let message = "the macros of this action are too large to follow";
            self.warn(code, message.to_owned());
            macros::words(&tokens)
        });
        let walk = effects::of(&words);
        let effects: Vec<_> = walk.calls().collect();
        let returns = effects
            .iter()
            .any(|effect| !effect.conditional && effect.word.text == "return");
        let (outcome, guess) = self.values.outcome(&walk, &self.helpers, number);
        let input = effects.iter().find(|effect| self.reads_input(effect));
        Reading {
            action: Action::new(self.changes(&effects, returns), outcome),
            code: code.replace("\r\n", "\n").into(),
            input: input.map(|effect| effect.word.origin),
            cut: self.others(&effects),
            harm: self.judge.harm(&walk, &self.helpers),
            guess,
        }
    }

    /// Gives `rule` its action. A rule that reads on after the opening of a comment is taken to
    /// skip that comment, which is what `input` is nearly always for.
    pub fn apply(&mut self, reading: Reading<'a>, rule: &mut Rule) {
        let outcome = self.settle(&reading, rule);
        if let Outcome::Token(name) = &outcome {
            rule.defined_as = self.helpers.constant(name).map(|value| {
                code::number(value).map_or(value.to_owned(), |number| number.to_string())
            });
        }
        (rule.action, rule.code) = (Action::new(reading.action.changes, outcome), reading.code);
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

    /// The outcome that an action has in `rule`.
    fn settle(&mut self, reading: &Reading<'a>, rule: &Rule) -> Outcome {
        let (outcome, written) = (&reading.action.outcome, &self.source.text[rule.span()]);
        let role = Role::of(rule, written, self.definitions);
        // `"/*" { while ((c = input())) …; yyerror("open comment"); }` gets that far only at the end.
        let opens_comment = || rule.head.as_ref().and_then(comment::opened_by).is_some();
        let reads_on = reading.input.is_some() && (role == Role::Layout || opens_comment());
        if let Some(outcome) =
            verdict::overrule(&reading.harm, outcome, role, rule).filter(|_| !reads_on)
        {
            return outcome;
        }
        if let Some((origin, message)) = &reading.guess {
            self.warn(origin, message.clone());
        } else if matches!(outcome, Outcome::Skip | Outcome::End) && !reads_on {
            if let Some(warning) = verdict::warning(&reading.harm, role) {
                // The rules come last to first.
                self.call_warnings
                    .insert(warning.message, warning.culprit.origin);
                if warning.is_error {
                    return Outcome::Error;
                }
            }
        }
        outcome.clone()
    }

    pub fn reads_input(&self, effect: &Effect) -> bool {
        let name = &*effect.word.text;
        matches!(
            self.helpers.steering.get(name).map_or(name, |word| word),
            "input" | "yyinput"
        )
    }

    pub fn warn(&mut self, part: &str, message: String) {
        self.warnings.push(self.source.about(part, message));
    }
}

//! How an action steers the scanner, other than by returning.

use std::collections::BTreeSet;

use super::action::Reader;
use super::macros::texts;
use super::names::STEERING;
use super::walk::Effect;
use super::{code, returned};
use crate::Change;
use crate::lexer::Cut;

pub(super) fn changes_condition(name: &str) -> bool {
    matches!(name, "BEGIN" | "yybegin" | "yy_push_state" | "yy_pop_state")
}

impl Reader<'_> {
    /// A conditional change is taken only if it may be the rule's whole purpose: left out, it
    /// could hold the scanner in a comment for good.
    pub(super) fn changes(&mut self, effects: &[&Effect], returns: bool) -> Vec<Change> {
        let (doubtful, mut taken): (Vec<&Effect>, Vec<_>) = effects
            .iter()
            .filter(|effect| changes_condition(&effect.word.text))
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
        let target = match *returned::core(code::split(&operand, ",").next().unwrap_or_default()) {
            ["0"] => Some(0),
            ["YY_START" | "YYSTATE"] | ["yystart", "(", ..]
                if effect.word.text != "yy_push_state" =>
            {
                return None;
            }
            [name] => self.definitions.condition(name),
            _ => None,
        };
        let (change, reading) = match (&*effect.word.text, target) {
            ("yy_pop_state", _) => return Some(Change::Pop),
            ("BEGIN" | "yybegin", Some(target)) => return Some(Change::Begin(target)),
            (_, Some(target)) => return Some(Change::Push(target)),
            ("BEGIN" | "yybegin", None) => (Some(Change::Back), "goes back to the one before"),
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
    pub(super) fn others(&mut self, effects: &[&Effect]) -> Option<Cut> {
        let (mut cut, mut seen) = (None, BTreeSet::new());
        for effect in effects {
            let name = &*effect.word.text;
            let message = match name {
                _ if changes_condition(name) || self.reads_input(effect) => continue,
                "yyless" if cut.is_none() && constant_cut(effect).is_some() => {
                    cut = constant_cut(effect);
                    "`yyless` is read as trailing context: the text past its constant length is scanned again".to_owned()
                }
                "REJECT" | "yyreject" => {
                    format!("`{name}` cannot be followed; here the rule keeps its match")
                }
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
    // In a reentrant scanner, the scanner may be the last argument.
    let operand = texts(effect.operand);
    match *code::split(&operand, ",").next()? {
        _ if effect.conditional || effect.word.text != "yyless" => None,
        [digits] => length(digits).map(Cut::First),
        ["yyleng", "-", digits] => length(digits).map(Cut::AllBut),
        _ => None,
    }
}

//! Judges whether code reports an error, so that its rule is not taken for a skip.

use std::collections::BTreeMap;

use super::helpers::Helpers;
use super::macros::Word;
use super::names::STEERING;
use super::walk::{Effect, Walk};
use super::{effects, names, returned};

/// How deep calls among the file's own functions are followed.
const MAX_CALL_DEPTH: usize = 16;

/// How strongly something suggests that the input is at fault, the weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sign {
    /// `printf("a number")`.
    Prints,
    /// `warn("nested comment")`.
    Warns,
    /// `fprintf(stderr, "what?")`.
    WritesToStderr,
    /// `exit(0)`.
    Quits,
    /// `errors++`, or `note("illegal character")`.
    Hints,
    /// `lex_error(yytext)`, or `printf("illegal character")`.
    Complains,
    /// `yyerror`, `throw` or `exit(1)`.
    Fails,
}

/// A token of an action, and the name to call it by in a warning.
#[derive(Clone)]
pub(super) struct Culprit<'a> {
    pub origin: &'a str,
    pub name: String,
}

/// What some code may do besides giving a token.
#[derive(Clone, Default)]
pub(super) struct Harm<'a> {
    /// The strongest sign that every path through the code shows.
    pub always: Option<Sign>,
    /// The strongest that some path shows.
    pub sometimes: Option<(Sign, Culprit<'a>)>,
    /// The strongest that some path shows, without the conditional parts of the functions called.
    pub directly: Option<Sign>,
    /// A call of which nothing is known.
    pub unknown: Option<Culprit<'a>>,
    /// A call of which only its name suggests that it collects text or writes a log.
    pub trusted: Option<Culprit<'a>>,
    /// Whether it writes anything at all.
    writes: bool,
}

/// Keeps what is known of each function of the file.
#[derive(Default)]
pub(super) struct Judge<'a> {
    functions: BTreeMap<&'a str, Harm<'a>>,
    depth: usize,
}

impl<'a> Judge<'a> {
    pub fn harm(&mut self, walk: &Walk<'_, 'a>, helpers: &Helpers<'a>) -> Harm<'a> {
        let mut total = Harm::default();
        let mut signs = Vec::new();
        for effect in &walk.effects {
            let harm = match effect.is_store {
                true => Harm::of(flags_error(effect).then_some(Sign::Hints), effect),
                false => self.call(effect, helpers),
            };
            signs.push(harm.always);
            total.directly = total.directly.max(harm.always);
            if harm.worst() > total.worst() {
                total.sometimes = harm.sometimes;
            }
            total.unknown = total.unknown.or(harm.unknown);
            total.trusted = total.trusted.or(harm.trusted);
            total.writes |= harm.writes;
        }
        let mut levels: Vec<_> = signs.iter().flatten().copied().collect();
        levels.sort_unstable();
        levels.dedup();
        let is_certain = |&level: &Sign| walk.always(|index| signs[index] >= Some(level));
        total.always = levels.into_iter().rfind(is_certain);
        total
    }

    fn call(&mut self, effect: &Effect<'_, 'a>, helpers: &Helpers<'a>) -> Harm<'a> {
        let name = &*effect.word.text;
        let is_global = effect.receiver.is_none();
        let first = effect.operand.first().map_or("", |word| &word.text);
        if is_global && name.ends_with("exit") && matches!(first, "0" | "EXIT_SUCCESS") {
            return Harm::of(Some(Sign::Quits), effect);
        }
        let is_false = matches!(first, "0" | "false") || first == "!" && wording(effect).is_some();
        if names::fails(name) || name == "assert" && is_false {
            return Harm::of(Some(Sign::Fails), effect);
        }
        if names::prints(name) {
            return Harm::writing(effect);
        }
        if let Some(body) = self.function(name, helpers) {
            return body.called(effect);
        }
        if effect.is_jump() || STEERING.contains(&name) || helpers.macro_named(name).is_some() {
            return Harm::default();
        }
        if names::only_computes(name) {
            return Harm::default();
        }
        Harm::by_name(effect)
    }

    fn function(&mut self, name: &str, helpers: &Helpers<'a>) -> Option<Harm<'a>> {
        let (&name, body) = helpers.functions.get_key_value(name)?;
        if !self.functions.contains_key(name) {
            let words = (self.depth < MAX_CALL_DEPTH).then(|| helpers.expand(body))??;
            // A recursive call adds nothing.
            self.functions.insert(name, Harm::default());
            self.depth += 1;
            let harm = self.harm(&effects::of(&words), helpers);
            self.depth -= 1;
            self.functions.insert(name, harm);
        }
        self.functions.get(name).cloned()
    }
}

impl<'a> Harm<'a> {
    fn of(sign: Option<Sign>, effect: &Effect<'_, 'a>) -> Self {
        Self {
            always: sign,
            sometimes: sign.map(|sign| (sign, Culprit::of(effect))),
            ..Self::default()
        }
    }

    fn worst(&self) -> Option<Sign> {
        self.sometimes.as_ref().map(|&(sign, _)| sign)
    }

    /// That of a call that writes its arguments.
    fn writing(effect: &Effect<'_, 'a>) -> Self {
        let to_stderr = matches!(&*effect.word.text, "cerr" | "clog" | "perror")
            || (effect.operand.iter()).any(|word| word.text.eq_ignore_ascii_case("stderr"))
            || matches!(&*effect.word.text, "write" | "dprintf")
                && (effect.operand.first())
                    .is_some_and(|word| matches!(&*word.text, "2" | "STDERR_FILENO"));
        // The first argument may be a stream such as `errfile`, or a format such as `MSG_ILLEGAL`.
        let is_grave = |word: &Word| {
            let is_format = returned::is_constant(&word.text);
            let is_stream = effect.word.text == "fprintf";
            word.text.starts_with("err") && is_stream
                || is_format && names::speaks_of_error(&word.text)
        };
        let to_stderr = to_stderr || effect.operand.first().is_some_and(is_grave);
        let sign = match wording(effect) {
            said @ Some(Sign::Warns | Sign::Complains) => said,
            _ if names::speaks_of_error(effect.word.origin) => Some(Sign::Complains),
            _ if to_stderr => Some(Sign::WritesToStderr),
            said => said,
        };
        Self {
            writes: true,
            ..Self::of(sign, effect)
        }
    }

    /// That of a call from a header.
    fn by_name(effect: &Effect<'_, 'a>) -> Self {
        let named = |test: fn(&str) -> bool| {
            let receiver = effect.receiver.map(|word| &*word.text);
            (test(&effect.word.text) || test(effect.word.origin)) || receiver.is_some_and(test)
        };
        // As the `LOG_ERR` of `syslog(LOG_ERR, …)` is.
        let is_grave =
            |word: &Word| returned::is_constant(&word.text) && names::speaks_of_error(&word.text);
        let said = wording(effect);
        let sign = if named(names::speaks_of_warning) || said == Some(Sign::Warns) {
            Sign::Warns
        } else if names::speaks_of_error(&effect.word.text) {
            Sign::Complains
        } else if named(names::speaks_of_error)
            || named(names::reports)
            || said == Some(Sign::Complains)
            || effect.operand.first().is_some_and(is_grave)
        {
            Sign::Hints
        } else {
            let mut harm = Self::default();
            if named(names::logs) || named(names::collects) {
                harm.trusted = Some(Culprit::of(effect)).filter(|_| !named(names::tracks_position));
            } else if !named(names::tracks_position) {
                harm.unknown = Some(Culprit::of(effect));
            }
            return harm;
        };
        Self::of(Some(sign), effect)
    }

    /// Given that of a function's body, that of a call of it.
    fn called(mut self, effect: &Effect<'_, 'a>) -> Self {
        let name = &*effect.word.text;
        let passes_on = self.writes || self.unknown.is_some();
        let said = wording(effect).filter(|_| passes_on);
        if self.always < Some(Sign::Quits)
            && (names::speaks_of_warning(name) || said == Some(Sign::Warns))
        {
            return Self::of(Some(Sign::Warns), effect);
        }
        let named = names::speaks_of_error(name).then_some(Sign::Complains);
        self.always = self.always.max(named).max(said);
        self.sometimes = (self.worst().max(self.always)).map(|sign| (sign, Culprit::of(effect)));
        for inner in self.unknown.iter_mut().chain(&mut self.trusted) {
            inner.origin = effect.word.origin;
        }
        self
    }
}

impl<'a> Culprit<'a> {
    fn of(effect: &Effect<'_, 'a>) -> Self {
        Self {
            origin: effect.word.origin,
            name: effect.word.text.to_string(),
        }
    }
}

/// What the strings among the operands say, or a level such as `WARNING` does.
fn wording(effect: &Effect) -> Option<Sign> {
    let says = |test: fn(&str) -> bool| {
        (effect.operand.iter()).any(|word| word.text.starts_with('"') && test(&word.text))
    };
    let is_level =
        |word: &Word| returned::is_constant(&word.text) && names::speaks_of_warning(&word.text);
    if says(names::speaks_of_warning) || effect.operand.iter().any(is_level) {
        Some(Sign::Warns)
    } else if says(names::speaks_of_error) {
        Some(Sign::Complains)
    } else {
        says(names::has_wording).then_some(Sign::Prints)
    }
}

/// Whether a store is like `errors++`, `had_error = 1`, `ok = 0`, `status = FAILURE` or
/// `message = "illegal character"`.
fn flags_error(store: &Effect) -> bool {
    let raises = match store.operand {
        [] => true,
        [value] if value.text.starts_with('"') => return wording(store) == Some(Sign::Complains),
        [value] if returned::is_constant(&value.text) && names::speaks_of_error(&value.text) => {
            let name = &store.word.text;
            return names::speaks_of_error(name) || names::holds_status(name);
        }
        [value] if matches!(&*value.text, "0" | "false" | "FALSE") => {
            return names::speaks_of_success(&store.word.text);
        }
        [value] => matches!(&*value.text, "1" | "true" | "TRUE"),
        [name, plus, _] => name.text == store.word.text && plus.text == "+",
        _ => false,
    };
    raises && names::speaks_of_error(&store.word.text)
}

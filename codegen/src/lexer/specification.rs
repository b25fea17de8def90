//! From what the user wrote to a [`Specification`], with the checks that need no automaton.

use super::subpatterns::Subpatterns;
use crate::diagnostics::{Diagnostics, choices};
use crate::syntax::lexer::{Lexer, ModeChange, ModeId, Pattern, Rule, RuleId};
use parsewright_automata::specification::{self, Action, Change, Outcome, Specification, Written};
use parsewright_automata::{Options, implicit_unicode};
use parsewright_support::{IdVec, id};
use proc_macro2::{Ident, Span};

const _: () = assert!(ModeId::MAIN.index() == specification::INITIAL);

id! {
    /// A rule of the specification. `Unequal = "!=" | "<>"` has one [`RuleId`] and two of these.
    pub struct PatternId;
}

/// The specification of a `lexer!`, without the patterns that are at fault.
pub struct Specified {
    pub specification: Specification,
    pub origins: IdVec<PatternId, Origin>,
}

/// Where a pattern was written.
pub struct Origin {
    pub rule: RuleId,
    pub span: Span,
    pub is_regex: bool,
}

impl Specified {
    pub fn new(lexer: &Lexer, diagnostics: &mut Diagnostics) -> Self {
        check_modes(lexer, diagnostics);
        let subpatterns = Subpatterns::new(lexer, diagnostics);
        let (mut specification, mut origins) = (Specification::new(), IdVec::new());
        specification.balanced = true;
        let other_modes = lexer.modes.iter().skip(1).map(Ident::to_string);
        specification.conditions.extend(other_modes);
        for (id, rule) in lexer.rules.iter_enumerated() {
            for pattern in &rule.patterns {
                let written = written(lexer, pattern, &subpatterns);
                let read = written.and_then(|written| read(lexer, rule, written, pattern.span()));
                if let Some(read) = diagnostics.keep(read) {
                    if let (true, Some(Written::Regex(regex))) = (lexer.bytes, read.written()) {
                        warn_of_unicode(lexer, rule, regex, pattern.span(), diagnostics);
                    }
                    specification.push(read);
                    origins.push(Origin {
                        rule: id,
                        span: pattern.span(),
                        is_regex: matches!(pattern, Pattern::Regex(_)),
                    });
                }
            }
        }
        Self {
            specification,
            origins,
        }
    }
}

fn written(lexer: &Lexer, pattern: &Pattern, subpatterns: &Subpatterns) -> syn::Result<Written> {
    match pattern {
        Pattern::Literal(literal)
            if !lexer.bytes && std::str::from_utf8(&literal.bytes).is_err() =>
        {
            let message = "no `str` holds these bytes\nhelp: add `#[lexer(bytes)]`";
            Err(syn::Error::new(literal.span, message))
        }
        Pattern::Literal(literal) => Ok(Written::Literal(literal.bytes.clone())),
        Pattern::Caseless(text) => Ok(Written::Caseless(text.value())),
        Pattern::Regex(text) => subpatterns.expand(text).map(Written::Regex),
    }
}

/// The specification's rule for one pattern of `rule`.
fn read(
    lexer: &Lexer,
    rule: &Rule,
    written: Written,
    span: Span,
) -> syn::Result<specification::Rule> {
    let options = Options::new().bytes(lexer.bytes);
    let modes = rule.modes.iter().map(|mode| mode.index()).collect();
    let mut read = specification::Rule::new(written, options, modes, action(lexer, rule))
        .map_err(|error| syn::Error::new(span, error))?;
    if read.matches_empty() {
        let message = format!(
            "this pattern of {} can match the empty string\n\
             help: a token needs at least one character; use `+` in place of `*`",
            lexer.describe(rule)
        );
        return Err(syn::Error::new(span, message));
    }
    read.is_contextual = rule.is_contextual;
    Ok(read)
}

/// In a lexer of bytes, as in `regex::bytes`, `[^"]` is still a character in UTF-8. Few expect that.
fn warn_of_unicode(
    lexer: &Lexer,
    rule: &Rule,
    regex: &str,
    span: Span,
    diagnostics: &mut Diagnostics,
) {
    let Some(part) = implicit_unicode(regex) else {
        return;
    };
    let message = format!(
        "`{part}` matches a character in UTF-8, not a single byte, even in a lexer of bytes; \
         begin the regex with `(?-u)` for bytes, or with `(?u)` to keep this meaning"
    );
    let of_variant = rule
        .variant
        .iter()
        .flat_map(|&variant| &lexer.variants[variant].attributes);
    let attributes = lexer.attributes.iter().chain(of_variant).chain(&rule.lints);
    diagnostics.warn(span, attributes, message);
}

/// What `rule` does, callbacks aside. A token has the name of its terminal in a grammar.
fn action(lexer: &Lexer, rule: &Rule) -> Action {
    let change = rule.change.iter().map(|change| match change {
        ModeChange::Push(name) => Change::Push(lexer.mode_or_main(name).index()),
        ModeChange::Switch(name) => Change::Begin(lexer.mode_or_main(name).index()),
        ModeChange::Pop => Change::Pop,
    });
    let outcome = match rule.variant {
        Some(variant) => Outcome::Token(lexer.spelling(variant)),
        None => Outcome::Skip,
    };
    Action::new(change.collect(), outcome)
}

/// Each mode that a rule enters must exist, and each that exists must be entered.
fn check_modes(lexer: &Lexer, diagnostics: &mut Diagnostics) {
    let names: Vec<String> = lexer.modes.iter().map(Ident::to_string).collect();
    let changes = lexer.rules.iter().filter_map(|rule| rule.change.as_ref());
    let targets: Vec<&Ident> = changes.filter_map(ModeChange::target).collect();
    let before = diagnostics.count();
    for target in targets.iter().filter(|target| lexer.mode(target).is_none()) {
        let help = choices(&target.to_string(), names.iter().map(String::as_str));
        diagnostics.at(target.span(), format!("there is no mode `{target}`{help}"));
    }
    // A misspelt target explains why its mode is not entered, and a callback may enter any.
    if diagnostics.count() > before || lexer.mode_type.is_some() {
        return;
    }
    for (id, mode) in lexer.modes.iter_enumerated() {
        if id != ModeId::MAIN && !targets.contains(&mode) {
            let help = format!("help: put `#[token(push = {mode})]` on one");
            diagnostics.at(
                mode.span(),
                format!("no rule enters the mode `{mode}`\n{help}"),
            );
        }
    }
}

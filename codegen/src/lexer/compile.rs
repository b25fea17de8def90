//! From a lexer's rules to a minimal DFA for each mode, with every check that needs one.

use super::values;
use crate::diagnostics::{Diagnostics, choices};
use crate::syntax::lexer::{self as syntax, Lexer, Transition};
use parsewright_automata::{Dfa, Nfa, Options, Pattern, StateId};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::LitStr;

/// Sub-patterns can double a pattern's length with each line.
const LONGEST_PATTERN: usize = 1 << 20;
/// Tables hold states and terminals in 16 bits.
const MOST_STATES: usize = u16::MAX as usize - 1;

/// What a match means to the scanner.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Code {
    /// A terminal, with nothing else to do.
    Token(usize),
    Skip,
    /// The rule with this index has a callback to run or a mode to change.
    Special(usize),
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match *self {
            Self::Token(terminal) => crate::quoting::number(terminal).into_token_stream(),
            Self::Skip => quote!(__pw::SKIP),
            Self::Special(rule) => {
                let rule = crate::quoting::number(rule);
                quote!(__pw::SPECIAL + #rule)
            }
        });
    }
}

/// The automaton of one mode.
pub struct Automaton {
    pub dfa: Dfa,
    /// For each pattern, in the DFA's order.
    codes: Vec<Code>,
}

impl Automaton {
    pub fn code(&self, state: StateId) -> Option<Code> {
        self.dfa.accept(state).map(|pattern| self.codes[pattern])
    }
}

struct Compiled<'a> {
    pattern: Pattern,
    source: &'a syntax::Pattern,
    rule: usize,
}

/// The automata in the order of the modes, unless one cannot be built.
pub fn compile(lexer: &Lexer, diagnostics: &mut Diagnostics) -> Option<Vec<Automaton>> {
    check_modes(lexer, diagnostics);
    let mut patterns = patterns(lexer, diagnostics);
    // Of two matches of one length a literal wins over a regex, and then the earlier rule.
    patterns.sort_by_key(|compiled| matches!(compiled.source, syntax::Pattern::Regex(_)));
    let mut automata = Vec::new();
    // A rule shared by several modes is at fault only if it wins in none.
    let mut losses = vec![(0, Vec::new()); patterns.len()];
    for mode in 0..lexer.modes.len() {
        let members: Vec<usize> = (0..patterns.len())
            .filter(|&index| lexer.rules[patterns[index].rule].modes.contains(&mode))
            .collect();
        let list: Vec<Pattern> = members
            .iter()
            .map(|&index| patterns[index].pattern.clone())
            .collect();
        match Nfa::new(&list).and_then(|nfa| Dfa::new(&nfa)) {
            Ok(dfa) => {
                for shadowed in dfa.shadowed() {
                    let (count, winners) = &mut losses[members[shadowed.pattern]];
                    *count += 1;
                    *winners = shadowed
                        .by
                        .iter()
                        .map(|&winner| &patterns[members[winner]])
                        .collect();
                }
                let codes = members
                    .iter()
                    .map(|&index| values::code(lexer, patterns[index].rule))
                    .collect();
                automata.push(Automaton {
                    dfa: dfa.minimize(),
                    codes,
                });
            }
            Err(error) => match error.pattern().map(|index| &patterns[members[index]]) {
                Some(culprit) => {
                    diagnostics.at(
                        culprit.source.span(),
                        format!("{}: {error}", describe(lexer, culprit.rule)),
                    );
                }
                None => diagnostics.at(lexer.name.span(), error),
            },
        }
    }
    for (compiled, (count, winners)) in patterns.iter().zip(losses) {
        if count == lexer.rules[compiled.rule].modes.len() {
            diagnostics.at(
                compiled.source.span(),
                never_wins(lexer, compiled, &winners),
            );
        }
    }
    let states: usize = automata
        .iter()
        .map(|automaton| automaton.dfa.state_count())
        .sum();
    if states.max(lexer.variants.len() + 1) > MOST_STATES {
        diagnostics.at(
            lexer.name.span(),
            format!("this lexer needs {states} states; the limit is {MOST_STATES}"),
        );
    }
    (automata.len() == lexer.modes.len()).then_some(automata)
}

fn describe(lexer: &Lexer, rule: usize) -> String {
    match lexer.rules[rule].variant {
        Some(variant) => format!("`{}`", lexer.variants[variant].name),
        None => "a skipped rule".to_owned(),
    }
}

fn never_wins(lexer: &Lexer, loser: &Compiled, winners: &[&Compiled]) -> String {
    let name = describe(lexer, loser.rule);
    if winners.is_empty() {
        return format!("this pattern of {name} matches no text at all");
    }
    let mut names: Vec<String> = winners
        .iter()
        .map(|winner| describe(lexer, winner.rule))
        .collect();
    names.dedup();
    let is_regex = |compiled: &Compiled| matches!(compiled.source, syntax::Pattern::Regex(_));
    let help = if winners
        .iter()
        .all(|winner| is_regex(winner) == is_regex(loser))
    {
        "of two matches of one length the earlier rule wins: move this one up, or remove it"
    } else {
        "of two matches of one length a literal wins over a regex: remove one of them"
    };
    format!(
        "this pattern of {name} can never win: all that it matches goes to {}\nhelp: {help}",
        names.join(" or ")
    )
}

fn check_modes(lexer: &Lexer, diagnostics: &mut Diagnostics) {
    let names: Vec<String> = lexer.modes.iter().map(Ident::to_string).collect();
    let mut entered = vec![false; names.len()];
    let before = diagnostics.count();
    for rule in &lexer.rules {
        if let Some(Transition::Push(target) | Transition::Switch(target)) = &rule.transition {
            match lexer.mode(target) {
                Some(mode) => entered[mode] = true,
                None => {
                    let help = choices(&target.to_string(), names.iter().map(String::as_str));
                    diagnostics.at(target.span(), format!("there is no mode `{target}`{help}"));
                }
            }
        }
    }
    if diagnostics.count() > before {
        return;
    }
    for (mode, _) in lexer
        .modes
        .iter()
        .zip(entered)
        .skip(1)
        .filter(|(_, entered)| !entered)
    {
        let message =
            format!("no rule enters the mode `{mode}`\nhelp: put `#[token(push = {mode})]` on one");
        diagnostics.at(mode.span(), message);
    }
}

fn patterns<'a>(lexer: &'a Lexer, diagnostics: &mut Diagnostics) -> Vec<Compiled<'a>> {
    let options = Options::new().bytes(lexer.bytes);
    let subpatterns = subpatterns(lexer, diagnostics);
    let mut patterns = Vec::new();
    for (rule, sources) in lexer.rules.iter().map(|rule| &rule.patterns).enumerate() {
        for source in sources {
            let pattern = match source {
                syntax::Pattern::Literal(literal)
                    if !lexer.bytes && str::from_utf8(&literal.bytes).is_err() =>
                {
                    Err(syn::Error::new(
                        literal.span,
                        "no `str` holds these bytes\nhelp: add `#[lexer(bytes)]`",
                    ))
                }
                syntax::Pattern::Literal(literal) => Ok(Pattern::literal(&literal.bytes)),
                syntax::Pattern::Caseless(text) => Ok(Pattern::caseless(&text.value())),
                syntax::Pattern::Regex(text) => {
                    regex(text, &subpatterns, options).map(|(pattern, _)| pattern)
                }
            };
            match diagnostics.keep(pattern) {
                Some(pattern) if pattern.matches_empty() => diagnostics.at(
                    source.span(),
                    format!(
                        "this pattern of {} can match the empty string\n\
                         help: a token needs at least one character; use `+` in place of `*`",
                        describe(lexer, rule)
                    ),
                ),
                Some(pattern) => patterns.push(Compiled {
                    pattern,
                    source,
                    rule,
                }),
                None => {}
            }
        }
    }
    patterns
}

/// The terminal (0 if it is skipped) and the regex of each pattern of the main mode, the stronger
/// first. Faulty ones have been reported by `lexer!`.
pub fn regexes(lexer: &Lexer) -> Vec<(usize, String)> {
    let mut subpatterns: Vec<(String, String)> = Vec::new();
    for (name, text) in &lexer.subpatterns {
        subpatterns.push((
            name.to_string(),
            substitute(&text.value(), &subpatterns).unwrap_or_default(),
        ));
    }
    let escape = |bytes: &[u8]| match str::from_utf8(bytes) {
        Ok(text) => text
            .chars()
            .map(|letter| format!("\\x{{{:x}}}", u32::from(letter)))
            .collect::<String>(),
        Err(_) => bytes
            .iter()
            .map(|byte| format!("(?-u:\\x{byte:02x})"))
            .collect(),
    };
    let (mut literals, mut regexes) = (Vec::new(), Vec::new());
    for rule in lexer.rules.iter().filter(|rule| {
        rule.modes.contains(&0) && !matches!(rule.transition, Some(Transition::Push(_)))
    }) {
        let terminal = rule.variant.map_or(0, |variant| variant + 1);
        for pattern in &rule.patterns {
            match pattern {
                syntax::Pattern::Literal(literal) => {
                    literals.push((terminal, escape(&literal.bytes)))
                }
                syntax::Pattern::Caseless(text) => literals.push((
                    terminal,
                    format!("(?i:{})", escape(text.value().as_bytes())),
                )),
                syntax::Pattern::Regex(text) => regexes
                    .extend(substitute(&text.value(), &subpatterns).map(|text| (terminal, text))),
            }
        }
    }
    literals.extend(regexes);
    literals
}

/// Each sub-pattern's name, and its text with the earlier ones put in.
fn subpatterns(lexer: &Lexer, diagnostics: &mut Diagnostics) -> Vec<(String, String)> {
    let mut known: Vec<(String, String)> = Vec::new();
    for (name, text) in &lexer.subpatterns {
        if known.iter().any(|(earlier, _)| name == earlier) {
            diagnostics.at(
                name.span(),
                format!("the sub-pattern `{name}` is defined twice"),
            );
        }
        let compiled = diagnostics.keep(regex(text, &known, Options::new().bytes(lexer.bytes)));
        // A stand-in for a faulty one keeps its uses from being reported too.
        known.push((
            name.to_string(),
            compiled.map_or_else(|| format!("<{name}>"), |(_, text)| text),
        ));
    }
    known
}

fn regex(
    text: &LitStr,
    subpatterns: &[(String, String)],
    options: Options,
) -> syn::Result<(Pattern, String)> {
    let fail = |message: String| syn::Error::new(text.span(), message);
    let expanded = substitute(&text.value(), subpatterns).map_err(fail)?;
    let pattern = Pattern::regex(&expanded, options).map_err(|error| fail(error.to_string()))?;
    Ok((pattern, expanded))
}

/// Replaces each `(?&name)` that is neither escaped nor in a class.
fn substitute(text: &str, subpatterns: &[(String, String)]) -> Result<String, String> {
    let (mut expanded, mut rest, mut classes) = (String::new(), text, 0usize);
    while let Some(character) = rest.chars().next() {
        if classes == 0
            && let Some((name, after)) = rest
                .strip_prefix("(?&")
                .and_then(|rest| rest.split_once(')'))
        {
            let Some((_, body)) = subpatterns.iter().find(|(known, _)| known == name) else {
                let help = choices(name, subpatterns.iter().map(|(known, _)| known.as_str()));
                return Err(format!(
                    "no `let {name} = regex(…);` defines this sub-pattern{help}"
                ));
            };
            expanded.extend(["(?:", body, ")"]);
            if expanded.len() > LONGEST_PATTERN {
                return Err(format!(
                    "with its sub-patterns, this is longer than {LONGEST_PATTERN} bytes"
                ));
            }
            rest = after;
            continue;
        }
        let mut length = character.len_utf8();
        match character {
            '\\' => length += rest[1..].chars().next().map_or(0, char::len_utf8),
            '[' => {
                classes += 1;
                // A `]` that comes first in a class is one of its members.
                length = ["[]", "[^]"]
                    .iter()
                    .find(|start| rest.starts_with(**start))
                    .map_or(1, |start| start.len());
            }
            ']' => classes = classes.saturating_sub(1),
            _ => {}
        }
        expanded.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    Ok(expanded)
}

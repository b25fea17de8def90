//! `let name = regex("…");`, and its uses as `(?&name)`.

use crate::diagnostics::{Diagnostics, choices};
use crate::syntax::lexer::Lexer;
use parsewright_automata::Options;
use parsewright_automata::specification::{Action, Rule, Written};
use syn::LitStr;

/// Sub-patterns can double a pattern's length with each line.
const MAX_PATTERN_BYTES: usize = 1 << 20;

/// Each sub-pattern's name, and its text with the earlier ones put in.
pub struct Subpatterns(Vec<(String, String)>);

impl Subpatterns {
    pub fn new(lexer: &Lexer, diagnostics: &mut Diagnostics) -> Self {
        let mut known = Self(Vec::new());
        for (name, text) in &lexer.subpatterns {
            if known.get(&name.to_string()).is_some() {
                let message = format!("the sub-pattern `{name}` is defined twice");
                diagnostics.at(name.span(), message);
            }
            let checked = known.expand(text).and_then(|regex| {
                let (written, options) = (
                    Written::Regex(regex.clone()),
                    Options::new().bytes(lexer.bytes),
                );
                match Rule::new(written, options, Vec::new(), Action::default()) {
                    Ok(_) => Ok(regex),
                    Err(error) => Err(syn::Error::new(text.span(), error)),
                }
            });
            // A stand-in for a faulty one keeps its uses from being reported too.
            let regex = diagnostics.keep(checked);
            let regex = regex.unwrap_or_else(|| format!("<{name}>"));
            known.0.push((name.to_string(), regex));
        }
        known
    }

    fn get(&self, name: &str) -> Option<&str> {
        let found = self.0.iter().find(|(known, _)| known == name);
        found.map(|(_, regex)| regex.as_str())
    }

    /// Replaces each `(?&name)` that is neither escaped nor in a class.
    pub fn expand(&self, regex: &LitStr) -> syn::Result<String> {
        let fail = |message: String| syn::Error::new(regex.span(), message);
        let text = regex.value();
        let (mut expanded, mut rest, mut class_depth) = (String::new(), text.as_str(), 0);
        while !rest.is_empty() {
            let reference = rest.strip_prefix("(?&").filter(|_| class_depth == 0);
            let Some((name, after)) = reference.and_then(|rest| rest.split_once(')')) else {
                let piece;
                (piece, rest) = rest.split_at(next_piece(rest, &mut class_depth));
                expanded.push_str(piece);
                continue;
            };
            let body = self.get(name).ok_or_else(|| fail(self.unknown(name)))?;
            expanded.extend(["(?:", body, ")"]);
            if expanded.len() > MAX_PATTERN_BYTES {
                return Err(fail(format!(
                    "with its sub-patterns, this is longer than {MAX_PATTERN_BYTES} bytes"
                )));
            }
            rest = after;
        }
        Ok(expanded)
    }

    fn unknown(&self, name: &str) -> String {
        let help = choices(name, self.0.iter().map(|(known, _)| known.as_str()));
        format!("no `let {name} = regex(…);` defines this sub-pattern{help}")
    }
}

/// The length of the character or the escape that starts `regex`. Counts the brackets of classes.
fn next_piece(regex: &str, class_depth: &mut usize) -> usize {
    let first_length = |text: &str| text.chars().next().map_or(0, char::len_utf8);
    match regex.as_bytes()[0] {
        b'\\' => 1 + first_length(&regex[1..]),
        b'[' => {
            *class_depth += 1;
            // A `]` that comes first in a class is one of its members.
            let mut openings = ["[]", "[^]"].into_iter();
            let opening = openings.find(|&opening| regex.starts_with(opening));
            opening.map_or(1, str::len)
        }
        b']' => {
            *class_depth = class_depth.saturating_sub(1);
            1
        }
        _ => first_length(regex),
    }
}

//! What the yacc dialect of grmtools adds: typed rules, Rust in actions, and some directives.

use super::parser::Parser;
use super::scanner::{Kind, Token};
use super::symbols::Class;
use crate::file::Diagnostic;

const DIRECTIVES: [&str; 7] = [
    "%grmtools",
    "%actiontype",
    "%avoid_insert",
    "%epp",
    "%expect-unused",
    "%implicit_tokens",
    "%parse-generics",
];

/// Whether a file that Bison refuses may be in this dialect.
pub(super) fn is_possible(text: &str) -> bool {
    text.contains("->") || DIRECTIVES.iter().any(|word| text.contains(word))
}

/// Whether a directive's argument is Rust that runs to the end of its line.
pub(super) fn takes_line(directive: &str) -> bool {
    matches!(
        directive,
        "%actiontype" | "%parse-param" | "%parse-generics"
    )
}

/// Given the text after a rule's `->`, the length of the type, which a single `:` ends.
pub(super) fn type_length(text: &str) -> Option<usize> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 0_usize);
    loop {
        match bytes[at..] {
            [b':', b':', ..] | [b'-', b'>', ..] => at += 1,
            [b':', ..] => return Some(at).filter(|_| !text[..at].trim().is_empty()),
            [b'<' | b'(' | b'[', ..] => depth += 1,
            [b'>' | b')' | b']', ..] => depth = depth.checked_sub(1)?,
            [b';', ..] if depth == 0 => return None,
            [] | [b'|' | b'{' | b'"', ..] | [b'\'', _, b'\'', ..] => return None,
            _ => {}
        }
        at += 1;
    }
}

/// The length of the token in quotes that starts `text`. It has no escapes, and may be `'''`.
pub(super) fn quoted_length(text: &str) -> Option<usize> {
    let mut characters = text.char_indices().take_while(|&(_, found)| found != '\n');
    let (_, quote) = characters.next()?;
    let (end, _) = characters.skip(1).find(|&(_, found)| found == quote)?;
    Some(end + 1)
}

/// The offset after the action that opens at `start`. In grmtools every brace counts, even one in
/// a string, and so lifetimes need no care.
pub(super) fn skip_action(text: &str, start: usize) -> Result<usize, Diagnostic> {
    let mut depth = 0;
    for (offset, brace) in text[start..].match_indices(['{', '}']) {
        depth += if brace == "{" { 1 } else { -1 };
        if depth == 0 {
            return Ok(start + offset + 1);
        }
    }
    let message = "this `{` has no matching `}`";
    Err(Diagnostic::new(start..start + 1, message))
}

impl<'a> Parser<'a> {
    /// Reads the arguments of `directive`, if it is one of this dialect.
    pub(super) fn grmtools_declaration(
        &mut self,
        directive: Token<'a>,
    ) -> Result<bool, Diagnostic> {
        match directive.text {
            word if takes_line(word) => {}
            "%grmtools" => drop(self.expect(&[Kind::Code], "settings in braces")?),
            "%avoid_insert" => drop(self.symbol_list(Class::Token, false)?),
            "%expect-unused" => {
                for (symbol, _) in self.symbol_list(Class::Unknown, false)? {
                    self.model.symbols.entries[symbol].may_be_unused = true;
                }
            }
            "%epp" => {
                let token = self.expect(&[Kind::Name, Kind::Character, Kind::String], "a token")?;
                let symbol = self.model.symbols.declare(token, Class::Token)?;
                let text = self.expect(&[Kind::Character, Kind::String], "a text in quotes")?;
                self.model.symbols.entries[symbol].display = Some(text.text);
            }
            "%implicit_tokens" => {
                self.symbol_list(Class::Token, false)?;
                let message = "`%implicit_tokens` is not followed: let the lexer skip these tokens";
                self.model.warnings.push(directive.error(message));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

//! F-strings. The lexer's modes have told their text from their code.

use super::string::{self, Kind, Quote};
use super::{Check, Expr, Fault};
use parsewright::{Grammar, Span};
use std::borrow::Cow;

/// Neighbouring literals, of which at least one is an f-string.
#[derive(Debug, PartialEq, Grammar)]
#[rule(JoinedStr? (Checked<FString> JoinedStr?)+)]
pub struct Formatted<'src> {
    pub prefix: Option<Cow<'src, str>>,
    /// Each f-string, with the plain text after it.
    pub strings: Vec<(FString<'src>, Option<Cow<'src, str>>)>,
}

#[derive(Debug, PartialEq, Grammar)]
#[rule(Opening Part* Closing)]
pub struct FString<'src> {
    pub quote: Quote<'src>,
    pub parts: Vec<Part<'src>>,
}

#[derive(Debug, PartialEq, Grammar)]
pub enum Part<'src> {
    #[rule(Piece)]
    Text(Cow<'src, str>, #[span] Span),

    #[rule(Field)]
    Field(Box<Field<'src>>),
}

#[derive(Debug, PartialEq, Grammar)]
#[rule("{" Value "="? Conversion? Format? "}")]
pub struct Field<'src> {
    pub value: Expr<'src>,
    /// Whether the value's source is printed too.
    pub echo: bool,
    pub conversion: Option<char>,
    pub format: Option<Format<'src>>,
    #[span]
    pub span: Span,
}

#[derive(Debug, PartialEq, Grammar)]
#[rule(FormatColon Part*)]
pub struct Format<'src>(pub Vec<Part<'src>>, #[span] pub Span);

impl Check for FString<'_> {
    /// Decodes the text, whose meaning depends on how the string began.
    fn check(&mut self) -> Result<(), Fault> {
        decode(&mut self.parts, self.quote)
    }
}

fn decode(parts: &mut [Part], quote: Quote) -> Result<(), Fault> {
    for part in parts {
        match part {
            Part::Text(text, span) => {
                let Cow::Borrowed(written) = *text else {
                    continue;
                };
                *text = string::decode(written, Kind::FString, quote.raw)
                    .map_err(|message| (*span, message))?;
            }
            Part::Field(field) => {
                let Some(Format(parts, span)) = &mut field.format else {
                    continue;
                };
                // One mode reads the formats of all kinds of f-string, so it went past their quotes.
                let ends =
                    |part: &Part| matches!(part, Part::Text(text, _) if ends_string(text, quote));
                if parts.iter().any(ends) {
                    return Err((*span, "the f-string ends inside this format"));
                }
                decode(parts, quote)?;
            }
        }
    }
    Ok(())
}

fn ends_string(text: &str, quote: Quote) -> bool {
    let escaped = |at| {
        text[..at]
            .bytes()
            .rev()
            .take_while(|&byte| byte == b'\\')
            .count()
            % 2
            == 1
    };
    text.match_indices(quote.marks).any(|(at, _)| !escaped(at))
}

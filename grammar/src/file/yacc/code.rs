//! Finding the end of embedded code, whose strings and comments can hold anything.

use crate::file::Diagnostic;
use crate::file::lexical::{block_comment, quoted_length};

/// The offset after the code that opens at `start` with `{` or `%{`.
pub(super) fn skip(text: &str, start: usize) -> Result<usize, Diagnostic> {
    let bytes = text.as_bytes();
    let prologue = bytes[start] == b'%';
    let opening = start..start + 1 + usize::from(prologue);
    let mut at = opening.end;
    let mut depth = 1_usize;
    // A quote that its line does not close is an ordinary character, as in `1'000` or `&'a str`.
    // No later one of its kind is tried on that line, which keeps the time linear.
    let mut unclosed = [false; 2];
    while depth > 0 {
        at += match bytes[at..] {
            [] if prologue => return Err(Diagnostic::new(opening, "this `%{` has no `%}`")),
            [] => return Err(Diagnostic::new(opening, "this `{` has no matching `}`")),
            [b'\n', ..] => {
                unclosed = [false; 2];
                1
            }
            [quote @ (b'"' | b'\''), ..] => {
                let unclosed = &mut unclosed[usize::from(quote == b'"')];
                let length = if *unclosed {
                    None
                } else {
                    quoted_length(&bytes[at..], true)
                };
                *unclosed = length.is_none();
                length.unwrap_or(1)
            }
            [b'/', b'*', ..] => block_comment(text, at)? - at,
            [b'/', b'/', ..] => line_comment(&text[at..]),
            [b'%', b'}', ..] if prologue => return Ok(at + 2),
            _ if prologue => 1,
            [b'<', b'<', ..] => 2,
            [b'{', ..] | [b'<', b'%', ..] => {
                depth += 1;
                1
            }
            [b'}', ..] => {
                depth -= 1;
                1
            }
            // C's digraph for `}`, with which Bison lets no action end.
            [b'%', b'>', ..] if depth > 1 => {
                depth -= 1;
                2
            }
            _ => 1,
        };
    }
    Ok(at)
}

/// The length of a C line comment, which a backslash carries over to the next line.
fn line_comment(text: &str) -> usize {
    let spliced = |end: usize| {
        text[..end]
            .trim_end_matches([' ', '\t', '\r'])
            .ends_with('\\')
    };
    let mut ends = text.match_indices('\n').map(|(end, _)| end);
    ends.find(|&end| !spliced(end)).unwrap_or(text.len())
}

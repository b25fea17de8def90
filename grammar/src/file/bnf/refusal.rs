//! Why a line is no rule.

use super::arrows::arrow;
use super::headings::is_prose;
use super::labels::{self, is_label};
use super::token::{Gap, Kind, Token, spell};
use crate::file::Diagnostic;

const FORM: &str = "a rule is one name, then `->`, `→` or `::=`";

/// An error at the first token of `line` that keeps it from being a rule.
pub(in crate::file) fn not_a_rule(line: &[Token<'_>]) -> Diagnostic {
    let precedes_name = |&length: &usize| is_label(&line[..length]) && line[length].is_name();
    let label = (0..line.len().min(labels::MAX_TOKENS + 1)).rfind(precedes_name);
    // In `A : b` the letter is rather a name than a label.
    let label =
        label.filter(|_| line[0].kind != Kind::Word || line[0].text.starts_with(char::is_numeric));
    let line = &line[label.unwrap_or(0)..];
    let has_arrow = line.iter().any(|token| token.kind == Kind::Arrow);
    let (fault, cause) = match line {
        [first, ..] if matches!(first.kind, Kind::Bar | Kind::Arrow) => {
            (&line[..1], "has no rule above it to add to".to_owned())
        }
        [first, ..] if !first.is_name() => (&line[..1], format!("cannot begin one; {FORM}")),
        [_, second, ..] if has_arrow && second.is_name() => {
            let cause = "is a second symbol before the arrow; a left side is one name, such as `if-stmt` or `<if stmt>`";
            (&line[1..2], cause.to_owned())
        }
        [_, second, ..] if has_arrow && second.kind != Kind::Bar && arrow(&line[1..]).is_none() => {
            (
                &line[1..2],
                format!("stands between the name and the arrow; {FORM}"),
            )
        }
        [_, second, ..] if second.text == "?" => {
            let cause = "is no arrow; saving in a code page that lacks `→` and `ε` turns them into `?`, so type them again and save the file as UTF-8";
            (&line[1..2], cause.to_owned())
        }
        [_, second, ..] if second.text.starts_with(['â', '鈫']) || second.text == "в" => {
            let cause = "is no arrow; it looks like `→` in UTF-8 that was read in another encoding";
            (&line[1..2], cause.to_owned())
        }
        [_, second, rest @ ..] if second.kind == Kind::Mark => {
            let touches = |token: &&Token<'_>| token.kind == Kind::Mark && token.gap == Gap::None;
            let marks = &line[1..2 + rest.iter().take(3).take_while(touches).count()];
            (marks, format!("is no arrow here; {FORM}"))
        }
        _ => {
            let mut cause =
                format!("has no arrow after it; {FORM}, and more alternatives begin with `|`");
            if is_prose(line) {
                cause += "; a remark begins with `#`";
            }
            (&line[..1], cause)
        }
    };
    let (first, last) = (fault[0], fault[fault.len() - 1]);
    let (text, code) = match first.text.parse::<char>() {
        Ok(mark) if !mark.is_ascii() && !mark.is_alphanumeric() && fault.len() == 1 => {
            (first.text.to_owned(), format!(" (U+{:04X})", mark as u32))
        }
        _ if fault.len() == 1 => (first.text.to_owned(), String::new()),
        _ => (spell(fault), String::new()),
    };
    let message = format!("expected a rule, but `{text}`{code} {cause}");
    Diagnostic::new(first.start..last.end, message)
}

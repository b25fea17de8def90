//! Choosing a reader for a text.

use super::bnf::arrows::ARROWS;
use super::{Diagnostic, GrammarFile, Notation, bnf, ebnf, yacc};

const SETTLE: &str = "`--notation ebnf` or a line `%notation ebnf`";

/// Reads `text` in the `chosen` notation, or else in the one that it declares or shows.
pub(super) fn read(text: &str, chosen: Option<Notation>) -> Result<GrammarFile, Diagnostic> {
    match chosen {
        Some(Notation::Yacc) => yacc::read(text),
        // The `%%` may have been in a comment.
        None if has_yacc_marks(text) => {
            yacc::read(text).or_else(|error| read_rules(text, None).or(Err(error)))
        }
        None => read_rules(text, None).map_err(|error| {
            let has_rules =
                || ARROWS.iter().any(|arrow| text.contains(arrow)) || bnf::has_rule(text);
            let is_like_yacc = text.contains(':')
                && !has_rules()
                && ebnf::evidence(text).is_none()
                && !declares_ebnf(text);
            is_like_yacc
                .then(|| yacc::read(text).err())
                .flatten()
                .unwrap_or(error)
        }),
        _ => read_rules(text, chosen),
    }
}

fn read_rules(text: &str, chosen: Option<Notation>) -> Result<GrammarFile, Diagnostic> {
    let text = &*bnf::latex::unmarked(text)?;
    match chosen {
        Some(Notation::Ebnf) => return ebnf::read(text),
        Some(_) => return bnf::read(text, chosen).map(|reading| reading.file),
        None if declares_ebnf(text) => return ebnf::read(text),
        None => {}
    }
    let reading = match bnf::read(text, None) {
        Ok(reading) if reading.is_certain => return Ok(reading.file),
        reading => reading.map(|reading| reading.file),
    };
    let Some(evidence) = ebnf::evidence(text) else {
        return reading;
    };
    let explain = |error: Diagnostic, remark: String| {
        Diagnostic::new(error.span(), format!("{}; {remark}", error.message()))
    };
    if !evidence.has_equals {
        let remark = format!("the file looks like EBNF, which {SETTLE} reads");
        return reading.map_err(|error| explain(error, remark));
    }
    let remark = format!(
        "the file looks like EBNF, and is read so; settle it with {SETTLE}, or with `%notation bnf` if such marks are terminals"
    );
    let mut file = ebnf::read(text).map_err(|error| explain(error, remark.clone()))?;
    file.warnings.push(Diagnostic::new(evidence.mark, remark));
    Ok(file)
}

/// Whether a line is `%notation ebnf`. That must be known before the text can be cut into tokens.
fn declares_ebnf(text: &str) -> bool {
    let declares = |line: &str| {
        let mut words = line
            .split(super::typography::is_space)
            .filter(|word| !word.is_empty());
        words.next() == Some("%notation") && words.next() == Some("ebnf")
    };
    text.lines().any(declares) && !ebnf::lacks_directive(text)
}

/// Whether a yacc file's marks come before any arrow, or open a line.
fn has_yacc_marks(text: &str) -> bool {
    let opens = |line: &str| line.starts_with("%%") || line.starts_with("%{");
    let arrow = ARROWS.iter().filter_map(|arrow| text.find(arrow)).min();
    text[..arrow.unwrap_or(text.len())].contains("%%")
        || text.lines().map(str::trim_start).any(opens)
}

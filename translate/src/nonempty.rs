//! A regex without the empty string, which lex lets a pattern match and `lexer!` does not.

use regex_syntax::hir::{Hir, HirKind, Repetition};

/// What `regex` matches, but for the empty string. `None` if it cannot be read.
pub(super) fn nonempty(regex: &str) -> Option<String> {
    let mut parser = regex_syntax::ParserBuilder::new().utf8(false).build();
    let whole = parser.parse(regex).ok()?;
    Some(match (whole.kind(), regex.strip_suffix('*')) {
        _ if !is_nullable(&whole) => regex.into(),
        (HirKind::Repetition(repeat), Some(body)) if !is_nullable(&repeat.sub) => {
            format!("{body}+")
        }
        _ => without_empty(&whole).to_string(),
    })
}

fn is_nullable(regex: &Hir) -> bool {
    regex.properties().minimum_len() == Some(0)
}

/// The parser's limit on nesting bounds the recursion.
fn without_empty(regex: &Hir) -> Hir {
    match regex.kind() {
        _ if !is_nullable(regex) => regex.clone(),
        HirKind::Capture(group) => without_empty(&group.sub),
        HirKind::Alternation(branches) => {
            Hir::alternation(branches.iter().map(without_empty).collect())
        }
        // Each part may be the first to take a character.
        HirKind::Concat(parts) => {
            let from = |first: usize| {
                let mut rest: Vec<_> = parts[first..].into();
                rest[0] = without_empty(&rest[0]);
                Hir::concat(rest)
            };
            Hir::alternation((0..parts.len()).map(from).collect())
        }
        HirKind::Repetition(repeat) if repeat.max != Some(0) => Hir::repetition(Repetition {
            min: 1,
            ..repeat.with(without_empty(&repeat.sub))
        }),
        _ => Hir::fail(),
    }
}

//! What must hold of a parser on any input.

use parsewright::{Error, ErrorKind, Span};
use std::fmt::Debug;

/// The results of `parse_recovering` or `parse_tokens_recovering`.
type Recovered<T> = (Option<T>, Vec<Error>);

/// Every way to run gives the same tree or the same first error, and every error can be drawn.
///
/// Each pair is from the text, which runs direct code, and from its tokens, which runs tables.
pub fn check<T: PartialEq + Debug>(
    source: &[u8],
    [strict, strict_by_tokens]: [Result<T, Error>; 2],
    recover: impl FnOnce() -> [Recovered<T>; 2],
) {
    let expected = strict.as_ref().map_err(essence);
    assert_eq!(strict_by_tokens.as_ref().map_err(essence), expected);
    for error in [&strict, &strict_by_tokens]
        .into_iter()
        .flat_map(|result| result.as_ref().err())
    {
        draw(error, source);
    }

    // Repairing noise takes a thousand times as long as the rest, so only some of it is repaired.
    if strict.is_err() && !source.len().is_multiple_of(16) {
        return;
    }
    let [recovered, recovered_by_tokens] = recover();
    for (tree, errors) in [&recovered, &recovered_by_tokens] {
        let first = match errors.first() {
            Some(error) => Err(essence(error)),
            None => Ok(tree.as_ref().expect("a tree, since there is no error")),
        };
        assert_eq!(first, expected);
    }
    recovered.1.iter().for_each(|error| draw(error, source));
    // After a string of several lines, a parser of text may move its lexer, and one of tokens cannot.
    let continues_line = |pair: &[u8]| matches!(pair, [b'\\', b'\n' | b'\r' | b'z']);
    if source.windows(2).any(continues_line) {
        return;
    }
    assert_eq!(recovered.0, recovered_by_tokens.0);
    assert!(
        recovered
            .1
            .iter()
            .map(essence)
            .eq(recovered_by_tokens.1.iter().map(essence))
    );
}

fn draw(error: &Error, source: &[u8]) {
    assert!(source.get(error.span().range()).is_some(), "{error:?}");
    assert_eq!(error.to_string().lines().count(), 1, "{error:?}");
    let drawn = error.render(source);
    assert!(
        !drawn.contains(|c: char| c.is_control() && c != '\n'),
        "{drawn:?}"
    );
}

/// The end has no place here, since tokens alone do not show the skipped text after the last one.
fn essence(error: &Error) -> (&'static str, Option<Span>, Vec<&str>) {
    (
        error.kind().code(),
        (*error.kind() != ErrorKind::UnexpectedEnd).then_some(error.span()),
        error.expected().collect(),
    )
}

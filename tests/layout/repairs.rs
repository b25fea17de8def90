//! After a repair, the lexer counts brackets and blocks as the parser does.

use crate::blocks::{Direct, Tabled, Token};
use crate::readers::trickle;
use parsewright::Grammar;
use parsewright_support::random::Random;

const REST: &str = "if p:\n  q(r,\n    s)\n  if t:\n    u = v\nelse:\n  w\nx\n";

/// The errors of `text`, followed by a long correct program.
fn messages(text: &str) -> Vec<String> {
    let text = format!("{text}{}", REST.repeat(5));
    let (spans, errors) = Direct::parse_recovering(&text);
    assert_eq!(
        (spans.clone(), errors.clone()),
        Tabled::parse_recovering(&text)
    );
    assert_eq!(spans.unwrap().pop().unwrap().end, text.len() - 1);
    errors.iter().map(ToString::to_string).collect()
}

#[track_caller]
fn assert_one_error(text: &str, place: &str, repair: &str) {
    let messages = messages(text);
    assert!(
        matches!(&messages[..], [only] if only.starts_with(place) && only.ends_with(repair)),
        "{messages:#?}"
    );
}

#[test]
fn a_lost_or_stray_bracket_is_one_error() {
    assert_one_error("a(b, c\nd = e\n", "line 2, column 1", r#"insert ")""#);
    assert_one_error("a(b(c\nd = e\n", "line 2, column 1", r#"insert ")" ")""#);
    assert_one_error("if a(b:\n  c\n", "line 1, column 7", r#"insert ")""#);
    assert_one_error(
        "if a:\n  b(c\nelse:\n  d\n",
        "line 3, column 1",
        r#"insert ")""#,
    );
    assert_one_error("a b,\n    c,\n d)\n", "line 1, column 3", r#"insert "(""#);
    assert_one_error("a = ( b\n", "line 1, column 5", "delete `(`");
    assert_one_error("a(b))\n", "line 1, column 5", r#"delete ")""#);
}

#[test]
fn an_unexpected_indent_is_one_error_at_its_line() {
    let text = "if a:\n  b\n\n  # c\n      d\n      e\n  f\nelse:\n  g\n";
    assert_one_error(text, "line 5, column 7: unexpected indent", "delete indent");
    let repaired = Direct::parse_recovering(text).1.remove(0);
    assert_eq!(
        repaired.repair().unwrap().edits()[0].span(),
        repaired.span()
    );
    let error = Direct::parse(text).unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(5), Some(7)));
    assert_eq!(Direct::parser().parse_stream(trickle(text, 2)), Err(error));
    assert_one_error(
        "  a\n  b\n",
        "line 1, column 3: unexpected indent",
        "delete indent",
    );
}

#[test]
fn a_missing_indent_is_one_error() {
    assert_eq!(messages("if a:\n  if b:\n  c\n  d\n").len(), 1);
}

#[test]
fn each_of_many_mistakes_is_one_error() {
    let text = format!("a(b\nc = d\n{REST}e\n   f\n{REST}g ?h\n{REST}").repeat(20);
    assert_eq!(messages(&text).len(), 60);
}

#[test]
fn most_mutations_give_one_error() {
    let (text, mut random) = (REST.repeat(4), Random::new(1));
    let spans = Token::lexer(&text).map(|item| item.unwrap().1);
    let spans: Vec<_> = spans.filter(|span| !span.is_empty()).collect();
    let (mut refused, mut single) = (0, 0);
    for _ in 0..300 {
        let (span, mut mutated) = (random.pick(&spans), text.clone());
        let new = random.pick(&[
            "", "", "(", ")", "(", ")", "if ", "else", ":", ",", "=", "a ", "\n", " ",
        ]);
        mutated.replace_range(span.start..random.pick(&[span.start, span.end]), new);
        let (spans, errors) = Direct::parse_recovering(&mutated);
        assert!(spans.is_some(), "{mutated}");
        assert_eq!((spans, errors.clone()), Tabled::parse_recovering(&mutated));
        refused += usize::from(!errors.is_empty());
        single += usize::from(errors.len() == 1);
    }
    assert!(
        refused > 200 && single * 100 >= refused * 85,
        "{single} of {refused}"
    );
}

#[test]
fn any_text_is_repaired_in_the_end() {
    let mut random = Random::new(2);
    let pieces = [
        "(", ")", "if", "else", ":", ",", "=", "a", "\n", "\n ", "\n  ", "\n    ", " ", "?", "\"",
        "#",
    ];
    for _ in 0..300 {
        let text: String = (0..random.below(24))
            .map(|_| random.pick(&pieces))
            .collect();
        let (spans, errors) = Direct::parse_recovering(&text);
        assert!(
            spans.is_some() && errors.len() <= text.len() + 1,
            "{text:?}"
        );
        assert_eq!(errors.is_empty(), Direct::parse(&text).is_ok(), "{text:?}");
    }
}

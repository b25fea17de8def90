//! What an error holds, and how errors are repaired.

use parsewright::{EditKind, Error, ErrorKind, Grammar, Span, Strategy, grammar, lexer};

lexer! {
    enum Token<'src> {
        _ = regex(r"\s+"), Equals = "=", Semicolon = ";", Open = "{", Close = "}", Hash = "#", At = "@",
        Name(&'src str) = regex(r"\p{Ll}+"),
        #[token(display = "a small number", missing = 42)]
        Number(u8) = regex("[0-9]+"),
        Real(f32) = regex(r"[0-9]\.[0-9]"),
    }
}

grammar! {
    #[grammar(tokens = Token)]
    Program -> Vec<(&'src str, u8)> { Statement* }
    Statement -> (&'src str, u8) {
        Name "=" Number ";",
        "#" name:Name ";" => (name, 0),
        "@" Real ";" => ("real", 0),
        "{" error "}" => ("dropped", 0),
    }
}

fn edits(error: &Error) -> Vec<(EditKind, Span, Option<&str>)> {
    error.repair().unwrap().edits().iter().map(|edit| (edit.kind(), edit.span(), edit.token())).collect()
}

#[test]
fn kinds_places_and_expectations() {
    let error = Program::parse("a = 1;\né é").unwrap_err();
    let ErrorKind::UnexpectedToken { name, text, .. } = error.kind() else { panic!("{error}") };
    assert_eq!((&**name, text.as_deref()), ("Name", Some("é")));
    assert_eq!((error.span(), error.line(), error.column()), (Span::new(10, 12), Some(2), Some(3)));
    assert_eq!((error.expected().collect::<Vec<_>>(), error.repair()), (vec!["\"=\""], None));
    assert_eq!(Program::parse(";").unwrap_err().expected().last(), Some("end of input"));

    for (text, code, span) in [
        ("a ;", "unexpected_token", 2..3),
        ("a =", "unexpected_end", 3..3),
        ("a ? =", "unrecognized_text", 2..3),
        ("a = 256;", "invalid_token", 4..7),
    ] {
        let error = Program::parse(text).unwrap_err();
        assert_eq!((error.kind().code(), error.span().range()), (code, span));
    }
    assert!(Program::parse("a = 256;").unwrap_err().downcast_ref::<std::num::ParseIntError>().is_some());
}

#[test]
fn an_error_prints_as_a_line_and_as_a_drawing() {
    let source = "abc = ;";
    let error = Program::parse(source).unwrap_err();
    let line = error.to_string();
    assert!(line.contains(&error.message().to_string()) && line.contains("a small number") && !line.contains('\n'));
    assert!(error.render(source).contains(source));
    assert!(error.render_named("file.txt", source.as_bytes()).contains("file.txt"));
}

#[test]
fn errors_of_your_own() {
    let mut errors = [Error::custom(Span::from(3..4), "mine"), Error::custom(Span::new(0, 1), std::fmt::Error)];
    assert_eq!((errors[0].kind(), errors[0].kind().code(), errors[0].line()), (&ErrorKind::Custom, "custom", None));
    assert_eq!(errors[0].message().to_string(), "mine");
    errors[1].locate("a");
    assert_eq!(errors[1].column(), Some(1));
    Error::locate_all(&mut errors, "a\nbc");
    assert_eq!((errors[0].line(), errors[0].column()), (Some(2), Some(2)));
}

#[test]
fn repairs() {
    let (tree, errors) = Program::parse_recovering("a = 1 b = 2; c = = 3; d = 4;");
    assert_eq!(tree.unwrap(), [("a", 1), ("b", 2), ("c", 3), ("d", 4)]);
    assert_eq!(errors.iter().map(edits).collect::<Vec<_>>(), [
        [(EditKind::Insert, Span::new(5, 5), Some("\";\""))],
        [(EditKind::Delete, Span::new(17, 18), Some("\"=\""))],
    ]);
    assert_eq!(errors[0].repair().unwrap().strategy(), Strategy::Search);
    assert_eq!(errors[1].repair().unwrap().edits()[0].text(), Some("="));

    let (tree, errors) = Program::parse_recovering("{ = = } a = 1;");
    assert_eq!(tree.unwrap(), [("dropped", 0), ("a", 1)]);
    assert_eq!(errors[0].repair().unwrap().strategy(), Strategy::ErrorRule);
}

#[test]
fn what_an_inserted_token_holds() {
    assert_eq!(Program::parse_recovering("a = ; # ;").0.unwrap(), [("a", 42), ("", 0)]);
    let (tree, errors) = Program::parse_recovering("@ ; a = 1; b = 2");
    assert_eq!((tree, errors.len()), (None, 2));
}

#[cfg(feature = "serde")]
#[test]
fn serde() {
    use serde_json::{from_value, json, to_value};
    let error = to_value(&Program::parse_recovering("a 1;").1[0]).unwrap();
    let fields = json!({
        "kind": "unexpected_token", "span": {"start": 2, "end": 3}, "line": 1, "column": 3,
        "expected": ["\"=\""], "token": "Number", "text": "1", "mode": null, "limit": null,
    });
    let edit = json!({"kind": "insert", "span": {"start": 1, "end": 1}, "token": "\"=\"", "text": null});
    for (found, wanted) in [(&error, fields), (&error["repair"]["edits"][0], edit)] {
        for (key, value) in wanted.as_object().unwrap() {
            assert_eq!(found.get(key), Some(value), "{key}");
        }
    }
    assert!(error["message"].is_string() && error["repair"]["strategy"] == "search");
    assert_eq!(from_value::<Span>(json!({"start": 2, "end": 3})).unwrap(), Span::new(2, 3));
}

#[cfg(feature = "miette")]
#[test]
fn miette() {
    let error = Program::parse_recovering("a 1;").1.remove(0);
    let offsets: Vec<_> = miette::Diagnostic::labels(&error).unwrap().map(|label| label.offset()).collect();
    assert!(offsets.contains(&1) && offsets.contains(&2));
}

//! The `serde` and `miette` features.

use miette::Diagnostic;
use serde_json::json;

use crate::support::{Built, STATEMENTS};

#[test]
fn errors_serialize() {
    let (_, errors) = Built::new(STATEMENTS).recover("n 1;");
    let insertion =
        json!({"kind": "insert", "span": {"start": 1, "end": 1}, "token": "\"=\"", "text": null});
    assert_eq!(
        serde_json::to_value(&errors[0]).unwrap(),
        json!({
            "kind": "unexpected_token", "message": "unexpected 1", "span": {"start": 2, "end": 3},
            "line": 1, "column": 3, "token": "1", "text": "1", "mode": null, "limit": null,
            "expected": ["\"=\""], "repair": {"strategy": "search", "edits": [insertion]},
        })
    );
}

#[test]
fn an_opener_is_a_field_and_a_label() {
    let (_, errors) = Built::new(STATEMENTS).recover("n = (1;");
    let opener = json!({"span": {"start": 4, "end": 5}, "token": "\"(\""});
    assert_eq!(serde_json::to_value(&errors[0]).unwrap()["opener"], opener);
    let label = errors[0].labels().unwrap().last().unwrap();
    assert_eq!(
        (label.offset(), label.label()),
        (4, Some("this \"(\" is still open"))
    );
}

#[test]
fn errors_are_diagnostics() {
    let (_, errors) = Built::new(STATEMENTS).recover("n 1;");
    assert_eq!(
        errors[0].code().unwrap().to_string(),
        "parsewright::unexpected_token"
    );
    assert_eq!(errors[0].help().unwrap().to_string(), "insert \"=\"");
    let labels = errors[0].labels().unwrap();
    let labels = labels.map(|label| {
        format!(
            "{}+{} {}",
            label.offset(),
            label.len(),
            label.label().unwrap()
        )
    });
    assert_eq!(
        labels.collect::<Vec<_>>(),
        ["2+1 expected \"=\"", "1+0 insert \"=\""]
    );
}

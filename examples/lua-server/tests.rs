use crate::Server;
use crate::highlight::TYPES;
use lsp_server::{Notification, Request};
use serde_json::{Value, json};

const TEXT: &str =
    "-- é😀\r\nfunction a.b:c(x)\r\n  local function d() end\r\n  return '😀' .. x.y\r\nend\r\n";

fn notify(server: &mut Server, method: &str, params: Value) -> Value {
    let notification = Notification::new(format!("textDocument/{method}"), params);
    server.note(&notification).unwrap().params["diagnostics"].take()
}

fn opened() -> Server {
    let mut server = Server::default();
    assert_eq!(
        notify(
            &mut server,
            "didOpen",
            json!({ "textDocument": { "uri": "a", "text": TEXT } })
        ),
        json!([])
    );
    server
}

fn ask(server: &Server, method: &str, mut params: Value) -> Value {
    params["textDocument"] = json!({ "uri": "a" });
    let response = server.answer(Request::new(
        1.into(),
        format!("textDocument/{method}"),
        params,
    ));
    serde_json::to_value(response).unwrap()["result"].take()
}

fn range(line: usize, from: usize, to: usize) -> Value {
    json!({ "start": { "line": line, "character": from }, "end": { "line": line, "character": to } })
}

fn change(server: &mut Server, range: &Value, text: &Value) -> Value {
    let changes = json!([{ "range": range, "text": text }]);
    notify(
        server,
        "didChange",
        json!({ "textDocument": { "uri": "a" }, "contentChanges": changes }),
    )
}

#[test]
fn a_fix_mends_its_error() {
    let mut server = opened();
    let diagnostics = change(&mut server, &range(3, 14, 16), &json!(""));
    assert_eq!(diagnostics[0]["range"], range(3, 15, 16));
    let fixes = ask(&server, "codeAction", json!({ "range": range(3, 15, 15) }));
    let edit = &fixes[0]["edit"]["changes"]["a"][0];
    assert_eq!(
        change(&mut server, &edit["range"], &edit["newText"]),
        json!([])
    );
}

#[test]
fn tokens_are_classified_by_their_nodes() {
    let data = ask(&opened(), "semanticTokens/full", json!({}))["data"].take();
    let data: Vec<usize> = serde_json::from_value(data).unwrap();
    let tokens: Vec<_> = data
        .chunks(5)
        .map(|token| (token[0], token[1], token[2], TYPES[token[3]]))
        .collect();
    assert_eq!(
        tokens[..3],
        [
            (0, 0, 6, "comment"),
            (1, 0, 8, "keyword"),
            (0, 9, 1, "function")
        ]
    );
    assert_eq!(tokens[7], (0, 2, 1, "parameter"));
    assert_eq!(tokens[13..15], [(0, 7, 4, "string"), (0, 5, 2, "operator")]);
    assert_eq!([tokens[15].3, tokens[17].3], ["variable", "property"]);
}

#[test]
fn the_structure_follows_the_tree() {
    let server = opened();
    let outline = ask(&server, "documentSymbol", json!({}));
    assert_eq!(
        [&outline[0]["name"], &outline[0]["children"][0]["name"]],
        ["a.b:c", "d"]
    );
    assert_eq!(
        ask(&server, "foldingRange", json!({})),
        json!([{ "startLine": 1, "endLine": 3 }])
    );
    let selection = &ask(
        &server,
        "selectionRange",
        json!({ "positions": [{ "line": 3, "character": 19 }] }),
    )[0];
    let parent = &selection["parent"];
    assert_eq!(
        [
            &selection["range"],
            &parent["range"],
            &parent["parent"]["range"]
        ],
        [&range(3, 19, 20), &range(3, 17, 20), &range(3, 9, 20)]
    );
}

#[test]
fn only_keywords_that_may_come_are_offered() {
    let items = ask(
        &opened(),
        "completion",
        json!({ "position": { "line": 2, "character": 10 } }),
    );
    assert_eq!(items, json!([{ "label": "function", "kind": 14 }]));
}

#[test]
fn a_bad_request_is_refused_and_a_bad_change_ignored() {
    let mut server = opened();
    assert_eq!(ask(&server, "completion", json!({})), Value::Null);
    assert_eq!(change(&mut server, &range(3, 9, 2), &json!("(")), json!([]));
}

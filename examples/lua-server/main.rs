//! A language server for Lua, on standard input and output. It has the grammar of the example `lua`,
//! and keeps each open file as a syntax tree that it edits as the user types.

mod diagnostics;
mod document;
mod highlight;
#[allow(dead_code, reason = "the typed tree is never built")]
#[path = "../lua/syntax/mod.rs"]
mod lua;
mod structure;
#[cfg(test)]
mod tests;

use document::Document;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(capabilities())?;
    let mut server = Server::default();
    for message in &connection.receiver {
        let answer = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => Some(server.answer(request).into()),
            Message::Notification(notification) => server.note(&notification).map(Message::from),
            Message::Response(_) => None,
        };
        if let Some(answer) = answer {
            connection.sender.send(answer)?;
        }
    }
    drop(connection);
    Ok(threads.join()?)
}

fn capabilities() -> Value {
    const INCREMENTAL: u8 = 2;
    json!({
        "textDocumentSync": { "openClose": true, "change": INCREMENTAL },
        "codeActionProvider": true,
        "completionProvider": {},
        "documentSymbolProvider": true,
        "foldingRangeProvider": true,
        "selectionRangeProvider": true,
        "semanticTokensProvider": {
            "legend": { "tokenTypes": highlight::TYPES, "tokenModifiers": [] },
            "full": true,
        },
    })
}

#[derive(Default)]
struct Server {
    documents: HashMap<String, Document>,
}

impl Server {
    /// Follows the editor's text, and gives the diagnostics that it has then.
    fn note(&mut self, Notification { method, params }: &Notification) -> Option<Notification> {
        let uri = params["textDocument"]["uri"].as_str()?;
        match method.as_str() {
            "textDocument/didOpen" => {
                let text = params["textDocument"]["text"].as_str()?;
                self.documents.insert(uri.to_owned(), Document::new(text));
            }
            "textDocument/didChange" => {
                let document = self.documents.get_mut(uri)?;
                for change in params["contentChanges"].as_array()? {
                    if let Err(error) = document.change(change) {
                        eprintln!("{uri}: a change is ignored: {error}");
                    }
                }
            }
            "textDocument/didClose" => drop(self.documents.remove(uri)),
            _ => return None,
        }
        let diagnostics = self.documents.get(uri).map_or(Vec::new(), diagnostics::all);
        let params = json!({ "uri": uri, "diagnostics": diagnostics });
        Some(Notification::new(
            "textDocument/publishDiagnostics".to_owned(),
            params,
        ))
    }

    fn answer(&self, Request { id, method, params }: Request) -> Response {
        let handler: fn(&Document, &Value) -> Option<Value> = match method.as_str() {
            "textDocument/codeAction" => diagnostics::quick_fixes,
            "textDocument/completion" => structure::keywords,
            "textDocument/documentSymbol" => structure::outline,
            "textDocument/foldingRange" => structure::folds,
            "textDocument/selectionRange" => structure::selections,
            "textDocument/semanticTokens/full" => highlight::semantic_tokens,
            _ => return Response::new_err(id, ErrorCode::MethodNotFound as i32, method),
        };
        let document = params["textDocument"]["uri"]
            .as_str()
            .and_then(|uri| self.documents.get(uri));
        match document.and_then(|document| handler(document, &params)) {
            Some(result) => Response::new_ok(id, result),
            None => {
                let message = "the document is not open, or a parameter is missing".to_owned();
                Response::new_err(id, ErrorCode::InvalidParams as i32, message)
            }
        }
    }
}

//! The command of 81b37ba: its flags, exit statuses and JSON, the tables that it saved, and the
//! studio's address. The wording of messages is free to change.

// A frozen file cannot follow new lints.
#![allow(warnings, clippy::all)]

use serde_json::Value;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

fn command(call: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_parsewright"));
    command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/v0_1_0/files"));
    command.args(call.split_whitespace()).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Whether `found` has all that `wanted` has. An object may have gained keys. `"<string>"` and
/// `"<array>"` stand for any such value, and `{"<some>": x}` for an array with an element like `x`.
fn is_like(found: &Value, wanted: &Value) -> bool {
    match (found, wanted) {
        (Value::String(_), _) if wanted == "<string>" => true,
        (Value::Array(_), _) if wanted == "<array>" => true,
        (Value::Array(found), Value::Object(wanted)) => {
            wanted.get("<some>").is_some_and(|wanted| found.iter().any(|each| is_like(each, wanted)))
        }
        (Value::Array(found), Value::Array(wanted)) => {
            found.len() == wanted.len() && found.iter().zip(wanted).all(|(found, wanted)| is_like(found, wanted))
        }
        (Value::Object(found), Value::Object(wanted)) => {
            wanted.iter().all(|(key, wanted)| found.get(key).is_some_and(|found| is_like(found, wanted)))
        }
        _ => found == wanted,
    }
}

/// A line of calls.jsonl has a `call`, perhaps its `input`, and the `status` that the release gave.
/// Standard output is like `json`, or is `text`, or `contains` something, or else is not empty.
/// A line of standard error is like `message`.
#[test]
fn recorded_calls() {
    for line in include_str!("calls.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let mut child = command(case["call"].as_str().unwrap()).spawn().unwrap();
        // A call that is refused need not read its input.
        let _ = child.stdin.take().unwrap().write_all(case["input"].as_str().unwrap_or("").as_bytes());
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        let parses_like = |text: &str, wanted| serde_json::from_str(text).is_ok_and(|found| is_like(&found, wanted));
        let has_result = match (case.get("json"), case["text"].as_str()) {
            (Some(wanted), _) => parses_like(&stdout, wanted),
            (_, Some(text)) => stdout == text,
            _ => !stdout.is_empty() && stdout.contains(case["contains"].as_str().unwrap_or("")),
        };
        let has_message = match case.get("message") {
            Some(wanted) => stderr.lines().any(|line| parses_like(line, wanted)),
            None => case["status"] != 2 || !stderr.is_empty(),
        };
        let status = output.status.code().unwrap();
        assert!(case["status"] == status && has_result && has_message, "{line}\ngave status {status}\n{stdout}\n{stderr}");
    }
}

#[test]
fn the_result_goes_to_a_file() {
    let path = format!("{}/released-{}.csv", env!("CARGO_TARGET_TMPDIR"), std::process::id());
    for flag in ["-o", "--output"] {
        let output = command("table expression.bnf -a slr -f csv").args([flag, &path]).output().unwrap();
        assert!(output.status.success() && output.stdout.is_empty());
        let output = command("table absent.bnf").args([flag, &path]).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert_eq!(fs::read_to_string(&path).unwrap(), include_str!("files/slr.csv"));
        fs::remove_file(&path).unwrap();
    }
}

struct Studio(Child);

impl Drop for Studio {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// The page's queries are private to one version, so only the page and its parts are asked for.
#[test]
fn the_studio_prints_its_address_and_serves_its_page_there() {
    for format in ["", "--format json"] {
        let files = "expression.bnf --lexer expression.lex --input expression.txt";
        let mut studio = Studio(command(&format!("studio {files} --no-open --port 0 --time-limit 5 {format}")).spawn().unwrap());
        let mut address = String::new();
        BufReader::new(studio.0.stdout.as_mut().unwrap()).read_line(&mut address).unwrap();
        if !format.is_empty() {
            address = serde_json::from_str::<Value>(&address).unwrap()["address"].as_str().unwrap().to_owned();
        }
        let port: u16 = address.trim_end().strip_prefix("http://127.0.0.1:").unwrap().trim_end_matches('/').parse().unwrap();
        let get = |path: &str, headers: &str| {
            let mut stream = TcpStream::connect(("127.0.0.1", port)).unwrap();
            write!(stream, "GET {path} HTTP/1.1\r\n{headers}\r\nConnection: close\r\n\r\n").unwrap();
            let mut reply = String::new();
            stream.read_to_string(&mut reply).unwrap();
            (reply[9..12].parse::<u16>().unwrap(), reply)
        };
        let own = format!("Host: 127.0.0.1:{port}");
        let (status, page) = get("/", &own);
        assert!(status == 200 && page.contains("text/html"), "{page}");
        let assets: Vec<_> = page.split('"').filter(|part| part.starts_with("/assets/")).collect();
        assert!(!assets.is_empty() && assets.iter().all(|asset| get(asset, &own).0 == 200), "{assets:?}");
        assert_eq!(get("/", &format!("Host: localhost:{port}")).0, 200);
        assert_eq!(get("/expression.bnf", &own).0, 404);
        assert_eq!(get("/", &format!("Host: other.invalid:{port}")).0, 403);
        assert_eq!(get("/", &format!("{own}\r\nOrigin: http://other.invalid")).0, 403);
    }
}

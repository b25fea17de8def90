//! The studio's server, over a plain socket. Its page has tests of its own in `studio/tests`.

use std::{
    fs,
    io::{BufRead, BufReader, Read, Write},
    net::TcpStream,
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
};

use serde_json::{Value, json};

const PROGRAM: &str = env!("CARGO_BIN_EXE_parsewright");
const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n";
const JSON: &str = "Content-Type: application/json\r\n";

struct Studio {
    child: Child,
    host: String,
}

impl Studio {
    fn start(options: &[&str]) -> Self {
        let mut child = Command::new(PROGRAM)
            .args(["studio", "--no-open", "--port", "0"])
            .args(options)
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut line = String::new();
        let mut output = BufReader::new(child.stdout.take().unwrap());
        output.read_line(&mut line).unwrap();
        let port = line.strip_prefix("http://127.0.0.1:").unwrap();
        let host = format!("127.0.0.1:{}", port.strip_suffix("/\n").unwrap());
        Self { child, host }
    }

    fn open(&self, head: &str, body: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        write!(stream, "{head}Connection: close\r\n\r\n{body}").unwrap();
        stream
    }

    /// The status and the body.
    fn send(&self, head: &str, body: &str) -> (u16, String) {
        let mut reply = String::new();
        self.open(head, body).read_to_string(&mut reply).unwrap();
        let (head, body) = reply.split_once("\r\n\r\n").unwrap();
        assert!(head.contains("content-security-policy: default-src 'none'"));
        (head[9..12].parse().unwrap(), body.to_owned())
    }

    fn get(&self, path: &str) -> (u16, String) {
        self.send(
            &format!("GET {path} HTTP/1.1\r\nHost: {}\r\n", self.host),
            "",
        )
    }

    fn post_head(&self, headers: &str, length: usize) -> String {
        let host = &self.host;
        format!("POST /query HTTP/1.1\r\nHost: {host}\r\n{headers}Content-Length: {length}\r\n")
    }

    fn post(&self, headers: &str, body: &str) -> (u16, String) {
        self.send(&self.post_head(headers, body.len()), body)
    }

    fn ask(&self, work: &Value, query: &Value) -> Result<Value, String> {
        let (_, reply) = self.post(JSON, &json!({ "work": work, "query": query }).to_string());
        let mut reply: Value = serde_json::from_str(&reply).unwrap();
        match reply["error"].as_str() {
            Some(message) => Err(message.to_owned()),
            None => Ok(reply["answer"].take()),
        }
    }

    fn states(&self, grammar: &str, algorithm: &str) -> Value {
        let work = json!({ "grammar": grammar, "algorithm": algorithm });
        self.ask(&work, &json!({ "kind": "check" })).unwrap()["totals"]["states"].take()
    }
}

impl Drop for Studio {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let expand = |path: PathBuf| {
        if path.is_dir() {
            files_under(&path)
        } else {
            vec![path]
        }
    };
    paths.flat_map(expand).collect()
}

/// A grammar with 144 million LL(1) conflicts.
fn hopeless() -> Value {
    let all = |prefix| {
        (0..12_000)
            .map(|i| format!("{prefix}{i}"))
            .collect::<Vec<_>>()
            .join(" | ")
    };
    let rules: String = (0..12_000).map(|i| format!("A{i} -> T | T x\n")).collect();
    let grammar = format!("S -> {}\n{rules}T -> {}\n", all("A"), all("t"));
    json!({ "grammar": grammar, "algorithm": "ll1" })
}

#[test]
fn serves_each_file_of_the_page_and_nothing_else() {
    let studio = Studio::start(&[]);
    let page = Path::new("studio/page");
    for file in files_under(page) {
        let name = file.strip_prefix(page).unwrap().to_str().unwrap();
        let path = match name.rsplit('.').next() {
            Some("html") => "/".to_owned(),
            Some("ts" | "json") => continue,
            _ => format!("/assets/{}", name.replace('\\', "/")),
        };
        let expected = (200, fs::read_to_string(&file).unwrap());
        assert!(studio.get(&path) == expected, "{path} is not embedded");
    }
    for path in [
        "/Cargo.toml",
        "/assets/../package.json",
        "/assets/tsconfig.json",
        "/assets/",
    ] {
        assert_eq!(studio.get(path).0, 404, "{path}");
    }
    assert_eq!(studio.get("/query").0, 405);
}

#[test]
fn the_embedded_examples_are_those_of_the_repository() {
    let originals = files_under(Path::new("../examples"));
    for copy in files_under(Path::new("studio/examples")) {
        let original = originals
            .iter()
            .find(|path| path.file_name() == copy.file_name());
        let original = original.unwrap_or_else(|| panic!("{copy:?} has no original"));
        let same = fs::read(original).unwrap() == fs::read(&copy).unwrap();
        assert!(same, "copy {original:?} to {copy:?}");
    }
}

#[test]
fn answers_only_to_its_own_host_and_origin() {
    let studio = Studio::start(&[]);
    let (host, port) = (&studio.host, studio.host.split(':').nth(1).unwrap());
    let by_host = |host: &str| {
        studio
            .send(&format!("GET / HTTP/1.1\r\nHost: {host}\r\n"), "")
            .0
    };
    assert_eq!(by_host(&format!("localhost:{port}")), 200);
    for other in [
        &format!("site.invalid:{port}"),
        &format!("localhost.invalid:{port}"),
        "127.0.0.1",
        "",
    ] {
        assert_eq!(by_host(other), 403, "{other}");
    }
    assert_eq!(studio.send("GET / HTTP/1.0\r\n", "").0, 403);

    let query = r#"{"query":{"kind":"check"}}"#;
    let by_origin = |origin: &str| studio.post(&format!("{JSON}Origin: {origin}\r\n"), query).0;
    assert_eq!(by_origin(&format!("http://{host}")), 200);
    for other in [
        "null",
        "http://site.invalid",
        "http://127.0.0.1",
        &format!("https://{host}"),
    ] {
        assert_eq!(by_origin(other), 403, "{other}");
    }
    assert_eq!(studio.post("Content-Type: text/plain\r\n", query).0, 415);
}

#[test]
fn refuses_large_and_malformed_queries() {
    let studio = Studio::start(&[]);
    assert_eq!(
        studio.send(&studio.post_head(JSON, (8 << 20) + 1), "").0,
        413
    );
    for body in [
        "",
        "{",
        "[]",
        r#"{"query":{"kind":"other"}}"#,
        &"[".repeat(10_000),
    ] {
        assert!(studio.post(JSON, body).1.contains("cannot be read"));
    }
    let work = json!({ "grammar": EXPRESSIONS, "input": "id ".repeat(400_000) });
    let refusal = studio.ask(&work, &json!({ "kind": "tree" })).unwrap_err();
    assert!(refusal.contains("over 1 MB"), "{refusal}");
    assert_eq!(studio.states(EXPRESSIONS, "slr"), 12);
}

#[test]
fn hopeless_work_gets_a_message_and_the_next_query_an_answer() {
    let studio = Studio::start(&["--time-limit", "3"]);
    let refusal = studio
        .ask(&hopeless(), &json!({ "kind": "check" }))
        .unwrap_err();
    assert!(refusal.contains("more than 3 s"), "{refusal}");
    assert_eq!(studio.states(EXPRESSIONS, "slr"), 12);
}

#[test]
fn abandoned_queries_free_their_workers() {
    let studio = Studio::start(&["--time-limit", "30"]);
    let body = json!({ "work": hopeless(), "query": { "kind": "check" } }).to_string();
    let head = studio.post_head(JSON, body.len());
    // With three of the four workers busy, the fourth still answers.
    let mut waiting: Vec<_> = (0..3).map(|_| studio.open(&head, &body)).collect();
    assert_eq!(studio.states(EXPRESSIONS, "slr"), 12);
    waiting.extend((0..9).map(|_| studio.open(&head, &body)));
    assert_eq!(studio.get("/").0, 200);
    drop(waiting);
    assert_eq!(studio.states(EXPRESSIONS, "lr1"), 22);
}

#[test]
fn files_of_the_command_line_are_offered_and_downloads_match_the_command() {
    let path = "studio/examples/clike.y";
    let studio = Studio::start(&[path, "--lexer", "studio/examples/clike.l"]);
    let start: Value = serde_json::from_str(&studio.get("/assets/start.json").1).unwrap();
    let files = &start["files"];
    assert_eq!(files["grammar"]["text"], fs::read_to_string(path).unwrap());
    assert_eq!(files["lexer"]["name"], "clike.l");

    let work = json!({ "grammar": files["grammar"]["text"], "algorithm": files["algorithm"] });
    let saved = studio.ask(
        &work,
        &json!({ "kind": "download", "file": { "csv": "table" } }),
    );
    let printed = Command::new(PROGRAM)
        .args(["table", path, "--format", "csv"])
        .output()
        .unwrap();
    assert_eq!(saved.unwrap(), String::from_utf8(printed.stdout).unwrap());
}

#[test]
fn a_notation_goes_into_the_text_and_a_code_page_is_named() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, b"%notation bnf\nS \xA1\xFA a { b }\n").unwrap();
    let studio = Studio::start(&[file.path().to_str().unwrap(), "--notation", "ebnf"]);
    let start: Value = serde_json::from_str(&studio.get("/assets/start.json").1).unwrap();
    let text = start["files"]["grammar"]["text"].as_str().unwrap();
    assert_eq!(text, "%notation ebnf\nS → a { b }\n");
    assert_eq!(studio.states(text, "lalr"), 6);

    let work = json!({ "grammar": text, "algorithm": "lalr" });
    let ask = |kind| studio.ask(&work, &json!({ "kind": kind, "bytes": "S \u{A1}\u{FA} a" }));
    assert_eq!(
        [ask("decode"), ask("encoding")],
        [Ok(json!("S → a")), Ok(json!("GBK"))]
    );
}

#[test]
fn an_ll1_parse_ends_at_what_comes_first_of_a_conflict_an_error_and_the_end() {
    let studio = Studio::start(&[]);
    let grammar = "S -> i S T | x\nT -> e S | ε";
    let conflict = "FIRST/FOLLOW conflict in T on e: T -> e S  or  T -> ε";
    for lexer in ["", "_ = \\s+\n\"i\" \"x\" \"e\""] {
        for (input, steps, action, at, errors) in [
            ("i x", 6, "accept", 3, json!(0)),
            ("i x e x", 5, conflict, 4, json!(null)),
            ("i x e ? e", 5, conflict, 4, json!(null)),
            ("i x ? e x", 5, "error: ", 4, json!(1)),
            ("x ?", 3, "error: ", 2, json!(1)),
            ("i e x x x x e e e", 3, "error: unexpected", 2, json!(1)),
            ("i", 3, "error: unexpected end", 1, json!(1)),
        ] {
            let work =
                json!({ "lexer": lexer, "grammar": grammar, "input": input, "algorithm": "ll1" });
            let ask = |kind| studio.ask(&work, &json!({ "kind": kind }));
            assert_eq!(ask("steps").unwrap()["count"], steps, "{work}");
            let last = json!({ "kind": "step", "index": steps - 1 });
            let last = studio.ask(&work, &last).unwrap();
            assert!(
                last["action"].as_str().unwrap().starts_with(action),
                "{work}: {last}"
            );
            assert_eq!(last["span"][0], at, "{work}");
            assert_eq!(ask("read").unwrap()["errors"], errors, "{work}");
            assert_eq!(ask("tree").is_ok(), action == "accept", "{work}");
        }
    }
}

#[test]
fn an_nfas_table_has_its_empty_moves_first() {
    let studio = Studio::start(&[]);
    let work = json!({ "lexer": r"x = \d|(?-u:\s)", "algorithm": "lalr" });
    let sheet = json!({ "automaton": { "stage": "nfa", "rule": 1 } });
    let outline = studio
        .ask(&work, &json!({ "kind": "sheet", "sheet": sheet }))
        .unwrap();
    let columns = outline["columns"].as_array().unwrap().iter();
    let titles: Vec<_> = columns.map(|column| &column["title"]).collect();
    assert_eq!(titles[..3], ["state", "accepts", "ε"]);
    assert_eq!(titles[3..], [r"ASCII \s", r"\d"]);
}

#[test]
fn a_missing_file_or_a_busy_port_is_status_2() {
    let studio = Studio::start(&[]);
    let port = studio.host.split(':').nth(1).unwrap();
    for (options, word) in [
        (["--port", port], "cannot listen"),
        (["--lexer", "none.l"], "none.l"),
    ] {
        let output = Command::new(PROGRAM)
            .args(["studio", "--no-open"])
            .args(options)
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8(output.stderr).unwrap().contains(word));
    }
}

/// Any text may be met halfway through an edit, and any index may be left over from the last text.
#[test]
fn no_query_about_odd_work_ends_its_worker() {
    let studio = Studio::start(&[]);
    let machine = |rule: Option<usize>| json!({ "stage": "dfa", "rule": rule });
    let mut queries = Vec::from(
        ["check", "read", "classes", "tree", "readings", "steps"]
            .map(|kind| json!({ "kind": kind })),
    );
    queries.push(json!({ "kind": "transform", "steps": ["empty", "units", "left_recursion", "factor", "useless"] }));
    for at in [0, 1, usize::MAX] {
        queries.extend([
            json!({ "kind": "step", "index": at }),
            json!({ "kind": "states", "focus": at }),
            json!({ "kind": "cell", "row": at, "column": at }),
            json!({ "kind": "conflicts", "index": at, "cell": [at, at] }),
            json!({ "kind": "automaton", "machine": machine(Some(at)), "focus": at }),
        ]);
    }
    for sheet in [
        json!("tokens"),
        json!("sets"),
        json!("table"),
        json!("trace"),
        json!({ "automaton": machine(None) }),
    ] {
        queries.extend([
            json!({ "kind": "sheet", "sheet": sheet }),
            json!({ "kind": "rows", "sheet": sheet, "from": 0, "count": usize::MAX }),
            json!({ "kind": "download", "file": { "csv": sheet } }),
        ]);
    }
    let works = [
        ["", "", ""],
        ["a = (", "S -> 'a", "a"],
        ["", "S -> S", "a"],
        ["", "S -> ε", ""],
        ["", "S -> S | A\nA -> ε | S S", ""],
        ["", "S -> a S b | ε\nU -> u", "a a ? b"],
        ["a = a\n_ = \\s", "S -> a S | ε", "a 😀 a"],
        [
            "%%\n. return *yytext;\n<<EOF>> return 0;",
            "%%\ns: 'a' s | error | ;",
            "aé😀",
        ],
        ["%%\n. return A;", "%token A\n%%\ns: A A;", "😀"],
    ];
    let mut answered = 0;
    for [lexer, grammar, input] in works {
        for algorithm in ["ll1", "lr0", "ielr"] {
            let work = json!({ "lexer": lexer, "grammar": grammar, "input": input, "algorithm": algorithm });
            for query in &queries {
                match studio.ask(&work, query) {
                    Ok(_) => answered += 1,
                    Err(message) => {
                        let is_fault = message.contains("computation")
                            || message.contains("cannot be read")
                            || message.contains("stopped");
                        assert!(!is_fault, "{work} {query}: {message}");
                    }
                }
            }
        }
    }
    assert!(answered > 400, "{answered}");
}

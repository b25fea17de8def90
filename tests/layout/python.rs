//! Python's layout, against its own `tokenize`.

use parsewright::{ErrorKind, lexer};
use std::process::Command;

lexer! {
    enum Token {
        let escape = regex(r"\\(\r\n|(?s:.))");

        _ = regex(r"[ \t\f]+|#[^\r\n]*|\\(\r\n?|\n)"),
        #[token(newline)] Newline = regex(r"\r\n?|\n"),
        #[token(indent)] Indent,
        #[token(dedent)] Dedent,
        #[token(open)] Open = regex(r"[(\[{]"),
        #[token(close)] Close = regex(r"[)\]}]"),
        Other = regex(r#"'([^'\\\r\n]|(?&escape))*'|"([^"\\\r\n]|(?&escape))*""#),
        Other = regex(r"'''('{0,2}([^'\\]|(?&escape)))*'''"),
        Other = regex(r#""""("{0,2}([^"\\]|(?&escape)))*""""#),
        Other = regex(r#"[^ \t\f\r\n#\\'"(\[{}\])]+"#),
    }
}

/// In the letters of `layouts.py`.
fn layout(text: &str) -> String {
    let mut letters = String::new();
    for item in Token::lexer(text) {
        match item.map(|(token, _)| token) {
            Ok(Token::Newline) => letters.push(';'),
            Ok(Token::Indent) => letters.push('{'),
            Ok(Token::Dedent) => letters.push('}'),
            Ok(_) => letters.extend((!letters.ends_with('.')).then_some('.')),
            Err(error) if *error.kind() == ErrorKind::InvalidIndentation => return "!".into(),
            Err(error) => return error.to_string(),
        }
    }
    letters
}

#[test]
#[ignore = "needs Python 3.12 or later, as $PYTHON or python3"]
fn the_layout_is_that_of_tokenize() {
    let python = std::env::var("PYTHON").unwrap_or("python3".into());
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/layout/layouts.py");
    let output = Command::new(python).arg(script).output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let (mut count, mut refused, mut wrong) = (0, 0, Vec::new());
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let [text, expected]: [String; 2] = serde_json::from_str(line).unwrap();
        count += 1;
        refused += usize::from(expected == "!");
        if layout(&text) != expected {
            wrong.push(text.chars().take(200).collect::<String>());
        }
    }
    wrong.sort_by_key(String::len);
    assert!(
        wrong.is_empty(),
        "{} differ: {:#?}",
        wrong.len(),
        &wrong[..wrong.len().min(8)]
    );
    assert!(count > 20_000 && refused > 1000);
    println!("{count} texts agree, of which {refused} are refused");
}

use std::io::Write;
use std::process::{Command, Stdio};

use parsewright_grammar::render::{unguard, write_csv_row, write_table};

#[test]
fn spreadsheets_see_text() {
    let mut line = String::new();
    write_csv_row(
        &mut line,
        [
            "=", "+", "-1", "@a", "'+'", "007", "1/2", "true", "12", "s5", ";", "\"a\"",
        ],
    )
    .unwrap();
    assert_eq!(
        line,
        "'=,'+,'-1,'@a,''+','007,'1/2,'true,12,s5,\";\",\"\"\"a\"\"\"\n"
    );
}

#[test]
fn the_guard_comes_off() {
    for cell in [
        "=", "'+'", "'a'", "E'", "'", "''", "007", "plain", "", "+ E'", "' '",
    ] {
        let mut line = String::new();
        write_csv_row(&mut line, [cell]).unwrap();
        assert_eq!(unguard(line.trim_end()), cell);
    }
}

#[test]
fn columns_align_by_display_width() {
    let mut text = String::new();
    write_table(&mut text, [["a", "b"], ["句子", "\x1B"], ["ε", ""]].iter()).unwrap();
    assert_eq!(text, "a     b\n----  ------\n句子  \\u{1b}\nε\n");
}

#[test]
#[ignore = "needs graphviz"]
fn graphviz_draws_labels_as_written() {
    let mut dot = Command::new("dot")
        .arg("-Tsvg")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    write!(
        dot.stdin.take().unwrap(),
        "{}",
        crate::tree::hostile().dot()
    )
    .unwrap();
    let svg = String::from_utf8(dot.wait_with_output().unwrap().stdout).unwrap();
    assert!(
        svg.contains(r"&lt;b a=&quot;\\&quot;&gt;&amp;amp;"),
        "{svg}"
    );
}

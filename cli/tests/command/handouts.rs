//! EBNF, code pages and spreadsheets, as the command meets them.

use crate::support::{Folder, Outcome, pipe, run};

/// `句子 → 我 跑 | ε`.
const GBK_GRAMMAR: &[u8] = b"\xBE\xE4\xD7\xD3 \xA1\xFA \xCE\xD2 \xC5\xDC | \xA6\xC5\r\n";
const GRAMMAR: &str = "句子 → 我 跑 | ε";
/// `我 跑`.
const GBK_INPUT: &[u8] = b"\xCE\xD2 \xC5\xDC";

/// The result of a call that must succeed, with a note of the encoding for each of `files`.
#[track_caller]
fn noted(outcome: Outcome, encoding: &str, files: usize) -> String {
    let notes = outcome
        .stderr
        .matches(&format!("is read as {encoding}"))
        .count();
    assert_eq!((outcome.status, notes), (0, files), "{outcome}");
    outcome.stdout
}

#[test]
fn every_subcommand_reads_ebnf() {
    let folder = Folder::new();
    let ebnf = "E → T { + T }\nT → id";
    folder
        .write("g", ebnf)
        .write("declared", format!("%notation ebnf\n{ebnf}"))
        .write(
            "plain",
            "E → T E_repeat\nE_repeat → + T E_repeat | ε\nT → id",
        )
        .write("input", "id + id");
    for call in [
        "sets @",
        "table @ -a ll1",
        "states @",
        "transform @",
        "generate @",
        "parse @ input",
    ] {
        let result = |grammar| folder.run(&call.replace('@', grammar)).quiet();
        assert_eq!(result("g --notation ebnf"), result("plain"));
        assert_eq!(result("declared"), result("plain"));
    }
    assert!(
        folder
            .run("emit rust g --notation ebnf")
            .stdout
            .contains("ERepeat")
    );
    assert!(folder.run("check g").stdout.contains("`--notation ebnf`"));
    assert!(
        !folder
            .run("check g --notation ebnf")
            .quiet()
            .contains("warning")
    );
}

#[test]
fn gbk_is_read_with_a_note() {
    let folder = Folder::new();
    folder.write("g", GRAMMAR).write("input", "我 跑");
    folder
        .write("gbk", GBK_GRAMMAR)
        .write("gbk-input", GBK_INPUT);
    let clean = folder.run("parse g input").quiet();
    assert_eq!(noted(folder.run("parse gbk input"), "GBK", 1), clean);
    assert_eq!(noted(folder.run("parse g gbk-input"), "GBK", 1), clean);
    assert_eq!(
        folder.run("parse gbk gbk-input --encoding gb2312").quiet(),
        clean
    );
    assert!(folder.run("check gbk").quiet().contains("is read as GBK"));
    folder
        .run("check gbk --encoding ebcdic")
        .refuses("expected a code page");
    pipe(b"S \xA1\xFA a\n\xA1\xFA\xA1\xFA '", "check -").refuses("is read as GBK");
}

#[test]
fn a_lexer_and_its_input_may_be_gbk() {
    let folder = Folder::new();
    folder.write("input", "我 跑").write("gbk-input", GBK_INPUT);
    let lexers: [(&str, &[u8]); 2] = [
        (
            "I = 我\nRUN = 跑\n_ = \\s",
            b"I = \xCE\xD2\nRUN = \xC5\xDC\n_ = \\s",
        ),
        (
            "%%\n\"我\" return I;\n\"跑\" return RUN;\n\" \" ;",
            b"%%\n\"\xCE\xD2\" return I;\n\"\xC5\xDC\" return RUN;\n\" \" ;",
        ),
    ];
    for (lexer, gbk) in lexers {
        let clean = folder.write("l", lexer).run("lex l input").quiet();
        assert_eq!(noted(folder.run("lex l gbk-input"), "GBK", 1), clean);
        assert_eq!(
            noted(folder.write("l", gbk).run("lex l gbk-input"), "GBK", 2),
            clean
        );
    }
    let bytes = folder
        .write("l", "%%\n.|\\n return BYTE;")
        .run("lex l gbk-input");
    assert!(bytes.stderr.contains("scanned as they are"), "{bytes}");
}

#[test]
fn any_space_parts_names() {
    let call = "parse textbook/expression.bnf -";
    for input in [
        "id\u{A0}+\u{A0}id",
        "id\u{3000}+ \u{2009}id\u{200B}",
        "id +\u{202F}id\u{A0}$\u{A0}",
    ] {
        assert_eq!(pipe(input, call).quiet(), pipe("id + id", call).quiet());
    }
    let error = pipe("id\u{A0}+\u{A0}x", &format!("{call} -f json")).json();
    assert_eq!(error["errors"][0]["span"]["start"], 7);
}

#[test]
fn a_table_may_have_headings_in_any_language_and_code_page() {
    let folder = Folder::new();
    folder.write("g", "S -> a").write("input", "a");
    let rows = ",a,#,S\r\n0,s2,,1\r\n1,,acc,\r\n2,,r1,\r\n";
    // `状态,动作,,转移` in GBK.
    let gbk = b"\xD7\xB4\xCC\xAC,\xB6\xAF\xD7\xF7,,\xD7\xAA\xD2\xC6\r\n";
    for table in [
        [gbk, rows.as_bytes()].concat(),
        format!("\u{FEFF}状态,动作,,转移\n{rows}").into(),
        format!("Таблица 1\n\nСостояние,Действие,,Переход\n{rows}").into(),
        format!(
            "Tabelle 1, SLR\nZustand;Aktion;;Sprung\n{}",
            rows.replace(',', ";")
        )
        .into(),
    ] {
        let parsed = folder
            .write("table", table)
            .run("parse g input --table table");
        assert_eq!(parsed.quiet(), folder.run("parse g input").quiet());
    }
}

#[test]
fn a_table_saved_with_typographic_names_loads() {
    let folder = Folder::new();
    folder.write("g", "𝑆 → −").write("input", "−");
    let clean = folder.run("parse g input").quiet();
    let json = folder.run("table g -f json").quiet();
    let csv = "state,−,$,𝑆\n0,s2,,1\n1,,acc\n2,,r1".to_owned();
    for table in [
        csv,
        json.replace("\"-\"", "\"−\"").replace("\"S\"", "\"𝑆\""),
    ] {
        assert_eq!(
            folder
                .write("table", table)
                .run("parse g input --table table")
                .quiet(),
            clean
        );
    }
}

#[test]
fn csv_can_begin_with_a_byte_order_mark() {
    let call = "table textbook/predictive.bnf -a ll1 -f csv";
    assert_eq!(
        run(&format!("{call} --bom")).quiet(),
        format!("\u{FEFF}{}", run(call).quiet())
    );
    run("table textbook/predictive.bnf --bom").refuses("`--bom` needs `--format csv`");
    let folder = Folder::new();
    folder
        .write("g", GRAMMAR)
        .run("table g -f csv --bom -o table")
        .quiet();
    folder.pipe("我 跑", "parse g - --table table").quiet();
}

//! Real yacc and lex files, each emitted as a program of its own.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use parsewright::lab::grammar::decode;

use crate::{ROOT, emit};

#[test]
#[ignore = "needs PARSEWRIGHT_CORPUS"]
fn real_grammars_compile_to_the_same_tables_and_parse_alike() {
    let corpus =
        PathBuf::from(env::var_os("PARSEWRIGHT_CORPUS").expect("PARSEWRIGHT_CORPUS is set"));
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("emitted");
    fs::create_dir_all(package.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = \"emitted\"\nedition = \"2024\"\n[workspace]\n\
         [dependencies]\nparsewright = {{ path = {ROOT:?}, features = [\"lab\"] }}\n"
    );
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::copy(
        Path::new(ROOT).join("Cargo.lock"),
        package.join("Cargo.lock"),
    )
    .unwrap();
    let mut grammars: Vec<_> = fs::read_dir(corpus.join("grammars"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    grammars.sort();
    assert!(!grammars.is_empty());
    for path in grammars {
        let lexer = corpus
            .join("lexers")
            .join(path.with_extension("l").file_name().unwrap());
        let lexer = fs::read(lexer).ok().map(|bytes| decode(&bytes));
        let grammar = decode(&fs::read(&path).unwrap());
        fs::write(
            package.join("src/main.rs"),
            program(&grammar, lexer.as_deref()),
        )
        .unwrap();
        let mut cargo = Command::new(env!("CARGO"));
        let status = cargo
            .args(["run", "--quiet"])
            .current_dir(&package)
            .env_remove("CARGO_TARGET_DIR")
            .status();
        assert!(status.unwrap().success(), "{}", path.display());
    }
}

/// Compares the size and conflicts of the tables, and the parsers too if the lexer lost nothing.
fn program(grammar: &str, lexer: Option<&str>) -> String {
    let source = emit(grammar, lexer);
    let is_exact = lexer.is_some() && source.lexer_differences().is_empty();
    let source = source.to_string();
    let (_, start) = source.split_once("parsewright::grammar!").unwrap();
    let start = start
        .split_once("\n    pub ")
        .unwrap()
        .1
        .split_once(' ')
        .unwrap()
        .0;
    let parse = match source.contains("#[lexer(bytes)]") {
        true => "text.as_bytes()",
        false => "text",
    };
    format!(
        "#![deny(warnings)]
        #[path = {oracle:?}] mod oracle;
        use parsewright::{{Grammar as _, lab::{{grammar::GrammarFile, lr}}}};
        {source}
        fn main() {{
            let (grammar, lexer) = ({grammar:?}, {lexer:?});
            let file = GrammarFile::read(grammar).unwrap().reduced().unwrap();
            let [written, compiled] = [file.grammar().clone(), {start}::rules().grammar()].map(|grammar| {{
                lr::Analysis::new(&grammar, lr::Algorithm::for_file(&file)).unwrap()
            }});
            let actions = |table: &lr::Table| table.states().map(|state| table.actions(state).len()).sum::<usize>();
            let wrapped = compiled.grammar().productions().len() - written.grammar().productions().len();
            assert!(wrapped <= 1);
            let (written, compiled) = (written.table(), compiled.table());
            assert_eq!(written.state_count() + wrapped, compiled.state_count());
            assert_eq!(actions(written) + wrapped, actions(compiled));
            assert_eq!(written.reduce_reduce_count(), compiled.reduce_reduce_count());
            if {is_exact} {{
                oracle::Oracle::new(grammar, lexer).compare(500, 10, |text| {start}::parse({parse}));
            }}
        }}",
        oracle = format!("{ROOT}/tests/emit/oracle.rs"),
    )
}

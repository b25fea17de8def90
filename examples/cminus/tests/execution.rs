//! The IR under `lli`, against gcc and against the public SysY tests.

use super::{NEWTON, SCOPES, generator};
use crate::ir;
use parsewright::lab::grammar::decode;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

fn pipe(command: &mut Command, input: &str) -> Output {
    let command = command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("the tool is installed");
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    child.wait_with_output().unwrap()
}

fn lli(module: &str) -> Output {
    pipe(&mut Command::new("lli"), module)
}

/// C-- has no `double`, and its ints wrap.
fn gcc(name: &str, text: &str) -> Output {
    let binary = std::env::temp_dir().join(format!("cminus-{name}-{}", std::process::id()));
    let flags = "-w -fsingle-precision-constant -ffp-contract=off -fwrapv -x c - -o";
    let built = pipe(
        Command::new("gcc").args(flags.split(' ')).arg(&binary),
        text,
    );
    assert!(built.status.success(), "{text}");
    let output = Command::new(&binary).output().unwrap();
    std::fs::remove_file(binary).unwrap();
    output
}

#[test]
#[ignore = "needs gcc and lli"]
fn samples_behave_as_gcc_builds() {
    for (text, status) in [(NEWTON, 141), (SCOPES, 83)] {
        assert_eq!(gcc("sample", text).status.code(), Some(status));
        assert_eq!(lli(&ir(text).unwrap()).status.code(), Some(status));
    }
}

/// An exit status has only 8 bits, so each side gets a `main` that prints all of `checksum()`.
#[test]
#[ignore = "needs gcc and lli"]
fn generated_programs_behave_as_gcc_builds() {
    const C_MAIN: &str = r#"
        int printf(const char *, ...);
        int main() { printf("%d", checksum()); }"#;
    const IR_MAIN: &str = r#"
        @format = constant [3 x i8] c"%d\00"
        declare i32 @printf(i8*, ...)
        define i32 @main() {
          %sum = call i32 @checksum()
          call i32 (i8*, ...) @printf(i8* bitcast ([3 x i8]* @format to i8*), i32 %sum)
          ret i32 0
        }"#;
    let mut sums = std::collections::HashSet::new();
    for seed in 0..100 {
        let text = generator::program(seed);
        let ours = lli(&(ir(&text).unwrap() + IR_MAIN));
        assert_eq!(
            ours,
            gcc("generated", &(text.clone() + C_MAIN)),
            "seed {seed}:\n{text}"
        );
        sums.insert(ours.stdout);
    }
    assert!(sums.len() > 95, "the checksums must tell programs apart");
}

/// Whether a SysY program has no array, loop or run-time call. It does not use our lexer.
fn is_in_subset(text: &str) -> bool {
    const BEYOND: &str = "while break continue getint getch getfloat getarray getfarray \
                          putint putch putfloat putarray putfarray putf starttime stoptime";
    let code = pipe(Command::new("gcc").args("-w -E -P -x c -".split(' ')), text).stdout;
    let code = String::from_utf8(code).unwrap();
    let mut words = code.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
    !code.contains('[') && !words.any(|word| BEYOND.split(' ').any(|beyond| beyond == word))
}

/// `sysy/` is `test/functional` of UESTC-CompileYouth/CompileYouthCC at 0b07260.
#[test]
#[ignore = "needs gcc, lli and PARSEWRIGHT_CORPUS"]
fn sysy_tests_give_their_exit_status() {
    let corpus = std::env::var_os("PARSEWRIGHT_CORPUS").expect("PARSEWRIGHT_CORPUS is set");
    let read = |path: &Path| decode(&std::fs::read(path).unwrap());
    let mut passed = 0;
    for entry in Path::new(&corpus).join("sysy").read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.extension() != Some("sy".as_ref()) {
            continue;
        }
        let text = read(&path);
        assert_eq!(ir(&text).is_ok(), is_in_subset(&text), "{path:?}");
        if let Ok(module) = ir(&text) {
            let expected = read(&path.with_extension("out"));
            let expected = expected.lines().last().unwrap().parse().unwrap();
            assert_eq!(lli(&module).status.code(), Some(expected), "{path:?}");
            passed += 1;
        }
    }
    assert_eq!(passed, 28);
}

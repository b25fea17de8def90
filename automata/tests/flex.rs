//! Lex files against flex itself.
#![cfg(feature = "lab")]

mod common;

use std::fs;

use fastrand::Rng;
use parsewright_automata::{Lexer, Outcome};

/// Prints each token's value and span, and each byte that no rule matches.
const HARNESS: &str = r#"%{
enum { T1 = 1001, T2, T3, T4, T5, T6, T7, T8 };
static char buffer[1 << 16];
#define START (int)(yytext - buffer)
#define ECHO printf("error %d\n", START)
%}
"#;

const MAIN: &str = r#"%%
int main(int count, char **paths) {
    for (int index = 1, kind; index < count; index++) {
        yylex_destroy();
        size_t length = fread(buffer, 1, sizeof buffer - 2, fopen(paths[index], "rb"));
        buffer[length] = buffer[length + 1] = 0;
        yy_scan_buffer(buffer, length + 2);
        while ((kind = yylex()))
            printf("%d %d %d\n", kind < 0 ? kind + 256 : kind, START, START + yyleng);
        puts("end");
    }
}
"#;

fn listing(lexer: &Lexer, input: &str) -> String {
    let line =
        |item: Result<parsewright_automata::Token, parsewright_automata::ScanError>| match item {
            Err(error) => error
                .span()
                .map(|offset| format!("error {offset}\n"))
                .collect(),
            Ok(token) => {
                let value = match &lexer.rules()[token.rule - 1].action().outcome {
                    Outcome::Token(name) => 1000 + name[1..].parse::<usize>().unwrap(),
                    Outcome::Character(byte) => usize::from(*byte),
                    _ => usize::from(token.bytes[0]),
                };
                format!("{value} {} {}\n", token.span.start, token.span.end)
            }
        };
    lexer.scan(input).map(line).collect::<String>() + "end\n"
}

#[test]
#[ignore = "needs flex and gcc"]
fn random_rule_sets_give_the_tokens_of_flex() {
    let folder = common::scratch("flex");
    let (mut compared, mut tokens) = (0, 0);
    for seed in common::seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let file = common::lex_file(rng, false);
        let lexer = Lexer::read(&file).unwrap();
        // Flex leaves it to the caller of `yyless` to say whether a line has begun.
        let told = file.replace("yyless(1);", "yyless(1); yy_set_bol(*yytext == '\\n');");
        fs::write(folder.join("rules.l"), format!("{HARNESS}{told}{MAIN}")).unwrap();
        let flex = common::run(&folder, "flex", &["-8", "-o", "rules.c", "rules.l"]);
        assert!(flex.status.success(), "{file}");
        common::build(&folder, "gcc", &["-w", "-o", "rules", "rules.c"]);
        let mut expected = String::new();
        let names = ["0", "1", "2", "3", "4", "5", "6", "7"];
        for name in names {
            let input = common::lex_input(rng);
            fs::write(folder.join(name), &input).unwrap();
            expected += &listing(&lexer, &input);
        }
        let output = String::from_utf8(common::run(&folder, "./rules", &names).stdout).unwrap();
        let difference = output
            .lines()
            .zip(expected.lines())
            .enumerate()
            .find(|(_, (a, b))| a != b);
        assert!(
            output == expected,
            "seed {seed}, flex and we differ at {difference:?}\n{file}"
        );
        compared += 1;
        tokens += output.lines().filter(|line| !line.starts_with('e')).count();
    }
    println!("{compared} rule sets and {tokens} tokens agree");
    assert!(tokens > 100 * compared);
}

#[test]
#[ignore = "needs the real lex files"]
fn real_files_load_with_the_rule_count_of_flex() {
    let corpus = common::corpus();
    assert_eq!(corpus.len(), 7);
    for (name, text, rules) in corpus {
        let lexer = Lexer::read(&text).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_eq!(lexer.rules().len(), rules, "{name}");
        let windows = Lexer::read(&text.replace('\n', "\r\n")).unwrap();
        assert!(windows.scan(&text).eq(lexer.scan(&text)), "{name}");
        let warnings = |lexer: &Lexer| -> Vec<_> {
            lexer.warnings().iter().map(ToString::to_string).collect()
        };
        assert_eq!(warnings(&windows), warnings(&lexer), "{name}");
    }
}

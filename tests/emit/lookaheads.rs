//! Where no difference is listed, the entries for random lex rules with `^`, `$` and trailing context
//! give the tokens of those rules. The entries are read back from the source, and interpreted.

use parsewright::lab::automata::specification::{INITIAL, Specification, Written};
use parsewright::lab::automata::{Action, Lexer, Options, Outcome, Rule};
use parsewright_support::random::Random;

use super::emit;

fn pattern(random: &mut Random) -> String {
    let atoms = [
        "a", "b", "c", "ab", "[ab]", "a+", "[bc]+", "(a|bc)", "c*b", "b?",
    ];
    (0..=random.below(2)).map(|_| random.pick(&atoms)).collect()
}

fn lex_file(random: &mut Random) -> String {
    let mut file = String::from("%%\n");
    for name in ["A", "B", "C", "D"] {
        file += random.pick(&["", "", "", "^"]);
        file += &pattern(random);
        file += &match random.below(5) {
            0 => "$".to_owned(),
            1 => format!("/{}", pattern(random)),
            _ => String::new(),
        };
        file += &format!(" return {name};\n");
    }
    file
}

/// The lexer of the lines `A = "text",` and `A(&'src str) = regex(r"…"),`.
fn read_back(source: &str) -> Lexer {
    let mut specification = Specification::new();
    let lines = source
        .lines()
        .map(str::trim)
        .filter(|line| !line.starts_with(['/', '#']));
    for (name, pattern) in lines.filter_map(|line| line.split_once(" = ")) {
        let text = pattern.split('"').nth(1).unwrap();
        let written = match pattern.starts_with("regex") {
            true => Written::Regex(text.into()),
            false => Written::Literal(text.into()),
        };
        let action = Action::new(Vec::new(), Outcome::Token(name[..1].into()));
        specification.push(Rule::new(written, Options::new(), vec![INITIAL], action).unwrap());
    }
    Lexer::decode(&specification.encode()).unwrap()
}

#[test]
fn random_rules_without_a_listed_difference_give_the_same_tokens() {
    let (mut random, mut with_lookahead) = (Random::new(1), 0);
    for _ in 0..300 {
        let file = lex_file(&mut random);
        let source = emit("S -> A | B | C | D", Some(&file));
        if !source.lexer_differences().is_empty() {
            continue;
        }
        let source = source.to_string();
        with_lookahead += usize::from(source.contains("(?="));
        let lexers = [Lexer::read(&file).unwrap(), read_back(&source)];
        for _ in 0..30 {
            let text: String = (0..12)
                .map(|_| random.pick(&['a', 'a', 'b', 'b', 'c', '\n']))
                .collect();
            let [expected, found] = lexers.each_ref().map(|lexer| {
                let tokens = lexer.scan(&text).flatten();
                tokens
                    .map(|token| (token.name, token.span))
                    .collect::<Vec<_>>()
            });
            assert_eq!(found, expected, "{text:?}\n{file}\n{source}");
        }
    }
    assert!(with_lookahead > 80, "{with_lookahead}");
}

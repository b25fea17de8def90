//! A lexer's modes after a repair.

use insta::assert_snapshot;
use parsewright::lab::grammar::random::Random;
use parsewright::{Grammar, grammar, lexer};

use crate::support::lines;

lexer! {
    /// As in TOML, keys and values have modes of their own, and only arrays may span lines.
    #[lexer(state = Vec<usize>)]
    enum Token<'src> {
        mode Main, Value, Array, Header, Inline { _ = " " }
        mode Main, Header, Inline {
            Key(&'src str) = regex("[a-z]+") => |text, lexer| {
                let start = lexer.span().start;
                lexer.state().push(start);
                text
            },
        }
        Newline = "\n",
        #[token(push = Header)] OpenHeader = regex(r"\["),
        #[token(switch = Value)] Equals = "=",
        mode Header { #[token(pop)] CloseHeader = regex(r"\]") }
        mode Value { #[token(switch = Main)] Newline = "\n" }
        mode Value, Array, Inline {
            Number = regex("[0-9]+"),
            #[token(push = Array)] Open = "[",
            #[token(push = Inline)] OpenBrace = "{",
        }
        mode Array, Inline { Comma = "," }
        mode Array { _ = "\n", #[token(pop)] Close = "]" }
        mode Inline { Colon = ":", #[token(pop)] CloseBrace = "}" }
    }
}

grammar! {
    #[grammar(tokens = Token, code = direct)]
    Direct -> String { keys:Line* => keys.concat() }
    #[grammar(tokens = Token, code = tables)]
    Tables -> String { keys:Line* => keys.concat() }

    Line -> &'src str { key:Key "=" Value "\n" => key, OpenHeader Key CloseHeader "\n" }
    Value { Number => (), "[" list(Value, ",") "]" => (), "{" list((Key ":" Value), ",") "}" => () }
}

const REST: &str = "b = 3\n[t]\nc = [4,\n 5]\nd = {k: 6}\n";

#[test]
fn one_lost_or_stray_bracket_is_one_error() {
    for line in [
        "a = [1, 2",
        "a = [[1], [2]",
        "a = [[1, 2",
        "[a",
        "a = {k: 1",
        "a = {k: [1}",
        "a = [{k: 1]",
        "a = 1 [",
    ] {
        let text = format!("{line}\n{REST}");
        let (keys, errors) = Direct::parse_recovering(&text);
        assert_eq!(
            (keys.as_deref(), errors.len()),
            (Some("abtcd"), 1),
            "{line}\n{}",
            lines(&errors)
        );
        assert_eq!(Tables::parse_recovering(&text), (keys, errors));
    }
}

#[test]
fn the_error_shows_the_bracket_and_no_name_of_a_mode() {
    let text = format!("a = [1, 2\n{REST}");
    assert_snapshot!(Direct::parse_recovering(&text).1[0].render(&text), @r#"
    error: unrecognized text `b`
     --> line 2, column 1
      |
    1 | a = [1, 2
      |     ~ this "[" is still open
      |          + insert "]"
    2 | b = 3
      | ^ expected "," or "]"
    "#);
    assert_snapshot!(Direct::parse("a = [1, 2").unwrap_err(), @r#"line 1, column 10: unexpected end of input; expected "," or "]""#);
    let interpreter = Direct::rules().interpreter().unwrap();
    assert_eq!(interpreter.parse(&text).errors().len(), 1);
}

#[test]
fn junk_inside_a_mode_leaves_it_open() {
    let (keys, errors) = Direct::parse_recovering(&format!("a = [1, ? 2,\n 3 4]\n{REST}"));
    assert_eq!(
        (keys.as_deref(), errors.len()),
        (Some("abtcd"), 2),
        "{}",
        lines(&errors)
    );
}

#[test]
fn no_callback_runs_for_a_reading_that_is_only_tried() {
    let (text, mut seen) = (format!("a = [1, 2\n{REST}"), Vec::new());
    assert_eq!(
        Direct::parser_with(&mut seen)
            .parse_recovering(&text)
            .1
            .len(),
        1
    );
    let keys: Vec<_> = text
        .match_indices(char::is_alphabetic)
        .map(|(at, _)| at)
        .collect();
    assert_eq!(seen, keys);
}

#[test]
fn each_of_many_lost_brackets_is_found() {
    let text = format!("a = [1, 2\n{REST}").repeat(200);
    let (keys, errors) = Direct::parse_recovering(&text);
    assert_eq!((keys, errors.len()), (Some("abtcd".repeat(200)), 200));
}

#[test]
fn noise_ends_and_gives_errors_that_can_be_drawn() {
    let (mut random, interpreter) = (Random::new(1), Direct::rules().interpreter().unwrap());
    for _ in 0..150 {
        let text: String = (0..random.below(16))
            .map(|_| char::from(random.pick(b"a=1[]{},:\n\n ?\"")))
            .collect();
        let (keys, errors) = Direct::parse_recovering(&text);
        assert_eq!(errors.is_empty(), Direct::parse(&text).is_ok(), "{text:?}");
        assert_eq!(
            Tables::parse_recovering(&text),
            (keys, errors.clone()),
            "{text:?}"
        );
        for error in errors.iter().chain(interpreter.parse(&text).errors()) {
            assert!(
                text.get(error.span().range()).is_some()
                    && error.render(&text).starts_with("error")
            );
        }
    }
}

//! Parsing from a reader.

use parsewright::{Error, ErrorKind, Grammar, grammar, lexer};
use parsewright_support::random::Random;
use std::io::{self, Read};

lexer! {
    #[lexer(stream)]
    enum Token {
        _ = regex(r"\s+"),
        Open = "[", Close = "]", Comma = ",", Fail = "!", Report = "?", End = ";",
        Word(String) = regex("[a-zé]+"),
    }
}

grammar! {
    #[grammar(tokens = Token)]
    Letters -> usize { => 0, a:Letters b:Value ";" => a + b, a:Letters error ";" => a }
    Value -> usize {
        word:Word => word.chars().count(),
        "[" items:list(Value, ",") "]" => items.iter().sum(),
        Value "!" => Err::<usize, _>("it failed")?,
        value:Value "?" => { report.error(span, "it is doubtful"); value },
    }
}

/// A reader that gives at most `step` bytes at a time.
pub fn trickle(text: &str, step: usize) -> impl FnMut(&mut [u8]) -> io::Result<usize> {
    let mut bytes = text.as_bytes();
    move |buffer| bytes.by_ref().take(step as u64).read(buffer)
}

#[test]
fn a_stream_parses_as_its_text_does() {
    let (mut random, mut refused) = (Random::new(1), 0);
    let pieces = [
        "[a,é];",
        "bc;\r\n",
        "[[],\n[d]];",
        "x;",
        "é ;\n",
        "[",
        "]",
        "a",
        "?;",
        "!;",
        "§",
        ";",
    ];
    for _ in 0..1500 {
        let choice = &pieces[..random.pick(&[5, pieces.len()])];
        let text: String = (0..random.below(8)).map(|_| random.pick(choice)).collect();
        let (whole, step) = (Letters::parse(&text), 1 + random.below(6));
        assert_eq!(
            Letters::parser().parse_stream(trickle(&text, step)),
            whole,
            "{text:?}"
        );
        let streamed = Letters::parser().parse_stream_recovering(trickle(&text, step));
        assert_eq!(streamed, Letters::parse_recovering(&text), "{text:?}");
        refused += usize::from(whole.is_err());
    }
    assert!((300..1200).contains(&refused), "{refused}");
}

#[test]
fn an_error_in_text_that_was_dropped_has_its_line_and_column() {
    let items = "abcdefghijklmnopqrstuvwxyé,\n".repeat(12_000);
    let place = |error: &Error| (error.span(), error.line(), error.column());
    // An action that fails, one that reports, and a rule that skips the list.
    for (before, after) in [("", "!"), ("", "?"), ("a ", "")] {
        let text = format!("é;\né; {before}[{items}a]{after};\n]; a;");
        let (value, errors) = Letters::parser().parse_stream_recovering(trickle(&text, 5000));
        let (expected, whole) = Letters::parse_recovering(&text);
        assert_eq!((value, errors[0].line()), (expected, Some(2)));
        assert!(errors.iter().map(place).eq(whole.iter().map(place)));
    }
}

#[test]
fn a_reader_that_fails_ends_the_parse() {
    let failing = |text: &'static str| {
        let mut read = trickle(text, 3);
        move |buffer: &mut [u8]| match read(buffer)? {
            0 => Err(io::Error::other("the disk is gone")),
            length => Ok(length),
        }
    };
    let error = Letters::parser()
        .parse_stream(failing("a;\n[b, c"))
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 2, column 6: cannot read the input: the disk is gone"
    );
    assert_eq!(
        error.downcast_ref::<io::Error>().unwrap().kind(),
        io::ErrorKind::Other
    );

    let (value, errors) = Letters::parser().parse_stream_recovering(failing("a a;\n[b, c"));
    assert_eq!(
        (value, errors.len(), errors[1].kind()),
        (None, 2, &ErrorKind::ReadFailed)
    );
}

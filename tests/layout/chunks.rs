//! Every chunking of a text gives the tokens and the errors of the whole.

use parsewright::{Cursor, Error, ErrorKind, Span, lexer};
use parsewright_support::random::Random;
use std::task::Poll;

/// `<<E` reads up to the next `E`.
fn document(lexer: &mut Cursor<'_, '_, u32, str, Mode>) -> Result<String, &'static str> {
    let (body, _) = lexer.rest().split_once('E').ok_or("it never ends")?;
    lexer.advance(body.len() + 1);
    Ok(body.into())
}

lexer! {
    #[derive(Debug, PartialEq)]
    #[lexer(stream, modes = Mode, state = u32)]
    enum Script {
        _ = regex(r"[ \t]+|\\\r?\n|/\*(?s:.*?)\*/"),
        _ = regex(r"#[^\r\n]*") => |_, lexer| *lexer.state() += 1,
        #[token(newline)] Newline = regex(r"\r\n?|\n"),
        #[token(indent)] Indent,
        #[token(dedent)] Dedent,
        #[token(open)] Open = "(",
        #[token(close)] Close = ")",
        Slash = "/", Dot = ".", Dots = "...",
        Name(String) = regex("[a-zé€😀]+"),
        Number(u8) = regex("[0-9]+"),
        Text(String) = regex(r#""([^"\\\n]|\\n)*""#),
        Document(String) = "<<E" => |_, lexer| document(lexer),
        Place(Span) = "@" => |_, lexer| lexer.span(),
        Odd = "!" => |_, lexer| Err::<(), _>(Error::custom(lexer.span(), "odd")),
        Quote = "'" => |_, lexer| lexer.push(Mode::Quoted),
        #[token(push = Template)] Tick = "`",
        mode Quoted { #[token(pop)] Unquote = "'", Piece = regex("[^'\n]+") }
        mode Template { #[token(pop)] Untick = "`", Body = regex("[^`]+") }
    }
}

macro_rules! asking {
    ($name:ident, $($setting:tt)*) => {
        lexer! {
            #[derive(Debug, PartialEq)]
            #[lexer(stream, $($setting)*)]
            enum $name {
                _ = regex(r"(?-u)\s"),
                Call = regex(r"(?-u)[a-z]+(?=\s*\()"),
                Word = regex(r"[a-zé]+\b"),
                Letter = regex("[a-z]"),
                Heading = regex("^#"),
                Last = regex(r"\.$"),
                Float = regex(r"[0-9]+\.(?!\.)"),
                Run = regex(r"1*2"),
                Other = regex("[0-9#.(]"),
            }
        }
    };
}

asking!(Asking, code = direct);
asking!(AskingBytes, code = tables, bytes);

lexer! {
    #[derive(Debug, PartialEq)]
    #[lexer(stream, buffer_limit = 100)]
    enum Plain {
        _ = regex(r"\s|/\*(?s:.*?)\*/"),
        Slash = "/", Star = "*", Dot = ".", Dots = "...", Open = "(",
        Name(String) = regex("[a-zé]+"),
    }
}

const PIECES: [&str; 44] = [
    " ", " ", "  ", "\t", "\n", "\n", "\n  ", "\n    ", "\r\n", "\r", "\\\n", "\\", "/*", "*/",
    "/", "#", "(", ")", ")", ".", "..", "a", "bc", "é", "€", "😀", "\u{feff}", "1", "2", "111",
    "\"", "\"a\"", "\\n", "<<E", "E", "@", "!", "'", "'a'", "`", "`a\n`", "?", "1.", "\n#",
];

fn text(random: &mut Random, pieces: usize) -> String {
    let mut text = String::new();
    for _ in 0..pieces {
        let times = if random.below(300) == 0 { 400 } else { 1 };
        text += &random.pick(&PIECES).repeat(times);
    }
    text
}

/// The items of `$stream`, fed with chunks of `$bytes` that are shorter than `$most`.
macro_rules! chunked {
    ($stream:expr, $bytes:expr, $most:expr, $random:expr) => {{
        let (mut stream, mut rest, mut items): (_, &[u8], _) = ($stream, $bytes, Vec::new());
        loop {
            match stream.poll() {
                Poll::Ready(Some(item)) => items.push(item),
                Poll::Ready(None) => break items,
                Poll::Pending if rest.is_empty() => stream.finish(),
                Poll::Pending => {
                    let chunk;
                    (chunk, rest) = rest.split_at($random.below($most).min(rest.len()));
                    stream.feed(chunk);
                }
            }
        }
    }};
}

#[track_caller]
fn assert_same<T: PartialEq + std::fmt::Debug>(streamed: &[T], whole: &[T], text: &str) {
    let shown = if text.len() < 2000 {
        text
    } else {
        "a long text"
    };
    for (streamed, whole) in streamed.iter().zip(whole) {
        assert_eq!(streamed, whole, "{shown:?}");
    }
    assert_eq!(streamed.len(), whole.len(), "{shown:?}");
}

/// Compares three lexers on `text`, and gives the kinds of the errors.
fn compare(text: &str, most: usize, random: &mut Random) -> Vec<&'static str> {
    let (mut comments, mut streamed_comments, bytes) = (0, 0, text.as_bytes());
    let whole: Vec<_> = Script::lexer_with(text, &mut comments).collect();
    let streamed = chunked!(
        Script::stream_with(&mut streamed_comments),
        bytes,
        most,
        random
    );
    assert_same(&streamed, &whole, text);
    assert_eq!(streamed_comments, comments, "{text:?}");

    let streamed = chunked!(Asking::stream(), bytes, most, random);
    assert_same(&streamed, &Vec::from_iter(Asking::lexer(text)), text);
    let streamed = chunked!(AskingBytes::stream(), bytes, most, random);
    assert_same(&streamed, &Vec::from_iter(AskingBytes::lexer(bytes)), text);
    whole
        .iter()
        .filter_map(|item| Some(item.as_ref().err()?.kind().code()))
        .collect()
}

#[test]
fn every_chunking_gives_the_tokens_and_errors_of_the_whole_text() {
    let (mut random, mut kinds) = (Random::new(1), Vec::new());
    for _ in 0..1500 {
        let (pieces, most) = (random.below(30), random.pick(&[2, 2, 5, 40, 1000]));
        kinds.extend(compare(&text(&mut random, pieces), most, &mut random));
    }
    for kind in [
        "unrecognized_text",
        "invalid_token",
        "unclosed_token",
        "unclosed_mode",
        "invalid_indentation",
    ] {
        assert!(
            kinds.iter().filter(|&&found| found == kind).count() > 20,
            "{kind}"
        );
    }
}

#[test]
fn places_stay_right_when_old_text_is_dropped() {
    let mut random = Random::new(2);
    let lines = text(&mut random, 30_000);
    assert!(lines.len() > 140_000 && compare(&lines, 3000, &mut random).len() > 1000);
    let one_line = format!("é\u{feff}\u{feff}{} ", "a".repeat(40)).repeat(3000);
    assert!(compare(&one_line, 3000, &mut random).len() > 1000);
    let gap = format!(
        "a\n  b{}\nc?",
        format!("\n# {}", "a".repeat(100)).repeat(1400)
    );
    assert_eq!(compare(&gap, 3000, &mut random).len(), 1);
}

#[test]
fn a_token_comes_as_soon_as_it_is_certain() {
    let mut stream = Script::stream();
    let mut feed = |chunk: &str| {
        stream.feed(chunk);
        let ready = std::iter::from_fn(|| match stream.poll() {
            Poll::Ready(item) => Some(item?.unwrap().0),
            Poll::Pending => None,
        });
        ready.collect::<Vec<_>>()
    };
    assert_eq!(feed("().."), [Script::Open, Script::Close]);
    assert_eq!(feed(".\n"), [Script::Dots, Script::Newline]);
    assert_eq!(feed("  1"), []);
    assert_eq!(feed("\r"), [Script::Indent, Script::Number(1)]);
    assert_eq!(feed("\n"), [Script::Newline]);
}

#[test]
fn a_stream_that_cannot_go_on_ends_with_an_error() {
    let mut random = Random::new(3);
    let mut last = |bytes: &[u8]| {
        let mut items = chunked!(Plain::stream(), bytes, 4, random);
        let error = items.pop().unwrap().unwrap_err();
        assert!(*error.kind() == ErrorKind::ReadFailed && items.iter().all(Result::is_ok));
        (items.len(), error.to_string())
    };
    let failure = |column, why| {
        (
            2,
            format!("line 2, column {column}: cannot read the input: {why}"),
        )
    };
    assert_eq!(last(b"a\n(\xff a"), failure(2, "it is not UTF-8"));
    assert_eq!(
        last(b"a\n( \xc3"),
        failure(3, "it ends within a UTF-8 character")
    );
    assert_eq!(
        last(format!("a{}\n(/*{}", " ".repeat(200), "a".repeat(200)).as_bytes()),
        failure(
            2,
            "the text from here on needs a buffer of more than 100 bytes"
        )
    );
}

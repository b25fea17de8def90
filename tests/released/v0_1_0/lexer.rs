//! Every form of `lexer!`.

use parsewright::{Cursor, Error, ErrorKind, Span, Tokens, lexer};
use std::borrow::Cow;
use std::iter::FusedIterator;

fn values<T>(tokens: impl Iterator<Item = Result<(T, Span), Error>>) -> Vec<T> {
    tokens.map(|item| item.unwrap().0).collect()
}

#[test]
fn patterns_and_values() {
    fn length(text: &str) -> usize { text.len() }
    lexer! {
        /// A doc comment.
        #[derive(Clone, Debug, PartialEq)]
        pub enum Token<'src> {
            let digit = regex("[0-9]");

            _ = regex(r"\s+"),
            Name(&'src str) = regex(r"\p{XID_Start}\p{XID_Continue}*"),
            /// A literal wins over an earlier regex.
            If = "if",
            Nil = caseless("nil"),
            Unequal = "!=" | "<>",
            Less = '<',
            Arrow = b"->",
            Number(i64) = regex("(?&digit)+"),
            Number(i64) = regex("0x[0-9a-f]+") => |text| i64::from_str_radix(&text[2..], 16),
            Stars(usize) = regex(r"\*+") => length,
            Owned(String) = regex("#[a-z]"),
            Boxed(Box<str>) = regex("@[a-z]"),
            Either(Cow<'src, str>) = regex("%[a-z]"),
            Earlier = regex("~[ab]"),
            Later = regex("~[bc]"),
            Indent,
            Made(u8),
        }
    }
    use Token::*;
    assert_eq!(
        values(Token::lexer("\u{feff}größe if iffy NiL <> != < -> 12 0x10 *** #a @b %c ~b ~c")),
        [Name("größe"), If, Name("iffy"), Nil, Unequal, Unequal, Less, Arrow, Number(12), Number(16), Stars(3),
         Owned("#a".into()), Boxed("@b".into()), Either("%c".into()), Earlier, Later]
    );
    assert_ne!(Indent, Made(1));

    let items: Vec<_> = Token::lexer("a ? é").collect();
    assert_eq!((&items[0], &items[2]), (&Ok((Name("a"), Span::new(0, 1))), &Ok((Name("é"), Span::new(4, 6)))));
    assert_eq!(items[1].as_ref().unwrap_err().span(), Span::new(2, 3));
}

#[test]
fn bytes() {
    lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(bytes)]
        enum Token<'src> {
            High(&'src [u8]) = regex(r"(?-u:\xff)+"),
            Magic = b"\x89P",
            List(Vec<u8>) = regex("a+"),
            Boxed(Box<[u8]>) = regex("b+"),
            Either(Cow<'src, [u8]>) = regex("c+"),
            Number(u8) = regex("[0-9]+"),
            Counted(&'src [u8]) = "#" => |_, lexer| counted(lexer),
        }
    }
    fn counted<'src>(lexer: &mut Cursor<'_, 'src, (), [u8]>) -> &'src [u8] {
        let rest = lexer.rest();
        lexer.advance(1 + rest[0] as usize);
        &rest[1..=rest[0] as usize]
    }
    use Token::*;
    assert_eq!(
        values(Token::lexer(b"\xff\xff\x89Pabc7#\x02\xfe\0")),
        [High(b"\xff\xff"), Magic, List(vec![b'a']), Boxed([b'b'].into()), Either(b"c"[..].into()), Number(7), Counted(b"\xfe\0")]
    );
}

#[test]
fn each_kind_of_code() {
    macro_rules! check {
        ($($code:ident)*) => {$({
            lexer! {
                #[derive(Debug, PartialEq)]
                #[lexer(code = $code)]
                enum Token<'src> { _ = " ", Do = "do", Word(&'src str) = regex("[a-zé]+") }
            }
            let long = "é".repeat(40);
            assert_eq!(values(Token::lexer(&format!("do {long}"))), [Token::Do, Token::Word(&long)]);
        })*};
    }
    check!(direct portable tables);
}

#[test]
fn callbacks_and_state() {
    lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(state = Vec<Span>)]
        enum Token<'src> {
            _ = " ",
            _ = "\n" => |_, lexer| { let span = lexer.span(); lexer.state().push(span) },
            Unit = "u" => |_, _| (),
            Value(&'src str) = "v" => |_, lexer| { lexer.advance(1); lexer.text() },
            Whole = "w" => |_, _| Token::Unit,
            Maybe = regex("m+") => |text, _| (text.len() > 1).then_some(Token::Maybe),
            Checked(usize) = "c" => |_, lexer| lexer.rest().find('u').ok_or("no u"),
            Either = regex("e+") => |text, _| if text.len() > 1 { Err(std::fmt::Error) } else { Ok(Some(Token::Whole)) },
        }
    }
    use Token::*;
    let mut lines = Vec::new();
    let tokens = values(Token::lexer_with("c u\nv! w m mm e", &mut lines));
    assert_eq!(tokens, [Checked(1), Unit, Value("v!"), Unit, Maybe, Whole]);
    assert_eq!(lines, [Span::new(3, 4)]);

    let error = Token::lexer("ee").next().unwrap().unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::InvalidToken { .. }) && error.downcast_ref::<std::fmt::Error>().is_some());
    let error = Token::lexer("c").next().unwrap().unwrap_err();
    assert_eq!(std::error::Error::source(&error).unwrap().to_string(), "no u");

    fn is_ordinary(_: &(impl FusedIterator + Send + Sync + Unpin)) {}
    let mut tokens: Tokens<'_, Token<'_>, Vec<Span>> = Token::lexer_with("\nu", Vec::new());
    is_ordinary(&tokens);
    assert_eq!((tokens.next(), tokens.state().len()), (Some(Ok((Unit, Span::new(1, 2)))), 1));
    tokens.state_mut().clear();
    assert_eq!(tokens.into_state(), []);
}

#[test]
fn modes() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'src> {
            _ = " ",
            Name(&'src str) = regex("[a-z]+"),
            #[token(push = Text)] Open = "\"",
            #[token(pop)] Resume = "}",
            #[token(switch = Raw)] Stop = "!",
            mode Main, Comment { #[token(push = Comment)] _ = "/*" }
            mode Comment { #[token(pop)] _ = "*/", _ = regex("[^*/]+|[*/]") }
            mode Text {
                Piece(&'src str) = regex(r#"[^"{]+"#),
                #[token(push = Main)] Splice = "{",
                #[token(pop)] Close = "\"",
            }
            mode Raw { Rest(&'src str) = regex(".+") }
        }
    }
    use Token::*;
    let tokens: Tokens<Token> = Token::lexer(r#"} "a{b /* /* */ */}" ! "x"#);
    assert_eq!(values(tokens), [Resume, Open, Piece("a"), Splice, Name("b"), Resume, Close, Stop, Rest(" \"x")]);

    let error = Token::lexer("a /* /* */").find_map(Result::err).unwrap();
    assert!(matches!(error.kind(), ErrorKind::UnclosedMode { .. }));
    assert_eq!(error.span(), Span::new(2, 4));
}

//! Every way to run a parser.

use parsewright::{Error, ErrorKind, Grammar, Parser, PushParser, Rules, Span, TokenItem, grammar, lexer};

lexer! {
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token { _ = " ", Plus = "+", Open = "(", Close = ")", Number(u32) = regex("[0-9]+") }
}

grammar! {
    #[grammar(tokens = Token)]
    pub Sum -> u32 { a:Sum "+" b:Term => a + b, Term }
    pub Term -> u32 { "(" Sum ")", Number }
}

#[test]
fn through_the_trait() {
    fn both<'src, G: Grammar<'src, Input = str>>(text: &'src str) -> (Result<G::Output, Error>, Option<G::Output>) {
        (G::parse(text), G::parse_recovering(text).0)
    }
    struct ByHand;
    impl Grammar<'_> for ByHand {
        type Input = str;
        type Output = usize;
        fn parse(input: &str) -> Result<usize, Error> { Ok(input.len()) }
        fn parse_recovering(input: &str) -> (Option<usize>, Vec<Error>) { (None, Vec::new()) }
    }
    assert_eq!(both::<Sum>("1 + (2)"), (Ok(3), Some(3)));
    assert_eq!(both::<ByHand>("ab"), (Ok(2), None));
}

#[test]
fn bytes() {
    lexer! { #[lexer(bytes)] enum Byte { High = b"\xff" } }
    grammar! { #[grammar(tokens = Byte)] Twice -> bool { Byte::High Byte::High? } }
    assert_eq!((Twice::parse(b"\xff\xff"), Twice::parse(b"\xff")), (Ok(true), Ok(false)));
}

#[test]
fn a_parser_and_its_depth_limit() {
    fn is_ordinary(_: &(impl Send + Sync + Unpin)) {}
    let mut parser: Parser<_, _> = Sum::parser().depth_limit(10);
    is_ordinary(&parser);
    assert_eq!(parser.parse("((1))"), Ok(1));
    assert_eq!(parser.parse_recovering("((1)").0, Some(1));
    let error = parser.parse(&"(".repeat(20)).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooDeep { limit: 10, .. }));
}

#[test]
fn from_tokens() {
    fn sum(tokens: impl IntoIterator<Item: TokenItem<Token>>) -> Result<u32, Error> {
        Sum::parser().parse_tokens(tokens)
    }
    assert_eq!(sum([Token::Number(1), Token::Plus, Token::Number(2)]), Ok(3));
    assert_eq!(sum([(Token::Number(1), Span::new(0, 1))]), Ok(1));
    assert_eq!(sum(Token::lexer("1 + 2")), Ok(3));
    let (value, errors) = Sum::parser().parse_tokens_recovering(Token::lexer("(1 + 2"));
    assert_eq!((value, errors.len(), errors[0].line()), (Some(3), 1, None));
}

#[test]
fn pushed() {
    let mut parser: PushParser<'_, Token, u32> = Sum::parser().into_push();
    assert_eq!(parser.expected().collect::<Vec<_>>(), ["\"(\"", "Number"]);
    assert!(!parser.is_complete() && parser.accepts(&Token::Open) && !parser.accepts(&Token::Plus));
    for item in Token::lexer("1 + 2") {
        let (token, span) = item.unwrap();
        parser.push(token, span).unwrap();
    }
    assert!(parser.is_complete());
    assert_eq!(parser.finish(), Ok(3));
    let error = Sum::parser().into_push().push(Token::Plus, Span::new(4, 5)).unwrap_err();
    assert_eq!(error.span(), Span::new(4, 5));
}

#[test]
fn rules() {
    let rules: &Rules = &Sum::rules();
    let text = rules.to_string();
    assert_eq!(text.lines().collect::<Vec<_>>(), [r#"Sum -> Sum "+" Term"#, "Sum -> Term", r#"Term -> "(" Sum ")""#, "Term -> Number"]);
}

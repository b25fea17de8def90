//! A user's own pass, in every way to run.

use parsewright::{Error, ErrorKind, Grammar, Span, TokenPass, grammar, lexer};

lexer! {
    #[derive(Clone, Debug, PartialEq)]
    #[lexer(pass = Tidy, stream)]
    enum Token {
        _ = " ",
        Plus = "+", Star = "*", Open = "(", Close = ")", Note = "#", Ten = "X", Bad = "!", End,
        #[token(missing = 0)] Number(u32) = regex("[0-9]"),
    }
}

/// Merges digits, drops `#`, replaces `X`, puts `*` between a number and `(`, and adds an `End`.
#[derive(Clone, Default)]
struct Tidy(Option<(u32, Span)>);

type Output = Vec<(Token, Span)>;

impl TokenPass<Token> for Tidy {
    fn token(&mut self, token: Token, span: Span, output: &mut Output) -> Result<(), Error> {
        if let Token::Number(digit) = token {
            let (value, first) = self.0.unwrap_or((0, span));
            self.0 = Some((10 * value + digit, Span::new(first.start, span.end)));
            return Ok(());
        }
        self.flush(output);
        match token {
            Token::Note => {}
            Token::Bad => return Err(Error::custom(span, "no shouting")),
            Token::Ten => output.push((Token::Number(10), span)),
            Token::Open if !output.is_empty() => {
                output.extend([
                    (Token::Star, Span::new(span.start, span.start)),
                    (token, span),
                ]);
            }
            _ => output.push((token, span)),
        }
        Ok(())
    }

    fn flush(&mut self, output: &mut Output) {
        output.extend(
            self.0
                .take()
                .map(|(value, span)| (Token::Number(value), span)),
        );
    }

    fn end(&mut self, span: Span, output: &mut Output) -> Result<(), Error> {
        output.push((Token::End, span));
        Ok(())
    }
}

grammar! {
    #[grammar(tokens = Token, code = direct)]
    Whole -> u32 { value:Sum End => value }

    #[grammar(left("+"), left("*"))]
    Sum -> u32 { a:Sum "+" b:Sum => a + b, a:Sum "*" b:Sum => a * b, "(" Sum ")", Number }
}

#[test]
fn the_iterator_runs_the_pass_and_keeps_errors_in_order() {
    let mut tokens = Token::lexer("1 2?3(#X!");
    let first = tokens.next().unwrap();
    assert_eq!(first, Ok((Token::Number(12), Span::new(0, 3))));
    let rest: Vec<_> = tokens.clone().collect();
    assert_eq!(rest, Vec::from_iter(&mut tokens));
    assert_eq!(tokens.next(), None);
    let shown = rest.iter().map(|item| match item {
        Ok((token, _)) => format!("{token:?}"),
        Err(error) => error.to_string(),
    });
    assert_eq!(
        Vec::from_iter(shown),
        [
            "line 1, column 4: unrecognized text `?`",
            "Number(3)",
            "Star",
            "Open",
            "Number(10)",
            "line 1, column 9: no shouting",
            "End"
        ]
    );
}

#[test]
fn every_parse_of_a_text_runs_the_pass() {
    let text = "1 2(X + # 3)";
    assert_eq!(Whole::parse(text), Ok(156));
    assert_eq!(Whole::parse_recovering(text), (Some(156), vec![]));
    assert_eq!(Whole::parser().parse_prefix(text), Ok((156, text.len())));
    assert_eq!(Whole::parser().parse_tokens(Token::lexer(text)), Ok(156));
    assert_eq!(
        Whole::parser().parse_stream(crate::readers::trickle(text, 1)),
        Ok(156)
    );
}

#[test]
fn repairs_are_of_the_tokens_that_the_pass_gives() {
    let (value, errors) = Whole::parse_recovering("! 1 1 + 2 + 2(X + 1");
    assert_eq!(
        (value, errors.len(), errors[0].kind()),
        (Some(35), 2, &ErrorKind::Custom)
    );
    assert_eq!(
        (errors[1].column(), errors[1].opener()),
        (Some(20), Some(Span::new(13, 14)))
    );
}

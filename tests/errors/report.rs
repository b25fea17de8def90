//! Actions that report an error and go on.

use insta::assert_snapshot;
use parsewright::{Error, Grammar, grammar, lexer};

use crate::support::lines;

lexer! {
    enum Token { _ = " ", Slash = "/", Semicolon = ";", Open = "(", Close = ")", Bang = "!", Number(u32) = regex("[0-9]+") }
}

grammar! {
    #[grammar(tokens = Token, code = direct)]
    Direct -> Vec<u32> { list1(Quotient, ";") }
    #[grammar(tokens = Token, code = tables)]
    Tables -> Vec<u32> { list1(Quotient, ";") }

    Quotient -> u32 {
        a:Quotient "/" b:Atom@divisor => a.checked_div(b).unwrap_or_else(|| {
            report.error(divisor, "division by zero");
            0
        }),
        Atom,
    }
    Atom -> u32 {
        n:Number => { if n > 99 { report.error(span, format!("{n} is too large")) } n }
        "(" { report.error(span, "no brackets, please") } inner:Quotient ")" => inner,
        "!" => Err("fatal")?,
    }
}

#[test]
fn one_run_gives_them_all_in_order_among_the_other_errors() {
    let text = "8/0; 4 4; 6/(100/200); 9/3";
    let (values, errors) = Direct::parse_recovering(text);
    assert_eq!(values, Some(vec![0, 4, 4, 0, 3]));
    assert_snapshot!(lines(&errors), @r#"
    line 1, column 3: division by zero
    line 1, column 8: unexpected Number `4`; expected "/", ";" or end of input; insert ";"
    line 1, column 13: no brackets, please
    line 1, column 13: division by zero
    line 1, column 14: 100 is too large
    line 1, column 18: 200 is too large
    "#);
    assert_eq!(Tables::parse_recovering(text).1, errors);
    assert_eq!(
        Direct::parser().height_limit(99).parse_recovering(text).1,
        errors
    );

    let mut push = Direct::parser().into_push();
    Token::lexer(text).for_each(|item| push.push_recovering(item));
    for (found, mut others) in [
        push.finish_recovering(),
        Direct::parser().parse_tokens_recovering(Token::lexer(text)),
    ] {
        Error::locate_all(&mut others, text);
        assert_eq!((&found, &others), (&values, &errors));
    }
}

#[test]
fn a_strict_parse_fails_with_the_first() {
    for text in ["8/0", "8/0; 100", "8/0; 4 4", "8/0; !"] {
        let mut push = Direct::parser().into_push();
        Token::lexer(text)
            .flatten()
            .for_each(|(token, span)| drop(push.push(token, span)));
        let results = [
            Direct::parse(text),
            Tables::parse(text),
            Direct::parser()
                .parse_prefix(text)
                .map(|(values, _)| values),
            Direct::parser().parse_tokens(Token::lexer(text)),
            push.finish(),
        ];
        for result in results {
            assert_eq!(
                result.unwrap_err().message().to_string(),
                "division by zero",
                "{text}"
            );
        }
    }
    assert_eq!(Direct::parse_recovering("8/0; !").1.len(), 2);
    assert_eq!(Direct::parse("8/2"), Ok(vec![4]));
}

#[test]
fn a_program_keeps_its_own_report() {
    struct Log(u32);
    impl Log {
        fn error(&self, code: u32) -> u32 {
            self.0 + code
        }
    }
    fn report(number: u32) -> Log {
        Log(number)
    }
    grammar! {
        #[grammar(tokens = Token)]
        Own -> Vec<u32> { Item* }
        Item -> u32 {
            n:Number => report(n).error(1),
            "/" n:Number => { let report = report(n); report.error(2) }
            "!" report:Logged => report.error(3),
        }
        Logged -> Log { n:Number => Log(n) }
    }
    assert_eq!(Own::parse("10 /20 !30"), Ok(vec![11, 22, 33]));
}

//! A parser by table passes over the rules that only hand a value on, unless it counts heights.

use parsewright::lab::grammar::random::Random;
use parsewright::{grammar, lexer};

lexer! {
    enum Token {
        _ = " ", Plus = "+", Star = "*", Bang = "!", Open = "(", Close = ")", Stop = ";",
        Number(i64) = regex("-?[0-9]+"),
        Real(f64) = regex(r"-?[0-9]+\.[0-9]+"),
    }
}

grammar! {
    #[grammar(tokens = Token, code = tables)]
    Line -> String { sum:Sum Ends => format!("{sum} at {span:?}") }
    Sum -> String { Product, a:Sum "+" b:Product => format!("({a} + {b} at {span:?})") }
    Product -> String { Factor, a:Product "*" b:Factor Bangs => format!("({a} * {b} at {span:?})") }
    Factor -> String { Primary }
    Primary -> String { Literal, "(" Inner ")" }
    Inner -> String { Sum }
    Literal -> String { number:Number => number.to_string(), real:Real => format!("{real:?}") }
    Bangs { (), Bangs Mark }
    Mark { "!" }
    Ends { Nothing, Ends ";" }
    Nothing { () }
}

#[test]
fn values_spans_and_errors_are_those_of_a_parser_that_makes_every_reduction() {
    let (mut random, mut verdicts) = (Random::new(1), [0; 2]);
    let operands = [
        "1",
        "-22",
        "0.5",
        "(3)",
        "(4 + 5)",
        "6 * 7!!",
        "99999999999999999999",
    ];
    for _ in 0..500 {
        let mut text = operands[random.below(operands.len())].to_owned();
        for _ in 0..random.below(5) {
            text += [" + ", " * ", " + ", "* ", " + ", " * ", ")", "!", "("][random.below(9)];
            text += operands[random.below(operands.len())];
        }
        text += &";".repeat(random.below(3));
        let mut thorough = Line::parser().height_limit(100);
        let result = Line::parser().parse(&text);
        assert_eq!(result, thorough.parse(&text), "{text}");
        assert_eq!(
            Line::parser().parse_recovering(&text),
            thorough.parse_recovering(&text),
            "{text}"
        );
        verdicts[usize::from(result.is_ok())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
}

#[test]
fn a_number_has_the_same_value_far_from_the_end_of_the_text() {
    for numeral in [
        "7",
        "-7",
        "123456789012",
        "-9223372036854775808",
        "0.1",
        "-65.613616999999977",
    ] {
        let value = |after: &str| {
            let line = Line::parser().parse(&format!("{numeral}{after}"));
            line.unwrap().split(' ').next().map(str::to_owned)
        };
        assert_eq!(value(""), value(&" ".repeat(40)));
    }
}

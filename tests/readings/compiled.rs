//! The interpreter of a compiled grammar parses as that does, or says that it cannot.

use parsewright::{Error, Grammar, grammar, lexer};

lexer! {
    enum Token {
        _ = " ",
        Open = "(", Close = ")", Arrow = "=>", Plus = "+", Semicolon = ";", If = "if", Else = "else",
        Name = "x",
    }
}

grammar! {
    #[grammar(tokens = Token)]
    Statement -> String {
        value:Expr ";" => format!("Statement[{value}]"),
        "if" yes:Statement => format!("Statement[{yes}]"),
        #[prefer]
        "if" yes:Statement "else" no:Statement => format!("Statement[{yes}{no}]"),
    }
    Expr -> String {
        "(" inner:Expr ")" => format!("Expr[{inner}]"),
        "(" name:Parameter ")" "=>" body:Expr => format!("Expr[{name}{body}]"),
        "x" => "Expr[]".into(),
    }
    Parameter -> String {
        #[fork]
        "x" => "Parameter[]".into(),
    }
}

fn outline(node: parsewright::lab::grammar::Node<'_>) -> String {
    let children: String = node.children().map(outline).collect();
    (node.production()).map_or(String::new(), |_| format!("{}[{children}]", node.name()))
}

#[test]
fn forks_are_followed() {
    let rules = Statement::rules();
    let interpreter = rules.interpreter().unwrap();
    let summary = |error: Error| (error.span(), error.expected().collect::<Vec<_>>().join(" "));
    let mut texts = vec!["if if (x) => (x); else x;".to_owned()];
    for text in interpreter.sentences(3, 16).take(100) {
        let text = text.unwrap();
        texts.extend([text.replacen(')', "", 1), text.replacen("=>", "+", 1), text]);
    }
    let mut verdicts = [0, 0];
    for text in texts {
        let (compiled, parse) = (
            Statement::parse(&text).map_err(summary),
            interpreter.parse(&text),
        );
        let last = parse.trace().steps().next_back().unwrap().cells();
        assert_eq!(last[4], if compiled.is_ok() { "accept" } else { "error" });
        for tree in [
            parse.into_tree(),
            rules.parse_tree(&text, Token::lexer(&text)),
        ] {
            assert_eq!(
                tree.map(|tree| outline(tree.root())).map_err(summary),
                compiled,
                "{text}"
            );
        }
        verdicts[usize::from(compiled.is_ok())] += 1;
    }
    assert!(verdicts.iter().all(|&seen| seen > 30), "{verdicts:?}");
}

macro_rules! refused {
    ($name:ident, $cause:literal, $($entry:tt)*) => {
        mod $name {
            use parsewright::{grammar, lexer};

            lexer! { enum Token { _ = " ", Word = regex("[a-z]+"), $($entry)* } }
            grammar! {
                #[grammar(tokens = Token)]
                Line { Word Token::Special }
            }

            #[test]
            fn is_an_error() {
                let error = Line::rules().interpreter().unwrap_err().to_string();
                assert!(error.contains($cause), "{error}");
            }
        }
    };
}

refused!(
    a_contextual_token,
    "contextual",
    #[token(contextual)]
    Special = "soft"
);
refused!(
    an_implied_token,
    "implied",
    #[token(implied)]
    Special = ";"
);
refused!(
    a_layout,
    "line ends",
    #[token(newline)]
    Special = "\n"
);

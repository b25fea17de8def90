use crate::summary;
use parsewright::{ErrorKind, Grammar, grammar, lexer};

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    pub enum Token<'src> {
        _ = " ",
        Open = "(", Close = ")", Comma = ",", Arrow = "=>", Less = "<", Greater = ">", Semicolon = ";",
        Plus = "+", If = "if", Else = "else",
        Name(&'src str) = regex("[a-z]+"),
    }
}

macro_rules! suite {
    ($code:ident) => {
        grammar! {
            #[grammar(tokens = Token, context = Vec<String>, code = $code)]
            Program -> String { all:Statement* => all.join("; ") }
            Statement -> String {
                value:Expr ";" => value,
                "if" test:Name yes:Statement => format!("if {test} [{yes}]"),
                #[prefer]
                "if" test:Name yes:Statement "else" no:Statement => format!("if {test} [{yes}] [{no}]"),
            }
            #[grammar(right("=>"), left("<", ">"))]
            Expr -> String {
                left:Expr "<" right:Expr => format!("({left} < {right})"),
                left:Expr ">" right:Expr => format!("({left} > {right})"),
                "(" items:list1(Expr, ",") ")" => format!("tuple({})", items.join(" ")),
                "(" names:list1(Parameter, ",") ")" "=>" body:Expr => format!("function({}; {body})", names.join(" ")),
                #[prefer]
                name:Name "<" kind:Name ">" "(" argument:Expr ")" => format!("call({name} {kind} {argument})"),
                name:Name => {
                    context.push(format!("variable {name}"));
                    name.to_owned()
                },
            }
            Parameter -> String {
                #[fork]
                name:Name => {
                    context.push(format!("parameter {name}"));
                    name.to_owned()
                },
            }
        }

        fn parsed(text: &str) -> String {
            let (recovered, errors) = Program::parse_recovering(text);
            assert_eq!(errors, []);
            assert_eq!(Program::parse(text).ok(), recovered);
            assert_eq!(Program::parser().parse_tokens(Token::lexer(text)).ok(), recovered);
            let mut pushed = Program::parser().into_push();
            for item in Token::lexer(text) {
                let (token, span) = item.unwrap();
                assert!(pushed.accepts(&token));
                pushed.push(token, span).unwrap();
            }
            assert!(pushed.is_complete());
            assert_eq!(pushed.finish().ok(), recovered);
            recovered.unwrap()
        }

        #[test]
        fn the_reading_that_lasts_is_taken() {
            assert_eq!(parsed("(a, b); (a, b) => a;"), "tuple(a b); function(a b; a)");
            assert_eq!(parsed("f < a > b;"), "((f < a) > b)");
        }

        #[test]
        fn prefer_settles_an_ambiguity() {
            assert_eq!(parsed("f<a>(b);"), "call(f a b)");
            assert_eq!(parsed("f<a>(b, c);"), "((f < a) > tuple(b c))");
            assert_eq!(parsed("if a if b c; else d; e;"), "if a [if b [c] [d]]; e");
        }

        #[test]
        fn losers_run_no_action() {
            let mut parser = Program::parser();
            parser.parse("(a, b) => f<c>(d); (e);").unwrap();
            assert_eq!(parser.into_context(), ["parameter a", "parameter b", "variable d", "variable e"]);
        }

        #[test]
        fn nested_forks_take_the_same_work_for_each_token() {
            for depth in [10, 100, 1000] {
                let text = format!("{}x{};", "f<a>(".repeat(depth), ")".repeat(depth));
                let tree = Program::parser().fork_budget(20).parse(&text).unwrap();
                assert_eq!(tree, format!("{}x{}", "call(f a ".repeat(depth), ")".repeat(depth)));
            }
        }

        #[test]
        fn an_error_in_a_fork_expects_what_any_reading_does() {
            let error = Program::parse("(a) b").unwrap_err();
            assert!(error.expected().eq([r#""=>""#, r#""<""#, r#"">""#, r#"";""#]), "{error}");
            let mut pushed = Program::parser().into_push();
            for item in Token::lexer("(a)") {
                pushed.push_recovering(item);
            }
            assert!(pushed.expected().eq(error.expected()));
            assert!(pushed.push(Token::Comma, (3..4).into()).unwrap_err().expected().eq(error.expected()));
            assert!(pushed.accepts(&Token::Arrow));
        }

        #[test]
        fn a_repair_chooses_among_the_readings() {
            for (text, repair, repaired) in [
                ("(a, b => a;", r#"`=>`: insert ")""#, "function(a b; a)"),
                ("(a => a;", r#"`=>`: insert ")""#, "function(a; a)"),
                ("(a, b c) => a;", r#"`c`: insert ",""#, "function(a b c; a)"),
                ("(a, b c);", r#"`c`: insert ",""#, "tuple(a b c)"),
                ("f<a>(b;", r#"`;`: insert ")""#, "call(f a b)"),
            ] {
                let (tree, errors) = Program::parse_recovering(text);
                assert_eq!(summary(text, &errors), [format!("unexpected_token {repair}")]);
                assert_eq!(tree.as_deref(), Some(repaired));
                let mut pushed = Program::parser().into_push();
                Token::lexer(text).for_each(|item| pushed.push_recovering(item));
                assert_eq!(pushed.finish_recovering().0, tree);
            }
        }
    };
}
crate::in_both_forms!(suite);

// Under `yacc_defaults`, no search for an ambiguity is made at compile time.
#[derive(Debug, Grammar)]
#[grammar(tokens = Token, fork, yacc_defaults)]
enum Sum {
    #[rule(Sum "+" Sum)]
    Add(#[allow(dead_code)] Box<Sum>, #[allow(dead_code)] Box<Sum>),
    #[rule(_:Name)]
    Name,
}

#[test]
fn an_ambiguity_shows_both_readings() {
    let error = Sum::parse("a + bb + c").unwrap_err();
    let ErrorKind::Ambiguous { readings, .. } = error.kind() else {
        panic!("{error}");
    };
    let mut readings = readings.clone();
    readings.sort();
    assert_eq!(
        readings,
        [
            "Sum::Add[Sum::Add[a + bb] + c]",
            "Sum::Add[a + Sum::Add[bb + c]]"
        ]
    );
    assert_eq!(error.span().range(), 0..10);
    let (tree, errors) = Sum::parse_recovering("a + bb + c");
    assert!(tree.is_some() && errors == [error]);
}

#[test]
fn hostile_input_meets_the_budget_early() {
    let text = vec!["a"; 100_000].join("+");
    let error = Sum::parse(&text).unwrap_err();
    assert!(matches!(
        error.kind(),
        ErrorKind::TooManyReadings { budget: 1000, .. }
    ));
    assert!(error.span().start < 400, "{error}");
    let code = |budget| {
        Sum::parser()
            .fork_budget(budget)
            .parse(&text[..29])
            .unwrap_err()
            .kind()
            .code()
    };
    assert_eq!([10, 1000].map(code), ["too_many_readings", "ambiguous"]);
}

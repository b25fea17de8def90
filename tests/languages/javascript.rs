//! A subset of JavaScript, with arrow functions, regex literals, templates and inserted semicolons.

use crate::summary;
use parsewright::{Grammar, grammar, lexer};

lexer! {
    pub enum Token<'src> {
        _ = regex(r"\s+") | regex("//.*") | regex(r"/\*(?s:.*?)\*/"),
        Let = "let", If = "if", Else = "else",
        /// Nothing may come between `return` and its value but spaces.
        BareReturn = regex(r"return(?=[ \t]{0,16}\r?\n)"),
        Return = regex("return"),
        #[token(contextual)] Async = "async",
        #[token(display = "a name")] Name(&'src str) = regex("[a-z]+"),
        Open = "(", Close = ")", Begin = "{", End = "}", Comma = ",", Dot = ".", Semicolon = ";",
        Equals = "=", Arrow = "=>", Plus = "+", Slash = "/",
        #[token(implied(before = "}"), display = "\";\"")] LineEnd,
        #[token(contextual)] Regex(&'src str) = regex(r"/([^*/\\\n]|\\.)([^/\\\n]|\\.)*/[a-z]*"),
        Template(&'src str) = regex("`[^`$]*`"),
        TemplateHead(&'src str) = regex(r"`[^`$]*\$\{"),
        #[token(contextual)] TemplateMiddle(&'src str) = regex(r"\}[^`$]*\$\{"),
        #[token(contextual)] TemplateTail(&'src str) = regex(r"\}[^`$]*`"),
        Number(&'src str) = regex("[0-9]+"),
    }
}

macro_rules! suite {
    ($code:ident) => {
        grammar! {
            #[grammar(tokens = Token, code = $code)]
            Script -> String { all:Statement* => all.join(" ") }
            #[grammar(right(")", "else"))]
            Statement -> String {
                "let" name:Name "=" value:Expr Stop => format!("(let {name} {value})"),
                Return value:Expr? Stop => format!("(return {})", value.unwrap_or_default()),
                BareReturn Stop => "(return )".to_owned(),
                "if" "(" test:Expr ")" yes:Statement => format!("(if {test} {yes})"),
                "if" "(" test:Expr ")" yes:Statement "else" no:Statement => format!("(if {test} {yes} {no})"),
                value:Expr Stop => format!("(do {value})"),
                Block,
                ";" => "(empty)".to_owned(),
            }
            Stop { ";", LineEnd }
            Block -> String { "{" all:Statement* "}" => format!("{{{}}}", all.join(" ")) }
            #[grammar(right("=>"), left("+"), left("/"), left("(", "."))]
            Expr -> String {
                left:Expr "+" right:Expr => format!("(+ {left} {right})"),
                left:Expr "/" right:Expr => format!("(/ {left} {right})"),
                callee:Expr "(" arguments:list(Expr, ",") ")" => format!("(call {callee} [{}])", arguments.join(" ")),
                object:Expr "." name:Name => format!("{object}.{name}"),
                head:Head "=>" body:Expr => format!("({head} {body})"),
                head:Head "=>" body:Block => format!("({head} {body})"),
                "(" inner:Expr ")" => inner,
                head:TemplateHead first:Expr rest:Middle* tail:TemplateTail => format!("{head}{first}{}{tail}", rest.concat()),
                text:Template => text.to_owned(),
                text:Regex => format!("(regex {text})"),
                text:Name => text.to_owned(),
                text:Number => text.to_owned(),
            }
            Middle -> String { text:TemplateMiddle value:Expr => format!("{text}{value}") }
            Head -> String {
                names:Parameters => format!("arrow [{names}]"),
                "async" names:Parameters => format!("async [{names}]"),
            }
            Parameters -> String {
                name:Name => name.to_owned(),
                #[fork]
                "(" names:list(Name, ",") ")" => names.join(" "),
            }
        }

        #[track_caller]
        fn check(text: &str, tree: &str) {
            assert_eq!(Script::parse(text).as_deref().map_err(ToString::to_string), Ok(tree));
            assert_eq!(Script::parse_recovering(text), (Some(tree.to_owned()), vec![]));
        }

        #[test]
        fn arrows() {
            check("(a); (a) => a; (a, b) => {};", "(do a) (do (arrow [a] a)) (do (arrow [a b] {}))");
            check("async (a, b) => a; async (a, b);", "(do (async [a b] a)) (do (call async [a b]))");
            check("async a => async; async => 1;", "(do (async [a] async)) (do (arrow [async] 1))");
        }

        #[test]
        fn regex_literals() {
            check("a / b / g;", "(do (/ (/ a b) g))");
            check("(a) / b / g; if (a) /b/g.test(c);", "(do (/ (/ a b) g)) (if a (do (call (regex /b/g).test [c])))");
        }

        #[test]
        fn a_regex_literal_is_not_taken_for_a_comment() {
            let (tree, errors) = Script::parse_recovering("a /+ b; let c = 1");
            assert_eq!((errors.len(), errors[0].kind().code()), (1, "unexpected_token"));
            assert!(tree.unwrap().ends_with("(let c 1)"));
        }

        #[test]
        fn templates() {
            check("`a${b + `c${d}`}e${() => { f }}g`;", "(do `a${(+ b `c${d}`)}e${(arrow [] {(do f)})}g`)");
            check("{ a } `b`", "{(do a)} (do `b`)");
        }

        #[test]
        fn semicolons() {
            check("let a = 1\nlet b = a /* \n */ c", "(let a 1) (let b a) (do c)");
            check("a\n(b)\n/c/\nd", "(do (/ (/ (call a [b]) c) d))");
            check("{ return a }\nreturn\nb", "{(return a)} (return ) (do b)");
            check("if (a) b\nelse c", "(if a (do b) (do c))");
            check("async\n(a)\nasync\n1", "(do (call async [a])) (do async) (do 1)");
            assert!(Script::parse("a b").is_err());
            assert!(Script::parse("if (a)\nelse b").is_err());
        }

        #[test]
        fn after_a_line_break_what_begins_a_statement_is_expected_too() {
            let expects_let = |text| Script::parse(text).unwrap_err().expected().any(|name| name == r#""let""#);
            assert!(expects_let("a\n)") && !expects_let("a )"));
        }

        #[test]
        fn recovery() {
            let text = "let f = (a, b => a / b / 2\nlet = /=/\nif (f(1) { `a${b +}c` }\nf";
            let (tree, errors) = Script::parse_recovering(text);
            assert_eq!(
                summary(text, &errors),
                [
                    r#"unexpected_token `=>`: insert ")""#,
                    "unexpected_token `=`: insert a name",
                    r#"unexpected_token `{`: insert ")""#,
                    r#"unexpected_token `}`: insert a name"#,
                ]
            );
            let repaired = "(let f (arrow [a b] (/ (/ a b) 2))) (let  (regex /=/)) (if (call f [1]) {(do `a${(+ b )}c`)}) (do f)";
            assert_eq!(tree.unwrap(), repaired);
        }

        #[test]
        fn recovery_ends_on_any_text() {
            let words = ["let", "if", "else", "return", "async", "(", ")", "{", "}", ",", ";", "=", "=>", "/", "`", "${", "a", "\n", "?"];
            let (mut random, mut repaired) = (parsewright_support::random::Random::new(7), 0);
            for _ in 0..150 {
                let text: Vec<_> = (0..random.below(7)).map(|_| words[random.below(words.len())]).collect();
                let text = text.join(" ");
                let (tree, errors) = Script::parse_recovering(&text);
                match Script::parse(&text) {
                    Ok(strict) => assert_eq!((tree, errors), (Some(strict), vec![]), "{text:?}"),
                    Err(error) => {
                        assert_eq!(error.span(), errors[0].span(), "{text:?}");
                        assert!(error.expected().eq(errors[0].expected()), "{text:?}");
                        repaired += usize::from(tree.is_some());
                    }
                }
            }
            assert!(repaired > 100, "{repaired}");
        }
    };
}
crate::in_both_forms!(suite);

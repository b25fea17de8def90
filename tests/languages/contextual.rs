use crate::summary;
use parsewright::{ErrorKind, Grammar, grammar, lexer};

#[derive(Default)]
pub struct Calls(Vec<String>);

lexer! {
    #[derive(Debug, PartialEq)]
    #[lexer(state = Calls)]
    pub enum Token<'src> {
        _ = regex(r"[ \n]"),
        Semicolon = ";", Less = "<", Greater = ">", Slash = "/", Equals = "=", Open = "(", Close = ")",
        Rest = "rest",
        #[token(contextual)] Newline = "\n",
        #[token(contextual)] Type = "type",
        #[token(contextual)] Print = "print",
        #[token(contextual)] Shift = ">>",
        #[token(contextual)] Pattern(&'src str) = regex(r"/([^/\[]|\[[^\]]*\])+/"),
        #[token(contextual)] Line(&'src str) = regex("=[^\n]*") => |text, lexer| {
            lexer.state().0.push(text.to_owned());
            &text[1..]
        },
        #[token(display = "a name")] Name(&'src str) = regex("[a-z]+"),
        Number(u8) = regex("[0-9]+"),
        Index = "[", Indexed = "]",
    }
}

macro_rules! suite {
    ($code:ident) => {
        grammar! {
            #[grammar(tokens = Token, context = Calls, code = $code)]
            Program -> String { all:Statement* => all.join("; ") }
            Statement -> String {
                "type" name:Name "=" kind:Kind ";" => format!("alias {name} {kind}"),
                "print" value:Expr ";" => format!("print {value}"),
                "rest" line:Line "\n" => format!("rest {line}"),
                name:Name "=" value:Expr ";" => format!("set {name} {value}"),
                value:Expr ";" => value,
            }
            Kind -> String {
                name:Name => name.to_owned(),
                name:Name "<" inner:Kind ">" => format!("{name}<{inner}>"),
            }
            #[grammar(right("["), left(">", ">>", "/"), left("("))]
            Expr -> String {
                left:Expr ">" right:Expr => format!("({left} > {right})"),
                left:Expr ">>" right:Expr => format!("({left} >> {right})"),
                left:Expr "/" right:Expr => format!("({left} / {right})"),
                callee:Expr "(" argument:Expr ")" => format!("{callee}({argument})"),
                "(" inner:Expr ")" => inner,
                "[" inner:Expr => format!("[{inner}"),
                pattern:Pattern => format!("regex {pattern}"),
                name:Name => name.to_owned(),
                number:Number => number.to_string(),
            }
        }

        fn parsed(text: &str) -> String {
            let (recovered, errors) = Program::parse_recovering(text);
            assert_eq!(errors, []);
            assert_eq!(Program::parse(text).ok(), recovered);
            recovered.unwrap()
        }

        #[test]
        fn a_soft_keyword_is_a_name_elsewhere() {
            assert_eq!(parsed("type type = type;"), "alias type type");
            assert_eq!(parsed("type = print; type;"), "set type print; type");
        }

        #[test]
        fn the_keyword_wins_where_both_readings_parse() {
            assert_eq!(parsed("print (a);"), "print a");
            assert_eq!(parsed("print / a;"), "(print / a)");
            assert_eq!(parsed("print / a /;"), "print regex / a /");
            assert_eq!(parsed("print / a / b;"), "((print / a) / b)");
        }

        #[test]
        fn a_shorter_token_is_taken_where_the_longer_cannot_be() {
            assert_eq!(parsed("type t = a<b<c<d>>>;"), "alias t a<b<c<d>>>");
            assert_eq!(parsed("a >> b / c / d;"), "(((a >> b) / c) / d)");
            assert_eq!(parsed("/a/ / /b/;"), "(regex /a/ / regex /b/)");
        }

        #[test]
        fn text_is_skipped_where_its_token_cannot_come() {
            assert_eq!(parsed("a\n>\nb;\nrest=x y\n\nc;"), "(a > b); rest x y; c");
        }

        #[test]
        fn a_callback_runs_once_and_only_for_the_chosen_entry() {
            let mut parser = Program::parser();
            parser.parse("a = 1; type = 2;\nrest=b\n").unwrap();
            assert_eq!(parser.into_context().0, ["=b"]);
        }

        #[test]
        fn errors_speak_of_a_name_and_expect_what_any_reading_can_take() {
            let error = Program::parse("a type;").unwrap_err();
            assert_eq!(error.message().to_string(), "unexpected name `type`");
            let error = Program::parse("type <").unwrap_err();
            let expected: Vec<_> = error.expected().collect();
            assert_eq!(
                expected,
                [
                    r#"";""#, r#"">""#, r#""/""#, r#""=""#, r#""(""#, r#"">>""#, "Name"
                ]
            );
            assert_eq!(
                Program::parse_recovering("type <").1[0].expected().len(),
                expected.len()
            );
        }

        #[test]
        fn repairs_read_ahead_as_their_own_stacks_would() {
            let text = "type t a<b<c>>; x = (a / b / c; y = /a/ /b/ c;";
            let (tree, errors) = Program::parse_recovering(text);
            assert_eq!(
                summary(text, &errors),
                [
                    r#"unexpected_token `a`: insert "=""#,
                    r#"unexpected_token `;`: insert ")""#
                ]
            );
            assert_eq!(errors[1].opener().map(|span| span.start), text.find('('));
            assert_eq!(
                Program::parse(&text[16..])
                    .unwrap_err()
                    .opener()
                    .map(|span| span.start),
                Some(4)
            );
            assert_eq!(
                tree.unwrap(),
                "alias t a<b<c>>; set x ((a / b) / c); set y ((regex /a/ / b) / c)"
            );
        }

        #[test]
        fn a_conversion_fails_only_in_the_winning_reading() {
            assert_eq!(parsed("print /999/;"), "print regex /999/");
            let error = Program::parse("print /999/ 1;").unwrap_err();
            assert_eq!(
                (error.kind().code(), error.span().range()),
                ("invalid_token", 7..10)
            );
        }

        #[test]
        fn a_prefix_ends_where_no_reading_goes_on() {
            let prefix = Program::parser().parse_prefix("print (a); ) )");
            assert_eq!(prefix, Ok(("print a".to_owned(), 10)));
        }

        #[test]
        fn matches_that_are_turned_down_are_not_read_without_end() {
            let text = format!("a{}]/;", "/[a".repeat(3000));
            let error = Program::parser()
                .depth_limit(usize::MAX)
                .parse(&text)
                .unwrap_err();
            assert!(
                matches!(error.kind(), ErrorKind::TooManyReadings { .. }),
                "{error}"
            );
        }
    };
}
crate::in_both_forms!(suite);

#[test]
fn with_no_parser_every_entry_competes() {
    let tokens: Vec<_> = Token::lexer("type >> /a/")
        .map(|item| item.unwrap().0)
        .collect();
    assert_eq!(tokens, [Token::Type, Token::Shift, Token::Pattern("/a/")]);
}

//! Lazy repeats and assertions, in each form of lexer, alone and under a parser.

use parsewright::{Grammar, lexer};

/// A module for each form of code, with the same tests.
macro_rules! in_each_form {
    ($($code:ident)*) => {$(mod $code {
        use super::*;

        lexer! {
            #[derive(Debug, PartialEq)]
            #[lexer(code = $code)]
            enum Token<'src> {
                let end = regex(r"\b");

                Indent = regex("^ +"),
                _ = regex(r"[ \r]+"),
                _ = "\n",
                _ = regex(r"/\*(?s:.*?)\*/"),
                Heading(&'src str) = regex("^-.*$"),
                Dots = "..", Open = "(", Close = ")", Slash = "/", Star = "*", Minus = "-", Plus = "+",
                Nil = regex("nil(?&end)"),
                Callee(&'src str) = regex(r"[a-z]+(?= *\()"),
                Name(&'src str) = regex("[a-z]+"),
                Accent = "é",
                Number(f64) = regex(r"[0-9]+|[0-9]+\.[0-9]+"),
                Number(f64) = regex(r"[0-9]+\.(?![.0-9])"),
                #[token(push = Template)] Begin = "`",
                mode Template {
                    #[token(pop)] End = "`",
                    Bar = regex(r"^\|"),
                    Text(&'src str) = regex(r"[^`|]+?(?=[`|]|$)") => |text, _| text,
                }
            }
        }

        #[derive(Debug, PartialEq, Grammar)]
        #[grammar(tokens = Token)]
        #[rule(Item*)]
        struct Items<'src>(Vec<Item<'src>>);

        #[derive(Debug, PartialEq, Grammar)]
        enum Item<'src> {
            #[rule(Indent)] Indent,
            #[rule(Heading)] Heading(&'src str),
            #[rule(Callee "(" Item* ")")] Call(&'src str, Vec<Item<'src>>),
            #[rule(Name)] Name(&'src str),
            #[rule(Number)] Number(f64),
            #[rule("..")] #[rule("/")] #[rule("*")] #[rule("-")] #[rule("+")] Sign,
        }

        fn tokens(text: &str) -> Vec<Token<'_>> {
            Token::lexer(text).map(|item| item.unwrap().0).collect()
        }

        #[test]
        fn each_kind_of_pattern_matches() {
            use Token::*;
            assert_eq!(tokens("a/* b */c/**/"), [Name("a"), Name("c")]);
            assert_eq!(tokens("1..2."), [Number(1.0), Dots, Number(2.0)]);
            assert_eq!(tokens("f  (g)"), [Callee("f"), Open, Name("g"), Close]);
            assert_eq!(tokens("nil nilé nil"), [Nil, Name("nil"), Accent, Nil]);
            assert_eq!(tokens("-a\r\n -\n-b"), [Heading("-a"), Indent, Minus, Heading("-b")]);
            assert_eq!(tokens("\u{feff}-a"), [Heading("-a")]);
            assert_eq!(tokens("`a\n|b`"), [Begin, Text("a"), Text("\n"), Bar, Text("b"), End]);
        }

        #[test]
        fn a_parser_and_the_interpreter_find_the_same_tokens() {
            use Item::*;
            let text = " f (1..2.) -\n-x\n  g /* ( */ /";
            let call = Call("f", vec![Number(1.0), Sign, Number(2.0)]);
            let items = [Indent, call, Sign, Heading("-x"), Indent, Name("g"), Sign];
            assert_eq!(Items::parse(text).unwrap().0, items);

            let interpreter = Items::rules().interpreter().unwrap();
            assert!(interpreter.parse(text).errors().is_empty());
            for text in ["g /**/ (1)", "f (\n-)", "1...", "f(nil)"] {
                let (_, errors) = Items::parse_recovering(text);
                assert_eq!(errors[0].span(), interpreter.parse(text).errors()[0].span(), "{text}");
            }
        }

        /// In square time, each of these would take hours.
        #[test]
        fn hostile_input_takes_linear_time() {
            lexer! {
                #[lexer(bytes, code = $code)]
                enum Hostile {
                    Run = regex("a+(?= *b)"),
                    Lazy = regex("c[cd]*?$"),
                    Line = regex("^e[e\n]*f"),
                    Other = regex("(?s-u:.)"),
                }
            }
            const COUNT: usize = 200_000;
            let spaced = "a".repeat(COUNT) + &" ".repeat(COUNT);
            for text in [spaced, "c".repeat(COUNT) + "!", "e\n".repeat(COUNT)] {
                assert_eq!(Hostile::lexer(text.as_bytes()).count(), text.len());
            }
            assert_eq!(tokens(&"/* ".repeat(COUNT)).len(), 2 * COUNT);
        }
    })*};
}

in_each_form!(direct tables);

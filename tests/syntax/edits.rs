use crate::check::{batch, edit, navigation_agrees, random_edits};
use crate::lua::Block;
use parsewright::syntax::RangeError;
use parsewright::{Grammar, Span, SyntaxTree, grammar, lexer};
use std::cell::Cell;

fn fuzz<I: parsewright::__private::Input + ?Sized>(
    parse: fn(&I) -> SyntaxTree<I>,
    sample: &I,
    words: &[&str],
    quick: usize,
) {
    assert_eq!(parse(sample).errors(), []);
    let (seed, count) = batch(quick);
    let correct = random_edits(parse, sample, words, seed, count);
    assert!(
        correct > count / 20 && correct < count * 9 / 10,
        "{correct} of {count}"
    );
}

#[test]
fn lua() {
    let words = [
        "a", "(", ")", " end ", " do ", "\"", "--", "--[[", "]]", "[==[", "\n", "\r\n", "=", ",",
        "é", "1e",
    ];
    let sample = include_bytes!("../../examples/lua/sample.lua");
    fuzz::<[u8]>(Block::parse_syntax, sample, &words, 100);
}

mod modes {
    use crate::edits::fuzz;
    use parsewright::{Grammar, grammar, lexer};

    /// A name is a label if a colon is the next thing that is no name, however far away.
    fn is_label(lexer: &parsewright::Cursor<'_, '_>) -> bool {
        lexer
            .rest()
            .trim_start_matches(|letter: char| letter.is_alphabetic() || letter.is_whitespace())
            .starts_with(':')
    }

    lexer! {
        enum Token {
            _ = regex(r"\s+") | regex(r"/\*(?s:.*?)\*/") | regex("^#.*"),
            Label, Colon = ":", Semicolon = ";", Slash = "/", Star = "*", Error = "!",
            Name = regex("[a-zé]+") => |_, lexer| if is_label(lexer) { Token::Label } else { Token::Name },
            Number(u8) = regex(r"[0-9]+\b"),
            #[token(push = Text)] Quote = "\"",
            #[token(push = Main)] Begin = "{",
            #[token(pop)] End = "}",
            mode Text {
                Piece = regex(r#"[^"$]+"#),
                #[token(push = Main)] Insert = "${",
                #[token(pop)] Unquote = "\"",
            }
        }
    }

    grammar! {
        #[grammar(tokens = Token)]
        Items { Item Items, () }
        Item { Label+ ":", Flags Term (("/" | "*") Term)* ";", "{" Items "}", "!" error ";" }
        Flags { "*"* }
        Term { Name, Number, Token::Quote (Piece | "${" Items "}")* Token::Unquote }
    }

    #[test]
    fn modes_callbacks_that_read_ahead_and_error_rules() {
        let sample =
            "a b c: 1 / x; /* c\n */ {\n# line\n* \"a ${ b: \"c\nd\"; } e\" * 2; { é; } }\n"
                .repeat(4);
        let words = [
            "a", " ", ":", ";", "\"", "${", "{", "}", "/*", "*/", "#", "\n", "!", "999", "? ",
        ];
        fuzz(Items::parse_syntax, &*sample, &words, 500);
    }
}

mod state {
    macro_rules! language {
        ($($derive:ident),*) => {
            /// The names that `type` has declared, and whether that word has just come.
            #[derive(Default, $($derive),*)]
            struct Types(Vec<String>, bool);

            lexer! {
                #[lexer(state = Types)]
                enum Token {
                    _ = regex(r"\s+"), TypeName, Semicolon = ";", Star = "*",
                    Type = "type" => |_, lexer| lexer.state().1 = true,
                    Name = regex("[a-z]") => |text, lexer| {
                        let Types(names, declares) = lexer.state();
                        if std::mem::take(declares) {
                            names.push(text.to_owned());
                            Token::Name
                        } else if names.iter().any(|name| name == text) { Token::TypeName } else { Token::Name }
                    },
                }
            }

            grammar! {
                #[grammar(tokens = Token)]
                File { (Type | Declaration | Product)* }
                Type { "type" Name ";" }
                Declaration { TypeName "*" Name ";" }
                Product { Name "*" Name ";" }
            }

            #[test]
            fn edits_follow_the_state() {
                let sample = "a * b; type a; a * b; c * b;\n".repeat(3) + &"a * d; c * d; ".repeat(20);
                fuzz(File::parse_syntax, &*sample, &["a", "c", " type c;", ";", " "], 200);
            }
        };
    }

    mod that_is_saved {
        use crate::edits::fuzz;
        use parsewright::{Grammar, grammar, lexer};
        language!(Clone, PartialEq);
    }

    mod that_cannot_be_saved {
        use crate::edits::fuzz;
        use parsewright::{Grammar, grammar, lexer};
        language!(Debug);
    }
}

mod layout {
    use crate::edits::fuzz;
    use parsewright::{Grammar, grammar, lexer};

    lexer! {
        enum Token {
            _ = regex(r"[ \t]+|#[^\r\n]*"),
            #[token(newline)] Newline = regex(r"\r?\n"),
            #[token(indent)] Indent,
            #[token(dedent)] Dedent,
            #[token(open)] Open = "(",
            #[token(close)] Close = ")",
            Colon = ":", Comma = ",", Arrow = "=>", Less = "<", Greater = ">", Slash = "/",
            #[token(contextual)] Match = "match",
            #[token(contextual)] Shift = ">>",
            #[token(contextual)] Pattern = regex("/[^/\n]+/"),
            Name = regex("[a-z]+"),
        }
    }

    grammar! {
        #[grammar(tokens = Token)]
        File { Line* }
        Line { Expr Newline, "match" Expr ":" Newline Indent Line+ Dedent }
        #[grammar(right("=>"), left("<", ">", ">>", "/"), left("("))]
        Expr {
            Expr Operator Expr,
            Expr "(" list(Expr, ",") ")",
            "(" Expr ")",
            #[fork] "(" list(Name, ",") ")" "=>" Expr,
            #[prefer] Name "<" Type ">" "(" Expr ")",
            Name, Pattern,
        }
        #[grammar(inline)]
        Operator { "<", ">", ">>", "/" }
        Type { Name ("<" Type ">")? }
    }

    #[test]
    fn an_unexpected_indent_is_shown_at_its_line() {
        let text = "a\n\n# c\n  b\n";
        assert_eq!(
            File::parse_syntax(text).errors(),
            File::parse_recovering(text).1
        );
        assert_eq!(File::parse_syntax(text).errors()[0].line(), Some(4));
    }

    #[test]
    fn indentation_contextual_tokens_and_forks() {
        let sample = "match (a): # c\n  f<a<b>> (c / d / e)\n\n  match /x/:\n    (a) => match(a,\n b) >> c\n  a<b>c\nmatch\n".repeat(4);
        let words = [
            "a", " ", "  ", "\n", "(", ")", ":", "match ", "/", ">", "<", "=>", "#", "?", "\t",
        ];
        fuzz(File::parse_syntax, &*sample, &words, 400);
    }
}

mod pass {
    use crate::edits::fuzz;
    use parsewright::{Error, Grammar, Span, TokenPass, grammar, lexer};

    /// Removes a line break that does not follow a name.
    #[derive(Default)]
    struct Breaks(bool);

    impl TokenPass<Token> for Breaks {
        fn token(
            &mut self,
            token: Token,
            span: Span,
            output: &mut Vec<(Token, Span)>,
        ) -> Result<(), Error> {
            let follows_name = std::mem::replace(&mut self.0, matches!(token, Token::Name));
            if follows_name || !matches!(token, Token::Break) {
                output.push((token, span));
            }
            Ok(())
        }
    }

    lexer! {
        #[lexer(pass = Breaks)]
        enum Token { _ = " ", Break = "\n", Plus = "+", Name = regex("[a-z]+") }
    }

    grammar! {
        #[grammar(tokens = Token)]
        File { (list1(Name, "+") "\n")* }
    }

    #[test]
    fn what_a_pass_removes_is_skipped() {
        let tree = File::parse_syntax("a +\nb ?\n");
        let dropped = tree.leaves().filter(|leaf| leaf.is_dropped());
        assert!(dropped.map(|leaf| leaf.text()).eq(["?"]) && tree.leaf_at(3).unwrap().is_skipped());
        fuzz(
            File::parse_syntax,
            &*"a +\n b\n\nc\n".repeat(9),
            &["a", "+", "\n", "?"],
            100,
        );
    }
}

thread_local!(static CONVERTED: Cell<usize> = const { Cell::new(0) });

lexer! {
    enum Token {
        _ = regex(r"\s+"), Semicolon = ";", Open = "(", Close = ")",
        Name(()) = regex("[a-zé]+") => |_| CONVERTED.set(CONVERTED.get() + 1),
    }
}

grammar! {
    #[grammar(tokens = Token)]
    List { Statement* }
    Statement { Term ";" }
    Term { Name, "(" Term ")" }
}

/// How many names the lexer reads for an edit.
fn work(tree: &mut SyntaxTree, range: std::ops::Range<usize>, text: &str) -> usize {
    CONVERTED.set(0);
    tree.edit(range, text);
    CONVERTED.get()
}

#[test]
fn the_work_of_an_edit_does_not_grow_with_the_list() {
    for count in [1000, 100_000] {
        let mut tree = List::parse_syntax(&"name;\n".repeat(count));
        for place in [0, count / 2, count - 1].map(|statement| 6 * statement) {
            for text in ["x", "new; ", "("] {
                let most = work(&mut tree, place..place, text).max(work(
                    &mut tree,
                    place..place + text.len(),
                    "",
                ));
                assert!(
                    (1..=1500).contains(&most),
                    "{most} for {text:?} at {place} of {count}"
                );
            }
        }
        assert!(tree.errors().is_empty() && tree.root().children().count() == count);
    }
}

#[test]
fn errors_that_an_edit_does_not_touch_are_moved_and_not_sought_again() {
    let part = "name;\n".repeat(5000);
    let mut tree = List::parse_syntax(&format!("(a; {part}{part}(b;"));
    assert!(work(&mut tree, 30_004..30_004, "x;\n") < 1000);
    let last = &tree.errors()[1];
    assert_eq!(
        (last.line(), last.opener()),
        (Some(10_002), Some(Span::new(60_007, 60_008)))
    );
    edit(&mut tree, List::parse_syntax, (30_004..30_007, ""), false);
}

#[test]
fn an_edit_tells_what_has_changed() {
    let mut tree = List::parse_syntax("a; (bb); c; d;");
    assert_eq!(tree.edit(5..5, "x").range(), 4..7);
    assert_eq!(tree.edit(10..10, " ").range(), 9..11);
}

#[test]
fn a_wrong_range_is_refused_and_leaves_the_tree_whole() {
    let mut tree = List::parse_syntax("é;");
    assert!(matches!(
        tree.try_edit(1..2, ""),
        Err(RangeError::SplitsCharacter { offset: 1, .. })
    ));
    assert_eq!(
        tree.try_edit(2..4, "").unwrap_err().to_string(),
        "2..4 is no range of a text of 3 bytes"
    );
    let panic = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| tree.edit(0..1, "")));
    assert!(panic.is_err() && tree == List::parse_syntax("é;"));
}

#[test]
fn a_deep_tree_needs_no_recursion() {
    let depth = 100_000;
    let mut tree = List::parse_syntax(&format!("{}a{};", "(".repeat(depth), ")".repeat(depth)));
    tree.edit(depth..depth, "b");
    assert!(tree.clone() == tree && tree.errors().is_empty());
    assert_eq!(tree.root().descendants().count(), depth + 3);
    assert_eq!(tree.to_string().lines().count(), 3 * depth + 5);
    assert_eq!(
        tree.leaf_at(depth).unwrap().parent().ancestors().count(),
        depth + 3
    );
    std::thread::scope(|scope| drop(scope.spawn(|| tree.root().span())));
    std::thread::spawn(move || drop(tree)).join().unwrap();
}

#[test]
fn any_text_has_a_tree() {
    for text in ["", " ", "?", ")", "(((", "\u{feff}a;", "a ; ; \0"] {
        let tree = List::parse_syntax(text);
        assert_eq!(
            (tree.root().text(), tree.errors().is_empty()),
            (text, List::parse(text).is_ok())
        );
        navigation_agrees(&tree);
    }
}

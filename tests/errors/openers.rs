//! The opener that a missing closer would match.

use std::sync::atomic::{AtomicUsize, Ordering};

use insta::assert_snapshot;
use parsewright::lab::{Parser, grammar::random::Random, lr::Algorithm};
use parsewright::{Error, Grammar, grammar, lexer};

lexer! {
    enum Token {
        _ = regex(r"\s+"), X = "x", Semicolon = ";", Less = "<", Greater = ">", Bar = "|", Dot = ".",
        Open = "(", Close = ")", OpenBrace = "{", CloseBrace = "}", Splice = "${", OpenBracket = "[", CloseBracket = "]",
        Begin = "begin", End = "end", If = "if", Then = "then", Fi = "fi", Let = "let", Program = "program",
        Function = "function", Go = "go", To = "to", Try = "try", Caught = "caught",
    }
}

grammar! {
    #[grammar(tokens = Token, code = direct)]
    Direct { Item }
    #[grammar(tokens = Token, code = tables)]
    Tables { Item }

    Item {
        "x", "{" Item* "}", "${" Item "}", "<" Item ">", "|" "x" "|", "begin" Item* "end",
        "[" {} Item* "]" => (),
        "if" Item "then" Item* "fi", "let" "(" Item ")" "(" Item ")" ";", "go" "to", "try" Item "caught",
        "program" "x" ";" "begin" Item* "end" ".", "function" "." Body,
    }
    Body { "(" ")" Item* "end" }
}

fn opener(error: &Error) -> Option<usize> {
    error.opener().map(|span| span.start)
}

/// The opener of the first error, on which all the ways to run must agree.
fn first_opener(text: &str) -> Option<usize> {
    let mut push = Direct::parser().into_push();
    Token::lexer(text).for_each(|item| push.push_recovering(item));
    let interpreter = Direct::rules().interpreter().unwrap();
    let errors = [
        Direct::parse(text).unwrap_err(),
        Tables::parse(text).unwrap_err(),
        Direct::parser()
            .parse_tokens(Token::lexer(text))
            .unwrap_err(),
        Direct::parse_recovering(text).1.remove(0),
        Tables::parse_recovering(text).1.remove(0),
        push.finish_recovering().1.remove(0),
        interpreter.parse(text).errors()[0].clone(),
    ];
    assert!(
        errors
            .iter()
            .all(|error| opener(error) == opener(&errors[0])),
        "{text}: {errors:#?}"
    );
    opener(&errors[0])
}

#[test]
fn pairs_are_found_without_help() {
    // `^` marks the opener.
    for marked in [
        "^{ { x } x",
        "{ x ^{ x",
        "{ ^${ x",
        "^< < x >",
        "^| x",
        "^begin begin end",
        "^begin",
        "{ ^if x then x }",
        "let ( x ) ^( x ;",
        "let ^( x ( x ) ;",
        "program x ; ^begin x .",
        "^function . ( ) x",
        "{ ^[ x x }",
        "^try x",
        "let ( x ) ( x )",
        "go",
        "x x",
        "{ ; }",
    ] {
        assert_eq!(
            first_opener(&marked.replace('^', "")),
            marked.find('^'),
            "{marked}"
        );
    }
}

#[test]
fn the_opener_is_drawn() {
    let text = "{\n  { x }\n  x\n";
    assert_snapshot!(Direct::parse_recovering(text).1[0].render(text), @r#"
    error: unexpected end of input
     --> line 4, column 1
      |
    1 | {
      | ~ this "{" is still open
    3 |   x
      |    + insert "}"
    4 |
      | ^ expected "}", "x", "<", "|", "{", "${", "[" or 7 more
    "#);
}

/// The oracle is a stack of the brackets that are open in a random prefix.
#[test]
fn at_the_end_of_any_prefix_it_is_the_innermost_open_bracket() {
    let mut random = Random::new(1);
    for _ in 0..150 {
        let (mut text, mut open) = ("{ ".to_owned(), vec![(0, "}")]);
        for _ in 0..random.below(30) {
            let (opener, closer) = random.pick(&[
                ("{", "}"),
                ("[", "]"),
                ("begin", "end"),
                ("if x then", "fi"),
            ]);
            match random.below(3) {
                0 if open.len() > 1 => text += open.pop().unwrap().1,
                1 => text += "x",
                _ => {
                    open.push((text.len(), closer));
                    text += opener;
                }
            }
            text += " ";
        }
        let innermost = open.last().map(|&(at, _)| at);
        assert_eq!(
            opener(&Direct::parse(&text).unwrap_err()),
            innermost,
            "{text}"
        );
        // A search for many closers is slow.
        if open.len() > 3 {
            continue;
        }
        // After an earlier error, some of the stack is direct code's and some is the engine's.
        let at = text.len() / 2 + text[text.len() / 2..].find(' ').unwrap();
        text.replace_range(at..=at, "?");
        text += " x x x";
        let errors = Direct::parse_recovering(&text).1;
        assert_eq!(opener(errors.last().unwrap()), innermost, "{text}");
    }
}

#[test]
fn names_in_a_grammar_file_pair_too() {
    let rules =
        "S -> id | LPAREN S RPAREN | id T_LBRACE S T_RBRACE | WHILE S DO S DONE | LET S SEMI";
    let parser = Parser::read(rules, Algorithm::Lalr).unwrap();
    for marked in [
        "^LPAREN LPAREN id RPAREN",
        "id ^T_LBRACE id",
        "^WHILE id DO id",
        "LET id",
    ] {
        let text = marked.replace('^', "");
        assert_eq!(
            opener(&parser.parse(&text).errors()[0]),
            marked.find('^'),
            "{marked}"
        );
    }
}

#[test]
fn finding_it_runs_no_callback_again() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    lexer! {
        enum Odd {
            _ = " ", Open = "(", Close = ")",
            // Each hides or makes a bracket in a way that the patterns do not show.
            _ = "#" => |_, lexer| { CALLS.fetch_add(1, Ordering::Relaxed); lexer.advance(1) },
            Word = regex("[a-z]") => |text, _| {
                CALLS.fetch_add(1, Ordering::Relaxed);
                match text { "o" => Some(Odd::Open), "s" => None, _ => Some(Odd::Word) }
            },
        }
    }
    grammar! {
        #[grammar(tokens = Odd, code = direct)]
        Tree { Word, "(" Tree* ")" }
    }
    let text = "s ( #( a o #) b ( c )";
    assert_eq!(opener(&Tree::parse(text).unwrap_err()), text.find('o'));
    assert_eq!(CALLS.load(Ordering::Relaxed), 7);
}

/// Direct code finds its places by parsing again, after the repair has inserted the `x`.
#[test]
fn a_token_that_was_inserted_before_the_closer_counts_in_direct_code_too() {
    grammar! {
        #[grammar(tokens = Token, code = direct)]
        Quick { "go" "x" "to" }
        #[grammar(tokens = Token, code = tables)]
        Small { "go" "x" "to" }
    }
    let errors = Quick::parse_recovering("go").1;
    assert_eq!(errors.iter().map(opener).collect::<Vec<_>>(), [None]);
    assert_eq!(errors, Small::parse_recovering("go").1);
}

mod with_layout_and_a_soft_keyword {
    use parsewright::{Grammar, grammar, lexer};

    lexer! {
        enum Token {
            _ = " ", If = "if", Try = "try", Semicolon = ";", Name = regex("[a-z]+"),
            #[token(contextual)] Show = "show",
            #[token(newline)] Newline = "\n", #[token(indent)] Indent, #[token(dedent)] Dedent,
            #[token(open)] Open = "(", #[token(close)] Close = ")",
        }
    }

    grammar! {
        #[grammar(tokens = Token, code = direct)]
        Direct { Line* }
        #[grammar(tokens = Token, code = tables)]
        Tables { Line* }
        Line {
            "if" Newline Indent Line+ Dedent,
            "show"? Value Newline,
            "try" (Value | error) ";" Newline,
        }
        Value { Name, "(" Value ")" }
    }

    #[test]
    fn direct_code_finds_the_empty_tokens_before_an_error() {
        let text = "if\n  ) a\n  try show a";
        let openers = |errors: Vec<parsewright::Error>| {
            Vec::from_iter(errors.iter().map(|error| error.opener()))
        };
        assert_eq!(
            openers(Direct::parse_recovering(text).1),
            openers(Tables::parse_recovering(text).1)
        );
    }

    #[test]
    fn pushing_finds_one_too() {
        let mut parser = Tables::parser().into_push();
        for item in Token::lexer("(a") {
            let (token, span) = item.unwrap();
            parser.push(token, span).unwrap();
        }
        assert_eq!(
            parser
                .finish()
                .unwrap_err()
                .opener()
                .map(|span| span.range()),
            Some(0..1)
        );
    }
}

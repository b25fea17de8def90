//! `Rules::interpreter()` has the compiled lexer's patterns and modes. The compiled parser is the oracle.

use parsewright::lab::grammar::random::Random;
use parsewright::{Grammar, grammar, lexer};

lexer! {
    enum Token {
        _ = " ",
        // A regex of one text is still a regex, and loses to the later literal.
        Name = regex("[a-k]"),
        Key = caseless("k"),
        #[token(push = Text)] _ = "'",
        #[token(pop)] Resume = "}",
        #[token(switch = Raw)] Bang = "!",
        mode Main, Comment { #[token(push = Comment)] _ = "(" }
        mode Comment { #[token(pop)] _ = ")", _ = regex("[^()]+") }
        mode Text {
            Piece = regex("[^'{]+"),
            #[token(push = Main)] Splice = "{",
            #[token(pop)] _ = "'",
        }
        mode Raw { #[token(switch = Main)] Any = regex("(?s).") }
    }
}

grammar! {
    #[grammar(tokens = Token)]
    Items { Item* }
    Item { Name, "k" "k", Piece, "{" Name "}", "!" Any }
}

#[test]
fn it_reads_what_the_compiled_lexer_reads() {
    let interpreter = Items::rules().interpreter().unwrap();
    let pieces = [
        " ", "a", "k", "K", "\u{212a}", "'", "'", "{", "}", "(", ")", "!",
    ];
    let (mut random, mut verdicts) = (Random::new(1), [0; 2]);
    for _ in 0..3000 {
        let text: String = (0..random.below(7)).map(|_| random.pick(&pieces)).collect();
        let compiled = Token::lexer(&text).map(|item| item.map(|(_, span)| span.range()));
        let scanned = interpreter.lexer().unwrap().scan(&text);
        assert_eq!(
            scanned
                .map(|item| item.map(|token| token.span))
                .collect::<Result<Vec<_>, _>>()
                .map_err(|error| error.span().start),
            compiled
                .collect::<Result<Vec<_>, _>>()
                .map_err(|error| error.span().start),
            "{text}"
        );
        let accepted = Items::parse(&text).is_ok();
        assert_eq!(
            interpreter.parse(&text).errors().is_empty(),
            accepted,
            "{text}"
        );
        verdicts[usize::from(accepted)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
}

#[test]
fn its_sentences_enter_and_leave_modes() {
    lexer! {
        enum Quoted {
            _ = " ",
            Name = regex("[a-z]+"),
            #[token(push = Text)] _ = "'",
            mode Text { Piece = regex("[^']+"), #[token(pop)] _ = "'" }
        }
    }
    grammar! {
        #[grammar(tokens = Quoted)]
        Pairs { (Name Piece)+ }
    }
    let interpreter = Pairs::rules().interpreter().unwrap();
    let texts: Vec<_> = interpreter.sentences(1, 8).take(20).collect();
    assert_eq!(texts.len(), 20);
    for text in texts.into_iter().map(Result::unwrap) {
        assert!(
            text.ends_with('\'') && Pairs::parse(&text).is_ok(),
            "{text}"
        );
    }
}

//! Every form of `grammar!`.

use parsewright::{ErrorKind, Grammar, Span, grammar, lexer};
use std::borrow::{Borrow, BorrowMut};
use std::collections::HashSet;
use std::num::TryFromIntError;

lexer! {
    enum Token<'src> {
        _ = " ", Minus = "-", Slash = "/", Comma = ",", Open = "(", Close = ")", Bang = "!", Equals = "=",
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

#[test]
fn actions_precedence_and_parameters() {
    fn report(value: i64) -> i64 { value + 100 }
    grammar! {
        /// A doc comment.
        #[grammar(tokens = Token, left("-"), left("/"), right(Negate))]
        pub(crate) Value -> i64 {
            a:Value "-" b:Value => a - b,
            a:Value "/" b:Value => a.checked_div(b).ok_or("division by zero")?,
            #[prec(Negate)]
            "-" a:Value => -a,
            Name mut all:Between<"(", list1(Value, ",")> => { all.sort(); all[0] }
            "!" n:Number => { if n == 0 { return Ok(report(n)); } i64::from(u8::try_from(n)?) }
            Between<"(", Value>,
            Number,
        }
        Between<Opener, X> -> X { Opener X ")" }
    }
    assert_eq!(Value::parse("min(9, 9 - 1 - 1) / -(7)"), Ok(-1));
    assert_eq!(Value::parse("!0 - !3"), Ok(97));
    let error = Value::parse("2 - 1 / 0").unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::ActionFailed, Span::new(4, 9)));
    assert!(Value::parse("!256").unwrap_err().downcast_ref::<TryFromIntError>().is_some());
}

#[test]
fn bindings_spans_and_empty_alternatives() {
    grammar! {
        #[grammar(tokens = Token)]
        Entry -> (&'src str, i64, Span, Span) {
            (name, number):(Name "=" Number) ","@comma Bang sign:Sign => (name, number * sign, comma, span),
        }
        #[grammar(inline)]
        Sign -> i64 { => 1, "-" => -1 }
        Bang { (), "!" }
    }
    assert_eq!(Entry::parse(" a = 2, ! -"), Ok(("a", -2, Span::new(6, 7), Span::new(1, 11))));
    assert_eq!(Entry::parse("a=2,").unwrap().1, 2);
}

#[test]
fn derived_types_and_rules_use_each_other() {
    #[derive(Debug, PartialEq, Grammar)]
    #[rule("(" Pair ")")]
    struct Wrapped<'src>((&'src str, i64));
    grammar! {
        Pair -> (&'src str, i64) { Name "=" Number }
    }
    grammar! {
        #[grammar(tokens = Token)]
        All -> Vec<Wrapped<'src>> { Wrapped* }
    }
    assert_eq!(All::parse("(a = 1)"), Ok(vec![Wrapped(("a", 1))]));
}

#[test]
fn a_context_and_mid_rule_actions() {
    grammar! {
        #[grammar(tokens = Token, context = Vec<i64>)]
        Item -> i64 {
            "(" mut a:Number { a += 1; context.push(a); } before:{ context.len() } -> usize b:Item ")"
                => a + b + before as i64,
            n:Number => { context.push(n); n }
        }
    }
    let mut log = vec![0];
    assert_eq!(Item::parser_with(&mut log).parse("(10 20)"), Ok(33));
    assert_eq!(log, [0, 11, 20]);
    assert_eq!(Item::parse("(10 20)"), Ok(32));
    let mut parser = Item::parser_with(Vec::new());
    assert_eq!((parser.parse("1"), parser.parse("2")), (Ok(1), Ok(2)));
    assert_eq!(parser.into_context(), [1, 2]);
}

#[test]
fn actions_share_the_lexers_state_before_the_next_token_is_read() {
    lexer! {
        #[lexer(state = HashSet<&'src str>)]
        enum Word<'src> {
            _ = " ", Typedef = "typedef", Semicolon = ";",
            TypeName(&'src str),
            Name(&'src str) = regex("[A-Z]") => |text, lexer| {
                if lexer.state().contains(text) { Word::TypeName(text) } else { Word::Name(text) }
            },
        }
    }
    grammar! {
        #[grammar(tokens = Word)]
        Program -> Vec<u8> { Statement* }
        Statement -> u8 { "typedef" name:Name ";" => { context.insert(name); 0 } TypeName => 1, Name => 2 }
    }
    assert_eq!(Program::parse("T typedef T; T U"), Ok(vec![2, 0, 1, 2]));

    /// A context with no `Default`, which lends the state.
    struct Scope<'src>(HashSet<&'src str>, u8);
    impl<'src> Borrow<HashSet<&'src str>> for Scope<'src> {
        fn borrow(&self) -> &HashSet<&'src str> { &self.0 }
    }
    impl<'src> BorrowMut<HashSet<&'src str>> for Scope<'src> {
        fn borrow_mut(&mut self) -> &mut HashSet<&'src str> { &mut self.0 }
    }
    grammar! {
        #[grammar(tokens = Word, context = Scope<'src>)]
        Known -> u8 { TypeName => context.1 }
    }
    assert_eq!(Known::parser_with(Scope(["T"].into(), 7)).parse("T"), Ok(7));
}

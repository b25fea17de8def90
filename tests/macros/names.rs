//! What the names in actions, types and field functions mean in other modules than the start symbol's.

#![deny(warnings)]

use bumpalo::Bump;
use parsewright::{Grammar, grammar, lexer};

lexer! {
    pub enum Token<'src> {
        _ = " ", Comma = ",", Open = "(", Close = ")", Bang = "!", Hash = "#",
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

/// Each of these has a namesake in the modules below.
fn scale(number: i64) -> i64 {
    number * 1000
}
type Set = ();

#[derive(Default)]
pub struct Seen(Vec<String>);

mod sets {
    use super::{Seen, Token};
    use std::collections::BTreeSet as Set;
    use std::fmt::Write;

    const STEP: i64 = 2;

    struct Doubler(i64);

    fn scale(number: i64) -> i64 {
        Doubler(STEP).0 * number
    }

    macro_rules! small {
        ($number:expr) => {
            u8::try_from($number)
        };
    }

    parsewright::grammar! {
        #![grammar(lexer = Token, context = Seen)]

        pub Numbers -> Set<i64> { "(" all:Commas<Item> ")" => Set::from_iter(all) }

        pub Item -> i64 {
            number:Number => scale(number),
            "!" number:Number "!"? => i64::from(small!(number)?),
            name:Name@at own:{ Set::from([name.len()]) } -> Set<usize> Number* "#" => {
                let mut text = String::new();
                write!(text, "{name} {:?} {:?}", at.range(), span.range())?;
                if name == "bad" {
                    report.error(at, "a bad name");
                }
                context.0.push(text);
                own.into_iter().sum::<usize>() as i64
            }
        }

        pub Commas<X> -> Vec<X> { list(X, ",") }
    }
}
use sets::{Commas, Item, Numbers};

mod lists {
    type Set = Vec<u8>;

    parsewright::grammar! {
        #![grammar(lexer = crate::names::Token)]
        #[grammar(inline)]
        pub Bytes -> Set { name:Name => name.bytes().collect() }
    }
}

#[test]
fn a_block_that_names_its_lexer_sees_its_own_module() {
    grammar! {
        #[grammar(tokens = Token, context = Seen)]
        Both -> (Vec<i64>, Vec<u8>) {
            numbers:Numbers bytes:lists::Bytes Unit => (Vec::from_iter(numbers), bytes)
        }
        Unit -> Set { => () }

        #[grammar(tokens = Token, context = Seen, code = tables)]
        Single -> i64 { item:Item => scale(item) }
    }
    let mut seen = Seen::default();
    let parsed = Both::parser_with(&mut seen).parse("(4, !7, abc 1 #, 4) a");
    assert_eq!(parsed, Ok((vec![3, 7, 8], vec![b'a'])));
    assert_eq!(seen.0, ["abc 8..11 8..15"]);
    assert_eq!(Single::parse("4"), Ok(8000));
    assert_eq!(Single::parse(" !256").unwrap_err().span().range(), 1..5);
    let (value, errors) = Single::parse_recovering("bad #");
    assert_eq!((value, errors[0].span().range()), (Some(3000), 0..3));
}

mod fields {
    use super::{Seen, Token};
    use std::num::TryFromIntError;

    fn scale<T: Into<i64>>(number: T) -> Result<u8, TryFromIntError> {
        u8::try_from(number.into() * 2)
    }

    #[derive(Debug, PartialEq, parsewright::Grammar)]
    #[grammar(lexer = Token, context = Seen)]
    #[rule(small:Number ("!" large:Number)? first:Name count:Name)]
    #[rule("#" small:Flag first:Name count:Name)]
    pub struct Record<'text> {
        #[field(with = scale)]
        pub small: u8,
        #[field(with = scale)]
        pub large: Option<u8>,
        #[field(with = Self::initial)]
        pub first: &'text str,
        #[field(with = |name, seen| { seen.0.push(name.to_owned()); seen.0.len() })]
        pub count: usize,
    }

    impl Record<'_> {
        fn initial(name: &str) -> &str {
            &name[..1]
        }
    }

    parsewright::grammar! { pub Flag -> bool { "!"? } }
}
use fields::{Flag, Record};

#[test]
fn a_type_that_names_its_lexer_sees_its_own_module() {
    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token, context = Seen)]
    #[rule(Record+)]
    struct Records<'src>(Vec<Record<'src>>);

    let Records(records) = Records::parse("1 !2 ab x #! cd y").unwrap();
    let fields = |one: &Record<'static>| (one.small, one.large, one.first, one.count);
    let fields: Vec<_> = records.iter().map(fields).collect();
    assert_eq!(fields, [(2, Some(4), "a", 1), (2, None, "c", 2)]);
    assert_eq!(
        Records::parse("1 !128 a b").unwrap_err().span().range(),
        3..6
    );
}

mod arenas {
    use super::Token;
    use bumpalo::Bump as Arena;

    parsewright::grammar! {
        #![grammar(lexer = Token, context = &'a Arena)]
        pub Names -> &'a [&'src str] { names:Name* => context.alloc_slice_copy(&names) }
    }
}

#[test]
fn a_local_type_may_have_the_lifetimes_of_the_context() {
    grammar! {
        #[grammar(tokens = Token, context = &'a Bump)]
        Count -> usize { names:arenas::Names => names.len() }
    }
    assert_eq!(Count::parser_with(&Bump::new()).parse("a b c"), Ok(3));
}

mod deep {
    use super::Token;

    #[derive(parsewright::Grammar)]
    pub enum Chain {
        #[rule(Chain "!")]
        Link(#[allow(dead_code)] Box<Chain>),
        #[rule("#")]
        End,
    }
    type Tree = Chain;

    parsewright::grammar! {
        #![grammar(lexer = Token)]
        pub Pair -> (Tree, u8) { tree:Chain number:Number => { let small = u8::try_from(number)?; (tree, small) } }
    }
}

#[test]
fn a_local_action_leaves_deep_trees_to_be_dropped_flat() {
    use deep::{Chain, Pair};
    grammar! {
        #[grammar(tokens = Token)]
        Start { Pair "," }
    }
    let chain = format!("#{}", "!".repeat(200_000));
    for (rest, is_valid) in [("256,", false), ("1", false), ("1,", true)] {
        assert_eq!(Start::parse(&format!("{chain}{rest}")).is_ok(), is_valid);
    }
}

/// Without `lexer = …`. The module of the same name is no namesake of a function.
mod released {
    mod offset {}

    #[allow(dead_code)]
    fn scale<T>(number: T) -> T {
        number
    }

    parsewright::grammar! {
        #[allow(deprecated)]
        pub Namesake -> i64 { number:Number => scale(number) }
        pub Borrowed -> i64 { "!" number:Number => offset(number) }
    }
}

fn offset(number: i64) -> i64 {
    number + 1
}

#[derive(Grammar)]
#[rule("#" Number)]
struct Beside(#[field(with = offset)] i64);

#[test]
fn other_names_are_looked_up_at_the_start_symbol() {
    grammar! {
        #[grammar(tokens = Token)]
        Start -> [i64; 3] { a:released::Namesake b:released::Borrowed c:Beside => [a, b, c.0] }
    }
    assert_eq!(Start::parse("2 !2 #4"), Ok([2000, 3, 5]));
}

#[parsewright::grammar_module]
mod bundled {
    use super::Token;
    use std::collections::BTreeSet as Set;

    fn scale(number: i64) -> i64 {
        number + 1
    }

    #[derive(parsewright::Grammar)]
    #[grammar(lexer = Token)]
    #[rule(Number Scaled)]
    pub struct Sum(#[field(with = scale)] pub i64, pub Set<i64>);

    parsewright::grammar! {
        #![grammar(lexer = Token)]
        pub Scaled -> Set<i64> { "!" => Set::new(), inner:Enclosed<Sum> => Set::from([scale(inner.0)]) }
        pub Enclosed<X> -> X { "(" X ")" }
    }
}

#[test]
fn the_members_of_a_grammar_module_may_name_their_lexer() {
    grammar! {
        #[grammar(tokens = Token)]
        Start -> Vec<i64> { sum:bundled::Sum => [sum.0].into_iter().chain(sum.1).collect() }
    }
    assert_eq!(Start::parse("1 (5 !)"), Ok(vec![2, 7]));
}

//! Random rings of types from the build script, each with a chain of a million links.

use crate::live::{self, Live};
use crate::on_small_stack;
use parsewright::{ErrorKind, Grammar, grammar, lexer};
use parsewright_support::random::Random;
use std::cell::Cell;

/// A value without a `Default`.
pub struct Id;

/// Hides a tuple from the derive.
type Pairs<T> = Vec<(Id, T)>;

lexer! {
    enum Token {
        Open0 = "(", Close0 = ")", Open1 = "[", Close1 = "]", Open2 = "{", Close2 = "}",
        X = "x", Fail = "!", Stray = "?",
        Digit(u8) = regex("[0-9]"),
        Key(char) = regex("k"),
        Id(Id) = regex("#") => |_| Id,
        Mark(Id) = regex("@") => |_| Id,
    }
}

/// A derived type that can be built only from a value without a `Default`.
#[derive(Grammar)]
#[rule(Mark)]
struct Leaf(#[allow(dead_code)] Id);

thread_local! {
    static DROPS: Cell<usize> = const { Cell::new(0) };
}

fn note_drop() {
    DROPS.set(DROPS.get() + 1);
}

/// The ways in which a parse comes to drop a tree.
#[derive(Clone, Copy, Debug)]
enum Ending {
    SyntaxError,
    UnreadableText,
    FailedAction,
    Repaired,
    AbandonedPush,
    Accepted,
}

const ENDINGS: [Ending; 6] = [
    Ending::SyntaxError,
    Ending::UnreadableText,
    Ending::FailedAction,
    Ending::Repaired,
    Ending::AbandonedPush,
    Ending::Accepted,
];

/// A chain of at least `links`, and a place in the last half of its closing text.
fn chain(ring: &[[&str; 2]], leaf: &str, links: usize, random: &mut Random) -> (String, usize) {
    let before: String = ring.iter().map(|around| around[0]).collect();
    let after: String = ring.iter().rev().map(|around| around[1]).collect();
    let turns = links.div_ceil(ring.len());
    let text = (before.repeat(turns) + leaf + &after.repeat(turns)).replace('x', leaf);
    let place = text.len() - random.below(after.len() * turns / 2);
    (text, place)
}

macro_rules! family {
    ($name:ident, code = $code:ident, drops = $drops:literal, [$($around:expr,)*], $($types:tt)*) => {
        #[allow(dead_code)]
        mod $name {
            use super::*;

            $($types)*

            grammar! {
                #[grammar(tokens = Token, code = $code)]
                Top -> T0 { T0, tree:T0 Failure => tree }
                Failure { "!" => Err("refused")? }
                Named<X> -> Vec<(Id, X)> { id:Id item:X => vec![(id, item)] }
            }

            fn end(ending: Ending, links: usize, random: &mut Random) {
                let (text, place) = chain(&[$($around),*], if $drops { "x" } else { "@" }, links, random);
                let with = |slip: &str| [&text[..place], slip, &text[place..]].concat();
                let parser = || Top::parser().depth_limit(usize::MAX);
                match ending {
                    Ending::SyntaxError => assert_eq!(parser().parse(&with("?")).err().unwrap().span().start, place),
                    Ending::UnreadableText => assert_eq!(parser().parse(&with("~")).err().unwrap().span().start, place),
                    Ending::FailedAction => {
                        let error = parser().parse(&(text + "!")).err().unwrap();
                        assert_eq!(*error.kind(), ErrorKind::ActionFailed);
                    }
                    Ending::Repaired => {
                        let text = with("?") + "!";
                        let (tree, errors) = parser().parse_recovering(&text);
                        assert_eq!(errors[0].span().start, place);
                        tree.into_iter().for_each(|tree| parser().drop_flat(tree));
                    }
                    Ending::AbandonedPush => {
                        let mut push = parser().into_push();
                        for (token, span) in Token::lexer(&text[..place]).map(Result::unwrap) {
                            push.push(token, span).unwrap();
                        }
                    }
                    Ending::Accepted => parser().drop_flat(parser().parse(&text).unwrap()),
                }
            }

            #[test]
            fn chains_are_dropped_flat() {
                check(stringify!($name), $drops, end);
            }
        }
    };
}

/// One ending gets a million links. The others get fewer, which would still overflow the stack.
fn check(name: &str, has_drops: bool, end: fn(Ending, usize, &mut Random)) {
    let mut random = Random::new(
        name.bytes()
            .fold(SEED, |seed, byte| seed * 31 % 1_000_003 + u64::from(byte)),
    );
    let longest = random.below(ENDINGS.len());
    for (index, ending) in ENDINGS.into_iter().enumerate() {
        let links = if index == longest { 1_000_000 } else { 30_000 };
        on_small_stack(|| {
            end(ending, links, &mut random);
            assert!(live::made() >= links / 3, "{ending:?} built too little");
            assert!(
                !has_drops || DROPS.get() >= links / 9,
                "{ending:?} skipped a `Drop`"
            );
        });
    }
}

include!(concat!(env!("OUT_DIR"), "/families.rs"));

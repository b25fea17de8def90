//! Each place where generated code lets go of a value, and what a user's `Drop` gets to see.

use crate::live::{self, Live};
use crate::on_small_stack;
use parsewright::{ErrorKind, Grammar, grammar, lexer};
use std::cell::{Cell, RefCell};

lexer! {
    enum Token<'src> {
        Plus = "+", End = ";", Fail = "!", Open = "(", Close = ")",
        A = "A", B = "B", C = "C", D = "D", E = "E", F = "F", G = "G", H = "H",
        Name(&'src str) = regex("[a-z]"),
        Number(u8) = regex("[0-9]"),
    }
}

#[derive(Grammar)]
#[grammar(left("+"))]
#[allow(dead_code)]
enum Sum<'src> {
    #[rule(Sum "+" Sum)]
    Add(Box<Self>, Box<Sum<'src>>, #[field(default)] Live),
    #[rule(Name)]
    Name(&'src str),
}

fn long(operand: &str) -> String {
    vec![operand; 30_000].join("+")
}

macro_rules! places {
    ($name:ident, $code:ident) => {
        mod $name {
            use super::*;

            grammar! {
                #[grammar(tokens = Token, code = $code)]
                Place -> u8 {
                    "A" Sum => 1,
                    "B" Unused => 2,
                    "C" Unit => 3,
                    "D" Sum { 4 } -> u8 ";" => 4,
                    "E" Pair => 5,
                    "F" kept:Sum "(" Failure ")" => { drop(kept); 6 }
                    "G" Sum ";" ";" => 0,
                    "G" error ";" => 7,
                    "H" Wrapped Refusal => 8,
                    ";" sum:Sum n:Number => { if n > 5 { return Err("big".into()); } drop(sum); n }
                    "!" sum:Sum n:Number => if n > 5 { Err("big")? } else { for _ in 0..n { Ok::<(), &str>(())?; } drop(sum); n },
                    "(" mut sum:Sum "!" => { let () = Err("refused")?; sum = Sum::Name("y"); drop(sum); 9 }
                    ")" (sum, number):(Sum Number) { let () = Err("refused")?; } ";" => { drop(sum); number }
                }
                Unused { Sum ";" Sum* }
                Unit -> () { Wrapped }
                Failure { "!" => Err("refused")? }

                #[grammar(inline)]
                Wrapped -> Box<Sum<'src>> { sum:Sum ";" => Box::new(sum) }
                #[grammar(inline)]
                Refusal -> u8 { "!" => Err("refused")? }
            }

            #[derive(Grammar)]
            #[rule(Sum ";" Refusal Sum)]
            #[allow(dead_code)]
            struct Pair<'src>(Box<Sum<'src>>, u8, Sum<'src>);

            #[test]
            fn a_value_that_nothing_takes_is_dropped_flat() {
                for (text, value) in [("A#", 1), ("B#;#", 2), ("C#;", 3), ("D#;", 4), (";x3", 3), ("!x3", 3)] {
                    on_small_stack(|| {
                        assert_eq!(Place::parse(&text.replace('#', &long("x"))), Ok(value))
                    });
                }
            }

            #[test]
            fn the_values_around_a_failing_action_are_dropped_flat() {
                for text in ["E#;!#", "F#(!)", "H#;!", ";#7", "!#7", "(#!", ")#7;"] {
                    on_small_stack(|| {
                        let error = Place::parse(&text.replace('#', &long("x"))).unwrap_err();
                        assert_eq!(*error.kind(), ErrorKind::ActionFailed);
                        assert!(live::made() >= 29_999);
                    });
                }
            }

            #[test]
            fn what_an_error_rule_discards_is_dropped_flat() {
                on_small_stack(|| {
                    let text = format!("G{}{};", long("x"), ")!".repeat(40));
                    assert_eq!(Place::parse_recovering(&text).0, Some(7));
                });
            }
        }
    };
}

places!(direct, direct);
places!(tables, tables);

thread_local! {
    static DROPPED: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static LOOPS: Cell<usize> = const { Cell::new(0) };
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Noisy {
    #[rule(Noisy "+" Number)]
    Add(#[allow(dead_code)] Box<Noisy>, u8),
    #[rule(Number)]
    Number(u8),
}

impl Drop for Noisy {
    fn drop(&mut self) {
        let (Self::Add(_, number) | Self::Number(number)) = self;
        DROPPED.with_borrow_mut(|dropped| dropped.push(*number));
    }
}

#[test]
fn a_drop_sees_a_shallow_tree_as_it_would_without_us() {
    assert!(Noisy::parse("1+2+3+4;").is_err());
    assert_eq!(DROPPED.take(), [4, 3, 2, 1]);
}

#[test]
fn a_drop_sees_each_node_of_a_deep_tree_once_and_some_stand_ins() {
    on_small_stack(|| {
        assert!(Noisy::parse(&(long("7") + ";")).is_err());
        let (real, stand_ins): (Vec<u8>, Vec<u8>) =
            DROPPED.take().iter().partition(|&&number| number == 7);
        assert_eq!(real.len(), 30_000);
        assert!(stand_ins.len() <= 30_000 / 16 && stand_ins.iter().all(|&number| number == 0));
    });
}

/// It has no stand-in, and so must look after itself.
#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Looping {
    #[rule(Looping "+" Number)]
    Add(Box<Looping>, #[allow(dead_code)] u8),
    #[rule(Number)]
    Number(#[field(with = |_| std::num::NonZero::<u8>::MAX)] std::num::NonZero<u8>),
}

impl Drop for Looping {
    fn drop(&mut self) {
        let take = |node: &mut Self| match node {
            Self::Add(left, _) => Some(std::mem::replace(
                &mut **left,
                Self::Number(std::num::NonZero::<u8>::MIN),
            )),
            Self::Number(number) => {
                LOOPS.set(LOOPS.get() + usize::from(number.get() == u8::MAX));
                None
            }
        };
        let mut next = take(self);
        while let Some(mut node @ Self::Add(..)) = next {
            next = take(&mut node);
        }
    }
}

#[test]
fn a_drop_that_loops_still_works() {
    on_small_stack(|| {
        assert!(Looping::parse(&(long("7") + ";")).is_err());
        assert_eq!(LOOPS.get(), 1);
    });
}

mod hidden {
    use super::Live;
    use parsewright::Grammar;

    #[derive(Default)]
    struct Secret<'a>(#[allow(dead_code)] Live, #[allow(dead_code)] &'a str);

    #[derive(Grammar)]
    #[rule("(" Private? ")")]
    #[allow(dead_code)]
    pub struct Private<'a>(#[field(default)] Secret<'a>, Option<Box<Self>>);

    #[derive(Grammar)]
    #[rule(Number Private)]
    #[repr(C, packed)]
    pub struct Packed<'a>(u8, Box<Private<'a>>);

    /// Only an action builds the recursive variant.
    #[derive(Grammar)]
    #[allow(dead_code)]
    pub enum Built {
        #[rule(Name)]
        Name(String),
        Pair(Box<Built>, Box<Self>, Live),
    }
}

use hidden::{Built, Packed, Private};

grammar! {
    #[grammar(tokens = Token)]
    Elsewhere { Private, Packed, Chain }
    Chain -> Built { Built, a:Chain "+" b:Built => Built::Pair(Box::new(a), Box::new(b), Live::default()) }
}

#[test]
fn private_fields_packed_structs_and_variants_without_rules_are_no_obstacle() {
    on_small_stack(|| {
        assert_eq!(
            Elsewhere::parse(&("(".repeat(8000) + &")".repeat(8000))),
            Ok(())
        );
        assert_eq!(Elsewhere::parse("7(())"), Ok(()));
        assert_eq!(Elsewhere::parse(&long("x")), Ok(()));
        assert_eq!(live::made(), 8000 + 2 + 29_999);
    });
}

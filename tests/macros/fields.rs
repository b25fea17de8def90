//! The derive fills the tree that its author wants.

use parsewright::{ErrorKind, Grammar, Span, grammar, lexer};
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::Range;
use std::rc::Rc;

lexer! {
    enum Token<'src> {
        _ = " ", A = "A", B = "B", C = "C", Equals = "=", Comma = ",", Open = "(", Close = ")",
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

#[test]
fn a_name_fills_its_field_at_any_depth_and_in_any_order() {
    #[derive(Debug, PartialEq, Grammar)]
    #[grammar(tokens = Token)]
    #[rule(Name ("(" (size:Number | "=" label:Name@at ("," more:Number*)?) ")")? flag:"A"? ("B" again:"B")?)]
    struct Entry<'src> {
        again: bool,
        more: Vec<i64>,
        at: Option<Range<usize>>,
        #[allow(clippy::redundant_allocation)]
        label: Option<Box<&'src str>>,
        size: Option<i64>,
        flag: bool,
        #[field(default)]
        never: Option<u8>,
        #[span]
        span: Span,
    }

    let show = |text| {
        let Entry {
            again,
            more,
            at,
            label,
            size,
            flag,
            never,
            span,
        } = Entry::parse(text).unwrap();
        assert_eq!((never, span.range()), (None, 0..text.len()));
        format!("{size:?} {label:?} {at:?} {more:?} {flag} {again}")
    };
    assert_eq!(show("x"), "None None None [] false false");
    assert_eq!(show("x(7) A"), "Some(7) None None [] true false");
    assert_eq!(
        show("x(=y, 1 2) B B"),
        r#"None Some("y") Some(3..4) [1, 2] false true"#
    );
}

#[test]
fn a_default_serves_where_no_symbol_does() {
    #[derive(Debug, PartialEq, Grammar)]
    #[grammar(tokens = Token)]
    enum Step {
        #[rule("A" 1:Number ("=" 0:Number)? 2:Name?)]
        #[rule("B" Number)]
        By(
            #[field(default = 1)] i64,
            i64,
            #[field(default = 9, with = str::len)] usize,
        ),
    }

    assert_eq!(Step::parse("A 5 = 2 xy"), Ok(Step::By(2, 5, 2)));
    assert_eq!(Step::parse("A 5"), Ok(Step::By(1, 5, 9)));
    assert_eq!(Step::parse("B 5"), Ok(Step::By(1, 5, 9)));
}

#[test]
fn a_dropped_symbol_fills_nothing_but_its_actions_run() {
    grammar! {
        #[grammar(inline)]
        Even -> i64 { number:Number => if number % 2 == 0 { number } else { Err("odd")? } }
    }

    #[derive(Debug, PartialEq, Grammar)]
    #[grammar(tokens = Token)]
    #[rule("(" _:Name Pairs ")")]
    enum Pairs {
        #[rule(_:Even "=" list((_:Even Name), ","))]
        Positional(Vec<String>),
        #[rule("A" Even name:Name)]
        Named { name: String },
    }

    assert_eq!(
        Pairs::parse("(x 2 = 4 a, 6 b)"),
        Ok(Pairs::Positional(vec!["a".into(), "b".into()]))
    );
    for (text, odd) in [("1 =", 0..1), ("2 = 4 a, 5 b", 9..10), ("A 3 x", 2..3)] {
        assert_eq!(Pairs::parse(text).unwrap_err().span().range(), odd);
    }
}

#[test]
fn a_list_fills_any_collection() {
    type Names = BTreeSet<String>;
    type Plain = Vec<i64>;
    type Shared = Rc<[i64]>;

    #[derive(Debug, PartialEq)]
    struct Total(i64);

    impl FromIterator<i64> for Total {
        fn from_iter<I: IntoIterator<Item = i64>>(items: I) -> Self {
            Self(items.into_iter().sum())
        }
    }

    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token)]
    #[rule((Name Number)* "," Name* "," Number* "," Number* "," Number* "," Name* ("," Number+)?)]
    #[allow(dead_code)]
    struct All(
        BTreeMap<String, Box<i64>>,
        Names,
        Plain,
        Shared,
        Total,
        String,
        Option<VecDeque<i64>>,
    );

    let all = All::parse("b 1 a 2, y x y, 1, 2, 3 4, ab c, 5 6").unwrap();
    let expected = r#"All({"a": 2, "b": 1}, {"x", "y"}, [1], [2], Total(7), "abc", Some([5, 6]))"#;
    assert_eq!(format!("{all:?}"), expected);
}

#[test]
fn the_items_of_a_boxed_slice_are_converted_as_those_of_a_vector_are() {
    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token)]
    #[rule(Name* "," (Name Number)* ("," Number+)?)]
    #[allow(dead_code)]
    struct Slices(
        Box<[String]>,
        Rc<[(Box<str>, i64)]>,
        Option<std::sync::Arc<[Rc<i64>]>>,
    );

    let slices = Slices::parse("a b, c 1, 2 3").unwrap();
    assert_eq!(
        format!("{slices:?}"),
        r#"Slices(["a", "b"], [("c", 1)], Some([2, 3]))"#
    );
}

#[test]
fn a_list_inside_a_list_fills_any_collection() {
    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token)]
    #[rule(("A" Name*)* ("B" Number ("=" Name+)?)* ("C" Number*)*)]
    #[allow(dead_code)]
    struct Nested<'src>(
        Vec<BTreeSet<&'src str>>,
        BTreeMap<i64, Option<BTreeSet<String>>>,
        Box<[VecDeque<i64>]>,
    );

    let nested = Nested::parse("A b a A B 2 = c c B 1 C 3 4").unwrap();
    let expected = r#"Nested([{"a", "b"}, {}], {1: None, 2: Some({"c"})}, [[3, 4]])"#;
    assert_eq!(format!("{nested:?}"), expected);
}

#[test]
fn a_function_may_fail_at_its_symbol_or_use_the_context() {
    #[derive(Debug, PartialEq, Grammar)]
    #[grammar(tokens = Token, context = Vec<String>)]
    #[rule(small:Number name:Name digit:Number?)]
    struct Record {
        #[field(with = u8::try_from)]
        small: u8,
        #[field(with = |name, seen| { seen.push(name.to_owned()); name.parse::<bool>() })]
        name: bool,
        #[field(with = |number| char::from_digit(number as u32, 10))]
        digit: Option<char>,
    }

    let mut seen = Vec::new();
    let record = Record::parser_with(&mut seen).parse("7 true 3").unwrap();
    assert_eq!(
        (record.small, record.name, record.digit, seen),
        (7, true, Some('3'), vec!["true".to_owned()])
    );
    assert_eq!(Record::parse("7 true 30").unwrap().digit, None);

    let error = Record::parse(" 256 true").unwrap_err();
    assert_eq!(
        (error.kind(), error.span().range()),
        (&ErrorKind::ActionFailed, 1..4)
    );
    assert!(error.downcast_ref::<std::num::TryFromIntError>().is_some());
    assert_eq!(Record::parse("2 maybe 1").unwrap_err().span().range(), 2..7);
}

/// Each of these functions needs the field's type to know its own.
#[test]
fn a_function_still_learns_its_result_from_the_field() {
    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token)]
    #[rule(Name Name Number* "," Number Number Name Name)]
    #[allow(dead_code)]
    struct Inferred(
        #[field(with = Into::into)] String,
        #[field(with = |name| name.parse().unwrap())] bool,
        #[field(with = |list| list.into_iter().collect())] BTreeSet<i64>,
        #[field(with = |number| number as _)] f32,
        #[field(with = Box::new)] Box<dyn std::fmt::Debug>,
        #[field(with = |_| b"xy")] &'static [u8],
        #[field(with = str::parse)] Result<u8, std::num::ParseIntError>,
    );

    let tree = Inferred::parse("a true 2 1, 3 0 x y").unwrap();
    let expected = r#"Inferred("a", true, {1, 2}, 3.0, 0, [120, 121], Err("#;
    assert!(format!("{tree:?}").starts_with(expected), "{tree:?}");
}

#[test]
fn a_generic_type_is_a_rule_for_each_argument() {
    #[derive(Debug, PartialEq, Grammar)]
    #[rule(T)]
    struct Spanned<T>(T, #[span] Range<usize>);

    #[derive(Debug, PartialEq, Grammar)]
    #[grammar(inline)]
    enum Either<'src, L, R> {
        #[rule("A" L Name?)]
        Left(Box<L>, Option<&'src str>),
        #[rule("B" R)]
        Right(R),
    }

    #[derive(Debug, PartialEq, Grammar)]
    #[grammar(tokens = Token)]
    #[rule("(" Spanned<Either<Tree, Spanned<Number+>>> ")")]
    struct Tree<'src>(Spanned<Either<'src, Tree<'src>, Spanned<Vec<i64>>>>);

    let inner = Tree(Spanned(Either::Right(Spanned(vec![1, 2], 6..9)), 4..9));
    assert_eq!(
        Tree::parse("(A (B 1 2) x)"),
        Ok(Tree(Spanned(
            Either::Left(Box::new(inner), Some("x")),
            1..12
        )))
    );

    crate::on_small_stack(|| {
        let text = "(A".repeat(50_000) + "(B 1" + &")".repeat(50_000);
        assert!(Tree::parser().depth_limit(usize::MAX).parse(&text).is_err());
    });
}

#[test]
fn an_inline_rule_that_passes_its_values_on_fills_a_field() {
    grammar! {
        #[grammar(inline)]
        Pair -> (&'src str, i64) { Name "=" Number }
    }

    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    #[rule(Pair)]
    struct Setting<'src>(Box<(&'src str, i64)>);

    assert_eq!(*Setting::parse("x = 1").unwrap().0, ("x", 1));
}

#[test]
fn messages_name_a_rule_only_where_it_is_expected() {
    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token)]
    #[rule("A" Name "=" Value? ",")]
    #[allow(dead_code)]
    struct Setting(String, Option<Value>);

    #[derive(Debug, Grammar)]
    #[grammar(display = "a value")]
    #[allow(dead_code)]
    enum Value {
        #[rule(Atom)]
        Atom(Atom),
        #[rule("(" Atom ")")]
        Enclosed(Atom),
    }

    #[derive(Debug, Grammar)]
    #[grammar(display = "an atom")]
    #[rule(_:(Name | Number))]
    struct Atom;

    for (text, expected) in [
        ("A", "Name"),
        ("A x =", r#""," or a value"#),
        ("A x = (", "an atom"),
    ] {
        let (first, repaired) = (
            Setting::parse(text).unwrap_err(),
            Setting::parse_recovering(text).1,
        );
        let expected = format!("expected {expected}");
        assert!(first.to_string().ends_with(&expected), "{first}");
        assert!(
            repaired[0].to_string().contains(&expected),
            "{}",
            repaired[0]
        );
    }
    assert!(
        Setting::parse("A x = (")
            .unwrap_err()
            .expected()
            .eq(["Name", "Number"])
    );
}

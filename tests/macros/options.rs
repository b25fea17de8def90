//! Rules with more options than can be written out.

use parsewright::{Grammar, Span, grammar, lexer};
use proptest::prelude::*;

lexer! {
    enum Token<'src> {
        _ = " ", Go = "go", End = ";", Open = "(", Close = ")",
        A = "a", B = "b", C = "c", D = "d", E = "e", F = "f", G = "g", H = "h", I = "i", J = "j",
        K = "k", L = "l", M = "m", N = "n", O = "o", P = "p", Q = "q", R = "r", S = "s", T = "t",
        Name(&'src str) = regex("[A-Z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

#[derive(Debug, Default, PartialEq, Grammar)]
#[grammar(tokens = Token)]
#[rule("go" a:"a"? ("b" b:Number)? ("c" c:Name+)? ("d"@d)? ("e" e:Number)? ("(" f:Named ")")?
       ("g" g:Number | "h" g:Number) i:"i"? j:"j"? ";" k:"k"* ("l" l:Number)? m:"m"? n:"n"? o:"o"? p:"p"?
       q:"q"? r:"r"? s:"s"? ("t" Number)?)]
struct Named {
    a: bool,
    b: Option<i64>,
    c: Vec<String>,
    d: Option<Span>,
    #[field(with = u8::try_from)]
    e: Option<u8>,
    f: Option<Box<Named>>,
    g: i64,
    i: bool,
    j: bool,
    k: Vec<()>,
    #[field(default = 77)]
    l: i64,
    m: bool,
    n: bool,
    o: bool,
    p: bool,
    q: bool,
    r: bool,
    s: bool,
}

/// The text with the clauses that `present` chooses, and its tree.
fn named(present: &[bool]) -> (String, Named) {
    let (mut text, mut present) = (String::from("go"), present.iter());
    let mut clause = |words: &str, otherwise: &str| {
        let is_present = *present.next().unwrap();
        text = format!("{text} {}", if is_present { words } else { otherwise });
        is_present.then(|| Span::new(text.len() - 1, text.len()))
    };
    let inner = || {
        Box::new(Named {
            g: 5,
            l: 77,
            ..Named::default()
        })
    };
    let tree = Named {
        a: clause("a", "").is_some(),
        b: clause("b 1", "").map(|_| 1),
        c: clause("c X Y", "").map_or(vec![], |_| vec!["X".into(), "Y".into()]),
        d: clause("d", ""),
        e: clause("e 2", "").map(|_| 2),
        f: clause("(go g 5;)", "").map(|_| inner()),
        g: clause("g 3", "h 4").map_or(4, |_| 3),
        i: clause("i", "").is_some(),
        j: clause("j;", ";").is_some(),
        k: clause("k k", "").map_or(vec![], |_| vec![(), ()]),
        l: clause("l 6", "").map_or(77, |_| 6),
        m: clause("m", "").is_some(),
        n: clause("n", "").is_some(),
        o: clause("o", "").is_some(),
        p: clause("p", "").is_some(),
        q: clause("q", "").is_some(),
        r: clause("r", "").is_some(),
        s: clause("s", "").is_some(),
    };
    clause("t 9", "");
    (text, tree)
}

macro_rules! positional {
    ($name:ident, $action:ident, $($settings:tt)*) => {
        #[derive(Debug, Grammar)]
        #[grammar(tokens = Token, $($settings)*)]
        #[rule("a"? ("b" Number)? ("c" Name)* "d"? "e"? ("f" Number)? "g"?)]
        #[allow(dead_code)]
        struct $name<'src>(bool, Option<i64>, Vec<&'src str>, bool, bool, #[field(with = Option::unwrap_or_default)] i64, bool);

        grammar! {
            #[grammar(tokens = Token, $($settings)*)]
            $action -> String {
                "go" a:"a"? b:("b" Number)? ";"@at c:("c" Name)* d:"d"? e:"e"? ("f" Number)? g:"g"?
                    => format!("{a} {b:?} {at:?} {c:?} {d} {e} {g} {span:?}"),
            }
        }
    };
}

positional!(Factored, FactoredAction, code = direct);
positional!(Written, WrittenAction, algorithm = lalr, code = tables);

#[test]
fn a_factored_rule_gives_the_values_and_spans_of_the_written_out_one() {
    let count = |rules: &parsewright::Rules| rules.to_string().lines().count();
    assert!(count(Factored::rules()) < 30 && count(Written::rules()) > 128);
    for present in 0..128 {
        let clauses = ["a", "b 1", "c X c Y", "d", "e", "f 2", "g"]
            .into_iter()
            .enumerate();
        let text: String = clauses
            .filter(|(bit, _)| present >> bit & 1 == 1)
            .map(|(_, words)| format!(" {words}"))
            .collect();
        let written =
            format!("{:?}", Written::parse(&text).unwrap()).replace("Written", "Factored");
        assert_eq!(format!("{:?}", Factored::parse(&text).unwrap()), written);
        let before = text.find(['c', 'd', 'e', 'f', 'g']).unwrap_or(text.len());
        let text = format!("go{};{}", &text[..before], &text[before..]);
        assert_eq!(
            FactoredAction::parse(&text).unwrap(),
            WrittenAction::parse(&text).unwrap(),
            "{text}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(15), ..Default::default() })]

    #[test]
    fn any_choice_of_clauses_fills_its_fields(present in prop::collection::vec(any::<bool>(), 19)) {
        let (text, tree) = named(&present);
        prop_assert_eq!(Named::parse(&text).unwrap(), tree);
    }
}

#[test]
fn errors_in_a_factored_rule_are_as_exact_as_ever() {
    assert_eq!(
        Named::parse("go e 300 g 1;").unwrap_err().span().range(),
        5..8
    );
    let error = Named::parse("go g 1; p o").unwrap_err();
    assert!(
        error
            .expected()
            .eq([r#""q""#, r#""r""#, r#""s""#, r#""t""#, "end of input"])
    );
}

#[test]
fn a_deep_tree_in_a_clause_is_dropped_flat() {
    crate::on_small_stack(|| {
        let deep = "go (".repeat(40_000) + "go g 1;" + &") g 1;".repeat(40_000);
        let text = format!("go e 300 ({deep}) g 1;");
        assert_eq!(
            Named::parser()
                .depth_limit(usize::MAX)
                .parse(&text)
                .unwrap_err()
                .span()
                .range(),
            5..8
        );
    });
}

#[test]
fn the_span_of_an_absent_option_lies_at_the_token_before_it() {
    grammar! {
        #[grammar(tokens = Token)]
        Place -> Span { Number "a"?@at "b"? "c"? "d"? "e"? "f"? Name => at }
    }
    assert_eq!(Place::parse("1    X").unwrap().range(), 1..1);
}

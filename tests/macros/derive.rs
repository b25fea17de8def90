//! `#[derive(Grammar)]`.

use parsewright::{Grammar, Span, lexer};
use std::rc::Rc;

lexer! {
    pub enum Token<'src> {
        _ = " ",
        Plus = "+", Star = "*", Less = "<", Caret = "^", Comma = ",", Colon = ":", Open = "(", Close = ")",
        If = "if", Else = "else",
        Name(&'src str) = regex("[a-z]+"),
        Number(u32) = regex("[0-9]+"),
    }
}

fn tree<'src, G: Grammar<'src, Input = str, Output: std::fmt::Debug>>(text: &'src str) -> String {
    G::parse(text).map_or_else(
        |error| format!("!{}", error.span().start),
        |tree| format!("{tree:?}"),
    )
}

mod shapes {
    use parsewright::Grammar;

    fn double(number: u32) -> u64 {
        2 * u64::from(number)
    }

    type Private = u64;

    /// Its fields, and all that fills them, are private to this module.
    #[derive(Debug, Grammar)]
    #[rule(Number)]
    #[allow(dead_code)]
    pub struct Doubled(
        #[field(from = u32, with = double)] Private,
        #[field(default = double(4))] Private,
    );

    pub mod inner {
        #[derive(Debug, parsewright::Grammar)]
        #[rule("*")]
        pub struct Star;

        /// Shares its name with a token.
        #[derive(Debug, parsewright::Grammar)]
        #[rule("+")]
        pub struct Name;
    }
    pub use inner::*;
}

#[test]
#[allow(dead_code)]
fn types_are_found_across_modules_by_import_glob_alias_and_path() {
    use shapes::{Doubled as Twice, *};

    #[derive(Debug, Grammar)]
    #[grammar(tokens = crate::derive::Token)]
    #[rule(Twice shapes::Doubled Star Name self::Name Token::Comma)]
    struct All<'a>(Twice, Doubled, Star, &'a str, Name);

    assert_eq!(
        tree::<All>("1 2 * a + ,"),
        r#"All(Doubled(2, 8), Doubled(4, 8), Star, "a", Name)"#
    );
}

#[derive(Debug, Grammar)]
#[rule("*")]
pub struct Twin;

mod nested {
    use parsewright::Grammar;

    #[derive(Debug, Grammar)]
    #[rule("*")]
    pub struct Twin;
}

#[test]
#[allow(dead_code)]
fn types_that_are_written_alike_in_two_modules_stay_apart() {
    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token)]
    #[rule(Twin nested::Twin)]
    struct Both(Twin, nested::Twin);

    assert_eq!(tree::<Both>("* *"), "Both(Twin, Twin)");
}

#[test]
#[allow(dead_code, clippy::vec_box, clippy::type_complexity)]
fn values_take_the_shape_of_their_fields() {
    type Shared<T> = Rc<T>;

    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token)]
    enum Shape<'a, 'b> {
        #[rule("+" Number? "," Number* "," "*"* "^"?)]
        Plain(Option<Box<u32>>, Vec<Box<u32>>, Vec<()>, bool),
        #[rule("*" list1((Name (":" Number+)?), ",", trailing))]
        Nested(Vec<(String, Option<Box<[u32]>>)>),
        #[rule("(" Self ")" (Name | "+" Name) (Number Name)?)]
        Boxed(Shared<Self>, &'a str, Box<Option<(u32, &'b str)>>),
    }

    assert_eq!(
        tree::<Shape>("+ 1 , 2 3 , * * ^"),
        "Plain(Some(1), [2, 3], [(), ()], true)"
    );
    assert_eq!(
        tree::<Shape>("* a : 1 2, b,"),
        r#"Nested([("a", Some([1, 2])), ("b", None)])"#
    );
    assert_eq!(
        tree::<Shape>("( + , , ) + x 1 y"),
        r#"Boxed(Plain(None, [], [], false), "x", Some((1, "y")))"#
    );
    assert_eq!(tree::<Shape>("* ,"), "!2");
}

#[test]
#[allow(dead_code)]
fn each_type_has_a_scale_of_its_own() {
    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token, nonassoc("<"), left("+"), left("*"), right("^"))]
    enum E {
        #[rule(E "<" E)]
        Less(Box<E>, Box<E>),
        #[rule(E "+" E)]
        Sum(Box<E>, Box<E>),
        #[rule(E "*" E)]
        Product(Box<E>, Box<E>),
        #[rule(E "^" E)]
        Power(Box<E>, Box<E>),
        #[rule(Number)]
        N(u32),
    }

    /// The same tokens bind the other way round here.
    #[derive(Debug, Grammar)]
    #[grammar(left("*"), right("+"))]
    enum T {
        #[rule(T "+" T)]
        Sum(Box<T>, Box<T>),
        #[rule(T "*" T)]
        Product(Box<T>, Box<T>),
        #[rule(Number)]
        N(u32),
    }

    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token, right("if"), right("else"))]
    enum S {
        #[rule("if" S ("else" S)?)]
        If(Box<S>, Option<Box<S>>),
        #[rule(E ":" T)]
        Typed(E, T),
        #[rule(",")]
        Skip,
    }

    assert_eq!(tree::<E>("1 + 2 + 3"), "Sum(Sum(N(1), N(2)), N(3))");
    assert_eq!(
        tree::<E>("1 ^ 2 ^ 3 < 4"),
        "Less(Power(N(1), Power(N(2), N(3))), N(4))"
    );
    assert_eq!(tree::<E>("1 < 2 < 3"), "!6");
    assert_eq!(
        tree::<S>("1 + 2 * 3 : 1 + 2 * 3"),
        "Typed(Sum(N(1), Product(N(2), N(3))), Product(Sum(N(1), N(2)), N(3)))"
    );
    assert_eq!(
        tree::<S>("if if , else ,"),
        "If(If(Skip, Some(Skip)), None)"
    );
}

#[test]
fn a_span_covers_exactly_the_tokens_of_its_rule() {
    #[derive(Grammar)]
    #[rule("*"*)]
    struct Stars(#[allow(dead_code)] Vec<()>, #[span] Span);

    #[derive(Grammar)]
    #[rule("+"? Stars Name "^"? Stars)]
    #[rule("(" Item ")")]
    #[allow(dead_code)]
    struct Item<'a>(
        bool,
        Stars,
        &'a str,
        bool,
        Stars,
        #[span] std::ops::Range<usize>,
    );

    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    #[rule(":" Item ":")]
    struct Whole<'a>(Item<'a>);

    let item = |text| Whole::parse(text).unwrap().0;
    assert_eq!(item(":  a  :").5, 3..4);
    assert_eq!(item(": + a ^ :").5, 2..7);
    assert_eq!(item(": * * a * :").5, 2..9);
    assert_eq!(item(": ( a ) :").5, 4..5);
    assert_eq!(item(": * * a  :").1.1, Span::new(2, 5));
    assert_eq!(item(": * * a  :").4.1, Span::new(7, 7));
}

#[test]
#[allow(dead_code)]
fn the_default_algorithm_takes_a_grammar_that_is_lr1_but_not_lalr() {
    #[derive(Debug, Grammar)]
    #[rule(Number)]
    struct A(u32);

    #[derive(Debug, Grammar)]
    #[rule(Number)]
    struct B(u32);

    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token)]
    enum S {
        #[rule("+" A "+")]
        #[rule("*" A "*")]
        Same(A),
        #[rule("+" B "*")]
        #[rule("*" B "+")]
        Mixed(B),
    }

    assert_eq!(
        [tree::<S>("+1+"), tree::<S>("*2+")],
        ["Same(A(1))", "Mixed(B(2))"]
    );
}

#[test]
#[allow(dead_code)]
fn an_error_rule_makes_a_node_over_what_was_dropped() {
    #[derive(Debug, Grammar)]
    enum Entry<'a> {
        #[rule(Name ":" Number ",")]
        Good(&'a str, u32),
        #[rule(error ",")]
        Bad(#[span] std::ops::Range<usize>),
    }

    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token)]
    #[rule(Entry*)]
    struct Entries<'a>(Vec<Entry<'a>>);

    let text = "a : 1 , b : + + , c : 3 ,";
    let (entries, errors) = Entries::parse_recovering(text);
    assert_eq!(
        format!("{entries:?}"),
        r#"Some(Entries([Good("a", 1), Bad(8..17), Good("c", 3)]))"#
    );
    assert_eq!(
        errors
            .iter()
            .map(|error| error.span().start)
            .collect::<Vec<_>>(),
        [12]
    );
    assert_eq!(
        Entries::parse(text)
            .unwrap_err()
            .expected()
            .collect::<Vec<_>>(),
        ["Number"]
    );
}

#[test]
#[allow(dead_code)]
fn a_public_type_may_have_a_private_lexer_and_come_from_a_macro() {
    mod hidden {
        parsewright::lexer! { enum Private { Number(u8) = regex("[0-9]"), Bang = "!" } }

        macro_rules! wrapper {
            ($name:ident, $held:ty, $mark:literal) => {
                #[derive(Debug, parsewright::Grammar)]
                #[grammar(tokens = Private)]
                #[rule(Number? $mark)]
                pub struct $name($held);
            };
        }
        wrapper!(Public, Option<Box<u8>>, "!");
    }
    assert_eq!(tree::<hidden::Public>("7!"), "Public(Some(7))");
}

#[test]
#[allow(dead_code)]
fn variants_may_share_names_with_associated_types() {
    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token)]
    enum Port {
        #[rule("<" Number)]
        Input(u32),
        #[rule("^" Number)]
        Output { pin: u32 },
    }
    assert_eq!(tree::<Port>("^ 4"), "Output { pin: 4 }");
}

#[test]
#[allow(non_upper_case_globals, non_camel_case_types, dead_code)]
fn constants_statics_and_unit_structs_capture_no_variable_of_a_parser() {
    const start: u8 = 1;
    const state: u8 = 2;
    const input: u8 = 4;
    static context: u8 = 8;
    struct item;
    struct value0;
    struct depth(u8);
    parsewright::lexer! { enum Word { Letter(char) = regex("[a-z]") } }

    #[derive(Debug, PartialEq, Grammar)]
    #[grammar(tokens = Word)]
    #[rule(Letter Letter?)]
    struct Pair(
        #[field(with = |_| start + state + input + context)] u8,
        Option<Box<char>>,
    );

    assert_eq!(Pair::parse("ab"), Ok(Pair(15, Some(Box::new('b')))));
}

#[test]
#[allow(dead_code)]
fn a_struct_passes_itself_on_from_any_symbol() {
    parsewright::grammar! { Doubled -> Count { "*" count:Count => Count(2 * count.0) } }

    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token)]
    #[rule(Number)]
    #[rule("(" (Self | Doubled) ")")]
    struct Count(u32);

    assert_eq!(tree::<Count>("(* (3))"), "Count(6)");
}

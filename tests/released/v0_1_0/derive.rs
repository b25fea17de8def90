//! Every form of `#[derive(Grammar)]`, of symbols and of `#[grammar(…)]`.

use parsewright::{Grammar, Span, lexer};
use std::{borrow::Cow, ops::Range, rc::Rc, sync::Arc};

lexer! {
    #[derive(Debug, PartialEq)]
    pub enum Token<'src> {
        _ = " ",
        Let = "let", Mut = "mut", If = "if", Else = "else",
        Equals = "=", Comma = ",", Semicolon = ";", Open = "(", Close = ")",
        Plus = "+", Minus = "-", Star = "*", Power = "^", Less = "<",
        Name(&'src str) = regex("[a-z]+"),
        Number(u8) = regex("[0-9]+"),
    }
}

#[test]
fn symbols() {
    #[derive(Debug, PartialEq, Grammar)]
    #[grammar(tokens = Token)]
    enum Form<'src> {
        #[rule("let" "mut"? Name?)] Options(bool, Option<&'src str>),
        #[rule("*" Number* ";" Token::Name+)] Repeats { any: Vec<u8>, some: Vec<&'src str> },
        #[rule("(" list(Number, ",") ")" list1(Number, ",", trailing))] Lists(Vec<u8>, Vec<u8>),
        #[rule("=" (Name "=" Number)+ ("+" Number | "-" Number))] Groups(Vec<(&'src str, u8)>, u8),
        #[rule("^" list((Name Number?), ";", trailing))] Nested(Vec<(&'src str, Option<u8>)>),
        #[rule("<" Self)] Itself(Box<Self>),
        #[rule("+")] #[rule("-" "-")] Unit,
        #[cfg(any())] #[rule("+")] Absent,
        Never,
    }
    use Form::*;
    for (text, form) in [
        ("let", Options(false, None)),
        ("let mut x", Options(true, Some("x"))),
        ("* ; a b", Repeats { any: vec![], some: vec!["a", "b"] }),
        ("() 1, 2,", Lists(vec![], vec![1, 2])),
        ("(1, 2) 3", Lists(vec![1, 2], vec![3])),
        ("= a = 1 b = 2 - 3", Groups(vec![("a", 1), ("b", 2)], 3)),
        ("^ a; b 1;", Nested(vec![("a", None), ("b", Some(1))])),
        ("< +", Itself(Box::new(Unit))),
        ("- -", Unit),
    ] {
        assert_eq!(Form::parse(text), Ok(form));
    }
    for text in ["* 1 ;", "(1,) 1", "()", ""] {
        assert!(Form::parse(text).is_err(), "{text}");
    }
}

#[test]
fn fields() {
    fn double(number: u8) -> u32 { 2 * u32::from(number) }
    #[derive(Debug, PartialEq, Grammar)]
    #[grammar(tokens = Token)]
    #[rule(Name Name Name Name Number Number Number ";" Number* ";" (Number Name)? ";" Number)]
    struct Fields<'a> {
        owned: String,
        either: Cow<'a, str>,
        boxed: Box<str>,
        #[field(with = str::to_uppercase)] upper: String,
        counted: Rc<u8>,
        shared: Arc<u8>,
        #[field(from = u8, with = double)] doubled: u32,
        #[field(default)] zero: usize,
        slice: Box<[u8]>,
        deep: Option<(Box<u8>, String)>,
        #[field(default = 6 + 1)] seven: i32,
        #[cfg(any())] absent: u8,
        last: u8,
        #[span] span: Span,
        #[span] range: Range<usize>,
    }
    assert_eq!(Fields::parse(" a b c d 1 2 3; 4 5; 6 e; 8 "), Ok(Fields {
        owned: "a".into(), either: "b".into(), boxed: "c".into(), upper: "D".into(),
        counted: Rc::new(1), shared: Arc::new(2), doubled: 6, zero: 0, slice: [4, 5].into(),
        deep: Some((Box::new(6), "e".into())), seven: 7, last: 8, span: Span::new(1, 27), range: 1..27,
    }));
}

mod ast {
    use parsewright::Grammar;

    /// A namesake of a token.
    #[derive(Debug, PartialEq, Grammar)]
    #[rule(Token::Name)]
    #[rule("(" Self ")")]
    pub struct Name<'src>(pub &'src str);
}

#[derive(Debug, PartialEq, Grammar)]
#[rule(Token::Number)]
struct Number(u8);

#[derive(Debug, PartialEq, Grammar)]
#[grammar(tokens = Token)]
#[rule(self::Number)]
enum Path<'src> {
    #[rule(ast::Name)] Named(ast::Name<'src>),
    Numbered(u8),
}

impl From<Number> for Path<'_> {
    fn from(number: Number) -> Self { Self::Numbered(number.0) }
}

#[test]
fn paths_and_rules_that_pass_a_value_through() {
    assert_eq!(Path::parse("((a))"), Ok(Path::Named(ast::Name("a"))));
    assert_eq!(Path::parse("3"), Ok(Path::Numbered(3)));
}

#[test]
fn precedence_under_each_algorithm_and_kind_of_code() {
    macro_rules! check {
        ($([$($setting:tt)*])*) => {$({
            #[derive(Debug, Grammar)]
            #[grammar(inline)]
            enum Op { #[rule("+")] Add, #[rule("-")] Sub, #[rule("*")] Mul, #[rule("^")] Pow, #[rule("<")] Less }

            #[derive(Debug, Grammar)]
            #[grammar(tokens = Token, nonassoc("<"), left("+", "-"), left("*"), right(Negate), right("^"), $($setting)*)]
            #[rule("(" Expr ")")]
            enum Expr {
                #[rule(Expr Op Expr)] B(Box<Expr>, Op, Box<Expr>),
                #[rule("-" Expr, prec = Negate)] Neg(Box<Expr>),
                #[rule(Number)] N(u8),
            }
            let tree = |text| format!("{:?}", Expr::parse(text).unwrap());
            assert_eq!(tree("1 - 2 + 3 * 4"), "B(B(N(1), Sub, N(2)), Add, B(N(3), Mul, N(4)))");
            assert_eq!(tree("-1 ^ 2 ^ (3) * 4"), "B(Neg(B(N(1), Pow, B(N(2), Pow, N(3)))), Mul, N(4))");
            assert_eq!(Expr::parse("1 < 2 < 3").unwrap_err().span(), Span::new(6, 7));
        })*};
    }
    check!([algorithm = slr, code = direct] [algorithm = lalr, code = compact] [algorithm = lr1, code = tables] [algorithm = ielr]);
}

#[test]
fn yacc_defaults_and_several_start_symbols() {
    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token, yacc_defaults)]
    enum Statement {
        #[rule("if" Statement ("else" Statement)?)] If(Box<Statement>, Option<Box<Statement>>),
        #[rule(";")] Earlier,
        #[rule(";")] Later,
    }
    #[derive(Debug, Grammar)]
    #[grammar(tokens = Token, yacc_defaults)]
    #[rule("(" Statement ")")]
    struct Block(Statement);

    assert_eq!(format!("{:?}", Statement::parse("if if ; else ;")), "Ok(If(If(Earlier, Some(Earlier)), None))");
    assert_eq!(format!("{:?}", Block::parse("(;)")), "Ok(Block(Earlier))");
}

/// Later releases may give these words a meaning, but not take them from a grammar.
#[test]
fn names_are_the_users() {
    #[derive(Debug, PartialEq, Grammar)]
    #[rule(Number)]
    struct without(u8);
    #[derive(Debug, PartialEq, Grammar)]
    #[rule(",")]
    struct fork;
    #[derive(Debug, PartialEq, Grammar)]
    #[grammar(tokens = Token)]
    #[rule(without ("=" fork))]
    struct Start(without, fork);
    impl Start {
        fn parse_syntax() -> u8 { 1 }
        fn parse_prefix() -> u8 { 2 }
    }
    assert_eq!(Start::parse("1 = ,"), Ok(Start(without(1), fork)));
    assert_eq!((Start::parse_syntax(), Start::parse_prefix()), (1, 2));
}

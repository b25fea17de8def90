#![allow(missing_docs)]
#![cfg_attr(any(), rustfmt::skip)]
//! The derive fills the tree that its author wants. Needs the feature `bumpalo`, and that crate.
use bumpalo::Bump;
use parsewright::{Grammar, Span, lexer};
use std::collections::BTreeSet;

lexer! {
    enum Token<'src> {
        _ = regex(r"\s+"),
        Select = "select", Distinct = "distinct", As = "as", From = "from", Limit = "limit",
        Comma = ",", Open = "(", Close = ")", Quote = "'",
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

#[derive(Debug, Grammar)]
#[grammar(tokens = Token)]
#[rule("select"@keyword distinct:"distinct"? columns:list1(Spanned<Column>, ",")
       ("from" tables:list1(Name, ","))? ("limit" limit:Number)?)]
struct Select {
    columns: Vec<Spanned<Column>>,
    tables: BTreeSet<String>,
    #[field(with = u16::try_from)]
    limit: Option<u16>,
    distinct: bool,
    keyword: Span,
}

#[derive(Debug, Grammar)]
#[grammar(display = "a column")]
#[rule(name:Name)]
#[rule(name:Name "as"? alias:Name)]
struct Column {
    name: String,
    alias: Option<String>,
}

#[derive(Debug, Grammar)]
#[rule(T)]
struct Spanned<T>(T, #[span] Span);

#[derive(Default)]
struct Names(Vec<String>);

impl Names {
    fn intern(&mut self, name: &str) -> usize {
        self.0.iter().position(|known| known == name).unwrap_or_else(|| {
            self.0.push(name.to_owned());
            self.0.len() - 1
        })
    }
}

#[derive(Debug, PartialEq, Grammar)]
#[rule(Name _:Number?)]
struct Id(#[field(with = |name, names| names.intern(name))] usize);

#[derive(Debug, Grammar)]
#[grammar(tokens = Token, context = Names)]
#[rule(Id*)]
struct Ids(Vec<Id>);

#[derive(Debug, PartialEq, Grammar)]
#[grammar(tokens = Token, context = &'a Bump)]
enum Datum<'a> {
    #[rule(Name)]
    Atom(&'a str),
    #[rule("'" Datum)]
    Quoted(&'a Datum<'a>),
    #[rule("(" Datum* ")")]
    List(&'a [Datum<'a>]),
}

fn main() {
    let select = Select::parse(" select a, b as c from t, s, t limit 9").unwrap();
    let Spanned(column, span) = &select.columns[1];
    assert_eq!((&*column.name, column.alias.as_deref(), span.range()), ("b", Some("c"), 11..17));
    assert_eq!((select.tables.len(), select.limit, select.distinct), (2, Some(9), false));
    assert_eq!(select.keyword.range(), 1..7);
    assert!(Select::parse("select distinct a").unwrap().tables.is_empty());
    assert_eq!(Select::parse("select a limit 70000").unwrap_err().span().range(), 15..20);
    assert!(Select::parse("select a,").unwrap_err().to_string().contains("expected a column"));

    assert_eq!(Ids::parse("x y 7 x").unwrap().0, [Id(0), Id(1), Id(0)]);

    let arena = Bump::new();
    let datum = {
        let text = String::from("(a 'b)");
        Datum::parser_with(&arena).parse(&text).unwrap()
    };
    assert_eq!(datum, Datum::List(&[Datum::Atom("a"), Datum::Quoted(&Datum::Atom("b"))]));
}

#[test]
fn the_program_runs_as_it_stands() {
    main();
}

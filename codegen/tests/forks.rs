//! `fork` and `prefer`, from the rules to the tables.

use parsewright_codegen::inspect::{self, Stage};
use parsewright_grammar::Forking;

const LEXER: &str = r#"
    lexer! { enum Token { Open = "(", Close = ")", Comma = ",", Arrow = "=>", Name = regex("[a-z]+") } }
"#;

const ARROWS: &str = r#"
    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    #[rule("(" Expr ")")]
    enum Expr {
        #[rule("(" _:list1(Name, ",") ")" "=>" Expr, prefer)] Function(Box<Expr>),
        #[rule(Name)] Variable,
    }
"#;

#[test]
fn a_mark_reaches_the_lists_of_its_rule() {
    let scope = inspect::scope(&[LEXER, ARROWS].concat()).unwrap();
    let parser = inspect::parser(&scope).unwrap();
    let grammar = &parser.productions.grammar;
    let mut ids: Vec<_> = parser.productions.recipes.ids().collect();
    ids.retain(|&id| grammar.production(id).forking() == Forking::Prefer);
    let marked = ids.iter().map(|&id| grammar.display(id).to_string());
    assert!(marked.eq([
        r#"Expr -> "(" list1(Name, ",") ")" "=>" Expr"#,
        r#"list1(Name, ",") -> Name"#,
        r#"list1(Name, ",") -> list1(Name, ",") "," Name"#,
    ]));
    let fork = r#"on ")": fork: reduce Expr -> Name, and reduce list1(Name, ",") -> Name"#;
    assert!(parser.print(Stage::Tables).contains(fork));
    let rust = parser.to_rust(&quote::quote!(runtime)).to_string();
    assert!(rust.contains(r#"["" , "Expr" , "Expr::Function" , "Expr::Variable" , "" , ""]"#));
    assert!(rust.contains("const FORKS"));
}

#[test]
fn each_way_to_mark_allows_the_conflict() {
    let compiles = |rules: &str| {
        let scope = inspect::scope(&[LEXER, rules].concat()).unwrap();
        inspect::parser(&scope).is_ok()
    };
    let unmarked = ARROWS.replace(", prefer", "");
    assert!(!compiles(&unmarked));
    assert!(compiles(&unmarked.replace("(Name)", "(Name, fork)")));
    assert!(compiles(&unmarked.replace("= Token", "= Token, fork")));
    let written = r#"grammar! {
        #[grammar(tokens = Token)]
        Expr { "(" Expr ")", #[fork] "(" list1(Name, ",") ")" "=>" Expr, Name }
    }"#;
    assert!(compiles(written) && !compiles(&written.replace("#[fork]", "")));
}

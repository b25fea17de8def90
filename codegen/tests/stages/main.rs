//! Each stage of the parser generator, printed for small grammars.

use parsewright_codegen::inspect::{self, Stage};

/// Every form of the derive and of `grammar!` that a stage treats in a way of its own.
const FORMS: &str = r#"
    lexer! {
        enum Token<'src> {
            _ = " ", Let = "let", Mut = "mut", Equals = "=", Comma = ",", Open = "(", Close = ")",
            Plus = "+", Minus = "-",
            Name(&'src str) = regex("[a-z]+"), Number(i64) = regex("[0-9]+"),
        }
    }

    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    #[rule("let" "mut"? Name ("=" list1(Setting, ",", trailing))?)]
    struct Let<'src> {
        mutable: bool,
        #[field(with = str::to_uppercase)]
        name: String,
        settings: Option<Vec<Box<(&'src str, i64)>>>,
        #[field(default)]
        uses: usize,
        #[span]
        span: Span,
    }

    #[derive(Grammar)]
    #[grammar(inline)]
    enum Sign { #[rule("+")] Plus, #[rule("-")] Minus }

    grammar! {
        #[grammar(inline)]
        Setting -> (&'src str, i64) { Name Enclosed<Sum> }

        #[grammar(left("+", "-"))]
        Sum -> i64 {
            a:Sum sign:Sign b:Sum => sign.apply(a, b)?,
            name:Name@place depth:{ context.enter() } -> usize Enclosed<Sum> => call(name, place, depth),
            Number,
        }

        Enclosed<X> -> X { "(" inner:X ")" => inner }
    }
"#;

const PAIR: &str = r#"
    lexer! { enum Token { Open = "(", Close = ")", Number(u8) = regex("[0-9]") } }

    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    enum Tree {
        #[rule("(" Tree+ ")")] Branch(Vec<Tree>, #[span] Span),
        #[rule(Number)] Leaf(u8),
    }
"#;

const CALCULATOR: &str = include_str!("../../../examples/calc/main.rs");

fn print(source: &str, stage: Stage) -> String {
    let scope = inspect::scope(source).unwrap();
    inspect::parser(&scope).unwrap().print(stage)
}

#[test]
fn model() {
    insta::assert_snapshot!(print(FORMS, Stage::Model));
}

#[test]
fn productions() {
    insta::assert_snapshot!(print(FORMS, Stage::Productions));
}

#[test]
fn tables() {
    insta::assert_snapshot!(print(PAIR, Stage::Tables));
}

#[test]
fn plan() {
    insta::assert_snapshot!(print(PAIR, Stage::Plan));
}

#[test]
fn rust() {
    let scope = inspect::scope(PAIR).unwrap();
    let rust = inspect::parser(&scope)
        .unwrap()
        .to_rust(&quote::quote!(runtime));
    insta::assert_snapshot!(prettyplease::unparse(&syn::parse2(rust).unwrap()));
}

#[test]
fn plan_of_the_calculator() {
    insta::assert_snapshot!(print(CALCULATOR, Stage::Plan));
}

#[test]
fn a_file_without_a_whole_grammar_is_refused_with_the_reason() {
    let refusal = |source: &str| inspect::scope(source).err().unwrap();
    assert_eq!(refusal("fn main() {}"), "no definition has `tokens = …`");
    assert_eq!(
        refusal(&PAIR.replace("Tree+", "Forest")),
        "`Forest` is not defined here"
    );
    assert_eq!(
        refusal(&PAIR.replace("= Token", "= Word")),
        "`Word` is no `lexer!` here"
    );
}

#[test]
fn the_architecture_page_quotes_the_stages_truly() {
    let page = include_str!("../../../docs/architecture.md");
    let (_, section) = page.split_once("## From a rule to its code").unwrap();
    let excerpts: Vec<_> = section.split("```text\n").skip(1).collect();
    let stages = [Stage::Model, Stage::Productions, Stage::Tables, Stage::Plan];
    for (index, stage) in stages.into_iter().enumerate() {
        let printed = print(CALCULATOR, stage);
        let mut lines = printed.lines().map(str::trim);
        for quoted in excerpts[index].lines().take_while(|line| *line != "```") {
            assert!(
                lines.any(|line| line == quoted.trim()),
                "{stage:?} lacks {quoted}"
            );
        }
    }
}

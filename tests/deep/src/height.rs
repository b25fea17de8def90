//! The limit on a tree's height.

use crate::on_small_stack;
use parsewright::{ErrorKind, Grammar, grammar, lexer};
use parsewright_support::random::Random;

lexer! {
    enum Token { X = "x", Plus = "+", Minus = "-", Comma = ",", Open = "(", Close = ")", Begin = "[", End = "]" }
}

#[derive(Grammar)]
#[grammar(tokens = Token, left("+"), right("-"))]
#[rule("(" Tree ")")]
enum Tree {
    #[rule("x")]
    Leaf,
    #[rule(Tree "+" Tree)]
    Add(Box<Tree>, Box<Tree>),
    #[rule("-" Tree)]
    Negate(Box<Tree>),
    #[rule("[" list(Item, ",") "]")]
    List(Vec<Item>),
}

#[derive(Grammar)]
#[grammar(inline)]
#[rule(Tree)]
struct Item(Tree);

impl Tree {
    fn height(&self) -> usize {
        1 + match self {
            Self::Leaf => 0,
            Self::Add(left, right) => left.height().max(right.height()),
            Self::Negate(operand) => operand.height(),
            Self::List(items) => items
                .iter()
                .map(|item| 1 + item.0.height())
                .max()
                .unwrap_or(0),
        }
    }
}

fn text(random: &mut Random, depth: usize) -> String {
    match random.below(if depth == 0 { 1 } else { 5 }) {
        0 => "x".to_owned(),
        1 => format!("({})", text(random, depth - 1)),
        2 => format!("-{}", text(random, depth - 1)),
        3 => text(random, depth - 1) + "+" + &text(random, depth - 1),
        _ => {
            let items: Vec<String> = (0..random.below(5))
                .map(|_| text(random, depth - 1))
                .collect();
            format!("[{}]", items.join(","))
        }
    }
}

#[test]
fn the_limit_is_exactly_the_height_of_a_derived_tree() {
    let mut random = Random::new(13);
    for _ in 0..500 {
        let text = text(&mut random, 6);
        let height = Tree::parse(&text).unwrap().height();
        let limited = |limit| Tree::parser().height_limit(limit).parse(&text);
        assert_eq!(limited(height).unwrap().height(), height, "{text}");
        let error = limited(height - 1).err().expect(&text);
        assert!(matches!(error.kind(), ErrorKind::TooTall { limit, .. } if *limit == height - 1));
    }
}

#[test]
fn the_error_covers_the_rule_that_is_too_tall() {
    let error = Tree::parser()
        .height_limit(2)
        .parse("[(x+x+x)]")
        .err()
        .unwrap();
    assert_eq!(error.span().range(), 2..7);
    assert_eq!(
        error.to_string(),
        "line 1, column 3: the tree is taller than the limit of 2"
    );
}

/// The parser cannot look into this.
struct Opaque(#[allow(dead_code)] Option<Box<Opaque>>);

grammar! {
    #[grammar(tokens = Token)]
    Chain -> Opaque { "x" => Opaque(None), left:Chain "+" "x" => Opaque(Some(Box::new(left))) }
}

#[test]
fn the_limit_covers_the_values_of_actions_in_every_way_to_run() {
    on_small_stack(|| {
        let text = ["x"; 100_000].join("+");
        let faulty = format!("+{text}");
        let parser = || Chain::parser().height_limit(100);
        let mut push = parser().into_push();
        let pushed = Token::lexer(&text)
            .flatten()
            .find_map(|(token, span)| push.push(token, span).err());
        let errors = [
            parser().parse(&text).err(),
            parser().parse_recovering(&faulty).1.pop(),
            parser().parse_tokens(Token::lexer(&text)).err(),
            pushed,
        ];
        assert_eq!(
            errors.map(|error| error.unwrap().kind().code()),
            ["too_tall"; 4]
        );
        assert!(parser().parse(&text[..199]).is_ok());
    });
}

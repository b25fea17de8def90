#[path = "../../common/testing.rs"]
mod testing;

use crate::{parse, svg, tokens, tree};
use insta::assert_snapshot;
use parsewright::lab::grammar::{Node, random::Random};
use testing::{drawn, faults, survives_mutation};

const GCD: &str = include_str!("../gcd.pas");
const DIALECT: &str = include_str!("../dialect.pas");

#[test]
fn samples() {
    assert_snapshot!("tree", tree(GCD).unwrap());
    assert_snapshot!("tokens", tokens(DIALECT).unwrap());
    assert_snapshot!(
        "faulty",
        drawn(tree, "faulty.pas", include_str!("../faulty.pas"))
    );
}

#[test]
fn letter_case_does_not_matter() {
    let shape = |text: &str| parse(text).unwrap().reductions().collect::<Vec<_>>();
    let mut random = Random::new(1);
    for sample in [GCD, DIALECT] {
        let either =
            |letter: char| random.pick(&[letter.to_ascii_lowercase(), letter.to_ascii_uppercase()]);
        let mixed: String = sample.chars().map(either).collect();
        for text in [mixed, sample.to_uppercase(), sample.to_lowercase()] {
            assert_eq!(shape(&text), shape(sample), "{text}");
        }
    }
}

#[test]
fn what_is_left_open_points_at_its_start() {
    for (opener, message) in [
        ("{", "unclosed comment"),
        ("(*", "unclosed comment"),
        (
            "'it''s",
            "invalid string `'it''s`: it is not closed on its line",
        ),
    ] {
        let text = format!("program p;\nbegin write(\n  {opener}\n  ) end.");
        let errors = tree(&text).unwrap_err();
        assert_eq!((errors[0].line(), errors[0].column()), (Some(3), Some(3)));
        assert_eq!(faults(tree, &text), [format!("{opener}: {message}")]);
    }
}

/// The leaves, with brackets around each statement or expression that has several parts.
fn bracketed(node: Node) -> String {
    let parts: Vec<_> = node.children().map(bracketed).collect();
    match (node.name(), parts.len()) {
        (_, 0) => node.text().to_owned(),
        ("Statement" | "Expression", 2..) => format!("[{}]", parts.join(" ")),
        _ => parts.join(" "),
    }
}

#[test]
fn operators_and_else_group_as_in_pascal() {
    for grouped in [
        "[x := [[[- [a * b]] - c] < [d or [[not e] and f]]]]",
        "[x := [[[a div b] mod c] / d]]",
        "[if a then [if b then c else d]]",
        "[if a then [while b do [if c then d else e]]]",
        "[if a then [for i := 1 to 2 do b] else c]",
    ] {
        let text = format!("program p ; begin {grouped} end");
        assert_eq!(
            bracketed(parse(&text.replace(['[', ']'], "")).unwrap().root()),
            text
        );
    }
    assert!(parse("program p; begin x := a < b < c end").is_err());
}

#[test]
fn the_picture_has_a_box_for_each_node() {
    let boxes = svg(GCD).unwrap().matches("<rect x=").count();
    assert_eq!(boxes, tree(GCD).unwrap().lines().count());
}

#[test]
fn mutants() {
    survives_mutation(tree, DIALECT);
}

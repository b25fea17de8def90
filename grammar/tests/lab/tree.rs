use std::collections::BTreeMap;

use insta::assert_snapshot;
use parsewright_grammar::random::Random;
use parsewright_grammar::{
    Grammar, Lexeme, Ll1Table, Move, ProductionId, Trace, Tree, TreeBuilder,
};

use crate::oracle::{grammar, tokens};

/// A tree whose names and text are hostile to every format.
pub fn hostile() -> Tree {
    let grammar = grammar("S -> '<b a=\"\\\\\">&amp;' A word\nA -> ε");
    let texts = [("", 0..1), ("</text>\n\u{1}\\", 2..9)];
    let lexemes = grammar
        .terminals()
        .skip(1)
        .zip(texts)
        .map(|(terminal, (text, span))| Lexeme {
            terminal,
            text,
            span,
        });
    Ll1Table::new(&grammar).parse(lexemes).unwrap()
}

#[test]
fn text_stays_text() {
    assert_snapshot!(hostile(), @r#"
    S
      '<b a="\\">&amp;'
      A ε
      word "</text>\n\u{1}\\"
    "#);
    assert_snapshot!(hostile().dot(), @r#"
    digraph tree {
      ordering=out;
      node [shape=box, fontname=monospace, height=0.3];
      edge [arrowhead=none];
      n3 [label="S", style=rounded];
      n3 -> n0;
      n3 -> n1;
      n3 -> n2;
      n0 [label="'<b a=\"\\\\\">&amp;amp;'", style=filled];
      n1 [label="A → ε", style=rounded];
      n2 [label="word \"</text>\\n\\u{1}\\\\\"", style=filled];
    }
    "#);
    assert_snapshot!(hostile().svg(), @r##"
    <svg xmlns="http://www.w3.org/2000/svg" width="456" height="104" viewBox="0 0 456 104" font-family="monospace" font-size="13" text-anchor="middle">
    <rect width="100%" height="100%" fill="#fff"/>
    <g stroke="#7b8494">
    <path d="M216 36L88 68"/>
    <path d="M216 36L204 68"/>
    <path d="M216 36L344 68"/>
    </g>
    <rect x="12" y="68" width="152" height="24" rx="2" fill="#fdecc8"/><text x="88" y="84">&#39;&lt;b a=&quot;\\&quot;&gt;&amp;amp;&#39;</text>
    <rect x="176" y="68" width="56" height="24" rx="10" fill="#dfe9fb"/><text x="204" y="84">A → ε</text>
    <rect x="244" y="68" width="200" height="24" rx="2" fill="#fdecc8"/><text x="344" y="84">word &quot;&lt;/text&gt;\n\u{1}\\&quot;</text>
    <rect x="204" y="12" width="24" height="24" rx="10" fill="#dfe9fb"/><text x="216" y="28">S</text>
    </svg>
    "##);
}

#[test]
fn spans_cover_their_tokens() {
    assert!(
        hostile()
            .nodes()
            .map(|node| node.span())
            .eq([0..1, 1..1, 2..9, 0..9])
    );
}

#[test]
fn derivations_go_both_ways() {
    let grammar = grammar("S->AB, A->aA|@, B->b");
    let tree = Ll1Table::new(&grammar)
        .parse(tokens(&grammar, "a b"))
        .unwrap();
    assert_eq!(
        tree.leftmost_derivation().to_string(),
        "S\n=> A B\n=> a A B\n=> a B\n=> a b\n"
    );
    assert_eq!(
        tree.rightmost_derivation().to_string(),
        "S\n=> A B\n=> A b\n=> a A b\n=> a b\n"
    );
    assert!(tree.predictions().map(ProductionId::index).eq([1, 2, 3, 4]));
    assert!(tree.reductions().map(ProductionId::index).eq([3, 2, 4, 1]));
}

#[test]
fn a_popped_subtree_is_gone() {
    let grammar = grammar("S -> a a");
    let mut builder = TreeBuilder::new(&grammar);
    for _ in 0..3 {
        builder.shift(grammar.terminal("a").unwrap());
    }
    builder.reduce(ProductionId::new(1));
    assert_eq!(builder.clone().finish(), None);
    builder.pop();
    builder.leaf(grammar.start().into());
    builder.reduce(ProductionId::new(1));
    assert!(
        builder
            .finish()
            .unwrap()
            .nodes()
            .map(|node| node.name())
            .eq(["a", "S", "S"])
    );
}

#[test]
fn an_lr_trace_elides_what_is_far_away() {
    let grammar = grammar("S->aS|@");
    let mut trace = Trace::lr(&grammar, tokens(&grammar, &"a ".repeat(13)));
    (0..13).for_each(|_| trace.push(Move::Shift(1)));
    trace.push(Move::Reduce(ProductionId::new(2), 3));
    trace.push(Move::Reduce(ProductionId::new(1), 3));
    trace.push(Move::Error);
    assert_snapshot!(trace, @r"
    step  states                     symbols                    input                      action
    ----  -------------------------  -------------------------  -------------------------  ---------------
    1     0                                                     a a a a a a a a a a a a …  shift 1
    2     0 1                        a                          a a a a a a a a a a a a …  shift 1
    3     0 1 1                      a a                        a a a a a a a a a a a $    shift 1
    4     0 1 1 1                    a a a                      a a a a a a a a a a $      shift 1
    5     0 1 1 1 1                  a a a a                    a a a a a a a a a $        shift 1
    6     0 1 1 1 1 1                a a a a a                  a a a a a a a a $          shift 1
    7     0 1 1 1 1 1 1              a a a a a a                a a a a a a a $            shift 1
    8     0 1 1 1 1 1 1 1            a a a a a a a              a a a a a a $              shift 1
    9     0 1 1 1 1 1 1 1 1          a a a a a a a a            a a a a a $                shift 1
    10    0 1 1 1 1 1 1 1 1 1        a a a a a a a a a          a a a a $                  shift 1
    11    0 1 1 1 1 1 1 1 1 1 1      a a a a a a a a a a        a a a $                    shift 1
    12    0 1 1 1 1 1 1 1 1 1 1 1    a a a a a a a a a a a      a a $                      shift 1
    13    … 1 1 1 1 1 1 1 1 1 1 1 1  a a a a a a a a a a a a    a $                        shift 1
    14    … 1 1 1 1 1 1 1 1 1 1 1 1  … a a a a a a a a a a a a  $                          reduce S -> ε
    15    … 1 1 1 1 1 1 1 1 1 1 1 3  … a a a a a a a a a a a S  $                          reduce S -> a S
    16    … 1 1 1 1 1 1 1 1 1 1 1 3  … a a a a a a a a a a a S  $                          error
    ");
    assert_eq!(trace.step(14).unwrap().states().count(), 15);
}

fn random_tree(grammar: &Grammar, random: &mut Random) -> Tree {
    let mut builder = TreeBuilder::new(grammar);
    let mut height = 0;
    for step in 0.. {
        if step > 60 && height == 1 {
            break;
        } else if step <= 60 && random.below(2) == 0 {
            let text = &"wide text of a token"[..random.below(20)];
            builder.shift(Lexeme {
                terminal: grammar.terminal("a").unwrap(),
                text,
                span: 0..0,
            });
            height += 1;
        } else {
            let arity = random.below(height.min(4) + 1);
            builder.reduce(ProductionId::new(1 + arity));
            height = height + 1 - arity;
        }
    }
    builder.finish().unwrap()
}

#[test]
fn layouts_are_tidy() {
    let grammar = grammar("S->@|a|aa|aaa|aaaa");
    for seed in 0..200 {
        let tree = random_tree(&grammar, &mut Random::new(seed));
        let layout = tree.layout();
        let places = layout.placements();
        let mut right_edges = BTreeMap::new();
        for (node, _) in tree.preorder() {
            let place = places[node.index()];
            let edge = right_edges
                .insert(place.y, place.x + place.width / 2)
                .unwrap_or(0);
            assert!(edge < place.x - place.width / 2, "seed {seed}");
            assert!(place.x + place.width / 2 < layout.width() && place.y < layout.height());
            let xs: Vec<_> = node
                .children()
                .map(|child| places[child.index()].x)
                .collect();
            assert!(xs.is_empty() || place.x == (xs[0] + xs[xs.len() - 1]) / 2);
        }
    }
}

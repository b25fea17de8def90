//! The span that an edit returns, beside inline rules. Their nodes have no move of their own.

use crate::check::edit;
use parsewright::{Grammar, SyntaxTree, grammar, lexer};

lexer! {
    enum Token { _ = " ", A = "a", B = "b", C = "c", D = "d", E = "e", P = "p", Q = "q" }
}

/// Replaces each word of `text` with each of `words`, and inserts those before it, in chunks of
/// several sizes. What lies outside the changed span must be as it was.
fn edit_everywhere(parse: fn(&str) -> SyntaxTree, text: &str, words: &[&str]) {
    assert_eq!(parse(text).errors(), []);
    for size in [1, 2048] {
        let tree = parse(text).with_chunk_size(size);
        for at in (0..text.len()).step_by(2) {
            for word in words {
                edit(&mut tree.clone(), parse, (at..at, word), true);
                edit(&mut tree.clone(), parse, (at..at + 2, word), true);
            }
        }
    }
}

grammar! {
    #[grammar(tokens = Token)]
    Nest { "b" Letters "a" Nest, "d" "a" }
    #[grammar(inline)]
    Letters { "e"+ }
}

#[test]
fn an_inline_rule_gains_or_loses_the_last_item_of_its_list() {
    edit_everywhere(
        Nest::parse_syntax,
        "b e e a b e a d a ",
        &["", "e ", "a b e "],
    );
}

grammar! {
    #[grammar(tokens = Token)]
    Tail { Pairs "a" "a" "c" ("a" "a" "e")* }
    #[grammar(inline)]
    Pairs { Pair+ }
    Pair { "a" "a" "b" }
}

#[test]
fn an_item_that_began_before_the_edit_joins_or_leaves_the_list() {
    edit_everywhere(
        Tail::parse_syntax,
        "a a b a a b a a c ",
        &["c a a e ", "b a a c "],
    );
    let mut tree = Tail::parse_syntax("a a b a a c");
    assert_eq!(tree.edit(10..11, "b a a c").start, 5);
}

grammar! {
    #[grammar(tokens = Token)]
    Groups { Group* }
    Group { "e", ForP Groups "p", ForQ Groups "q" }
    #[grammar(inline)]
    ForP { "b" }
    #[grammar(inline)]
    ForQ { "b" }
}

/// What a `b` is depends on its closer, which lies in a chunk that the edit keeps.
#[test]
fn a_kept_reduction_begins_elsewhere() {
    let text = format!("b e b e b {}p e e q e e p ", "e ".repeat(8));
    edit_everywhere(
        Groups::parse_syntax,
        &text,
        &["", "b ", "p ", "q b ", "q q b b "],
    );
}

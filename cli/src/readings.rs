//! Several readings of one input, in words and as one picture.

use parsewright::lab::ReadingCount;
use parsewright::lab::grammar::{GrammarBuilder, Lexeme, Symbol, Tree, TreeBuilder};

/// `1 reading`, `42 readings` or `infinitely many readings`.
pub fn in_words(count: &ReadingCount) -> String {
    match count.to_u64() {
        Some(1) => "1 reading".into(),
        _ if count.is_infinite() => "infinitely many readings".into(),
        _ => format!("{count} readings"),
    }
}

/// One tree that has each of `trees` under a node such as `reading 2`, so that a picture of it shows
/// them side by side. A single tree is left as it is.
pub fn side_by_side(trees: &[&Tree], count: &ReadingCount) -> Option<Tree> {
    let grammar = match trees {
        [] => return None,
        [only] => return Some((*only).clone()),
        [first, ..] => first.grammar(),
    };
    // The copy has the same ids, and then the added symbols.
    let mut copy = GrammarBuilder::new();
    for terminal in grammar.terminals().skip(1) {
        copy.terminal(grammar.name(terminal));
    }
    for nonterminal in grammar.nonterminals().skip(1) {
        copy.nonterminal(grammar.name(nonterminal));
    }
    for production in &grammar.productions()[1..] {
        copy.production(production.left(), production.right().to_vec());
    }
    let (mut headings, mut productions) = (Vec::new(), Vec::new());
    for number in 1..=trees.len() {
        let heading = copy.nonterminal(format!("reading {number}"));
        productions.push(copy.production(heading, vec![grammar.start().into()]));
        headings.push(heading.into());
    }
    let root = copy.nonterminal(in_words(count));
    let all = copy.production(root, headings);

    let mut joined = TreeBuilder::new(&copy.build(root));
    for (tree, heading) in trees.iter().zip(productions) {
        for node in tree.nodes() {
            match node.symbol() {
                Symbol::Terminal(terminal) => joined.shift(Lexeme {
                    terminal,
                    text: node.text(),
                    span: node.span(),
                }),
                Symbol::Nonterminal(_) => joined.reduce(node.production()?),
            }
        }
        joined.reduce(heading);
    }
    joined.reduce(all);
    joined.finish()
}

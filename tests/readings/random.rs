//! Seeded random grammars, with empty rules, hidden left recursion and cycles, against the oracle.

use std::collections::HashSet;

use parsewright::lab::grammar::{Generator, Grammar, GrammarFile, Move, Symbol, Terminal};
use parsewright::lab::{Parse, Parser, lr::Algorithm};
use parsewright_support::random::Random;

use crate::oracle::Chart;

fn random_file(random: &mut Random) -> Option<GrammarFile> {
    let mut text = String::from("%token a b\n%%\n");
    for left in ["S", "A", "B"] {
        for _ in 0..=random.below(3) {
            let length = random.pick(&[0, 1, 1, 2, 2, 3, 3]);
            let symbols = (0..length).map(|_| random.pick(&["S", "A", "B", "a", "a", "b"]));
            text += &format!("{left}: {};\n", symbols.collect::<Vec<_>>().join(" "));
        }
    }
    GrammarFile::read(&text).unwrap().reduced().ok()
}

/// Whether a rule begins with a nullable symbol and then its own.
fn hides_left_recursion(grammar: &Grammar) -> bool {
    let is_nullable = |symbol: Symbol| match symbol {
        Symbol::Nonterminal(symbol) => (grammar.productions_of(symbol).iter())
            .any(|&id| grammar.production(id).right().is_empty()),
        Symbol::Terminal(_) => false,
    };
    grammar.productions()[1..].iter().any(|production| {
        matches!(*production.right(), [first, second, ..]
            if is_nullable(first) && second == production.left().into())
    })
}

/// Checks that the tree derives `tokens` by the rules, and that the trace builds that tree.
fn check_reading(parse: &Parse<'_>, tokens: &[Terminal]) {
    let tree = parse.tree().unwrap();
    let (grammar, mut leaves) = (tree.grammar(), Vec::new());
    for node in tree.nodes() {
        match node.symbol() {
            Symbol::Terminal(terminal) => leaves.push(terminal),
            Symbol::Nonterminal(_) => {
                let right = grammar.production(node.production().unwrap()).right();
                assert!(
                    node.children()
                        .map(|child| child.symbol())
                        .eq(right.iter().copied())
                );
            }
        }
    }
    assert_eq!(
        (&leaves[..], tree.root().symbol()),
        (tokens, grammar.start().into())
    );
    let trace = parse.trace();
    let reductions = trace.steps().filter_map(|step| match step.action() {
        Move::Reduce(production, _) => Some(production),
        _ => None,
    });
    assert!(reductions.eq(tree.reductions()));
    assert_eq!(trace.steps().next_back().unwrap().action(), Move::Accept);
}

/// Checks the place of the first error and what it expects. Each token takes two bytes.
fn check_rejection(parse: &Parse<'_>, grammar: &Grammar, tokens: &[Terminal]) {
    let is_viable = |prefix: &[Terminal]| Chart::new(grammar, prefix, true).accepts();
    let taken = (0..=tokens.len())
        .rfind(|&end| is_viable(&tokens[..end]))
        .unwrap();
    let prefix = &tokens[..taken];
    let next = grammar.terminals().skip(1);
    let next = next.filter(|&next| is_viable(&[prefix, &[next]].concat()));
    let mut expected: Vec<_> = next.map(|next| grammar.name(next)).collect();
    expected.extend(
        Chart::new(grammar, prefix, false)
            .accepts()
            .then_some("end of input"),
    );
    let error = &parse.errors()[0];
    assert_eq!(error.span().start.div_ceil(2), taken);
    assert_eq!(error.expected().collect::<Vec<_>>(), expected);
    let trace = parse.trace();
    let last = trace.steps().next_back().unwrap();
    assert_eq!((last.action(), last.position()), (Move::Error, taken));
}

#[test]
fn counts_trees_and_errors_are_the_oracles() {
    const LISTED: usize = 20;
    let algorithms = [
        Algorithm::Lr0,
        Algorithm::Slr,
        Algorithm::Lalr,
        Algorithm::Ielr,
        Algorithm::Lr1,
    ];
    let mut random = Random::new(16);
    let [mut refused, mut ambiguous, mut endless, mut hidden] = [0; 4];
    for round in 0..150 {
        let Some(file) = random_file(&mut random) else {
            continue;
        };
        let grammar = file.grammar();
        let parser = Parser::from_file(&file, algorithms[round % algorithms.len()]).unwrap();
        let mut generator = Generator::new(grammar, round as u64);
        for length in 0..6 {
            let mut tokens = generator.sentence(length).unwrap_or_default();
            if random.below(3) == 0 {
                tokens.insert(
                    random.below(tokens.len() + 1),
                    Terminal::new(1 + random.below(2)),
                );
            }
            let text = grammar.names(tokens.iter().copied());
            println!("{}on `{text}`", file.text());
            let (readings, count) = (
                parser.readings(&text),
                Chart::new(grammar, &tokens, false).count(),
            );
            let in_words = count.map_or("infinite".into(), |count| count.to_string());
            assert_eq!(readings.count().unwrap().to_string(), in_words);

            let mut distinct = HashSet::new();
            for parse in readings.iter().take(LISTED) {
                check_reading(&parse, &tokens);
                assert!(distinct.insert(parse.productions()));
            }
            assert_eq!(
                distinct.len() as u128,
                count.unwrap_or(u128::MAX).min(LISTED as u128)
            );
            match count {
                Some(0) => check_rejection(&readings.rejection().unwrap(), grammar, &tokens),
                _ => assert!(readings.rejection().is_none()),
            }
            refused += usize::from(count == Some(0));
            ambiguous += usize::from(count > Some(1));
            endless += usize::from(count.is_none());
            hidden += usize::from(count > Some(0) && hides_left_recursion(grammar));
        }
    }
    let seen = [refused, ambiguous, endless, hidden];
    assert!(seen.iter().all(|&count| count >= 10), "{seen:?}");
}

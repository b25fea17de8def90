//! `without`, against a model that judges trees.

#[path = "../../../tests/generated/src/earley.rs"]
mod earley;
mod forms;
mod model;

use model::Language;
use parsewright_codegen::diagnostics::Diagnostics;
use parsewright_codegen::inspect;
use parsewright_codegen::model::Model;
use parsewright_codegen::productions::{Origin, Productions};
use parsewright_grammar::{Grammar, GrammarBuilder, ProductionId, Symbol, Terminal};
use parsewright_lr::{Action, Algorithm, Automaton, StateId, Table};
use parsewright_support::random::Random;

struct Lowered {
    productions: Productions,
    /// The name of each production's rule, unless its symbol is made up.
    names: Vec<Option<String>>,
}

fn lower(source: &str) -> Result<Lowered, String> {
    let (scope, mut diagnostics) = (inspect::scope(source)?, Diagnostics::default());
    let model = Model::new(&scope, &mut diagnostics);
    let productions = Productions::new(&model, &mut diagnostics);
    let name = |id| Some(model.name_of(productions.alternative(id)?));
    let names = productions.recipes.ids().map(name).collect();
    match diagnostics.is_empty() {
        true => Ok(Lowered { productions, names }),
        false => Err(diagnostics.messages().join("\n")),
    }
}

impl Lowered {
    /// The grammar of its trees, as [`Language::brackets`] writes them.
    fn bracketed(&self) -> Grammar {
        let (grammar, mut builder) = (&self.productions.grammar, GrammarBuilder::new());
        for terminal in grammar.terminals().skip(1) {
            builder.terminal(grammar.name(terminal));
        }
        for nonterminal in grammar.nonterminals().skip(1) {
            builder.nonterminal(grammar.name(nonterminal));
        }
        let (close, mut opens) = (builder.terminal(")"), std::collections::HashMap::new());
        for (production, name) in grammar.productions().iter().zip(&self.names).skip(1) {
            let mut right: Vec<Symbol> = production.right().to_vec();
            if let Some(name) = name {
                let open = *opens.entry(name).or_insert_with(|| builder.terminal(name));
                right.insert(0, open.into());
                right.push(close.into());
            }
            builder.production(production.left(), right);
        }
        builder.build(grammar.start())
    }

    fn table(&self) -> Table {
        let grammar = &self.productions.grammar;
        Table::new(grammar, &Automaton::new(grammar, Algorithm::Ielr).unwrap())
    }

    /// The brackets of the tree that `table` gives the tokens among `words`.
    fn parse(&self, table: &Table, words: &[String]) -> Option<Vec<String>> {
        let grammar = &self.productions.grammar;
        let (mut states, mut values) = (vec![StateId::START], Vec::<Vec<String>>::new());
        let tokens = words.iter().filter_map(|word| grammar.terminal(word));
        let mut tokens = tokens.chain([Terminal::END]).peekable();
        loop {
            match table.action(*states.last()?, *tokens.peek()?)? {
                Action::Accept => return values.pop(),
                Action::Shift(target) => {
                    states.push(target);
                    values.push(vec![grammar.name(tokens.next()?).to_owned()]);
                }
                Action::Reduce(id) => {
                    let production = grammar.production(id);
                    let mut value = values
                        .split_off(values.len() - production.right().len())
                        .concat();
                    if let Some(name) = &self.names[id.index()] {
                        value.insert(0, name.clone());
                        value.push(")".to_owned());
                    }
                    values.push(value);
                    states.truncate(values.len());
                    states.push(table.goto(*states.last()?, production.left())?);
                }
            }
        }
    }
}

/// The random languages that compile and have from one to `most` `without`s, each with its productions.
fn languages(count: u64, most: usize) -> impl Iterator<Item = (Language, Lowered, Random)> {
    let effort = std::env::var("PARSEWRIGHT_EFFORT").map_or(1, |text| text.parse().unwrap());
    (0..count * effort).filter_map(move |seed| {
        let mut random = Random::new(seed);
        let language = Language::new(&mut random);
        let source = language.source(true);
        if !(1..=most).contains(&source.matches("without").count()) {
            return None;
        }
        match lower(&source) {
            Ok(lowered) => Some((language, lowered, random)),
            Err(message) => {
                let is_foreseen = ["matches no text", "is no variant or type"]
                    .iter()
                    .any(|known| message.contains(known));
                assert!(is_foreseen, "{message}\n{source}");
                None
            }
        }
    })
}

#[test]
fn the_productions_derive_just_the_trees_that_the_model_allows() {
    let (mut verdicts, mut split, mut factored) = ([0, 0], 0, 0);
    for (language, lowered, mut random) in languages(160, 4) {
        let (grammar, origins) = (lowered.bracketed(), &lowered.productions.nonterminals);
        split += usize::from(
            grammar
                .nonterminals()
                .any(|symbol| grammar.name(symbol).contains('+')),
        );
        factored += usize::from(
            origins
                .iter()
                .any(|origin| matches!(origin, Origin::Tail(_))),
        );
        for _ in 0..25 {
            let (tree, mut words) = (language.tree(&mut random), Vec::new());
            language.brackets(&tree, &mut words);
            if words.len() > 70 {
                continue;
            }
            let input: Option<Vec<Terminal>> =
                words.iter().map(|word| grammar.terminal(word)).collect();
            let is_derived = input.is_some_and(|input| earley::recognise(&grammar, &input).is_ok());
            assert_eq!(
                is_derived,
                language.allows(&tree),
                "{}\n{}",
                words.join(" "),
                language.source(true)
            );
            verdicts[usize::from(is_derived)] += 1;
        }
    }
    assert!(
        verdicts[0] > 150 && verdicts[1] > 1000 && split > 10 && factored > 5,
        "{verdicts:?} {split} {factored}"
    );
}

#[test]
fn copies_add_no_conflict_and_keep_precedence() {
    let (mut deterministic, mut compared) = (0, 0);
    // With more, a split could pass the limit on productions.
    for (language, restricted, mut random) in languages(300, 2) {
        let (source, plain) = (
            language.source(true),
            lower(&language.source(false)).unwrap(),
        );
        if restricted.productions.recipes.len() > 200 {
            continue;
        }
        let (table, plain_table) = (restricted.table(), plain.table());
        for conflict in table.conflicts() {
            let original = |&id: &ProductionId| restricted.productions.recipes[id].original;
            let originals: std::collections::HashSet<_> =
                conflict.productions().iter().map(original).collect();
            assert_eq!(originals.len(), conflict.productions().len(), "{source}");
        }
        if !plain_table.conflicts().is_empty() {
            continue;
        }
        // Without a shift that had beaten two reductions, those would meet.
        assert!(
            table.conflicts().is_empty() || language.has_precedence(),
            "{source}"
        );
        deterministic += usize::from(table.conflicts().is_empty());
        for _ in 0..40 {
            let (tree, mut words) = (language.tree(&mut random), Vec::new());
            language.brackets(&tree, &mut words);
            if language.allows(&tree)
                && table.conflicts().is_empty()
                && plain.parse(&plain_table, &words).as_ref() == Some(&words)
            {
                assert_eq!(
                    restricted.parse(&table, &words).as_ref(),
                    Some(&words),
                    "{source}"
                );
                compared += 1;
            }
        }
    }
    assert!(
        deterministic > 15 && compared > 400,
        "{deterministic} {compared}"
    );
}

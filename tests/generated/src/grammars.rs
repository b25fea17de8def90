//! Generated parsers against Earley's algorithm, against the derivations that made their input,
//! and against one another.

use crate::derivation::{mutations, sentences};
use crate::earley::recognise;
use crate::grammar_batch::{Growth, batch};
use crate::grammar_model::Model;
use crate::prelude::*;
use crate::random::Random;
use crate::tokens::{BAD_DIGIT, COLUMN, FATAL_DIGIT, text};
use parsewright::Error;
use parsewright_grammar::Terminal;
use std::sync::LazyLock;

struct Compiled {
    parse: fn(&str, usize) -> Result<Node, Error>,
    recover: fn(&str) -> (Option<Node>, Vec<Error>),
    from_tokens: fn(&str) -> Result<Node, Error>,
}

/// `$parser` makes a parser, and may use `$arena`.
macro_rules! compiled {
    ($token:ident, |$arena:ident| $parser:expr) => {
        Compiled {
            parse: |text, limit| {
                let $arena = &Bump::new();
                $parser.depth_limit(limit).parse(text).map(printed)
            },
            recover: |text| {
                let $arena = &Bump::new();
                let (tree, errors) = $parser.parse_recovering(text);
                (tree.map(printed), errors)
            },
            from_tokens: |text| {
                let $arena = &Bump::new();
                $parser.parse_tokens($token::lexer(text)).map(printed)
            },
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

/// The grammars of `COMPILED`.
pub static BATCH: LazyLock<Vec<Model>> = LazyLock::new(|| batch(SEED, GROWN));

fn without_conflicts() -> impl Iterator<Item = (&'static Model, &'static [Compiled])> {
    BATCH
        .iter()
        .zip(COMPILED.iter().copied())
        .filter(|(model, _)| !model.yacc_defaults)
}

#[test]
fn a_sentence_gives_the_values_and_spans_of_its_derivation() {
    let mut random = Random::new(SEED);
    for (model, forms) in without_conflicts() {
        let sentences = sentences(model, &mut random, 100);
        assert!(sentences.len() >= 50, "{}", model.grammar());
        for (tokens, value) in sentences {
            for form in forms {
                assert_eq!(
                    (form.parse)(&text(&tokens), 1000).as_ref(),
                    Ok(&value),
                    "{}",
                    model.grammar()
                );
            }
        }
    }
}

#[test]
fn acceptance_and_expected_tokens_are_earleys() {
    let (mut random, mut refused) = (Random::new(SEED), 0);
    for (model, forms) in without_conflicts() {
        let grammar = model.grammar();
        let name = |&terminal: &Terminal| {
            if terminal == Terminal::END {
                "end of input"
            } else {
                grammar.name(terminal)
            }
            .to_owned()
        };
        for tokens in mutations(model, &mut random, 100)
            .into_iter()
            .filter(|tokens| tokens.len() < 30)
        {
            let terminals: Vec<_> = tokens
                .iter()
                .map(|token| Terminal::new(token + 1))
                .collect();
            let truth = recognise(&grammar, &terminals)
                .map_err(|(at, expected)| (at, expected.iter().map(name).collect()));
            refused += usize::from(truth.is_err());
            for form in forms {
                let found = (form.parse)(&text(&tokens), 1000)
                    .map(drop)
                    .map_err(|error| {
                        (
                            error.span().start.div_ceil(COLUMN),
                            error.expected().map(String::from).collect::<BTreeSet<_>>(),
                        )
                    });
                assert_eq!(found, truth, "{grammar}on {}", text(&tokens));
            }
        }
    }
    assert!(refused > 300, "too few inputs are errors: {refused}");
}

#[test]
fn direct_code_and_tables_agree_on_errors_repairs_and_limits() {
    let mut random = Random::new(SEED);
    let (mut repaired, mut unconverted, mut failed) = (0, 0, 0);
    for (index, (model, forms)) in BATCH.iter().zip(COMPILED).enumerate() {
        let (tables, others) = forms.split_first().unwrap();
        // A search for a repair is slow where so many tokens could be inserted.
        let count = if model.is_grown { 10 } else { 40 };
        for tokens in mutations(model, &mut random, count)
            .into_iter()
            .filter(|tokens| tokens.len() < 60)
        {
            let mut text = text(&tokens);
            if random.below(8) == 0 {
                text.insert(random.below(text.len() + 1), '?');
            }
            if random.below(4) == 0 {
                let at = random.below(text.len() / COLUMN + 1) * COLUMN;
                text.insert_str(at, &format!("{BAD_DIGIT:COLUMN$}"));
            }
            if random.below(3) == 0 {
                text = text.replace(char::is_numeric, FATAL_DIGIT);
            }
            let limit = 17 + random.below(8);
            let (whole, limited, recovered) = (
                (tables.parse)(&text, 1000),
                (tables.parse)(&text, limit),
                (tables.recover)(&text),
            );
            repaired += usize::from(!recovered.1.is_empty());
            let says = |words| {
                whole
                    .as_ref()
                    .is_err_and(|error| error.to_string().contains(words))
            };
            unconverted += usize::from(says("no digit"));
            failed += usize::from(says("a fatal digit"));
            for form in others {
                assert_eq!(
                    (form.parse)(&text, 1000),
                    whole,
                    "grammar {index} on {text}"
                );
                assert_eq!(
                    (form.parse)(&text, limit),
                    limited,
                    "grammar {index} on {text}"
                );
                assert_eq!(
                    (form.recover)(&text),
                    recovered,
                    "grammar {index} on {text}"
                );
            }
            let summary = |error: &Error| {
                (
                    error.span().start.min(text.trim_end().len()),
                    error.expected().map(String::from).collect::<Vec<_>>(),
                )
            };
            assert_eq!(
                (tables.from_tokens)(&text).as_ref().map_err(summary),
                whole.as_ref().map_err(summary)
            );
            assert_eq!(
                recovered.1.first().map(summary),
                whole.as_ref().err().map(summary)
            );
        }
    }
    assert!(repaired > 300, "too few inputs are errors: {repaired}");
    assert!(unconverted > 20, "too few conversions fail: {unconverted}");
    assert!(failed > 20, "too few actions fail: {failed}");
}

//! Seeded mutation of good files. `PARSEWRIGHT_FUZZ_CASES` sets how many cases are tried.

use parsewright_grammar::random::Random;
use parsewright_grammar::{Grammar, GrammarFile, Notation, ProductionId, decode};

use crate::bnf::shape;

const SEEDS: [&str; 11] = [
    crate::ebnf::WIRTH,
    crate::ebnf::ISO,
    crate::ebnf::W3C,
    "文法G[E]：\n① E => ⟨a b⟩ E’ (1)\n② E′ => − （E） | EPSILON (2)\n③ ⟨a b⟩ => 0 | … | 9 | „x“ (3)",
    "G = (N, T, P, S)\nP = { S → aA`, 1.A` → «b»|𝜀 }",
    "\\begin{array}{l} E_{1} &\\to \\text{é} E^\\prime \\mid \\{ \\langle a\\_b \\rangle \\} \\\\ % é",
    crate::yacc::TOUR,
    "%left '+'\n%token A \"a\"\n%%\ns: s '+' s {x} | A %prec '+' | ;",
    "%left + -\n%token id\n# note\nE' -> E $\nE -> E + E %prec - | ( E ) | id\n  | <a b> '|' %error\n<a b> ::= ε",
    "S->aSb|@, A→S'a-b|λ\nS'->#A#",
    "1. list ->\n  item “x”\n  list, item /* c */\n%start list\n%nterm item",
];

const PIECES: [&str; 60] = [
    "%%", "%{", "%}", "{", "}", "'", "\"", "\\", "/*", "*/", "//", "<", ">", "[", "]", "|", ";",
    ":", "\n", "\r", " ", "->", "ε", "é", "’", "“", "$", "#", "%prec ", "%empty", "%error",
    "%token ", "%start ", "%left ", "%nterm ", "%define ", "_(", "%?", " 0 ", "error", "YYEOF",
    "S", "-", ",", "(", ")", "*", "+", "?", "=", ".", "…", "①", "⟨", "⟩", "（", "`", "«", "\u{AD}",
    "1",
];

fn mutate(random: &mut Random) -> Vec<u8> {
    let mut bytes = random.pick(&SEEDS).as_bytes().to_vec();
    for _ in 0..=random.below(5) {
        let start = random.below(bytes.len() + 1);
        let end = bytes.len().min(start + random.pick(&[0, 0, 1, 2, 8, 60]));
        let from = random.below(start + 1);
        let insert = match random.below(8) {
            0 => vec![random.below(256) as u8],
            1 => Vec::new(),
            2 => bytes[from..end.min(from + 20)].to_vec(),
            _ => random.pick(&PIECES).into(),
        };
        bytes.splice(start..end, insert);
    }
    bytes
}

fn check(text: &str, file: &GrammarFile) {
    let grammar = file.grammar();
    let productions = (0..grammar.productions().len())
        .map(|index| file.production_span(ProductionId::new(index)));
    let terminals = grammar
        .terminals()
        .map(|terminal| file.symbol_span(terminal));
    let nonterminals = grammar
        .nonterminals()
        .map(|nonterminal| file.symbol_span(nonterminal));
    let warnings = file.warnings().iter().map(|warning| warning.span());
    let mut spans = productions
        .chain(terminals)
        .chain(nonterminals)
        .chain(warnings);
    assert!(spans.all(|span| text.get(span).is_some()), "{text}");
    let printed = grammar.to_string();
    let read: Grammar = printed
        .parse()
        .unwrap_or_else(|error| panic!("{text}\n{printed}{error}"));
    assert_eq!(shape(&read), shape(grammar), "{text}\n{printed}");
}

#[test]
fn mutated_files_give_a_sound_grammar_or_a_placed_error() {
    let cases =
        std::env::var("PARSEWRIGHT_FUZZ_CASES").map_or(3000, |cases| cases.parse().unwrap());
    let mut accepted = 0;
    for seed in 0..cases {
        let mut random = Random::new(seed);
        let text = decode(&mutate(&mut random));
        let result = match random.pick(&[
            None,
            None,
            None,
            Some(Notation::Bnf),
            Some(Notation::Compact),
            Some(Notation::Ebnf),
        ]) {
            Some(notation) => GrammarFile::read_as(&text, notation),
            None => GrammarFile::read(&text),
        };
        match result
            .inspect(|file| check(&text, file))
            .and_then(|file| file.reduced())
        {
            Ok(reduced) => {
                check(&text, &reduced);
                accepted += 1;
            }
            Err(error) => {
                assert!(text.get(error.span()).is_some(), "{text}");
                assert_eq!(
                    error.line(),
                    1 + text[..error.span().start].matches('\n').count()
                );
            }
        }
    }
    assert!(accepted > cases / 10, "{accepted}");
}

/// Each would take quadratic time if the search for the end of a token began again at every repeat.
#[test]
fn lines_of_unclosed_tokens_end() {
    let read = |start: &str, piece: &str, end: &str| {
        GrammarFile::read(&[start, &piece.repeat(20_000), end].concat()).unwrap()
    };
    assert_eq!(
        read("S -> ", r"'\'\", "").grammar().productions()[1]
            .right()
            .len(),
        40_000
    );
    assert_eq!(
        read("%%\ns: {", r"'\", "\n}").grammar().productions().len(),
        2
    );
}

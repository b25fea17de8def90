//! grmtools with its default recovery, on the same grammar and terminals.

use cfgrammar::NewlineCache;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme, RTParserBuilder};
use lrtable::{Minimiser, StateTable};
use parsewright::lab::grammar::{Grammar, Terminal};

pub struct Peer {
    grammar: YaccGrammar<u32>,
    table: StateTable<u32>,
    /// Its number for each of our terminals but the end.
    numbers: Vec<u32>,
}

impl Peer {
    pub fn new(text: &str, ours: &Grammar) -> Self {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::<u32>::new(kind, text).expect("the grammar reads");
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager).expect("it has a table");
        let number = |terminal| {
            grammar
                .token_idx(ours.name(terminal).trim_matches('"'))
                .expect("the same tokens")
                .0
        };
        let numbers = ours.terminals().skip(1).map(number).collect();
        Self {
            grammar,
            table,
            numbers,
        }
    }

    /// For each error, whether it was repaired.
    pub fn recover(&self, tokens: &[Terminal]) -> Vec<bool> {
        let lexeme = |(at, terminal): (usize, &Terminal)| {
            Ok(DefaultLexeme::new(
                self.numbers[terminal.index() - 1],
                at,
                1,
            ))
        };
        let lexemes = tokens.iter().enumerate().map(lexeme).collect();
        let lexer =
            LRNonStreamingLexer::<DefaultLexerTypes<u32>>::new("", lexemes, NewlineCache::new());
        let (_, errors) =
            RTParserBuilder::new(&self.grammar, &self.table).parse_map(&lexer, &|_| (), &|_, _| ());
        let repaired = |error| matches!(error, LexParseError::ParseError(error) if !error.repairs().is_empty());
        errors.into_iter().map(repaired).collect()
    }
}

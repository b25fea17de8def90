//! grmtools with its default recovery, on the rules of the Lua example and the tokens of its lexer.

use crate::corpus;
use crate::syntax::{Block, token::Token};
use cfgrammar::NewlineCache;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme, RTParserBuilder};
use lrtable::{Minimiser, StateTable};
use parsewright::Span;
use parsewright::lab::grammar::{Associativity, Grammar, Precedence, Symbol};
use std::collections::{BTreeMap, HashMap};

pub struct Peer {
    grammar: YaccGrammar<u32>,
    table: StateTable<u32>,
    /// Its number for each of [`corpus::spellings`].
    numbers: HashMap<Vec<u8>, u32>,
}

type Lexer = LRNonStreamingLexer<'static, 'static, DefaultLexerTypes<u32>>;

impl Peer {
    pub fn new() -> Self {
        let ours = Block::rules().grammar();
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::<u32>::new(kind, &yacc(&ours)).expect("the grammar reads");
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager).expect("it has a table");
        assert!(
            table.conflicts().is_none(),
            "precedence settles every conflict"
        );
        let number = |(terminal, spelling): (_, String)| {
            let theirs = grammar.token_idx(&name(Symbol::Terminal(terminal)));
            (spelling.into_bytes(), theirs.expect("the same terminals").0)
        };
        let numbers = ours
            .terminals()
            .skip(1)
            .zip(corpus::spellings())
            .map(number)
            .collect();
        Self {
            grammar,
            table,
            numbers,
        }
    }

    pub fn lex(&self, text: &[u8]) -> Lexer {
        let lexeme = |item: Result<(Token, Span), _>| {
            let (token, span) = item.expect("a mutation lexes");
            let spelling: &[u8] = match token {
                Token::Name(_) => b"x",
                Token::Number(_) => b"1",
                Token::String(_) => b"'s'",
                _ => &text[span.range()],
            };
            Ok(DefaultLexeme::new(self.numbers[spelling], span.start, 1))
        };
        Lexer::new(
            "",
            Token::lexer(text).map(lexeme).collect(),
            NewlineCache::new(),
        )
    }

    /// For each error, whether it was repaired.
    pub fn recover(&self, lexer: &Lexer) -> Vec<bool> {
        let (_, errors) =
            RTParserBuilder::new(&self.grammar, &self.table).parse_map(lexer, &|_| (), &|_, _| ());
        let repaired = |error| matches!(error, LexParseError::ParseError(error) if !error.repairs().is_empty());
        errors.into_iter().map(repaired).collect()
    }
}

fn name(symbol: Symbol) -> String {
    match symbol {
        Symbol::Terminal(terminal) => format!("T{}", terminal.index()),
        Symbol::Nonterminal(nonterminal) => format!("n{}", nonterminal.index()),
    }
}

/// Yacc has one precedence scale, so ours are put end to end. That is right for Lua, whose scales
/// share only `(`, which is at the top of both.
fn yacc(grammar: &Grammar) -> String {
    let place = |rank: &Precedence| (rank.scale, rank.level);
    let marker = |rank: &Precedence| format!("P{}_{}", rank.scale, rank.level);
    let mut levels = BTreeMap::new();
    let mut rank_symbol = |rank: &Precedence, symbol: &str| {
        let keyword = match rank.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            _ => "%nonassoc",
        };
        let level = levels.entry(place(rank));
        *level.or_insert_with(|| format!("{keyword} {}", marker(rank))) += &format!(" {symbol}");
    };
    let mut tokens = String::new();
    for terminal in grammar.terminals().skip(1) {
        let token = name(terminal.into());
        if let Some(rank) = grammar
            .precedence(terminal)
            .iter()
            .max_by_key(|rank| place(rank))
        {
            rank_symbol(rank, &token);
        }
        tokens += &format!(" {token}");
    }
    let mut rules = String::new();
    for production in &grammar.productions()[1..] {
        let right: Vec<_> = production.right().iter().copied().map(name).collect();
        rules += &format!("{}: {}", name(production.left().into()), right.join(" "));
        if let Some(rank) = production.precedence().first() {
            rank_symbol(rank, "");
            rules += &format!(" %prec {}", marker(rank));
        }
        rules += ";\n";
    }
    let levels = Vec::from_iter(levels.into_values()).join("\n");
    format!(
        "%start {}\n%token{tokens}\n{levels}\n%%\n{rules}",
        name(grammar.start().into())
    )
}

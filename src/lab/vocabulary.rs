//! From the names that people and lexers use to a grammar's terminals.

use std::{
    borrow::ToOwned, boxed::Box, collections::HashMap, format, string::String, vec, vec::Vec,
};

use super::{
    SetupError,
    automata::{Lexer, Notation, TokenKind},
    codes::Codes,
    grammar::{Grammar, GrammarFile, ProductionId, Symbol, Terminal},
};

/// The most names that a message lists.
const LISTED: usize = 10;

#[derive(Clone, Debug)]
pub(super) enum Vocabulary {
    File(Box<GrammarFile>),
    Bare(Grammar, HashMap<String, Terminal>),
}

impl Vocabulary {
    pub(super) fn of_grammar(grammar: &Grammar) -> Self {
        let names = || {
            grammar
                .terminals()
                .skip(1)
                .map(|terminal| (grammar.name(terminal), terminal))
        };
        let loose = names().filter_map(|(name, terminal)| Some((unquoted(name)?, terminal)));
        // A later entry wins, so a name beats another's unquoted one.
        let spellings = loose
            .chain(names())
            .map(|(name, terminal)| (name.to_owned(), terminal));
        Self::Bare(grammar.clone(), spellings.collect())
    }

    pub(super) fn grammar(&self) -> &Grammar {
        match self {
            Self::File(file) => file.grammar(),
            Self::Bare(grammar, _) => grammar,
        }
    }

    /// The terminal that input means by `spelling`, which is never `error`.
    pub(super) fn terminal(&self, spelling: &str) -> Option<Terminal> {
        let found = match self {
            Self::File(file) => file.terminal(spelling),
            Self::Bare(_, spellings) => spellings
                .get(spelling)
                .or_else(|| spellings.get(unquoted(spelling)?))
                .copied(),
        };
        found.filter(|&terminal| Some(terminal) != self.grammar().error_terminal())
    }

    pub(super) fn alias(&self, terminal: Terminal) -> Option<&str> {
        match self {
            Self::File(file) => file.alias(terminal),
            Self::Bare(..) => None,
        }
    }

    pub(super) fn dynamic_precedence(&self, production: ProductionId) -> Option<u32> {
        match self {
            Self::File(file) => file.dynamic_precedence(production),
            Self::Bare(..) => None,
        }
    }

    /// The token numbered 0, if a rule has it. It then stands for the end of the input, and comes
    /// before [`Terminal::END`] as often as the parser needs it.
    pub(super) fn end_token(&self) -> Option<Terminal> {
        let Self::File(file) = self else {
            return None;
        };
        let mut terminals = file.grammar().terminals().skip(1);
        terminals.find(|&terminal| file.number(terminal) == Some(0))
    }

    /// The terminal of each of the lexer's kinds of token.
    fn of_kinds(&self, lexer: &Lexer) -> Vec<Option<Terminal>> {
        let codes = match self {
            Self::File(file) if lexer.notation() == Notation::Lex => Codes::new(file),
            _ => None,
        };
        let of_kind = |kind: &TokenKind| {
            let by_code = |name| self.returned(name, codes.as_ref()?, lexer);
            let numbered = |text: &str| codes.as_ref()?.numbered(text.parse::<char>().ok()?.into());
            let literal = kind.literal.as_deref();
            // A NUL in the input would be the end to Bison, and hide all that follows it.
            let is_coded = |text: &&str| kind.is_character() && *text != "\0";
            (literal.filter(is_coded).and_then(numbered))
                .or_else(|| by_code(&kind.name))
                .or_else(|| self.terminal(&kind.name))
                .or_else(|| by_code(kind.defined_as()?))
                .or_else(|| self.terminal(kind.defined_as()?))
                .or_else(|| self.terminal(literal?))
                .or_else(|| self.terminal(&format!("\"{}\"", literal?.escape_debug())))
        };
        lexer.kinds().iter().map(of_kind).collect()
    }

    /// The terminal that a C scanner means by `name`, where that is not the terminal's own.
    fn returned(&self, name: &str, codes: &Codes<'_>, lexer: &Lexer) -> Option<Terminal> {
        if let Ok(number) = name.parse() {
            return codes.numbered(number);
        }
        // The constructors of C++ have no prefix: under the prefix `T`, `make_TRUE` is not `RUE`.
        let is_made = || {
            let constructor = format!("make_{name}");
            (lexer.rules().iter()).any(|rule| rule.code().contains(&constructor))
        };
        let own = self.terminal(name);
        let stemmed = codes.stem(name).and_then(|stem| self.terminal(stem));
        (stemmed.filter(|_| own.is_none() || !is_made()).or(own))
            .or_else(|| codes.numbered(0).filter(|_| codes.is_end(name)))
    }
}

fn unquoted(name: &str) -> Option<&str> {
    ['"', '\'']
        .into_iter()
        .find_map(|quote| name.strip_prefix(quote)?.strip_suffix(quote))
}

/// A lexer, with the terminal of each of its kinds of token.
#[derive(Clone, Debug)]
pub(super) struct Binding {
    pub(super) lexer: Lexer,
    pub(super) terminals: Vec<Option<Terminal>>,
}

impl Binding {
    pub(super) fn new(vocabulary: &Vocabulary, lexer: Lexer) -> Result<Self, SetupError> {
        let terminals = vocabulary.of_kinds(&lexer);
        let wanted = used(vocabulary);
        if !wanted.is_empty() && terminals.iter().all(Option::is_none) {
            return Err(SetupError::new(format!(
                "the lexer and the grammar have no token in common: the lexer gives {}, and the grammar takes {}",
                list(lexer.kinds().iter().map(|kind| &*kind.name).collect()),
                list(
                    wanted
                        .iter()
                        .map(|&terminal| vocabulary.grammar().name(terminal))
                        .collect()
                ),
            )));
        }
        Ok(Self { lexer, terminals })
    }

    pub(super) fn warnings(&self, vocabulary: &Vocabulary) -> Vec<String> {
        let grammar = vocabulary.grammar();
        let kinds = self.lexer.kinds().iter().zip(&self.terminals);
        let unknown = kinds.filter(|(kind, terminal)| terminal.is_none() && !kind.is_character());
        let unknown: Vec<_> = unknown.map(|(kind, _)| &*kind.name).collect();
        let mut given = vec![false; grammar.terminals().len()];
        self.terminals
            .iter()
            .flatten()
            .for_each(|terminal| given[terminal.index()] = true);
        let missing = used(vocabulary)
            .into_iter()
            .filter(|terminal| !given[terminal.index()]);
        let missing: Vec<_> = missing.map(|terminal| grammar.name(terminal)).collect();
        let findings = [
            (
                "the lexer gives tokens that the grammar does not have",
                unknown,
            ),
            ("the grammar has tokens that the lexer never gives", missing),
        ];
        let findings = findings.into_iter().filter(|(_, names)| !names.is_empty());
        findings
            .map(|(finding, names)| format!("{finding}: {}", list(names)))
            .collect()
    }
}

/// The terminals that some production has, apart from `error` and the end of the input.
fn used(vocabulary: &Vocabulary) -> Vec<Terminal> {
    let (grammar, end) = (vocabulary.grammar(), vocabulary.end_token());
    let symbols = grammar
        .productions()
        .iter()
        .flat_map(|production| production.right());
    let mut terminals: Vec<_> = symbols
        .filter_map(|&symbol| match symbol {
            Symbol::Terminal(terminal)
                if ![grammar.error_terminal(), end].contains(&Some(terminal)) =>
            {
                Some(terminal)
            }
            _ => None,
        })
        .collect();
    terminals.sort_unstable();
    terminals.dedup();
    terminals
}

fn list(names: Vec<&str>) -> String {
    match names.len() {
        0 => "none".into(),
        1..=LISTED => names.join(", "),
        count => format!("{} and {} more", names[..LISTED].join(", "), count - LISTED),
    }
}

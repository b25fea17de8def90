//! The variants of the token type.

use std::collections::HashMap;

use super::BoundLexer;
use super::names::Names;
use parsewright_grammar::{GrammarFile, Symbol, Terminal};

pub(super) struct Variant {
    pub name: String,
    /// How messages should call it, if the file says.
    pub alias: Option<String>,
    /// Its text, if the grammar alone shows it.
    pub literal: Option<String>,
    /// How a rule writes it, which depends on the patterns that it gets.
    pub spelling: String,
}

pub(super) struct Tokens {
    pub variants: Vec<Variant>,
    /// The variant of each terminal that a rule has or the lexer gives.
    pub of_terminal: Vec<Option<usize>>,
    /// What each of the lexer's kinds of token is, by name.
    pub of_kind: HashMap<String, Given>,
}

/// What a match gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Given {
    Variant(usize),
    Nothing,
    Error,
    End,
    /// The token of its first byte.
    FirstByte,
}

impl Tokens {
    pub(super) fn new(
        file: &GrammarFile,
        lexer: Option<BoundLexer<'_>>,
        names: &mut Names,
    ) -> Self {
        let grammar = file.grammar();
        let (kinds, bound) = match lexer {
            Some(BoundLexer { lexer, terminals }) => (lexer.kinds(), terminals),
            None => Default::default(),
        };
        let mut needed = vec![false; grammar.terminals().len()];
        for symbol in grammar.productions().iter().flat_map(|rule| rule.right()) {
            if let Symbol::Terminal(terminal) = symbol {
                needed[terminal.index()] = Some(*terminal) != grammar.error_terminal();
            }
        }
        for terminal in bound.iter().flatten() {
            needed[terminal.index()] = true;
        }
        for terminal in grammar
            .terminals()
            .filter(|&terminal| is_end(file, terminal))
        {
            needed[terminal.index()] = false;
        }
        let mut tokens = Self {
            variants: Vec::new(),
            of_terminal: Vec::new(),
            of_kind: HashMap::new(),
        };
        for terminal in grammar.terminals() {
            let variant = needed[terminal.index()].then(|| {
                let (name, literal) = (grammar.name(terminal), literal(file, terminal));
                let alias = file.alias(terminal).and(file.literal(terminal));
                tokens.add(names.fresh(literal.unwrap_or(name), ""), alias, literal)
            });
            tokens.of_terminal.push(variant);
        }
        for (kind, terminal) in kinds.iter().zip(bound) {
            let given = match terminal {
                Some(terminal) => {
                    tokens.of_terminal[terminal.index()].map_or(Given::End, Given::Variant)
                }
                None if kind.is_character() => Given::Error,
                None => Given::Variant(tokens.add(names.fresh(&kind.name, ""), None, None)),
            };
            tokens.of_kind.insert(kind.name.clone(), given);
        }
        tokens
    }

    fn add(&mut self, name: String, alias: Option<&str>, literal: Option<&str>) -> usize {
        self.variants.push(Variant {
            spelling: name.clone(),
            name,
            alias: alias.map(str::to_string),
            literal: literal.map(str::to_string),
        });
        self.variants.len() - 1
    }

    /// Settles how rules write each variant, given the literals that spell each: by the first, if
    /// that is its own and it has no other pattern, and else by name.
    pub(super) fn spell(&mut self, literals: &[(usize, &str)], holds_text: &[bool]) {
        for (index, variant) in self.variants.iter_mut().enumerate() {
            let mut own = literals.iter().filter(|(owner, _)| *owner == index);
            let Some(&(_, text)) = own.next() else {
                continue;
            };
            let is_shared = literals
                .iter()
                .any(|&(owner, other)| other == text && owner != index);
            variant.spelling =
                match is_shared || holds_text[index] || own.any(|(_, other)| *other != text) {
                    true => format!("Token::{}", variant.name),
                    false => format!("{text:?}"),
                };
        }
    }
}

/// Whether `terminal` is the end of the input, which a rule of a yacc file may have as a token.
pub(super) fn is_end(file: &GrammarFile, terminal: Terminal) -> bool {
    terminal == Terminal::END || file.number(terminal) == Some(0)
}

/// The text of a token that is quoted, or is punctuation. An alias may be only a description.
fn literal(file: &GrammarFile, terminal: Terminal) -> Option<&str> {
    let name = file.grammar().name(terminal);
    let is_punctuation = !name.contains(|c: char| c.is_alphanumeric() || c == '_');
    let quoted = file
        .literal(terminal)
        .filter(|_| name.starts_with(['"', '\'']));
    quoted
        .or(is_punctuation.then_some(name))
        .filter(|text| !text.is_empty())
}

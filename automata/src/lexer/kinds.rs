//! The kinds of token that a lexer gives.

use std::collections::BTreeMap;

use super::{Machine, Outcome, Rule};
use crate::node::Node;
use crate::notation::character_name;

/// A kind of token: what a grammar calls a terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenKind {
    /// Its name: `NUMBER` for `return NUMBER`, and `'+'`, quotes included, for a character.
    pub name: String,
    /// How a grammar might spell it in quotes: its character, or the one text that its rules match.
    pub literal: Option<String>,
    defined_as: Option<String>,
}

impl TokenKind {
    /// Whether it is the token of one character. A grammar need not have all of those: lex files
    /// end with a rule that returns any character, for the parser to refuse.
    #[doc(hidden)]
    pub fn is_character(&self) -> bool {
        self.name.starts_with('\'')
    }

    /// The `258` of a lex file's `#define NUMBER 258`. It may also be a character or another name.
    #[doc(hidden)]
    pub fn defined_as(&self) -> Option<&str> {
        self.defined_as.as_deref()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Kinds {
    pub list: Vec<TokenKind>,
    pub by_name: BTreeMap<String, usize>,
    /// The kind of each rule whose kind does not depend on the text.
    pub of_rule: Vec<Option<usize>>,
    /// The kind of each character that is a token.
    pub of_byte: Vec<Option<usize>>,
}

impl Kinds {
    pub fn new(rules: &[Rule], machine: &Machine) -> Self {
        let mut kinds = Self {
            list: Vec::new(),
            by_name: BTreeMap::new(),
            of_rule: vec![None; rules.len()],
            of_byte: vec![None; 256],
        };
        for (index, rule) in rules.iter().enumerate() {
            match &rule.action.outcome {
                Outcome::Token(name) => {
                    let kind = kinds.add(name, rule.literal());
                    kinds.list[kind].defined_as.clone_from(&rule.defined_as);
                    kinds.of_rule[index] = Some(kind);
                }
                Outcome::Character(byte) => kinds.of_rule[index] = Some(kinds.character(*byte)),
                Outcome::FirstByte => {
                    for byte in first_bytes(rule, machine) {
                        kinds.character(byte);
                    }
                }
                Outcome::Skip | Outcome::Error | Outcome::End => {}
            }
        }
        kinds
    }

    fn add(&mut self, name: &str, literal: Option<&str>) -> usize {
        let kind = *self.by_name.entry(name.to_owned()).or_insert_with(|| {
            self.list.push(TokenKind {
                name: name.to_owned(),
                literal: literal.map(str::to_owned),
                defined_as: None,
            });
            self.list.len() - 1
        });
        self.list[kind]
            .literal
            .take_if(|known| Some(known.as_str()) != literal);
        kind
    }

    fn character(&mut self, byte: u8) -> usize {
        let kind = self.of_byte[usize::from(byte)]
            .unwrap_or_else(|| self.add(&character_name(byte), std::str::from_utf8(&[byte]).ok()));
        self.of_byte[usize::from(byte)] = Some(kind);
        kind
    }
}

/// The bytes that a rule's text can start with. A catch-all `.` has only those left to it.
fn first_bytes(rule: &Rule, machine: &Machine) -> Vec<u8> {
    let whole = rule.whole().unwrap_or(Node::NOTHING);
    let mut bytes = whole.first_bytes().bytes();
    if matches!(whole, Node::Bytes(_)) {
        bytes.retain(|&byte| {
            let starts = rule
                .conditions
                .iter()
                .flat_map(|&condition| machine.starts[condition]);
            let mut states =
                starts.filter_map(|start| machine.dfa.next(machine.start(start), byte));
            states.any(|state| machine.winner(state) == Some(rule.number - 1))
        });
    }
    bytes
}

//! Which spellings are one symbol, and by which of them it is shown.
//!
//! `（` is `(` and `−` is `-`, since a keyboard or a PDF file gave the one for the other. But a mark
//! stays as it is written where the file shows that it is meant.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::parser::Model;
use super::token::{Kind, Token};

/// The punctuation of Chinese and Russian sentences.
const PROSE: &str = "，。；：！？—";

#[derive(Default)]
pub(super) struct Spelling<'a> {
    /// The typographic spellings that are terminals of their own.
    kept: HashSet<String>,
    /// The text of every token, bare or quoted.
    written: HashSet<Cow<'a, str>>,
}

impl<'a> Spelling<'a> {
    pub(super) fn new(model: &Model<'a>) -> Self {
        let rights = || {
            model
                .alternatives
                .iter()
                .flat_map(|alternative| &alternative.right)
        };
        let heads = model
            .alternatives
            .iter()
            .map(|alternative| &alternative.head);
        let tokens = rights().chain(heads).chain(&model.declared_terminals);
        if tokens.clone().all(|token| token.is_plain()) {
            // Every symbol has one spelling.
            return Self::default();
        }
        let written: HashSet<Cow<'a, str>> = tokens
            .map(|token| match token.kind {
                Kind::Quoted => token.content().into(),
                _ => token.text.into(),
            })
            .collect();
        let quoted = rights().filter(|token| token.kind == Kind::Quoted);
        let mut kept: HashSet<_> = (quoted.chain(&model.declared_terminals))
            .map(|token| token.content())
            .collect();
        // A grammar of a natural language has its words among the terminals.
        let is_natural = rights().any(|token| {
            let is_foreign = |letter: char| letter.is_alphabetic() && letter >= 'А';
            token.kind == Kind::Word
                && token.name().starts_with(is_foreign)
                && !model.nonterminals.contains(&token.key())
        });
        let prose = rights().filter(|token| {
            is_natural && PROSE.contains(token.text) && !written.contains(&token.name())
        });
        kept.extend(prose.map(|token| token.content()));
        // In `Comma → , | ，` the two would make one alternative twice.
        let mut seen = HashMap::new();
        for alternative in &model.alternatives {
            let keys = std::iter::once(&alternative.head).chain(&alternative.right);
            let keys: Vec<_> = keys.map(|token| token.key()).collect();
            let twin = *seen.entry(keys).or_insert(&alternative.right);
            for (one, other) in twin.iter().zip(&alternative.right) {
                if one.text != other.text {
                    kept.extend([one.content(), other.content()]);
                }
            }
        }
        kept.retain(|text| !text.is_ascii());
        Self { kept, written }
    }

    fn is_kept(&self, token: Token<'_>) -> bool {
        token.kind == Kind::Quoted || self.kept.contains(token.text)
    }

    /// What identifies a terminal. No quoted text is empty, so `%error` can have that key.
    pub(super) fn key(&self, token: Token<'_>) -> String {
        match token.text {
            "%error" => String::new(),
            _ if self.is_kept(token) => token.content(),
            _ => token.key().into_owned(),
        }
    }

    /// A file that has both `E’` and `E'` shows the second, and one that has only `E’` keeps that.
    pub(super) fn name(&self, token: Token<'a>) -> Cow<'a, str> {
        match token.key() {
            _ if self.is_kept(token) => token.text.into(),
            key if self.written.contains(&key) => key,
            _ => token.name(),
        }
    }

    /// The spellings besides its name by which an input or a lexer may mean a terminal.
    pub(super) fn aliases(&self, token: Token<'_>) -> Vec<String> {
        let plain = token.key();
        if token.kind == Kind::Quoted || plain == token.text {
            return Vec::new();
        }
        let plain = plain.into_owned();
        if !self.is_kept(token) {
            vec![token.text.to_owned(), plain]
        } else if PROSE.contains(token.text) && !self.written.contains(&*plain) {
            vec![format!("'{plain}'"), plain]
        } else {
            Vec::new()
        }
    }
}

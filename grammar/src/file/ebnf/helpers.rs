//! The nonterminals that stand for groups, options and repetitions, and their names.

use std::collections::{HashMap, HashSet};

use crate::file::Diagnostic;
use crate::file::bnf::parser::Model;
use crate::file::bnf::quote;
use crate::file::bnf::token::{Gap, Kind, Token};
use crate::file::typography::folded;

/// A name is cut to so many characters before its ending is added.
const MAX_STEM_LENGTH: usize = 100;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    Terminal(String),
    Nonterminal(String),
    Helper(usize),
}

/// A symbol of a plain rule.
#[derive(Clone)]
pub(super) struct Item<'a> {
    pub meaning: Meaning,
    pub written: Token<'a>,
    /// Whether `written` is only its place, as `[a-c]` is for `b`.
    pub is_made: bool,
}

impl<'a> Item<'a> {
    /// The same symbol in another place.
    pub fn at(mut self, place: Token<'a>) -> Self {
        (self.written.start, self.written.end) = (place.start, place.end);
        self
    }
}

#[derive(Clone)]
pub(super) struct Right<'a> {
    /// Its place, if it is empty.
    opener: Token<'a>,
    pub items: Vec<Item<'a>>,
}

impl<'a> Right<'a> {
    pub fn new(opener: Token<'a>, items: Vec<Item<'a>>) -> Self {
        Self { opener, items }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    /// One of some alternatives, which makes it an option if the last is empty.
    Group,
    Repetition,
}

struct Helper<'a> {
    shape: Shape,
    written: Token<'a>,
    alternatives: Vec<Right<'a>>,
}

#[derive(Default)]
pub(super) struct Helpers<'a> {
    helpers: Vec<Helper<'a>>,
    /// Equal expressions share a helper, since an LR parser would have to choose between two.
    known: HashMap<(Shape, Vec<Vec<Meaning>>), usize>,
}

impl<'a> Helpers<'a> {
    /// The symbols that stand for `alternatives` in that shape.
    pub fn add(
        &mut self,
        shape: Shape,
        mut alternatives: Vec<Right<'a>>,
        written: Token<'a>,
    ) -> Vec<Item<'a>> {
        if shape == Shape::Repetition {
            alternatives.retain(|right| !right.items.is_empty());
        }
        if alternatives.is_empty() || shape == Shape::Group && alternatives.len() == 1 {
            return alternatives
                .pop()
                .map(|only| only.items)
                .unwrap_or_default();
        }
        let meanings = |right: &Right<'a>| {
            right
                .items
                .iter()
                .map(|item| item.meaning.clone())
                .collect()
        };
        let key = (shape, alternatives.iter().map(meanings).collect());
        let index = *self.known.entry(key).or_insert(self.helpers.len());
        let item = Item {
            meaning: Meaning::Helper(index),
            written,
            is_made: true,
        };
        if index == self.helpers.len() {
            if shape == Shape::Repetition {
                for right in &mut alternatives {
                    right
                        .items
                        .push(item.clone().at(right.items[right.items.len() - 1].written));
                }
                alternatives.push(Right::new(written, Vec::new()));
            }
            self.helpers.push(Helper {
                shape,
                written,
                alternatives,
            });
        }
        vec![item]
    }

    /// Puts each helper's rule after the first rule that needs it, and names it.
    pub fn name(self, rules: Vec<(Token<'a>, Vec<Right<'a>>)>, model: &Model<'a>) -> Lowered<'a> {
        let written = model.alternatives.iter().flat_map(|rule| &rule.right);
        let written = written
            .chain(&model.declared_terminals)
            .map(|token| token.key());
        let mut namer = Namer {
            taken: written
                .chain(model.nonterminals.iter().cloned())
                .map(String::from)
                .collect(),
            tried: HashMap::new(),
        };
        let mut lowered = Lowered {
            rules: Vec::new(),
            texts: HashMap::new(),
        };
        let mut helpers: Vec<_> = self.helpers.into_iter().map(Some).collect();
        for (head, alternatives) in rules {
            let mut next = lowered.rules.len();
            let meaning = Meaning::Nonterminal(head.key().into_owned());
            lowered.rules.push((
                Item {
                    meaning,
                    written: head,
                    is_made: false,
                },
                alternatives,
            ));
            while let Some((_, alternatives)) = lowered.rules.get(next) {
                let mut added = Vec::new();
                for item in alternatives.iter().flat_map(|right| &right.items) {
                    match &item.meaning {
                        Meaning::Terminal(text) if item.is_made => {
                            lowered.texts.insert(item.meaning.clone(), quote(text));
                        }
                        &Meaning::Helper(index) => {
                            let Some(helper) = helpers[index].take() else {
                                continue;
                            };
                            lowered
                                .texts
                                .insert(item.meaning.clone(), namer.name(&helper, head));
                            added.push((item.clone().at(helper.written), helper.alternatives));
                        }
                        _ => {}
                    }
                }
                lowered.rules.extend(added);
                next += 1;
            }
        }
        lowered
    }
}

struct Namer {
    taken: HashSet<String>,
    /// The last number that was tried after each name.
    tried: HashMap<String, usize>,
}

impl Namer {
    /// `{ item }` is `item_list` and `[ item ]` is `item_opt`. Anything else is named after its rule:
    /// `sum_repeat`, `sum_option`, `sum_group`, `sum_group2`.
    fn name(&mut self, helper: &Helper<'_>, head: Token<'_>) -> String {
        let is_option = helper
            .alternatives
            .last()
            .is_some_and(|last| last.items.is_empty());
        let (after_symbol, after_rule, length) = match helper.shape {
            Shape::Repetition => ("list", "repeat", 2),
            Shape::Group if is_option => ("opt", "option", 1),
            Shape::Group => ("", "group", 0),
        };
        let symbol = match &helper.alternatives[..] {
            [only, _] if is_option && only.items.len() == length => Some(&only.items[0]),
            _ => None,
        };
        let (origin, ending) = match symbol.filter(|item| !item.is_made && item.written.is_name()) {
            Some(item) => (item.written, after_symbol),
            None => (head, after_rule),
        };
        let name = origin.name();
        let (stem, close) = name
            .strip_suffix('>')
            .map_or((&*name, ""), |stem| (stem, ">"));
        let stem = format!(
            "{}_{ending}",
            String::from_iter(stem.chars().take(MAX_STEM_LENGTH))
        );
        let tried = self.tried.entry(stem.clone()).or_default();
        loop {
            *tried += 1;
            let number = if *tried > 1 {
                tried.to_string()
            } else {
                String::new()
            };
            let name = format!("{stem}{number}{close}");
            if self.taken.insert(folded(&name).into_owned()) {
                return name;
            }
        }
    }
}

/// Plain rules, with the text of each symbol that is not written in the file.
pub(super) struct Lowered<'a> {
    rules: Vec<(Item<'a>, Vec<Right<'a>>)>,
    texts: HashMap<Meaning, String>,
}

impl<'a> Lowered<'a> {
    pub fn add_to<'m>(&'m self, model: &mut Model<'m>) -> Result<(), Diagnostic> {
        for (head, alternatives) in &self.rules {
            for Right { opener, items } in alternatives {
                let right = items.iter().map(|item| self.token(item)).collect();
                model.open(self.token(head), *opener)?.right = right;
            }
        }
        Ok(())
    }

    fn token<'m>(&'m self, item: &Item<'a>) -> Token<'m> {
        if !item.is_made {
            return item.written;
        }
        let text = &self.texts[&item.meaning];
        let kind = match text.as_bytes()[0] {
            b'"' => Kind::Quoted,
            b'<' => Kind::Angle,
            _ => Kind::Word,
        };
        Token {
            kind,
            text,
            gap: Gap::Space,
            ..item.written
        }
    }
}

//! Random grammars with `without`, their trees, and which of those the definition allows.
//!
//! The model judges a finished tree from its root down, and knows nothing of productions.

use parsewright_support::random::Random;

/// A type and one of its variants, or all of them.
type Excluded = (usize, Option<usize>);

#[derive(Clone)]
enum Item {
    Token(usize),
    Type(usize),
    Optional(Vec<Item>),
    /// With the separator `t0`.
    List(Box<Item>),
    Without(Box<Item>, Vec<Excluded>),
}

pub struct Language {
    /// The variants of each type. The last type has only tokens.
    types: Vec<Vec<Vec<Item>>>,
    is_inline: Vec<bool>,
    tokens: usize,
    scale: String,
}

#[derive(Clone)]
pub enum Tree {
    Token(usize),
    Node(usize, usize, Vec<Tree>),
    List(Vec<Tree>),
    Without(Vec<Excluded>, Vec<Tree>),
}

const TYPES: usize = 4;
const VARIANTS: usize = 3;
/// The tokens that any rule may use. Each of the others is in one place only.
const COMMON_TOKENS: usize = 5;

impl Language {
    /// No two trees have the same [`brackets`](Self::brackets).
    pub fn new(random: &mut Random) -> Self {
        let mut language = Self {
            types: Vec::new(),
            is_inline: vec![false, false, random.below(3) == 0, random.below(2) == 0],
            tokens: COMMON_TOKENS,
            scale: String::new(),
        };
        for own in 0..TYPES {
            let variants = (0..VARIANTS).map(|variant| language.rule(random, own, variant));
            let variants = variants.collect();
            language.types.push(variants);
        }
        if random.below(2) == 0 {
            for token in 0..language.tokens {
                let side = random.pick(&["left", "right"]);
                language.scale += &format!("{side}(\"t{token}\"),");
            }
        }
        language
    }

    fn fresh_token(&mut self) -> Item {
        self.tokens += 1;
        Item::Token(self.tokens - 1)
    }

    fn rule(&mut self, random: &mut Random, own: usize, variant: usize) -> Vec<Item> {
        let (key, is_inline) = (self.fresh_token(), self.is_inline[own]);
        if own == TYPES - 1 || variant == 0 {
            let is_empty = own == 1 && random.below(4) == 0;
            return if is_empty { vec![] } else { vec![key] };
        }
        let symbol = |random: &mut Random| symbol(random, if is_inline { 2 } else { TYPES });
        let (first, last) = (symbol(random), symbol(random));
        let common = Item::Token(random.below(COMMON_TOKENS));
        match random.below(if is_inline { 5 } else { 13 }) {
            0 => vec![key, last],
            1 => vec![first, key],
            2 => vec![first, key, last],
            3 => vec![key, first, common],
            4 => vec![key, first, last],
            5 | 6 => vec![first, Item::Type(TYPES - 1), last],
            7 => vec![first, key, symbol(random), common, last],
            8 => vec![key, first, Item::Optional(vec![self.fresh_token(), last])],
            9 => vec![key, Item::List(first.into()), Item::Optional(vec![common])],
            10 => vec![Item::Optional(vec![first]), key, last],
            11 => vec![common, first],
            // So many options that the rule is factored.
            _ => {
                let mut items = vec![Item::Optional(vec![first, self.fresh_token()]), last];
                for index in 0..5 {
                    let mut clause = vec![self.fresh_token()];
                    clause.extend((index % 2 == 0).then(|| symbol(random)));
                    items.push(Item::Optional(clause));
                }
                items.insert(random.below(3), key);
                items
            }
        }
    }

    /// The macros' input, with the `without`s or with only the symbols inside them.
    pub fn source(&self, restricts: bool) -> String {
        let tokens = (0..self.tokens).map(|token| format!("K{token} = \"t{token}\","));
        let mut source = format!(
            "lexer! {{ enum Token {{ {} }} }}",
            String::from_iter(tokens)
        );
        for (own, variants) in self.types.iter().enumerate() {
            let settings = match own {
                0 => format!("tokens = Token, {}", self.scale),
                _ => String::from(if self.is_inline[own] { "inline" } else { "" }),
            };
            source += &format!("\n#[derive(Grammar)] #[grammar({settings})] enum T{own} {{\n");
            for (variant, items) in variants.iter().enumerate() {
                let items = items
                    .iter()
                    .map(|item| format!("_:{} ", spell(std::slice::from_ref(item), restricts)));
                source += &format!("    #[rule({})] V{variant},\n", String::from_iter(items));
            }
            source += "}";
        }
        source
    }

    pub fn has_precedence(&self) -> bool {
        !self.scale.is_empty()
    }

    pub fn tree(&self, random: &mut Random) -> Tree {
        self.grow(random, &Item::Type(0), 4).remove(0)
    }

    fn grow(&self, random: &mut Random, item: &Item, depth: usize) -> Vec<Tree> {
        let all = |random: &mut Random, items: &[Item], depth| -> Vec<Tree> {
            let trees = items.iter().flat_map(|item| self.grow(random, item, depth));
            trees.collect()
        };
        match item {
            Item::Token(token) => vec![Tree::Token(*token)],
            Item::Type(own) => {
                let variant = random.below(if depth == 0 { 1 } else { VARIANTS });
                let children = all(random, &self.types[*own][variant], depth.saturating_sub(1));
                vec![Tree::Node(*own, variant, children)]
            }
            Item::Optional(items) if random.below(2) == 0 => all(random, items, depth),
            Item::Optional(_) => Vec::new(),
            Item::List(item) => {
                let mut trees = self.grow(random, item, depth);
                for _ in 0..random.below(3) {
                    trees = vec![Tree::List(trees), Tree::Token(0)];
                    trees.extend(self.grow(random, item, depth));
                }
                vec![Tree::List(trees)]
            }
            Item::Without(item, excluded) => {
                vec![Tree::Without(
                    excluded.clone(),
                    self.grow(random, item, depth),
                )]
            }
        }
    }

    /// The tokens, with the name of each node that is not inline before its own, and `)` after them.
    pub fn brackets(&self, tree: &Tree, words: &mut Vec<String>) {
        let children = match tree {
            Tree::Token(token) => return words.push(format!("\"t{token}\"")),
            Tree::Node(_, _, children) | Tree::List(children) | Tree::Without(_, children) => {
                children
            }
        };
        let name = match tree {
            Tree::Node(own, variant, _) if !self.is_inline[*own] => {
                Some(format!("T{own}::V{variant}"))
            }
            _ => None,
        };
        words.extend(name.clone());
        children
            .iter()
            .for_each(|child| self.brackets(child, words));
        words.extend(name.map(|_| ")".to_owned()));
    }

    /// Whether every `without` in `tree` is obeyed.
    pub fn allows(&self, tree: &Tree) -> bool {
        match tree {
            Tree::Token(_) => true,
            Tree::Without(excluded, children) if self.shows(excluded, children, &[], &[]) => false,
            Tree::Node(_, _, children) | Tree::List(children) | Tree::Without(_, children) => {
                children.iter().all(|child| self.allows(child))
            }
        }
    }

    /// Whether an excluded variant is within reach in `trees`, whose rule has `before` and `after` too.
    fn shows(
        &self,
        excluded: &[Excluded],
        trees: &[Tree],
        before: &[&Tree],
        after: &[&Tree],
    ) -> bool {
        trees.iter().enumerate().any(|(index, tree)| {
            let before = [before, &self.symbols(&trees[..index])].concat();
            let after = [&self.symbols(&trees[index + 1..]), after].concat();
            let has_token = |side: &[&Tree]| side.iter().any(|tree| matches!(tree, Tree::Token(_)));
            let is_open = |side: &[&Tree]| side.iter().all(|tree| self.may_be_empty(tree));
            let is_enclosed = has_token(&before) && has_token(&after);
            let is_at_end = is_open(&before) || is_open(&after);
            let is_named = |own, variant| {
                excluded.contains(&(own, None)) || excluded.contains(&(own, Some(variant)))
            };
            match tree {
                Tree::Token(_) => false,
                Tree::Without(_, inside) => self.shows(excluded, inside, &before, &after),
                Tree::Node(own, variant, inside) if self.is_inline[*own] => {
                    is_named(*own, *variant) && !is_enclosed
                        || self.shows(excluded, inside, &before, &after)
                }
                Tree::Node(own, variant, inside) => {
                    (is_at_end || self.is_finite(*own, 0) && !is_enclosed)
                        && (is_named(*own, *variant) || self.shows(excluded, inside, &[], &[]))
                }
                Tree::List(inside) => is_at_end && self.shows(excluded, inside, &[], &[]),
            }
        })
    }

    /// `trees` with what is inline written out.
    fn symbols<'t>(&self, trees: &'t [Tree]) -> Vec<&'t Tree> {
        let symbols = |tree: &'t Tree| match tree {
            Tree::Without(_, inside) => self.symbols(inside),
            Tree::Node(own, _, inside) if self.is_inline[*own] => self.symbols(inside),
            other => vec![other],
        };
        trees.iter().flat_map(symbols).collect()
    }

    /// Whether the symbol of `tree` can match nothing. Only `T1` can, and lists of it.
    fn may_be_empty(&self, tree: &Tree) -> bool {
        match tree {
            Tree::Token(_) => false,
            Tree::Node(own, ..) => self.types[*own][0].is_empty(),
            Tree::List(inside) | Tree::Without(_, inside) => self.may_be_empty(&inside[0]),
        }
    }

    fn is_finite(&self, own: usize, depth: usize) -> bool {
        let mut pending: Vec<&Item> = self.types[own].iter().flatten().collect();
        while let Some(item) = pending.pop() {
            match item {
                Item::Token(_) => {}
                Item::Type(used) if depth < TYPES && self.is_finite(*used, depth + 1) => {}
                Item::Type(_) | Item::List(_) => return false,
                Item::Optional(items) => pending.extend(items),
                Item::Without(item, _) => pending.push(item),
            }
        }
        true
    }
}

/// One of the first `types` types, now and then under one restriction or two.
fn symbol(random: &mut Random, types: usize) -> Item {
    let mut item = Item::Type(random.below(types) * random.below(2));
    while random.below(4) == 0 {
        let exclusion = |random: &mut Random| match random.below(8) {
            0 => (1 + random.below(TYPES - 1), None),
            1..=3 => (0, Some(1 + random.below(VARIANTS - 1))),
            _ => (random.below(TYPES), Some(1 + random.below(VARIANTS - 1))),
        };
        let excluded = (0..=random.below(2)).map(|_| exclusion(random)).collect();
        item = Item::Without(item.into(), excluded);
    }
    item
}

fn spell(items: &[Item], restricts: bool) -> String {
    let one = |item: &Item| spell(std::slice::from_ref(item), restricts);
    let spelled = items.iter().map(|item| match item {
        Item::Token(token) => format!("\"t{token}\""),
        Item::Type(own) => format!("T{own}"),
        Item::Optional(items) => format!("({})?", spell(items, restricts)),
        Item::List(item) => format!("list1({}, \"t0\")", one(item)),
        Item::Without(item, _) if !restricts => one(item),
        Item::Without(item, excluded) => {
            let names = excluded.iter().map(|exclusion| match exclusion {
                (own, None) => format!(", T{own}"),
                (own, Some(variant)) => format!(", T{own}::V{variant}"),
            });
            format!("without({}{})", one(item), String::from_iter(names))
        }
    });
    spelled.collect::<Vec<_>>().join(" ")
}

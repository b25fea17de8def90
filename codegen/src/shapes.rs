//! Shapes: for each production, the nodes and the fields that it gives a lossless syntax tree.
//!
//! A production writes out its own rule and any inline ones, and each of those is a node:
//!
//! ```text
//! Expr -> Expr "+" Expr       Op::Add for symbols 1..2, which fills `op`
//!                             Expr::Binary for symbols 0..3, with `left` for 0 and `right` for 2
//! ```

use crate::model::Model;
use crate::productions::{Label, Productions, Recipe};
use parsewright_grammar::{ProductionId, Symbol};
use parsewright_support::compact::SortedMap;
use parsewright_support::protocol::INHERITED_FIELD;
use std::ops::Range;

/// An index of [`Shapes::names`]. As a field, 0 is none, and [`INHERITED_FIELD`] that of the list.
pub type NameId = usize;

pub struct Shapes {
    /// The start symbol's, then each token's by its terminal, and then those of rules and fields.
    pub names: Vec<String>,
    /// By production.
    pub shapes: Vec<Shape>,
}

pub struct Shape {
    /// Inner ones come before outer, and left before right.
    pub nodes: Vec<Node>,
    /// The field of each symbol.
    pub fields: Vec<NameId>,
    pub extends_list: bool,
}

pub struct Node {
    pub name: NameId,
    pub symbols: Range<usize>,
    pub field: NameId,
    /// How many of the nodes before it lie inside it.
    pub inner: usize,
    /// Whether it is the production's own rule.
    pub is_own: bool,
}

impl Shapes {
    pub fn new(model: &Model, productions: &Productions) -> Self {
        let lexer = &model.scope.tokens.lexer;
        let mut names = vec![model.scope.start().name.to_string()];
        for variant in &lexer.variants {
            names.push(format!("{}::{}", lexer.name, variant.name));
        }
        let mut numbers = SortedMap::new();
        let mut number = |name: String| {
            *numbers.get_or_insert_with(name.clone(), || {
                names.push(name);
                names.len() - 1
            })
        };
        let mut shapes = Vec::new();
        for (id, recipe) in productions.recipes.iter_enumerated() {
            shapes.push(Shape::new(model, productions, id, recipe, &mut number));
        }
        Self { names, shapes }
    }
}

impl Shape {
    fn new(
        model: &Model,
        productions: &Productions,
        id: ProductionId,
        recipe: &Recipe,
        number: &mut dyn FnMut(String) -> NameId,
    ) -> Self {
        let symbols = productions.grammar.production(id).right();
        let mut shape = Self {
            nodes: Vec::new(),
            fields: vec![0; symbols.len()],
            extends_list: recipe.extends_list,
        };
        for stretch in &recipe.alternatives {
            shape.nodes.push(Node {
                name: number(model.name_of(stretch.alternative)),
                symbols: stretch.symbols.clone(),
                field: 0,
                inner: stretch.inner,
                is_own: false,
            });
        }
        if let (Some(own), Some(_)) = (shape.nodes.last_mut(), productions.alternative(id)) {
            own.is_own = true;
        }
        let has_value = |index: usize| match symbols[index] {
            Symbol::Nonterminal(_) => true,
            Symbol::Terminal(terminal) => (model.scope.tokens.variant(terminal))
                .is_some_and(|variant| variant.payload.is_some()),
        };
        for label in &recipe.labels {
            let field = match &label.field {
                Some(name) => number(name.to_string()),
                None => INHERITED_FIELD.into(),
            };
            shape.label(label, field, &has_value);
        }
        shape
    }

    /// Gives `field` to the outermost nodes and symbols under `label` that have none yet. In
    /// `value:("=" Expr)` that is only the `Expr`, but a token without a value counts if it is alone.
    fn label(&mut self, label: &Label, field: NameId, has_value: &dyn Fn(usize) -> bool) {
        let (mut nodes, mut symbols) = (label.alternatives.clone(), label.symbols.clone());
        let (mut is_filled, mut bare) = (!nodes.is_empty(), Vec::new());
        while !nodes.is_empty() || !symbols.is_empty() {
            let slot = if !nodes.is_empty() && self.nodes[nodes.end - 1].symbols.end >= symbols.end
            {
                let node = &mut self.nodes[nodes.end - 1];
                (symbols.end, nodes.end) = (node.symbols.start, nodes.end - 1 - node.inner);
                &mut node.field
            } else {
                symbols.end -= 1;
                if !has_value(symbols.end) {
                    bare.push(symbols.end);
                    continue;
                }
                is_filled = true;
                &mut self.fields[symbols.end]
            };
            if *slot == 0 {
                *slot = field;
            }
        }
        for symbol in bare {
            if !is_filled && self.fields[symbol] == 0 {
                self.fields[symbol] = field;
            }
        }
    }
}

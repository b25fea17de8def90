//! The grammar type.

use std::fmt;

use parsewright_support::compat::display_with;

use crate::{Nonterminal, Precedence, ProductionId, Symbol, Terminal};

/// A context-free grammar, augmented with [`Terminal::END`] and [`ProductionId::ACCEPT`].
///
/// A [`GrammarBuilder`](crate::GrammarBuilder) makes one. With the feature `lab`, so does parsing
/// the text of a yacc or BNF file.
///
/// ```
/// # #[cfg(feature = "lab")] {
/// let grammar: parsewright_grammar::Grammar = "E -> E + id | id".parse()?;
/// let first = grammar.productions_of(grammar.start())[0];
/// assert_eq!(grammar.display(first).to_string(), "E -> E + id");
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    pub(crate) terminals: Vec<TerminalData>,
    pub(crate) nonterminals: Vec<NonterminalData>,
    pub(crate) productions: Vec<Production>,
    pub(crate) start: Nonterminal,
    pub(crate) error: Option<Terminal>,
    pub(crate) keeps_unreachable_states: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TerminalData {
    pub(crate) name: String,
    pub(crate) precedence: Vec<Precedence>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NonterminalData {
    pub(crate) name: String,
    pub(crate) productions: Vec<ProductionId>,
}

/// One alternative of a nonterminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    pub(crate) left: Nonterminal,
    pub(crate) right: Vec<Symbol>,
    pub(crate) precedence: Vec<Precedence>,
    pub(crate) forking: Forking,
    pub(crate) has_borrowed_mark: bool,
}

/// What becomes of a conflict that precedence leaves, and in which a production is a choice.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Forking {
    /// It stays a conflict, unless another of its choices allows it.
    Never,
    /// The parser follows every reading.
    Fork,
    /// It does, and of several that parse, the one that took this production wins.
    Prefer,
}

impl Production {
    /// The symbol that it defines.
    #[inline(always)]
    pub fn left(&self) -> Nonterminal {
        self.left
    }

    /// The symbols that it stands for.
    #[inline(always)]
    pub fn right(&self) -> &[Symbol] {
        &self.right
    }

    /// Its ranks, at most one on each scale, the preferred one first.
    pub fn precedence(&self) -> &[Precedence] {
        &self.precedence
    }

    /// Its mark, if it was given one.
    #[doc(hidden)]
    pub fn forking(&self) -> Forking {
        self.forking
    }

    /// Whether its mark allows conflicts only where a production with a mark of its own uses it.
    #[doc(hidden)]
    pub fn has_borrowed_mark(&self) -> bool {
        self.has_borrowed_mark
    }
}

impl Grammar {
    /// Gives `production` a mark.
    #[doc(hidden)]
    pub fn mark(&mut self, production: ProductionId, forking: Forking, is_borrowed: bool) {
        let production = &mut self.productions[production.index()];
        (production.forking, production.has_borrowed_mark) = (forking, is_borrowed);
    }

    /// Whether any production allows conflicts.
    #[doc(hidden)]
    pub fn has_marks(&self) -> bool {
        (self.productions.iter()).any(|production| production.forking != Forking::Never)
    }

    /// The grammar's own start symbol.
    pub fn start(&self) -> Nonterminal {
        self.start
    }

    /// The `error` symbol, if the grammar has one. No input contains it.
    pub fn error_terminal(&self) -> Option<Terminal> {
        self.error
    }

    /// Whether its LR automata keep the states that precedence cuts off, as Bison's
    /// `lr.keep-unreachable-state` asks.
    #[doc(hidden)]
    pub fn keeps_unreachable_states(&self) -> bool {
        self.keeps_unreachable_states
    }

    /// Every terminal, from [`Terminal::END`] on.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = Terminal> + Clone + use<> {
        (0..self.terminals.len()).map(Terminal::new)
    }

    /// Every nonterminal, from [`Nonterminal::ACCEPT`] on.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = Nonterminal> + Clone + use<> {
        (0..self.nonterminals.len()).map(Nonterminal::new)
    }

    /// Every production, indexed by [`ProductionId::index`].
    #[inline(always)]
    pub fn productions(&self) -> &[Production] {
        &self.productions
    }

    /// The production with this id.
    #[inline(always)]
    pub fn production(&self, id: ProductionId) -> &Production {
        &self.productions[id.index()]
    }

    /// The alternatives of `nonterminal`, in the order they were added.
    #[inline(always)]
    pub fn productions_of(&self, nonterminal: Nonterminal) -> &[ProductionId] {
        &self.nonterminals[nonterminal.index()].productions
    }

    /// A symbol as its author spelled it, with its quotes if it had any.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()].name,
        }
    }

    /// The ranks of `terminal`, at most one on each scale.
    pub fn precedence(&self, terminal: Terminal) -> &[Precedence] {
        &self.terminals[terminal.index()].precedence
    }

    /// The first symbol whose [`name`](Self::name) is `name`, by a linear search.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        (self.terminal(name).map(Symbol::from)).or_else(|| self.nonterminal(name).map(Symbol::from))
    }

    /// The terminal called `name`, by a linear search. `$` is the end marker, unless the grammar
    /// has a terminal of its own by that name.
    pub fn terminal(&self, name: &str) -> Option<Terminal> {
        let mut terminals = self.terminals().skip(1).chain([Terminal::END]);
        terminals.find(|&terminal| self.name(terminal) == name)
    }

    /// The nonterminal called `name`, by a linear search.
    pub fn nonterminal(&self, name: &str) -> Option<Nonterminal> {
        self.nonterminals().find(|&found| self.name(found) == name)
    }

    /// A production as text: `E -> E + T`, or `A -> ε`.
    pub fn display(&self, id: ProductionId) -> impl fmt::Display + '_ {
        display_with(move |f| {
            let production = self.production(id);
            write!(f, "{} ->", self.name(production.left))?;
            for &symbol in &production.right {
                write!(f, " {}", self.name(symbol))?;
            }
            f.write_str(if production.right.is_empty() {
                " ε"
            } else {
                ""
            })
        })
    }
}

//! Grammar files: a [`Grammar`] with everything else that its text said.

mod bnf;
mod code_page;
mod decode;
mod detect;
mod diagnostic;
mod ebnf;
mod lexical;
mod reduce;
pub mod typography;
mod yacc;

use std::collections::HashMap;
use std::ops::Range;
use std::str::FromStr;

pub use code_page::CodePage;
pub use decode::decode;
pub use diagnostic::Diagnostic;

use crate::{Associativity, Grammar, GrammarBuilder, Nonterminal, ProductionId, Symbol, Terminal};
use diagnostic::{locate, located};

/// How a grammar is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// A yacc or Bison file.
    Yacc,
    /// BNF whose symbols are words: `Expr -> Expr + Term | id`.
    Bnf,
    /// BNF whose symbols are letters: `S->aSb|@`.
    Compact,
    /// EBNF, which is lowered to plain rules: `sum = term { "+" term } .`
    Ebnf,
}

/// The construction that `%define lr.type` asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LrType {
    /// `lalr`.
    Lalr,
    /// `ielr`.
    Ielr,
    /// `canonical-lr`.
    Canonical,
}

/// A grammar read from text, with the places, actions and declarations that go with it.
///
/// Spans are byte offsets into that text. The methods that take an id panic on one that is not of
/// [`grammar`](Self::grammar).
///
/// ```
/// use parsewright_grammar::{GrammarFile, ProductionId};
///
/// let file = GrammarFile::read("%token NUM \"number\"\n%%\nsum: sum '+' NUM { add(); } | NUM ;")?;
/// let first = ProductionId::new(1);
/// assert_eq!(file.grammar().display(first).to_string(), "sum -> sum '+' NUM");
/// assert_eq!(file.action(first), Some("{ add(); }"));
/// assert_eq!(file.terminal("\"number\""), file.terminal("NUM"));
/// # Ok::<(), parsewright_grammar::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct GrammarFile {
    text: String,
    notation: Notation,
    grammar: Grammar,
    terminals: Vec<SymbolSource>,
    nonterminals: Vec<SymbolSource>,
    productions: Vec<ProductionSource>,
    spellings: HashMap<String, Terminal>,
    levels: Vec<(Associativity, Vec<Terminal>)>,
    settings: Settings,
    warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug, Default)]
struct SymbolSource {
    span: Range<usize>,
    /// A name that the grammar does not hold: that of the token numbered 0.
    name: Option<String>,
    alias: Option<String>,
    literal: Option<String>,
    number: Option<u32>,
    tag: Option<String>,
    midrule: bool,
    /// Where a `%token` first names it.
    declared_at: Option<usize>,
    /// Whether `%expect-unused` names it.
    may_be_unused: bool,
}

#[derive(Clone, Debug, Default)]
struct ProductionSource {
    span: Range<usize>,
    action: Option<String>,
    precedence: Option<Terminal>,
    dynamic_precedence: Option<u32>,
}

#[derive(Clone, Debug, Default)]
struct Settings {
    expect: Option<usize>,
    expect_rr: Option<usize>,
    lr_type: Option<LrType>,
    is_glr: bool,
    defines: Vec<(String, String)>,
}

impl GrammarFile {
    /// The most bytes of text that are read.
    pub const MAX_BYTES: usize = 8 << 20;

    /// The most that productions times terminals may come to, which bounds the lookahead sets.
    pub const MAX_CELLS: usize = 1 << 30;

    /// Reads a grammar in the notation that its content shows. Where it could be in two, a warning
    /// says which was taken. For the bytes of a file, call [`decode`] first.
    ///
    /// # Errors
    /// The first fault in the text.
    pub fn read(text: &str) -> Result<Self, Diagnostic> {
        Self::read_with(text, None)
    }

    /// Reads a grammar in the given notation.
    ///
    /// # Errors
    /// The first fault in the text.
    pub fn read_as(text: &str, notation: Notation) -> Result<Self, Diagnostic> {
        Self::read_with(text, Some(notation))
    }

    fn read_with(text: &str, notation: Option<Notation>) -> Result<Self, Diagnostic> {
        if text.len() > Self::MAX_BYTES {
            let message = format!(
                "the file is over the limit of {} MiB",
                Self::MAX_BYTES >> 20
            );
            return Err(Diagnostic::new(0..0, message));
        }
        let mut file = detect::read(text, notation).map_err(|error| located(text, error))?;
        let rules = file.productions.len().max(file.nonterminals.len());
        let tokens = file.terminals.len();
        if rules.saturating_mul(tokens) > Self::MAX_CELLS {
            let limit = Self::MAX_CELLS;
            let message =
                format!("{rules} rules times {tokens} tokens is over the limit of {limit}");
            return Err(Diagnostic::new(0..0, message));
        }
        text.clone_into(&mut file.text);
        locate(text, &mut file.warnings);
        file.index_spellings();
        Ok(file)
    }

    /// What a reader starts from: the sources of the symbols that every builder holds.
    fn empty(notation: Notation) -> Self {
        Self {
            text: String::new(),
            notation,
            grammar: GrammarBuilder::new().build(Nonterminal::ACCEPT),
            terminals: vec![SymbolSource::default()],
            nonterminals: vec![SymbolSource::default()],
            productions: vec![ProductionSource::default()],
            spellings: HashMap::new(),
            levels: Vec::new(),
            settings: Settings::default(),
            warnings: Vec::new(),
        }
    }

    fn index_spellings(&mut self) {
        let mut ranked = Vec::new();
        for (terminal, source) in self.grammar.terminals().zip(&self.terminals) {
            let name = match terminal {
                Terminal::END => source.name.as_deref(),
                _ => Some(self.grammar.name(terminal)),
            };
            let exact = name.into_iter().chain(source.alias.as_deref());
            ranked.extend(exact.map(|spelling| (0, spelling.to_owned(), terminal)));
            if let Some(text) = source.literal.as_deref().or(name) {
                let loose = [text.to_owned(), format!("'{text}'"), format!("\"{text}\"")];
                let rank = if source.literal.is_some() { 1 } else { 2 };
                ranked.extend(loose.map(|spelling| (rank, spelling, terminal)));
            }
        }
        ranked.sort_by_key(|&(rank, ..)| rank);
        for (_, spelling, terminal) in ranked {
            self.spellings.entry(spelling).or_insert(terminal);
        }
    }

    /// The grammar, with every rule of the file in Bison's order: a mid-rule action is an empty
    /// rule just before the one that holds it.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The grammar alone.
    pub fn into_grammar(self) -> Grammar {
        self.grammar
    }

    /// The text that was read.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The notation that it was read in.
    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// What may not mean what its author thinks, in the order of the text.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The terminal with this name or alias. Failing that, quotes are disregarded, so `+` finds
    /// `'+'` and a token whose alias is `"+"`. The token numbered 0 is [`Terminal::END`].
    pub fn terminal(&self, spelling: &str) -> Option<Terminal> {
        self.spellings.get(spelling).copied()
    }

    /// The string alias of a token, with its quotes.
    pub fn alias(&self, terminal: Terminal) -> Option<&str> {
        self.terminals[terminal.index()].alias.as_deref()
    }

    /// The text of a quoted token, or else of its alias, without quotes and escapes.
    pub fn literal(&self, terminal: Terminal) -> Option<&str> {
        self.terminals[terminal.index()].literal.as_deref()
    }

    /// The number that a yacc file declares for a token, or the code of a character token.
    pub fn number(&self, terminal: Terminal) -> Option<u32> {
        self.terminals[terminal.index()].number
    }

    /// The type declared for a symbol, without its angle brackets.
    pub fn type_tag(&self, symbol: impl Into<Symbol>) -> Option<&str> {
        self.source(symbol.into()).tag.as_deref()
    }

    /// The head of a nonterminal's first rule, or else the first mention of a symbol.
    pub fn symbol_span(&self, symbol: impl Into<Symbol>) -> Range<usize> {
        self.source(symbol.into()).span.clone()
    }

    /// A production's right side without its last action; for an empty one, the mark before it.
    pub fn production_span(&self, id: ProductionId) -> Range<usize> {
        self.productions[id.index()].span.clone()
    }

    /// The code that ends a production, with its braces.
    pub fn action(&self, id: ProductionId) -> Option<&str> {
        self.productions[id.index()].action.as_deref()
    }

    /// Whether `nonterminal` stands for a mid-rule action, which is its one production's action.
    pub fn is_midrule(&self, nonterminal: Nonterminal) -> bool {
        self.nonterminals[nonterminal.index()].midrule
    }

    /// The token that a production's `%prec` names.
    pub fn precedence_token(&self, id: ProductionId) -> Option<Terminal> {
        self.productions[id.index()].precedence
    }

    /// A production's `%dprec`. Of two readings of one symbol, the rule with the higher one wins.
    pub fn dynamic_precedence(&self, id: ProductionId) -> Option<u32> {
        self.productions[id.index()].dynamic_precedence
    }

    /// Whether `%glr-parser` asks for a parser that follows every action of a conflict.
    pub fn is_glr(&self) -> bool {
        self.settings.is_glr
    }

    /// The precedence declarations, loosest first. Each one's index is its level.
    pub fn precedence_levels(&self) -> &[(Associativity, Vec<Terminal>)] {
        &self.levels
    }

    /// The shift/reduce conflicts that `%expect` allows.
    pub fn expect(&self) -> Option<usize> {
        self.settings.expect
    }

    /// The reduce/reduce conflicts that `%expect-rr` allows.
    pub fn expect_rr(&self) -> Option<usize> {
        self.settings.expect_rr
    }

    /// What `%define lr.type` asks for.
    pub fn lr_type(&self) -> Option<LrType> {
        self.settings.lr_type
    }

    /// The value that `%define` gives a variable, without quotes or braces. It may be empty.
    pub fn define(&self, variable: &str) -> Option<&str> {
        let mut defines = self.settings.defines.iter();
        Some(&defines.rfind(|(name, _)| name == variable)?.1)
    }

    fn source(&self, symbol: Symbol) -> &SymbolSource {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()],
        }
    }
}

impl FromStr for GrammarFile {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        Self::read(text)
    }
}

/// Reads any notation, as [`GrammarFile::read`] does, and drops the warnings.
impl FromStr for Grammar {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        GrammarFile::read(text).map(GrammarFile::into_grammar)
    }
}

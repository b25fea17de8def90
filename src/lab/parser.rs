//! The interpreter: a grammar, a table and perhaps a lexer.

use std::{
    format,
    string::{String, ToString},
    sync::Arc,
    vec::Vec,
};

use super::{
    Parse, Readings, SetupError,
    automata::Lexer,
    grammar::{Grammar, GrammarFile, Ll1Table},
    lr::{Algorithm, Analysis, Automaton, Table},
    tables::Interpreted,
    vocabulary::{Binding, Vocabulary},
};

/// How a [`Parser`] gets its table. An [`Algorithm`], an [`Analysis`] or a [`Table`] converts
/// into it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Method {
    /// An LR construction. Conflicts are settled as in yacc: by precedence, then by shifting, then
    /// by the earlier rule.
    Lr(Algorithm),
    /// Predictive parsing, for which the grammar must be LL(1).
    Ll1,
    /// The table of an analysis of the same grammar, with no further work.
    Analysis(Arc<Analysis>),
    /// Any LR table of the grammar, such as a loaded one. Checking it costs more than building one.
    Table(Table),
}

impl From<Algorithm> for Method {
    fn from(algorithm: Algorithm) -> Self {
        Self::Lr(algorithm)
    }
}

impl From<Analysis> for Method {
    fn from(analysis: Analysis) -> Self {
        Self::Analysis(Arc::new(analysis))
    }
}

impl From<Table> for Method {
    fn from(table: Table) -> Self {
        Self::Table(table)
    }
}

/// A parser made at run time. It has the errors and repairs of a compiled one, and no depth limit.
///
/// ```
/// use parsewright::lab::{Parser, lr::Algorithm};
///
/// let parser = Parser::read("%token NUM\n%%\nsum: sum '+' NUM | NUM;", Algorithm::Lalr)?;
/// assert_eq!(parser.parse("NUM + NUM").derivation().to_string(), "2  sum -> NUM\n1  sum -> sum '+' NUM\n");
///
/// let parser = parser.read_lexer("_ = \\s+ \n NUM = [0-9]+ \n \"+\"")?;
/// assert_eq!(
///     parser.parse("1 2").errors()[0].to_string(),
///     "line 1, column 3: unexpected NUM `2`; expected '+' or end of input; insert '+'",
/// );
/// # Ok::<(), parsewright::lab::SetupError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Parser {
    pub(super) vocabulary: Vocabulary,
    /// An LL(1) grammar is LR(1) too, and its errors are diagnosed and repaired with this table.
    pub(super) table: Table,
    pub(super) predictive: Option<Ll1Table>,
    pub(super) binding: Option<Binding>,
    /// What a compiled grammar with forks calls the rule of each production.
    pub(super) rule_names: &'static [&'static str],
}

impl Parser {
    /// A parser for `grammar`. Until it is given a lexer, its input is token names between spaces.
    ///
    /// # Errors
    /// If the table would be too large or does not fit the grammar, or LL(1) has a conflict.
    pub fn new(grammar: &Grammar, method: impl Into<Method>) -> Result<Self, SetupError> {
        Self::build(Vocabulary::of_grammar(grammar), method.into())
    }

    /// As [`new`](Self::new), and tokens are also known by their aliases, which messages use.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn from_file(file: &GrammarFile, method: impl Into<Method>) -> Result<Self, SetupError> {
        Self::build(Vocabulary::File(file.clone().into()), method.into())
    }

    /// A parser for the text of a yacc or BNF file.
    ///
    /// # Errors
    /// As [`new`](Self::new), and at the first fault in the text.
    pub fn read(text: &str, method: impl Into<Method>) -> Result<Self, SetupError> {
        Self::from_file(&GrammarFile::read(text)?, method)
    }

    fn build(vocabulary: Vocabulary, method: Method) -> Result<Self, SetupError> {
        let grammar = vocabulary.grammar();
        let construct = |algorithm| {
            Automaton::new(grammar, algorithm).map(|states| Table::new(grammar, &states))
        };
        let (table, predictive) = match method {
            Method::Lr(algorithm) => (construct(algorithm)?, None),
            Method::Analysis(analysis) if analysis.grammar() == grammar => {
                (analysis.table().clone(), None)
            }
            Method::Analysis(_) => {
                return Err(SetupError::new("the analysis is of another grammar".into()));
            }
            // Loading is what checks a table against a grammar.
            Method::Table(table) => {
                let loaded = Table::from_csv(grammar, &table.csv(grammar).to_string());
                let unfit = |error| {
                    SetupError::new(format!(
                        "the table does not fit the grammar: as CSV, {error}"
                    ))
                };
                (loaded.map_err(unfit)?, None)
            }
            Method::Ll1 => {
                let predictive = Ll1Table::new(grammar);
                if let Some(conflict) = predictive.conflicts().next() {
                    return Err(SetupError::new(format!(
                        "the grammar is not LL(1): {conflict}"
                    )));
                }
                (construct(Algorithm::Ielr)?, Some(predictive))
            }
        };
        Ok(Self {
            vocabulary,
            table,
            predictive,
            binding: None,
            rule_names: &[],
        })
    }

    /// Reads input with `lexer`. Each of its tokens is the terminal with the same name, alias or
    /// number, or else the same literal text. Those that match none are [`warnings`](Self::warnings), and
    /// errors where they occur.
    ///
    /// # Errors
    /// If none of them matches.
    pub fn with_lexer(mut self, lexer: Lexer) -> Result<Self, SetupError> {
        self.binding = Some(Binding::new(&self.vocabulary, lexer)?);
        Ok(self)
    }

    /// As [`with_lexer`](Self::with_lexer), for the text of a lex file or a plain lexer file.
    ///
    /// # Errors
    /// As [`with_lexer`](Self::with_lexer), and at the first fault in the text.
    pub fn read_lexer(self, text: &str) -> Result<Self, SetupError> {
        self.with_lexer(Lexer::read(text)?)
    }

    /// Its grammar.
    pub fn grammar(&self) -> &Grammar {
        self.vocabulary.grammar()
    }

    /// Its LR table, with any conflicts, unless it is an LL(1) parser.
    pub fn table(&self) -> Option<&Table> {
        self.predictive.is_none().then_some(&self.table)
    }

    /// Its lexer.
    pub fn lexer(&self) -> Option<&Lexer> {
        self.binding.as_ref().map(|binding| &binding.lexer)
    }

    /// Where the lexer and the grammar disagree about their tokens, as sentences.
    pub fn warnings(&self) -> Vec<String> {
        let binding = self.binding.as_ref();
        binding.map_or(Vec::new(), |binding| binding.warnings(&self.vocabulary))
    }

    /// Parses text or bytes to the end, repairing errors, in linear time.
    pub fn parse<'a, T: AsRef<[u8]> + ?Sized>(&'a self, input: &'a T) -> Parse<'a> {
        Parse::new(Interpreted::new(self), input.as_ref(), &|_| true)
    }

    /// Follows every action of each conflict that precedence has left (GLR), and so finds every
    /// reading. A file's `%dprec` discards some; a compiled grammar's `prefer` discards none.
    ///
    /// It may take 10 million steps, and 100 more for each token. Counting may take 2³⁰ products of
    /// 64-bit words, and 256 MiB. Past either, the error is
    /// [`TooManyReadings`](crate::ErrorKind::TooManyReadings).
    pub fn readings<'a, T: AsRef<[u8]> + ?Sized>(&'a self, input: &'a T) -> Readings<'a> {
        Readings::new(self, input.as_ref())
    }
}

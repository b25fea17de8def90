//! The arguments that subcommands share, and the library values that they stand for.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use clap::{Args, ValueEnum};
use parsewright::lab::automata::Lexer;
use parsewright::lab::grammar::{self, GrammarFile};
use parsewright::lab::lr::{self, Analysis, Options, Table};

use crate::console::Console;
use crate::message::{Level, Message};
use crate::source::Source;

/// A grammar file and how to read it.
#[derive(Args)]
pub struct GrammarPath {
    /// A yacc, Bison, BNF or EBNF file
    grammar: PathBuf,
    /// How the grammar is written [default: what its content shows]
    #[arg(long, display_order = 50)]
    notation: Option<Notation>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Notation {
    Yacc,
    Bnf,
    Compact,
    Ebnf,
}

impl Notation {
    fn read(notation: Option<Self>, text: &str) -> Result<GrammarFile, grammar::Diagnostic> {
        let notation = match notation {
            None => return GrammarFile::read(text),
            Some(Self::Yacc) => grammar::Notation::Yacc,
            Some(Self::Bnf) => grammar::Notation::Bnf,
            Some(Self::Compact) => grammar::Notation::Compact,
            Some(Self::Ebnf) => grammar::Notation::Ebnf,
        };
        GrammarFile::read_as(text, notation)
    }
}

/// A grammar with the file that it came from.
pub struct LoadedGrammar {
    pub source: Rc<Source>,
    pub file: GrammarFile,
}

impl GrammarPath {
    /// Every rule of the file.
    pub fn whole(&self) -> Result<LoadedGrammar, Message> {
        let (source, file) = Source::read_with(&self.grammar, "", |source| {
            Notation::read(self.notation, &source.text())
                .map_err(|error| Message::found(Level::Error, error, source))
        })?;
        Ok(LoadedGrammar { source, file })
    }

    /// The useful rules, from which tables are built, as in Bison.
    pub fn reduced(&self) -> Result<LoadedGrammar, Message> {
        let LoadedGrammar { source, file } = self.whole()?;
        let file =
            (file.reduced()).map_err(|error| Message::found(Level::Error, error, &source))?;
        Ok(LoadedGrammar { source, file })
    }
}

impl LoadedGrammar {
    pub fn grammar(&self) -> &grammar::Grammar {
        self.file.grammar()
    }

    pub fn warnings(&self) -> Vec<Message> {
        let describe = |warning| Message::found(Level::Warning, warning, &self.source);
        let warnings = self.file.warnings().iter().map(describe);
        self.source.notes().into_iter().chain(warnings).collect()
    }

    /// The shift/reduce and reduce/reduce conflicts that the file declares.
    pub fn expected(&self) -> (usize, usize) {
        let [shift_reduce, reduce_reduce] = [self.file.expect(), self.file.expect_rr()];
        (shift_reduce.unwrap_or(0), reduce_reduce.unwrap_or(0))
    }

    pub fn expects(&self, table: &Table) -> bool {
        self.expected() == (table.shift_reduce_count(), table.reduce_reduce_count())
    }

    /// Warns of conflicts that the file does not declare, and tells whether there are any.
    pub fn warn_of_conflicts(&self, table: &Table, console: &mut Console) -> bool {
        let unexpected = !self.expects(table);
        if unexpected {
            let text = format!("the table has {}", self.count_conflicts(table));
            let help = "`parsewright check` explains conflicts";
            console.tell(&Message::warning(text).about(&self.source).help(help));
        }
        unexpected
    }

    /// The conflicts in words, with those that were declared.
    pub fn count_conflicts(&self, table: &Table) -> String {
        let words = |counts| match counts {
            (0, 0) => "no conflicts".to_owned(),
            (count, 0) => plural(count, "shift/reduce conflict"),
            (0, count) => plural(count, "reduce/reduce conflict"),
            (one, other) => format!("{one} shift/reduce and {other} reduce/reduce conflicts"),
        };
        let found = (table.shift_reduce_count(), table.reduce_reduce_count());
        match self.expected() {
            (0, 0) => words(found),
            expected if expected == found => format!("{}, as expected", words(found)),
            expected => format!("{}, but the file expects {}", words(found), words(expected)),
        }
    }
}

/// `1 rule`, `2 rules`.
pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A lexer with the file that it came from.
pub struct LoadedLexer {
    pub source: Rc<Source>,
    pub lexer: Lexer,
}

impl LoadedLexer {
    pub fn read(path: &Path) -> Result<Self, Message> {
        let (source, lexer) = Source::read_with(path, "", |source| {
            Lexer::read(&source.text()).map_err(|error| Message::found(Level::Error, error, source))
        })?;
        Ok(Self { source, lexer })
    }

    /// Reads a lexer, and tells its warnings.
    pub fn read_aloud(path: &Path, console: &mut Console) -> Result<Self, Message> {
        let loaded = Self::read(path)?;
        console.tell_all(&loaded.warnings());
        Ok(loaded)
    }

    pub fn warnings(&self) -> Vec<Message> {
        let describe = |warning| Message::found(Level::Warning, warning, &self.source);
        let warnings = self.lexer.warnings().iter().map(describe);
        self.source.notes().into_iter().chain(warnings).collect()
    }

    /// Gives it to `parser`, with warnings of the tokens that the two do not share.
    pub fn attach(
        self,
        parser: parsewright::lab::Parser,
    ) -> Result<(parsewright::lab::Parser, Vec<Message>), Message> {
        let mut warnings = self.warnings();
        let parser = (parser.with_lexer(self.lexer))
            .map_err(|error| Message::error(error).about(&self.source))?;
        let mismatches = parser.warnings().into_iter().map(Message::warning);
        warnings.extend(mismatches.map(|warning| warning.about(&self.source)));
        Ok((parser, warnings))
    }
}

/// How to build a table.
#[derive(Args)]
pub struct Construction {
    /// [default: for yacc, its lr.type or else lalr, and glr under %glr-parser; for BNF, ielr]
    #[arg(long, short, ignore_case = true)]
    algorithm: Option<Algorithm>,
    /// Refuse an LR automaton with more states than this
    #[arg(long, value_name = "N", display_order = 51)]
    #[arg(default_value_t = Options::DEFAULT_STATE_LIMIT)]
    max_states: usize,
}

#[derive(Clone, Copy, ValueEnum)]
enum Algorithm {
    Lr0,
    #[value(alias = "slr1")]
    Slr,
    #[value(alias = "lalr1")]
    Lalr,
    #[value(alias = "ielr1")]
    Ielr,
    #[value(alias = "canonical", alias = "canonical-lr")]
    Lr1,
    Ll1,
    Glr,
}

impl Construction {
    /// Whether the call itself asks for every reading.
    pub fn names_glr(&self) -> bool {
        matches!(self.algorithm, Some(Algorithm::Glr))
    }

    /// Whether a parser is to follow every action of a conflict.
    pub fn is_glr(&self, file: &GrammarFile) -> bool {
        self.names_glr() || (self.algorithm.is_none() && file.is_glr())
    }

    /// The LR algorithm to use for `file`, or `None` for LL(1).
    fn algorithm(&self, file: &GrammarFile) -> Option<lr::Algorithm> {
        Some(match self.algorithm {
            None | Some(Algorithm::Glr) => lr::Algorithm::for_file(file),
            Some(Algorithm::Lr0) => lr::Algorithm::Lr0,
            Some(Algorithm::Slr) => lr::Algorithm::Slr,
            Some(Algorithm::Lalr) => lr::Algorithm::Lalr,
            Some(Algorithm::Ielr) => lr::Algorithm::Ielr,
            Some(Algorithm::Lr1) => lr::Algorithm::Lr1,
            Some(Algorithm::Ll1) => return None,
        })
    }

    /// The LR automaton and its table, or `None` if LL(1) was asked for.
    pub fn build(
        &self,
        loaded: &LoadedGrammar,
        console: &Console,
    ) -> Result<Option<Analysis>, Message> {
        let Some(algorithm) = self.algorithm(&loaded.file) else {
            return Ok(None);
        };
        let mut shown = 0;
        let mut show = |states| {
            let line = format!("{algorithm}: {states} states so far");
            shown = line.len();
            let _ = write!(io::stderr(), "\r{line}");
        };
        let mut options = Options::new().state_limit(self.max_states);
        if algorithm == lr::Algorithm::Lr1 && console.is_watched() {
            options = options.progress(&mut show);
        }
        let analysis = Analysis::with_options(loaded.grammar(), algorithm, options);
        if shown > 0 {
            let _ = write!(io::stderr(), "\r{:shown$}\r", "");
        }
        analysis.map(Some).map_err(|error| {
            let help = "`--max-states` raises the limit";
            Message::error(error).about(&loaded.source).help(help)
        })
    }
}

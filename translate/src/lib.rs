//! Translates a grammar file and its lexer to Rust source for `lexer!` and `grammar!`.
//!
//! Use it as `parsewright::lab::RustSource`. Any release may change this crate.

mod entries;
mod forks;
mod lexer;
mod lexer_rules;
mod modes;
mod names;
mod nonempty;
mod order;
mod rules;
mod text;
mod tokens;
mod trailing_context;

use std::ops::Range;

use forks::Forks;
use names::Names;
use parsewright_automata::Lexer;
use parsewright_grammar::{Grammar, GrammarFile, Terminal};
use parsewright_lr::{Algorithm, Automaton, Conflict, Table, misranking};
use tokens::Tokens;

const HEAD: &str = "\
// Translated by parsewright. The rules recognise the language, and C actions are comments.
// To port one, give its rule a type, bind the symbols and add `=> value`:
// `Sum -> i64 { a:Sum \"+\" b:Sum => a + b, … }`.
";

/// A place in a file, and how the Rust differs there.
pub type Difference = (Range<usize>, String);

/// Why there is no translation: a sentence, or the error of an engine crate.
pub type Error = Box<dyn std::error::Error + Send + Sync>;

/// A lexer whose tokens have been matched with a grammar's terminals.
#[derive(Clone, Copy, Debug)]
pub struct BoundLexer<'a> {
    /// The lexer.
    pub lexer: &'a Lexer,
    /// The terminal of each of [`Lexer::kinds`], if the grammar has one.
    pub terminals: &'a [Option<Terminal>],
}

/// Rust source, and where it does not follow the files.
#[derive(Clone, Debug)]
pub struct Translation {
    /// The source.
    pub text: String,
    /// Places in the grammar file.
    pub grammar_differences: Vec<Difference>,
    /// Places in the lexer file.
    pub lexer_differences: Vec<Difference>,
}

/// Translates `file`, which must have no useless rules.
///
/// # Errors
/// If a symbol derives just itself, or an automaton is too large.
pub fn translate(file: &GrammarFile, lexer: Option<BoundLexer<'_>>) -> Result<Translation, Error> {
    let grammar = file.grammar();
    if let Some(&symbol) = grammar.cyclic().first() {
        let name = grammar.name(symbol);
        return Err(format!("`{name}` can derive just itself, which `grammar!` refuses").into());
    }
    let algorithm = Algorithm::for_file(file);
    let automaton = Automaton::new(grammar, algorithm)?;
    let table = Table::new(grammar, &automaton);
    let would_warn = would_warn(grammar, &automaton, &table);
    let forks = Forks::new(file, &automaton, &table);
    let mut names = Names::new();
    let mut tokens = Tokens::new(file, lexer, &mut names);
    let lexer = lexer.map(|bound| bound.lexer);
    let (lexer_text, lexer_differences) = lexer::write(lexer, &mut tokens)?;
    let (grammar_text, grammar_differences) =
        rules::write(file, algorithm, &table, &forks, would_warn, &tokens, names);
    Ok(Translation {
        text: format!("{HEAD}\n{lexer_text}\n{grammar_text}"),
        grammar_differences,
        lexer_differences,
    })
}

/// Whether `grammar!` may warn of the precedence, which must stay as yacc has it.
fn would_warn(grammar: &Grammar, automaton: &Automaton, table: &Table) -> bool {
    // The source has `prec` on more rules than the file, and its ranks settle a `%precedence` tie.
    let is_suspect = |has_prec| !misranking::find(grammar, automaton, &|_| has_prec).is_empty();
    let is_ranked = |conflict: &Conflict| !grammar.precedence(conflict.terminal()).is_empty();
    is_suspect(false) || is_suspect(true) || table.conflicts().iter().any(is_ranked)
}

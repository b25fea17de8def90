//! A grammar file and its lexer as Rust source for `lexer!` and `grammar!`.

mod entries;
mod lexer;
mod names;
mod nonempty;
mod order;
mod rules;
mod text;
mod tokens;

use std::{fmt, format, ops::Range, string::String, vec::Vec};

use super::{
    SetupError,
    automata::Lexer,
    grammar::GrammarFile,
    lr::{Algorithm, Automaton, Table},
};
use names::Names;
use tokens::Tokens;

const HEAD: &str = "\
// Translated by parsewright. The rules recognise the language, and C actions are comments.
// To port one, give its rule a type, bind the symbols and add `=> value`:
// `Sum -> i64 { a:Sum \"+\" b:Sum => a + b, … }`.
";

/// A place in a file, and how the Rust differs there.
type Difference = (Range<usize>, String);

/// Rust source that accepts what Bison's parser and flex's scanner would. It prints as that source.
///
/// The lexer is `Token`, and each nonterminal keeps its name, in camel case. Conflicts are settled
/// as in yacc. What the macros cannot say, such as trailing context, is marked `TODO` in the source
/// and listed among the differences.
///
/// ```
/// use parsewright::lab::RustSource;
///
/// let grammar = "%token NUM\n%left '+'\n%%\nsum: sum '+' sum { $$ = $1 + $3; } | NUM;".parse()?;
/// let lexer = "%%\n[0-9]+ return NUM;\n\"+\" return '+';".parse()?;
/// let source = RustSource::new(&grammar, Some(&lexer))?.to_string();
/// assert!(source.contains(r#"Num(&'src str) = regex(r"[0-9]+"),"#));
/// assert!(source.contains("// { $$ = $1 + $3; }\n        Sum \"+\" Sum,"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RustSource {
    text: String,
    grammar_differences: Vec<Difference>,
    lexer_differences: Vec<Difference>,
}

impl RustSource {
    /// Translates the useful rules of `file`. Without a lexer, only quoted tokens get a pattern.
    ///
    /// # Errors
    /// If a symbol derives just itself, which the macros refuse; if the start symbol derives
    /// nothing; if an automaton is too large; or if the two files have no token in common.
    pub fn new(file: &GrammarFile, lexer: Option<&Lexer>) -> Result<Self, SetupError> {
        let file = file.reduced()?;
        let grammar = file.grammar();
        if let Some(&symbol) = grammar.cyclic().first() {
            return Err(SetupError::new(format!(
                "`{}` can derive just itself, which `grammar!` refuses",
                grammar.name(symbol)
            )));
        }
        let algorithm = Algorithm::for_file(&file);
        let table = Table::new(grammar, &Automaton::new(grammar, algorithm)?);
        let mut names = Names::new();
        let mut tokens = Tokens::new(&file, lexer, &mut names)?;
        let (lexer_text, lexer_differences) = lexer::write(lexer, &mut tokens)?;
        let (grammar_text, grammar_differences) =
            rules::write(&file, algorithm, &table, &tokens, names);
        Ok(Self {
            text: format!("{HEAD}\n{lexer_text}\n{grammar_text}"),
            grammar_differences,
            lexer_differences,
        })
    }

    /// Where the Rust does not follow the grammar file: the bytes there, and a sentence.
    pub fn grammar_differences(&self) -> &[(Range<usize>, String)] {
        &self.grammar_differences
    }

    /// Where the Rust does not follow [`Lexer::scan`]: the bytes of the lexer file, and a sentence.
    /// [`Lexer::warnings`] says where that in turn does not follow flex.
    pub fn lexer_differences(&self) -> &[(Range<usize>, String)] {
        &self.lexer_differences
    }
}

impl fmt::Display for RustSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

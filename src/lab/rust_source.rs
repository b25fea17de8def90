//! The public face of the translator, `parsewright-translate`.

use std::{boxed::Box, fmt, ops::Range, string::String};

use parsewright_translate::{BoundLexer, Translation, translate};

use super::{
    SetupError,
    automata::Lexer,
    grammar::GrammarFile,
    vocabulary::{Binding, Vocabulary},
};

/// Rust source that accepts what Bison's parser and flex's scanner would. It prints as that source.
///
/// The lexer is `Token`, and each nonterminal keeps its name, in camel case. Conflicts are settled
/// as in yacc, or under `%glr-parser` get `fork` or `prefer`. What the macros cannot say, such as
/// `yyless`, is marked `TODO` in the source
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
pub struct RustSource(Translation);

impl RustSource {
    /// Translates the useful rules of `file`. Without a lexer, only quoted tokens get a pattern.
    ///
    /// # Errors
    /// If a symbol derives just itself, which the macros refuse; if the start symbol derives
    /// nothing; if an automaton is too large; or if the two files have no token in common.
    pub fn new(file: &GrammarFile, lexer: Option<&Lexer>) -> Result<Self, SetupError> {
        let file = file.reduced()?;
        // Tokens are matched with terminals as the interpreter matches them.
        let vocabulary = Vocabulary::File(Box::new(file.clone()));
        let bind = |lexer: &Lexer| Binding::new(&vocabulary, lexer.clone());
        let binding = lexer.map(bind).transpose()?;
        let lexer = binding.as_ref().map(|binding| BoundLexer {
            lexer: &binding.lexer,
            terminals: &binding.terminals,
        });
        translate(&file, lexer).map(Self).map_err(SetupError)
    }

    /// Where the Rust does not follow the grammar file: the bytes there, and a sentence.
    pub fn grammar_differences(&self) -> &[(Range<usize>, String)] {
        &self.0.grammar_differences
    }

    /// Where the Rust does not follow [`Lexer::scan`]: the bytes of the lexer file, and a sentence.
    /// [`Lexer::warnings`] says where that in turn does not follow flex.
    pub fn lexer_differences(&self) -> &[(Range<usize>, String)] {
        &self.0.lexer_differences
    }
}

impl fmt::Display for RustSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.text)
    }
}

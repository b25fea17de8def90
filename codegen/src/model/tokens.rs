//! The lexer as a grammar sees it: terminals, with their spellings and their values.

use crate::diagnostics::nearest;
use crate::lexer::numbering;
use crate::syntax::lexer::{Lexer, Variant};
use crate::syntax::symbol::Literal;
use parsewright_grammar::Terminal;
use parsewright_support::compact::SortedMap;

pub struct Tokens {
    pub lexer: Lexer,
    /// How the start symbol names the lexer's enum.
    pub path: syn::Path,
    by_name: SortedMap<String, Terminal>,
    by_literal: SortedMap<Vec<u8>, Vec<Terminal>>,
}

impl Tokens {
    pub fn new(lexer: Lexer, path: syn::Path) -> Self {
        let (mut by_name, mut by_literal) = (SortedMap::new(), SortedMap::<_, Vec<_>>::new());
        for (terminal, variant) in (0..).map(numbering::terminal).zip(&lexer.variants) {
            by_name.insert(variant.name.to_string(), terminal);
            for literal in &variant.spellings {
                let spelled = by_literal.get_or_default(literal.bytes.clone());
                if spelled.last() != Some(&terminal) {
                    spelled.push(terminal);
                }
            }
        }
        Self {
            lexer,
            path,
            by_name,
            by_literal,
        }
    }

    /// The terminals that are variants of the enum, which the end and `error` are not.
    pub fn terminals(&self) -> impl Iterator<Item = Terminal> + use<> {
        (0..self.lexer.variants.len()).map(numbering::terminal)
    }

    pub fn variant(&self, terminal: Terminal) -> Option<&Variant> {
        let index = (terminal != Terminal::END).then(|| numbering::variant(terminal))?;
        self.lexer.variants.get(index)
    }

    /// How a rule writes the variant: its first literal, or else its name.
    pub fn spelling(&self, terminal: Terminal) -> String {
        self.lexer.spelling(numbering::variant(terminal))
    }

    /// Whether a repair can insert `terminal` and still build a value.
    pub fn is_insertable(&self, terminal: Terminal) -> bool {
        self.variant(terminal).is_some()
            && crate::lexer::values::is_insertable(&self.lexer, numbering::variant(terminal))
    }

    /// The variant called `name`.
    pub fn named(&self, name: &str) -> Option<Terminal> {
        self.by_name.get(name).copied()
    }

    /// The names that a rule may write bare: those of the variants without a literal.
    pub fn bare_names(&self) -> impl Iterator<Item = String> {
        let variants = self.lexer.variants.iter();
        variants
            .filter(|variant| variant.spellings.is_empty())
            .map(|variant| variant.name.to_string())
    }

    /// The token that `literal` spells.
    pub fn of_literal(&self, literal: &Literal) -> syn::Result<Terminal> {
        let spelled = self.by_literal.get(&literal.bytes);
        let message = match spelled.map(Vec::as_slice) {
            Some(&[terminal]) => return Ok(terminal),
            Some(several) => self.ambiguous_literal(literal, several),
            None => self.unknown_literal(literal),
        };
        Err(syn::Error::new(literal.span, message))
    }

    fn ambiguous_literal(&self, literal: &Literal, candidates: &[Terminal]) -> String {
        let variants = candidates.iter().filter_map(|&one| self.variant(one));
        let paths: Vec<String> = variants
            .map(|variant| format!("`{}::{}`", self.lexer.name, variant.name))
            .collect();
        format!(
            "`{}` spells more than one token\nhelp: write {}",
            literal.spelling(),
            paths.join(" or ")
        )
    }

    fn unknown_literal(&self, literal: &Literal) -> String {
        let spelling = literal.spelling();
        let literals = (self.lexer.variants.iter()).flat_map(|variant| &variant.spellings);
        let known: Vec<String> = literals.map(Literal::spelling).collect();
        let help = match nearest(&spelling, known.iter().map(String::as_str)) {
            Some(nearest) => format!("did you mean `{nearest}`?"),
            None => format!("add a token to the lexer: `Name = {spelling}`"),
        };
        format!(
            "`{}` has no token `{spelling}`\nhelp: {help}",
            self.lexer.name
        )
    }

    /// The token that `path` names: `Token::Plus`, or a bare `Number` if that has no literal.
    pub fn of_path(&self, path: &syn::Path) -> syn::Result<Option<Terminal>> {
        let mut names = path.segments.iter().rev().map(|segment| &segment.ident);
        let Some(name) = names.next().map(ToString::to_string) else {
            return Ok(None);
        };
        let terminal = self.named(&name);
        let Some(parent) = names.next() else {
            let has_no_literal = |variant: &Variant| variant.spellings.is_empty();
            return Ok(terminal.filter(|&found| self.variant(found).is_some_and(has_no_literal)));
        };
        let imported_as = self.path.segments.last().map(|last| &last.ident);
        if *parent != self.lexer.name && Some(parent) != imported_as {
            return Ok(None);
        }
        if terminal.is_some() {
            return Ok(terminal);
        }
        let variants = self.lexer.variants.iter();
        let known: Vec<String> = variants.map(|variant| variant.name.to_string()).collect();
        let help = nearest(&name, known.iter().map(String::as_str))
            .map(|nearest| format!("\nhelp: did you mean `{parent}::{nearest}`?"));
        let message = format!(
            "`{parent}` has no token `{name}`{}",
            help.unwrap_or_default()
        );
        Err(syn::Error::new_spanned(path, message))
    }
}

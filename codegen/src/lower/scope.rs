//! What the names and literals in rules mean.

use crate::diagnostics::{Diagnostics, nearest};
use crate::syntax::definition::Definition;
use crate::syntax::lexer::Lexer;
use crate::syntax::symbol::{Literal, Symbol, path_text};
use std::collections::{HashMap, HashSet};

/// A definition, and a path that names it in the start symbol's module.
pub struct Linked {
    pub path: syn::Path,
    pub definition: Definition,
}

/// A hash of a definition's source, and its file, line and column.
pub type Identity = (u64, String, usize, usize);

/// The lexer and the definitions that have reached the linker. The start symbol is the first.
pub struct Scope {
    pub lexer: Lexer,
    pub tokens: syn::Path,
    pub definitions: Vec<Linked>,
    by_path: HashMap<String, usize>,
    variants: HashMap<String, usize>,
    spellings: HashMap<Vec<u8>, Vec<usize>>,
    broken: bool,
}

pub enum Meaning {
    /// A variant of the lexer.
    Token(usize),
    Parameter(usize),
    Definition(usize),
    /// A definition that has not been fetched.
    Missing,
}

impl Scope {
    /// Definitions with the same identity are one, under several paths.
    pub fn new(lexer: Lexer, all: Vec<(Identity, Linked)>, broken: bool) -> Option<Self> {
        let (mut definitions, mut by_path, mut by_identity) =
            (Vec::new(), HashMap::new(), HashMap::new());
        for (identity, linked) in all {
            let index = *by_identity.entry(identity).or_insert(definitions.len());
            by_path.insert(path_text(&linked.path), index);
            if index == definitions.len() {
                definitions.push(linked);
            }
        }
        let (mut variants, mut spellings) = (HashMap::new(), HashMap::<_, Vec<_>>::new());
        for (index, variant) in lexer.variants.iter().enumerate() {
            variants.insert(variant.name.to_string(), index);
            for literal in &variant.spellings {
                let spelled = spellings.entry(literal.bytes.clone()).or_default();
                spelled.extend((spelled.last() != Some(&index)).then_some(index));
            }
        }
        let tokens = definitions.first()?.definition.settings.tokens.clone()?;
        Some(Self {
            lexer,
            tokens,
            definitions,
            by_path,
            variants,
            spellings,
            broken,
        })
    }

    pub fn start(&self) -> &Definition {
        self.definition(0)
    }

    pub fn definition(&self, index: usize) -> &Definition {
        &self.definitions[index].definition
    }

    /// Whether a mistake has cost some definition a part, so that analysing it would mislead.
    pub fn is_broken(&self) -> bool {
        self.broken
    }

    /// The variant that `literal` spells.
    pub fn literal(&self, literal: &Literal) -> syn::Result<usize> {
        let (lexer, spelling) = (&self.lexer, literal.spelling());
        let message = match self.spellings.get(&literal.bytes).map(Vec::as_slice) {
            Some(&[variant]) => return Ok(variant),
            Some(several) => {
                let names: Vec<_> = several
                    .iter()
                    .map(|&index| format!("`{}::{}`", lexer.name, lexer.variants[index].name))
                    .collect();
                format!(
                    "`{spelling}` spells more than one token\nhelp: write {}",
                    names.join(" or ")
                )
            }
            None => {
                let known: Vec<_> = lexer
                    .variants
                    .iter()
                    .flat_map(|variant| &variant.spellings)
                    .map(Literal::spelling)
                    .collect();
                let help = match nearest(&spelling, known.iter().map(String::as_str)) {
                    Some(nearest) => format!("did you mean `{nearest}`?"),
                    None => format!("add a token to the lexer: `Name = {spelling}`"),
                };
                format!("`{}` has no token `{spelling}`\nhelp: {help}", lexer.name)
            }
        };
        Err(syn::Error::new(literal.span, message))
    }

    /// The variant that `path` names, if it names a token.
    pub fn token(&self, path: &syn::Path) -> syn::Result<Option<usize>> {
        let mut names = path.segments.iter().rev().map(|segment| &segment.ident);
        let Some(name) = names.next().map(ToString::to_string) else {
            return Ok(None);
        };
        let variant = self.variants.get(&name).copied();
        let Some(parent) = names.next() else {
            return Ok(variant.filter(|&variant| self.lexer.variants[variant].spellings.is_empty()));
        };
        let is_lexer = *parent == self.lexer.name
            || self
                .tokens
                .segments
                .last()
                .is_some_and(|last| last.ident == *parent);
        if is_lexer && variant.is_none() {
            let known: Vec<_> = self
                .lexer
                .variants
                .iter()
                .map(|variant| variant.name.to_string())
                .collect();
            let help = nearest(&name, known.iter().map(String::as_str))
                .map(|nearest| format!("\nhelp: did you mean `{parent}::{nearest}`?"));
            return Err(syn::Error::new_spanned(
                path,
                format!(
                    "`{parent}` has no token `{name}`{}",
                    help.unwrap_or_default()
                ),
            ));
        }
        Ok(variant.filter(|_| is_lexer))
    }

    /// What `path` means in a rule of the definition `owner`.
    pub fn meaning(&self, path: &syn::Path, owner: usize) -> syn::Result<Meaning> {
        let parameters = &self.definition(owner).parameters;
        if let Some(index) = parameters
            .iter()
            .position(|parameter| path.is_ident(parameter))
        {
            return Ok(Meaning::Parameter(index));
        }
        if path.is_ident("Self") {
            return Ok(Meaning::Definition(owner));
        }
        if let Some(variant) = self.token(path)? {
            return Ok(Meaning::Token(variant));
        }
        let text = path_text(path);
        // Inside a function `self::` would not find its neighbours.
        let known = self
            .by_path
            .get(text.strip_prefix("self::").unwrap_or(&text));
        let Some(&index) = known else {
            return Ok(Meaning::Missing);
        };
        if let Some((block, neighbours)) = &self.definition(owner).block
            && self
                .definition(index)
                .block
                .as_ref()
                .is_none_or(|(other, _)| other != block)
            && neighbours.iter().any(|neighbour| path.is_ident(neighbour))
        {
            let message = format!(
                "`{text}` is a rule of this block, but means something else where `{}` is defined\n\
                 help: rules are looked up at the start symbol; rename one of the two",
                self.start().name
            );
            return Err(syn::Error::new_spanned(path, message));
        }
        Ok(Meaning::Definition(index))
    }

    /// The paths that the start symbol needs and that have not been fetched. Only if there are any
    /// are faulty tokens reported here; otherwise lowering will meet them.
    pub fn missing(&self, diagnostics: &mut Diagnostics) -> Vec<syn::Path> {
        self.explore(diagnostics).1
    }

    /// For each definition, whether the start symbol leads to it.
    pub fn reached(&self) -> Vec<bool> {
        self.explore(&mut Diagnostics::default()).0
    }

    fn explore(&self, diagnostics: &mut Diagnostics) -> (Vec<bool>, Vec<syn::Path>) {
        let (mut missing, mut asked, mut faults) = (Vec::new(), HashSet::new(), Vec::new());
        let mut reached = vec![false; self.definitions.len()];
        let mut pending = vec![0];
        while let Some(owner) = pending.pop() {
            if std::mem::replace(&mut reached[owner], true) {
                continue;
            }
            self.definition(owner).walk(&mut |symbol| match symbol {
                Symbol::Literal(literal) => faults.extend(self.literal(literal).err()),
                Symbol::Name(path, _) => match self.meaning(path, owner) {
                    Ok(Meaning::Definition(index)) => pending.push(index),
                    Ok(Meaning::Missing) => {
                        let path = without_self(path);
                        missing.extend(asked.insert(path_text(&path)).then_some(path));
                    }
                    Ok(Meaning::Token(_) | Meaning::Parameter(_)) => {}
                    Err(error) => faults.push(error),
                },
                _ => {}
            });
        }
        if !missing.is_empty() {
            diagnostics.extend(faults);
        }
        (reached, missing)
    }

    /// What to do if no definition is found under `path`.
    pub fn advice_for_missing(&self, path: &syn::Path) -> String {
        let name = path_text(path);
        if let Some(&variant) = self.variants.get(&name) {
            return format!(
                "a token with a literal is written `{}`, or `{}::{name}`",
                self.lexer.spelling(variant),
                self.lexer.name
            );
        }
        let tokens = self
            .lexer
            .variants
            .iter()
            .filter(|variant| variant.spellings.is_empty())
            .map(|variant| variant.name.to_string());
        let known: Vec<String> = tokens
            .chain(
                self.definitions
                    .iter()
                    .map(|linked| path_text(&linked.path)),
            )
            .collect();
        let import = format!(
            "derive `Grammar` for it, and import it where `{}` is defined",
            self.start().name
        );
        match nearest(&name, known.iter().map(String::as_str)) {
            Some(nearest) => format!("did you mean `{nearest}`? If not, {import}"),
            None => import,
        }
    }

    /// The path of a definition, for generated code.
    pub fn path(&self, index: usize) -> &syn::Path {
        &self.definitions[index].path
    }
}

fn without_self(path: &syn::Path) -> syn::Path {
    let skipped = usize::from(path.segments.len() > 1 && path.segments[0].ident == "self");
    syn::Path {
        leading_colon: path.leading_colon,
        segments: path.segments.iter().skip(skipped).cloned().collect(),
    }
}

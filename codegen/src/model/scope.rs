//! The definitions that have reached a start symbol, and what a name means among them.

use super::Tokens;
use crate::diagnostics::{Diagnostics, nearest};
use crate::syntax::definition::Definition;
use crate::syntax::lexer::Lexer;
use crate::syntax::lifetimes::free_lifetimes;
use crate::syntax::symbol::{Symbol, path_text};
use parsewright_grammar::Terminal;
use parsewright_support::compact::{SortedMap, SortedSet};
use parsewright_support::{IdVec, Interner, id};
use proc_macro2::Span;

id! {
    /// A derived type, or a rule of `grammar!`.
    pub struct DefinitionId;
}

impl DefinitionId {
    pub const START: Self = Self::new(0);
}

/// A definition, and a path that names it in the start symbol's module.
pub struct Linked {
    pub path: syn::Path,
    pub definition: Definition,
    pub identity: Identity,
}

/// Equal for one definition under two paths, such as `Expr` and `ast::Expr`, and different for
/// two definitions that look alike.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Identity {
    /// A hash of its source.
    pub fingerprint: u64,
    /// Where its name was written.
    pub location: String,
}

pub struct Scope {
    pub tokens: Tokens,
    definitions: IdVec<DefinitionId, Linked>,
    by_path: SortedMap<String, DefinitionId>,
    /// The lifetimes in `context = …` besides the input's.
    pub context_lifetimes: Vec<syn::Lifetime>,
    has_mistakes: bool,
}

pub enum Meaning {
    Token(Terminal),
    /// The parameter at this index of a parameterised rule.
    Parameter(usize),
    Definition(DefinitionId),
    /// A definition that has not been fetched.
    Missing,
}

impl Scope {
    /// `None` unless the first of `all` is a start symbol.
    pub fn new(lexer: Lexer, all: Vec<Linked>, has_mistakes: bool) -> Option<Self> {
        let lexer_path = all.first()?.definition.settings.tokens.clone()?;
        let context = all[0].definition.settings.context.as_ref();
        let context_lifetimes = context.map(free_lifetimes).unwrap_or_default();
        let mut identities: Interner<DefinitionId, Identity> = Interner::new();
        let (mut definitions, mut by_path) = (IdVec::new(), SortedMap::new());
        for linked in all {
            let id = identities.intern(linked.identity.clone());
            by_path.insert(path_text(&linked.path), id);
            if id == definitions.next_id() {
                definitions.push(linked);
            }
        }
        Some(Self {
            tokens: Tokens::new(lexer, lexer_path),
            definitions,
            by_path,
            context_lifetimes,
            has_mistakes,
        })
    }

    pub fn start(&self) -> &Definition {
        self.definition(DefinitionId::START)
    }

    pub fn definition(&self, id: DefinitionId) -> &Definition {
        &self.definitions[id].definition
    }

    /// The path of a definition, for generated code.
    pub fn path(&self, id: DefinitionId) -> &syn::Path {
        &self.definitions[id].path
    }

    pub fn is_context_lifetime(&self, lifetime: &syn::Lifetime) -> bool {
        self.context_lifetimes.contains(lifetime)
    }

    /// What a derived type's lifetime is in the parser: the context's of that name, or else the input's.
    pub fn lifetime(&self, declared: &syn::Lifetime) -> syn::Lifetime {
        let own = self
            .context_lifetimes
            .iter()
            .find(|&known| known == declared);
        own.cloned()
            .unwrap_or_else(|| syn::Lifetime::new("'src", Span::call_site()))
    }

    /// Whether some definition lost a part to a mistake, so that analysing the rest would mislead.
    pub fn has_mistakes(&self) -> bool {
        self.has_mistakes
    }

    /// What `path` means in a rule of the definition `owner`.
    pub fn meaning(&self, path: &syn::Path, owner: DefinitionId) -> syn::Result<Meaning> {
        let parameters = &self.definition(owner).parameters;
        if let Some(index) = parameters.iter().position(|name| path.is_ident(name)) {
            return Ok(Meaning::Parameter(index));
        }
        if path.is_ident("Self") {
            return Ok(Meaning::Definition(owner));
        }
        if let Some(terminal) = self.tokens.of_path(path)? {
            return Ok(Meaning::Token(terminal));
        }
        let text = path_text(path);
        let Some(&found) = self
            .by_path
            .get(text.strip_prefix("self::").unwrap_or(&text))
        else {
            return Ok(Meaning::Missing);
        };
        if self.is_namesake(path, found, owner) {
            let message = format!(
                "`{text}` is a rule of this block, but means something else where `{}` is defined\n\
                 help: rules are looked up at the start symbol; rename one of the two",
                self.start().name
            );
            return Err(syn::Error::new_spanned(path, message));
        }
        Ok(Meaning::Definition(found))
    }

    /// Whether `path` names a rule in the `grammar!` block of `owner`, yet `found` is not from there.
    fn is_namesake(&self, path: &syn::Path, found: DefinitionId, owner: DefinitionId) -> bool {
        let found_in = self.definition(found).block.as_ref();
        self.definition(owner).block.as_ref().is_some_and(|block| {
            block.neighbours.iter().any(|name| path.is_ident(name))
                && found_in.is_none_or(|other| other.fingerprint != block.fingerprint)
        })
    }

    /// The paths that the start symbol needs and that have not been fetched.
    ///
    /// If there are any, the model may never be built, so unknown tokens are reported here.
    pub fn missing(&self, diagnostics: &mut Diagnostics) -> Vec<syn::Path> {
        let (mut missing, mut asked, mut mistakes) = (Vec::new(), SortedSet::new(), Vec::new());
        let mut is_reached = vec![false; self.definitions.len()];
        let mut pending = vec![DefinitionId::START];
        while let Some(owner) = pending.pop() {
            if std::mem::replace(&mut is_reached[owner.index()], true) {
                continue;
            }
            self.definition(owner).walk(&mut |symbol| match symbol {
                Symbol::Literal(literal) => mistakes.extend(self.tokens.of_literal(literal).err()),
                Symbol::Name(path, _) => match self.meaning(path, owner) {
                    Ok(Meaning::Definition(id)) => pending.push(id),
                    Ok(Meaning::Missing) => {
                        let path = without_self(path);
                        missing.extend(asked.insert(path_text(&path)).then_some(path));
                    }
                    Ok(Meaning::Token(_) | Meaning::Parameter(_)) => {}
                    Err(error) => mistakes.push(error),
                },
                _ => {}
            });
        }
        if !missing.is_empty() {
            diagnostics.extend(mistakes);
        }
        missing
    }

    /// What to do if no definition is found under `path`.
    pub fn advice_for_missing(&self, path: &syn::Path) -> String {
        let (name, tokens) = (path_text(path), &self.tokens);
        if let Some(terminal) = tokens.named(&name) {
            return format!(
                "a token with a literal is written `{}`, or `{}::{name}`",
                tokens.spelling(terminal),
                tokens.lexer.name
            );
        }
        let paths = self
            .definitions
            .iter()
            .map(|linked| path_text(&linked.path));
        let known: Vec<String> = tokens.bare_names().chain(paths).collect();
        let import = format!(
            "derive `Grammar` for it, and import it where `{}` is defined",
            self.start().name
        );
        match nearest(&name, known.iter().map(String::as_str)) {
            Some(nearest) => format!("did you mean `{nearest}`? If not, {import}"),
            None => import,
        }
    }
}

/// `self::Name` as `Name`. In a function's body, `self::` would not find the types beside it.
fn without_self(path: &syn::Path) -> syn::Path {
    let skipped = usize::from(path.segments.len() > 1 && path.segments[0].ident == "self");
    syn::Path {
        leading_colon: path.leading_colon,
        segments: path.segments.iter().skip(skipped).cloned().collect(),
    }
}

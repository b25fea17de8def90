//! The definitions that have reached a start symbol, and what a name means among them.

use super::Tokens;
use crate::link::export::crates_in;
use crate::syntax::definition::Definition;
use crate::syntax::lifetimes::free_lifetimes;
use crate::syntax::symbol::path_text;
use parsewright_grammar::Terminal;
use parsewright_support::compact::SortedMap;
use parsewright_support::{IdVec, Interner, id};
use proc_macro2::Span;
use quote::ToTokens;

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
    /// The key of the `#[grammar_module]` that it is a member of.
    pub module: Option<String>,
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
    by_key: SortedMap<String, DefinitionId>,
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
    /// The first of `all` is the start symbol. Of two under one path, the earlier counts.
    pub fn new(tokens: Tokens, all: Vec<Linked>, has_mistakes: bool) -> Self {
        let context = all[0].definition.settings.context.as_ref();
        let context_lifetimes = context.map(free_lifetimes).unwrap_or_default();
        let mut identities: Interner<DefinitionId, Identity> = Interner::new();
        let (mut definitions, mut by_key) = (IdVec::new(), SortedMap::new());
        for linked in all {
            let id = identities.intern(linked.identity.clone());
            by_key.get_or_insert_with(path_key(&linked.path), || id);
            if let Some(module) = &linked.module {
                by_key.insert(member_key(module, &linked.definition.name.to_string()), id);
            }
            if id == definitions.next_id() {
                definitions.push(linked);
            }
        }
        Self {
            tokens,
            definitions,
            by_key,
            context_lifetimes,
            has_mistakes,
        }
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

    /// What is equal for the rules of one `grammar!` block, or of one `#[grammar_module]`.
    pub fn neighbourhood(&self, id: DefinitionId) -> Option<&String> {
        let linked = &self.definitions[id];
        let block = linked.definition.block.as_ref();
        block
            .map(|block| &block.fingerprint)
            .or(linked.module.as_ref())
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
        let Linked {
            definition, module, ..
        } = &self.definitions[owner];
        let sibling = match Reference::new(path, definition, module.as_deref(), &self.tokens)? {
            Reference::Token(terminal) => return Ok(Meaning::Token(terminal)),
            Reference::Parameter(index) => return Ok(Meaning::Parameter(index)),
            Reference::Owner => return Ok(Meaning::Definition(owner)),
            Reference::Definition { sibling } => sibling,
        };
        let sibling = sibling.and_then(|key| self.by_key.get(&key));
        let Some(&found) = sibling.or_else(|| self.by_key.get(&path_key(path))) else {
            return Ok(Meaning::Missing);
        };
        if self.is_namesake(path, found, owner) {
            let message = format!(
                "`{}` is a rule of this block, but means something else where `{}` is defined\n\
                 help: rules are looked up at the start symbol; rename one of the two",
                path_text(path),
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
}

/// What a name in a rule refers to, as far as its own definition and the lexer can tell.
pub enum Reference {
    Token(Terminal),
    Parameter(usize),
    /// `Self`.
    Owner,
    /// The definition with the key `sibling`, if there is one; otherwise the one with the [`path_key`].
    Definition {
        sibling: Option<String>,
    },
}

impl Reference {
    /// For `path` in a rule of `owner`, which may be a member of the module with the key `module`.
    pub fn new(
        path: &syn::Path,
        owner: &Definition,
        module: Option<&str>,
        tokens: &Tokens,
    ) -> syn::Result<Self> {
        if let Some(index) = owner.parameters.iter().position(|name| path.is_ident(name)) {
            return Ok(Self::Parameter(index));
        }
        if path.is_ident("Self") {
            return Ok(Self::Owner);
        }
        Ok(match tokens.of_path(path)? {
            Some(terminal) => Self::Token(terminal),
            None => Self::Definition {
                sibling: module.map(|module| member_key(module, &path_key(path))),
            },
        })
    }
}

/// Equal for paths that mean the same at the start symbol because they are written alike.
pub fn path_key(path: &syn::Path) -> String {
    let text = path_text(path);
    match text.strip_prefix("self::") {
        Some(rest) => rest.to_owned(),
        None if text.starts_with('$') => crates_in(path.to_token_stream()) + &text,
        None => text,
    }
}

/// The key by which the members of a module know one another. No path has it.
pub fn member_key(module: &str, name: &str) -> String {
    format!("{module}::{name}")
}

//! `without(X, Type::Variant, Type, …)`, with its names resolved.

use super::resolve::Resolver;
use super::scope::Meaning;
use super::{AlternativeId, DefinitionId, ExclusionId, Model, RestrictionId, RuleId, Term};
use crate::diagnostics::choices;
use crate::syntax::symbol::path_text;
use proc_macro2::Span;

/// Sets of exclusions are the bits of a word.
const MAX_EXCLUSIONS: usize = u64::BITS as usize;

/// A variant or a whole symbol that some `without` names.
pub struct Exclusion {
    /// `Expr::Record`, or `Record`.
    pub name: String,
    pub alternatives: Vec<AlternativeId>,
}

/// One `without`, however often it is written.
pub struct Restriction {
    pub term: Term,
    /// A bit for each [`ExclusionId`].
    pub excluded: u64,
    /// Where it is first written, and in which rule.
    pub span: Span,
    pub owner: RuleId,
}

impl Model<'_> {
    /// `term` without the exclusions whose bits are set in `excluded`, as written at `span` in `owner`.
    pub fn restricted(&mut self, term: Term, excluded: u64, span: Span, owner: RuleId) -> Term {
        let is_same = |known: &Restriction| known.term == term && known.excluded == excluded;
        let id = match self.restrictions.iter().position(is_same) {
            Some(index) => RestrictionId::new(index),
            None => self.restrictions.push(Restriction {
                term: term.clone(),
                excluded,
                span,
                owner,
            }),
        };
        Term::Without(id, term.into())
    }

    /// The exclusion of `variant`, or else of the whole definition. `None` if there are too many.
    pub fn exclusion(
        &mut self,
        id: DefinitionId,
        variant: Option<&syn::Ident>,
    ) -> Option<ExclusionId> {
        let (definition, mut alternatives) = (self.scope.definition(id), Vec::new());
        for (index, alternative) in definition.alternatives.iter().enumerate() {
            if variant.is_none() || alternative.variant() == variant {
                alternatives.push(AlternativeId {
                    definition: id,
                    index,
                });
            }
        }
        let name = match variant {
            Some(variant) => format!("{}::{variant}", definition.name),
            None => definition.name.to_string(),
        };
        let is_same = |known: &Exclusion| known.name == name && known.alternatives == alternatives;
        match self.exclusions.iter().position(is_same) {
            Some(index) => Some(ExclusionId::new(index)),
            None if self.exclusions.len() == MAX_EXCLUSIONS => None,
            None => Some(self.exclusions.push(Exclusion { name, alternatives })),
        }
    }

    /// The names of the exclusions whose bits are set in `excluded`.
    pub fn spell_exclusions(&self, excluded: u64, between: &str) -> String {
        self.exclusion_names(excluded).join(between)
    }

    fn exclusion_names(&self, excluded: u64) -> Vec<&str> {
        let mut names = Vec::new();
        for (id, exclusion) in self.exclusions.iter_enumerated() {
            if excluded >> id.index() & 1 == 1 {
                names.push(&*exclusion.name);
            }
        }
        names
    }

    /// The same names, each without its type unless another exclusion would then read alike.
    pub fn short_names(&self, excluded: u64) -> Vec<&str> {
        fn short(name: &str) -> &str {
            name.rsplit_once(':').map_or(name, |(_, variant)| variant)
        }
        let mut names = self.exclusion_names(excluded);
        for name in &mut names {
            let is_alike =
                |other: &Exclusion| other.name != *name && short(&other.name) == short(name);
            if !self.exclusions.iter().any(is_alike) {
                *name = short(name);
            }
        }
        names
    }
}

impl Resolver<'_, '_> {
    /// `term` without what `paths` name.
    pub(super) fn restricted(
        &mut self,
        term: Option<Term>,
        paths: &[syn::Path],
        span: Span,
        owner: RuleId,
    ) -> Option<Term> {
        let (mut excluded, before) = (0, self.diagnostics.count());
        for path in paths {
            let exclusion = self.exclusion(path, owner);
            excluded |= (self.diagnostics.keep(exclusion)).map_or(0, |id| 1 << id.index());
        }
        let term = term.filter(|_| self.diagnostics.count() == before)?;
        Some(self.model.restricted(term, excluded, span, owner))
    }

    fn exclusion(&mut self, path: &syn::Path, owner: RuleId) -> syn::Result<ExclusionId> {
        let (id, variant) = self.type_and_variant(path, owner)?;
        let definition = self.model.scope.definition(id);
        let mut known = Vec::new();
        for constructor in &definition.constructors {
            known.extend(constructor.variant.as_ref().map(ToString::to_string));
        }
        if let Some(variant) = variant
            .map(ToString::to_string)
            .filter(|name| !known.contains(name))
        {
            let help = match definition.is_derived() {
                true => choices(&variant, known.iter().map(String::as_str)),
                false => "\nhelp: the alternatives of `grammar!` have no names; move this one \
                          to an inline rule, and name that"
                    .to_owned(),
            };
            let message = format!("`{}` has no variant `{variant}`{help}", definition.name);
            return Err(syn::Error::new_spanned(path, message));
        }
        self.model.exclusion(id, variant).ok_or_else(|| {
            let message = format!(
                "the `without`s of a grammar may name {MAX_EXCLUSIONS} variants in all\n\
                 help: gather some in a type of their own, and name that"
            );
            syn::Error::new_spanned(path, message)
        })
    }

    /// `a::B` is the type `B` if the grammar has one under that path, and else a variant of `a`.
    fn type_and_variant<'p>(
        &self,
        path: &'p syn::Path,
        owner: RuleId,
    ) -> syn::Result<(DefinitionId, Option<&'p syn::Ident>)> {
        let (scope, owner) = (self.model.scope, self.model.rules[owner].definition);
        let help = match scope.meaning(path, owner)? {
            Meaning::Definition(id) => return Ok((id, None)),
            Meaning::Token(_) => "it is a token; name the variant whose rule has it",
            Meaning::Parameter(_) => "it is a parameter; put the `without` around the argument",
            Meaning::Missing => "write `Type::Variant` or `Type`, with the type as rules spell it",
        };
        let mut outer = path.clone();
        outer.segments.pop();
        outer.segments.pop_punct();
        let meaning = (!outer.segments.is_empty()).then(|| scope.meaning(&outer, owner));
        if let Some(Ok(Meaning::Definition(id))) = meaning {
            return Ok((id, path.segments.last().map(|last| &last.ident)));
        }
        let name = path_text(path);
        let message = format!("`{name}` is no variant or type of this grammar\nhelp: {help}");
        Err(syn::Error::new_spanned(path, message))
    }
}

//! The parts of a definition that facts are about. A sketch and the linker number them alike.

use crate::syntax::definition::{Definition, Field, Source};
use crate::syntax::settings::Rank;
use crate::syntax::symbol::Symbol;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;

/// A name of a token or of a type.
pub struct Mention {
    pub path: syn::Path,
    pub has_arguments: bool,
    /// Whether it stands in a precedence scale or after `prec`, where no type can.
    pub is_rank: bool,
}

impl Mention {
    pub fn span(&self) -> Span {
        self.path
            .segments
            .last()
            .map_or_else(Span::call_site, |last| last.ident.span())
    }
}

pub fn mentions(definition: &Definition) -> Vec<Mention> {
    let mut mentions = Vec::new();
    let mut add = |path: &syn::Path, has_arguments, is_rank| {
        let path = path.clone();
        mentions.push(Mention {
            path,
            has_arguments,
            is_rank,
        });
    };
    definition.walk(&mut |symbol| {
        if let Symbol::Name(path, arguments) = symbol {
            add(path, !arguments.is_empty(), false);
        }
    });
    for rank in ranks(definition) {
        if let Rank::Name(path) = rank {
            add(path, false, true);
        }
    }
    mentions
}

fn ranks(definition: &Definition) -> Vec<&Rank> {
    let mut ranks = Vec::new();
    for level in &definition.settings.levels {
        ranks.extend(&level.members);
    }
    for alternative in &definition.alternatives {
        ranks.extend(&alternative.prec);
    }
    ranks
}

/// Where an error that the linker finds in `definition` may begin.
pub fn places(definition: &Definition) -> Vec<Span> {
    let mut places = vec![definition.name.span()];
    for rank in ranks(definition) {
        places.push(rank.span());
    }
    for alternative in &definition.alternatives {
        add_places(alternative.source.clone(), &mut places);
    }
    for field in fields(definition) {
        if let Source::Function(code, _) = &field.source {
            places.extend(code.clone().into_iter().next().map(|tree| tree.span()));
        }
        let first = field.declared.to_token_stream().into_iter().next();
        places.extend(first.map(|tree| tree.span()));
    }
    places
}

fn add_places(tokens: TokenStream, places: &mut Vec<Span>) {
    for tree in tokens {
        match tree {
            TokenTree::Punct(mark) if mark.as_char() != '=' => {}
            TokenTree::Group(group) if group.delimiter() != proc_macro2::Delimiter::Brace => {
                places.push(group.span());
                add_places(group.stream(), places);
            }
            other => places.push(other.span()),
        }
    }
}

/// The fields of all the variants of `definition`.
pub fn fields(definition: &Definition) -> Vec<&Field> {
    let mut fields = Vec::new();
    for constructor in &definition.constructors {
        fields.extend(&constructor.fields);
    }
    fields
}

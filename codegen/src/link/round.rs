//! One round of the linker.

use super::entry::Module;
use super::outline::{NameId, Place, State};
use super::{Assumption, Entry, Kind, Outcome, Outline, Request};
use crate::diagnostics::{Diagnostics, nearest};
use crate::model::{Identity, Linked, Reference, Scope, Tokens, member_key, path_key};
use crate::quoting::fingerprint;
use crate::syntax::definition::Definition;
use crate::syntax::symbol::{Symbol, path_text};
use crate::syntax::{self, lexer::Lexer};
use crate::{editor, local};
use parsewright_support::compact::SortedMap;
use proc_macro2::{Span, TokenTree};
use std::rc::Rc;

/// Advice is made for every name before it is fetched, needed or not. So that this stays cheap, a
/// name is compared only with those that this round has brought, and this many earlier ones.
const EARLIER_CANDIDATES: usize = 100;

pub struct Round {
    start: syn::Path,
    tokens: Tokens,
    entries: Vec<TokenTree>,
    /// How many of them are read with their rules.
    whole_entries: usize,
    outline: Outline,
    locate: fn(Span) -> String,
    /// The modules that this round has opened, by their entries.
    modules: SortedMap<usize, Rc<Module>>,
    /// The definitions that this round has read.
    definitions: SortedMap<Place, Option<Definition>>,
    /// For each missing name, a place where it is written.
    mentions: SortedMap<NameId, syn::Path>,
    /// The mistakes in sources, which their own macros have shown.
    reported: Diagnostics,
    /// The tokens that rules name and that the lexer lacks.
    unknown_tokens: Vec<syn::Error>,
}

impl Round {
    pub fn new(request: Request, locate: fn(Span) -> String) -> Option<Self> {
        let mut reported = Diagnostics::default();
        let lexer = syntax::read(request.lexer.source, &mut reported, Lexer::read)?;
        let mut round = Self {
            whole_entries: local::whole_entries(&request.start, &request.entries),
            start: request.start,
            tokens: Tokens::new(lexer, request.tokens),
            entries: request.entries,
            outline: request.outline,
            locate,
            modules: SortedMap::new(),
            definitions: SortedMap::new(),
            mentions: SortedMap::new(),
            reported,
            unknown_tokens: Vec::new(),
        };
        round.mention(&round.start.clone());
        for path in &request.unanswered {
            round.mention(path);
        }
        Some(round)
    }

    pub fn run(mut self, diagnostics: &mut Diagnostics) -> Option<Outcome> {
        let earlier_names = self.outline.states.len();
        for index in self.outline.entry_count..self.entries.len() {
            if diagnostics.keep(self.admit(index)?).is_none() {
                return Some(Outcome::Failed);
            }
        }
        self.outline.entry_count = self.entries.len();
        let (is_reached, missing) = self.search()?;
        if missing.is_empty() {
            return self.complete(&is_reached);
        }
        // If a name has no definition there is no further round, and so no model to report these.
        diagnostics.extend(std::mem::take(&mut self.unknown_tokens));
        let mut known: Vec<String> = self.tokens.bare_names().collect();
        for index in earlier_names.saturating_sub(EARLIER_CANDIDATES)..self.outline.states.len() {
            let id = NameId::new(index);
            let key = &self.outline.names[id];
            if !matches!(self.outline.states[id], State::Missing) && !key.contains('@') {
                known.push(key.clone());
            }
        }
        let mut paths = Vec::new();
        for name in missing {
            let path = self.mentions.get(&name)?;
            paths.push((path.clone(), self.advice(path, &known)));
        }
        let read = if editor::is_running() {
            self.take_read()?
        } else {
            Vec::new()
        };
        Some(Outcome::Missing(paths, self.outline, read))
    }

    /// The definitions that this round has read, with their paths.
    fn take_read(&mut self) -> Option<Vec<(syn::Path, Definition)>> {
        let mut read = Vec::new();
        for (place, definition) in std::mem::replace(&mut self.definitions, SortedMap::new()) {
            let (entry, definition) = (Entry::decode(&self.entries[place.entry])?, definition?);
            let mut path = entry.path()?;
            if entry.kind == Kind::Module {
                path.segments.last_mut()?.ident = definition.name.clone();
            }
            read.push((path, definition));
        }
        Some(read)
    }

    fn mention(&mut self, path: &syn::Path) -> NameId {
        let id = self.outline.name(path_key(path));
        if let State::Missing = self.outline.states[id] {
            self.mentions.get_or_insert_with(id, || without_self(path));
        }
        id
    }

    fn module(&mut self, index: usize, entry: &Entry) -> Option<Rc<Module>> {
        if self.modules.get(&index).is_none() {
            self.modules.insert(index, entry.open(self.locate)?.into());
        }
        self.modules.get(&index).cloned()
    }

    /// Enters the names of a new entry in the outline.
    ///
    /// A module that was fetched as `ast::Expr` also answers for `ast::Term`, and so is not fetched again.
    fn admit(&mut self, index: usize) -> Option<syn::Result<()>> {
        let entry = Entry::decode(&self.entries[index])?;
        let path = entry.path()?;
        let (key, unread) = (path_key(&path), |member| {
            State::Unread(Place {
                entry: index,
                member,
            })
        });
        if entry.kind != Kind::Module {
            self.outline.define(key, unread(0));
            return Some(Ok(()));
        }
        let module = self.module(index, &entry)?;
        let asked = path.segments.last()?.ident.to_string();
        let (prefix, mut is_answered) = (key.strip_suffix(&asked)?, false);
        for (position, member) in module.members.iter().enumerate() {
            let name = member.path.to_string();
            let own = (self.outline).define(member_key(&module.key, &name), unread(position));
            (self.outline).define(format!("{prefix}{name}"), State::Read(vec![own]));
            is_answered |= name == asked;
        }
        if is_answered {
            return Some(Ok(()));
        }
        let message = format!(
            "`{asked}` is a type of a `#[grammar_module]` under another name\n\
             help: import it without `as`, or write its path"
        );
        Some(Err(syn::Error::new_spanned(path, message)))
    }

    /// Follows the rules from the start symbol. Gives which names it reaches, and those that are missing.
    ///
    /// The order of the missing ones becomes that of the definitions, which `yacc_defaults` and
    /// precedence scales depend on, so it must stay as it is.
    fn search(&mut self) -> Option<(Vec<bool>, Vec<NameId>)> {
        let start = self.outline.name(path_key(&self.start));
        let (mut is_reached, mut missing) = (Vec::new(), Vec::new());
        let mut pending = vec![start];
        while let Some(name) = pending.pop() {
            if let State::Unread(place) = self.outline.states[name] {
                self.outline.states[name] = State::Read(self.read(place)?);
            }
            is_reached.resize(self.outline.states.len(), false);
            if std::mem::replace(&mut is_reached[name.index()], true) {
                continue;
            }
            let State::Read(names) = &self.outline.states[name] else {
                missing.push(name);
                continue;
            };
            for &next in names {
                if !matches!(self.outline.states[next], State::Missing) {
                    pending.push(next);
                } else if !std::mem::replace(&mut is_reached[next.index()], true) {
                    missing.push(next);
                }
            }
        }
        Some((is_reached, missing))
    }

    /// Reads a definition, and gives the names of the others that its rules have.
    fn read(&mut self, place: Place) -> Option<Vec<NameId>> {
        let module = match self.modules.get(&place.entry).cloned() {
            Some(module) => Ok(module),
            None => match Entry::decode(&self.entries[place.entry])? {
                entry if entry.kind == Kind::Module => Ok(self.module(place.entry, &entry)?),
                entry => Err(entry),
            },
        };
        let (entry, module) = match &module {
            Ok(module) => (&module.members[place.member], Some(module.key.as_str())),
            Err(entry) => (entry, None),
        };
        let definition = self.read_entry(entry, place)?;
        let mut names = Vec::new();
        definition.walk(&mut |symbol| match symbol {
            Symbol::Literal(literal) => {
                (self.unknown_tokens).extend(self.tokens.of_literal(literal).err());
            }
            Symbol::Name(path, _) => {
                match Reference::new(path, &definition, module, &self.tokens) {
                    Ok(Reference::Definition { sibling }) => {
                        let sibling = sibling.and_then(|key| self.outline.names.find(&key));
                        names.push(sibling.unwrap_or_else(|| self.mention(path)));
                    }
                    Ok(_) => {}
                    Err(error) => self.unknown_tokens.push(error),
                }
            }
            _ => {}
        });
        self.definitions.insert(place, Some(definition));
        Some(names)
    }

    fn read_entry(&mut self, entry: &Entry, place: Place) -> Option<Definition> {
        let mut definition = entry.read(&mut self.reported)?;
        if place.entry >= self.whole_entries {
            local::trim(&mut definition);
        }
        Some(definition)
    }

    /// What to do if no definition is found under `path`.
    fn advice(&self, path: &syn::Path, known: &[String]) -> String {
        let (name, tokens) = (path_text(path), &self.tokens);
        if let Some(terminal) = tokens.named(&name) {
            return format!(
                "a token with a literal is written `{}`, or `{}::{name}`",
                tokens.spelling(terminal),
                tokens.lexer.name
            );
        }
        match name.as_str() {
            "without" => {
                return "name what to exclude, as in `without(Expr, Expr::Record)`".to_owned();
            }
            "fork" | "prefer" => {
                return format!(
                    "the mark is written `#[rule(…, {name})]`, or `#[{name}]` in `grammar!`"
                );
            }
            _ => {}
        }
        let place = match local::is_anchor(&self.start) {
            true => "in this module too".to_owned(),
            false => format!("where `{}` is defined", path_text(&self.start)),
        };
        let import = format!("derive `Grammar` for it, and import it {place}");
        match nearest(&name, known.iter().map(String::as_str)) {
            Some(nearest) => format!("did you mean `{nearest}`? If not, {import}"),
            None => import,
        }
    }

    fn take_definition(&mut self, entry: &Entry, place: Place) -> Option<Definition> {
        match self.definitions.get_mut(&place) {
            Some(read) => read.take(),
            None => self.read_entry(entry, place),
        }
    }

    /// Makes the scope, once nothing is missing.
    fn complete(mut self, is_reached: &[bool]) -> Option<Outcome> {
        let (mut all, mut assumptions) = (Vec::new(), Vec::new());
        let start = path_key(&self.start);
        for index in 0..self.entries.len() {
            let entry = Entry::decode(&self.entries[index])?;
            let (path, place) = (entry.path()?, |member| Place {
                entry: index,
                member,
            });
            if entry.kind != Kind::Module {
                let definition = self.take_definition(&entry, place(0))?;
                let identity = Identity {
                    fingerprint: fingerprint(&entry.source),
                    location: (self.locate)(definition.name.span()),
                };
                all.push(Linked {
                    path,
                    definition,
                    identity,
                    module: None,
                });
                continue;
            }
            let module = self.module(index, &entry)?;
            for (position, member) in module.members.iter().enumerate() {
                let key = member_key(&module.key, &member.path.to_string());
                if !is_reached[self.outline.names.find(&key)?.index()] {
                    continue;
                }
                let definition = self.take_definition(member, place(position))?;
                let mut own_path = path.clone();
                let last = &mut own_path.segments.last_mut()?.ident;
                // The members of the start symbol's own module are in its scope for certain.
                let is_certain = *last == definition.name || path_key(&path) == start;
                if !is_certain {
                    // Errors belong where the module was asked for, which may be another crate.
                    let span = last.span();
                    *last = definition.name.clone();
                    last.set_span(span);
                    assumptions.push(Assumption {
                        path: own_path.clone(),
                        fetched_by: path.clone(),
                        fingerprint: module.fingerprint.clone(),
                    });
                } else if *last != definition.name {
                    // With the span of its definition, all code that has the name would be checked
                    // again whenever an edit moves that by a line.
                    *last = definition.name.clone();
                    last.set_span(Span::call_site());
                }
                all.push(Linked {
                    path: own_path,
                    definition,
                    identity: Identity {
                        fingerprint: 0,
                        location: key,
                    },
                    module: Some(module.key.clone()),
                });
            }
        }
        let first = all.iter().position(|one| path_key(&one.path) == start)?;
        all[..=first].rotate_right(1);
        let scope = Scope::new(self.tokens, all, !self.reported.is_empty());
        Some(Outcome::Complete(scope.into(), assumptions))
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

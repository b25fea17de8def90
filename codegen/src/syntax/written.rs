//! The rules of `grammar!`.

use super::definition::{Alternative, Block, Build, Definition, Element, Item, Output};
use super::settings::{Mark, Settings};
use super::symbol::{self, Dialect, Symbol};
use super::{each_item, each_setting, expression};
use crate::conditions::{is_next_off, is_off};
use crate::diagnostics::{Diagnostics, lints};
use crate::quoting::part_arrows;
use parsewright_support::compact::SortedSet;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::buffer::Cursor;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Token, braced, token};

/// One rule of a block.
pub struct Rule {
    pub definition: Definition,
    /// Its documentation and other attributes that are not ours.
    pub attributes: Vec<Attribute>,
    pub source: TokenStream,
}

pub fn read_block(input: ParseStream, diagnostics: &mut Diagnostics) -> syn::Result<Vec<Rule>> {
    let (shared, mut rules) = (block_settings(input, diagnostics)?, Vec::new());
    while !input.is_empty() {
        let rule = rule_under(&shared, input, diagnostics);
        match diagnostics.keep(rule) {
            Some(rule) if is_off(&rule.attributes) => {}
            Some(rule) => rules.push(rule),
            None => skip_rule(input),
        }
    }
    let mut names = SortedSet::new();
    rules.retain(|rule| {
        let name = &rule.definition.name;
        let is_new = names.insert(name.to_string());
        if !is_new {
            let help = "help: put all its alternatives in one place";
            diagnostics.at(name.span(), format!("`{name}` is defined twice\n{help}"));
        }
        is_new
    });
    Ok(rules)
}

/// `#![grammar(lexer = …, context = …)]`, as the attributes that it stands for on each rule.
fn block_settings(
    input: ParseStream,
    diagnostics: &mut Diagnostics,
) -> syn::Result<Vec<Attribute>> {
    let (mut attributes, before) = (Attribute::parse_inner(input)?, diagnostics.count());
    for attribute in &mut attributes {
        if attribute.path().is_ident("grammar") {
            each_setting(attribute, &["lexer", "context"], diagnostics, |_, input| {
                super::value::<syn::Type>(input).map(drop)
            });
        } else {
            diagnostics.over(&attribute, "a block takes only `#![grammar(lexer = …)]`");
        }
        attribute.style = syn::AttrStyle::Outer;
    }
    if diagnostics.count() == before {
        Settings::read(&attributes, diagnostics);
    }
    if diagnostics.count() > before {
        attributes.clear();
    }
    Ok(attributes)
}

/// Goes past the next braces, which end a rule.
fn skip_rule(input: ParseStream) {
    loop {
        let last = input.peek(token::Brace);
        if input.parse::<TokenTree>().is_err() || last {
            return;
        }
    }
}

pub fn read_rule(input: ParseStream, diagnostics: &mut Diagnostics) -> syn::Result<Rule> {
    rule_under(&[], input, diagnostics)
}

/// A rule that has the attributes `shared` before its own.
fn rule_under(
    shared: &[Attribute],
    input: ParseStream,
    diagnostics: &mut Diagnostics,
) -> syn::Result<Rule> {
    let (begin, mut attributes) = (input.cursor(), shared.to_vec());
    attributes.extend(Attribute::parse_outer(input)?);
    let settings = Settings::read(&attributes, diagnostics);
    attributes.retain(|attribute| !attribute.path().is_ident("grammar"));
    let block = attributes
        .iter()
        .position(|attribute| attribute.path().is_ident("__block"));
    let block = block
        .map(|index| attributes.remove(index).parse_args_with(block_mark))
        .transpose()?;
    let visibility = input.parse()?;
    let name: Ident = input.parse()?;
    let parameters = parameters(input)?;
    if settings.tokens.is_some() && !parameters.is_empty() {
        diagnostics.at(
            name.span(),
            "a start symbol cannot have parameters\nhelp: start at a rule that gives them",
        );
    }
    let output = Output::Written(output(input)?.map(Box::new));
    if !input.peek(token::Brace) {
        return Err(input.error("expected a rule's alternatives in braces: `Name -> Type { … }`"));
    }
    let body;
    braced!(body in input);
    if body.is_empty() {
        diagnostics.at(
            name.span(),
            format!("`{name}` has no alternative\nhelp: the empty one is written `()`"),
        );
    }
    let (mut alternatives, mut are_all_off) = (Vec::new(), !body.is_empty());
    each_item(&body, diagnostics, |_| {
        let is_off = is_next_off(&body);
        are_all_off &= is_off;
        alternatives.extend(Some(alternative(&body)?).filter(|_| !is_off));
        Ok(())
    });
    if are_all_off && !is_off(&attributes) {
        let help = "help: put the condition on the rule, and on the alternatives that name it";
        diagnostics.at(
            name.span(),
            format!("`#[cfg]` leaves `{name}` no alternative\n{help}"),
        );
    }
    let own = between(begin, input.cursor());
    let source = quote!(#(#shared)* #own);
    let definition = Definition {
        name,
        visibility,
        settings,
        output,
        parameters,
        alternatives,
        constructors: Vec::new(),
        block,
        lints: lints(&attributes),
    };
    Ok(Rule {
        definition,
        attributes,
        source,
    })
}

/// The source of each rule, marked with its block and with the neighbours that it names, so that
/// the linker can tell them from namesakes at the start symbol.
pub fn marked_sources(rules: &[Rule]) -> Vec<TokenStream> {
    let names: SortedSet<String> = rules
        .iter()
        .map(|rule| rule.definition.name.to_string())
        .collect();
    let block =
        crate::quoting::fingerprint(&rules.iter().map(|rule| rule.source.clone()).collect())
            .to_string();
    let mark = |rule: &Rule| {
        let (definition, source) = (&rule.definition, part_arrows(rule.source.clone()));
        let mut neighbours: Vec<Ident> = Vec::new();
        definition.walk(&mut |symbol| {
            if let Symbol::Name(path, _) = symbol {
                neighbours.extend(
                    path.get_ident()
                        .filter(|name| names.contains(&name.to_string()))
                        .cloned(),
                );
            }
        });
        quote!(#[__block(#block #(#neighbours)*)] #source)
    };
    rules.iter().map(mark).collect()
}

fn block_mark(input: ParseStream) -> syn::Result<Block> {
    Ok(Block {
        fingerprint: input.parse::<syn::LitStr>()?.value(),
        neighbours: std::iter::from_fn(|| input.parse().ok()).collect(),
    })
}

fn parameters(input: ParseStream) -> syn::Result<Vec<Ident>> {
    if input.parse::<Option<Token![<]>>()?.is_none() {
        return Ok(Vec::new());
    }
    if input.peek(syn::Lifetime) {
        return Err(
            input.error("a rule declares no lifetime\nhelp: the input's is `'src` in every type")
        );
    }
    let parameters = Punctuated::<Ident, Token![,]>::parse_separated_nonempty(input)?;
    input.parse::<Token![>]>()?;
    Ok(parameters.into_iter().collect())
}

/// `-> Type`, if it is there.
fn output(input: ParseStream) -> syn::Result<Option<syn::Type>> {
    match input.parse::<Option<Token![->]>>()? {
        Some(_) => input.parse().map(Some),
        None => Ok(None),
    }
}

fn alternative(input: ParseStream) -> syn::Result<Alternative> {
    let (mut prec, mut mark) = (None, None);
    for attribute in Attribute::parse_outer(input)? {
        match attribute.path().get_ident() {
            Some(key) if key == "prec" => super::once(&mut prec, key, attribute.parse_args()?)?,
            Some(key) if key == "fork" || key == "prefer" => {
                attribute.meta.require_path_only()?;
                Mark::set(&mut mark, key)?;
            }
            Some(key) if key == "doc" || key == "cfg" => {}
            _ => {
                return Err(syn::Error::new_spanned(
                    attribute,
                    "an alternative takes only `#[prec(…)]`, `#[fork]` and `#[prefer]`",
                ));
            }
        }
    }
    let begin = input.cursor();
    let mut items = Vec::new();
    while !(input.is_empty() || input.peek(Token![,]) || input.peek(Token![=>])) {
        if input.peek(Token![|]) {
            return Err(input.error("alternatives have commas between them\nhelp: for a choice inside one, write a group: `(A | B)`"));
        }
        items.push(input.parse()?);
    }
    let mut source = between(begin, input.cursor());
    let build = if input.parse::<Option<Token![=>]>>()?.is_some() {
        if items.is_empty() {
            source = between(begin, input.cursor());
        }
        Build::Action(expression::parse_arm(input)?)
    } else if items.is_empty() {
        return Err(input
            .error("expected an alternative\nhelp: the empty one is written `()` or `=> value`"));
    } else {
        super::comma(input)?;
        Build::Pass
    };
    Ok(Alternative {
        source,
        items,
        prec,
        mark,
        build,
        lints: Vec::new(),
    })
}

impl Parse for Item {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let begin = input.cursor();
        let mut binding = None;
        let mutable = input.parse::<Option<Token![mut]>>()?.is_some();
        if mutable || input.peek2(Token![:]) && !input.peek2(Token![::]) {
            input.parse::<TokenTree>()?;
            binding = Some(between(begin, input.cursor()));
            input.parse::<Token![:]>()?;
        }
        let element = if input.peek(token::Brace) {
            Element::Action(
                input.parse::<TokenTree>()?.into(),
                output(input)?.map(Box::new),
            )
        } else {
            Element::Symbol(symbol::symbol(input, Dialect::Grammar)?)
        };
        let span_binding = match input.parse::<Option<Token![@]>>()? {
            Some(_) => Some(input.parse()?),
            None => None,
        };
        Ok(Self {
            binding,
            element,
            span_binding,
        })
    }
}

/// The tokens from `begin` up to `end`.
fn between(mut begin: Cursor, end: Cursor) -> TokenStream {
    let mut tokens = Vec::new();
    while begin < end {
        let Some((tree, next)) = begin.token_tree() else {
            break;
        };
        tokens.push(tree);
        begin = next;
    }
    tokens.into_iter().collect()
}

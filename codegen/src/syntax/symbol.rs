//! The symbols on the right of a rule, which the derive and `grammar!` spell alike.

use super::peek_word;
use proc_macro2::{Delimiter, Ident, Span, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Lit, Token, parenthesized, token};

#[derive(Clone)]
pub enum Symbol {
    Literal(Literal),
    /// A token, a type or a parameter; with arguments, a parameterised rule.
    Name(syn::Path, Vec<Symbol>),
    Error,
    /// Alternatives in parentheses.
    Group(Vec<Vec<Symbol>>, Span),
    Optional(Box<Symbol>),
    Repeat(Box<Repeat<Symbol>>, Span),
    /// `without(X, …)`, with the paths of the variants and types that it excludes.
    Without(Box<Symbol>, Vec<syn::Path>, Span),
    /// `field:X` in a derive.
    ValueInto(syn::Member, Box<Symbol>),
    /// `X@field` in a derive.
    SpanInto(syn::Member, Box<Symbol>),
    /// `_:X` in a derive.
    Dropped(Box<Symbol>),
}

/// Which macro a symbol is read for. In `grammar!`, names belong to whole items of a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Derive,
    Grammar,
}

/// `X*`, `X+`, `list(…)` or `list1(…)`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Repeat<S> {
    pub item: S,
    pub separator: Option<S>,
    pub may_be_empty: bool,
    pub trailing: bool,
}

/// A string, byte string or character literal.
#[derive(Clone)]
pub struct Literal {
    pub bytes: Vec<u8>,
    pub span: Span,
}

impl Literal {
    /// How errors and `expected()` spell it.
    pub fn spelling(&self) -> String {
        match std::str::from_utf8(&self.bytes) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", self.bytes.escape_ascii()),
        }
    }
}

impl Parse for Literal {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let literal: Lit = input.parse()?;
        let span = literal.span();
        let bytes = match literal {
            Lit::Str(text) => text.value().into_bytes(),
            Lit::ByteStr(bytes) => bytes.value(),
            Lit::Char(character) => character.value().to_string().into_bytes(),
            Lit::Byte(byte) => vec![byte.value()],
            _ => {
                return Err(syn::Error::new(
                    span,
                    "expected a string; put this in quotes",
                ));
            }
        };
        Ok(Self { bytes, span })
    }
}

/// A symbol with its `?`, `*` and `+`.
pub fn symbol(input: ParseStream, dialect: Dialect) -> syn::Result<Symbol> {
    let span = input.span();
    let mut symbol = atom(input, dialect)?;
    loop {
        if input.parse::<Option<Token![?]>>()?.is_some() {
            symbol = Symbol::Optional(Box::new(symbol));
        } else if input.peek(Token![*]) || input.peek(Token![+]) {
            let may_be_empty = input.parse::<proc_macro2::Punct>()?.as_char() == '*';
            let repeat = Repeat {
                item: symbol,
                separator: None,
                may_be_empty,
                trailing: false,
            };
            symbol = Symbol::Repeat(Box::new(repeat), span);
        } else {
            return Ok(symbol);
        }
    }
}

/// A symbol, and in a derive also the `name:` before it and the `@name` after it.
fn named_symbol(input: ParseStream, dialect: Dialect) -> syn::Result<Symbol> {
    if dialect == Dialect::Grammar {
        if input.peek(Token![_]) && input.peek2(Token![:]) {
            let _: (Token![_], Token![:]) = (input.parse()?, input.parse()?);
            return Ok(Symbol::Dropped(symbol(input, dialect)?.into()));
        }
        return symbol(input, dialect);
    }
    let is_name = input.peek(Ident::peek_any) || input.peek(syn::LitInt);
    let mut named = if !is_name || !input.peek2(Token![:]) || input.peek2(Token![::]) {
        symbol(input, dialect)?
    } else if input.parse::<Option<Token![_]>>()?.is_some() {
        input.parse::<Token![:]>()?;
        Symbol::Dropped(symbol(input, dialect)?.into())
    } else {
        let (field, _) = (input.parse()?, input.parse::<Token![:]>()?);
        Symbol::ValueInto(field, symbol(input, dialect)?.into())
    };
    while input.parse::<Option<Token![@]>>()?.is_some() {
        named = Symbol::SpanInto(input.parse()?, named.into());
        if input.peek(Token![?]) || input.peek(Token![*]) || input.peek(Token![+]) {
            return Err(input.error("`@` comes last\nhelp: write `X?@name`, or for a span that may be absent, `(X@name)?`"));
        }
    }
    Ok(named)
}

/// Symbols up to a comma, a bar or the end.
pub fn sequence(input: ParseStream, dialect: Dialect) -> syn::Result<Vec<Symbol>> {
    let mut symbols = Vec::new();
    while !(input.is_empty() || input.peek(Token![,]) || input.peek(Token![|])) {
        symbols.push(named_symbol(input, dialect)?);
        if input.peek(Token![:]) && !input.peek(Token![::]) {
            return Err(input.error(match dialect {
                Dialect::Derive => "only the name of one field, or `_`, may stand before a colon",
                Dialect::Grammar => {
                    "a name can be bound only at the top of a rule of `grammar!`\n\
                     help: bind a whole group, as in `(key, value):(Name \"=\" Expr)`"
                }
            }));
        }
    }
    Ok(symbols)
}

fn atom(input: ParseStream, dialect: Dialect) -> syn::Result<Symbol> {
    if input.peek(Lit) {
        input.parse().map(Symbol::Literal)
    } else if input.peek(token::Paren) {
        let content;
        let parentheses = parenthesized!(content in input);
        let mut alternatives = vec![sequence(&content, dialect)?];
        while !content.is_empty() {
            content.parse::<Token![|]>()?;
            alternatives.push(sequence(&content, dialect)?);
        }
        Ok(Symbol::Group(alternatives, parentheses.span.join()))
    } else if (peek_word(input, "list") || peek_word(input, "list1")) && input.peek2(token::Paren) {
        list(input, dialect)
    } else if is_restriction(input) {
        without(input, dialect)
    } else if peek_word(input, "error") && !input.peek2(Token![::]) {
        input.parse::<Ident>().map(|_| Symbol::Error)
    } else if input.peek(Ident::peek_any) || input.peek(Token![::]) {
        let path = syn::Path::parse_mod_style(input)?;
        Ok(Symbol::Name(path, arguments(input, dialect)?))
    } else {
        Err(input
            .error("expected a symbol: a literal in quotes, a token, a type, a group or `list(…)`"))
    }
}

fn arguments(input: ParseStream, dialect: Dialect) -> syn::Result<Vec<Symbol>> {
    if input.parse::<Option<Token![<]>>()?.is_none() {
        return Ok(Vec::new());
    }
    if input.peek(syn::Lifetime) {
        return Err(input.error("a symbol is written without its lifetimes"));
    }
    let mut arguments = vec![named_symbol(input, dialect)?];
    while input.parse::<Option<Token![,]>>()?.is_some() {
        arguments.push(named_symbol(input, dialect)?);
    }
    input.parse::<Token![>]>()?;
    Ok(arguments)
}

fn list(input: ParseStream, dialect: Dialect) -> syn::Result<Symbol> {
    let keyword: Ident = input.parse()?;
    let content;
    parenthesized!(content in input);
    let item = named_symbol(&content, dialect)?;
    if content.parse::<Token![,]>().is_err() {
        return Err(content.error(format!(
            "`{keyword}` takes one symbol and a separator, as in `{keyword}(Expr, \",\")`"
        )));
    }
    let separator = Some(named_symbol(&content, dialect)?);
    super::comma(&content)?;
    let trailing = peek_word(&content, "trailing");
    if trailing {
        content.parse::<Ident>()?;
        super::comma(&content)?;
    }
    if !content.is_empty() {
        return Err(content.error("only `trailing` may follow the separator"));
    }
    let repeat = Repeat {
        item,
        separator,
        may_be_empty: keyword == "list",
        trailing,
    };
    Ok(Symbol::Repeat(Box::new(repeat), keyword.span()))
}

/// Whether `without(X, …)` comes next. With no comma, it is a symbol called `without` and a group.
fn is_restriction(input: ParseStream) -> bool {
    let rest = input.cursor().ident().filter(|(word, _)| word == "without");
    let Some((mut inside, ..)) = rest.and_then(|(_, rest)| rest.group(Delimiter::Parenthesis))
    else {
        return false;
    };
    let mut depth = 0;
    while let Some((tree, rest)) = inside.token_tree() {
        if let TokenTree::Punct(punct) = tree {
            match punct.as_char() {
                ',' if depth == 0 => return true,
                '<' => depth += 1,
                '>' => depth -= 1,
                _ => {}
            }
        }
        inside = rest;
    }
    false
}

fn without(input: ParseStream, dialect: Dialect) -> syn::Result<Symbol> {
    const USAGE: &str = "`without` takes one symbol and then variants or types, as in `without(Expr, Expr::Record)`";
    let keyword: Ident = input.parse()?;
    let content;
    parenthesized!(content in input);
    let (symbol, mut excluded) = (named_symbol(&content, dialect)?, Vec::new());
    while content.parse::<Option<Token![,]>>()?.is_some()
        && (content.peek(Ident::peek_any) || content.peek(Token![::]))
    {
        excluded.push(syn::Path::parse_mod_style(&content)?);
    }
    if excluded.is_empty() || !content.is_empty() {
        return Err(content.error(USAGE));
    }
    Ok(Symbol::Without(symbol.into(), excluded, keyword.span()))
}

impl Symbol {
    /// Calls `visit` with this symbol and every one inside it.
    pub fn walk(&self, visit: &mut dyn FnMut(&Self)) {
        visit(self);
        let inside: Vec<&Self> = match self {
            Self::Literal(_) | Self::Error => return,
            Self::Name(_, arguments) => arguments.iter().collect(),
            Self::Group(alternatives, _) => alternatives.iter().flatten().collect(),
            Self::Optional(symbol)
            | Self::Without(symbol, ..)
            | Self::ValueInto(_, symbol)
            | Self::SpanInto(_, symbol)
            | Self::Dropped(symbol) => vec![symbol],
            Self::Repeat(repeat, _) => [&repeat.item]
                .into_iter()
                .chain(&repeat.separator)
                .collect(),
        };
        inside.into_iter().for_each(|symbol| symbol.walk(visit));
    }
}

/// A path as text, with no spaces.
pub fn path_text(path: &syn::Path) -> String {
    let segments: Vec<_> = path
        .segments
        .iter()
        .map(|segment| segment.ident.to_string())
        .collect();
    segments.join("::")
}

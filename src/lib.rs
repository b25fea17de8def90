//! A parser generator: write your tokens and your syntax tree as enums, and the compiler hands back
//! an LR parser as fast as a hand-written one.
//!
//! ```
//! use parsewright::{Grammar, lexer};
//!
//! lexer! {
//!     enum Token {
//!         _ = regex(r"\s+"),
//!         Plus = "+", Star = "*", Open = "(", Close = ")",
//!         Number(i64) = regex("[0-9]+"),
//!     }
//! }
//!
//! #[derive(Debug, Grammar)]
//! #[grammar(tokens = Token, left("+"), left("*"))]
//! #[rule("(" Expr ")")]
//! enum Expr {
//!     #[rule(Expr "+" Expr)] Add(Box<Expr>, Box<Expr>),
//!     #[rule(Expr "*" Expr)] Multiply(Box<Expr>, Box<Expr>),
//!     #[rule(Number)] Number(i64),
//! }
//!
//! let tree = Expr::parse("1 + 2 * 3")?;
//! assert_eq!(format!("{tree:?}"), "Add(Number(1), Multiply(Number(2), Number(3)))");
//!
//! let (repaired, errors) = Expr::parse_recovering("(1 + 2");
//! assert!(repaired.is_some() && errors[0].to_string().ends_with(r#"insert ")""#));
//! # Ok::<(), parsewright::Error>(())
//! ```
//!
//! Start with the [tutorial](guide::tutorial), and look things up in the
//! [reference](guide::reference) and in [errors and recovery](guide::errors).
//!
//! The crate is `no_std`, and needs `alloc`.
//!
//! | feature | adds |
//! | --- | --- |
//! | `bumpalo` | [`Arena`] for `&Bump` |
//! | `lab` | The module `lab`: automata, grammar analysis, LR tables and an interpreter, at run time |
//! | `miette` | `Diagnostic` for [`Error`] |
//! | `serde` | `Serialize` for errors, and both directions for [`Span`] |

#![no_std]

extern crate alloc;
#[cfg(feature = "lab")]
extern crate std;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod arena;
#[doc(hidden)]
pub mod engine;
mod error;
#[cfg(feature = "lab")]
pub mod lab;
mod lexer;
mod parser;
mod raw;
mod span;
pub mod syntax;

/// What rustc names in its errors about generated code. Like `__private`, it is no part of the
/// interface. It is hidden only from rustdoc, since rustc spells out the path of an item that
/// is marked as hidden, and would print `parsewright::__private::Fill` for `Fill`. `miri` is what
/// rust-analyzer sets for every crate, and keeps the module out of its completions.
#[cfg_attr(any(doc, miri), doc(hidden))]
pub mod generate {
    pub use crate::lexer::callback::{Outcome, call};
    pub use crate::lexer::convert::{Converted, Parsed, Verbatim, convert};
    pub use crate::lexer::input::TokensNotText;
    pub use crate::lexer::modes::Modes;
    pub use crate::lexer::stream::Streaming;
    pub use crate::parser::fields::{
        Absent, Empty, Fails, NoCollection, ReturnedOtherOk, through_with,
    };
    pub use crate::parser::values::{Fill, Pass, through};
    pub use parsewright_derive::{lexer, link as parser};
}

pub use arena::Arena;
pub use error::{Edit, EditKind, Error, ErrorKind, Repair, Strategy};
pub use lexer::callback::Cursor;
pub use lexer::pass::TokenPass;
pub use lexer::stream::Stream;
pub use lexer::tokens::Tokens;
pub use parser::Grammar;
pub use parser::push::{PushParser, SendPushParser};
pub use parser::rules::Rules;
pub use parser::run::{Parser, TokenItem};
pub use span::Span;
pub use syntax::SyntaxTree;

/// Makes an enum or a struct a symbol of a grammar, by the `#[rule(…)]` on it or on its variants.
///
/// The symbols of a rule that carry a value fill the fields in order. With
/// `#[grammar(tokens = …)]` the type is a start symbol, and implements the trait
/// [`Grammar`](trait@Grammar). The [reference](guide::reference) has all the rest.
///
/// ```
/// use parsewright::{Grammar, lexer};
///
/// lexer! {
///     enum Token<'src> { _ = " ", Open = "(", Close = ")", Comma = ",", Name(&'src str) = regex("[a-z]+") }
/// }
///
/// #[derive(Grammar)]
/// #[grammar(tokens = Token)]
/// #[rule(Name ("(" list(Term, ",") ")")?)]
/// struct Term<'src> {
///     name: &'src str,
///     arguments: Option<Vec<Term<'src>>>,
/// }
///
/// let term = Term::parse("f(x, g())").unwrap();
/// assert_eq!((term.name, term.arguments.unwrap().len()), ("f", 2));
/// ```
pub use parsewright_derive::Grammar;

/// Defines symbols of a grammar by rules with actions, for when no tree is wanted.
///
/// Each rule becomes a type, which derived types can use as a symbol, as it can use them. The
/// [reference](guide::reference) has contexts, spans, mid-rule actions and parameterised rules.
///
/// ```
/// use parsewright::{Grammar, grammar, lexer};
///
/// lexer! {
///     enum Token { _ = " ", Plus = "+", Star = "*", Number(i64) = regex("[0-9]+") }
/// }
///
/// grammar! {
///     #[grammar(tokens = Token, left("+"), left("*"))]
///     Sum -> i64 {
///         a:Sum "+" b:Sum => a + b,
///         a:Sum "*" b:Sum => a * b,
///         Number,
///     }
/// }
///
/// assert_eq!(Sum::parse("1 + 2 * 3"), Ok(7));
/// ```
pub use parsewright_derive::grammar;

/// Makes an enum that is written by hand, or by logos, the tokens of a grammar.
///
/// Its parsers take [tokens](Parser::parse_tokens) and not text. The [reference](guide::reference) has the settings.
///
/// ```
/// use parsewright::{GrammarTokens, grammar};
///
/// #[derive(GrammarTokens)]
/// enum Token {
///     #[grammar("+")]
///     Plus,
///     #[grammar(display = "a number")]
///     Number(i64),
/// }
///
/// grammar! {
///     #[grammar(tokens = Token)]
///     Sum -> i64 { a:Sum "+" b:Number => a + b, Number }
/// }
///
/// assert_eq!(Sum::parser().parse_tokens([Token::Number(1), Token::Plus, Token::Number(2)]), Ok(3));
/// ```
pub use parsewright_derive::GrammarTokens;

/// Sends all the grammar types of an inline module to a start symbol as one, for grammars of any size.
///
/// The [reference](guide::reference) tells how several modules work together.
///
/// ```
/// use parsewright::{Grammar, grammar_module, lexer};
///
/// lexer! { enum Token { Comma = ",", Digit(u8) = regex("[0-9]") } }
///
/// #[grammar_module]
/// mod syntax {
///     use parsewright::Grammar;
///
///     #[derive(Grammar)]
///     #[grammar(tokens = super::Token)]
///     #[rule(list(Item, ","))]
///     pub struct List(pub Vec<Item>);
///
///     #[derive(Grammar)]
///     #[rule(Digit)]
///     pub struct Item(pub u8);
/// }
///
/// fn main() {
///     assert_eq!(syntax::List::parse("1,2").unwrap().0[1].0, 2);
/// }
/// ```
pub use parsewright_derive::grammar_module;

/// Defines an enum of tokens, and `lexer(text)` on it, which gives their [iterator](Tokens).
///
/// The longest match wins, then a literal over a regex, then the earlier rule. The
/// [reference](guide::reference) has callbacks, modes, state and byte input.
///
/// ```
/// parsewright::lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token<'src> {
///         _ = regex(r"\s+"),
///         Let = "let",
///         Name(&'src str) = regex("[a-z]+"),
///         Number(u32) = regex("[0-9]+"),
///     }
/// }
///
/// let tokens: Vec<_> = Token::lexer("let letter 7").map(|item| item.unwrap().0).collect();
/// assert_eq!(tokens, [Token::Let, Token::Name("letter"), Token::Number(7)]);
/// ```
#[macro_export]
macro_rules! lexer {
    ($($input:tt)*) => {
        $crate::generate::lexer! { [$crate::__private] $($input)* }
    };
}

/// The manual.
#[cfg(any(doc, doctest))]
pub mod guide {
    // The first definition of a link wins, so these replace the pages' own links to files.
    macro_rules! pages {
        ($($(#[$condition:meta])* $name:ident: $path:literal,)*) => {$(
            $(#[$condition])*
            #[doc = "[tutorial]: crate::guide::tutorial"]
            #[doc = "[reference]: crate::guide::reference"]
            #[doc = "[recipes]: crate::guide::recipes"]
            #[doc = "[syntax]: crate::guide::syntax"]
            #[doc = "[errors]: crate::guide::errors"]
            #[doc = ""]
            #[doc = include_str!($path)]
            pub mod $name {}
        )*};
    }

    pages! {
        errors: "../docs/errors.md",
        // Its examples need other crates, so the package of tests runs them.
        #[cfg(not(doctest))]
        recipes: "../docs/recipes.md",
        reference: "../docs/reference.md",
        syntax: "../docs/syntax.md",
        tutorial: "../docs/tutorial.md",
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/tutorial.md")]
struct Tutorial;

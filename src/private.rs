//! Everything that generated code names. It cannot use the prelude, which a user may have shadowed.

pub use crate::arena::{Arena, CopyToArena};
pub use crate::engine::{BoxError, Candidates, Contextual, Entry, Implied};
pub use crate::lexer::callback::{Outcome, call};
pub use crate::lexer::convert::{
    Cause, Converted, OpaqueCause, Parsed, ShownCause, Verbatim, WholeCause, convert,
};
pub use crate::lexer::input::{Input, TokensNotText};
pub use crate::lexer::keywords::Keywords;
pub use crate::lexer::layout::LayoutRules;
pub use crate::lexer::modes::Modes;
pub use crate::lexer::number::Number;
pub use crate::lexer::pass::Passing;
pub use crate::lexer::scanner::{BYTE_ORDER_MARK_LENGTH, Scanner, at_line_start, back_up};
pub use crate::lexer::short::Short;
pub use crate::lexer::stream::{Stream, Streaming, stream};
pub use crate::lexer::table::Table;
pub use crate::lexer::tokens::tokens;
pub use crate::lexer::unicode::{classify, width};
pub use crate::lexer::{
    FAIL, Found, INVALID, Lexicon, Payload, SKIP, SPECIAL, UNDECIDED, assert_numbering,
};
pub use crate::parser::direct::{Registers, Stop, settle};
pub use crate::parser::fields::{
    Absent, Collector, Returned, ReturnedSome, collect_items, field_type, never, through_with,
};
pub use crate::parser::flat::{
    Branch, DropProbe, Flat, Items, Leaf, NoDrop, Probe, Tree, Visitor, drop_flat, drop_stack,
};
pub use crate::parser::names::{Written, differ};
pub use crate::parser::packed::{Comb, Packed, Pairs, Phrase, Terminal};
pub use crate::parser::report::Report;
pub use crate::parser::run::parser;
pub use crate::parser::values::{
    Fill, Pass, Reduce, Reduced, attempt, drain_list, map_list, no_state, payload, pop, present,
    start_or, state, take_list, through,
};
pub use crate::parser::{Machine, WithSyntax};
pub use crate::raw::simd::{SIMD_PATH, has, run, run_portable};
pub use crate::raw::{chunks, push, utf8};
pub use crate::syntax::language::{LacksTraits, Language, SavedState, StateOf, StateProbe};
pub use crate::syntax::shapes::Shapes;
pub use crate::syntax::{SyntaxTree, parse_syntax};
pub use crate::{Error, Grammar, Parser, Rules, Span, Tokens};
pub use alloc::{boxed::Box, string::String, vec::Vec};
pub use core::iter::IntoIterator;
pub use core::mem::{ManuallyDrop, forget};
pub use core::ops::{Drop, FnOnce};
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};
pub use core::{borrow::BorrowMut, convert::Into, default::Default, marker::PhantomData};
pub use parsewright_support::protocol::MARGIN;

parsewright_derive::editor_items!();

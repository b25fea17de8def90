//! The public API of 81b37ba, as .ci/api/freeze.py wrote it.

#![allow(warnings, clippy::all)]

/// Users may implement a trait for two of our types, so those may never become one.
trait Distinct {}

#[rustfmt::skip]
mod without_features {
const _: () = { use parsewright::Cursor; };
impl<'lexer, 'src, S, I> super::Distinct for parsewright::Cursor<'lexer, 'src, S, I> where I: ?std::marker::Sized {}
// Has a hidden bound: parsewright::Cursor::state
// Has a hidden bound: parsewright::Cursor::span
// Has a hidden bound: parsewright::Cursor::text
// Has a hidden bound: parsewright::Cursor::rest
// Has a hidden bound: parsewright::Cursor::advance
fn parsewright_Cursor_traits_0<'lexer, 'src, S, I>(value: parsewright::Cursor<'lexer, 'src, S, I>) -> impl std::marker::Send where I: std::marker::Sync + ?std::marker::Sized, S: std::marker::Send { value }
fn parsewright_Cursor_traits_1<'lexer, 'src, S, I>(value: parsewright::Cursor<'lexer, 'src, S, I>) -> impl std::marker::Sync where I: std::marker::Sync + ?std::marker::Sized, S: std::marker::Sync { value }
fn parsewright_Cursor_traits_2<'lexer, 'src, S, I>(value: parsewright::Cursor<'lexer, 'src, S, I>) -> impl std::marker::Unpin where I: ?std::marker::Sized { value }
fn parsewright_Cursor_traits_3<'lexer, 'src, S, I>(value: parsewright::Cursor<'lexer, 'src, S, I>) -> impl std::panic::RefUnwindSafe where I: std::panic::RefUnwindSafe + ?std::marker::Sized, S: std::panic::RefUnwindSafe { value }
const _: () = { use parsewright::Edit; };
impl super::Distinct for parsewright::Edit {}
fn parsewright_Edit_kind<'this>(a0: &'this parsewright::Edit) -> parsewright::EditKind { parsewright::Edit::kind(a0) }
fn parsewright_Edit_span<'this>(a0: &'this parsewright::Edit) -> parsewright::Span { parsewright::Edit::span(a0) }
fn parsewright_Edit_token<'this>(a0: &'this parsewright::Edit) -> std::option::Option<&'this str> { parsewright::Edit::token(a0) }
fn parsewright_Edit_text<'this>(a0: &'this parsewright::Edit) -> std::option::Option<&'this str> { parsewright::Edit::text(a0) }
fn parsewright_Edit_traits_0(value: parsewright::Edit) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright::EditKind; };
impl super::Distinct for parsewright::EditKind {}
fn parsewright_EditKind_variants(value: parsewright::EditKind) { match value { parsewright::EditKind::Insert => { let _ = parsewright::EditKind::Insert; } parsewright::EditKind::Delete => { let _ = parsewright::EditKind::Delete; } parsewright::EditKind::Skip => { let _ = parsewright::EditKind::Skip; } _ => {} } }
const _: () = assert!(parsewright::EditKind::Insert as usize == 0 && parsewright::EditKind::Delete as usize == 1 && parsewright::EditKind::Skip as usize == 2);
fn parsewright_EditKind_traits_0(value: parsewright::EditKind) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright::Error; };
impl super::Distinct for parsewright::Error {}
fn parsewright_Error_message<'this>(a0: &'this parsewright::Error) -> impl std::fmt::Display { parsewright::Error::message(a0) }
fn parsewright_Error_render<'this>(a0: &'this parsewright::Error, a1: impl std::convert::AsRef<[u8]>) -> std::string::String { parsewright::Error::render(a0, a1) }
fn parsewright_Error_render_named<'this>(a0: &'this parsewright::Error, a1: &str, a2: impl std::convert::AsRef<[u8]>) -> std::string::String { parsewright::Error::render_named(a0, a1, a2) }
fn parsewright_Error_custom(a0: parsewright::Span, a1: impl std::convert::Into<std::boxed::Box<(dyn std::error::Error + std::marker::Send + std::marker::Sync)>>) -> parsewright::Error { parsewright::Error::custom(a0, a1) }
fn parsewright_Error_kind<'this>(a0: &'this parsewright::Error) -> &'this parsewright::ErrorKind { parsewright::Error::kind(a0) }
fn parsewright_Error_span<'this>(a0: &'this parsewright::Error) -> parsewright::Span { parsewright::Error::span(a0) }
fn parsewright_Error_expected<'this>(a0: &'this parsewright::Error) -> impl std::iter::ExactSizeIterator<Item = &'this str> + std::clone::Clone { parsewright::Error::expected(a0) }
fn parsewright_Error_line<'this>(a0: &'this parsewright::Error) -> std::option::Option<usize> { parsewright::Error::line(a0) }
fn parsewright_Error_column<'this>(a0: &'this parsewright::Error) -> std::option::Option<usize> { parsewright::Error::column(a0) }
fn parsewright_Error_repair<'this>(a0: &'this parsewright::Error) -> std::option::Option<&'this parsewright::Repair> { parsewright::Error::repair(a0) }
fn parsewright_Error_downcast_ref<'this, E>(a0: &'this parsewright::Error) -> std::option::Option<&'this E> where E: std::error::Error + 'static { parsewright::Error::downcast_ref(a0) }
fn parsewright_Error_locate<'this>(a0: &'this mut parsewright::Error, a1: impl std::convert::AsRef<[u8]>) { parsewright::Error::locate(a0, a1) }
fn parsewright_Error_locate_all(a0: &mut [parsewright::Error], a1: impl std::convert::AsRef<[u8]>) { parsewright::Error::locate_all(a0, a1) }
fn parsewright_Error_traits_0(value: parsewright::Error) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin { value }
const _: () = { use parsewright::ErrorKind; };
impl super::Distinct for parsewright::ErrorKind {}
fn parsewright_ErrorKind_variants(value: parsewright::ErrorKind) { match value { parsewright::ErrorKind::UnexpectedToken { name, text, .. } => { let name: std::string::String = name; let text: std::option::Option<std::string::String> = text; } parsewright::ErrorKind::UnexpectedEnd => { let _ = parsewright::ErrorKind::UnexpectedEnd; } parsewright::ErrorKind::UnrecognizedText { text, .. } => { let text: std::option::Option<std::string::String> = text; } parsewright::ErrorKind::InvalidToken { name, text, .. } => { let name: std::string::String = name; let text: std::option::Option<std::string::String> = text; } parsewright::ErrorKind::UnclosedMode { mode, .. } => { let mode: std::string::String = mode; } parsewright::ErrorKind::ActionFailed => { let _ = parsewright::ErrorKind::ActionFailed; } parsewright::ErrorKind::Custom => { let _ = parsewright::ErrorKind::Custom; } parsewright::ErrorKind::TooDeep { limit, .. } => { let limit: usize = limit; } parsewright::ErrorKind::EndlessLoop => { let _ = parsewright::ErrorKind::EndlessLoop; } _ => {} } }
fn parsewright_ErrorKind_code<'this>(a0: &'this parsewright::ErrorKind) -> &'static str { parsewright::ErrorKind::code(a0) }
fn parsewright_ErrorKind_traits_0(value: parsewright::ErrorKind) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright::Grammar; };
const _: () = { use parsewright::Parser; };
impl<M, C> super::Distinct for parsewright::Parser<M, C> {}
// Has a hidden bound: parsewright::Parser::depth_limit
// Has a hidden bound: parsewright::Parser::into_context
// Has a hidden bound: parsewright::Parser::parse
// Has a hidden bound: parsewright::Parser::parse_recovering
// Has a hidden bound: parsewright::Parser::parse_tokens
// Has a hidden bound: parsewright::Parser::parse_tokens_recovering
// Has a hidden bound: parsewright::Parser::into_push
fn parsewright_Parser_traits_0<M, C>(value: parsewright::Parser<M, C>) -> impl std::marker::Send where C: std::marker::Send { value }
fn parsewright_Parser_traits_1<M, C>(value: parsewright::Parser<M, C>) -> impl std::marker::Sync where C: std::marker::Sync { value }
fn parsewright_Parser_traits_2<M, C>(value: parsewright::Parser<M, C>) -> impl std::marker::Unpin where C: std::marker::Unpin { value }
fn parsewright_Parser_traits_3<M, C>(value: parsewright::Parser<M, C>) -> impl std::panic::UnwindSafe where C: std::panic::UnwindSafe { value }
fn parsewright_Parser_traits_4<M, C>(value: parsewright::Parser<M, C>) -> impl std::panic::RefUnwindSafe where C: std::panic::RefUnwindSafe { value }
const _: () = { use parsewright::PushParser; };
impl<'a, T, O> super::Distinct for parsewright::PushParser<'a, T, O> {}
fn parsewright_PushParser_push<'this, 'a, T, O>(a0: &'this mut parsewright::PushParser<'a, T, O>, a1: T, a2: parsewright::Span) -> std::result::Result<(), parsewright::Error> { parsewright::PushParser::push(a0, a1, a2) }
fn parsewright_PushParser_accepts<'this, 'a, T, O>(a0: &'this parsewright::PushParser<'a, T, O>, a1: &T) -> bool { parsewright::PushParser::accepts(a0, a1) }
fn parsewright_PushParser_is_complete<'this, 'a, T, O>(a0: &'this parsewright::PushParser<'a, T, O>) -> bool { parsewright::PushParser::is_complete(a0) }
fn parsewright_PushParser_expected<'this, 'a, T, O>(a0: &'this parsewright::PushParser<'a, T, O>) -> impl std::iter::ExactSizeIterator<Item = &'static str> + std::clone::Clone + use<T, O> { parsewright::PushParser::expected(a0) }
fn parsewright_PushParser_finish<'a, T, O>(a0: parsewright::PushParser<'a, T, O>) -> std::result::Result<O, parsewright::Error> { parsewright::PushParser::finish(a0) }
fn parsewright_PushParser_traits_0<'a, T, O>(value: parsewright::PushParser<'a, T, O>) -> impl std::marker::Unpin { value }
const _: () = { use parsewright::Repair; };
impl super::Distinct for parsewright::Repair {}
fn parsewright_Repair_strategy<'this>(a0: &'this parsewright::Repair) -> parsewright::Strategy { parsewright::Repair::strategy(a0) }
fn parsewright_Repair_edits<'this>(a0: &'this parsewright::Repair) -> &'this [parsewright::Edit] { parsewright::Repair::edits(a0) }
fn parsewright_Repair_traits_0(value: parsewright::Repair) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright::Rules; };
impl super::Distinct for parsewright::Rules {}
fn parsewright_Rules_traits_0(value: parsewright::Rules) -> impl std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright::Span; };
impl super::Distinct for parsewright::Span {}
fn parsewright_Span_fields(value: parsewright::Span) { match value { parsewright::Span { start, end } => { let start: usize = start; let end: usize = end; let _ = parsewright::Span { start, end }; } } }
const fn parsewright_Span_new(a0: usize, a1: usize) -> parsewright::Span { parsewright::Span::new(a0, a1) }
const fn parsewright_Span_range(a0: parsewright::Span) -> std::ops::Range<usize> { parsewright::Span::range(a0) }
const fn parsewright_Span_is_empty(a0: parsewright::Span) -> bool { parsewright::Span::is_empty(a0) }
// Has a hidden bound: Fill for parsewright::Span
fn parsewright_Span_traits_0(value: parsewright::Span) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::convert::From<std::ops::Range<usize>> + std::default::Default + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn parsewright_Span_traits_1(value: std::ops::Range<usize>) -> impl std::convert::From<parsewright::Span> { value }
const _: () = { use parsewright::Strategy; };
impl super::Distinct for parsewright::Strategy {}
fn parsewright_Strategy_variants(value: parsewright::Strategy) { match value { parsewright::Strategy::Search => { let _ = parsewright::Strategy::Search; } parsewright::Strategy::ErrorRule => { let _ = parsewright::Strategy::ErrorRule; } parsewright::Strategy::Fallback => { let _ = parsewright::Strategy::Fallback; } _ => {} } }
const _: () = assert!(parsewright::Strategy::Search as usize == 0 && parsewright::Strategy::ErrorRule as usize == 1 && parsewright::Strategy::Fallback as usize == 2);
fn parsewright_Strategy_traits_0(value: parsewright::Strategy) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright::TokenItem; };
fn parsewright_TokenItem_traits_0<T>(value: T) -> impl parsewright::TokenItem<T> { value }
fn parsewright_TokenItem_traits_1<T>(value: (T, parsewright::Span)) -> impl parsewright::TokenItem<T> { value }
fn parsewright_TokenItem_traits_2<T>(value: std::result::Result<(T, parsewright::Span), parsewright::Error>) -> impl parsewright::TokenItem<T> { value }
fn parsewright_TokenItem_object<T>(value: &dyn parsewright::TokenItem<T>) {}
const _: () = { use parsewright::Tokens; };
// Has a hidden bound: parsewright::Tokens, and so all its methods and traits
const _: () = { use parsewright::grammar; };
const _: () = { use parsewright::lexer; };
const _: () = { use parsewright_automata::Dfa; };
impl super::Distinct for parsewright_automata::Dfa {}
fn automata_Dfa_new(a0: &parsewright_automata::Nfa) -> std::result::Result<parsewright_automata::Dfa, parsewright_automata::Error> { parsewright_automata::Dfa::new(a0) }
fn automata_Dfa_with_limits(a0: &parsewright_automata::Nfa, a1: parsewright_automata::Limits) -> std::result::Result<parsewright_automata::Dfa, parsewright_automata::Error> { parsewright_automata::Dfa::with_limits(a0, a1) }
fn automata_Dfa_minimize<'this>(a0: &'this parsewright_automata::Dfa) -> parsewright_automata::Dfa { parsewright_automata::Dfa::minimize(a0) }
fn automata_Dfa_state_count<'this>(a0: &'this parsewright_automata::Dfa) -> usize { parsewright_automata::Dfa::state_count(a0) }
fn automata_Dfa_start<'this>(a0: &'this parsewright_automata::Dfa) -> parsewright_automata::StateId { parsewright_automata::Dfa::start(a0) }
fn automata_Dfa_next<'this>(a0: &'this parsewright_automata::Dfa, a1: parsewright_automata::StateId, a2: u8) -> std::option::Option<parsewright_automata::StateId> { parsewright_automata::Dfa::next(a0, a1, a2) }
fn automata_Dfa_accept<'this>(a0: &'this parsewright_automata::Dfa, a1: parsewright_automata::StateId) -> std::option::Option<usize> { parsewright_automata::Dfa::accept(a0, a1) }
fn automata_Dfa_class_count<'this>(a0: &'this parsewright_automata::Dfa) -> usize { parsewright_automata::Dfa::class_count(a0) }
fn automata_Dfa_class_of<'this>(a0: &'this parsewright_automata::Dfa, a1: u8) -> usize { parsewright_automata::Dfa::class_of(a0, a1) }
fn automata_Dfa_shadowed<'this>(a0: &'this parsewright_automata::Dfa) -> std::vec::Vec<parsewright_automata::Shadowed> { parsewright_automata::Dfa::shadowed(a0) }
fn automata_Dfa_traits_0(value: parsewright_automata::Dfa) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Error; };
impl super::Distinct for parsewright_automata::Error {}
fn automata_Error_message<'this>(a0: &'this parsewright_automata::Error) -> &'this str { parsewright_automata::Error::message(a0) }
fn automata_Error_pattern<'this>(a0: &'this parsewright_automata::Error) -> std::option::Option<usize> { parsewright_automata::Error::pattern(a0) }
fn automata_Error_span<'this>(a0: &'this parsewright_automata::Error) -> std::option::Option<std::ops::Range<usize>> { parsewright_automata::Error::span(a0) }
fn automata_Error_traits_0(value: parsewright_automata::Error) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Limits; };
impl super::Distinct for parsewright_automata::Limits {}
fn automata_Limits_new() -> parsewright_automata::Limits { parsewright_automata::Limits::new() }
fn automata_Limits_nfa_states(a0: parsewright_automata::Limits, a1: usize) -> parsewright_automata::Limits { parsewright_automata::Limits::nfa_states(a0, a1) }
fn automata_Limits_dfa_states(a0: parsewright_automata::Limits, a1: usize) -> parsewright_automata::Limits { parsewright_automata::Limits::dfa_states(a0, a1) }
fn automata_Limits_steps(a0: parsewright_automata::Limits, a1: usize) -> parsewright_automata::Limits { parsewright_automata::Limits::steps(a0, a1) }
fn automata_Limits_traits_0(value: parsewright_automata::Limits) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Nfa; };
impl super::Distinct for parsewright_automata::Nfa {}
fn automata_Nfa_new(a0: &[parsewright_automata::Pattern]) -> std::result::Result<parsewright_automata::Nfa, parsewright_automata::Error> { parsewright_automata::Nfa::new(a0) }
fn automata_Nfa_with_limits(a0: &[parsewright_automata::Pattern], a1: parsewright_automata::Limits) -> std::result::Result<parsewright_automata::Nfa, parsewright_automata::Error> { parsewright_automata::Nfa::with_limits(a0, a1) }
fn automata_Nfa_state_count<'this>(a0: &'this parsewright_automata::Nfa) -> usize { parsewright_automata::Nfa::state_count(a0) }
fn automata_Nfa_traits_0(value: parsewright_automata::Nfa) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Options; };
impl super::Distinct for parsewright_automata::Options {}
fn automata_Options_new() -> parsewright_automata::Options { parsewright_automata::Options::new() }
fn automata_Options_bytes(a0: parsewright_automata::Options, a1: bool) -> parsewright_automata::Options { parsewright_automata::Options::bytes(a0, a1) }
fn automata_Options_case_insensitive(a0: parsewright_automata::Options, a1: bool) -> parsewright_automata::Options { parsewright_automata::Options::case_insensitive(a0, a1) }
fn automata_Options_traits_0(value: parsewright_automata::Options) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Pattern; };
impl super::Distinct for parsewright_automata::Pattern {}
fn automata_Pattern_regex(a0: &str, a1: parsewright_automata::Options) -> std::result::Result<parsewright_automata::Pattern, parsewright_automata::Error> { parsewright_automata::Pattern::regex(a0, a1) }
fn automata_Pattern_literal(a0: &[u8]) -> parsewright_automata::Pattern { parsewright_automata::Pattern::literal(a0) }
fn automata_Pattern_caseless(a0: &str) -> parsewright_automata::Pattern { parsewright_automata::Pattern::caseless(a0) }
fn automata_Pattern_matches_empty<'this>(a0: &'this parsewright_automata::Pattern) -> bool { parsewright_automata::Pattern::matches_empty(a0) }
fn automata_Pattern_traits_0(value: parsewright_automata::Pattern) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Shadowed; };
impl super::Distinct for parsewright_automata::Shadowed {}
fn automata_Shadowed_fields(value: parsewright_automata::Shadowed) { match value { parsewright_automata::Shadowed { pattern, by, .. } => { let pattern: usize = pattern; let by: std::vec::Vec<usize> = by; } } }
fn automata_Shadowed_traits_0(value: parsewright_automata::Shadowed) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::StateId; };
impl super::Distinct for parsewright_automata::StateId {}
const fn automata_StateId_new(a0: usize) -> parsewright_automata::StateId { parsewright_automata::StateId::new(a0) }
const fn automata_StateId_index(a0: parsewright_automata::StateId) -> usize { parsewright_automata::StateId::index(a0) }
fn automata_StateId_traits_0(value: parsewright_automata::StateId) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Associativity; };
impl super::Distinct for parsewright_grammar::Associativity {}
fn grammar_Associativity_variants(value: parsewright_grammar::Associativity) { match value { parsewright_grammar::Associativity::Left => { let _ = parsewright_grammar::Associativity::Left; } parsewright_grammar::Associativity::Right => { let _ = parsewright_grammar::Associativity::Right; } parsewright_grammar::Associativity::Nonassociative => { let _ = parsewright_grammar::Associativity::Nonassociative; } parsewright_grammar::Associativity::Unspecified => { let _ = parsewright_grammar::Associativity::Unspecified; } } }
const _: () = assert!(parsewright_grammar::Associativity::Left as usize == 0 && parsewright_grammar::Associativity::Right as usize == 1 && parsewright_grammar::Associativity::Nonassociative as usize == 2 && parsewright_grammar::Associativity::Unspecified as usize == 3);
fn grammar_Associativity_traits_0(value: parsewright_grammar::Associativity) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Grammar; };
impl super::Distinct for parsewright_grammar::Grammar {}
fn grammar_Grammar_start<'this>(a0: &'this parsewright_grammar::Grammar) -> parsewright_grammar::Nonterminal { parsewright_grammar::Grammar::start(a0) }
fn grammar_Grammar_error_terminal<'this>(a0: &'this parsewright_grammar::Grammar) -> std::option::Option<parsewright_grammar::Terminal> { parsewright_grammar::Grammar::error_terminal(a0) }
fn grammar_Grammar_terminals<'this>(a0: &'this parsewright_grammar::Grammar) -> impl std::iter::ExactSizeIterator<Item = parsewright_grammar::Terminal> + std::clone::Clone + use<> { parsewright_grammar::Grammar::terminals(a0) }
fn grammar_Grammar_nonterminals<'this>(a0: &'this parsewright_grammar::Grammar) -> impl std::iter::ExactSizeIterator<Item = parsewright_grammar::Nonterminal> + std::clone::Clone + use<> { parsewright_grammar::Grammar::nonterminals(a0) }
fn grammar_Grammar_productions<'this>(a0: &'this parsewright_grammar::Grammar) -> &'this [parsewright_grammar::Production] { parsewright_grammar::Grammar::productions(a0) }
fn grammar_Grammar_production<'this>(a0: &'this parsewright_grammar::Grammar, a1: parsewright_grammar::ProductionId) -> &'this parsewright_grammar::Production { parsewright_grammar::Grammar::production(a0, a1) }
fn grammar_Grammar_productions_of<'this>(a0: &'this parsewright_grammar::Grammar, a1: parsewright_grammar::Nonterminal) -> &'this [parsewright_grammar::ProductionId] { parsewright_grammar::Grammar::productions_of(a0, a1) }
fn grammar_Grammar_name<'this>(a0: &'this parsewright_grammar::Grammar, a1: impl std::convert::Into<parsewright_grammar::Symbol>) -> &'this str { parsewright_grammar::Grammar::name(a0, a1) }
fn grammar_Grammar_precedence<'this>(a0: &'this parsewright_grammar::Grammar, a1: parsewright_grammar::Terminal) -> &'this [parsewright_grammar::Precedence] { parsewright_grammar::Grammar::precedence(a0, a1) }
fn grammar_Grammar_symbol<'this>(a0: &'this parsewright_grammar::Grammar, a1: &str) -> std::option::Option<parsewright_grammar::Symbol> { parsewright_grammar::Grammar::symbol(a0, a1) }
fn grammar_Grammar_terminal<'this>(a0: &'this parsewright_grammar::Grammar, a1: &str) -> std::option::Option<parsewright_grammar::Terminal> { parsewright_grammar::Grammar::terminal(a0, a1) }
fn grammar_Grammar_nonterminal<'this>(a0: &'this parsewright_grammar::Grammar, a1: &str) -> std::option::Option<parsewright_grammar::Nonterminal> { parsewright_grammar::Grammar::nonterminal(a0, a1) }
fn grammar_Grammar_display<'this>(a0: &'this parsewright_grammar::Grammar, a1: parsewright_grammar::ProductionId) -> impl std::fmt::Display + 'this { parsewright_grammar::Grammar::display(a0, a1) }
fn grammar_Grammar_unproductive<'this>(a0: &'this parsewright_grammar::Grammar) -> std::vec::Vec<parsewright_grammar::Nonterminal> { parsewright_grammar::Grammar::unproductive(a0) }
fn grammar_Grammar_unreachable<'this>(a0: &'this parsewright_grammar::Grammar) -> std::vec::Vec<parsewright_grammar::Nonterminal> { parsewright_grammar::Grammar::unreachable(a0) }
fn grammar_Grammar_cyclic<'this>(a0: &'this parsewright_grammar::Grammar) -> std::vec::Vec<parsewright_grammar::Nonterminal> { parsewright_grammar::Grammar::cyclic(a0) }
fn grammar_Grammar_traits_0(value: parsewright_grammar::Grammar) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::GrammarBuilder; };
impl super::Distinct for parsewright_grammar::GrammarBuilder {}
fn grammar_GrammarBuilder_new() -> parsewright_grammar::GrammarBuilder { parsewright_grammar::GrammarBuilder::new() }
fn grammar_GrammarBuilder_terminal<'this>(a0: &'this mut parsewright_grammar::GrammarBuilder, a1: impl std::convert::Into<std::string::String>) -> parsewright_grammar::Terminal { parsewright_grammar::GrammarBuilder::terminal(a0, a1) }
fn grammar_GrammarBuilder_error_terminal<'this>(a0: &'this mut parsewright_grammar::GrammarBuilder) -> parsewright_grammar::Terminal { parsewright_grammar::GrammarBuilder::error_terminal(a0) }
fn grammar_GrammarBuilder_nonterminal<'this>(a0: &'this mut parsewright_grammar::GrammarBuilder, a1: impl std::convert::Into<std::string::String>) -> parsewright_grammar::Nonterminal { parsewright_grammar::GrammarBuilder::nonterminal(a0, a1) }
fn grammar_GrammarBuilder_production<'this>(a0: &'this mut parsewright_grammar::GrammarBuilder, a1: parsewright_grammar::Nonterminal, a2: std::vec::Vec<parsewright_grammar::Symbol>) -> parsewright_grammar::ProductionId { parsewright_grammar::GrammarBuilder::production(a0, a1, a2) }
fn grammar_GrammarBuilder_rank_terminal<'this>(a0: &'this mut parsewright_grammar::GrammarBuilder, a1: parsewright_grammar::Terminal, a2: parsewright_grammar::Precedence) { parsewright_grammar::GrammarBuilder::rank_terminal(a0, a1, a2) }
fn grammar_GrammarBuilder_rank_production<'this>(a0: &'this mut parsewright_grammar::GrammarBuilder, a1: parsewright_grammar::ProductionId, a2: parsewright_grammar::Precedence) { parsewright_grammar::GrammarBuilder::rank_production(a0, a1, a2) }
fn grammar_GrammarBuilder_build(a0: parsewright_grammar::GrammarBuilder, a1: parsewright_grammar::Nonterminal) -> parsewright_grammar::Grammar { parsewright_grammar::GrammarBuilder::build(a0, a1) }
fn grammar_GrammarBuilder_traits_0(value: parsewright_grammar::GrammarBuilder) -> impl std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Nonterminal; };
impl super::Distinct for parsewright_grammar::Nonterminal {}
const fn grammar_Nonterminal_new(a0: usize) -> parsewright_grammar::Nonterminal { parsewright_grammar::Nonterminal::new(a0) }
const fn grammar_Nonterminal_index(a0: parsewright_grammar::Nonterminal) -> usize { parsewright_grammar::Nonterminal::index(a0) }
const grammar_Nonterminal_ACCEPT: parsewright_grammar::Nonterminal = parsewright_grammar::Nonterminal::ACCEPT;
fn grammar_Nonterminal_ACCEPT_as_pattern(value: parsewright_grammar::Nonterminal) { if let parsewright_grammar::Nonterminal::ACCEPT = value {} }
fn grammar_Nonterminal_traits_0(value: parsewright_grammar::Nonterminal) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn grammar_Nonterminal_traits_1(value: parsewright_grammar::Symbol) -> impl std::convert::From<parsewright_grammar::Nonterminal> { value }
const _: () = { use parsewright_grammar::Precedence; };
impl super::Distinct for parsewright_grammar::Precedence {}
fn grammar_Precedence_fields(value: parsewright_grammar::Precedence) { match value { parsewright_grammar::Precedence { scale, level, associativity } => { let scale: u32 = scale; let level: u32 = level; let associativity: parsewright_grammar::Associativity = associativity; let _ = parsewright_grammar::Precedence { scale, level, associativity }; } } }
fn grammar_Precedence_traits_0(value: parsewright_grammar::Precedence) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Production; };
impl super::Distinct for parsewright_grammar::Production {}
fn grammar_Production_left<'this>(a0: &'this parsewright_grammar::Production) -> parsewright_grammar::Nonterminal { parsewright_grammar::Production::left(a0) }
fn grammar_Production_right<'this>(a0: &'this parsewright_grammar::Production) -> &'this [parsewright_grammar::Symbol] { parsewright_grammar::Production::right(a0) }
fn grammar_Production_precedence<'this>(a0: &'this parsewright_grammar::Production) -> &'this [parsewright_grammar::Precedence] { parsewright_grammar::Production::precedence(a0) }
fn grammar_Production_traits_0(value: parsewright_grammar::Production) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::ProductionId; };
impl super::Distinct for parsewright_grammar::ProductionId {}
const fn grammar_ProductionId_new(a0: usize) -> parsewright_grammar::ProductionId { parsewright_grammar::ProductionId::new(a0) }
const fn grammar_ProductionId_index(a0: parsewright_grammar::ProductionId) -> usize { parsewright_grammar::ProductionId::index(a0) }
const grammar_ProductionId_ACCEPT: parsewright_grammar::ProductionId = parsewright_grammar::ProductionId::ACCEPT;
fn grammar_ProductionId_ACCEPT_as_pattern(value: parsewright_grammar::ProductionId) { if let parsewright_grammar::ProductionId::ACCEPT = value {} }
fn grammar_ProductionId_traits_0(value: parsewright_grammar::ProductionId) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Sets; };
impl super::Distinct for parsewright_grammar::Sets {}
fn grammar_Sets_new(a0: &parsewright_grammar::Grammar) -> parsewright_grammar::Sets { parsewright_grammar::Sets::new(a0) }
fn grammar_Sets_nullable<'this>(a0: &'this parsewright_grammar::Sets, a1: parsewright_grammar::Nonterminal) -> bool { parsewright_grammar::Sets::nullable(a0, a1) }
fn grammar_Sets_first<'this>(a0: &'this parsewright_grammar::Sets, a1: parsewright_grammar::Nonterminal) -> &'this parsewright_grammar::TerminalSet { parsewright_grammar::Sets::first(a0, a1) }
fn grammar_Sets_follow<'this>(a0: &'this parsewright_grammar::Sets, a1: parsewright_grammar::Nonterminal) -> &'this parsewright_grammar::TerminalSet { parsewright_grammar::Sets::follow(a0, a1) }
fn grammar_Sets_add_first<'this>(a0: &'this parsewright_grammar::Sets, a1: &[parsewright_grammar::Symbol], a2: &mut parsewright_grammar::TerminalSet) -> bool { parsewright_grammar::Sets::add_first(a0, a1, a2) }
fn grammar_Sets_traits_0(value: parsewright_grammar::Sets) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::ShortestYields; };
impl super::Distinct for parsewright_grammar::ShortestYields {}
fn grammar_ShortestYields_new(a0: &parsewright_grammar::Grammar) -> parsewright_grammar::ShortestYields { parsewright_grammar::ShortestYields::new(a0) }
fn grammar_ShortestYields_without_error(a0: &parsewright_grammar::Grammar) -> parsewright_grammar::ShortestYields { parsewright_grammar::ShortestYields::without_error(a0) }
fn grammar_ShortestYields_length<'this>(a0: &'this parsewright_grammar::ShortestYields, a1: impl std::convert::Into<parsewright_grammar::Symbol>) -> std::option::Option<usize> { parsewright_grammar::ShortestYields::length(a0, a1) }
fn grammar_ShortestYields_steps<'this>(a0: &'this parsewright_grammar::ShortestYields, a1: parsewright_grammar::Nonterminal) -> std::option::Option<usize> { parsewright_grammar::ShortestYields::steps(a0, a1) }
fn grammar_ShortestYields_production<'this>(a0: &'this parsewright_grammar::ShortestYields, a1: parsewright_grammar::Nonterminal) -> std::option::Option<parsewright_grammar::ProductionId> { parsewright_grammar::ShortestYields::production(a0, a1) }
fn grammar_ShortestYields_terminals<'a>(a0: &'a parsewright_grammar::ShortestYields, a1: &'a parsewright_grammar::Grammar, a2: parsewright_grammar::Symbol) -> impl std::iter::Iterator<Item = parsewright_grammar::Terminal> + 'a { parsewright_grammar::ShortestYields::terminals(a0, a1, a2) }
fn grammar_ShortestYields_traits_0(value: parsewright_grammar::ShortestYields) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Symbol; };
impl super::Distinct for parsewright_grammar::Symbol {}
fn grammar_Symbol_variants(value: parsewright_grammar::Symbol) { match value { parsewright_grammar::Symbol::Terminal(f0) => { let f0: parsewright_grammar::Terminal = f0; let _ = parsewright_grammar::Symbol::Terminal(f0); } parsewright_grammar::Symbol::Nonterminal(f0) => { let f0: parsewright_grammar::Nonterminal = f0; let _ = parsewright_grammar::Symbol::Nonterminal(f0); } } }
fn grammar_Symbol_traits_0(value: parsewright_grammar::Symbol) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::convert::From<parsewright_grammar::Nonterminal> + std::convert::From<parsewright_grammar::Terminal> + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Terminal; };
impl super::Distinct for parsewright_grammar::Terminal {}
const fn grammar_Terminal_new(a0: usize) -> parsewright_grammar::Terminal { parsewright_grammar::Terminal::new(a0) }
const fn grammar_Terminal_index(a0: parsewright_grammar::Terminal) -> usize { parsewright_grammar::Terminal::index(a0) }
const grammar_Terminal_END: parsewright_grammar::Terminal = parsewright_grammar::Terminal::END;
fn grammar_Terminal_END_as_pattern(value: parsewright_grammar::Terminal) { if let parsewright_grammar::Terminal::END = value {} }
fn grammar_Terminal_traits_0(value: parsewright_grammar::Terminal) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn grammar_Terminal_traits_1(value: parsewright_grammar::Symbol) -> impl std::convert::From<parsewright_grammar::Terminal> { value }
const _: () = { use parsewright_grammar::TerminalSet; };
impl super::Distinct for parsewright_grammar::TerminalSet {}
fn grammar_TerminalSet_new(a0: &parsewright_grammar::Grammar) -> parsewright_grammar::TerminalSet { parsewright_grammar::TerminalSet::new(a0) }
fn grammar_TerminalSet_contains<'this>(a0: &'this parsewright_grammar::TerminalSet, a1: parsewright_grammar::Terminal) -> bool { parsewright_grammar::TerminalSet::contains(a0, a1) }
fn grammar_TerminalSet_insert<'this>(a0: &'this mut parsewright_grammar::TerminalSet, a1: parsewright_grammar::Terminal) -> bool { parsewright_grammar::TerminalSet::insert(a0, a1) }
fn grammar_TerminalSet_remove<'this>(a0: &'this mut parsewright_grammar::TerminalSet, a1: parsewright_grammar::Terminal) { parsewright_grammar::TerminalSet::remove(a0, a1) }
fn grammar_TerminalSet_clear<'this>(a0: &'this mut parsewright_grammar::TerminalSet) { parsewright_grammar::TerminalSet::clear(a0) }
fn grammar_TerminalSet_union_with<'this>(a0: &'this mut parsewright_grammar::TerminalSet, a1: &parsewright_grammar::TerminalSet) -> bool { parsewright_grammar::TerminalSet::union_with(a0, a1) }
fn grammar_TerminalSet_intersect_with<'this>(a0: &'this mut parsewright_grammar::TerminalSet, a1: &parsewright_grammar::TerminalSet) { parsewright_grammar::TerminalSet::intersect_with(a0, a1) }
fn grammar_TerminalSet_intersects<'this>(a0: &'this parsewright_grammar::TerminalSet, a1: &parsewright_grammar::TerminalSet) -> bool { parsewright_grammar::TerminalSet::intersects(a0, a1) }
fn grammar_TerminalSet_len<'this>(a0: &'this parsewright_grammar::TerminalSet) -> usize { parsewright_grammar::TerminalSet::len(a0) }
fn grammar_TerminalSet_is_empty<'this>(a0: &'this parsewright_grammar::TerminalSet) -> bool { parsewright_grammar::TerminalSet::is_empty(a0) }
fn grammar_TerminalSet_iter<'this>(a0: &'this parsewright_grammar::TerminalSet) -> impl std::iter::Iterator<Item = parsewright_grammar::Terminal> + std::clone::Clone + 'this { parsewright_grammar::TerminalSet::iter(a0) }
fn grammar_TerminalSet_traits_0(value: parsewright_grammar::TerminalSet) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::hash::Hash + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::Action; };
impl super::Distinct for parsewright_lr::Action {}
fn lr_Action_variants(value: parsewright_lr::Action) { match value { parsewright_lr::Action::Shift(f0) => { let f0: parsewright_lr::StateId = f0; let _ = parsewright_lr::Action::Shift(f0); } parsewright_lr::Action::Reduce(f0) => { let f0: parsewright_grammar::ProductionId = f0; let _ = parsewright_lr::Action::Reduce(f0); } parsewright_lr::Action::Accept => { let _ = parsewright_lr::Action::Accept; } } }
fn lr_Action_traits_0(value: parsewright_lr::Action) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::Advice; };
impl super::Distinct for parsewright_lr::Advice {}
fn lr_Advice_variants(value: parsewright_lr::Advice) { match value { parsewright_lr::Advice::Precedence { productions, terminals } => { let productions: std::vec::Vec<parsewright_grammar::ProductionId> = productions; let terminals: std::vec::Vec<parsewright_grammar::Terminal> = terminals; let _ = parsewright_lr::Advice::Precedence { productions, terminals }; } parsewright_lr::Advice::Duplicate(f0, f1) => { let f0: parsewright_grammar::ProductionId = f0; let f1: parsewright_grammar::ProductionId = f1; let _ = parsewright_lr::Advice::Duplicate(f0, f1); } parsewright_lr::Advice::Overlap(f0, f1) => { let f0: parsewright_grammar::ProductionId = f0; let f1: parsewright_grammar::ProductionId = f1; let _ = parsewright_lr::Advice::Overlap(f0, f1); } parsewright_lr::Advice::Cycle(f0) => { let f0: parsewright_grammar::Nonterminal = f0; let _ = parsewright_lr::Advice::Cycle(f0); } parsewright_lr::Advice::StrongerAlgorithm(f0) => { let f0: parsewright_lr::Algorithm = f0; let _ = parsewright_lr::Advice::StrongerAlgorithm(f0); } parsewright_lr::Advice::MoreLookahead(f0) => { let f0: std::vec::Vec<parsewright_grammar::ProductionId> = f0; let _ = parsewright_lr::Advice::MoreLookahead(f0); } _ => {} } }
fn lr_Advice_traits_0(value: parsewright_lr::Advice) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::Algorithm; };
impl super::Distinct for parsewright_lr::Algorithm {}
fn lr_Algorithm_variants(value: parsewright_lr::Algorithm) { match value { parsewright_lr::Algorithm::Lr0 => { let _ = parsewright_lr::Algorithm::Lr0; } parsewright_lr::Algorithm::Slr => { let _ = parsewright_lr::Algorithm::Slr; } parsewright_lr::Algorithm::Lalr => { let _ = parsewright_lr::Algorithm::Lalr; } parsewright_lr::Algorithm::Ielr => { let _ = parsewright_lr::Algorithm::Ielr; } parsewright_lr::Algorithm::Lr1 => { let _ = parsewright_lr::Algorithm::Lr1; } _ => {} } }
const _: () = assert!(parsewright_lr::Algorithm::Lr0 as usize == 0 && parsewright_lr::Algorithm::Slr as usize == 1 && parsewright_lr::Algorithm::Lalr as usize == 2 && parsewright_lr::Algorithm::Ielr as usize == 3 && parsewright_lr::Algorithm::Lr1 as usize == 4);
fn lr_Algorithm_traits_0(value: parsewright_lr::Algorithm) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::default::Default + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::Automaton; };
impl super::Distinct for parsewright_lr::Automaton {}
fn lr_Automaton_new(a0: &parsewright_grammar::Grammar, a1: parsewright_lr::Algorithm) -> std::result::Result<parsewright_lr::Automaton, parsewright_lr::Error> { parsewright_lr::Automaton::new(a0, a1) }
fn lr_Automaton_with_options(a0: &parsewright_grammar::Grammar, a1: parsewright_lr::Algorithm, a2: parsewright_lr::Options<'_>) -> std::result::Result<parsewright_lr::Automaton, parsewright_lr::Error> { parsewright_lr::Automaton::with_options(a0, a1, a2) }
fn lr_Automaton_algorithm<'this>(a0: &'this parsewright_lr::Automaton) -> parsewright_lr::Algorithm { parsewright_lr::Automaton::algorithm(a0) }
fn lr_Automaton_state_count<'this>(a0: &'this parsewright_lr::Automaton) -> usize { parsewright_lr::Automaton::state_count(a0) }
fn lr_Automaton_traits_0(value: parsewright_lr::Automaton) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::Conflict; };
impl super::Distinct for parsewright_lr::Conflict {}
fn lr_Conflict_state<'this>(a0: &'this parsewright_lr::Conflict) -> parsewright_lr::StateId { parsewright_lr::Conflict::state(a0) }
fn lr_Conflict_terminal<'this>(a0: &'this parsewright_lr::Conflict) -> parsewright_grammar::Terminal { parsewright_lr::Conflict::terminal(a0) }
fn lr_Conflict_kind<'this>(a0: &'this parsewright_lr::Conflict) -> parsewright_lr::ConflictKind { parsewright_lr::Conflict::kind(a0) }
fn lr_Conflict_productions<'this>(a0: &'this parsewright_lr::Conflict) -> &'this [parsewright_grammar::ProductionId] { parsewright_lr::Conflict::productions(a0) }
fn lr_Conflict_traits_0(value: parsewright_lr::Conflict) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::ConflictKind; };
impl super::Distinct for parsewright_lr::ConflictKind {}
fn lr_ConflictKind_variants(value: parsewright_lr::ConflictKind) { match value { parsewright_lr::ConflictKind::ShiftReduce => { let _ = parsewright_lr::ConflictKind::ShiftReduce; } parsewright_lr::ConflictKind::ReduceReduce => { let _ = parsewright_lr::ConflictKind::ReduceReduce; } } }
const _: () = assert!(parsewright_lr::ConflictKind::ShiftReduce as usize == 0 && parsewright_lr::ConflictKind::ReduceReduce as usize == 1);
fn lr_ConflictKind_traits_0(value: parsewright_lr::ConflictKind) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::Derivation; };
impl super::Distinct for parsewright_lr::Derivation {}
fn lr_Derivation_root<'this>(a0: &'this parsewright_lr::Derivation) -> parsewright_grammar::Nonterminal { parsewright_lr::Derivation::root(a0) }
fn lr_Derivation_steps<'this>(a0: &'this parsewright_lr::Derivation) -> &'this [parsewright_lr::Step] { parsewright_lr::Derivation::steps(a0) }
fn lr_Derivation_production<'this>(a0: &'this parsewright_lr::Derivation) -> parsewright_grammar::ProductionId { parsewright_lr::Derivation::production(a0) }
fn lr_Derivation_input<'this>(a0: &'this parsewright_lr::Derivation) -> std::option::Option<(&'this [parsewright_grammar::Terminal], &'this [parsewright_grammar::Terminal])> { parsewright_lr::Derivation::input(a0) }
fn lr_Derivation_traits_0(value: parsewright_lr::Derivation) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::Error; };
impl super::Distinct for parsewright_lr::Error {}
fn lr_Error_state_limit<'this>(a0: &'this parsewright_lr::Error) -> usize { parsewright_lr::Error::state_limit(a0) }
fn lr_Error_traits_0(value: parsewright_lr::Error) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::ExplainOptions; };
impl super::Distinct for parsewright_lr::ExplainOptions {}
fn lr_ExplainOptions_new() -> parsewright_lr::ExplainOptions { parsewright_lr::ExplainOptions::new() }
fn lr_ExplainOptions_thorough() -> parsewright_lr::ExplainOptions { parsewright_lr::ExplainOptions::thorough() }
fn lr_ExplainOptions_steps_per_conflict(a0: parsewright_lr::ExplainOptions, a1: usize) -> parsewright_lr::ExplainOptions { parsewright_lr::ExplainOptions::steps_per_conflict(a0, a1) }
fn lr_ExplainOptions_total_steps(a0: parsewright_lr::ExplainOptions, a1: usize) -> parsewright_lr::ExplainOptions { parsewright_lr::ExplainOptions::total_steps(a0, a1) }
fn lr_ExplainOptions_examples(a0: parsewright_lr::ExplainOptions, a1: bool) -> parsewright_lr::ExplainOptions { parsewright_lr::ExplainOptions::examples(a0, a1) }
fn lr_ExplainOptions_grouped(a0: parsewright_lr::ExplainOptions, a1: bool) -> parsewright_lr::ExplainOptions { parsewright_lr::ExplainOptions::grouped(a0, a1) }
fn lr_ExplainOptions_traits_0(value: parsewright_lr::ExplainOptions) -> impl std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::Explanation; };
impl super::Distinct for parsewright_lr::Explanation {}
fn lr_Explanation_conflicts<'this>(a0: &'this parsewright_lr::Explanation) -> &'this [parsewright_lr::Conflict] { parsewright_lr::Explanation::conflicts(a0) }
fn lr_Explanation_productions<'this>(a0: &'this parsewright_lr::Explanation) -> &'this [parsewright_grammar::ProductionId] { parsewright_lr::Explanation::productions(a0) }
fn lr_Explanation_is_ambiguity<'this>(a0: &'this parsewright_lr::Explanation) -> bool { parsewright_lr::Explanation::is_ambiguity(a0) }
fn lr_Explanation_derivations<'this>(a0: &'this parsewright_lr::Explanation) -> std::option::Option<&'this [parsewright_lr::Derivation; 2]> { parsewright_lr::Explanation::derivations(a0) }
fn lr_Explanation_advice<'this>(a0: &'this parsewright_lr::Explanation) -> &'this [parsewright_lr::Advice] { parsewright_lr::Explanation::advice(a0) }
fn lr_Explanation_headline<'this>(a0: &'this parsewright_lr::Explanation, a1: &parsewright_grammar::Grammar) -> std::string::String { parsewright_lr::Explanation::headline(a0, a1) }
fn lr_Explanation_display<'a>(a0: &'a parsewright_lr::Explanation, a1: &'a parsewright_grammar::Grammar) -> impl std::fmt::Display + 'a { parsewright_lr::Explanation::display(a0, a1) }
fn lr_Explanation_traits_0(value: parsewright_lr::Explanation) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::Options; };
impl<'a> super::Distinct for parsewright_lr::Options<'a> {}
const lr_Options_DEFAULT_STATE_LIMIT: usize = parsewright_lr::Options::DEFAULT_STATE_LIMIT;
fn lr_Options_DEFAULT_STATE_LIMIT_as_pattern(value: usize) { if let parsewright_lr::Options::DEFAULT_STATE_LIMIT = value {} }
fn lr_Options_new<'a>() -> parsewright_lr::Options<'a> { parsewright_lr::Options::new() }
fn lr_Options_state_limit<'a>(a0: parsewright_lr::Options<'a>, a1: usize) -> parsewright_lr::Options<'a> { parsewright_lr::Options::state_limit(a0, a1) }
fn lr_Options_progress<'a>(a0: parsewright_lr::Options<'a>, a1: &'a mut (dyn std::ops::FnMut(usize))) -> parsewright_lr::Options<'a> { parsewright_lr::Options::progress(a0, a1) }
fn lr_Options_traits_0<'a>(value: parsewright_lr::Options<'a>) -> impl std::marker::Unpin { value }
fn lr_Options_traits_1(value: parsewright_lr::Options<'_>) -> impl std::default::Default + std::fmt::Debug { value }
const _: () = { use parsewright_lr::StateId; };
impl super::Distinct for parsewright_lr::StateId {}
const lr_StateId_START: parsewright_lr::StateId = parsewright_lr::StateId::START;
fn lr_StateId_START_as_pattern(value: parsewright_lr::StateId) { if let parsewright_lr::StateId::START = value {} }
const fn lr_StateId_new(a0: usize) -> parsewright_lr::StateId { parsewright_lr::StateId::new(a0) }
const fn lr_StateId_index(a0: parsewright_lr::StateId) -> usize { parsewright_lr::StateId::index(a0) }
fn lr_StateId_traits_0(value: parsewright_lr::StateId) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::Step; };
impl super::Distinct for parsewright_lr::Step {}
fn lr_Step_variants(value: parsewright_lr::Step) { match value { parsewright_lr::Step::Open(f0) => { let f0: parsewright_grammar::ProductionId = f0; let _ = parsewright_lr::Step::Open(f0); } parsewright_lr::Step::Leaf(f0) => { let f0: parsewright_grammar::Symbol = f0; let _ = parsewright_lr::Step::Leaf(f0); } parsewright_lr::Step::Empty(f0) => { let f0: parsewright_grammar::Nonterminal = f0; let _ = parsewright_lr::Step::Empty(f0); } parsewright_lr::Step::Point => { let _ = parsewright_lr::Step::Point; } parsewright_lr::Step::Close => { let _ = parsewright_lr::Step::Close; } } }
fn lr_Step_traits_0(value: parsewright_lr::Step) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::Table; };
impl super::Distinct for parsewright_lr::Table {}
fn lr_Table_new(a0: &parsewright_grammar::Grammar, a1: &parsewright_lr::Automaton) -> parsewright_lr::Table { parsewright_lr::Table::new(a0, a1) }
fn lr_Table_state_count<'this>(a0: &'this parsewright_lr::Table) -> usize { parsewright_lr::Table::state_count(a0) }
fn lr_Table_states<'this>(a0: &'this parsewright_lr::Table) -> impl std::iter::ExactSizeIterator<Item = parsewright_lr::StateId> + std::clone::Clone + use<> { parsewright_lr::Table::states(a0) }
fn lr_Table_action<'this>(a0: &'this parsewright_lr::Table, a1: parsewright_lr::StateId, a2: parsewright_grammar::Terminal) -> std::option::Option<parsewright_lr::Action> { parsewright_lr::Table::action(a0, a1, a2) }
fn lr_Table_actions<'this>(a0: &'this parsewright_lr::Table, a1: parsewright_lr::StateId) -> impl std::iter::ExactSizeIterator<Item = (parsewright_grammar::Terminal, parsewright_lr::Action)> + std::clone::Clone + 'this { parsewright_lr::Table::actions(a0, a1) }
fn lr_Table_goto<'this>(a0: &'this parsewright_lr::Table, a1: parsewright_lr::StateId, a2: parsewright_grammar::Nonterminal) -> std::option::Option<parsewright_lr::StateId> { parsewright_lr::Table::goto(a0, a1, a2) }
fn lr_Table_gotos<'this>(a0: &'this parsewright_lr::Table, a1: parsewright_lr::StateId) -> impl std::iter::ExactSizeIterator<Item = (parsewright_grammar::Nonterminal, parsewright_lr::StateId)> + std::clone::Clone + 'this { parsewright_lr::Table::gotos(a0, a1) }
fn lr_Table_explicit_errors<'this>(a0: &'this parsewright_lr::Table, a1: parsewright_lr::StateId) -> impl std::iter::ExactSizeIterator<Item = parsewright_grammar::Terminal> + std::clone::Clone + 'this { parsewright_lr::Table::explicit_errors(a0, a1) }
fn lr_Table_conflicts<'this>(a0: &'this parsewright_lr::Table) -> &'this [parsewright_lr::Conflict] { parsewright_lr::Table::conflicts(a0) }
fn lr_Table_shift_reduce_count<'this>(a0: &'this parsewright_lr::Table) -> usize { parsewright_lr::Table::shift_reduce_count(a0) }
fn lr_Table_reduce_reduce_count<'this>(a0: &'this parsewright_lr::Table) -> usize { parsewright_lr::Table::reduce_reduce_count(a0) }
fn lr_Table_traits_0(value: parsewright_lr::Table) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::explain; };
fn lr_explain(a0: &parsewright_grammar::Grammar, a1: &parsewright_lr::Automaton, a2: &parsewright_lr::Table) -> std::vec::Vec<parsewright_lr::Explanation> { parsewright_lr::explain(a0, a1, a2) }
const _: () = { use parsewright_lr::explain_with; };
fn lr_explain_with(a0: &parsewright_grammar::Grammar, a1: &parsewright_lr::Automaton, a2: &parsewright_lr::Table, a3: &parsewright_lr::ExplainOptions) -> std::vec::Vec<parsewright_lr::Explanation> { parsewright_lr::explain_with(a0, a1, a2, a3) }
}

#[rustfmt::skip]
#[cfg(feature = "lab")]
mod with_features {
#[cfg(all(feature = "serde"))] fn parsewright_Edit_traits_0(value: parsewright::Edit) -> impl serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
#[cfg(all(feature = "miette", feature = "serde"))] fn parsewright_Error_traits_0(value: parsewright::Error) -> impl miette::Diagnostic + serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin { value }
#[cfg(all(feature = "serde"))] fn parsewright_Repair_traits_0(value: parsewright::Repair) -> impl serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn parsewright_Rules_grammar<'this>(a0: &'this parsewright::Rules) -> parsewright_grammar::Grammar { parsewright::Rules::grammar(a0) }
// Has a hidden bound: parsewright::Rules::parse_tree
fn parsewright_Rules_interpreter<'this>(a0: &'this parsewright::Rules) -> std::result::Result<parsewright::lab::Parser, parsewright::lab::SetupError> { parsewright::Rules::interpreter(a0) }
#[cfg(all(feature = "serde"))] fn parsewright_Span_traits_0(value: parsewright::Span) -> impl serde::Serialize + std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::convert::From<std::ops::Range<usize>> + std::default::Default + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
#[cfg(all(feature = "miette"))] fn parsewright_Span_traits_1(value: miette::SourceSpan) -> impl std::convert::From<parsewright::Span> { value }
#[cfg(all(feature = "serde"))] fn parsewright_Span_traits_2<'de>(value: parsewright::Span) -> impl serde::Deserialize<'de> { value }
fn parsewright_Span_traits_3(value: std::ops::Range<usize>) -> impl std::convert::From<parsewright::Span> { value }
const _: () = { use parsewright::lab::Method; };
impl super::Distinct for parsewright::lab::Method {}
fn parsewright_lab_Method_variants(value: parsewright::lab::Method) { match value { parsewright::lab::Method::Lr(f0) => { let f0: parsewright_lr::Algorithm = f0; let _ = parsewright::lab::Method::Lr(f0); } parsewright::lab::Method::Ll1 => { let _ = parsewright::lab::Method::Ll1; } parsewright::lab::Method::Analysis(f0) => { let f0: std::sync::Arc<parsewright_lr::Analysis> = f0; let _ = parsewright::lab::Method::Analysis(f0); } parsewright::lab::Method::Table(f0) => { let f0: parsewright_lr::Table = f0; let _ = parsewright::lab::Method::Table(f0); } _ => {} } }
fn parsewright_lab_Method_traits_0(value: parsewright::lab::Method) -> impl std::clone::Clone + std::convert::From<parsewright_lr::Algorithm> + std::convert::From<parsewright_lr::Analysis> + std::convert::From<parsewright_lr::Table> + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright::lab::Parse; };
impl<'a> super::Distinct for parsewright::lab::Parse<'a> {}
fn parsewright_lab_Parse_tokens<'this, 'a>(a0: &'this parsewright::lab::Parse<'a>) -> impl std::iter::Iterator<Item = parsewright::lab::Token<'a>> + std::clone::Clone { parsewright::lab::Parse::tokens(a0) }
fn parsewright_lab_Parse_errors<'this, 'a>(a0: &'this parsewright::lab::Parse<'a>) -> &'this [parsewright::Error] { parsewright::lab::Parse::errors(a0) }
fn parsewright_lab_Parse_tree<'this, 'a>(a0: &'this parsewright::lab::Parse<'a>) -> std::option::Option<&'this parsewright_grammar::Tree> { parsewright::lab::Parse::tree(a0) }
fn parsewright_lab_Parse_into_tree<'a>(a0: parsewright::lab::Parse<'a>) -> std::result::Result<parsewright_grammar::Tree, parsewright::Error> { parsewright::lab::Parse::into_tree(a0) }
fn parsewright_lab_Parse_productions<'this, 'a>(a0: &'this parsewright::lab::Parse<'a>) -> std::vec::Vec<parsewright_grammar::ProductionId> { parsewright::lab::Parse::productions(a0) }
fn parsewright_lab_Parse_derivation<'this, 'a>(a0: &'this parsewright::lab::Parse<'a>) -> impl std::fmt::Display { parsewright::lab::Parse::derivation(a0) }
fn parsewright_lab_Parse_trace<'this, 'a>(a0: &'this parsewright::lab::Parse<'a>) -> parsewright_grammar::Trace { parsewright::lab::Parse::trace(a0) }
fn parsewright_lab_Parse_stacks<'this, 'a>(a0: &'this parsewright::lab::Parse<'a>) -> std::option::Option<impl std::fmt::Display + use<>> { parsewright::lab::Parse::stacks(a0) }
fn parsewright_lab_Parse_traits_0<'a>(value: parsewright::lab::Parse<'a>) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin { value }
fn parsewright_lab_Parse_traits_1(value: parsewright::lab::Parse<'_>) -> impl std::fmt::Display { value }
const _: () = { use parsewright::lab::Parser; };
impl super::Distinct for parsewright::lab::Parser {}
fn parsewright_lab_Parser_new(a0: &parsewright_grammar::Grammar, a1: impl std::convert::Into<parsewright::lab::Method>) -> std::result::Result<parsewright::lab::Parser, parsewright::lab::SetupError> { parsewright::lab::Parser::new(a0, a1) }
fn parsewright_lab_Parser_from_file(a0: &parsewright_grammar::GrammarFile, a1: impl std::convert::Into<parsewright::lab::Method>) -> std::result::Result<parsewright::lab::Parser, parsewright::lab::SetupError> { parsewright::lab::Parser::from_file(a0, a1) }
fn parsewright_lab_Parser_read(a0: &str, a1: impl std::convert::Into<parsewright::lab::Method>) -> std::result::Result<parsewright::lab::Parser, parsewright::lab::SetupError> { parsewright::lab::Parser::read(a0, a1) }
fn parsewright_lab_Parser_with_lexer(a0: parsewright::lab::Parser, a1: parsewright_automata::Lexer) -> std::result::Result<parsewright::lab::Parser, parsewright::lab::SetupError> { parsewright::lab::Parser::with_lexer(a0, a1) }
fn parsewright_lab_Parser_read_lexer(a0: parsewright::lab::Parser, a1: &str) -> std::result::Result<parsewright::lab::Parser, parsewright::lab::SetupError> { parsewright::lab::Parser::read_lexer(a0, a1) }
fn parsewright_lab_Parser_grammar<'this>(a0: &'this parsewright::lab::Parser) -> &'this parsewright_grammar::Grammar { parsewright::lab::Parser::grammar(a0) }
fn parsewright_lab_Parser_table<'this>(a0: &'this parsewright::lab::Parser) -> std::option::Option<&'this parsewright_lr::Table> { parsewright::lab::Parser::table(a0) }
fn parsewright_lab_Parser_lexer<'this>(a0: &'this parsewright::lab::Parser) -> std::option::Option<&'this parsewright_automata::Lexer> { parsewright::lab::Parser::lexer(a0) }
fn parsewright_lab_Parser_warnings<'this>(a0: &'this parsewright::lab::Parser) -> std::vec::Vec<std::string::String> { parsewright::lab::Parser::warnings(a0) }
fn parsewright_lab_Parser_parse<'a, T>(a0: &'a parsewright::lab::Parser, a1: &'a T) -> parsewright::lab::Parse<'a> where T: std::convert::AsRef<[u8]> + ?std::marker::Sized { parsewright::lab::Parser::parse(a0, a1) }
fn parsewright_lab_Parser_speller<'this>(a0: &'this parsewright::lab::Parser, a1: u64) -> parsewright::lab::Speller<'this> { parsewright::lab::Parser::speller(a0, a1) }
fn parsewright_lab_Parser_sentences<'this>(a0: &'this parsewright::lab::Parser, a1: u64, a2: usize) -> impl std::iter::Iterator<Item = std::result::Result<std::string::String, parsewright::lab::SetupError>> { parsewright::lab::Parser::sentences(a0, a1, a2) }
fn parsewright_lab_Parser_traits_0(value: parsewright::lab::Parser) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright::lab::RustSource; };
impl super::Distinct for parsewright::lab::RustSource {}
fn parsewright_lab_RustSource_new(a0: &parsewright_grammar::GrammarFile, a1: std::option::Option<&parsewright_automata::Lexer>) -> std::result::Result<parsewright::lab::RustSource, parsewright::lab::SetupError> { parsewright::lab::RustSource::new(a0, a1) }
fn parsewright_lab_RustSource_grammar_differences<'this>(a0: &'this parsewright::lab::RustSource) -> &'this [(std::ops::Range<usize>, std::string::String)] { parsewright::lab::RustSource::grammar_differences(a0) }
fn parsewright_lab_RustSource_lexer_differences<'this>(a0: &'this parsewright::lab::RustSource) -> &'this [(std::ops::Range<usize>, std::string::String)] { parsewright::lab::RustSource::lexer_differences(a0) }
fn parsewright_lab_RustSource_traits_0(value: parsewright::lab::RustSource) -> impl std::clone::Clone + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright::lab::SetupError; };
impl super::Distinct for parsewright::lab::SetupError {}
fn parsewright_lab_SetupError_downcast_ref<'this, E>(a0: &'this parsewright::lab::SetupError) -> std::option::Option<&'this E> where E: std::error::Error + 'static { parsewright::lab::SetupError::downcast_ref(a0) }
fn parsewright_lab_SetupError_traits_0(value: parsewright::lab::SetupError) -> impl std::convert::From<parsewright_automata::Diagnostic> + std::convert::From<parsewright_automata::Error> + std::convert::From<parsewright_grammar::Diagnostic> + std::convert::From<parsewright_lr::Error> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin { value }
const _: () = { use parsewright::lab::Speller; };
impl<'a> super::Distinct for parsewright::lab::Speller<'a> {}
fn parsewright_lab_Speller_spell<'this>(a0: &'this mut parsewright::lab::Speller<'_>, a1: &[parsewright_grammar::Terminal]) -> std::result::Result<std::string::String, parsewright::lab::SetupError> { parsewright::lab::Speller::spell(a0, a1) }
fn parsewright_lab_Speller_traits_0<'a>(value: parsewright::lab::Speller<'a>) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright::lab::Token; };
impl<'a> super::Distinct for parsewright::lab::Token<'a> {}
fn parsewright_lab_Token_fields<'a>(value: parsewright::lab::Token<'a>) { match value { parsewright::lab::Token { terminal, name, span, text, .. } => { let terminal: parsewright_grammar::Terminal = terminal; let name: &'a str = name; let span: parsewright::Span = span; let text: std::borrow::Cow<'a, str> = text; } } }
fn parsewright_lab_Token_traits_0<'a>(value: parsewright::lab::Token<'a>) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright::lab::automata; };
const _: () = { use parsewright::lab::grammar; };
const _: () = { use parsewright::lab::lr; };
const _: () = { use parsewright_automata::Action; };
impl super::Distinct for parsewright_automata::Action {}
fn automata_Action_fields(value: parsewright_automata::Action) { match value { parsewright_automata::Action { changes, outcome, .. } => { let changes: std::vec::Vec<parsewright_automata::Change> = changes; let outcome: parsewright_automata::Outcome = outcome; } } }
fn automata_Action_traits_0(value: parsewright_automata::Action) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::COptions; };
impl super::Distinct for parsewright_automata::COptions {}
fn automata_COptions_new() -> parsewright_automata::COptions { parsewright_automata::COptions::new() }
fn automata_COptions_main(a0: parsewright_automata::COptions, a1: bool) -> parsewright_automata::COptions { parsewright_automata::COptions::main(a0, a1) }
fn automata_COptions_prefix(a0: parsewright_automata::COptions, a1: &str) -> std::option::Option<parsewright_automata::COptions> { parsewright_automata::COptions::prefix(a0, a1) }
fn automata_COptions_traits_0(value: parsewright_automata::COptions) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Change; };
impl super::Distinct for parsewright_automata::Change {}
fn automata_Change_variants(value: parsewright_automata::Change) { match value { parsewright_automata::Change::Begin(f0) => { let f0: usize = f0; let _ = parsewright_automata::Change::Begin(f0); } parsewright_automata::Change::Back => { let _ = parsewright_automata::Change::Back; } parsewright_automata::Change::Push(f0) => { let f0: usize = f0; let _ = parsewright_automata::Change::Push(f0); } parsewright_automata::Change::Pop => { let _ = parsewright_automata::Change::Pop; } _ => {} } }
fn automata_Change_traits_0(value: parsewright_automata::Change) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Diagnostic; };
impl super::Distinct for parsewright_automata::Diagnostic {}
fn automata_Diagnostic_message<'this>(a0: &'this parsewright_automata::Diagnostic) -> &'this str { parsewright_automata::Diagnostic::message(a0) }
fn automata_Diagnostic_span<'this>(a0: &'this parsewright_automata::Diagnostic) -> std::ops::Range<usize> { parsewright_automata::Diagnostic::span(a0) }
fn automata_Diagnostic_line<'this>(a0: &'this parsewright_automata::Diagnostic) -> usize { parsewright_automata::Diagnostic::line(a0) }
fn automata_Diagnostic_traits_0(value: parsewright_automata::Diagnostic) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Diagram; };
impl super::Distinct for parsewright_automata::Diagram {}
fn automata_Diagram_cells<'this>(a0: &'this parsewright_automata::Diagram, a1: usize) -> std::vec::Vec<std::string::String> { parsewright_automata::Diagram::cells(a0, a1) }
fn automata_Diagram_csv<'this>(a0: &'this parsewright_automata::Diagram) -> impl std::fmt::Display + 'this { parsewright_automata::Diagram::csv(a0) }
fn automata_Diagram_dot<'this>(a0: &'this parsewright_automata::Diagram) -> impl std::fmt::Display + 'this { parsewright_automata::Diagram::dot(a0) }
fn automata_Diagram_new(a0: &parsewright_automata::Pattern, a1: parsewright_automata::Stage, a2: parsewright_automata::Limits) -> std::result::Result<parsewright_automata::Diagram, parsewright_automata::Error> { parsewright_automata::Diagram::new(a0, a1, a2) }
fn automata_Diagram_stage<'this>(a0: &'this parsewright_automata::Diagram) -> parsewright_automata::Stage { parsewright_automata::Diagram::stage(a0) }
fn automata_Diagram_states<'this>(a0: &'this parsewright_automata::Diagram) -> &'this [parsewright_automata::DiagramState] { parsewright_automata::Diagram::states(a0) }
fn automata_Diagram_columns<'this>(a0: &'this parsewright_automata::Diagram) -> &'this [std::string::String] { parsewright_automata::Diagram::columns(a0) }
fn automata_Diagram_traits_0(value: parsewright_automata::Diagram) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::DiagramState; };
impl super::Distinct for parsewright_automata::DiagramState {}
fn automata_DiagramState_fields(value: parsewright_automata::DiagramState) { match value { parsewright_automata::DiagramState { starts, accept, members, edges, .. } => { let starts: std::vec::Vec<std::string::String> = starts; let accept: std::option::Option<std::string::String> = accept; let members: std::vec::Vec<usize> = members; let edges: std::vec::Vec<parsewright_automata::Edge> = edges; } } }
fn automata_DiagramState_traits_0(value: parsewright_automata::DiagramState) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Edge; };
impl super::Distinct for parsewright_automata::Edge {}
fn automata_Edge_fields(value: parsewright_automata::Edge) { match value { parsewright_automata::Edge { label, columns, target, .. } => { let label: std::string::String = label; let columns: std::vec::Vec<usize> = columns; let target: usize = target; } } }
fn automata_Edge_traits_0(value: parsewright_automata::Edge) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Lexer; };
impl super::Distinct for parsewright_automata::Lexer {}
fn automata_Lexer_to_c<'this>(a0: &'this parsewright_automata::Lexer, a1: &parsewright_automata::COptions) -> std::string::String { parsewright_automata::Lexer::to_c(a0, a1) }
fn automata_Lexer_diagram<'this>(a0: &'this parsewright_automata::Lexer, a1: parsewright_automata::Stage) -> std::result::Result<parsewright_automata::Diagram, parsewright_automata::Error> { parsewright_automata::Lexer::diagram(a0, a1) }
fn automata_Lexer_read(a0: &str) -> std::result::Result<parsewright_automata::Lexer, parsewright_automata::Diagnostic> { parsewright_automata::Lexer::read(a0) }
fn automata_Lexer_with_limits(a0: &str, a1: parsewright_automata::Limits) -> std::result::Result<parsewright_automata::Lexer, parsewright_automata::Diagnostic> { parsewright_automata::Lexer::with_limits(a0, a1) }
fn automata_Lexer_notation<'this>(a0: &'this parsewright_automata::Lexer) -> parsewright_automata::Notation { parsewright_automata::Lexer::notation(a0) }
fn automata_Lexer_rules<'this>(a0: &'this parsewright_automata::Lexer) -> &'this [parsewright_automata::Rule] { parsewright_automata::Lexer::rules(a0) }
fn automata_Lexer_conditions<'this>(a0: &'this parsewright_automata::Lexer) -> &'this [std::string::String] { parsewright_automata::Lexer::conditions(a0) }
fn automata_Lexer_warnings<'this>(a0: &'this parsewright_automata::Lexer) -> &'this [parsewright_automata::Diagnostic] { parsewright_automata::Lexer::warnings(a0) }
fn automata_Lexer_kinds<'this>(a0: &'this parsewright_automata::Lexer) -> &'this [parsewright_automata::TokenKind] { parsewright_automata::Lexer::kinds(a0) }
fn automata_Lexer_character_kind<'this>(a0: &'this parsewright_automata::Lexer, a1: u8) -> std::option::Option<usize> { parsewright_automata::Lexer::character_kind(a0, a1) }
fn automata_Lexer_scan<'a, T>(a0: &'a parsewright_automata::Lexer, a1: &'a T) -> parsewright_automata::Scanner<'a> where T: std::convert::AsRef<[u8]> + ?std::marker::Sized { parsewright_automata::Lexer::scan(a0, a1) }
fn automata_Lexer_sampler<'this>(a0: &'this parsewright_automata::Lexer, a1: u64) -> parsewright_automata::Sampler<'this> { parsewright_automata::Lexer::sampler(a0, a1) }
fn automata_Lexer_traits_0(value: parsewright_automata::Lexer) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = parsewright_automata::Diagnostic> { value }
const _: () = { use parsewright_automata::Notation; };
impl super::Distinct for parsewright_automata::Notation {}
fn automata_Notation_variants(value: parsewright_automata::Notation) { match value { parsewright_automata::Notation::Lex => { let _ = parsewright_automata::Notation::Lex; } parsewright_automata::Notation::Plain => { let _ = parsewright_automata::Notation::Plain; } _ => {} } }
const _: () = assert!(parsewright_automata::Notation::Lex as usize == 0 && parsewright_automata::Notation::Plain as usize == 1);
fn automata_Notation_traits_0(value: parsewright_automata::Notation) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Outcome; };
impl super::Distinct for parsewright_automata::Outcome {}
fn automata_Outcome_variants(value: parsewright_automata::Outcome) { match value { parsewright_automata::Outcome::Skip => { let _ = parsewright_automata::Outcome::Skip; } parsewright_automata::Outcome::Token(f0) => { let f0: std::string::String = f0; let _ = parsewright_automata::Outcome::Token(f0); } parsewright_automata::Outcome::Character(f0) => { let f0: u8 = f0; let _ = parsewright_automata::Outcome::Character(f0); } parsewright_automata::Outcome::FirstByte => { let _ = parsewright_automata::Outcome::FirstByte; } parsewright_automata::Outcome::Error => { let _ = parsewright_automata::Outcome::Error; } parsewright_automata::Outcome::End => { let _ = parsewright_automata::Outcome::End; } _ => {} } }
fn automata_Outcome_traits_0(value: parsewright_automata::Outcome) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Rule; };
impl super::Distinct for parsewright_automata::Rule {}
fn automata_Rule_number<'this>(a0: &'this parsewright_automata::Rule) -> usize { parsewright_automata::Rule::number(a0) }
fn automata_Rule_span<'this>(a0: &'this parsewright_automata::Rule) -> std::ops::Range<usize> { parsewright_automata::Rule::span(a0) }
fn automata_Rule_line<'this>(a0: &'this parsewright_automata::Rule) -> usize { parsewright_automata::Rule::line(a0) }
fn automata_Rule_pattern<'this>(a0: &'this parsewright_automata::Rule) -> &'this str { parsewright_automata::Rule::pattern(a0) }
fn automata_Rule_regex<'this>(a0: &'this parsewright_automata::Rule) -> std::option::Option<std::string::String> { parsewright_automata::Rule::regex(a0) }
fn automata_Rule_literal<'this>(a0: &'this parsewright_automata::Rule) -> std::option::Option<&'this str> { parsewright_automata::Rule::literal(a0) }
fn automata_Rule_is_caseless<'this>(a0: &'this parsewright_automata::Rule) -> bool { parsewright_automata::Rule::is_caseless(a0) }
fn automata_Rule_at_line_start<'this>(a0: &'this parsewright_automata::Rule) -> bool { parsewright_automata::Rule::at_line_start(a0) }
fn automata_Rule_trailing_context<'this>(a0: &'this parsewright_automata::Rule) -> std::option::Option<std::string::String> { parsewright_automata::Rule::trailing_context(a0) }
fn automata_Rule_gives_back<'this>(a0: &'this parsewright_automata::Rule) -> bool { parsewright_automata::Rule::gives_back(a0) }
fn automata_Rule_conditions<'this>(a0: &'this parsewright_automata::Rule) -> &'this [usize] { parsewright_automata::Rule::conditions(a0) }
fn automata_Rule_action<'this>(a0: &'this parsewright_automata::Rule) -> &'this parsewright_automata::Action { parsewright_automata::Rule::action(a0) }
fn automata_Rule_code<'this>(a0: &'this parsewright_automata::Rule) -> &'this str { parsewright_automata::Rule::code(a0) }
fn automata_Rule_traits_0(value: parsewright_automata::Rule) -> impl std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Sampler; };
impl<'a> super::Distinct for parsewright_automata::Sampler<'a> {}
fn automata_Sampler_token<'this, 'a>(a0: &'this mut parsewright_automata::Sampler<'a>, a1: &str) -> std::option::Option<std::string::String> { parsewright_automata::Sampler::token(a0, a1) }
fn automata_Sampler_sentence<'this, 'a>(a0: &'this mut parsewright_automata::Sampler<'a>, a1: &[impl std::convert::AsRef<str>]) -> std::option::Option<std::string::String> { parsewright_automata::Sampler::sentence(a0, a1) }
fn automata_Sampler_traits_0<'a>(value: parsewright_automata::Sampler<'a>) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::ScanError; };
impl super::Distinct for parsewright_automata::ScanError {}
fn automata_ScanError_span<'this>(a0: &'this parsewright_automata::ScanError) -> std::ops::Range<usize> { parsewright_automata::ScanError::span(a0) }
fn automata_ScanError_rule<'this>(a0: &'this parsewright_automata::ScanError) -> std::option::Option<usize> { parsewright_automata::ScanError::rule(a0) }
fn automata_ScanError_traits_0(value: parsewright_automata::ScanError) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Scanner; };
impl<'a> super::Distinct for parsewright_automata::Scanner<'a> {}
fn automata_Scanner_with_skipped<'a>(a0: parsewright_automata::Scanner<'a>) -> parsewright_automata::Scanner<'a> { parsewright_automata::Scanner::with_skipped(a0) }
fn automata_Scanner_traits_0<'a>(value: parsewright_automata::Scanner<'a>) -> impl std::clone::Clone + std::fmt::Debug + std::iter::Iterator<Item = std::result::Result<parsewright_automata::Token<'a>, parsewright_automata::ScanError>> + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn automata_Scanner_traits_1(value: parsewright_automata::Scanner<'_>) -> impl std::iter::FusedIterator { value }
const _: () = { use parsewright_automata::Stage; };
impl super::Distinct for parsewright_automata::Stage {}
fn automata_Stage_variants(value: parsewright_automata::Stage) { match value { parsewright_automata::Stage::Nfa => { let _ = parsewright_automata::Stage::Nfa; } parsewright_automata::Stage::Dfa => { let _ = parsewright_automata::Stage::Dfa; } parsewright_automata::Stage::Minimal => { let _ = parsewright_automata::Stage::Minimal; } _ => {} } }
const _: () = assert!(parsewright_automata::Stage::Nfa as usize == 0 && parsewright_automata::Stage::Dfa as usize == 1 && parsewright_automata::Stage::Minimal as usize == 2);
fn automata_Stage_traits_0(value: parsewright_automata::Stage) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::Token; };
impl<'a> super::Distinct for parsewright_automata::Token<'a> {}
fn automata_Token_fields<'a>(value: parsewright_automata::Token<'a>) { match value { parsewright_automata::Token { rule, kind, name, span, bytes, .. } => { let rule: usize = rule; let kind: std::option::Option<usize> = kind; let name: &'a str = name; let span: std::ops::Range<usize> = span; let bytes: &'a [u8] = bytes; } } }
fn automata_Token_text<'this, 'a>(a0: &'this parsewright_automata::Token<'a>) -> std::borrow::Cow<'a, str> { parsewright_automata::Token::text(a0) }
fn automata_Token_traits_0<'a>(value: parsewright_automata::Token<'a>) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_automata::TokenKind; };
impl super::Distinct for parsewright_automata::TokenKind {}
fn automata_TokenKind_fields(value: parsewright_automata::TokenKind) { match value { parsewright_automata::TokenKind { name, literal, .. } => { let name: std::string::String = name; let literal: std::option::Option<std::string::String> = literal; } } }
fn automata_TokenKind_traits_0(value: parsewright_automata::TokenKind) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Analysis; };
impl super::Distinct for parsewright_grammar::Analysis {}
fn grammar_Analysis_new(a0: &parsewright_grammar::Grammar) -> parsewright_grammar::Analysis { parsewright_grammar::Analysis::new(a0) }
fn grammar_Analysis_unproductive<'this>(a0: &'this parsewright_grammar::Analysis) -> &'this [parsewright_grammar::Nonterminal] { parsewright_grammar::Analysis::unproductive(a0) }
fn grammar_Analysis_unreachable<'this>(a0: &'this parsewright_grammar::Analysis) -> &'this [parsewright_grammar::Nonterminal] { parsewright_grammar::Analysis::unreachable(a0) }
fn grammar_Analysis_unused_terminals<'this>(a0: &'this parsewright_grammar::Analysis) -> &'this [parsewright_grammar::Terminal] { parsewright_grammar::Analysis::unused_terminals(a0) }
fn grammar_Analysis_cycles<'this>(a0: &'this parsewright_grammar::Analysis) -> &'this [std::vec::Vec<parsewright_grammar::Nonterminal>] { parsewright_grammar::Analysis::cycles(a0) }
fn grammar_Analysis_left_recursion<'this>(a0: &'this parsewright_grammar::Analysis) -> &'this [(parsewright_grammar::ProductionId, parsewright_grammar::Recursion)] { parsewright_grammar::Analysis::left_recursion(a0) }
fn grammar_Analysis_traits_0(value: parsewright_grammar::Analysis) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Diagnostic; };
impl super::Distinct for parsewright_grammar::Diagnostic {}
fn grammar_Diagnostic_span<'this>(a0: &'this parsewright_grammar::Diagnostic) -> std::ops::Range<usize> { parsewright_grammar::Diagnostic::span(a0) }
fn grammar_Diagnostic_line<'this>(a0: &'this parsewright_grammar::Diagnostic) -> usize { parsewright_grammar::Diagnostic::line(a0) }
fn grammar_Diagnostic_column<'this>(a0: &'this parsewright_grammar::Diagnostic) -> usize { parsewright_grammar::Diagnostic::column(a0) }
fn grammar_Diagnostic_message<'this>(a0: &'this parsewright_grammar::Diagnostic) -> &'this str { parsewright_grammar::Diagnostic::message(a0) }
fn grammar_Diagnostic_traits_0(value: parsewright_grammar::Diagnostic) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Generator; };
impl super::Distinct for parsewright_grammar::Generator {}
fn grammar_Generator_covering<'this>(a0: &'this parsewright_grammar::Generator) -> std::result::Result<std::vec::Vec<std::vec::Vec<parsewright_grammar::Terminal>>, parsewright_grammar::TooLarge> { parsewright_grammar::Generator::covering(a0) }
const grammar_Generator_MAX_LENGTH: usize = parsewright_grammar::Generator::MAX_LENGTH;
fn grammar_Generator_MAX_LENGTH_as_pattern(value: usize) { if let parsewright_grammar::Generator::MAX_LENGTH = value {} }
fn grammar_Generator_new(a0: &parsewright_grammar::Grammar, a1: u64) -> parsewright_grammar::Generator { parsewright_grammar::Generator::new(a0, a1) }
fn grammar_Generator_shortest_length<'this>(a0: &'this parsewright_grammar::Generator) -> std::option::Option<usize> { parsewright_grammar::Generator::shortest_length(a0) }
fn grammar_Generator_sentence<'this>(a0: &'this mut parsewright_grammar::Generator, a1: usize) -> std::option::Option<std::vec::Vec<parsewright_grammar::Terminal>> { parsewright_grammar::Generator::sentence(a0, a1) }
fn grammar_Generator_traits_0(value: parsewright_grammar::Generator) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn grammar_Grammar_names<'this>(a0: &'this parsewright_grammar::Grammar, a1: impl std::iter::IntoIterator<Item: std::convert::Into<parsewright_grammar::Symbol>>) -> std::string::String { parsewright_grammar::Grammar::names(a0, a1) }
fn grammar_Grammar_remove_empty<'this>(a0: &'this parsewright_grammar::Grammar) -> std::result::Result<parsewright_grammar::Grammar, parsewright_grammar::TooLarge> { parsewright_grammar::Grammar::remove_empty(a0) }
fn grammar_Grammar_left_factor<'this>(a0: &'this parsewright_grammar::Grammar) -> parsewright_grammar::Grammar { parsewright_grammar::Grammar::left_factor(a0) }
fn grammar_Grammar_remove_left_recursion<'this>(a0: &'this parsewright_grammar::Grammar) -> std::result::Result<parsewright_grammar::Grammar, parsewright_grammar::TooLarge> { parsewright_grammar::Grammar::remove_left_recursion(a0) }
fn grammar_Grammar_remove_units<'this>(a0: &'this parsewright_grammar::Grammar) -> std::result::Result<parsewright_grammar::Grammar, parsewright_grammar::TooLarge> { parsewright_grammar::Grammar::remove_units(a0) }
fn grammar_Grammar_remove_useless<'this>(a0: &'this parsewright_grammar::Grammar) -> parsewright_grammar::Grammar { parsewright_grammar::Grammar::remove_useless(a0) }
fn grammar_Grammar_traits_0(value: parsewright_grammar::Grammar) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = parsewright_grammar::Diagnostic> { value }
const _: () = { use parsewright_grammar::GrammarFile; };
impl super::Distinct for parsewright_grammar::GrammarFile {}
fn grammar_GrammarFile_reduced<'this>(a0: &'this parsewright_grammar::GrammarFile) -> std::result::Result<parsewright_grammar::GrammarFile, parsewright_grammar::Diagnostic> { parsewright_grammar::GrammarFile::reduced(a0) }
fn grammar_GrammarFile_unused_terminals<'this>(a0: &'this parsewright_grammar::GrammarFile) -> std::vec::Vec<parsewright_grammar::Terminal> { parsewright_grammar::GrammarFile::unused_terminals(a0) }
const grammar_GrammarFile_MAX_BYTES: usize = parsewright_grammar::GrammarFile::MAX_BYTES;
fn grammar_GrammarFile_MAX_BYTES_as_pattern(value: usize) { if let parsewright_grammar::GrammarFile::MAX_BYTES = value {} }
const grammar_GrammarFile_MAX_CELLS: usize = parsewright_grammar::GrammarFile::MAX_CELLS;
fn grammar_GrammarFile_MAX_CELLS_as_pattern(value: usize) { if let parsewright_grammar::GrammarFile::MAX_CELLS = value {} }
fn grammar_GrammarFile_read(a0: &str) -> std::result::Result<parsewright_grammar::GrammarFile, parsewright_grammar::Diagnostic> { parsewright_grammar::GrammarFile::read(a0) }
fn grammar_GrammarFile_read_as(a0: &str, a1: parsewright_grammar::Notation) -> std::result::Result<parsewright_grammar::GrammarFile, parsewright_grammar::Diagnostic> { parsewright_grammar::GrammarFile::read_as(a0, a1) }
fn grammar_GrammarFile_grammar<'this>(a0: &'this parsewright_grammar::GrammarFile) -> &'this parsewright_grammar::Grammar { parsewright_grammar::GrammarFile::grammar(a0) }
fn grammar_GrammarFile_into_grammar(a0: parsewright_grammar::GrammarFile) -> parsewright_grammar::Grammar { parsewright_grammar::GrammarFile::into_grammar(a0) }
fn grammar_GrammarFile_text<'this>(a0: &'this parsewright_grammar::GrammarFile) -> &'this str { parsewright_grammar::GrammarFile::text(a0) }
fn grammar_GrammarFile_notation<'this>(a0: &'this parsewright_grammar::GrammarFile) -> parsewright_grammar::Notation { parsewright_grammar::GrammarFile::notation(a0) }
fn grammar_GrammarFile_warnings<'this>(a0: &'this parsewright_grammar::GrammarFile) -> &'this [parsewright_grammar::Diagnostic] { parsewright_grammar::GrammarFile::warnings(a0) }
fn grammar_GrammarFile_terminal<'this>(a0: &'this parsewright_grammar::GrammarFile, a1: &str) -> std::option::Option<parsewright_grammar::Terminal> { parsewright_grammar::GrammarFile::terminal(a0, a1) }
fn grammar_GrammarFile_alias<'this>(a0: &'this parsewright_grammar::GrammarFile, a1: parsewright_grammar::Terminal) -> std::option::Option<&'this str> { parsewright_grammar::GrammarFile::alias(a0, a1) }
fn grammar_GrammarFile_literal<'this>(a0: &'this parsewright_grammar::GrammarFile, a1: parsewright_grammar::Terminal) -> std::option::Option<&'this str> { parsewright_grammar::GrammarFile::literal(a0, a1) }
fn grammar_GrammarFile_number<'this>(a0: &'this parsewright_grammar::GrammarFile, a1: parsewright_grammar::Terminal) -> std::option::Option<u32> { parsewright_grammar::GrammarFile::number(a0, a1) }
fn grammar_GrammarFile_type_tag<'this>(a0: &'this parsewright_grammar::GrammarFile, a1: impl std::convert::Into<parsewright_grammar::Symbol>) -> std::option::Option<&'this str> { parsewright_grammar::GrammarFile::type_tag(a0, a1) }
fn grammar_GrammarFile_symbol_span<'this>(a0: &'this parsewright_grammar::GrammarFile, a1: impl std::convert::Into<parsewright_grammar::Symbol>) -> std::ops::Range<usize> { parsewright_grammar::GrammarFile::symbol_span(a0, a1) }
fn grammar_GrammarFile_production_span<'this>(a0: &'this parsewright_grammar::GrammarFile, a1: parsewright_grammar::ProductionId) -> std::ops::Range<usize> { parsewright_grammar::GrammarFile::production_span(a0, a1) }
fn grammar_GrammarFile_action<'this>(a0: &'this parsewright_grammar::GrammarFile, a1: parsewright_grammar::ProductionId) -> std::option::Option<&'this str> { parsewright_grammar::GrammarFile::action(a0, a1) }
fn grammar_GrammarFile_is_midrule<'this>(a0: &'this parsewright_grammar::GrammarFile, a1: parsewright_grammar::Nonterminal) -> bool { parsewright_grammar::GrammarFile::is_midrule(a0, a1) }
fn grammar_GrammarFile_precedence_token<'this>(a0: &'this parsewright_grammar::GrammarFile, a1: parsewright_grammar::ProductionId) -> std::option::Option<parsewright_grammar::Terminal> { parsewright_grammar::GrammarFile::precedence_token(a0, a1) }
fn grammar_GrammarFile_precedence_levels<'this>(a0: &'this parsewright_grammar::GrammarFile) -> &'this [(parsewright_grammar::Associativity, std::vec::Vec<parsewright_grammar::Terminal>)] { parsewright_grammar::GrammarFile::precedence_levels(a0) }
fn grammar_GrammarFile_expect<'this>(a0: &'this parsewright_grammar::GrammarFile) -> std::option::Option<usize> { parsewright_grammar::GrammarFile::expect(a0) }
fn grammar_GrammarFile_expect_rr<'this>(a0: &'this parsewright_grammar::GrammarFile) -> std::option::Option<usize> { parsewright_grammar::GrammarFile::expect_rr(a0) }
fn grammar_GrammarFile_lr_type<'this>(a0: &'this parsewright_grammar::GrammarFile) -> std::option::Option<parsewright_grammar::LrType> { parsewright_grammar::GrammarFile::lr_type(a0) }
fn grammar_GrammarFile_define<'this>(a0: &'this parsewright_grammar::GrammarFile, a1: &str) -> std::option::Option<&'this str> { parsewright_grammar::GrammarFile::define(a0, a1) }
fn grammar_GrammarFile_traits_0(value: parsewright_grammar::GrammarFile) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = parsewright_grammar::Diagnostic> { value }
const _: () = { use parsewright_grammar::Layout; };
impl super::Distinct for parsewright_grammar::Layout {}
const grammar_Layout_NODE_HEIGHT: u64 = parsewright_grammar::Layout::NODE_HEIGHT;
fn grammar_Layout_NODE_HEIGHT_as_pattern(value: u64) { if let parsewright_grammar::Layout::NODE_HEIGHT = value {} }
fn grammar_Layout_width<'this>(a0: &'this parsewright_grammar::Layout) -> u64 { parsewright_grammar::Layout::width(a0) }
fn grammar_Layout_height<'this>(a0: &'this parsewright_grammar::Layout) -> u64 { parsewright_grammar::Layout::height(a0) }
fn grammar_Layout_placements<'this>(a0: &'this parsewright_grammar::Layout) -> &'this [parsewright_grammar::Placement] { parsewright_grammar::Layout::placements(a0) }
fn grammar_Layout_traits_0(value: parsewright_grammar::Layout) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Lexeme; };
impl<'a> super::Distinct for parsewright_grammar::Lexeme<'a> {}
fn grammar_Lexeme_fields<'a>(value: parsewright_grammar::Lexeme<'a>) { match value { parsewright_grammar::Lexeme { terminal, text, span } => { let terminal: parsewright_grammar::Terminal = terminal; let text: &'a str = text; let span: std::ops::Range<usize> = span; let _ = parsewright_grammar::Lexeme { terminal, text, span }; } } }
fn grammar_Lexeme_traits_0<'a>(value: parsewright_grammar::Lexeme<'a>) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn grammar_Lexeme_traits_1(value: parsewright_grammar::Lexeme<'_>) -> impl std::convert::From<parsewright_grammar::Terminal> { value }
const _: () = { use parsewright_grammar::Ll1Conflict; };
impl<'a> super::Distinct for parsewright_grammar::Ll1Conflict<'a> {}
fn grammar_Ll1Conflict_nonterminal<'this, 'a>(a0: &'this parsewright_grammar::Ll1Conflict<'a>) -> parsewright_grammar::Nonterminal { parsewright_grammar::Ll1Conflict::nonterminal(a0) }
fn grammar_Ll1Conflict_terminal<'this, 'a>(a0: &'this parsewright_grammar::Ll1Conflict<'a>) -> parsewright_grammar::Terminal { parsewright_grammar::Ll1Conflict::terminal(a0) }
fn grammar_Ll1Conflict_productions<'this, 'a>(a0: &'this parsewright_grammar::Ll1Conflict<'a>) -> &'this [parsewright_grammar::ProductionId] { parsewright_grammar::Ll1Conflict::productions(a0) }
fn grammar_Ll1Conflict_kind<'this, 'a>(a0: &'this parsewright_grammar::Ll1Conflict<'a>) -> parsewright_grammar::Ll1ConflictKind { parsewright_grammar::Ll1Conflict::kind(a0) }
fn grammar_Ll1Conflict_help<'this, 'a>(a0: &'this parsewright_grammar::Ll1Conflict<'a>) -> &'static str { parsewright_grammar::Ll1Conflict::help(a0) }
fn grammar_Ll1Conflict_traits_0<'a>(value: parsewright_grammar::Ll1Conflict<'a>) -> impl std::clone::Clone + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn grammar_Ll1Conflict_traits_1(value: parsewright_grammar::Ll1Conflict<'_>) -> impl std::fmt::Debug + std::fmt::Display { value }
const _: () = { use parsewright_grammar::Ll1ConflictKind; };
impl super::Distinct for parsewright_grammar::Ll1ConflictKind {}
fn grammar_Ll1ConflictKind_variants(value: parsewright_grammar::Ll1ConflictKind) { match value { parsewright_grammar::Ll1ConflictKind::FirstFirst => { let _ = parsewright_grammar::Ll1ConflictKind::FirstFirst; } parsewright_grammar::Ll1ConflictKind::FirstFollow => { let _ = parsewright_grammar::Ll1ConflictKind::FirstFollow; } parsewright_grammar::Ll1ConflictKind::FollowFollow => { let _ = parsewright_grammar::Ll1ConflictKind::FollowFollow; } _ => {} } }
const _: () = assert!(parsewright_grammar::Ll1ConflictKind::FirstFirst as usize == 0 && parsewright_grammar::Ll1ConflictKind::FirstFollow as usize == 1 && parsewright_grammar::Ll1ConflictKind::FollowFollow as usize == 2);
fn grammar_Ll1ConflictKind_traits_0(value: parsewright_grammar::Ll1ConflictKind) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Ll1Error; };
impl super::Distinct for parsewright_grammar::Ll1Error {}
fn grammar_Ll1Error_variants(value: parsewright_grammar::Ll1Error) { match value { parsewright_grammar::Ll1Error::Conflicts => { let _ = parsewright_grammar::Ll1Error::Conflicts; } parsewright_grammar::Ll1Error::Syntax { position, span, found, expected, message, .. } => { let position: usize = position; let span: std::ops::Range<usize> = span; let found: parsewright_grammar::Terminal = found; let expected: std::vec::Vec<parsewright_grammar::Terminal> = expected; let message: std::string::String = message; } parsewright_grammar::Ll1Error::TooLarge => { let _ = parsewright_grammar::Ll1Error::TooLarge; } _ => {} } }
fn grammar_Ll1Error_traits_0(value: parsewright_grammar::Ll1Error) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Ll1Table; };
impl super::Distinct for parsewright_grammar::Ll1Table {}
fn grammar_Ll1Table_parse<'this, 'a>(a0: &'this parsewright_grammar::Ll1Table, a1: impl std::iter::IntoIterator<Item: std::convert::Into<parsewright_grammar::Lexeme<'a>>>) -> std::result::Result<parsewright_grammar::Tree, parsewright_grammar::Ll1Error> { parsewright_grammar::Ll1Table::parse(a0, a1) }
fn grammar_Ll1Table_parse_traced<'this, 'a>(a0: &'this parsewright_grammar::Ll1Table, a1: impl std::iter::IntoIterator<Item: std::convert::Into<parsewright_grammar::Lexeme<'a>>>) -> (std::result::Result<parsewright_grammar::Tree, parsewright_grammar::Ll1Error>, parsewright_grammar::Trace) { parsewright_grammar::Ll1Table::parse_traced(a0, a1) }
fn grammar_Ll1Table_new(a0: &parsewright_grammar::Grammar) -> parsewright_grammar::Ll1Table { parsewright_grammar::Ll1Table::new(a0) }
fn grammar_Ll1Table_grammar<'this>(a0: &'this parsewright_grammar::Ll1Table) -> &'this parsewright_grammar::Grammar { parsewright_grammar::Ll1Table::grammar(a0) }
fn grammar_Ll1Table_is_ll1<'this>(a0: &'this parsewright_grammar::Ll1Table) -> bool { parsewright_grammar::Ll1Table::is_ll1(a0) }
fn grammar_Ll1Table_rows<'this>(a0: &'this parsewright_grammar::Ll1Table) -> impl std::iter::ExactSizeIterator<Item = parsewright_grammar::Nonterminal> + std::clone::Clone + use<> { parsewright_grammar::Ll1Table::rows(a0) }
fn grammar_Ll1Table_columns<'this>(a0: &'this parsewright_grammar::Ll1Table) -> &'this [parsewright_grammar::Terminal] { parsewright_grammar::Ll1Table::columns(a0) }
fn grammar_Ll1Table_cell<'this>(a0: &'this parsewright_grammar::Ll1Table, a1: parsewright_grammar::Nonterminal, a2: parsewright_grammar::Terminal) -> impl std::iter::Iterator<Item = parsewright_grammar::ProductionId> + 'this { parsewright_grammar::Ll1Table::cell(a0, a1, a2) }
fn grammar_Ll1Table_lookaheads<'this>(a0: &'this parsewright_grammar::Ll1Table, a1: parsewright_grammar::ProductionId) -> &'this parsewright_grammar::TerminalSet { parsewright_grammar::Ll1Table::lookaheads(a0, a1) }
fn grammar_Ll1Table_conflicts<'this>(a0: &'this parsewright_grammar::Ll1Table) -> impl std::iter::Iterator<Item = parsewright_grammar::Ll1Conflict<'this>> { parsewright_grammar::Ll1Table::conflicts(a0) }
fn grammar_Ll1Table_csv<'this>(a0: &'this parsewright_grammar::Ll1Table) -> impl std::fmt::Display + 'this { parsewright_grammar::Ll1Table::csv(a0) }
fn grammar_Ll1Table_traits_0(value: parsewright_grammar::Ll1Table) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::LrType; };
impl super::Distinct for parsewright_grammar::LrType {}
fn grammar_LrType_variants(value: parsewright_grammar::LrType) { match value { parsewright_grammar::LrType::Lalr => { let _ = parsewright_grammar::LrType::Lalr; } parsewright_grammar::LrType::Ielr => { let _ = parsewright_grammar::LrType::Ielr; } parsewright_grammar::LrType::Canonical => { let _ = parsewright_grammar::LrType::Canonical; } _ => {} } }
const _: () = assert!(parsewright_grammar::LrType::Lalr as usize == 0 && parsewright_grammar::LrType::Ielr as usize == 1 && parsewright_grammar::LrType::Canonical as usize == 2);
fn grammar_LrType_traits_0(value: parsewright_grammar::LrType) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Move; };
impl super::Distinct for parsewright_grammar::Move {}
fn grammar_Move_variants(value: parsewright_grammar::Move) { match value { parsewright_grammar::Move::Shift(f0) => { let f0: usize = f0; let _ = parsewright_grammar::Move::Shift(f0); } parsewright_grammar::Move::Reduce(f0, f1) => { let f0: parsewright_grammar::ProductionId = f0; let f1: usize = f1; let _ = parsewright_grammar::Move::Reduce(f0, f1); } parsewright_grammar::Move::Predict(f0) => { let f0: parsewright_grammar::ProductionId = f0; let _ = parsewright_grammar::Move::Predict(f0); } parsewright_grammar::Move::Match => { let _ = parsewright_grammar::Move::Match; } parsewright_grammar::Move::Accept => { let _ = parsewright_grammar::Move::Accept; } parsewright_grammar::Move::Error => { let _ = parsewright_grammar::Move::Error; } _ => {} } }
fn grammar_Move_traits_0(value: parsewright_grammar::Move) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Node; };
impl<'a> super::Distinct for parsewright_grammar::Node<'a> {}
fn grammar_Node_label(a0: parsewright_grammar::Node<'_>) -> std::string::String { parsewright_grammar::Node::label(a0) }
fn grammar_Node_index<'a>(a0: parsewright_grammar::Node<'a>) -> usize { parsewright_grammar::Node::index(a0) }
fn grammar_Node_symbol<'a>(a0: parsewright_grammar::Node<'a>) -> parsewright_grammar::Symbol { parsewright_grammar::Node::symbol(a0) }
fn grammar_Node_name<'a>(a0: parsewright_grammar::Node<'a>) -> &'a str { parsewright_grammar::Node::name(a0) }
fn grammar_Node_production<'a>(a0: parsewright_grammar::Node<'a>) -> std::option::Option<parsewright_grammar::ProductionId> { parsewright_grammar::Node::production(a0) }
fn grammar_Node_text<'a>(a0: parsewright_grammar::Node<'a>) -> &'a str { parsewright_grammar::Node::text(a0) }
fn grammar_Node_span<'a>(a0: parsewright_grammar::Node<'a>) -> std::ops::Range<usize> { parsewright_grammar::Node::span(a0) }
fn grammar_Node_children<'a>(a0: parsewright_grammar::Node<'a>) -> impl std::iter::ExactSizeIterator<Item = parsewright_grammar::Node<'a>> + std::iter::DoubleEndedIterator + std::clone::Clone { parsewright_grammar::Node::children(a0) }
fn grammar_Node_traits_0<'a>(value: parsewright_grammar::Node<'a>) -> impl std::clone::Clone + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn grammar_Node_traits_1(value: parsewright_grammar::Node<'_>) -> impl std::fmt::Debug { value }
const _: () = { use parsewright_grammar::Notation; };
impl super::Distinct for parsewright_grammar::Notation {}
fn grammar_Notation_variants(value: parsewright_grammar::Notation) { match value { parsewright_grammar::Notation::Yacc => { let _ = parsewright_grammar::Notation::Yacc; } parsewright_grammar::Notation::Bnf => { let _ = parsewright_grammar::Notation::Bnf; } parsewright_grammar::Notation::Compact => { let _ = parsewright_grammar::Notation::Compact; } _ => {} } }
const _: () = assert!(parsewright_grammar::Notation::Yacc as usize == 0 && parsewright_grammar::Notation::Bnf as usize == 1 && parsewright_grammar::Notation::Compact as usize == 2);
fn grammar_Notation_traits_0(value: parsewright_grammar::Notation) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Placement; };
impl super::Distinct for parsewright_grammar::Placement {}
fn grammar_Placement_fields(value: parsewright_grammar::Placement) { match value { parsewright_grammar::Placement { x, y, width, .. } => { let x: u64 = x; let y: u64 = y; let width: u64 = width; } } }
fn grammar_Placement_traits_0(value: parsewright_grammar::Placement) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Recursion; };
impl super::Distinct for parsewright_grammar::Recursion {}
fn grammar_Recursion_variants(value: parsewright_grammar::Recursion) { match value { parsewright_grammar::Recursion::Direct => { let _ = parsewright_grammar::Recursion::Direct; } parsewright_grammar::Recursion::Indirect => { let _ = parsewright_grammar::Recursion::Indirect; } parsewright_grammar::Recursion::Hidden => { let _ = parsewright_grammar::Recursion::Hidden; } _ => {} } }
const _: () = assert!(parsewright_grammar::Recursion::Direct as usize == 0 && parsewright_grammar::Recursion::Indirect as usize == 1 && parsewright_grammar::Recursion::Hidden as usize == 2);
fn grammar_Recursion_traits_0(value: parsewright_grammar::Recursion) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn grammar_Sets_display<'a>(a0: &'a parsewright_grammar::Sets, a1: &'a parsewright_grammar::Grammar) -> impl std::fmt::Display + 'a { parsewright_grammar::Sets::display(a0, a1) }
fn grammar_Sets_csv<'a>(a0: &'a parsewright_grammar::Sets, a1: &'a parsewright_grammar::Grammar) -> impl std::fmt::Display + 'a { parsewright_grammar::Sets::csv(a0, a1) }
const _: () = { use parsewright_grammar::Step; };
impl<'a> super::Distinct for parsewright_grammar::Step<'a> {}
fn grammar_Step_index<'a>(a0: parsewright_grammar::Step<'a>) -> usize { parsewright_grammar::Step::index(a0) }
fn grammar_Step_action<'a>(a0: parsewright_grammar::Step<'a>) -> parsewright_grammar::Move { parsewright_grammar::Step::action(a0) }
fn grammar_Step_position<'a>(a0: parsewright_grammar::Step<'a>) -> usize { parsewright_grammar::Step::position(a0) }
fn grammar_Step_remaining<'a>(a0: parsewright_grammar::Step<'a>) -> &'a [parsewright_grammar::Terminal] { parsewright_grammar::Step::remaining(a0) }
fn grammar_Step_depth<'a>(a0: parsewright_grammar::Step<'a>) -> usize { parsewright_grammar::Step::depth(a0) }
fn grammar_Step_symbols<'a>(a0: parsewright_grammar::Step<'a>) -> impl std::iter::Iterator<Item = parsewright_grammar::Symbol> + 'a { parsewright_grammar::Step::symbols(a0) }
fn grammar_Step_states<'a>(a0: parsewright_grammar::Step<'a>) -> impl std::iter::Iterator<Item = usize> + 'a { parsewright_grammar::Step::states(a0) }
fn grammar_Step_cells<'a>(a0: parsewright_grammar::Step<'a>) -> [std::string::String; 5] { parsewright_grammar::Step::cells(a0) }
fn grammar_Step_traits_0<'a>(value: parsewright_grammar::Step<'a>) -> impl std::clone::Clone + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn grammar_Step_traits_1(value: parsewright_grammar::Step<'_>) -> impl std::fmt::Debug { value }
fn grammar_Terminal_traits_2(value: parsewright_grammar::Lexeme<'_>) -> impl std::convert::From<parsewright_grammar::Terminal> { value }
const _: () = { use parsewright_grammar::TooLarge; };
impl super::Distinct for parsewright_grammar::TooLarge {}
const grammar_TooLarge_LIMIT: usize = parsewright_grammar::TooLarge::LIMIT;
fn grammar_TooLarge_LIMIT_as_pattern(value: usize) { if let parsewright_grammar::TooLarge::LIMIT = value {} }
fn grammar_TooLarge_traits_0(value: parsewright_grammar::TooLarge) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Trace; };
impl super::Distinct for parsewright_grammar::Trace {}
fn grammar_Trace_lr(a0: &parsewright_grammar::Grammar, a1: impl std::iter::IntoIterator<Item = parsewright_grammar::Terminal>) -> parsewright_grammar::Trace { parsewright_grammar::Trace::lr(a0, a1) }
fn grammar_Trace_ll(a0: &parsewright_grammar::Grammar, a1: impl std::iter::IntoIterator<Item = parsewright_grammar::Terminal>) -> parsewright_grammar::Trace { parsewright_grammar::Trace::ll(a0, a1) }
fn grammar_Trace_push<'this>(a0: &'this mut parsewright_grammar::Trace, a1: parsewright_grammar::Move) { parsewright_grammar::Trace::push(a0, a1) }
fn grammar_Trace_grammar<'this>(a0: &'this parsewright_grammar::Trace) -> &'this parsewright_grammar::Grammar { parsewright_grammar::Trace::grammar(a0) }
fn grammar_Trace_step<'this>(a0: &'this parsewright_grammar::Trace, a1: usize) -> std::option::Option<parsewright_grammar::Step<'this>> { parsewright_grammar::Trace::step(a0, a1) }
fn grammar_Trace_steps<'this>(a0: &'this parsewright_grammar::Trace) -> impl std::iter::ExactSizeIterator<Item = parsewright_grammar::Step<'this>> + std::iter::DoubleEndedIterator + std::clone::Clone { parsewright_grammar::Trace::steps(a0) }
fn grammar_Trace_csv<'this>(a0: &'this parsewright_grammar::Trace) -> impl std::fmt::Display + 'this { parsewright_grammar::Trace::csv(a0) }
fn grammar_Trace_traits_0(value: parsewright_grammar::Trace) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::Tree; };
impl super::Distinct for parsewright_grammar::Tree {}
fn grammar_Tree_layout<'this>(a0: &'this parsewright_grammar::Tree) -> parsewright_grammar::Layout { parsewright_grammar::Tree::layout(a0) }
fn grammar_Tree_dot<'this>(a0: &'this parsewright_grammar::Tree) -> impl std::fmt::Display + 'this { parsewright_grammar::Tree::dot(a0) }
fn grammar_Tree_svg<'this>(a0: &'this parsewright_grammar::Tree) -> impl std::fmt::Display + 'this { parsewright_grammar::Tree::svg(a0) }
fn grammar_Tree_leftmost_derivation<'this>(a0: &'this parsewright_grammar::Tree) -> impl std::fmt::Display + 'this { parsewright_grammar::Tree::leftmost_derivation(a0) }
fn grammar_Tree_rightmost_derivation<'this>(a0: &'this parsewright_grammar::Tree) -> impl std::fmt::Display + 'this { parsewright_grammar::Tree::rightmost_derivation(a0) }
fn grammar_Tree_grammar<'this>(a0: &'this parsewright_grammar::Tree) -> &'this parsewright_grammar::Grammar { parsewright_grammar::Tree::grammar(a0) }
fn grammar_Tree_root<'this>(a0: &'this parsewright_grammar::Tree) -> parsewright_grammar::Node<'this> { parsewright_grammar::Tree::root(a0) }
fn grammar_Tree_node<'this>(a0: &'this parsewright_grammar::Tree, a1: usize) -> std::option::Option<parsewright_grammar::Node<'this>> { parsewright_grammar::Tree::node(a0, a1) }
fn grammar_Tree_nodes<'this>(a0: &'this parsewright_grammar::Tree) -> impl std::iter::ExactSizeIterator<Item = parsewright_grammar::Node<'this>> + std::iter::DoubleEndedIterator + std::clone::Clone { parsewright_grammar::Tree::nodes(a0) }
fn grammar_Tree_preorder<'this>(a0: &'this parsewright_grammar::Tree) -> impl std::iter::Iterator<Item = (parsewright_grammar::Node<'this>, usize)> { parsewright_grammar::Tree::preorder(a0) }
fn grammar_Tree_reductions<'this>(a0: &'this parsewright_grammar::Tree) -> impl std::iter::DoubleEndedIterator<Item = parsewright_grammar::ProductionId> + 'this { parsewright_grammar::Tree::reductions(a0) }
fn grammar_Tree_predictions<'this>(a0: &'this parsewright_grammar::Tree) -> impl std::iter::Iterator<Item = parsewright_grammar::ProductionId> + 'this { parsewright_grammar::Tree::predictions(a0) }
fn grammar_Tree_traits_0(value: parsewright_grammar::Tree) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::TreeBuilder; };
impl super::Distinct for parsewright_grammar::TreeBuilder {}
fn grammar_TreeBuilder_new(a0: &parsewright_grammar::Grammar) -> parsewright_grammar::TreeBuilder { parsewright_grammar::TreeBuilder::new(a0) }
fn grammar_TreeBuilder_shift<'this, 'a>(a0: &'this mut parsewright_grammar::TreeBuilder, a1: impl std::convert::Into<parsewright_grammar::Lexeme<'a>>) { parsewright_grammar::TreeBuilder::shift(a0, a1) }
fn grammar_TreeBuilder_leaf<'this>(a0: &'this mut parsewright_grammar::TreeBuilder, a1: parsewright_grammar::Symbol) { parsewright_grammar::TreeBuilder::leaf(a0, a1) }
fn grammar_TreeBuilder_reduce<'this>(a0: &'this mut parsewright_grammar::TreeBuilder, a1: parsewright_grammar::ProductionId) { parsewright_grammar::TreeBuilder::reduce(a0, a1) }
fn grammar_TreeBuilder_pop<'this>(a0: &'this mut parsewright_grammar::TreeBuilder) { parsewright_grammar::TreeBuilder::pop(a0) }
fn grammar_TreeBuilder_finish(a0: parsewright_grammar::TreeBuilder) -> std::option::Option<parsewright_grammar::Tree> { parsewright_grammar::TreeBuilder::finish(a0) }
fn grammar_TreeBuilder_traits_0(value: parsewright_grammar::TreeBuilder) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_grammar::decode; };
fn grammar_decode(a0: &[u8]) -> std::string::String { parsewright_grammar::decode(a0) }
fn lr_Action_traits_0(value: parsewright_lr::Action) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn lr_Advice_for_yacc<'this>(a0: &'this parsewright_lr::Advice, a1: &parsewright_grammar::Grammar) -> std::string::String { parsewright_lr::Advice::for_yacc(a0, a1) }
fn lr_Algorithm_for_file(a0: &parsewright_grammar::GrammarFile) -> parsewright_lr::Algorithm { parsewright_lr::Algorithm::for_file(a0) }
const _: () = { use parsewright_lr::Analysis; };
impl super::Distinct for parsewright_lr::Analysis {}
fn lr_Analysis_new(a0: &parsewright_grammar::Grammar, a1: parsewright_lr::Algorithm) -> std::result::Result<parsewright_lr::Analysis, parsewright_lr::Error> { parsewright_lr::Analysis::new(a0, a1) }
fn lr_Analysis_with_options(a0: &parsewright_grammar::Grammar, a1: parsewright_lr::Algorithm, a2: parsewright_lr::Options<'_>) -> std::result::Result<parsewright_lr::Analysis, parsewright_lr::Error> { parsewright_lr::Analysis::with_options(a0, a1, a2) }
fn lr_Analysis_grammar<'this>(a0: &'this parsewright_lr::Analysis) -> &'this parsewright_grammar::Grammar { parsewright_lr::Analysis::grammar(a0) }
fn lr_Analysis_automaton<'this>(a0: &'this parsewright_lr::Analysis) -> &'this parsewright_lr::Automaton { parsewright_lr::Analysis::automaton(a0) }
fn lr_Analysis_table<'this>(a0: &'this parsewright_lr::Analysis) -> &'this parsewright_lr::Table { parsewright_lr::Analysis::table(a0) }
fn lr_Analysis_item_sets<'this>(a0: &'this parsewright_lr::Analysis) -> parsewright_lr::ItemSets<'this> { parsewright_lr::Analysis::item_sets(a0) }
fn lr_Analysis_csv<'this>(a0: &'this parsewright_lr::Analysis) -> impl std::fmt::Display + 'this { parsewright_lr::Analysis::csv(a0) }
fn lr_Analysis_explain<'this>(a0: &'this parsewright_lr::Analysis) -> std::vec::Vec<parsewright_lr::Explanation> { parsewright_lr::Analysis::explain(a0) }
fn lr_Analysis_traits_0(value: parsewright_lr::Analysis) -> impl std::clone::Clone + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn lr_Automaton_item_sets<'a>(a0: &'a parsewright_lr::Automaton, a1: &'a parsewright_grammar::Grammar) -> parsewright_lr::ItemSets<'a> { parsewright_lr::Automaton::item_sets(a0, a1) }
const _: () = { use parsewright_lr::Classes; };
impl super::Distinct for parsewright_lr::Classes {}
fn lr_Classes_new(a0: &parsewright_grammar::Grammar) -> std::result::Result<parsewright_lr::Classes, parsewright_lr::Error> { parsewright_lr::Classes::new(a0) }
fn lr_Classes_is_ll1<'this>(a0: &'this parsewright_lr::Classes) -> bool { parsewright_lr::Classes::is_ll1(a0) }
fn lr_Classes_membership<'this>(a0: &'this parsewright_lr::Classes, a1: parsewright_lr::Algorithm) -> parsewright_lr::Membership { parsewright_lr::Classes::membership(a0, a1) }
fn lr_Classes_traits_0(value: parsewright_lr::Classes) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::Item; };
impl<'a> super::Distinct for parsewright_lr::Item<'a> {}
fn lr_Item_production<'this, 'a>(a0: &'this parsewright_lr::Item<'a>) -> parsewright_grammar::ProductionId { parsewright_lr::Item::production(a0) }
fn lr_Item_dot<'this, 'a>(a0: &'this parsewright_lr::Item<'a>) -> usize { parsewright_lr::Item::dot(a0) }
fn lr_Item_is_kernel<'this, 'a>(a0: &'this parsewright_lr::Item<'a>) -> bool { parsewright_lr::Item::is_kernel(a0) }
fn lr_Item_lookaheads<'this, 'a>(a0: &'this parsewright_lr::Item<'a>) -> std::option::Option<&'a parsewright_grammar::TerminalSet> { parsewright_lr::Item::lookaheads(a0) }
fn lr_Item_traits_0<'a>(value: parsewright_lr::Item<'a>) -> impl std::clone::Clone + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn lr_Item_traits_1(value: parsewright_lr::Item<'_>) -> impl std::fmt::Debug + std::fmt::Display { value }
const _: () = { use parsewright_lr::ItemSet; };
impl<'a> super::Distinct for parsewright_lr::ItemSet<'a> {}
fn lr_ItemSet_state<'this, 'a>(a0: &'this parsewright_lr::ItemSet<'a>) -> parsewright_lr::StateId { parsewright_lr::ItemSet::state(a0) }
fn lr_ItemSet_items<'this, 'a>(a0: &'this parsewright_lr::ItemSet<'a>) -> &'this [parsewright_lr::Item<'a>] { parsewright_lr::ItemSet::items(a0) }
fn lr_ItemSet_transitions<'this, 'a>(a0: &'this parsewright_lr::ItemSet<'a>) -> impl std::iter::Iterator<Item = (parsewright_grammar::Symbol, parsewright_lr::StateId)> + use<'a> { parsewright_lr::ItemSet::transitions(a0) }
fn lr_ItemSet_settlements<'this, 'a>(a0: &'this parsewright_lr::ItemSet<'a>) -> impl std::iter::Iterator<Item = (parsewright_grammar::Terminal, parsewright_grammar::ProductionId, parsewright_lr::Settlement)> + use<'a> { parsewright_lr::ItemSet::settlements(a0) }
fn lr_ItemSet_traits_0<'a>(value: parsewright_lr::ItemSet<'a>) -> impl std::clone::Clone + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn lr_ItemSet_traits_1(value: parsewright_lr::ItemSet<'_>) -> impl std::fmt::Debug + std::fmt::Display { value }
const _: () = { use parsewright_lr::ItemSets; };
impl<'a> super::Distinct for parsewright_lr::ItemSets<'a> {}
fn lr_ItemSets_get<'this>(a0: &'this parsewright_lr::ItemSets<'_>, a1: parsewright_lr::StateId) -> std::option::Option<parsewright_lr::ItemSet<'this>> { parsewright_lr::ItemSets::get(a0, a1) }
fn lr_ItemSets_iter<'this>(a0: &'this parsewright_lr::ItemSets<'_>) -> impl std::iter::ExactSizeIterator<Item = parsewright_lr::ItemSet<'this>> { parsewright_lr::ItemSets::iter(a0) }
fn lr_ItemSets_dot<'this>(a0: &'this parsewright_lr::ItemSets<'_>) -> impl std::fmt::Display + 'this { parsewright_lr::ItemSets::dot(a0) }
fn lr_ItemSets_traits_0<'a>(value: parsewright_lr::ItemSets<'a>) -> impl std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn lr_ItemSets_traits_1(value: parsewright_lr::ItemSets<'_>) -> impl std::fmt::Display { value }
const _: () = { use parsewright_lr::LoadError; };
impl super::Distinct for parsewright_lr::LoadError {}
fn lr_LoadError_line<'this>(a0: &'this parsewright_lr::LoadError) -> usize { parsewright_lr::LoadError::line(a0) }
fn lr_LoadError_message<'this>(a0: &'this parsewright_lr::LoadError) -> &'this str { parsewright_lr::LoadError::message(a0) }
fn lr_LoadError_traits_0(value: parsewright_lr::LoadError) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::Membership; };
impl super::Distinct for parsewright_lr::Membership {}
fn lr_Membership_variants(value: parsewright_lr::Membership) { match value { parsewright_lr::Membership::Yes => { let _ = parsewright_lr::Membership::Yes; } parsewright_lr::Membership::WithPrecedence => { let _ = parsewright_lr::Membership::WithPrecedence; } parsewright_lr::Membership::No => { let _ = parsewright_lr::Membership::No; } } }
const _: () = assert!(parsewright_lr::Membership::Yes as usize == 0 && parsewright_lr::Membership::WithPrecedence as usize == 1 && parsewright_lr::Membership::No as usize == 2);
fn lr_Membership_traits_0(value: parsewright_lr::Membership) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
const _: () = { use parsewright_lr::Settlement; };
impl super::Distinct for parsewright_lr::Settlement {}
fn lr_Settlement_variants(value: parsewright_lr::Settlement) { match value { parsewright_lr::Settlement::Shift => { let _ = parsewright_lr::Settlement::Shift; } parsewright_lr::Settlement::Reduce => { let _ = parsewright_lr::Settlement::Reduce; } parsewright_lr::Settlement::Error => { let _ = parsewright_lr::Settlement::Error; } } }
const _: () = assert!(parsewright_lr::Settlement::Shift as usize == 0 && parsewright_lr::Settlement::Reduce as usize == 1 && parsewright_lr::Settlement::Error as usize == 2);
fn lr_Settlement_traits_0(value: parsewright_lr::Settlement) -> impl std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value }
fn lr_Table_from_csv(a0: &parsewright_grammar::Grammar, a1: &str) -> std::result::Result<parsewright_lr::Table, parsewright_lr::LoadError> { parsewright_lr::Table::from_csv(a0, a1) }
fn lr_Table_columns(a0: &parsewright_grammar::Grammar) -> impl std::iter::Iterator<Item = parsewright_grammar::Symbol> + std::clone::Clone + use<> { parsewright_lr::Table::columns(a0) }
fn lr_Table_cell<'this>(a0: &'this parsewright_lr::Table, a1: parsewright_lr::StateId, a2: impl std::convert::Into<parsewright_grammar::Symbol>) -> std::string::String { parsewright_lr::Table::cell(a0, a1, a2) }
fn lr_Table_display<'a>(a0: &'a parsewright_lr::Table, a1: &'a parsewright_grammar::Grammar) -> impl std::fmt::Display + 'a { parsewright_lr::Table::display(a0, a1) }
fn lr_Table_csv<'a>(a0: &'a parsewright_lr::Table, a1: &'a parsewright_grammar::Grammar) -> impl std::fmt::Display + 'a { parsewright_lr::Table::csv(a0, a1) }
const _: () = { use parsewright::lab::automata::{Action, COptions, Change, Dfa, Diagnostic, Diagram, DiagramState, Edge, Error, Lexer, Limits, Nfa, Notation, Options, Outcome, Pattern, Rule, Sampler, ScanError, Scanner, Shadowed, Stage, StateId, Token, TokenKind}; };
const _: () = { use parsewright::lab::grammar::{Analysis, Associativity, Diagnostic, Generator, Grammar, GrammarBuilder, GrammarFile, Layout, Lexeme, Ll1Conflict, Ll1ConflictKind, Ll1Error, Ll1Table, LrType, Move, Node, Nonterminal, Notation, Placement, Precedence, Production, ProductionId, Recursion, Sets, ShortestYields, Step, Symbol, Terminal, TerminalSet, TooLarge, Trace, Tree, TreeBuilder, decode}; };
const _: () = { use parsewright::lab::lr::{Action, Advice, Algorithm, Analysis, Automaton, Classes, Conflict, ConflictKind, Derivation, Error, ExplainOptions, Explanation, Item, ItemSet, ItemSets, LoadError, Membership, Options, Settlement, StateId, Step, Table, explain, explain_with}; };
}

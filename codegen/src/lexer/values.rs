//! When and how a token gets its value.
//!
//! A plain conversion is put off until a parser shifts the token, so that no enum is built only to
//! be taken apart. Any other callback runs at once, and leaves its token in the scanner.

use super::numbering::{self, Accept};
use crate::syntax::lexer::{Lexer, Role, Rule, RuleId};
use crate::syntax::{bare_type, outer_type};
use parsewright_grammar::Terminal;

/// Whether `rule` has a callback that must run as soon as it matches. To be put off, a conversion
/// must follow from the terminal alone, so it must be its variant's only rule.
pub(super) fn runs_at_once(lexer: &Lexer, rule: &Rule) -> bool {
    rule.callback.as_ref().is_some_and(|callback| {
        let only_rule_of_a_value = rule.variant.is_some_and(|variant| {
            lexer.variants[variant].payload.is_some() && lexer.rules_of(variant).count() == 1
        });
        callback.sees_lexer || !only_rule_of_a_value
    })
}

/// Whether the variant has a conversion that is put off, and may then fail.
pub(super) fn may_fail_late(lexer: &Lexer, variant: usize) -> bool {
    let Some(payload) = &lexer.variants[variant].payload else {
        return false;
    };
    let can_fail = |rule: &Rule| rule.callback.is_some() || lexer.bytes || !is_verbatim(payload);
    (lexer.rules_of(variant)).any(|rule| !runs_at_once(lexer, rule) && can_fail(rule))
}

/// The terminals of those variants.
pub fn fallible_terminals(lexer: &Lexer) -> Vec<Terminal> {
    let mut terminals = Vec::new();
    for variant in 0..lexer.variants.len() {
        if may_fail_late(lexer, variant) {
            terminals.push(numbering::terminal(variant));
        }
    }
    terminals
}

/// Whether `rule` gives the token that ends a line.
pub(super) fn is_line_break(lexer: &Lexer, rule: &Rule) -> bool {
    (rule.variant).is_some_and(|variant| lexer.variants[variant].role == Some(Role::Newline))
}

/// Whether `rule` gives a bracket whose text the parser may take for another token. The lexer must
/// then wait for that choice, to count it.
fn is_contested_bracket(lexer: &Lexer, rule: &Rule) -> bool {
    let Some(variant) = rule
        .variant
        .filter(|&variant| lexer.variants[variant].role.is_some())
    else {
        return false;
    };
    let mut is_contested = rule.is_contextual;
    for literal in &lexer.variants[variant].spellings {
        for other in lexer.spelled(literal) {
            is_contested |= lexer.rules_of(other).any(|rule| rule.is_contextual);
        }
    }
    is_contested
}

/// What the scanner does when the rule has the longest match.
pub(super) fn accept(lexer: &Lexer, id: RuleId) -> Accept {
    let rule = &lexer.rules[id];
    if rule.change.is_some()
        || runs_at_once(lexer, rule)
        || is_line_break(lexer, rule)
        || is_contested_bracket(lexer, rule)
    {
        return Accept::Special(id);
    }
    let terminal = rule.variant.map(numbering::terminal);
    terminal.map_or(Accept::Skip, Accept::Token)
}

/// Whether a repair can make a value for the variant. Text that no conversion has touched is never
/// empty, so the empty text can stand for "missing" without being mistaken for the user's.
pub fn is_insertable(lexer: &Lexer, index: usize) -> bool {
    let variant = &lexer.variants[index];
    variant.payload.as_ref().is_none_or(|payload| {
        let is_text =
            is_verbatim(payload) || outer_type(payload).is_some_and(|(name, _)| name == "String");
        let untouched = lexer.rules_of(index).all(|rule| rule.callback.is_none());
        variant.missing.is_some() || is_text && untouched && lexer.rules_of(index).next().is_some()
    })
}

/// Whether the type is the text itself, rather than something read from it.
pub(super) fn is_verbatim(payload: &syn::Type) -> bool {
    matches!(bare_type(payload), syn::Type::Reference(_))
        || outer_type(payload).is_some_and(|(name, _)| {
            ["Cow", "Vec", "Box", "Rc", "Arc"]
                .iter()
                .any(|owner| name == owner)
        })
}

/// Whether the run time's `Number` reads the type.
pub(super) fn is_number(payload: &syn::Type) -> bool {
    let syn::Type::Path(written) = bare_type(payload) else {
        return false;
    };
    let mut names = "f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize".split(' ');
    written.qself.is_none() && names.any(|name| written.path.is_ident(name))
}

/// Whether the type is `Copy`, as far as its spelling tells.
pub(super) fn is_surely_copy(payload: &syn::Type) -> bool {
    match bare_type(payload) {
        syn::Type::Reference(reference) => reference.mutability.is_none(),
        _ => is_number(payload),
    }
}

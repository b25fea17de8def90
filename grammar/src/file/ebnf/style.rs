//! What the marks mean that the dialects of EBNF disagree on.
//!
//! In ISO's `a = b, c - d;` the comma, the minus and the semicolon are operators. In a textbook's
//! `list → id { , id } ;` they are terminals. A file is in one style throughout, so all of it decides.

use parsewright_support::compat::pop_if;

use crate::file::bnf::arrows::Strength;
use crate::file::bnf::layout::Layout;
use crate::file::bnf::parser::Model;
use crate::file::bnf::token::{Gap, Kind, Token};

pub(super) struct Style {
    /// Whether rules have `=`.
    pub equals: bool,
    /// Whether terminals are quoted even where they need not be, so that a bare mark is suspect.
    pub strict: bool,
    /// Whether `(` is quoted anywhere, so that its author knows that a bare one groups.
    pub quotes_brackets: bool,
    /// Whether `,` joins the items of a sequence.
    pub commas: bool,
    /// Whether `3 * a` is three of `a`.
    pub counts: bool,
    /// Whether `a - b` is an exception.
    pub exceptions: bool,
}

pub(super) fn has_equals(layout: &Layout<'_>) -> bool {
    layout.strength == Strength::Equals && layout.arrow.contains('=')
}

pub(super) fn ends_operand(token: Token<'_>) -> bool {
    is_symbol(token) || token.is_any(")]}*+?")
}

pub(super) fn begins_operand(token: Token<'_>) -> bool {
    is_symbol(token) || token.is_any("([{")
}

fn is_symbol(token: Token<'_>) -> bool {
    token.is_name() || matches!(token.kind, Kind::Quoted | Kind::Class | Kind::Special)
}

impl Style {
    /// Finds the style of `model`, and drops the marks that end its rules.
    pub fn settle(model: &mut Model<'_>, layout: &Layout<'_>) -> Self {
        let equals = has_equals(layout);
        let quoted: Vec<_> = (model.alternatives.iter().flat_map(|rule| &rule.right))
            .filter(|token| matches!(token.kind, Kind::Quoted | Kind::Class | Kind::Special))
            .map(|token| token.content())
            .collect();
        let quotes = !quoted.is_empty();
        let terminated = drop_terminators(model, quotes, layout.strength <= Strength::Equals);
        let rights = || model.alternatives.iter().map(|rule| &rule.right);
        let pairs = || rights().flat_map(|right| right.windows(2));
        let count = |mark| {
            rights()
                .flatten()
                .filter(|token| token.is_any(mark))
                .count()
        };
        let infixes = |mark| {
            let is_infix = |around: &&[Token<'_>]| {
                around[1].is_any(mark)
                    && (ends_operand(around[0]) || around[0].is_any("-"))
                    && begins_operand(around[2])
            };
            rights()
                .flat_map(|right| right.windows(3))
                .filter(is_infix)
                .count()
        };
        // ISO's names are several words, so only other operands show that a space is what joins.
        let juxtaposes = pairs().any(|pair| {
            let are_words = equals && pair.iter().all(|token| token.kind == Kind::Word);
            ends_operand(pair[0]) && begins_operand(pair[1]) && !are_words && !pair[0].is_any("*")
        });
        let commas = match count(",") {
            0 => false,
            _ if equals && quotes && !juxtaposes => true,
            all if equals => infixes(",") == all && (quotes || !juxtaposes),
            all => infixes(",") == all && !juxtaposes && terminated,
        };
        let has_bare_terminals = (rights().flatten()).any(|token| {
            token.kind == Kind::Mark
                && !token.is_any("()[]{}*+?-.…")
                && !(commas && token.is_any(",/!:"))
        });
        let is_textbook = !layout.arrow.contains('=') || has_bare_terminals;
        // The minus of `E - T | E + T` is a terminal, though the plus cannot be.
        let has_spaced_operator = rights().flat_map(|right| right.windows(3)).any(|around| {
            around[1].is_any("+") && around[1].gap != Gap::None && begins_operand(around[2])
        });
        let strict = quoted
            .iter()
            .any(|text| !"( ) [ ] { } * + ? |".contains(&**text));
        Self {
            equals,
            strict,
            quotes_brackets: quoted.iter().any(|text| text == "("),
            commas,
            counts: commas || equals && (quotes || terminated),
            exceptions: commas || strict && !is_textbook && !has_spaced_operator,
        }
    }
}

/// Tells whether every rule had one.
fn drop_terminators(model: &mut Model<'_>, quotes: bool, is_expected: bool) -> bool {
    let end = |right: &[Token<'_>]| match right {
        [.., before, last] if before.is_any(".") && last.is_any(".") && last.gap == Gap::None => {
            None
        }
        [.., last] => [";", "."].into_iter().find(|mark| last.is_any(mark)),
        [] => None,
    };
    let ends: Vec<_> = model
        .alternatives
        .iter()
        .map(|rule| end(&rule.right))
        .collect();
    // The last rule may have a full stop where the others have semicolons.
    let others = &ends[..ends.len().saturating_sub(1)];
    let all = !ends.contains(&None) && (quotes || others.windows(2).all(|pair| pair[0] == pair[1]));
    let is_doubtful = all && !quotes && !is_expected && ends.len() == 1;
    for (rule, end) in model.alternatives.iter_mut().zip(ends) {
        let dropped = pop_if(&mut rule.right, |_| {
            end.is_some() && (all || quotes && is_expected)
        });
        model
            .warnings
            .extend(dropped.filter(|_| is_doubtful).map(|mark| {
                mark.remark("is read as the end of the rule; quote it if it is a terminal")
            }));
    }
    all
}

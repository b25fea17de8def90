//! What stands between a rule's name and its alternatives.

use super::token::{Kind, Token, spell, touch};

/// These are arrows wherever they stand. The last two are what Word's Symbol and Wingdings fonts give.
pub(in crate::file) const ARROWS: [&str; 7] =
    ["-->", "->", "::=", "→", "⟶", "\u{F0AE}", "\u{F0E0}"];

/// In their plain spelling, so that `—>` and `：：＝` are among them.
const LOOKALIKES: &str = "-> --> ---> => ==> ::= :== ::== ∷= ⩴ -→ ⇒ ⟹ ⇨ ⇾ ↦ ⟼ ➔ ➙ ➜ ➝ ➞ ➡ ⭢ ⮕ 🡒 🡢 🡪 ￫ \
    ─> ──> ─→ \u{F0DE} \u{F0E8} \\to \\rightarrow \\Rightarrow $\\to$ $\\rightarrow$ &rarr; -&gt;";

/// What the arrows of the Symbol and Wingdings fonts become when text loses its fonts.
pub(super) const FONTLESS: &str = "® à Þ è";

/// The most tokens in an arrow.
const MAX_ARROW_TOKENS: usize = 5;

/// How sure it is that some marks after a name are an arrow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::file) enum Strength {
    /// `:`, which is an arrow only in EBNF, since a yacc file without its `%%` has it too.
    Colon,
    /// `=` or `:=`, which is an arrow only in a file that has no better.
    Equals,
    /// Such as `=>`, which is a terminal except after a rule's name.
    Lookalike,
    /// One of [`ARROWS`].
    Certain,
}

/// The arrow that `tokens` begin with, and the number of tokens in it.
pub(super) fn arrow(tokens: &[Token<'_>]) -> Option<(Strength, usize)> {
    let first = tokens.first()?;
    if first.kind == Kind::Arrow {
        return Some((Strength::Certain, 1));
    }
    let is_among = |list: &str, text: &str| list.split(' ').any(|arrow| arrow == text);
    if first.kind != Kind::Mark {
        return is_among(FONTLESS, first.text).then_some((Strength::Equals, 1));
    }
    let on_line = tokens[1..].iter().take(MAX_ARROW_TOKENS - 1);
    let most = 1 + on_line.take_while(|token| !token.begins_line()).count();
    (1..=most).rev().find_map(|length| {
        let (marks, text) = (&tokens[..length], spell(&tokens[..length]));
        let strength = match &*text {
            // PDF files space these out. In `S = > x` the `>` is a terminal.
            "->" | "::=" => Strength::Lookalike,
            _ if !touch(marks) => return None,
            "=" | ":=" | "≔" | "::" | "®" => Strength::Equals,
            ":" => Strength::Colon,
            _ if is_among(LOOKALIKES, &text) => Strength::Lookalike,
            _ => return None,
        };
        Some((strength, length))
    })
}

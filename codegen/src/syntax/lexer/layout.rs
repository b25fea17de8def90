//! What a `lexer!` declares of lines, blocks and brackets.

use super::Lexer;
use crate::diagnostics::Diagnostics;
use proc_macro2::Ident;
use syn::LitStr;

/// The part that a variant plays in the layout: `#[token(newline)]`, and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Newline,
    Indent,
    Dedent,
    /// A bracket, within which line breaks are skipped.
    Open,
    Close,
}

impl Role {
    pub(super) fn named(key: &Ident) -> Option<Self> {
        let all = [
            Self::Newline,
            Self::Indent,
            Self::Dedent,
            Self::Open,
            Self::Close,
        ];
        all.into_iter().find(|role| key == role.key())
    }

    fn key(self) -> &'static str {
        match self {
            Self::Newline => "newline",
            Self::Indent => "indent",
            Self::Dedent => "dedent",
            Self::Open => "open",
            Self::Close => "close",
        }
    }

    /// For a token that has no text, what messages call it unless it has a `display`.
    fn display(self) -> Option<&'static str> {
        match self {
            Self::Newline => Some("end of line"),
            Self::Indent => Some("an indent"),
            Self::Dedent => Some("end of block"),
            Self::Open | Self::Close => None,
        }
    }

    /// Whether the token's span is always empty.
    pub fn is_empty(self) -> bool {
        self.display().is_some()
    }
}

impl Lexer {
    /// The first variant that has `role`.
    pub fn with_role(&self, role: Role) -> Option<usize> {
        (self.variants.iter()).position(|variant| variant.role == Some(role))
    }

    pub fn has_layout(&self) -> bool {
        self.with_role(Role::Newline).is_some()
    }

    /// Checks the roles, and names the tokens that have no text.
    pub(super) fn finish_layout(&mut self, diagnostics: &mut Diagnostics) {
        for index in 0..self.variants.len() {
            let Some(role) = self.variants[index].role else {
                continue;
            };
            let span = self.variants[index].name.span();
            if let Some(message) = self.mistake_in_role(index, role) {
                diagnostics.at(span, message);
            }
            if role == Role::Newline {
                // A grammar and its messages call it by its name, as the last line need have no break.
                self.variants[index].spellings.clear();
            }
            if let (display @ None, Some(text)) =
                (&mut self.variants[index].display, role.display())
            {
                *display = Some(LitStr::new(text, span));
            }
        }
        if let (Some(width), None) = (&self.tab_width, self.with_role(Role::Indent)) {
            diagnostics.at(width.1, "`tab_width` needs a token with `#[token(indent)]`");
        }
    }

    fn mistake_in_role(&self, index: usize, role: Role) -> Option<String> {
        let (variant, key) = (&self.variants[index], role.key());
        let (name, has_rules) = (&variant.name, self.rules_of(index).next().is_some());
        let partner = match role {
            Role::Newline => Role::Newline,
            Role::Indent => Role::Dedent,
            Role::Dedent => Role::Indent,
            Role::Open => Role::Close,
            Role::Close => Role::Open,
        };
        let first = self.with_role(role)?;
        if first != index {
            let first = &self.variants[first].name;
            return (role.is_empty()).then(|| format!("`{first}` is the lexer's `{key}` already"));
        }
        for needed in [partner, Role::Newline] {
            if self.with_role(needed).is_none() {
                return Some(format!(
                    "`{key}` needs a token with `#[token({})]`",
                    needed.key()
                ));
            }
        }
        let has_callback = self.rules_of(index).any(|rule| rule.callback.is_some());
        Some(match role {
            Role::Open | Role::Close => return None,
            _ if variant.payload.is_some() || has_callback => {
                format!("the lexer's `{key}` has no text, so it takes no value and no callback")
            }
            Role::Newline if self.rules_of(index).any(|rule| rule.is_contextual) => {
                "the lexer's `newline` cannot be contextual: indentation is measured before the parser is asked".into()
            }
            Role::Newline if !has_rules => {
                format!(
                    "`{name}` needs the pattern of a line break\nhelp: `{name} = regex(r\"\\r\\n?|\\n\")`"
                )
            }
            Role::Indent | Role::Dedent if has_rules => {
                format!("the lexer makes each `{key}` itself, so `{name}` takes no pattern")
            }
            _ => return None,
        })
    }
}

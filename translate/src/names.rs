//! Rust names for a file's symbols.

use std::collections::HashSet;

/// A type of one of these names would hide what the author of the actions needs.
const RESERVED: &str = "Box Clone Copy Default Drop Eq Error Fn From Grammar Into Iterator Option \
    Ord Result Self Send Sized Span String Sync Token Vec";

const PUNCTUATION: &str = "!Bang \"Quote #Hash $Dollar %Percent &Ampersand 'Prime (LeftParen \
    )RightParen *Star +Plus ,Comma -Minus .Dot /Slash :Colon ;Semicolon <Less =Equal >Greater \
    ?Question @At [LeftBracket \\Backslash ]RightBracket ^Caret _Underscore `Backtick {LeftBrace \
    |Bar }RightBrace ~Tilde";

/// The names that have been given out. They are ASCII, in camel case, and all different.
pub(super) struct Names(HashSet<String>);

impl Names {
    pub(super) fn new() -> Self {
        Self(["Self".into()].into())
    }

    /// Keeps the names of well-known types from being given out from now on.
    pub(super) fn reserve_types(&mut self) {
        self.0.extend(RESERVED.split(' ').map(String::from));
    }

    /// A name like `text`. If that is taken, `suffix` and then a number are added.
    pub(super) fn fresh(&mut self, text: &str, suffix: &str) -> String {
        let stem = camel_case(text);
        let mut name = stem.clone();
        for number in usize::from(suffix.is_empty()) + 1.. {
            if self.0.insert(name.clone()) {
                break;
            }
            name = match number {
                1 => format!("{stem}{suffix}"),
                _ => format!("{stem}{suffix}{number}"),
            };
        }
        name
    }
}

fn camel_case(text: &str) -> String {
    let has_word = text.contains(char::is_alphanumeric);
    let is_shouted = !text.contains(char::is_lowercase);
    let (mut name, mut in_word) = (String::new(), false);
    for character in text.chars() {
        match character {
            _ if character.is_ascii_alphanumeric() => name.push(match in_word {
                false => character.to_ascii_uppercase(),
                true if is_shouted => character.to_ascii_lowercase(),
                true => character,
            }),
            '_' | '-' | '.' | ' ' | '<' | '>' | '"' if has_word => {}
            ' ' => name += "Space",
            '\t' => name += "Tab",
            '\n' => name += "Newline",
            _ => match PUNCTUATION
                .split(' ')
                .find_map(|entry| entry.strip_prefix(character))
            {
                Some(word) => name += word,
                None => name += &format!("U{:x}", u32::from(character)),
            },
        }
        in_word = character.is_ascii_alphanumeric();
    }
    if !name.starts_with(|first: char| first.is_ascii_uppercase()) {
        name.insert(0, 'N');
    }
    name
}

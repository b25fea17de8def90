//! The characters that word processors, PDF files and input methods put in place of plain ones.
//!
//! Unicode's compatibility normalization is no use here: it leaves `−` and `’` alone, and it merges
//! what a grammar keeps apart, such as `ℕ` and `N` or `①` and `1`.

use std::borrow::Cow;

/// What `text` would be if typed on a plain keyboard: `（𝑖𝑑−１）` is `(id-1)`.
pub fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    for character in text.chars().filter(|&found| !is_invisible(found)) {
        match character {
            'ﬀ' => plain += "ff",
            'ﬁ' => plain += "fi",
            'ﬂ' => plain += "fl",
            'ﬃ' => plain += "ffi",
            'ﬄ' => plain += "ffl",
            _ => plain.push(plain_character(character)),
        }
    }
    plain.into()
}

/// What all the spellings of one name have in common: [`plain`], with one kind of prime and no
/// subscripts, so that `A₁’` is `A1'`.
pub fn folded(text: &str) -> Cow<'_, str> {
    let is_folded = |character| character != '\'' && is_prime(character) || is_subscript(character);
    let text = plain(text);
    if text.is_ascii() && !text.contains('`') || !text.contains(is_folded) {
        return text;
    }
    let mut folded = String::new();
    for character in text.chars() {
        match character {
            '″' | '”' if !folded.is_empty() => folded += "''",
            '‴' if !folded.is_empty() => folded += "'''",
            _ if is_prime(character) && !folded.is_empty() => folded.push('\''),
            _ if is_subscript(character) => folded.push(shift(character, '₀', '0')),
            _ => folded.push(character),
        }
    }
    folded.into()
}

pub(super) fn plain_character(character: char) -> char {
    match character {
        '！'..='～' => shift(character, '！', '!'),
        '‐' | '‑' | '‒' | '–' | '—' | '―' | '−' | '﹣' => '-',
        '∗' | '﹡' | '⁎' => '*',
        '∕' | '⁄' => '/',
        '∶' | '﹕' => ':',
        '﹢' => '+',
        '﹦' => '=',
        '【' | '〔' => '[',
        '】' | '〕' => ']',
        '。' => '.',
        'ℎ' => 'h',
        '𝛆' | '𝛜' | '𝜀' | '𝜖' | '𝜺' | '𝝐' => 'ε',
        '𝛌' | '𝜆' | '𝝀' => 'λ',
        // Bold, italic, sans-serif and monospace alphabets. Script and double-struck letters are
        // symbols of their own.
        '\u{1D400}'..='\u{1D49B}' => mathematical_letter(character as u32 - 0x1D400),
        '\u{1D5A0}'..='\u{1D6A3}' => mathematical_letter(character as u32 - 0x1D5A0),
        '\u{1D7CE}'..='\u{1D7FF}' => char::from(b'0' + ((character as u32 - 0x1D7CE) % 10) as u8),
        // Word keeps the characters of the Symbol font in the private use area.
        '\u{F065}' => 'ε',
        '\u{F06C}' => 'λ',
        '\u{F0A2}' => '′',
        '\u{F0E1}' => '⟨',
        '\u{F0F1}' => '⟩',
        '\u{F028}'..='\u{F03F}' | '\u{F05B}' | '\u{F05D}' | '\u{F07B}' | '\u{F07D}' => {
            shift(character, '\u{F028}', '(')
        }
        _ => character,
    }
}

/// The character that lies as far after `to` as `character` lies after `from`.
fn shift(character: char, from: char, to: char) -> char {
    char::from_u32(character as u32 - from as u32 + to as u32).unwrap_or(character)
}

/// Each alphabet has 26 capitals and then 26 small letters.
fn mathematical_letter(offset: u32) -> char {
    let first = if offset % 52 < 26 { b'A' } else { b'a' };
    char::from(first + (offset % 26) as u8)
}

fn is_subscript(character: char) -> bool {
    matches!(character, '₀'..='₉')
}

/// Whether a character is a prime when it follows a letter.
pub(super) fn is_prime(character: char) -> bool {
    matches!(character, '\'' | '`')
        || !character.is_ascii() && "’‘′″‴”´ʹʼ＇\u{F0A2}".contains(character)
}

/// Soft hyphens, joiners, marks of direction and selectors of glyphs.
pub(super) fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{AD}'
            | '\u{200C}'..='\u{200F}'
            | '\u{202A}'..='\u{202E}'
            | '\u{2060}'..='\u{2069}'
            | '\u{FE00}'..='\u{FE0F}'
    )
}

/// Whether a character parts words, counting those that editors add unseen.
pub fn is_space(character: char) -> bool {
    super::lexical::is_blank(character) || is_invisible(character)
}

/// The value of a number such as `③`, `⑶`, `⒊` or `❸`.
pub(super) fn enclosed_number(character: char) -> Option<u32> {
    if character.is_ascii() {
        return None;
    }
    let series = [
        ('⓪', '⓪', 0),
        ('①', '⑳', 1),
        ('⑴', '⒇', 1),
        ('⒈', '⒛', 1),
        ('❶', '❿', 1),
        ('➀', '➉', 1),
        ('➊', '➓', 1),
        ('㈠', '㈩', 1),
        ('㉑', '㉟', 21),
        ('㊱', '㊿', 36),
    ];
    let holds = |&(first, last, _): &(char, char, u32)| (first..=last).contains(&character);
    let (first, _, value) = series.into_iter().find(holds)?;
    Some(character as u32 - first as u32 + value)
}

/// The Latin letter that a Cyrillic or Greek one cannot be told from, and the name of its script.
pub(super) fn latin_twin(character: char) -> Option<(char, &'static str)> {
    if character.is_ascii() {
        return None;
    }
    let scripts = [
        ("АВСЕНКМОРТХасеорху", "ABCEHKMOPTXaceopxy", "Cyrillic"),
        ("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo", "Greek"),
    ];
    scripts.into_iter().find_map(|(letters, latin, script)| {
        let mut pairs = letters.chars().zip(latin.chars());
        Some((pairs.find(|pair| pair.0 == character)?.1, script))
    })
}

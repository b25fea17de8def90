//! The width of text on a terminal.

use unicode_width::UnicodeWidthStr;

/// The cells that `text` takes on a terminal (Unicode Standard Annex 11): two for an East Asian
/// character or an emoji, and none for a combining mark.
pub fn width(text: &str) -> usize {
    if text.is_ascii() {
        text.len()
    } else {
        text.width()
    }
}

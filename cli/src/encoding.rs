//! From the bytes of a file to the text that is read.
//!
//! Nothing in a file names its code page, so one is guessed only where it matters: bytes that are not
//! UTF-8 in a comment are passed over without a word, and any others are decoded with a note.

use std::sync::OnceLock;

use parsewright::lab::automata::{Lexer, Notation};
use parsewright::lab::grammar::{CodePage, decode};

/// What `--encoding` names.
pub static CHOSEN: OnceLock<CodePage> = OnceLock::new();

pub fn parse_label(label: &str) -> Result<CodePage, &'static str> {
    CodePage::named(label).ok_or(
        "expected a code page, such as gbk, big5, shift_jis, windows-1251, koi8-r or latin1; \
         UTF-8 and UTF-16 are recognised without this option",
    )
}

/// A file's content, and what the user should know of how it was decoded.
pub struct Decoded {
    pub bytes: Vec<u8>,
    pub note: Option<String>,
}

impl From<Vec<u8>> for Decoded {
    fn from(bytes: Vec<u8>) -> Self {
        Self { bytes, note: None }
    }
}

fn chosen(bytes: &[u8]) -> Option<Decoded> {
    let page = CHOSEN.get().filter(|_| CodePage::may_hold(bytes))?;
    Some(page.decode(bytes).into_bytes().into())
}

/// The text as Unicode or in the chosen code page, with U+FFFD for anything else.
pub fn without_guessing(bytes: &[u8]) -> Decoded {
    chosen(bytes).unwrap_or_else(|| decode(bytes).into_bytes().into())
}

/// The text in the code page that it seems to be in, if it is in one and none was chosen.
pub fn guessed(bytes: &[u8], related: &str) -> Option<Decoded> {
    let page = CodePage::guess(bytes, related).filter(|_| CHOSEN.get().is_none())?;
    Some(Decoded {
        bytes: page.decode(bytes).into(),
        note: Some(format!(
            "the file is not UTF-8, and is read as {}; if that is wrong, name its encoding with `--encoding`",
            page.name()
        )),
    })
}

/// What is to be scanned. Its bytes are kept wherever `lexer` can take them as they are, so that
/// offsets are those of the file. `related` is the text of the grammar and the lexer.
pub fn input(bytes: Vec<u8>, lexer: Option<&Lexer>, related: &str) -> Decoded {
    if let Some(decoded) = chosen(&bytes) {
        return decoded;
    }
    let is_marked = matches!(
        bytes[..],
        [0xEF, 0xBB, 0xBF, ..] | [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]
    );
    let is_wide = || bytes.contains(&0) && !decode(&bytes).contains('\0');
    let has_old_line_ends = || {
        let earlier = bytes.strip_suffix(b"\r").unwrap_or_default();
        earlier.contains(&b'\r') && !earlier.contains(&b'\n')
    };
    let is_plain = !is_marked && !is_wide() && !has_old_line_ends();
    if is_plain && str::from_utf8(&bytes).is_ok() {
        return bytes.into();
    }
    let takes_bytes = is_plain && lexer.is_some_and(|lexer| lexer.notation() == Notation::Lex);
    let text = if takes_bytes {
        bytes.clone()
    } else {
        decode(&bytes).into()
    };
    if !CodePage::may_hold(&bytes) || lexer.is_some_and(|lexer| skips_all_but_ascii(lexer, &text)) {
        return text.into();
    }
    if takes_bytes && !lexer.is_some_and(spells_more_than_ascii) {
        let note = CodePage::guess(&bytes, related).map(|page| {
            let name = page.name();
            format!("the file is not UTF-8, and its bytes are scanned as they are; `--encoding {name}` would decode it first")
        });
        return Decoded { bytes, note };
    }
    guessed(&bytes, related).unwrap_or_else(|| text.into())
}

fn skips_all_but_ascii(lexer: &Lexer, text: &[u8]) -> bool {
    lexer.scan(text).all(|scanned| {
        let span = scanned.map_or_else(|error| error.span(), |token| token.span);
        text[span].is_ascii()
    })
}

/// Such a pattern is UTF-8 once it is read, whatever its file was, and so matches only that.
fn spells_more_than_ascii(lexer: &Lexer) -> bool {
    (lexer.rules().iter()).any(|rule| rule.regex().is_some_and(|regex| !regex.is_ascii()))
}

//! Files in the encodings that came before Unicode, in which Notepad and Excel still save.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, IBM866, KOI8_R, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252,
};

use super::decode::{is_eight_bit, with_line_feeds};

/// What a grammar or an input has outside ASCII, in whatever language it is.
const USUAL: &str = "→ελ\u{A0}‘’“”„–…";

/// The most bytes that a guess looks at.
const SAMPLE_BYTES: usize = 1 << 16;

/// A legacy encoding, such as GBK or windows-1251.
///
/// Nothing in a file names its code page, so tell the user which one [`guess`](Self::guess) took.
///
/// ```
/// use parsewright_grammar::CodePage;
///
/// let bytes = b"S \xA1\xFA a S | \xA6\xC5";
/// let page = CodePage::guess(bytes, "").unwrap();
/// assert_eq!((page.name(), &*page.decode(bytes)), ("GBK", "S → a S | ε"));
/// assert_eq!(CodePage::named("gb2312"), Some(page));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CodePage(&'static Encoding);

impl CodePage {
    /// The code page with this label of the WHATWG Encoding Standard, or this Windows number.
    pub fn named(label: &str) -> Option<Self> {
        let label = label.to_ascii_lowercase();
        let encoding = match label.trim_start_matches("cp") {
            "932" => SHIFT_JIS,
            "936" => GBK,
            "949" => EUC_KR,
            "950" => BIG5,
            "latin-1" => WINDOWS_1252,
            number => Encoding::for_label(label.as_bytes())
                .or_else(|| Encoding::for_label(format!("cp{number}").as_bytes()))?,
        };
        encoding.is_ascii_compatible().then_some(Self(encoding))
    }

    /// Its usual name.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// The likeliest code page of `bytes`, or `None` if they are UTF-8 or UTF-16, even with a few
    /// faults. `related` is text that may have the same characters, as a grammar has its input's.
    pub fn guess(bytes: &[u8], related: &str) -> Option<Self> {
        if !Self::may_hold(bytes) || is_mostly_utf8(bytes) {
            return None;
        }
        // A file of a few lines is too short for statistics, but its few characters are telling.
        let first = bytes.iter().position(|byte| !byte.is_ascii())?;
        let line = bytes[..first]
            .iter()
            .rposition(|&byte| byte == b'\n')
            .unwrap_or(0);
        let bytes = &bytes[line.max(first.saturating_sub(SAMPLE_BYTES / 2))..];
        let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
        let is_whole = sample.len() == bytes.len();
        let expected: std::collections::HashSet<_> = related.chars().chain(USUAL.chars()).collect();
        let fits = |encoding: &&'static Encoding| {
            let (text, has_faults) = encoding.decode_without_bom_handling(sample);
            let others = || text.chars().filter(|character| !character.is_ascii());
            let known = others()
                .filter(|character| expected.contains(character))
                .count();
            !(has_faults && is_whole) && (text.contains('→') || known * 4 >= others().count() * 3)
        };
        let candidates = [
            GBK,
            BIG5,
            SHIFT_JIS,
            EUC_KR,
            WINDOWS_1252,
            WINDOWS_1251,
            KOI8_R,
            IBM866,
        ];
        Some(Self(candidates.into_iter().find(fits).unwrap_or_else(
            || {
                let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
                detector.feed(sample, is_whole);
                detector.guess(None, Utf8Detection::Deny)
            },
        )))
    }

    /// Whether `bytes` could be in a code page: they are neither valid UTF-8 nor marked or laid out
    /// as Unicode.
    pub fn may_hold(bytes: &[u8]) -> bool {
        is_eight_bit(bytes) && str::from_utf8(bytes).is_err()
    }

    /// The text of `bytes`, with U+FFFD for what the code page lacks, and with line ends as
    /// [`decode`](super::decode) leaves them.
    pub fn decode(self, bytes: &[u8]) -> String {
        with_line_feeds(self.0.decode_without_bom_handling(bytes).0.into_owned())
    }
}

/// About one GBK character in eight is also valid UTF-8, but an arrow's three bytes are no accident.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        if chunk.valid().contains('→') {
            return true;
        }
        valid += chunk
            .valid()
            .chars()
            .filter(|character| !character.is_ascii())
            .count();
        invalid += chunk.invalid().len();
    }
    valid > 2 * invalid
}

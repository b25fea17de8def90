//! Files in the encodings that came before Unicode, in which Notepad and Excel still save.

use std::collections::HashSet;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, IBM866, KOI8_U, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252,
};

use super::decode::{is_eight_bit, with_line_feeds};

/// What a grammar or an input has outside ASCII, in whatever language it is.
const USUAL: &str = "→ελ\u{A0}‘’“”„–…";

/// The small letters past ASCII of French, German, Spanish, Portuguese, Italian, and the Nordic languages.
const WESTERN_ALPHABETS: [&str; 6] = [
    "àâæçèéêëîïôùûü",
    "äöüßé",
    "áéíñóúü",
    "áâãçéêíóôõú",
    "àèéìòù",
    "åäæöøé",
];

/// Up to this many bytes past ASCII are too few for the detector's statistics.
const FEW_BYTES: usize = 8;

/// About as many bytes as a guess looks at.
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
        let first = bytes.iter().position(|byte| !byte.is_ascii())?;
        let rest = &bytes[first.saturating_sub(SAMPLE_BYTES / 2)..];
        // A line feed is no part of any other character, so a sample can end there.
        let line_end = rest
            .iter()
            .skip(SAMPLE_BYTES)
            .position(|&byte| byte == b'\n');
        let sample = &rest[..line_end.map_or(rest.len(), |end| SAMPLE_BYTES + end)];
        Some(Self(
            by_known_characters(sample, related).unwrap_or_else(|| by_language(sample)),
        ))
    }

    /// Whether `bytes` could be in a code page: they are neither valid UTF-8 nor marked or laid out
    /// as Unicode.
    pub fn may_hold(bytes: &[u8]) -> bool {
        is_eight_bit(bytes) && std::str::from_utf8(bytes).is_err()
    }

    /// The text of `bytes`, with U+FFFD for what the code page lacks, and with line ends as
    /// [`decode`](super::decode) leaves them.
    pub fn decode(self, bytes: &[u8]) -> String {
        with_line_feeds(self.0.decode_without_bom_handling(bytes).0.into_owned())
    }
}

fn strictly(encoding: &'static Encoding, bytes: &[u8]) -> Option<String> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
    Some(text.into_owned())
}

/// The code page that gives an arrow, or else mostly characters that were to be expected.
fn by_known_characters(sample: &[u8], related: &str) -> Option<&'static Encoding> {
    let expected: HashSet<_> = related.chars().chain(USUAL.chars()).collect();
    let fits = |text: String| {
        let others = || text.chars().filter(|character| !character.is_ascii());
        let known = others().filter(|character| expected.contains(character));
        text.contains('→') || known.count() * 4 >= others().count() * 3
    };
    [
        GBK,
        BIG5,
        SHIFT_JIS,
        EUC_KR,
        WINDOWS_1252,
        WINDOWS_1251,
        KOI8_U,
        IBM866,
    ]
    .into_iter()
    .find(|encoding| strictly(encoding, sample).is_some_and(fits))
}

/// The detector's statistics are made for prose, and a grammar has only a few words among its marks.
/// So its answer is checked against what words look like.
fn by_language(sample: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, true);
    let detected = detector.guess(None, Utf8Detection::Deny);
    let length = sample.iter().filter(|byte| !byte.is_ascii()).count();
    let western = WINDOWS_1252.decode_without_bom_handling(sample).0;
    let agrees = || strictly(detected, sample).is_some_and(|text| text == western);
    if has_western_letters(&western, length <= FEW_BYTES)
        || agrees() && most_words(&western, is_western)
    {
        return WINDOWS_1252;
    }
    let russian = [WINDOWS_1251, KOI8_U, IBM866];
    let is_plausible = |encoding: &&'static Encoding| match strictly(encoding, sample) {
        None => false,
        Some(_) if *encoding == GBK => is_common_chinese(sample),
        Some(text) if russian.contains(encoding) => most_words(&text, is_russian),
        Some(text) if *encoding == WINDOWS_1252 => most_words(&text, is_western),
        Some(text) => !encoding.is_single_byte() || length > 40 || most_words(&text, is_western),
    };
    // Two or three characters of GBK are as good in several other code pages, but have more readers.
    let first = if length <= FEW_BYTES { GBK } else { detected };
    let mut candidates = [first, detected, GBK].into_iter().chain(russian);
    candidates.find(is_plausible).unwrap_or(detected)
}

/// Whether all that `text` has past ASCII is letters of one Western alphabet, standing as in `"é"`
/// or `[a-zäöü]`. Longer words count only if the letters `are_few`; otherwise the detector knows better.
fn has_western_letters(text: &str, are_few: bool) -> bool {
    let is_gap = |mark: char| mark.is_ascii() && !mark.is_ascii_alphabetic();
    let words = || text.split(is_gap).filter(|word| !word.is_ascii());
    let letters = || {
        words()
            .flat_map(str::chars)
            .filter(|letter| !letter.is_ascii())
    };
    let spells = |alphabet: &&str| {
        (letters().flat_map(char::to_lowercase)).all(|letter| alphabet.contains(letter))
    };
    let fits = |word: &str| match word.bytes().filter(u8::is_ascii).count() {
        // Capitals are the first bytes of most ideographs, and the nonterminals of a Russian grammar.
        0 => word.starts_with(char::is_lowercase) && !hides_russian(word),
        1 | 2 => true,
        _ => are_few,
    };
    WESTERN_ALPHABETS.iter().any(spells) && words().all(fits)
}

/// Whether these letters of windows-1252 could be a word in windows-1251, as `äà` is `да`.
fn hides_russian(word: &str) -> bool {
    let bytes = WINDOWS_1252.encode(word).0;
    let word = WINDOWS_1251.decode_without_bom_handling(&bytes).0;
    let has_vowel = word.contains(|letter| "аеиоуыэюя".contains(letter));
    bytes.len() > 1 && has_vowel && !word.starts_with(['й', 'ъ', 'ы', 'ь'])
}

/// Whether nearly all characters are GB 2312's marks or its 3,755 common ideographs.
fn is_common_chinese(bytes: &[u8]) -> bool {
    let (mut bytes, mut common, mut rare) = (bytes.iter(), 0, 0);
    while let Some(lead) = bytes.find(|byte| !byte.is_ascii()) {
        match (lead, bytes.next()) {
            (0xA1..=0xA3 | 0xA6 | 0xB0..=0xD7, Some(0xA1..)) => common += 1,
            _ => rare += 1,
        }
    }
    common > rare * 9
}

/// Whether most words that are not ASCII pass `test`.
fn most_words(text: &str, test: fn(&str) -> bool) -> bool {
    let parts = |mark: char| {
        mark.is_ascii() && !mark.is_ascii_alphabetic()
            || "«»—№".contains(mark)
            || USUAL.contains(mark)
    };
    let words = || text.split(parts).filter(|word| !word.is_ascii());
    words().filter(|word| test(word)).count() * 4 >= words().count() * 3
}

fn is_russian(word: &str) -> bool {
    let is_letter = |letter| {
        matches!(
            letter,
            'А'..='я' | 'Ё' | 'ё' | 'І' | 'і' | 'Ї' | 'ї' | 'Є' | 'є'
        )
    };
    let rest = || word.chars().skip(1);
    word.chars().all(is_letter)
        && (rest().all(char::is_lowercase) || word.chars().all(char::is_uppercase))
}

/// Latin letters with some accents, or a mark such as `×`.
fn is_western(word: &str) -> bool {
    word.bytes().any(|byte| byte.is_ascii()) || !word.contains(char::is_alphabetic)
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

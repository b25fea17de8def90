use parsewright_support::Utf16Offsets;
use parsewright_support::compat::floor_char_boundary;
use parsewright_support::lines::{LineCursor, LineEnds, LineIndex, Position};

fn lines_of(text: &str) -> Vec<String> {
    let text = text.replace("\r\n", "\n");
    text.split(['\n', '\r']).map(str::to_owned).collect()
}

/// The position of `offset`, by splitting the text before it.
fn oracle(text: &str, offset: usize) -> Position {
    let (before, after) = text.split_at(floor_char_boundary(text, offset));
    let mut before = before.strip_prefix('\u{feff}').unwrap_or(before).to_owned();
    // Within a CRLF, the CR is the last character of its line.
    if after.starts_with('\n') && before.ends_with('\r') {
        before.replace_range(before.len() - 1.., "?");
    }
    let lines = lines_of(&before);
    Position {
        line: lines.len(),
        column: lines[lines.len() - 1].chars().count() + 1,
    }
}

#[test]
fn cursor_and_index_agree_with_splitting_at_any_offset_in_any_order() {
    let mut random = fastrand::Rng::with_seed(1);
    let pieces = ["a", "\n", "\r", "\r\n", "é", "日", "😀", "\u{feff}"];
    for _ in 0..1000 {
        let text: String = (0..random.usize(..12))
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect();
        let bytes = text.as_bytes();
        let (index, mut cursor) = (LineIndex::new(bytes, LineEnds::Any), LineCursor::default());
        for _ in 0..10 {
            let offset = random.usize(..text.len() + 3);
            let position = oracle(&text, offset);
            assert_eq!(cursor.move_to(bytes, offset), position, "{text:?} {offset}");
            assert_eq!(index.position(bytes, offset), position, "{text:?} {offset}");
        }
        let lines = lines_of(&text);
        for (number, line) in (1..).zip(&lines) {
            assert_eq!(&text[index.line_span(bytes, number)], line, "{text:?}");
        }
        assert!(index.line_span(bytes, lines.len() + 1).is_empty());
    }
}

#[test]
fn a_lone_carriage_return_can_be_a_column() {
    let (text, ends) = (b"a\r\nb\rc", LineEnds::LineFeed);
    let position = Position { line: 2, column: 3 };
    assert_eq!(LineCursor::new(ends).move_to(text, 5), position);
    assert_eq!(LineIndex::new(text, ends).position(text, 5), position);
}

#[test]
fn a_stray_byte_is_a_column() {
    let text = b"\n\xE6\x97 \xFF\xC3\xA9x";
    let position = Position { line: 2, column: 6 };
    assert_eq!(LineCursor::default().move_to(text, 7), position);
    assert_eq!(
        LineIndex::new(text, LineEnds::Any).position(text, 7),
        position
    );
}

#[test]
fn utf16_offsets_agree_with_encoding_and_never_go_back() {
    let text = "aε→😀b😀😀c";
    let offsets = Utf16Offsets::new(text);
    for byte in 0..text.len() {
        assert!(offsets.offset(byte) <= offsets.offset(byte + 1));
        if let Some(prefix) = text.get(..=byte) {
            assert_eq!(offsets.offset(byte + 1), prefix.encode_utf16().count());
        }
    }
}

//! Escapes and bracketed classes in lex patterns.

use crate::byte_set::ByteSet;

/// The byte or the C escape that starts `text`, and its length. `None` at the end of a line.
pub(super) fn byte(text: &[u8]) -> Option<(u8, usize)> {
    let number = |from: usize, most: usize, radix: u32| {
        let digits = text[from..]
            .iter()
            .take(most)
            .map_while(|&digit| (digit as char).to_digit(radix));
        let (value, length) = digits.fold((0, from), |(value, length), digit| {
            (value * radix + digit, length + 1)
        });
        (value as u8, length)
    };
    Some(match *text {
        [] | [b'\n', ..] | [b'\r', b'\n', ..] | [b'\\'] | [b'\\', b'\n' | b'\r', ..] => {
            return None;
        }
        [b'\\', b'0'..=b'7', ..] => number(1, 3, 8),
        [b'\\', b'x', digit, ..] if digit.is_ascii_hexdigit() => number(2, 2, 16),
        [b'\\', letter, ..] => {
            let control = b"abtnvfr".iter().position(|&known| known == letter);
            (control.map_or(letter, |index| 7 + index as u8), 2)
        }
        [byte, ..] => (byte, 1),
    })
}

/// The set of `byte`, with its other letter case if `caseless`.
pub(super) fn single(byte: u8, caseless: bool) -> ByteSet {
    match caseless {
        true => ByteSet::of(&[byte.to_ascii_lowercase(), byte.to_ascii_uppercase()]),
        false => ByteSet::of(&[byte]),
    }
}

/// The class that starts `text`, and its length.
pub(super) fn read(text: &[u8], caseless: bool) -> Result<(ByteSet, usize), &'static str> {
    const OPEN: &str = "this `[` is not closed on its line";
    let negated = text.starts_with(b"[^");
    let first = 1 + usize::from(negated);
    let (mut set, mut at) = (ByteSet::default(), first);
    while at == first || text.get(at) != Some(&b']') {
        if let Some((members, length)) = named(&text[at..], caseless)? {
            (set, at) = (set.union(members), at + length);
            continue;
        }
        let (low, length) = byte(&text[at..]).ok_or(OPEN)?;
        at += length;
        if !matches!(text[at..], [b'-', next, ..] if next != b']') {
            set = set.union(single(low, caseless));
            continue;
        }
        let (high, length) = byte(&text[at + 1..]).ok_or(OPEN)?;
        at += 1 + length;
        if low > high {
            return Err("this class has a range that runs backwards");
        }
        set.insert(low, high);
        // As in flex, a range has another case only if both its ends are letters of one case.
        if caseless
            && low.is_ascii_alphabetic()
            && high.is_ascii_alphabetic()
            && low ^ 32 <= high ^ 32
        {
            set.insert(low ^ 32, high ^ 32);
        }
    }
    Ok((
        if negated {
            ByteSet::ALL.without(set)
        } else {
            set
        },
        at + 1,
    ))
}

/// The POSIX class, such as `[:alpha:]` or `[:^alpha:]`, that starts `text`, and its length.
fn named(text: &[u8], caseless: bool) -> Result<Option<(ByteSet, usize)>, &'static str> {
    let Some(inner) = text.strip_prefix(b"[:") else {
        return Ok(None);
    };
    let negated = inner.starts_with(b"^");
    let inner = &inner[usize::from(negated)..];
    let (name, rest) = inner.split_at(
        inner
            .iter()
            .take_while(|byte| byte.is_ascii_alphabetic())
            .count(),
    );
    if name.is_empty() || !rest.starts_with(b":]") {
        return Ok(None);
    }
    let belongs: fn(&u8) -> bool = match &name.to_ascii_lowercase()[..] {
        b"lower" | b"upper" if caseless => u8::is_ascii_alphabetic,
        b"alnum" => u8::is_ascii_alphanumeric,
        b"alpha" => u8::is_ascii_alphabetic,
        b"blank" => |byte| matches!(byte, b' ' | b'\t'),
        b"cntrl" => u8::is_ascii_control,
        b"digit" => u8::is_ascii_digit,
        b"graph" => u8::is_ascii_graphic,
        b"lower" => u8::is_ascii_lowercase,
        b"print" => |byte| matches!(byte, b' '..=b'~'),
        b"punct" => u8::is_ascii_punctuation,
        b"space" => |byte| matches!(byte, b' ' | b'\t'..=b'\r'),
        b"upper" => u8::is_ascii_uppercase,
        b"xdigit" => u8::is_ascii_hexdigit,
        _ => return Err("this class names a POSIX class that does not exist"),
    };
    let members: Vec<u8> = (0..=255).filter(|byte| belongs(byte) != negated).collect();
    Ok(Some((ByteSet::of(&members), text.len() - rest.len() + 2)))
}

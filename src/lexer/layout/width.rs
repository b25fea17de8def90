//! How far a line is indented.

/// The tab stops of Python's rule, which applies unless the lexer has a `tab_width`.
const USUAL_TAB_WIDTH: u32 = 8;

/// The indentation of a line, measured in two ways. Two lines compare alike in both, unless the
/// answer depends on how wide a tab is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Width {
    /// With a tab moving to the next tab stop.
    pub(super) columns: u32,
    /// With a tab as one column. If the lexer has a `tab_width`, it equals `columns`.
    pub(super) characters: u32,
}

impl Width {
    /// That of the white space at the start of `line`, and the text after that white space.
    #[inline]
    pub(super) fn of(line: &[u8], tab_width: Option<u32>) -> (Self, &[u8]) {
        let spaces = crate::raw::simd::run::<{ 1 << b' ' }, 0>(line, 0);
        let columns = u32::try_from(spaces).unwrap_or(u32::MAX);
        let mut width = Self {
            columns,
            characters: columns,
        };
        let mut rest = &line[spaces..];
        loop {
            let stop;
            (stop, rest) = match rest {
                [b' ', rest @ ..] => (1, rest),
                [b'\t', rest @ ..] => (tab_width.unwrap_or(USUAL_TAB_WIDTH), rest),
                [b'\x0c', after @ ..] => {
                    (width, rest) = (Self::default(), after);
                    continue;
                }
                [b'\\', b'\r', b'\n', after @ ..] | [b'\\', b'\r' | b'\n', after @ ..] => {
                    // A backslash at the margin leaves the measure to the line that continues it.
                    if width.columns == 0 {
                        rest = after;
                        continue;
                    }
                    // After any other, CPython forgets which of the columns came from tabs.
                    width.characters = width.columns;
                    break;
                }
                _ => break,
            };
            let gap = if stop == 1 {
                1
            } else {
                stop - width.columns % stop
            };
            width.columns = width.columns.saturating_add(gap);
            width.characters = width.characters.saturating_add(1);
        }
        if tab_width.is_some() {
            width.characters = width.columns;
        }
        (width, rest)
    }
}

//! Tokens of one or two bytes, found by table instead of by a branch for each.

/// In every table, 0 leaves the text to the directly coded states.
pub struct Short {
    /// The terminal of each byte that is always a whole token.
    pub singles: &'static [u8; 256],
    /// The row of `cells` for each first byte.
    pub rows: &'static [u8; 256],
    /// For each second byte: twice the terminal, plus 1 if the byte belongs to it.
    pub cells: &'static [[u8; 256]],
}

impl Short {
    /// The terminal and the end of a token of one byte at `at`.
    #[inline(always)]
    pub fn single(&self, bytes: &[u8], at: usize) -> (u32, usize) {
        (self.singles[bytes[at] as usize].into(), at + 1)
    }

    /// The terminal and the end of a token of one or two bytes at `at`.
    #[inline(always)]
    pub fn double(&self, bytes: &[u8], at: usize) -> (u32, usize) {
        let row = self.rows[bytes[at] as usize] as usize;
        match (self.cells.get(row), bytes.get(at + 1)) {
            (Some(cells), Some(&second)) if row != 0 => {
                let cell = cells[second as usize];
                ((cell / 2).into(), at + 1 + usize::from(cell % 2))
            }
            _ => (0, at),
        }
    }
}

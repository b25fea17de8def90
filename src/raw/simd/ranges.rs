//! A set of bytes in the form that vectors are compared with.

/// The most ranges that a vector is compared with. Past it, a table look-up for each byte wins.
pub const MAX_RANGES: usize = 6;

/// The bytes of a set, or all the others, as ranges.
pub struct Ranges {
    pub inside: bool,
    /// May exceed the length of `bounds`, which then holds only the first ones.
    pub count: usize,
    pub bounds: [(u8, u8); MAX_RANGES],
}

impl Ranges {
    pub const fn of(table: &[bool; 256], inside: bool) -> Self {
        let mut ranges = Self {
            inside,
            count: 0,
            bounds: [(0, 0); MAX_RANGES],
        };
        let mut byte = 0;
        while byte < 256 {
            let first = byte;
            while byte < 256 && table[byte] == inside {
                byte += 1;
            }
            if byte > first {
                if ranges.count < MAX_RANGES {
                    ranges.bounds[ranges.count] = (first as u8, (byte - 1) as u8);
                }
                ranges.count += 1;
            }
            byte += 1;
        }
        ranges
    }
}

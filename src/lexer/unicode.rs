//! Characters beyond ASCII, which directly coded lexers over `str` take in one step.

/// The length of the UTF-8 sequence that begins with the non-ASCII byte `lead`.
#[inline(always)]
pub fn width(lead: u8) -> usize {
    lead.leading_ones() as usize
}

/// The class of the non-ASCII character at `at`.
///
/// `classes` has four bytes for each range of characters, in order: the range's first code point
/// in three, most significant first, and then its class.
pub fn classify(classes: &[u8], bytes: &[u8], at: usize) -> u8 {
    let width = width(bytes[at]);
    let mut character = u32::from(bytes[at] & 0x7f >> width);
    for byte in &bytes[at + 1..at + width] {
        character = character << 6 | u32::from(byte & 0x3f);
    }
    let ranges = crate::raw::chunks::<_, 4>(classes);
    let after = ranges.partition_point(|&range| u32::from_be_bytes(range) >> 8 <= character);
    ranges[after - 1][3]
}

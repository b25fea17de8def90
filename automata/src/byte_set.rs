//! Sets of bytes, and the classes of bytes that a list of sets does not tell apart.

use std::fmt;

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    /// Every byte.
    pub const ALL: Self = Self([u128::MAX; 2]);
    /// The bytes below 128.
    pub const ASCII: Self = Self([u128::MAX, 0]);
    /// The bytes from 128.
    pub const NON_ASCII: Self = Self([0, u128::MAX]);

    /// The set of `bytes`.
    pub fn of(bytes: &[u8]) -> Self {
        let mut set = Self::default();
        for &byte in bytes {
            set.insert(byte, byte);
        }
        set
    }

    /// Adds the bytes from `low` to `high`, both included.
    pub fn insert(&mut self, low: u8, high: u8) {
        let bits = |low: u8, high: u8| (u128::MAX << low) & (u128::MAX >> (127 - high));
        if low < 128 {
            self.0[0] |= bits(low, high.min(127));
        }
        if high >= 128 {
            self.0[1] |= bits(low.max(128) - 128, high - 128);
        }
    }

    /// The members of either.
    pub fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    /// The members that `other` lacks.
    pub fn without(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    /// A bit for each byte: those below 128, and then the others.
    pub fn masks(self) -> [u128; 2] {
        self.0
    }

    /// The runs of consecutive members, each as its first and last.
    pub fn ranges(self) -> Vec<(u32, u32)> {
        let bytes = self.bytes();
        let runs = bytes.chunk_by(|a, b| b - a == 1);
        runs.map(|run| (run[0].into(), run[run.len() - 1].into()))
            .collect()
    }

    /// Whether it has no member.
    pub fn is_empty(self) -> bool {
        self.0 == [0, 0]
    }

    /// The members in ascending order.
    pub fn bytes(self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for (base, mut bits) in [(0, self.0[0]), (128, self.0[1])] {
            while bits != 0 {
                bytes.push(base + bits.trailing_zeros() as u8);
                bits &= bits - 1;
            }
        }
        bytes
    }
}

/// As in a regex: `[0-9a-f]`, or `[^"]` where that is shorter.
impl fmt::Display for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (members, others) = (self.ranges(), Self::ALL.without(*self).ranges());
        let negated = !others.is_empty() && others.len() < members.len();
        f.write_str(if negated { "[^" } else { "[" })?;
        let show = |byte: u32| match byte as u8 {
            byte @ (b'"' | b'\'') => char::from(byte).to_string(),
            byte => byte.escape_ascii().to_string(),
        };
        for (low, high) in if negated { others } else { members } {
            f.write_str(&show(low))?;
            if high > low {
                write!(f, "-{}", show(high))?;
            }
        }
        f.write_str("]")
    }
}

/// A partition of the bytes. Classes are numbered in the order of their lowest bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ByteClasses {
    pub of: [u8; 256],
    pub count: usize,
}

impl ByteClasses {
    /// The coarsest partition in which each of `sets` is a union of classes.
    pub fn separating(sets: &[ByteSet]) -> Self {
        let mut labels = [0; 256];
        // For each label, the label of its part inside the latest set that met it.
        let mut inside = vec![0];
        for set in sets {
            let first_new = inside.len();
            for byte in set.bytes() {
                let label = labels[byte as usize];
                if inside[label] < first_new {
                    inside[label] = inside.len();
                    inside.push(0);
                }
                labels[byte as usize] = inside[label];
            }
        }
        Self::from_labels(&labels)
    }

    /// The partition that puts bytes with equal labels together.
    pub fn from_labels(labels: &[usize; 256]) -> Self {
        let mut seen = Vec::new();
        let of = labels.map(|label| {
            let class = seen.iter().position(|&other| other == label);
            class.unwrap_or_else(|| {
                seen.push(label);
                seen.len() - 1
            }) as u8
        });
        let count = seen.len();
        Self { of, count }
    }

    /// The classes whose union is `set`.
    pub fn within(&self, set: ByteSet) -> Vec<u8> {
        let mut classes = ByteSet::default();
        for byte in set.bytes() {
            let class = self.of[byte as usize];
            classes.insert(class, class);
        }
        classes.bytes()
    }
}

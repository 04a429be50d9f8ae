//! Sets of bytes, and what may come next in the data.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByteSet([u64; 4]);

/// What may stand at the cursor: one of some bytes, or the end of the data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Next {
    pub bytes: ByteSet,
    pub may_end: bool,
}

impl ByteSet {
    pub const ALL: Self = Self([u64::MAX; 4]);
    pub const NONE: Self = Self([0; 4]);
    pub const DIGITS: Self = Self([0x3ff << b'0', 0, 0, 0]);

    pub fn of(bytes: impl IntoIterator<Item = u8>) -> Self {
        let mut set = Self::NONE;
        set.add(bytes);
        set
    }

    pub fn add(&mut self, bytes: impl IntoIterator<Item = u8>) {
        bytes.into_iter().for_each(|byte| self.0[usize::from(byte / 64)] |= 1 << (byte % 64));
    }

    pub fn inverted(self) -> Self {
        Self(self.0.map(|word| !word))
    }

    pub fn or(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] | other.0[at]))
    }

    pub fn and(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] & other.0[at]))
    }

    pub fn meets(self, other: Self) -> bool {
        self.and(other) != Self::NONE
    }

    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }

    pub fn iter(self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(move |&byte| self.contains(byte))
    }
}

impl Next {
    pub const ANY: Self = Self { bytes: ByteSet::ALL, may_end: true };
    pub const NOTHING: Self = Self { bytes: ByteSet::NONE, may_end: false };
    pub const END: Self = Self { bytes: ByteSet::NONE, may_end: true };

    pub fn inverted(self) -> Self {
        Self { bytes: self.bytes.inverted(), may_end: !self.may_end }
    }

    pub fn or(self, other: Self) -> Self {
        Self { bytes: self.bytes.or(other.bytes), may_end: self.may_end || other.may_end }
    }

    pub fn and(self, other: Self) -> Self {
        Self { bytes: self.bytes.and(other.bytes), may_end: self.may_end && other.may_end }
    }
}

impl From<ByteSet> for Next {
    fn from(bytes: ByteSet) -> Self {
        Self { bytes, may_end: false }
    }
}

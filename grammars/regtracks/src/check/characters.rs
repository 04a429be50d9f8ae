//! Small estimates of sets of characters: exact within ASCII, and one range beyond it. Each is
//! either a ceiling, which may hold too many, or a floor, which may hold too few.

const WIDE: u32 = 128;
const BEYOND: u32 = char::MAX as u32 + 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Characters {
    // Not a `u128`, whose alignment would make this a third larger.
    ascii: [u64; 2],
    start: u32,
    end: u32,
}

impl Characters {
    pub const NONE: Self = Self { ascii: [0; 2], start: 0, end: 0 };
    pub const ALL: Self = Self { ascii: [u64::MAX; 2], start: WIDE, end: BEYOND };

    pub fn range(first: char, last: char) -> Self {
        let (start, end) = (first as u32, last as u32 + 1);
        let from = |code: u32| u128::MAX.checked_shl(code).unwrap_or(0);
        Self::new(from(start) & !from(end), (start.max(WIDE), end))
    }

    pub fn first_of(text: &str) -> Self {
        text.chars().next().map_or(Self::NONE, |first| Self::range(first, first))
    }

    fn new(ascii: u128, (start, end): (u32, u32)) -> Self {
        let (start, end) = if start < end { (start, end) } else { (0, 0) };
        Self { ascii: [ascii as u64, (ascii >> 64) as u64], start, end }
    }

    fn bits(self) -> u128 {
        u128::from(self.ascii[0]) | u128::from(self.ascii[1]) << 64
    }

    pub fn has_ascii(self, byte: u8) -> bool {
        self.ascii[usize::from(byte >> 6 & 1)] >> (byte & 63) & 1 == 1
    }

    pub fn covers(self, other: Self) -> bool {
        self.both(other) == other
    }

    pub fn both(self, other: Self) -> Self {
        Self::new(
            self.bits() & other.bits(),
            (self.start.max(other.start), self.end.min(other.end)),
        )
    }

    /// A ceiling of the two together.
    pub fn either_at_most(self, other: Self) -> Self {
        let starts = [self.start, other.start].into_iter().filter(|&start| start > 0);
        Self::new(self.bits() | other.bits(), (starts.min().unwrap_or(0), self.end.max(other.end)))
    }

    /// A floor of the two together.
    pub fn either_at_least(self, other: Self) -> Self {
        if self.start <= other.end && other.start <= self.end {
            return self.either_at_most(other);
        }
        Self::new(
            self.bits() | other.bits(),
            longer((self.start, self.end), (other.start, other.end)),
        )
    }

    /// A floor of what lies outside this ceiling.
    pub fn outside_at_least(self) -> Self {
        Self::new(!self.bits(), longer((WIDE, self.start), (self.end.max(WIDE), BEYOND)))
    }

    /// A ceiling of what lies outside this floor.
    pub fn outside_at_most(self) -> Self {
        let is_whole = (self.start, self.end) == (WIDE, BEYOND);
        Self::new(!self.bits(), if is_whole { (0, 0) } else { (WIDE, BEYOND) })
    }
}

fn longer(one: (u32, u32), other: (u32, u32)) -> (u32, u32) {
    std::cmp::max_by_key(one, other, |(start, end)| end.saturating_sub(*start))
}

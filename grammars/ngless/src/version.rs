use std::fmt;

/// A version of the language, as a script's first line declares it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub u32, pub u32);

impl Version {
    pub const FIRST: Self = Self(0, 0);
    pub const LATEST: Self = Self(1, 6);

    /// Every version that was released, the newest first.
    pub fn all() -> impl Iterator<Item = Self> {
        let early = [0].into_iter().chain(5..=11).map(|minor| Self(0, minor));
        early.chain((0..=Self::LATEST.1).map(|minor| Self(1, minor))).rev()
    }

    /// Like NGLess, this passes over what follows the second number: `1.6.0` is 1.6.
    pub fn parse(written: &str) -> Option<Self> {
        let (major, rest) = written.split_once('.')?;
        let minor = rest.split(|character: char| !character.is_ascii_digit()).next()?;
        Some(Self(major.parse().ok()?, minor.parse().ok()?))
    }
}

impl fmt::Display for Version {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}.{}", self.0, self.1)
    }
}

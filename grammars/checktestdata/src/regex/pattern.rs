use crate::bytes::ByteSet;

pub enum Pattern {
    Set(ByteSet),
    Start,
    End,
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat { item: Box<Pattern>, least: u32, most: Option<u32> },
}

impl Pattern {
    pub fn byte(byte: u8) -> Self {
        Self::Set(ByteSet::of([byte]))
    }

    /// Of its shortest and its longest match.
    pub fn lengths(&self) -> (u32, Option<u32>) {
        match self {
            Self::Set(_) => (1, Some(1)),
            Self::Start | Self::End => (0, Some(0)),
            Self::Sequence(items) => items.iter().map(Self::lengths).fold((0, Some(0)), |a, b| {
                (a.0.saturating_add(b.0), a.1.zip(b.1).and_then(|(a, b)| a.checked_add(b)))
            }),
            Self::Choice(items) => {
                items.iter().map(Self::lengths).fold((u32::MAX, Some(0)), |a, b| {
                    (a.0.min(b.0), a.1.zip(b.1).map(|(a, b)| a.max(b)))
                })
            }
            Self::Repeat { item, least, most } => {
                let (shortest, longest) = item.lengths();
                let longest = longest.zip(*most).and_then(|(one, times)| one.checked_mul(times));
                (shortest.saturating_mul(*least), longest)
            }
        }
    }
}

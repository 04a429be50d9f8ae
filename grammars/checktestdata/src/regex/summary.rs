//! What the flow of a program needs to know of a pattern.

use super::pattern::Pattern;
use crate::bytes::ByteSet;

#[derive(Clone, Copy)]
pub struct Summary {
    /// The bytes that a match may start with.
    pub first: ByteSet,
    /// The bytes that cannot follow a match, since it would take them too. Of a repetition with an
    /// upper count, only a space and a line end: no format fills it to the brim to get past those.
    pub takes: ByteSet,
    pub lengths: (u32, Option<u32>),
    /// At each byte there is only one way to go on, so the first fit is also the longest.
    pub is_plain: bool,
}

/// Of a part of a pattern.
#[derive(Clone, Copy)]
struct Part {
    first: ByteSet,
    may_be_empty: bool,
    /// What every match that is not empty goes on to take.
    takes: ByteSet,
    /// What an empty match would take.
    empty_takes: ByteSet,
    /// What some match that may end here may also go on with.
    optional: ByteSet,
    is_plain: bool,
}

impl Summary {
    pub fn of(pattern: &Pattern) -> Self {
        let part = Part::of(pattern);
        let Part { first, is_plain, .. } = part;
        Self { first, takes: part.always_takes(), lengths: pattern.lengths(), is_plain }
    }
}

impl Part {
    const EMPTY: Self = Self {
        first: ByteSet::NONE,
        may_be_empty: true,
        takes: ByteSet::ALL,
        empty_takes: ByteSet::NONE,
        optional: ByteSet::NONE,
        is_plain: true,
    };

    fn of(pattern: &Pattern) -> Self {
        match pattern {
            Pattern::Set(set) => {
                Self { first: *set, may_be_empty: false, takes: ByteSet::NONE, ..Self::EMPTY }
            }
            Pattern::Start | Pattern::End => Self::EMPTY,
            Pattern::Sequence(items) => items.iter().map(Self::of).fold(Self::EMPTY, Self::then),
            Pattern::Choice(items) => {
                items.iter().map(Self::of).reduce(Self::or).unwrap_or(Self::EMPTY)
            }
            Pattern::Repeat { most: Some(0), .. } => Self::EMPTY,
            Pattern::Repeat { item, least, most } => {
                let one = Self::of(item);
                let may_go_on = *most != Some(*least);
                let more = match **item {
                    Pattern::Set(set) if most.is_none() => set,
                    Pattern::Set(set) if may_go_on => set.and(ByteSet::of(*b" \n")),
                    _ => ByteSet::NONE,
                };
                let repeats_plainly = *most == Some(1) || !one.optional.meets(one.first);
                Self {
                    first: one.first,
                    may_be_empty: one.may_be_empty || *least == 0,
                    takes: one.takes.or(more),
                    empty_takes: more,
                    optional: if may_go_on { one.optional.or(one.first) } else { one.optional },
                    is_plain: one.is_plain && !one.may_be_empty && repeats_plainly,
                }
            }
        }
    }

    fn always_takes(self) -> ByteSet {
        if self.may_be_empty { self.takes.and(self.empty_takes) } else { self.takes }
    }

    fn then(self, next: Self) -> Self {
        let (takes, optional) = match next.may_be_empty {
            true => {
                (next.takes.and(self.takes.or(next.empty_takes)), self.optional.or(next.optional))
            }
            false => (next.takes, next.optional),
        };
        Self {
            first: if self.may_be_empty { self.first.or(next.first) } else { self.first },
            may_be_empty: self.may_be_empty && next.may_be_empty,
            takes,
            empty_takes: self.empty_takes.or(next.empty_takes),
            optional,
            is_plain: self.is_plain && next.is_plain && !self.optional.meets(next.first),
        }
    }

    fn or(self, later: Self) -> Self {
        let (first, may_be_empty) =
            (self.first.or(later.first), self.may_be_empty || later.may_be_empty);
        let are_apart = !self.may_be_empty && !self.first.meets(later.first);
        Self {
            first,
            may_be_empty,
            takes: self.takes.and(later.takes),
            empty_takes: self.empty_takes.or(later.empty_takes),
            optional: self.optional.or(later.optional).or(if may_be_empty {
                first
            } else {
                ByteSet::NONE
            }),
            is_plain: self.is_plain && later.is_plain && are_apart,
        }
    }
}

//! What may be true of one variable at one point of a program.

use pentaglot_core::Span;

use super::known::{Form, Known, Types};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fact {
    /// The variable without indices.
    pub plain: Known,
    /// The least and the greatest value of an integer, where valid data is free to reach them.
    pub ends: Ends,
    pub elements: Types,
    /// The element that was stored last, on every path.
    pub last_store: Option<StoreId>,
    /// Bit `n` is set if it may have been set with `n` indices.
    pub index_counts: u32,
    pub unset_at: Option<Span>,
    /// Only an earlier round of this loop can have set it.
    pub only_in_loop: Option<ScopeId>,
}

pub type Ends = [Option<Form>; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StoreId(pub u32);

/// Scopes are numbered in the order of the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ScopeId(pub u32);

impl Fact {
    pub fn anything() -> Self {
        Self {
            plain: Types::ANY.into(),
            elements: Types::ANY,
            index_counts: u32::MAX,
            ..Self::default()
        }
    }

    pub fn unset(at: Span) -> Self {
        Self { unset_at: Some(at), ..Self::default() }
    }

    pub fn is_set(&self) -> bool {
        self.index_counts != 0
    }

    pub fn is_set_with(&self, indices: usize) -> bool {
        self.index_counts >> indices.min(31) & 1 == 1
    }

    /// `array of integer`.
    pub fn describe(&self) -> String {
        match self.index_counts {
            1 | u32::MAX => self.plain.types.name(),
            _ => format!("array of {}", self.elements.name()),
        }
    }

    /// It may also have been given anything of these types.
    pub fn widen(&mut self, indices: usize, types: Types) {
        self.index_counts |= 1 << indices.min(31);
        if indices == 0 {
            (self.plain, self.ends) = (self.plain.types.or(types).into(), [None; 2]);
        } else {
            (self.elements, self.last_store) = (self.elements.or(types), None);
        }
    }

    /// After one of two paths.
    pub fn or(self, other: Self) -> Self {
        if !self.is_set() || !other.is_set() {
            let is_first = self.is_set() || other.unset_at.is_none() && !other.is_set();
            return if is_first { self } else { other };
        }
        let is_same = self.plain.form == other.plain.form;
        let end = |side: usize| {
            let (a, b) = self.ends[side].zip(other.ends[side]).filter(|_| is_same)?;
            Some(if (a.above(b)? > 0) == (side == 1) { a } else { b })
        };
        Self {
            ends: [end(0), end(1)],
            plain: self.plain.or(other.plain),
            elements: self.elements.or(other.elements),
            last_store: self.last_store.filter(|_| self.last_store == other.last_store),
            index_counts: self.index_counts | other.index_counts,
            unset_at: None,
            only_in_loop: other.only_in_loop.and(self.only_in_loop),
        }
    }
}

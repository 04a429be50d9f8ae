//! What may be true of each variable at one point of a program.

use pentaglot_core::Span;
use pentaglot_core::wording::list;
use rustc_hash::FxHashMap;

use crate::library::Keyword;
use crate::number::Number;
use crate::syntax::{Expr, ExprKind};

/// The types that a value may have. Only a use that fits none of them is an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Types(u8);

#[derive(Clone, Debug, Default)]
pub struct Known {
    pub types: Types,
    pub fixed: Option<Fixed>,
}

/// A value that is the same in every run.
#[derive(Clone, Debug, PartialEq)]
pub enum Fixed {
    Number(Number),
    /// The place of the string.
    Text(Span),
}

#[derive(Clone, Debug, Default)]
pub struct Fact {
    /// The variable without indices.
    pub plain: Known,
    pub elements: Types,
    /// Bit `n` is set if it may have been set with `n` indices.
    pub index_counts: u32,
    pub unset_at: Option<Span>,
    /// Only an earlier round of the loop with this many guards can have set it.
    pub only_in_loop: Option<usize>,
}

/// Changes are logged, so that a branch costs what it changes and not what there is.
#[derive(Default)]
pub struct Facts<'a> {
    facts: FxHashMap<&'a str, Fact>,
    log: Vec<(&'a str, Fact)>,
    marks: usize,
}

pub type Changes<'a> = FxHashMap<&'a str, Fact>;

impl Types {
    pub const INTEGER: Self = Self(1);
    pub const FLOAT: Self = Self(2);
    pub const STRING: Self = Self(4);
    pub const NUMBER: Self = Self(3);
    pub const ANY: Self = Self(7);

    pub fn may_be(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Of arithmetic on the two.
    pub fn combined(self, other: Self) -> Self {
        Self(self.0 & other.0 & Self::INTEGER.0 | (self.0 | other.0) & Self::FLOAT.0)
    }

    /// Of the variable that a command sets.
    pub fn read_by(keyword: Keyword) -> Self {
        match keyword {
            Keyword::Float | Keyword::FloatP => Self::FLOAT,
            Keyword::Regex => Self::STRING,
            _ => Self::INTEGER,
        }
    }

    /// As far as they show without knowing any variable.
    pub fn by_form(value: &Expr) -> Self {
        match value.kind {
            ExprKind::Integer | ExprKind::Call(_) => Self::INTEGER,
            ExprKind::Float => Self::FLOAT,
            ExprKind::String => Self::STRING,
            ExprKind::Chain(..) | ExprKind::Negate(_) => Self::NUMBER,
            _ => Self::ANY,
        }
    }

    /// `integer or float`.
    pub fn name(self) -> String {
        let names = [(Self::INTEGER, "integer"), (Self::FLOAT, "float"), (Self::STRING, "string")];
        list(names.iter().filter(|(one, _)| self.may_be(*one)).map(|(_, name)| name), "or")
    }
}

impl Known {
    pub fn number(&self) -> Option<&Number> {
        if let Some(Fixed::Number(number)) = &self.fixed { Some(number) } else { None }
    }
}

impl From<Types> for Known {
    fn from(types: Types) -> Self {
        Self { types, fixed: None }
    }
}

impl From<Number> for Known {
    fn from(number: Number) -> Self {
        let types = if number.is_integer() { Types::INTEGER } else { Types::FLOAT };
        Self { types, fixed: Some(Fixed::Number(number)) }
    }
}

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

    pub fn from_earlier_round(indices: usize, types: Types, guards: usize) -> Self {
        Self { only_in_loop: Some(guards), ..Self::default().assigned(indices, types.into()) }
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

    fn assigned(self, indices: usize, value: Known) -> Self {
        let index_counts = self.index_counts | 1 << indices.min(31);
        match indices {
            0 => Self { plain: value, index_counts, only_in_loop: None, ..self },
            _ => Self {
                elements: self.elements.or(value.types),
                index_counts,
                only_in_loop: None,
                ..self
            },
        }
    }

    /// After one of two paths.
    fn or(self, other: Self) -> Self {
        if !self.is_set() || !other.is_set() {
            return if self.is_set() || other.unset_at.is_none() && !other.is_set() {
                self
            } else {
                other
            };
        }
        let types = self.plain.types.or(other.plain.types);
        let is_same =
            self.plain.types == other.plain.types && self.plain.fixed == other.plain.fixed;
        Self {
            plain: Known { types, fixed: self.plain.fixed.filter(|_| is_same) },
            elements: self.elements.or(other.elements),
            index_counts: self.index_counts | other.index_counts,
            unset_at: None,
            only_in_loop: other.only_in_loop.and(self.only_in_loop),
        }
    }
}

impl<'a> Facts<'a> {
    pub fn get(&self, name: &str) -> Option<&Fact> {
        self.facts.get(name)
    }

    pub fn set(&self) -> impl Iterator<Item = (&'a str, &Fact)> {
        self.facts.iter().filter(|(_, fact)| fact.is_set()).map(|(&name, fact)| (name, fact))
    }

    pub fn put(&mut self, name: &'a str, fact: Fact) {
        self.change(name, |_| fact);
    }

    pub fn assign(&mut self, name: &'a str, indices: usize, value: Known) {
        self.change(name, |fact| fact.assigned(indices, value));
    }

    pub fn merge(&mut self, name: &'a str, other: Fact) {
        self.change(name, |fact| fact.or(other));
    }

    fn change(&mut self, name: &'a str, change: impl FnOnce(Fact) -> Fact) {
        let fact = self.facts.entry(name).or_default();
        if self.marks > 0 {
            self.log.push((name, fact.clone()));
        }
        *fact = change(std::mem::take(fact));
    }

    pub fn mark(&mut self) -> usize {
        self.marks += 1;
        self.log.len()
    }

    /// Undoes all since `mark`, and returns what the changed variables had come to.
    pub fn take_back(&mut self, mark: usize) -> Changes<'a> {
        self.marks -= 1;
        let mut changes = Changes::default();
        for (name, earlier) in self.log.drain(mark..).rev() {
            let latest = self.facts.insert(name, earlier).unwrap_or_default();
            changes.entry(name).or_insert(latest);
        }
        changes
    }

    /// Goes on after a run has made one or the other set of changes.
    pub fn join(&mut self, [first, mut second]: [Changes<'a>; 2]) {
        for (name, fact) in first {
            match second.remove(name) {
                Some(other) => self.put(name, fact.or(other)),
                None => self.merge(name, fact),
            }
        }
        second.into_iter().for_each(|(name, fact)| self.merge(name, fact));
    }
}

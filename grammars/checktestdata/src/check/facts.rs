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

#[derive(Clone, Debug, Default, PartialEq)]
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

#[derive(Clone, Debug, Default, PartialEq)]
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
    slots: FxHashMap<&'a str, usize>,
    variables: Vec<Variable<'a>>,
    /// Each variable's slot, and how it was before a change.
    log: Vec<(usize, Variable<'a>)>,
    /// How many changes there have been.
    clock: usize,
    open_marks: usize,
}

#[derive(Clone)]
struct Variable<'a> {
    name: &'a str,
    fact: Fact,
    changed_at: usize,
}

#[derive(Clone, Copy)]
pub struct Mark {
    logged: usize,
    clock: usize,
}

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
        Some(&self.variables[*self.slots.get(name)?].fact)
    }

    pub fn set(&self) -> impl Iterator<Item = (&'a str, &Fact)> {
        let all = self.variables.iter().map(|variable| (variable.name, &variable.fact));
        all.filter(|(_, fact)| fact.is_set())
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
        let slot = *self.slots.entry(name).or_insert(self.variables.len());
        if slot == self.variables.len() {
            self.variables.push(Variable { name, fact: Fact::default(), changed_at: 0 });
        }
        let fact = change(self.variables[slot].fact.clone());
        if fact != self.variables[slot].fact {
            self.clock += 1;
            let earlier = std::mem::replace(
                &mut self.variables[slot],
                Variable { name, fact, changed_at: self.clock },
            );
            self.log.extend((self.open_marks > 0).then_some((slot, earlier)));
        }
    }

    /// Starts what a run may pass by. One of the two methods below ends it.
    pub fn mark(&mut self) -> Mark {
        self.open_marks += 1;
        Mark { logged: self.log.len(), clock: self.clock }
    }

    /// Goes on as if the changes since `mark` may or may not have been made.
    pub fn make_optional(&mut self, mark: Mark) {
        for (slot, earlier) in &self.log[mark.logged..] {
            if earlier.changed_at <= mark.clock && earlier.fact.is_set() {
                let fact = &mut self.variables[*slot].fact;
                *fact = earlier.fact.clone().or(std::mem::take(fact));
            }
        }
        self.open_marks -= 1;
        if self.open_marks == 0 {
            self.log.clear();
        }
    }

    /// Undoes all since `mark`, and returns what the changed variables had come to.
    pub fn take_back(&mut self, mark: Mark) -> FxHashMap<&'a str, Fact> {
        self.open_marks -= 1;
        let mut changes = FxHashMap::default();
        for (slot, earlier) in self.log.drain(mark.logged..).rev() {
            let latest = std::mem::replace(&mut self.variables[slot], earlier);
            changes.entry(latest.name).or_insert(latest.fact);
        }
        changes
    }

    /// Goes on after a run has made one or the other set of changes.
    pub fn join(&mut self, [first, mut second]: [FxHashMap<&'a str, Fact>; 2]) {
        for (name, fact) in first {
            match second.remove(name) {
                Some(other) => self.put(name, fact.or(other)),
                None => self.merge(name, fact),
            }
        }
        second.into_iter().for_each(|(name, fact)| self.merge(name, fact));
    }
}

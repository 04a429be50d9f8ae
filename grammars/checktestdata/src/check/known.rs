//! What is known of a value.

use pentaglot_core::Span;
use pentaglot_core::wording::list;

use super::interval::Interval;
use crate::lexer::NameId;
use crate::library::Keyword;
use crate::number::Number;
use crate::syntax::{Expr, ExprKind};

/// The types that a value may have. Only a use that fits none of them is an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Types(u8);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Known {
    pub types: Types,
    /// Of a number, or of a string's length.
    pub range: Interval,
    /// The string that it always is.
    pub literal: Option<Span>,
    pub form: Option<Form>,
}

/// The value that one place of the program last gave to a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Source {
    pub name: NameId,
    pub offset: u32,
}

/// A constant, or a value plus a constant: `n - 1`. Two with one base can be compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Form {
    pub base: Option<Source>,
    pub plus: i64,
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
    /// The number that it always is.
    #[inline]
    pub fn number(&self) -> Option<&Number> {
        self.range.fixed().filter(|_| matches!(self.types, Types::INTEGER | Types::FLOAT))
    }

    pub fn is_fixed(&self) -> bool {
        self.number().is_some() || self.literal.is_some()
    }

    /// A constant's is that constant, even if a variable holds it.
    pub fn form(&self) -> Option<Form> {
        match self.number() {
            Some(&Number::Int(plus)) => Some(Form::constant(plus)),
            _ => self.form,
        }
    }

    /// One or the other.
    pub fn or(self, other: Self) -> Self {
        if self.types == Types::default() || other.types == Types::default() {
            return if self.types == Types::default() { other } else { self };
        }
        let types = self.types.or(other.types);
        let is_mixed = types.may_be(Types::STRING) && types.may_be(Types::NUMBER);
        Self {
            types,
            range: if is_mixed { Interval::default() } else { self.range.hull(other.range) },
            literal: self.literal.filter(|_| self.literal == other.literal),
            form: self.form.filter(|_| self.form == other.form),
        }
    }
}

impl From<Types> for Known {
    fn from(types: Types) -> Self {
        Self { types, ..Self::default() }
    }
}

impl From<Number> for Known {
    fn from(number: Number) -> Self {
        let types = if number.is_integer() { Types::INTEGER } else { Types::FLOAT };
        Self { range: Interval::point(number), ..types.into() }
    }
}

impl Form {
    pub fn constant(plus: i64) -> Self {
        Self { base: None, plus }
    }

    /// Whatever the variable written at `target` is given there.
    pub fn of_target(name: NameId, target: Span) -> Self {
        Self { base: Some(Source { name, offset: target.start() as u32 }), plus: 0 }
    }

    pub fn shifted(self, by: i64) -> Option<Self> {
        Some(Self { plus: self.plus.checked_add(by)?, ..self })
    }

    /// How much greater it is than `other`, if they have one base.
    pub fn above(self, other: Self) -> Option<i64> {
        self.plus.checked_sub(other.plus).filter(|_| self.base == other.base)
    }
}

use std::ops::Index;

use pentaglot_core::Span;

use crate::lexer::{Token, TokenKind};

#[derive(Debug)]
pub struct Script {
    pub dialect: Dialect,
    /// Every line that is not blank.
    pub lines: Vec<Line>,
}

/// An index into a script's lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `V 1`: plates have numbers.
    Numbered,
    /// `V ver-1`: plates have names, transfers move between wells, and there is cycling.
    Named,
}

#[derive(Clone, Copy, Debug)]
pub struct Line {
    /// From the first field to the last, or to the end of the comment.
    pub span: Span,
    /// The first field.
    pub head: Span,
    pub statement: Statement,
    /// The fields beyond those that the statement takes.
    pub extra: Option<Span>,
    pub comment: Option<Span>,
}

/// A field of any form, or none if the line ends too soon. The checker judges the form, since the
/// specification interleaves that with looking names up.
pub type Field = Option<Token>;

#[derive(Clone, Copy, Debug)]
pub enum Statement {
    Comment,
    Unknown,
    Version(Field),
    Plate(Field),
    Add {
        reagent: Field,
        wells: WellFields,
        amount: Amount,
    },
    /// In `V 1` there is no `from`: each well goes to the same well.
    Transfer {
        source: Field,
        from: Option<WellFields>,
        wells: WellFields,
        amount: Amount,
    },
    Cycle {
        steps: Field,
        cycles: Field,
        times: Field,
    },
}

#[derive(Clone, Copy, Debug)]
pub struct WellFields {
    pub columns: Field,
    pub rows: Field,
}

#[derive(Clone, Copy, Debug)]
pub struct Amount {
    pub number: Field,
    pub unit: Field,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letter {
    Add,
    Transfer,
    Plate,
    Cycle,
    Version,
}

/// What a field stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Version,
    Plate,
    Reagent,
    Source,
    Columns,
    Rows,
    Number,
    Unit,
    TransferUnit,
    Steps,
    Cycles,
    Times,
}

impl Script {
    /// The line that `span` is part of.
    pub fn line_at(&self, span: Span) -> Option<LineId> {
        let index = self.lines.partition_point(|line| line.span.end() < span.start());
        self.lines.get(index).filter(|line| line.span.meets(span)).map(|_| LineId(index))
    }

    /// Every field that is written for a role that is `wanted`, in the order of the text.
    pub fn fields(&self, wanted: fn(Role) -> bool) -> impl Iterator<Item = Token> {
        let fields = self.lines.iter().flat_map(|line| line.statement.fields());
        fields.filter(move |&(role, _)| wanted(role)).filter_map(|(_, field)| field)
    }
}

impl Index<LineId> for Script {
    type Output = Line;

    fn index(&self, line: LineId) -> &Line {
        &self.lines[line.0]
    }
}

impl Line {
    /// Whether it has as many fields as it takes, so that each stands where it was meant to.
    pub fn is_complete(&self) -> bool {
        self.extra.is_none() && self.statement.fields().all(|(_, field)| field.is_some())
    }

    /// All of it but a comment.
    pub fn code(&self) -> Span {
        let fields = self.statement.fields().filter_map(|(_, field)| Some(field?.span));
        fields.chain(self.extra).fold(self.head, Span::to)
    }
}

impl Statement {
    /// A rule's reagent or source, and its amount.
    pub fn rule(&self) -> Option<(Field, Amount)> {
        match *self {
            Self::Add { reagent: name, amount, .. }
            | Self::Transfer { source: name, amount, .. } => Some((name, amount)),
            _ => None,
        }
    }

    pub fn letter(&self) -> Option<Letter> {
        match self {
            Self::Comment | Self::Unknown => None,
            Self::Version(_) => Some(Letter::Version),
            Self::Plate(_) => Some(Letter::Plate),
            Self::Add { .. } => Some(Letter::Add),
            Self::Transfer { .. } => Some(Letter::Transfer),
            Self::Cycle { .. } => Some(Letter::Cycle),
        }
    }

    /// The fields after the letter, in order.
    pub fn fields(&self) -> impl Iterator<Item = (Role, Field)> + use<> {
        let mut fields = [(Role::Version, None); 7];
        let mut count = 0;
        let mut add = |more: &[(Role, Field)]| {
            fields[count..count + more.len()].copy_from_slice(more);
            count += more.len();
        };
        let of_wells =
            |wells: WellFields| [(Role::Columns, wells.columns), (Role::Rows, wells.rows)];
        let width = |wells: WellFields| if wells.is_block() { 1 } else { 2 };
        match *self {
            Self::Comment | Self::Unknown => {}
            Self::Version(version) => add(&[(Role::Version, version)]),
            Self::Plate(name) => add(&[(Role::Plate, name)]),
            Self::Add { reagent, wells, amount } => {
                add(&[(Role::Reagent, reagent)]);
                add(&of_wells(wells)[..width(wells)]);
                add(&[(Role::Number, amount.number), (Role::Unit, amount.unit)]);
            }
            Self::Transfer { source, from, wells, amount } => {
                add(&[(Role::Source, source)]);
                for wells in from.into_iter().chain([wells]) {
                    add(&of_wells(wells)[..width(wells)]);
                }
                add(&[(Role::Number, amount.number), (Role::TransferUnit, amount.unit)]);
            }
            Self::Cycle { steps, cycles, times } => {
                add(&[(Role::Steps, steps), (Role::Cycles, cycles), (Role::Times, times)]);
            }
        }
        fields.into_iter().take(count)
    }
}

impl WellFields {
    /// Whether the field of the columns stands for the rows too.
    pub fn is_block(&self) -> bool {
        self.rows.is_none() && self.columns.is_some_and(|token| token.kind == TokenKind::Block)
    }

    pub fn span(&self) -> Option<Span> {
        Some(self.columns?.span.to(self.rows?.span))
    }
}

impl Amount {
    /// The number and the unit as they are written.
    pub fn texts<'a>(&self, text: &'a str) -> (&'a str, &'a str) {
        (written(text, self.number), written(text, self.unit))
    }
}

/// A field's text; empty if it is missing.
pub fn written(text: &str, field: Field) -> &str {
    field.map_or("", |token| &text[token.span])
}

impl Letter {
    pub const ALL: [Self; 5] = [Self::Add, Self::Transfer, Self::Plate, Self::Cycle, Self::Version];

    pub fn text(self) -> &'static str {
        match self {
            Self::Add => "A",
            Self::Transfer => "T",
            Self::Plate => "P",
            Self::Cycle => "C",
            Self::Version => "V",
        }
    }
}

impl Dialect {
    pub fn version(self) -> &'static str {
        match self {
            Self::Numbered => "1",
            Self::Named => "ver-1",
        }
    }

    pub fn letters(self) -> impl Iterator<Item = Letter> {
        Letter::ALL
            .into_iter()
            .filter(move |&letter| letter != Letter::Cycle || self == Self::Named)
    }

    /// The part of a transfer's source that names the plate: the `1` of `P1`.
    pub fn source_name(self, text: &str, source: Token) -> Option<Span> {
        match self {
            Self::Named => Some(source.span),
            Self::Numbered => number_after_p(text, source.span),
        }
    }

    /// What tells one plate from another: `P 01` is plate 1.
    pub fn plate_key(self, name: &str) -> &str {
        match (self, name.trim_start_matches('0')) {
            (Self::Named, _) => name,
            (Self::Numbered, "") => "0",
            (Self::Numbered, number) => number,
        }
    }

    /// How a transfer names the plate with this key.
    pub fn source_text(self, key: &str) -> String {
        match self {
            Self::Numbered => format!("P{key}"),
            Self::Named => key.to_owned(),
        }
    }
}

/// The digits of `P12` or `P 12`.
pub fn number_after_p(text: &str, span: Span) -> Option<Span> {
    let digits = text[span].strip_prefix('P')?.trim_start();
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| Span::new(span.end() - digits.len(), span.end()))
}

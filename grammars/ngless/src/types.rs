use std::fmt;

/// A basic type inside `depth` lists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Type {
    base: Base,
    depth: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Base {
    #[default]
    Unknown,
    Nothing,
    String,
    Integer,
    Double,
    Bool,
    Symbol,
    Filename,
    Read,
    ReadSet,
    MappedRead,
    MappedReadSet,
    SequenceSet,
    Counts,
}

impl Type {
    /// Fits everywhere, so that one fault is not reported again.
    pub const UNKNOWN: Self = Self::of(Base::Unknown);
    pub const NOTHING: Self = Self::of(Base::Nothing);
    pub const STRING: Self = Self::of(Base::String);
    pub const INTEGER: Self = Self::of(Base::Integer);
    pub const DOUBLE: Self = Self::of(Base::Double);
    pub const BOOL: Self = Self::of(Base::Bool);
    pub const SYMBOL: Self = Self::of(Base::Symbol);
    pub const FILENAME: Self = Self::of(Base::Filename);
    pub const READ: Self = Self::of(Base::Read);
    pub const READS: Self = Self::of(Base::ReadSet);
    pub const MAPPED_READ: Self = Self::of(Base::MappedRead);
    pub const MAPPED: Self = Self::of(Base::MappedReadSet);
    pub const SEQUENCES: Self = Self::of(Base::SequenceSet);
    pub const COUNTS: Self = Self::of(Base::Counts);

    const fn of(base: Base) -> Self {
        Self { base, depth: 0 }
    }

    pub const fn list(self) -> Self {
        Self { depth: self.depth.saturating_add(1), ..self }
    }

    pub fn item(self) -> Option<Self> {
        Some(Self { depth: self.depth.checked_sub(1)?, ..self })
    }

    pub fn is_unknown(self) -> bool {
        self.base == Base::Unknown
    }

    pub fn is_number(self) -> bool {
        self == Self::INTEGER || self == Self::DOUBLE
    }

    /// What a pipeline works on, as opposed to its settings.
    pub fn is_data(self) -> bool {
        use Base::*;
        matches!(self.base, ReadSet | MappedReadSet | SequenceSet | Counts | Filename)
    }

    pub fn agrees_with(self, other: Self) -> bool {
        self == other || self.is_unknown() || other.is_unknown()
    }

    /// Whether it may be given for a parameter of type `wanted`.
    pub fn fits(self, wanted: Self) -> bool {
        self.agrees_with(wanted) || (self == Self::SEQUENCES && wanted == Self::STRING)
    }

    /// For messages: `a set of reads`, `a list of texts`.
    pub fn in_words(self) -> String {
        let (one, many) = match self.base {
            Base::Unknown => ("a value", "values"),
            Base::Nothing if self.depth == 1 => return "an empty list".to_owned(),
            Base::Nothing => ("nothing", "nothing"),
            Base::String => ("a text", "texts"),
            Base::Integer => ("a whole number", "whole numbers"),
            Base::Double => ("a decimal number", "decimal numbers"),
            Base::Bool => ("a true-or-false value", "true-or-false values"),
            Base::Symbol => ("a symbol", "symbols"),
            Base::Filename => ("a file of genes", "files of genes"),
            Base::Read => ("a single read", "single reads"),
            Base::ReadSet => ("a set of reads", "sets of reads"),
            Base::MappedRead => ("a single mapped read", "single mapped reads"),
            Base::MappedReadSet => ("a set of mapped reads", "sets of mapped reads"),
            Base::SequenceSet => ("a set of sequences", "sets of sequences"),
            Base::Counts => ("a table of counts", "tables of counts"),
        };
        match self.depth {
            0 => one.to_owned(),
            1 => format!("a list of {many}"),
            _ => "a list of lists".to_owned(),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        (0..self.depth).try_for_each(|_| formatter.write_str("["))?;
        match self.base {
            Base::Unknown => formatter.write_str("any")?,
            base => fmt::Debug::fmt(&base, formatter)?,
        }
        (0..self.depth).try_for_each(|_| formatter.write_str("]"))
    }
}

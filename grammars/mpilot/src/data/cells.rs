//! A column or a variable, as its file has it.

use std::fmt;

use super::values::Values;

#[derive(Debug)]
pub struct Cells {
    /// Row by row, with NaN for no data.
    pub values: Values,
    pub shape: Shape,
    /// How many were NaN or infinite without being declared as no data. They are NaN now.
    pub not_finite: usize,
    /// MPilot rounds these to get whole numbers. It cuts all others off.
    pub are_doubles: bool,
    pub encoding: Option<Encoding>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    /// Of the whole data, also if only a sample was read.
    pub lengths: Vec<usize>,
    /// A sample has one in this many along each dimension.
    pub step: usize,
    /// The first row of a map is its lowest.
    pub starts_south: bool,
}

/// A way of saving a table that MPilot stops at, though its numbers can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// It spoils the name of the first column alone.
    ByteOrderMark,
    /// The line, from 0, where the text is first not UTF-8.
    NotUtf8(usize),
    BlankFirstLine,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// It reads on from the file's name.
    Unreadable(String),
    Utf16,
    /// The line counts from 0.
    NotNumber {
        cell: String,
        line: usize,
    },
    /// The saved file lacks it, though the header that was checked has it.
    Absent,
    Cancelled,
}

impl Shape {
    /// With the smallest step that leaves at most `most` cells.
    pub fn sampled(lengths: Vec<usize>, most: usize) -> Self {
        let mut shape = Self { lengths, ..Self::default() };
        while shape.cells() > most.max(1) {
            shape.step += shape.step.div_ceil(8);
        }
        shape
    }

    pub fn is_sample(&self) -> bool {
        self.step > 1
    }

    /// The lengths of what was read.
    pub fn held(&self) -> impl Iterator<Item = usize> {
        self.lengths.iter().map(|length| length.div_ceil(self.step))
    }

    pub fn cells(&self) -> usize {
        self.held().fold(1, usize::saturating_mul)
    }

    pub fn all_cells(&self) -> usize {
        self.lengths.iter().copied().fold(1, usize::saturating_mul)
    }
}

impl Default for Shape {
    fn default() -> Self {
        Self { lengths: Vec::new(), step: 1, starts_south: false }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let lengths: Vec<String> = self.lengths.iter().map(usize::to_string).collect();
        match self.all_cells() {
            1 => write!(formatter, "1 cell"),
            _ => write!(formatter, "{} cells", lengths.join(" × ")),
        }
    }
}

//! Sets of wells. A rule names rows and columns, so every set is the crossing of two bit sets, and
//! costs the same whether it is one well or a whole plate.

use std::fmt;

/// The wells where some rows cross some columns. Bit 0 is row A, and column 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Wells {
    pub rows: u64,
    pub columns: u64,
}

/// Both count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Well {
    pub row: usize,
    pub column: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlateSize {
    pub rows: usize,
    pub columns: usize,
}

/// Any set of wells: the columns of each row.
#[derive(Clone, Copy, Debug, Default)]
pub struct Grid([u64; PlateSize::LARGEST.rows]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Columns,
    Rows,
}

/// How a transfer carries wells to wells.
#[derive(Clone, Copy, Debug)]
pub struct Mapping {
    pub from: Wells,
    pub to: Wells,
}

impl Wells {
    pub fn is_empty(self) -> bool {
        self.rows == 0 || self.columns == 0
    }

    pub fn height(self) -> usize {
        self.rows.count_ones() as usize
    }

    pub fn width(self) -> usize {
        self.columns.count_ones() as usize
    }

    pub fn count(self) -> usize {
        self.height() * self.width()
    }

    pub fn contains(self, well: Well) -> bool {
        !self.shared_with(well.into()).is_empty()
    }

    pub fn shared_with(self, other: Self) -> Self {
        Self { rows: self.rows & other.rows, columns: self.columns & other.columns }
    }

    /// The smallest set that holds both.
    pub fn joined(self, other: Self) -> Self {
        Self { rows: self.rows | other.rows, columns: self.columns | other.columns }
    }

    /// What is left without `other`, as two sets that share no well.
    pub fn without(self, other: Self) -> [Self; 2] {
        [
            Self { rows: self.rows & !other.rows, columns: self.columns },
            Self { rows: self.rows & other.rows, columns: self.columns & !other.columns },
        ]
    }

    /// Row by row.
    pub fn iter(self) -> impl Iterator<Item = Well> {
        bits(self.rows)
            .flat_map(move |row| bits(self.columns).map(move |column| Well { row, column }))
    }
}

impl From<Well> for Wells {
    fn from(well: Well) -> Self {
        Self { rows: 1 << well.row, columns: 1 << well.column }
    }
}

impl fmt::Display for Well {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}{}", row_name(self.row), self.column + 1)
    }
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::Columns, Self::Rows];

    pub fn noun(self) -> &'static str {
        match self {
            Self::Columns => "column",
            Self::Rows => "row",
        }
    }

    pub fn of(self, wells: Wells) -> u64 {
        match self {
            Self::Columns => wells.columns,
            Self::Rows => wells.rows,
        }
    }

    pub fn length(self, size: PlateSize) -> usize {
        match self {
            Self::Columns => size.columns,
            Self::Rows => size.rows,
        }
    }

    /// Of the column or row at `index`, from 0.
    pub fn name(self, index: usize) -> String {
        match self {
            Self::Columns => (index + 1).to_string(),
            Self::Rows => row_name(index),
        }
    }

    /// The field that names a set of columns or rows.
    pub fn field(self, set: u64) -> String {
        let names: Vec<String> = bits(set).map(|index| self.name(index)).collect();
        match &names[..] {
            [first, .., last] if is_gapless(set) => format!("{first}-{last}"),
            _ => names.join(","),
        }
    }
}

impl PlateSize {
    pub const STANDARD: Self = Self::new(8, 12);
    pub const DENSE: Self = Self::new(16, 24);
    pub const LARGEST: Self = Self::new(32, 48);
    pub const ALL: [Self; 7] = [
        Self::new(2, 3),
        Self::new(3, 4),
        Self::new(4, 6),
        Self::new(6, 8),
        Self::STANDARD,
        Self::DENSE,
        Self::LARGEST,
    ];

    const fn new(rows: usize, columns: usize) -> Self {
        Self { rows, columns }
    }

    pub fn wells(self) -> usize {
        self.rows * self.columns
    }

    pub fn with_wells(wells: usize) -> Option<Self> {
        Self::ALL.into_iter().find(|size| size.wells() == wells)
    }

    pub fn all(self) -> Wells {
        Wells { rows: (1 << self.rows) - 1, columns: (1 << self.columns) - 1 }
    }

    pub fn holds(self, wells: Wells) -> bool {
        wells.rows >> self.rows == 0 && wells.columns >> self.columns == 0
    }

    /// The smallest size, from this one up, that holds `wells`.
    pub fn grown_for(self, wells: Wells) -> Self {
        let mut larger = Self::ALL.into_iter().filter(|size| size.wells() >= self.wells());
        larger.find(|size| size.holds(wells)).unwrap_or(Self::LARGEST)
    }
}

impl Grid {
    pub fn add(&mut self, wells: Wells) {
        bits(wells.rows).for_each(|row| self.0[row] |= wells.columns);
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|columns| columns.count_ones() as usize).sum()
    }

    /// Those of `wells` that are not in the grid.
    pub fn lacking(&self, wells: Wells) -> impl Iterator<Item = Well> {
        let rows = bits(wells.rows);
        rows.flat_map(move |row| {
            Wells { rows: 1 << row, columns: wells.columns & !self.0[row] }.iter()
        })
    }
}

impl Mapping {
    /// The well that `destination` draws on.
    pub fn origin(self, destination: Well) -> Well {
        let axis = |at: usize, from: u64, to: u64| match from.count_ones() {
            1 => from.trailing_zeros() as usize,
            _ => at + from.trailing_zeros() as usize - to.trailing_zeros() as usize,
        };
        Well {
            row: axis(destination.row, self.from.rows, self.to.rows),
            column: axis(destination.column, self.from.columns, self.to.columns),
        }
    }

    /// Where the liquid of `source` ends up.
    pub fn image(self, source: Wells) -> Wells {
        let taken = source.shared_with(self.from);
        if taken.is_empty() {
            return Wells::default();
        }
        // One row or column is repeated across the destination; several are moved as a whole.
        let axis = |taken: u64, from: u64, to: u64| match from.count_ones() {
            1 => to,
            _ => taken >> from.trailing_zeros() << to.trailing_zeros(),
        };
        Wells {
            rows: axis(taken.rows, self.from.rows, self.to.rows),
            columns: axis(taken.columns, self.from.columns, self.to.columns),
        }
    }
}

/// The number that a column's digits or a row's capitals stand for, with `A` as 1.
#[inline]
pub fn position(name: &[u8]) -> usize {
    name.iter().fold(0, |before: usize, &byte| match byte {
        b'A'.. => before.saturating_mul(26).saturating_add(usize::from(byte - b'A') + 1),
        _ => before.saturating_mul(10).saturating_add(usize::from(byte.saturating_sub(b'0'))),
    })
}

/// `A` for 0, and `AA` after `Z`, as a 1536-well plate has it.
pub fn row_name(row: usize) -> String {
    let letter = char::from(b'A' + (row % 26) as u8);
    if row < 26 { letter.to_string() } else { format!("A{letter}") }
}

pub fn is_gapless(set: u64) -> bool {
    set != 0 && ((set >> set.trailing_zeros()) + 1).is_power_of_two()
}

/// The rows or the columns of a set, from 0.
pub fn bits(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(bit)
    })
}

/// The parts of a set of rows or columns that have no gaps.
pub fn runs(set: u64) -> Vec<u64> {
    let mut runs: Vec<u64> = Vec::new();
    for next in bits(set).map(|at| 1 << at) {
        match runs.last_mut() {
            Some(run) if is_gapless(*run | next) => *run |= next,
            _ => runs.push(next),
        }
    }
    runs
}

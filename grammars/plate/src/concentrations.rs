//! The final concentrations of a whole script, for tables and workbooks.

use std::sync::Arc;

use pentaglot_core::picture::plate_style::Swatch;
use rustc_hash::FxHashMap;

use crate::contents::{MOST_CONTENTS, TooManyContents};
use crate::document::PlateAnalysis;
use crate::mixtures::{Level, Mixtures};
use crate::number;
use crate::swatches::Swatches;
use crate::wells::row_name;

const SIGNIFICANT_DIGITS: usize = 6;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Concentrations<'a> {
    /// In the order in which the script first uses them.
    pub columns: Vec<Column<'a>>,
    pub plates: Vec<PlateWells<'a>>,
}

/// A reagent in the first unit that it is given in. Units that do not add up have a column each.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Column<'a> {
    pub reagent: &'a str,
    pub unit: &'a str,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlateWells<'a> {
    /// Its number or name.
    pub name: &'a str,
    pub row_names: Vec<String>,
    pub columns: usize,
    /// Row by row.
    pub wells: Vec<FilledWell>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FilledWell {
    /// From 0.
    pub row: usize,
    /// From 0.
    pub column: usize,
    /// As the picture shows it.
    pub swatch: Swatch,
    /// In the order of the columns.
    pub contents: Arc<[Concentration]>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Concentration {
    /// An index into the columns.
    pub column: usize,
    /// In the column's unit, to six significant digits. None where nothing defines it.
    pub value: Option<f64>,
    /// The value without trailing zeros, or else what was written.
    pub cell: String,
    /// With its reagent and a prefix that suits it: `Aspirin 0.51 nM`.
    pub description: String,
}

impl<'a> Concentrations<'a> {
    pub(crate) fn of(analysis: &'a PlateAnalysis) -> Result<Self, TooManyContents> {
        let mixtures = Mixtures::follow(analysis, None, MOST_CONTENTS)?;
        let swatches = Swatches::new(&analysis.model, &mixtures, None);
        let concentration = |level: &&Level| {
            let value = level.value.filter(|_| level.written.is_none());
            let cell = value.map(|value| number::digits(value, SIGNIFICANT_DIGITS));
            Concentration {
                column: level.ingredient.0,
                value: value.map(|value| number::rounded(value, SIGNIFICANT_DIGITS)),
                cell: cell.unwrap_or_else(|| mixtures.show(level)),
                description: mixtures.describe(level),
            }
        };
        let mut known: FxHashMap<_, Arc<[Concentration]>> = FxHashMap::default();
        let plates = analysis.model.plates().map(|(plate, model)| {
            let wells = mixtures.wells(plate).filter_map(|(well, mixture)| {
                let shade = swatches.of(mixture)?;
                let contents = || swatches[shade].levels.iter().map(concentration).collect();
                Some(FilledWell {
                    row: well.row,
                    column: well.column,
                    swatch: swatches[shade].swatch(),
                    contents: known.entry(shade).or_insert_with(contents).clone(),
                })
            });
            PlateWells {
                name: analysis.plate_key(plate),
                row_names: (0..model.size.rows).map(row_name).collect(),
                columns: model.size.columns,
                wells: wells.collect(),
            }
        });
        let plates = plates.collect();
        let columns = mixtures.ingredients().iter();
        let columns = columns.map(|it| Column { reagent: it.reagent, unit: it.unit.written });
        Ok(Self { columns: columns.collect(), plates })
    }
}

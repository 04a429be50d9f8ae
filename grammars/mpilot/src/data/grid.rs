//! The header of a NetCDF file, and the guarded way into the library that reads it.

use std::io::{Read, Seek, SeekFrom};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex};

use netcdf_reader::{
    NcFile, NcMetadataMode, NcOpenOptions, NcType, NcVariable, RangeRequestStorage,
};
use pentaglot_core::wording::shorten;
use pentaglot_core::{DataFile, lock};
use rustc_hash::FxHashMap;

/// The most that a file may make the library unpack at once.
const MOST_BYTES: usize = 1 << 30;

#[derive(Debug)]
pub struct Grid {
    variables: Vec<Variable>,
    by_name: FxHashMap<String, usize>,
}

#[derive(Debug)]
pub struct Variable {
    pub name: String,
    /// Each with its length.
    pub dimensions: Vec<(String, usize)>,
    pub holds_numbers: bool,
    pub units: Option<String>,
    pub long_name: Option<String>,
}

impl Grid {
    /// Read once for each version of the file. The error reads on from the file's name.
    pub fn of(file: &DataFile) -> Result<Arc<Self>, String> {
        let read = || {
            with_netcdf(file, |netcdf| {
                let mut variables: Vec<_> = netcdf.variables()?.iter().map(Variable::new).collect();
                variables.sort_by_key(Variable::is_coordinate);
                let names = variables.iter().map(|variable| variable.name.clone());
                Ok(Arc::new(Self { by_name: names.zip(0..).collect(), variables }))
            })
        };
        (*file.memory.get_or_make(read)).clone()
    }

    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    pub fn variable(&self, name: &str) -> Option<&Variable> {
        self.by_name.get(name).map(|&index| &self.variables[index])
    }
}

impl Variable {
    fn new(variable: &NcVariable) -> Self {
        let text = |name| Some(shorten(variable.attribute(name)?.value.as_string()?.trim(), 200));
        let dimensions = variable.dimensions.iter().map(|dimension| dimension.name.clone());
        Self {
            name: variable.name.clone(),
            dimensions: dimensions.zip(lengths(variable)).collect(),
            holds_numbers: variable.dtype.is_primitive()
                && !matches!(variable.dtype, NcType::Char | NcType::String),
            units: text("units").filter(|units| !units.is_empty()),
            long_name: text("long_name"),
        }
    }

    pub fn is_coordinate(&self) -> bool {
        matches!(&self.dimensions[..], [(only, _)] if *only == self.name)
    }

    /// `2 × 3 (y, x), in m`
    pub fn description(&self) -> String {
        let (names, lengths): (Vec<String>, Vec<String>) = self
            .dimensions
            .iter()
            .map(|(name, length)| (shorten(name, 40), length.to_string()))
            .unzip();
        let units = self.units.as_ref().map(|units| format!(", in {units}")).unwrap_or_default();
        match names.is_empty() {
            true => format!("a single value{units}"),
            false => format!("{} ({}){units}", lengths.join(" × "), names.join(", ")),
        }
    }
}

pub(super) fn lengths(variable: &NcVariable) -> Vec<usize> {
    variable.shape().into_iter().map(|length| length.try_into().unwrap_or(usize::MAX)).collect()
}

/// Opens the file for as long as `work` takes. It is read and never mapped, so that a file that
/// shrinks gives an error, and so does a panic in the library.
pub(super) fn with_netcdf<T>(
    file: &DataFile,
    work: impl FnOnce(&NcFile) -> netcdf_reader::Result<T>,
) -> Result<T, String> {
    let reader = Mutex::new(file.reader().map_err(|error| error.to_string())?);
    let storage = RangeRequestStorage::new(file.length, move |offset, length| {
        let mut reader = lock(&reader);
        let mut bytes = vec![0; length];
        reader.seek(SeekFrom::Start(offset))?;
        reader.read_exact(&mut bytes)?;
        Ok(bytes)
    });
    let options = NcOpenOptions {
        metadata_mode: NcMetadataMode::Lossy,
        max_chunk_bytes: MOST_BYTES,
        max_read_bytes: MOST_BYTES,
        ..NcOpenOptions::default()
    };
    let read = || work(&NcFile::from_storage_with_options(Arc::new(storage), options)?);
    let reason = match catch_unwind(AssertUnwindSafe(read)) {
        Ok(Ok(value)) => return Ok(value),
        _ if !starts_as_netcdf(file) => return Err("is not a NetCDF file".to_owned()),
        Ok(Err(error)) => format!(" ({})", shorten(&error.to_string(), 120)),
        Err(_) => String::new(),
    };
    Err(format!("is damaged, cut short or of a kind that cannot be read{reason}"))
}

fn starts_as_netcdf(file: &DataFile) -> bool {
    let mut start = [0; 4];
    let is_read = file.reader().is_ok_and(|mut reader| reader.read_exact(&mut start).is_ok());
    is_read && matches!(&start, [b'C', b'D', b'F', 1 | 2 | 5] | b"\x89HDF")
}

//! What the wells of a plate script hold, as tables and workbooks.

mod grids;
mod tables;
mod text;
mod workbook;

use std::any::Any;
use std::path::Path;

use pentaglot_plate::PlateAnalysis;

use crate::checked::Checked;
use crate::files::write_output;

pub use tables::Layout;
pub use text::csv;

/// Writes the wells of a script without errors to `path`, whose extension gives the format.
pub fn export(script: &Checked, path: &Path) -> Result<(), String> {
    let analysis = plate_script(script)?.ok_or("only a plate script has wells")?;
    if let Some(error) = script.errors().first() {
        return Err(format!("the script has an error: {}", error.one_line()));
    }
    save(analysis, Layout::Wide, path)
}

/// None for a file of another language.
pub fn plate_script(script: &Checked) -> Result<Option<&PlateAnalysis>, String> {
    Ok((script.analysis()? as &dyn Any).downcast_ref())
}

/// A workbook has both layouts.
pub fn save(script: &PlateAnalysis, layout: Layout, path: &Path) -> Result<(), String> {
    match path.extension().map(|extension| extension.to_ascii_lowercase()) {
        Some(extension) if extension == "xlsx" => {
            write_output(path, &workbook::KIND, &workbook::of(script)?)
        }
        Some(extension) if extension != "csv" => {
            Err(format!("{} is not written: name an .xlsx or a .csv file", path.display()))
        }
        _ => write_output(path, &text::KIND, &csv(script, layout)?),
    }
}

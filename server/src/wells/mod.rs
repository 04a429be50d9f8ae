//! What the wells of a plate script hold, as tables and workbooks.

use std::path::Path;

use crate::checked::Checked;

/// Writes the wells of a script without errors to `path`, whose extension gives the format.
pub fn export(_script: &Checked, _path: &Path) -> Result<(), String> {
    Err("this command is not built yet".to_owned())
}

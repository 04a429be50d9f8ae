//! Data files: their headers, which every keystroke's check sees, and their cells, which a run reads.

mod cells;
mod columns;
mod grid;
mod table;
mod values;
mod variable;

use std::path::PathBuf;
use std::sync::Arc;

pub use cells::{Cells, Encoding, Failure, Shape};
pub use columns::read_columns;
pub use grid::{Grid, Variable};
pub use table::Table;
pub use values::Values;
pub use variable::read_variable;

/// A file that is here, with its header.
#[derive(Debug)]
pub struct Source {
    pub path: PathBuf,
    pub name: String,
    pub header: Header,
}

#[derive(Debug)]
pub enum Header {
    Table(Arc<Table>),
    Grid(Arc<Grid>),
}

impl Source {
    /// Its columns, or its variables with their coordinates last.
    pub fn fields(&self) -> Vec<&str> {
        match &self.header {
            Header::Table(table) => table.names().collect(),
            Header::Grid(grid) => grid.variables().iter().map(|variable| &*variable.name).collect(),
        }
    }

    pub fn grid(&self) -> Option<&Grid> {
        match &self.header {
            Header::Grid(grid) => Some(grid),
            Header::Table(_) => None,
        }
    }

    pub fn variable(&self, name: &str) -> Option<&Variable> {
        self.grid()?.variable(name)
    }
}

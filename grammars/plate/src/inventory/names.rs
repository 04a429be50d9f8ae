//! The names of all the tables of one kind.

use std::sync::Arc;

use pentaglot_core::wording::quote;
use pentaglot_core::{Location, Span};

use super::entry::Entry;
use super::sheet::{Sheet, script_name};
use super::subject::Subject;
use super::table::Table;

/// A name that is not listed is looked for in this much of each sheet's other cells.
const SEARCHED_BYTES: usize = 256 << 10;

#[derive(Debug, Default)]
pub struct Names {
    /// Those of pools come first.
    pub shelves: Vec<Shelf>,
    /// There is an inventory, be it readable or not.
    pub is_declared: bool,
    /// All of it was read, so a name that it lacks is unknown.
    pub is_checked: bool,
    /// Sheets of its workbooks that are not taken as lists of these names.
    pub unread_sheets: Vec<Sheet>,
    /// Why a file that seems meant as this inventory is not used.
    pub passed_over: Option<String>,
}

#[derive(Debug)]
pub struct Shelf {
    /// None for the names that the settings list.
    pub sheet: Option<Sheet>,
    pub table: Arc<Table>,
}

impl Names {
    pub fn find(&self, name: &str) -> Option<(&Shelf, &Entry)> {
        let find = |name: &str| {
            self.shelves.iter().find_map(|shelf| Some((shelf, shelf.table.find(name)?)))
        };
        find(name).or_else(|| find(&(!name.is_ascii()).then(|| script_name(name))?))
    }

    pub fn find_rival(&self, name: &str) -> Option<(&Shelf, &Entry)> {
        let name = script_name(name);
        self.shelves.iter().find_map(|shelf| Some((shelf, shelf.table.find_rival(&name)?)))
    }

    pub fn find_pool(&self, name: &str) -> Option<(&Shelf, &Entry)> {
        self.pool_shelves().next()?;
        self.find(name).filter(|(shelf, _)| shelf.table.subject == Subject::Pools)
    }

    /// The one spelling of a name whose accents can be stored in two ways.
    pub fn spelling<'a>(&'a self, name: &'a str) -> &'a str {
        if name.is_ascii() { name } else { self.find(name).map_or(name, |(_, entry)| &entry.name) }
    }

    /// Whether `name` is known, or cannot be told to be unknown.
    pub fn allows(&self, name: &str) -> bool {
        !self.is_checked || self.find(name).is_some()
    }

    /// Every name; twice if two tables have it.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        let entries = self.shelves.iter().flat_map(|shelf| &shelf.table.entries);
        let count = self.shelves.iter().map(|shelf| shelf.table.entries.len()).sum();
        // `take` tells callers how long the list is.
        entries.map(|entry| &*entry.name).take(count)
    }

    /// How many names start with `prefix`, and the first few of them.
    pub fn starting_with(&self, prefix: &str) -> (usize, Vec<&str>) {
        const COMPARED: usize = 200;
        let runs = self.shelves.iter().map(|shelf| shelf.table.starting_with(prefix));
        let beyond: usize = runs.clone().map(|run| run.len().saturating_sub(COMPARED)).sum();
        let mut names: Vec<&str> =
            runs.flat_map(|run| run.iter().take(COMPARED)).map(|entry| &*entry.name).collect();
        names.sort_unstable();
        names.dedup();
        (names.len() + beyond, names)
    }

    pub fn pool_shelves(&self) -> impl Iterator<Item = &Shelf> {
        self.shelves.iter().take_while(|shelf| shelf.table.subject == Subject::Pools)
    }

    /// The tables that are not of pools.
    pub fn plain_shelves(&self) -> impl Iterator<Item = &Shelf> {
        self.shelves.iter().filter(|shelf| shelf.table.subject != Subject::Pools)
    }

    /// What is amiss with the files as a whole, if that may be why a name is not listed.
    pub fn shortcoming(&self) -> Option<String> {
        let is_empty = |shelf: &&Shelf| shelf.table.entries.is_empty();
        let mut plain = self.plain_shelves();
        if self.plain_shelves().all(|shelf| is_empty(&shelf)) {
            let file = plain.next()?.file_name();
            Some(format!("{file} lists no names at all: check that it was saved whole"))
        } else if let Some(shelf) = plain.find(|shelf| shelf.table.lacks_name_column) {
            Some(format!("{} has no column headed `name`, so its first is read", shelf.title()))
        } else if let Some(shelf) = self.pool_shelves().find(is_empty) {
            Some(format!("{} lists no pools at all", shelf.title()))
        } else {
            self.passed_over.clone()
        }
    }

    /// Why a name that stands in some cell is not listed all the same, and what to do.
    pub fn why_unlisted(&self, name: &str) -> Option<String> {
        let in_shelf = |shelf: &Shelf| {
            let sheet = shelf.sheet.as_ref()?;
            let (row, column) = cell_with(sheet, name)?;
            let cause = match &shelf.table.header {
                None => "not in its first column: put `name` above the column that holds the names"
                    .to_owned(),
                Some(header) if row < header.row.span => {
                    "above the headings: move them to the top".to_owned()
                }
                Some(header) => format!(
                    "under {}, and the names are under {}: `plate.name-column` chooses another column",
                    quote(header.row.cells.get(column).filter(|heading| *heading != name)?),
                    quote(&header.row.cells[header.names[0]])
                ),
            };
            Some(format!("{} has it, but {cause}", sheet.place(row)))
        };
        self.plain_shelves().find_map(in_shelf).or_else(|| {
            self.unread_sheets.iter().find_map(|sheet| {
                let place = sheet.place(cell_with(sheet, name)?.0);
                Some(format!(
                    "{place} has it, but that sheet is not read: list the sheets in the settings, \
                    each as `FILE#SHEET`"
                ))
            })
        })
    }
}

/// The row and the column of the first cell that holds just `name`.
fn cell_with(sheet: &Sheet, name: &str) -> Option<(Span, usize)> {
    let (file, first_word) = (sheet.file(), name.split('_').next()?);
    let text = &file.text()[..file.text().floor_char_boundary(SEARCHED_BYTES)];
    text.match_indices(first_word).take(64).find_map(|(at, _)| {
        let row = sheet.rows_in(file.lines().span(file.lines().line_of(at))).pop()?;
        Some((row.span, row.cells.iter().position(|cell| script_name(cell) == name)?))
    })
}

impl Shelf {
    /// Its file's name.
    pub fn file_name(&self) -> String {
        self.sheet.as_ref().map_or_else(|| "the settings".to_owned(), |sheet| sheet.file().name())
    }

    pub fn title(&self) -> String {
        self.sheet.as_ref().map_or_else(|| self.file_name(), Sheet::title)
    }

    pub fn locate(&self, entry: &Entry) -> Option<Location> {
        let sheet = self.sheet.as_ref()?;
        let row = &sheet.file().text()[entry.row];
        let at = row.replace(' ', "_").find(&*entry.name).or_else(|| row.find(&*entry.name));
        let (start, length) = at.map_or((0, row.len()), |at| (at, entry.name.len()));
        sheet.locate(Span::new(entry.row.start() + start, entry.row.start() + start + length))
    }

    /// The cells of the entry's row but its name, each with its column's heading.
    pub fn details(&self, entry: &Entry) -> Vec<(String, String)> {
        let rows = self.sheet.iter().flat_map(|sheet| sheet.rows_in(entry.row));
        let cells = rows.flat_map(|row| row.cells.into_iter().enumerate());
        let others = cells.filter(|(_, cell)| !cell.is_empty() && script_name(cell) != *entry.name);
        let heading = |column: usize| {
            let headed = self.table.header.as_ref().and_then(|it| it.row.cells.get(column));
            let headed = headed.filter(|heading| !heading.is_empty()).cloned();
            headed.unwrap_or_else(|| format!("column {}", column + 1))
        };
        others.map(|(column, cell)| (heading(column), cell)).collect()
    }
}

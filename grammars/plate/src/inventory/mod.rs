//! The reagents, units and pools that a script may name.

mod sheet;
mod table;

use std::path::PathBuf;
use std::sync::Arc;

use pentaglot_core::{Context, Location, TextFile};
use rustc_hash::FxHashSet;

pub use table::{Entry, Member, Subject, Table};

use crate::options::{Listed, PlateOptions};

#[derive(Debug)]
pub struct Inventory {
    /// Reagents, and pools too.
    pub reagents: Names,
    pub units: Names,
    pub faults: Vec<InventoryFault>,
}

/// The names of one or several tables.
#[derive(Debug, Default)]
pub struct Names {
    shelves: Vec<Shelf>,
    /// There is an inventory, be it readable or not.
    pub is_declared: bool,
    /// All of it was read, so a name that it lacks is unknown.
    pub is_checked: bool,
}

#[derive(Debug)]
pub struct Shelf {
    /// None for the names that the settings list.
    pub file: Option<Arc<TextFile>>,
    pub table: Arc<Table>,
}

#[derive(Debug)]
pub struct InventoryFault {
    pub message: String,
    pub location: Option<Location>,
}

impl Inventory {
    pub fn load(options: &PlateOptions, context: &Context) -> Self {
        let mut faults = Vec::new();
        let mut read =
            |listed: &Listed, subject| Names::load(listed, subject, context, &mut faults);
        let mut reagents = read(&options.reagents, Subject::Reagents);
        let units = read(&options.units, Subject::Units);
        let pools = read(&Listed { files: options.pools.clone(), inline: None }, Subject::Pools);
        reagents.is_checked &= pools.is_checked || !pools.is_declared;
        // A name in both is a pool: labs list their pools among their reagents too.
        reagents.shelves.splice(0..0, pools.shelves);
        Self { reagents, units, faults }
    }

    /// What a pool holds, with the pools in it opened; nothing for a plain reagent.
    pub fn members<'a>(&'a self, pool: &'a str) -> Vec<&'a Member> {
        let members_of =
            |name: &str| self.reagents.find_pool(name).map_or(&[][..], |entry| &entry.members);
        let mut waiting: Vec<&Member> = members_of(pool).iter().rev().collect();
        let mut opened = FxHashSet::default();
        let mut members = Vec::new();
        while let Some(member) = waiting.pop() {
            match members_of(&member.reagent) {
                [] => members.push(member),
                _ if member.reagent == pool || !opened.insert(member.reagent.as_str()) => {}
                inner => waiting.extend(inner.iter().rev()),
            }
        }
        members
    }
}

impl Names {
    fn load(
        listed: &Listed,
        subject: Subject,
        context: &Context,
        faults: &mut Vec<InventoryFault>,
    ) -> Self {
        let paths: Vec<PathBuf> = match listed {
            Listed { files, inline: None } if files.is_empty() => {
                context.nearest(&subject.file_names()).into_iter().collect()
            }
            _ => listed.files.clone(),
        };
        let inline = listed.inline.iter().map(|table| Shelf { file: None, table: table.clone() });
        let mut shelves: Vec<Shelf> = inline.collect();
        let is_declared = !paths.is_empty() || !shelves.is_empty();
        let faults_before = faults.len();
        for path in paths {
            match context.files.read(&path) {
                Ok(file) => {
                    let table = subject.table_of(&file);
                    faults.extend(table.fault.iter().map(|(span, reason)| {
                        let location = file.locate(*span);
                        let message =
                            format!("line {} of {} {reason}", location.line + 1, file.name());
                        InventoryFault { message, location: Some(location) }
                    }));
                    shelves.push(Shelf { file: Some(file), table });
                }
                Err(error) => faults.push(InventoryFault {
                    message: format!("the inventory {} {error}", path.display()),
                    location: None,
                }),
            }
        }
        Self { shelves, is_declared, is_checked: is_declared && faults.len() == faults_before }
    }

    pub fn find(&self, name: &str) -> Option<(&Shelf, &Entry)> {
        self.shelves.iter().find_map(|shelf| Some((shelf, shelf.table.find(name)?)))
    }

    pub fn find_pool(&self, name: &str) -> Option<&Entry> {
        let mut pools =
            self.shelves.iter().take_while(|shelf| shelf.table.subject == Subject::Pools);
        pools.find_map(|shelf| shelf.table.find(name))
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

    /// The tables that are not of pools.
    pub fn plain_shelves(&self) -> impl Iterator<Item = &Shelf> {
        self.shelves.iter().filter(|shelf| shelf.table.subject != Subject::Pools)
    }
}

impl Shelf {
    pub fn title(&self) -> String {
        self.file.as_ref().map_or_else(|| "the settings".to_owned(), |file| file.name())
    }

    pub fn locate(&self, entry: &Entry) -> Option<Location> {
        let file = self.file.as_ref()?;
        let start = entry.row.start() + file.text()[entry.row].find(&*entry.name).unwrap_or(0);
        let end = file.text().floor_char_boundary((start + entry.name.len()).min(entry.row.end()));
        Some(file.locate((start..end).into()))
    }

    /// The cells of the entry's row but its name, each with its column's heading.
    pub fn details(&self, entry: &Entry) -> Vec<(String, String)> {
        self.file.as_ref().map_or_else(Vec::new, |file| self.table.details(&file.text()[entry.row]))
    }
}

//! Opens the files of one kind of inventory, and chooses among a workbook's sheets.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Code, Context, Diagnostic, Location, Span};

use super::entry::Notice;
use super::names::{Names, Shelf};
use super::search::Search;
use super::sheet::Sheet;
use super::subject::Subject;
use super::table::Table;
use crate::codes;
use crate::options::Listed;
use crate::workbook::{self, Tab, Unreadable};

const MOST_NOTICES: usize = 10;
const NOTES_SHEETS: [&str; 9] =
    ["note", "read me", "readme", "info", "about", "instruction", "cover", "legend", "help"];

/// What is wrong with an inventory, whatever the script says.
#[derive(Debug, PartialEq)]
pub struct InventoryFault {
    pub code: &'static Code,
    pub message: String,
    pub help: String,
    pub location: Option<Location>,
}

pub struct Loader<'a> {
    context: &'a Context<'a>,
    search: Search<'a>,
    pub faults: Vec<InventoryFault>,
}

impl InventoryFault {
    pub fn of_row(sheet: &Sheet, notice: &Notice) -> Self {
        Self {
            code: notice.code,
            message: format!("{} {}", sheet.place(notice.row), notice.message),
            help: notice.help.clone(),
            location: sheet.locate(notice.row),
        }
    }

    /// As it is told at `span` of a script.
    pub fn at(&self, span: Span) -> Diagnostic {
        let help = match &*self.help {
            help if *self.code != codes::FAULTY_INVENTORY => help.to_owned(),
            "" => "its names are not checked until that is put right".to_owned(),
            help => format!("{help}; until then its names are not checked"),
        };
        let fault = Diagnostic::new(self.code, span, &self.message).help(help);
        self.location.iter().fold(fault, |fault, at| fault.related_file(at.clone(), "the row"))
    }

    fn of_file(path: &Path, reason: &str, help: &str) -> Self {
        let message = format!("the inventory {} {reason}", path.display());
        Self { code: &codes::FAULTY_INVENTORY, message, help: help.to_owned(), location: None }
    }
}

impl<'a> Loader<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        Self { context, search: Search::new(context), faults: Vec::new() }
    }

    /// `chosen` holds the headings that the settings give for the column of names.
    pub fn load(&mut self, listed: &Listed, subject: Subject, chosen: &[String]) -> Names {
        let mut names = Names::default();
        let mut paths = listed.files.clone();
        if paths.is_empty() && listed.names.is_empty() {
            let found = self.search.nearest(subject);
            paths.extend(found.path);
            names.passed_over = found.passed_over;
        }
        names.shelves.extend(Table::inline(listed).map(|table| Shelf { sheet: None, table }));
        names.is_declared = !paths.is_empty() || !names.shelves.is_empty();
        let opened = paths.iter().map(|path| self.open(path, subject, chosen, &mut names));
        let mut faults: Vec<InventoryFault> = opened.filter_map(Result::err).collect();
        for shelf in &names.shelves {
            let Some(sheet) = &shelf.sheet else { continue };
            let mut notices: Vec<&Notice> = shelf.table.notices.iter().collect();
            notices.sort_by_key(|notice| *notice.code != codes::FAULTY_INVENTORY);
            let shown = notices.into_iter().take(MOST_NOTICES);
            faults.extend(shown.map(|notice| InventoryFault::of_row(sheet, notice)));
        }
        let mut is_whole = faults.iter().all(|fault| *fault.code != codes::FAULTY_INVENTORY);
        // What else is wrong with the rows may come of reading the wrong column.
        if is_whole && let Some(fault) = lacking_column(&names, chosen) {
            (faults, is_whole) = (vec![fault], false);
        }
        names.is_checked = names.is_declared && is_whole;
        // One workbook may be all three inventories.
        faults.retain(|fault| !self.faults.contains(fault));
        self.faults.extend(faults);
        names
    }

    fn open(
        &self,
        written: &Path,
        subject: Subject,
        chosen: &[String],
        names: &mut Names,
    ) -> Result<(), InventoryFault> {
        let (path, sheet_name) = split_sheet(written);
        let refuse = |error: Unreadable| {
            InventoryFault::of_file(&path, &error.to_string(), error.advice().unwrap_or_default())
        };
        let shelf = |sheet: Sheet| {
            let table = Table::of(&sheet, subject, chosen);
            Shelf { sheet: Some(sheet), table }
        };
        if !workbook::is_workbook(&path) {
            let file = self.context.files.read(&path).map_err(|error| refuse(error.into()))?;
            names.shelves.push(shelf(Sheet::Text(file)));
            return Ok(());
        }
        let tabs = workbook::open(self.context.files, &path).map_err(refuse)?;
        let folded = |name: &str| name.trim().to_lowercase();
        let read = match sheet_name.as_deref().map(folded) {
            Some(name) => tabs.iter().filter(|tab| folded(&tab.name) == name).cloned().collect(),
            None => sheets_of(subject, &path, &tabs, chosen),
        };
        if read.is_empty() {
            let wanted = quote(sheet_name.as_deref().unwrap_or(subject.plural()));
            let there = list(tabs.iter().map(|tab| quote(&tab.name)), "and");
            let reason = format!("has no sheet called {wanted}");
            return Err(InventoryFault::of_file(&path, &reason, &format!("it has {there}")));
        }
        let is_read = |tab: &Arc<Tab>| read.iter().any(|other| Arc::ptr_eq(tab, other));
        names.unread_sheets.extend(tabs.into_iter().filter(|tab| !is_read(tab)).map(Sheet::Tab));
        names.shelves.extend(read.into_iter().map(Sheet::Tab).map(shelf));
        Ok(())
    }
}

/// `stock.xlsx#Primers` names a sheet. Elsewhere a `#` is part of the path.
fn split_sheet(written: &Path) -> (PathBuf, Option<String>) {
    let text = written.to_str().unwrap_or_default();
    let mut marks = text.match_indices('#').map(|(at, _)| at);
    match marks.find(|&at| workbook::is_workbook(Path::new(&text[..at]))) {
        Some(at) => (text[..at].into(), Some(text[at + 1..].to_owned())),
        None => (written.to_owned(), None),
    }
}

/// In a workbook that is not the subject's own, the sheet of the subject's name. Otherwise every
/// sheet but notes and those of the other subjects.
fn sheets_of(subject: Subject, path: &Path, tabs: &[Arc<Tab>], chosen: &[String]) -> Vec<Arc<Tab>> {
    let is_for = |subject: Subject, tab: &Tab| subject.is_called(tab.name.trim());
    let is_own = subject.is_called(&path.file_stem().unwrap_or_default().to_string_lossy());
    let mut sheets = tabs.to_vec();
    if !is_own && tabs.iter().any(|tab| is_for(subject, tab)) {
        sheets.retain(|tab| is_for(subject, tab));
        return sheets;
    }
    sheets.retain(|tab| Subject::ALL.iter().all(|&other| other == subject || !is_for(other, tab)));
    let first = sheets.first().cloned();
    sheets.retain(|tab| {
        is_for(subject, tab)
            || !is_notes(tab) && Table::of(&Sheet::Tab(tab.clone()), subject, chosen).is_list
    });
    if sheets.is_empty() { first.into_iter().collect() } else { sheets }
}

fn is_notes(tab: &Tab) -> bool {
    NOTES_SHEETS.contains(&tab.name.to_lowercase().trim().trim_end_matches('s'))
}

/// The settings name a column that no sheet has.
fn lacking_column(names: &Names, chosen: &[String]) -> Option<InventoryFault> {
    let headers = || names.shelves.iter().filter_map(|shelf| shelf.table.header.as_ref());
    if chosen.is_empty() || headers().any(|header| header.is_chosen) {
        return None;
    }
    let sheet = names.shelves.iter().find_map(|shelf| shelf.sheet.as_ref())?;
    let wanted = list(chosen.iter().map(|heading| quote(heading)), "or");
    Some(InventoryFault {
        code: &codes::FAULTY_INVENTORY,
        message: format!("{} has no column headed {wanted}", sheet.file().name()),
        help: "correct `plate.name-column` in the settings".to_owned(),
        location: None,
    })
}

//! The names that one sheet lists.

use std::hash::BuildHasher;
use std::sync::{Arc, Mutex, OnceLock};

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Span, lock};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::entry::{Entry, Notice};
use super::header::{self, Header};
use super::pools::{self, PoolReader};
use super::sheet::{Row, Sheet, script_name};
use super::subject::Subject;
use crate::options::Listed;
use crate::{codes, number};

const CELL_ERRORS: [&str; 7] = ["#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"];

#[derive(Debug, Default)]
pub struct Table {
    pub subject: Subject,
    /// Sorted by name, each name once.
    pub entries: Vec<Entry>,
    /// Further rows of names that `entries` has, sorted too.
    repeats: Vec<Entry>,
    /// The names under the header's rival columns, sorted too.
    rivals: Vec<Entry>,
    pub header: Option<Header>,
    pub notices: Vec<Notice>,
    /// It has headings or the look of a list, and is no page of notes.
    pub is_list: bool,
    /// Its first row looks like headings, but none of them is one of names.
    pub lacks_name_column: bool,
    /// Where the entry with each hash of a name is. Scripts look a name up on every line.
    places: OnceLock<FxHashMap<u64, usize>>,
}

/// The tables of one sheet, which may serve as several inventories and under several settings.
type Readings = Mutex<Vec<(Vec<String>, Arc<Table>)>>;

impl Table {
    /// The names that the settings list, sorted once for each version of the settings.
    pub fn inline(listed: &Listed) -> Option<Arc<Self>> {
        let entry = |name: &String| Entry::new(script_name(name), Span::default());
        let entries = || listed.names.iter().map(entry).collect();
        let table = || Self { entries: entries(), ..Self::default() }.sorted();
        (!listed.names.is_empty()).then(|| listed.memory.get_or_make(table))
    }

    /// It is read once for each version of the file. `chosen` holds the settings' headings.
    pub fn of(sheet: &Sheet, subject: Subject, chosen: &[String]) -> Arc<Self> {
        let readings = sheet.file().parsed(|_| Readings::default());
        let mut readings = lock(&readings);
        let known = readings.iter().find(|(key, table)| key == chosen && table.subject == subject);
        known.map(|(_, table)| table.clone()).unwrap_or_else(|| {
            let table = Arc::new(Self::read(sheet, subject, chosen));
            readings.push((chosen.to_vec(), table.clone()));
            table
        })
    }

    fn read(sheet: &Sheet, subject: Subject, chosen: &[String]) -> Self {
        let mut top = sheet.top_rows();
        top.retain(|row| !is_remark(&row.cells[0], row.width()));
        let header = header::find(&top, subject, chosen)
            .or_else(|| pools::header(&top).filter(|_| subject == Subject::Pools));
        let is_list = header.is_some() || looks_like_list(&top, subject);
        let mut table = Self { subject, is_list, ..Self::default() };
        match &header {
            Some(header) => table.read_rows(sheet, header),
            None => table.read_rows(sheet, &headless(&top, subject)),
        }
        table.lacks_name_column =
            header.is_none() && top.first().is_some_and(header::has_common_heading);
        table.header = header;
        let mut table = table.sorted();
        if subject == Subject::Pools {
            table.notices.extend(pools::near_namesakes(&table.entries));
        }
        table
    }

    fn read_rows(&mut self, sheet: &Sheet, header: &Header) {
        let (text, headings) = (sheet.file().text(), &header.row.cells);
        let mut pools = (self.subject == Subject::Pools)
            .then(|| PoolReader::new(sheet, headings, header.names[0]));
        let mut nameless = Vec::new();
        sheet.for_each_row(|row, cells| {
            if row.end() + 1 >= text.len()
                && text[row].contains('\n')
                && text[row].matches('"').count() % 2 == 1
            {
                let message = "opens a quote that is never closed, which hides the rows after it";
                return self.notices.push(Notice::new(&codes::FAULTY_INVENTORY, row, message, ""));
            }
            let cell = |column: &usize| {
                cells.get(*column).copied().filter(|cell| !CELL_ERRORS.contains(cell))
            };
            let filled = || cells.iter().filter(|cell| !cell.is_empty());
            let name = cell(&header.names[0]).unwrap_or_default();
            let is_heading = !name.is_empty()
                && headings.get(header.names[0]).is_some_and(|heading| heading == name)
                && (pools.is_none() || cells.iter().eq(headings));
            if row.start() < header.row.span.end()
                || is_heading
                || is_remark(cells[0], filled().count())
            {
                return;
            }
            if name.contains('\n') {
                let help = "if it is meant as several rows, remove the quotes around it";
                let message = format!("has a line break inside the name {}", quote(name));
                self.notices.push(Notice::new(&codes::UNUSED_ROW, row, message, help));
            }
            let entry = |column| {
                let name = cell(column).filter(|name| !name.is_empty())?;
                Some(Entry::new(script_name(name), row))
            };
            let before = self.entries.len();
            match &mut pools {
                Some(pools) => self.entries.extend(pools.read(name, row, cells)),
                None => self.entries.extend(header.names.iter().filter_map(entry)),
            }
            if self.subject == Subject::Reagents {
                self.rivals.extend(header.rivals.iter().filter_map(entry));
            }
            // Sheets are often numbered ahead, far below their last name.
            let is_only_numbered = filled().count() == 1 && number::parse(cells[0]).is_some();
            if self.entries.len() == before && !is_only_numbered {
                nameless.push(row);
            }
        });
        self.tell_of_nameless(sheet, &nameless);
        self.tell_of_columns(header);
    }

    fn tell_of_nameless(&mut self, sheet: &Sheet, rows: &[Span]) {
        // Without any name, the first unknown reagent says so.
        let Some((&first, others)) = rows.split_first().filter(|_| !self.entries.is_empty()) else {
            return;
        };
        let numbers = list(others.iter().map(|&row| sheet.row_number(row)), "and");
        let message = match others.len() {
            0 => "has no name, and is not used".to_owned(),
            1 => format!("has no name, and is not used, nor is row {numbers}"),
            _ => format!("has no name, and is not used, nor are rows {numbers}"),
        };
        let help = "give each row a name, or empty it";
        self.notices.push(Notice::new(&codes::UNUSED_ROW, first, message, help));
    }

    fn tell_of_columns(&mut self, header: &Header) {
        match self.subject {
            _ if header.names.len() == 1 || header.is_chosen => {}
            Subject::Reagents => self.notices.push(two_name_columns(header)),
            Subject::Units => {}
            Subject::Pools => self.notices.push(Notice::new(
                &codes::FAULTY_INVENTORY,
                header.row.span,
                "heads two columns as the column of pools",
                "head one of them `pool`",
            )),
        }
    }

    fn sorted(mut self) -> Self {
        self.rivals.sort_by(|a, b| a.name.cmp(&b.name));
        self.entries.sort_by(|a, b| a.name.cmp(&b.name));
        self.entries.dedup_by(|later, first| {
            let is_same = later.name == first.name;
            if is_same && self.subject == Subject::Pools {
                first.members.append(&mut later.members);
            } else if is_same && later.row != first.row {
                self.repeats.push(Entry::new(later.name.to_string(), later.row));
            }
            is_same
        });
        self
    }

    pub fn find(&self, name: &str) -> Option<&Entry> {
        let hash = |name: &str| FxBuildHasher.hash_one(name);
        let all = || self.entries.iter().map(|entry| hash(&entry.name)).zip(0..).collect();
        let likely = &self.entries[*self.places.get_or_init(all).get(&hash(name))?];
        Some(likely)
            .filter(|entry| &*entry.name == name)
            .or_else(|| called(&self.entries, name).first())
    }

    /// Every row of that name.
    pub fn rows_of(&self, name: &str) -> impl Iterator<Item = &Entry> {
        self.find(name).into_iter().chain(called(&self.repeats, name))
    }

    /// The name in a column whose heading fits less well than that of the names.
    pub fn find_rival(&self, name: &str) -> Option<&Entry> {
        called(&self.rivals, name).first()
    }

    pub fn starting_with(&self, prefix: &str) -> &[Entry] {
        let from = &self.entries[self.entries.partition_point(|entry| &*entry.name < prefix)..];
        &from[..from.partition_point(|entry| entry.name.starts_with(prefix))]
    }
}

pub fn two_name_columns(header: &Header) -> Notice {
    let heading = |&column: &usize| &header.row.cells[column];
    let headings = header.names.iter().chain(&header.rivals).map(heading);
    let columns = if header.names.len() + header.rivals.len() == 2 { "two" } else { "several" };
    let message = format!(
        "heads {columns} columns that may hold the names, {}, so the cells of each are accepted",
        list(headings.map(|heading| quote(heading)), "and")
    );
    let help = format!(
        "say which is meant with `plate.name-column` in pentaglot.toml, as in {}",
        quote(&format!("plate.name-column = \"{}\"", heading(&header.names[0])))
    );
    Notice::new(&codes::TWO_NAME_COLUMNS, header.row.span, message, help)
}

/// A header without headings: the names are in the first column that holds anything.
fn headless(top: &[Row], subject: Subject) -> Header {
    let first_filled = |row: &Row| row.cells.iter().position(|cell| !cell.is_empty());
    let column = top.iter().filter_map(first_filled).min().unwrap_or(0);
    // A pool's name has a row to itself only if the next row continues it.
    let is_title = |pair: &&[Row]| {
        subject == Subject::Pools
            && pair[0].width() == 1
            && pair[0].cells.iter().any(|cell| cell.contains(' '))
            && first_filled(&pair[1]) == Some(column)
    };
    let titles = top.windows(2).take_while(is_title).count();
    let start = top.get(titles).map_or(0, |row| row.span.start());
    let row = Row { span: Span::at(start), cells: Vec::new() };
    Header { row, names: vec![column], ..Header::default() }
}

fn looks_like_list(top: &[Row], subject: Subject) -> bool {
    let is_listed = |row: &&Row| match subject {
        Subject::Pools => row.width() >= 3,
        // Few names have three words, and few sentences have fewer.
        _ => row.cells.iter().find(|it| !it.is_empty()).is_some_and(|it| it.split(' ').count() < 3),
    };
    top.iter().filter(is_listed).count() * 2 > top.len()
}

/// A note that an export adds, or the fence of a table that was copied from Markdown.
fn is_remark(first_cell: &str, width: usize) -> bool {
    width == 1 && (first_cell.starts_with("# ") || first_cell.starts_with("```"))
}

fn called<'a>(sorted: &'a [Entry], name: &str) -> &'a [Entry] {
    let from = &sorted[sorted.partition_point(|entry| &*entry.name < name)..];
    &from[..from.partition_point(|entry| &*entry.name == name)]
}

//! One inventory file: which row is its header, which column holds the names, and the names.

use std::hash::BuildHasher;
use std::sync::{Arc, OnceLock};

use pentaglot_core::{Span, TextFile};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::sheet;

/// A header may stand under this many rows of title.
const TITLE_ROWS: usize = 10;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Subject {
    #[default]
    Reagents,
    Units,
    Pools,
}

#[derive(Debug, Default)]
pub struct Table {
    pub subject: Subject,
    /// Sorted by name, each name once.
    pub entries: Vec<Entry>,
    /// Why the names cannot be trusted to be all there.
    pub fault: Option<(Span, &'static str)>,
    /// Where the entry with each hash of a name is. Scripts look a name up on every line.
    places: OnceLock<FxHashMap<u64, usize>>,
    delimiter: Option<u8>,
    headings: Vec<String>,
    name_column: usize,
}

#[derive(Debug)]
pub struct Entry {
    pub name: Box<str>,
    pub row: Span,
    /// Of a pool.
    pub members: Vec<Member>,
}

#[derive(Debug)]
pub struct Member {
    pub reagent: String,
    pub concentration: String,
    pub unit: String,
}

impl Subject {
    pub fn file_names(self) -> [&'static str; 3] {
        match self {
            Self::Reagents => ["reagents.csv", "reagents.tsv", "reagents.txt"],
            Self::Units => ["units.csv", "units.tsv", "units.txt"],
            Self::Pools => ["pools.csv", "pools.tsv", "pools.txt"],
        }
    }

    /// What the column of names may be headed, the surest first.
    fn headings(self) -> &'static [&'static str] {
        match self {
            Self::Reagents => &["name", "reagent name", "reagent", "names", "reagents"],
            Self::Units => &["unit", "name", "units", "unit name"],
            Self::Pools => &["pool", "pool name", "name", "pools"],
        }
    }

    pub fn table_of(self, file: &TextFile) -> Arc<Table> {
        // One file may serve as more than one inventory, so each subject has a place of its own.
        let tables = file.parsed(|_| <[OnceLock<Arc<Table>>; 3]>::default());
        tables[self as usize].get_or_init(|| Arc::new(Table::read(file, self))).clone()
    }
}

impl Table {
    pub fn inline(names: Vec<String>) -> Option<Self> {
        let entry =
            |name: String| Entry { name: name.into(), row: Span::default(), members: Vec::new() };
        let table = Self { entries: names.into_iter().map(entry).collect(), ..Self::default() };
        (!table.entries.is_empty()).then(|| table.sorted())
    }

    fn read(file: &TextFile, subject: Subject) -> Self {
        let text = file.text();
        let mut table =
            Self { subject, delimiter: sheet::delimiter(text, &file.name()), ..Self::default() };
        let body_start = table.find_header(text);
        let [reagent, concentration, unit] = table.member_columns();
        sheet::for_each_row(text, table.delimiter, |row, cells| {
            let cell = |column: usize| cells.get(column).copied().unwrap_or_default();
            if row.end() + 1 >= text.len()
                && text[row].contains('\n')
                && text[row].matches('"').count() % 2 == 1
            {
                table.fault = Some((
                    row,
                    "opens a quote that is never closed, which hides the rows after it",
                ));
            }
            let name = cell(table.name_column);
            if row.start() < body_start || name.is_empty() || name.contains('\n') {
                return;
            }
            let members =
                (subject == Subject::Pools && !cell(reagent).is_empty()).then(|| Member {
                    reagent: cell(reagent).to_owned(),
                    concentration: cell(concentration).to_owned(),
                    unit: cell(unit).to_owned(),
                });
            table.entries.push(Entry {
                name: name.into(),
                row,
                members: members.into_iter().collect(),
            });
        });
        table.sorted()
    }

    /// Notes the headings, and returns where the rows under them start.
    fn find_header(&mut self, text: &str) -> usize {
        let mut best: Option<(usize, Span)> = None;
        let mut rows_seen = 0;
        let top = &text[..text.floor_char_boundary(16 << 10)];
        sheet::for_each_row(top, self.delimiter, |row, cells| {
            rows_seen += 1;
            let rank = |cell: &&str| {
                self.subject.headings().iter().position(|name| is_heading(cell, name))
            };
            let ranks: Vec<Option<usize>> = cells.iter().map(rank).collect();
            let Some(&rank) = ranks.iter().flatten().min().filter(|_| rows_seen <= TITLE_ROWS)
            else {
                return;
            };
            let column = ranks.iter().position(|&found| found == Some(rank)).unwrap_or(0);
            // `Water,reagent` above `Taq,reagent` is a category, not a heading.
            let rows_alike = top.lines().filter(|line| line.contains(cells[column])).count();
            let is_category = rank > 0 && column > 0 && rows_alike > 1;
            if !is_category && best.is_none_or(|(best_rank, _)| rank < best_rank) {
                best = Some((rank, row));
                self.name_column = column;
                self.headings = cells.iter().map(|&cell| cell.to_owned()).collect();
                let is_doubled = ranks.iter().filter(|&&found| found == Some(rank)).count() > 1;
                self.fault =
                    is_doubled.then_some((row, "heads two columns as the column of names"));
            }
        });
        best.map_or(0, |(_, row)| row.end())
    }

    /// The columns of a pool's reagent, concentration and unit.
    fn member_columns(&self) -> [usize; 3] {
        let mut unnamed = (0..).filter(|&column| column != self.name_column);
        ["reagent", "conc", "unit"].map(|start| {
            let headed =
                self.headings.iter().position(|heading| heading.to_lowercase().starts_with(start));
            let in_order = unnamed.next().unwrap_or_default();
            headed.unwrap_or(in_order)
        })
    }

    fn sorted(mut self) -> Self {
        self.entries.sort_by(|a, b| a.name.cmp(&b.name));
        self.entries.dedup_by(|later, first| {
            let is_same = later.name == first.name;
            if is_same {
                first.members.append(&mut later.members);
            }
            is_same
        });
        self
    }

    pub fn find(&self, name: &str) -> Option<&Entry> {
        let hash = |name: &str| FxBuildHasher.hash_one(name);
        let all = || self.entries.iter().map(|entry| hash(&entry.name)).zip(0..).collect();
        let likely = &self.entries[*self.places.get_or_init(all).get(&hash(name))?];
        let is_it = |entry: &&Entry| &*entry.name == name;
        Some(likely).filter(is_it).or_else(|| self.starting_with(name).first().filter(is_it))
    }

    pub fn starting_with(&self, prefix: &str) -> &[Entry] {
        let from = &self.entries[self.entries.partition_point(|entry| &*entry.name < prefix)..];
        &from[..from.partition_point(|entry| entry.name.starts_with(prefix))]
    }

    pub fn has_header(&self) -> bool {
        !self.headings.is_empty()
    }

    pub fn details(&self, row: &str) -> Vec<(String, String)> {
        let mut details = Vec::new();
        sheet::for_each_row(row, self.delimiter, |_, cells| {
            for (column, cell) in cells.iter().enumerate() {
                if column != self.name_column && !cell.is_empty() {
                    let heading = self.headings.get(column).filter(|heading| !heading.is_empty());
                    let heading =
                        heading.cloned().unwrap_or_else(|| format!("column {}", column + 1));
                    details.push((heading, (*cell).to_owned()));
                }
            }
        });
        details
    }

    /// A line that lists `name` the way this table's other rows do.
    pub fn new_row(&self, name: &str) -> String {
        let Some(delimiter) = self.delimiter.map(char::from) else { return format!("{name}\n") };
        let mut cells = vec![String::new(); self.headings.len().max(1)];
        cells[self.name_column] = cell_text(name, delimiter);
        cells.join(&delimiter.to_string()) + "\n"
    }

    /// A whole CSV file that lists `names` under `heading`.
    pub fn new_file<'a>(heading: &'a str, names: impl IntoIterator<Item = &'a str>) -> String {
        [heading].into_iter().chain(names).map(|name| cell_text(name, ',') + "\n").collect()
    }
}

fn is_heading(cell: &str, heading: &str) -> bool {
    cell.len() == heading.len() && cell.replace(['_', '-'], " ").eq_ignore_ascii_case(heading)
}

fn cell_text(name: &str, delimiter: char) -> String {
    // The space keeps a spreadsheet from running the name as a formula, and is trimmed on reading.
    let guard = if name.starts_with(['=', '+', '-', '@']) { " " } else { "" };
    if name.contains([delimiter, ',', ';', '"']) {
        format!("\"{guard}{}\"", name.replace('"', "\"\""))
    } else {
        format!("{guard}{name}")
    }
}

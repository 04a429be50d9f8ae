//! Reads the rows of pool, reagent, concentration and unit.

use pentaglot_core::Span;
use pentaglot_core::wording::quote;
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::entry::{Entry, Member, Notice};
use super::header::{self, Header};
use super::sheet::{Row, Sheet, script_name};
use crate::{codes, number};

pub const ROW_FORM: &str = "each row of a pool is: pool, reagent, concentration, unit";

/// How the words of each column's heading start, the surest first.
const REAGENT_WORDS: &[&str] = &["reagent", "component", "member", "ingredient", "name"];
const CONCENTRATION_WORDS: &[&str] = &["final", "conc", "amount"];
const UNIT_WORDS: &[&str] = &["unit"];

pub struct PoolReader<'a> {
    sheet: &'a Sheet,
    reagent: usize,
    concentration: usize,
    unit: usize,
    /// The `uM` of the heading `Concentration (uM)`.
    headed_unit: &'a str,
    /// The pool of the row above.
    current: Option<String>,
}

/// Headings that say `Mix` or nothing above the pools are still known by the other columns.
pub fn header(rows: &[Row]) -> Option<Header> {
    let mut above_data = rows.iter().take_while(|row| !header::has_number(row));
    above_data.find_map(|row| {
        let taken = member_columns(&row.cells, &[]);
        let is_free = |column: &usize| !taken.contains(&Some(*column));
        let mut free = (0..row.cells.len()).filter(is_free);
        let name = free.clone().find(|&column| !row.cells[column].is_empty()).or(free.next())?;
        let is_header = taken.iter().flatten().count() > 1;
        is_header.then(|| Header { row: row.clone(), names: vec![name], ..Header::default() })
    })
}

/// The columns that are headed as a pool's reagent, concentration and unit.
fn member_columns(headings: &[String], taken: &[usize]) -> [Option<usize>; 3] {
    let mut taken = taken.to_vec();
    let mut claim = |starts: &[&str], from: usize| {
        let columns = || (from..headings.len()).chain(0..from.min(headings.len()));
        let column = starts.iter().find_map(|start| {
            columns().filter(|column| !taken.contains(column)).find(|&column| {
                let words = header::words(&headings[column]);
                let has = |start: &str| words.iter().any(|word| word.starts_with(start));
                has(start) && !has("vol") && (*start == "unit" || !has("unit"))
            })
        });
        taken.extend(column);
        column
    };
    let concentration = claim(CONCENTRATION_WORDS, 0);
    // Of `Stock, Unit, Final, Unit` it is the second.
    let unit = claim(UNIT_WORDS, concentration.unwrap_or(0));
    [claim(REAGENT_WORDS, 0), concentration, unit]
}

impl<'a> PoolReader<'a> {
    pub fn new(sheet: &'a Sheet, headings: &'a [String], name_column: usize) -> Self {
        let headed = member_columns(headings, &[name_column]);
        let mut others = (name_column + 1..).filter(|&column| !headed.contains(&Some(column)));
        let [reagent, concentration, unit] =
            headed.map(|column| column.or_else(|| others.next()).unwrap_or_default());
        let bracketed = headings.get(concentration).and_then(|heading| {
            heading.strip_suffix([')', ']'])?.rsplit_once(['(', '[']).map(|(_, unit)| unit.trim())
        });
        let headed_unit = bracketed.unwrap_or_default();
        // Beside a heading that gives the unit, a column of another heading holds none.
        let unit = if bracketed.is_some() && headed[2].is_none() { usize::MAX } else { unit };
        Self { sheet, reagent, concentration, unit, headed_unit, current: None }
    }

    /// An empty name continues the pool above. None if there is none.
    pub fn read(&mut self, name: &str, row: Span, cells: &[&str]) -> Option<Entry> {
        if !name.is_empty() {
            self.current = Some(script_name(name));
        }
        let mut entry = Entry::new(self.current.clone()?, row);
        let cell = |column: usize| cells.get(column).copied().unwrap_or_default();
        let (reagent, written) = (cell(self.reagent), cell(self.concentration));
        // A pool's name may have a row to itself, above its members.
        if name.is_empty() || !reagent.is_empty() || !written.is_empty() {
            let exact = self.sheet.exact(row, self.concentration);
            let written: String = written.chars().map(narrow).collect();
            let (concentration, unit) = amount(&written, exact, cell(self.unit));
            let unit = script_name(if unit.is_empty() { self.headed_unit } else { unit });
            entry.members.push(Member { reagent: script_name(reagent), concentration, unit, row });
        }
        Some(entry)
    }
}

/// The concentration and its unit, which may stand in the same cell.
fn amount<'a>(written: &'a str, exact: Option<f64>, unit: &'a str) -> (String, &'a str) {
    let (digits, suffix) = number::split(written);
    let suffix = suffix.trim();
    let is_unit = suffix.starts_with(|first: char| first.is_alphabetic() || first == '%');
    let value = exact.or_else(|| match number::without_thousands(digits) {
        Some(whole) if digits.contains('.') => number::parse(&whole),
        // `1,000` is a thousand in one country and one in the next.
        Some(_) => None,
        None => number::parse(&digits.replace(',', ".")),
    });
    match value.filter(|_| suffix.is_empty() || is_unit && [suffix, ""].contains(&unit)) {
        Some(value) => {
            let unit = if unit.is_empty() { suffix } else { unit };
            (number::digits(value, number::SPREADSHEET_DIGITS), unit)
        }
        None => (written.to_owned(), unit),
    }
}

/// The plain form of a full-width character, as East Asian keyboards type digits.
fn narrow(character: char) -> char {
    match character {
        '\u{ff01}'..='\u{ff5e}' => character.nfkc().next().unwrap_or(character),
        _ => character,
    }
}

/// A slip in one row's name would take that member out of its pool unnoticed.
pub fn near_namesakes(pools: &[Entry]) -> impl Iterator<Item = Notice> {
    let mut by_key: FxHashMap<String, &Entry> = FxHashMap::default();
    pools.iter().filter_map(move |pool| {
        let key = pool.name.nfkc().collect::<String>().to_lowercase();
        let other = by_key.insert(key.trim_end_matches('.').to_owned(), pool)?;
        let (odd, usual) =
            if other.members.len() < pool.members.len() { (other, pool) } else { (pool, other) };
        let message =
            format!("starts a pool {}, apart from {}", quote(&odd.name), quote(&usual.name));
        Some(Notice::new(
            &codes::DOUBTFUL_POOL,
            odd.row,
            message,
            "if they are one, spell them alike",
        ))
    })
}

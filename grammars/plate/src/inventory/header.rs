//! Finds the row of headings under any titles, and in it the column of names.

use std::cmp::Reverse;

use super::sheet::Row;
use super::subject::Subject;
use crate::number;

/// A heading that might also be a name or a category stands under fewer rows of title than this.
const TITLE_ROWS: usize = 10;
const MOST_WORDS: usize = 5;

/// They tell a row of headings from a row that lists `Bradford-reagent`.
const HEADING_WORDS: [&str; 24] = [
    "id",
    "no",
    "number",
    "code",
    "list",
    "item",
    "label",
    "category",
    "type",
    "kind",
    "description",
    "supplier",
    "vendor",
    "catalog",
    "catalogue",
    "lot",
    "batch",
    "location",
    "storage",
    "conc",
    "concentration",
    "notes",
    "comment",
    "required",
];

#[derive(Debug, Default)]
pub struct Header {
    pub row: Row,
    /// The columns of names: more than one if they fit equally well.
    pub names: Vec<usize>,
    /// Columns that fit less well, such as `Supplier name` beside `Name`.
    pub rivals: Vec<usize>,
    /// The settings name its column.
    pub is_chosen: bool,
}

/// How well a cell heads the names, the best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Chosen,
    /// An index into the subject's headings.
    Whole(usize),
    Word,
}

/// `chosen` holds the headings that the settings name.
pub fn find(rows: &[Row], subject: Subject, chosen: &[String]) -> Option<Header> {
    let mut widest_above = 0;
    let candidates = rows.iter().take(TITLE_ROWS * 5).enumerate().filter_map(|(index, row)| {
        let is_widest = row.width() > widest_above || widest_above == 1;
        widest_above = widest_above.max(row.width());
        let mut fits = fits(row, subject, chosen);
        fits.retain(|&(fit, column)| match fit {
            Fit::Chosen | Fit::Whole(0) => true,
            _ if index >= TITLE_ROWS || is_category(rows, row, column) => false,
            Fit::Whole(_) => true,
            Fit::Word => (is_widest || has_common_heading(row)) && !has_number(row),
        });
        let best = fits.iter().min()?.0;
        // `Reagents` alone in its row is a title, if a wider row fits too.
        let may_be_title = row.width() == 1 && best > Fit::Whole(0);
        Some(((may_be_title, best, Reverse(row.width())), row, fits))
    });
    let ((_, best, _), row, fits) = candidates.min_by_key(|candidate| candidate.0)?;
    let columns = |is_best: bool| {
        fits.iter().filter(|fit| (fit.0 == best) == is_best).map(|fit| fit.1).collect()
    };
    let is_chosen = best == Fit::Chosen;
    let rivals = if is_chosen { Vec::new() } else { columns(false) };
    Some(Header { row: row.clone(), names: columns(true), rivals, is_chosen })
}

/// Each cell that may head the names, with its column.
fn fits(row: &Row, subject: Subject, chosen: &[String]) -> Vec<(Fit, usize)> {
    let cells: Vec<Vec<String>> = row.cells.iter().map(|cell| words(cell)).collect();
    let has_heading_word = cells.iter().flatten().any(|word| HEADING_WORDS.contains(&&**word));
    let fit = |cell: &str, words: &[String]| {
        if chosen.iter().any(|heading| is_same_heading(cell, heading)) {
            return Some(Fit::Chosen);
        }
        if let Some(rank) = subject.headings().iter().position(|it| *it == words.join(" ")) {
            // A label such as `Name:` in a title block has the word, and is not the heading.
            return Some(if cell.ends_with(':') { Fit::Word } else { Fit::Whole(rank) });
        }
        let names = |word: &String| {
            matches!(&**word, "name" | "names") || has_heading_word && subject.is_called(word)
        };
        (words.len() <= MOST_WORDS && words.iter().any(names)).then_some(Fit::Word)
    };
    let cells = row.cells.iter().zip(&cells).enumerate();
    cells.filter_map(|(column, (cell, words))| Some((fit(cell, words)?, column))).collect()
}

fn is_same_heading(cell: &str, heading: &str) -> bool {
    !cell.is_empty()
        && (cell == heading || !words(cell).is_empty() && words(cell) == words(heading))
}

/// `Water,reagent` above `Taq,reagent` has a category, not a heading.
fn is_category(rows: &[Row], row: &Row, column: usize) -> bool {
    let shares_it = |other: &Row| other.cells.get(column) == row.cells.get(column);
    column > 0 && rows.iter().any(|other| shares_it(other) && other.cells[0] != row.cells[0])
}

pub fn has_common_heading(row: &Row) -> bool {
    row.cells
        .iter()
        .any(|cell| matches!(&words(cell)[..], [word] if HEADING_WORDS.contains(&&**word)))
}

pub fn has_number(row: &Row) -> bool {
    let mut first_words = row.cells.iter().filter_map(|cell| cell.split(' ').next());
    first_words.any(|word| number::parse(&word.replace(',', ".")).is_some())
}

/// In lower case: `item` and `name` of `Item Name *`, `item_name` and `ItemName`.
pub fn words(cell: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for character in cell.chars() {
        if previous.is_lowercase() && character.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(if character.is_alphanumeric() { character } else { ' ' });
        previous = character;
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

//! Finds the row of headings under any titles, and in it the column of names.

use std::cmp::Reverse;

use super::sheet::Row;
use super::subject::Subject;
use crate::number;

/// A heading that might also be a name or a category stands under fewer rows of title than this.
const TITLE_ROWS: usize = 10;
const MOST_WORDS: usize = 5;

/// Words of headings, which tell such a row from one that lists `Bradford-reagent`.
const NUMBERING_WORDS: &[&str] = &["id", "no", "nr", "number", "code"];
const NEUTRAL_WORDS: &[&str] = &["item", "label", "list", "required"];
/// `Supplier name` and `Reagent type` tell about a reagent, and do not name it.
const DETAIL_WORDS: &[&str] = &[
    "batch",
    "catalog",
    "catalogue",
    "category",
    "class",
    "comment",
    "conc",
    "concentration",
    "description",
    "kind",
    "location",
    "lot",
    "manufacturer",
    "notes",
    "owner",
    "storage",
    "supplier",
    "type",
    "vendor",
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
    let widest = |rows: &[Row]| rows.iter().map(Row::width).max().unwrap_or(0);
    let table_width = widest(rows);
    let candidates = rows.iter().take(TITLE_ROWS * 5).enumerate().filter_map(|(index, row)| {
        let above = &rows[..index];
        let is_under_titles = || {
            let is_title = |it: &Row| it.width() == 1 && it.cells.iter().any(|it| it.contains(' '));
            row.width() > widest(above) || above.iter().all(is_title) || has_common_heading(row)
        };
        let mut fits = fits(row, subject, chosen);
        fits.retain(|&(fit, column)| match fit {
            Fit::Chosen => true,
            Fit::Whole(0) => index < TITLE_ROWS || row.width() > 1,
            _ if index >= TITLE_ROWS || is_category(rows, row, column) => false,
            Fit::Whole(_) => true,
            Fit::Word => is_under_titles() && !has_number(row),
        });
        let best = fits.iter().min()?.0;
        // `Reagents` in a short row is a title, if a wider row fits too.
        let may_be_title = row.width() * 2 <= table_width && best > Fit::Whole(0);
        Some(((may_be_title, best, Reverse(row.width())), row, fits))
    });
    let ((_, best, _), row, fits) = candidates.min_by_key(|candidate| candidate.0)?;
    let columns = |is_best: bool| -> Vec<usize> {
        fits.iter().filter(|fit| (fit.0 == best) == is_best).map(|fit| fit.1).collect()
    };
    let has_word_of = |column: usize, known: &[&str]| {
        words(&row.cells[column]).iter().any(|word| known.contains(&&**word))
    };
    let (mut names, mut rivals) = (columns(true), columns(false));
    if best == Fit::Chosen {
        rivals.clear();
    } else if best == Fit::Word
        && names.iter().all(|&column| column > 0 && has_word_of(column, DETAIL_WORDS))
        && !row.cells[0].is_empty()
        && !has_word_of(0, NUMBERING_WORDS)
    {
        // Of `Compound, Supplier name` it is the first.
        rivals = std::mem::replace(&mut names, vec![0]);
    }
    Some(Header { row: row.clone(), names, rivals, is_chosen: best == Fit::Chosen })
}

fn is_heading_word(word: &str) -> bool {
    [NUMBERING_WORDS, NEUTRAL_WORDS, DETAIL_WORDS].iter().any(|known| known.contains(&word))
}

/// Each cell that may head the names, with its column.
fn fits(row: &Row, subject: Subject, chosen: &[String]) -> Vec<(Fit, usize)> {
    let cells: Vec<Vec<String>> = row.cells.iter().map(|cell| words(cell)).collect();
    let has_heading_word = cells.iter().flatten().any(|word| is_heading_word(word));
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
    row.cells.iter().any(|cell| matches!(&words(cell)[..], [word] if is_heading_word(word)))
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

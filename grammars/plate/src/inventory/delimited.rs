//! Reads a spreadsheet that was saved as text, whatever separates its cells.

use pentaglot_core::Span;

const DELIMITERS: [u8; 3] = [b',', b';', b'\t'];
const SAMPLED_LINES: usize = 50;

/// The delimiter that the file declares, or else the one that the most of its first lines have.
/// None for a plain list, whose names may hold commas.
pub fn delimiter(text: &str, file_name: &str) -> Option<u8> {
    if let [b's', b'e', b'p', b'=', declared, b'\n', ..] = text.as_bytes() {
        return Some(*declared);
    }
    let lines: Vec<&str> =
        text.lines().filter(|line| !line.trim().is_empty()).take(SAMPLED_LINES).collect();
    let lines_with = |delimiter: u8| {
        let has = |line: &str| {
            line.split('"').step_by(2).any(|bare| bare.as_bytes().contains(&delimiter))
        };
        lines.iter().filter(|line| has(line.trim_start_matches(' '))).count()
    };
    let (count, best) =
        DELIMITERS.map(|found| (lines_with(found), found)).into_iter().max_by_key(|pair| pair.0)?;
    match file_name.rsplit('.').next().map(str::to_ascii_lowercase).as_deref() {
        Some("csv") if count == 0 => Some(b','),
        Some("csv") => Some(best),
        Some("tsv") if count * 2 <= lines.len() => Some(b'\t'),
        _ => (count * 2 > lines.len()).then_some(best),
    }
}

/// Gives `visit` the place and the trimmed cells of each row that is not empty.
pub fn for_each_row(text: &str, delimiter: Option<u8>, mut visit: impl FnMut(Span, &[&str])) {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter.unwrap_or(0))
        .from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    let mut end = 0;
    while let Ok(true) = reader.read_record(&mut record) {
        let start = std::mem::replace(&mut end, reader.position().byte() as usize);
        let row = text[start..end].trim_start_matches('\n');
        let cells: Vec<&str> = record.iter().map(unpadded).collect();
        if cells.iter().any(|cell| !cell.is_empty()) && !(start == 0 && row.starts_with("sep=")) {
            let start = end - row.len();
            visit(Span::new(start, start + row.trim_end_matches('\n').len()), &cells);
        }
    }
}

/// A space before a quote hides the quote from a CSV reader.
fn unpadded(cell: &str) -> &str {
    let cell = cell.trim_matches(|found: char| {
        found.is_whitespace() || matches!(found, '\u{200b}' | '\u{feff}')
    });
    cell.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).map_or(cell, str::trim)
}

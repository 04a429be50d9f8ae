//! A sheet for each plate, laid out as the plate is and coloured as its picture.

use pentaglot_core::wording::shorten;
use pentaglot_plate::{Concentration, FilledWell, PlateWells};
use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};
use rustc_hash::FxHashSet;

const MOST_PLATES: usize = 1_000;
const MOST_LINES: usize = 24;
/// Excel allows 31, and a number may follow.
const LONGEST_NAME: usize = 24;
/// Under the title and the line of what all wells share.
const HEADING_ROW: u32 = 2;

pub fn add(workbook: &mut Workbook, plates: &[PlateWells]) -> Result<(), XlsxError> {
    if plates.len() > MOST_PLATES {
        return Err(XlsxError::RowColumnLimitError);
    }
    let mut taken = FxHashSet::default();
    for plate in plates {
        let sheet = workbook.add_worksheet().set_name(sheet_name(plate.name, &mut taken))?;
        sheet.set_landscape().set_print_fit_to_pages(1, 1);
        let common = common(&plate.wells);
        frame(sheet, plate, &common)?;
        fill(sheet, plate, &common)?;
    }
    Ok(())
}

/// One that Excel allows, and that differs from the others in more than letter case.
fn sheet_name(plate: &str, taken: &mut FxHashSet<String>) -> String {
    let is_barred = |found: char| found.is_control() || "[]:*?/\\'".contains(found);
    let name = format!("Plate {}", plate.replace(is_barred, "_"));
    let mut units = 0;
    let fits = |character: &char| {
        units += character.len_utf16();
        units <= LONGEST_NAME
    };
    let name: String = name.chars().take_while(fits).collect();
    let mut names =
        [name.clone()].into_iter().chain((2..).map(|number| format!("{name} ({number})")));
    names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
}

/// What every filled well holds, unless that is all they hold.
fn common(wells: &[FilledWell]) -> Vec<&Concentration> {
    let is_varied = wells.iter().any(|well| well.swatch != wells[0].swatch);
    let first = wells.first().filter(|_| is_varied).into_iter().flat_map(|it| it.contents.iter());
    first.filter(|held| wells.iter().all(|well| has(&well.contents, held))).collect()
}

fn has(contents: &[Concentration], held: &Concentration) -> bool {
    contents
        .binary_search_by_key(&held.column, |it| it.column)
        .is_ok_and(|at| contents[at] == *held)
}

fn frame(
    sheet: &mut Worksheet,
    plate: &PlateWells,
    common: &[&Concentration],
) -> Result<(), XlsxError> {
    let title = Format::new().set_bold().set_font_size(14);
    sheet.write_string_with_format(0, 0, format!("Plate {}", shorten(plate.name, 200)), &title)?;
    if !common.is_empty() {
        let shared: Vec<&str> = common.iter().map(|held| &*held.description).collect();
        sheet.write_string(
            1,
            0,
            format!("In every filled well: {}", shorten(&shared.join(", "), 4_000)),
        )?;
    }
    let heading = boxed().set_bold();
    for column in 1..=plate.columns as u16 {
        sheet.write_number_with_format(HEADING_ROW, column, column, &heading)?;
    }
    for (row, name) in (HEADING_ROW + 1..).zip(&plate.row_names) {
        sheet.write_string_with_format(row, 0, name, &heading)?;
        for column in 1..=plate.columns as u16 {
            sheet.write_blank(row, column, &boxed())?;
        }
    }
    sheet.set_column_width(0, 4)?.set_freeze_panes(HEADING_ROW + 1, 1).map(drop)
}

fn fill(
    sheet: &mut Worksheet,
    plate: &PlateWells,
    common: &[&Concentration],
) -> Result<(), XlsxError> {
    let (mut most_lines, mut longest) = (1, 0);
    for well in &plate.wells {
        let is_own = |held: &&Concentration| {
            common.binary_search_by_key(&held.column, |it| it.column).is_err()
        };
        let mut lines: Vec<&str> =
            well.contents.iter().filter(is_own).map(|it| &*it.description).collect();
        if lines.is_empty() {
            lines.push("nothing else");
        } else if lines.len() > MOST_LINES {
            lines.splice(MOST_LINES.., ["…"]);
        }
        most_lines = lines.len().max(most_lines);
        longest = lines.iter().map(|line| line.chars().count()).fold(longest, usize::max);
        let format = boxed()
            .set_num_format("@")
            .set_text_wrap()
            .set_font_size(9)
            .set_background_color(Color::RGB(well.swatch.colour))
            .set_font_color(if well.swatch.is_dark() { Color::White } else { Color::Black });
        let (row, column) = (HEADING_ROW + 1 + well.row as u32, 1 + well.column as u16);
        sheet.write_string_with_format(row, column, lines.join("\n"), &format)?;
    }
    sheet.set_column_range_width(1, plate.columns as u16, longest.clamp(8, 48) as f64)?;
    for row in (HEADING_ROW + 1..).take(plate.row_names.len()) {
        sheet.set_row_height(row, 12.5 * most_lines as f64 + 8.0)?;
    }
    Ok(())
}

fn boxed() -> Format {
    let format = Format::new().set_border(FormatBorder::Thin);
    format.set_align(FormatAlign::Center).set_align(FormatAlign::VerticalCenter)
}

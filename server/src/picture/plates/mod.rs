//! Plates one under another, each with its legend beside it and its transfers as arrows.

use pentaglot_core::picture::PlateMap;
use pentaglot_core::picture::plate_style::PlateStyle;

use super::svg::{Canvas, MARGIN, Point, point};
use super::text::{Size, printable, wrap};
use super::theme::HUES;

const LEGEND_COLUMNS: usize = 56;
const LEGEND_LINES: usize = 12;
/// Further kinds of well are numbered on the plate, and explained by their tooltips.
const MOST_LEGEND_ENTRIES: usize = 96;
const LABEL_ROOM: f64 = 24.0;
const LANE: f64 = 12.0;
const GAP: f64 = 36.0;

pub fn draw(canvas: &mut Canvas, plates: &[PlateMap], _style: &PlateStyle) {
    let lanes = lanes(plates);
    let left = MARGIN + lanes.iter().flatten().max().map_or(0.0, |&last| (last + 2) as f64 * LANE);
    let mut top = MARGIN;
    // Where the arrows from each plate start.
    let mut outlets: Vec<Point> = Vec::new();
    for plate in plates {
        canvas.part(plate.span, "", |canvas| {
            top +=
                canvas.paragraph(point(left, top), Size::Title, "", &[printable(&plate.title, 80)])
                    + 4.0;
        });
        for transfer in &plate.transfers {
            let lane = left - (lanes[transfer.from].unwrap_or(0) + 2) as f64 * LANE;
            let (from, y) = (outlets[transfer.from], top + Size::Small.line_height() / 2.0);
            canvas.part(transfer.span, "", |canvas| {
                canvas.arrow(&[from, point(lane, from.y), point(lane, y), point(left - 4.0, y)]);
                top += canvas.paragraph(
                    point(left, top),
                    Size::Small,
                    "",
                    &wrap(&transfer.label, 110, 3),
                ) + 2.0;
            });
        }
        for note in plate.notes.iter().take(LEGEND_LINES) {
            top +=
                canvas.paragraph(point(left, top), Size::Small, "faint", &wrap(note, 110, 3)) + 2.0;
        }
        top += 6.0;
        let size = grid(canvas, plate, point(left, top));
        outlets.push(point(left, top + size.y - LABEL_ROOM));
        top += size.y.max(legend(canvas, plate, point(left + size.x + 24.0, top))) + GAP;
    }
}

/// For each plate that is drawn on, a lane beside the plates that is free for as long as it needs.
fn lanes(plates: &[PlateMap]) -> Vec<Option<usize>> {
    let mut busy_until: Vec<usize> = Vec::new();
    let lane = |source: usize| {
        let last = plates
            .iter()
            .rposition(|plate| plate.transfers.iter().any(|transfer| transfer.from == source))?;
        let lane = busy_until.iter().position(|&until| until <= source).unwrap_or(busy_until.len());
        busy_until.resize(busy_until.len().max(lane + 1), 0);
        busy_until[lane] = last;
        Some(lane)
    };
    (0..plates.len()).map(lane).collect()
}

/// Returns its size.
fn grid(canvas: &mut Canvas, plate: &PlateMap, corner: Point) -> Point {
    let (pitch, size) = match (plate.columns, plate.mixtures.len()) {
        (..=12, _) => (36.0, Size::Small),
        (_, ..=99) => (24.0, Size::Tiny),
        _ => (30.0, Size::Tiny),
    };
    let centre = |row: usize, column: usize| {
        point(
            corner.x + LABEL_ROOM + (column as f64 + 0.5) * pitch,
            corner.y + LABEL_ROOM + (row as f64 + 0.5) * pitch,
        )
    };
    let whole = point(
        LABEL_ROOM + plate.columns as f64 * pitch + 8.0,
        LABEL_ROOM + plate.row_names.len() as f64 * pitch + 8.0,
    );
    canvas.rectangle(corner, whole, 10.0, "frame");
    for column in 0..plate.columns {
        canvas.text(
            point(centre(0, column).x, corner.y + 14.0),
            Size::Small,
            "faint middle",
            &(column + 1).to_string(),
        );
    }
    let mut is_filled = vec![false; plate.row_names.len() * plate.columns];
    for well in &plate.wells {
        is_filled[well.row * plate.columns + well.column] = true;
        canvas.part(well.span, &well.tooltip, |canvas| {
            swatch(canvas, centre(well.row, well.column), pitch * 0.44, size, well.mixture)
        });
    }
    for (row, name) in plate.row_names.iter().enumerate() {
        canvas.text(point(corner.x + 13.0, centre(row, 0).y), Size::Small, "faint middle", name);
        for column in (0..plate.columns).filter(|column| !is_filled[row * plate.columns + column]) {
            canvas.circle(centre(row, column), pitch * 0.42, "empty");
        }
    }
    whole
}

/// Hues repeat, so the number is what tells mixtures apart; a second round of them is square.
fn swatch(canvas: &mut Canvas, centre: Point, radius: f64, size: Size, mixture: usize) {
    let hue = mixture % HUES;
    if (mixture / HUES).is_multiple_of(2) {
        canvas.circle(centre, radius, &format!("fill{hue}"));
    } else {
        let half = radius * 0.92;
        canvas.rectangle(
            point(centre.x - half, centre.y - half),
            point(half * 2.0, half * 2.0),
            4.0,
            &format!("fill{hue}"),
        );
    }
    canvas.text(centre, size, &format!("middle on{hue}"), &(mixture + 1).to_string());
}

/// Returns its height.
fn legend(canvas: &mut Canvas, plate: &PlateMap, corner: Point) -> f64 {
    let mut y = corner.y;
    if !plate.common.is_empty() {
        y += canvas.paragraph(
            point(corner.x, y),
            Size::Small,
            "name",
            &["In every filled well".to_owned()],
        );
        y += canvas.paragraph(point(corner.x, y), Size::Small, "", &entry(&plate.common)) + 10.0;
    }
    for (mixture, contents) in plate.mixtures.iter().enumerate().take(MOST_LEGEND_ENTRIES) {
        swatch(canvas, point(corner.x + 9.0, y + 8.0), 9.0, Size::Tiny, mixture);
        let height = match contents[..] {
            [] => canvas.paragraph(
                point(corner.x + 26.0, y),
                Size::Small,
                "faint",
                &["nothing else".to_owned()],
            ),
            _ => canvas.paragraph(point(corner.x + 26.0, y), Size::Small, "", &entry(contents)),
        };
        y += height + 7.0;
    }
    if let Some(more @ 1..) = plate.mixtures.len().checked_sub(MOST_LEGEND_ENTRIES) {
        y += canvas.paragraph(
            point(corner.x, y),
            Size::Small,
            "faint",
            &[format!("and {more} more: see each well's tooltip")],
        );
    }
    y - corner.y
}

/// A reagent a line.
fn entry(contents: &[String]) -> Vec<String> {
    let mut lines: Vec<String> = contents
        .iter()
        .take(LEGEND_LINES)
        .flat_map(|content| wrap(content, LEGEND_COLUMNS, 3))
        .collect();
    if let Some(more @ 1..) = contents.len().checked_sub(LEGEND_LINES) {
        lines.push(format!("and {more} more"));
    }
    lines
}

/// CSS for what only this kind of picture has.
pub fn stylesheet(_is_dark: bool) -> String {
    String::new()
}

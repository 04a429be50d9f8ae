//! A plate's frame and wells.

use std::ops::Range;

use pentaglot_core::picture::PlateMap;
use pentaglot_core::picture::plate_style::{PlateKey, Reach, Swatch};

use super::swatch;
use crate::picture::svg::{Canvas, Point, point};
use crate::picture::text::Size;

const LABEL_ROOM: f64 = 24.0;
const PADDING: f64 = 8.0;
/// From one well to the next.
const ROOMY: f64 = 56.0;
const NARROW: f64 = 28.0;
const NARROWEST: f64 = 24.0;
const SMALL_COLUMNS: usize = 12;

#[derive(Clone, Copy)]
pub struct Grid<'a> {
    plate: &'a PlateMap,
    key: &'a PlateKey,
    pitch: f64,
    /// How many are drawn. The others have nothing to show.
    rows: usize,
    columns: usize,
}

impl<'a> Grid<'a> {
    /// Among other plates, one that is mostly empty is drawn small, and only as far as it is filled.
    pub fn new(plate: &'a PlateMap, key: &'a PlateKey, is_alone: bool) -> Self {
        let all_rows = plate.row_names.len();
        let is_sparse = !is_alone && plate.wells.len() * 4 <= all_rows * plate.columns;
        let pitch = match plate.columns {
            ..=12 if !is_sparse => ROOMY,
            ..=24 if !is_sparse => NARROW,
            _ => NARROWEST,
        };
        let used_rows = plate.wells.iter().map(|well| well.row + 1).max().unwrap_or(1);
        let rows = if is_sparse && used_rows + 2 <= all_rows { used_rows } else { all_rows };
        let is_left_only = is_sparse && plate.wells.iter().all(|well| well.column < SMALL_COLUMNS);
        let columns = if is_left_only { plate.columns.min(SMALL_COLUMNS) } else { plate.columns };
        Self { plate, key, pitch, rows, columns }
    }

    /// Whether it leaves room for the legend beside it.
    pub fn is_small(&self) -> bool {
        self.columns <= SMALL_COLUMNS && self.pitch == NARROWEST
    }

    /// What is not drawn.
    fn note(&self) -> Option<String> {
        let rows = match &self.plate.row_names[self.rows..] {
            [first, .., last] => Some(format!("rows {first}-{last}")),
            _ => None,
        };
        let (drawn, all) = (self.columns, self.plate.columns);
        let columns = (drawn < all).then(|| format!("columns {}-{all}", drawn + 1));
        let parts = rows.into_iter().chain(columns);
        parts.reduce(|rows, columns| format!("{rows} and {columns}")).map(|it| it + " not shown")
    }

    pub fn size(&self) -> Point {
        let note = self.note().map_or(0.0, |_| Size::Small.line_height());
        let note_width = self.note().map_or(0.0, |note| Size::Small.width(&note));
        point(
            LABEL_ROOM + note_width.max(self.columns as f64 * self.pitch) + PADDING,
            LABEL_ROOM + self.rows as f64 * self.pitch + note + PADDING,
        )
    }

    pub fn draw(&self, canvas: &mut Canvas, corner: Point) {
        let Self { plate, pitch, rows, columns, .. } = *self;
        let centre = |row: usize, column: usize| {
            let along = |index: usize| LABEL_ROOM + (index as f64 + 0.5) * pitch;
            point(corner.x + along(column), corner.y + along(row))
        };
        canvas.rectangle(corner, self.size(), 10.0, "frame");
        for column in 0..columns {
            let at = point(centre(0, column).x, corner.y + 14.0);
            canvas.text(at, Size::Small, "faint middle", &(column + 1).to_string());
        }
        let mut is_filled = vec![false; plate.row_names.len() * plate.columns];
        for well in &plate.wells {
            is_filled[well.row * plate.columns + well.column] = true;
            canvas.part(well.span, &well.tooltip, |canvas| {
                self.well(canvas, centre(well.row, well.column), &self.key.wells[well.mixture]);
            });
        }
        for (row, name) in plate.row_names[..rows].iter().enumerate() {
            canvas.text(
                point(corner.x + 13.0, centre(row, 0).y),
                Size::Small,
                "faint middle",
                name,
            );
            for column in (0..columns).filter(|it| !is_filled[row * plate.columns + it]) {
                canvas.circle(centre(row, column), pitch * 0.44, "empty");
            }
        }
        for reach in &self.key.reaches {
            canvas.part(reach.span, "", |canvas| self.outline(canvas, corner, reach));
        }
        if let Some(note) = self.note() {
            let at = point(corner.x + LABEL_ROOM, centre(rows, 0).y - pitch / 2.0 + 9.0);
            canvas.text(at, Size::Small, "faint", &note);
        }
    }

    /// It is unseen until the preview or a fault gives it a stroke.
    fn outline(&self, canvas: &mut Canvas, corner: Point, reach: &Reach) {
        let drawn = |run: &Range<usize>, most: usize| {
            let length = run.end.min(most).checked_sub(run.start).filter(|&length| length > 0)?;
            Some((LABEL_ROOM + run.start as f64 * self.pitch, length as f64 * self.pitch))
        };
        for (top, height) in reach.rows.iter().filter_map(|run| drawn(run, self.rows)) {
            for (left, width) in reach.columns.iter().filter_map(|run| drawn(run, self.columns)) {
                let at = point(corner.x + left, corner.y + top);
                canvas.rectangle(at, point(width, height), 6.0, "reach");
            }
        }
    }

    fn well(&self, canvas: &mut Canvas, centre: Point, (swatch, caption): &(Swatch, String)) {
        let half = self.pitch * 0.47;
        swatch::shape(canvas, swatch, centre, point(half, half));
        if self.pitch < ROOMY {
            return swatch::write_on(canvas, swatch, centre, Size::Tiny, &swatch.label);
        }
        // A dose without its unit still helps, but half a name does not.
        let mut captions = [Some(&**caption), caption.split(' ').next()].into_iter().flatten();
        let caption = captions.find(|it| !it.is_empty() && Size::Tiny.width(it) <= half * 1.92);
        let raised = if caption.is_some() { 9.0 } else { 0.0 };
        let label_at = point(centre.x, centre.y - raised);
        swatch::write_on(canvas, swatch, label_at, Size::Normal, &swatch.label);
        if let Some(caption) = caption {
            swatch::write_on(canvas, swatch, point(centre.x, centre.y + 5.0), Size::Tiny, caption);
        }
    }
}

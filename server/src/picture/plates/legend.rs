//! Sets a legend's entries in as many columns as fit.

use pentaglot_core::picture::plate_style::{LegendPart, Swatch};

use super::swatch;
use crate::picture::svg::{Canvas, Point, point};
use crate::picture::text::{Size, wrap};

const MOST_LINES: usize = 24;
const NARROWEST_COLUMN: f64 = 300.0;
const AFTER_SWATCH: f64 = 5.0;
const AFTER_ENTRY: f64 = 14.0;
const SWATCH_HEIGHT: f64 = 14.0;

pub struct Legend<'a> {
    pub height: f64,
    texts: Vec<Text>,
    /// Each with its centre and its width.
    swatches: Vec<(&'a Swatch, Point, f64)>,
}

struct Text {
    corner: Point,
    lines: Vec<String>,
    class: &'static str,
}

impl<'a> Legend<'a> {
    pub fn new(parts: &'a [LegendPart], width: f64) -> Self {
        let mut legend = Self { height: 0.0, texts: Vec::new(), swatches: Vec::new() };
        for part in parts {
            let heading = wrapped(&part.heading, width);
            legend.height += legend.add_text(point(0.0, legend.height), heading, "name") + 2.0;
            legend.add_entries(&part.entries, width);
            legend.height += 4.0;
        }
        legend
    }

    fn add_entries(&mut self, entries: &'a [(Swatch, String)], width: f64) {
        let widest = |of: fn(&(Swatch, String)) -> f64| entries.iter().map(of).fold(0.0, f64::max);
        let swatch_width = widest(|it| Size::Tiny.width(&it.0.label) + 6.0).max(SWATCH_HEIGHT);
        let indent = swatch_width + AFTER_SWATCH;
        let wanted = indent + widest(|it| Size::Small.width(&it.1)) + AFTER_ENTRY + 1.0;
        let columns = (width / wanted).max(width / NARROWEST_COLUMN).max(1.0) as usize;
        let column_width = (width / columns as f64).min(wanted);
        for row in entries.chunks(columns) {
            let mut height: f64 = 0.0;
            for (column, (swatch, text)) in row.iter().enumerate() {
                let left = column as f64 * column_width;
                let middle = self.height + Size::Small.line_height() / 2.0;
                self.swatches.push((
                    swatch,
                    point(left + swatch_width / 2.0, middle),
                    swatch_width,
                ));
                let lines = wrapped(text, column_width - indent - AFTER_ENTRY);
                height = height.max(self.add_text(point(left + indent, self.height), lines, ""));
            }
            self.height += height + 2.0;
        }
    }

    /// Returns its height.
    fn add_text(&mut self, corner: Point, lines: Vec<String>, class: &'static str) -> f64 {
        let height = lines.len() as f64 * Size::Small.line_height();
        self.texts.push(Text { corner, lines, class });
        height
    }

    pub fn draw(&self, canvas: &mut Canvas, corner: Point) {
        let placed = |at: Point| point(corner.x + at.x, corner.y + at.y);
        for &(swatch, centre, width) in &self.swatches {
            swatch::shape(canvas, swatch, placed(centre), point(width / 2.0, SWATCH_HEIGHT / 2.0));
            swatch::write_on(canvas, swatch, placed(centre), Size::Tiny, &swatch.label);
        }
        for text in &self.texts {
            canvas.paragraph(placed(text.corner), Size::Small, text.class, &text.lines);
        }
    }
}

/// Small text in lines of `width` pixels.
pub fn wrapped(text: &str, width: f64) -> Vec<String> {
    let character = Size::Small.width(&"0".repeat(1000)) / 1000.0;
    wrap(text, ((width / character) as usize).max(8), MOST_LINES)
}

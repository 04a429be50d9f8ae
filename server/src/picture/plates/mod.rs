//! Plates one under another, with their transfers as arrows. Each has the shape of an upright page.

mod grid;
mod legend;
mod swatch;

use pentaglot_core::picture::PlateMap;
use pentaglot_core::picture::plate_style::{PlateKey, PlateStyle};

use super::svg::{Canvas, MARGIN, Point, point};
use super::text::{Size, printable};

use grid::Grid;
use legend::{Legend, wrapped};

pub use swatch::stylesheet;

/// With the margins it fits A4 and Letter at 96 pixels to the inch.
const PAGE: Point = Point { x: 704.0, y: 960.0 };
const WIDEST_PAGE: f64 = 4.0 * PAGE.x;
const MOST_NOTES: usize = 48;
const LANE: f64 = 12.0;
const GAP: f64 = 28.0;
const BESIDE_GRID: f64 = 20.0;

/// Where the parts of one plate go.
struct Page<'a> {
    width: f64,
    /// The lines of each transfer, and then of each note.
    notes: Vec<Vec<String>>,
    grid: Grid<'a>,
    legend: Legend<'a>,
    /// From the grid's corner.
    legend_offset: Point,
}

pub fn draw(canvas: &mut Canvas, plates: &[PlateMap], style: &PlateStyle) {
    swatch::define_colours(canvas, style);
    let lanes = lanes(plates);
    let left = MARGIN + lanes.iter().flatten().max().map_or(0.0, |&last| (last + 2) as f64 * LANE);
    let mut top = MARGIN;
    // Where the arrows from each plate start.
    let mut outlets: Vec<Point> = Vec::new();
    for (plate, key) in plates.iter().zip(&style.keys) {
        let page = Page::fitted(plate, key, plates.len() == 1);
        canvas.part(plate.span, "", |canvas| {
            let title = printable(&plate.title, 70);
            top += canvas.paragraph(point(left, top), Size::Title, "", &[title]) + 4.0;
        });
        for (index, lines) in page.notes.iter().enumerate() {
            let corner = point(left, top);
            top += lines.len() as f64 * Size::Small.line_height();
            let Some(transfer) = plate.transfers.get(index) else {
                canvas.paragraph(corner, Size::Small, "", lines);
                continue;
            };
            let lane = left - (lanes[transfer.from].unwrap_or(0) + 2) as f64 * LANE;
            let (from, y) = (outlets[transfer.from], corner.y + Size::Small.line_height() / 2.0);
            canvas.part(transfer.span, "", |canvas| {
                canvas.arrow(&[from, point(lane, from.y), point(lane, y), point(left - 4.0, y)]);
                canvas.paragraph(corner, Size::Small, "", lines);
            });
        }
        top += 6.0;
        page.grid.draw(canvas, point(left, top));
        page.legend.draw(canvas, point(left + page.legend_offset.x, top + page.legend_offset.y));
        outlets.push(point(left, top + page.grid.size().y - 16.0));
        top += page.body_height() + GAP;
    }
}

impl<'a> Page<'a> {
    /// A long legend widens the page until it has its shape again, so that it prints smaller.
    fn fitted(plate: &'a PlateMap, key: &'a PlateKey, is_alone: bool) -> Self {
        let grid = Grid::new(plate, key, is_alone);
        let mut page = Self::new(plate, key, grid, PAGE.x.max(grid.size().x));
        while page.height() > page.width * PAGE.y / PAGE.x && page.width < WIDEST_PAGE {
            page = Self::new(plate, key, grid, page.width * 1.1);
        }
        page
    }

    fn new(plate: &PlateMap, key: &'a PlateKey, grid: Grid<'a>, width: f64) -> Self {
        let more = plate.notes.len().checked_sub(MOST_NOTES + 1);
        let more = more.map(|more| format!("and {} more lines", more + 1));
        let labels = plate.transfers.iter().map(|transfer| &transfer.label);
        let notes = labels.chain(plate.notes.iter().take(MOST_NOTES)).chain(&more);
        let beside = grid.size().x + BESIDE_GRID;
        let legend_offset = match grid.is_small() {
            true => point(beside, 0.0),
            false => point(0.0, grid.size().y + 10.0),
        };
        Self {
            width,
            notes: notes.map(|note| wrapped(note, width)).collect(),
            grid,
            legend: Legend::new(&key.legend, width - legend_offset.x),
            legend_offset,
        }
    }

    fn body_height(&self) -> f64 {
        self.grid.size().y.max(self.legend_offset.y + self.legend.height)
    }

    fn height(&self) -> f64 {
        let lines: usize = self.notes.iter().map(Vec::len).sum();
        Size::Title.line_height() + lines as f64 * Size::Small.line_height() + self.body_height()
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

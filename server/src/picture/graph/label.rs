//! A box and what it holds.

use pentaglot_core::picture::Node;
use pentaglot_core::picture::graph_style::Figure;

use super::figure;
use crate::picture::svg::{Canvas, Point, point};
use crate::picture::text::{Size, wrap};

pub const CHARACTERS: usize = 30;
const MOST_DETAILS: usize = 8;
const PADDING: Point = Point { x: 12.0, y: 7.0 };
const ABOVE_FIGURE: f64 = 5.0;
/// The hue and the corner radius of each class. Yellow is left out: as a line it is too faint.
const CLASSES: [(usize, f64); 6] = [(0, 0.0), (1, 14.0), (2, 5.0), (5, 0.0), (7, 5.0), (4, 14.0)];

pub struct Label<'a> {
    title: Vec<String>,
    details: Vec<String>,
    figure: Option<&'a Figure>,
    class: usize,
    /// The least that its box may have.
    pub size: Point,
}

impl<'a> Label<'a> {
    pub fn new(node: &Node, figure: Option<&'a Figure>) -> Self {
        let title = wrap(&node.title, CHARACTERS - 4, 5);
        let shown = node.details.iter().take(MOST_DETAILS);
        let mut details: Vec<String> = shown.flat_map(|line| wrap(line, CHARACTERS, 4)).collect();
        if let Some(more @ 1..) = node.details.len().checked_sub(MOST_DETAILS) {
            details.push(format!("and {more} more"));
        }
        let data = figure.map(figure::size);
        let widths = (title.iter().map(|line| Size::Normal.width(line)))
            .chain(details.iter().map(|line| Size::Small.width(line)))
            .chain(data.map(|size| size.x));
        let height = title.len() as f64 * Size::Normal.line_height()
            + details.len() as f64 * Size::Small.line_height()
            + data.map_or(0.0, |size| ABOVE_FIGURE + size.y);
        let size = point(widths.fold(20.0, f64::max) + 2.0 * PADDING.x, height + 2.0 * PADDING.y);
        Self { title, details, figure, class: node.class, size }
    }

    pub fn draw(&self, canvas: &mut Canvas, centre: Point, size: Point) {
        frame(canvas, point(centre.x - size.x / 2.0, centre.y - size.y / 2.0), size, self.class);
        let mut top = point(centre.x, centre.y - self.size.y / 2.0 + PADDING.y);
        top.y += canvas.paragraph(top, Size::Normal, "name middle", &self.title);
        top.y += canvas.paragraph(top, Size::Small, "middle", &self.details);
        if let Some(data) = self.figure {
            let corner = point(top.x - figure::size(data).x / 2.0, top.y + ABOVE_FIGURE);
            figure::draw(canvas, data, corner);
        }
    }
}

pub fn frame(canvas: &mut Canvas, corner: Point, size: Point, class: usize) {
    let (hue, radius) = CLASSES[class % CLASSES.len()];
    canvas.rectangle(corner, size, radius.min(size.y / 2.0), &format!("box tint{hue}"));
}

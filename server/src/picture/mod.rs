//! Lays out what a language describes, as one self-contained SVG.
//!
//! Each part that stands for source text has `data-line`, from 1, for a preview to follow clicks.

mod graph;
mod plates;
mod rails;
mod svg;
mod text;
mod theme;

use pentaglot_core::picture::{Picture, Undrawable};
use pentaglot_core::{Analysis, Lines};

/// The analysis must have no syntax errors.
pub fn draw(analysis: &dyn Analysis) -> Result<String, Undrawable> {
    let mut canvas = svg::Canvas::new(Lines::new(analysis.text()));
    match analysis.picture()? {
        Picture::Plates(plates) => plates::draw(&mut canvas, &plates),
        Picture::Railroads(railroads) => rails::draw(&mut canvas, &railroads),
        Picture::Graph(graph) => graph::draw(&mut canvas, &graph)?,
    }
    Ok(canvas.finish())
}

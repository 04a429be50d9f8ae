//! Lays out what a language describes, as one self-contained SVG.
//!
//! Each part that stands for source text has `data-line`, from 1, for a preview to follow clicks.

mod graph;
mod plates;
mod rails;
mod svg;
mod text;
mod theme;

use pentaglot_core::picture::{Picture, Shown, Undrawable};
use pentaglot_core::{Analysis, Lines};

/// The analysis must have no syntax errors.
pub fn draw(analysis: &dyn Analysis) -> Result<String, Undrawable> {
    let mut canvas = svg::Canvas::new(Lines::new(analysis.text()));
    let drawing = analysis.drawing(&Shown::new())?;
    let own_rules: fn(bool) -> String = match drawing.picture {
        Picture::Plates(_) => plates::stylesheet,
        Picture::Railroads(_) => |_| String::new(),
        Picture::Graph(_) => graph::stylesheet,
    };
    match drawing.picture {
        Picture::Plates(plates) => plates::draw(&mut canvas, &plates, &drawing.plates),
        Picture::Railroads(railroads) => rails::draw(&mut canvas, &railroads),
        Picture::Graph(graph) => graph::draw(&mut canvas, &graph, &drawing.graph)?,
    }
    Ok(canvas.finish(&theme::stylesheet(own_rules)))
}

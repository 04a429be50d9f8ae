//! Lays out what a language describes, as one self-contained SVG or as a PNG.
//!
//! Each part that stands for source text has `data-line` and `data-last-line`, from 1, for a
//! preview to follow clicks and the cursor.

mod compose;
mod file;
mod graph;
mod plates;
mod png;
mod rails;
mod svg;
mod text;
mod theme;

pub use compose::draw;
pub use file::save;

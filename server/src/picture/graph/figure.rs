//! A box's histogram and map. The map is made of paths, which every viewer and converter shows.

use std::fmt::Write;

use pentaglot_core::picture::graph_style::{Figure, Map};

use crate::picture::svg::{Canvas, Point, point};
use crate::picture::text::Size;

/// From low to high. Lightness rises evenly, so the order shows without the hues too.
const RAMP: [&str; 10] = [
    "#46246e", "#44408a", "#3b5b8d", "#2f738e", "#25898d", "#21a086", "#3bb876", "#70cd57",
    "#b3dc2e", "#f2e026",
];
const BARS: Point = Point { x: 108.0, y: 34.0 };
const MAP_SIDE: f64 = 72.0;
const GAP: f64 = 8.0;

pub fn stylesheet() -> String {
    let rule = |(at, colour)| format!(".ramp{at}{{fill:{colour}}}");
    RAMP.iter().enumerate().map(rule).collect::<String>() + ".map{shape-rendering:crispEdges}"
}

pub fn size(figure: &Figure) -> Point {
    let map = figure.map.as_ref().map_or(Point::default(), map_size);
    let beside = if figure.map.is_some() { map.x + GAP } else { 0.0 };
    point(bars_width(figure) + beside, map.y.max(BARS.y + Size::Tiny.line_height()))
}

pub fn draw(canvas: &mut Canvas, figure: &Figure, corner: Point) {
    let (whole, width) = (size(figure), bars_width(figure));
    let base = corner.y + (whole.y + BARS.y - Size::Tiny.line_height()) / 2.0;
    let (bars, tallest) = (figure.histogram.len(), figure.histogram.iter().max().unwrap_or(&0));
    let step = width / bars as f64;
    for (bar, &count) in figure.histogram.iter().enumerate().filter(|(_, count)| **count > 0) {
        // A rare value must still show.
        let height = (BARS.y * count as f64 / *tallest as f64).max(1.5);
        let top = point(corner.x + step * bar as f64, base - height);
        canvas.rectangle(top, point(step - 0.6, height), 0.0, &format!("ramp{}", shade(bar, bars)));
    }
    canvas.rectangle(point(corner.x, base), point(width, 0.6), 0.0, "faint");
    let below = base + Size::Tiny.line_height() / 2.0 + 1.0;
    canvas.text(point(corner.x, below), Size::Tiny, "faint", &figure.ends[0]);
    canvas.text(point(corner.x + width, below), Size::Tiny, "faint end", &figure.ends[1]);
    if let Some(map) = &figure.map {
        let top = corner.y + (whole.y - map_size(map).y) / 2.0;
        draw_map(canvas, map, bars, point(corner.x + width + GAP, top));
    }
}

fn bars_width(figure: &Figure) -> f64 {
    BARS.x.max(figure.ends.iter().map(|end| Size::Tiny.width(end) + GAP).sum())
}

fn shade(bar: usize, bars: usize) -> usize {
    (bar * RAMP.len() / bars.max(1)).min(RAMP.len() - 1)
}

/// Columns and rows.
fn extent(map: &Map) -> Point {
    let columns = map.columns.max(1);
    point(columns as f64, map.cells.len().div_ceil(columns).max(1) as f64)
}

fn map_size(map: &Map) -> Point {
    let Point { x, y } = extent(map);
    let side = |cells: f64| (cells * MAP_SIDE / x.max(y)).max(GAP);
    point(side(x), side(y))
}

/// One path for each shade, of the runs of cells that have it.
fn draw_map(canvas: &mut Canvas, map: &Map, bars: usize, corner: Point) {
    let shade_of = |cell: &Option<u8>| cell.map(|bar| shade(bar.into(), bars));
    let mut paths = [const { String::new() }; RAMP.len()];
    for (y, row) in map.cells.chunks(map.columns.max(1)).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|a, b| shade_of(a) == shade_of(b)) {
            if let Some(shade) = shade_of(&run[0]) {
                let _ = write!(paths[shade], "M{x} {y}h{0}v1h-{0}z", run.len());
            }
            x += run.len();
        }
    }
    let paths = paths.iter().enumerate().filter(|(_, path)| !path.is_empty());
    let paths: String =
        paths.map(|(shade, path)| format!(r#"<path class="ramp{shade}" d="{path}"/>"#)).collect();
    let (size, cells) = (map_size(map), extent(map));
    let placed = format!(
        r#"<g transform="matrix({:.3} 0 0 {:.3} {:.1} {:.1})">{paths}</g>"#,
        size.x / cells.x,
        size.y / cells.y,
        corner.x,
        corner.y
    );
    canvas.embed("map", &placed, point(corner.x + size.x, corner.y + size.y));
}

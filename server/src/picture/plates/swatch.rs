//! The coloured shapes of wells and of the legend.

use std::collections::BTreeSet;

use pentaglot_core::picture::plate_style::{PlateStyle, Swatch};

use crate::picture::svg::{Canvas, Point, point};
use crate::picture::text::Size;

/// A mixture has its colour in both themes.
pub fn stylesheet(_is_dark: bool) -> String {
    ".swatch{stroke:#6e7781;stroke-width:.7}text.on-dark{fill:#fff}text.on-light{fill:#000}\
    .reach{fill:none;pointer-events:none}"
        .to_owned()
}

/// The shades of a series depend on its length, so each picture has its own.
pub fn define_colours(canvas: &mut Canvas, style: &PlateStyle) {
    let wells = style.keys.iter().flat_map(|key| &key.wells);
    let colours: BTreeSet<u32> = wells.map(|(swatch, _)| swatch.colour).collect();
    let rules = colours.iter().map(|colour| format!(".c{colour:06x}{{fill:#{colour:06x}}}"));
    let style = format!("<style>{}</style>", rules.collect::<String>());
    canvas.embed("colours", &style, Point::default());
}

/// `half` is half its width and height.
pub fn shape(canvas: &mut Canvas, swatch: &Swatch, centre: Point, half: Point) {
    let class = format!("swatch c{:06x}", swatch.colour);
    if half.x == half.y && !swatch.is_square {
        return canvas.circle(centre, half.x, &class);
    }
    let corner = point(centre.x - half.x, centre.y - half.y);
    let rounding = if swatch.is_square { 3.0 } else { half.y };
    canvas.rectangle(corner, point(half.x * 2.0, half.y * 2.0), rounding, &class);
}

pub fn write_on(canvas: &mut Canvas, swatch: &Swatch, centre: Point, size: Size, text: &str) {
    let class = if swatch.is_dark() { "middle on-dark" } else { "middle on-light" };
    canvas.text(centre, size, class, text);
}

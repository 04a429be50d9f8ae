//! A picture as pixels, in the light theme.

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{FontdbResolver, Options, Resolvers, Tree, fontdb};

/// Sharp in print and on dense screens.
const SCALE: f32 = 2.0;
const MOST_PIXELS: f32 = 64e6;

pub fn render(svg: &str) -> Result<Vec<u8>, String> {
    // Carried along, so that the picture is the same on a computer without fonts.
    let mut fonts = fontdb::Database::new();
    fonts.load_font_data(dejavu::sans_mono::regular().to_vec());
    fonts.load_font_data(dejavu::sans_mono::bold().to_vec());
    // Those have none of the scripts of Asia.
    if svg.contains(|it| matches!(it, '\u{590}'..'\u{1e00}' | '\u{2e00}'..)) {
        fonts.load_system_fonts();
    }
    let resolvers = Resolvers { font: &FontdbResolver::new(|| fonts), ..Resolvers::default() };
    let failure =
        |reason: &dyn std::fmt::Display| format!("the picture cannot be made a PNG: {reason}");
    let tree =
        Tree::from_str(svg, &Options::default(), &resolvers).map_err(|error| failure(&error))?;
    let (width, height) = (tree.size().width(), tree.size().height());
    let scale = (MOST_PIXELS / (width * height)).sqrt().min(SCALE);
    let mut pixels = Pixmap::new((width * scale) as u32, (height * scale) as u32)
        .ok_or_else(|| failure(&"it is too large"))?;
    resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixels.as_mut());
    pixels.encode_png().map_err(|error| failure(&error))
}

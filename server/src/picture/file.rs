//! A picture in a file.

use std::path::Path;

use super::png;
use crate::files::{OutputKind, write_output};

const PICTURE: OutputKind = OutputKind { noun: "a picture", recognises: is_picture };

/// As a PNG if the name ends in `.png`, else as the SVG that it is.
pub fn save(svg: &str, path: &Path) -> Result<(), String> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    match extension.as_str() {
        "png" => write_output(path, &PICTURE, &png::render(svg)?),
        "pdf" | "jpg" | "jpeg" | "gif" | "webp" | "tif" | "tiff" | "bmp" | "eps" => {
            Err(format!("{} is not written: a picture's name ends in .svg or .png", path.display()))
        }
        _ => write_output(path, &PICTURE, svg.as_bytes()),
    }
}

fn is_picture(bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    // The first element, after any declarations and comments.
    let mut tags = start.trim_start_matches(['\u{feff}', ' ', '\r', '\n']).split('<');
    let is_svg = tags.next() == Some("")
        && tags.find(|tag| !tag.starts_with(['?', '!'])).is_some_and(|tag| tag.starts_with("svg"));
    is_svg || bytes.starts_with(b"\x89PNG\r\n")
}

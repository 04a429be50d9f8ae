//! The request `pentaglot/picture`, and a picture in a temporary file.

use std::io::{self, Write};
use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::TextDocumentIdentifier;

use super::View;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct PictureParams {
    pub text_document: TextDocumentIdentifier,
}

/// `{"svg": …}`, or `{"refusal": …}` with the reason that there is none.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub enum PictureResult {
    Svg(String),
    Refusal(String),
}

pub fn answer(view: &View) -> PictureResult {
    draw(view).map_or_else(PictureResult::Refusal, PictureResult::Svg)
}

pub fn write(view: &View) -> Result<PathBuf, String> {
    let svg = draw(view)?;
    let write = || -> io::Result<PathBuf> {
        let mut file = tempfile::Builder::new().prefix("pentaglot-").suffix(".svg").tempfile()?;
        file.write_all(svg.as_bytes())?;
        Ok(file.keep()?.1)
    };
    write().map_err(|error| format!("the picture cannot be written: {error}"))
}

fn draw(view: &View) -> Result<String, String> {
    let diagnostics = view.analysed.checked.diagnostics(&[]);
    if view.analysis.has_syntax_errors()
        || diagnostics.iter().any(|found| found.severity == pentaglot_core::Severity::Error)
    {
        return Err("the file has errors".to_owned());
    }
    crate::picture::draw(view.analysis).map_err(|reason| reason.to_string())
}

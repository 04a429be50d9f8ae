//! Plate scripts, which lay out assay plates: versions `1` and `ver-1`.

mod actions;
mod analysis;
mod check;
mod codes;
mod complete;
mod concentrations;
mod contents;
mod dilution;
mod docs;
mod document;
mod format;
mod highlight;
mod hints;
mod hover;
mod inventory;
mod lexer;
mod mixtures;
mod model;
mod names;
mod number;
mod options;
mod parser;
mod picture;
mod signature;
mod structure;
mod swatches;
mod syntax;
mod transfer;
mod unit;
mod wells;
mod workbook;

use std::sync::Arc;

use pentaglot_core::{Analysis, Code, Context, Language, Options, Report, Section, Setting};

pub use concentrations::{Column, Concentration, Concentrations, FilledWell, PlateWells};
pub use contents::{Content, TooManyContents};
pub use document::PlateAnalysis;

use inventory::Inventory;
use options::PlateOptions;

pub struct Plate;

impl Language for Plate {
    fn id(&self) -> &'static str {
        "plate"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["plate"]
    }

    fn codes(&self) -> &'static [&'static Code] {
        codes::ALL
    }

    fn keywords(&self) -> Vec<&'static str> {
        syntax::Letter::ALL.map(syntax::Letter::text).to_vec()
    }

    fn configure(&self, section: &mut Section) -> Options {
        Arc::new(PlateOptions::read(section))
    }

    fn settings(&self) -> &'static [Setting] {
        options::SETTINGS
    }

    fn analyse(&self, text: Arc<str>, context: &Context) -> Box<dyn Analysis> {
        let options = context.options::<PlateOptions>();
        let mut report = Report::new(&text);
        let script = parser::parse(&text, &mut report);
        report.obey(self, &text, context, || {
            script.lines.iter().filter_map(|it| it.comment).collect()
        });
        let inventory = Inventory::load(&options, context);
        let model = check::check(&text, &script, &inventory, options.size, &mut report);
        Box::new(PlateAnalysis { text, script, inventory, model, diagnostics: report.finish() })
    }
}

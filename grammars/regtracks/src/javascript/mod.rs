//! Schemas in the template strings of JavaScript and TypeScript, where the regtracks package's
//! users write them.

mod analysis;
mod places;
mod scanner;
mod schemas;
mod templates;

use std::sync::Arc;

use pentaglot_core::{Analysis, Code, Context, Host, Language};

use crate::{codes, library};

pub struct InJavaScript;

static HOST: Host = Host {
    // The last two are Helix's.
    ids: &["javascript", "javascriptreact", "typescript", "typescriptreact", "jsx", "tsx"],
    mark: library::LANGUAGE,
};

impl Language for InJavaScript {
    fn id(&self) -> &'static str {
        library::LANGUAGE
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx"]
    }

    fn codes(&self) -> &'static [&'static Code] {
        codes::ALL
    }

    fn keywords(&self) -> Vec<&'static str> {
        library::reserved().collect()
    }

    fn host(&self) -> Option<&'static Host> {
        Some(&HOST)
    }

    fn analyse(&self, text: Arc<str>, context: &Context) -> Box<dyn Analysis> {
        Box::new(analysis::HostAnalysis::new(self, text, context))
    }
}

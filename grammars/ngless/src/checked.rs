use std::sync::Arc;

use pentaglot_core::Diagnostic;
use pentaglot_core::parse::Shelf;

use crate::check::enquiry::Enquiry;
use crate::model::Model;
use crate::syntax::Script;

/// One version of a script, parsed and checked. Every feature reads this.
pub struct NglessAnalysis {
    pub text: Arc<str>,
    pub script: Script,
    pub model: Model,
    pub diagnostics: Vec<Diagnostic>,
    /// What is left to the run beside the typing.
    pub enquiries: Vec<Enquiry>,
    pub shelf: Shelf<(Arc<str>, Script)>,
}

impl Drop for NglessAnalysis {
    fn drop(&mut self) {
        self.shelf.put((self.text.clone(), std::mem::take(&mut self.script)));
    }
}

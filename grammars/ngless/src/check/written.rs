use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Span};

use crate::lexer::escape;

/// Where a text stands in the script.
#[derive(Clone, Copy)]
pub struct Written {
    /// Where it is used.
    pub span: Span,
    /// The inside of the one string that it comes from.
    pub string: Option<Span>,
}

impl Written {
    /// "Did you mean", with a fix at the string.
    pub fn suggest(self, fault: Diagnostic, meant: Option<&str>) -> Diagnostic {
        let Some(meant) = meant else { return fault };
        self.offer(fault.help(format!("did you mean {}?", quote(meant))), Some(meant))
    }

    /// Adds the fix alone.
    pub fn offer(self, fault: Diagnostic, meant: Option<&str>) -> Diagnostic {
        match self.string.zip(meant) {
            Some((string, meant)) => fault.change(string, &escape(meant)),
            None => fault,
        }
    }
}

use pentaglot_core::{Code, Diagnostic, Report, Severity, Span};

/// The report, with a count of the errors that may stand for other faults.
pub struct Findings {
    report: Report,
    errors: usize,
}

impl Findings {
    pub fn new(report: Report) -> Self {
        Self { report, errors: 0 }
    }

    pub fn report(&self) -> &Report {
        &self.report
    }

    pub fn report_mut(&mut self) -> &mut Report {
        &mut self.report
    }

    /// How many errors the user will see as errors. One that is silenced explains nothing.
    pub fn errors(&self) -> usize {
        self.errors
    }

    pub fn push(&mut self, fault: Diagnostic) {
        self.errors += usize::from(fault.severity == Severity::Error && self.report.stands(&fault));
        self.report.push(fault);
    }

    pub fn extend(&mut self, faults: impl IntoIterator<Item = Diagnostic>) {
        faults.into_iter().for_each(|fault| self.push(fault));
    }

    /// The candidate that `name` was meant to be, for a diagnostic of `code` at `span`.
    pub fn nearest<'a>(
        &mut self,
        code: &Code,
        span: Span,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a str> {
        self.report.nearest_for(code, span, name, candidates)
    }

    pub fn finish(self) -> Vec<Diagnostic> {
        self.report.finish()
    }
}

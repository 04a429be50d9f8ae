use crate::{Analysis, Kind, Span};

pub fn comments_of(analysis: &dyn Analysis) -> Vec<Span> {
    let highlights = analysis.highlights().into_iter();
    highlights.filter(|found| found.kind == Kind::Comment).map(|found| found.span).collect()
}

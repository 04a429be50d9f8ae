use super::comments::comments_of;
use super::fixes::withhold_unlawful;
use crate::directives::Directives;
use crate::policy::Severities;
use crate::{Analysis, Diagnostic, Language, Severity, Span, codes, limits};

/// What the user is shown of an analysis and of a run: comments and settings obeyed, in the order
/// of the text, and no more than `limits::DIAGNOSTICS`.
pub fn review(
    language: &dyn Language,
    analysis: &dyn Analysis,
    from_run: &[Diagnostic],
    severities: &Severities,
) -> Vec<Diagnostic> {
    let directives = Directives::find(language, analysis.text(), || comments_of(analysis));
    let mut kept: Vec<_> = obey(&directives, analysis, from_run, severities).collect();
    let notice;
    if kept.len() > limits::DIAGNOSTICS {
        kept.sort_by_key(|(severity, diagnostic)| (*severity, diagnostic.span.start()));
        let first_hidden = Span::at(kept[limits::DIAGNOSTICS].1.span.start());
        kept.truncate(limits::DIAGNOSTICS);
        let message = format!("only {} diagnostics are shown, the gravest first", kept.len());
        notice = Diagnostic::new(&codes::TOO_MANY, first_hidden, message)
            .help("repair these to see the rest");
        kept.extend(severity_of(&notice, severities).map(|severity| (severity, &notice)));
    }
    kept.sort_by_key(|(_, diagnostic)| diagnostic.span.start());
    offered(analysis, kept)
}

/// Like [`review`] without the limit, so that "fix all" reaches those that are not shown.
pub fn unsilenced(
    language: &dyn Language,
    analysis: &dyn Analysis,
    severities: &Severities,
) -> Vec<Diagnostic> {
    let directives = Directives::find(language, analysis.text(), || comments_of(analysis));
    offered(analysis, obey(&directives, analysis, &[], severities).collect())
}

fn offered(analysis: &dyn Analysis, kept: Vec<(Severity, &Diagnostic)>) -> Vec<Diagnostic> {
    let mut offered: Vec<Diagnostic> =
        kept.into_iter().map(|(severity, found)| found.clone().severity(severity)).collect();
    withhold_unlawful(analysis, &mut offered);
    offered
}

fn obey<'a>(
    directives: &'a Directives,
    analysis: &'a dyn Analysis,
    from_run: &'a [Diagnostic],
    severities: &'a Severities,
) -> impl Iterator<Item = (Severity, &'a Diagnostic)> {
    let all = analysis.diagnostics().iter().chain(from_run).chain(&directives.faults);
    all.filter(|diagnostic| !directives.silences(diagnostic.code, diagnostic.span))
        .filter_map(|diagnostic| Some((severity_of(diagnostic, severities)?, diagnostic)))
}

fn severity_of(diagnostic: &Diagnostic, severities: &Severities) -> Option<Severity> {
    severities.get(diagnostic.code.id).copied().unwrap_or(Some(diagnostic.severity))
}

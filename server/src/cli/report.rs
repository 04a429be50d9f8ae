//! Diagnostics in the terminal's four formats.

use std::path::Path;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};
use pentaglot_core::{Diagnostic, Severity, Source, Span, Target};
use serde::Serialize;

use super::inputs::Loaded;
use super::output::{self, shown};
use crate::positions::{Positions, Unit};

/// A longer stretch of source is not quoted: its place is named.
const LONGEST_QUOTE: usize = 4000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// With the source line and the next step
    #[default]
    Human,
    /// path:line:column: severity: message [code]
    Concise,
    /// An array of objects
    Json,
    /// Annotations for GitHub Actions
    Github,
}

/// The diagnostics of one file.
pub struct FileReport {
    pub name: String,
    pub diagnostics: Vec<Diagnostic>,
    positions: Positions,
}

#[derive(Serialize)]
struct Row<'a> {
    path: &'a str,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    severity: &'static str,
    code: &'static str,
    message: String,
}

pub fn render(reports: &[FileReport], format: Format) -> String {
    let all = reports
        .iter()
        .flat_map(|report| report.diagnostics.iter().map(move |found| (report, found)));
    let rows = all.clone().map(|(report, diagnostic)| report.row(diagnostic));
    match format {
        Format::Human => {
            all.map(|(report, diagnostic)| report.human(diagnostic) + "\n\n").collect()
        }
        Format::Concise => rows.map(|row| row.concise()).collect(),
        Format::Github => rows.map(|row| row.github()).collect(),
        Format::Json => json(&rows.collect::<Vec<_>>()),
    }
}

/// JSON itself lets the control characters from U+007F on stand as they are.
fn json(rows: &[Row]) -> String {
    let mut text = String::new();
    for character in serde_json::to_string_pretty(rows).unwrap_or_default().chars() {
        match character {
            '\u{7f}'..='\u{9f}' => text.push_str(&format!("\\u{:04x}", u32::from(character))),
            _ => text.push(character),
        }
    }
    text + "\n"
}

/// Shows the errors of a file that a command cannot go on with. False if it has none.
pub fn tell_errors(loaded: &Loaded) -> bool {
    let errors = loaded.checked.errors();
    let has_errors = !errors.is_empty();
    output::tell(&render(
        &[FileReport::new(loaded.input.name(), &loaded.checked.source, errors)],
        Format::Human,
    ));
    has_errors
}

/// A path as short as the current folder allows.
pub fn shown_path(path: &Path) -> String {
    let current = std::env::current_dir().unwrap_or_default();
    path.strip_prefix(current).unwrap_or(path).display().to_string()
}

impl FileReport {
    pub fn new(name: String, source: &Source, diagnostics: Vec<Diagnostic>) -> Self {
        // A clean file's text need not be kept until all are printed.
        let empty = Source::new("");
        let positions =
            Positions::new(if diagnostics.is_empty() { &empty } else { source }, Unit::Utf32);
        Self { name, diagnostics, positions }
    }

    fn row(&self, diagnostic: &Diagnostic) -> Row<'_> {
        let (line, column) = self.positions.line_and_column(diagnostic.span.start());
        let (end_line, end_column) = self.positions.line_and_column(diagnostic.span.end());
        Row {
            path: &self.name,
            line: line + 1,
            column: column + 1,
            end_line: end_line + 1,
            end_column: end_column + 1,
            severity: diagnostic.severity.name(),
            code: diagnostic.code.id,
            message: diagnostic.one_line(),
        }
    }

    fn human(&self, diagnostic: &Diagnostic) -> String {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            minor => Level::INFO.with_name(minor.name()),
        };
        let title = level.primary_title(shown(&diagnostic.message)).id(diagnostic.code.id);
        let mut group = Group::with_title(title)
            .element(self.quote(diagnostic.span, diagnostic.label.as_deref()));
        for related in &diagnostic.related {
            let place = match &related.target {
                Target::Here(span) => {
                    format!("line {}", self.positions.lines().line_of(span.start()) + 1)
                }
                Target::Elsewhere(at) => {
                    format!("{}:{}:{}", shown_path(&at.path), at.line + 1, at.columns.start + 1)
                }
            };
            group =
                group.element(Level::NOTE.message(shown(&format!("{place}: {}", related.message))));
        }
        Renderer::styled().render(&[
            group.elements(diagnostic.help.iter().map(|help| Level::HELP.message(shown(help))))
        ])
    }

    fn quote<'a>(&'a self, span: Span, label: Option<&'a str>) -> Element<'a> {
        let lines = self.positions.lines();
        let (line, column) = self.positions.line_and_column(span.start());
        let whole = lines.span(line).to(lines.span(lines.line_of(span.end())));
        if whole.len() > LONGEST_QUOTE {
            return Origin::path(shown(&self.name)).line(line + 1).char_column(column + 1).into();
        }
        let marked = span.start() - whole.start()..span.end() - whole.start();
        let snippet = Snippet::source(&self.positions.source().text()[whole])
            .line_start(line + 1)
            .path(shown(&self.name));
        snippet.annotation(AnnotationKind::Primary.span(marked).label(label.map(shown))).into()
    }
}

impl Row<'_> {
    fn concise(&self) -> String {
        let Self { path, line, column, severity, code, message, .. } = self;
        format!("{}:{line}:{column}: {severity}: {} [{code}]\n", shown(path), shown(message))
    }

    fn github(&self) -> String {
        let Self { line, column, end_line, end_column, code, .. } = self;
        let data =
            |text: &str| shown(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"));
        let path = data(self.path).replace(':', "%3A").replace(',', "%2C");
        let level =
            if matches!(self.severity, "error" | "warning") { self.severity } else { "notice" };
        // GitHub refuses columns on an annotation of several lines.
        let columns = if line == end_line {
            format!(",col={column},endColumn={end_column}")
        } else {
            String::new()
        };
        format!(
            "::{level} file={path},line={line},endLine={end_line}{columns},title={code}::{}\n",
            data(&self.message)
        )
    }
}

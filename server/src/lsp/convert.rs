//! Between core's values and LSP's.

use std::path::Path;

use pentaglot_core as core;
use pentaglot_core::{Doc, Edit, Files, Kind, Severity, Span, Tag, Target};
use tower_lsp::lsp_types::*;

use super::capabilities::Supports;
use super::session::Session;
use crate::files::Reader;
use crate::positions::Positions;

/// Converts the places of one document.
#[derive(Clone, Copy)]
pub struct Converter<'a> {
    session: &'a Session,
    pub uri: &'a Url,
    positions: &'a Positions,
}

impl Session {
    /// As the editor wrote it, if the file is open.
    pub fn uri_of(&self, path: &Path) -> Option<Url> {
        self.documents
            .at_path(path)
            .map(|open| open.uri.clone())
            .or_else(|| Url::from_file_path(path).ok())
    }
}

impl<'a> Converter<'a> {
    pub fn new(session: &'a Session, uri: &'a Url, positions: &'a Positions) -> Self {
        Self { session, uri, positions }
    }

    pub fn supports(&self) -> &'a Supports {
        &self.session.supports
    }

    pub fn source(&self) -> &'a core::Source {
        self.positions.source()
    }

    pub fn offset(&self, position: Position) -> usize {
        self.positions.offset(position.line as usize, position.character as usize)
    }

    pub fn span(&self, range: Range) -> Span {
        Span::at(self.offset(range.start)).to(Span::at(self.offset(range.end)))
    }

    pub fn position(&self, offset: usize) -> Position {
        let (line, column) = self.positions.line_and_column(offset);
        Position::new(line as u32, column as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start()), self.position(span.end()))
    }

    /// In order, with those that touch made one. LSP wants an insertion before a replacement at the
    /// same place, and editors differ on what they make of any other order.
    pub fn edits(&self, edits: &[Edit]) -> Vec<TextEdit> {
        let line_end = self.positions.source().line_end();
        let mut ordered: Vec<&Edit> = edits.iter().collect();
        ordered.sort_by_key(|edit| edit.span);
        let joined =
            ordered.chunk_by(|before, after| before.span.end() == after.span.start()).map(|run| {
                let text: String = run.iter().map(|edit| edit.text.as_str()).collect();
                let span = run[0].span.to(run[run.len() - 1].span);
                TextEdit::new(self.range(span), text.replace('\n', line_end))
            });
        joined.collect()
    }

    pub fn location(&self, target: &Target) -> Option<Location> {
        let at = match target {
            Target::Here(span) => return Some(Location::new(self.uri.clone(), self.range(*span))),
            Target::Elsewhere(at) => at,
        };
        // The start of the file is enough to count most columns, and a data file may be huge.
        let file = Reader::new(&self.session.environment.disk).read_head(&at.path).ok();
        let line = file.as_ref().map_or("", |file| &file.text()[file.lines().span(at.line)]);
        let position = |column: usize| {
            let before = line.char_indices().nth(column).map_or(line, |(end, _)| &line[..end]);
            let units = self.session.supports.unit.count(before) + column - before.chars().count();
            Position::new(at.line as u32, units as u32)
        };
        Some(Location::new(
            self.session.uri_of(&at.path)?,
            Range::new(position(at.columns.start), position(at.columns.end)),
        ))
    }

    pub fn diagnostic(&self, found: &core::Diagnostic) -> Diagnostic {
        let supports = &self.session.supports;
        let related = found.related.iter().filter_map(|related| {
            Some(DiagnosticRelatedInformation {
                location: self.location(&related.target)?,
                message: related.message.clone(),
            })
        });
        let tag = match found.code.tag {
            Some(Tag::Unnecessary) => Some(DiagnosticTag::UNNECESSARY),
            Some(Tag::Deprecated) => Some(DiagnosticTag::DEPRECATED),
            _ => None,
        };
        Diagnostic {
            range: self.range(found.span),
            severity: Some(match found.severity {
                Severity::Error => DiagnosticSeverity::ERROR,
                Severity::Warning => DiagnosticSeverity::WARNING,
                Severity::Information => DiagnosticSeverity::INFORMATION,
                Severity::Hint => DiagnosticSeverity::HINT,
            }),
            code: Some(NumberOrString::String(found.code.id.to_owned())),
            source: Some("pentaglot".to_owned()),
            message: found.one_line(),
            related_information: (supports.related_information && !found.related.is_empty())
                .then(|| related.collect()),
            tags: tag.filter(|_| supports.diagnostic_tags).map(|tag| vec![tag]),
            ..Diagnostic::default()
        }
    }
}

pub fn markup(doc: &Doc, language: &str, as_markdown: bool) -> MarkupContent {
    if as_markdown {
        MarkupContent { kind: MarkupKind::Markdown, value: doc.markdown(language) }
    } else {
        MarkupContent { kind: MarkupKind::PlainText, value: doc.plain() }
    }
}

pub fn documentation(doc: &Doc, language: &str, as_markdown: bool) -> Option<Documentation> {
    (!doc.is_empty()).then(|| match as_markdown {
        true => Documentation::MarkupContent(markup(doc, language, true)),
        false => Documentation::String(doc.plain()),
    })
}

/// The kinds that came after the first version of LSP are used only if the editor lists them.
pub fn completion_kind(kind: Kind, listed: &[CompletionItemKind]) -> CompletionItemKind {
    let or_value = |newer| if listed.contains(&newer) { newer } else { CompletionItemKind::VALUE };
    match kind {
        Kind::Keyword | Kind::Operator => CompletionItemKind::KEYWORD,
        Kind::Comment | Kind::String | Kind::Regex => CompletionItemKind::TEXT,
        Kind::Number => CompletionItemKind::VALUE,
        Kind::Function => CompletionItemKind::FUNCTION,
        Kind::Method => CompletionItemKind::METHOD,
        Kind::Parameter => CompletionItemKind::FIELD,
        Kind::Property => CompletionItemKind::PROPERTY,
        Kind::Variable => CompletionItemKind::VARIABLE,
        Kind::Type => CompletionItemKind::CLASS,
        Kind::Module => CompletionItemKind::MODULE,
        Kind::File => CompletionItemKind::FILE,
        Kind::Constant => or_value(CompletionItemKind::CONSTANT),
        Kind::Choice => or_value(CompletionItemKind::ENUM_MEMBER),
        Kind::Folder => or_value(CompletionItemKind::FOLDER),
    }
}

pub fn symbol_kind(kind: Kind, listed: &[SymbolKind]) -> SymbolKind {
    match kind {
        Kind::Choice if listed.contains(&SymbolKind::ENUM_MEMBER) => SymbolKind::ENUM_MEMBER,
        Kind::Choice | Kind::Constant => SymbolKind::CONSTANT,
        Kind::Keyword | Kind::Operator => SymbolKind::NAMESPACE,
        Kind::Comment | Kind::String | Kind::Regex => SymbolKind::STRING,
        Kind::Number => SymbolKind::NUMBER,
        Kind::Function => SymbolKind::FUNCTION,
        Kind::Method => SymbolKind::METHOD,
        Kind::Parameter | Kind::Property => SymbolKind::PROPERTY,
        Kind::Variable => SymbolKind::VARIABLE,
        Kind::Type => SymbolKind::CLASS,
        Kind::Module => SymbolKind::MODULE,
        Kind::File | Kind::Folder => SymbolKind::FILE,
    }
}

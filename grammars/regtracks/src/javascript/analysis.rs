//! Answers for a JavaScript file by asking the schemas in it, and moving their places to the file's.

use std::sync::Arc;

use pentaglot_core::picture::{Picture, Undrawable};
use pentaglot_core::wording::quote;
use pentaglot_core::{
    Action, Analysis, Completions, Context, Diagnostic, Edit, Fix, Highlight, Hover, InlayHint,
    Language, Lines, NameIndex, Severity, Span, Structure, Symbol, Target,
};

use super::places::Places;
use super::{schemas, templates};
use crate::analysis::SchemaAnalysis;
use crate::library::LANGUAGE;
use crate::{names, picture};

pub struct HostAnalysis {
    text: Arc<str>,
    /// In the order of their starts. One may lie in a substitution of another.
    guests: Vec<Guest>,
    diagnostics: Vec<Diagnostic>,
}

struct Guest {
    schema: SchemaAnalysis,
    places: Places,
}

impl HostAnalysis {
    pub fn new(language: &dyn Language, text: Arc<str>, context: &Context) -> Self {
        let templates = if text.contains(LANGUAGE) { templates::find(&text) } else { Vec::new() };
        let guests: Vec<Guest> = templates
            .iter()
            .filter_map(|template| schemas::read(&text, template))
            .map(|found| Guest {
                schema: SchemaAnalysis::new(language, found.text.into(), found.embedding, context),
                places: found.places,
            })
            .collect();
        let mut diagnostics: Vec<Diagnostic> =
            guests.iter().flat_map(|guest| guest.diagnostics(&text)).collect();
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
        Self { text, guests, diagnostics }
    }

    /// The schema under the cursor, and the cursor's place in it.
    fn at(&self, offset: usize) -> Option<(&Guest, usize)> {
        self.guests.iter().find_map(|guest| Some((guest, guest.places.in_schema(offset)?)))
    }
}

impl Guest {
    fn diagnostics(&self, file: &str) -> Vec<Diagnostic> {
        let (places, text) = (&self.places, self.schema.text());
        // With `String.raw`, these would change their meaning.
        let knows_escapes =
            places.changes.iter().any(|change| matches!(&file[change.in_file], "\\\\" | "\\`"));
        let is_one_line = !file[places.content].contains('\n');
        let mut recent: Option<(Span, Option<Span>)> = None;
        let moved = self.schema.diagnostics().iter().map(|found| {
            let mut moved = self.moved(found);
            if places.is_raw || knows_escapes || found.severity != Severity::Error {
                return moved;
            }
            let on_line = recent.filter(|(line, _)| line.touches(found.span.start())).unwrap_or_else(|| {
                let line = Lines::around(text, found.span.start());
                let with_ends = Span::new(line.start().saturating_sub(1), line.end() + 1);
                let mut escapes = places.changes_in(with_ends).filter(|change| !change.is_gap).map(|change| change.in_file);
                (line, escapes.find(|&escape| !is_one_line || &file[escape] != "\\n"))
            });
            recent = Some(on_line);
            if let (_, Some(escape)) = on_line {
                let raw = Edit::insert(places.content.start() - 1, "String.raw");
                moved.fixes.insert(0, Fix { title: "Use `String.raw`".to_owned(), edits: vec![raw], safe: false });
                moved.fixes.iter_mut().for_each(|fix| fix.safe = false);
                let escape = quote(&file[escape]);
                moved = moved.help(format!("JavaScript reads {escape} first: put `String.raw` before the template, or double the backslash"));
            }
            moved
        });
        moved.collect()
    }

    fn moved(&self, found: &Diagnostic) -> Diagnostic {
        let mut moved = found.clone();
        moved.span = self.places.in_file(found.span);
        for related in &mut moved.related {
            if let Target::Here(span) = &mut related.target {
                *span = self.places.in_file(*span);
            }
        }
        moved.fixes.retain_mut(|fix| {
            self.places.edits_in_file(&fix.edits).map(|edits| fix.edits = edits).is_some()
        });
        moved
    }

    /// Without its substitutions, which are JavaScript.
    fn parts(&self, whole: Highlight) -> Vec<Highlight> {
        let gaps = self.places.changes_in(whole.span).filter(|change| change.is_gap);
        let (span, mut parts) = (self.places.in_file(whole.span), Vec::new());
        let mut start = span.start();
        for gap in gaps.map(|gap| gap.in_file).chain([Span::at(span.end())]) {
            parts.extend(
                (start < gap.start())
                    .then(|| Highlight { span: Span::new(start, gap.start()), ..whole }),
            );
            start = gap.end();
        }
        parts
    }
}

impl Analysis for HostAnalysis {
    fn text(&self) -> &str {
        &self.text
    }

    fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    fn complete(&self, offset: usize, context: &Context) -> Completions {
        let found = self.at(offset).map(|(guest, at)| {
            let completions = guest.schema.complete(at, context);
            Completions { span: guest.places.in_file(completions.span), ..completions }
        });
        found
            .filter(|found| found.span.touches(offset) && !Lines::break_in(&self.text, found.span))
            .unwrap_or_default()
    }

    fn hover(&self, offset: usize) -> Option<Hover> {
        let (guest, at) = self.at(offset)?;
        guest
            .schema
            .hover(at)
            .map(|hover| Hover { span: guest.places.in_file(hover.span), ..hover })
    }

    fn names(&self) -> NameIndex {
        let mut index = NameIndex::default();
        for Guest { schema, places } in &self.guests {
            names::add(schema.program(), &mut index, |span| places.in_file(span));
        }
        index
    }

    fn legal_name(&self, symbol: &Symbol, name: &str) -> Result<String, String> {
        names::legal_name(symbol, name)
    }

    fn structure(&self) -> Structure {
        Structure::default()
    }

    fn highlights(&self) -> Vec<Highlight> {
        let of_guest = |guest: &Guest| -> Vec<Highlight> {
            guest.schema.highlights().into_iter().flat_map(|whole| guest.parts(whole)).collect()
        };
        let mut highlights: Vec<Highlight> = self.guests.iter().flat_map(of_guest).collect();
        highlights.sort_by_key(|highlight| highlight.span);
        highlights
    }

    fn inlay_hints(&self, range: Span) -> Vec<InlayHint> {
        let shown = self.guests.iter().filter(|guest| guest.places.content.meets(range));
        let hints = shown.flat_map(|Guest { schema, places }| {
            let all = schema.inlay_hints(Span::new(0, schema.text().len())).into_iter();
            all.map(|hint| InlayHint { offset: places.offset_in_file(hint.offset), ..hint })
        });
        hints.filter(|hint| range.touches(hint.offset)).collect()
    }

    fn actions(&self, range: Span, context: &Context) -> Vec<Action> {
        let Some((Guest { schema, places }, start)) = self.at(range.start()) else {
            return Vec::new();
        };
        let range = Span::new(start, places.in_schema(range.end()).unwrap_or(start));
        let actions = schema.actions(range, context).into_iter();
        actions
            .filter_map(|action| {
                Some(Action { edits: places.edits_in_file(&action.edits)?, ..action })
            })
            .collect()
    }

    fn formatted(&self) -> String {
        self.text.to_string()
    }

    fn picture(&self) -> Result<Picture, Undrawable> {
        picture::check_size(self.guests.iter().map(|guest| guest.schema.program()))?;
        let all = self.guests.iter().flat_map(|Guest { schema, places }| {
            picture::railroads(schema.program(), &|span| places.in_file(span))
        });
        picture::of(all.collect())
    }
}

use pentaglot_core::{Completion, Completions, Kind, Lines, Snippet, Span};
use rustc_hash::FxHashSet;

use crate::document::PlateAnalysis;
use crate::inventory::Names;
use crate::model::PlateId;
use crate::syntax::{Dialect, Letter, Role, Statement};
use crate::wells::{PlateSize, row_name};
use crate::{docs, hover};

pub fn complete(analysis: &PlateAnalysis, offset: usize) -> Completions {
    let text = &*analysis.text;
    let whole = Lines::around(text, offset);
    let before = text[whole.start()..offset].trim_end_matches(|found: char| !found.is_whitespace());
    let after = text[offset..whole.end()].trim_start_matches(|found: char| !found.is_whitespace());
    let span = Span::new(whole.start() + before.len(), whole.end() - after.len());
    let index = analysis.script.line_at(whole);
    let line = index.map(|index| &analysis.script[index]);
    if line.and_then(|line| line.comment).is_some_and(|comment| comment.start() < offset) {
        return Completions::default();
    }
    let (Some(index), Some(line), false) = (index, line, before.trim().is_empty()) else {
        return Completions::new(span, letters(analysis, whole, after.trim().is_empty()));
    };
    let here = line
        .statement
        .fields()
        .find(|(_, field)| field.is_none_or(|token| token.span.end() >= offset));
    let Some((role, field)) = here else { return Completions::default() };
    // The source `P 1` is one field of two words.
    let span = field.map(|token| token.span).filter(|field| field.covers(span)).unwrap_or(span);
    let mut completer = Completer {
        analysis,
        typed: &text[span.start()..offset],
        found: Completions::new(span, []),
    };
    completer.field(role, analysis.model.plate_of_line(index));
    completer.found
}

fn letters(analysis: &PlateAnalysis, line: Span, with_snippets: bool) -> Vec<Completion> {
    let (dialect, lines) = (analysis.script.dialect, &analysis.script.lines);
    let mut above = lines.iter().take_while(|above| above.span.end() < line.start());
    let is_first = above.clone().all(|above| matches!(above.statement, Statement::Comment));
    let plates =
        above.by_ref().filter(|above| matches!(above.statement, Statement::Plate(_))).count();
    let fits = |letter: &Letter| match letter {
        Letter::Version => is_first,
        Letter::Plate => !is_first,
        Letter::Add | Letter::Cycle => plates > 0,
        Letter::Transfer => plates > 1,
    };
    let item = |letter: Letter| {
        let doc = docs::line(letter, dialect);
        let item = Completion::new(letter.text(), Kind::Keyword).detail(doc.title).doc(doc.doc());
        match (letter, dialect) {
            _ if !with_snippets => item,
            (Letter::Plate, Dialect::Numbered) => {
                item.snippet(Snippet::new().text("P ").placeholder(next_number(analysis, None)))
            }
            _ => item.snippet(Snippet::template(doc.template)),
        }
    };
    dialect.letters().filter(fits).map(item).collect()
}

/// One more than the highest number of any plate but `except`.
fn next_number(analysis: &PlateAnalysis, except: Option<PlateId>) -> String {
    let others =
        analysis.model.plates().map(|(plate, _)| plate).filter(|&plate| Some(plate) != except);
    let highest = others.filter_map(|plate| analysis.plate_key(plate).parse::<u32>().ok()).max();
    (u64::from(highest.unwrap_or(0)) + 1).to_string()
}

struct Completer<'a> {
    analysis: &'a PlateAnalysis,
    typed: &'a str,
    found: Completions,
}

impl<'a> Completer<'a> {
    fn field(&mut self, role: Role, plate: Option<PlateId>) {
        let analysis = self.analysis;
        let dialect = analysis.script.dialect;
        let size = plate.map_or(PlateSize::STANDARD, |plate| analysis.model[plate].size);
        match role {
            Role::Version => self.forms(
                Kind::Constant,
                [("1", "numbered plates"), ("ver-1", "named plates, and cycling")],
            ),
            Role::Plate if dialect == Dialect::Numbered => {
                self.forms(Kind::Module, [(&*next_number(analysis, plate), "the next plate")])
            }
            Role::Reagent => self.names(
                &analysis.inventory.reagents,
                Kind::Choice,
                |role| role == Role::Reagent,
                &[],
            ),
            Role::Unit => self.units(),
            Role::TransferUnit => {
                self.forms(Kind::Type, [("dilution", "the unit of transfers")]);
                if dialect == Dialect::Numbered {
                    self.units();
                }
            }
            Role::Source => self.sources(plate),
            Role::Columns => {
                let all = format!("1-{}", size.columns);
                self.forms(
                    Kind::Number,
                    [
                        (&*all, "a range: every column"),
                        ("1", "one column"),
                        ("1,2,3", "a list of columns"),
                    ],
                );
            }
            Role::Rows => {
                let all = format!("A-{}", row_name(size.rows - 1));
                self.forms(
                    Kind::Number,
                    [(&*all, "a range: every row"), ("A", "one row"), ("A,B", "a list of rows")],
                );
            }
            Role::Steps => {
                self.forms(Kind::Number, [("10@95,12@60", "seconds@degrees for each step")])
            }
            Role::Times => self.forms(Kind::Type, [("x", "times")]),
            Role::Plate | Role::Number | Role::Cycles => {}
        }
        let mut seen = FxHashSet::default();
        self.found.items.retain(|item| seen.insert(item.label.clone()));
    }

    fn forms<const N: usize>(&mut self, kind: Kind, forms: [(&str, &str); N]) {
        self.found
            .items
            .extend(forms.map(|(label, detail)| Completion::new(label, kind).detail(detail)));
    }

    fn units(&mut self) {
        self.names(
            &self.analysis.inventory.units,
            Kind::Type,
            |role| role == Role::Unit,
            docs::COMMON_UNITS,
        );
    }

    /// The inventory's names; without a whole one, also the script's own and the `common` ones.
    fn names(
        &mut self,
        names: &'a Names,
        kind: Kind,
        is_used: fn(Role) -> bool,
        common: &[&'a str],
    ) {
        let analysis = self.analysis;
        let mut own: Vec<&str> = Vec::new();
        if !names.is_checked {
            let others =
                analysis.script.fields(is_used).filter(|token| token.span != self.found.span);
            let mut seen = FxHashSet::default();
            own.extend(
                others
                    .map(|token| &analysis.text[token.span])
                    .chain(common.iter().copied())
                    .filter(|name| seen.insert(*name)),
            );
        }
        let item = |name: &str| match names.find(name) {
            Some((shelf, entry)) => Completion::new(name, kind)
                .detail(shelf.file_name())
                .doc(hover::entry(shelf, entry)),
            None => Completion::new(name, kind),
        };
        self.found.add_matching(self.typed, names.iter().chain(own), |name| name, item);
    }

    fn sources(&mut self, current: Option<PlateId>) {
        let analysis = self.analysis;
        let earlier = analysis.model.plates().take_while(|&(plate, _)| Some(plate) < current);
        let earlier = earlier.filter_map(|(plate, model)| model.name.and(Some(plate)));
        let named = earlier
            .map(|plate| (analysis.script.dialect.source_text(analysis.plate_key(plate)), plate));
        let item = |(name, plate): (String, PlateId)| {
            Completion::new(name, Kind::Module).detail(analysis.model[plate].filling())
        };
        self.found.add_matching(self.typed, named, |(name, _)| name, item);
    }
}

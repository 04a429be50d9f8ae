//! `P` lines, and the plates that transfers draw on.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Lines, Span};

use super::checker::{Checked, Checker};
use super::forms;
use crate::lexer::{Token, TokenKind};
use crate::model::{PlateId, PlateModel};
use crate::syntax::{Dialect, Letter, Line, LineId, Role};
use crate::wells::{Grid, PlateSize};
use crate::{codes, docs};

impl<'a> Checker<'a> {
    pub(super) fn new_plate(&mut self, name: Span) -> Checked {
        let key = self.script.dialect.plate_key(&self.text[name]);
        let Some(&earlier) = self.plates_by_key.get(key) else { return Ok(()) };
        let message = format!("there is already a plate {}", quote(key));
        let fault = Diagnostic::new(&codes::DUPLICATE_PLATE, name, message)
            .related(self.script[self.model[earlier].head()].span, "the first plate of that name")
            .help("give each plate its own `P` line, once");
        self.blame(fault)
    }

    pub(super) fn missing_plate(&mut self, line: &Line) -> Checked {
        if self.is_missing_plate_told {
            return Ok(());
        }
        let plate = docs::line(Letter::Plate, self.script.dialect).example;
        let edit =
            Edit::insert(Lines::around(self.text, line.span.start()).start(), format!("{plate}\n"));
        let message = "this rule comes before any plate";
        let fault = Diagnostic::new(&codes::RULE_BEFORE_PLATE, line.code(), message)
            .help(format!("start a plate above it, as in `{plate}`"))
            .fix(format!("Add `{plate}`"), [edit]);
        let verdict = self.blame(fault);
        self.is_missing_plate_told = verdict.is_err();
        verdict
    }

    pub(super) fn open_plate(&mut self, line: LineId, name: Option<Token>) {
        self.may_be_in_later_plate = false;
        let (dialect, id) = (self.script.dialect, PlateId(self.model.plates.len()));
        let name = name.filter(|name| dialect == Dialect::Named || name.kind == TokenKind::Integer);
        let key = name.map(|name| dialect.plate_key(&self.text[name.span]));
        match key.map(|key| *self.plates_by_key.entry(key).or_insert(id)) {
            Some(first) if first == id => {}
            Some(namesake) => {
                self.model[namesake].uncertain = true;
                self.has_unnamed_plate = true;
            }
            None => self.has_unnamed_plate = true,
        }
        // Surplus fields may be the rest of its name.
        self.has_unnamed_plate |= self.script[line].extra.is_some();
        let size = self.next_size.take().map(|(_, size)| size).or(self.size_of_settings);
        self.model.plates.push(PlateModel {
            lines: line.0..line.0,
            name: name.map(|name| name.span),
            rules: self.model.rules.len()..self.model.rules.len(),
            size: size.unwrap_or(PlateSize::STANDARD),
            is_size_given: size.is_some(),
            filled: Grid::default(),
            uncertain: false,
        });
    }

    /// It may have been meant as a plate, or as a rule.
    pub(super) fn unknown_line(&mut self, line: &Line) {
        self.is_missing_plate_told = true;
        self.may_be_in_later_plate = true;
        self.next_size = None;
        self.has_unnamed_plate |= self.text[line.head].starts_with(['P', 'p']);
        self.doubt_plate();
    }

    /// The plate of that name, if one has been opened.
    pub(super) fn source_plate(&self, source: Token) -> Option<PlateId> {
        let name = self.script.dialect.source_name(self.text, source)?;
        self.plates_by_key.get(self.script.dialect.plate_key(&self.text[name])).copied()
    }

    pub(super) fn source(&mut self, source: Token) -> Checked {
        let dialect = self.script.dialect;
        let Some(name) = dialect.source_name(self.text, source) else { return Ok(()) };
        let key = dialect.plate_key(&self.text[name]);
        let fault = |code, message: &str| {
            let message = message.replace("{}", &quote(&dialect.source_text(key)));
            Diagnostic::new(code, source.span, message).help("a transfer draws on an earlier plate")
        };
        let fault = match self.plates_by_key.get(key).copied() {
            plate @ Some(_) if plate < self.model.last_plate() => return Ok(()),
            Some(_) if self.may_be_in_later_plate => return Ok(()),
            Some(_) => fault(&codes::SELF_TRANSFER, "{} is the plate being filled"),
            // The plate may be one whose `P` line is faulty or missing.
            None if self.has_unnamed_plate || self.is_missing_plate_told => return Ok(()),
            None => match self.later_plate(key) {
                Some(later) => fault(&codes::UNKNOWN_PLATE, "the plate {} comes later")
                    .related(later, "it starts here"),
                None if self.misnamed_plates.contains(key) => return Ok(()),
                None => {
                    let fault = fault(&codes::UNKNOWN_PLATE, "no earlier plate is called {}");
                    return self.unknown_source(fault, key);
                }
            },
        };
        self.blame(fault)
    }

    fn unknown_source(&mut self, fault: Diagnostic, key: &'a str) -> Checked {
        let fault = fault.help("a transfer draws on a plate whose `P` line is above");
        let current = self.model.last_plate();
        let earlier = self.plates_by_key.iter().filter(|it| Some(*it.1) < current);
        let nearest = match self.script.dialect {
            Dialect::Named => {
                self.report.nearest_for(fault.code, fault.span, key, earlier.map(|it| *it.0))
            }
            Dialect::Numbered => None,
        };
        let Some(plate) = nearest.map(|name| self.plates_by_key[name]) else {
            return self.blame(fault);
        };
        let head = self.script[self.model[plate].head()].span;
        let fault = forms::suggest(fault, key, nearest).related(head, "the plate with a like name");
        // The slip may be in that `P` line, and then it is one for all the transfers.
        if self.report.stands(&fault) {
            self.misnamed_plates.insert(key);
        }
        self.blame(fault)
    }

    fn later_plate(&mut self, key: &str) -> Option<Span> {
        if self.all_plates.is_empty() {
            for name in self.script.fields(|role| role == Role::Plate) {
                self.all_plates
                    .entry(self.script.dialect.plate_key(&self.text[name.span]))
                    .or_insert(name.span);
            }
        }
        self.all_plates.get(key).copied()
    }
}

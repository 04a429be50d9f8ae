//! Checks each line in the specification's order, and builds the model on the way.

mod doubling;
mod forms;
mod inventory;
mod rules;
mod selection;

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Diagnostic, Edit, Lines, Report, Span, lookalike};
use rustc_hash::{FxHashMap, FxHashSet};

pub use forms::is_well_formed;

use crate::inventory::Inventory;
use crate::lexer::{Token, TokenKind};
use crate::model::{Model, PlateModel};
use crate::syntax::{Dialect, Letter, Line, Role, Script, Statement};
use crate::wells::{Grid, PlateSize};
use crate::{codes, docs};

/// A line's first fault ends the check of that line.
type Checked = Result<(), Box<Diagnostic>>;

struct Checker<'a> {
    text: &'a str,
    script: &'a Script,
    inventory: &'a Inventory,
    size: Option<PlateSize>,
    report: &'a mut Report,
    model: Model,
    plates_by_key: FxHashMap<&'a str, usize>,
    /// Where each plate of the whole script is first named.
    all_plates: FxHashMap<&'a str, Span>,
    checked_pools: FxHashSet<&'a str>,
    first_statement: Option<usize>,
    version: Option<Span>,
    has_unnamed_plate: bool,
    /// A line has been blamed for the want of a `P` line.
    is_missing_plate_told: bool,
    /// A line since the last `P` line may have been meant as one.
    may_be_in_later_plate: bool,
}

pub fn check(
    text: &str,
    script: &Script,
    inventory: &Inventory,
    size: Option<PlateSize>,
    report: &mut Report,
) -> Model {
    let mut checker = Checker {
        text,
        script,
        inventory,
        size,
        report,
        model: Model::default(),
        plates_by_key: FxHashMap::default(),
        all_plates: FxHashMap::default(),
        checked_pools: FxHashSet::default(),
        first_statement: script
            .lines
            .iter()
            .position(|line| !matches!(line.statement, Statement::Comment)),
        version: None,
        has_unnamed_plate: false,
        is_missing_plate_told: false,
        may_be_in_later_plate: false,
    };
    for (index, line) in script.lines.iter().enumerate() {
        let fault = checker.first_fault(index, line).err();
        let is_faulty = fault.is_some();
        checker.report.extend(fault.map(|fault| *fault));
        checker.record(index, line, is_faulty);
    }
    checker.tell_of_inventories();
    let model = checker.model;
    doubling::check(text, script, inventory, &model, report);
    model
}

impl<'a> Checker<'a> {
    fn first_fault(&mut self, index: usize, line: &Line) -> Checked {
        if !matches!(line.statement, Statement::Comment) {
            self.letter(line)?;
            let mut previous = line.head;
            for (role, field) in line.statement.fields() {
                let token = field.ok_or_else(|| self.missing(line, role, previous))?;
                self.field(line, role, token)?;
                previous = token.span;
            }
            self.state(index, line)?;
        }
        self.leftovers(line)
    }

    fn letter(&self, line: &Line) -> Checked {
        let (written, dialect) = (&self.text[line.head], self.script.dialect);
        let letter = line.statement.letter();
        if letter == Some(Letter::Cycle) && dialect == Dialect::Numbered {
            let fault = Diagnostic::new(
                &codes::UNKNOWN_LETTER,
                line.head,
                "a `V 1` script has no `C` lines",
            );
            return Err(fault.help("thermal cycling belongs to `V ver-1` scripts").into());
        }
        if letter.is_some_and(|letter| letter.text() == written) {
            return Ok(());
        }
        self.lookalikes(line.head)?;
        let message = format!("a line cannot start with {}", quote(written));
        let fault = Diagnostic::new(&codes::UNKNOWN_LETTER, line.head, message);
        let letters = list(dialect.letters().map(|letter| quote(letter.text())), "or");
        Err(Box::new(match letter {
            Some(Letter::Plate) if written.len() > 1 => {
                fault.rewrite(&format!("P {}", &written[1..]))
            }
            Some(letter) => fault.rewrite(letter.text()),
            None => fault.help(format!("start it with {letters}, or with `#` for a comment")),
        }))
    }

    fn missing(&self, line: &Line, role: Role, previous: Span) -> Box<Diagnostic> {
        let noun = docs::field(role, self.script.dialect).noun;
        let message = format!("the line ends before its {noun}");
        let example = line
            .statement
            .letter()
            .map_or("", |letter| docs::line(letter, self.script.dialect).example);
        let fault = Diagnostic::new(&codes::MISSING_FIELD, previous, message);
        fault
            .label(format!("write the {noun} after this"))
            .help(format!("a whole line is like `{example}`"))
            .into()
    }

    fn field(&mut self, line: &Line, role: Role, token: Token) -> Checked {
        match role {
            Role::Reagent => self.reagent(line, token),
            Role::Unit | Role::TransferUnit => self.unit(role, token),
            _ if forms::fits(self.text, role, token, self.script.dialect) => Ok(()),
            _ => {
                self.lookalikes(token.span)?;
                Err(forms::fault(self.text, line, role, token, self.script.dialect).into())
            }
        }
    }

    fn lookalikes(&self, span: Span) -> Checked {
        lookalike::diagnose(&codes::LOOKALIKE_CHARACTER, self.text, span)
            .map_or(Ok(()), |fault| Err(fault.into()))
    }

    /// The rules that depend on earlier lines.
    fn state(&mut self, index: usize, line: &Line) -> Checked {
        match line.statement {
            Statement::Version(_) => self.version_line(line),
            _ if self.first_statement == Some(index) => Err(self.missing_version(line).into()),
            Statement::Plate(Some(name)) => self.new_plate(name.span),
            _ if self.model.plates.is_empty() => self.missing_plate(line),
            Statement::Transfer { .. } => self.transfer(line),
            _ => Ok(()),
        }
    }

    fn version_line(&mut self, line: &Line) -> Checked {
        if let Some(first) = self.version {
            let fault = Diagnostic::new(
                &codes::SECOND_VERSION,
                line.span,
                "the version is given a second time",
            )
            .related(first, "the first version line")
            .help("a script has one `V` line");
            let whole = Lines::around(self.text, line.span.start());
            return Err(fault
                .fix("Remove this line", [Edit::delete(Span::new(whole.start() - 1, whole.end()))])
                .into());
        }
        if self.script.dialect == Dialect::Named && self.text[..line.span.start()].contains('\n') {
            let message = "the assay-screening tool wants `V ver-1` on the very first line";
            self.report.push(
                Diagnostic::new(&codes::LATE_VERSION, line.span, message)
                    .help("move what is above it down"),
            );
        }
        Ok(())
    }

    fn missing_version(&self, line: &Line) -> Diagnostic {
        let fault = Diagnostic::new(
            &codes::MISSING_VERSION,
            line.span,
            "a script must start with its version",
        );
        if let Some(late) =
            self.script.lines.iter().find(|line| matches!(line.statement, Statement::Version(_)))
        {
            return fault
                .related(late.span, "the version line")
                .help("move the `V` line above this one");
        }
        let version = format!("V {}", self.script.dialect.version());
        let start = Lines::around(self.text, line.span.start()).start();
        let edit = Edit::insert(
            if self.script.dialect == Dialect::Named { 0 } else { start },
            format!("{version}\n"),
        );
        fault
            .help(format!("write `{version}` above this line"))
            .safe_fix(format!("Add `{version}`"), [edit])
    }

    fn new_plate(&self, name: Span) -> Checked {
        let key = self.script.dialect.plate_key(&self.text[name]);
        let Some(&earlier) = self.plates_by_key.get(key) else { return Ok(()) };
        let first = self.script.lines[self.model.plates[earlier].lines.start].span;
        let fault = Diagnostic::new(
            &codes::DUPLICATE_PLATE,
            name,
            format!("there is already a plate {}", quote(key)),
        );
        Err(fault
            .related(first, "the first plate of that name")
            .help("give each plate its own `P` line, once")
            .into())
    }

    fn missing_plate(&mut self, line: &Line) -> Checked {
        if std::mem::replace(&mut self.is_missing_plate_told, true) {
            return Ok(());
        }
        let plate = docs::line(Letter::Plate, self.script.dialect).example;
        let edit =
            Edit::insert(Lines::around(self.text, line.span.start()).start(), format!("{plate}\n"));
        let fault = Diagnostic::new(
            &codes::RULE_BEFORE_PLATE,
            line.span,
            "this rule comes before any plate",
        );
        Err(fault
            .help(format!("start a plate above it, as in `{plate}`"))
            .fix(format!("Add `{plate}`"), [edit])
            .into())
    }

    fn leftovers(&self, line: &Line) -> Checked {
        if let Some(extra) = line.extra {
            let message =
                format!("the line has more fields than it takes: {}", quote(&self.text[extra]));
            let before = self.text[..extra.start()].trim_end().len();
            let fault = Diagnostic::new(&codes::EXTRA_FIELDS, extra, message)
                .help("remove them, or put a note on a line of its own after `#`");
            return Err(fault
                .fix("Remove them", [Edit::delete(Span::new(before, extra.end()))])
                .into());
        }
        let Some(comment) = line.comment else { return Ok(()) };
        let start = Lines::around(self.text, comment.start()).start();
        if start == comment.start() {
            return Ok(());
        }
        let fault =
            Diagnostic::new(&codes::MISPLACED_COMMENT, comment, "a comment must start its line");
        let fields = self.text[start..comment.start()].trim_end();
        let (title, text) = match fields {
            "" => ("Remove the space before it", self.text[comment].to_owned()),
            _ => ("Move it to the line above", format!("{}\n{fields}", &self.text[comment])),
        };
        let edit = Edit::replace(Span::new(start, comment.end()), text);
        Err(fault.help(title.to_lowercase()).safe_fix(title, [edit]).into())
    }

    /// Adds the line to the model, as far as it can be read.
    fn record(&mut self, index: usize, line: &Line, is_faulty: bool) {
        match line.statement {
            Statement::Version(_) => drop(self.version.get_or_insert(line.span)),
            Statement::Plate(name) => self.open_plate(index, name),
            Statement::Add { .. } | Statement::Transfer { .. } => {
                self.record_rule(index, line, is_faulty)
            }
            Statement::Unknown => {
                // It may have been meant as a plate, or as a rule.
                self.is_missing_plate_told = true;
                self.may_be_in_later_plate = true;
                self.has_unnamed_plate |= self.text[line.head].starts_with(['P', 'p']);
                self.doubt_plate();
            }
            Statement::Comment | Statement::Cycle { .. } => {}
        }
        if let Some(plate) = self.model.plates.last_mut() {
            plate.lines.end = index + 1;
            plate.rules.end = self.model.rules.len();
        }
    }

    fn open_plate(&mut self, index: usize, name: Option<Token>) {
        self.may_be_in_later_plate = false;
        let dialect = self.script.dialect;
        let name = name.filter(|name| dialect == Dialect::Named || name.kind == TokenKind::Integer);
        match name {
            Some(name) => {
                let key = dialect.plate_key(&self.text[name.span]);
                let first = *self.plates_by_key.entry(key).or_insert(self.model.plates.len());
                if let Some(namesake) = self.model.plates.get_mut(first) {
                    namesake.uncertain = true;
                    self.has_unnamed_plate = true;
                }
            }
            None => self.has_unnamed_plate = true,
        }
        self.model.plates.push(PlateModel {
            lines: index..index,
            name: name.map(|name| name.span),
            rules: self.model.rules.len()..self.model.rules.len(),
            size: self.size.unwrap_or(PlateSize::STANDARD),
            filled: Grid::default(),
            uncertain: false,
        });
    }

    fn doubt_plate(&mut self) {
        if let Some(plate) = self.model.plates.last_mut() {
            plate.uncertain = true;
        }
    }
}

//! The order in which a line is checked, and what any line must have.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Diagnostic, Edit, Lines, Span};

use super::checker::{Checked, Checker};
use super::forms;
use crate::lexer::Token;
use crate::syntax::{Dialect, Letter, Line, LineId, Role, Statement};
use crate::{codes, docs};

impl Checker<'_> {
    pub(super) fn line(&mut self, id: LineId, line: &Line) {
        let placement = self.placement(line);
        let errors = match line.statement {
            Statement::Comment => self.comment(line).and_then(|()| self.size_comment(line)),
            _ => self
                .letter(line)
                .and_then(|()| self.fields(line, placement.is_some()))
                .and_then(|()| self.state(id, line))
                .and_then(|()| self.shape(line, placement.as_ref()))
                .and_then(|()| self.extra_fields(line))
                .and_then(|()| self.comment(line)),
        };
        match line.statement {
            Statement::Version(_) => drop(self.version.get_or_insert(line.span)),
            Statement::Plate(name) => self.open_plate(id, name),
            Statement::Add { .. } | Statement::Transfer { .. } => {
                self.unused_size();
                self.rule(id, line, placement, errors);
            }
            Statement::Cycle { .. } => drop(errors.and_then(|()| self.cycling(line))),
            Statement::Unknown => self.unknown_line(line),
            Statement::Comment => {}
        }
        if let Some(plate) = self.model.plates.last_mut() {
            plate.lines.end = id.0 + 1;
            plate.rules.end = self.model.rules.len();
        }
    }

    fn letter(&mut self, line: &Line) -> Checked {
        let (written, dialect) = (&self.text[line.head], self.script.dialect);
        let letter = line.statement.letter();
        if letter == Some(Letter::Cycle) && dialect == Dialect::Numbered {
            let message = "a `V 1` script has no `C` lines";
            let fault = Diagnostic::new(&codes::UNKNOWN_LETTER, line.head, message);
            return self.blame(fault.help("thermal cycling belongs to `V ver-1` scripts"));
        }
        if letter.is_some_and(|letter| letter.text() == written) {
            return Ok(());
        }
        self.blame_any(self.lookalike(line.head))?;
        let message = format!("a line cannot start with {}", quote(written));
        let letters = list(dialect.letters().map(|letter| quote(letter.text())), "or");
        let fault = Diagnostic::new(&codes::UNKNOWN_LETTER, line.head, message)
            .help(format!("start it with {letters}, or with `#` for a comment"));
        self.blame(match letter {
            // The plate may be meant as `2` or as `P2`.
            Some(Letter::Plate) if written.len() > 1 => forms::repair(
                fault,
                &format!("P {}", &written[1..]),
                dialect == Dialect::Numbered && line.is_complete(),
            ),
            // Otherwise it may be a note that starts with "a".
            Some(letter) if line.is_complete() => fault.rewrite(letter.text()),
            Some(letter) => fault.change(line.head, letter.text()),
            None => fault,
        })
    }

    fn fields(&mut self, line: &Line, has_sound_wells: bool) -> Checked {
        // Most lines are `A` rules of the right form, and only their names are left to check.
        if let Statement::Add { reagent: Some(reagent), amount, .. } = line.statement
            && let (Some(number), Some(unit)) = (amount.number, amount.unit)
            && has_sound_wells
            && number.kind.is_number()
        {
            return self.reagent(line, reagent).and_then(|()| self.unit(line, Role::Unit, unit));
        }
        let mut previous = line.head;
        for (role, field) in line.statement.fields() {
            // All the later ones are missing too.
            let Some(token) = field else { return self.blame(self.missing(line, role, previous)) };
            self.field(line, role, token)?;
            previous = token.span;
        }
        Ok(())
    }

    fn missing(&self, line: &Line, role: Role, previous: Span) -> Diagnostic {
        let noun = docs::field(role, self.script.dialect).noun;
        let example = line
            .statement
            .letter()
            .map_or("", |letter| docs::line(letter, self.script.dialect).example);
        Diagnostic::new(&codes::MISSING_FIELD, previous, format!("the line ends before its {noun}"))
            .label(format!("write the {noun} after this"))
            .help(format!("a whole line is like `{example}`"))
    }

    fn field(&mut self, line: &Line, role: Role, token: Token) -> Checked {
        match role {
            Role::Reagent => self.reagent(line, token),
            Role::Unit | Role::TransferUnit => self.unit(line, role, token),
            _ if forms::fits(self.text, role, token, self.script.dialect) => Ok(()),
            _ => {
                self.blame_any(self.lookalike(token.span))?;
                let fault = forms::fault(self.text, line, role, token, self.script.dialect);
                self.blame(self.with_joined_unit(fault, line, role))
            }
        }
    }

    /// The rules that depend on earlier lines.
    fn state(&mut self, id: LineId, line: &Line) -> Checked {
        match line.statement {
            Statement::Version(_) => return self.version_line(line),
            Statement::Unknown => return Ok(()),
            _ if self.first_statement == Some(id) => self.blame(self.missing_version(line))?,
            _ => {}
        }
        match line.statement {
            Statement::Plate(name) => name.map_or(Ok(()), |name| self.new_plate(name.span)),
            _ if self.model.plates.is_empty() => self.missing_plate(line),
            Statement::Transfer { source: Some(source), .. } => self.source(source),
            _ => Ok(()),
        }
    }

    fn version_line(&mut self, line: &Line) -> Checked {
        if let Some(first) = self.version {
            let whole = Lines::around(self.text, line.span.start());
            let removed = match line.comment {
                Some(comment) => Span::new(whole.start(), comment.start()),
                None => Span::new(whole.start() - 1, whole.end()),
            };
            let message = "the version is given a second time";
            let fault = Diagnostic::new(&codes::SECOND_VERSION, line.code(), message)
                .related(first, "the first version line")
                .help("a script has one `V` line");
            return self.blame(fault.fix("Remove this line", [Edit::delete(removed)]));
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
        let (lines, dialect) = (&self.script.lines, self.script.dialect);
        let message = "a script must start with its version";
        let fault = Diagnostic::new(&codes::MISSING_VERSION, line.code(), message);
        if let Some(late) = lines.iter().find(|it| matches!(it.statement, Statement::Version(_))) {
            return fault
                .related(late.span, "the version line")
                .help("move the `V` line above this one");
        }
        let version = format!("V {}", dialect.version());
        let start = Lines::around(self.text, line.span.start()).start();
        let edit =
            Edit::insert(if dialect == Dialect::Named { 0 } else { start }, format!("{version}\n"));
        // The version is a guess unless the script starts with a plate, and no line belies it.
        let agrees = |line: &Line| match line.statement {
            Statement::Cycle { .. } => dialect == Dialect::Named,
            Statement::Plate(_) | Statement::Transfer { .. } => {
                forms::is_well_formed(self.text, line, dialect)
            }
            _ => true,
        };
        let (title, fault) =
            (format!("Add `{version}`"), fault.help(format!("write `{version}` above this line")));
        if matches!(line.statement, Statement::Plate(_)) && lines.iter().all(agrees) {
            fault.safe_fix(title, [edit])
        } else {
            fault.fix(title, [edit])
        }
    }

    fn extra_fields(&mut self, line: &Line) -> Checked {
        let Some(extra) = line.extra.filter(|_| line.statement.letter().is_some()) else {
            return Ok(());
        };
        let message =
            format!("the line has more fields than it takes: {}", quote(&self.text[extra]));
        let before = self.text[..extra.start()].trim_end().len();
        let fault = Diagnostic::new(&codes::EXTRA_FIELDS, extra, message)
            .help("remove them, or put a note on a line of its own after `#`");
        self.blame(fault.fix("Remove them", [Edit::delete(Span::new(before, extra.end()))]))
    }

    fn comment(&mut self, line: &Line) -> Checked {
        let Some(comment) = line.comment else { return Ok(()) };
        let start = self.text[..comment.start()].rfind('\n').map_or(0, |line_end| line_end + 1);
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
        self.blame(fault.help(title.to_lowercase()).safe_fix(title, [edit]))
    }
}

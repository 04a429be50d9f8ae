//! Holds reagents and units against the inventories.

use pentaglot_core::wording::{count, list, quote};
use pentaglot_core::{Code, Diagnostic, Span, lookalike, spelling};

use super::checker::{Checked, Checker};
use super::forms;
use crate::inventory::{InventoryFault, Names, Shelf, two_name_columns};
use crate::lexer::Token;
use crate::syntax::{Dialect, Line, Role, written};
use crate::unit::{self, Unit};
use crate::{codes, dilution, docs, number};

const MICRO_SIGN: (&str, &str) = ("\u{b5}", "the micro sign (U+00B5)");
const GREEK_MU: (&str, &str) = ("\u{3bc}", "the Greek letter mu (U+03BC)");
const MOST_WORDS_OF_A_NAME: usize = 12;

impl<'a> Checker<'a> {
    pub(super) fn reagent(&mut self, line: &Line, token: Token) -> Checked {
        let (name, names) = (&self.text[token.span], &self.inventory.reagents);
        let is_allowed = names.allows(name);
        if (!is_allowed || line.extra.is_some())
            && let Some(fault) = self.name_with_spaces(line, token)
        {
            return self.blame(fault);
        }
        if is_allowed {
            return Ok(());
        }
        if let Some((shelf, _)) = names.find_rival(name) {
            self.ask_for_name_column(shelf, token.span);
            return Ok(());
        }
        let codes = [&codes::UNKNOWN_REAGENT, &codes::INCOMPLETE_REAGENT];
        let fault = self.unknown(names, token.span, "reagent", codes, |_| true);
        self.blame(match token.kind.is_columns() && !line.is_complete() {
            true => fault.help("the line lacks its reagent before this"),
            false => fault,
        })
    }

    fn ask_for_name_column(&mut self, shelf: &Shelf, span: Span) {
        if let (Some(sheet), Some(header)) = (&shelf.sheet, &shelf.table.header)
            && !self.is_name_column_asked
        {
            let fault = InventoryFault::of_row(sheet, &two_name_columns(header)).at(span);
            self.is_name_column_asked = self.blame(fault).is_err();
        }
    }

    /// The words from `first` on that together are a listed name, the most that are.
    fn name_with_spaces(&self, line: &Line, first: Token) -> Option<Diagnostic> {
        let rest = &self.text[first.span.start()..line.code().end()];
        let words: Vec<&str> = rest.split_whitespace().take(MOST_WORDS_OF_A_NAME + 5).collect();
        let mut names = (2..=words.len()).rev().map(|count| (count, words[..count].join("_")));
        let (count, name) = names.find(|(_, name)| self.inventory.reagents.find(name).is_some())?;
        let last = words[count - 1];
        let end = last.as_ptr().addr() + last.len() - self.text.as_ptr().addr();
        let span = Span::new(first.span.start(), end);
        let message = format!("{} cannot be used: a space ends a name", quote(&self.text[span]));
        let fault = Diagnostic::new(&codes::UNKNOWN_REAGENT, span, message);
        // A shorter name that is listed too may be meant, with a surplus field after it.
        let is_certain =
            words.len() == count + 4 && self.inventory.reagents.find(words[0]).is_none();
        Some(forms::repair(fault, &name, is_certain))
    }

    pub(super) fn unit(&mut self, line: &Line, role: Role, token: Token) -> Checked {
        let (written, names) = (&self.text[token.span], &self.inventory.units);
        if role == Role::TransferUnit {
            if written == dilution::UNIT {
                return Ok(());
            }
            let is_near = spelling::nearest(written, [dilution::UNIT]).is_some();
            if self.script.dialect == Dialect::Named || is_near && !names.allows(written) {
                let message = format!("a transfer's unit is `dilution`, not {}", quote(written));
                let fault = Diagnostic::new(&codes::TRANSFER_UNIT, token.span, message);
                return self.blame(fault.suggest(Some(dilution::UNIT)));
            }
        }
        if names.allows(written) {
            return Ok(());
        }
        let codes = [&codes::UNKNOWN_UNIT, &codes::INCOMPLETE_UNIT];
        let is_slip = |listed: &str| !unit::may_differ_in_scale(written, listed);
        let fault = self.unknown(names, token.span, "unit", codes, is_slip);
        self.blame(self.with_conversion(fault, line))
    }

    /// Offers the same amount in a listed unit that differs by its prefix.
    fn with_conversion(&self, fault: Diagnostic, line: &Line) -> Diagnostic {
        let unit = Unit::new(&self.text[fault.span]);
        let number = line.statement.rule().and_then(|(_, amount)| amount.number);
        let value = number::parse(written(self.text, number));
        let (Some(number), Some(value), true) = (number, value, fault.fixes.is_empty()) else {
            return fault;
        };
        let listed = self.inventory.units.iter().take(1_000).map(Unit::new);
        let alike = listed.filter(|listed| unit.is_metric() && listed.dimension == unit.dimension);
        let distance = |listed: &Unit| unit.convert(1.0, *listed).log10().abs();
        let Some(listed) = alike.min_by(|a, b| distance(a).total_cmp(&distance(b))) else {
            return fault;
        };
        let converted = number::digits(unit.convert(value, listed), 12);
        let (same, span) = (format!("{converted} {}", listed.written), number.span.to(fault.span));
        let help = format!("add it to the units, or write the same amount as {}", quote(&same));
        if converted.parse().is_ok_and(f64::is_finite) {
            fault.help(help).change(span, &same)
        } else {
            fault
        }
    }

    /// Repairs `5uM` and `40x`, where the line ends after them.
    pub(super) fn with_joined_unit(
        &self,
        fault: Diagnostic,
        line: &Line,
        role: Role,
    ) -> Diagnostic {
        let (digits, unit) = number::split(&self.text[fault.span]);
        let (units, is_last) = (&self.inventory.units, line.code().end() == fault.span.end());
        let is_known = match role {
            Role::Cycles => unit == "x",
            Role::Number => {
                units.find(unit).is_some()
                    || unit == dilution::UNIT
                    || docs::COMMON_UNITS.contains(&unit)
            }
            _ => return fault,
        };
        let may_be_unit = unit.starts_with(|first: char| first.is_alphabetic() || first == '%');
        if !is_last || !may_be_unit || number::parse(digits).is_none() {
            return fault;
        }
        let spaced = format!("{digits} {unit}");
        forms::repair(fault, &spaced, is_known)
            .help(format!("put a space before the unit: {}", quote(&spaced)))
    }

    /// Only a listed name that `is_slip` allows is suggested.
    fn unknown(
        &mut self,
        names: &'a Names,
        span: Span,
        noun: &str,
        [unknown, incomplete]: [&'static Code; 2],
        is_slip: impl Fn(&str) -> bool,
    ) -> Diagnostic {
        let written = &self.text[span];
        if let Some(fault) = self.typeset_name(names, span).filter(|it| self.report.stands(it)) {
            return fault;
        }
        let (completions, first) = names.starting_with(written);
        if completions > 0 {
            let message = format!(
                "{} is only the start of a {noun}: it has {}",
                quote(written),
                count(completions, "completion")
            );
            let shown = || first.iter().take(3);
            let more = (completions > 3).then(|| "another".to_owned());
            let choices = list(shown().map(|name| quote(name)).chain(more), "or");
            let fault = Diagnostic::new(incomplete, span, message);
            let fault = shown().fold(fault, |fault, name| fault.change(span, name));
            return fault.help(format!("did you mean {choices}?"));
        }
        let mut files: Vec<String> = names.plain_shelves().map(Shelf::file_name).collect();
        files.dedup();
        let places = list(files, "or");
        let fault =
            Diagnostic::new(unknown, span, format!("no {noun} is called {}", quote(written)))
                .label(format!("not in {places}"));
        if self.cell_searches_left > 0 && !self.report.is_muted(unknown, span) {
            self.cell_searches_left -= 1;
            if let Some(cause) = names.why_unlisted(written) {
                return fault.help(cause);
            }
        }
        let candidates = names.iter().filter(|name| is_slip(name));
        let nearest = self.report.nearest_for(unknown, span, written, candidates);
        let help = format!("check the spelling, or add it to {places}");
        let help =
            names.shortcoming().into_iter().fold(help, |help, cause| format!("{help}; {cause}"));
        forms::suggest(fault.help(help), written, nearest)
    }

    /// A name that differs from a known one only in characters that look the same.
    fn typeset_name(&self, names: &Names, span: Span) -> Option<Diagnostic> {
        let written = Some(&self.text[span]).filter(|written| !written.is_ascii())?;
        let plain = lookalike::plain(written);
        if names.find(&plain).is_some() {
            return self.lookalike(span);
        }
        let letter_u = ("u", "the letter u");
        let swaps = [
            (MICRO_SIGN, GREEK_MU),
            (GREEK_MU, MICRO_SIGN),
            (MICRO_SIGN, letter_u),
            (GREEK_MU, letter_u),
        ];
        swaps.into_iter().find_map(|(used, listed)| {
            let name = plain.replace(used.0, listed.0);
            names.find(&name)?;
            let message =
                format!("{} has {} where the inventory has {}", quote(written), used.1, listed.1);
            Some(Diagnostic::new(&codes::LOOKALIKE_CHARACTER, span, message).rewrite(&name))
        })
    }
}

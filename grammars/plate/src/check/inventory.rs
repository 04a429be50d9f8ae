//! Holds reagents and units against the inventories.

use pentaglot_core::wording::{count, list, quote};
use pentaglot_core::{Code, Diagnostic, Span, lookalike};

use super::{Checked, Checker};
use crate::codes;
use crate::inventory::{Member, Names};
use crate::lexer::{Token, TokenKind};
use crate::syntax::{Dialect, Line, Role, Statement};

const MICRO_SIGN: (&str, &str) = ("\u{b5}", "the micro sign (U+00B5)");
const GREEK_MU: (&str, &str) = ("\u{3bc}", "the Greek letter mu (U+03BC)");

impl<'a> Checker<'a> {
    pub(super) fn reagent(&mut self, line: &Line, token: Token) -> Checked {
        let names = &self.inventory.reagents;
        if names.allows(&self.text[token.span]) {
            self.pool(token.span);
            return Ok(());
        }
        if let Some(spaced) = self.name_with_space(line, token) {
            let message =
                format!("{} cannot be used: a name cannot hold a space", quote(&self.text[spaced]));
            let fault = Diagnostic::new(&codes::UNKNOWN_REAGENT, spaced, message);
            return Err(fault
                .help("join its words with `_` or `-`, here and in the inventory")
                .into());
        }
        self.unknown(
            names,
            token.span,
            "reagent",
            [&codes::UNKNOWN_REAGENT, &codes::INCOMPLETE_REAGENT],
        )
    }

    /// A slip in the pools' file would otherwise reach the list of wells unnoticed.
    fn pool(&mut self, span: Span) {
        let (name, names) = (&self.text[span], &self.inventory.reagents);
        let Some(pool) = names.find_pool(name).filter(|_| self.checked_pools.insert(name)) else {
            return;
        };
        let doubt = |member: &Member| {
            let reagent = quote(&member.reagent);
            if !names.allows(&member.reagent) {
                Some(format!("holds {reagent}, which no inventory lists"))
            } else if member.concentration.is_empty() || member.unit.is_empty() {
                Some(format!("holds {reagent} without a concentration and its unit"))
            } else {
                None
            }
        };
        let empty = pool.members.is_empty().then(|| "holds no reagent".to_owned());
        if let Some(doubt) = pool.members.iter().find_map(doubt).or(empty) {
            let message = format!("the pool {} {doubt}", quote(name));
            let help = "each row of a pool is: pool, reagent, concentration, unit";
            self.report.push(Diagnostic::new(&codes::DOUBTFUL_POOL, span, message).help(help));
        }
    }

    pub(super) fn unit(&mut self, role: Role, token: Token) -> Checked {
        let (written, names) = (&self.text[token.span], &self.inventory.units);
        if role == Role::TransferUnit && written == "dilution" {
            return Ok(());
        }
        let is_near = role == Role::TransferUnit
            && pentaglot_core::spelling::nearest(written, ["dilution"]).is_some();
        if role == Role::TransferUnit
            && (self.script.dialect == Dialect::Named || is_near && !names.allows(written))
        {
            let message = format!("a transfer's unit is `dilution`, not {}", quote(written));
            return Err(Diagnostic::new(&codes::TRANSFER_UNIT, token.span, message)
                .suggest(Some("dilution"))
                .into());
        }
        if names.allows(written) {
            return Ok(());
        }
        self.unknown(names, token.span, "unit", [&codes::UNKNOWN_UNIT, &codes::INCOMPLETE_UNIT])
    }

    fn unknown(
        &mut self,
        names: &'a Names,
        span: Span,
        noun: &str,
        [unknown, incomplete]: [&'static Code; 2],
    ) -> Checked {
        let written = &self.text[span];
        if !written.is_ascii() {
            self.typeset_name(names, span)?;
        }
        let (completions, first) = names.starting_with(written);
        if completions > 0 {
            let message = format!(
                "{} is only the start of a {noun}: it has {}",
                quote(written),
                count(completions, "completion")
            );
            let mut fault = Diagnostic::new(incomplete, span, message);
            for name in first.iter().take(3) {
                fault = fault.change(span, name);
            }
            let more = (completions > 3).then(|| "another".to_owned());
            let choices = list(first.iter().take(3).map(|name| quote(name)).chain(more), "or");
            return Err(fault.help(format!("did you mean {choices}?")).into());
        }
        let places = list(names.plain_shelves().map(|shelf| shelf.title()), "or");
        let fault =
            Diagnostic::new(unknown, span, format!("no {noun} is called {}", quote(written)))
                .label(format!("not in {places}"));
        let usable = names.iter().filter(|name| !name.contains(' '));
        Err(Box::new(match self.report.nearest(written, usable) {
            Some(nearest) => fault.suggest(Some(nearest)),
            None if self.report.diagnostics().len() < 20 && is_in_other_column(names, written) => fault.help(format!(
                "{places} has it, but not in its first column: put `name` above the column that holds the names"
            )),
            None if names.plain_shelves().all(|shelf| shelf.table.entries.is_empty()) => {
                fault.help(format!("{places} lists no names at all: check that it was saved whole"))
            }
            None => fault.help(format!("check the spelling, or add it to {places}")),
        }))
    }

    /// A name that differs from a known one only in characters that look the same.
    fn typeset_name(&self, names: &Names, span: Span) -> Checked {
        let written = &self.text[span];
        let plain = lookalike::plain(written);
        if names.find(&plain).is_some() {
            self.lookalikes(span)?;
        }
        let letter_u = ("u", "the letter u");
        for (used, listed) in [
            (MICRO_SIGN, GREEK_MU),
            (GREEK_MU, MICRO_SIGN),
            (MICRO_SIGN, letter_u),
            (GREEK_MU, letter_u),
        ] {
            let name = plain.replace(used.0, listed.0);
            if name != plain && names.find(&name).is_some() {
                let message = format!(
                    "{} has {} where the inventory has {}",
                    quote(written),
                    used.1,
                    listed.1
                );
                return Err(Diagnostic::new(&codes::LOOKALIKE_CHARACTER, span, message)
                    .rewrite(&name)
                    .into());
            }
        }
        Ok(())
    }

    /// The fields from `first` on that together are a name of the inventory.
    fn name_with_space(&self, line: &Line, first: Token) -> Option<Span> {
        let later = line.statement.fields().filter_map(|(_, field)| field).skip(1);
        let mut spans =
            later.filter(|next| next.kind != TokenKind::Hash).map(|next| first.span.to(next.span));
        spans.find(|&span| self.inventory.reagents.find(&self.text[span]).is_some())
    }

    /// Says once which names go unchecked, and why.
    pub(super) fn tell_of_inventories(&mut self) {
        let Some(first) = self.first_statement.map(|index| &self.script.lines[index]) else {
            return;
        };
        let anchor =
            if matches!(first.statement, Statement::Version(_)) { first.span } else { first.head };
        for fault in &self.inventory.faults {
            let mut diagnostic =
                Diagnostic::new(&codes::FAULTY_INVENTORY, anchor, fault.message.clone())
                    .help("its names are not checked until that is put right");
            if let Some(location) = &fault.location {
                diagnostic = diagnostic.related_file(location.clone(), "the faulty row");
            }
            self.report.push(diagnostic);
        }
        let (unchecked, files) =
            match (self.inventory.reagents.is_declared, self.inventory.units.is_declared) {
                (true, true) => return,
                (false, false) => ("reagents and units", "reagents.csv and units.csv"),
                (false, true) => ("reagents", "reagents.csv"),
                (true, false) => ("units", "units.csv"),
            };
        let message = format!("{unchecked} are not checked, for want of an inventory");
        let help = format!("list them in {files} beside this script");
        self.report.push(Diagnostic::new(&codes::NO_INVENTORY, anchor, message).help(help));
    }
}

/// Whether a table without a header has `name` as a whole cell.
fn is_in_other_column(names: &Names, name: &str) -> bool {
    let headless = names.plain_shelves().filter(|shelf| !shelf.table.has_header());
    let mut cells = headless.filter_map(|shelf| shelf.file.as_ref()).flat_map(|file| {
        let text = file.text();
        text[..text.floor_char_boundary(64 << 10)].split([',', ';', '\t', '\n', '"'])
    });
    cells.any(|cell| cell.trim() == name)
}

//! Text that MPilot does not read as it is written.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span};

use super::checker::Checker;
use crate::library::METADATA_KEYS;
use crate::syntax::{Value, ValueKind};
use crate::{codes, lexer, literal};

impl Checker<'_> {
    /// Checks text in which every character counts, such as a path. Returns whether to go on
    /// with it: it is read so, or the user has silenced that it is not.
    pub(super) fn exact_string(&mut self, value: &Value) -> bool {
        let fault = match value.kind {
            ValueKind::Name => return true,
            ValueKind::Quoted => self.escapes(value, true).or_else(|| self.accents(value)),
            _ => self.plain(value).or_else(|| self.trailing_space(value)),
        };
        // A space at the end is layout, and must not decide what else is reported.
        let is_exact = fault.as_ref().is_none_or(|fault| fault.code == &codes::TRAILING_SPACE);
        let is_hidden = fault.as_ref().is_some_and(|fault| !self.report.stands(fault));
        match fault {
            Some(fault) if !is_exact && matches!(value.kind, ValueKind::Text) => self.blame(fault),
            fault => self.report.extend(fault),
        }
        if is_exact {
            self.signs(value);
        }
        is_exact || is_hidden
    }

    /// Checks text whose use is not known. Of a value that MPilot drops, only a refusal matters.
    pub(super) fn strings_in(&mut self, value: &Value, is_dropped: bool) {
        value.walk(&mut |value| {
            let is_refused = || {
                matches!(value.kind, ValueKind::Text)
                    && literal::read_plain(&self.text[value.span]).is_none()
            };
            if !is_dropped || is_refused() || matches!(value.kind, ValueKind::Quoted) {
                self.note(value);
            }
        });
    }

    pub(super) fn note_pair(&mut self, key: &Value, value: &Value) {
        if matches!(key.kind, ValueKind::Number) {
            self.report.push(self.unquoted(key, "MPilot refuses a number as a key".to_owned()));
        }
        self.note(key);
        self.note(value);
    }

    /// Checks text that is only shown to people.
    fn note(&mut self, value: &Value) {
        match value.kind {
            ValueKind::Quoted => self.report.extend(self.escapes(value, false)),
            ValueKind::Text => match self.plain(value) {
                Some(fault) => self.report.push(fault),
                None => self.signs(value),
            },
            _ => {}
        }
    }

    /// `[DisplayName: Rain ColorMap: Blues]` runs, with all after the first colon as one value.
    pub(super) fn key_after_missing_comma(&mut self, value: &Value) -> bool {
        let written = &self.text[value.span];
        let Some((before, _)) =
            written.split_once(':').filter(|_| matches!(value.kind, ValueKind::Text))
        else {
            return false;
        };
        let [.., last, key] = lexer::tokens(before).tokens[..] else { return false };
        let name = &before[key.span];
        // Only these keys are certain: `Note: Source: USGS` may well be one value.
        if !METADATA_KEYS.iter().any(|known| known.name == name) {
            return false;
        }
        let start = value.span.start();
        let span = Span::new(start + key.span.start(), start + key.span.end());
        let message =
            format!("with no comma before it, {} is read as part of the last value", quote(name));
        self.report.push(
            Diagnostic::new(&codes::MISREAD_TEXT, span, message)
                .fix("Add a comma", [Edit::insert(start + last.span.end(), ",")]),
        );
        true
    }

    /// What MPilot reads for text without quotes, if that is something else.
    pub(super) fn misread(&self, value: &Value) -> Option<String> {
        let written = &self.text[value.span];
        let is_plain = matches!(value.kind, ValueKind::Text | ValueKind::Number);
        is_plain.then(|| literal::read_plain(written))?.filter(|read| read != written)
    }

    fn plain(&self, value: &Value) -> Option<Diagnostic> {
        let written = &self.text[value.span];
        let message = match literal::read_plain(written) {
            Some(read) if read == written => return None,
            Some(read) => {
                format!("without quotes, MPilot reads {} as {}", quote(written), quote(&read))
            }
            None => format!("without quotes, MPilot refuses {}", quote(written)),
        };
        Some(self.unquoted(value, message))
    }

    fn unquoted(&self, value: &Value, message: String) -> Diagnostic {
        let fault =
            Diagnostic::new(&codes::MISREAD_TEXT, value.span, message).help("put it in quotes");
        self.with_quotes(fault, "Put it in quotes", value.span)
    }

    /// Quotes around several lines would turn a comment into text.
    pub(super) fn with_quotes(&self, fault: Diagnostic, title: &str, span: Span) -> Diagnostic {
        match self.program.comments_in(span) {
            [] => fault.fix(title, [Edit::replace(span, literal::quoted(&self.text[span]))]),
            _ => fault,
        }
    }

    fn trailing_space(&self, value: &Value) -> Option<Diagnostic> {
        let (written, after) = (&self.text[value.span], &self.text[value.span.end()..]);
        let length = after.len() - after.trim_start_matches([' ', '\t']).len();
        // Before the next argument's name, it is a comma that is missing.
        if length == 0
            || !after[length..].starts_with([',', ')', ']', '#', '\n'])
            || !literal::keeps_trailing_space(written)
        {
            return None;
        }
        let space = Span::new(value.span.end(), value.span.end() + length);
        let message = format!("MPilot reads the space after {} as part of it", quote(written));
        let fault = Diagnostic::new(&codes::TRAILING_SPACE, value.span.to(space), message);
        Some(
            fault
                .help("remove the space, or use quotes")
                .safe_fix("Remove the space", [Edit::delete(space)]),
        )
    }

    fn signs(&mut self, value: &Value) {
        if matches!(value.kind, ValueKind::Text) && self.text[value.span].contains(['-', '+']) {
            let message = "the specification has no `-` or `+` in text without quotes, though MPilot reads this one";
            let hint = Diagnostic::new(&codes::UNQUOTED_SIGN, value.span, message);
            self.report.push(self.with_quotes(hint, "Put it in quotes", value.span));
        }
    }

    /// Backslashes in quotes, as in `"C:\temp"`.
    fn escapes(&self, value: &Value, is_exact: bool) -> Option<Diagnostic> {
        let inner = &self.text[value.inner()];
        if !inner.contains('\\') {
            return None;
        }
        let message = match literal::unescaped(inner) {
            None => "in quotes a backslash starts an escape, and MPilot refuses one of these".to_owned(),
            Some(read) if is_exact && read.contains(char::is_control) => {
                "in quotes a backslash starts an escape, such as `\\t` for a tab, so MPilot reads other text".to_owned()
            }
            Some(_) => return None,
        };
        let fault = Diagnostic::new(&codes::MISREAD_TEXT, value.span, message)
            .help("double each backslash, or in a path use `/`");
        Some(
            fault
                .fix("Double the backslashes", [Edit::replace(value.span, literal::quoted(inner))]),
        )
    }

    /// In quotes, MPilot reads each byte of UTF-8 as a character.
    fn accents(&self, value: &Value) -> Option<Diagnostic> {
        let inner = &self.text[value.inner()];
        if inner.is_ascii() {
            return None;
        }
        let read: String = inner.bytes().map(char::from).collect();
        let message = format!("in quotes, MPilot reads {} as {}", quote(inner), quote(&read));
        let fault = Diagnostic::new(&codes::MISREAD_TEXT, value.span, message);
        let meant = literal::meant(self.text, value);
        let written = literal::written(&meant);
        let how = if written.starts_with('"') { "with escapes" } else { "without quotes" };
        Some(
            fault.help(format!("write it {how}: {}", quote(&written))).change(value.span, &written),
        )
    }
}

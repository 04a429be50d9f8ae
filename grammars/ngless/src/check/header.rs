//! The version line, and the library that it and the imports give the script.

use pentaglot_core::wording::quote;
use pentaglot_core::{Context, Diagnostic, Edit, Span};

use super::imports;
use crate::findings::Findings;
use crate::lexer::inside;
use crate::library::Library;
use crate::syntax::{Script, Statement, StatementKind};
use crate::version::Version;
use crate::{codes, rewrites};

struct Header<'a> {
    text: &'a str,
    report: &'a mut Findings,
    library: Library,
}

pub fn read(text: &str, script: &Script, context: &Context, report: &mut Findings) -> Library {
    let mut header = Header { text, report, library: Library::default() };
    header.version(script);
    let Header { mut library, report, .. } = header;
    imports::read(text, script, context, report, &mut library);
    library
}

impl Header<'_> {
    fn version(&mut self, script: &Script) {
        let mut declared =
            script.statements.iter().enumerate().filter_map(|(at, it)| match it.kind {
                StatementKind::Version(string) if it.is_whole() => {
                    Some((at, it.span, inside(string)))
                }
                _ => None,
            });
        let Some((position, line, written)) = declared.next() else {
            return self.missing_version(script);
        };
        for (_, span, _) in declared {
            let fault =
                Diagnostic::new(&codes::MISPLACED_HEADER, span, "the version is already declared");
            self.report
                .push(fault.related(line, "here").fix("Remove it", rewrites::remove(script, span)));
        }
        if script.statements[..position].iter().any(|it| it.is_step()) {
            let edits = [
                Edit::insert(script.statements[0].span.start(), format!("{}\n", &self.text[line])),
                Edit::delete(line),
            ];
            let fault =
                Diagnostic::new(&codes::MISPLACED_HEADER, line, "the version must come first");
            self.report.push(fault.fix("Move to the top", edits));
        }
        let version = Version::parse(&self.text[written]);
        self.library.version = version.filter(|version| Version::all().any(|it| it == *version));
        match self.library.version {
            Some(Version::LATEST) => {}
            Some(old) if old.to_string() != self.text[written] => {
                let message = format!(
                    "NGLess {old} refuses {}: before 1.6, a version is two numbers alone",
                    quote(&self.text[written])
                );
                let fault = Diagnostic::new(&codes::UNKNOWN_VERSION, written, message);
                self.report.push(fault.suggest(Some(&old.to_string())));
            }
            Some(old) => {
                let message = format!(
                    "this script is checked as version {old}; today's NGLess runs only {}",
                    Version::LATEST
                );
                let fault = Diagnostic::new(&codes::OLD_VERSION, written, message);
                self.report.push(fault.help("an editor action on this line upgrades it"));
            }
            None => {
                let message = format!("NGLess has no version {}", quote(&self.text[written]));
                let fault = Diagnostic::new(&codes::UNKNOWN_VERSION, written, message);
                self.report.push(fault.suggest(Some(&Version::LATEST.to_string())));
            }
        }
    }

    fn missing_version(&mut self, script: &Script) {
        let first = script.statements.first();
        let is_attempt = |it: &Statement| matches!(it.kind, StatementKind::Version(_));
        if first.is_some_and(|it| !it.is_whole()) || script.statements.iter().any(is_attempt) {
            return;
        }
        let span = first.map_or(Span::at(0), |it| script.tokens[it.tokens.start].span);
        let line = format!("ngless \"{}\"", Version::LATEST);
        let top = if self.text.starts_with("#!") { span.start() } else { 0 };
        let fault = Diagnostic::new(
            &codes::MISSING_VERSION,
            span,
            "the script does not start with its version",
        )
        .help(format!("write `{line}` first"));
        self.report
            .push(fault.fix(format!("Add `{line}`"), [Edit::insert(top, format!("{line}\n"))]));
    }
}

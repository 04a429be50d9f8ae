//! The version line and the imports.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Context, Diagnostic, Edit, Lines, Report, Severity, Span, spelling};
use rustc_hash::FxHashMap;

use crate::codes;
use crate::lexer::{TokenKind, inside};
use crate::library::outside::{self, LoadFault};
use crate::library::{self, DOWNLOADED, Library, MODULES, Module};
use crate::syntax::{Import, Script, Statement, StatementKind};
use crate::version::Version;

/// Beyond this many, imports are not looked for on the disk.
const MOST_IMPORTS: usize = 256;

struct Header<'a> {
    text: &'a str,
    context: &'a Context<'a>,
    report: &'a mut Report,
    library: Library,
    imported: FxHashMap<&'a str, Span>,
}

pub fn read(text: &str, script: &Script, context: &Context, report: &mut Report) -> Library {
    let (library, imported) = Default::default();
    let mut header = Header { text, context, report, library, imported };
    header.version(script);
    let mut first_step = None;
    for statement in &script.statements {
        match statement.kind {
            StatementKind::Import(import) => {
                if let Some(step) = first_step {
                    header.late_import(script, statement, step);
                }
                header.import(statement, import);
            }
            StatementKind::Version(_) => {}
            _ if statement.is_whole => first_step = first_step.or(Some(statement.span)),
            _ => {
                let mut words = script.tokens_of(statement).iter().map(|token| &text[token.span]);
                header.library.is_incomplete |=
                    words.any(|word| matches!(word, "import" | "local" | "version"));
            }
        }
    }
    header.library
}

/// The edit that imports a built-in module, after the imports that are there.
pub fn add_import(text: &str, script: &Script, library: &Library, module: &Module) -> Edit {
    let line = format!("import \"{}\" version \"{}\"", module.name, library.import_version(module));
    add_to_header(text, script, &line)
}

fn add_to_header(text: &str, script: &Script, line: &str) -> Edit {
    let is_header =
        |it: &&Statement| matches!(it.kind, StatementKind::Version(_) | StatementKind::Import(_));
    let count = script.statements.iter().take(MOST_IMPORTS).take_while(is_header).count();
    let Some(last) = script.statements[..count].last() else {
        return Edit::insert(0, format!("{line}\n"));
    };
    let (end, rest) = (last.span.end(), text[last.span.end()..].trim_start_matches(' '));
    let has_comment = rest.starts_with('#') || rest.starts_with("//");
    Edit::insert(
        if has_comment { Lines::around(text, end).end() } else { end },
        format!("\n{line}"),
    )
}

impl<'a> Header<'a> {
    fn version(&mut self, script: &Script) {
        let mut declared =
            script.statements.iter().enumerate().filter_map(|(at, it)| match it.kind {
                StatementKind::Version(string) => Some((at, it.span, inside(string))),
                _ => None,
            });
        let Some((position, line, written)) = declared.next() else {
            return self.missing_version(script);
        };
        for (_, span, _) in declared {
            let fault =
                Diagnostic::new(&codes::MISPLACED_HEADER, span, "the version is already declared");
            self.report.push(fault.related(line, "here").fix("Remove it", [Edit::delete(span)]));
        }
        if script.statements[..position].iter().any(|it| it.is_whole) {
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
        let is_attempt = |it: &Statement| script.tokens[it.tokens.start].kind == TokenKind::Ngless;
        if first.is_some_and(|it| !it.is_whole) || script.statements.iter().any(is_attempt) {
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

    fn late_import(&mut self, script: &Script, statement: &Statement, step: Span) {
        let message = "imports must come right after the version";
        let moved = add_to_header(self.text, script, &self.text[statement.span]);
        let line_end = usize::from(self.text[statement.span.end()..].starts_with('\n'));
        let removed =
            Edit::delete(Span::new(statement.span.start(), statement.span.end() + line_end));
        let fault = Diagnostic::new(&codes::MISPLACED_HEADER, statement.span, message)
            .related(step, "the script's steps start here");
        self.report.push(fault.fix("Move to the top", [moved, removed]));
    }

    fn import(&mut self, statement: &Statement, import: Import) {
        let span = inside(import.name);
        let name = &self.text[span];
        if let Some(earlier) = self.imported.insert(name, span) {
            let message = format!("{} is already imported", quote(name));
            let fault =
                Diagnostic::new(&codes::REPEATED_IMPORT, span, message).related(earlier, "here");
            return self.report.push(fault.fix("Remove it", [Edit::delete(statement.span)]));
        }
        let is_gone = self.library.has_dropped(name);
        match library::module(name) {
            Some(module) if !is_gone => self.built_in(module, inside(import.version)),
            _ if import.is_local || (DOWNLOADED.contains(&name) && !is_gone) => {
                self.outside(import)
            }
            _ => self.not_global(statement, span),
        }
    }

    fn built_in(&mut self, module: &'static Module, span: Span) {
        let (name, version) = (module.name, &self.text[span]);
        let current = self.library.import_version(module);
        let exists = module.versions.iter().any(|(known, _)| *known == version);
        let is_strict = name == "samtools" || name == "parallel";
        let is_faulty = is_strict && !exists;
        self.library.built_in.insert(
            name,
            if is_faulty && name == "samtools" { current } else { version }.to_owned(),
        );
        let fault = if is_faulty {
            let versions = list(module.versions.iter().map(|(known, _)| known), "and");
            let message = format!("`{name}` has no version {}, only {versions}", quote(version));
            let severity = if name == "samtools" { Severity::Error } else { Severity::Warning };
            Diagnostic::new(&codes::UNKNOWN_VERSION, span, message).severity(severity)
        } else if self.library.is_latest() && version != current {
            let message = "built-in modules now have the version of the language";
            Diagnostic::new(&codes::OLD_VERSION, span, message)
        } else {
            return;
        };
        self.report.push(fault.suggest(Some(current)));
    }

    /// A plain import of what NGLess does not provide.
    fn not_global(&mut self, statement: &Statement, span: Span) {
        self.library.is_incomplete = true;
        let name = &self.text[span];
        let fault = |message: String| Diagnostic::new(&codes::UNKNOWN_MODULE, span, message);
        if name == "soap" {
            let fault = fault("the `soap` module is gone in version 1.6".to_owned());
            return self.report.push(fault.help("map with the usual `bwa`, or import `minimap2`"));
        }
        let known = MODULES.iter().map(|module| module.name).chain(DOWNLOADED.iter().copied());
        let message = match name {
            "motus" => "`motus` no longer comes with NGLess from version 1.4".to_owned(),
            _ => format!("no module called {} comes with NGLess", quote(name)),
        };
        let fault = fault(message).help("a module that you install yourself needs `local import`");
        let local = Edit::insert(statement.span.start(), "local ");
        self.report
            .push(fault.suggest(spelling::nearest(name, known)).fix("Use `local import`", [local]));
    }

    fn outside(&mut self, import: Import) {
        let span = inside(import.name);
        let (name, version) = (&self.text[span], &self.text[inside(import.version)]);
        if self.imported.len() > MOST_IMPORTS {
            self.library.is_incomplete = true;
            return;
        }
        let fault = match outside::load(self.context, name, version) {
            Ok(module) => {
                if let Some(oldest) = module.oldest_ngless.filter(|&it| self.library.is_before(it))
                {
                    let message = format!("{} needs NGLess {oldest} or later", quote(name));
                    let fault = Diagnostic::new(&codes::NOT_IN_VERSION, span, message);
                    // Before 1.6 the limit is on the program, not on the script.
                    let severity =
                        if self.library.is_latest() { Severity::Error } else { Severity::Warning };
                    self.report.push(fault.severity(severity));
                }
                return self.library.outside.push((name.to_owned(), module));
            }
            Err(LoadFault::Faulty(path, reason)) => {
                let message =
                    format!("the `module.yaml` of {} cannot be used: {reason}", quote(name));
                let place = pentaglot_core::Location { path, line: 0, columns: 0..0 };
                Diagnostic::new(&codes::MISSING_MODULE, span, message)
                    .related_file(place, "the module")
            }
            Err(LoadFault::Missing) => self.missing_module(import),
        };
        self.library.is_incomplete = true;
        self.report.push(fault);
    }

    fn missing_module(&self, import: Import) -> Diagnostic {
        let (span, version) = (inside(import.name), inside(import.version));
        let name = &self.text[span];
        let unchecked = "is not on this machine, so its functions and references go unchecked";
        if let Some(other) = outside::installed_versions(self.context, name).last() {
            let message =
                format!("version {} of {} {unchecked}", quote(&self.text[version]), quote(name));
            return Diagnostic::new(&codes::MISSING_MODULE, version, message).suggest(Some(other));
        }
        let installed = outside::installed(self.context);
        Diagnostic::new(
            &codes::MISSING_MODULE,
            span,
            format!("the module {} {unchecked}", quote(name)),
        )
        .help("put it in `Modules` beside the script, or set `search-path` under `[ngless]`")
        .suggest(spelling::nearest(name, installed.iter().map(String::as_str)))
    }
}

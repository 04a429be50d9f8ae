//! The imports: built-in modules, catalogues and outside modules.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Context, Diagnostic, Edit, Severity, Span, spelling};
use rustc_hash::FxHashMap;

use crate::codes;
use crate::findings::Findings;
use crate::lexer::inside;
use crate::library::outside::{self, LoadFault};
use crate::library::{self, CATALOGUES, Catalogue, DOWNLOADED, Library, MODULES, Module};
use crate::rewrites::{self, add_to_header};
use crate::syntax::{Import, Script, Statement, StatementKind};
use crate::version::Version;

/// Beyond this many, imports are not looked for on the disk.
const MOST_IMPORTS: usize = 256;

struct Imports<'a> {
    text: &'a str,
    script: &'a Script,
    context: &'a Context<'a>,
    report: &'a mut Findings,
    library: &'a mut Library,
    imported: FxHashMap<&'a str, Span>,
}

pub fn read(
    text: &str,
    script: &Script,
    context: &Context,
    report: &mut Findings,
    library: &mut Library,
) {
    let mut imports =
        Imports { text, script, context, report, library, imported: FxHashMap::default() };
    let mut first_step = None;
    for statement in &script.statements {
        match statement.kind {
            _ if !statement.is_whole() => {
                // It may be an import whose first word is misspelt or lost.
                let mut words = script.tokens_of(statement).iter().map(|token| &text[token.span]);
                imports.library.is_incomplete |=
                    words.any(|word| matches!(word, "import" | "local" | "version"));
            }
            StatementKind::Import(import) => {
                if let Some(step) = first_step {
                    imports.late_import(statement, step);
                }
                imports.import(statement, import);
            }
            StatementKind::Version(_) => {}
            _ if statement.is_step() => first_step = first_step.or(Some(statement.span)),
            _ => {}
        }
    }
}

impl Imports<'_> {
    fn late_import(&mut self, statement: &Statement, step: Span) {
        let message = "imports must come right after the version";
        let moved = add_to_header(self.text, self.script, &self.text[statement.span]);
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
            return self
                .report
                .push(fault.fix("Remove it", rewrites::remove(self.script, statement.span)));
        }
        let is_gone = self.library.has_dropped(name);
        let is_fetched = DOWNLOADED.contains(&name) || library::catalogue(name).is_some();
        match library::module(name) {
            Some(module) if !is_gone => self.built_in(module, inside(import.version)),
            _ if import.is_local || (is_fetched && !is_gone) => self.outside(import),
            _ => self.not_global(statement, span),
        }
    }

    fn built_in(&mut self, module: &'static Module, span: Span) {
        let (name, version) = (module.name, &self.text[span]);
        let current = self.library.import_version(module);
        let fault = self.refused_version(module, span);
        let is_unknown = fault.as_ref().is_some_and(|it| it.severity == Severity::Error);
        self.library.built_in.insert(name, if is_unknown { current } else { version }.to_owned());
        let is_outdated = self.library.is_latest() && version != current;
        let message = "built-in modules now have the version of the language";
        let outdated = || is_outdated.then(|| Diagnostic::new(&codes::OLD_VERSION, span, message));
        self.report.extend(fault.or_else(outdated).map(|fault| fault.suggest(Some(current))));
    }

    /// A script runs on its own release and on later ones before 1.6. A version is an error if all
    /// of those refuse it, and a warning if its own does.
    fn refused_version(&self, module: &Module, span: Span) -> Option<Diagnostic> {
        let (name, version) = (module.name, &self.text[span]);
        let (declared, strict_since) =
            (self.library.version.unwrap_or(Version::LATEST), module.strict_since?);
        let since = module.versions.iter().find(|(known, _)| *known == version).map(|it| it.1);
        let is_old = declared < Version::LATEST;
        let (message, is_certain) = match since {
            None => {
                let known = module.versions.iter().filter(|(_, since)| *since <= declared);
                let known = list(known.map(|(known, _)| known), "and");
                let is_refused = strict_since <= declared && (is_old || name != "parallel");
                (format!("`{name}` has no version {}, only {known}", quote(version)), is_refused)
            }
            Some(_) if declared < strict_since => return None,
            Some(Version::FIRST) if name == "parallel" && is_old => {
                (format!("NGLess {declared} no longer has version {version} of `{name}`"), true)
            }
            Some(since) if declared < since => {
                let message = format!(
                    "version {version} of `{name}` came with NGLess {since}, but this script declares {declared}"
                );
                (message, since == Version::LATEST)
            }
            Some(_) => return None,
        };
        let severity = if is_certain { Severity::Error } else { Severity::Warning };
        Some(Diagnostic::new(&codes::UNKNOWN_VERSION, span, message).severity(severity))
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
        let known = known.chain(CATALOGUES.iter().map(|catalogue| catalogue.name));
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
            Err(LoadFault::Missing) => match library::catalogue(name) {
                Some(catalogue) => return self.catalogue(catalogue, inside(import.version)),
                None => self.missing_module(import),
            },
        };
        self.library.is_incomplete = true;
        self.report.push(fault);
    }

    fn catalogue(&mut self, catalogue: &'static Catalogue, span: Span) {
        self.library.catalogues.push(catalogue);
        if !catalogue.versions.contains(&&self.text[span]) {
            let message = format!(
                "no version {} of `{}` is known to be there for NGLess to fetch, only {}",
                quote(&self.text[span]),
                catalogue.name,
                list(catalogue.versions, "and")
            );
            let fault = Diagnostic::new(&codes::UNKNOWN_VERSION, span, message);
            self.report.push(fault.severity(Severity::Warning).suggest(Some(catalogue.newest())));
        }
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

//! Finds what a call means, and whether the script's version and imports have it.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Diagnostic, Edit, Severity, Span};

use super::{Checker, add_import};
use crate::codes;
use crate::library::{self, Function, Lifetime};
use crate::model::Known;
use crate::syntax::{Call, NodeId};
use crate::types::Type;

impl<'a> Checker<'a> {
    pub(super) fn callee(&self, call: &Call) -> Option<&'a Function> {
        match call.receiver {
            Some(receiver) => library::method(&self.text[call.name], self.type_of(receiver)),
            None => self.library.function(&self.text[call.name]),
        }
    }

    pub(super) fn call(&mut self, node: NodeId, call: &'a Call) -> (Type, Known) {
        let function = match call.receiver {
            Some(receiver) => self.method(call, receiver),
            None => self.function(call),
        };
        let Some(function) = function else {
            self.history.has_unknown_steps = true;
            return Default::default();
        };
        let faults_before = self.report.diagnostics().len();
        self.arguments(node, call, function);
        let is_sound = self.has_no_error_since(faults_before)
            && self.fallout.unknown_in != Some(self.statement);
        let known = self.step(node, call, function, is_sound);
        let result = self.library.result(function);
        match call.first().map(|first| self.type_of(first)).filter(|_| function.maps_lists) {
            Some(first) if first.item().is_some() => (result.list(), known),
            _ => (result, known),
        }
    }

    fn function(&mut self, call: &Call) -> Option<&'a Function> {
        let Some(function) = self.callee(call) else {
            if !self.library.is_incomplete {
                self.unknown_function(call);
            }
            return None;
        };
        let is_imported = function.module.is_none_or(|module| self.library.imports(module));
        if !is_imported && self.library.is_incomplete {
            return None;
        }
        self.require_import(function.module, call.name);
        if !self.library.import_has(function) {
            self.newer_module(function, call.name);
        }
        let fault = self.version_fault(&function.lifetime, call.name);
        self.report.extend(fault);
        Some(function)
    }

    fn unknown_function(&mut self, call: &Call) {
        let name = &self.text[call.name];
        let fault = Diagnostic::new(
            &codes::UNKNOWN_FUNCTION,
            call.name,
            format!("no function is called {}", quote(name)),
        );
        let fault = if library::methods().any(|method| method.name == name) {
            fault.help(format!("it is a method: write it after its value, as in `x.{name}()`"))
        } else {
            let known =
                self.library.functions().filter(|it| !it.summary.is_empty()).map(|it| &*it.name);
            fault.suggest(self.report.nearest(name, known.chain(["len"])))
        };
        self.report.push(fault);
    }

    fn method(&mut self, call: &Call, receiver: NodeId) -> Option<&'a Function> {
        self.require_simple(receiver, false);
        let (name, of) = (&self.text[call.name], self.type_of(receiver));
        let method = self.callee(call);
        let fits = |method: &&Function| method.receiver.is_some_and(|it| it.agrees_with(of));
        if let Some(method) = method.filter(fits) {
            let fault = self.version_fault(&method.lifetime, call.name);
            self.report.extend(fault);
            return Some(method);
        }
        let own = || library::methods().filter(fits).map(|it| &*it.name);
        let message = match method.and_then(|method| method.receiver) {
            Some(wanted) => format!(
                "{} is a method of {}, but this is {}",
                quote(name),
                wanted.in_words(),
                of.in_words()
            ),
            None => format!("no method is called {}", quote(name)),
        };
        let help = match list(own().map(quote), "and") {
            _ if self.library.function(name).is_some() => {
                format!("there is a function of that name: write `{name}(…)`")
            }
            _ if of == Type::READS || of == Type::MAPPED => {
                "single reads are reached in a `using` block".to_owned()
            }
            names if names.is_empty() => format!("{} has no methods", of.in_words()),
            names => format!("there is {names}"),
        };
        let meant = self.report.nearest(name, own());
        self.report.push(
            Diagnostic::new(&codes::UNKNOWN_METHOD, call.name, message).help(help).suggest(meant),
        );
        None
    }

    /// Reports, once, that what stands at `span` comes from a module that is not imported.
    pub(super) fn require_import(&mut self, module: Option<&'static str>, span: Span) {
        let Some(module) = module.and_then(library::module) else { return };
        if self.library.imports(module.name)
            || self.library.is_incomplete
            || !self.history.missing_imports.insert(module.name)
        {
            return;
        }
        let message = format!(
            "{} needs the module `{}`, which is not imported",
            self.quoted(span),
            module.name
        );
        let edit = add_import(self.text, self.script, self.library, module);
        let fault = Diagnostic::new(&codes::MISSING_IMPORT, span, message)
            .help(format!("add `{}`", edit.text.trim()));
        self.report.push(fault.fix(format!("Import `{}`", module.name), [edit]));
    }

    fn newer_module(&mut self, function: &Function, span: Span) {
        let Some(module) = function.module.and_then(library::module) else { return };
        let message =
            format!("{} is not in the imported version of `{}`", self.quoted(span), module.name);
        let mut fault = Diagnostic::new(&codes::NOT_IN_VERSION, span, message);
        let is_it = |name: Span| &self.text[crate::lexer::inside(name)] == module.name;
        let versions = module.versions;
        let newer = versions[versions.len() - 1 - usize::from(!self.library.is_latest())].0;
        if self.history.missing_imports.insert(module.name) {
            if let Some((_, import)) = self.script.imports().find(|(_, import)| is_it(import.name))
            {
                let edit = Edit::replace(import.version, format!("\"{newer}\""));
                fault = fault
                    .help(format!("import version {newer}"))
                    .fix(format!("Import version {newer}"), [edit]);
            }
            self.report.push(fault);
        }
    }

    pub(super) fn version_fault(&self, lifetime: &Lifetime, span: Span) -> Option<Diagnostic> {
        let declared = self.library.version?;
        let fault = |code, what: String| {
            Diagnostic::new(code, span, format!("{} {what}", self.quoted(span)))
        };
        if declared < lifetime.since {
            let what = format!(
                "came with version {}, but this script declares {declared}",
                lifetime.since
            );
            let severity = if lifetime.is_enforced { Severity::Error } else { Severity::Warning };
            let help = format!("declare version {} or later", lifetime.since);
            return Some(fault(&codes::NOT_IN_VERSION, what).severity(severity).help(help));
        }
        let fault = match (lifetime.removed, lifetime.deprecated) {
            (Some(removed), _) if removed <= declared => {
                fault(&codes::NOT_IN_VERSION, format!("is gone from version {removed}"))
            }
            (_, Some((since, _))) if since <= declared => {
                fault(&codes::DEPRECATED, format!("is deprecated from version {since}"))
            }
            _ => return None,
        };
        Some(Diagnostic {
            help: lifetime.deprecated.map(|(_, instead)| format!("use `{instead}`")),
            ..fault
        })
    }
}

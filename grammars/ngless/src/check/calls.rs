//! Finds what a call means, and whether the script's version and imports have it.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Code, Diagnostic, Edit, Severity, Span};

use super::checker::Checker;
use crate::codes;
use crate::library::{self, Function, Lifetime};
use crate::model::{Fact, Varies};
use crate::rewrites::add_import;
use crate::syntax::{Call, NodeId};
use crate::types::Type;

impl<'a> Checker<'a> {
    pub fn callee(&self, call: &Call) -> Option<&'a Function> {
        match call.receiver {
            Some(receiver) => library::method(&self.text[call.name], self.model.facts[receiver].of),
            None => self.library.function(&self.text[call.name]),
        }
    }

    /// `varies` is that of its arguments.
    pub fn call(&mut self, node: NodeId, call: &'a Call, varies: Varies) -> Fact {
        let function = match call.receiver {
            Some(receiver) => self.method(call, receiver),
            None => self.function(call),
        };
        let Some(function) = function else {
            self.history.has_unknown_steps = true;
            return Fact { origin: Some(node), ..Fact::default() };
        };
        let errors_before = self.report.errors();
        self.arguments(node, call, function);
        let is_sound = self.report.errors() == errors_before
            && self.current().is_whole()
            && self.fallout.unknown_in != Some(self.statement);
        let is_over_list = function.maps_lists
            && call.first().is_some_and(|first| self.type_of(first).item().is_some());
        let result = self.library.result(function);
        let of = if is_over_list { result.list() } else { result };
        let mut fact = Fact { of, varies, origin: Some(node), ..Fact::default() };
        if is_sound {
            self.nested_calls(call, function, is_over_list);
        }
        self.step(node, call, function, is_sound && !is_over_list, &mut fact);
        fact
    }

    fn function(&mut self, call: &Call) -> Option<&'a Function> {
        let Some(function) = self.callee(call) else {
            if !self.library.is_incomplete && !self.may_lack_a_mark(call.name) {
                self.unknown_function(call);
            }
            return None;
        };
        let is_imported = function.module.is_none_or(|module| self.library.imports(module));
        if !is_imported && self.library.is_incomplete {
            return None;
        }
        self.require_import(function.module, call.name);
        if function.module.is_some() && !self.library.import_has(function) {
            self.newer_module(function, call.name);
        }
        self.require_version(&function.lifetime, call.name);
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
            fault.suggest(self.report.nearest(
                &codes::UNKNOWN_FUNCTION,
                call.name,
                name,
                known.chain(["len"]),
            ))
        };
        self.report.push(fault);
    }

    fn method(&mut self, call: &Call, receiver: NodeId) -> Option<&'a Function> {
        self.require_simple(receiver, false);
        let (name, of) = (&self.text[call.name], self.type_of(receiver));
        let method = self.callee(call);
        let fits = |method: &&Function| method.receiver.is_some_and(|it| it.agrees_with(of));
        if let Some(method) = method.filter(fits) {
            self.require_version(&method.lifetime, call.name);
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
        let meant = self.report.nearest(&codes::UNKNOWN_METHOD, call.name, name, own());
        self.report.push(
            Diagnostic::new(&codes::UNKNOWN_METHOD, call.name, message).help(help).suggest(meant),
        );
        None
    }

    /// Reports, once, that what stands at `span` comes from a module that is not imported.
    pub fn require_import(&mut self, module: Option<&'static str>, span: Span) {
        let Some(module) = module.and_then(library::module) else { return };
        if self.library.imports(module.name)
            || self.library.is_incomplete
            || !self.is_first_lack(&codes::MISSING_IMPORT, span, module.name)
        {
            return;
        }
        let message = format!(
            "{} needs the module `{}`, which is not imported",
            self.quoted(span),
            module.name
        );
        let edit =
            add_import(self.text, self.script, module.name, self.library.import_version(module));
        let fault = Diagnostic::new(&codes::MISSING_IMPORT, span, message)
            .help(format!("add `{}`", edit.text.trim()));
        self.report.push(fault.fix(format!("Import `{}`", module.name), [edit]));
    }

    /// Whether the user has not yet been shown that `module` is lacking.
    fn is_first_lack(&mut self, code: &Code, span: Span, module: &'static str) -> bool {
        !self.report.report().is_muted(code, span) && self.history.missing_imports.insert(module)
    }

    fn newer_module(&mut self, function: &Function, span: Span) {
        let Some(module) = function.module.and_then(library::module) else { return };
        let message =
            format!("{} is not in the imported version of `{}`", self.quoted(span), module.name);
        let mut fault = Diagnostic::new(&codes::NOT_IN_VERSION, span, message);
        let is_it = |name: Span| &self.text[crate::lexer::inside(name)] == module.name;
        let versions = module.versions;
        let newer = versions[versions.len() - 1 - usize::from(!self.library.is_latest())].0;
        if self.is_first_lack(&codes::NOT_IN_VERSION, span, module.name) {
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

    fn require_version(&mut self, lifetime: &Lifetime, span: Span) {
        if !lifetime.is_unlimited() {
            self.report.extend(self.version_fault(lifetime, span));
        }
    }

    pub fn version_fault(&self, lifetime: &Lifetime, span: Span) -> Option<Diagnostic> {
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

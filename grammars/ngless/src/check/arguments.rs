//! Holds a call's arguments against its function's parameters.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Diagnostic, Edit, Span};

use super::checker::Checker;
use crate::lexer::inside;
use crate::library::{self, Function, Holds, Parameter};
use crate::model::Known;
use crate::syntax::{Argument, Call, NodeId};
use crate::types::Type;
use crate::{codes, rewrites};

impl<'a> Checker<'a> {
    pub fn arguments(&mut self, node: NodeId, call: &Call, function: &'a Function) {
        // One bit for each parameter that is given. Any beyond the last bit count as given.
        let bit = |at: usize| 1u128.checked_shl(at as u32).unwrap_or(0);
        let (mut given, mut has_stray, is_whole) = (0, false, self.current().is_whole());
        for (position, &argument) in call.arguments.iter().enumerate() {
            let name = argument.name.map(|name| &self.text[name]);
            let found = function.parameters.iter().enumerate().find(|(at, it)| match name {
                Some(name) => !it.is_positional && it.name == name,
                None => it.is_positional && *at == position,
            });
            let Some((at, parameter)) = found else {
                let unused =
                    function.parameters.iter().enumerate().filter(|(at, _)| given & bit(*at) == 0);
                // An unknown name is often an argument's own, which has lost its `=`.
                let is_explained = match name {
                    // Where a bracket is missing, it may belong to another call.
                    Some(name) => {
                        !is_whole && (library::is_argument(name) || self.library.is_incomplete)
                    }
                    None => {
                        !is_whole || has_stray || self.fallout.unknown_in == Some(self.statement)
                    }
                };
                let errors = self.report.errors();
                if !is_explained {
                    self.stray(call, function, argument, unused.map(|(_, it)| it).collect());
                }
                has_stray |= is_explained || self.report.errors() > errors;
                continue;
            };
            if let Some(name) = argument.name {
                self.named(call, argument, name, parameter, is_whole && given & bit(at) != 0);
            }
            given |= bit(at);
            // What stops an open call early may be the rest of its last value.
            let is_cut_short = self.script.nodes[node].is_open
                && argument.comma.is_none()
                && self.span(node).end() < self.current().span.end();
            if !self.script.nodes[argument.value].is_spoilt && !is_cut_short {
                self.argument(call, function, parameter, argument.value);
            }
        }
        if has_stray || !is_whole {
            return;
        }
        let is_missing = |(at, it): &(usize, &Parameter)| it.is_required && !given & bit(*at) != 0;
        let missing =
            || function.parameters.iter().enumerate().filter(is_missing).map(|(_, it)| it);
        match missing().next() {
            None => self.trailing_comma(call),
            Some(_) => self.missing(call, &Vec::from_iter(missing())),
        }
    }

    fn named(
        &mut self,
        call: &Call,
        argument: Argument,
        name: Span,
        parameter: &Parameter,
        is_repeated: bool,
    ) {
        if is_repeated {
            let message =
                format!("{} is given twice, and only the first counts", self.quoted(name));
            self.fault(&codes::REPEATED_ARGUMENT, name, message, "remove one of them");
        } else if !parameter.lifetime.is_unlimited()
            && let Some(mut fault) = self.version_fault(&parameter.lifetime, name)
        {
            if let Some(edits) = rewrites::strand_as_sense(self.text, self.script, call, argument) {
                let title = format!("Change to `sense={}`", edits[1].text);
                fault = fault.safe_fix(title, edits);
            }
            self.report.push(fault);
        }
    }

    /// An argument that no parameter takes. `unused` are the parameters not given before it.
    fn stray(
        &mut self,
        call: &Call,
        function: &Function,
        argument: Argument,
        mut unused: Vec<&Parameter>,
    ) {
        let callee = self.quoted(call.name);
        unused.retain(|it| {
            !it.is_positional && !it.summary.is_empty() && self.library.has(&it.lifetime)
        });
        let names = || unused.iter().map(|it| &*it.name);
        let mut help = match list(names().map(quote), "or") {
            names if names.is_empty() => "remove it".to_owned(),
            names => format!("it can be given {names}"),
        };
        let (value, of) = (self.span(argument.value), self.type_of(argument.value));
        let Some(span) = argument.name else {
            let mut fault = Diagnostic::new(
                &codes::UNNAMED_ARGUMENT,
                value,
                format!("{callee} cannot take this argument without a name"),
            );
            for parameter in unused.iter().filter(|it| it.takes(of)).take(3) {
                let name = format!("{}=", parameter.name);
                fault =
                    fault.fix(format!("Add {}", quote(&name)), [Edit::insert(value.start(), name)]);
            }
            return self.report.push(fault.help(help));
        };
        let name = &self.text[span];
        let mut fault = Diagnostic::new(
            &codes::UNKNOWN_ARGUMENT,
            span,
            format!("{callee} has no argument called {}", quote(name)),
        );
        let position = call.arguments.iter().take(2).position(|it| it.name == Some(span));
        let meant = self.report.nearest(&codes::UNKNOWN_ARGUMENT, span, name, names());
        if meant.is_none()
            && position.and_then(|at| function.positional(at)).is_some_and(|it| it.takes(of))
        {
            help = "this argument is given without a name".to_owned();
            fault = fault.fix(
                "Remove the name",
                rewrites::remove(self.script, Span::new(span.start(), value.start())),
            );
        }
        self.report.push(fault.help(help).suggest(meant));
    }

    pub fn missing(&mut self, call: &Call, missing: &[&Parameter]) {
        let shown = missing.iter().map(|it| match (it.is_positional, it.types[0]) {
            (true, of) if call.arguments.is_empty() || of != Type::STRING => {
                format!("{} to work on", of.in_words())
            }
            (true, _) => format!("its {} file", it.name),
            (false, _) => format!("the argument {}", quote(&it.name)),
        });
        let message = format!("{} needs {}", self.quoted(call.name), list(shown, "and"));
        let mut fault = Diagnostic::new(&codes::MISSING_ARGUMENT, call.name, message);
        if let Some(last) = call.arguments.last().filter(|_| !missing[0].is_positional) {
            let added: String = missing.iter().map(|it| format!(", {}=", it.name)).collect();
            let title = format!("Add {}", quote(&added[2..]));
            fault = fault.fix(title, [Edit::insert(self.span(last.value).end(), added)]);
        }
        self.report.push(fault);
    }

    fn trailing_comma(&mut self, call: &Call) {
        let last =
            call.arguments.last().filter(|last| call.receiver.is_none() || last.name.is_some());
        if let Some(comma) = last.and_then(|last| last.comma) {
            let fault = Diagnostic::new(&codes::SYNTAX, comma, "no argument follows this comma");
            self.report.push(fault.safe_fix("Remove the comma", [Edit::delete(comma)]));
        }
    }

    fn argument(
        &mut self,
        call: &Call,
        function: &Function,
        parameter: &'a Parameter,
        value: NodeId,
    ) {
        let of = self.type_of(value);
        let each = of.item().filter(|_| function.maps_lists && parameter.is_positional);
        // Only version 1.6 tells a file of genes from its name, or minds what is printed.
        let is_lenient = || {
            !self.library.is_latest()
                && ((of == Type::FILENAME && parameter.takes(Type::STRING))
                    || (function.name == "print" && of != Type::NOTHING))
        };
        if !parameter.takes(each.unwrap_or(of)) && !is_lenient() {
            // In a broken statement it may be the first item of a list that has lost its `[`.
            if !self.current().is_whole() && parameter.takes(of.list()) {
                return;
            }
            let fault = self.misfit_argument(function, parameter, value);
            return self.report.push(fault);
        }
        match &parameter.holds {
            Holds::Choices(_) => {
                self.first_items(value).iter().for_each(|&item| self.choice(parameter, item));
                self.choice(parameter, value);
            }
            Holds::Range(range) => {
                if let Known::Integer(number) = self.model.facts[value].known
                    && !range.contains(&number)
                {
                    let help = match *range.end() {
                        i64::MAX => format!("it is at least {}", range.start()),
                        end => format!("it lies between {} and {end}", range.start()),
                    };
                    let message = format!("{number} makes no sense for {}", quote(&parameter.name));
                    self.fault(&codes::OUT_OF_RANGE, self.span(value), message, help);
                }
            }
            Holds::InputFile(_) | Holds::InputFolder => self.input(call, parameter, value),
            Holds::OutputFile => self.output(value),
            Holds::Reference => self.reference(value, function),
            Holds::Mapper => self.mapper(value),
            Holds::Anything | Holds::Features | Holds::Subfeatures | Holds::Sample => {}
        }
    }

    fn choice(&mut self, parameter: &Parameter, value: NodeId) {
        let Some(span) = self.symbol(value) else { return };
        let name = &self.text[inside(span)];
        let choices = || parameter.choices().iter().map(|(choice, _)| &**choice);
        if choices().any(|choice| choice == name)
            || !self.is_first_fault(&codes::UNKNOWN_SYMBOL, span) && span != self.span(value)
        {
            return;
        }
        let braced = |choice: &str| format!("{{{choice}}}");
        let known = list(choices().map(|choice| quote(&braced(choice))), "or");
        let message = format!("{} is no choice here: there is {known}", self.quoted(span));
        let meant = self.report.nearest(&codes::UNKNOWN_SYMBOL, span, name, choices()).map(braced);
        self.report
            .push(Diagnostic::new(&codes::UNKNOWN_SYMBOL, span, message).suggest(meant.as_deref()));
    }
}

//! Holds a call's arguments against its function's parameters.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Diagnostic, Edit, Span};

use super::{Checker, strand_as_sense};
use crate::codes;
use crate::lexer::{TokenKind, inside};
use crate::library::{Function, Holds, Parameter};
use crate::model::Known;
use crate::syntax::{Argument, Call, NodeId, NodeKind};
use crate::types::Type;

impl<'a> Checker<'a> {
    pub(super) fn arguments(&mut self, node: NodeId, call: &Call, function: &'a Function) {
        // One bit for each parameter that is given. Any beyond the last bit count as given.
        let bit = |at: usize| 1u128.checked_shl(at as u32).unwrap_or(0);
        let (mut given, mut has_stray) = (0, false);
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
                let is_explained = has_stray || self.fallout.unknown_in == Some(self.statement);
                if name.is_some() || !is_explained {
                    self.stray(call, function, argument, unused.map(|(_, it)| it).collect());
                }
                has_stray = true;
                continue;
            };
            if let Some(name) = argument.name {
                self.named(argument, name, parameter, given & bit(at) != 0);
            }
            given |= bit(at);
            self.argument(function, parameter, argument.value);
        }
        if has_stray {
            return;
        }
        let is_missing = |(at, it): &(usize, &Parameter)| it.is_required && !given & bit(*at) != 0;
        let missing: Vec<_> =
            function.parameters.iter().enumerate().filter(is_missing).map(|(_, it)| it).collect();
        if missing.is_empty() {
            self.trailing_comma(node, call);
        } else {
            self.missing(call, &missing);
        }
    }

    fn named(&mut self, argument: Argument, name: Span, parameter: &Parameter, is_repeated: bool) {
        if is_repeated {
            let message =
                format!("{} is given twice, and only the first counts", self.quoted(name));
            self.fault(&codes::REPEATED_ARGUMENT, name, message, "remove one of them");
        } else if let Some(mut fault) = self.version_fault(&parameter.lifetime, name) {
            if let Some(edit) = strand_as_sense(self.text, self.script, argument) {
                fault = fault.safe_fix(format!("Change to `{}`", edit.text), [edit]);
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
        let meant = self.report.nearest(name, names());
        if meant.is_none()
            && position.and_then(|at| function.positional(at)).is_some_and(|it| it.takes(of))
        {
            help = "this argument is given without a name".to_owned();
            fault = fault
                .fix("Remove the name", [Edit::delete(Span::new(span.start(), value.start()))]);
        }
        self.report.push(fault.help(help).suggest(meant));
    }

    pub(super) fn missing(&mut self, call: &Call, missing: &[&Parameter]) {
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

    fn trailing_comma(&mut self, node: NodeId, call: &Call) {
        let Some(last) = call.arguments.last() else { return };
        let (end, close) = (self.span(last.value).end(), self.span(node).end() - 1);
        if end == close || (call.receiver.is_some() && last.name.is_none()) {
            return;
        }
        let next =
            self.script.tokens[self.script.tokens.partition_point(|it| it.span.start() < end)];
        if next.kind == TokenKind::Comma {
            let fault =
                Diagnostic::new(&codes::SYNTAX, next.span, "no argument follows this comma");
            self.report.push(fault.safe_fix("Remove the comma", [Edit::delete(next.span)]));
        }
    }

    fn argument(&mut self, function: &Function, parameter: &'a Parameter, value: NodeId) {
        let of = self.type_of(value);
        let each = of.item().filter(|_| function.maps_lists && parameter.is_positional);
        // Only version 1.6 tells a file of genes from its name, or minds what is printed.
        let is_lenient = || {
            !self.library.is_latest()
                && ((of == Type::FILENAME && parameter.takes(Type::STRING))
                    || (function.name == "print" && of != Type::NOTHING))
        };
        if !parameter.takes(each.unwrap_or(of)) && !is_lenient() {
            let fault = self.misfit_argument(function, parameter, value);
            return self.report.push(fault);
        }
        match &parameter.holds {
            Holds::Choices(_) => match self.items(value) {
                Some(items) => {
                    items.iter().take(MOST_ITEMS).for_each(|&item| self.choice(parameter, item))
                }
                None => self.choice(parameter, value),
            },
            Holds::Range(range) => {
                if let Known::Integer(number) = self.model.facts[value].known
                    && !range.contains(&number)
                {
                    let help = match *range.end() {
                        i64::MAX => format!("it is at least {}", range.start()),
                        end => format!("it lies between {} and {end}", range.start()),
                    };
                    let message = format!("{number} makes no sense for `{}`", parameter.name);
                    self.fault(&codes::OUT_OF_RANGE, self.span(value), message, help);
                }
            }
            Holds::InputFile | Holds::InputFolder => {
                self.input(value, parameter.holds == Holds::InputFolder)
            }
            Holds::OutputFile => self.output(value),
            Holds::Reference => self.reference(value, function),
            Holds::Mapper => self.mapper(value),
            Holds::Anything | Holds::Features => {}
        }
    }

    fn misfit_argument(
        &self,
        function: &Function,
        parameter: &Parameter,
        value: NodeId,
    ) -> Diagnostic {
        let role = match parameter.is_positional {
            true => format!("what {} is given", quote(&function.name)),
            false => quote(&parameter.name),
        };
        let wanted = list(parameter.types.iter().map(|it| it.in_words()), "or");
        let fault = self.wrong_type(value, &role, &wanted);
        let (span, of, wanted) = (self.span(value), self.type_of(value), parameter.types[0]);
        let is_literal = matches!(self.script.nodes[value].kind, NodeKind::Literal(_));
        let word = self.text[span].trim_matches(['"', '\'', '{', '}']);
        match (of, wanted) {
            _ if wanted == of.list() => fault
                .help("put it in square brackets")
                .fix("Make it a list", Edit::surround(span, "[", "]")),
            _ if is_literal && parameter.choices().iter().any(|(name, _)| name == word) => fault
                .suggest(Some(&if wanted == Type::SYMBOL {
                    format!("{{{word}}}")
                } else {
                    format!("[{{{word}}}]")
                })),
            (Type::SYMBOL, Type::STRING) if is_literal => {
                fault.suggest(Some(&format!("\"{word}\"")))
            }
            (Type::INTEGER, Type::DOUBLE) if is_literal => {
                fault.suggest(Some(&format!("{word}.0")))
            }
            (Type::STRING, Type::INTEGER) if is_literal && word.parse::<u32>().is_ok() => {
                fault.suggest(Some(word))
            }
            (Type::STRING, Type::BOOL) if matches!(word, "True" | "true" | "False" | "false") => {
                fault.suggest(Some(word))
            }
            (Type::INTEGER | Type::DOUBLE, Type::STRING) => self.offer_to_string(fault, value),
            (Type::STRING, Type::INTEGER) => fault.help("`read_int` turns a text into a number"),
            (Type::STRING, Type::READS) => {
                fault.help("load the file first, with `fastq` or `paired`")
            }
            (Type::STRING, Type::MAPPED) => fault.help("load the file first, with `samfile`"),
            (Type::READS, Type::MAPPED) => fault.help("align the reads first, with `map`"),
            (Type::MAPPED, Type::READS) => {
                fault.help("`as_reads` turns them back into plain reads")
            }
            (Type::MAPPED, Type::COUNTS) => fault.help("`count` them first"),
            (Type::READS, Type::READ) => {
                fault.help("single reads are reached in the block of `preprocess`")
            }
            _ => fault,
        }
    }

    fn choice(&mut self, parameter: &Parameter, value: NodeId) {
        let Some(span) = self.symbol(value) else { return };
        let name = &self.text[inside(span)];
        let choices = || parameter.choices().iter().map(|(choice, _)| &**choice);
        if choices().any(|choice| choice == name)
            || !self.fallout.reported.insert(&self.text[span]) && span != self.span(value)
        {
            return;
        }
        let braced = |choice: &str| format!("{{{choice}}}");
        let known = list(choices().map(|choice| quote(&braced(choice))), "or");
        let message = format!("{} is no choice here: there is {known}", self.quoted(span));
        let meant = self.report.nearest(name, choices()).map(braced);
        self.report
            .push(Diagnostic::new(&codes::UNKNOWN_SYMBOL, span, message).suggest(meant.as_deref()));
    }

    /// Where the symbol that `value` stands for is written.
    pub(super) fn symbol(&self, value: NodeId) -> Option<Span> {
        let origin = &self.script.nodes[self.model.facts[value].origin?];
        matches!(origin.kind, NodeKind::Literal(TokenKind::Symbol)).then_some(origin.span)
    }
}

/// How many items of a list are checked: a long list may be given to many calls.
pub(super) const MOST_ITEMS: usize = 64;

//! Reading and assigning variables.

use std::ops::Range;

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Role, Severity, Span};

use super::checker::Checker;
use super::history::Block;
use crate::lexer::TokenKind;
use crate::library::{self, Constant};
use crate::model::{
    Binding, BindingId, Fact, Known, Source, Use, Variable, VariableId, Varies, is_constant_name,
};
use crate::syntax::{NodeId, Statement, StatementId};
use crate::types::Type;
use crate::{codes, rewrites};

impl<'a> Checker<'a> {
    pub fn read(&mut self, span: Span) -> Fact {
        let name = &self.text[span];
        let Some(variable) = self.read_if_defined(span) else {
            return match library::constant(name) {
                Some(constant) => self.constant(constant, span),
                None => self.unknown_variable(span),
            };
        };
        let held = self.held[variable];
        let binding = held.and_then(|it| self.narrowed(it));
        if !self.is_surely_set(binding) && self.is_first_fault(&codes::MAYBE_UNASSIGNED, span) {
            let verdict = if binding.is_none() { "has" } else { "may have" };
            let message = format!(
                "{} is assigned in one branch only, so it {verdict} no value here",
                quote(name)
            );
            let fault = Diagnostic::new(&codes::MAYBE_UNASSIGNED, span, message)
                .help("assign it before the `if`, or in both branches");
            let first = self.model.variables[variable].name;
            self.report.push(fault.related(first, "it is assigned here"));
        }
        let unset = Fact { of: self.model.variables[variable].of, ..Fact::default() };
        binding.map_or(unset, |it| Fact { binding: held, ..self.model.bindings[it].fact })
    }

    pub fn read_if_defined(&mut self, span: Span) -> Option<VariableId> {
        let variable = *self.names.get(&self.text[span])?;
        let binding = self.held[variable];
        if let Some(binding) = binding {
            self.model.bindings[binding].last_read = Some(self.statement);
        }
        self.model.uses.push(Use { span, variable, binding, role: Role::Read });
        Some(variable)
    }

    fn constant(&mut self, constant: &Constant, span: Span) -> Fact {
        self.require_import(constant.module, span);
        if constant.name == "STDIN"
            && let Some(earlier) = self.history.stdin.replace(span)
        {
            let fault = Diagnostic::new(&codes::STDIN_TWICE, span, "`STDIN` can be read only once");
            self.report.push(fault.related(earlier, "it is read here"));
        }
        let known = match constant.name {
            "STDIN" => self.known_text("/dev/stdin"),
            "STDOUT" => self.known_text("/dev/stdout"),
            _ => Known::Nothing,
        };
        // Each job of an array has its own index.
        let varies = if constant.module == Some("batch") { Varies::Perhaps } else { Varies::No };
        Fact { of: constant.of, known, varies, ..Fact::default() }
    }

    pub fn assign(&mut self, target: Span, value: Option<NodeId>, is_sound: bool) {
        let name = &self.text[target];
        let is_whole = self.current().is_whole();
        let mut fact = value.map_or(Fact::default(), |value| self.model.facts[value]);
        if !is_whole {
            let is_sure =
                fact.of.is_data() && value.is_some_and(|it| !self.script.nodes[it].is_spoilt);
            fact = Fact { of: if is_sure { fact.of } else { Type::UNKNOWN }, ..Fact::default() };
        }
        let is_built_in =
            |it: &Constant| it.module.is_none_or(|module| self.library.imports(module));
        if library::constant(name).is_some_and(is_built_in) {
            let message = format!("{} is built in, and cannot be assigned", quote(name));
            return self.fault(&codes::CONSTANT_REASSIGNED, target, message, "choose another name");
        }
        if let Some(value) = value.filter(|_| fact.of == Type::NOTHING) {
            let place = self.script.call(value).map_or(self.span(value), |call| call.name);
            let message = format!("{} gives no result to assign", self.quoted(place));
            let edit =
                rewrites::remove(self.script, Span::new(target.start(), self.span(value).start()));
            let fault = Diagnostic::new(&codes::WRONG_TYPE, place, message);
            self.report.push(fault.fix("Remove the assignment", edit));
            fact = Fact::default();
        }
        if let Some(own) = self.block.and_then(|block| block.variable).filter(|&own| own != name) {
            if !is_whole || self.fallout.reported.contains(name) {
                return;
            }
            let message = format!("only {} can be assigned inside its block", quote(own));
            self.fault(
                &codes::BLOCK,
                target,
                message,
                format!("assign {} before the block", quote(name)),
            );
            fact = Fact::default();
        } else if let Some(fault) = value.and_then(|_| self.reassignment_fault(target, fact.of)) {
            fact = if fault.severity == Severity::Error { Fact::default() } else { fact };
            self.report.extend(is_sound.then_some(fault));
        }
        let known = self.names.get(name).copied();
        let variable = known.unwrap_or_else(|| self.declare(target, None));
        self.bind(variable, target, fact);
    }

    fn reassignment_fault(&self, target: Span, of: Type) -> Option<Diagnostic> {
        let name = &self.text[target];
        let id = *self.names.get(name)?;
        let variable = &self.model.variables[id];
        let constant = || {
            let message = format!("{} is a constant, and already has its value", quote(name));
            Diagnostic::new(&codes::CONSTANT_REASSIGNED, target, message)
                .help("a name in capitals is assigned once; use small letters for one that changes")
                .related(variable.name, "it is assigned here")
        };
        let is_held = || self.held[id].and_then(|it| self.narrowed(it)).is_some();
        let is_constant = variable.block.is_none() && is_constant_name(name) && is_held();
        // NGLess itself minds only names of letters alone, outside any branch.
        let is_refused = || {
            let is_at_top = |statement: StatementId| self.script.statements[statement].depth == 0;
            let first = self.script.statement_before(variable.name.start());
            name.chars().all(char::is_uppercase)
                && is_at_top(self.statement)
                && first.is_some_and(is_at_top)
        };
        if is_constant && is_refused() {
            return Some(constant());
        }
        if of.agrees_with(variable.of) {
            return is_constant.then(|| constant().severity(Severity::Warning));
        }
        let message = format!(
            "{} holds {}, so it cannot be given {}",
            quote(name),
            variable.of.in_words(),
            of.in_words()
        );
        let fault = Diagnostic::new(&codes::TYPE_CHANGE, target, message)
            .help("give the new value a name of its own");
        Some(fault.related(variable.name, "its type is set here"))
    }

    /// A broken line may have been meant to assign its first word, or a name that it has lost.
    pub fn assume_assigned(&mut self, statement: &Statement) {
        let first = self.script.tokens[statement.tokens.start];
        if first.kind == TokenKind::Name {
            self.fallout.reported.insert(&self.text[first.span]);
        } else if self
            .script
            .tokens_of(statement)
            .iter()
            .take(2)
            .any(|it| it.kind == TokenKind::Assign)
        {
            self.fallout.lost_names += 1;
        }
    }

    /// Version 0.0's `preprocess(reads)`, which changes its argument.
    pub fn change_in_place(&mut self, input: NodeId, value: NodeId) {
        let name = self.span(input);
        if let Some(&variable) = self.names.get(&self.text[name]) {
            let source = Source::Assignment { name, statement: self.statement };
            self.hold(variable, self.model.facts[value], source, false);
        }
    }

    fn declare(&mut self, name: Span, block: Option<StatementId>) -> VariableId {
        let id = VariableId::new(self.held.len());
        self.names.insert(&self.text[name], id);
        self.model.variables.push(Variable { name, of: Type::UNKNOWN, block });
        self.held.push(None);
        id
    }

    fn bind(&mut self, variable: VariableId, name: Span, fact: Fact) {
        let declared = &mut self.model.variables[variable];
        if declared.of.is_unknown() {
            declared.of = fact.of;
        }
        let is_first = self.held[variable].is_none();
        self.hold(variable, fact, Source::Assignment { name, statement: self.statement }, false);
        let role = if is_first { Role::Definition } else { Role::Write };
        self.model.uses.push(Use { span: name, variable, binding: self.held[variable], role });
    }

    pub fn hold(&mut self, variable: VariableId, fact: Fact, source: Source, may_be_unset: bool) {
        let before = self.held[variable].replace(BindingId::new(self.model.bindings.len()));
        self.changes.push((variable, before));
        self.model.bindings.push(Binding { variable, fact, source, may_be_unset, last_read: None });
    }

    pub fn block(&mut self, variable: Option<Span>, of: Type, body: Range<StatementId>) {
        let name = variable.map(|span| &self.text[span]);
        let hidden = name.and_then(|name| self.names.get(name).copied());
        if let Some(span) = variable {
            let id = self.declare(span, Some(self.statement));
            self.bind(id, span, Fact { of, ..Fact::default() });
            self.history.block_variables.insert(&self.text[span], span);
        }
        let outer = self.block.replace(Block { variable: name });
        self.statements(body);
        self.block = outer;
        if let Some(name) = name {
            match hidden {
                Some(hidden) => self.names.insert(name, hidden),
                None => self.names.remove(name),
            };
        }
    }
}

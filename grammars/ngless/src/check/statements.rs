//! Statements and their blocks, in the order of the text.

use std::ops::Range;

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span};

use super::checker::Checker;
use crate::codes;
use crate::model::{Fact, Source};
use crate::syntax::{NodeId, NodeKind, Statement, StatementId, StatementKind, Using};
use crate::types::Type;
use crate::version::Version;

impl<'a> Checker<'a> {
    pub fn statements(&mut self, range: Range<StatementId>) {
        let mut next = range.start;
        while next < range.end {
            let statement = &self.script.statements[next];
            let body = next.next()..statement.end;
            (self.statement, next) = (next, statement.end);
            let errors_before = self.report.errors();
            self.read_values(statement);
            if self.report.errors() > errors_before {
                self.doubt_bracketed_values(statement);
            }
            match statement.kind {
                StatementKind::If => {
                    let otherwise = (next < range.end).then(|| &self.script.statements[next]);
                    let otherwise = otherwise.filter(|it| it.kind == StatementKind::Else);
                    let other_body = otherwise.map_or(next..next, |it| next.next()..it.end);
                    next = other_body.end;
                    if let Some(condition) = statement.value.filter(|_| statement.is_whole()) {
                        self.require(condition, Type::BOOL, "a condition");
                        self.require_evaluable(condition);
                    }
                    self.branches([body, other_body]);
                }
                StatementKind::Value { target, using } => {
                    let is_sound = statement.is_whole() && self.report.errors() == errors_before;
                    self.value(statement, target, using, body, is_sound);
                }
                StatementKind::Leave
                    if statement.is_whole()
                        && self.block.is_none()
                        && !self.fallout.has_left_block =>
                {
                    let message = format!(
                        "{} works only inside a `using` block",
                        self.quoted(statement.span)
                    );
                    let help = "it acts on one read of `preprocess` or `select`";
                    self.fault(&codes::OUTSIDE_BLOCK, statement.span, message, help);
                }
                _ => self.statements(body),
            }
        }
    }

    fn read_values(&mut self, statement: &'a Statement) {
        self.history.has_unknown_steps |= !statement.is_whole();
        for node in statement.node_ids() {
            self.model.facts[node] = match self.script.nodes[node].is_spoilt {
                true => self.sketch(node),
                false => self.expression(node),
            };
        }
    }

    /// `x = (a)` has likely lost a function's name. One error at a use of `x` tells of that.
    fn doubt_bracketed_values(&mut self, statement: &Statement) {
        for node in statement.node_ids() {
            let Some(binding) = self.model.facts[node].binding else { continue };
            let binding = &mut self.model.bindings[binding];
            let Source::Assignment { statement, .. } = binding.source else { continue };
            let value =
                self.script.statements[statement].value.map(|it| &self.script.nodes[it].kind);
            if matches!(value, Some(NodeKind::Group(_))) {
                binding.fact = Fact::default();
            }
        }
    }

    fn value(
        &mut self,
        statement: &'a Statement,
        target: Option<Span>,
        using: Option<Using>,
        body: Range<StatementId>,
        is_sound: bool,
    ) {
        let id = self.statement;
        match using {
            Some(using) => {
                let of = self.block_type(statement, using);
                if body.is_empty() {
                    self.fallout.has_left_block = true;
                    self.fallout.reported.extend(using.variable.map(|name| &self.text[name]));
                }
                self.block(using.variable, of, body);
            }
            None if !body.is_empty() => self.block(None, Type::UNKNOWN, body),
            None => {}
        }
        self.statement = id;
        match (target, statement.value) {
            (Some(target), value) => self.assign(target, value, is_sound),
            (None, _) if !statement.is_whole() => self.assume_assigned(statement),
            (None, Some(value)) if is_sound => self.unassigned(value),
            (None, _) => {}
        }
    }

    /// The type of the variable of the block that `statement` opens.
    fn block_type(&mut self, statement: &Statement, using: Using) -> Type {
        if !statement.is_whole() {
            let mut calls = statement.node_ids().rev().filter_map(|node| self.script.call(node));
            return calls.find_map(|call| self.callee(call)?.block).unwrap_or_default();
        }
        let call = statement.value.and_then(|value| self.script.call(value));
        let function = call.filter(|call| call.receiver.is_none()).map(|call| self.callee(call));
        if let Some(None) = function {
            return Type::UNKNOWN;
        }
        function.flatten().and_then(|function| function.block).unwrap_or_else(|| {
            let message = "only a call of `preprocess` or `select` can have a block";
            self.report.push(Diagnostic::new(&codes::BLOCK, using.keyword, message));
            Type::UNKNOWN
        })
    }

    /// A value that stands as a statement.
    fn unassigned(&mut self, value: NodeId) {
        let (span, of) = (self.span(value), self.type_of(value));
        let call = self.script.call(value);
        let function = call.and_then(|call| self.callee(call));
        if call.map_or(of.is_unknown(), |_| function.is_none()) {
            return;
        }
        let input = call.and_then(|call| call.receiver.or(call.first()));
        let input = input.filter(|&it| {
            matches!(self.script.nodes[it].kind, NodeKind::Name) && self.type_of(it) == of
        });
        let place = call.map_or(span, |call| call.name);
        let is_preprocess = &self.text[place] == "preprocess";
        if is_preprocess && self.library.version.is_none_or(|version| version == Version::FIRST) {
            if let Some(input) = input {
                self.change_in_place(input, value);
            }
            return;
        }
        let code = match function {
            Some(function)
                if !function.is_pure && self.block.is_some_and(|it| it.variable.is_some()) =>
            {
                let message = format!("{} cannot be called inside a block", self.quoted(place));
                let fault = Diagnostic::new(&codes::BLOCK, place, message);
                return self
                    .report
                    .push(fault.help("a block can only change, keep or discard its read"));
            }
            // Loading reads gathers their statistics, and a module's command may write files.
            Some(function)
                if !function.is_pure
                    && (of == Type::READS || !of.is_data() || function.location.is_some()) =>
            {
                return;
            }
            Some(function) if !function.is_pure => &codes::UNUSED_RESULT,
            _ => &codes::DISCARDED_RESULT,
        };
        let message = match call {
            Some(_) => format!("the result of {} is thrown away", self.quoted(place)),
            None => "this value is thrown away".to_owned(),
        };
        let name = input.map_or("result", |input| &self.text[self.span(input)]);
        let edit = Edit::insert(span.start(), format!("{name} = "));
        let help = match is_preprocess {
            true => {
                format!("only version 0.0 changes the reads in place; assign it to {}", quote(name))
            }
            false => format!("assign it to a variable, such as {}", quote(name)),
        };
        let fault = Diagnostic::new(code, place, message).help(help);
        self.report.push(fault.fix(format!("Assign to {}", quote(name)), [edit]));
    }
}

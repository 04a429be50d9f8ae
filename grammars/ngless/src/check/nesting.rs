//! Calls in places where NGLess 1.6 runs none. It runs a step only where that is a statement's
//! value, or the first argument of such a step or an item of it.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Lines};

use super::checker::Checker;
use crate::codes;
use crate::lexer::Lead;
use crate::library::Function;
use crate::syntax::{Call, NodeId, NodeKind};
use crate::types::Type;

/// The functions that run in any place.
const PLAIN_FUNCTIONS: [&str; 6] =
    ["read_int", "read_double", "readlines", "print", "println", "__assert"];

impl Checker<'_> {
    pub fn nested_calls(&mut self, call: &Call, function: &Function, is_over_list: bool) {
        if !self.library.is_latest() {
            return;
        }
        if is_over_list && function.module.is_none() {
            let message = format!("NGLess 1.6 cannot run {} on a list", self.quoted(call.name));
            self.fault(&codes::UNSUPPORTED, call.name, message, "call it on each item");
        }
        let runs_first = call.receiver.is_none()
            && function.block != Some(Type::READ)
            && function.result != Type::READ;
        call.receiver.into_iter().for_each(|receiver| self.require_evaluable(receiver));
        for argument in call.arguments.iter().skip(usize::from(runs_first)) {
            self.require_evaluable(argument.value);
        }
    }

    /// Warns if `value` is or lists a call of a step.
    pub fn require_evaluable(&mut self, value: NodeId) {
        match &self.script.nodes[value].kind {
            NodeKind::Group(inner) => self.require_evaluable(*inner),
            NodeKind::List(items) => items.iter().for_each(|&item| self.require_evaluable(item)),
            NodeKind::Call(call) if call.receiver.is_none() => self.nested_call(value, call),
            _ => {}
        }
    }

    fn nested_call(&mut self, value: NodeId, call: &Call) {
        let name = &self.text[call.name];
        let is_known = self.current().is_whole() && self.callee(call).is_some();
        if !self.library.is_latest() || !is_known || PLAIN_FUNCTIONS.contains(&name) {
            return;
        }
        let message =
            format!("NGLess 1.6 cannot run {} in this place, and stops here", quote(name));
        let fault = Diagnostic::new(&codes::NESTED_CALL, call.name, message);
        let fault = match self.block.and_then(|block| block.variable) {
            Some(own) => {
                fault.help(format!("assign its result to {} on a line of its own", quote(own)))
            }
            None => {
                self.offer_a_variable(fault.help("assign its result to a variable first"), value)
            }
        };
        self.report.push(fault);
    }

    fn offer_a_variable(&self, fault: Diagnostic, value: NodeId) -> Diagnostic {
        let (statement, span) = (self.current(), self.span(value));
        let stem = match self.type_of(value) {
            Type::READS => "input",
            Type::MAPPED => "mapped",
            Type::SEQUENCES => "contigs",
            _ => "result",
        };
        // A later line may use the name too, so it must be nowhere in the script.
        let is_free = |name: &String| !self.text.contains(name.as_str());
        let mut names = [stem.to_owned()].into_iter().chain((2..10).map(|n| format!("{stem}{n}")));
        let starts_a_line = matches!(self.script.leads[statement.tokens.start], Lead::Line(_));
        let is_cheap = self.text.len() < 1 << 16;
        let Some(name) = (starts_a_line && is_cheap).then(|| names.find(is_free)).flatten() else {
            return fault;
        };
        let (start, call) = (statement.span.start(), &self.text[span]);
        let line = format!("{name} = {call}\n{}", Lines::indentation(self.text, start));
        let title = format!("Assign it to {} first", quote(&name));
        fault.fix(title, [Edit::insert(start, line), Edit::replace(span, name)])
    }
}

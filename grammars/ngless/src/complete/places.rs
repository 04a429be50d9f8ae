//! What kind of thing belongs where the cursor is in the tree.

use pentaglot_core::{Kind, Span};

use super::completer::Completer;
use super::values::block_template;
use crate::checked::NglessAnalysis;
use crate::lexer::Operator;
use crate::syntax::{Import, NodeId, NodeKind, Statement, StatementKind};
use crate::types::Type;
use crate::version::Version;

impl Completer<'_> {
    pub fn by_place(&mut self) {
        let Some((statement, before)) = self.analysis.place(self.start) else {
            return self.statement();
        };
        match statement.kind {
            StatementKind::Version(string) if string.is_empty() => {
                self.add_plain(&format!("\"{}\"", Version::LATEST), Kind::String);
            }
            StatementKind::Import(import) => self.import(import, statement, before),
            StatementKind::Value { using: Some(using), .. }
                if using.keyword.start() < self.start => {}
            StatementKind::If if self.analysis.is_past_the_colon(statement, before) => {}
            StatementKind::Value { .. } | StatementKind::If => self.in_value(statement, before),
            _ => {}
        }
    }

    fn import(&mut self, import: Import, statement: &Statement, before: Span) {
        if import.is_local && before.start() == statement.span.start() {
            self.keyword("import", "import \"«module»\" version \"«1.0»\"");
        } else if before == import.name {
            self.keyword("version", "version \"«»\"");
        }
    }

    /// `before` is the token before the word being typed.
    fn in_value(&mut self, statement: &Statement, before: Span) {
        let (script, model) = (&self.analysis.script, &self.analysis.model);
        let mut follows_a_value = false;
        for node in statement.node_ids().map(|node| &script.nodes[node]) {
            let leads_to = |receiver: NodeId, name: Span| {
                script.nodes[receiver].span.end() <= before.start() && before.end() <= name.start()
            };
            match &node.kind {
                NodeKind::Member { receiver, name } if leads_to(*receiver, *name) => {
                    return self.methods(model.facts[*receiver].of);
                }
                NodeKind::Call(call) => {
                    if let Some(receiver) = call.receiver.filter(|&it| leads_to(it, call.name)) {
                        return self.methods(model.facts[receiver].of);
                    }
                }
                NodeKind::Chain(first, links) => {
                    if let Some(at) = links.iter().position(|link| link.span == before) {
                        let left = at.checked_sub(1).map_or(*first, |it| links[it].operand);
                        let is_text = links[at].operator == Operator::Join
                            || model.facts[left].of == Type::STRING;
                        return self.values(|of| !is_text || of.fits(Type::STRING));
                    }
                }
                _ => {}
            }
            let is_closed = match node.kind {
                NodeKind::Name | NodeKind::Literal(_) => true,
                NodeKind::Hole
                | NodeKind::Member { .. }
                | NodeKind::Chain(..)
                | NodeKind::Not(_)
                | NodeKind::Negate(_) => false,
                _ => !node.is_open,
            };
            follows_a_value |= is_closed && node.span.end() == before.end();
        }
        if follows_a_value { self.after_value(statement, before) } else { self.operand() }
    }

    fn after_value(&mut self, statement: &Statement, before: Span) {
        let NglessAnalysis { text, script, model, .. } = self.analysis;
        let value = statement.value.filter(|&it| script.nodes[it].span.end() == before.end());
        let function = value.and_then(|it| model.callee(text, script.call(it)?));
        if let Some(variable) = function.and_then(|function| function.block) {
            self.keyword("using", block_template(variable).trim_start());
        }
    }

    fn operand(&mut self) {
        let Some(site) = self.analysis.call_site(self.start) else { return self.values(|_| true) };
        match site.parameter() {
            Some(parameter) => self.argument(&site, parameter),
            None if site.name.is_none() => self.argument_names(&site),
            None => self.values(|_| true),
        }
    }
}

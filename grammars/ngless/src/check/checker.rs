//! The state of a check. Each of the other files adds the rules of one subject to it.

use pentaglot_core::paths::Paths;
use pentaglot_core::wording::quote;
use pentaglot_core::{Code, Context, Diagnostic, Span};
use rustc_hash::FxHashMap;

use super::enquiry::Enquiry;
use super::guards::Guards;
use super::history::{Block, Fallout, History, Ledger};
use crate::findings::Findings;
use crate::lexer::TokenKind;
use crate::library::Library;
use crate::model::{BindingId, Fact, Known, Model, VariableId};
use crate::syntax::{Argument, Call, NodeId, NodeKind, Script, Statement, StatementId};
use crate::types::Type;
use crate::{codes, search};

/// How many items of a list are checked: a long list may be given to many calls.
pub const MOST_ITEMS: usize = 64;

pub struct Checker<'a> {
    pub text: &'a str,
    pub script: &'a Script,
    pub context: &'a Context<'a>,
    pub report: &'a mut Findings,
    pub library: &'a Library,
    pub model: Model,
    /// The one being checked.
    pub statement: StatementId,
    pub block: Option<Block<'a>>,
    pub names: FxHashMap<&'a str, VariableId>,
    /// What each variable holds now.
    pub held: Vec<Option<BindingId>>,
    /// What variables held before each assignment, so that a branch can be taken back.
    pub changes: Vec<(VariableId, Option<BindingId>)>,
    pub guards: Guards,
    pub fallout: Fallout<'a>,
    pub history: History<'a>,
    pub paths: Paths<'a>,
    pub ledger: Ledger<'a>,
    pub enquiries: Vec<Enquiry>,
}

impl<'a> Checker<'a> {
    pub fn new(
        text: &'a str,
        script: &'a Script,
        context: &'a Context<'a>,
        report: &'a mut Findings,
        library: &'a Library,
    ) -> Self {
        let statements = script.statements.len();
        let model = Model {
            facts: vec![Fact::default(); script.nodes.len()],
            bindings: Vec::with_capacity(statements),
            uses: Vec::with_capacity(2 * statements),
            ..Model::default()
        };
        Self {
            text,
            script,
            context,
            report,
            library,
            model,
            statement: StatementId::new(0),
            block: None,
            names: FxHashMap::with_capacity_and_hasher(statements / 2, Default::default()),
            held: Vec::new(),
            changes: Vec::new(),
            guards: Guards::default(),
            fallout: Fallout::default(),
            history: History::default(),
            paths: Paths::resolving(context, search::resolve),
            ledger: Ledger::default(),
            enquiries: Vec::new(),
        }
    }

    pub fn current(&self) -> &'a Statement {
        &self.script.statements[self.statement]
    }

    /// Reports `node` unless it has the type `wanted`.
    pub fn require(&mut self, node: NodeId, wanted: Type, role: &str) {
        if !self.type_of(node).agrees_with(wanted) {
            let fault = self.wrong_type(node, role, &wanted.in_words());
            self.report.push(fault);
        }
    }

    pub fn wrong_type(&self, node: NodeId, role: &str, wanted: &str) -> Diagnostic {
        let given = self.type_of(node).in_words();
        let message = format!("{role} must be {wanted}, but this is {given}");
        Diagnostic::new(&codes::WRONG_TYPE, self.span(node), message)
    }

    pub fn fault(
        &mut self,
        code: &'static Code,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.report.push(Diagnostic::new(code, span, message).help(help));
    }

    /// Whether the name or symbol at `span` has had no diagnostic yet that the user sees.
    pub fn is_first_fault(&mut self, code: &Code, span: Span) -> bool {
        let name = &self.text[span];
        match self.report.report().is_muted(code, span) {
            true => !self.fallout.reported.contains(name),
            false => self.fallout.reported.insert(name),
        }
    }

    pub fn span(&self, node: NodeId) -> Span {
        self.script.nodes[node].span
    }

    /// Unknown for a node in a hole, whose type is a guess.
    pub fn type_of(&self, node: NodeId) -> Type {
        if self.script.nodes[node].is_spoilt { Type::UNKNOWN } else { self.model.facts[node].of }
    }

    pub fn known(&self, node: NodeId) -> Known {
        self.model.facts[node].known
    }

    pub fn text_of(&self, node: NodeId) -> Option<&str> {
        self.model.text_of(self.model.facts[node])
    }

    /// The items of a list whose making is known.
    pub fn items(&self, node: NodeId) -> Option<&'a [NodeId]> {
        match &self.script.nodes[self.model.facts[node].origin?].kind {
            NodeKind::List(items) => Some(items),
            _ => None,
        }
    }

    /// The items of a list that are checked.
    pub fn first_items(&self, node: NodeId) -> &'a [NodeId] {
        let items = self.items(node).unwrap_or_default();
        &items[..items.len().min(MOST_ITEMS)]
    }

    /// Where the symbol that `value` stands for is written.
    pub fn symbol(&self, value: NodeId) -> Option<Span> {
        let origin = &self.script.nodes[self.model.facts[value].origin?];
        matches!(origin.kind, NodeKind::Literal(TokenKind::Symbol)).then_some(origin.span)
    }

    pub fn given(&self, call: &Call, name: &str) -> Option<Argument> {
        call.named(self.text, name)
    }

    pub fn quoted(&self, span: Span) -> String {
        quote(&self.text[span])
    }
}

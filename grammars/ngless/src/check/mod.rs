//! Follows a script from top to bottom: its types, its constants and what each variable holds.

mod arguments;
mod calls;
mod expressions;
mod header;
mod operators;
mod paths;
mod steps;
mod texts;
mod unused;
mod variables;

use std::ops::Range;

use pentaglot_core::wording::quote;
use pentaglot_core::{Code, Context, Diagnostic, Edit, Report, Severity, Span};
use rustc_hash::{FxHashMap, FxHashSet};

pub use header::add_import;
pub use paths::map_columns;
pub use steps::strand_as_sense;

use crate::codes;
use crate::lexer::TokenKind;
use crate::library::Library;
use crate::model::{BindingId, Fact, Model, VariableId};
use crate::syntax::{NodeId, NodeKind, Script, Statement, StatementKind, Usage, Using};
use crate::types::Type;
use crate::version::Version;

pub fn check(text: &str, script: &Script, context: &Context, report: &mut Report) -> Model {
    let library = header::read(text, script, context, report);
    let mut checker = Checker {
        text,
        script,
        context,
        report,
        library: &library,
        model: Model { facts: vec![Fact::default(); script.nodes.len()], ..Model::default() },
        statement: 0,
        block: None,
        names: FxHashMap::default(),
        held: Vec::new(),
        changes: Vec::new(),
        fallout: Fallout::default(),
        paths: paths::Paths::default(),
        history: steps::History::default(),
    };
    checker.statements(0..script.statements.len());
    checker.report_unused();
    let model = checker.model;
    Model { library, ..model }
}

struct Checker<'a> {
    text: &'a str,
    script: &'a Script,
    context: &'a Context<'a>,
    report: &'a mut Report,
    library: &'a Library,
    model: Model,
    /// The index of the one being checked.
    statement: usize,
    block: Option<Block<'a>>,
    names: FxHashMap<&'a str, VariableId>,
    /// What each variable holds now.
    held: Vec<Option<BindingId>>,
    /// What variables held before each assignment, so that a branch can be taken back.
    changes: Vec<(VariableId, Option<BindingId>)>,

    fallout: Fallout<'a>,
    paths: paths::Paths,
    history: steps::History<'a>,
}

/// What earlier faults explain, so that one mistake gives one diagnostic.
#[derive(Default)]
struct Fallout<'a> {
    /// The names and symbols that have had their diagnostic.
    reported: FxHashSet<&'a str>,
    /// How many broken assignments lost their name. Each excuses one unknown name.
    lost_names: usize,
    /// The last statement that reads an unknown name.
    unknown_in: Option<usize>,
    /// Lines of a block have lost their indentation.
    has_left_block: bool,
}

/// The `using` block around a statement.
#[derive(Clone, Copy)]
struct Block<'a> {
    /// None if its first line is too broken to tell.
    variable: Option<&'a str>,
}

impl<'a> Checker<'a> {
    fn statements(&mut self, range: Range<usize>) {
        let statements = &self.script.statements;
        let mut next = range.start;
        while next < range.end {
            let (index, statement) = (next, &statements[next]);
            let body = index + 1..statement.end;
            (self.statement, next) = (index, statement.end);
            let faults_before = self.report.diagnostics().len();
            self.read_values(statement);
            match statement.kind {
                StatementKind::If => {
                    let is_else = |it: &&Statement| it.kind == StatementKind::Else;
                    let otherwise = statements[..range.end].get(next).filter(is_else);
                    let other_body = otherwise.map_or(0..0, |it| next + 1..it.end);
                    next = next.max(other_body.end);
                    if let Some(condition) = statement.value() {
                        self.require(condition, Type::BOOL, "a condition");
                    }
                    self.branches(body, other_body);
                }
                StatementKind::Value { target, using } => {
                    let is_sound = self.has_no_error_since(faults_before);
                    self.value(statement, target, using, body, is_sound);
                }
                StatementKind::Leave if self.block.is_none() && !self.fallout.has_left_block => {
                    let message = format!(
                        "{} works only inside a `using` block",
                        self.quoted(statement.span)
                    );
                    let fault = Diagnostic::new(&codes::OUTSIDE_BLOCK, statement.span, message);
                    self.report.push(fault.help("it acts on one read of `preprocess` or `select`"));
                }
                StatementKind::Unknown => {
                    self.assume_assigned(statement);
                    self.block(None, Type::UNKNOWN, body);
                }
                _ => self.statements(body),
            }
        }
    }

    fn read_values(&mut self, statement: &'a Statement) {
        for node in statement.nodes.clone() {
            self.model.facts[node] = self.expression(node);
        }
        if statement.is_whole {
            return;
        }
        let (target, variable) = match statement.kind {
            StatementKind::Value { target, using } => (target, using.and_then(|it| it.variable)),
            _ => (None, None),
        };
        for at in statement.tokens.clone() {
            let token = self.script.tokens[at];
            if token.kind == TokenKind::Name
                && self.script.usage(statement, at) == Usage::Variable
                && ![target, variable].contains(&Some(token.span))
            {
                self.read_if_defined(token.span);
            }
        }
    }

    fn value(
        &mut self,
        statement: &'a Statement,
        target: Option<Span>,
        using: Option<Using>,
        body: Range<usize>,
        is_sound: bool,
    ) {
        let (index, value) = (self.statement, statement.value());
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
        self.statement = index;
        match (target, value) {
            (Some(target), _) => self.assign(target, value, is_sound),
            (None, Some(value)) if is_sound => self.unassigned(value),
            (None, Some(_)) => {}
            (None, None) => self.assume_assigned(statement),
        }
    }

    /// The type of the variable of the block that `statement` opens.
    fn block_type(&mut self, statement: &Statement, using: Using) -> Type {
        let Some(value) = statement.value() else {
            let words = self.script.tokens_of(statement).iter().map(|token| &self.text[token.span]);
            let mut functions = words.filter_map(|word| self.library.function(word));
            return functions.find_map(|function| function.block).unwrap_or_default();
        };
        let call = self.script.call(value).filter(|call| call.receiver.is_none());
        let function = call.map(|call| self.library.function(&self.text[call.name]));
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

    fn has_no_error_since(&self, count: usize) -> bool {
        self.report.diagnostics()[count..].iter().all(|fault| fault.severity != Severity::Error)
    }

    /// Reports `node` unless it has the type `wanted`.
    fn require(&mut self, node: NodeId, wanted: Type, role: &str) {
        if !self.type_of(node).agrees_with(wanted) {
            let fault = self.wrong_type(node, role, &wanted.in_words());
            self.report.push(fault);
        }
    }

    fn wrong_type(&self, node: NodeId, role: &str, wanted: &str) -> Diagnostic {
        let given = self.type_of(node).in_words();
        let message = format!("{role} must be {wanted}, but this is {given}");
        Diagnostic::new(&codes::WRONG_TYPE, self.span(node), message)
    }

    fn fault(
        &mut self,
        code: &'static Code,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.report.push(Diagnostic::new(code, span, message).help(help));
    }

    fn span(&self, node: NodeId) -> Span {
        self.script.nodes[node].span
    }

    fn type_of(&self, node: NodeId) -> Type {
        self.model.facts[node].of
    }

    fn text_of(&self, node: NodeId) -> Option<&str> {
        self.model.text_of(self.model.facts[node])
    }

    /// The items of a list whose making is known.
    fn items(&self, node: NodeId) -> Option<&'a [NodeId]> {
        match &self.script.nodes[self.model.facts[node].origin?].kind {
            NodeKind::List(items) => Some(items),
            _ => None,
        }
    }

    fn quoted(&self, span: Span) -> String {
        quote(&self.text[span])
    }
}

//! Where a cursor is in the tree.

use pentaglot_core::{Lines, Span};

use crate::checked::NglessAnalysis;
use crate::library::{Function, Parameter};
use crate::model::Variable;
use crate::syntax::{Call, Node, NodeId, NodeKind, Statement, StatementId, StatementKind};

/// The innermost call around a place.
pub struct CallSite<'a> {
    pub call: &'a Call,
    pub function: &'a Function,
    /// How many arguments come before this one.
    pub position: usize,
    /// This argument's name, if the place is after it.
    pub name: Option<&'a str>,
    /// The place is inside a list that is the argument.
    pub is_in_list: bool,
}

/// What a name is that is no variable.
#[derive(Clone, Copy)]
pub enum Word<'a> {
    Function,
    Method {
        receiver: NodeId,
    },
    Argument(&'a Call),
    /// The `version` of an import, which is a name anywhere else.
    Keyword,
}

impl<'a> CallSite<'a> {
    pub fn parameter(&self) -> Option<&'a Parameter> {
        self.function.parameter(self.name, self.position)
    }
}

impl NglessAnalysis {
    /// The statement that goes on at `offset`, and its last token before that. None where a new
    /// statement would start.
    pub fn place(&self, offset: usize) -> Option<(&Statement, Span)> {
        let statement = &self.script.statements[self.script.statement_before(offset)?];
        let tokens = self.script.tokens_of(statement);
        let before = tokens[..tokens.partition_point(|token| token.span.end() <= offset)].last()?;
        let is_past_the_end = offset > statement.span.end()
            && self.text[statement.span.end()..offset].contains(['\n', ';']);
        let awaits_an_item = matches!(&self.text[before.span], "," | "(" | "[")
            && self.nodes_of(statement).any(|node| node.is_open);
        (!is_past_the_end || awaits_an_item).then_some((statement, before.span))
    }

    /// Whether the token `before` is the `:` of an `if`, or follows it.
    pub fn is_past_the_colon(&self, statement: &Statement, before: Span) -> bool {
        statement.value.is_some_and(|it| self.script.nodes[it].span.end() <= before.start())
    }

    /// The nodes whose brackets hold `offset`, the innermost first.
    pub fn brackets_around(&self, offset: usize) -> impl Iterator<Item = &Node> {
        self.place(offset).into_iter().flat_map(move |(statement, before)| {
            self.nodes_of(statement).filter(move |node| {
                // The bracket is the first token after this.
                let lead = match &node.kind {
                    NodeKind::Call(call) => call.name.end(),
                    NodeKind::List(_) | NodeKind::Group(_) => node.span.start(),
                    NodeKind::Length(_) => node.span.start() + "len".len(),
                    NodeKind::Index { base, .. } | NodeKind::Slice { base, .. } => {
                        self.script.nodes[*base].span.end()
                    }
                    _ => return false,
                };
                lead <= before.start() && before.end() < node.span.end() + usize::from(node.is_open)
            })
        })
    }

    pub fn call_site(&self, offset: usize) -> Option<CallSite<'_>> {
        let mut is_in_list = false;
        for node in self.brackets_around(offset) {
            let call = match &node.kind {
                NodeKind::Call(call) => call,
                NodeKind::List(_) | NodeKind::Group(_) => {
                    is_in_list = matches!(node.kind, NodeKind::List(_));
                    continue;
                }
                _ => return None,
            };
            let position =
                call.arguments.partition_point(|it| it.comma.is_some_and(|it| it.end() <= offset));
            let name =
                call.arguments.get(position).and_then(|it| it.name).filter(|it| it.end() < offset);
            let (function, name) =
                (self.model.callee(&self.text, call)?, name.map(|it| &self.text[it]));
            return Some(CallSite { call, function, position, name, is_in_list });
        }
        None
    }

    /// The names of a statement that are no variables, in no order.
    pub fn words<'a>(
        &'a self,
        statement: &Statement,
    ) -> impl Iterator<Item = (Span, Word<'a>)> + use<'a> {
        let keyword = match statement.kind {
            StatementKind::Import(import) => Some((import.version_word, Word::Keyword)),
            _ => None,
        };
        let of_nodes = self.nodes_of(statement).flat_map(|node| {
            let (own, call) = match node.kind {
                NodeKind::Member { receiver, name } => {
                    (Some((name, Word::Method { receiver })), None)
                }
                NodeKind::Call(ref call) => {
                    let word =
                        call.receiver.map_or(Word::Function, |receiver| Word::Method { receiver });
                    (Some((call.name, word)), Some(call))
                }
                _ => (None, None),
            };
            let arguments = call.into_iter().flat_map(|call| {
                call.arguments.iter().filter_map(move |it| Some((it.name?, Word::Argument(call))))
            });
            own.into_iter().chain(arguments)
        });
        of_nodes.chain(keyword)
    }

    fn nodes_of<'a>(&'a self, statement: &Statement) -> std::slice::Iter<'a, Node> {
        self.script.nodes[statement.nodes.start.index()..statement.nodes.end.index()].iter()
    }

    /// Where the statement at `offset` starts, or would.
    fn start_of_statement(&self, offset: usize) -> usize {
        self.place(offset).map_or(offset, |(statement, _)| statement.span.start())
    }

    /// The statement whose `using` block a line at `offset` belongs to.
    pub fn block_at(&self, offset: usize) -> Option<StatementId> {
        let indentation = |offset| Lines::indentation(&self.text, offset).len();
        let earlier = &self.script.statements[..=self.script.statement_before(offset)?.index()];
        let mut limit = indentation(self.start_of_statement(offset));
        for (index, statement) in earlier.iter().enumerate().rev() {
            let width = indentation(statement.span.start());
            if width < limit && statement.using().is_some() {
                return Some(StatementId::new(index));
            }
            limit = limit.min(width);
            if limit == 0 {
                break;
            }
        }
        None
    }

    /// The variables that can be read at `offset`, the newest first.
    pub fn variables_at(&self, offset: usize) -> impl Iterator<Item = &Variable> {
        let (block, start) = (self.block_at(offset), self.start_of_statement(offset));
        let earlier = self.model.variables.iter().rev().filter(move |it| it.name.start() < start);
        earlier.filter(move |variable| variable.block.is_none() || variable.block == block)
    }
}

//! `if` and `else`: what each branch leaves in the variables, and which of them a later line sees.

use std::fmt::Write;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::checker::Checker;
use crate::lexer::Operator;
use crate::model::{BindingId, Fact, Guard, Known, Source, VariableId, Varies};
use crate::syntax::{NodeId, NodeKind, StatementId};
use crate::types::Type;

/// How many earlier `if`s are looked through for one read of a variable.
const MOST_STEPS: usize = 64;

impl Checker<'_> {
    pub fn branches(&mut self, bodies: [Range<StatementId>; 2]) {
        let guard = self.guard();
        let varies = self.current().value.map_or(Varies::Perhaps, |it| self.model.facts[it].varies);
        let ([first, second], stdin) = (bodies, self.history.stdin);
        let first = self.branch(first, guard, varies);
        let stdin_in_first = std::mem::replace(&mut self.history.stdin, stdin);
        let second = self.branch(second, guard.opposite(), varies);
        self.history.stdin = self.history.stdin.or(stdin_in_first);
        let only_second = second.keys().filter(|variable| !first.contains_key(variable));
        for &variable in first.keys().chain(only_second) {
            let ends =
                [&first, &second].map(|left| left.get(&variable).copied().or(self.held[variable]));
            self.merge(variable, guard, ends, varies);
        }
    }

    /// Checks a branch and takes it back. Returns what it left in the variables that it assigned.
    fn branch(
        &mut self,
        body: Range<StatementId>,
        guard: Guard,
        varies: Varies,
    ) -> FxHashMap<VariableId, BindingId> {
        let mut left = FxHashMap::default();
        if body.is_empty() {
            return left;
        }
        let (start, outer) = (self.changes.len(), self.guards.enter(guard, varies));
        self.statements(body);
        self.guards.now = outer;
        for (variable, before) in self.changes.drain(start..).rev() {
            if let Some(binding) = std::mem::replace(&mut self.held[variable], before) {
                left.entry(variable).or_insert(binding);
            }
        }
        left
    }

    fn merge(
        &mut self,
        variable: VariableId,
        guard: Guard,
        ends: [Option<BindingId>; 2],
        varies: Varies,
    ) {
        // Each of many nested conditions would otherwise add a binding for each variable.
        if self.model.bindings.len() > self.text.len() {
            let before = std::mem::replace(&mut self.held[variable], ends[0].or(ends[1]));
            return self.changes.push((variable, before));
        }
        let bindings = ends.map(|end| end.map(|it| &self.model.bindings[it]));
        let may_be_unset = bindings.iter().any(|end| end.is_none_or(|it| it.may_be_unset));
        let facts = || bindings.iter().flatten().map(|binding| binding.fact);
        let is_doubtful = facts().any(|fact| fact.of.is_unknown());
        let shared = facts()
            .map(|fact| fact.known)
            .reduce(|one, other| if one == other { one } else { Known::Nothing });
        let fact = Fact {
            of: if is_doubtful { Type::UNKNOWN } else { self.model.variables[variable].of },
            known: shared.unwrap_or_default(),
            varies: facts().map(|fact| fact.varies).fold(varies, Varies::max),
            ..Fact::default()
        };
        self.hold(variable, fact, Source::Branches { guard, ends }, may_be_unset);
    }

    /// The guard of the current `if`. `not c`, and `!=` for `==`, are the same condition denied.
    fn guard(&mut self) -> Guard {
        let statement = self.current();
        let is_followed = statement.is_whole() && self.block.is_none();
        let Some(mut value) = statement.value.filter(|_| is_followed) else {
            return Guard { condition: self.guards.condition(None), holds: true };
        };
        let mut holds = true;
        while let NodeKind::Not(inner) | NodeKind::Group(inner) = self.script.nodes[value].kind {
            holds ^= matches!(self.script.nodes[value].kind, NodeKind::Not(_));
            value = inner;
        }
        let mut spelling = String::new();
        if let NodeKind::Chain(first, links) = &self.script.nodes[value].kind
            && let [link] = links[..]
            && link.operator == Operator::Equality
        {
            holds ^= &self.text[link.span] == "!=";
            self.spell(*first, &mut spelling);
            spelling.push_str("==");
            value = link.operand;
        }
        self.spell(value, &mut spelling);
        Guard { condition: self.guards.condition(Some(spelling)), holds }
    }

    /// Adds a value's tokens, and which value each of its variables has.
    fn spell(&self, value: NodeId, into: &mut String) {
        let (span, statement) = (self.span(value), self.current());
        let tokens = self.script.tokens_of(statement).iter().filter(|it| span.covers(it.span));
        tokens
            .for_each(|token| into.extend([self.text[token.span].trim_matches(['"', '\'']), "\n"]));
        let parts = statement.node_ids().filter(|&part| span.covers(self.span(part)));
        for binding in parts.filter_map(|part| self.model.facts[part].binding) {
            let _ = write!(into, "{} ", binding.index());
        }
    }

    /// What a variable holds here, where the conditions around decide an earlier `if`.
    pub fn narrowed(&self, mut binding: BindingId) -> Option<BindingId> {
        for _ in 0..MOST_STEPS {
            let Source::Branches { guard, ends } = self.model.bindings[binding].source else {
                break;
            };
            let Some(holds) = self.guards.decide(guard) else { break };
            binding = ends[usize::from(!holds)]?;
        }
        Some(binding)
    }

    /// Whether there is a value on each way here through the earlier conditions.
    pub fn is_surely_set(&self, binding: Option<BindingId>) -> bool {
        self.is_set(binding, &mut Vec::new(), &mut { MOST_STEPS })
    }

    fn is_set(
        &self,
        binding: Option<BindingId>,
        assumed: &mut Vec<Guard>,
        steps: &mut usize,
    ) -> bool {
        let Some(binding) = binding.map(|it| &self.model.bindings[it]) else { return false };
        let (Source::Branches { guard, ends }, true) = (binding.source, binding.may_be_unset)
        else {
            return true;
        };
        let Some(left) = steps.checked_sub(1) else { return false };
        *steps = left;
        [guard, guard.opposite()].into_iter().zip(ends).all(|(way, end)| {
            if self.guards.decide(way) == Some(false) || assumed.contains(&way.opposite()) {
                return true;
            }
            assumed.push(way);
            let is_set = self.is_set(end, assumed, steps);
            assumed.pop();
            is_set
        })
    }
}

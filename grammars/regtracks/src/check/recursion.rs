//! Definitions that lead back to themselves in a way that never ends.

use pentaglot_core::cycles::{Graph, Reference};
use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Code, Diagnostic, Report, Span};

use crate::codes;
use crate::ids::{DefinitionId, NodeId};
use crate::syntax::{NodeKind, Schema};

type Calls = Vec<(DefinitionId, Span)>;

/// Returns the definitions that cannot be run.
pub fn check(
    text: &str,
    schema: &Schema,
    can_be_empty: &[bool],
    report: &mut Report,
) -> Vec<DefinitionId> {
    let at_once = graph(schema, |from, calls| match schema[from].pattern() {
        Some(root) => first_calls(schema, root, can_be_empty, calls),
        None => calls.extend(schema.uses(from).map(|used| (used.to, used.span))),
    });
    for cycle in at_once.cycles() {
        report.push(match schema[cycle[0].from].pattern() {
            Some(_) => told(
                &codes::LEFT_RECURSION,
                text,
                schema,
                &cycle,
                "calls itself before it has matched any text",
            )
            .help("match some text first, or repeat with `times` and `after` instead"),
            None => told(&codes::CIRCULAR_SET, text, schema, &cycle, "includes itself")
                .help("remove this item"),
        });
    }
    let mut is_faulty: Vec<bool> = schema.definitions.iter().map(|found| found.is_faulty).collect();
    at_once.circular().for_each(|id| is_faulty[id.index()] = true);
    let can_end = solve(schema, true);
    let endless = graph(schema, |from, calls| {
        let root = schema[from].pattern().filter(|_| !is_faulty[from.index()]);
        root.into_iter().for_each(|root| endless_calls(schema, root, &can_end, calls));
    });
    for cycle in endless.cycles() {
        let fault = told(
            &codes::NEVER_MATCHES,
            text,
            schema,
            &cycle,
            "can never match: it always calls itself again",
        );
        report.push(fault.help("give it a way out, with `optionally` or `or`"));
    }
    at_once.circular().collect()
}

fn graph(schema: &Schema, add_calls: impl Fn(DefinitionId, &mut Calls)) -> Graph<DefinitionId> {
    let (mut references, mut calls) = (Vec::new(), Vec::new());
    for from in schema.ids() {
        add_calls(from, &mut calls);
        references.extend(calls.drain(..).map(|(to, span)| Reference { from, to, span }));
    }
    Graph::new(schema.definitions.len(), references)
}

fn told(
    code: &'static Code,
    text: &str,
    schema: &Schema,
    cycle: &[Reference<DefinitionId>],
    what: &str,
) -> Diagnostic {
    const MOST_RELATED: usize = 8;
    let name = |id: DefinitionId| quote(schema[id].title(text));
    let mut message = format!("{} {what}", name(cycle[0].from));
    if cycle.len() > 1 {
        message +=
            &format!(", through {}", list(cycle[1..].iter().map(|step| name(step.from)), "and"));
    }
    let steps = cycle[1..].iter().take(MOST_RELATED);
    steps.fold(Diagnostic::new(code, cycle[0].span, message), |fault, step| {
        fault.related(step.span, format!("this leads to {}", name(step.to)))
    })
}

/// The calls that can be reached before any text is taken.
fn first_calls(schema: &Schema, node: NodeId, can_be_empty: &[bool], calls: &mut Calls) {
    let mut is_reached = true;
    match schema[node].kind {
        NodeKind::Call(Some(target)) => calls.push((target, schema[node].span)),
        kind => schema.for_each_child(node, |child| {
            if is_reached {
                first_calls(schema, child, can_be_empty, calls);
            }
            is_reached &= can_be_empty[child.index()] || matches!(kind, NodeKind::Choice(_));
        }),
    }
}

/// The calls that keep `node` from ever ending.
fn endless_calls(schema: &Schema, node: NodeId, can_end: &[bool], calls: &mut Calls) {
    match schema[node].kind {
        _ if can_end[node.index()] => {}
        NodeKind::Call(Some(target)) => calls.push((target, schema[node].span)),
        _ => schema.for_each_child(node, |child| endless_calls(schema, child, can_end, calls)),
    }
}

/// For each node, whether it can match without taking any text.
pub fn can_be_empty(schema: &Schema) -> Vec<bool> {
    solve(schema, false)
}

/// For each node, whether it can succeed, given whether rules that take text can. Each success is
/// passed on once to the nodes that wait for it, so patterns that call each other cost no more.
fn solve(schema: &Schema, text_succeeds: bool) -> Vec<bool> {
    const NONE: u32 = u32::MAX;
    let count = schema.nodes.len();
    let mut missing = vec![0u32; count];
    // The nodes that wait for each node, as linked lists of (waiting node, next link).
    let (mut first_link, mut links) = (vec![NONE; count], Vec::with_capacity(count));
    let mut ready = Vec::new();
    for (index, node) in schema.nodes.iter().enumerate() {
        let mut wait_for = |other: NodeId| {
            links.push((index as u32, first_link[other.index()]));
            first_link[other.index()] = links.len() as u32 - 1;
            1
        };
        let leaf = u32::from(!text_succeeds);
        missing[index] = match node.kind {
            NodeKind::Start | NodeKind::End | NodeKind::Optional(_) | NodeKind::Not(_) => 0,
            NodeKind::Call(target) => {
                let root = target.and_then(|target| schema[target].pattern());
                root.map_or(leaf, wait_for)
            }
            NodeKind::Sequence(all) if !schema[all].is_empty() => {
                schema[all].iter().copied().map(wait_for).sum()
            }
            NodeKind::Choice(all) => schema[all].iter().copied().map(wait_for).sum::<u32>().min(1),
            NodeKind::Collect(item, _) => wait_for(item),
            NodeKind::Repeat { item, separator, count } => {
                wait_for(item) + separator.filter(|_| count.least > 1).map_or(0, wait_for)
            }
            _ => leaf,
        };
        if missing[index] == 0 {
            ready.push(index as u32);
        }
    }
    while let Some(node) = ready.pop() {
        let mut link = first_link[node as usize];
        while let Some(&(waiting, next)) = links.get(link as usize) {
            let left = &mut missing[waiting as usize];
            if *left == 1 {
                ready.push(waiting);
            }
            *left = left.saturating_sub(1);
            link = next;
        }
    }
    missing.iter().map(|&left| left == 0).collect()
}

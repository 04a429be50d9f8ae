//! Definitions that lead back to themselves in a way that never ends.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Code, Diagnostic, Report};

use super::graph::{Components, Edge, Graph};
use crate::codes;
use crate::syntax::{NodeId, NodeKind, Schema};

/// Returns the definitions that cannot be run.
pub fn check(
    text: &str,
    schema: &Schema,
    uses: &Graph,
    components: &Components,
    can_be_empty: &[bool],
    report: &mut Report,
) -> Vec<usize> {
    if uses.circular(components).next().is_none() {
        return Vec::new();
    }
    let definitions = &schema.definitions;
    let at_once = Graph::new(definitions.len(), |from, edges| match definitions[from].pattern() {
        Some(root) => first_calls(schema, root, can_be_empty, edges),
        None => edges.extend(schema.uses(from)),
    });
    let groups = at_once.components();
    for circle in at_once.circles(&groups) {
        report.push(match definitions[circle[0].0].pattern() {
            Some(_) => told(
                &codes::LEFT_RECURSION,
                text,
                schema,
                &circle,
                "calls itself before it has matched any text",
            )
            .help("match some text first, or repeat with `times` and `after` instead"),
            None => told(&codes::CIRCULAR_SET, text, schema, &circle, "includes itself")
                .help("remove this item"),
        });
    }
    let faulty: Vec<usize> = at_once.circular(&groups).collect();
    if faulty.is_empty() {
        let can_end = solve(schema, true);
        let endless = Graph::new(definitions.len(), |from, edges| {
            let root = definitions[from].pattern().filter(|_| !definitions[from].is_faulty);
            root.into_iter().for_each(|root| endless_calls(schema, root, &can_end, edges));
        });
        for circle in endless.circles(&endless.components()) {
            let fault = told(
                &codes::NEVER_MATCHES,
                text,
                schema,
                &circle,
                "can never match: it always calls itself again",
            );
            report.push(fault.help("give it a way out, with `optionally` or `or`"));
        }
    }
    faulty
}

fn told(
    code: &'static Code,
    text: &str,
    schema: &Schema,
    circle: &[Edge],
    what: &str,
) -> Diagnostic {
    const MOST_RELATED: usize = 8;
    let name = |&(definition, _): &Edge| quote(schema.definitions[definition].title(text));
    let (others, last) = circle.split_at(circle.len() - 1);
    let mut message = format!("{} {what}", name(&last[0]));
    if !others.is_empty() {
        message += &format!(", through {}", list(others.iter().map(name), "and"));
    }
    let steps = circle[1..].iter().take(MOST_RELATED);
    steps.fold(Diagnostic::new(code, circle[0].1, message), |fault, step| {
        fault.related(step.1, format!("this leads to {}", name(step)))
    })
}

/// The calls that can be reached before any text is taken.
fn first_calls(schema: &Schema, node: NodeId, can_be_empty: &[bool], edges: &mut Vec<Edge>) {
    let mut is_reached = true;
    match schema[node].kind {
        NodeKind::Call(Some(target)) => edges.push((target as usize, schema[node].span)),
        kind => schema.for_each_child(node, |child| {
            if is_reached {
                first_calls(schema, child, can_be_empty, edges);
            }
            is_reached &= can_be_empty[child.index()] || matches!(kind, NodeKind::Choice(_));
        }),
    }
}

/// The calls that keep `node` from ever ending.
fn endless_calls(schema: &Schema, node: NodeId, can_end: &[bool], edges: &mut Vec<Edge>) {
    match schema[node].kind {
        _ if can_end[node.index()] => {}
        NodeKind::Call(Some(target)) => edges.push((target as usize, schema[node].span)),
        _ => schema.for_each_child(node, |child| endless_calls(schema, child, can_end, edges)),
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
                let root = target.and_then(|target| schema.definitions[target as usize].pattern());
                root.map_or(leaf, wait_for)
            }
            NodeKind::Sequence(all) if !all.is_empty() => {
                schema.children(all).iter().copied().map(wait_for).sum()
            }
            NodeKind::Choice(all) => {
                schema.children(all).iter().copied().map(wait_for).sum::<u32>().min(1)
            }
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

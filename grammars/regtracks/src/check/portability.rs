//! Forms that the regtracks package runs, but with another result than the specification's.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Report, Span};
use rustc_hash::FxHashSet;

use super::blocks::enclose;
use crate::codes;
use crate::ids::NodeId;
use crate::syntax::{Definition, Name, NodeKind, Schema};

/// The package keeps collections in a plain object, which has these names already.
const INHERITED_NAMES: [&str; 8] = [
    "constructor",
    "hasOwnProperty",
    "isPrototypeOf",
    "propertyIsEnumerable",
    "toLocaleString",
    "toString",
    "valueOf",
    "__proto__",
];

/// How many nodes the search for nested names may visit, and how many more for each of the file's.
const VISITS: usize = 100_000;
const VISITS_PER_NODE: usize = 8;

struct Portability<'a> {
    text: &'a str,
    schema: &'a Schema,
    report: &'a mut Report,
    visits_left: usize,
    unvisited: Vec<NodeId>,
    /// For each pattern, the `as` under which it was last visited.
    visited_under: Vec<Option<Span>>,
    told: FxHashSet<Span>,
}

pub fn check(text: &str, schema: &Schema, report: &mut Report) {
    let mut portability = Portability {
        text,
        schema,
        report,
        visits_left: VISITS + VISITS_PER_NODE * schema.nodes.len(),
        unvisited: Vec::new(),
        visited_under: vec![None; schema.definitions.len()],
        told: FxHashSet::default(),
    };
    for pattern in schema.definitions.iter().filter(|pattern| !pattern.is_misshapen) {
        portability.pattern(pattern);
    }
}

impl Portability<'_> {
    fn pattern(&mut self, pattern: &Definition) {
        let schema = self.schema;
        let mut separator_below = None;
        // Backwards, since a repetition comes after its separator.
        for id in pattern.nodes.range().rev().map(NodeId::from) {
            match schema[id].kind {
                NodeKind::Repeat { separator: Some(separator), .. } => {
                    separator_below = Some(separator);
                    self.collected_separator(separator, None);
                }
                // The package does give back what a separator took.
                NodeKind::Optional(item) if separator_below != Some(id) => {
                    self.kept_rounds(item, "what follows")
                }
                NodeKind::Choice(all) => {
                    let before_last = schema[all].iter().rev().skip(1);
                    before_last.for_each(|&one| self.kept_rounds(one, "the next alternative"));
                }
                NodeKind::Collect(item, name) => {
                    self.inherited_name(name);
                    self.nested_name(item, name);
                }
                _ => {}
            }
        }
    }

    /// If `rule` fails, `next` is tried.
    fn kept_rounds(&mut self, rule: NodeId, next: &str) {
        let schema = self.schema;
        let NodeKind::Repeat { item, count, .. } = schema[schema.uncollected(rule)].kind else {
            return;
        };
        if count.least < 2 {
            return;
        }
        let message = format!(
            "when {} finds too few rounds, the regtracks package does not give them back to {next}",
            quote(&self.text[count.span])
        );
        let repeated = Span::new(schema[item].span.start(), schema[rule].span.end());
        let fault = Diagnostic::new(&codes::PACKAGE_DIFFERS, count.span, message)
            .help("put the rule and its `times` in a block, which does give them back")
            .fix("Put the repetition in a block", enclose(self.text, repeated, &[]));
        self.report.push(fault);
    }

    /// Looks down through a separator's own prefix, count and `name` for a block.
    fn collected_separator(&mut self, node: NodeId, name: Option<Name>) {
        match (self.schema[node].kind, name) {
            (NodeKind::Optional(item) | NodeKind::Repeat { item, .. }, _) => {
                self.collected_separator(item, name)
            }
            (NodeKind::Collect(item, name), _) => self.collected_separator(item, Some(name)),
            (NodeKind::Sequence(_), Some(name)) => {
                let message = format!(
                    "the regtracks package cannot collect an `after` block: it fails, or stores the rounds as {}",
                    quote(&self.text[name.span])
                );
                let edits = enclose(self.text, self.schema[node].span.to(name.span), &[]);
                let fault = Diagnostic::new(&codes::PACKAGE_DIFFERS, name.span, message)
                    .help("put the block and its `as` in another block")
                    .fix("Put it in another block", edits);
                self.report.push(fault);
            }
            _ => {}
        }
    }

    fn inherited_name(&mut self, name: Name) {
        let written = &self.text[name.span];
        if INHERITED_NAMES.contains(&written) {
            let message =
                format!("the regtracks package garbles what is collected as {}", quote(written));
            let fault = Diagnostic::new(&codes::PACKAGE_DIFFERS, name.span, message);
            self.report.push(fault.help("every JavaScript object has this name: choose another"));
        }
    }

    /// Looks in `item`, and in the patterns that it calls, for the name that collects it.
    fn nested_name(&mut self, item: NodeId, outer: Name) {
        let schema = self.schema;
        self.unvisited.clear();
        self.unvisited.push(item);
        while let Some(node) = self.unvisited.pop().filter(|_| self.visits_left > 0) {
            self.visits_left -= 1;
            match schema[node].kind {
                NodeKind::Collect(_, inner) if inner.id == outer.id => {
                    if self.told.insert(inner.span) {
                        self.report.push(doubled(self.text, inner, outer, schema[item].span));
                    }
                }
                NodeKind::Call(Some(called)) => {
                    if self.visited_under[called.index()].replace(outer.span) != Some(outer.span) {
                        self.unvisited.extend(
                            schema[called].pattern().filter(|_| !schema[called].is_misshapen),
                        );
                    }
                }
                _ => schema.for_each_child(node, |child| self.unvisited.push(child)),
            }
        }
    }
}

/// `collected` is the rule that `outer` collects.
fn doubled(text: &str, inner: Name, outer: Name, collected: Span) -> Diagnostic {
    let name = quote(&text[inner.span]);
    let message = format!(
        "{name} is collected inside itself, and the regtracks package stores that text twice"
    );
    let fault = Diagnostic::new(&codes::PACKAGE_DIFFERS, inner.span, message);
    if inner.span == outer.span {
        return fault.help(
            "this rule leads back to itself: collect it once, where the pattern is first called",
        );
    }
    let fault = fault
        .related(outer.span, format!("this collects the same text as {name}"))
        .help("remove one `as`, or give it another name");
    if !collected.covers(inner.span) {
        return fault;
    }
    let keyword = text[..inner.span.start()].trim_end().len() - "as".len();
    let suffix = Span::new(text[..keyword].trim_end().len(), inner.span.end());
    fault.fix("Remove the inner `as`", [Edit::delete(suffix)])
}

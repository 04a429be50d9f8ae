//! The flow of data from input files through steps to output files.

use pentaglot_core::Span;
use pentaglot_core::picture::{Edge, Graph, Node, Undrawable};
use pentaglot_core::wording::excerpt;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::checked::NglessAnalysis;
use crate::library::{Function, Holds};
use crate::model::{BindingId, Source};
use crate::syntax::{Argument, Call, NodeId, NodeKind, Statement, StatementKind};
use crate::types::Type;

const LEGEND: [&str; 6] = ["input", "reads", "mapped reads", "counts", "other step", "output"];
const INPUT: usize = 0;
const OTHER: usize = 4;
const OUTPUT: usize = 5;
const MOST_ACROSS: usize = 4;
const MOST_DETAILS: usize = 6;
const LONGEST_DETAIL: usize = 80;

struct Flow<'a> {
    analysis: &'a NglessAnalysis,
    graph: Graph,
    /// The box of each call that has one.
    steps: FxHashMap<NodeId, usize>,
    /// The box of each file whose path is known, by that path.
    files: FxHashMap<String, usize>,
}

pub fn graph(analysis: &NglessAnalysis) -> Result<Graph, Undrawable> {
    let graph = Graph { legend: LEGEND.to_vec(), ..Graph::default() };
    let mut flow =
        Flow { analysis, graph, steps: FxHashMap::default(), files: FxHashMap::default() };
    for (index, statement) in analysis.script.statements.iter().enumerate() {
        for node in statement.node_ids() {
            if let Some(call) = analysis.script.call(node).filter(|call| call.receiver.is_none()) {
                flow.call(node, call, index);
                Undrawable::check_boxes(flow.graph.nodes.len(), "steps and files")?;
            }
        }
    }
    if flow.graph.nodes.is_empty() {
        return Err(Undrawable::Empty("steps that load or write data"));
    }
    Ok(flow.graph)
}

/// Whether some way through the graph has more boxes than fit across a page.
pub fn is_long(graph: &Graph) -> bool {
    // A box gets its arrows when it is added, so they come in the order of the flow.
    let mut lengths = vec![1; graph.nodes.len()];
    for edge in &graph.edges {
        lengths[edge.to] = lengths[edge.to].max(lengths[edge.from] + 1);
    }
    lengths.into_iter().any(|length| length > MOST_ACROSS)
}

impl<'a> Flow<'a> {
    fn call(&mut self, node: NodeId, call: &Call, statement: usize) {
        let NglessAnalysis { text, script, model, .. } = self.analysis;
        let function = model.callee(text, call);
        let holds = |position: usize, argument: &Argument| {
            let parameter = function
                .and_then(|it| it.parameter(argument.name.map(|name| &text[name]), position));
            parameter.map_or(&Holds::Anything, |parameter| &parameter.holds)
        };
        let is_data = |node: NodeId| model.facts[node].of.is_data();
        let is_shown = is_data(node)
            || function.is_none()
            || call.named(text, "ofile").is_some()
            || call.arguments.iter().any(|it| is_data(it.value));
        if !is_shown {
            return;
        }
        let (mut sources, mut outputs, mut details) = (Vec::new(), Vec::new(), Vec::new());
        for (position, argument) in
            call.arguments.iter().enumerate().take(pentaglot_core::limits::PICTURE_BOXES)
        {
            if script.nodes[argument.value].span.is_empty() {
                continue;
            }
            let from = self.sources(argument.value);
            match holds(position, argument) {
                _ if !from.is_empty() => sources.extend(from),
                Holds::InputFile(_) | Holds::InputFolder | Holds::Reference => {
                    sources.push((self.file(argument.value, INPUT), None))
                }
                Holds::OutputFile => outputs.push(argument.value),
                _ => {
                    let value = script.nodes[argument.value].span;
                    details.push(self.excerpt(argument.name.map_or(value, |name| name.to(value))));
                }
            }
        }
        sources.extend(self.measured(call, function));
        let statement = (statement, &script.statements[statement]);
        if statement.1.value == Some(node) && statement.1.using().is_some() {
            details.extend(self.block_lines(statement.0, statement.1));
        }
        if details.len() > MOST_DETAILS {
            details.splice(MOST_DETAILS - 1.., ["…".to_owned()]);
        }
        // `write` only names a file, so that file's box stands for it.
        let step = match outputs[..] {
            [file] if &text[call.name] == "write" => {
                outputs.clear();
                self.file(file, OUTPUT)
            }
            _ => self.add(
                text[call.name].to_owned(),
                details,
                class(model.facts[node].of),
                script.nodes[node].span,
            ),
        };
        self.steps.extend((&text[call.name] != "write").then_some((node, step)));
        let mut seen = FxHashSet::default();
        for (from, label) in sources.into_iter().filter(|(from, _)| seen.insert(*from)) {
            self.graph.edges.push(Edge { from, to: step, label });
        }
        for output in outputs {
            let to = self.file(output, OUTPUT);
            self.graph.edges.push(Edge { from: step, to, label: None });
        }
    }

    /// The boxes whose data reaches a value, each with the variable that carries it.
    fn sources(&self, value: NodeId) -> Vec<(usize, Option<String>)> {
        let NglessAnalysis { text, script, model, .. } = self.analysis;
        let (mut found, mut waiting) = (Vec::new(), vec![(value, None)]);
        let mut seen = FxHashSet::default();
        while let Some((node, carrier)) = waiting.pop() {
            let fact = model.facts[node];
            if !fact.of.is_data() && !fact.of.is_unknown() {
                continue;
            }
            match &script.nodes[node].kind {
                NodeKind::Name => {
                    let carrier = carrier.or(Some(script.nodes[node].span));
                    let values = fact
                        .binding
                        .map(|it| self.assigned_values(it, &mut seen))
                        .unwrap_or_default();
                    waiting.extend(values.into_iter().map(|value| (value, carrier)));
                }
                NodeKind::List(items) => {
                    waiting.extend(items.iter().rev().map(|&item| (item, carrier)))
                }
                NodeKind::Group(inner) | NodeKind::Index { base: inner, .. } => {
                    waiting.push((*inner, carrier))
                }
                _ => found.extend(
                    self.steps
                        .get(&node)
                        .map(|&step| (step, carrier.map(|name| text[name].to_owned()))),
                ),
            }
        }
        found
    }

    /// The values that a variable may hold, through any branches.
    fn assigned_values(&self, binding: BindingId, seen: &mut FxHashSet<BindingId>) -> Vec<NodeId> {
        let (mut values, mut waiting) = (Vec::new(), vec![binding]);
        while let Some(binding) = waiting.pop() {
            let Some(binding) =
                seen.insert(binding).then(|| &self.analysis.model.bindings[binding])
            else {
                continue;
            };
            match binding.source {
                Source::Branches { ends, .. } => waiting.extend(ends.into_iter().flatten()),
                Source::Assignment { statement, .. } => {
                    values.extend(self.analysis.script.statements[statement].value)
                }
            }
        }
        values
    }

    /// The steps that a call of `qcstats` reports on.
    fn measured(&self, call: &Call, function: Option<&Function>) -> Vec<(usize, Option<String>)> {
        let Some(kind) = call.first().filter(|_| function.is_some_and(|it| it.name == "qcstats"))
        else {
            return Vec::new();
        };
        let is_of_mapping = self.excerpt(self.analysis.script.nodes[kind].span) == "{mapping}";
        let is_measured = |node: &Node| match is_of_mapping {
            true => node.title == "map",
            false => node.class == class(Type::READS),
        };
        let nodes = self.graph.nodes.iter().enumerate();
        nodes.filter(|(_, node)| is_measured(node)).map(|(at, _)| (at, None)).collect()
    }

    /// What a block does, with an `if` and its only statement on one line.
    fn block_lines(&self, index: usize, opener: &Statement) -> Vec<String> {
        let statements = &self.analysis.script.statements;
        let mut lines: Vec<String> = Vec::new();
        for at in (index + 1..opener.end.index()).take(2 * MOST_DETAILS + 2) {
            let span = match (statements[at].kind, statements[at].value) {
                (StatementKind::Value { .. }, Some(value)) => {
                    self.analysis.script.nodes[value].span
                }
                _ => statements[at].span,
            };
            match lines.last_mut().filter(|_| statements[at - 1].end.index() == at + 1) {
                Some(condition) => *condition = format!("{condition} {}", self.excerpt(span)),
                None => lines.push(self.excerpt(span)),
            }
        }
        lines
    }

    fn file(&mut self, value: NodeId, class: usize) -> usize {
        let model = &self.analysis.model;
        let span = self.analysis.script.nodes[value].span;
        let Some(path) = model.text_of(model.facts[value]) else {
            return self.add(self.excerpt(span), Vec::new(), class, span);
        };
        // Each write gets a box of its own, or a file that is read and then replaced would close a loop.
        if let Some(&known) = self.files.get(path).filter(|_| class == INPUT) {
            return known;
        }
        let (folder, name) =
            path.split_at(path.trim_end_matches('/').rfind('/').map_or(0, |at| at + 1));
        let details = (!folder.is_empty()).then(|| format!("in {folder}")).into_iter().collect();
        let file = self.add(name.to_owned(), details, class, span);
        self.files.insert(path.to_owned(), file);
        file
    }

    fn add(&mut self, title: String, details: Vec<String>, class: usize, span: Span) -> usize {
        let tooltip = excerpt(&self.analysis.text[span], 400);
        self.graph.nodes.push(Node { title, details, tooltip, class, span });
        self.graph.nodes.len() - 1
    }

    fn excerpt(&self, span: Span) -> String {
        excerpt(&self.analysis.text[span], LONGEST_DETAIL)
    }
}

fn class(result: Type) -> usize {
    let position = [Type::READS, Type::MAPPED, Type::COUNTS]
        .iter()
        .position(|&it| it == result.item().unwrap_or(result));
    position.map_or(OTHER, |at| INPUT + 1 + at)
}

//! The results that can be computed, each after its inputs.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use pentaglot_core::{DataFile, Files, Span};
use rustc_hash::FxHashMap;

use super::operation::{Arguments, Operation};
use super::reading::Reading;
use crate::library::{
    CSV_NO_DATA, DATA_TYPE, IN_FIELD, IN_FIELDS, METADATA, NETCDF_NO_DATA, Operator, Output,
};
use crate::literal;
use crate::model::{Model, Use};
use crate::syntax::{CommandId, Program};

#[derive(Debug, Default)]
pub struct Plan {
    pub nodes: Vec<Node>,
    by_result: FxHashMap<Span, NodeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(pub(super) usize);

#[derive(Debug)]
pub struct Node {
    pub command: CommandId,
    /// The result's name where it is defined.
    pub result: Span,
    pub task: Task,
    /// Each with the place that names it. `A` comes before `B`.
    pub inputs: Vec<(NodeId, Span)>,
    /// The same as long as the values are: it covers the arguments, the inputs and the data.
    pub(super) recipe: u64,
}

#[derive(Debug)]
pub enum Task {
    Read { file: Arc<DataFile>, is_grid: bool, field: String, field_span: Span, reading: Reading },
    Apply { operation: Operation, is_fuzzy: bool },
}

/// Tells one version of a data file from all others.
struct Version(u64);

impl Default for Version {
    fn default() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

impl Plan {
    /// It leaves out a command with a fault or of the user's own, and all that follows from it.
    pub fn new(text: &str, program: &Program, model: &Model, files: &dyn Files) -> Self {
        let mut plan = Self::default();
        let mut opened = FxHashMap::default();
        for &command in model.order.iter().filter(|&&command| model.steps[command].is_sound) {
            let (step, given) = (&model.steps[command], Arguments { text, program, command });
            if !step.reads() {
                plan.add_operation(given, model);
            } else if let Some(source) = &step.source
                && let Ok(file) =
                    opened.entry(Arc::as_ptr(source)).or_insert_with(|| files.open(&source.path))
            {
                plan.add_reads(given, model, file, source.grid().is_some());
            }
        }
        plan
    }

    pub fn find(&self, result: Span) -> Option<NodeId> {
        self.by_result.get(&result).copied()
    }

    fn add_reads(&mut self, given: Arguments, model: &Model, file: &Arc<DataFile>, is_grid: bool) {
        let (Arguments { text, program, command }, step) = (given, &model.steps[given.command]);
        let is_integer = given.word(DATA_TYPE).ends_with("Integer");
        let no_data = given.number(CSV_NO_DATA).or(given.number(NETCDF_NO_DATA));
        let parameter = if step.operator == Some(Operator::Read) { IN_FIELD } else { IN_FIELDS };
        for (result, value) in step.results().zip(program.items(text, command, parameter)) {
            let field = literal::meant(text, value).into_owned();
            let version = file.memory.get::<Version>().0;
            let recipe = hash((version, &field, is_integer, no_data.map(f64::to_bits)));
            let (file, reading) = (file.clone(), Reading { is_integer, no_data });
            let task = Task::Read { file, is_grid, field, field_span: value.span, reading };
            self.add(Node { command, result, task, inputs: Vec::new(), recipe });
        }
    }

    fn add_operation(&mut self, given: Arguments, model: &Model) -> Option<()> {
        let (Arguments { text, program, command }, step) = (given, &model.steps[given.command]);
        let input = |used: &Use| Some((self.find(used.result)?, used.span));
        let mut inputs: Vec<_> = model.inputs_of(command).map(input).collect::<Option<_>>()?;
        if let Some(first) = program.value(text, command, "A") {
            inputs.sort_by_key(|(_, span)| *span != first.inner());
        }
        let (operator, is_fuzzy) = (step.operator?, step.output == Output::Fuzzy);
        let operation = Operation::new(operator, is_fuzzy, inputs.len().max(1), given)?;
        let settings: Vec<&str> = (program.arguments_of(command).iter())
            .filter(|it| ![METADATA, IN_FIELD, IN_FIELDS, "A", "B"].contains(&&text[it.name]))
            .map(|argument| &text[argument.span])
            .collect();
        let sources: Vec<u64> =
            inputs.iter().map(|(input, _)| self.nodes[input.0].recipe).collect();
        let recipe = hash((operator, is_fuzzy, settings, sources));
        let task = Task::Apply { operation, is_fuzzy };
        self.add(Node { command, result: step.result?, task, inputs, recipe });
        Some(())
    }

    fn add(&mut self, node: Node) {
        self.by_result.insert(node.result, NodeId(self.nodes.len()));
        self.nodes.push(node);
    }
}

impl<T> std::ops::Index<NodeId> for Vec<T> {
    type Output = T;

    fn index(&self, id: NodeId) -> &T {
        &self[id.0]
    }
}

fn hash(recipe: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    recipe.hash(&mut hasher);
    hasher.finish()
}

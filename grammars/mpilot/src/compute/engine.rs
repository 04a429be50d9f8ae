//! Runs a plan within a budget, and computes only what the cache lacks.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use pentaglot_core::{DataFile, RunControl};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::arithmetic;
use super::layer::{Computed, Outcome, Stop};
use super::plan::{Node, Plan, Task};
use super::reading::Reading;
use super::spares::Spares;
use crate::data::{self, Failure};

/// Files of less than this together are read one after another, with no word of progress.
const SMALL_BYTES: u64 = 256 << 10;

/// In cells, over all layers. Past either figure, each layer is a sample.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// In memory at one time, at 8 bytes each.
    pub held: usize,
    pub computed: usize,
    /// Every layer keeps its cells, for the next run and for hover.
    pub keeps_cells: bool,
}

/// The outcomes of the latest plan, by their recipes.
#[derive(Debug, Default)]
pub struct Cache {
    outcomes: FxHashMap<u64, Outcome>,
    /// How many cells each layer was allowed.
    most: usize,
    spares: Spares,
}

/// What one pass over a file reads: columns of a table, or one variable of a grid.
struct Pass<'a> {
    file: &'a DataFile,
    is_grid: bool,
    fields: Vec<(u64, &'a str, Reading)>,
}

/// An outcome for each node; none if the run is cancelled. What was finished stays in the cache.
pub fn compute(
    plan: &Plan,
    budget: Budget,
    cache: &mut Cache,
    control: &dyn RunControl,
) -> Option<Vec<Outcome>> {
    let distinct = in_order(plan);
    let last_users: FxHashMap<u64, u64> = (distinct.iter())
        .flat_map(|node| recipes(plan, node).map(|recipe| (recipe, node.recipe)))
        .collect();
    let spent = |node: &Node| -> FxHashSet<u64> {
        recipes(plan, node).filter(|recipe| last_users[recipe] == node.recipe).collect()
    };
    cache.start(most_cells(&distinct, budget, spent), |recipe| last_users.contains_key(&recipe));

    let passes =
        passes(distinct.iter().copied().filter(|it| !cache.outcomes.contains_key(&it.recipe)));
    let is_long = passes.iter().any(|pass| pass.file.length > SMALL_BYTES);
    let done = AtomicUsize::new(cache.outcomes.len());
    let advance = |count| {
        if is_long {
            control.progress(done.fetch_add(count, Ordering::Relaxed) + count, distinct.len());
        }
    };
    advance(0);
    let mut waiting = passes.chunks(if is_long { rayon::current_num_threads() } else { 1 });
    for node in &distinct {
        // A file is read no sooner than it is needed, so that spent layers can make room for it.
        while matches!(node.task, Task::Read { .. })
            && !cache.outcomes.contains_key(&node.recipe)
            && let Some(passes) = waiting.next()
        {
            let read = |pass: &Pass| pass.read(cache, control);
            let reads: Vec<(u64, Outcome)> = match is_long {
                true => passes.par_iter().flat_map_iter(read).collect(),
                false => passes.iter().flat_map(read).collect(),
            };
            advance(reads.len());
            cache.outcomes.extend(reads);
        }
        if control.is_cancelled() {
            return None;
        }
        if let Task::Apply { operation, is_fuzzy } = &node.task
            && !cache.outcomes.contains_key(&node.recipe)
        {
            let inputs =
                node.inputs.iter().map(|&(input, _)| cache.computed(plan.nodes[input].recipe));
            let inputs = inputs.collect::<Option<Vec<_>>>().ok_or(Stop::Unknown);
            let outcome = inputs
                .and_then(|inputs| arithmetic::apply(operation, *is_fuzzy, &inputs, &cache.spares));
            cache.outcomes.insert(node.recipe, outcome);
            advance(1);
        }
        if !budget.keeps_cells {
            spent(node).into_iter().for_each(|recipe| cache.drop_cells(recipe));
        }
    }
    plan.nodes.iter().map(|node| cache.outcomes.get(&node.recipe).cloned()).collect()
}

/// One node of each recipe, after its inputs. A read comes just before its first use.
fn in_order(plan: &Plan) -> Vec<&Node> {
    let (reads, operations): (Vec<&Node>, Vec<&Node>) =
        plan.nodes.iter().partition(|node| node.inputs.is_empty());
    let with_inputs = operations
        .into_iter()
        .flat_map(|node| node.inputs.iter().map(|&(input, _)| &plan.nodes[input]).chain([node]));
    let mut seen = FxHashSet::default();
    with_inputs.chain(reads).filter(|node| seen.insert(node.recipe)).collect()
}

/// Its inputs' and its own.
fn recipes(plan: &Plan, node: &Node) -> impl Iterator<Item = u64> {
    node.inputs.iter().map(|&(input, _)| plan.nodes[input].recipe).chain([node.recipe])
}

/// For each layer. It is a power of two, so that one more command seldom changes it.
fn most_cells(nodes: &[&Node], budget: Budget, spent: impl Fn(&Node) -> FxHashSet<u64>) -> usize {
    let mut peak = nodes.len();
    if !budget.keeps_cells {
        let mut held = nodes.iter().filter(|node| node.inputs.is_empty()).count();
        peak = held;
        for node in nodes {
            held += usize::from(!node.inputs.is_empty());
            peak = peak.max(held);
            held -= spent(node).len();
        }
    }
    let most = (budget.held / peak.max(1)).min(budget.computed / nodes.len().max(1));
    1 << most.max(1).ilog2()
}

fn passes<'a>(nodes: impl Iterator<Item = &'a Node>) -> Vec<Pass<'a>> {
    let (mut passes, mut tables) = (Vec::new(), FxHashMap::default());
    for node in nodes {
        let Task::Read { file, is_grid, field, reading, .. } = &node.task else { continue };
        let next = passes.len();
        let index = if *is_grid { next } else { *tables.entry(Arc::as_ptr(file)).or_insert(next) };
        if index == next {
            passes.push(Pass { file, is_grid: *is_grid, fields: Vec::new() });
        }
        passes[index].fields.push((node.recipe, &**field, *reading));
    }
    passes
}

impl Pass<'_> {
    /// By their recipes, without what was cancelled.
    fn read(&self, cache: &Cache, control: &dyn RunControl) -> Vec<(u64, Outcome)> {
        let (most, room) = (cache.most, |cells: usize| cache.spares.take(cells));
        let names: Vec<&str> = self.fields.iter().map(|field| field.1).collect();
        let read = match self.is_grid {
            _ if control.is_cancelled() => Vec::new(),
            true => vec![data::read_variable(self.file, names[0], most, room, control)],
            false => data::read_columns(self.file, &names, most, control),
        };
        (self.fields.iter().zip(read))
            .filter(|(_, cells)| !matches!(cells, Err(Failure::Cancelled)))
            .map(|(&(recipe, _, reading), cells)| {
                (recipe, cells.map(|cells| reading.layer(cells)).map_err(Stop::Read))
            })
            .collect()
    }
}

impl Cache {
    /// Forgets what the next plan does not need, and what was sampled for another budget.
    fn start(&mut self, most: usize, is_needed: impl Fn(u64) -> bool) {
        let is_same_budget = std::mem::replace(&mut self.most, most) == most;
        self.outcomes.retain(|&recipe, outcome| {
            let fits =
                |it: &Computed| !it.layer.shape.is_sample() && it.layer.shape.cells() <= most;
            is_needed(recipe) && (is_same_budget || outcome.as_ref().is_ok_and(fits))
        });
    }

    fn computed(&self, recipe: u64) -> Option<&Computed> {
        self.outcomes.get(&recipe)?.as_ref().ok()
    }

    fn drop_cells(&mut self, recipe: u64) {
        if let Some(Ok(computed)) = self.outcomes.get_mut(&recipe)
            && let Some(cells) = computed.cells.take()
        {
            self.spares.keep(cells);
        }
    }
}

//! Cells without data that mpilot 1.3.2 turns into numbers.

use pentaglot_core::Diagnostic;
use pentaglot_core::wording::count;
use rustc_hash::{FxHashMap, FxHashSet};

use super::scene::Scene;
use crate::library::Operator;
use crate::mask::{self, Mask};
use crate::model::Use;
use crate::syntax::CommandId;
use crate::wording;
use crate::workarounds::Site;

/// One for each `Copy` or `Multiply` that is to blame.
pub fn faults(scene: &Scene) -> Vec<Diagnostic> {
    let Scene { text, program, model, .. } = *scene;
    if !model
        .steps
        .iter()
        .any(|step| matches!(step.operator, Some(Operator::Copy | Operator::Multiply)))
    {
        return Vec::new();
    }
    let (masks, mut readers) = (scene.masks(), FxHashMap::<_, Vec<_>>::default());
    let losers = mask::losers(model, masks);
    model.uses.iter().for_each(|used| readers.entry(used.source).or_default().push(used.user));
    let taken: FxHashSet<&str> =
        model.steps.iter().flat_map(|step| step.results()).map(|it| &text[it]).collect();
    let missing = |used: &Use| scene.layer(used.result).map_or(0, |layer| layer.summary.missing);
    // Every reader keeps a mask, and takes the gaps from the input itself.
    let is_made_good = |used: &Use| {
        let restores = |&reader: &CommandId| {
            masks[reader] != Some(Mask::Lost)
                && model.steps[reader].operator != Some(Operator::Write)
                && model.inputs_of(reader).any(|own| own.result == used.result)
        };
        readers.get(&used.user).is_some_and(|readers| readers.iter().all(restores))
    };
    let mut blamed = FxHashSet::default();
    let fault = |used: &Use| {
        let loser = losers[used.user].filter(|&loser| !model.steps[loser].is_blamed_for_mask)?;
        let is_lost =
            masks[used.source] != Some(Mask::Lost) && missing(used) > 0 && !is_made_good(used);
        (is_lost && blamed.insert(loser)).then(|| {
            let (input, own) = (scene.quoted(used.span), scene.quoted(scene.name(used.user)));
            let is_sample = scene.layer(used.result).is_some_and(|layer| layer.shape.is_sample());
            let cells =
                if is_sample { "some cells".to_owned() } else { count(missing(used), "cell") };
            let message = format!(
                "{input} has no data in {cells}, which MPilot turns into numbers in this {own}"
            );
            let site = Site { text, program, model, command: loser };
            wording::lost_mask(used.span, message, site, |name| taken.contains(name))
        })
    };
    model.uses.iter().filter(|used| !used.is_guess).filter_map(fault).collect()
}

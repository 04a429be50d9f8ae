//! Layers that cannot be written together.

use pentaglot_core::{Diagnostic, Edit, Span};

use super::results::mixed_shapes;
use super::scene::Scene;
use crate::compute::Layer;
use crate::library::{DIMENSION_FIELD, Operator};
use crate::mask::Mask;
use crate::syntax::CommandId;
use crate::{codes, literal};

pub fn faults(scene: &Scene) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for command in scene.program.ids() {
        if scene.model.steps[command].operator != Some(Operator::Write) {
            continue;
        }
        let known = scene
            .model
            .inputs_of(command)
            .filter_map(|it| Some((it.span, scene.layer(it.result)?)));
        let layers: Vec<(Span, &Layer)> = known.collect();
        let Some(&first) = layers.first() else { continue };
        match layers.iter().find(|(_, layer)| layer.shape.lengths != first.1.shape.lengths) {
            Some(&odd) => found.push(mixed_shapes(scene, first, odd)),
            None => found.extend(other_grid(scene, command, first)),
        }
        found.extend(single_mask_first(scene, command));
    }
    found
}

/// NumPy repeats a layer along the dimensions that it lacks.
fn other_grid(
    scene: &Scene,
    command: CommandId,
    (span, layer): (Span, &Layer),
) -> Option<Diagnostic> {
    let field = scene.value(command, DIMENSION_FIELD)?;
    let variable =
        scene.model.steps[command].source.as_ref()?.variable(&literal::meant(scene.text, field))?;
    let mut wanted = variable.dimensions.iter().rev().map(|dimension| dimension.1);
    let fits = layer.shape.lengths.iter().rev().all(|&own| wanted.next() == Some(own) || own == 1);
    (!fits).then(|| {
        let (name, own) = (scene.quoted(field.inner()), scene.quoted(span));
        let message =
            format!("{name} is {}, but {own} has {}", variable.description(), layer.shape);
        Diagnostic::new(&codes::UNWRITABLE_GRID, field.span, message)
            .help("name a variable that lies on the grid of the results")
    })
}

/// MPilot gathers the marks of all layers in those of the first, which must have room for them.
fn single_mask_first(scene: &Scene, command: CommandId) -> Option<Diagnostic> {
    scene.value(command, DIMENSION_FIELD)?;
    let (masks, mut inputs) = (scene.masks(), scene.model.inputs_of(command));
    let first = inputs.next().filter(|first| masks[first.source] == Some(Mask::Single))?;
    let is_known = |result| scene.layer(result).is_some_and(|layer| !layer.shape.is_sample());
    let full = inputs.find(|it| masks[it.source] == Some(Mask::Full) && is_known(it.result))?;
    let (name, other) = (scene.quoted(first.span), scene.quoted(full.span));
    let message = format!(
        "MPilot stops when it writes {name} first: that has no marks for no-data, and {other} has"
    );
    let swap = [(first, full), (full, first)]
        .map(|(old, new)| Edit::replace(old.span, &scene.text[new.span]));
    let title = format!("Put {other} first");
    Some(
        Diagnostic::new(&codes::UNWRITABLE_GRID, first.span, message)
            .help(format!("put {other} first"))
            .fix(title, swap),
    )
}

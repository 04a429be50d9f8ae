//! How mpilot 1.3.2 marks a layer's cells that have no data. Some of its commands drop the marks,
//! and others then fail.

use crate::library::{Operator, Output, WEIGHTS};
use crate::model::Model;
use crate::syntax::{CommandId, Program};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mask {
    /// A plain array, in which no-data is a number like any other.
    Lost,
    /// One mark for the whole layer, which says that no cell lacks data.
    Single,
    /// A mark for each cell.
    Full,
}

/// Of each command's result, if no cell lacks data.
pub fn without_gaps(text: &str, program: &Program, model: &Model) -> Vec<Option<Mask>> {
    of_commands(text, program, model, |_| false)
}

/// None where it is not known. Which masks are lost does not depend on the gaps.
pub fn of_commands(
    text: &str,
    program: &Program,
    model: &Model,
    has_gaps: impl Fn(CommandId) -> bool,
) -> Vec<Option<Mask>> {
    let mut masks = vec![None; model.steps.len()];
    for &command in &model.order {
        let step = &model.steps[command];
        let inputs: Option<Vec<Mask>> =
            model.inputs_of(command).map(|it| masks[it.source]).collect();
        let known = step.operator.zip(inputs).filter(|_| step.is_sound || step.reads());
        masks[command] = known.map(|(operator, inputs)| {
            let has_weights = program.argument(text, command, WEIGHTS).is_some();
            Mask::after(
                operator,
                step.output == Output::Fuzzy,
                has_weights,
                &inputs,
                has_gaps(command),
            )
        });
    }
    masks
}

/// For each command whose mask is lost, the `Copy` or `Multiply` that dropped it.
pub fn losers(model: &Model, masks: &[Option<Mask>]) -> Vec<Option<CommandId>> {
    let mut losers = vec![None; masks.len()];
    for &command in
        model.order.iter().filter(|&&command| masks[usize::from(command)] == Some(Mask::Lost))
    {
        let earlier = model.inputs_of(command).find_map(|input| losers[input.source]);
        let drops =
            matches!(model.steps[command].operator, Some(Operator::Copy | Operator::Multiply));
        losers[command] = if drops { Some(command) } else { earlier };
    }
    losers
}

impl Mask {
    fn after(
        operator: Operator,
        is_fuzzy: bool,
        has_weights: bool,
        inputs: &[Self],
        has_gaps: bool,
    ) -> Self {
        let (first, best) = (inputs.first().copied(), inputs.iter().copied().max());
        let (first, best) = (first.unwrap_or(Self::Full), best.unwrap_or(Self::Full));
        let as_needed = if has_gaps { Self::Full } else { Self::Single };
        let added_to_first = if first == Self::Single { as_needed } else { first };
        let full_unless_lost = |mask| if mask == Self::Lost { mask } else { Self::Full };
        match operator {
            Operator::Copy | Operator::Multiply => Self::Lost,
            Operator::Categories => Self::Single,
            Operator::Lowest | Operator::Highest if inputs.len() == 1 => first,
            Operator::Lowest | Operator::Highest | Operator::Binary | Operator::XOr => as_needed,
            Operator::Selected => Self::Full,
            Operator::Sum => added_to_first,
            Operator::Mean if has_weights && is_fuzzy => added_to_first,
            Operator::Mean if has_weights => full_unless_lost(first),
            Operator::Mean if is_fuzzy => best,
            Operator::Mean | Operator::Divide | Operator::Normalize | Operator::Not => {
                full_unless_lost(best)
            }
            _ => best,
        }
    }
}

//! Where mpilot 1.3.2 departs from its own manual, whatever the data is.

use pentaglot_core::wording::{count, quote};
use pentaglot_core::{Diagnostic, Edit, Span};

use super::checker::Checker;
use crate::library::{
    DATA_TYPE, DIMENSION_FIELD, Form, IN_FIELD, IN_FIELDS, NETCDF_NO_DATA, Operator, WEIGHTS,
};
use crate::syntax::CommandId;
use crate::{codes, edits, literal, mask, wording, workarounds};

/// How NumPy stores a layer.
#[derive(Clone, Copy, PartialEq)]
enum Numbers {
    Floats,
    /// With the `DataType` that made them so.
    Whole {
        is_signed: bool,
        cause: Span,
    },
}

impl Checker<'_> {
    pub(super) fn departures(&mut self) {
        self.netcdf_reads();
        self.whole_numbers();
        let has = |wanted: [Operator; 2]| {
            self.model
                .steps
                .iter()
                .any(|step| step.operator.is_some_and(|own| wanted.contains(&own)))
        };
        let (drops, stacks) =
            (has([Operator::Copy, Operator::Multiply]), has([Operator::XOr, Operator::Selected]));
        if drops {
            self.lost_masks();
        }
        if stacks {
            self.flattened_grids();
        }
    }

    fn reads_netcdf(&self, command: CommandId) -> bool {
        let step = &self.model.steps[command];
        let is_grid = || step.source.as_ref().is_some_and(|source| source.grid().is_some());
        step.reads() && (step.form == Some(Form::NetCdf) || is_grid())
    }

    fn netcdf_reads(&mut self) {
        let (text, program, mut untyped) = (self.text, self.program, Vec::new());
        for command in program.ids() {
            if !self.reads_netcdf(command) {
                continue;
            }
            if let Some(argument) = program.argument(text, command, NETCDF_NO_DATA) {
                let message = "MPilot stops at `MissingValue`, whatever its value is";
                self.report.push(
                    Diagnostic::new(&codes::BROKEN_MISSING_VALUE, argument.name, message)
                        .help("make the value the variable's `_FillValue` in the file, and remove this")
                        .fix("Remove the argument", [edits::removal(text, program, argument)]),
                );
            }
            // Beside an unknown parameter, it may be there and misspelt.
            let is_known = |name: Span| {
                self.definition(command).is_some_and(|it| it.parameter(&text[name], None).is_some())
            };
            if program.commands[command].is_whole
                && program.argument(text, command, DATA_TYPE).is_none()
                && program
                    .arguments_of(command)
                    .iter()
                    .all(|it| is_known(it.name) && it.value.is_whole())
            {
                untyped.extend(
                    program.argument(text, command, IN_FIELD).map(|field| (command, field)),
                );
            }
        }
        let name = |command: CommandId| program.commands[command].name.unwrap_or_default();
        let is_shown = |&&(command, _): &&(CommandId, _)| {
            !self.report.is_muted(&codes::MISSING_DATA_TYPE, name(command))
        };
        let Some(&(first, _)) = untyped.iter().find(is_shown).filter(|_| !self.model.is_eems2())
        else {
            return;
        };
        let more = match untyped.len() - 1 {
            0 => String::new(),
            others => format!(", as here and in {}", count(others, "more read")),
        };
        let message = format!("MPilot stops at a NetCDF read without `DataType`{more}");
        let added = [format!("{DATA_TYPE} = Float")];
        let changes: Vec<Edit> =
            untyped.iter().map(|(_, field)| edits::addition(text, field, &added)).collect();
        self.report.push(
            Diagnostic::new(&codes::MISSING_DATA_TYPE, name(first), message)
                .help("add `DataType = Float`, which its manual gives as the default")
                .safe_fix("Add `DataType = Float` to every such read", changes),
        );
    }

    fn whole_numbers(&mut self) {
        let (text, program) = (self.text, self.program);
        let declared = |command| {
            let given = program.scalar(text, command, DATA_TYPE)?;
            let name = Some(&text[given.inner()]).filter(|name| name.ends_with("Integer"))?;
            Some(Numbers::Whole { is_signed: name == "Integer", cause: given.span })
        };
        if !program
            .ids()
            .any(|command| self.model.steps[command].reads() && declared(command).is_some())
        {
            return;
        }
        let mut numbers: Vec<Option<Numbers>> = vec![None; self.model.steps.len()];
        for &command in &self.model.order {
            let step = &self.model.steps[command];
            let inputs =
                self.model.inputs_of(command).map(|used| Some((used.span, numbers[used.source]?)));
            numbers[command] = match step.operator.zip(inputs.collect::<Option<Vec<_>>>()) {
                _ if step.reads() => Some(declared(command).unwrap_or(Numbers::Floats)),
                Some((operator, inputs)) if step.is_sound => {
                    match self.stored(command, operator, &inputs) {
                        Ok(stored) => Some(stored),
                        Err(fault) => {
                            self.report.push(*fault);
                            Some(Numbers::Floats)
                        }
                    }
                }
                _ => None,
            };
        }
    }

    /// Sums, products and z-scores are worked out in place, in an array like that of the first input.
    fn stored(
        &self,
        command: CommandId,
        operator: Operator,
        inputs: &[(Span, Numbers)],
    ) -> Result<Numbers, Box<Diagnostic>> {
        let Some(&(span, first @ Numbers::Whole { is_signed, cause })) = inputs.first() else {
            return Ok(Numbers::Floats);
        };
        let is_alike =
            |numbers| matches!(numbers, Numbers::Whole { is_signed: own, .. } if own == is_signed);
        let unlike = inputs.iter().find(|input| !is_alike(input.1)).map(|input| input.0);
        let weights = self.program.items(self.text, command, WEIGHTS);
        let fraction = weights.iter().position(|weight| !literal::is_integer(self.text, weight));
        let fault = |what: String| {
            let message = format!(
                "MPilot stops here: {} holds whole numbers, {what}",
                quote(&self.text[span])
            );
            let fault = Diagnostic::new(&codes::INTEGER_ARITHMETIC, span, message);
            let fault = fault
                .related(cause, "they are read so here")
                .help("read the first layer as `Float`");
            Box::new(fault.fix("Read the layer as `Float`", [Edit::replace(cause, "Float")]))
        };
        let adds_in_place =
            matches!(operator, Operator::Sum | Operator::Multiply) || !weights.is_empty();
        match operator {
            Operator::ZScore => Err(fault("which it cannot turn into z-scores".to_owned())),
            _ if fraction == Some(0) => Ok(Numbers::Floats),
            _ if adds_in_place && let Some(other) = unlike => Err(fault(format!(
                "and comes before {}, which holds another kind",
                quote(&self.text[other])
            ))),
            _ if let Some(at) = fraction => Err(fault(format!(
                "and comes before the weight {}",
                quote(&self.text[weights[at].span])
            ))),
            Operator::Copy
            | Operator::Minus
            | Operator::Sum
            | Operator::Multiply
            | Operator::Lowest
            | Operator::Highest
                if unlike.is_none() =>
            {
                Ok(first)
            }
            _ => Ok(Numbers::Floats),
        }
    }

    /// One warning for each `Copy` or `Multiply`, at the first command that fails for want of its mask.
    fn lost_masks(&mut self) {
        let losers =
            mask::losers(&self.model, &mask::without_gaps(self.text, self.program, &self.model));
        for at in 0..self.model.uses.len() {
            let used = self.model.uses[at];
            let Some(loser) = losers[used.source].filter(|_| !used.is_guess) else { continue };
            let effect = match self.model.steps[used.user].operator {
                _ if self.model.steps[loser].is_blamed_for_mask => continue,
                Some(Operator::Categories) => "finds no category in",
                Some(Operator::Curve | Operator::CurveZScore | Operator::MeanToMid) => "stops at",
                Some(Operator::Write)
                    if self.program.argument(self.text, used.user, DIMENSION_FIELD).is_some() =>
                {
                    "cannot write"
                }
                _ => continue,
            };
            let (name, maker) = (quote(&self.text[used.span]), quote(self.command_name(loser)));
            let message =
                format!("MPilot {effect} {name} here, because {maker} drops its marks for no-data");
            let fault = wording::lost_mask(used.span, message, self.site(loser), |name| {
                self.results.contains_key(name)
            });
            self.model.steps[loser].is_blamed_for_mask = self.report.stands(&fault);
            self.report.push(fault);
        }
    }

    /// Where the file is not here, its variables are taken to be grids, as nearly all are.
    fn flattened_grids(&mut self) {
        let (text, program) = (self.text, self.program);
        let are_all_here =
            self.model.steps.iter().all(|step| !step.reads() || step.source.is_some());
        let mut are_grids = vec![false; self.model.steps.len()];
        for &command in &self.model.order {
            let step = &self.model.steps[command];
            let field = [IN_FIELD, IN_FIELDS]
                .iter()
                .find_map(|name| program.items(text, command, name).first());
            are_grids[command] = match (&step.source, field) {
                (Some(source), Some(field)) if step.reads() => source
                    .variable(&literal::meant(text, field))
                    .is_some_and(|it| it.dimensions.len() > 1),
                _ if step.reads() => self.reads_netcdf(command),
                _ => {
                    step.operator.is_some()
                        && self.model.inputs_of(command).any(|it| are_grids[it.source])
                }
            };
            if are_grids[command]
                && step.is_sound
                && matches!(step.operator, Some(Operator::XOr | Operator::Selected))
            {
                self.report.push(self.flattened(command, are_all_here));
            }
        }
    }

    fn flattened(&self, command: CommandId, is_sure: bool) -> Diagnostic {
        let condition =
            if is_sure { "" } else { "unless these layers have one dimension, this goes wrong: " };
        let span = self
            .program
            .value(self.text, command, IN_FIELDS)
            .map(|list| list.span)
            .unwrap_or_default();
        let message = format!(
            "{condition}MPilot's {} mixes the rows of a grid, and gives a single row",
            quote(self.command_name(command))
        );
        let fault = Diagnostic::new(&codes::FLATTENED_GRID, span, message)
            .help("build it from `FuzzyOr`, `FuzzyAnd` and `FuzzyUnion`, which work cell by cell");
        match workarounds::fix(self.site(command), |name| self.results.contains_key(name)) {
            Some(changes) => fault.fix("Rewrite it with commands that keep the grid", changes),
            None => fault,
        }
    }
}

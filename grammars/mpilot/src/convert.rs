//! Converts EEMS 2 to a model that MPilot runs, and leaves comments and layout as they are.

use pentaglot_core::{Action, Analysis, Edit, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::document::MpilotAnalysis;
use crate::library::{
    DATA_TYPE, Form, Home, IN_FIELD, IN_FIELDS, IN_FILE, NEW_FIELD, OUT_FILE, Operator, Output,
    READ,
};
use crate::mask::{self, Mask};
use crate::model::Use;
use crate::syntax::{Argument, CommandId};
use crate::workarounds::{self, Site, Workaround};
use crate::{edits, lexer, naming};

/// The parameters of `DIF`, which MPilot knows under other names.
const OLD_PARAMETERS: [(&str, &str); 2] =
    [("StartingFieldName", "A"), ("ToSubtractFieldName", "B")];

pub fn conversions(analysis: &MpilotAnalysis) -> Vec<Action> {
    if !analysis.model.is_eems2() || analysis.has_syntax_errors() {
        return Vec::new();
    }
    let mut converter = Converter::new(analysis);
    analysis.program.ids().for_each(|command| converter.command(command));
    let action = |title, changes: &[Edit]| Action::rewrite(title, edits::apart(changes.to_vec()));
    let mut actions = vec![action("Convert to MPilot", &converter.edits)];
    if !converter.outputs.is_empty() {
        converter.writes();
        let title = "Convert to MPilot, with an `EEMSWrite` for each `OutFileName`";
        actions.push(action(title, &converter.edits));
    }
    actions
}

struct Converter<'a> {
    analysis: &'a MpilotAnalysis,
    reads_netcdf: bool,
    taken: FxHashSet<String>,
    /// Each result's name once converted, by where it is defined.
    names: FxHashMap<Span, String>,
    /// The fuzzy conversions of layers that EEMS 2 took as fuzzy already.
    made_fuzzy: FxHashMap<Span, String>,
    /// Each `OutFileName` that was removed, with a result that went there and its command.
    outputs: Vec<(Span, String, CommandId)>,
    edits: Vec<Edit>,
}

impl<'a> Converter<'a> {
    fn new(analysis: &'a MpilotAnalysis) -> Self {
        let (text, steps) = (&*analysis.text, &analysis.model.steps);
        let results = || steps.iter().flat_map(|step| step.results());
        let mut taken = results().map(|span| text[span].to_owned()).collect();
        let legal = |span: Span| match &text[span] {
            name if lexer::is_name(name) => (span, name.to_owned()),
            name => (span, new_name(&mut taken, name)),
        };
        Self {
            analysis,
            reads_netcdf: steps.iter().any(|step| step.reads() && step.form == Some(Form::NetCdf)),
            names: results().map(legal).collect(),
            taken,
            made_fuzzy: FxHashMap::default(),
            outputs: Vec::new(),
            edits: Vec::new(),
        }
    }

    fn command(&mut self, command: CommandId) {
        let MpilotAnalysis { text, program, model, .. } = self.analysis;
        let (syntax, step) = (&program.commands[command], &model.steps[command]);
        if step.operator == Some(Operator::ReadMany) {
            return self.read_many(command);
        }
        let name = match step.result {
            Some(result) => self.names[&result].clone(),
            None => new_name(&mut self.taken, &format!("result_{}", usize::from(command) + 1)),
        };
        let head = if syntax.result.is_none() { format!("{name} = ") } else { String::new() };
        let uses = model.uses_by(command);
        let inputs: Vec<String> = uses.iter().map(|used| self.input(used)).collect();
        let site = Site { text, program, model, command };
        let mut name_step = |ending: &str| new_name(&mut self.taken, &format!("{name}_{ending}"));
        let workaround = (step.is_sound
            && needs_workaround(self.analysis, command, self.reads_netcdf))
        .then(|| Workaround::new(site, &inputs, &mut name_step))
        .flatten();
        let is_recast = workaround.is_some();
        if let Some(workaround) = workaround {
            self.edits.extend(workaround.edits(site, &head));
        } else {
            let span = syntax.name.unwrap_or_default();
            let own = self.analysis.definition(command).map_or(&text[span], |known| &known.name);
            let changes = uses.iter().map(|used| used.span).zip(inputs).chain([(span, head + own)]);
            let changes = changes.filter(|(span, new)| text[*span] != **new);
            self.edits.extend(changes.map(|(span, new)| Edit::replace(span, new)));
        }
        self.arguments(command, &name, is_recast);
    }

    /// The name to use. A layer that EEMS 2 took as fuzzy already gets a conversion, once.
    fn input(&mut self, used: &Use) -> String {
        let (name, source) = (&self.names[&used.result], &self.analysis.model.steps[used.source]);
        let is_taken_as_fuzzy = source.reads()
            || source.operator == Some(Operator::Copy)
            || (source.operator.is_some() && source.output == Output::Unknown);
        if !used.wants_fuzzy || !is_taken_as_fuzzy {
            return name.clone();
        }
        let converted = self.made_fuzzy.entry(used.result).or_insert_with(|| {
            let fuzzy = new_name(&mut self.taken, &format!("{name}_fuzzy"));
            let start = self.analysis.program.commands[used.user].span.start();
            self.edits.push(Edit::insert(start, workarounds::conversion(&fuzzy, name, true)));
            fuzzy
        });
        converted.clone()
    }

    fn arguments(&mut self, command: CommandId, name: &str, is_recast: bool) {
        let MpilotAnalysis { text, program, model, .. } = self.analysis;
        let (step, arguments) = (&model.steps[command], program.arguments_of(command));
        let writes = self.analysis.definition(command).is_none_or(|definition| {
            definition.parameter(OUT_FILE, None).is_some()
                || (definition.is_open && definition.home != Home::Eems2)
        });
        let is_dropped =
            |it: &Argument| &text[it.name] == NEW_FIELD || (&text[it.name] == OUT_FILE && !writes);
        let first_recast = arguments.iter().position(|it| !Workaround::keeps(&text[it.name]));
        let is_kept = |at: usize| {
            let is_replaced = is_recast && !Workaround::keeps(&text[arguments[at].name]);
            !is_dropped(&arguments[at]) && (!is_replaced || Some(at) == first_recast)
        };
        let last_kept = (0..arguments.len()).rfind(|&at| is_kept(at));
        let had_last_comma = arguments.last().is_some_and(|last| last.comma.is_some());
        let lacks_type = step.reads()
            && step.form == Some(Form::NetCdf)
            && program.argument(text, command, DATA_TYPE).is_none();
        for (at, argument) in arguments.iter().enumerate() {
            let own = &text[argument.name];
            if is_dropped(argument) {
                self.edits.push(edits::removal(text, program, argument));
                let output = || (argument.value.span, name.to_owned(), command);
                self.outputs.extend((own == OUT_FILE).then(output));
            }
            if !is_kept(at) {
                continue;
            }
            if let Some((_, new)) = OLD_PARAMETERS.iter().find(|(old, _)| *old == own) {
                self.edits.push(Edit::replace(argument.name, *new));
            }
            if lacks_type && own == IN_FILE {
                self.edits.push(edits::addition(text, argument, &[format!("{DATA_TYPE} = Float")]));
            }
            // Without its comma, a path would take in the space before a comment.
            let precedes_comment =
                |comma: Span| text[comma.end()..].trim_start_matches([' ', '\t']).starts_with('#');
            match (argument.comma, Some(at) == last_kept) {
                (None, false) => self.edits.push(Edit::insert(argument.span.end(), ",")),
                (Some(comma), true) if !had_last_comma && !precedes_comment(comma) => {
                    self.edits.push(Edit::delete(comma));
                }
                _ => {}
            }
        }
    }

    /// A read for each of its columns.
    fn read_many(&mut self, command: CommandId) {
        let MpilotAnalysis { text, program, model, .. } = self.analysis;
        let step = &model.steps[command];
        let Some(file) = program.scalar(text, command, IN_FILE) else { return };
        let data_type =
            if step.form == Some(Form::NetCdf) { ",\n    DataType = Float" } else { "" };
        let mut reads = Vec::new();
        for (result, field) in step.results().zip(program.items(text, command, IN_FIELDS)) {
            let (name, file, field) = (&self.names[&result], &text[file.span], &text[field.span]);
            reads.push(format!(
                "{name} = {READ}(\n    {IN_FILE} = {file},\n    {IN_FIELD} = {field}{data_type}\n)"
            ));
            let output = program.scalar(text, command, OUT_FILE);
            self.outputs.extend(output.map(|path| (path.span, name.clone(), command)));
        }
        let span = program.commands[command].span;
        self.edits.push(edits::replacement(text, program, span, &reads.join("\n")));
    }

    fn writes(&mut self) {
        let MpilotAnalysis { text, program, model, .. } = self.analysis;
        let mut files: Vec<(&str, Vec<(&str, CommandId)>)> = Vec::new();
        let mut places = FxHashMap::default();
        for (path, name, command) in &self.outputs {
            let place = *places.entry(&text[*path]).or_insert(files.len());
            if place == files.len() {
                files.push((&text[*path], Vec::new()));
            }
            files[place].1.push((name, *command));
        }
        // A NetCDF output takes its grid from an input.
        let grid = program.ids().filter(|&command| model.steps[command].reads()).find_map(|read| {
            let field = [IN_FIELD, IN_FIELDS]
                .iter()
                .find_map(|name| program.items(text, read, name).first())?;
            Some((&text[program.scalar(text, read, IN_FILE)?.span], &text[field.span]))
        });
        let masks = mask::without_gaps(text, program, model);
        let mut added = String::from(if text.ends_with('\n') { "" } else { "\n" });
        for (number, (path, mut fields)) in files.into_iter().enumerate() {
            let mut dimensions = String::new();
            if let Some((file, field)) =
                grid.filter(|_| Form::of(path.trim_matches(['"', '\''])) == Some(Form::NetCdf))
            {
                dimensions =
                    format!(",\n    DimensionFileName = {file},\n    DimensionFieldName = {field}");
                // MPilot needs the first layer to mark no-data cell by cell.
                let first = fields
                    .iter()
                    .position(|&(_, command)| masks[command] == Some(Mask::Full))
                    .unwrap_or(0);
                fields[..=first].rotate_right(1);
            }
            let name = new_name(&mut self.taken, &format!("output_{}", number + 1));
            let fields = fields.iter().map(|field| field.0).collect::<Vec<_>>().join(",\n        ");
            added += &format!(
                "\n{name} = EEMSWrite(\n    OutFileName = {path},\n    OutFieldNames = [\n        {fields}\n    ]{dimensions}\n)\n"
            );
        }
        self.edits.push(Edit::insert(text.len(), added));
    }
}

fn needs_workaround(analysis: &MpilotAnalysis, command: CommandId, reads_netcdf: bool) -> bool {
    let step = &analysis.model.steps[command];
    let fails_on_grids = matches!(
        step.operator,
        Some(Operator::Copy | Operator::Multiply | Operator::XOr | Operator::Selected)
    );
    analysis.definition(command).is_some_and(|definition| definition.home == Home::Eems2)
        || step.is_blamed_for_mask
        || (reads_netcdf && fails_on_grids)
}

fn new_name(taken: &mut FxHashSet<String>, like: &str) -> String {
    let name = naming::unused(like, |name| taken.contains(name));
    taken.insert(name.clone());
    name
}

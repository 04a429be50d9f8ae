//! Converts EEMS 2 to MPilot, and leaves comments and layout as they are.

use pentaglot_core::{Action, Analysis, Edit, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::library::{Form, IN_FIELD, IN_FILE, NEW_FIELD, OUT_FILE, READ};
use crate::{MpilotAnalysis, lexer, literal, names};

pub fn actions(analysis: &MpilotAnalysis) -> Vec<Action> {
    if !analysis.model.is_eems2() || analysis.has_syntax_errors() {
        return Vec::new();
    }
    let commands = 0..analysis.program.commands.len();
    let taken = commands
        .clone()
        .filter_map(|command| analysis.result_name(command))
        .map(str::to_owned)
        .collect();
    let mut converter =
        Converter { analysis, taken, names: Vec::new(), outputs: Vec::new(), edits: Vec::new() };
    commands.for_each(|command| converter.command(command));
    converter.uses();
    let mut actions = vec![Action::rewrite("Convert to MPilot", converter.edits.clone())];
    if !converter.outputs.is_empty() {
        converter.writes();
        actions.push(Action::rewrite(
            "Convert to MPilot, with an `EEMSWrite` for each `OutFileName`",
            converter.edits,
        ));
    }
    actions
}

/// The command that makes `raw` fuzzy. Thresholds of -1 and 1 keep values that already are.
pub fn conversion(name: &str, raw: &str, is_already_fuzzy: bool) -> String {
    let thresholds =
        if is_already_fuzzy { ",\n    TrueThreshold = 1,\n    FalseThreshold = -1" } else { "" };
    format!("{name} = CvtToFuzzy(\n    InFieldName = {}{thresholds}\n)", literal::written(raw))
}

struct Converter<'a> {
    analysis: &'a MpilotAnalysis,
    taken: FxHashSet<String>,
    /// Of each command's result, once converted.
    names: Vec<String>,
    /// Each `OutFileName` that was removed, and its command.
    outputs: Vec<(Span, usize)>,
    edits: Vec<Edit>,
}

impl Converter<'_> {
    fn new_name(&mut self, like: &str) -> String {
        let name = names::unused(like, |name| self.taken.contains(name));
        self.taken.insert(name.clone());
        name
    }

    fn command(&mut self, index: usize) {
        let analysis = self.analysis;
        let (text, program) = (&*analysis.text, &analysis.program);
        let (command, definition) = (&program.commands[index], analysis.definition(index));
        let name = match analysis.result_name(index) {
            Some(name) if lexer::is_name(name) => name.to_owned(),
            Some(name) => self.new_name(name),
            None => self.new_name(&format!("result_{}", index + 1)),
        };
        let span = command.name.unwrap_or_default();
        let result = if command.result.is_none() { format!("{name} = ") } else { String::new() };
        let head = result + definition.map_or(&text[span], |definition| &definition.name);
        self.edits.extend((head != text[span]).then(|| Edit::replace(span, head)));
        self.names.push(name);
        let writes = definition.is_none_or(|definition| {
            definition.parameter(OUT_FILE, None).is_some()
                || (definition.is_open && !definition.is_retired())
        });
        let arguments = program.arguments_of(index);
        let is_dropped =
            |name: Span| &text[name] == NEW_FIELD || (&text[name] == OUT_FILE && !writes);
        let last_kept = arguments.iter().rposition(|argument| !is_dropped(argument.name));
        let had_last_comma = arguments.last().is_some_and(|last| last.comma.is_some());
        let mut removed_to = 0;
        for (at, argument) in arguments.iter().enumerate() {
            if is_dropped(argument.name) {
                let span = argument.with_separator(text);
                self.edits.push(Edit::delete(Span::new(span.start().max(removed_to), span.end())));
                removed_to = span.end();
                self.outputs.extend(
                    (&text[argument.name] == OUT_FILE).then_some((argument.value.span, index)),
                );
                continue;
            }
            match (argument.comma, Some(at) == last_kept) {
                (None, false) => self.edits.push(Edit::insert(argument.span.end(), ",")),
                // Without its comma, a path would take in the space before a comment.
                (Some(comma), true)
                    if !had_last_comma
                        && !text[comma.end()..]
                            .trim_start_matches([' ', '\t'])
                            .starts_with('#') =>
                {
                    self.edits.push(Edit::delete(comma));
                }
                _ => {}
            }
        }
    }

    /// Follows new names, and converts the layers that EEMS 2 read as already fuzzy.
    fn uses(&mut self) {
        let analysis = self.analysis;
        let mut converted: FxHashMap<usize, String> = FxHashMap::default();
        for used in &analysis.model.uses {
            let is_read_as_fuzzy = analysis
                .model
                .read_as_fuzzy
                .binary_search_by_key(&used.span, |read| read.span)
                .is_ok();
            if is_read_as_fuzzy && !converted.contains_key(&used.source) {
                let name = self.new_name(&format!("{}_fuzzy", self.names[used.source]));
                let start = analysis.program.commands[used.user].span.start();
                self.edits.push(Edit::insert(
                    start,
                    conversion(&name, &self.names[used.source], true) + "\n",
                ));
                converted.insert(used.source, name);
            }
            let name =
                if is_read_as_fuzzy { &converted[&used.source] } else { &self.names[used.source] };
            self.edits.extend(
                (*name != analysis.text[used.span]).then(|| Edit::replace(used.span, name)),
            );
        }
    }

    fn writes(&mut self) {
        let analysis = self.analysis;
        let text = &*analysis.text;
        let (mut files, mut places): (Vec<(&str, Vec<String>)>, _) =
            (Vec::new(), FxHashMap::default());
        for &(path, command) in &self.outputs {
            let place = *places.entry(&text[path]).or_insert(files.len());
            if place == files.len() {
                files.push((&text[path], Vec::new()));
            }
            files[place].1.push(self.names[command].clone());
        }
        // A NetCDF output takes its grid from an input.
        let read = (0..self.names.len()).find(|&command| {
            analysis.definition(command).is_some_and(|definition| definition.name == READ)
        });
        let of_read =
            |name| analysis.program.scalar(text, read?, name).map(|value| &text[value.span]);
        let grid = of_read(IN_FILE).zip(of_read(IN_FIELD));
        let mut added = String::from(if text.ends_with('\n') { "" } else { "\n" });
        for (number, (path, fields)) in files.into_iter().enumerate() {
            let name = self.new_name(&format!("output_{}", number + 1));
            let fields = fields.join(",\n        ");
            added += &format!(
                "\n{name} = EEMSWrite(\n    OutFileName = {path},\n    OutFieldNames = [\n        {fields}\n    ]"
            );
            if let Some((file, field)) =
                grid.filter(|_| Form::of(path.trim_matches(['"', '\''])) == Some(Form::NetCdf))
            {
                added += &format!(
                    ",\n    DimensionFileName = {file},\n    DimensionFieldName = {field}"
                );
            }
            added += "\n)\n";
        }
        self.edits.push(Edit::insert(text.len(), added));
    }
}

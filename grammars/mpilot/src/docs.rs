//! Words for commands, parameters and results, shared by messages, completion and hover.

use pentaglot_core::Doc;
use pentaglot_core::wording::{excerpt, list, quote, shorten};

use crate::document::MpilotAnalysis;
use crate::library::{
    DATA_TYPE, Definition, Form, Home, METADATA, Output, Parameter, Type, Wanted,
};
use crate::metadata;
use crate::syntax::CommandId;

pub fn command(definition: &Definition, form: Option<Form>) -> Doc {
    let labels: Vec<String> =
        definition.parameters_for(form).map(|parameter| label(parameter, form)).collect();
    let output = definition.output.name().map(|name| format!(" → {name}")).unwrap_or_default();
    let old_names = match list(definition.old_names.iter().map(|name| quote(name)), "or") {
        names if names.is_empty() || definition.home == Home::Eems2 => String::new(),
        names => format!("In EEMS 2: {names}."),
    };
    let explained = definition
        .parameters_for(form)
        .filter(|parameter| parameter.name != METADATA && !parameter.about.is_empty());
    let doc = Doc::new()
        .grid(format!("{}(\n    {}\n){output}", definition.name, labels.join(",\n    ")))
        .prose(&*definition.about)
        .bullets(
            explained.map(|parameter| format!("{}: {}", quote(&parameter.name), about(parameter))),
        )
        .prose(old_names)
        .prose(match definition.home {
            Home::Mpilot => "",
            Home::Eems2 => "EEMS 2 has it, and MPilot does not.",
            Home::EemsOnline => "EEMS Online has it, and MPilot does not.",
        });
    if definition.is_open {
        return doc;
    }
    let samples: Vec<String> = required(definition, form).map(sample).collect();
    doc.example(format!("result = {}({})", definition.name, samples.join(", ")))
}

pub fn required(definition: &Definition, form: Option<Form>) -> impl Iterator<Item = &Parameter> {
    definition.parameters_for(form).filter(move |parameter| parameter.is_required_for(form))
}

pub fn parameter(parameter: &Parameter, form: Option<Form>) -> Doc {
    let choices = parameter
        .choices()
        .iter()
        .map(|choice| format!("{}: {}", quote(choice.name), choice.about));
    Doc::new()
        .grid(label(parameter, form))
        .prose(about(parameter))
        .bullets(choices)
        .example(sample(parameter))
}

/// `Weights: [number]`, with a `?` after the name of one that may be left out.
pub fn label(parameter: &Parameter, form: Option<Form>) -> String {
    let mark = if parameter.is_required_for(form) { "" } else { "?" };
    format!("{}{mark}: {}", parameter.name, type_name(parameter))
}

pub fn type_name(parameter: &Parameter) -> String {
    let item = match parameter.item {
        Type::Choice(_) | Type::Boolean => {
            parameter.choices().iter().map(|choice| choice.name).collect::<Vec<_>>().join(" | ")
        }
        item => noun(item).to_owned(),
    };
    if parameter.is_list || parameter.item == Type::Tuple { format!("[{item}]") } else { item }
}

/// What a parameter takes, to follow "needs".
pub fn wanted(parameter: &Parameter) -> String {
    match parameter.item {
        Type::Tuple => "`key: value` pairs in `[ ]`".to_owned(),
        item if parameter.is_list => format!("a list of {}s", noun(item)),
        item => format!("one {}", noun(item)),
    }
}

pub fn noun(item: Type) -> &'static str {
    match item {
        Type::Result(Wanted::Raw) => "raw result",
        Type::Result(Wanted::Fuzzy) => "fuzzy result",
        Type::Result(_) => "result",
        Type::Number | Type::FuzzyNumber => "number",
        Type::Boolean | Type::Choice(_) => "word",
        Type::Text => "text",
        Type::Column => "column",
        Type::InputPath | Type::OutputPath => "path",
        Type::Tuple => "key: value",
        Type::Any => "value",
    }
}

pub fn sample(parameter: &Parameter) -> String {
    format!("{} = {}", parameter.name, parameter.sample)
}

pub fn about(parameter: &Parameter) -> String {
    let mut about = parameter.about.to_owned();
    if !parameter.default.is_empty() {
        about += &format!(" If left out: {}.", parameter.default);
    }
    // `DataType` is for both kinds of file, with other choices.
    if let Some(only) = parameter.only.filter(|_| parameter.name != DATA_TYPE) {
        about += &format!(" For {} files.", only.name());
    }
    about
}

/// What a result is and how it is made.
pub fn result(analysis: &MpilotAnalysis, command: CommandId) -> Doc {
    const MOST_ARGUMENTS: usize = 8;
    let (text, program) = (&*analysis.text, &analysis.program);
    let arguments =
        program.arguments_of(command).iter().filter(|argument| &text[argument.name] != METADATA);
    let shown = arguments
        .take(MOST_ARGUMENTS)
        .map(|argument| format!("\n    {}", excerpt(&text[argument.span], 90)));
    let name = shorten(analysis.result_name(command).unwrap_or_default(), 80);
    let maker = shorten(&text[program.commands[command].name.unwrap_or_default()], 80);
    let meaning = match analysis.model.steps[command].output {
        Output::Raw => "Raw: values in the units of the data.",
        Output::Fuzzy => "Fuzzy: values from -1 (false) to 1 (true).",
        Output::Nothing => "No layer of data: the command only writes.",
        Output::Unknown => "",
    };
    let note = |key| shorten(&metadata::get(analysis, command, key).unwrap_or_default(), 1_500);
    Doc::new()
        .code(format!("{name} = {maker}({}\n)", shown.collect::<Vec<_>>().join(",")))
        .prose(meaning)
        .text(note("DisplayName"))
        .text(note("Description"))
}

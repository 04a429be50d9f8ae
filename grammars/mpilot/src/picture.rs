//! The model as a graph from data to results.

use pentaglot_core::picture::{Edge, Graph, Node, Picture, Undrawable};
use pentaglot_core::wording::{excerpt, shorten};
use rustc_hash::FxHashSet;

use crate::library::{
    IN_FIELD, IN_FIELDS, IN_FILE, METADATA, NEW_FIELD, OUT_FILE, Output, READ, WEIGHTS,
};
use crate::syntax::{Argument, Value};
use crate::{MpilotAnalysis, docs, literal, metadata};

const LEGEND: [&str; 5] = ["data (raw)", "fuzzy", "computed (raw)", "output", "other command"];

pub fn picture(analysis: &MpilotAnalysis) -> Result<Picture, Undrawable> {
    let commands = 0..analysis.program.commands.len();
    if commands.is_empty() {
        return Err(Undrawable::Empty("commands"));
    }
    Undrawable::check_boxes(commands.len(), "commands")?;
    let path = |command| analysis.program.scalar(&analysis.text, command, IN_FILE);
    let files: FxHashSet<&str> =
        commands.clone().filter_map(path).map(|path| &analysis.text[path.inner()]).collect();
    let nodes = commands.clone().map(|command| node(analysis, command, files.len() > 1)).collect();
    let edges = commands.flat_map(|command| edges(analysis, command)).collect();
    Ok(Picture::Graph(Graph { nodes, edges, legend: LEGEND.to_vec() }))
}

fn node(analysis: &MpilotAnalysis, command: usize, names_files: bool) -> Node {
    let (text, syntax) = (&*analysis.text, &analysis.program.commands[command]);
    let maker = analysis
        .definition(command)
        .map_or(&text[syntax.name.unwrap_or_default()], |definition| &definition.name);
    let name = analysis.result_name(command).unwrap_or(maker);
    let class = match analysis.model.steps[command].output {
        _ if maker == READ => 0,
        Output::Fuzzy => 1,
        Output::Raw => 2,
        Output::Nothing => 3,
        Output::Unknown => 4,
    };
    let title = metadata::get(analysis, command, "DisplayName").unwrap_or_else(|| name.to_owned());
    let details = match maker {
        READ => source(analysis, command, &title, names_files),
        _ => [maker.to_owned()].into_iter().chain(settings(analysis, command)).collect(),
    };
    Node {
        title,
        details,
        tooltip: docs::result(analysis, command).plain(),
        class,
        span: syntax.span,
    }
}

/// The column, unless the title says it; and the file, if the model reads several.
fn source(analysis: &MpilotAnalysis, command: usize, title: &str, names_file: bool) -> Vec<String> {
    let text = &*analysis.text;
    let value = |name| analysis.program.scalar(text, command, name);
    let column = value(IN_FIELD).map(|column| literal::meant(text, column).into_owned());
    let file = value(IN_FILE).filter(|_| names_file).map(|path| file_name(text, path));
    column.filter(|column| column != title).into_iter().chain(file).collect()
}

fn file_name(text: &str, path: &Value) -> String {
    literal::meant(text, path).rsplit(['/', '\\']).next().unwrap_or_default().to_owned()
}

/// The thresholds and other values, in few words. Fields and weights are on the arrows.
fn settings(analysis: &MpilotAnalysis, command: usize) -> Vec<String> {
    let (text, program) = (&*analysis.text, &analysis.program);
    let value = |name| program.argument(text, command, name).map(|argument| &argument.value);
    let number = |value: &Value| {
        literal::number(text, value).map_or_else(|| excerpt(&text[value.inner()], 60), short_number)
    };
    let from = value("RawValues").or(value("ZScoreValues"));
    let points = from
        .zip(value("FuzzyValues").or(value("NormalValues")))
        .filter(|(from, to)| from.items().len() == to.items().len());
    let thresholds = value("FalseThreshold").zip(value("TrueThreshold"));
    let line = |argument: &Argument| {
        let (name, own) = (&text[argument.name], &argument.value);
        let is_second = |pair: Option<(&Value, &Value)>| {
            pair.is_some_and(|(_, second)| second.span == own.span)
        };
        let has_results =
            own.items().iter().any(|item| analysis.model.use_at(item.inner().start()).is_some());
        Some(match name {
            METADATA | NEW_FIELD | WEIGHTS | "DimensionFileName" | "DimensionFieldName" => {
                return None;
            }
            OUT_FILE if analysis.model.is_eems2() => return None,
            _ if has_results || is_second(points) || is_second(thresholds) => return None,
            OUT_FILE => file_name(text, own),
            "RawValues" | "ZScoreValues" if let Some((from, to)) = points => {
                // No-break spaces keep each point on one line.
                let pairs = from
                    .items()
                    .iter()
                    .zip(to.items())
                    .take(40)
                    .map(|(from, to)| format!("{}\u{a0}→\u{a0}{}", number(from), number(to)));
                pairs.collect::<Vec<_>>().join(", ")
            }
            "FalseThreshold" if let Some((_, true_at)) = thresholds => {
                format!("false {}, true {}", number(own), number(true_at))
            }
            "FalseThreshold" => format!("false {}", number(own)),
            "TrueThreshold" => format!("true {}", number(own)),
            "DefaultFuzzyValue" | "DefaultNormalValue" => format!("otherwise {}", number(own)),
            "Direction" => number(own),
            "TruestOrFalsest" => {
                format!("the {} {}", number(value("NumberToConsider")?), number(own).to_lowercase())
            }
            "NumberToConsider" => return None,
            _ => format!("{} {}", shorten(name, 40), number(own)),
        })
    };
    program.arguments_of(command).iter().filter_map(line).collect()
}

/// Thresholds that a program wrote have 17 digits. Four are shown; the tooltip has them all.
fn short_number(number: f64) -> String {
    const MOST_CHARACTERS: usize = 8;
    let is_long = number.abs().to_string().len() > MOST_CHARACTERS;
    let rounded = format!("{number:.3e}").parse().ok().filter(|_| is_long).unwrap_or(number);
    let about = if rounded == number { "" } else { "≈" };
    if rounded == 0.0 || (1e-5..1e9).contains(&rounded.abs()) {
        format!("{about}{rounded}")
    } else {
        format!("{about}{rounded:e}")
    }
}

fn edges(analysis: &MpilotAnalysis, command: usize) -> Vec<Edge> {
    let (text, program) = (&*analysis.text, &analysis.program);
    let items = |name| {
        program
            .argument(text, command, name)
            .map(|argument| argument.value.items())
            .unwrap_or_default()
    };
    let (fields, weights, a, b) = (items(IN_FIELDS), items(WEIGHTS), items("A"), items("B"));
    let mut drawn = FxHashSet::default();
    let uses = analysis.model.uses_by(command).iter().filter(|used| used.source != command);
    let edges = uses.map(|used| {
        let place = |items: &[Value]| items.binary_search_by_key(&used.span, Value::inner).ok();
        let weight = place(fields)
            .and_then(|at| literal::number(text, weights.get(at)?))
            .map(|weight| format!("×{}", short_number(weight)));
        let operand = place(a).map(|_| "A").or(place(b).map(|_| "B"));
        Edge { from: used.source, to: command, label: weight.or(operand.map(str::to_owned)) }
    });
    edges.filter(|edge| drawn.insert((edge.from, edge.label.clone()))).collect()
}

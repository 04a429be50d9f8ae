//! The model as a graph from data to results.

use pentaglot_core::picture::graph_style::{Figure, Map};
use pentaglot_core::picture::{Drawing, Edge, Graph, Node, Picture, Undrawable};
use pentaglot_core::wording::{excerpt, shorten};
use rustc_hash::FxHashSet;

use crate::compute::Layer;
use crate::document::MpilotAnalysis;
use crate::library::{
    IN_FIELD, IN_FIELDS, IN_FILE, METADATA, NEW_FIELD, OUT_FILE, Output, READ, WEIGHTS,
};
use crate::syntax::CommandId;
use crate::syntax::{Argument, Value};
use crate::{docs, figures, literal, metadata, numbers};

const LEGEND: [&str; 5] = ["data (raw)", "fuzzy", "computed (raw)", "output", "other command"];

/// The picture, with the histogram and the map of each result that the last run computed.
pub fn drawing(analysis: &MpilotAnalysis) -> Result<Drawing, Undrawable> {
    let mut drawing = Drawing::from(picture(analysis)?);
    let Some(results) = analysis.results() else { return Ok(drawing) };
    // Many boxes are seen from afar, and fine maps would make their picture megabytes long.
    let coarseness = 1 + analysis.model.steps.len() / 150;
    let layers = analysis.model.steps.iter().map(|step| results.computed(step.result?));
    drawing.graph.figures = layers.map(|computed| figure(&computed?.layer, coarseness)).collect();
    drawing.graph.note = results.first_sample().map(|(_, layer)| figures::sample_note(layer));
    Ok(drawing)
}

fn figure(Layer { summary, .. }: &Layer, coarseness: usize) -> Option<Figure> {
    let coarse = |map: &Map| {
        let rows = map.cells.chunks(map.columns).step_by(coarseness);
        let cells = rows.flat_map(|row| row.iter().copied().step_by(coarseness)).collect();
        Map { columns: map.columns.div_ceil(coarseness), cells }
    };
    (summary.present > 0).then(|| Figure {
        histogram: summary.histogram.to_vec(),
        ends: summary.ends.map(|end| numbers::shown(end, 3)),
        map: summary.map.as_ref().map(coarse),
    })
}

pub fn picture(analysis: &MpilotAnalysis) -> Result<Picture, Undrawable> {
    let commands = analysis.program.ids();
    if analysis.program.commands.is_empty() {
        return Err(Undrawable::Empty("commands"));
    }
    Undrawable::check_boxes(analysis.program.commands.len(), "commands")?;
    let path = |command| analysis.program.scalar(&analysis.text, command, IN_FILE);
    let files: FxHashSet<&str> =
        commands.clone().filter_map(path).map(|path| &analysis.text[path.inner()]).collect();
    let nodes = commands.clone().map(|command| node(analysis, command, files.len() > 1)).collect();
    let edges = commands.flat_map(|command| edges(analysis, command)).collect();
    Ok(Picture::Graph(Graph { nodes, edges, legend: LEGEND.to_vec() }))
}

fn node(analysis: &MpilotAnalysis, command: CommandId, names_files: bool) -> Node {
    let (text, syntax) = (&*analysis.text, &analysis.program.commands[command]);
    let maker = analysis
        .definition(command)
        .map_or(&text[syntax.name.unwrap_or_default()], |definition| &definition.name);
    let name = analysis.result_name(command).unwrap_or(maker);
    let class = match analysis.model.steps[command].output {
        _ if analysis.model.steps[command].reads() => 0,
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
    let data = analysis.results().and_then(|results| {
        Some(figures::doc(&results.computed(analysis.model.steps[command].result?)?.layer))
    });
    Node {
        title,
        details,
        tooltip: docs::result(analysis, command).then(data.unwrap_or_default()).plain(),
        class,
        span: syntax.span,
    }
}

/// The column, unless the title says it; and the file, if the model reads several.
fn source(
    analysis: &MpilotAnalysis,
    command: CommandId,
    title: &str,
    names_file: bool,
) -> Vec<String> {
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
fn settings(analysis: &MpilotAnalysis, command: CommandId) -> Vec<String> {
    let (text, program) = (&*analysis.text, &analysis.program);
    let value = |name| program.value(text, command, name);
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
            _ if own.is_hole() => return None,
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
    let digits = if is_long { 4 } else { MOST_CHARACTERS };
    let about = if numbers::rounded(number, digits) == number { "" } else { "≈" };
    format!("{about}{}", numbers::shown(number, digits))
}

fn edges(analysis: &MpilotAnalysis, command: CommandId) -> Vec<Edge> {
    let (text, program) = (&*analysis.text, &analysis.program);
    let items = |name| program.items(text, command, name);
    let (fields, weights, a, b) = (items(IN_FIELDS), items(WEIGHTS), items("A"), items("B"));
    let mut drawn = FxHashSet::default();
    let uses = analysis.model.uses_by(command).iter().filter(|used| used.source != command);
    let edges = uses.map(|used| {
        let place = |items: &[Value]| items.binary_search_by_key(&used.span, Value::inner).ok();
        let weight = place(fields)
            .and_then(|at| literal::number(text, weights.get(at)?))
            .map(|weight| format!("×{}", short_number(weight)));
        let operand = place(a).map(|_| "A").or(place(b).map(|_| "B"));
        Edge {
            from: used.source.into(),
            to: command.into(),
            label: weight.or(operand.map(str::to_owned)),
        }
    });
    edges.filter(|edge| drawn.insert((edge.from, edge.label.clone()))).collect()
}

//! A graph in layers, from its data on the left to its results on the right.
//!
//! Dagre says in which column and how high everything stands. The columns are then spaced here:
//! arrows run level through each and bend only in the gaps, so that they cross no box.

use dagre::graph::{Graph as Layout, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use pentaglot_core::picture::graph_style::GraphStyle;
use pentaglot_core::picture::{Graph, Node, Undrawable};

use super::svg::{Canvas, MARGIN, Point, point};
use super::text::{Size, printable, wrap};

const CHARACTERS: usize = 30;
const MOST_DETAILS: usize = 8;
const PADDING: Point = Point { x: 12.0, y: 7.0 };
const TOP: f64 = MARGIN + 44.0;
/// Laying out costs by the layers that edges cross, and a picture with more is a tangle anyway.
const MOST_CROSSED_LAYERS: usize = 2_500;
/// The hue and the corner radius of each class. Yellow is left out: as a line it is too faint.
const CLASSES: [(usize, f64); 6] = [(0, 0.0), (1, 14.0), (2, 5.0), (5, 0.0), (7, 5.0), (4, 14.0)];
/// The level stretch before an arrow's tip.
const TIP: f64 = 10.0;

struct Label {
    title: Vec<String>,
    details: Vec<String>,
    size: Point,
}

/// Boxes, captions or both, above each other.
struct Column {
    /// Where dagre put it.
    key: i64,
    left: f64,
    width: f64,
    has_boxes: bool,
}

/// A column's index, and a height.
#[derive(Clone, Copy)]
struct Stop {
    column: usize,
    y: f64,
}

pub fn draw(canvas: &mut Canvas, graph: &Graph, _style: &GraphStyle) -> Result<(), Undrawable> {
    Undrawable::check_boxes(graph.nodes.len(), "boxes")?;
    if graph.edges.len() > MOST_CROSSED_LAYERS || crossed_layers(graph) > MOST_CROSSED_LAYERS {
        return Err(Undrawable::TooLarge {
            most: MOST_CROSSED_LAYERS,
            things: "stretches of arrow",
        });
    }
    let labels: Vec<Label> = graph.nodes.iter().map(Label::new).collect();
    let Placement { centres, bends, captions } = place(graph, &labels);
    let boxes = centres.iter().zip(&labels).map(|(centre, label)| (centre.x, label.size.x, true));
    let mut columns =
        columns(boxes.chain(captions.iter().map(|(at, text)| (at.x, caption_size(text).x, false))));
    let tops = centres.iter().zip(&labels).map(|(centre, label)| centre.y - label.size.y / 2.0);
    let highest =
        tops.chain(bends.iter().flatten().map(|bend| bend.y)).fold(f64::INFINITY, f64::min);
    let stop = |at: &Point| {
        let column = columns.binary_search_by_key(&key(at.x), |column| column.key).ok()?;
        Some(Stop { column, y: at.y - highest + TOP })
    };
    let routes: Vec<Vec<Stop>> = (graph.edges.iter().zip(&bends))
        .map(|(edge, bends)| {
            [&centres[edge.from]]
                .into_iter()
                .chain(bends)
                .chain([&centres[edge.to]])
                .filter_map(stop)
                .collect()
        })
        .collect();
    let boxes: Vec<Stop> = centres.iter().filter_map(stop).collect();
    let captions: Vec<(Stop, &String)> =
        captions.iter().filter_map(|(at, text)| Some((stop(at)?, text))).collect();
    space(&mut columns, &routes);

    legend(canvas, graph);
    routes.iter().for_each(|route| canvas.flow(&path(&columns, route)));
    for (Stop { column, y }, text) in captions {
        let (x, size) = (columns[column].left + columns[column].width / 2.0, caption_size(text));
        canvas.rectangle(point(x - size.x / 2.0, y - size.y / 2.0), size, 3.0, "paper");
        canvas.text(point(x, y), Size::Small, "middle", text);
    }
    for ((node, label), Stop { column, y }) in graph.nodes.iter().zip(&labels).zip(boxes) {
        canvas.part(node.span, &node.tooltip, |canvas| {
            label.draw(canvas, &columns[column], y, node.class)
        });
    }
    Ok(())
}

/// How many layers all edges cross if each node stands as early as it can.
fn crossed_layers(graph: &Graph) -> usize {
    let mut layers = vec![0_usize; graph.nodes.len()];
    for _ in 0..graph.nodes.len() {
        for edge in &graph.edges {
            layers[edge.to] = layers[edge.to].max(layers[edge.from] + 1);
        }
    }
    // An input with no edge into it moves up to what reads it.
    let first_reader = |source: usize| {
        graph.edges.iter().filter(|edge| edge.from == source).map(|edge| layers[edge.to]).min()
    };
    let start = |from: usize| {
        if layers[from] == 0 { first_reader(from).unwrap_or(1) - 1 } else { layers[from] }
    };
    graph.edges.iter().map(|edge| layers[edge.to].abs_diff(start(edge.from))).sum()
}

/// In dagre's coordinates.
struct Placement {
    centres: Vec<Point>,
    /// For each edge, where it passes between its ends.
    bends: Vec<Vec<Point>>,
    captions: Vec<(Point, String)>,
}

fn place(graph: &Graph, labels: &[Label]) -> Placement {
    let mut layout =
        Layout::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for (index, Label { size, .. }) in labels.iter().enumerate() {
        layout.set_node(
            index.to_string(),
            Some(NodeLabel { width: size.x, height: size.y, ..NodeLabel::default() }),
        );
    }
    let texts: Vec<Option<String>> =
        graph.edges.iter().map(|edge| Some(printable(edge.label.as_ref()?, CHARACTERS))).collect();
    for (index, (edge, text)) in graph.edges.iter().zip(&texts).enumerate() {
        let size = text.as_deref().map(caption_size).unwrap_or_default();
        let route = EdgeLabel {
            labelpos: LabelPos::Center,
            width: size.x,
            height: size.y,
            ..EdgeLabel::default()
        };
        layout.set_edge(
            edge.from.to_string(),
            edge.to.to_string(),
            Some(route),
            Some(&index.to_string()),
        );
    }
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 14.0,
        edgesep: 12.0,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut layout, Some(options));

    let at = |x: Option<f64>, y: Option<f64>| point(x.unwrap_or(0.0), y.unwrap_or(0.0));
    let centre = |node: usize| {
        layout.node(&node.to_string()).map(|node| at(node.x, node.y)).unwrap_or_default()
    };
    let (mut bends, mut captions) = (Vec::new(), Vec::new());
    for (index, (edge, text)) in graph.edges.iter().zip(texts).enumerate() {
        let route =
            layout.edge(&edge.from.to_string(), &edge.to.to_string(), Some(&index.to_string()));
        let between =
            route.and_then(|route| route.points.get(1..route.points.len().saturating_sub(1)));
        bends.push(between.unwrap_or_default().iter().map(|bend| point(bend.x, bend.y)).collect());
        captions.extend(route.map(|route| at(route.x, route.y)).zip(text));
    }
    Placement { centres: (0..labels.len()).map(centre).collect(), bends, captions }
}

fn key(x: f64) -> i64 {
    x.round() as i64
}

/// From the place and the width of each thing, and whether it is a box.
fn columns(things: impl Iterator<Item = (f64, f64, bool)>) -> Vec<Column> {
    let mut columns: Vec<Column> = things
        .map(|(x, width, has_boxes)| Column { key: key(x), left: MARGIN, width, has_boxes })
        .collect();
    columns.sort_by_key(|column| column.key);
    columns.dedup_by(|other, kept| {
        let is_same = other.key == kept.key;
        if is_same {
            (kept.width, kept.has_boxes) =
                (kept.width.max(other.width), kept.has_boxes || other.has_boxes);
        }
        is_same
    });
    columns
}

/// The further arrows climb in a gap, the wider it is, so that they stay apart.
fn space(columns: &mut [Column], routes: &[Vec<Stop>]) {
    let mut climbs = vec![0.0_f64; columns.len()];
    for step in routes.iter().flat_map(|route| route.windows(2)) {
        let right = step[0].column.max(step[1].column);
        climbs[right] = climbs[right].max((step[0].y - step[1].y).abs());
    }
    for index in 1..columns.len() {
        let least = if columns[index].has_boxes { 28.0 } else { 6.0 };
        let gap = least + (climbs[index].sqrt() * 3.0).min(90.0);
        columns[index].left = columns[index - 1].left + columns[index - 1].width + gap.round();
    }
}

/// From the side of one box to the side of another. An arrow of a cycle runs leftwards.
fn path(columns: &[Column], route: &[Stop]) -> Vec<Point> {
    let [first, between @ .., last] = route else { return Vec::new() };
    let is_forward = first.column <= last.column;
    let sides = |stop: &Stop| {
        let Column { left, width, .. } = columns[stop.column];
        let (left, right) = (point(left, stop.y), point(left + width, stop.y));
        if is_forward { [left, right] } else { [right, left] }
    };
    let ([_, start], [end, _]) = (sides(first), sides(last));
    let before_tip = point(end.x + if is_forward { -TIP } else { TIP }, end.y);
    [start].into_iter().chain(between.iter().flat_map(sides)).chain([before_tip, end]).collect()
}

fn caption_size(text: &str) -> Point {
    point(Size::Small.width(text) + 6.0, Size::Small.line_height())
}

fn legend(canvas: &mut Canvas, graph: &Graph) {
    let mut x = MARGIN;
    for (class, name) in graph
        .legend
        .iter()
        .enumerate()
        .filter(|(class, _)| graph.nodes.iter().any(|node| node.class == *class))
    {
        frame(canvas, point(x, MARGIN), point(30.0, 20.0), class);
        canvas.text(point(x + 38.0, MARGIN + 10.0), Size::Small, "", name);
        x += 38.0 + Size::Small.width(name) + 24.0;
    }
}

fn frame(canvas: &mut Canvas, corner: Point, size: Point, class: usize) {
    let (hue, radius) = CLASSES[class % CLASSES.len()];
    canvas.rectangle(corner, size, radius.min(size.y / 2.0), &format!("box tint{hue}"));
}

impl Label {
    fn new(node: &Node) -> Self {
        let title = wrap(&node.title, CHARACTERS - 4, 5);
        let mut details: Vec<String> = node
            .details
            .iter()
            .take(MOST_DETAILS)
            .flat_map(|detail| wrap(detail, CHARACTERS, 4))
            .collect();
        if let Some(more @ 1..) = node.details.len().checked_sub(MOST_DETAILS) {
            details.push(format!("and {more} more"));
        }
        let widths = title
            .iter()
            .map(|line| Size::Normal.width(line))
            .chain(details.iter().map(|line| Size::Small.width(line)));
        let height = title.len() as f64 * Size::Normal.line_height()
            + details.len() as f64 * Size::Small.line_height();
        Self {
            size: point(widths.fold(20.0, f64::max) + 2.0 * PADDING.x, height + 2.0 * PADDING.y),
            title,
            details,
        }
    }

    /// As wide as its column, so that boxes line up.
    fn draw(&self, canvas: &mut Canvas, column: &Column, y: f64, class: usize) {
        let (x, top) = (column.left + column.width / 2.0, y - self.size.y / 2.0);
        frame(canvas, point(column.left, top), point(column.width, self.size.y), class);
        let title =
            canvas.paragraph(point(x, top + PADDING.y), Size::Normal, "name middle", &self.title);
        canvas.paragraph(point(x, top + PADDING.y + title), Size::Small, "middle", &self.details);
    }
}

#[cfg(test)]
mod tests {
    use pentaglot_core::picture::Edge;
    use pentaglot_core::{Lines, Span};

    use super::*;

    #[test]
    fn arrows_pass_no_box_and_keep_below_the_legend() {
        let node = |at: usize| Node {
            title: "word ".repeat(at + 1),
            details: Vec::new(),
            tooltip: String::new(),
            class: at,
            span: Span::default(),
        };
        let ends = [(0, 1), (1, 2), (2, 3), (3, 4), (0, 4), (1, 4), (0, 3), (5, 2), (4, 2)];
        let edges =
            ends.map(|(from, to)| Edge { from, to, label: (to == 4).then(|| "×2".to_owned()) });
        let graph = Graph {
            nodes: (0..6).map(node).collect(),
            edges: edges.to_vec(),
            legend: vec!["data"],
        };
        let mut canvas = Canvas::new(Lines::new(""));
        draw(&mut canvas, &graph, &GraphStyle::default()).unwrap();
        let svg = canvas.finish("");
        let document = roxmltree::Document::parse(&svg).unwrap();
        let of_class = |class| {
            document.descendants().filter(move |node| {
                node.attribute("class").is_some_and(|own| own.starts_with(class))
            })
        };
        let boxes: Vec<[f64; 4]> = of_class("box")
            .map(|node| {
                ["x", "y", "width", "height"]
                    .map(|name| node.attribute(name).unwrap().parse().unwrap())
            })
            .collect();
        assert_eq!((boxes.len(), of_class("line").count()), (7, ends.len()));
        for arrow in of_class("line") {
            let mut at = Point::default();
            for step in arrow.attribute("d").unwrap().split(['M', 'H', 'C']).skip(1) {
                let numbers: Vec<f64> =
                    step.split(' ').map(|number| number.parse().unwrap()).collect();
                let to = if let [.., x, y] = numbers[..] {
                    point(x, y)
                } else {
                    point(numbers[0], at.y)
                };
                let from = if numbers.len() == 2 { to } else { at };
                let passes = |[x, y, width, height]: &[f64; 4]| {
                    from.x.max(to.x) > *x
                        && from.x.min(to.x) < x + width
                        && from.y.max(to.y) > *y
                        && from.y.min(to.y) < y + height
                };
                assert!(to.y >= TOP && !boxes.iter().any(passes), "{from:?} to {to:?}");
                at = to;
            }
        }
    }
}

/// CSS for what only this kind of picture has.
pub fn stylesheet(_is_dark: bool) -> String {
    String::new()
}

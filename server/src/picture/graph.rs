//! A graph in layers, from its data on the left to its results on the right.

use dagre::graph::{Graph as Layout, GraphOptions};
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use pentaglot_core::picture::{Graph, Node, Undrawable};

use super::svg::{Canvas, MARGIN, Point, point};
use super::text::{Size, printable, wrap};
use super::theme::HUES;

const COLUMNS: usize = 30;
const MOST_DETAILS: usize = 8;
const PADDING: Point = Point { x: 12.0, y: 7.0 };
const LEGEND_HEIGHT: f64 = 44.0;
/// Laying out costs by the layers that edges cross, and a picture with more is a tangle anyway.
const MOST_CROSSED_LAYERS: usize = 2_500;
/// Classes differ in their corners as well as in their hue.
const RADII: [f64; 3] = [0.0, 14.0, 5.0];

struct Label {
    title: Vec<String>,
    details: Vec<String>,
    size: Point,
}

pub fn draw(canvas: &mut Canvas, graph: &Graph) -> Result<(), Undrawable> {
    Undrawable::check_boxes(graph.nodes.len(), "boxes")?;
    if graph.edges.len() > MOST_CROSSED_LAYERS || crossed_layers(graph) > MOST_CROSSED_LAYERS {
        return Err(Undrawable::TooLarge {
            most: MOST_CROSSED_LAYERS,
            things: "stretches of arrow",
        });
    }
    let labels: Vec<Label> = graph.nodes.iter().map(Label::new).collect();
    let layout = lay_out(graph, &labels);
    let placed = |x: Option<f64>, y: Option<f64>| {
        point(x.unwrap_or(0.0) + MARGIN, y.unwrap_or(0.0) + MARGIN + LEGEND_HEIGHT)
    };
    let centre = |node: usize| {
        layout.node(&node.to_string()).map_or(Point::default(), |at| placed(at.x, at.y))
    };
    legend(canvas, graph);
    // The widest box of a layer decides where arrows may start to bend.
    let reach = |node: usize| {
        let layer =
            (0..labels.len()).filter(|&other| (centre(other).x - centre(node).x).abs() < 1.0);
        layer.map(|other| labels[other].size.x / 2.0).fold(0.0, f64::max)
    };
    let mut layers: Vec<(f64, f64)> =
        (0..labels.len()).map(|node| (centre(node).x, reach(node))).collect();
    layers.sort_by(|a, b| a.0.total_cmp(&b.0));
    layers.dedup_by(|a, b| (a.0 - b.0).abs() < 1.0);
    let mut captions = Vec::new();
    for (index, edge) in graph.edges.iter().enumerate() {
        let Some(route) =
            layout.edge(&edge.from.to_string(), &edge.to.to_string(), Some(&index.to_string()))
        else {
            continue;
        };
        let side = |node: usize, direction: f64| {
            point(centre(node).x + direction * labels[node].size.x / 2.0, centre(node).y)
        };
        let between = route.points.iter().skip(1).take(route.points.len().saturating_sub(2));
        let through = [centre(edge.from)]
            .into_iter()
            .chain(between.map(|at| placed(Some(at.x), Some(at.y))))
            .chain([centre(edge.to)]);
        let caption =
            edge.label.as_ref().map(|label| (printable(label, COLUMNS), placed(route.x, route.y)));
        let mut points = vec![side(edge.from, 1.0)];
        // Level through each layer and under a caption, so that an arrow crosses no box.
        for at in through {
            let of_layer =
                layers.iter().find(|(x, _)| (x - at.x).abs() < 1.0).map(|(_, reach)| reach + 10.0);
            let of_caption = caption
                .as_ref()
                .filter(|(_, place)| (place.x - at.x).abs() < 1.0)
                .map(|(text, _)| Size::Small.width(text) / 2.0);
            if let Some(half) = of_layer.or(of_caption) {
                points.extend([point(at.x - half, at.y), point(at.x + half, at.y)]);
            }
        }
        points.remove(1);
        points.pop();
        points.push(side(edge.to, -1.0));
        canvas.arrow(&points);
        captions.extend(caption);
    }
    for (text, at) in captions {
        let size = point(Size::Small.width(&text) + 6.0, Size::Small.line_height());
        canvas.rectangle(point(at.x - size.x / 2.0, at.y - size.y / 2.0), size, 3.0, "paper");
        canvas.text(at, Size::Small, "faint middle", &text);
    }
    for (index, (node, label)) in graph.nodes.iter().zip(&labels).enumerate() {
        canvas
            .part(node.span, &node.tooltip, |canvas| label.draw(canvas, centre(index), node.class));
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

fn lay_out(graph: &Graph, labels: &[Label]) -> Layout<NodeLabel, EdgeLabel> {
    let mut layout =
        Layout::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for (index, label) in labels.iter().enumerate() {
        layout.set_node(
            index.to_string(),
            Some(NodeLabel { width: label.size.x, height: label.size.y, ..NodeLabel::default() }),
        );
    }
    for (index, edge) in graph.edges.iter().enumerate() {
        let mut route =
            EdgeLabel { labelpos: dagre::layout::types::LabelPos::Center, ..EdgeLabel::default() };
        if let Some(label) = &edge.label {
            (route.width, route.height) =
                (Size::Small.width(&printable(label, COLUMNS)) + 6.0, Size::Small.line_height());
        }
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
        ranksep: 64.0,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut layout, Some(options));
    layout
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
    canvas.rectangle(
        corner,
        size,
        RADII[class % RADII.len()].min(size.y / 2.0),
        &format!("box tint{}", class % HUES),
    );
}

impl Label {
    fn new(node: &Node) -> Self {
        let title = wrap(&node.title, COLUMNS - 4, 5);
        let mut details: Vec<String> = node
            .details
            .iter()
            .take(MOST_DETAILS)
            .flat_map(|detail| wrap(detail, COLUMNS, 4))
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

    fn draw(&self, canvas: &mut Canvas, centre: Point, class: usize) {
        let corner = point(centre.x - self.size.x / 2.0, centre.y - self.size.y / 2.0);
        frame(canvas, corner, self.size, class);
        let title = canvas.paragraph(
            point(centre.x, corner.y + PADDING.y),
            Size::Normal,
            "name middle",
            &self.title,
        );
        canvas.paragraph(
            point(centre.x, corner.y + PADDING.y + title),
            Size::Small,
            "middle",
            &self.details,
        );
    }
}

//! A graph in layers, from its data to its results: to the right, or down the page.
//!
//! Arrows run straight through each layer and bend only in the gaps, so that they cross no box.

mod figure;
mod label;
mod layout;

use pentaglot_core::picture::graph_style::GraphStyle;
use pentaglot_core::picture::{Graph, Undrawable};

use super::svg::{Canvas, MARGIN, Point, point};
use super::text::{Size, printable};
use label::{CHARACTERS, Label};
use layout::{Layers, Link};

const TOP: f64 = MARGIN + 44.0;
/// A picture with more is a tangle.
const MOST_CROSSED_LAYERS: usize = 2_500;
/// The straight stretch before an arrow's tip.
const TIP: f64 = 10.0;

/// The stretch of the flow that a layer takes.
#[derive(Clone, Copy)]
struct Band {
    start: f64,
    depth: f64,
}

/// Turns places along and across the flow into places on the page.
struct Page {
    runs_down: bool,
    layers: Layers,
    bands: Vec<Band>,
}

pub fn draw(canvas: &mut Canvas, graph: &Graph, style: &GraphStyle) -> Result<(), Undrawable> {
    Undrawable::check_boxes(graph.nodes.len(), "boxes")?;
    let labels: Vec<Label> = (graph.nodes.iter().enumerate())
        .map(|(index, node)| Label::new(node, style.figures.get(index).and_then(Option::as_ref)))
        .collect();
    let captions: Vec<Option<String>> =
        graph.edges.iter().map(|edge| Some(printable(edge.label.as_ref()?, CHARACTERS))).collect();
    let page = Page::new(graph, &labels, &captions, style.runs_down)?;

    legend(canvas, graph, style);
    for route in &page.layers.routes {
        match style.runs_down {
            true => canvas.arrow(&page.path(&route.slots)),
            false => canvas.flow(&page.path(&route.slots)),
        }
    }
    for (route, text) in page.layers.routes.iter().zip(&captions) {
        let Some((slot, text)) = route.caption.zip(text.as_ref()) else { continue };
        let (centre, size) = (page.centre(slot), caption_size(text));
        let corner = point(centre.x - size.x / 2.0, centre.y - size.y / 2.0);
        canvas.rectangle(corner, size, 3.0, "paper");
        canvas.text(centre, Size::Small, "middle", text);
    }
    for (slot, (node, label)) in graph.nodes.iter().zip(&labels).enumerate() {
        canvas.part(node.span, &node.tooltip, |canvas| {
            label.draw(canvas, page.centre(slot), page.size(slot))
        });
    }
    Ok(())
}

/// CSS for what only this kind of picture has. It is the same in both themes.
pub fn stylesheet(is_dark: bool) -> String {
    if is_dark { String::new() } else { figure::stylesheet() }
}

impl Page {
    fn new(
        graph: &Graph,
        labels: &[Label],
        captions: &[Option<String>],
        runs_down: bool,
    ) -> Result<Self, Undrawable> {
        let in_flow = |Point { x, y }| match runs_down {
            true => layout::Size { along: y, across: x },
            false => layout::Size { along: x, across: y },
        };
        let boxes: Vec<_> = labels.iter().map(|label| in_flow(label.size)).collect();
        let links: Vec<Link> = (graph.edges.iter().zip(captions))
            .map(|(edge, text)| {
                let caption = text.as_deref().map(caption_size).map(in_flow);
                Link { from: edge.from, to: edge.to, caption }
            })
            .collect();
        let tangle =
            Undrawable::TooLarge { most: MOST_CROSSED_LAYERS, things: "stretches of arrow" };
        let layers = layout::lay_out(&boxes, &links, MOST_CROSSED_LAYERS).ok_or(tangle)?;
        Ok(Self { runs_down, bands: bands(&layers, runs_down), layers })
    }

    fn at(&self, along: f64, across: f64) -> Point {
        let (x, y) = if self.runs_down { (across, along) } else { (along, across) };
        point(MARGIN + x, TOP + y)
    }

    fn centre(&self, slot: usize) -> Point {
        let slot = &self.layers.slots[slot];
        let Band { start, depth } = self.bands[slot.layer];
        self.at(start + depth / 2.0, slot.position)
    }

    /// As deep as its layer, so that boxes line up.
    fn size(&self, slot: usize) -> Point {
        let slot = &self.layers.slots[slot];
        let (along, across) = (self.bands[slot.layer].depth, slot.size.across);
        if self.runs_down { point(across, along) } else { point(along, across) }
    }

    /// From the side of one box to the side of another. An arrow of a cycle runs backwards.
    fn path(&self, route: &[usize]) -> Vec<Point> {
        let &[first, ref between @ .., last] = route else { return Vec::new() };
        let slots = &self.layers.slots;
        let is_forward = slots[first].layer < slots[last].layer;
        let sides = |slot: usize| {
            let Band { start, depth } = self.bands[slots[slot].layer];
            let sides = if is_forward { [start, start + depth] } else { [start + depth, start] };
            sides.map(|along| (along, slots[slot].position))
        };
        let ([_, tail], [tip, _]) = (sides(first), sides(last));
        let before_tip = (tip.0 + if is_forward { -TIP } else { TIP }, tip.1);
        let stops = [tail].into_iter().chain(between.iter().flat_map(|&slot| sides(slot)));
        stops.chain([before_tip, tip]).map(|(along, across)| self.at(along, across)).collect()
    }
}

/// The further arrows climb in a gap, the wider it is, so that they stay apart.
fn bands(layers: &Layers, runs_down: bool) -> Vec<Band> {
    // A page that runs down is to be short, and its boxes are far apart by their own width.
    let (least, widening) = if runs_down { (22.0, 1.8) } else { (28.0, 3.0) };
    let mut bands: Vec<Band> = Vec::new();
    for row in &layers.rows {
        let slots = || row.iter().map(|&slot| &layers.slots[slot]);
        let climbs = slots().flat_map(|slot| {
            slot.before.iter().map(|&other| (layers.slots[other].position - slot.position).abs())
        });
        let least = if slots().any(|slot| slot.is_box) { least } else { 6.0 };
        let gap = least + (climbs.fold(0.0, f64::max).sqrt() * widening).min(90.0).round();
        bands.push(Band {
            start: bands.last().map_or(0.0, |last| last.start + last.depth + gap),
            depth: slots().map(|slot| slot.size.along).fold(0.0, f64::max),
        });
    }
    bands
}

fn caption_size(text: &str) -> Point {
    point(Size::Small.width(text) + 6.0, Size::Small.line_height())
}

fn legend(canvas: &mut Canvas, graph: &Graph, style: &GraphStyle) {
    let is_used = |class: usize| graph.nodes.iter().any(|node| node.class == class);
    let mut x = MARGIN;
    for (class, name) in graph.legend.iter().enumerate().filter(|(class, _)| is_used(*class)) {
        label::frame(canvas, point(x, MARGIN), point(30.0, 20.0), class);
        canvas.text(point(x + 38.0, MARGIN + 10.0), Size::Small, "", name);
        x += 38.0 + Size::Small.width(name) + 24.0;
    }
    if let Some(note) = &style.note {
        canvas.text(point(x, MARGIN + 10.0), Size::Small, "faint", note);
    }
}

#[cfg(test)]
mod tests {
    use pentaglot_core::Span;
    use pentaglot_core::picture::{Edge, Node};

    use super::*;

    /// With a cycle, a loop, a doubled arrow and a box that is joined to none.
    const TANGLE: [(usize, usize); 11] =
        [(0, 1), (1, 2), (2, 3), (3, 4), (0, 4), (1, 4), (0, 3), (5, 2), (4, 2), (5, 5), (0, 1)];

    fn page(count: usize, ends: &[(usize, usize)], runs_down: bool) -> Page {
        let node = |at: usize| Node {
            title: "word ".repeat(at % 9 + 1),
            details: Vec::new(),
            tooltip: String::new(),
            class: 0,
            span: Span::default(),
        };
        let edges = ends.iter().map(|&(from, to)| Edge { from, to, label: None }).collect();
        let graph = Graph { nodes: (0..count).map(node).collect(), edges, legend: Vec::new() };
        let labels: Vec<Label> = graph.nodes.iter().map(|node| Label::new(node, None)).collect();
        let captions: Vec<_> = ends.iter().map(|end| (end.1 == 4).then(|| "×2".into())).collect();
        Page::new(&graph, &labels, &captions, runs_down).unwrap()
    }

    /// Whether the rectangle between two points reaches into a box.
    fn enters(page: &Page, slot: usize, from: Point, to: Point) -> bool {
        let (centre, size) = (page.centre(slot), page.size(slot));
        let overlaps = |a: f64, b: f64, middle: f64, length: f64| {
            a.max(b) > middle - length / 2.0 + 0.01 && a.min(b) < middle + length / 2.0 - 0.01
        };
        overlaps(from.x, to.x, centre.x, size.x) && overlaps(from.y, to.y, centre.y, size.y)
    }

    fn assert_clear(count: usize, ends: &[(usize, usize)]) {
        for page in [false, true].map(|runs_down| page(count, ends, runs_down)) {
            for route in &page.layers.routes {
                for step in page.path(&route.slots).windows(2) {
                    assert!(!(0..count).any(|slot| enters(&page, slot, step[0], step[1])));
                }
            }
            for slot in 0..count {
                let (Point { x, y }, size) = (page.centre(slot), page.size(slot));
                let corner = |sign: f64| point(x + sign * size.x / 2.0, y + sign * size.y / 2.0);
                assert!(corner(-1.0).y > TOP - 0.01 && corner(-1.0).x > MARGIN - 0.01);
                assert!(!(0..slot).any(|other| enters(&page, other, corner(-1.0), corner(1.0))));
            }
        }
    }

    #[test]
    fn nothing_covers_a_box_or_the_legend() {
        assert_clear(7, &TANGLE);
        let inputs = |to: usize| [to * 7 % 11, to * 5 % 13].map(|back| (to - 1 - back % to, to));
        assert_clear(60, &(1..60).flat_map(inputs).collect::<Vec<_>>());
    }

    #[test]
    fn a_chain_is_straight_and_runs_the_way_that_was_asked() {
        let [across, down] = [false, true].map(|down| page(3, &[(0, 1), (1, 2)], down));
        let step = |page: &Page| {
            let (first, last) = (page.centre(0), page.centre(2));
            (last.x.total_cmp(&first.x) as i8, last.y.total_cmp(&first.y) as i8)
        };
        assert_eq!([step(&across), step(&down)], [(1, 0), (0, 1)]);
    }

    #[test]
    fn a_tree_keeps_its_inputs_in_order_and_beside_their_readers() {
        let page = page(6, &[(0, 1), (2, 1), (1, 5), (3, 5)], false);
        assert!(page.centre(0).y < page.centre(2).y && page.centre(1).y < page.centre(3).y);
        assert_eq!(page.centre(1).x, page.centre(3).x);
    }
}

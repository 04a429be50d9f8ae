//! Railroad diagrams, one under another.

use pentaglot_core::Span;
use pentaglot_core::picture::{Railroad, Track};
use railroad::svg::{Element, HDir};
use railroad::{
    Choice, Comment, Empty, LabeledBox, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Stack, Terminal,
};

use super::svg::{Canvas, MARGIN, point};
use super::text::{Size, printable, wrap};

const WIDEST_ROW: i64 = 900;
const LONGEST_LABEL: usize = 90;
const GAP: f64 = 28.0;

/// A node with its size worked out once, since the library asks again at every level above it.
struct Part {
    node: Box<dyn Node>,
    entry_height: i64,
    height: i64,
    width: i64,
    attributes: Vec<(&'static str, String)>,
}

pub fn draw(canvas: &mut Canvas, railroads: &[Railroad]) {
    let mut top = MARGIN;
    for railroad in railroads {
        canvas.part(railroad.span, "", |canvas| {
            top += canvas.paragraph(
                point(MARGIN, top),
                Size::Title,
                "",
                &wrap(&railroad.title, LONGEST_LABEL, 3),
            ) + 8.0;
        });
        let parts =
            vec![Part::new(SimpleStart), build(canvas, &railroad.track), Part::new(SimpleEnd)];
        let diagram = Part::new(Sequence::new(parts));
        let elements = diagram.draw(MARGIN as i64, top as i64, HDir::LTR).to_string();
        top += diagram.height as f64;
        canvas.embed("railroad", &elements, point(MARGIN + diagram.width as f64, top));
        top += GAP;
    }
}

fn build(canvas: &Canvas, track: &Track) -> Part {
    let all =
        |tracks: &[Track]| tracks.iter().map(|track| build(canvas, track)).collect::<Vec<Part>>();
    let label = |text: &str| printable(text, LONGEST_LABEL);
    let leaf = |part: Part, span: Span, class: &str| Part {
        attributes: vec![
            ("data-line", canvas.line_of(span).to_string()),
            ("class", class.to_owned()),
        ],
        ..part
    };
    match track {
        Track::Literal(text, span) => leaf(Part::new(Terminal::new(label(text))), *span, "tint1"),
        Track::Class(text, span) => leaf(Part::new(NonTerminal::new(label(text))), *span, "tint0"),
        Track::Reference(text, span) => {
            leaf(Part::new(NonTerminal::new(label(text))), *span, "tint2 name")
        }
        Track::Note(text, span) => leaf(Part::new(Comment::new(label(text))), *span, "note"),
        Track::Sequence(tracks) => stacked(wrapped(all(tracks))),
        Track::Rows(tracks) => stacked(all(tracks)),
        Track::Choice(tracks) if tracks.is_empty() => Part::new(Empty),
        Track::Choice(tracks) => Part::new(Choice::new(all(tracks))),
        Track::Optional(item) => Part::new(Optional::new(build(canvas, item))),
        Track::Repeat { item, separator, label: count } => {
            let mut back: Vec<Part> =
                separator.iter().map(|separator| build(canvas, separator)).collect();
            back.extend((!count.is_empty()).then(|| Part::new(Comment::new(label(count)))));
            Part::new(Repeat::new(build(canvas, item), row(back)))
        }
        Track::Group { item, label: name } => {
            Part::new(LabeledBox::new(build(canvas, item), Comment::new(label(name))))
        }
    }
}

fn wrapped(parts: Vec<Part>) -> Vec<Part> {
    let mut rows: Vec<Vec<Part>> = Vec::new();
    let mut width = 0;
    for part in parts {
        width += part.width;
        match rows.last_mut() {
            Some(row) if width <= WIDEST_ROW => row.push(part),
            _ => {
                width = part.width;
                rows.push(vec![part]);
            }
        }
    }
    rows.into_iter().map(row).collect()
}

fn row(parts: Vec<Part>) -> Part {
    joined(parts, Sequence::new)
}

fn stacked(rows: Vec<Part>) -> Part {
    joined(rows, Stack::new)
}

fn joined<N: Node + 'static>(mut parts: Vec<Part>, join: fn(Vec<Part>) -> N) -> Part {
    if parts.len() > 1 {
        Part::new(join(parts))
    } else {
        parts.pop().unwrap_or_else(|| Part::new(Empty))
    }
}

impl Part {
    fn new(node: impl Node + 'static) -> Self {
        Self {
            entry_height: node.entry_height(),
            height: node.height(),
            width: node.width(),
            node: Box::new(node),
            attributes: Vec::new(),
        }
    }
}

impl Node for Part {
    fn entry_height(&self) -> i64 {
        self.entry_height
    }

    fn height(&self) -> i64 {
        self.height
    }

    fn width(&self) -> i64 {
        self.width
    }

    fn draw(&self, x: i64, y: i64, direction: HDir) -> Element {
        let drawn = self.node.draw(x, y, direction);
        if self.attributes.is_empty() {
            return drawn;
        }
        self.attributes
            .iter()
            .fold(Element::new("g"), |group, (name, value)| group.set(name, value))
            .add(drawn)
    }
}

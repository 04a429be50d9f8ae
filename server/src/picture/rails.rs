//! Railroad diagrams, one under another.

use pentaglot_core::Span;
use pentaglot_core::picture::{Railroad, Track};
use railroad::svg::{Arc, Element, HDir, PathData};
use railroad::{
    Choice, Comment, Empty, LabeledBox, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Stack, Terminal,
};

use super::svg::{Canvas, MARGIN, point};
use super::text::{Size, printable, wrap};

const WIDEST_ROW: i64 = 860;
const NARROWEST_ROW: i64 = 320;
/// About what a loop, a branch or a frame adds to the width of what it holds.
const NESTING_WIDTH: i64 = 40;
/// The rail between two parts of a row.
const SPACING: i64 = 10;
const LONGEST_LABEL: usize = 90;
const LONGEST_TOOLTIP: usize = 600;
const GAP: f64 = 24.0;
const ROW_GAP: i64 = 28;
const BEND: i64 = 10;

#[derive(Clone, Copy)]
struct Place {
    /// The width at which a sequence wraps.
    room: i64,
    /// On a loop's way back, which is read from right to left.
    is_backward: bool,
}

/// A node with its size worked out once, since the library asks again at every level above it.
struct Part {
    node: Box<dyn Node>,
    entry_height: i64,
    height: i64,
    width: i64,
    /// How much of the width is plain rail, half on each side.
    padding: i64,
    leaf: Option<Leaf>,
}

struct Leaf {
    line: usize,
    last_line: usize,
    class: String,
    /// The whole text, if the label is shortened.
    tooltip: Option<String>,
}

pub fn draw(canvas: &mut Canvas, railroads: &[Railroad]) {
    let mut top = MARGIN;
    for railroad in railroads {
        canvas.part(railroad.span, "", |canvas| {
            let title = wrap(&railroad.title, LONGEST_LABEL, 3);
            top += canvas.paragraph(point(MARGIN, top), Size::Title, "", &title) + 8.0;
        });
        let place = Place { room: WIDEST_ROW, is_backward: false };
        let rows = rows(canvas, &railroad.track, place);
        let (elements, width, bottom) = page(rows, MARGIN as i64, top as i64);
        canvas.embed("railroad", &markup(&elements), point(MARGIN + width as f64, bottom as f64));
        top = bottom as f64 + GAP;
    }
}

/// The library starts each label with a line end, which would be shown as a space.
fn markup(elements: &Element) -> String {
    let written = elements.to_string();
    let mut parts = written.split("<text");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |markup, text| markup + "<text" + &text.replacen(">\n", ">", 1))
}

/// Rows that read like lines of text, with their width and bottom. The library's stack would climb
/// back to the first row to end there.
fn page(mut rows: Vec<Part>, left: i64, mut top: i64) -> (Element, i64, i64) {
    let last = rows.pop().unwrap_or_else(|| Part::new(Empty));
    rows.push(row(vec![last, Part::new(SimpleEnd)]));
    let start = Part::new(SimpleStart);
    let x = left + start.width + SPACING;
    let (mut page, mut width) = (Element::new("g"), 0);
    let mut previous_end = None;
    for row in rows {
        let rail = top + row.entry_height;
        let path = PathData::new(HDir::LTR);
        let path = match previous_end {
            None => {
                page.push(start.draw(left, rail - start.entry_height, HDir::LTR));
                path.move_to(x - SPACING, rail).horizontal(SPACING)
            }
            Some((end, above)) => {
                let between = top - ROW_GAP / 2;
                let path = path.move_to(end, above).horizontal(SPACING).arc(BEND, Arc::WestToSouth);
                let path = path.vertical(between - above - 2 * BEND).arc(BEND, Arc::NorthToWest);
                let path = path.horizontal(x - end - 2 * SPACING).arc(BEND, Arc::EastToSouth);
                path.vertical(rail - between - 2 * BEND)
                    .arc(BEND, Arc::NorthToEast)
                    .horizontal(SPACING)
            }
        };
        page.push(path.into_path()).push(row.draw(x, top, HDir::LTR));
        previous_end = Some((x + row.width, rail));
        width = width.max(x - left + row.width + SPACING + BEND);
        top += row.height + ROW_GAP;
    }
    (page, width, top - ROW_GAP)
}

/// The rows of a track. One that has rows of its own is not stacked a second time.
fn rows(canvas: &Canvas, track: &Track, place: Place) -> Vec<Part> {
    match track {
        Track::Rows(tracks) => tracks.iter().flat_map(|track| rows(canvas, track, place)).collect(),
        Track::Sequence(tracks) => match &tracks[..] {
            [only] => rows(canvas, only, place),
            _ => wrapped(
                tracks.iter().map(|track| build(canvas, track, place)).collect(),
                place.room,
            ),
        },
        _ => vec![build(canvas, track, place)],
    }
}

fn build(canvas: &Canvas, track: &Track, place: Place) -> Part {
    let inside = Place { room: (place.room - NESTING_WIDTH).max(NARROWEST_ROW), ..place };
    let inner = |track: &Track| build(canvas, track, inside);
    let label = |text: &str| printable(text, LONGEST_LABEL);
    let leaf = |part: Part, text: &str, span: &Span, class: &str| {
        let tooltip = text.chars().nth(LONGEST_LABEL).map(|_| printable(text, LONGEST_TOOLTIP));
        let (line, last_line) = (canvas.line_of(*span), canvas.last_line_of(*span));
        let class = format!("{class}{}", if canvas.is_faulty(*span) { " faulty" } else { "" });
        Part { leaf: Some(Leaf { line, last_line, class, tooltip }), ..part }
    };
    match track {
        Track::Literal(text, span) => {
            leaf(Part::new(Terminal::new(label(text))), text, span, "tint1")
        }
        Track::Class(text, span) => {
            leaf(Part::new(NonTerminal::new(label(text))), text, span, "tint0")
        }
        Track::Reference(text, span) => {
            leaf(Part::new(NonTerminal::new(label(text))), text, span, "tint2 name")
        }
        Track::Note(text, span) => leaf(Part::new(Comment::new(label(text))), text, span, "note"),
        Track::Sequence(tracks) | Track::Rows(tracks) if place.is_backward => {
            row(tracks.iter().rev().map(inner).collect())
        }
        Track::Sequence(_) | Track::Rows(_) => joined(rows(canvas, track, place), Stack::new),
        Track::Choice(tracks) => {
            let branches: Vec<Part> = tracks.iter().map(inner).collect();
            // Conditions read best when they start one under another.
            let has_steps = tracks.iter().any(|track| matches!(track, Track::Sequence(_)));
            let width = branches.iter().map(Part::width).max().filter(|_| !has_steps).unwrap_or(0);
            joined(branches.into_iter().map(|branch| branch.centred(width)).collect(), Choice::new)
        }
        Track::Optional(item) => Part::new(Optional::new(inner(item))),
        Track::Repeat { item, separator, label: count } => {
            let turned = Place { is_backward: !place.is_backward, ..inside };
            let mut back: Vec<Part> =
                separator.iter().map(|separator| build(canvas, separator, turned)).collect();
            back.extend((!count.is_empty()).then(|| Part::new(Comment::new(label(count)))));
            let (item, back) = (inner(item), row(back));
            let width = item.width.max(back.width);
            Part::new(Repeat::new(item.centred(width), back.centred(width)))
        }
        Track::Group { item, label: name } => {
            let name = Comment::new(label(name));
            Part::new(LabeledBox::new(inner(item).centred(name.width()), name))
        }
    }
}

/// As few rows as fit in `room`, of about the same width.
fn wrapped(parts: Vec<Part>, room: i64) -> Vec<Part> {
    let row_starts = |room: i64| {
        let mut width = room;
        let starts = parts.iter().map(move |part| {
            let starts_row = width + SPACING + part.width > room;
            width = part.width + if starts_row { 0 } else { width + SPACING };
            starts_row
        });
        starts.collect::<Vec<bool>>()
    };
    let count = |starts: &[bool]| starts.iter().filter(|&&starts| starts).count();
    let fewest = count(&row_starts(room));
    let mut tighter = (NARROWEST_ROW..room).step_by(SPACING as usize).map(row_starts);
    let starts = tighter.find(|starts| count(starts) == fewest).unwrap_or_else(|| row_starts(room));
    let mut rows: Vec<Vec<Part>> = Vec::new();
    for (part, starts_row) in parts.into_iter().zip(starts) {
        match rows.last_mut() {
            Some(row) if !starts_row => row.push(part),
            _ => rows.push(vec![part]),
        }
    }
    rows.into_iter().map(row).collect()
}

fn row(parts: Vec<Part>) -> Part {
    joined(parts, Sequence::new)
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
            padding: 0,
            leaf: None,
        }
    }

    /// In the middle of a rail of `width`. A bare rail is left to the library, which draws it whole.
    fn centred(self, width: i64) -> Self {
        let more = if self.width == 0 { 0 } else { (width - self.width).max(0) };
        Self { width: self.width + more, padding: self.padding + more, ..self }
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
        let (left, own) = (self.padding / 2, self.width - self.padding);
        let mut drawn = self.node.draw(x + left, y, direction);
        if let Some(Leaf { line, last_line, class, tooltip }) = &self.leaf {
            let group = Element::new("g").set("data-line", line).set("data-last-line", last_line);
            drawn = group.set("class", class).add(drawn);
            if let Some(tooltip) = tooltip {
                drawn.push(Element::new("title").text(tooltip));
            }
        }
        if self.padding == 0 {
            return drawn;
        }
        // Unlike `horizontal`, `line_rel` draws no arrow, of which each side would get one.
        let rails = PathData::new(direction).move_to(x, y + self.entry_height).line_rel(left, 0);
        let rails = rails.move_rel(own, 0).line_rel(self.padding - left, 0);
        Element::new("g").add(rails.into_path()).add(drawn)
    }
}

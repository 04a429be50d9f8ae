//! Writes SVG. All text is escaped here, and the picture grows to hold what is drawn.

use std::fmt::Write;

use pentaglot_core::{Lines, Span};

use super::text::{Size, printable};

pub const MARGIN: f64 = 20.0;
const LONGEST_TOOLTIP_LINE: usize = 600;

const ARROW: &str = r#"<marker id="arrow" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="6" markerHeight="6" orient="auto"><path class="arrow" d="M0 0L8 4L0 8z"/></marker>"#;

#[derive(Clone, Copy, Debug, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub struct Canvas {
    lines: Lines,
    body: String,
    extent: Point,
    /// What stands above the picture proper, and how far that reaches.
    heading: Option<(String, Point)>,
    /// The spans of the errors.
    faults: Vec<Span>,
}

pub fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Canvas {
    pub fn new(lines: Lines) -> Self {
        Self {
            lines,
            body: String::new(),
            extent: Point::default(),
            heading: None,
            faults: Vec::new(),
        }
    }

    /// Makes all that has been drawn a heading, and puts the origin at `top`.
    pub fn go_on_below(&mut self, top: f64) {
        let width = std::mem::take(&mut self.extent).x;
        self.heading = Some((std::mem::take(&mut self.body), point(width, top)));
    }

    /// From now on, parts whose span meets one of `faults` are marked.
    pub fn mark(&mut self, faults: impl Iterator<Item = Span>) {
        self.faults.extend(faults);
    }

    pub fn is_faulty(&self, span: Span) -> bool {
        self.faults.iter().any(|fault| fault.meets(span))
    }

    /// From 1.
    pub fn last_line_of(&self, span: Span) -> usize {
        self.line_of(Span::at(span.end().saturating_sub(1).max(span.start())))
    }

    /// From 1.
    pub fn line_of(&self, span: Span) -> usize {
        self.lines.line_of(span.start()) + 1
    }

    /// Groups what `draw` draws, with the place that a click leads to and a tooltip.
    pub fn part(&mut self, span: Span, tooltip: &str, draw: impl FnOnce(&mut Self)) {
        let (first, last) = (self.line_of(span), self.last_line_of(span));
        let class = if self.is_faulty(span) { r#" class="faulty""# } else { "" };
        let _ = write!(self.body, r#"<g data-line="{first}" data-last-line="{last}"{class}>"#);
        if !tooltip.is_empty() {
            let lines: Vec<String> = tooltip
                .lines()
                .map(|line| escape(&printable(line, LONGEST_TOOLTIP_LINE)))
                .collect();
            let _ = write!(self.body, "<title>{}</title>", lines.join("\n"));
        }
        draw(self);
        self.body.push_str("</g>\n");
    }

    /// `at` is at half the text's height: its start, or with the class `middle` or `end`, that.
    pub fn text(&mut self, at: Point, size: Size, class: &str, text: &str) {
        let text = printable(text, usize::MAX);
        let share = if class.contains("middle") { 0.5 } else { f64::from(!class.contains("end")) };
        self.reach(point(at.x + size.width(&text) * share, at.y + size.pixels() / 2.0));
        let class = format!("{} {class}", size.class());
        let baseline = at.y + size.pixels() * 0.36;
        let _ = write!(
            self.body,
            r#"<text x="{:.1}" y="{baseline:.1}" class="{}">{}</text>"#,
            at.x,
            class.trim(),
            escape(&text)
        );
    }

    /// Lines downwards from `top`. Returns the height that they take.
    pub fn paragraph(&mut self, top: Point, size: Size, class: &str, lines: &[String]) -> f64 {
        for (index, line) in lines.iter().enumerate() {
            self.text(
                point(top.x, top.y + size.line_height() * (index as f64 + 0.5)),
                size,
                class,
                line,
            );
        }
        size.line_height() * lines.len() as f64
    }

    pub fn rectangle(&mut self, corner: Point, size: Point, radius: f64, class: &str) {
        self.reach(point(corner.x + size.x, corner.y + size.y));
        let _ = write!(
            self.body,
            r#"<rect x="{:.1}" y="{:.1}" width="{:.1}" height="{:.1}" rx="{radius}" class="{class}"/>"#,
            corner.x, corner.y, size.x, size.y
        );
    }

    pub fn circle(&mut self, centre: Point, radius: f64, class: &str) {
        self.reach(point(centre.x + radius, centre.y + radius));
        let _ = write!(
            self.body,
            r#"<circle cx="{:.1}" cy="{:.1}" r="{radius:.1}" class="{class}"/>"#,
            centre.x, centre.y
        );
    }

    /// Through `points`, with its corners rounded.
    pub fn arrow(&mut self, points: &[Point]) {
        const ROUNDING: f64 = 12.0;
        let [first, .., last] = points else { return };
        points.iter().for_each(|&corner| self.reach(corner));
        let towards = |from: Point, to: Point| {
            let share = (ROUNDING / (to.x - from.x).hypot(to.y - from.y)).min(0.5);
            point(from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share)
        };
        self.start_arrow(*first);
        for bend in points.windows(3) {
            let (entry, corner, exit) =
                (towards(bend[1], bend[0]), bend[1], towards(bend[1], bend[2]));
            let _ = write!(
                self.body,
                "L{:.1} {:.1}Q{:.1} {:.1} {:.1} {:.1}",
                entry.x, entry.y, corner.x, corner.y, exit.x, exit.y
            );
        }
        let _ = writeln!(self.body, r#"L{:.1} {:.1}"/>"#, last.x, last.y);
    }

    /// An arrow that is level at each of `points`, and curves between them.
    pub fn flow(&mut self, points: &[Point]) {
        let Some(first) = points.first() else { return };
        points.iter().for_each(|&at| self.reach(at));
        self.start_arrow(*first);
        for step in points.windows(2) {
            let (from, Point { x, y }) = (step[0], step[1]);
            let middle = from.x.midpoint(x);
            let _ = match (from.y - y).abs() < 0.05 {
                true => write!(self.body, "H{x:.1}"),
                false => {
                    write!(self.body, "C{middle:.1} {:.1} {middle:.1} {y:.1} {x:.1} {y:.1}", from.y)
                }
            };
        }
        self.body.push_str("\"/>\n");
    }

    fn start_arrow(&mut self, Point { x, y }: Point) {
        let _ =
            write!(self.body, r#"<path class="line" marker-end="url(#arrow)" d="M{x:.1} {y:.1}"#);
    }

    /// Elements that a library has written and escaped, which reach as far as `extent`.
    pub fn embed(&mut self, class: &str, elements: &str, extent: Point) {
        self.reach(extent);
        let _ = writeln!(self.body, r#"<g class="{class}">{elements}</g>"#);
    }

    fn reach(&mut self, to: Point) {
        self.extent = point(self.extent.x.max(to.x), self.extent.y.max(to.y));
    }

    pub fn finish(mut self, stylesheet: &str) -> String {
        if let Some((heading, end)) = self.heading.take() {
            self.body =
                format!("{heading}<g transform=\"translate(0 {})\">\n{}</g>\n", end.y, self.body);
            self.extent = point(self.extent.x.max(end.x), self.extent.y + end.y);
        }
        let (width, height) = ((self.extent.x + MARGIN).ceil(), (self.extent.y + MARGIN).ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n\
            <style>{}</style>\n<defs>{ARROW}</defs>\n<rect class=\"paper\" width=\"{width}\" height=\"{height}\"/>\n{}</svg>\n",
            stylesheet, self.body
        )
    }
}

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

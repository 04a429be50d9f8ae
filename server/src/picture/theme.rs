//! Colours and fonts. Hues are Okabe and Ito's, which colour-blind readers can tell apart, and a
//! number, a shape or a label always says the same as the colour.
//!
//! No CSS variables: converters to PDF do not know them. They show the light theme.

pub const HUES: usize = 8;

const STRONG: [&str; HUES] =
    ["#56B4E9", "#E69F00", "#009E73", "#F0E442", "#0072B2", "#CC79A7", "#D55E00", "#BBBBBB"];

struct Theme {
    paper: &'static str,
    ink: &'static str,
    faint: &'static str,
    rule: &'static str,
    fault: &'static str,
    /// The hues, blended with the paper.
    tints: [&'static str; HUES],
}

const LIGHT: Theme = Theme {
    paper: "#ffffff",
    ink: "#1b1f24",
    faint: "#57606a",
    rule: "#b6bec7",
    fault: "#cf222e",
    tints: ["#dcf0fb", "#fbedcf", "#d2efe7", "#fcf9d2", "#d3e5f1", "#f5e4ed", "#f7e0ce", "#eeeeee"],
};

const DARK: Theme = Theme {
    paper: "#1e1e1e",
    ink: "#e9edf1",
    faint: "#b0b8c1",
    rule: "#5b636d",
    fault: "#ff7b72",
    tints: ["#2b4251", "#4e3d17", "#173d32", "#4a4826", "#173242", "#48343f", "#4a2d17", "#3a3a3a"],
};

const SHAPES: &str = "\
text{font-family:'DejaVu Sans Mono',Menlo,Consolas,'Liberation Mono',monospace;font-size:13px;white-space:pre}\
.title{font-size:16px;font-weight:bold}.name{font-weight:bold}.small,.comment{font-size:11px}.tiny{font-size:9px}\
.middle,.railroad text{text-anchor:middle}.railroad text{stroke:none}.end{text-anchor:end}\
.line,.railroad path{fill:none;stroke-width:1.5}.frame,.empty{fill:none}.box,.railroad rect{stroke-width:1.5}\
.railroad .labeledbox>rect{fill:none;stroke-width:1;stroke-dasharray:4 3}\
[data-line]{cursor:pointer}";

/// `own_rules` gives those of one kind of picture, for the dark theme or the light.
pub fn stylesheet(own_rules: fn(bool) -> String) -> String {
    format!(
        "{SHAPES}{}@media (prefers-color-scheme:dark){{{}}}",
        LIGHT.rules() + &own_rules(false),
        DARK.rules() + &own_rules(true)
    )
}

impl Theme {
    fn rules(&self) -> String {
        let Self { paper, ink, faint, rule, fault, tints } = self;
        let boxes = (0..HUES).map(|hue| {
            format!(
                ".tint{hue},.railroad .tint{hue}>*>rect{{fill:{};stroke:{}}}",
                tints[hue], STRONG[hue]
            )
        });
        format!(
            ".paper{{fill:{paper}}}text{{fill:{ink}}}.faint,.comment,.arrow{{fill:{faint}}}\
            .line,.railroad path{{stroke:{faint}}}.frame,.empty,.railroad .labeledbox>rect{{stroke:{rule}}}{}\
            text.fault{{fill:{fault}}}g.faulty>rect,g.faulty>circle,.railroad g.faulty>g>rect\
            {{stroke:{fault};stroke-width:2.5;stroke-dasharray:5 2}}",
            boxes.collect::<String>()
        )
    }
}

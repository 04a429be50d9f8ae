//! The whole picture: the file's errors, and under them all that is known of it.

use pentaglot_core::picture::{Picture, Shown, Undrawable};
use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Analysis, Diagnostic, Lines, spelling};

use super::svg::{Canvas, MARGIN, point};
use super::text::{Size, wrap};
use super::{graph, plates, rails, theme};
use crate::checked::Checked;

const ERRORS_LISTED: usize = 3;
const ERROR_COLUMNS: usize = 90;

/// The SVG, or why there is none.
pub fn draw(checked: &Checked, shown: &Shown) -> Result<String, String> {
    let (analysis, errors) = (checked.analysis()?, checked.errors());
    ensure_known(analysis, shown)?;
    let mut canvas = Canvas::new(Lines::new(analysis.text()));
    list_errors(&mut canvas, &errors);
    canvas.mark(errors.iter().map(|error| error.span));
    let own_rules = match draw_known(&mut canvas, analysis, shown) {
        Ok(own_rules) => own_rules,
        Err(Undrawable::Empty(_)) if !errors.is_empty() => |_| String::new(),
        Err(reason) => return Err(reason.to_string()),
    };
    Ok(canvas.finish(&theme::stylesheet(own_rules)))
}

/// Returns the CSS of its kind of picture.
fn draw_known(
    canvas: &mut Canvas,
    analysis: &dyn Analysis,
    shown: &Shown,
) -> Result<fn(bool) -> String, Undrawable> {
    let drawing = analysis.drawing(shown)?;
    Ok(match &drawing.picture {
        Picture::Plates(plates) => {
            plates::draw(canvas, plates, &drawing.plates);
            plates::stylesheet
        }
        Picture::Railroads(railroads) => {
            rails::draw(canvas, railroads);
            |_| String::new()
        }
        Picture::Graph(graph) => {
            graph::draw(canvas, graph, &drawing.graph)?;
            graph::stylesheet
        }
    })
}

fn ensure_known(analysis: &dyn Analysis, shown: &Shown) -> Result<(), String> {
    for (name, choice) in shown {
        let facet = analysis.facets().into_iter().find(|facet| facet.name == name);
        let choices = facet.map(|facet| facet.choices).unwrap_or_default();
        if !choices.contains(choice) {
            let advice = match spelling::nearest(choice, choices.iter().map(String::as_str)) {
                Some(nearest) => format!("; did you mean {}?", quote(nearest)),
                None if choices.is_empty() => String::new(),
                None => format!("; it has {}", list(choices.iter().map(|it| quote(it)), "and")),
            };
            return Err(format!("the picture has no {name} {}{advice}", quote(choice)));
        }
    }
    Ok(())
}

fn list_errors(canvas: &mut Canvas, errors: &[Diagnostic]) {
    let mut top = MARGIN;
    for (index, error) in errors.iter().enumerate().take(ERRORS_LISTED + 1) {
        let text = match index {
            ERRORS_LISTED => format!("… and {} more", errors.len() - index),
            _ => format!("Error on line {}: {}", canvas.line_of(error.span), error.one_line()),
        };
        canvas.part(error.span, "", |canvas| {
            top += canvas.paragraph(
                point(MARGIN, top),
                Size::Normal,
                "fault",
                &wrap(&text, ERROR_COLUMNS, 3),
            );
        });
    }
    if !errors.is_empty() {
        canvas.go_on_below(top);
    }
}

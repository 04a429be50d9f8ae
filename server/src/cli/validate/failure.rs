//! A failure as the terminal shows it: the place in the data, then the command.

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};
use pentaglot_checktestdata::{Failure, Verdict};
use pentaglot_core::Lines;

use crate::cli::inputs::Loaded;

/// Further into a line, its text is not quoted: the place is named.
const FURTHEST_QUOTE: usize = 4000;
/// How many bytes are shown from the place on.
const SHOWN_AFTER: usize = 120;

pub fn render(failure: &Failure, name: &str, data: &[u8], program: &Loaded) -> String {
    let title = match failure.verdict {
        Verdict::InvalidData => failure.message.clone(),
        Verdict::FaultyProgram => format!("the validator is faulty: {}", failure.message),
        Verdict::CutShort => format!("the run was cut short: {}", failure.message),
    };
    let (text, program_name) = (program.checked.source.text(), program.input.name());
    let counters = (!failure.counters.is_empty()).then(|| failure.counters.join(", "));
    let whole =
        Lines::around(text, failure.command.start()).to(Lines::around(text, failure.command.end()));
    let command = failure.command.start() - whole.start()..failure.command.end() - whole.start();
    let in_program = Snippet::source(&text[whole])
        .line_start(Lines::new(text).line_of(whole.start()) + 1)
        .path(&program_name)
        .annotation(AnnotationKind::Primary.span(command).label(counters));
    let groups = [
        Group::with_title(Level::ERROR.primary_title(title)).element(in_data(failure, name, data)),
        Group::with_title(Level::NOTE.secondary_title("the validator was here"))
            .element(in_program),
    ];
    Renderer::styled().render(&groups) + "\n\n"
}

fn in_data<'a>(failure: &Failure, name: &'a str, data: &[u8]) -> Element<'a> {
    let ((line, column), at) = (failure.line_and_column(data), failure.data.start);
    if column > FURTHEST_QUOTE {
        return Origin::path(name).line(line + 1).char_column(column + 1).into();
    }
    let rest = data[at..].iter().take(SHOWN_AFTER).take_while(|&&byte| byte != b'\n').count();
    let marked = at + failure.data.len().min(rest);
    let parts = [at - column..at, at..marked, marked..at + rest]
        .map(|part| String::from_utf8_lossy(&data[part]));
    let found = parts[0].len()..parts[0].len() + parts[1].len();
    let snippet = Snippet::source(parts.concat() + "\n").path(name).line_start(line + 1);
    snippet.annotation(AnnotationKind::Primary.span(found)).into()
}

//! A failure as the terminal shows it: the place in the data, then the command.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use pentaglot_checktestdata::{Failure, Verdict};
use pentaglot_core::Lines;

use crate::cli::inputs::Loaded;

/// How many bytes of a long line are shown on each side of the place.
const CONTEXT: usize = 60;

pub fn render(failure: &Failure, name: &str, data: &[u8], program: &Loaded) -> String {
    let title = match failure.verdict {
        Verdict::InvalidData => failure.message.clone(),
        Verdict::FaultyProgram => format!("the validator is faulty: {}", failure.message),
        Verdict::CutShort => format!("the run was cut short: {}", failure.message),
    };
    let (line, column) = failure.line_and_column(data);
    let at = failure.data.start;
    let rest = data[at..].iter().take(2 * CONTEXT).take_while(|&&byte| byte != b'\n').count();
    let marked = failure.data.len().min(CONTEXT).min(rest);
    let [before, found, after] =
        [at - column.min(CONTEXT)..at, at..at + marked, at + marked..at + rest]
            .map(|part| visible(&data[part]));
    let (cut, shown) =
        (if column > CONTEXT { "…" } else { "" }, [before.as_str(), &found, &after].concat());
    let shown = format!("{cut}{shown}\n");
    let start = cut.len() + before.len();
    let in_data = Snippet::source(&shown)
        .line_start(line + 1)
        .annotation(AnnotationKind::Primary.span(start..start + found.len()));
    let place = Origin::path(name).line(line + 1).char_column(column + 1);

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
        Group::with_title(Level::ERROR.primary_title(title)).element(place).element(in_data),
        Group::with_title(Level::NOTE.secondary_title("the validator was here"))
            .element(in_program),
    ];
    Renderer::styled().render(&groups) + "\n\n"
}

fn visible(bytes: &[u8]) -> String {
    pentaglot_core::wording::shorten(&String::from_utf8_lossy(bytes), usize::MAX)
}

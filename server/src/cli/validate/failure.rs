//! A failure as the terminal shows it: the place in the data, then the command.

use std::ops::Range;

use annotate_snippets::{
    Annotation, AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet,
};
use pentaglot_checktestdata::{Accepted, Failure, Verdict};
use pentaglot_core::{Lines, Span};

use super::program::Program;

/// Further into a line, its text is not quoted: the place is named.
const FURTHEST_QUOTE: usize = 4000;
/// How many bytes are shown from the place on.
const SHOWN_AFTER: usize = 120;
/// A damaged file that is no longer than this is spelt out whole.
const LONGEST_SPELT: usize = 100;

pub fn of_run(failure: &Failure, name: &str, data: &[u8], program: &Program) -> String {
    let counters = (!failure.counters.is_empty()).then(|| failure.counters.join(", "));
    render(&[
        Group::with_title(Level::ERROR.primary_title(title(failure, ""))).element(in_data(
            failure.data.clone(),
            name,
            data,
        )),
        Group::with_title(Level::NOTE.secondary_title("the validator was here"))
            .element(in_program(program, failure.command, counters)),
    ])
}

pub fn of_generation(failure: &Failure, program: &Program) -> String {
    let title = title(failure, "no data was found that passes this command: ");
    let group = Group::with_title(Level::ERROR.primary_title(title));
    let help = "if data exists, a preset for a count, or another seed, may lead to it";
    let help = (failure.verdict == Verdict::InvalidData).then(|| Level::HELP.message(help));
    render(&[group.element(in_program(program, failure.command, None)).elements(help)])
}

/// `name` is that of the sample before the damage.
pub fn of_damage(accepted: &Accepted, name: &str, program: &Program) -> String {
    let title = format!("the validator accepts {}", accepted.damage);
    let data = &accepted.data;
    let whole = (data.len() <= LONGEST_SPELT)
        .then(|| Level::NOTE.message(format!("the damaged file is \"{}\"", data.escape_ascii())));
    render(&[
        Group::with_title(Level::ERROR.primary_title(title))
            .element(in_data(accepted.place.clone(), name, data))
            .elements(whole),
        Group::with_title(Level::NOTE.secondary_title("the validator was here"))
            .element(in_program(program, accepted.command, None)),
    ])
}

fn render(groups: &[Group]) -> String {
    Renderer::styled().render(groups) + "\n"
}

fn title(failure: &Failure, if_invalid: &str) -> String {
    let start = match failure.verdict {
        Verdict::InvalidData => if_invalid,
        Verdict::FaultyProgram => "the validator is faulty: ",
        Verdict::CutShort => "the run was cut short: ",
    };
    format!("{start}{}", failure.message)
}

fn in_program<'a>(
    program: &'a Program,
    command: Span,
    label: Option<String>,
) -> Snippet<'a, Annotation<'a>> {
    let text = program.text();
    let whole = Lines::around(text, command.start()).to(Lines::around(text, command.end()));
    let command = command.start() - whole.start()..command.end() - whole.start();
    Snippet::source(&text[whole])
        .line_start(Lines::new(text).line_of(whole.start()) + 1)
        .path(program.name())
        .annotation(AnnotationKind::Primary.span(command).label(label))
}

fn in_data<'a>(place: Range<usize>, name: &'a str, data: &[u8]) -> Element<'a> {
    let (at, before) = (place.start, &data[..place.start]);
    let line = before.iter().filter(|&&byte| byte == b'\n').count();
    let column = before.iter().rev().take_while(|&&byte| byte != b'\n').count();
    if column > FURTHEST_QUOTE {
        return Origin::path(name).line(line + 1).char_column(column + 1).into();
    }
    let rest = data[at..].iter().take(SHOWN_AFTER).take_while(|&&byte| byte != b'\n').count();
    let marked = at + place.len().min(rest);
    let parts = [at - column..at, at..marked, marked..at + rest]
        .map(|part| String::from_utf8_lossy(&data[part]));
    let found = parts[0].len()..parts[0].len() + parts[1].len();
    let snippet = Snippet::source(parts.concat() + "\n").path(name).line_start(line + 1);
    snippet.annotation(AnnotationKind::Primary.span(found)).into()
}

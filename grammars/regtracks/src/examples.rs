//! `# matches: "text"` and `# rejects: "text"` above a pattern's symbol, which run at each analysis.

use std::collections::BTreeMap;

use pentaglot_core::wording::{excerpt, list, quote, shorten};
use pentaglot_core::{Diagnostic, Edit, InlayHint, Report, Severity, Span, lookalike};

use crate::matching::{Machine, Match, MatchError};
use crate::syntax::Definition;
use crate::{Program, codes};

const STEPS_OF_ONE: u64 = 100_000;
/// What a file's examples share, with more for each byte of the file.
const STEPS_OF_ALL: u64 = 300_000;
const STEPS_PER_BYTE: u64 = 4;

pub const MATCHES: &str = "matches:";
pub const REJECTS: &str = "rejects:";

/// An example that holds.
pub struct Held {
    comment: Span,
    found: Option<Match>,
}

struct Example<'a> {
    comment: Span,
    pattern: &'a Definition,
    should_match: bool,
    text: String,
    variables: BTreeMap<String, String>,
}

pub fn run(program: &Program, report: &mut Report) -> Vec<Held> {
    let examples = read_all(program, report);
    if examples.is_empty() {
        return Vec::new();
    }
    let mut machine = Machine::new(program);
    let mut steps_left = STEPS_OF_ALL + STEPS_PER_BYTE * program.text.len() as u64;
    let mut held = Vec::new();
    for example in &examples {
        let (comment, steps) = (example.comment, steps_left.min(STEPS_OF_ONE));
        machine.load(example.pattern, &example.text, &example.variables, steps);
        let result = machine.search(0, 0);
        steps_left -= steps - machine.steps_left();
        let not_run = |message: String| Diagnostic::new(&codes::EXAMPLE_NOT_RUN, comment, message);
        match result {
            Ok(found) if found.is_some() == example.should_match => {
                held.push(Held { comment, found })
            }
            Ok(found) => report.push(failure(program, example, found, &machine)),
            Err(MatchError::FaultyRule) => {}
            Err(MatchError::MissingVariable(name)) => report.push(
                not_run(format!(
                    "this example is not run: the variable {} has no value",
                    quote(&name)
                ))
                .help(format!(
                    "after the text, write `with {{\"{}\": \"value\"}}`",
                    shorten(&name, 60)
                )),
            ),
            Err(_) => {
                let whose =
                    if steps < STEPS_OF_ONE { "the file's examples need" } else { "it needs" };
                let fault = not_run(format!(
                    "this example was cut short: {whose} too much work to run while you type"
                ));
                report.push(fault.help("`pentaglot match` allows far more"));
            }
        }
    }
    held
}

/// Whether a comment is an example that should match, and the text after its colon.
pub fn heading(comment: &str) -> Option<(bool, &str)> {
    let body = comment[1..].trim_start();
    let matches = body.strip_prefix(MATCHES).map(|rest| (true, rest));
    matches.or_else(|| body.strip_prefix(REJECTS).map(|rest| (false, rest)))
}

fn read_all<'a>(program: &'a Program, report: &mut Report) -> Vec<Example<'a>> {
    let Program { text, schema, .. } = program;
    let mut examples = Vec::new();
    for &comment in &schema.comments {
        let Some((should_match, rest)) = heading(&text[comment]) else { continue };
        let written = Span::new(comment.end() - rest.trim_start().len(), comment.end());
        let is_quoted = text[written].starts_with(['"', '\'', '“', '‘', '„']);
        let next = schema.definitions.partition_point(|found| found.span.start() < comment.start());
        let stands_alone = text[..comment.start()]
            .trim_end_matches([' ', '\t'])
            .bytes()
            .last()
            .is_none_or(|last| last == b'\n');
        let is_outside = schema.definitions[..next]
            .last()
            .is_none_or(|above| above.span.end() < comment.start());
        match schema.definitions.get(next).filter(|_| stands_alone && is_outside) {
            Some(below) if below.is_faulty => {}
            Some(pattern) if pattern.pattern().is_some() => match read(&text[written]) {
                Some((text, variables)) => {
                    examples.push(Example { comment, pattern, should_match, text, variables })
                }
                // Without a quote it may be a remark that happens to start like an example.
                None if !is_quoted => {
                    report.push(malformed(text, comment, written).severity(Severity::Information))
                }
                None => report.push(malformed(text, comment, written)),
            },
            _ if is_quoted => report.push(
                Diagnostic::new(
                    &codes::MALFORMED_EXAMPLE,
                    comment,
                    "this example belongs to no pattern",
                )
                .help("put it on a line of its own, above a pattern's `@name`"),
            ),
            _ => {}
        }
    }
    examples
}

fn read(written: &str) -> Option<(String, BTreeMap<String, String>)> {
    let mut strings = serde_json::Deserializer::from_str(written).into_iter::<String>();
    let text = strings.next()?.ok()?;
    match written[strings.byte_offset()..].trim_start() {
        rest if rest.is_empty() || rest.starts_with('#') => Some((text, BTreeMap::new())),
        rest => Some((text, serde_json::from_str(rest.strip_prefix("with")?).ok()?)),
    }
}

fn malformed(text: &str, comment: Span, written: Span) -> Diagnostic {
    let source = &text[written];
    if source.starts_with(['“', '„']) {
        let last = written.start() + source.char_indices().last().map_or(0, |(at, _)| at);
        let quotes = [written.start(), last].into_iter().skip(usize::from(last == written.start()));
        if let Some(fault) = lookalike::diagnose_at(&codes::MALFORMED_EXAMPLE, text, quotes) {
            return fault;
        }
    }
    let fault = Diagnostic::new(
        &codes::MALFORMED_EXAMPLE,
        comment,
        "this example is not run: its text is no JSON string",
    )
    .help("put it in double quotes, with `\\\"` for a quote and `\\\\` for a backslash");
    let meant = serde_json::Value::from(source.trim_matches(['"', '\''])).to_string();
    fault.fix("Quote the text", [Edit::replace(written, meant)])
}

fn failure(
    program: &Program,
    example: &Example,
    found: Option<Match>,
    machine: &Machine,
) -> Diagnostic {
    let (name, text) = (quote(example.pattern.title(&program.text)), shown(&example.text));
    let fault = |message: String| Diagnostic::new(&codes::EXAMPLE_FAILS, example.comment, message);
    if let Some(found) = found {
        let fault =
            fault(format!("{name} should reject {text}, but matches {}", shown(&found.text)));
        if found.text.len() == example.text.len() {
            return fault;
        }
        return fault
            .help("a match may be any part of the text, unless the pattern has `start` and `end`");
    }
    let fault = fault(format!("{name} does not match {text}"));
    let Some(stop) = machine.stop() else { return fault.help("empty text never matches") };
    let span = program.schema[stop.node].span;
    let rule = quote(&excerpt(&program.text[span], 40));
    let met = example.text[stop.at..].chars().next();
    let met = met.map_or("the end of the text".to_owned(), |next| shown(&next.to_string()));
    let place = match &example.text[stop.start..stop.at] {
        "" => String::new(),
        taken => format!("after {}, ", shown(taken)),
    };
    fault
        .help(format!("{place}the rule {rule} fails at {met}"))
        .related(span, "matching stopped here")
}

fn shown(text: &str) -> String {
    format!("\"{}\"", shorten(text, 40))
}

impl Held {
    pub fn comment(&self) -> Span {
        self.comment
    }

    pub fn hint(&self) -> InlayHint {
        let label = match &self.found {
            None => "✓ no match".to_owned(),
            Some(found) if found.collected.is_empty() => format!("✓ {}", shown(&found.text)),
            Some(found) => {
                let pairs = found
                    .collected
                    .iter()
                    .map(|(name, value)| format!("{} = {}", shorten(name, 40), shown(value)));
                format!("✓ {} with {}", shown(&found.text), list(pairs, "and"))
            }
        };
        InlayHint { offset: self.comment.end(), label }
    }
}

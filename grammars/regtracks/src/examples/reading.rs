//! Reads the examples out of the comments.

use std::collections::BTreeMap;

use pentaglot_core::spelling::nearest;
use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Report, Severity, Span, lookalike};
use serde::de::DeserializeOwned;
use serde_json::{Deserializer, Value};

use super::heading::{Heading, heading, near_miss};
use crate::ids::DefinitionId;
use crate::lexer::GAP;
use crate::matching::Variables;
use crate::program::Program;
use crate::{codes, docs};

const WITH: &str = "with";
const GIVES: &str = "gives";
const QUOTES: [char; 5] = ['"', '\'', '“', '‘', '„'];

pub struct Example {
    pub comment: Span,
    pub pattern: DefinitionId,
    pub heading: Heading,
    pub text: String,
    pub variables: Variables,
    /// What must be collected, and where that is written.
    pub gives: Option<(BTreeMap<String, String>, Span)>,
}

pub fn read_all(program: &Program, report: &mut Report) -> Vec<Example> {
    let Program { text, schema, embedding, .. } = program;
    let mut examples = Vec::new();
    for &comment in &schema.comments {
        if embedding.has_gaps && text[comment].contains(GAP) {
            continue;
        }
        let below = definition_below(program, comment);
        let pattern = below.filter(|&below| schema[below].pattern().is_some());
        let Some((heading, rest)) = heading(&text[comment]) else {
            report.extend(pattern.and_then(|pattern| misspelt(text, comment, pattern)));
            continue;
        };
        let written = Span::new(comment.end() - rest.len(), comment.end());
        match pattern.map(|pattern| read(text, comment, pattern, heading, written)) {
            Some(Ok(example)) => examples.push(example),
            Some(Err(fault)) => report.push(remark_if_unquoted(*fault, rest)),
            // It may yet become a pattern.
            None if below.is_some_and(|below| {
                schema[below].is_faulty || text[schema[below].span].ends_with('|')
            }) => {}
            None if rest.starts_with(QUOTES) && !schema.is_open => report.push(
                Diagnostic::new(
                    &codes::MALFORMED_EXAMPLE,
                    comment,
                    "this example belongs to no pattern",
                )
                .help("put it on a line of its own, above a pattern's `@name`"),
            ),
            None => {}
        }
    }
    examples
}

/// The next definition, if `comment` has a line of its own between two.
fn definition_below(program: &Program, comment: Span) -> Option<DefinitionId> {
    let definitions = &program.schema.definitions;
    let next = definitions.partition_point(|found| found.span.start() < comment.start());
    let before = program.text[..comment.start()].trim_end_matches([' ', '\t']);
    let stands_alone = before.is_empty() || before.ends_with('\n');
    let is_outside =
        definitions[..next].last().is_none_or(|above| above.span.end() < comment.start());
    (stands_alone && is_outside && next < definitions.len()).then(|| DefinitionId::from(next))
}

/// Without a quote, it may be a remark that happens to start like an example.
fn remark_if_unquoted(fault: Diagnostic, written: &str) -> Diagnostic {
    if written.starts_with(QUOTES) { fault } else { fault.severity(Severity::Information) }
}

fn misspelt(text: &str, comment: Span, pattern: DefinitionId) -> Option<Diagnostic> {
    let (heading, span) = near_miss(text, comment)?;
    let rest = text[span.end()..comment.end()].trim_start();
    let written = Span::new(comment.end() - rest.len(), comment.end());
    // With no colon, only a whole example is sure not to be a sentence.
    if !text[span].ends_with(':') && read(text, comment, pattern, heading, written).is_err() {
        return None;
    }
    let message = format!("{} starts no example, so this line tests nothing", quote(&text[span]));
    let fault = Diagnostic::new(&codes::MALFORMED_EXAMPLE, span, message);
    Some(remark_if_unquoted(fault.suggest(Some(&format!("# {}", heading.word()))), rest))
}

/// `written` is what follows the heading.
fn read(
    text: &str,
    comment: Span,
    pattern: DefinitionId,
    heading: Heading,
    written: Span,
) -> Result<Example, Box<Diagnostic>> {
    let (searched, mut last) =
        json(text, written).ok_or_else(|| no_string(text, comment, written))?;
    let (mut variables, mut gives) = (None, None);
    loop {
        let rest = text[last.end()..comment.end()].trim_start();
        if rest.is_empty() || rest.starts_with('#') {
            let variables = variables.map(|(variables, _)| variables).unwrap_or_default();
            return Ok(Example { comment, pattern, heading, text: searched, variables, gives });
        }
        let after_word = rest.trim_start_matches(char::is_alphabetic);
        let word = Span::new(comment.end() - rest.len(), comment.end() - after_word.len());
        let slot = match &text[word] {
            WITH => &mut variables,
            GIVES if heading == Heading::Matches => &mut gives,
            _ => return Err(no_clause(text, word, comment.end()).into()),
        };
        let object = Span::new(comment.end() - after_word.trim_start().len(), comment.end());
        let read = json(text, object).ok_or_else(|| no_object(text, word, object))?;
        last = read.1;
        if slot.replace(read).is_some() {
            let fault = not_run(word, &format!("{} is given twice", quote(&text[word])));
            return Err(fault.help("put all the names in one pair of braces").into());
        }
    }
}

/// The value that `written` starts with, and its place.
fn json<T: DeserializeOwned>(text: &str, written: Span) -> Option<(T, Span)> {
    let mut values = Deserializer::from_str(&text[written]).into_iter();
    let value = values.next()?.ok()?;
    Some((value, Span::new(written.start(), written.start() + values.byte_offset())))
}

fn not_run(span: Span, reason: &str) -> Diagnostic {
    Diagnostic::new(&codes::MALFORMED_EXAMPLE, span, format!("this example is not run: {reason}"))
}

fn no_string(text: &str, comment: Span, written: Span) -> Diagnostic {
    let source = &text[written];
    if source.starts_with(['“', '„']) {
        let last = written.start() + source.char_indices().last().map_or(0, |(at, _)| at);
        let quotes = [written.start(), last].into_iter().skip(usize::from(last == written.start()));
        if let Some(fault) = lookalike::diagnose_at(&codes::MALFORMED_EXAMPLE, text, quotes) {
            return fault;
        }
    }
    let clauses = [WITH, GIVES].into_iter().filter_map(|word| source.find(&format!(" {word} {{")));
    let source = &source[..clauses.min().unwrap_or(source.len())];
    let meant = Value::from(source.trim_matches(['"', '\''])).to_string();
    not_run(comment, "its text is no JSON string")
        .help("put it in double quotes, with `\\\"` for a quote and `\\\\` for a backslash")
        .fix(
            "Quote the text",
            [Edit::replace(Span::new(written.start(), written.start() + source.len()), meant)],
        )
}

/// `word` starts what cannot follow the text, up to `end`.
fn no_clause(text: &str, word: Span, end: usize) -> Diagnostic {
    if &text[word] == GIVES {
        return not_run(word, "a text that is rejected gives nothing")
            .help("remove `gives`, or write `matches:`");
    }
    match nearest(&text[word], [WITH, GIVES]) {
        Some(meant) => {
            not_run(word, &format!("{} is no keyword", quote(&text[word]))).suggest(Some(meant))
        }
        None => {
            let rest = Span::new(word.start(), end);
            not_run(rest, &format!("{} cannot follow its text", quote(&text[rest]))).help(
                "an example has one text, then `with {…}` or `gives {…}`; a remark starts with `#`",
            )
        }
    }
}

fn no_object(text: &str, word: Span, object: Span) -> Diagnostic {
    let keyword = &text[word];
    let fault = not_run(
        word.to(object),
        &format!("`{keyword}` needs names and texts, all in double quotes"),
    )
    .help(format!("write `{keyword} {{\"name\": \"text\"}}`"));
    let Some((values, span)) = json::<BTreeMap<String, Value>>(text, object) else { return fault };
    let quoted = values.into_iter().map(|(name, value)| match value {
        Value::String(text) => Some((name, text)),
        Value::Number(number) => Some((name, number.to_string())),
        _ => None,
    });
    match quoted.collect::<Option<BTreeMap<String, String>>>() {
        Some(quoted) => fault.change(span, &docs::object(&quoted)),
        None => fault,
    }
}

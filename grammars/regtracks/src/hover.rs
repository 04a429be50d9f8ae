use pentaglot_core::parse::token_at;
use pentaglot_core::wording::quote;
use pentaglot_core::{Doc, Hover, Span};

use crate::lexer::TokenKind;
use crate::syntax::{ItemKind, Name, NodeKind, Target};
use crate::{Program, describe, examples};

pub fn hover(program: &Program, offset: usize) -> Option<Hover> {
    let Program { text, schema, .. } = program;
    if let Some(&span) = schema.comments.iter().find(|comment| comment.touches(offset)) {
        return examples::heading(&text[span])
            .map(|(should_match, _)| Hover { span, doc: example_doc(should_match) });
    }
    if let Some(hover) = of_name(program, offset) {
        return Some(hover);
    }
    let token = schema.tokens[token_at(&schema.tokens, offset, |kind| kind != TokenKind::LineEnd)?];
    let around = schema.rules.iter().filter(|rule| rule.span.covers(token.span));
    let rule = around.min_by_key(|rule| rule.span.len());
    let meaning = match rule {
        _ if token.kind == TokenKind::LineEnd => return None,
        Some(rule) if matches!(schema[rule.node].kind, NodeKind::Broken) => Doc::new(),
        Some(rule) => describe::steps(program, rule.node, "This rule matches"),
        None => schema
            .definition_from(offset)
            .filter(|definition| definition.span.covers(token.span))
            .map_or_else(Doc::new, |definition| describe::definition(program, definition)),
    };
    let doc = match token.kind {
        TokenKind::Keyword(keyword) => meaning.then(keyword.doc()),
        _ => meaning,
    };
    (!doc.is_empty()).then_some(Hover { span: token.span, doc })
}

fn of_name(program: &Program, offset: usize) -> Option<Hover> {
    let schema = &program.schema;
    let defined = |span: Span, target: Target| {
        Some(Hover { span, doc: symbol_doc(program, target? as usize) })
    };
    if let Some(name) =
        schema.collections().chain(schema.variables()).find(|name| name.span.touches(offset))
    {
        return Some(Hover { span: name.span, doc: name_doc(program, name) });
    }
    let definition = schema.definitions.iter().position(|found| found.span.touches(offset))?;
    if let Some(name) = schema.definitions[definition].name.filter(|name| offset <= name.end()) {
        return defined(name, Some(definition as u32));
    }
    if let Some((target, span)) = schema.uses(definition).find(|(_, span)| span.touches(offset)) {
        return defined(span, Some(target as u32));
    }
    schema.items.iter().find_map(|item| match item.kind {
        ItemKind::BuiltIn(set) if item.span.touches(offset) => {
            Some(Hover { span: item.span, doc: set.doc() })
        }
        _ => None,
    })
}

/// The comments right above a definition, what it matches, and how it is used.
pub fn symbol_doc(program: &Program, index: usize) -> Doc {
    const MOST_COMMENTS: usize = 12;
    let Program { text, schema, .. } = program;
    let definition = &schema.definitions[index];
    let above = text[..definition.span.start()].rsplit('\n').skip(1).map(str::trim);
    let mut comments: Vec<&str> =
        above.take_while(|line| line.starts_with('#')).take(MOST_COMMENTS).collect();
    comments.reverse();
    let (examples, remarks): (Vec<&str>, Vec<&str>) =
        comments.iter().partition(|comment| examples::heading(comment).is_some());
    let remarks: Vec<&str> =
        remarks.iter().map(|remark| remark.trim_start_matches('#').trim()).collect();
    let doc = Doc::new().text(remarks.join(" ")).then(describe::definition(program, definition));
    match definition.set() {
        Some(_) => doc.example(format!("any {}", definition.title(text))),
        None => doc.code(examples.join("\n")),
    }
}

fn name_doc(program: &Program, name: Name) -> Doc {
    let written = &program.text[name.span];
    let quoted = quote(written);
    if program.schema.collections().any(|other| other.id == name.id) {
        let about = format!(
            "{quoted}: a collected name. It holds all that the rules with this name have matched so far, joined in order. A variable of this name matches that text again."
        );
        return Doc::new().prose(about).example(format!("any a to z as {written}\n(${written})"));
    }
    Doc::new()
        .prose(format!("{quoted}: a variable. Nothing is collected under this name, so its text is passed in when the pattern is run."))
        .grid(format!("pentaglot match SCHEMA --var {written}=VALUE"))
}

pub fn example_doc(should_match: bool) -> Doc {
    let (heading, verdict) = if should_match {
        (examples::MATCHES, "some part")
    } else {
        (examples::REJECTS, "no part")
    };
    Doc::new()
        .prose(format!("An example, run as you type: the pattern below must match {verdict} of this text. The text is a JSON string, and `with` gives the values of variables."))
        .example(format!("# {heading} \"Dear Ada\" with {{\"name\": \"Ada\"}}"))
}

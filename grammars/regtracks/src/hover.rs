use pentaglot_core::parse::token_at;
use pentaglot_core::wording::{excerpt, list, quote};
use pentaglot_core::{Doc, Hover, Span};

use crate::docs::{self, shown};
use crate::examples::{self, Example, Heading, STEPS_OF_ONE, Tested};
use crate::ids::DefinitionId;
use crate::lexer::TokenKind;
use crate::matching::{Explanation, Machine, Piece};
use crate::program::Program;
use crate::samples::samples;
use crate::syntax::{Definition, ItemKind, Name, NodeKind};

const SAMPLES: usize = 3;
const MOST_PIECES: usize = 30;

pub fn hover(program: &Program, tested: &[Tested], offset: usize) -> Option<Hover> {
    let Program { text, schema, .. } = program;
    if let Some(&span) = schema.comments.iter().find(|comment| comment.touches(offset)) {
        let (heading, _) = examples::heading(&text[span])?;
        let example = tested.iter().find(|tested| tested.example.comment == span);
        let run = example.and_then(|tested| run_doc(program, &tested.example));
        return Some(Hover { span, doc: run.unwrap_or_else(|| example_doc(heading)) });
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
        Some(rule) => docs::steps(program, rule.node, "This rule matches"),
        None => schema
            .definition_from(offset)
            .filter(|definition| definition.span.covers(token.span))
            .map_or_else(Doc::new, |definition| {
                docs::definition(program, definition).then(samples_doc(program, definition))
            }),
    };
    let doc = match token.kind {
        TokenKind::Keyword(keyword) => meaning.then(keyword.doc()),
        _ => meaning,
    };
    (!doc.is_empty()).then_some(Hover { span: token.span, doc })
}

fn of_name(program: &Program, offset: usize) -> Option<Hover> {
    let schema = &program.schema;
    let defined = |span: Span, id: DefinitionId| {
        Some(Hover {
            span,
            doc: symbol_doc(program, &schema[id]).then(samples_doc(program, &schema[id])),
        })
    };
    if let Some(name) =
        schema.collections().chain(schema.variables()).find(|name| name.span.touches(offset))
    {
        return Some(Hover { span: name.span, doc: name_doc(program, name) });
    }
    let definition = schema.ids().find(|&id| schema[id].span.touches(offset))?;
    if let Some(name) = schema[definition].name.filter(|name| offset <= name.end()) {
        return defined(name, definition);
    }
    if let Some(used) = schema.uses(definition).find(|used| used.span.touches(offset)) {
        return defined(used.span, used.to);
    }
    schema.items.iter().find_map(|item| match item.kind {
        ItemKind::BuiltIn(set) if item.span.touches(offset) => {
            Some(Hover { span: item.span, doc: set.doc() })
        }
        _ => None,
    })
}

/// The comments right above a definition, what it matches, and how it is used.
pub fn symbol_doc(program: &Program, definition: &Definition) -> Doc {
    const MOST_COMMENTS: usize = 12;
    let text = &program.text;
    let above = text[..definition.span.start()].rsplit('\n').skip(1).map(str::trim);
    let mut comments: Vec<&str> =
        above.take_while(|line| line.starts_with('#')).take(MOST_COMMENTS).collect();
    comments.reverse();
    let (examples, remarks): (Vec<&str>, Vec<&str>) =
        comments.iter().partition(|comment| examples::heading(comment).is_some());
    let remarks: Vec<&str> =
        remarks.iter().map(|remark| remark.trim_start_matches('#').trim()).collect();
    let doc = Doc::new().text(remarks.join(" ")).then(docs::definition(program, definition));
    match definition.set() {
        Some(_) => doc.example(format!("any {}", definition.title(text))),
        None => doc.code(examples.join("\n")),
    }
}

fn samples_doc(program: &Program, pattern: &Definition) -> Doc {
    let texts: Vec<String> =
        samples(program, pattern, SAMPLES).iter().map(|sample| sample.written()).collect();
    if texts.is_empty() {
        Doc::new()
    } else {
        Doc::new().prose("It matches, for instance:").grid(texts.join("\n"))
    }
}

/// Which rule took which characters of an example. None if it cannot be run.
fn run_doc(program: &Program, example: &Example) -> Option<Doc> {
    let (pattern, text) = (&program.schema[example.pattern], &example.text);
    let mut machine = Machine::new(program);
    machine.load(pattern, text, &example.variables, 4 * STEPS_OF_ONE);
    let Explanation { taken, pieces, collected, failure } = machine.explain().ok()??;
    let name = quote(pattern.title(&program.text));
    let doc = Doc::new().prose(match failure {
        None => format!("{name} matches {}.", shown(&text[taken])),
        Some(_) if taken.is_empty() => format!("{name} does not match."),
        Some(_) => format!("{name} does not match. Its best try takes {}.", shown(&text[taken])),
    });
    let mut doc = doc.grid(pieces_grid(program, pattern, text, &pieces));
    if let Some(failure) = failure {
        let (rule, wanted) =
            (quote(&excerpt(&program.text[failure.rule], 40)), list(failure.wanted, "or"));
        doc = doc.prose(format!(
            "It stops at the rule {rule}: it wants {wanted}, and meets {}.",
            docs::met(&text[failure.met])
        ));
    }
    Some(if collected.is_empty() {
        doc
    } else {
        doc.text(format!("Collected: {}.", docs::collected(&collected)))
    })
}

fn pieces_grid(program: &Program, pattern: &Definition, text: &str, pieces: &[Piece]) -> String {
    let (listed, more) = pieces.split_at(pieces.len().min(MOST_PIECES));
    let taken = |piece: &Piece| shown(&text[piece.taken.clone()]);
    let width = listed.iter().map(|piece| taken(piece).chars().count()).max().unwrap_or(0);
    let rows = listed.iter().map(|piece| {
        let around = program
            .schema
            .definition_from(piece.rule.start())
            .filter(|around| around.span != pattern.span);
        let place = around.map(|around| format!("  (in {})", around.title(&program.text)));
        format!(
            "{:width$}  {}{}\n",
            taken(piece),
            excerpt(&program.text[piece.rule], 50),
            place.unwrap_or_default()
        )
    });
    rows.chain((!more.is_empty()).then(|| format!("and {} more", more.len()))).collect()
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

pub fn example_doc(heading: Heading) -> Doc {
    let (verdict, about, clause) = match heading {
        Heading::Matches => (
            "some part",
            " `gives` states what must be collected.",
            " gives {\"greeting\": \"Dear\"}",
        ),
        Heading::Rejects => ("no part", "", ""),
    };
    Doc::new()
        .prose(format!("An example, run as you type: the pattern below must match {verdict} of this text. The text is a JSON string, and `with` gives the values of variables.{about}"))
        .example(format!("# {} \"Dear Ada\" with {{\"name\": \"Ada\"}}{clause}", heading.word()))
}

//! A railroad diagram of each pattern and named set.

use pentaglot_core::Span;
use pentaglot_core::picture::{Picture, Railroad, Track, Undrawable};
use pentaglot_core::wording::excerpt;

use crate::docs;
use crate::ids::{Children, NodeId, SetId};
use crate::lexer::GAP;
use crate::program::Program;
use crate::syntax::{Body, Item, ItemKind, NodeKind};

/// How many characters and ranges share a box.
const ITEMS_IN_A_BOX: usize = 10;
const UNKNOWN: &str = "…";

/// Gives a span of the schema in the file that holds it.
type Place<'a> = &'a dyn Fn(Span) -> Span;

pub fn check_size<'a>(programs: impl IntoIterator<Item = &'a Program>) -> Result<(), Undrawable> {
    let boxes = programs.into_iter().map(|Program { schema, .. }| {
        let own_boxes =
            schema.items.iter().filter(|item| !matches!(item.kind, ItemKind::Range(..))).count();
        (schema.rules.len() + schema.definitions.len())
            .max(own_boxes + schema.items.len() / ITEMS_IN_A_BOX)
    });
    Undrawable::check_boxes(boxes.sum(), "rules and items")
}

pub fn of(railroads: Vec<Railroad>) -> Result<Picture, Undrawable> {
    if railroads.is_empty() {
        Err(Undrawable::Empty("patterns"))
    } else {
        Ok(Picture::Railroads(railroads))
    }
}

pub fn railroads(program: &Program, place: Place) -> Vec<Railroad> {
    let mut definitions: Vec<_> = program.schema.definitions.iter().collect();
    definitions.sort_by_key(|definition| definition.set().is_some());
    let railroads = definitions.into_iter().map(|definition| {
        let span = place(definition.span);
        let track = match definition.body {
            Body::Pattern(root) => track(program, place, root),
            Body::Set(set) => any_of(program, place, set),
            Body::Missing => Track::Note(UNKNOWN.to_owned(), span),
        };
        Railroad { title: definition.title(&program.text).to_owned(), span, track }
    });
    railroads.collect()
}

fn track(program: &Program, place: Place, node: NodeId) -> Track {
    let Program { text, schema, .. } = program;
    let span = place(schema[node].span);
    let all =
        |nodes: Children| schema[nodes].iter().map(|&node| track(program, place, node)).collect();
    let inner = |node| Box::new(track(program, place, node));
    match schema[node].kind {
        NodeKind::Text(string) => Track::Literal(visible(&schema[string]), span),
        NodeKind::Variable(name) => Track::Class(format!("${}", &text[name.span]), span),
        NodeKind::Set { set, is_negated: false } => any_of(program, place, set),
        NodeKind::Set { set, is_negated: true } => {
            let items: Vec<String> =
                schema.items(set).iter().map(|item| label(program, item)).collect();
            Track::Class(format!("none of: {}", items.join(" ")), span)
        }
        NodeKind::Start => Track::Note("start".to_owned(), span),
        NodeKind::End => Track::Note("end".to_owned(), span),
        NodeKind::Call(_) => Track::Reference(text[schema[node].span].to_owned(), span),
        NodeKind::Broken => Track::Class(unread(&text[schema[node].span]), span),
        NodeKind::Sequence(steps) => Track::Sequence(all(steps)),
        NodeKind::Choice(alternatives) => Track::Choice(all(alternatives)),
        NodeKind::Optional(item) => Track::Optional(inner(item)),
        NodeKind::Not(item) => {
            Track::Group { item: inner(item), label: "not followed by".to_owned() }
        }
        NodeKind::Collect(item, name) => {
            Track::Group { item: inner(item), label: format!("as {}", &text[name.span]) }
        }
        NodeKind::Repeat { item, separator, count } => {
            // A bare loop already says "one or more".
            let is_plain = count.least == 1 && count.most.is_none();
            let label = if is_plain { String::new() } else { docs::rounds(count) };
            Track::Repeat { item: inner(item), separator: separator.map(inner), label }
        }
    }
}

/// Neighbouring characters and ranges share a box, and each other item has a branch of its own.
fn any_of(program: &Program, place: Place, set: SetId) -> Track {
    let is_range = |item: &Item| matches!(item.kind, ItemKind::Range(..));
    let groups = program.schema.items(set).chunk_by(|one, next| is_range(one) && is_range(next));
    let branches = groups.flat_map(|group| group.chunks(ITEMS_IN_A_BOX)).map(|items| {
        let labels: Vec<String> = items.iter().map(|item| label(program, item)).collect();
        let boxed: fn(String, Span) -> Track = match items[0].kind {
            ItemKind::Range(first, last) if first == last && items.len() == 1 => Track::Literal,
            ItemKind::Text(_) => Track::Literal,
            ItemKind::Named(_) => Track::Reference,
            _ => Track::Class,
        };
        boxed(labels.join(" "), place(items[0].span))
    });
    Track::Choice(branches.collect())
}

fn label(program: &Program, item: &Item) -> String {
    let character = |character: char| visible(&character.to_string());
    match item.kind {
        ItemKind::Range(first, last) if first == last => character(first),
        ItemKind::Range(first, last) => format!("{}–{}", character(first), character(last)),
        ItemKind::Text(string) => visible(&program.schema[string]),
        ItemKind::Variable(name) => format!("${}", &program.text[name.span]),
        ItemKind::Broken => unread(&program.text[item.span]),
        _ => program.text[item.span].to_owned(),
    }
}

fn unread(written: &str) -> String {
    if written.is_empty() {
        UNKNOWN.to_owned()
    } else {
        excerpt(&written.replace(GAP, UNKNOWN), 60)
    }
}

fn visible(text: &str) -> String {
    text.replace(' ', "␣")
}

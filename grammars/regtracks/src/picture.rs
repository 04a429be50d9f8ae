//! A railroad diagram of each pattern and named set.

use pentaglot_core::Span;
use pentaglot_core::picture::{Picture, Railroad, Track, Undrawable};

use crate::syntax::{Body, Item, ItemKind, NodeId, NodeKind, SetId};
use crate::{Program, describe};

/// How many characters and ranges share a box.
const ITEMS_IN_A_BOX: usize = 10;

pub fn picture(program: &Program) -> Result<Picture, Undrawable> {
    let Program { text, schema, .. } = program;
    let boxes = schema.rules.len() + schema.definitions.len();
    let own_boxes =
        schema.items.iter().filter(|item| !matches!(item.kind, ItemKind::Range(..))).count();
    Undrawable::check_boxes(
        boxes.max(own_boxes + schema.items.len() / ITEMS_IN_A_BOX),
        "rules and items",
    )?;
    let mut definitions: Vec<_> = schema.definitions.iter().collect();
    definitions.sort_by_key(|definition| definition.set().is_some());
    let railroads = definitions.into_iter().filter_map(|definition| {
        let track = match definition.body {
            Body::Pattern(root) => track(program, root),
            Body::Set(set) => any_of(program, set),
            Body::Missing => return None,
        };
        Some(Railroad { title: definition.title(text).to_owned(), span: definition.span, track })
    });
    match railroads.collect::<Vec<_>>() {
        railroads if railroads.is_empty() => Err(Undrawable::Empty("patterns")),
        railroads => Ok(Picture::Railroads(railroads)),
    }
}

fn track(program: &Program, node: NodeId) -> Track {
    let Program { text, schema, .. } = program;
    let span = schema[node].span;
    let all = |nodes| schema.children(nodes).iter().map(|&node| track(program, node)).collect();
    let inner = |node| Box::new(track(program, node));
    match schema[node].kind {
        NodeKind::Text(string) => Track::Literal(visible(&schema.strings[string]), span),
        NodeKind::Variable(name) => Track::Class(format!("${}", &text[name.span]), span),
        NodeKind::Set { set, is_negated: false } => any_of(program, set),
        NodeKind::Set { set, is_negated: true } => {
            let items: Vec<String> =
                schema.items(set).iter().map(|item| label(program, item)).collect();
            Track::Class(format!("none of: {}", items.join(" ")), span)
        }
        NodeKind::Start => Track::Note("start".to_owned(), span),
        NodeKind::End => Track::Note("end".to_owned(), span),
        NodeKind::Call(_) | NodeKind::Broken => Track::Reference(text[span].to_owned(), span),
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
            let label = if is_plain { String::new() } else { describe::rounds(count) };
            Track::Repeat { item: inner(item), separator: separator.map(inner), label }
        }
    }
}

/// Neighbouring characters and ranges share a box, and each other item has a branch of its own.
fn any_of(program: &Program, set: SetId) -> Track {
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
        boxed(labels.join(" "), items[0].span)
    });
    Track::Choice(branches.collect())
}

fn label(program: &Program, item: &Item) -> String {
    let character = |character: char| visible(&character.to_string());
    match item.kind {
        ItemKind::Range(first, last) if first == last => character(first),
        ItemKind::Range(first, last) => format!("{}–{}", character(first), character(last)),
        ItemKind::Text(string) => visible(&program.schema.strings[string]),
        ItemKind::Variable(name) => format!("${}", &program.text[name.span]),
        _ => program.text[item.span].to_owned(),
    }
}

fn visible(text: &str) -> String {
    text.replace(' ', "␣")
}

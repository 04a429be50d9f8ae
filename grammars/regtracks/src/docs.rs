//! Says in plain words what a rule matches.

use std::collections::BTreeMap;
use std::fmt;

use pentaglot_core::Doc;
use pentaglot_core::wording::{list, quote, shorten};
use serde_json::Value;

use crate::ids::{NodeId, SetId};
use crate::parser::escaped;
use crate::program::Program;
use crate::syntax::{Body, Count, Definition, Item, ItemKind, NodeKind};

/// Blocks deeper than this are only counted.
const DEEPEST: usize = 2;
const MOST_STEPS: usize = 16;
const MOST_INNER_STEPS: usize = 6;
/// In bytes: more than a quote shows.
const LONGEST_LITERAL: usize = 256;

pub fn definition(program: &Program, definition: &Definition) -> Doc {
    let name = quote(definition.title(&program.text));
    match definition.body {
        Body::Missing => Doc::new(),
        Body::Set(set) => Doc::new().prose(format!("The set {name} fits {}.", items(program, set))),
        Body::Pattern(root) => steps(program, root, &format!("The pattern {name} matches")),
    }
}

/// A sentence, or for several rules a list, that starts with `lead`.
pub fn steps(program: &Program, node: NodeId, lead: &str) -> Doc {
    let steps = match program.schema[node].kind {
        NodeKind::Sequence(steps) if program.schema[steps].len() > 1 => &program.schema[steps],
        _ => return Doc::new().prose(format!("{lead} {}.", words(program, node, 0))),
    };
    let shown = steps.iter().take(MOST_STEPS).map(|&step| words(program, step, 0));
    let more = steps.len().checked_sub(MOST_STEPS).filter(|&more| more > 0);
    Doc::new()
        .prose(format!("{lead}, in order:"))
        .bullets(shown.chain(more.map(|more| format!("and {more} more"))))
}

/// What a rule that failed would have matched.
pub fn wanted(program: &Program, rule: NodeId) -> String {
    words(program, rule, 1)
}

/// A piece of the text that is searched.
pub fn shown(text: &str) -> String {
    format!("\"{}\"", shorten(text, 40))
}

/// What a rule that failed met in the text.
pub fn met(text: &str) -> String {
    if text.is_empty() { "the end of the text".to_owned() } else { shown(text) }
}

pub fn collected(values: &BTreeMap<String, String>) -> String {
    list(
        values.iter().map(|(name, value)| format!("{} = {}", shorten(name, 40), shown(value))),
        "and",
    )
}

/// As it is written in an example.
pub fn object(values: &BTreeMap<String, String>) -> String {
    let pairs = values
        .iter()
        .map(|(name, value)| format!("{}: {}", Value::from(&**name), Value::from(&**value)));
    format!("{{{}}}", pairs.collect::<Vec<_>>().join(", "))
}

fn words(program: &Program, node: NodeId, depth: usize) -> String {
    let Program { text, schema, .. } = program;
    let inner = |node| words(program, node, depth);
    match schema[node].kind {
        NodeKind::Text(string) => literal(&schema[string]),
        NodeKind::Variable(name) => format!("the value of {}", quote(&text[name.span])),
        NodeKind::Set { set, is_negated: false } => items(program, set),
        NodeKind::Set { set, is_negated: true } => {
            format!("one character that is not {}", items(program, set))
        }
        NodeKind::Start => "the start of the text".to_owned(),
        NodeKind::End => "the end of the text".to_owned(),
        NodeKind::Call(_) => format!("the pattern {}", quote(&text[schema[node].span])),
        NodeKind::Sequence(all) if schema[all].len() == 1 => inner(schema[all][0]),
        NodeKind::Sequence(all) if depth >= DEEPEST || schema[all].is_empty() => {
            format!("a block of {} rules", schema[all].len())
        }
        NodeKind::Sequence(all) => {
            format!("({})", joined(program, &schema[all], ", then ", depth + 1))
        }
        NodeKind::Choice(all) if depth > DEEPEST => {
            format!("one of {} alternatives", schema[all].len())
        }
        NodeKind::Choice(all) => {
            format!("either {}", joined(program, &schema[all], "; or else ", depth + 1))
        }
        NodeKind::Optional(item) => format!("optionally {}", inner(item)),
        NodeKind::Not(item) => format!("a place that is not followed by {}", inner(item)),
        NodeKind::Collect(item, name) => {
            format!("{}, collected as {}", inner(item), quote(&text[name.span]))
        }
        NodeKind::Repeat { item, separator, count } => {
            let between = separator.map(|separator| format!(", separated by {}", inner(separator)));
            format!("{}, {}{}", inner(item), rounds(count), between.unwrap_or_default())
        }
        NodeKind::Broken => "a rule that has a mistake".to_owned(),
    }
}

fn joined(program: &Program, nodes: &[NodeId], between: &str, depth: usize) -> String {
    let mut parts: Vec<String> =
        nodes.iter().take(MOST_INNER_STEPS).map(|&node| words(program, node, depth)).collect();
    if nodes.len() > parts.len() {
        parts.push(format!("{} more", nodes.len() - parts.len()));
    }
    parts.join(between)
}

pub fn rounds(count: Count) -> String {
    match (count.least, count.most) {
        (1, Some(1)) => "once".to_owned(),
        (1, None) => "one or more times".to_owned(),
        (least, None) => format!("{least} or more times"),
        (least, Some(most)) if least == most => format!("{least} times"),
        (least, Some(most)) => format!("{least} to {most} times"),
    }
}

fn items(program: &Program, set: SetId) -> String {
    // Of a long set, only those that are shown are put in words.
    let words = |found| fmt::from_fn(move |formatter| formatter.write_str(&item(program, found)));
    list(program.schema.items(set).iter().map(words), "or")
}

fn item(program: &Program, item: &Item) -> String {
    let character = |character: char| literal(&character.to_string());
    match item.kind {
        ItemKind::Range(first, last) if first == last => character(first),
        ItemKind::Range(first, last) => {
            format!("a character from {} to {}", character(first), character(last))
        }
        ItemKind::Text(string) => literal(&program.schema[string]),
        ItemKind::Variable(name) => format!("the value of {}", quote(&program.text[name.span])),
        ItemKind::BuiltIn(set) => set.title.to_owned(),
        ItemKind::Named(_) => format!("an item of {}", quote(&program.text[item.span])),
        ItemKind::Broken => "an item that has a mistake".to_owned(),
    }
}

fn literal(text: &str) -> String {
    let text = &text[..text.floor_char_boundary(LONGEST_LITERAL)];
    match text {
        " " => "a space".to_owned(),
        "\t" => "a tab".to_owned(),
        "\n" => "a line feed".to_owned(),
        "\r" => "a carriage return".to_owned(),
        _ if text.contains(char::is_control) => quote(&escaped(text)),
        _ => quote(text),
    }
}

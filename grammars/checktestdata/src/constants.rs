//! `{{name}}` and `{{name.variant}}`, which stand for the `constants:` of `problem.yaml`.

use std::collections::BTreeMap;
use std::sync::Arc;

use pentaglot_core::{Context, Location, Span, TextFile, yaml};

use crate::lexer::Level;
use crate::number::Number;
use crate::syntax::{Expr, ExprKind};
use crate::{parser, problem};

/// A longer value is not put into strings, where each use would copy it.
const LONGEST_VALUE: usize = 1024;

pub enum Constants {
    /// There is no `problem.yaml`, or the program needs none.
    Absent,
    Unreadable(String),
    Read(Arc<Table>),
}

pub struct Table(BTreeMap<String, Constant>);

pub struct Constant {
    pub text: String,
    /// Its value where a number belongs.
    pub number: Option<Number>,
    pub location: Location,
}

impl Constants {
    pub fn load(text: &str, context: &Context) -> Self {
        let is_needed = memchr::memmem::find(text.as_bytes(), b"{{").is_some();
        let Some(path) = is_needed.then(|| context.nearest(&[problem::MARKER])).flatten() else {
            return Self::Absent;
        };
        match context.files.read(&path).map(|file| file.parsed(read)).as_deref() {
            Ok(Ok(table)) => Self::Read(table.clone()),
            Ok(Err(reason)) => Self::Unreadable(format!("cannot be read: {reason}")),
            Err(error) => Self::Unreadable(error.to_string()),
        }
    }

    pub fn get(&self, name: &str) -> Option<&Constant> {
        if let Self::Read(table) = self { table.0.get(name) } else { None }
    }

    /// Without the second name, `name.value`, that each has.
    pub fn all(&self) -> impl Iterator<Item = (&str, &Constant)> {
        let table = if let Self::Read(table) = self { Some(&table.0) } else { None };
        let all = table.into_iter().flatten().map(|(name, constant)| (name.as_str(), constant));
        all.filter(|(name, _)| !name.ends_with(".value"))
    }
}

/// The `{{name}}` at `offset`, if there is one.
pub fn starting_at(text: &str, offset: usize) -> Option<Span> {
    let inside = text[offset..].strip_prefix("{{")?;
    let rest = inside.trim_start_matches(is_name_part);
    let is_name = inside.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_');
    (is_name && rest.starts_with("}}")).then(|| Span::new(offset, text.len() - rest.len() + 2))
}

/// Every `{{name}}` in `span`.
pub fn within(text: &str, span: Span) -> impl Iterator<Item = Span> {
    let braces = memchr::memchr_iter(b'{', text[span].as_bytes());
    braces.filter_map(move |at| starting_at(text, span.start() + at))
}

pub fn is_name_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '.')
}

pub fn name_span(constant: Span) -> Span {
    Span::new(constant.start() + 2, constant.end() - 2)
}

pub fn name(text: &str, constant: Span) -> &str {
    &text[name_span(constant)]
}

fn read(file: &TextFile) -> Result<Arc<Table>, String> {
    let root = yaml::parse(file.text())?;
    let mut table = BTreeMap::new();
    let mut add = |name: String, key: &yaml::Node, value: &yaml::Node| {
        let Some(written) = value.text().filter(|text| text.len() <= LONGEST_VALUE) else { return };
        let is_grouped =
            written.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'_' | b'-' | b'.'));
        let text = if is_grouped { written.replace('_', "") } else { written.to_owned() };
        let number = parser::expression(&text).and_then(|expression| fold(&text, &expression));
        table.insert(name, Constant { text, number, location: key.location(file) });
    };
    for (key, value) in root.get("constants").into_iter().flat_map(yaml::Node::entries) {
        let Some(name) = key.text() else { continue };
        add(name.to_owned(), key, value.get("value").unwrap_or(value));
        add(format!("{name}.value"), key, value);
        for (variant, value) in value.entries() {
            add(format!("{name}.{}", variant.text().unwrap_or_default()), variant, value);
        }
    }
    Ok(Arc::new(Table(table)))
}

/// A constant's text may be a sum or a power, such as `10^5`.
fn fold(text: &str, value: &Expr) -> Option<Number> {
    match &value.kind {
        ExprKind::Integer | ExprKind::Float => {
            Number::literal(&text[value.span], Number::FOLDED_BITS)
        }
        ExprKind::Group(inner) => fold(text, inner),
        ExprKind::Negate(inner) => Some(fold(text, inner)?.negated()),
        ExprKind::Chain(first, links) if value.level() > Some(Level::Comparison) => {
            links.iter().try_fold(fold(text, first)?, |so_far, link| {
                so_far.apply(link.operator, &fold(text, &link.operand)?, Number::FOLDED_BITS).ok()
            })
        }
        _ => None,
    }
}

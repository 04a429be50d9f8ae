//! `{{name}}` and `{{name.variant}}`, which stand for the `constants:` of `problem.yaml`.

use std::collections::BTreeMap;
use std::sync::Arc;

use pentaglot_core::{Context, Location, Span, TextFile, yaml};

use crate::problem;

/// A longer value is left out, since each use copies it.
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
    pub location: Location,
}

impl Constants {
    pub fn load(text: &str, context: &Context) -> Self {
        // Damaging a problem's data needs its bounds, whether the validator uses them or not.
        let is_needed = are_in(text) || context.path.and_then(problem::home_of).is_some();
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

pub fn are_in(text: &str) -> bool {
    memchr::memmem::find(text.as_bytes(), b"{{").is_some()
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
        let at = value.location(file);
        let line = file.lines().span(at.line.min(file.lines().count() - 1));
        let is_quoted = matches!(file.text()[line].chars().nth(at.columns.start), Some('"' | '\''));
        let number = if is_quoted { None } else { yaml_number(written) };
        let text = number.unwrap_or_else(|| written.to_owned());
        table.insert(name, Constant { text, location: key.location(file) });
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

/// What YAML makes of a number that is not in quotes: `1_000`, `0x10`, `010` and `+1` are rewritten.
fn yaml_number(written: &str) -> Option<String> {
    let (sign, size) = written.strip_prefix('-').map_or(("", written), |size| ("-", size));
    let size = size.trim_start_matches('+');
    let size =
        size.starts_with(|first: char| first.is_ascii_digit()).then(|| size.replace('_', ""))?;
    let (radix, digits) = match size.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, size.as_str()),
    };
    match dashu_int::UBig::from_str_radix(digits, radix) {
        Ok(integer) => Some(format!("{sign}{integer}")),
        Err(_) => size.parse::<f64>().is_ok().then(|| format!("{sign}{size}")),
    }
}

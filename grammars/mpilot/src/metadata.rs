//! Real models spell spaces and punctuation in metadata as HTML entities, and hold tags.

use pentaglot_core::wording::single_spaced;

use crate::document::MpilotAnalysis;
use crate::library::METADATA;
use crate::literal;
use crate::syntax::CommandId;
use crate::syntax::Value;

/// The value of a key, such as `DisplayName`, as plain text.
pub fn get(analysis: &MpilotAnalysis, command: CommandId, key: &str) -> Option<String> {
    let text = &*analysis.text;
    let pairs = analysis.program.argument(text, command, METADATA)?.value.items();
    let [_, value] =
        pairs.iter().filter_map(Value::pair).find(|[own, _]| &text[own.inner()] == key)?;
    Some(decoded(text, value)).filter(|value| !value.is_empty())
}

pub fn decoded(text: &str, value: &Value) -> String {
    // EEMS Online writes a comma as `&sbquo;`, a low quote that looks like one.
    let written = without_tags(&literal::meant(text, value)).replace("&sbquo;", ",");
    single_spaced(&html_escape::decode_html_entities(&written)).into_owned()
}

fn without_tags(html: &str) -> String {
    let mut parts = html.split('<');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let name = part.trim_start_matches('/');
        match part
            .split_once('>')
            .filter(|_| name.starts_with(|first: char| first.is_ascii_alphabetic()))
        {
            Some((_, after))
                if ["br", "p", "li", "div"].iter().any(|block| name.starts_with(block)) =>
            {
                plain.extend([" ", after])
            }
            Some((_, after)) => plain.push_str(after),
            None => plain.extend(["<", part]),
        }
    }
    plain
}

//! tower-lsp parses URIs, and would answer `file:///a b` as `file:///a%20b`. An editor may compare
//! them as text, so each goes back as it came.

use dashmap::DashMap;
use serde_json::Value;
use tower_lsp::lsp_types::Url;

/// Starts the stand-in for a URI that cannot be parsed, such as `file://srv%40SSL/x` of WebDAV.
pub const UNPARSED: &str = "pentaglot-unparsed:///";

#[derive(Default)]
pub struct Spellings {
    sent_by_parsed: DashMap<String, String>,
}

impl Spellings {
    pub fn note(&self, sent: &str) {
        match Url::parse(sent) {
            Ok(parsed) if parsed.as_str() != sent => {
                drop(self.sent_by_parsed.insert(parsed.into(), sent.to_owned()))
            }
            _ => drop(self.sent_by_parsed.remove(sent)),
        }
    }

    /// Puts a stand-in for each URI in `params` that tower-lsp would refuse.
    pub fn make_parsable(&self, params: &mut Value) {
        match params {
            Value::Array(items) => items.iter_mut().for_each(|item| self.make_parsable(item)),
            Value::Object(fields) => {
                for (name, value) in fields {
                    match (name.as_str(), value) {
                        ("uri" | "rootUri", Value::String(uri)) => self.stand_in(uri),
                        ("arguments", Value::Array(arguments)) => {
                            for argument in arguments {
                                if let Value::String(uri) = argument
                                    && uri.starts_with("file:")
                                {
                                    self.stand_in(uri);
                                }
                            }
                        }
                        (_, value) => self.make_parsable(value),
                    }
                }
            }
            _ => {}
        }
    }

    fn stand_in(&self, uri: &mut String) {
        if Url::parse(uri).is_err()
            && let Ok(parsed) =
                Url::parse(&format!("{UNPARSED}{}", uri.trim_start_matches("file://")))
        {
            self.sent_by_parsed.insert(parsed.to_string(), std::mem::replace(uri, parsed.into()));
        }
    }

    pub fn are_needed(&self) -> bool {
        !self.sent_by_parsed.is_empty()
    }

    pub fn restore(&self, message: &mut Value) {
        let as_sent = |uri: String| self.sent_by_parsed.get(&uri).map_or(uri, |sent| sent.clone());
        match message {
            Value::Array(items) => items.iter_mut().for_each(|item| self.restore(item)),
            Value::Object(fields) => {
                for (name, value) in fields {
                    match (name.as_str(), value) {
                        ("uri", Value::String(uri)) => *uri = as_sent(std::mem::take(uri)),
                        ("changes", Value::Object(changes)) => {
                            *changes = std::mem::take(changes)
                                .into_iter()
                                .map(|(uri, edits)| (as_sent(uri), edits))
                                .collect();
                        }
                        (_, value) => self.restore(value),
                    }
                }
            }
            _ => {}
        }
    }
}

//! Writes messages to the editor.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use serde_json::Value;
use tower_lsp::jsonrpc::{Request, Response};

use super::spellings::Spellings;

const WRITTEN: &str = "$pentaglot/written";

#[derive(Serialize)]
#[serde(untagged)]
pub enum Outgoing {
    Request(Request),
    Response(Response),
}

/// Large parameters or a large result as JSON text. tower-lsp would build a tree of values first, which takes several
/// times as long as working the result out.
#[derive(Serialize, Deserialize)]
pub struct Written {
    #[serde(rename = "$pentaglot/written")]
    json: String,
}

impl Written {
    pub fn new(result: &impl Serialize) -> Option<Self> {
        serde_json::to_string(result).ok().map(|json| Self { json })
    }
}

pub fn write(message: &Outgoing, spellings: &Spellings) -> io::Result<()> {
    let mut body = as_written(message).map_or_else(|| serde_json::to_string(message), Ok)?;
    if spellings.are_needed() && (body.contains("\"uri\"") || body.contains("\"changes\"")) {
        let mut value: Value = serde_json::from_str(&body)?;
        spellings.restore(&mut value);
        body = value.to_string();
    }
    let mut output = io::stdout().lock();
    write!(output, "Content-Length: {}\r\n\r\n", body.len())?;
    output.write_all(body.as_bytes())?;
    output.flush()
}

fn as_written(message: &Outgoing) -> Option<String> {
    let (field, content, label, name) = match message {
        Outgoing::Response(response) => {
            ("result", response.result(), "id", serde_json::to_string(response.id()))
        }
        Outgoing::Request(notice) => {
            ("params", notice.params(), "method", serde_json::to_string(notice.method()))
        }
    };
    let (content, name) = (content?.get(WRITTEN)?.as_str()?, name.ok()?);
    Some(format!(r#"{{"jsonrpc":"2.0","{label}":{name},"{field}":{content}}}"#))
}

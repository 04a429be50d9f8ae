//! Writes messages to the editor.

use std::fs::File;
use std::io::{self, BufWriter, Write};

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

/// Large parameters or a large result as JSON text. tower-lsp would build a tree of values first,
/// which takes several times as long as working the result out.
#[derive(Serialize, Deserialize)]
pub struct Written {
    #[serde(rename = "$pentaglot/written")]
    json: String,
}

impl Written {
    pub fn new(result: &impl Serialize) -> Option<Self> {
        serde_json::to_string(result).ok().map(Self::of_json)
    }

    pub fn of_json(json: String) -> Self {
        Self { json }
    }
}

pub fn write(message: &Outgoing, spellings: &Spellings, output: &mut impl Write) -> io::Result<()> {
    let plain;
    let (head, mut content, tail) = match as_written(message) {
        Some((head, content)) => (head, content, "}"),
        None => {
            plain = serde_json::to_string(message)?;
            (String::new(), &*plain, "")
        }
    };
    let restored;
    if spellings.are_needed() && (content.contains("\"uri\"") || content.contains("\"changes\"")) {
        let mut value: Value = serde_json::from_str(content)?;
        spellings.restore(&mut value);
        restored = value.to_string();
        content = &restored;
    }
    let length = head.len() + content.len() + tail.len();
    write!(output, "Content-Length: {length}\r\n\r\n{head}{content}{tail}")?;
    output.flush()
}

/// Standard output without Rust's buffer of lines, which would send a header apart from its
/// message, and search every message for line ends.
pub fn output() -> io::Result<impl Write> {
    #[cfg(unix)]
    let own = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?;
    #[cfg(windows)]
    let own = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned()?;
    Ok(BufWriter::new(File::from(own)))
}

/// The message up to its content, and that content.
fn as_written(message: &Outgoing) -> Option<(String, &str)> {
    let (field, content, label, name) = match message {
        Outgoing::Response(response) => {
            ("result", response.result(), "id", serde_json::to_string(response.id()))
        }
        Outgoing::Request(notice) => {
            ("params", notice.params(), "method", serde_json::to_string(notice.method()))
        }
    };
    let (content, name) = (content?.get(WRITTEN)?.as_str()?, name.ok()?);
    Some((format!(r#"{{"jsonrpc":"2.0","{label}":{name},"{field}":"#), content))
}

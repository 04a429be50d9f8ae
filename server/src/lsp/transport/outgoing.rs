//! Writes messages to the editor.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::sync::Mutex;

use pentaglot_core::lock;
use serde::Serialize;
use serde_json::Value;
use tower_lsp::jsonrpc::{Request, Response};
use tower_lsp::lsp_types::{Diagnostic, PublishDiagnosticsParams, Url};

use super::spellings::Spellings;

const WRITTEN: &str = "$pentaglot/written";

/// Standard output without Rust's buffer of lines, which would send a header apart from its
/// message, and search every message for line ends.
pub struct Output {
    file: Mutex<BufWriter<File>>,
    pub(super) spellings: Spellings,
}

pub enum Outgoing {
    Request(Request),
    Response(Response),
}

/// A large result as JSON text. tower-lsp would build a tree of values first, which takes several
/// times as long as working the result out.
#[derive(Serialize)]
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

impl Output {
    pub fn open() -> io::Result<Self> {
        #[cfg(unix)]
        let own = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?;
        #[cfg(windows)]
        let own = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned()?;
        Ok(Self { file: Mutex::new(BufWriter::new(own.into())), spellings: Spellings::default() })
    }

    /// It blocks. Written by the thread that worked them out, diagnostics wait for no other to wake.
    pub fn publish(&self, uri: Url, diagnostics: Vec<Diagnostic>, version: Option<i32>) {
        const HEAD: &str =
            r#"{"jsonrpc":"2.0","method":"textDocument/publishDiagnostics","params":"#;
        let params = PublishDiagnosticsParams::new(uri, diagnostics, version);
        // An editor that has gone ends the input too.
        let _ = serde_json::to_string(&params).map(|params| self.frame(HEAD, &params, "}"));
    }

    pub(super) fn send(&self, message: &Outgoing) -> io::Result<()> {
        let response = match message {
            Outgoing::Request(request) => {
                return self.frame("", &serde_json::to_string(request)?, "");
            }
            Outgoing::Response(response) => response,
        };
        match response.result().and_then(|result| result.get(WRITTEN)?.as_str()) {
            Some(result) => {
                let id = serde_json::to_string(response.id())?;
                self.frame(&format!(r#"{{"jsonrpc":"2.0","id":{id},"result":"#), result, "}")
            }
            None => self.frame("", &serde_json::to_string(response)?, ""),
        }
    }

    /// `content` is a whole JSON value.
    fn frame(&self, head: &str, content: &str, tail: &str) -> io::Result<()> {
        let may_have_uris = || content.contains("\"uri\"") || content.contains("\"changes\"");
        let mut restored = None;
        if self.spellings.are_needed() && may_have_uris() {
            let mut value: Value = serde_json::from_str(content)?;
            self.spellings.restore(&mut value);
            restored = Some(value.to_string());
        }
        let content = restored.as_deref().unwrap_or(content);
        let (length, mut file) = (head.len() + content.len() + tail.len(), lock(&self.file));
        write!(file, "Content-Length: {length}\r\n\r\n{head}{content}{tail}")?;
        file.flush()
    }
}

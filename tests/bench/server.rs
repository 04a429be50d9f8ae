//! A server with one file open, and the things that can be measured of it.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::json;
use tempfile::TempDir;

use crate::client::{self, Client};
use crate::texts::{State, Text};

pub struct Server {
    pub client: Client,
    pub uri: String,
    /// From starting the process to the first diagnostics, in milliseconds.
    pub start: f64,
    version: i64,
    /// The end of the line that is typed on.
    cursor: (usize, usize),
    _folder: TempDir,
}

impl Server {
    pub fn open(program: &Path, text: &Text, lines: usize, state: State, reagents: usize) -> Self {
        let (folder, content, cursor) = text.saved(lines, state, reagents);
        let uri = client::uri(&folder.path().join(text.file));
        let began = Instant::now();
        let subcommand = if text.language == "python" { "server" } else { "lsp" };
        let mut client = Client::spawn(
            Command::new(program).arg(subcommand).current_dir(&folder).stderr(Stdio::null()),
        );
        client.initialize(
            folder.path(),
            json!({ "textDocument": { "publishDiagnostics": { "versionSupport": true } } }),
        );
        client.open(&uri, text.language, &content);
        let diagnostics = client.diagnostics(&uri, Some(1));
        let start = milliseconds_since(began);
        let first_fault =
            diagnostics.iter().find(|found| found["severity"] == 1 || found["severity"] == 2);
        assert_eq!(
            first_fault.is_none(),
            state == State::Valid,
            "{}: {first_fault:?}",
            text.language
        );
        Self { client, uri, start, version: 1, cursor, _folder: folder }
    }

    /// Types a space, or takes it away again.
    pub fn press_key(&mut self) {
        self.version += 1;
        let (line, column) = self.cursor;
        let (end, text) = if self.version % 2 == 0 { (column, " ") } else { (column + 1, "") };
        self.client.edit(&self.uri, self.version, [self.cursor, (line, end)], text);
    }

    /// Waits for the newest version's diagnostics, and returns how many versions were published.
    pub fn settle(&mut self) -> usize {
        self.client.diagnostics(&self.uri, Some(self.version));
        let unread = std::mem::take(&mut self.client.unread);
        1 + unread
            .iter()
            .filter(|message| message["method"] == "textDocument/publishDiagnostics")
            .count()
    }

    /// From each keystroke to its diagnostics, in milliseconds.
    pub fn keystrokes(&mut self, count: usize) -> Vec<f64> {
        let keystroke = |_| {
            let began = Instant::now();
            self.press_key();
            self.settle();
            milliseconds_since(began)
        };
        (0..count).map(keystroke).collect()
    }

    pub fn peak_memory(&self) -> f64 {
        peak_memory(self.client.process.id())
    }
}

pub fn milliseconds_since(began: Instant) -> f64 {
    began.elapsed().as_secs_f64() * 1000.0
}

/// The most that has been resident, in MiB. Only Linux tells.
pub fn peak_memory(process: u32) -> f64 {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
    let figure = status.split_once("VmHWM:").and_then(|(_, rest)| rest.split_whitespace().next());
    figure.and_then(|kibibytes| kibibytes.parse().ok()).unwrap_or(f64::NAN) / 1024.0
}

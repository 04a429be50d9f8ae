//! All that VS Code asks for after a key, beside the diagnostics alone.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::client::{position, uri};
use crate::server::milliseconds_since;
use crate::table::{self, figure, quantile};
use crate::texts::{LANGUAGES, State, Text};

const KEYSTROKES: usize = 60;
const MOST_TIMES_DIAGNOSTICS: f64 = 2.0;

/// Sent at once, or within VS Code's shortest delay.
const AT_EACH_KEY: [&str; 4] =
    ["diagnostic", "semanticTokens/full/delta", "inlayHint", "codeAction"];
/// Sent when the typing pauses for a few tenths of a second.
const AT_A_PAUSE: [&str; 4] = ["documentSymbol", "foldingRange", "codeLens", "documentLink"];

/// It reads answers without parsing them, which is the editor's work and not the server's.
struct Editor {
    process: Child,
    output: BufReader<ChildStdout>,
    uri: String,
    cursor: (usize, usize),
    version: usize,
    requests: usize,
    tokens_id: String,
    _folder: TempDir,
}

pub fn run() {
    let columns = [
        "lines",
        "language",
        "diagnostics, ms",
        "each key, ms",
        "times",
        "KiB",
        "with a pause, ms",
        "times",
        "KiB",
    ];
    table::heading("The round after a key", &columns);
    let rounds = [&AT_EACH_KEY[..1], &AT_EACH_KEY, &[AT_EACH_KEY, AT_A_PAUSE].concat()];
    for lines in [1_000, 10_000] {
        for text in &LANGUAGES {
            let mut editor = Editor::open(text, lines);
            let mut samples = [const { (Vec::new(), 0) }; 3];
            for _ in 0..KEYSTROKES {
                for (methods, (times, bytes)) in rounds.iter().zip(&mut samples) {
                    let began = Instant::now();
                    editor.press_key();
                    *bytes = editor.ask(methods);
                    times.push(milliseconds_since(began));
                }
            }
            let alone = quantile(&samples[0].0, 0.5);
            let mut cells = vec![lines.to_string(), text.language.to_owned(), figure(alone, true)];
            for (times, bytes) in &samples[1..] {
                let time = quantile(times, 0.5);
                let ratio = figure(time / alone, time / alone <= MOST_TIMES_DIAGNOSTICS);
                cells.extend([figure(time, true), ratio, figure(*bytes as f64 / 1024.0, true)]);
            }
            table::row(&cells);
        }
    }
}

impl Editor {
    fn open(text: &Text, lines: usize) -> Self {
        let (folder, content, cursor) = text.saved(lines, State::Valid, 1_000);
        let mut command = Command::new(crate::PENTAGLOT);
        let mut process = command
            .arg("lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let output = BufReader::new(process.stdout.take().unwrap());
        let uri = uri(&folder.path().join(text.file));
        let mut editor = Self {
            process,
            output,
            uri,
            cursor,
            version: 1,
            requests: 0,
            tokens_id: String::new(),
            _folder: folder,
        };
        let capabilities = json!({ "textDocument": {
            "diagnostic": {},
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "foldingRange": { "rangeLimit": 5000 },
            "codeAction": { "codeActionLiteralSupport": {} },
        } });
        editor.send(
            json!({ "id": 0, "method": "initialize", "params": { "capabilities": capabilities } }),
        );
        editor.receive();
        let document = json!({ "uri": editor.uri, "languageId": text.language, "version": 1, "text": content });
        editor.send(
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        );
        editor.ask(&["semanticTokens/full"]);
        editor
    }

    /// Types a space, or takes it away again.
    fn press_key(&mut self) {
        self.version += 1;
        let (line, column) = self.cursor;
        let (end, text) =
            if self.version.is_multiple_of(2) { (column, " ") } else { (column + 1, "") };
        let change = json!({ "range": { "start": position(self.cursor), "end": position((line, end)) }, "text": text });
        let document = json!({ "uri": self.uri, "version": self.version });
        self.send(json!({ "method": "textDocument/didChange", "params": { "textDocument": document, "contentChanges": [change] } }));
    }

    /// Sends all, waits for all, and returns the answers' size in bytes.
    fn ask(&mut self, methods: &[&str]) -> usize {
        for &method in methods {
            let around = if method == "inlayHint" { 60 } else { 0 };
            let line = self.cursor.0;
            self.requests += 1;
            self.send(json!({ "id": self.requests, "method": format!("textDocument/{method}"), "params": {
                "textDocument": { "uri": self.uri },
                "previousResultId": self.tokens_id,
                "range": { "start": position((line - around, 0)), "end": position((line + around, 0)) },
                "context": { "diagnostics": [], "triggerKind": 2 },
            } }));
        }
        methods.iter().map(|_| self.receive()).sum()
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let body = message.to_string();
        let frame = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        self.process.stdin.as_mut().unwrap().write_all(frame.as_bytes()).unwrap();
    }

    fn receive(&mut self) -> usize {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(self.output.read_line(&mut header).unwrap(), 0, "the server has ended");
        }
        let mut body = vec![0; header.split_whitespace().last().unwrap().parse().unwrap()];
        self.output.read_exact(&mut body).unwrap();
        let start = String::from_utf8_lossy(&body[..body.len().min(200)]);
        assert!(start.contains("\"result\""), "{start}");
        if let Some((_, id)) = start.split_once("\"resultId\":\"") {
            self.tokens_id = id.split('"').next().unwrap().to_owned();
        }
        body.len()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

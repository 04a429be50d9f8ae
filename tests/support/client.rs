//! A small LSP client over stdio, for the end-to-end tests and the benchmark.

use std::collections::VecDeque;
use std::io::{BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use pentaglot::{Frame, FrameReader};
use serde_json::{Value, json};
use tower_lsp::lsp_types::Url;

/// Only so that a hang fails; nothing is timed against it.
pub const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    pub process: Child,
    /// What the server has sent and nobody has asked for yet.
    pub unread: VecDeque<Value>,
    /// The answer to `workspace/configuration`.
    pub settings: Value,
    /// The answers for some folders, by their URIs.
    pub folder_settings: Value,
    inbox: Receiver<Value>,
    last_id: i64,
}

pub fn uri(path: &Path) -> String {
    Url::from_file_path(path).unwrap().into()
}

impl Client {
    pub fn spawn(command: &mut Command) -> Self {
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let frames = FrameReader::new(BufReader::new(process.stdout.take().unwrap()));
        let (sender, inbox) = channel();
        std::thread::spawn(move || {
            for frame in frames {
                let Frame::Message(message) = frame else { panic!("the server sent {frame:?}") };
                if sender.send(message).is_err() {
                    break;
                }
            }
        });
        Self {
            process,
            unread: VecDeque::new(),
            settings: Value::Null,
            folder_settings: Value::Null,
            inbox,
            last_id: 0,
        }
    }

    /// Returns the server's capabilities.
    pub fn initialize(&mut self, root: &Path, capabilities: Value) -> Value {
        let folders = json!([{ "uri": uri(root), "name": "root" }]);
        let params = json!({ "capabilities": capabilities, "rootUri": uri(root), "workspaceFolders": folders });
        let result = self.request("initialize", params);
        self.notify("initialized", json!({}));
        result["capabilities"].clone()
    }

    pub fn send_frame(&mut self, body: &str) {
        let frame = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        self.process.stdin.as_mut().unwrap().write_all(frame.as_bytes()).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_frame(
            &json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string(),
        );
    }

    /// Returns the request's id.
    pub fn ask(&mut self, method: &str, params: Value) -> i64 {
        self.last_id += 1;
        let request =
            json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params });
        self.send_frame(&request.to_string());
        self.last_id
    }

    pub fn response(&mut self, id: i64) -> Value {
        self.wait(|message| message["id"] == id && message.get("method").is_none())
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let mut response = self.response(id);
        assert!(response.get("error").is_none(), "{method}: {response}");
        response["result"].take()
    }

    /// The first message that is `wanted`. The server's requests are answered on the way.
    pub fn wait(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(at) = self.unread.iter().position(&wanted) {
            return self.unread.remove(at).unwrap();
        }
        loop {
            let message = self
                .inbox
                .recv_timeout(PATIENCE)
                .unwrap_or_else(|error| panic!("{error}; unread: {:?}", self.unread));
            if let (Some(id), Some(method)) = (message.get("id"), message["method"].as_str()) {
                let result = match method {
                    "workspace/configuration" => {
                        let items = message["params"]["items"].as_array().unwrap().iter();
                        let of_folder =
                            |item: &Value| self.folder_settings.get(item["scopeUri"].as_str()?);
                        items
                            .map(|item| of_folder(item).unwrap_or(&self.settings).clone())
                            .collect()
                    }
                    "window/showDocument" => json!({ "success": true }),
                    "workspace/applyEdit" => json!({ "applied": true }),
                    _ => Value::Null,
                };
                self.send_frame(
                    &json!({ "jsonrpc": "2.0", "id": id, "result": result }).to_string(),
                );
            }
            if wanted(&message) {
                return message;
            }
            self.unread.push_back(message);
        }
    }

    /// The next publication for `uri`, of `version` if one is given.
    pub fn diagnostics(&mut self, uri: &str, version: Option<i64>) -> Vec<Value> {
        let mut published = self.wait(|message| {
            message["method"] == "textDocument/publishDiagnostics"
                && message["params"]["uri"] == uri
                && version.is_none_or(|version| message["params"]["version"] == version)
        });
        serde_json::from_value(published["params"]["diagnostics"].take()).unwrap()
    }

    pub fn open(&mut self, uri: &str, language: &str, text: &str) {
        let document = json!({ "uri": uri, "languageId": language, "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// Replaces from one line and column to another.
    pub fn edit(&mut self, uri: &str, version: i64, [start, end]: [(usize, usize); 2], text: &str) {
        let changes =
            json!([{ "range": { "start": position(start), "end": position(end) }, "text": text }]);
        let document = json!({ "uri": uri, "version": version });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
    }

    pub fn request_at(&mut self, method: &str, uri: &str, place: (usize, usize)) -> Value {
        self.request(method, json!({ "textDocument": { "uri": uri }, "position": position(place) }))
    }
}

pub fn position((line, character): (usize, usize)) -> Value {
    json!({ "line": line, "character": character })
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

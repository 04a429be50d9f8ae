//! A folder of files, and the binary run in it.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::client::{self, Client};

pub const INVENTORIES: [(&str, &str); 2] =
    [("reagents.csv", "name,category\nTaq,enzyme\nWater,buffer\n"), ("units.csv", "x\n")];

pub struct Project {
    folder: TempDir,
}

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub fn repository_file(path: &str) -> String {
    fs::read_to_string(repository().join(path)).unwrap()
}

pub fn pentaglot(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pentaglot"));
    command.current_dir(folder).env_remove("CLICOLOR_FORCE");
    command
}

/// Runs the binary in `folder`, with `input` as its standard input.
pub fn run_in(folder: &Path, arguments: &[&str], input: &str) -> Ran {
    let mut command = pentaglot(folder);
    let mut process = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that refuses its arguments reads nothing.
    let _ = process.stdin.take().unwrap().write_all(input.as_bytes());
    let output = process.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ran {
        status: output.status.code().unwrap(),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    }
}

/// What a capable editor supports.
pub fn capable() -> Value {
    json!({
        "textDocument": {
            "publishDiagnostics": { "relatedInformation": true },
            "hover": { "contentFormat": ["markdown"] },
            "completion": { "completionItem": { "snippetSupport": true } },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } },
        },
        "window": { "workDoneProgress": true, "showDocument": { "support": true } },
    })
}

pub fn codes(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics.iter().map(|diagnostic| diagnostic["code"].as_str().unwrap()).collect()
}

/// `text` after LSP edits, whose columns count UTF-16 units.
pub fn edited(text: &str, edits: &Value) -> String {
    let mut units: Vec<u16> = text.encode_utf16().collect();
    let index = |position: &Value| {
        let lines = text.split_inclusive('\n').take(position["line"].as_u64().unwrap() as usize);
        lines.map(|line| line.encode_utf16().count()).sum::<usize>()
            + position["character"].as_u64().unwrap() as usize
    };
    let mut edits = edits.as_array().unwrap().clone();
    edits.sort_by_key(|edit| index(&edit["range"]["start"]));
    for edit in edits.iter().rev() {
        units.splice(
            index(&edit["range"]["start"])..index(&edit["range"]["end"]),
            edit["newText"].as_str().unwrap().encode_utf16(),
        );
    }
    String::from_utf16(&units).unwrap()
}

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Self {
        let project = Self { folder: TempDir::with_prefix("pentaglot é ").unwrap() };
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    pub fn root(&self) -> &Path {
        self.folder.path()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    pub fn uri(&self, name: &str) -> String {
        client::uri(&self.path(name))
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        self.run_on(arguments, "")
    }

    pub fn run_on(&self, arguments: &[&str], input: &str) -> Ran {
        run_in(self.root(), arguments, input)
    }

    /// A server that has not been initialised.
    pub fn bare_server(&self) -> Client {
        Client::spawn(pentaglot(self.root()).arg("lsp").stderr(Stdio::null()))
    }

    pub fn server(&self, capabilities: Value) -> Client {
        let mut client = self.bare_server();
        client.initialize(self.root(), capabilities);
        client
    }

    /// A capable editor with `text` open as `name`, and the file's URI.
    pub fn editor(&self, name: &str, text: &str) -> (Client, String) {
        let (mut client, uri) = (self.server(capable()), self.uri(name));
        client.open(&uri, "", text);
        (client, uri)
    }
}

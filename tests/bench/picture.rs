//! A large picture, and typing while pictures are asked for.

use std::path::Path;
use std::time::Instant;

use serde_json::json;

use crate::server::{Server, milliseconds_since};
use crate::table::{self, figure, quantile};
use crate::texts::{LANGUAGES, State};

/// The MPilot text has three commands in 13 lines.
const LINES_OF_590_COMMANDS: usize = 197 * 13;
const GOAL_MILLISECONDS: f64 = 1_000.0;

pub fn run() {
    table::heading(
        "A model of 590 commands",
        &["picture, ms", "keystroke, ms", "keystroke behind six pictures, ms"],
    );
    let model = LANGUAGES.iter().find(|text| text.language == "mpilot").unwrap();
    let mut server =
        Server::open(Path::new(crate::PENTAGLOT), model, LINES_OF_590_COMMANDS, State::Valid, 1);
    let document = json!({ "textDocument": { "uri": server.uri } });
    let (mut pictures, mut alone, mut behind) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..20 {
        alone.extend(server.keystrokes(1));
        let began = Instant::now();
        assert!(server.client.request("pentaglot/picture", document.clone())["svg"].is_string());
        pictures.push(milliseconds_since(began));
        server.keystrokes(1);
        let asked: Vec<i64> =
            (0..6).map(|_| server.client.ask("pentaglot/picture", document.clone())).collect();
        behind.extend(server.keystrokes(1));
        for id in asked {
            server.client.notify("$/cancelRequest", json!({ "id": id }));
        }
        server.client.request("pentaglot/picture", document.clone());
    }
    let [picture, alone, behind] = [pictures, alone, behind].map(|times| quantile(&times, 0.5));
    table::row(&[
        figure(picture, picture < GOAL_MILLISECONDS),
        figure(alone, true),
        figure(behind, true),
    ]);
}

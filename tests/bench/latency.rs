//! Keystroke to diagnostics, start and memory, beside `ruff server`.

use std::path::Path;
use std::process::Command;

use crate::server::Server;
use crate::table::{self, figure, quantile};
use crate::texts::{LANGUAGES, PYTHON, State, Text};

const STARTS: usize = 5;
const KEYSTROKES_EACH_START: usize = 200;

pub fn run(ruff: &Path) {
    let version = Command::new(ruff)
        .arg("--version")
        .output()
        .expect("ruff, from `pip install ruff`, or `--ruff PATH`");
    let title = format!("Beside {}", String::from_utf8_lossy(&version.stdout).trim());
    table::heading(
        &title,
        &[
            "lines",
            "file",
            "language",
            "median, ms",
            "99th percentile, ms",
            "start, ms",
            "peak, MiB",
        ],
    );
    for lines in [1_000, 10_000] {
        for (state, name) in [(State::Valid, "valid"), (State::HalfTyped, "half-typed")] {
            let goals = measure(ruff, &PYTHON, lines, state);
            let print = |language: &str, figures: [f64; 4]| {
                let cells =
                    figures.iter().zip(goals).map(|(&value, goal)| figure(value, value <= goal));
                table::row(
                    &[lines.to_string(), name.to_owned(), language.to_owned()]
                        .into_iter()
                        .chain(cells)
                        .collect::<Vec<_>>(),
                );
            };
            print("Python, in ruff", goals);
            for text in &LANGUAGES {
                print(text.language, measure(Path::new(crate::PENTAGLOT), text, lines, state));
            }
        }
    }
}

fn measure(program: &Path, text: &Text, lines: usize, state: State) -> [f64; 4] {
    let (mut keystrokes, mut starts, mut peak) = (Vec::new(), Vec::new(), 0.0_f64);
    for _ in 0..STARTS {
        let mut server = Server::open(program, text, lines, state, 1_000);
        keystrokes.extend(server.keystrokes(KEYSTROKES_EACH_START));
        starts.push(server.start);
        peak = peak.max(server.peak_memory());
    }
    [quantile(&keystrokes, 0.5), quantile(&keystrokes, 0.99), quantile(&starts, 0.5), peak]
}

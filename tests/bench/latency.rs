//! Keystroke to diagnostics, start and memory, beside `ruff server`.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::server::Server;
use crate::table::{self, figure, quantile};
use crate::texts::{LANGUAGES, PYTHON, State, Text};

const STARTS: usize = 20;
const KEYSTROKES_EACH_START: usize = 50;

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
            "times ruff's",
            "99th percentile, ms",
            "start, ms",
            "peak, MiB",
        ],
    );
    let folder = tempfile::tempdir().unwrap();
    let pentaglot = installed(folder.path());
    for lines in [1_000, 10_000] {
        for (state, name) in [(State::Valid, "valid"), (State::HalfTyped, "half-typed")] {
            let ours = LANGUAGES.iter().map(|text| (&*pentaglot, text));
            let servers: Vec<(&Path, &Text)> = [(ruff, &PYTHON)].into_iter().chain(ours).collect();
            let figures = measure(&servers, lines, state);
            for ((_, text), own) in servers.iter().zip(&figures) {
                let language = text.language.replace("python", "Python, in ruff");
                let is_goal_half = state == State::Valid && text.language != PYTHON.language;
                let (ratio, most) = (own[0] / figures[0][0], if is_goal_half { 0.5 } else { 1.0 });
                let others = own
                    .iter()
                    .zip(figures[0])
                    .skip(1)
                    .map(|(&value, goal)| figure(value, value <= goal));
                let cells =
                    [figure(own[0], true), figure(ratio, ratio <= most)].into_iter().chain(others);
                let labels = [lines.to_string(), name.to_owned(), language];
                table::row(&labels.into_iter().chain(cells).collect::<Vec<_>>());
            }
        }
    }
}

/// A copy, as ruff is one. Of a file that the linker has just written, Linux maps in about 3 MiB
/// more than is used.
fn installed(folder: &Path) -> PathBuf {
    let copy = folder.join(Path::new(crate::PENTAGLOT).file_name().unwrap());
    std::fs::copy(crate::PENTAGLOT, &copy).unwrap();
    copy
}

/// The servers take turns, so that a busy spell of the computer slows them alike.
fn measure(servers: &[(&Path, &Text)], lines: usize, state: State) -> Vec<[f64; 4]> {
    let mut samples = vec![(Vec::new(), Vec::new(), 0.0_f64); servers.len()];
    for _ in 0..STARTS {
        for ((program, text), (keystrokes, starts, peak)) in servers.iter().zip(&mut samples) {
            let mut server = Server::open(program, text, lines, state, 1_000);
            keystrokes.extend(server.keystrokes(KEYSTROKES_EACH_START));
            starts.push(server.start);
            *peak = peak.max(server.peak_memory());
        }
    }
    let figures = samples.iter().map(|(keystrokes, starts, peak)| {
        [quantile(keystrokes, 0.5), quantile(keystrokes, 0.99), quantile(starts, 0.5), *peak]
    });
    figures.collect()
}

//! How time and memory grow with the file, its faults, the inventory and the length of a session.

use std::path::Path;
use std::time::Instant;

use crate::server::{Server, milliseconds_since};
use crate::table::{self, figure, quantile};
use crate::texts::{LANGUAGES, State, Text};

const SIZES: [usize; 3] = [1_000, 10_000, 100_000];
const MOST_GROWTH: f64 = 12.0;
const FRAME_MILLISECONDS: f64 = 16.0;
const PLATE: &Text = &LANGUAGES[0];

fn open(text: &Text, lines: usize, state: State, reagents: usize) -> Server {
    Server::open(Path::new(crate::PENTAGLOT), text, lines, state, reagents)
}

pub fn run() {
    let columns = [
        "what grows",
        "ms at 1,000",
        "at 10,000",
        "at 100,000",
        "worst step",
        "MiB at 100,000",
        "worst step",
    ];
    table::heading("Ten times as much", &columns);
    for (state, name) in [(State::Valid, "lines"), (State::FaultInEachStretch, "lines and faults")]
    {
        for text in &LANGUAGES {
            growth(&format!("{} {name}", text.language), |lines| {
                let mut server = open(text, lines, state, 1_000);
                (quantile(&server.keystrokes(60), 0.5), server.peak_memory())
            });
        }
    }
    growth("reagents: start", |reagents| {
        let servers: Vec<Server> =
            (0..5).map(|_| open(PLATE, 1_000, State::Valid, reagents)).collect();
        (
            quantile(&servers.iter().map(|server| server.start).collect::<Vec<_>>(), 0.5),
            servers[0].peak_memory(),
        )
    });
    growth("reagents: keystroke", |reagents| {
        let mut server = open(PLATE, 1_000, State::Valid, reagents);
        (quantile(&server.keystrokes(60), 0.5), server.peak_memory())
    });
    completion();
}

fn growth(name: &str, measure: impl Fn(usize) -> (f64, f64)) {
    let (times, peaks): (Vec<f64>, Vec<f64>) = SIZES.into_iter().map(measure).unzip();
    let worst_step = |figures: &[f64]| {
        let step = figures.windows(2).map(|pair| pair[1] / pair[0]).fold(0.0, f64::max);
        format!("×{}", figure(step, step <= MOST_GROWTH))
    };
    let mut cells = vec![name.to_owned()];
    cells.extend(times.iter().map(|&time| figure(time, true)));
    cells.extend([worst_step(&times), figure(peaks[2], true), worst_step(&peaks)]);
    table::row(&cells);
}

fn completion() {
    table::heading(
        "Completion among 100,000 reagents",
        &["typed", "median, ms", "99th percentile, ms"],
    );
    let mut server = open(PLATE, 1_000, State::Valid, 100_000);
    for (version, typed) in (2..).zip(["R", "Reagent-99", "t-9999", "none"]) {
        server.client.edit(&server.uri, version, [(2, 0), (3, 0)], &format!("A {typed}\n"));
        let ask = |_| {
            let began = Instant::now();
            server.client.request_at("textDocument/completion", &server.uri, (2, 2 + typed.len()));
            milliseconds_since(began)
        };
        let times: Vec<f64> = (0..200).map(ask).collect();
        let [median, tail] = [0.5, 0.99]
            .map(|share| quantile(&times, share))
            .map(|time| figure(time, time <= FRAME_MILLISECONDS));
        table::row(&[format!("`{typed}`"), median, tail]);
    }
}

pub fn long_session() {
    let columns = [
        "language",
        "publications for a burst of 1,000 edits",
        "peak MiB after 10,000 edits",
        "after 100,000",
    ];
    table::heading("A long session", &columns);
    for text in &LANGUAGES {
        let mut server = open(text, 10_000, State::Valid, 1_000);
        (0..1_000).for_each(|_| server.press_key());
        let publications = server.settle();
        let mut server = open(text, 1_000, State::Valid, 1_000);
        let [early, late] = [10_000, 90_000].map(|edits| {
            server.keystrokes(edits);
            server.peak_memory()
        });
        table::row(&[
            text.language.to_owned(),
            publications.to_string(),
            figure(early, true),
            figure(late, late <= early + 1.0),
        ]);
    }
}

//! `pentaglot validate` beside pyctd and the C++ tool.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::server::milliseconds_since;
use crate::table::{self, figure};

const RUNS: usize = 5;
const LEAST_SPEED_UP: f64 = 10.0;
/// pyctd says "valid" with the status of the problem package format.
const VALID: [i32; 2] = [0, 42];

struct Load {
    name: &'static str,
    lines: u64,
    /// What reads line `i`, and what follows the loop.
    program: (&'static str, &'static str),
    line: fn(u64) -> String,
}

const LOADS: [Load; 5] = [
    Load {
        name: "1,000,000 integers",
        lines: 1_000_000,
        program: ("INT(-10^9, 10^9)", ""),
        line: |index| ((scrambled(index) % 2_000_000_000) as i64 - 1_000_000_000).to_string(),
    },
    Load {
        name: "600,000 floats",
        lines: 600_000,
        program: ("FLOAT(0, 1000000)", ""),
        line: |index| {
            format!("{}.{:06}", scrambled(index) % 1_000_000, scrambled(index + 1) % 1_000_000)
        },
    },
    Load {
        name: "300,000 edges under `UNIQUE`",
        lines: 300_000,
        program: ("INT(1, 10^6, from[i]) SPACE INT(1, 10^6, to[i])", "ASSERT(UNIQUE(from, to))"),
        line: |index| {
            format!("{} {}", index * 7919 % 300_007 + 1, scrambled(index) % 1_000_000 + 1)
        },
    },
    Load {
        name: "300,000 words under `REGEX`",
        lines: 300_000,
        program: ("REGEX(\"[a-z]{1,20}\")", ""),
        line: |index| {
            (0..=scrambled(index) % 20)
                .map(|at| char::from(b'a' + (scrambled(index * 20 + at) % 26) as u8))
                .collect()
        },
    },
    Load {
        name: "one integer of 1,000,000 digits",
        lines: 1,
        program: ("INT(1, 10^1000000)", ""),
        line: |_| (0..1_000_000).map(|at| char::from(b'1' + (scrambled(at) % 9) as u8)).collect(),
    },
];

pub fn run(pyctd: &Path, cpp: Option<&Path>) {
    table::heading(
        "Validating data",
        &["load", "Pentaglot, ms", "pyctd, ms", "C++, ms", "times as fast as the faster"],
    );
    let folder = tempfile::tempdir().unwrap();
    let (program, data) = (folder.path().join("load.ctd"), folder.path().join("load.in"));
    for load in &LOADS {
        let (body, after) = load.program;
        // A counter slows the other tools down, so only the load that needs one has one.
        let repeat = if body.contains("[i]") { "REPI(i, n)" } else { "REP(n)" };
        fs::write(
            &program,
            format!("INT(1, 10^6, n) NEWLINE\n{repeat}\n  {body} NEWLINE\nEND\n{after}\n"),
        )
        .unwrap();
        let lines: String = (0..load.lines).map(|index| (load.line)(index) + "\n").collect();
        fs::write(&data, format!("{}\n{lines}", load.lines)).unwrap();
        let best = |tool: &Path, subcommand: &[&str]| {
            let times = (0..RUNS)
                .map(|_| time(Command::new(tool).args(subcommand).args([&program, &data])));
            times.collect::<Option<Vec<f64>>>()?.into_iter().reduce(f64::min)
        };
        let ours = best(Path::new(crate::PENTAGLOT), &["validate"]).expect("the data is valid");
        let others = [best(pyctd, &[]), cpp.and_then(|tool| best(tool, &[]))];
        let speed_up =
            others.iter().flatten().copied().reduce(f64::min).map(|fastest| fastest / ours);
        let shown = |value: Option<f64>, least: f64| {
            value.map_or("no result".to_owned(), |value| figure(value, value >= least))
        };
        table::row(&[
            load.name.to_owned(),
            figure(ours, true),
            shown(others[0], 0.0),
            shown(others[1], 0.0),
            shown(speed_up, LEAST_SPEED_UP),
        ]);
    }
}

/// None if the tool is missing, fails, or takes longer than 20 s.
fn time(command: &mut Command) -> Option<f64> {
    let began = Instant::now();
    let mut process =
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().ok()?;
    while began.elapsed().as_secs() < 20 {
        if let Some(status) = process.try_wait().ok()? {
            return VALID.contains(&status.code()?).then(|| milliseconds_since(began));
        }
        std::thread::sleep(std::time::Duration::from_micros(200));
    }
    let _ = process.kill();
    let _ = process.wait();
    None
}

/// The same well-spread numbers in every run.
fn scrambled(index: u64) -> u64 {
    (index + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 20
}

//! MPilot on its data: `pentaglot layers` beside mpilot, and new figures in the editor.

#[path = "../../grammars/mpilot/tests/mpilot/netcdf.rs"]
mod netcdf;

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::client::{self, Client};
use crate::server::milliseconds_since;
use crate::server::peak_memory;
use crate::table::{self, figure, quantile};

const GRIDS: usize = 8;
/// A million cells, and ten times as many.
const SIDES: [u32; 2] = [1_000, 3_163];
const RUNS: usize = 3;
const EDITS: usize = 40;
const LEAST_SPEED_UP: f64 = 5.0;
const MOST_MEMORY: f64 = 0.5;
const MOST_MILLISECONDS: f64 = 200.0;

/// Milliseconds, and the most that was resident in MiB.
type Cost = [f64; 2];

pub fn run(mpilot: &Path) {
    let folders = SIDES.map(|side| {
        let folder = tempfile::tempdir().unwrap();
        write_data(folder.path(), side, mpilot);
        (side * side, folder)
    });
    table::heading(
        "Computing 33 commands on 8 grids",
        &[
            "cells",
            "file",
            "Pentaglot, ms",
            "mpilot, ms",
            "times as fast",
            "Pentaglot, MiB",
            "mpilot, MiB",
            "share",
        ],
    );
    for (cells, folder) in &folders {
        for file in
            ["classic.nc", "compressed.nc"].into_iter().filter(|it| folder.path().join(it).exists())
        {
            let path = folder.path().join("model.mpt");
            fs::write(&path, model(file)).unwrap();
            let ours =
                best(Command::new(crate::PENTAGLOT).arg("layers").arg(&path)).expect("it computes");
            let theirs =
                best(Command::new(mpilot).arg("eems-netcdf").arg(&path)).unwrap_or([f64::NAN; 2]);
            let (speed_up, share) = (theirs[0] / ours[0], ours[1] / theirs[1]);
            table::row(&[
                cells.to_string(),
                file.to_owned(),
                figure(ours[0], true),
                figure(theirs[0], true),
                figure(speed_up, speed_up >= LEAST_SPEED_UP),
                figure(ours[1], true),
                figure(theirs[1], true),
                figure(share, share <= MOST_MEMORY),
            ]);
        }
    }
    table::heading(
        "Changing a threshold of that model, median",
        &[
            "cells",
            "diagnostics, ms",
            "the same without the data, ms",
            "new figures, ms",
            "peak, MiB",
        ],
    );
    for (cells, folder) in &folders {
        let [diagnostics, figures, peak] = edit(folder.path(), "classic.nc");
        let [without, ..] = edit(folder.path(), "absent.nc");
        table::row(&[
            cells.to_string(),
            figure(diagnostics, true),
            figure(without, true),
            figure(figures, figures <= MOST_MILLISECONDS),
            figure(peak, true),
        ]);
    }
}

/// Hills with some noise and a lake. mpilot, if it is here, copies them into a compressed NetCDF-4 file.
fn write_data(folder: &Path, side: u32, mpilot: &Path) {
    let cell = |grid: usize, at: u32| {
        let (x, y) = ((at % side) as f32 / side as f32, (at / side) as f32 / side as f32);
        let noise = (u64::from(at + 1)
            .wrapping_mul(0x9E37_79B9_7F4A_7C15)
            .wrapping_mul(u64::from(at) + grid as u64)
            >> 60) as f32;
        let height = 500.0 + 400.0 * (x * (3 + grid) as f32).sin() * (y * 7.0).cos() + noise;
        if (x - 0.3).hypot(y - 0.6) < 0.1 { netcdf::FILL } else { height.round() }
    };
    let axis: Vec<f32> = (0..side).map(|at| at as f32).collect();
    let grids: Vec<(String, Vec<f32>)> = (0..GRIDS)
        .map(|grid| (format!("v{grid}"), (0..side * side).map(|at| cell(grid, at)).collect()))
        .collect();
    let mut variables: Vec<netcdf::Variable> = vec![("y", &[0], &axis), ("x", &[1], &axis)];
    variables.extend(grids.iter().map(|(name, cells)| (&**name, &[0, 1][..], &cells[..])));
    fs::write(folder.join("classic.nc"), netcdf::classic(&[("y", side), ("x", side)], &variables))
        .unwrap();
    let names: Vec<&str> = grids.iter().map(|(name, _)| &**name).collect();
    let write = format!(
        "out = EEMSWrite(OutFileName = compressed.nc, OutFieldNames = [{}], DimensionFileName = classic.nc, DimensionFieldName = v0)",
        names.join(", ")
    );
    fs::write(folder.join("copy.mpt"), reads("classic.nc") + &write).unwrap();
    cost(Command::new(mpilot).arg("eems-netcdf").arg(folder.join("copy.mpt")));
}

fn reads(file: &str) -> String {
    let read = |grid| {
        format!(
            "v{grid} = EEMSRead(InFileName = {file}, InFieldName = v{grid}, DataType = Float)\n"
        )
    };
    (0..GRIDS).map(read).collect()
}

/// The threshold that is edited ends the first line, and eight more results follow from it.
fn model(file: &str) -> String {
    let commands = "f0 = CvtToFuzzy(InFieldName = v0, FalseThreshold = 200, TrueThreshold = 800
)
f1 = CvtToFuzzy(InFieldName = v1)
f2 = CvtToFuzzy(InFieldName = v2, FalseThreshold = 700, TrueThreshold = 300)
f3 = CvtToFuzzyZScore(InFieldName = v3)
f4 = CvtToFuzzyCurve(InFieldName = v4, RawValues = [200, 500, 800], FuzzyValues = [-1, 1, -1])
f5 = CvtToFuzzy(InFieldName = v5, Direction = HighToLow)
f6 = CvtToFuzzyCurve(InFieldName = v6, RawValues = [100, 400, 600, 900], FuzzyValues = [-1, 0, 0.5, 1])
f7 = CvtToFuzzy(InFieldName = v7, FalseThreshold = 150, TrueThreshold = 850)
total = Sum(InFieldNames = [v1, v2, v3])
change = AMinusB(A = v4, B = v5)
f8 = CvtToFuzzy(InFieldName = total)
f9 = CvtToFuzzy(InFieldName = change, FalseThreshold = -300, TrueThreshold = 300)
a = FuzzyAnd(InFieldNames = [f0, f1])
b = FuzzyOr(InFieldNames = [f2, f3])
c = FuzzyUnion(InFieldNames = [f4, f5])
d = FuzzyWeightedUnion(InFieldNames = [f6, f7], Weights = [2, 1])
e = FuzzyOr(InFieldNames = [f8, f9])
g = FuzzyNot(InFieldName = a)
h = FuzzyUnion(InFieldNames = [g, b])
i = FuzzyAnd(InFieldNames = [c, d])
j = FuzzyOr(InFieldNames = [h, i])
k = FuzzyWeightedUnion(InFieldNames = [j, e], Weights = [3, 1])
l = FuzzyNot(InFieldName = k)
m = FuzzyUnion(InFieldNames = [l, f0])
last = FuzzyAnd(InFieldNames = [m, h])
";
    commands.to_owned() + &reads(file)
}

fn best(command: &mut Command) -> Option<Cost> {
    let costs: Vec<Cost> = (0..RUNS).map(|_| cost(command)).collect::<Option<_>>()?;
    costs.into_iter().reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
}

/// None if the program is missing or fails.
fn cost(command: &mut Command) -> Option<Cost> {
    let began = Instant::now();
    let mut process = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().ok()?;
    let mut peak = f64::NAN;
    loop {
        peak = peak.max(peak_memory(process.id()));
        if let Some(status) = process.try_wait().ok()? {
            return status.success().then(|| [milliseconds_since(began), peak]);
        }
        std::thread::sleep(Duration::from_millis(1));
    }
}

/// From a keystroke to its diagnostics and to the last result's figures, and the peak of memory.
fn edit(folder: &Path, file: &str) -> [f64; 3] {
    let (text, uri) = (model(file), client::uri(&folder.join("edited.mpt")));
    let mut client = Client::spawn(Command::new(crate::PENTAGLOT).arg("lsp").stderr(Stdio::null()));
    client.initialize(folder, serde_json::json!({}));
    client.open(&uri, "mpilot", &text);
    let (end, last) =
        (text.find('\n').unwrap(), text.lines().position(|it| it.starts_with("last")).unwrap());
    let (mut diagnostics, mut figures) = (Vec::new(), Vec::new());
    for version in 2..2 + EDITS as i64 {
        let began = Instant::now();
        client.edit(&uri, version, [(0, end - 2), (0, end)], &format!("{version:02}"));
        client.diagnostics(&uri, Some(version));
        diagnostics.push(milliseconds_since(began));
        while folder.join(file).exists()
            && !client
                .request_at("textDocument/hover", &uri, (last, 1))
                .to_string()
                .contains("mean")
        {
            std::thread::sleep(Duration::from_millis(2));
        }
        figures.push(milliseconds_since(began));
        // Keys come no faster than this, and an idle server answers more slowly than a busy one.
        std::thread::sleep(Duration::from_millis(50));
    }
    [quantile(&diagnostics, 0.5), quantile(&figures, 0.5), peak_memory(client.process.id())]
}

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use pentaglot_core::fixture::{Fixture, MemoryFiles};
use pentaglot_core::picture::Shown;
use pentaglot_core::{
    Context, DataFile, FileError, FileKind, Files, FolderEntry, Language, Memory, RunControl,
    RunScope, TextFile,
};
use pentaglot_mpilot::Mpilot;

use crate::netcdf;
use crate::sites::{COLUMNS, GRIDS, files, on_grid, on_table, ran};

/// What mpilot 1.3.2 gives: cells without data, minimum, maximum and mean.
#[rustfmt::skip]
const REFERENCE: &[(&str, [f64; 4])] = &[
    ("Copy(InFieldName = a)", [0.0, 10.0, 90.0, 40.0]),
    ("AMinusB(B = a, A = gap)", [1.0, -83.0, -8.0, -42.6666667]),
    ("ADividedByB(A = a, B = b)", [1.0, 6.6666667, 36.0, 17.5555556]),
    ("Sum(InFieldNames = [a, gap, kind])", [1.0, 13.0, 100.0, 52.6666667]),
    ("WeightedSum(InFieldNames = [a, b], Weights = [0.5, -2])", [0.0, 2.0, 40.0, 16.0]),
    ("Multiply(InFieldNames = [a, b])", [0.0, 0.0, 225.0, 100.0]),
    ("Minimum(InFieldNames = [b, gap])", [1.0, 1.5, 3.0, 2.3333333]),
    ("Maximum(InFieldNames = [gap, b])", [1.0, 2.0, 7.0, 4.3333333]),
    ("Mean(InFieldNames = [a, b])", [0.0, 5.75, 46.25, 21.0]),
    ("WeightedMean(InFieldNames = [a, gap], Weights = [1, 3])", [1.0, 4.0, 27.75, 14.6666667]),
    ("Normalize(InFieldName = a, StartVal = 5, EndVal = -5)", [0.0, -5.0, 5.0, 1.25]),
    ("NormalizeZScore(InFieldName = a)", [0.0, 0.0, 1.0, 0.75]),
    ("NormalizeCat(InFieldName = kind, RawValues = [3, 2], NormalValues = [7, 4], DefaultNormalValue = 1)", [0.0, 1.0, 7.0, 4.0]),
    ("NormalizeCurve(InFieldName = a, RawValues = [50, 15, 30], NormalValues = [0, 1, 4])", [0.0, 0.0, 2.0, 1.25]),
    ("NormalizeMeanToMid(InFieldName = b, IgnoreZeros = True, NormalValues = [0, 1, 2, 3, 4])", [0.0, 0.0, 4.0, 1.625]),
    ("NormalizeCurveZScore(InFieldName = gap, ZScoreValues = [-1, 0, 2], NormalValues = [0, 3, 1])", [1.0, 0.2225397, 1.6112699, 1.1483598]),
    ("CvtToFuzzy(InFieldName = a, Direction = HighToLow)", [0.0, -1.0, 1.0, 0.25]),
    ("CvtToFuzzy(InFieldName = a, TrueThreshold = 15, FalseThreshold = 60)", [0.0, -1.0, 1.0, 0.1666667]),
    ("CvtToFuzzyZScore(InFieldName = gap, FalseThresholdZScore = -0.5)", [1.0, -1.0, 1.0, -0.3168489]),
    ("CvtToFuzzyCat(InFieldName = gap, RawValues = [2], FuzzyValues = [1], DefaultFuzzyValue = -0.5)", [0.0, -0.5, 1.0, -0.125]),
    ("CvtToFuzzyCurve(InFieldName = gap, RawValues = [1, 4], FuzzyValues = [1, -0.5])", [1.0, -0.5, 0.5, 0.0]),
    ("CvtToFuzzyMeanToMid(InFieldName = a, IgnoreZeros = False, FuzzyValues = [-1, -0.4, 0, 0.4, 1])", [0.0, -1.0, 1.0, -0.1375]),
    ("CvtToFuzzyCurveZScore(InFieldName = a, ZScoreValues = [-1, 1], FuzzyValues = [-1, 1])", [0.0, -0.9733285, 1.0, -0.1555536]),
    ("CvtToBinary(InFieldName = gap, Threshold = 3, Direction = HighToLow)", [1.0, 0.0, 1.0, 0.3333333]),
    ("CvtFromFuzzy(InFieldName = fb, TrueThreshold = 0, FalseThreshold = 10)", [0.0, 0.0, 10.0, 5.0]),
    ("FuzzyAnd(InFieldNames = [fa, fb])", [0.0, -1.0, 0.25, -0.5]),
    ("FuzzyOr(InFieldNames = [fg, fb])", [1.0, -0.25, 1.0, 0.5833333]),
    ("FuzzyUnion(InFieldNames = [fa, fb, fg])", [1.0, -0.75, 0.75, 0.0166667]),
    ("FuzzyWeightedUnion(InFieldNames = [fa, fb], Weights = [3, 1])", [0.0, -0.8125, 0.8125, -0.1875]),
    ("FuzzySelectedUnion(InFieldNames = [fa, fb, fg], TruestOrFalsest = Truest, NumberToConsider = 2)", [1.0, -0.625, 1.0, 0.25]),
    ("FuzzyXOr(InFieldNames = [fa, fb])", [0.0, -0.75, 0.53125, 0.015625]),
    ("FuzzyNot(InFieldName = fg)", [1.0, -1.0, 1.0, 0.2]),
];

#[test]
fn every_command_gives_the_references_values() {
    for (command, wanted) in REFERENCE {
        let ran = on_table(&format!("r = {command}"));
        ran.assert_figures("r", *wanted);
        assert_eq!(ran.message(), "", "{command}");
    }
}

#[test]
fn a_grid_gives_what_the_same_table_does() {
    let command = "r = FuzzyUnion(InFieldNames = [fa, fb, fg])";
    assert_eq!(on_grid(command).figures("r"), on_table(command).figures("r"));
}

#[test]
fn a_layer_of_many_blocks_has_the_figures_of_all_its_cells() {
    const SIDE: u32 = 730;
    let value = |at: u32| {
        if at < 5_000 || at.is_multiple_of(7) { netcdf::FILL } else { (at / SIDE) as f32 }
    };
    let cells: Vec<f32> = (0..SIDE * SIDE).map(value).collect();
    let grid = netcdf::classic(&[("y", SIDE), ("x", SIDE)], &[("v", &[0, 1], &cells)]);
    let text = "v = EEMSRead(InFileName = g.nc, InFieldName = v)\nw = Sum(InFieldNames = [v, v])\n";
    let figures = ran(text, MemoryFiles::default().with("g.nc", &grid)).figures("w").unwrap();

    let doubled: Vec<f64> =
        cells.iter().filter(|&&it| it != netcdf::FILL).map(|&it| 2.0 * f64::from(it)).collect();
    let mean = doubled.iter().sum::<f64>() / doubled.len() as f64;
    let variance = doubled.iter().map(|it| (it - mean).powi(2)).sum::<f64>() / doubled.len() as f64;
    assert_eq!(figures.missing, cells.len() - doubled.len());
    assert_eq!([figures.min, figures.max, figures.mean], [12.0, 1458.0, mean].map(Some));
    assert!((figures.sd.unwrap() - variance.sqrt()).abs() < 1e-6, "{figures:?}");
}

#[test]
fn what_follows_a_command_of_ones_own_is_unknown_and_quiet() {
    let files = files().with("pentaglot.toml", b"[mpilot]\ncommands = [\"Own\"]");
    let ran =
        ran(&format!("{COLUMNS}x = Own(Layer = flat)\nr = CvtToFuzzy(InFieldName = x)"), files);
    assert!(ran.found.is_empty() && ran.figures("r").is_none() && ran.figures("fa").is_some());
}

#[test]
fn a_faulty_command_leaves_the_others_computed() {
    let ran = on_table(
        "x = CvtToFuzzy(InFieldName = a, TrueTreshold = 5)\nr = FuzzyNot(InFieldName = fa)\ny = Sum(",
    );
    assert!(ran.figures("x").is_none() && ran.figures("r").is_some());
}

/// Sampling sets in at 1,024 cells for each layer, since each layer is different.
#[test]
fn past_the_budget_a_sample_is_taken_and_nothing_is_claimed_of_it() {
    let rows: String = (0..3_000).map(|row| if row == 1_001 { "9,x\n" } else { "5,1\n" }).collect();
    let table = format!("a,b\n{rows}");
    let sums: String = (0..25_000)
        .map(|at| format!("s{at} = WeightedSum(InFieldNames = [u], Weights = [{at}])\n"))
        .collect();
    let text = format!(
        "a = EEMSRead(InFileName = t.csv, InFieldName = a)\nr = CvtToFuzzy(InFieldName = a)\n\
         u = EEMSRead(InFileName = one.csv, InFieldName = u)\n{sums}"
    );
    let fixture = Fixture::new(&Mpilot, &text, &[("t.csv", &table), ("one.csv", "u\n1\n")]);
    let found = fixture.run(RunScope::Samples).diagnostics;
    let [only] = &found[..] else { panic!("{found:?}") };
    assert!(only.message.ends_with("an even sample of 25% of its cells"), "{}", only.message);
}

/// Counts how often the grid is opened, and may give less of it than it promised.
struct Watched {
    files: MemoryFiles,
    grid: Arc<DataFile>,
}

impl Watched {
    fn new(served: impl Fn() -> Vec<u8> + Send + Sync + 'static) -> Self {
        let length = crate::sites::grid().len() as u64;
        let grid = DataFile::new("g.nc".into(), length, move || {
            Ok(Box::new(std::io::Cursor::new(served())))
        });
        Self { files: files(), grid: Arc::new(grid) }
    }

    /// The messages of a run.
    fn run(&self, text: &str, control: &dyn RunControl) -> Vec<String> {
        let fixture = Fixture::of(&Mpilot, "", MemoryFiles::default());
        let context = Context { files: self, ..fixture.context() };
        let ran = Mpilot.analyse(text.into(), &context).run(RunScope::Samples, &context, control);
        ran.diagnostics.into_iter().map(|found| found.message).collect()
    }
}

impl Files for Watched {
    fn kind(&self, path: &std::path::Path) -> Option<FileKind> {
        self.files.kind(path)
    }
    fn read(&self, path: &std::path::Path) -> Result<Arc<TextFile>, FileError> {
        self.files.read(path)
    }
    fn read_head(&self, path: &std::path::Path) -> Result<Arc<TextFile>, FileError> {
        self.files.read_head(path)
    }
    fn read_bytes(&self, path: &std::path::Path, most: usize) -> Result<Vec<u8>, FileError> {
        self.files.read_bytes(path, most)
    }
    fn list(&self, folder: &std::path::Path) -> Vec<FolderEntry> {
        self.files.list(folder)
    }
    fn home(&self) -> Option<std::path::PathBuf> {
        None
    }
    fn open(&self, _path: &std::path::Path) -> Result<Arc<DataFile>, FileError> {
        Ok(self.grid.clone())
    }
    fn memory(&self) -> Option<&Memory> {
        self.files.memory()
    }
}

struct Cancelled(bool);

impl RunControl for Cancelled {
    fn is_cancelled(&self) -> bool {
        self.0
    }
    fn progress(&self, _done: usize, _total: usize) {}
}

#[test]
fn an_edit_reads_nothing_again_and_a_cancelled_run_reads_nothing() {
    static OPENED: AtomicUsize = AtomicUsize::new(0);
    let files = Watched::new(|| {
        OPENED.fetch_add(1, Ordering::Relaxed);
        crate::sites::grid()
    });
    let with = |threshold| {
        format!(
            "{GRIDS}r = CvtToFuzzy(InFieldName = a, TrueThreshold = {threshold}, FalseThreshold = 0)"
        )
    };
    files.run(&with(50), &Cancelled(true));
    assert_eq!(OPENED.load(Ordering::Relaxed), 1, "the header alone");
    assert!(files.run(&with(50), &Cancelled(false)).is_empty());
    assert!(files.run(&with(5), &Cancelled(false))[0].starts_with("`r` is 1 in every cell"));
    assert_eq!(OPENED.load(Ordering::Relaxed), 4, "and each of three variables once");
}

#[test]
fn a_file_that_shrinks_gives_one_warning() {
    let files = Watched::new({
        let opened = AtomicUsize::new(0);
        move || {
            let mut grid = crate::sites::grid();
            grid.truncate(if opened.fetch_add(1, Ordering::Relaxed) == 0 {
                usize::MAX
            } else {
                300
            });
            grid
        }
    });
    let found = files.run(GRIDS, &Cancelled(false));
    assert!(found.len() == 1 && found[0].starts_with("`g.nc` is damaged, cut short"), "{found:?}");
}

#[test]
fn no_damaged_byte_of_a_grid_stops_the_analysis() {
    let whole = crate::sites::grid();
    let unreadable = (0..whole.len()).filter(|&at| {
        let mut grid = whole.clone();
        grid[at] ^= 0xf1;
        ran(GRIDS, MemoryFiles::default().with("g.nc", &grid))
            .faults()
            .contains(&"unreadable-data: g.nc".to_owned())
    });
    assert!(unreadable.count() > 100);
}

#[test]
fn a_results_hover_has_its_figures_and_its_variable() {
    let hover = on_grid("r = Copy(InFieldName = $0gap)").fixture.hover();
    let wanted = "gap in g.nc: 2 × 2 (y, x), in m.\n\n2 │█   █              █│ 7\n\n- range: 2 to 7\n- mean: 4\n\
        - standard deviation: 2.1602\n- no data: 25% (1 cell)\n- size: 2 × 2 cells";
    assert!(hover.contains(wanted), "{hover}");
}

#[test]
fn a_thresholds_hover_has_the_share_that_it_decides() {
    let first_line = |arguments: &str| {
        on_table(&format!("r = {arguments}")).fixture.hover().lines().next().unwrap().to_owned()
    };
    for (command, wanted) in [
        (
            "CvtToFuzzy(InFieldName = a, TrueThreshold = $040)",
            "Makes 50% of the cells (2 of 4) fully true: those at or above 40.",
        ),
        (
            "CvtToFuzzy(InFieldName = a, TrueThreshold = 0, FalseThreshold = $015)",
            "Makes 75% of the cells (3 of 4) fully false: those at or above 15.",
        ),
        (
            "CvtToFuzzyZScore(InFieldName = gap, FalseThresholdZScore = $00)",
            "Makes 66.7% of the cells (2 of 3) fully false: those at or below 4.",
        ),
        (
            "CvtToFuzzyCat(InFieldName = kind, RawValues = [1, $02])",
            "50% of the cells (2 of 4) are in this category.",
        ),
    ] {
        assert_eq!(first_line(command), wanted);
    }
}

#[test]
fn the_data_offers_thresholds_and_categories_before_this_version_has_run() {
    let earlier = on_table("").fixture;
    let offers = |command: &str| {
        let mut fixture = earlier.with_text(&format!("{COLUMNS}r = {command}"));
        fixture.cursor = fixture.text().len();
        fixture.completions()
    };
    assert_eq!(
        offers("CvtToFuzzy(InFieldName = a, TrueThreshold = "),
        ["-21.6441", "9.17793", "10", "40", "70.8221", "90", "101.644"]
    );
    assert_eq!(offers("CvtToFuzzyCat(InFieldName = kind, RawValues = [2, "), ["1", "3"]);
}

#[test]
fn variables_complete_with_their_shapes() {
    let items =
        on_grid("r = EEMSRead(InFileName = g.nc, InFieldName = $0").fixture.complete().items;
    let labels: Vec<&str> = items.iter().map(|item| &*item.label).collect();
    assert_eq!(labels, ["a", "b", "gap", "line", "y", "x"]);
    assert_eq!(items[0].detail.as_deref(), Some("2 × 2 (y, x), in m"));
}

#[test]
fn the_last_map_follows_a_threshold_and_has_north_at_the_top() {
    let map = |threshold: u8| {
        let commands = format!(
            "x = CvtToFuzzy(InFieldName = gap, TrueThreshold = {threshold})\nr = FuzzyNot(InFieldName = x)"
        );
        let figures =
            on_grid(&commands).fixture.analysis.drawing(&Shown::new()).unwrap().graph.figures;
        figures[7].clone().unwrap().map.unwrap().cells
    };
    assert_eq!(map(3), [Some(0), Some(0), Some(19), None]);
    assert_eq!(map(10), [Some(17), Some(7), Some(19), None]);
}

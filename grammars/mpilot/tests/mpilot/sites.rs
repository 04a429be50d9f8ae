//! A small table and a small grid, and models that have run on them.

use pentaglot_core::fixture::{Fixture, MemoryFiles};
use pentaglot_core::{Diagnostic, RunScope, Severity};
use pentaglot_mpilot::{Figures, Mpilot, MpilotAnalysis};

use crate::netcdf::{self, FILL};

const TABLE: &str = "a,b,kind,flat,gap\n10,1.5,1,5,2\n20,0,2,5,-9999\n40,4,2,5,3\n90,2.5,3,5,7\n";

pub const COLUMNS: &str = "a = EEMSRead(InFileName = t.csv, InFieldName = a)
b = EEMSRead(InFileName = t.csv, InFieldName = b)
kind = EEMSRead(InFileName = t.csv, InFieldName = kind, DataType = Integer)
flat = EEMSRead(InFileName = t.csv, InFieldName = flat)
gap = EEMSRead(InFileName = t.csv, InFieldName = gap, MissingVal = -9999)
fa = CvtToFuzzy(InFieldName = a)
fb = CvtToFuzzy(InFieldName = b)
fg = CvtToFuzzy(InFieldName = gap)
";

pub const GRIDS: &str = "a = EEMSRead(InFileName = g.nc, InFieldName = a, DataType = Float)
b = EEMSRead(InFileName = g.nc, InFieldName = b, DataType = Float)
gap = EEMSRead(InFileName = g.nc, InFieldName = gap, DataType = Float)
fa = CvtToFuzzy(InFieldName = a)
fb = CvtToFuzzy(InFieldName = b)
fg = CvtToFuzzy(InFieldName = gap)
";

/// The columns of the table, as 2 × 2 grids. The dimension `z` has no coordinates.
pub fn grid() -> Vec<u8> {
    netcdf::classic(
        &[("y", 2), ("x", 2), ("z", 4)],
        &[
            ("y", &[0], &[0.0, 1.0]),
            ("x", &[1], &[0.0, 1.0]),
            ("a", &[0, 1], &[10.0, 20.0, 40.0, 90.0]),
            ("b", &[0, 1], &[1.5, 0.0, 4.0, 2.5]),
            ("gap", &[0, 1], &[2.0, FILL, 3.0, 7.0]),
            ("line", &[2], &[-1.0, 2.0, 3.0, 4.0]),
        ],
    )
}

pub fn files() -> MemoryFiles {
    MemoryFiles::new(&[("t.csv", TABLE)]).with("g.nc", &grid())
}

pub struct Ran {
    pub fixture: Fixture,
    /// The warnings and errors of the checks and the run.
    pub found: Vec<Diagnostic>,
}

pub fn on_table(commands: &str) -> Ran {
    ran(&format!("{COLUMNS}{commands}"), files())
}

pub fn on_grid(commands: &str) -> Ran {
    ran(&format!("{GRIDS}{commands}"), files())
}

pub fn ran(marked: &str, files: MemoryFiles) -> Ran {
    let mut fixture = Fixture::of(&Mpilot, &marked.replacen("$0", "", 1), files);
    fixture.cursor = marked.find("$0").unwrap_or(0);
    let mut found = [fixture.diagnostics(), fixture.run(RunScope::Samples).diagnostics].concat();
    found.retain(|found| found.severity <= Severity::Warning);
    Ran { fixture, found }
}

impl Ran {
    pub fn faults(&self) -> Vec<String> {
        let shown =
            |it: &Diagnostic| format!("{}: {}", it.code.short_id(), &self.fixture.text()[it.span]);
        self.found.iter().map(shown).collect()
    }

    pub fn message(&self) -> String {
        self.found.iter().map(Diagnostic::one_line).collect()
    }

    /// After the first fix of the first fault.
    pub fn fixed(&self) -> Self {
        ran(&self.fixture.edited(&self.found[0].fixes[0].edits), self.fixture.files.clone())
    }

    pub fn figures(&self, result: &str) -> Option<Figures> {
        let analysis: &dyn std::any::Any = &*self.fixture.analysis;
        let all = analysis.downcast_ref::<MpilotAnalysis>()?.figures();
        all.into_iter().flatten().find(|figures| figures.result == result)
    }

    /// How many cells are missing, then the minimum, the maximum and the mean.
    #[track_caller]
    pub fn assert_figures(&self, result: &str, wanted: [f64; 4]) {
        let got = self.numbers(result);
        let is_near = got.iter().zip(wanted).all(|(got, wanted)| (got - wanted).abs() < 1e-6);
        assert!(is_near, "{got:?} is not {wanted:?} in\n{}", self.fixture.text());
    }

    #[track_caller]
    pub fn numbers(&self, result: &str) -> [f64; 4] {
        let Figures { missing, min, max, mean, .. } = self.figures(result).expect("computed");
        [Some(missing as f64), min, max, mean].map(Option::unwrap)
    }
}

mod check;
mod complete;
mod compute;
mod convert;
mod editing;
mod files;
mod findings;
mod format;
mod large;
mod laws;
mod netcdf;
mod settings;
mod sites;
mod syntax;

use pentaglot_core::fixture::Fixture;
use pentaglot_mpilot::Mpilot;

const FILES: &[(&str, &str)] = &[
    ("data.csv", "rain,snow,soil type\n310,0,1\n820,45,2\n"),
    ("grid.nc", "CDF\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"),
];

const LAYERS: &str = "rain = EEMSRead(InFileName = data.csv, InFieldName = rain)
snow = EEMSRead(InFileName = data.csv, InFieldName = snow)
wet = CvtToFuzzy(InFieldName = rain)
white = CvtToFuzzy(InFieldName = snow)
";

/// A model beside the files above.
fn model(text: &str) -> Fixture {
    Fixture::new(&Mpilot, text, FILES)
}

/// Commands that follow the raw `rain` and `snow` and the fuzzy `wet` and `white`.
fn commands(text: &str) -> Fixture {
    model(&format!("{LAYERS}{text}"))
}

/// What each fix makes of such commands.
fn fixes(text: &str) -> Vec<String> {
    commands(text).fixes().iter().map(|fixed| fixed.replace(LAYERS, "")).collect()
}

/// The commands have this fault alone, and its first fix gives `repaired`.
#[track_caller]
fn assert_repair(text: &str, fault: &str, repaired: &str) {
    assert_eq!(commands(text).faults(), [fault]);
    assert_eq!(fixes(text)[0], repaired);
}

#[track_caller]
fn assert_clean(fixture: Fixture) {
    assert_eq!(fixture.messages(), [""; 0]);
}

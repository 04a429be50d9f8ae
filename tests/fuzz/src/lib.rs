//! What each fuzz target asserts. The end-to-end tests run past findings through it too.

use pentaglot::{Frame, FrameReader, LANGUAGES};
use pentaglot_core::RunScope;
use pentaglot_core::fixture::{Fixture, MemoryFiles, laws};
use pentaglot_regtracks::{MatchOptions, Track};

/// The names under which the languages look for other files.
const COMPANIONS: [&str; 5] =
    ["reagents.csv", "data.csv", "problem.yaml", "Modules/own.ngm/1.0/module.yaml", "a.in"];

/// A zero byte parts an input into a script, and the data or the other file that it reads.
pub fn run(target: &str, input: &[u8]) {
    let text = String::from_utf8_lossy(input);
    let (script, other) = text.split_once('\0').unwrap_or((&text, ""));
    match target {
        "frames" => frames(input),
        "match" => matching(script, other),
        "validate" => {
            let report = fixture("checktestdata", &format!("# data: a.in\n{script}"), other)
                .run(RunScope::Samples);
            assert!(report.diagnostics.iter().all(|found| !found.one_line().contains('\n')));
        }
        language => editing(&fixture(language, script, other), input),
    }
}

fn fixture(id: &str, script: &str, other: &str) -> Fixture {
    let language = LANGUAGES.iter().find(|language| language.id() == id).expect("a known target");
    Fixture::of(*language, script, MemoryFiles::new(&COMPANIONS.map(|name| (name, other))))
}

fn editing(fixture: &Fixture, input: &[u8]) {
    laws::assert_whole_file(fixture);
    laws::assert_formatting(fixture);
    // The cursor follows from the input, so that mutations move it everywhere.
    let (text, seed) = (fixture.text(), input.iter().map(|&byte| usize::from(byte)).sum::<usize>());
    for offset in [seed % (text.len() + 1), seed / 7 % (text.len() + 1), text.len()] {
        laws::assert_requests_at(fixture, text.floor_char_boundary(offset));
    }
}

fn matching(schema: &str, text: &str) {
    let Ok(track) = Track::new(schema) else { return };
    let options = MatchOptions { global: true, ..MatchOptions::default() };
    for found in track.matches(text, &options).into_iter().flatten().flatten() {
        assert!(text.chars().skip(found.index).collect::<String>().starts_with(&found.text));
    }
    if let Ok((replaced, 0)) = track.replace(text, "$(a)", &options) {
        assert_eq!(replaced, text);
    }
}

/// Whatever comes first, the reader ends, and takes a byte at least for each frame.
fn frames(input: &[u8]) {
    let frames: Vec<Frame> = FrameReader::new(input).take(input.len() + 1).collect();
    assert!(frames.len() <= input.len());
}

//! How calm the diagnostics stay while real files are typed key by key, and when a token slips.

use std::fs;
use std::path::{Path, PathBuf};

use pentaglot::LANGUAGES;
use pentaglot_core::Severity;
use pentaglot_core::fixture::replay::{Tally, keystrokes, slips};
use pentaglot_core::fixture::{Fixture, MemoryFiles};

use crate::table::{self, figure};

const KEYSTROKES_EACH_FILE: usize = 3_000;
const SLIPS_EACH_FILE: usize = 600;
const LARGEST_COMPANION: u64 = 1 << 20;

/// Files with errors are left out. With `lists`, each noisy text is named on standard error.
pub fn run(folder: &Path, lists: bool) {
    let columns = [
        "language",
        "files",
        "keystrokes",
        "marking another line, %",
        "slips",
        "with several errors, %",
    ];
    table::heading("Key by key", &columns);
    let paths: Vec<PathBuf> =
        ignore::Walk::new(folder).map(|entry| entry.unwrap().into_path()).collect();
    for &language in LANGUAGES {
        let is_script = |path: &&PathBuf| {
            path.extension()
                .is_some_and(|it| language.extensions().iter().any(|known| it == *known))
        };
        let (mut files, mut totals) = (0, [(0, 0); 2]);
        for path in paths.iter().filter(is_script) {
            let file = Fixture::of(
                language,
                &String::from_utf8_lossy(&fs::read(path).unwrap()),
                beside(path),
            );
            if file.diagnostics().iter().any(|found| found.severity == Severity::Error) {
                continue;
            }
            files += 1;
            let tallies = [keystrokes(&file, KEYSTROKES_EACH_FILE), slips(&file, SLIPS_EACH_FILE)];
            for (Tally { tried, noisy }, total) in tallies.into_iter().zip(&mut totals) {
                *total = (total.0 + tried, total.1 + noisy.len());
                noisy
                    .iter()
                    .filter(|_| lists)
                    .for_each(|account| eprintln!("{}: {account}", path.display()));
            }
        }
        let mut cells = vec![language.id().to_owned(), files.to_string()];
        for ((tried, noisy), goal) in totals.into_iter().zip([0.5, 1.0]) {
            let share = 100.0 * noisy as f64 / tried as f64;
            cells.extend([tried.to_string(), figure(share, share < goal)]);
        }
        table::row(&cells);
    }
}

fn beside(script: &Path) -> MemoryFiles {
    let entries = fs::read_dir(script.parent().unwrap()).unwrap().map(Result::unwrap);
    let small = entries.filter(|entry| {
        entry.metadata().is_ok_and(|it| it.is_file() && it.len() <= LARGEST_COMPANION)
    });
    small.fold(MemoryFiles::default(), |files, entry| {
        files.with(&entry.file_name().to_string_lossy(), &fs::read(entry.path()).unwrap())
    })
}

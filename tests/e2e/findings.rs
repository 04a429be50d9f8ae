//! Every input that once failed a fuzz target.

use std::fs;

use crate::project::repository;

#[path = "../fuzz/src/lib.rs"]
mod targets;

#[test]
fn what_the_fuzzers_found_stays_fixed() {
    for folder in
        fs::read_dir(repository().join("tests/fuzz/findings")).unwrap().map(Result::unwrap)
    {
        for input in fs::read_dir(folder.path()).unwrap().map(Result::unwrap) {
            println!("{}", input.path().display());
            targets::run(folder.file_name().to_str().unwrap(), &fs::read(input.path()).unwrap());
        }
    }
}

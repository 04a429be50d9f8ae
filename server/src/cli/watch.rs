//! `pentaglot check --watch`
//!
//! It polls, as the server does: that also sees inventories above the watched folders, and files
//! on network drives.

use std::path::PathBuf;
use std::time::Instant;

use super::findings::{self, Arguments};
use super::inputs::Input;
use super::output;
use super::report::Format;
use super::status::Outcome;
use crate::files::{Dependencies, Disk, Reader};

pub fn run(arguments: &Arguments) -> Outcome {
    if arguments.selection.has_stdin() {
        return Err("standard input cannot be watched".to_owned());
    }
    let disk = Disk::default();
    let mut shown = None;
    loop {
        let inputs = arguments.selection.inputs();
        let (watched, reader) = (paths(&inputs), Reader::new(&disk));
        for path in &watched {
            reader.depend_on(path);
        }
        let findings = findings::check(arguments, inputs, &reader)?;
        if shown.as_ref() != Some(&findings) {
            if arguments.format == Format::Human {
                output::clear_screen()?;
            }
            findings.print(arguments)?;
            shown = Some(findings);
        }
        let dependencies = reader.into_dependencies();
        disk.forget_unused();
        let mut began = Instant::now();
        while !dependencies.have_changed(&disk) && paths(&arguments.selection.inputs()) == watched {
            std::thread::sleep(Dependencies::pause_after(began.elapsed()));
            began = Instant::now();
        }
    }
}

fn paths(inputs: &[Result<Input, String>]) -> Vec<PathBuf> {
    inputs.iter().flatten().map(Input::absolute).collect()
}

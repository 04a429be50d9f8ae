//! `pentaglot check`

pub use super::findings::Arguments;
use super::status::Outcome;
use super::{findings, watch};
use crate::files::{Disk, Reader};

pub fn run(arguments: Arguments) -> Outcome {
    if arguments.watch {
        return watch::run(&arguments);
    }
    findings::check(&arguments, arguments.selection.inputs(), &Reader::new(&Disk::default()))?
        .print(&arguments)
}

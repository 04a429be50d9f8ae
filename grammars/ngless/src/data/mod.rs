//! What the files that a script names hold. Each is read once for each of its versions, and only as
//! far as a budget goes.

pub mod fastq;
pub mod folder;
pub mod functional_map;
pub mod gff;
pub mod samples;
mod unpack;

//! All access to files. Analyses read through a [`Reader`], which notes what they depend on.

mod disk;
mod encoding;
mod ignored;
mod output;
pub mod paths;
mod plain;
mod reader;
mod replace;
mod staged;
mod walk;

pub use disk::{Disk, Stamp};
pub use encoding::Encoding;
pub use output::{OutputKind, write_output};
pub use plain::{read_bytes, read_text};
pub use reader::{Dependencies, Reader};
pub use replace::{create, replace, replace_if_unchanged};
pub use walk::Walk;

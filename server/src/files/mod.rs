//! All access to files. Analyses read through a [`Reader`], which notes what they depend on.

mod disk;
mod encoding;
mod output;
mod reader;
mod replace;
mod walk;

pub use disk::{Disk, read_bytes};
pub use encoding::Encoding;
pub use output::{OutputKind, write_output};
pub use reader::{Dependencies, Reader};
pub use replace::replace;
pub use walk::walk;

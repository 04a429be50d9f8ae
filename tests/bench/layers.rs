//! MPilot on its data.

use std::path::Path;

pub fn run(_mpilot: &Path) {}

use super::workspace::Workspace;
use crate::files::Disk;
use crate::positions::Unit;

/// All that an analysis needs beside its text.
pub struct Environment {
    pub disk: Disk,
    pub workspace: Workspace,
    pub unit: Unit,
}

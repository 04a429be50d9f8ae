//! A program as it is written, and as it runs.

use crate::constants::Constants;
use crate::pastes::Pastes;
use crate::syntax::Script;

pub struct Document {
    pub written: Script,
    /// With the problem's constants pasted in, if it uses any.
    pub pasted: Option<Script>,
    pub pastes: Pastes,
    pub constants: Constants,
}

impl Document {
    /// One without constants.
    pub fn plain(written: Script) -> Self {
        Self { written, pasted: None, pastes: Pastes::default(), constants: Constants::Absent }
    }

    /// What is checked and run. `pastes` leads from its spans to those that the user sees.
    pub fn effective(&self) -> &Script {
        self.pasted.as_ref().unwrap_or(&self.written)
    }
}

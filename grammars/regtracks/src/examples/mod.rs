//! `# matches: "text"` and `# rejects: "text"` above a pattern's symbol, which run at each analysis.

mod heading;
mod reading;
mod running;

pub use heading::{Heading, heading};
pub use reading::Example;
pub use running::{Outcome, STEPS_OF_ONE, Tested, run};

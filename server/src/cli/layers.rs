//! `pentaglot layers`

use super::Outcome;

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_arguments: Arguments) -> Outcome {
    Err("this command is not built yet".to_owned())
}

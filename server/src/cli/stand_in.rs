//! The program under the name `checktestdata`.

use super::Outcome;

pub fn is_called() -> bool {
    false
}

pub fn run() -> Outcome {
    Err("this command is not built yet".to_owned())
}

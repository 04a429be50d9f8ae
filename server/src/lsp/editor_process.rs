//! Ends the server when its editor has gone, though the input is still open.

use std::sync::Arc;
use std::time::Duration;

use process_alive::{Pid, State, state};

use super::scratch::Scratch;

const PAUSE: Duration = Duration::from_secs(1);

pub fn end_with(editor: u32, scratch: Arc<Scratch>) {
    // On Windows one that has gone is `Unknown`.
    let has_gone = move || state(Pid::from(editor)) != State::Alive;
    // An editor outside the server's container cannot be seen at all.
    if editor == 0 || has_gone() {
        return;
    }
    tokio::spawn(async move {
        while !has_gone() {
            tokio::time::sleep(PAUSE).await;
        }
        scratch.clear();
        std::process::exit(1);
    });
}

//! The language server. Nothing outside this module knows LSP, tower-lsp or tokio.

mod capabilities;
mod commands;
mod convert;
mod documents;
mod handlers;
mod publish;
mod requests;
mod runs;
mod session;
mod snapshot;
mod transport;
mod workspace;

use std::io;

use pentaglot_core::limits;
use tower_lsp::LspService;

pub use transport::{Frame, FrameReader};

/// Runs on data take at most two of them, so they never delay an answer.
const ANALYSIS_THREADS: usize = 6;

/// Serves until `exit` or the end of the input. True if the editor asked for `shutdown` first.
pub fn serve() -> io::Result<bool> {
    // Once glibc has freed a block this large, it keeps as much for reuse. Otherwise it gives an
    // analysis's pages back at each keystroke, and the next one faults them in again.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(30 << 20)));
    let runtime = tokio::runtime::Builder::new_multi_thread()
        .worker_threads(1)
        .max_blocking_threads(ANALYSIS_THREADS)
        .thread_stack_size(limits::STACK_BYTES)
        .enable_time()
        .build()?;
    let (service, socket) = LspService::build(handlers::Handlers::new)
        .custom_method("window/workDoneProgress/cancel", handlers::Handlers::cancel_progress)
        .custom_method("pentaglot/picture", handlers::Handlers::picture)
        .finish();
    let was_shut_down = transport::serve(&runtime, service, socket);
    runtime.shutdown_background();
    was_shut_down
}

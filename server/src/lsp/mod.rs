//! The language server. Nothing outside this module knows LSP, tower-lsp or tokio.

mod buffer;
mod capabilities;
mod changes;
mod command_names;
mod commands;
mod configuration;
mod convert;
mod documents;
mod editor_process;
mod environment;
mod handlers;
mod index;
mod lanes;
mod offer;
mod publish;
mod publisher;
mod requests;
mod run_state;
mod runs;
mod scratch;
mod session;
mod snapshot;
mod survey;
mod transport;
mod uris;
mod workspace;

use std::io;
use std::sync::Arc;

use pentaglot_core::limits;
use tower_lsp::LspService;

use handlers::Handlers;
use scratch::Scratch;
pub use transport::{Frame, FrameReader};

/// For diagnostics and quick answers. Slow work has threads of its own.
const ANALYSIS_THREADS: usize = 6;

/// Serves until `exit` or the end of the input. True if the editor asked for `shutdown` first.
pub fn serve() -> io::Result<bool> {
    let runtime = tokio::runtime::Builder::new_multi_thread()
        .worker_threads(1)
        .max_blocking_threads(ANALYSIS_THREADS)
        .thread_stack_size(limits::STACK_BYTES)
        .on_thread_start(crate::heap::prepare)
        .enable_time()
        .build()?;
    let (scratch, output) = (Arc::new(Scratch::default()), Arc::new(transport::Output::open()?));
    let handlers = |client| Handlers::new(client, output.clone(), scratch.clone());
    let (service, socket) = LspService::build(handlers)
        .custom_method("window/workDoneProgress/cancel", Handlers::cancel_progress)
        .custom_method(transport::TOO_LONG, Handlers::too_long)
        .custom_method("pentaglot/picture", Handlers::picture)
        .custom_method("pentaglot/explain", Handlers::explain)
        .custom_method("written/diagnostic", Handlers::pull_diagnostics)
        .custom_method("written/documentSymbol", Handlers::outline)
        .custom_method("written/foldingRange", Handlers::folds)
        .custom_method("written/documentLink", Handlers::links)
        .custom_method("written/semanticTokens/full", Handlers::all_tokens)
        .custom_method("written/semanticTokens/full/delta", Handlers::changed_tokens)
        .custom_method("written/semanticTokens/range", Handlers::tokens_in_range)
        .finish();
    let was_shut_down = transport::serve(&runtime, service, socket, &output);
    runtime.shutdown_background();
    scratch.clear();
    was_shut_down
}

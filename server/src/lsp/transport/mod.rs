//! Carries messages between the editor and tower-lsp's service.
//!
//! tower-lsp's own transport ends at a broken frame, outlives `exit`, and runs all handlers on one
//! task. Here a thread reads, and starts each handler before it reads on, so edits apply in order;
//! what a handler awaits goes on as a task of its own; and another thread writes the answers.

mod frames;
mod incoming;
mod outgoing;
mod skim;
mod spellings;

use std::io;
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use futures::channel::mpsc::{UnboundedSender, unbounded};
use futures::executor::{block_on, block_on_stream};
use futures::{FutureExt, SinkExt, StreamExt, stream};
use tokio::runtime::Runtime;
use tower_lsp::jsonrpc::{Error, Request, Response};
use tower_lsp::{ClientSocket, LanguageServer, LspService};
use tower_service::Service;

pub use frames::{Frame, FrameReader};
use incoming::Incoming;
use outgoing::Outgoing;
pub use outgoing::{Output, Written};
pub use skim::TOO_LONG;
pub use spellings::UNPARSED;

/// How long the last answers may take to be worked out and written.
const FAREWELL: Duration = Duration::from_secs(1);

/// True if `shutdown` came before the end.
pub fn serve<S: LanguageServer>(
    runtime: &Runtime,
    mut service: LspService<S>,
    socket: ClientSocket,
    output: &Arc<Output>,
) -> io::Result<bool> {
    let _inside = runtime.enter();
    let (requests, mut replies) = socket.split();
    let (answers, answered) = unbounded();
    let (written, all_written) = mpsc::channel::<()>();
    // The output ends once no handler can answer any more.
    let answered =
        answered.map(|response| Some(Outgoing::Response(response))).chain(stream::iter([None]));
    let outgoing =
        stream::select(requests.map(|request| Some(Outgoing::Request(request))), answered);
    let for_writer = output.clone();
    std::thread::Builder::new().spawn(move || {
        let _ = block_on_stream(outgoing)
            .map_while(|message| message)
            .try_for_each(|message| for_writer.send(&message));
        drop(written);
    })?;

    let mut was_shut_down = false;
    for frame in FrameReader::new(io::stdin().lock()) {
        match incoming::read(frame, &output.spellings) {
            Incoming::Request(request) if request.method() == "exit" => break,
            Incoming::Request(request) => {
                was_shut_down |= request.method() == "shutdown";
                dispatch(runtime, &mut service, request, &answers);
            }
            Incoming::Reply(reply) => drop(block_on(replies.send(reply))),
            Incoming::Refusal(refusal) => drop(answers.unbounded_send(refusal)),
        }
    }
    drop(answers);
    let _ = all_written.recv_timeout(FAREWELL);
    Ok(was_shut_down)
}

fn dispatch<S: LanguageServer>(
    runtime: &Runtime,
    service: &mut LspService<S>,
    request: Request,
    answers: &UnboundedSender<Response>,
) {
    let (id, method, began) = (request.id().cloned(), request.method().to_owned(), Instant::now());
    // A notification's handler has nothing to answer, so the end does not wait for it.
    let answers = id.is_some().then(|| answers.clone());
    let handler = AssertUnwindSafe(service.call(request)).catch_unwind();
    let mut answering = Box::pin(async move {
        let (response, refusal) = match handler.await {
            // tower-lsp leaves a request unanswered if its unknown method starts with `$/`.
            Ok(response) => (response.ok().flatten(), Error::method_not_found()),
            Err(_) => (None, Error::internal_error()),
        };
        let response = response.or_else(|| id.map(|id| Response::from_error(id, refusal)));
        if let (Some(response), Some(answers)) = (response, answers) {
            crate::log::note_if_slow(format_args!("the request {method}"), began);
            let _ = answers.unbounded_send(response);
        }
    });
    if (&mut answering).now_or_never().is_none() {
        runtime.spawn(answering);
    }
}

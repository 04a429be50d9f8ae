//! Carries messages between the editor and tower-lsp's service.
//!
//! tower-lsp's own transport ends at a broken frame, outlives `exit`, and runs all handlers on one
//! task. Here a thread reads, and starts each handler before it reads on, so edits apply in order;
//! what a handler awaits goes on as a task of its own; and another thread writes.

mod frames;
mod spellings;

use std::io::{self, Write};
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use futures::channel::mpsc::{UnboundedSender, unbounded};
use futures::executor::{block_on, block_on_stream};
use futures::{FutureExt, SinkExt, StreamExt, stream};
use serde::Serialize;
use serde_json::Value;
use tokio::runtime::Runtime;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};
use tower_lsp::{ClientSocket, LanguageServer, LspService};
use tower_service::Service;

pub use frames::{Frame, FrameReader};
use spellings::Spellings;

/// How long the last answers may take to be worked out and written.
const FAREWELL: Duration = Duration::from_secs(1);

#[derive(Serialize)]
#[serde(untagged)]
enum Message {
    Request(Request),
    Response(Response),
}

/// True if `shutdown` came before the end.
pub fn serve<S: LanguageServer>(
    runtime: &Runtime,
    mut service: LspService<S>,
    socket: ClientSocket,
) -> io::Result<bool> {
    let _inside = runtime.enter();
    let (requests, mut replies) = socket.split();
    let (answers, answered) = unbounded();
    let spellings = Arc::new(Spellings::default());
    let (written, all_written) = mpsc::channel::<()>();
    // The output ends once no handler can answer any more.
    let answered =
        answered.map(|response| Some(Message::Response(response))).chain(stream::iter([None]));
    let outgoing =
        stream::select(requests.map(|request| Some(Message::Request(request))), answered);
    let for_writer = spellings.clone();
    std::thread::Builder::new().spawn(move || {
        let _ = block_on_stream(outgoing)
            .map_while(|message| message)
            .try_for_each(|message| write(&message, &for_writer));
        drop(written);
    })?;

    let mut was_shut_down = false;
    for frame in FrameReader::new(io::stdin().lock()) {
        match incoming(frame, &spellings) {
            Ok(Message::Request(request)) if request.method() == "exit" => break,
            Ok(Message::Request(request)) => {
                was_shut_down |= request.method() == "shutdown";
                dispatch(runtime, &mut service, request, &answers);
            }
            Ok(Message::Response(reply)) => drop(block_on(replies.send(reply))),
            Err(refusal) => drop(answers.unbounded_send(refusal)),
        }
    }
    drop(answers);
    let _ = all_written.recv_timeout(FAREWELL);
    Ok(was_shut_down)
}

fn incoming(frame: Frame, spellings: &Spellings) -> Result<Message, Response> {
    let mut message = match frame {
        Frame::Message(message) => message,
        Frame::Broken(reason) => {
            return Err(Response::from_error(
                Id::Null,
                Error { message: reason.into(), ..Error::parse_error() },
            ));
        }
    };
    let id: Id = serde_json::from_value(message["id"].clone()).unwrap_or(Id::Null);
    let is_reply = message.get("result").or(message.get("error")).is_some();
    let parsed = match message["method"].as_str().map(str::to_owned).as_deref() {
        None if is_reply => serde_json::from_value(message).map(Message::Response),
        method => {
            if method == Some("textDocument/didOpen") {
                spellings
                    .note(message["params"]["textDocument"]["uri"].as_str().unwrap_or_default());
            }
            if method == Some("initialize") {
                mend_capabilities(&mut message);
            }
            // tower-lsp refuses parameters, even null ones, where it expects none.
            let has_no_params = message["params"].is_null() || method == Some("shutdown");
            if let Some(fields) = message.as_object_mut().filter(|_| has_no_params) {
                fields.remove("params");
            }
            serde_json::from_value(message).map(Message::Request)
        }
    };
    let id = if is_reply { Id::Null } else { id };
    parsed.map_err(|error| {
        Response::from_error(
            id,
            Error {
                message: format!("this is no JSON-RPC message: {error}").into(),
                ..Error::invalid_request()
            },
        )
    })
}

/// lsp-types reads `workspace.diagnostics` under the wrong name.
fn mend_capabilities(initialize: &mut Value) {
    if let Some(Value::Object(workspace)) = initialize.pointer_mut("/params/capabilities/workspace")
        && let Some(diagnostics) = workspace.remove("diagnostics")
    {
        workspace.insert("diagnostic".to_owned(), diagnostics);
    }
}

fn dispatch<S: LanguageServer>(
    runtime: &Runtime,
    service: &mut LspService<S>,
    request: Request,
    answers: &UnboundedSender<Response>,
) {
    let id = request.id().cloned();
    // A notification's handler has nothing to answer, so the end does not wait for it.
    let answers = id.is_some().then(|| answers.clone());
    let handler = AssertUnwindSafe(service.call(request)).catch_unwind();
    let mut answering = Box::pin(async move {
        let response = match handler.await {
            Ok(response) => response.ok().flatten(),
            Err(_) => id.map(|id| Response::from_error(id, Error::internal_error())),
        };
        if let (Some(response), Some(answers)) = (response, answers) {
            let _ = answers.unbounded_send(response);
        }
    });
    if (&mut answering).now_or_never().is_none() {
        runtime.spawn(answering);
    }
}

fn write(message: &Message, spellings: &Spellings) -> io::Result<()> {
    let body = if spellings.are_needed() {
        let mut value: Value = serde_json::to_value(message)?;
        spellings.restore(&mut value);
        serde_json::to_vec(&value)?
    } else {
        serde_json::to_vec(message)?
    };
    let mut output = io::stdout().lock();
    write!(output, "Content-Length: {}\r\n\r\n", body.len())?;
    output.write_all(&body)?;
    output.flush()
}

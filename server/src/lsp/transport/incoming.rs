//! Mends the valid messages that tower-lsp would refuse.

use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

use super::frames::Frame;
use super::spellings::Spellings;

/// The methods of `textDocument/` whose answers are [`Written`](super::Written). tower-lsp lets none
/// of its own be replaced, so they are routed under `written/`.
const WRITTEN: [&str; 7] = [
    "diagnostic",
    "documentSymbol",
    "foldingRange",
    "documentLink",
    "semanticTokens/full",
    "semanticTokens/full/delta",
    "semanticTokens/range",
];

pub enum Incoming {
    Request(Request),
    Reply(Response),
    /// The answer to a frame that is no message.
    Refusal(Response),
}

pub fn read(frame: Frame, spellings: &Spellings) -> Incoming {
    let mut message = match frame {
        Frame::Message(message) => message,
        Frame::Broken(reason) => {
            tracing::error!("a message from the editor is refused: {reason}");
            let error = Error { message: reason.into(), ..Error::parse_error() };
            return Incoming::Refusal(Response::from_error(Id::Null, error));
        }
    };
    let id: Id = serde_json::from_value(message["id"].clone()).unwrap_or(Id::Null);
    let is_reply = message.get("result").or(message.get("error")).is_some();
    let parsed = match message["method"].as_str().map(str::to_owned) {
        None if is_reply => serde_json::from_value(message).map(Incoming::Reply),
        method => {
            mend(&mut message, method.as_deref().unwrap_or_default(), spellings);
            serde_json::from_value(message).map(Incoming::Request)
        }
    };
    parsed.unwrap_or_else(|error| {
        let message = format!("this is no JSON-RPC message: {error}").into();
        let id = if is_reply { Id::Null } else { id };
        Incoming::Refusal(Response::from_error(id, Error { message, ..Error::invalid_request() }))
    })
}

fn mend(message: &mut Value, method: &str, spellings: &Spellings) {
    // tower-lsp refuses parameters, even null ones, where it expects none.
    let has_no_params = message["params"].is_null() || method == "shutdown";
    let Some(fields) = message.as_object_mut() else { return };
    if let Some(name) = method.strip_prefix("textDocument/").filter(|name| WRITTEN.contains(name)) {
        fields.insert("method".to_owned(), format!("written/{name}").into());
    }
    let Some(mut params) = fields.remove("params").filter(|_| !has_no_params) else { return };
    match method {
        "textDocument/didOpen" => {
            spellings.note(params["textDocument"]["uri"].as_str().unwrap_or_default())
        }
        "initialize" => mend_initialize(&mut params),
        _ => {}
    }
    spellings.make_parsable(&mut params);
    fields.insert("params".to_owned(), params);
}

/// lsp-types refuses some valid capabilities and misnames others, so all travel as `experimental`.
fn mend_initialize(params: &mut Value) {
    let Some(fields) = params.as_object_mut() else { return };
    let capabilities = fields.remove("capabilities");
    fields.insert("capabilities".to_owned(), json!({ "experimental": capabilities }));
    fields.retain(|name, value| match name.as_str() {
        "processId" => value.as_u64().is_some_and(|id| u32::try_from(id).is_ok()),
        "trace" => false,
        _ => true,
    });
}

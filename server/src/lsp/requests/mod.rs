//! Answers to requests. Each is a plain function of a [`View`], run off the handlers' thread.

pub mod actions;
pub mod colours;
pub mod edits;
pub mod navigation;
pub mod picture;
pub mod structure;
pub mod typing;

use std::sync::Arc;

use pentaglot_core::{Analysis, Context, Highlight, NameIndex};
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::Url;

use super::capabilities::Supports;
use super::convert::Converter;
use super::session::Session;
use super::snapshot::{Analysed, Snapshot};
use crate::files::Reader;

const REQUEST_FAILED: i64 = -32803;

/// The version of a script that was the newest when a request came.
pub struct View<'a> {
    pub session: &'a Session,
    pub supports: &'a Supports,
    pub snapshot: &'a Snapshot,
    pub analysed: &'a Analysed,
    pub analysis: &'a dyn Analysis,
    pub context: Context<'a>,
    pub convert: Converter<'a>,
}

impl Session {
    /// What `answer` makes of the script at `uri`; none if no such script is open.
    pub async fn view<T: Send + 'static>(
        self: &Arc<Self>,
        uri: &Url,
        answer: impl FnOnce(&View) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        // Taken before the first await, so that a later edit cannot come between.
        let Some(snapshot) = self.documents.get(uri) else { return Ok(None) };
        let (session, uri) = (self.clone(), uri.clone());
        in_background(move || {
            let analysed = snapshot.analysed(&session)?;
            let files = Reader::new(&session.disk);
            answer(&View {
                session: &session,
                supports: &session.supports,
                snapshot: &snapshot,
                analysed,
                analysis: analysed.checked.analysis().ok()?,
                context: analysed.checked.context(&files),
                convert: Converter::new(&session, &uri, &analysed.positions),
            })
        })
        .await
    }
}

impl View<'_> {
    pub fn language(&self) -> &'static str {
        self.analysed.checked.place.language.id()
    }

    pub fn names(&self) -> &NameIndex {
        self.analysed.names(self.analysis)
    }

    pub fn highlights(&self) -> &[Highlight] {
        self.analysed.highlights(self.analysis)
    }
}

/// Does `work` on a thread that may block. A panic becomes an error, and work whose request is
/// cancelled while it waits for a thread is never begun.
pub async fn in_background<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T> {
    let (result, received) = tokio::sync::oneshot::channel();
    tokio::task::spawn_blocking(move || {
        if !result.is_closed() {
            let _ = result.send(work());
        }
    });
    received.await.map_err(|_| Error {
        message: "the request failed because of a fault in Pentaglot".into(),
        ..Error::internal_error()
    })
}

/// A refusal that the editor shows to the user.
pub fn failure(message: impl Into<String>) -> Error {
    Error {
        code: ErrorCode::ServerError(REQUEST_FAILED),
        message: message.into().into(),
        data: None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error_and_the_next_request_is_answered() {
        let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
        let failed: Result<()> = runtime.block_on(in_background(|| panic!("a fault")));
        assert_eq!(failed.unwrap_err().code, ErrorCode::InternalError);
        assert_eq!(runtime.block_on(in_background(|| 7)), Ok(7));
    }
}

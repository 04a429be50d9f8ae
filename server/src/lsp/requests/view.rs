use std::sync::Arc;

use pentaglot_core::{Analysis, Context, Highlight, NameIndex, Structure};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Url;

use crate::lsp::capabilities::Supports;
use crate::lsp::convert::Converter;
use crate::lsp::lanes::in_background;
use crate::lsp::session::Session;
use crate::lsp::snapshot::{Analysed, Snapshot};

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
        in_background(move || session.view_of(&snapshot, &uri, answer)).await
    }

    /// It blocks, so no handler may call it. Answers name the document as `uri`.
    pub fn view_of<T>(
        &self,
        snapshot: &Snapshot,
        uri: &Url,
        answer: impl FnOnce(&View) -> Option<T>,
    ) -> Option<T> {
        let analysed = snapshot.analysed(&self.environment)?;
        let files = snapshot.reader(&self.environment.disk);
        answer(&View {
            session: self,
            supports: &self.supports,
            snapshot,
            analysed,
            analysis: analysed.checked.analysis().ok()?,
            context: analysed.checked.context(&files),
            convert: Converter::new(self, uri, &analysed.positions),
        })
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

    pub fn structure(&self) -> &Structure {
        self.analysed.structure(self.analysis)
    }

    /// Whether the file as a whole is Pentaglot's, and not that of a language such as JavaScript.
    pub fn owns_file(&self) -> bool {
        self.analysed.checked.place.language.host().is_none()
    }
}

//! The picture of an open script.

use std::sync::{Arc, Mutex};

use pentaglot_core::picture::{Facet, Shown};
use pentaglot_core::{RunControl, lock};
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{TextDocumentIdentifier, Url};

use super::view::View;
use crate::lsp::lanes::Cancellation;
use crate::lsp::session::Session;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct PictureParams {
    pub text_document: TextDocumentIdentifier,
    pub show: Option<Shown>,
}

#[derive(Clone, Serialize)]
#[serde(untagged)]
pub enum PictureResult {
    Drawn {
        svg: String,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        facets: Vec<Facet>,
    },
    Refused {
        refusal: String,
    },
}

/// The last picture of a version, which the requests that queued behind it share.
#[derive(Default)]
struct Last(Mutex<Option<(Shown, PictureResult)>>);

impl Session {
    /// Of the version that is the newest when its turn comes. None if no such script is open.
    pub async fn picture(
        self: &Arc<Self>,
        uri: Url,
        shown: Shown,
    ) -> Result<Option<PictureResult>> {
        let session = self.clone();
        self.lanes
            .pictures
            .run(move |cancellation| session.draw_newest(&uri, shown, cancellation))
            .await
    }

    fn draw_newest(
        self: &Arc<Self>,
        uri: &Url,
        shown: Shown,
        cancellation: &Cancellation,
    ) -> Option<PictureResult> {
        while !cancellation.is_cancelled() {
            let snapshot = self.documents.get(uri)?;
            if self.view_of(&snapshot, uri, |view| Some(view.analysis.runs_on_edit()))? {
                self.finish_samples(&snapshot);
            }
            let is_replaced =
                self.documents.get(uri).is_none_or(|newest| !Arc::ptr_eq(&newest, &snapshot));
            if !is_replaced && !cancellation.is_cancelled() {
                return self.view_of(&snapshot, uri, |view| Some(draw(view, shown)));
            }
        }
        None
    }
}

fn draw(view: &View, shown: Shown) -> PictureResult {
    let last = view.analysed.memory.get::<Last>();
    let mut last = lock(&last.0);
    last.take_if(|(known, _)| *known != shown);
    let (_, result) = last.get_or_insert_with(|| {
        let result = match crate::picture::draw(&view.analysed.checked, &shown) {
            Ok(svg) if view.supports.previews => {
                PictureResult::Drawn { svg, facets: view.analysis.facets() }
            }
            Ok(svg) => PictureResult::Drawn { svg, facets: Vec::new() },
            Err(refusal) => PictureResult::Refused { refusal },
        };
        (shown, result)
    });
    result.clone()
}

//! `workspace/executeCommand`. Editors depend on the names and the arguments.

use std::io::Write;
use std::sync::Arc;

use pentaglot_core::FileChange;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use super::requests::{View, failure};
use super::session::Session;

/// Takes a document's URI.
pub const RUN_ALL_DATA: &str = "pentaglot.runAllData";
/// Takes a document's URI.
pub const SHOW_PICTURE: &str = "pentaglot.showPicture";
/// Takes a document's URI and a range, and makes the files that the actions there would create.
pub const CREATE_FILES: &str = "pentaglot.createFiles";
/// Takes a workspace edit.
pub const APPLY_EDIT: &str = "pentaglot.applyEdit";
pub const ALL: [&str; 4] = [RUN_ALL_DATA, SHOW_PICTURE, CREATE_FILES, APPLY_EDIT];

/// Carried out by the editor's plugin. Takes URIs.
pub const SAVE_FILES: &str = "pentaglot.saveFiles";

pub async fn execute(
    session: &Arc<Session>,
    params: ExecuteCommandParams,
) -> Result<Option<Value>> {
    let not_open = || failure("this command needs a script that is open");
    match params.command.as_str() {
        RUN_ALL_DATA => {
            let snapshot = session.documents.get(&argument(&params, 0)?).ok_or_else(not_open)?;
            let summary = session
                .run_everything(&snapshot, params.work_done_progress_params.work_done_token)
                .await?;
            session.client.show_message(MessageType::INFO, &summary).await;
            Ok(Some(json!(summary)))
        }
        SHOW_PICTURE => {
            let written = session
                .view(&argument(&params, 0)?, |view| Some(super::requests::picture::write(view)))
                .await?;
            let path = written.ok_or_else(not_open)?.map_err(failure)?;
            if let Some(uri) = session.uri_of(&path).filter(|_| session.supports.show_document) {
                let _ = session
                    .client
                    .show_document(ShowDocumentParams {
                        uri,
                        external: Some(true),
                        take_focus: None,
                        selection: None,
                    })
                    .await;
            }
            // An editor may claim success though no viewer opened, as over SSH.
            session
                .client
                .show_message(MessageType::INFO, format!("The picture is in {}", path.display()))
                .await;
            Ok(Some(json!(path.to_string_lossy())))
        }
        CREATE_FILES => {
            let range = argument(&params, 1)?;
            session
                .view(&argument(&params, 0)?, move |view| Some(create_files(view, range)))
                .await?
                .ok_or_else(not_open)??;
            session.look_for_changes();
            Ok(None)
        }
        APPLY_EDIT => session.client.apply_edit(argument(&params, 0)?).await.map(|_| None),
        unknown => Err(Error::invalid_params(format!("no command is called {unknown}"))),
    }
}

fn argument<T: DeserializeOwned>(params: &ExecuteCommandParams, index: usize) -> Result<T> {
    let parsed = T::deserialize(params.arguments.get(index).unwrap_or(&Value::Null));
    parsed.map_err(|error| {
        Error::invalid_params(format!("argument {} of {}: {error}", index + 1, params.command))
    })
}

fn create_files(view: &View, range: Range) -> Result<()> {
    for change in view
        .analysis
        .actions(view.convert.span(range), &view.context)
        .iter()
        .flat_map(|action| &action.files)
    {
        if let FileChange::Create { path, text } = change {
            let written = std::fs::File::create_new(path)
                .and_then(|mut file| file.write_all(text.as_bytes()));
            written.map_err(|error| {
                failure(format!("{} cannot be created: {error}", path.display()))
            })?;
        }
    }
    Ok(())
}

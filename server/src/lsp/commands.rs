//! Carries out `workspace/executeCommand`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use pentaglot_core::picture::Shown;
use pentaglot_core::{Edit, FileChange, Source, limits};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use super::command_names::*;
use super::lanes::{Cancellation, failure};
use super::requests::View;
use super::requests::picture::PictureResult;
use super::session::Session;
use super::uris::path_of;
use crate::files::{self, Encoding};
use crate::{explanation, picture, wells};

pub async fn execute(session: &Arc<Session>, params: ExecuteCommandParams) -> Result<Value> {
    let document = || argument::<Url>(&params, 0);
    let target = || {
        path_of(&argument(&params, 1)?)
            .ok_or_else(|| failure("only a file on this computer can be written"))
    };
    match params.command.as_str() {
        RUN_ALL_DATA => {
            let snapshot = session.documents.get(&document()?).ok_or_else(not_open)?;
            let summary = session
                .run_everything(&snapshot, params.work_done_progress_params.work_done_token)
                .await?;
            session.client.show_message(MessageType::INFO, &summary).await;
            Ok(json!(summary))
        }
        SHOW_PICTURE => {
            let svg = svg_of(session, document()?, Shown::new()).await?;
            let path = show(session, &named_after(&document()?, "svg"), &svg, true).await?;
            // An editor may claim success though no viewer opened, as over SSH.
            session
                .client
                .show_message(MessageType::INFO, format!("The picture is in {}", path.display()))
                .await;
            Ok(json!(path.to_string_lossy()))
        }
        EXPORT_PICTURE => {
            let shown = argument::<Option<Shown>>(&params, 2)?.unwrap_or_default();
            let (path, svg) = (target()?, svg_of(session, document()?, shown).await?);
            session
                .lanes
                .commands
                .run(move |_| picture::save(&svg, &path))
                .await?
                .map_err(failure)?;
            Ok(Value::Null)
        }
        EXPORT_WELLS => {
            let path = target()?;
            slowly(session, document()?, move |view, _| {
                wells::export(&view.analysed.checked, &path)
            })
            .await?;
            Ok(Value::Null)
        }
        SHOW_EXAMPLE => {
            let example =
                slowly(session, document()?, |view, control| view.analysis.example(control))
                    .await?;
            show(session, &named_after(&document()?, "example.in"), &example, false).await?;
            Ok(json!(example))
        }
        EXPLAIN => {
            let code = explanation::find(&argument::<String>(&params, 0)?).map_err(failure)?;
            let path =
                show(session, &format!("{}.md", code.id), &explanation::markdown(code, 1), false)
                    .await?;
            Ok(json!(path.to_string_lossy()))
        }
        CREATE_FILES | CHANGE_FILES => {
            let (range, title) = (argument(&params, 1)?, argument::<Option<String>>(&params, 2)?);
            slowly(session, document()?, move |view, _| {
                change_files(view, range, title.as_deref())
            })
            .await?;
            session.look_for_changes();
            Ok(Value::Null)
        }
        APPLY_EDIT => session.client.apply_edit(argument(&params, 0)?).await.map(|_| Value::Null),
        unknown => Err(Error::invalid_params(format!("no command is called {unknown}"))),
    }
}

fn argument<T: DeserializeOwned>(params: &ExecuteCommandParams, index: usize) -> Result<T> {
    let parsed = T::deserialize(params.arguments.get(index).unwrap_or(&Value::Null));
    parsed.map_err(|error| {
        Error::invalid_params(format!("argument {} of {}: {error}", index + 1, params.command))
    })
}

fn not_open() -> Error {
    failure("this command needs a script that is open")
}

/// Does `work` on the newest version of a script, where it holds up no other answer.
async fn slowly<T: Send + 'static>(
    session: &Arc<Session>,
    uri: Url,
    work: impl FnOnce(&View, &Cancellation) -> std::result::Result<T, String> + Send + 'static,
) -> Result<T> {
    let own = session.clone();
    let done = session.lanes.commands.run(move |cancellation| {
        // An action that has just been taken is then no longer offered.
        own.renew(|snapshot| snapshot.is_stale(&own.environment.disk));
        own.view_of(&*own.documents.get(&uri)?, &uri, |view| Some(work(view, cancellation)))
    });
    done.await?.ok_or_else(not_open)?.map_err(failure)
}

async fn svg_of(session: &Arc<Session>, uri: Url, shown: Shown) -> Result<String> {
    match session.picture(uri, shown).await?.ok_or_else(not_open)? {
        PictureResult::Drawn { svg, .. } => Ok(svg),
        PictureResult::Refused { refusal } => Err(failure(refusal)),
    }
}

fn named_after(document: &Url, extension: &str) -> String {
    let path = path_of(document).unwrap_or_default();
    format!("{}.{extension}", path.file_stem().unwrap_or("untitled".as_ref()).display())
}

/// Puts `content` in a temporary file, and has the editor open that, or with `external` a viewer.
async fn show(session: &Session, name: &str, content: &str, external: bool) -> Result<PathBuf> {
    let written = session.scratch.write(name, content);
    let path =
        written.map_err(|error| failure(format!("a temporary file cannot be written: {error}")))?;
    if let Some(uri) = session.uri_of(&path).filter(|_| session.supports.show_document) {
        let params = ShowDocumentParams {
            uri,
            external: Some(external),
            take_focus: Some(true),
            selection: None,
        };
        let _ = session.client.show_document(params).await;
    } else if !external {
        session
            .client
            .show_message(MessageType::INFO, format!("It is in {}", path.display()))
            .await;
    }
    Ok(path)
}

/// Saves the changes of the action with `title`; without one, the files that any action creates.
fn change_files(view: &View, range: Range, title: Option<&str>) -> std::result::Result<(), String> {
    let actions = view.analysis.actions(view.convert.span(range), &view.context);
    let chosen = actions.iter().filter(|action| title.is_none_or(|title| action.title == title));
    // A selection may hold one unknown name twice.
    let chosen = chosen.take(if title.is_some() { 1 } else { usize::MAX });
    for change in chosen.flat_map(|action| &action.files) {
        let changed = match change {
            FileChange::Create { path, text } => {
                files::create(path, text.as_bytes()).map_err(Into::into)
            }
            FileChange::Append { path, text } if title.is_some() => append(path, text),
            FileChange::Append { .. } => Ok(()),
        };
        changed
            .map_err(|error| format!("{} cannot be written: {error}", change.path().display()))?;
    }
    Ok(())
}

/// In the file's own encoding and line ends.
fn append(path: &Path, text: &str) -> std::result::Result<(), Box<dyn std::error::Error>> {
    let old = files::read_bytes(path, limits::FILE_BYTES)?;
    let (saved, encoding) = Encoding::decode(old.clone(), false)?;
    let source = Source::new(&saved);
    let new =
        encoding.encode_over(&old, &source.apply(&[Edit::insert(source.text().len(), text)]))?;
    Ok(files::replace_if_unchanged(path, &old, &new)?)
}

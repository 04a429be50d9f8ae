//! Runs a file on its data in the background, until it is done, edited or cancelled.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicUsize, Ordering};

use dashmap::DashMap;
use futures::executor::block_on;
use pentaglot_core::{RunControl, RunScope};
use tokio::sync::Semaphore;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::notification::Progress;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::*;

use super::requests::{failure, in_background};
use super::session::Session;
use super::snapshot::{Run, Snapshot};
use crate::files::Reader;

pub struct Runs {
    /// One run of each scope at a time, so that threads are left for answers.
    of_samples: Semaphore,
    of_everything: Semaphore,
    cancellations: DashMap<ProgressToken, Arc<AtomicBool>>,
    tokens: AtomicI32,
}

struct Control {
    session: Arc<Session>,
    snapshot: Arc<Snapshot>,
    is_cancelled: Arc<AtomicBool>,
    token: Option<ProgressToken>,
    percentage: AtomicUsize,
}

/// Ends a run and its progress bar, also when its request is cancelled.
struct Ending {
    control: Arc<Control>,
    has_ended_bar: bool,
}

impl Default for Runs {
    fn default() -> Self {
        Self {
            of_samples: Semaphore::new(1),
            of_everything: Semaphore::new(1),
            cancellations: DashMap::new(),
            tokens: AtomicI32::new(0),
        }
    }
}

impl Runs {
    pub fn cancel(&self, token: &ProgressToken) {
        if let Some(flag) = self.cancellations.get(token) {
            flag.store(true, Ordering::Relaxed);
        }
    }
}

impl Session {
    /// Starts the run that follows an open or a save, unless this version has had it.
    pub fn run_samples(self: &Arc<Self>, snapshot: &Arc<Snapshot>) {
        let has_data = || snapshot.analysed(self)?.checked.analysis().ok()?.run_anchor();
        if !snapshot.is_saved
            || has_data().is_none()
            || std::mem::replace(&mut snapshot.run().has_begun, true)
        {
            return;
        }
        let (session, control) = (self.clone(), Control::new(self, snapshot, None));
        tokio::spawn(async move {
            let _turn = session.runs.of_samples.acquire().await;
            in_background(move || control.run(RunScope::Samples)).await
        });
    }

    /// Runs all the data with a progress bar, and returns a sentence on how it went.
    pub async fn run_everything(
        self: &Arc<Self>,
        snapshot: &Arc<Snapshot>,
        token: Option<ProgressToken>,
    ) -> Result<String> {
        let token = match token {
            None if self.supports.progress => self.new_token().await,
            given => given,
        };
        let control = Control::new(self, snapshot, token);
        let mut ending = Ending { control: control.clone(), has_ended_bar: false };
        let begin = WorkDoneProgressBegin {
            title: "Running on all the data".to_owned(),
            cancellable: Some(true),
            message: None,
            percentage: Some(0),
        };
        control.report(WorkDoneProgress::Begin(begin)).await;
        let _turn = self.runs.of_everything.acquire().await;
        let summary = in_background(move || control.run(RunScope::Everything)).await?;
        // Before the summary is shown, which Helix would clear with the bar.
        ending.control.end_bar().await;
        ending.has_ended_bar = true;
        summary.ok_or_else(|| failure("this file has no data to run on"))
    }

    async fn new_token(&self) -> Option<ProgressToken> {
        let token = ProgressToken::String(format!(
            "pentaglot/run/{}",
            self.runs.tokens.fetch_add(1, Ordering::Relaxed)
        ));
        self.client
            .send_request::<WorkDoneProgressCreate>(WorkDoneProgressCreateParams {
                token: token.clone(),
            })
            .await
            .ok()?;
        Some(token)
    }
}

impl Control {
    fn new(
        session: &Arc<Session>,
        snapshot: &Arc<Snapshot>,
        token: Option<ProgressToken>,
    ) -> Arc<Self> {
        let is_cancelled = Arc::new(AtomicBool::new(false));
        if let Some(token) = &token {
            session.runs.cancellations.insert(token.clone(), is_cancelled.clone());
        }
        Arc::new(Self {
            session: session.clone(),
            snapshot: snapshot.clone(),
            is_cancelled,
            token,
            percentage: AtomicUsize::new(0),
        })
    }

    fn run(&self, scope: RunScope) -> Option<String> {
        let checked = &self.snapshot.analysed(&self.session)?.checked;
        let analysis =
            checked.analysis().ok().filter(|analysis| analysis.run_anchor().is_some())?;
        let files = Reader::new(&self.session.disk);
        let report = analysis.run(scope, &checked.context(&files), self);
        if self.is_cancelled() {
            return Some("The run was cancelled before it ended.".to_owned());
        }
        let mut run = self.snapshot.run();
        let is_of_everything = scope == RunScope::Everything;
        if is_of_everything || !run.is_of_everything {
            let dependencies = Arc::new(files.into_dependencies());
            *run = Run {
                has_begun: true,
                is_of_everything,
                diagnostics: report.diagnostics,
                dependencies,
            };
            self.session.publish_if_changed(&self.snapshot.uri);
            self.session.ask_to_refresh();
        }
        Some(report.summary)
    }

    async fn end_bar(&self) {
        self.report(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
    }

    async fn report(&self, progress: WorkDoneProgress) {
        if let Some(token) = self.token.clone() {
            let params = ProgressParams { token, value: ProgressParamsValue::WorkDone(progress) };
            self.session.client.send_notification::<Progress>(params).await;
        }
    }
}

impl RunControl for Control {
    fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed) || self.snapshot.is_outdated()
    }

    fn progress(&self, done: usize, total: usize) {
        let percentage = done * 100 / total.max(1);
        if self.percentage.swap(percentage, Ordering::Relaxed) != percentage && !self.is_cancelled()
        {
            let message = Some(format!("{done} of {total} files"));
            let report = WorkDoneProgressReport {
                cancellable: Some(true),
                message,
                percentage: Some(percentage as u32),
            };
            block_on(self.report(WorkDoneProgress::Report(report)));
        }
    }
}

impl Drop for Ending {
    fn drop(&mut self) {
        let control = self.control.clone();
        control.is_cancelled.store(true, Ordering::Relaxed);
        if let Some(token) = &control.token {
            control.session.runs.cancellations.remove(token);
        }
        if !self.has_ended_bar {
            tokio::spawn(async move { control.end_bar().await });
        }
    }
}

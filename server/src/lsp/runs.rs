//! Runs a file on its data in the background, until it is done, edited or cancelled.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use futures::executor::block_on;
use pentaglot_core::{RunControl, RunScope, lock};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::notification::Progress;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::*;

use super::lanes::{Cancellation, failure};
use super::run_state::{Findings, Run};
use super::session::Session;
use super::snapshot::Snapshot;
use crate::log;

/// A run waits this long after an edit, so that a burst of keys starts only one.
const SETTLING: Duration = Duration::from_millis(25);

static TOKENS: AtomicUsize = AtomicUsize::new(0);

struct Control {
    session: Arc<Session>,
    snapshot: Arc<Snapshot>,
    cancellation: Cancellation,
    token: Option<ProgressToken>,
    percentage: AtomicUsize,
}

/// Ends a run and its progress bar, also when its request is cancelled.
struct Ending {
    control: Arc<Control>,
    has_ended_bar: bool,
}

impl Session {
    /// Starts the run that follows an opening, a save or an edit, if this version is due one.
    pub fn run_samples(self: &Arc<Self>, snapshot: &Arc<Snapshot>) {
        let analysis =
            snapshot.analysed(&self.environment).and_then(|it| it.checked.analysis().ok());
        let is_due = analysis
            .is_some_and(|it| it.runs_on_edit() || snapshot.is_saved && it.run_anchor().is_some());
        if !is_due || std::mem::replace(&mut snapshot.run().has_begun, true) {
            return;
        }
        // Weak, or every version of a burst would be kept until its wait is over.
        let (session, waiting) = (self.clone(), Arc::downgrade(snapshot));
        tokio::spawn(async move {
            tokio::time::sleep(SETTLING).await;
            waiting.upgrade().filter(|snapshot| !snapshot.is_outdated())?;
            let runner = session.clone();
            let run = move |_: &Cancellation| {
                waiting.upgrade().map(|snapshot| runner.finish_samples(&snapshot))
            };
            session.lanes.samples.run(run).await.ok()?
        });
    }

    /// Returns once this version has been run on its samples, or is outdated.
    pub fn finish_samples(self: &Arc<Self>, snapshot: &Arc<Snapshot>) {
        let _turn = lock(&snapshot.run_turn);
        if snapshot.run().findings.is_none() && !snapshot.is_outdated() {
            Control::new(self, snapshot, None).run(RunScope::Samples);
        }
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
        let summary = self.lanes.all_data.run(move |_| control.run(RunScope::Everything)).await?;
        // Before the summary is shown, which Helix would clear with the bar.
        ending.control.end_bar().await;
        ending.has_ended_bar = true;
        summary.ok_or_else(|| failure("this file has no data to run on"))
    }

    async fn new_token(&self) -> Option<ProgressToken> {
        let token = ProgressToken::String(format!(
            "pentaglot/run/{}",
            TOKENS.fetch_add(1, Ordering::Relaxed)
        ));
        let params = WorkDoneProgressCreateParams { token: token.clone() };
        self.client.send_request::<WorkDoneProgressCreate>(params).await.ok().map(|()| token)
    }
}

impl Control {
    fn new(
        session: &Arc<Session>,
        snapshot: &Arc<Snapshot>,
        token: Option<ProgressToken>,
    ) -> Arc<Self> {
        let cancellation = Cancellation::default();
        if let Some(token) = &token {
            session.cancellations.insert(token.clone(), cancellation.clone());
        }
        let (session, snapshot) = (session.clone(), snapshot.clone());
        Arc::new(Self { session, snapshot, cancellation, token, percentage: AtomicUsize::new(0) })
    }

    fn run(&self, scope: RunScope) -> Option<String> {
        let (environment, snapshot) = (&self.session.environment, &self.snapshot);
        let checked = &snapshot.analysed(environment)?.checked;
        let analysis =
            checked.analysis().ok().filter(|it| it.runs_on_edit() || it.run_anchor().is_some())?;
        let files = snapshot.reader(&environment.disk);
        let report = log::timed(format_args!("running {}", snapshot.uri), || {
            analysis.run(scope, &checked.context(&files), self)
        });
        if self.is_cancelled() {
            return Some("The run was cancelled before it ended.".to_owned());
        }
        let mut run = snapshot.run();
        let is_of_everything = scope == RunScope::Everything;
        if is_of_everything || !run.is_of_everything {
            let (text, dependencies) = (checked.source.text().clone(), files.into_dependencies());
            let findings =
                Some(Arc::new(Findings { text, diagnostics: report.diagnostics, dependencies }));
            *run = Run { has_begun: true, is_of_everything, findings, earlier: None };
            self.session.publish_if_changed(&snapshot.uri);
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
        self.cancellation.is_cancelled() || self.snapshot.is_outdated()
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
        control.cancellation.cancel();
        if let Some(token) = &control.token {
            control.session.cancellations.remove(token);
        }
        if !self.has_ended_bar {
            tokio::spawn(async move { control.end_bar().await });
        }
    }
}

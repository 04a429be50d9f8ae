//! One version of one buffer, and all that has been worked out about it.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use pentaglot_core::{Analysis, Diagnostic, Highlight, Language, NameIndex, Source};
use ropey::Rope;
use tower_lsp::lsp_types::Url;

use super::session::Session;
use crate::checked::{Checked, Place};
use crate::files::{Dependencies, Reader};
use crate::positions::Positions;
use crate::settings::SettingsFile;

pub struct Snapshot {
    /// As the editor wrote it when it opened the buffer.
    pub uri: Url,
    pub path: Option<PathBuf>,
    /// None for an inventory, a settings file or any other buffer that is only laid over the disk.
    pub language: Option<&'static dyn Language>,
    pub version: i32,
    pub text: Rope,
    /// Not edited since it was opened or saved, which is when its samples are run.
    pub is_saved: bool,
    /// A newer version has come, so work on this one may stop.
    is_outdated: AtomicBool,
    /// Of the last version that was analysed.
    previous: Option<Arc<Surroundings>>,
    analysed: OnceLock<Analysed>,
    run: Mutex<Run>,
}

/// The other files that had a part in an analysis.
pub struct Surroundings {
    pub dependencies: Dependencies,
    pub settings_file: Option<Arc<SettingsFile>>,
}

pub struct Analysed {
    pub checked: Checked,
    pub positions: Positions,
    surroundings: Arc<Surroundings>,
    names: OnceLock<NameIndex>,
    highlights: OnceLock<Vec<Highlight>>,
}

/// The results of running a version on its data.
#[derive(Default)]
pub struct Run {
    pub has_begun: bool,
    pub is_of_everything: bool,
    pub diagnostics: Vec<Diagnostic>,
    pub dependencies: Arc<Dependencies>,
}

impl Snapshot {
    pub fn opened(
        uri: Url,
        language: Option<&'static dyn Language>,
        version: i32,
        text: Rope,
    ) -> Self {
        Self {
            path: super::documents::path_of(&uri),
            uri,
            language,
            version,
            text,
            is_saved: true,
            is_outdated: AtomicBool::new(false),
            previous: None,
            analysed: OnceLock::new(),
            run: Mutex::default(),
        }
    }

    pub fn edited(&self, version: i32, text: Rope) -> Self {
        Self { version, text, is_saved: false, previous: self.surroundings(), ..self.renewed() }
    }

    pub fn saved(&self) -> Self {
        Self { is_saved: true, ..self.renewed() }
    }

    /// The same text, to be analysed afresh because something around it has changed.
    pub fn renewed(&self) -> Self {
        self.retire();
        // The settings file stays in use, but what was known of other files is void.
        let previous = self.surroundings().map(|known| {
            Arc::new(Surroundings {
                dependencies: known.dependencies.voided(),
                settings_file: known.settings_file.clone(),
            })
        });
        Self {
            is_saved: self.is_saved,
            previous,
            ..Self::opened(self.uri.clone(), self.language, self.version, self.text.clone())
        }
    }

    pub fn retire(&self) {
        self.is_outdated.store(true, Ordering::Relaxed);
    }

    pub fn is_outdated(&self) -> bool {
        self.is_outdated.load(Ordering::Relaxed)
    }

    /// Analyses the text, unless that has been done. It blocks, so no handler may call it.
    pub fn analysed(&self, session: &Session) -> Option<&Analysed> {
        let language = self.language?;
        Some(self.analysed.get_or_init(|| {
            let (root, editor) = session.workspace.around(self.path.as_deref());
            let place = match &self.path {
                Some(path) => Place::of_file(language, path),
                None => Place { language, path: None, folder: root },
            };
            let files = Reader::after(
                &session.disk,
                self.previous.as_ref().map(|known| &known.dependencies),
            );
            let checked =
                Checked::new(place, Source::new(&String::from(&self.text)), &files, &editor);
            Analysed {
                positions: Positions::of_buffer(&checked.source, session.supports.unit),
                surroundings: Arc::new(Surroundings {
                    dependencies: files.into_dependencies(),
                    settings_file: checked.settings.file.clone(),
                }),
                checked,
                names: OnceLock::new(),
                highlights: OnceLock::new(),
            }
        }))
    }

    /// Of this version, or until that is analysed, of the last one that was.
    pub fn surroundings(&self) -> Option<Arc<Surroundings>> {
        self.analysed
            .get()
            .map(|analysed| analysed.surroundings.clone())
            .or_else(|| self.previous.clone())
    }

    /// Whether a file that its analysis or its run depends on has changed.
    pub fn is_stale(&self, session: &Session) -> bool {
        let of_run = self.run().dependencies.clone();
        self.analysed.get().is_some_and(|analysed| {
            analysed.surroundings.dependencies.have_changed(&session.disk)
                || of_run.have_changed(&session.disk)
        })
    }

    pub fn run(&self) -> MutexGuard<'_, Run> {
        self.run.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Analysed {
    pub fn names(&self, analysis: &dyn Analysis) -> &NameIndex {
        self.names.get_or_init(|| analysis.names())
    }

    pub fn highlights(&self, analysis: &dyn Analysis) -> &[Highlight] {
        self.highlights.get_or_init(|| analysis.highlights())
    }
}

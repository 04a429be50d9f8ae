//! One version of one buffer, and all that has been worked out about it.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

use pentaglot_core::{
    Analysis, Diagnostic, Highlight, Language, Memory, NameIndex, Source, Structure, lock,
};
use ropey::Rope;
use tower_lsp::lsp_types::Url;

use super::buffer::Buffer;
use super::environment::Environment;
use super::run_state::Run;
use super::uris::path_of;
use crate::checked::{Checked, Place};
use crate::files::{Dependencies, Disk, Reader};
use crate::positions::Positions;
use crate::settings::SettingsFile;

pub struct Snapshot {
    /// As the editor wrote it when it opened the buffer.
    pub uri: Url,
    pub path: Option<PathBuf>,
    /// None for an inventory, a settings file or any other buffer that is only laid over the disk.
    pub language: Option<&'static dyn Language>,
    pub version: i32,
    /// None after a change that was too long to read.
    pub text: Option<Rope>,
    /// Not edited since it was opened or saved, which is when its samples are run.
    pub is_saved: bool,
    /// Shared by all versions of the document, as the buffer is.
    pub memory: Arc<Memory>,
    /// Held by whoever runs this version's samples.
    pub run_turn: Mutex<()>,
    buffer: Arc<Mutex<Buffer>>,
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
    /// What requests have worked out from this version.
    pub memory: Memory,
    surroundings: Arc<Surroundings>,
    reviewed: OnceLock<Arc<Vec<Diagnostic>>>,
    names: OnceLock<NameIndex>,
    highlights: OnceLock<Vec<Highlight>>,
    structure: OnceLock<Structure>,
}

impl Snapshot {
    pub fn opened(uri: Url, language: Option<&'static dyn Language>, buffer: Buffer) -> Self {
        Self {
            path: path_of(&uri),
            uri,
            language,
            version: buffer.version,
            text: buffer.text(),
            is_saved: true,
            memory: Arc::default(),
            run_turn: Mutex::default(),
            buffer: Arc::new(Mutex::new(buffer)),
            is_outdated: AtomicBool::new(false),
            previous: None,
            analysed: OnceLock::new(),
            run: Mutex::default(),
        }
    }

    pub fn edited(&self, edit: impl FnOnce(&mut Buffer)) -> Self {
        edit(&mut lock(&self.buffer));
        Self { is_saved: false, ..self.followed(self.surroundings()) }
    }

    pub fn saved(&self) -> Self {
        Self { is_saved: true, ..self.renewed() }
    }

    /// The same text, to be analysed afresh because something around it has changed.
    pub fn renewed(&self) -> Self {
        // The settings file stays in use, but what was known of other files is void.
        self.followed(self.surroundings().map(|known| {
            Arc::new(Surroundings {
                dependencies: known.dependencies.voided(),
                settings_file: known.settings_file.clone(),
            })
        }))
    }

    fn followed(&self, previous: Option<Arc<Surroundings>>) -> Self {
        self.retire();
        let buffer = lock(&self.buffer);
        Self {
            uri: self.uri.clone(),
            path: self.path.clone(),
            language: self.language,
            version: buffer.version,
            text: buffer.text(),
            is_saved: self.is_saved,
            memory: self.memory.clone(),
            run_turn: Mutex::default(),
            buffer: self.buffer.clone(),
            is_outdated: AtomicBool::new(false),
            previous,
            analysed: OnceLock::new(),
            run: Mutex::new(self.run().handed_on()),
        }
    }

    pub fn retire(&self) {
        self.is_outdated.store(true, Ordering::Relaxed);
    }

    pub fn is_outdated(&self) -> bool {
        self.is_outdated.load(Ordering::Relaxed)
    }

    /// The files around it, for a request or a run.
    pub fn reader<'a>(&'a self, disk: &'a Disk) -> Reader<'a> {
        Reader::new(disk).remembering(&self.memory)
    }

    /// Analyses the text, unless that has been done. It blocks, so no handler may call it.
    pub fn analysed(&self, environment: &Environment) -> Option<&Analysed> {
        let (language, text) = (self.language?, self.text.as_ref()?);
        Some(self.analysed.get_or_init(|| {
            let (root, editor) = environment.workspace.around(self.path.as_deref());
            let place = match &self.path {
                Some(path) => Place::of_file(language, path),
                None => Place { language, path: None, folder: root },
            };
            let known = self.previous.as_ref().map(|known| &known.dependencies);
            let files = Reader::after(&environment.disk, known).remembering(&self.memory);
            let checked = Checked::new(place, Source::new(&String::from(text)), &files, &editor);
            Analysed {
                positions: Positions::of_buffer(&checked.source, environment.unit),
                memory: Memory::default(),
                surroundings: Arc::new(Surroundings {
                    dependencies: files.into_dependencies(),
                    settings_file: checked.settings.file.clone(),
                }),
                checked,
                reviewed: OnceLock::new(),
                names: OnceLock::new(),
                highlights: OnceLock::new(),
                structure: OnceLock::new(),
            }
        }))
    }

    /// What the user is shown, with what the last run found.
    pub fn diagnostics(&self, analysed: &Analysed) -> Arc<Vec<Diagnostic>> {
        let checked = &analysed.checked;
        let from_run = match &*self.run() {
            Run { findings: Some(findings), .. } => findings.diagnostics.clone(),
            Run { earlier: Some(earlier), .. }
                if checked.analysis().is_ok_and(Analysis::runs_on_edit) =>
            {
                earlier.moved_to(checked.source.text())
            }
            _ => Vec::new(),
        };
        match from_run.is_empty() {
            true => analysed.reviewed.get_or_init(|| Arc::new(checked.diagnostics(&[]))).clone(),
            false => Arc::new(checked.diagnostics(&from_run)),
        }
    }

    /// Of this version, or until that is analysed, of the last one that was.
    pub fn surroundings(&self) -> Option<Arc<Surroundings>> {
        self.analysed
            .get()
            .map(|analysed| analysed.surroundings.clone())
            .or_else(|| self.previous.clone())
    }

    /// Whether a file that its analysis or its run depends on has changed.
    pub fn is_stale(&self, disk: &Disk) -> bool {
        let of_run = self.run().findings.clone();
        self.analysed.get().is_some_and(|analysed| {
            analysed.surroundings.dependencies.have_changed(disk)
                || of_run.is_some_and(|findings| findings.dependencies.have_changed(disk))
        })
    }

    pub fn run(&self) -> MutexGuard<'_, Run> {
        lock(&self.run)
    }
}

impl Analysed {
    pub fn names(&self, analysis: &dyn Analysis) -> &NameIndex {
        self.names.get_or_init(|| analysis.names())
    }

    pub fn highlights(&self, analysis: &dyn Analysis) -> &[Highlight] {
        self.highlights.get_or_init(|| analysis.highlights())
    }

    pub fn structure(&self, analysis: &dyn Analysis) -> &Structure {
        self.structure.get_or_init(|| analysis.structure())
    }
}

//! Settings: the nearest `pentaglot.toml`, laid key by key over the editor's.

pub mod codes;
mod file;
mod layer;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use pentaglot_core::features::Severities;
use pentaglot_core::{Files, Language, Options, Policy, Section};
use serde_json::Value;

pub use file::{FILE_NAME, SettingsFile};
use layer::Layer;

use crate::languages::LANGUAGES;

/// What holds for the files of one folder.
pub struct Settings {
    pub severities: Arc<Severities>,
    /// The file that has a part in them.
    pub file: Option<Arc<SettingsFile>>,
    options: Vec<(&'static str, Options)>,
}

/// The editor's settings for one workspace folder. The terminal has none.
pub struct EditorSettings {
    layer: Layer,
    alone: Arc<Settings>,
}

impl Settings {
    pub fn nearest(
        folder: Option<&Path>,
        files: &dyn Files,
        editor: &Arc<EditorSettings>,
    ) -> Arc<Self> {
        let mut paths =
            folder.into_iter().flat_map(Path::ancestors).map(|folder| folder.join(FILE_NAME));
        match paths.find(|path| files.kind(path).is_some()) {
            Some(path) => file::settings_over(editor, &path, files),
            None => editor.alone.clone(),
        }
    }

    fn new(editor: &Layer, file: Option<Arc<SettingsFile>>) -> Self {
        let layers: Vec<&Layer> =
            [editor].into_iter().chain(file.as_ref().map(|file| &file.layer)).collect();
        let severities: Arc<Severities> =
            Arc::new(layers.iter().flat_map(|layer| layer.severities(&mut Vec::new())).collect());
        let configure = |language: &&dyn Language| {
            let mut section = Section::default();
            layers.iter().for_each(|layer| layer.lay_over(&mut section, language.id()));
            let options = language.configure(&mut section);
            (language.id(), Arc::new(Policy { options, severities: severities.clone() }) as Options)
        };
        let options = LANGUAGES.iter().map(configure).collect();
        Self { severities, file, options }
    }

    pub fn options(&self, language: &dyn Language) -> Options {
        let found = self.options.iter().find(|(id, _)| *id == language.id());
        found.map_or_else(|| Arc::new(()) as Options, |(_, options)| options.clone())
    }
}

impl EditorSettings {
    /// Paths in `table` start from `folder`.
    pub fn new(table: Value, folder: PathBuf) -> Arc<Self> {
        let layer = Layer { table, folder };
        Arc::new(Self { alone: Arc::new(Settings::new(&layer, None)), layer })
    }

    pub fn none() -> Arc<Self> {
        Self::new(Value::Null, PathBuf::new())
    }

    pub fn faults(&self) -> Vec<String> {
        self.layer.faults().into_iter().map(|fault| fault.message).collect()
    }
}

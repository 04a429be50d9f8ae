//! The settings that hold for a folder.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use pentaglot_core::features::Severities;
use pentaglot_core::{Files, Language, Options, Policy, Section, lock};
use serde_json::Value;

use super::file::{FILE_NAME, SettingsFile};
use super::layer::Layer;
use crate::files::paths;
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
            Some(path) => settings_over(editor, &path, files),
            None => editor.alone.clone(),
        }
    }

    fn new(editor: &Layer, file: Option<Arc<SettingsFile>>) -> Self {
        let layers: Vec<&Layer> =
            [editor].into_iter().chain(file.as_ref().map(|file| &file.layer)).collect();
        layers.iter().for_each(|layer| trust_paths(&layer.table));
        let severities: Arc<Severities> =
            Arc::new(layers.iter().flat_map(|layer| layer.severities(&mut Vec::new())).collect());
        let configure = |language: &&dyn Language| {
            let mut section = Section::normalising(paths::normalise);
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

    pub fn table(&self) -> &Value {
        &self.layer.table
    }

    pub fn faults(&self) -> Vec<String> {
        self.layer.faults().into_iter().map(|fault| fault.message).collect()
    }
}

/// The last settings that were made from a version of the file, and the editor's under them.
type Merged = Mutex<Option<(Arc<EditorSettings>, Arc<Settings>)>>;

fn settings_over(editor: &Arc<EditorSettings>, path: &Path, files: &dyn Files) -> Arc<Settings> {
    let make = || Arc::new(Settings::new(&editor.layer, Some(SettingsFile::read(path, files))));
    let Ok(file) = files.read(path) else { return make() };
    let merged = file.parsed(|_| Merged::default());
    let mut merged = lock(&merged);
    merged.take_if(|(known, _)| !Arc::ptr_eq(known, editor));
    merged.get_or_insert_with(|| (editor.clone(), make())).1.clone()
}

/// A lab's inventory is often on a shared drive, which the settings may name though a script may not.
fn trust_paths(value: &Value) {
    match value {
        Value::String(text) => paths::trust(Path::new(text.rsplit('=').next().unwrap_or(text))),
        Value::Array(items) => items.iter().for_each(trust_paths),
        Value::Object(table) => table.values().for_each(trust_paths),
        _ => {}
    }
}

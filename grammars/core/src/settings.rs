use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::wording::{list, quote};
use crate::{normalise_path, spelling};

/// One language's table of settings, such as `[plate]`. A faulty key is noted and left out; the
/// other keys still count.
#[derive(Clone, Debug, Default)]
pub struct Section {
    /// Each value, with the folder that its paths start from.
    values: BTreeMap<String, (Value, PathBuf)>,
    known_keys: Vec<&'static str>,
    faults: Vec<SettingFault>,
    normalise: Option<fn(&Path) -> PathBuf>,
}

/// A key of a language's table, as completion and hover in `pentaglot.toml` show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setting {
    pub key: &'static str,
    /// A sentence or two, which say what holds without it too.
    pub summary: &'static str,
    /// Values as TOML writes them: all there are, or one example.
    pub values: &'static [&'static str],
}

#[derive(Clone, Debug, PartialEq)]
pub struct SettingFault {
    pub key: String,
    pub message: String,
    /// The key that an unknown one may have been meant as.
    pub suggestion: Option<&'static str>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "write a text in quotes, or a list of them")]
enum OneOrMany {
    One(String),
    Many(Vec<String>),
}

impl Section {
    /// One whose paths lose their `..` as by [`Files::normalise`](crate::Files::normalise).
    pub fn normalising(normalise: fn(&Path) -> PathBuf) -> Self {
        Self { normalise: Some(normalise), ..Self::default() }
    }

    /// Lays `table` over what is there, key by key. Editors send `null` for what is not set.
    pub fn overlay(&mut self, table: &Value, folder: &Path) {
        for (key, value) in table.as_object().into_iter().flatten() {
            if !value.is_null() {
                self.values.insert(key.clone(), (value.clone(), folder.to_owned()));
            }
        }
    }

    /// A language asks for each of its keys every time: that is how unknown keys are found.
    pub fn get<T: DeserializeOwned>(&mut self, key: &'static str) -> Option<T> {
        self.known_keys.push(key);
        let read = T::deserialize(&self.values.get(key)?.0);
        read.map_err(|error| self.refuse(key, &error.to_string())).ok()
    }

    /// One text or a list of them.
    pub fn texts(&mut self, key: &'static str) -> Vec<String> {
        match self.get(key) {
            Some(OneOrMany::One(text)) => vec![text],
            Some(OneOrMany::Many(texts)) => texts,
            None => Vec::new(),
        }
    }

    /// One path or a list of them, starting from where the key was set.
    pub fn paths(&mut self, key: &'static str) -> Vec<PathBuf> {
        let texts = self.texts(key);
        texts.iter().map(|text| self.path(key, text)).collect()
    }

    /// A path that is written in the value of `key`.
    pub fn path(&self, key: &str, written: &str) -> PathBuf {
        self.normalise.unwrap_or(normalise_path)(&self.folder(key).join(written))
    }

    /// The folder that the paths of `key` start from.
    pub fn folder(&self, key: &str) -> &Path {
        self.values.get(key).map_or(Path::new(""), |(_, folder)| folder)
    }

    pub fn refuse(&mut self, key: &str, reason: &str) {
        let message = format!("the setting {} is not used: {reason}", quote(key));
        self.faults.push(SettingFault { key: key.to_owned(), message, suggestion: None });
    }

    pub fn known_keys(&self) -> &[&'static str] {
        &self.known_keys
    }

    /// The faulty values, and the keys that the language never asked for.
    pub fn into_faults(mut self) -> Vec<SettingFault> {
        for key in self.values.keys().filter(|key| !self.known_keys.contains(&key.as_str())) {
            let known = match list(self.known_keys.iter().map(|key| quote(key)), "and") {
                known if known.is_empty() => "this language has no settings".to_owned(),
                known => format!("this table has {known}"),
            };
            self.faults.push(SettingFault {
                key: key.clone(),
                message: format!("no setting is called {}: {known}", quote(key)),
                suggestion: spelling::nearest(key, self.known_keys.iter().copied()),
            });
        }
        self.faults
    }
}

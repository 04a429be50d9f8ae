//! From the paths on the command line to analysed files, and back to the disk.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use pentaglot_core::wording::list;
use pentaglot_core::{FileError, Files, Language, Source, limits};
use rustc_hash::FxHashSet;

use super::output;
use crate::checked::{Checked, Place};
use crate::files::{self, Disk, Encoding, Reader, Walk, paths};
use crate::languages::{self, LANGUAGES};
use crate::settings::{EditorSettings, FILE_NAME};

static NO_EDITOR: LazyLock<Arc<EditorSettings>> = LazyLock::new(EditorSettings::none);

/// The files that `check` and `fmt` work on.
#[derive(clap::Args)]
pub struct Selection {
    /// Files and folders; `-` is standard input
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    language: LanguageFlag,
}

#[derive(clap::Args)]
pub struct LanguageFlag {
    /// The language of standard input, and of the files that are named whatever their extension
    #[arg(long, value_parser = language_parser())]
    pub language: Option<&'static dyn Language>,
}

/// A file to read, as the user named it.
#[derive(Clone)]
pub struct Input {
    pub path: PathBuf,
    /// Overrides the extension.
    pub language: Option<&'static dyn Language>,
}

pub struct Loaded {
    pub input: Input,
    pub checked: Checked,
    encoding: Encoding,
    /// As they were read, so that a save made since is not overwritten.
    bytes: Vec<u8>,
}

fn language_parser() -> impl TypedValueParser<Value = &'static dyn Language> {
    let ids = PossibleValuesParser::new(LANGUAGES.iter().map(|language| language.id()));
    ids.try_map(|id| languages::by_id(&id).ok_or("no such language"))
}

impl Selection {
    /// Each file once, with folders opened. An error is a folder that could not be read.
    pub fn inputs(&self) -> Vec<Result<Input, String>> {
        let mut inputs = Vec::new();
        for path in self.paths.iter().flat_map(|path| paths::expand(path)) {
            let named = Input { path, language: self.language.language };
            if !named.is_stdin() && named.path.is_dir() {
                let walk = Walk::new(&named.path);
                inputs.extend(
                    walk.filter_map(|path| path.map(|path| found(&named.path, &path)).transpose()),
                );
            } else {
                inputs.push(Ok(named));
            }
        }
        let mut seen = FxHashSet::default();
        inputs.retain(|input| {
            input
                .as_ref()
                .map_or(true, |input| seen.insert(paths::identity(&input.absolute()).into_owned()))
        });
        inputs
    }

    pub fn has_stdin(&self) -> bool {
        self.paths.iter().any(|path| path == Path::new("-"))
    }
}

/// The input for a file under `folder`, if it is one of Pentaglot's or may hold a guest.
fn found(folder: &Path, path: &Path) -> Option<Input> {
    let input = Input { path: path.strip_prefix(".").unwrap_or(path).to_owned(), language: None };
    let is_installed = || {
        path.strip_prefix(folder).is_ok_and(|rest| rest.iter().any(|part| part == "node_modules"))
    };
    let holds = |guest: &dyn Language| {
        let bytes = files::read_bytes(path, limits::FILE_BYTES);
        bytes.is_ok_and(|bytes| !bytes.contains(&0) && !languages::is_absent_guest(guest, &bytes))
    };
    let is_ours = input.is_settings() || languages::by_extension(path).is_some();
    let is_host =
        || languages::guest_by_extension(path).is_some_and(|guest| !is_installed() && holds(guest));
    (is_ours || is_host()).then_some(input)
}

impl Input {
    pub fn is_stdin(&self) -> bool {
        self.path == Path::new("-")
    }

    pub fn is_settings(&self) -> bool {
        self.path
            .file_name()
            .is_some_and(|name| paths::identity(Path::new(name)) == Path::new(FILE_NAME))
    }

    pub fn name(&self) -> String {
        if self.is_stdin() { "<stdin>".to_owned() } else { self.path.display().to_string() }
    }

    pub fn absolute(&self) -> PathBuf {
        paths::normalise(&std::path::absolute(&self.path).unwrap_or_else(|_| self.path.clone()))
    }

    /// Reads and analyses a file that stands alone.
    pub fn load_alone(self) -> Result<Loaded, String> {
        self.load(&Reader::new(&Disk::default()))
    }

    pub fn load(self, files: &dyn Files) -> Result<Loaded, String> {
        let Some(language) = self.language.or_else(|| languages::own_or_guest(&self.path)) else {
            return Err(self.unknown_language());
        };
        let bytes = self.read_bytes()?;
        let (text, encoding) = self.decode(bytes.clone())?;
        let mut place = Place::of_file(language, &self.absolute());
        place.path.take_if(|_| self.is_stdin());
        Ok(Loaded {
            checked: Checked::new(place, Source::new(&text), files, &NO_EDITOR),
            input: self,
            encoding,
            bytes,
        })
    }

    pub fn read_text(&self) -> Result<(String, Encoding), String> {
        self.decode(self.read_bytes()?)
    }

    fn read_bytes(&self) -> Result<Vec<u8>, String> {
        let bytes = if self.is_stdin() {
            read_stdin()
        } else {
            files::read_bytes(&self.path, limits::FILE_BYTES)
        };
        bytes.map_err(|error| format!("{} {error}", self.name()))
    }

    fn decode(&self, bytes: Vec<u8>) -> Result<(String, Encoding), String> {
        Encoding::decode(bytes, false).map_err(|error| format!("{} {error}", self.name()))
    }

    fn unknown_language(&self) -> String {
        if self.is_stdin() {
            return "standard input needs `--language`".to_owned();
        }
        if !self.path.exists() {
            return format!("{} {}", self.name(), FileError::Missing);
        }
        let extensions = LANGUAGES.iter().flat_map(|language| language.extensions());
        let known = list(extensions.map(|extension| format!(".{extension}")), "or");
        format!(
            "cannot tell the language of {}: end its name in {known}, or give `--language`",
            self.name()
        )
    }
}

impl Loaded {
    /// Replaces the file, in its own encoding. Standard input's replacement is printed.
    pub fn save(&self, text: &str) -> Result<(), String> {
        let name = self.input.name();
        let bytes = self
            .encoding
            .encode_over(&self.bytes, text)
            .map_err(|reason| format!("{name} is left as it was: {reason}"))?;
        if self.input.is_stdin() {
            return output::print(bytes);
        }
        files::replace_if_unchanged(&self.input.path, &self.bytes, &bytes)
            .map_err(|error| format!("{name} cannot be written: {error}"))
    }
}

fn read_stdin() -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    let read = std::io::stdin().take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
    match read.map_err(|error| FileError::Unreadable(error.to_string()))? {
        length if length > limits::FILE_BYTES => {
            Err(FileError::TooLarge { most: limits::FILE_BYTES })
        }
        _ => Ok(bytes),
    }
}

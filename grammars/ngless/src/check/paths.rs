//! Whether the files and folders that a script names are here.

use std::borrow::Cow;

use pentaglot_core::paths::{Absent, Found, Need, quote_path, split};
use pentaglot_core::{Diagnostic, FileKind, Span};

use super::checker::Checker;
use super::enquiry::{Desk, Enquiry};
use super::history::Access;
use crate::codes;
use crate::formats::Format;
use crate::library::{Holds, Parameter};
use crate::model::Known;
use crate::pattern::Pattern;
use crate::search::searched;
use crate::syntax::{Call, NodeId};
use crate::version::Version;

/// How many enquiries wait for the run.
const MOST_ENQUIRIES: usize = 4096;

/// A path's pattern without `./` and doubled slashes, so that one file has one key.
pub fn key(path: &str) -> Cow<'_, str> {
    if !path.as_bytes().contains(&b'/') {
        return path.into();
    }
    let mut parts: Vec<&str> = Vec::new();
    for (at, part) in path.split('/').enumerate() {
        let is_named = |last: &&str| !["", ".."].contains(last) && Pattern(last).fixed().is_some();
        match part {
            ".." if parts.last().is_some_and(is_named) => drop(parts.pop()),
            "." => {}
            "" if at > 0 => {}
            _ => parts.push(part),
        }
    }
    parts.join("/").into()
}

/// Such as the standard input and output, which are there on the machine that runs the script.
pub fn is_device(path: &str) -> bool {
    path.starts_with("/dev/") && !path.starts_with("/dev/shm/")
}

impl<'a> Checker<'a> {
    /// A path's pattern, as a span of the model's texts.
    pub fn pattern(&mut self, value: NodeId) -> Option<Span> {
        match self.spelt(value) {
            Known::Text(span) | Known::Pattern(span) => Some(span),
            _ => None,
        }
    }

    pub fn is_written(&self, path: &str) -> bool {
        self.ledger.files.get(&*key(path)).is_some_and(|entry| entry.may_be_written)
    }

    pub fn enquire(&mut self, enquiry: Enquiry) {
        if self.ledger.may_open() && enquiry.is_quick(self.context) {
            let (context, paths, report) = (self.context, &mut self.paths, &mut *self.report);
            enquiry.answer(&mut Desk {
                context,
                paths,
                report,
                is_cancelled: &|| false,
                paths_left: Desk::QUICK_PATHS,
            });
        } else if self.enquiries.len() < MOST_ENQUIRIES {
            self.enquiries.push(enquiry);
        }
    }

    pub fn input(&mut self, call: &Call, parameter: &'a Parameter, value: NodeId) {
        let Some(pattern) = self.pattern(value) else { return };
        let access = Access { span: self.place(value), situation: self.guards.now };
        let key = key(&self.model.texts[pattern]);
        let entry = match self.ledger.files.get_mut(&*key) {
            Some(entry) => entry,
            None => self.ledger.files.entry(key.into()).or_default(),
        };
        if entry.may_be_written {
            entry.is_read_since_output = true;
            return;
        }
        entry.input.get_or_insert(access);
        // The same path is looked at again only as another kind of input, or if it was silenced.
        if entry.examined_as == Some(&parameter.holds) {
            return;
        }
        if !self.report.report().is_muted(&codes::MISSING_INPUT, access.span) {
            entry.examined_as = Some(&parameter.holds);
        }
        let path = self.model.texts[pattern].to_owned();
        if !is_device(&path) && !self.is_unexpanded(&path, Some(parameter), value) {
            self.look_for_input(call, parameter, value, &path);
        }
    }

    fn look_for_input(&mut self, call: &Call, parameter: &Parameter, value: NodeId, path: &str) {
        let is_folder = parameter.holds == Holds::InputFolder;
        let (written, need) = match Pattern(path).fixed() {
            Some(path) => (path, if is_folder { Need::InputFolder } else { Need::InputFile }),
            None => {
                self.input_of_each_sample(path, is_folder, value);
                // Once the data is known to be elsewhere, a path's start adds nothing.
                if self.ledger.lacks_input {
                    return;
                }
                (split(Pattern(path).start()).0.trim_end_matches('/'), Need::InputFolder)
            }
        };
        let help = match searched(written) {
            Some(_) => {
                "set `search-path` under `[ngless]` in pentaglot.toml, or in NGLess's own configuration"
            }
            None if written.starts_with('/') => "it must be there when the script runs",
            None => "paths are taken to start from the script's folder",
        };
        let place = self.written(value);
        let fits = |name: &str| !name.ends_with(".ngl");
        let absent =
            Absent { code: &codes::MISSING_INPUT, span: place.span, written, need, help, fits };
        let amend = |warning, meant: Option<&str>| place.offer(warning, meant);
        let is_absent =
            !written.is_empty() && self.paths.warn_if_absent(self.report.report(), absent, amend);
        self.ledger.lacks_input |= is_absent;
        if is_absent || written != path {
            return;
        }
        match (self.paths.look_up(path), is_folder) {
            (Found::Is(FileKind::Folder), true) => self.read_folder(value, path),
            (Found::Is(FileKind::Folder), false) | (Found::Is(FileKind::File), true) => {
                self.other_kind(call, value, path, is_folder);
            }
            (Found::Is(FileKind::File), _)
                if parameter.holds == Holds::InputFile(&[Format::Fastq]) =>
            {
                self.read_fastq(value, path);
            }
            _ => {}
        }
    }

    /// A folder where a file is wanted, or the other way round.
    fn other_kind(&mut self, call: &Call, value: NodeId, path: &str, wants_folder: bool) {
        let (found, wanted) = if wants_folder { ("file", "folder") } else { ("folder", "file") };
        let name = &self.text[call.name];
        let message = format!("{} is a {found}, but `{name}` needs a {wanted}", quote_path(path));
        let mut fault = Diagnostic::new(&codes::MISSING_INPUT, self.place(value), message);
        let is_early = self.library.is_before(Version(1, 2));
        let other = match name {
            _ if wants_folder => Some(("fastq", "the reads of one file")),
            "fastq" if is_early => Some(("load_mocat_sample", "all the reads in a folder")),
            "fastq" => Some(("load_fastq_directory", "all the reads in a folder")),
            _ => None,
        };
        if let Some((other, what)) = other {
            fault = fault.help(format!("`{other}` loads {what}")).change(call.name, other);
        }
        self.report.push(fault);
    }

    pub fn output(&mut self, value: NodeId) {
        let Some(pattern) = self.model.pattern_of(self.model.facts[value]) else { return };
        // A bare name with an ending has no folder to lack, and is hardly one itself.
        if !pattern.0.as_bytes().contains(&b'/') && pattern.0.as_bytes().contains(&b'.') {
            return;
        }
        let path = pattern.0.to_owned();
        if is_device(&path) || self.is_unexpanded(&path, None, value) {
            return;
        }
        let (pattern, place) = (Pattern(&path), self.written(value));
        let written = pattern.fixed().unwrap_or(split(pattern.start()).0);
        let (code, help) =
            (&codes::MISSING_FOLDER, "NGLess does not create folders: make it before the run");
        let absent =
            Absent { code, span: place.span, written, need: Need::Output, help, fits: |_| false };
        let amend = |warning, meant: Option<&str>| place.offer(warning, meant);
        if self.paths.warn_if_absent(self.report.report(), absent, amend) {
            return;
        }
        let is_folder = path.ends_with('/')
            || pattern
                .fixed()
                .is_some_and(|it| self.paths.look_up(it) == Found::Is(FileKind::Folder));
        if is_folder {
            let message =
                format!("{} is a folder, and cannot be written", quote_path(&pattern.shown()));
            self.fault(&codes::OUTPUT_NAME, place.span, message, "add the file's name");
        }
    }

    /// Warns of a `~/` or a `<name>` that NGLess takes as it stands. `input` is none for an output.
    fn is_unexpanded(&mut self, path: &str, input: Option<&Parameter>, value: NodeId) -> bool {
        let is_searched = input.is_some_and(|it| match &*it.name {
            "fafile" => true,
            "gff_file" | "functional_map" => !self.library.is_latest(),
            _ => false,
        });
        let (message, help) = match searched(path) {
            _ if path.starts_with("~/") => (
                "NGLess does not take `~` for the home folder".to_owned(),
                "write the whole path, or pass it in `ARGV`, where the shell expands it",
            ),
            Some((name, _)) if !is_searched => (
                format!(
                    "NGLess does not look {} up on the search path here",
                    quote_path(&format!("<{name}>"))
                ),
                "only `fafile` is searched for in every version; write the whole path",
            ),
            _ => return false,
        };
        let span = self.place(value);
        let is_muted = self.report.report().is_muted(&codes::UNEXPANDED_PATH, span);
        if is_muted || self.ledger.unexpanded.insert(message.clone()) {
            self.fault(&codes::UNEXPANDED_PATH, span, message, help);
        }
        !is_muted
    }
}

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::near;
use super::written::{SEPARATORS, quote_path, split};
use crate::wording::count;
use crate::{Code, Context, Diagnostic, FileKind, Report, Span};

/// How many missing paths get a search of a folder for a similar name.
const MOST_SEARCHES: usize = 24;

/// How many other paths a folder's warning points to.
const MOST_RELATED: usize = 16;

/// How many folders of a path are looked at one by one.
const MOST_FOLDERS: usize = 64;

/// Looks up the paths of one analysis, each once, and warns of those that are not here: once for
/// each file, and once for all that lie under an absent folder.
pub struct Paths<'a> {
    context: Context<'a>,
    resolve: Resolve,
    found: FxHashMap<Box<str>, Found>,
    /// For each folder as it is written, the outermost part of it that is not here.
    gaps: FxHashMap<Box<str>, Option<Gap>>,
    /// Indices of `warnings`, by what is absent.
    warned: FxHashMap<Box<Path>, usize>,
    warnings: Vec<Warning>,
    searches: usize,
}

type Resolve = fn(&Context, &str) -> Option<PathBuf>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    Is(FileKind),
    Missing,
    /// A URL, or a path in a buffer that has no folder.
    CannotTell,
}

/// What a path is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    InputFile,
    InputFolder,
    /// Only its folder must be here.
    Output,
}

/// A path to warn of, if it is absent.
#[derive(Clone, Copy)]
pub struct Absent<'a> {
    pub code: &'static Code,
    pub span: Span,
    pub written: &'a str,
    pub need: Need,
    /// The next step, unless a path of nearly that name is found.
    pub help: &'a str,
    /// Whether a file of this name could have been meant.
    pub fits: fn(&str) -> bool,
}

/// The start of a path, up to its first part that is not here.
#[derive(Clone)]
struct Gap {
    length: usize,
    place: Box<Path>,
}

struct Warning {
    diagnostic: Diagnostic,
    stands: bool,
    /// The different paths that it is about.
    paths: FxHashSet<Box<str>>,
}

impl<'a> Paths<'a> {
    pub fn new(context: &Context<'a>) -> Self {
        Self::resolving(context, |context, written| context.resolve(written))
    }

    /// For a language with its own rule for where a path leads.
    pub fn resolving(context: &Context<'a>, resolve: Resolve) -> Self {
        Self {
            context: *context,
            resolve,
            found: FxHashMap::default(),
            gaps: FxHashMap::default(),
            warned: FxHashMap::default(),
            warnings: Vec::new(),
            searches: 0,
        }
    }

    pub fn look_up(&mut self, written: &str) -> Found {
        if let Some(&found) = self.found.get(written) {
            return found;
        }
        let found = match (self.resolve)(&self.context, written) {
            Some(place) => self.context.files.kind(&place).map_or(Found::Missing, Found::Is),
            None => Found::CannotTell,
        };
        self.found.insert(written.into(), found);
        found
    }

    /// Whether the path, or an output's folder, is absent. If so it is warned of, by a new warning
    /// or an earlier one. `amend` gets a new one, with the path that was likely meant, to add a fix
    /// in the language's own quoting.
    pub fn warn_if_absent(
        &mut self,
        report: &Report,
        path: Absent,
        amend: impl FnOnce(Diagnostic, Option<&str>) -> Diagnostic,
    ) -> bool {
        let Some(gap) = self.gap(path) else { return false };
        if let Some(&index) = self.warned.get(&gap.place) {
            let earlier = &mut self.warnings[index];
            if earlier.stands || earlier.diagnostic.code == path.code {
                earlier.add(path);
                return true;
            }
        }
        let is_muted = report.is_muted(path.code, path.span);
        let meant = if is_muted { None } else { self.meant(path, gap.length) };
        let help = meant.as_ref().map(|meant| near::advice(path.written, meant));
        let diagnostic = Diagnostic::new(path.code, path.span, message(path, gap.length))
            .help(help.unwrap_or_else(|| path.help.to_owned()));
        let diagnostic = amend(diagnostic, meant.as_deref());
        self.warned.insert(gap.place, self.warnings.len());
        let paths = FxHashSet::from_iter([path.written.into()]);
        self.warnings.push(Warning { stands: report.stands(&diagnostic), diagnostic, paths });
        true
    }

    /// The warnings so far, to be added to the report when every path has been seen.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.warned.clear();
        self.warnings.drain(..).map(Warning::finish).collect()
    }

    fn gap(&mut self, path: Absent) -> Option<Gap> {
        let folder = split(path.written.trim_end_matches(SEPARATORS)).0;
        let folder = if path.need == Need::Output { split(path.written).0 } else { folder };
        if !self.gaps.contains_key(folder) {
            let gap = self.gap_in_folder(folder);
            self.gaps.insert(folder.into(), gap);
        }
        self.gaps[folder].clone().or_else(|| {
            let is_absent =
                path.need != Need::Output && self.look_up(path.written) == Found::Missing;
            self.gap_at(is_absent.then_some(path.written)?)
        })
    }

    fn gap_in_folder(&mut self, folder: &str) -> Option<Gap> {
        let is_absent = |found| matches!(found, Found::Missing | Found::Is(FileKind::File));
        let whole = folder.trim_end_matches(SEPARATORS);
        if whole.is_empty() || !is_absent(self.look_up(folder)) {
            return None;
        }
        let mut starts = whole.match_indices(SEPARATORS).take(MOST_FOLDERS).map(|(at, _)| at);
        let outer = starts.find(|&at| {
            // With the separator, `/` and `~/` are what they should be.
            let end = if whole[at..].starts_with('/') { at + 1 } else { at };
            end > 0 && is_absent(self.look_up(&whole[..end]))
        });
        let is_whole = outer.is_none() && !is_absent(self.look_up(whole));
        if is_whole { None } else { self.gap_at(&whole[..outer.unwrap_or(whole.len())]) }
    }

    fn gap_at(&self, start: &str) -> Option<Gap> {
        Some(Gap { length: start.len(), place: (self.resolve)(&self.context, start)?.into() })
    }

    /// The path with a near name in place of its first absent part.
    fn meant(&mut self, path: Absent, gap: usize) -> Option<String> {
        self.searches += 1;
        if self.searches > MOST_SEARCHES {
            return None;
        }
        let with_slashes = path.written.replace('\\', "/");
        let (start, rest) = with_slashes.split_at(gap);
        let (folder, name) = split(start.trim_end_matches('/'));
        let place = (self.resolve)(&self.context, folder)?;
        let entries = self.context.files.list(&place);
        let wants_folder = !rest.is_empty() || path.need == Need::InputFolder;
        let fitting = entries.iter().filter(|entry| match entry.kind {
            FileKind::Folder => wants_folder,
            _ if self.context.path == Some(&place.join(&entry.name)) => false,
            _ => !wants_folder && (path.fits)(&entry.name),
        });
        let near = near::nearest(name, fitting.map(|entry| &*entry.name))?;
        let meant = format!("{folder}{near}{rest}");
        let needed = if path.need == Need::Output { split(&meant).0 } else { &meant };
        (meant != path.written && self.look_up(needed) != Found::Missing).then_some(meant)
    }
}

fn message(path: Absent, gap: usize) -> String {
    let (shown, folder) = (quote_path(path.written), quote_path(&path.written[..gap]));
    let noun = match path.need {
        Need::InputFile => "file",
        Need::InputFolder => "folder",
        Need::Output if split(path.written).1.is_empty() => {
            return format!("the output folder {folder} is not on this machine");
        }
        Need::Output => {
            return format!(
                "{shown} cannot be written: the folder {folder} is not on this machine"
            );
        }
    };
    if gap == path.written.len() {
        format!("the input {noun} {shown} is not on this machine")
    } else {
        format!("the input {noun} {shown} is not on this machine, nor is the folder {folder}")
    }
}

impl Warning {
    fn add(&mut self, path: Absent) {
        if self.paths.contains(path.written) {
            return;
        }
        self.paths.insert(path.written.into());
        if self.diagnostic.related.len() < MOST_RELATED {
            let message = format!("{} is there too", quote_path(path.written));
            self.diagnostic = self.diagnostic.clone().related(path.span, message);
        }
    }

    fn finish(mut self) -> Diagnostic {
        if self.paths.len() > 1 {
            let others = count(self.paths.len() - 1, "more path");
            self.diagnostic.message += &format!(" (with {others} there)");
        }
        self.diagnostic
    }
}

#[cfg(all(test, feature = "fixture"))]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::Options;
    use crate::fixture::{FOLDER, MemoryFiles};

    static ABSENT: Code = Code::warning("test/absent", "A path is absent");

    fn warnings(files: &[&str], paths: &[(&str, Need)]) -> Vec<String> {
        let files = files.iter().fold(MemoryFiles::default(), |all, name| all.with(name, b""));
        let options: Options = Arc::new(());
        let folder = Some(Path::new(FOLDER));
        let context = Context { path: None, folder, files: &files, options: &options };
        let (mut known, report) = (Paths::new(&context), Report::new(""));
        for &(written, need) in paths {
            let (span, fits) = (Span::default(), |_: &str| true);
            let path = Absent { code: &ABSENT, span, written, need, help: "fetch it", fits };
            known.warn_if_absent(&report, path, |warning, _| warning);
        }
        known.take_warnings().iter().map(Diagnostic::one_line).collect()
    }

    #[test]
    fn all_paths_under_an_absent_folder_share_a_warning() {
        let paths = [
            ("/away/1/a.fq", Need::InputFile),
            ("here.fq", Need::InputFile),
            ("/away/2/b", Need::InputFolder),
            ("/away/c.fq", Need::Output),
            ("new.fq", Need::Output),
        ];
        let warning = "the input file `/away/1/a.fq` is not on this machine, nor is the folder \
                       `/away` (with 2 more paths there); fetch it";
        assert_eq!(warnings(&["here.fq"], &paths), [warning]);
    }

    #[test]
    fn a_near_name_is_found_for_a_file_and_for_a_folder() {
        for written in ["data/reads.fq", "dtaa/reads.fq.gz", "data\\reads.fq.gz"] {
            let found = warnings(&["data/reads.fq.gz"], &[(written, Need::InputFile)]);
            let is_windows_path = cfg!(windows) && written.contains('\\');
            assert!(is_windows_path || found[0].ends_with("mean `data/reads.fq.gz`?"), "{found:?}");
        }
    }

    #[test]
    fn a_name_that_looks_the_same_is_explained() {
        let found = warnings(&["donne\u{301}es.csv"], &[("donn\u{e9}es.csv", Need::InputFile)]);
        assert!(found[0].contains("another Unicode form"), "{found:?}");
    }
}

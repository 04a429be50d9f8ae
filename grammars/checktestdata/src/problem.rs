//! Where validators and their data lie: in a problem's folder, or as a `# data:` comment says.

use std::path::{Path, PathBuf};

use globset::GlobBuilder;
use pentaglot_core::{Context, FileKind, Files, Link, RunScope, Span};

use crate::lexer::Token;
use crate::syntax::Program;

/// The file that marks a problem's folder.
pub const MARKER: &str = "problem.yaml";
/// Under `data`: inputs that some validator must refuse.
pub const INVALID_INPUTS: [&str; 2] = ["invalid_input", "invalid_inputs"];
/// Under `data`: valid inputs, with answers that some validator must refuse.
pub const INVALID_ANSWERS: [&str; 2] = ["invalid_answer", "invalid_answers"];
pub const INPUT_VALIDATORS: [&str; 2] = ["input_validators", "input_format_validators"];
pub const ANSWER_VALIDATORS: &str = "answer_validators";

/// Bounds on a search of folders, which links can make endless.
const DEEPEST: usize = 16;
const MOST_ENTRIES: usize = 200_000;

pub struct Problem {
    pub folder: PathBuf,
}

/// What a validator is run on in the editor.
pub(crate) enum DataSource {
    /// The patterns of its `# data:` comments, and the problem that it belongs to.
    Comments(Vec<Span>, Option<Problem>),
    Problem(Problem),
}

/// `ans` for a validator in `answer_validators`, else `in`.
pub fn extension_checked_by(validator: &Path) -> &'static str {
    if validator.ancestors().skip(1).take(2).any(|folder| folder.ends_with(ANSWER_VALIDATORS)) {
        "ans"
    } else {
        "in"
    }
}

/// The folder of validators that it lies in.
pub(crate) fn home_of(validator: &Path) -> Option<&Path> {
    let is_home = |folder: &&Path| {
        INPUT_VALIDATORS.iter().chain([&ANSWER_VALIDATORS]).any(|name| folder.ends_with(name))
    };
    validator.ancestors().skip(1).take(2).find(is_home)
}

/// The files under `folder` that are `wanted`, in order, without hidden ones.
pub fn files_under(
    files: &dyn Files,
    folder: &Path,
    wanted: impl Fn(&Path) -> bool,
) -> Vec<PathBuf> {
    search(files, folder, DEEPEST, wanted)
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

fn search(
    files: &dyn Files,
    folder: &Path,
    deepest: usize,
    wanted: impl Fn(&Path) -> bool,
) -> Vec<PathBuf> {
    let (mut found, mut waiting, mut seen) = (Vec::new(), vec![(folder.to_owned(), 1)], 0);
    while let Some((folder, depth)) = waiting.pop().filter(|_| seen < MOST_ENTRIES) {
        for entry in files.list(&folder).into_iter().filter(|entry| !entry.name.starts_with('.')) {
            seen += 1;
            let path = folder.join(entry.name);
            match entry.kind {
                FileKind::Folder if depth < deepest => waiting.push((path, depth + 1)),
                FileKind::File if wanted(&path) => found.push(path),
                _ => {}
            }
        }
    }
    found.sort();
    found
}

impl Problem {
    /// The problem in whose folder of validators `validator` lies. Older ones have no `problem.yaml`.
    fn of_validator(validator: &Path, files: &dyn Files) -> Option<Self> {
        let folder = home_of(validator)?.parent()?;
        files.kind(&folder.join("data")).map(|_| Self { folder: folder.to_owned() })
    }

    /// Every file in the folders of validators, whatever its language.
    pub fn validators(&self, files: &dyn Files) -> Vec<PathBuf> {
        let homes = INPUT_VALIDATORS.iter().chain([&ANSWER_VALIDATORS]);
        homes.flat_map(|home| search(files, &self.folder.join(home), 2, |_| true)).collect()
    }

    /// The files with `extension` in these folders of `data`.
    pub fn data(&self, files: &dyn Files, groups: &[&str], extension: &str) -> Vec<PathBuf> {
        let under = |group| {
            files_under(files, &self.folder.join("data").join(group), |path| {
                has_extension(path, extension)
            })
        };
        groups.iter().flat_map(under).collect()
    }
}

impl DataSource {
    pub fn find(text: &str, program: &Program, context: &Context) -> Option<Self> {
        let pattern = |comment: &Token| {
            let pattern = text[comment.span]
                .strip_prefix('#')?
                .trim_start()
                .strip_prefix("data:")?
                .trim_start();
            // A remark such as `# data: two integers` names no file.
            let is_path = pattern.contains(['*', '/', '.'])
                && (pattern.contains(['*', '/']) || !pattern.contains(' '));
            is_path.then(|| Span::new(comment.span.end() - pattern.len(), comment.span.end()))
        };
        let patterns: Vec<Span> = program.comments.iter().filter_map(pattern).take(16).collect();
        let problem = context.path.and_then(|path| Problem::of_validator(path, context.files));
        if patterns.is_empty() {
            problem.map(Self::Problem)
        } else {
            Some(Self::Comments(patterns, problem))
        }
    }

    /// The files to run on, and the patterns that name none.
    pub fn files(
        &self,
        text: &str,
        scope: RunScope,
        context: &Context,
    ) -> (Vec<PathBuf>, Vec<Span>) {
        let (patterns, problem) = match (self, scope) {
            (Self::Comments(patterns, _), RunScope::Samples) => (&patterns[..], None),
            (Self::Comments(patterns, problem), RunScope::Everything) => {
                (&patterns[..], problem.as_ref())
            }
            (Self::Problem(problem), _) => (&[][..], Some(problem)),
        };
        let groups =
            if scope == RunScope::Samples { &["sample"][..] } else { &["sample", "secret"] };
        let extension = context.path.map_or("in", extension_checked_by);
        let mut found = problem
            .map(|problem| problem.data(context.files, groups, extension))
            .unwrap_or_default();
        let mut fruitless = Vec::new();
        for &pattern in patterns {
            let matching = matching(&text[pattern], context).unwrap_or_default();
            fruitless.extend(matching.is_empty().then_some(pattern));
            found.extend(matching);
        }
        found.sort();
        found.dedup();
        (found, fruitless)
    }

    pub fn links(&self, text: &str, context: &Context) -> Vec<Link> {
        let Self::Comments(patterns, _) = self else { return Vec::new() };
        let links = patterns
            .iter()
            .filter_map(|&span| Some(Link { span, path: context.resolve(&text[span])? }));
        links.filter(|link| context.files.kind(&link.path) == Some(FileKind::File)).collect()
    }
}

fn matching(pattern: &str, context: &Context) -> Option<Vec<PathBuf>> {
    const LONGEST: usize = 512;
    let Some(wild) = pattern.find(['*', '?', '[', '{']).filter(|_| pattern.len() <= LONGEST) else {
        let path = context.resolve(pattern)?;
        return Some(match context.files.kind(&path)? {
            FileKind::Folder => files_under(context.files, &path, |path| has_extension(path, "in")),
            _ => vec![path],
        });
    };
    let (fixed, rest) = pattern.split_at(pattern[..wild].rfind('/').map_or(0, |slash| slash + 1));
    let folder = context.resolve(fixed)?;
    let glob = GlobBuilder::new(rest).literal_separator(true).build().ok()?;
    let glob = globset::GlobSet::new([glob]).ok()?;
    let deepest = if rest.contains("**") { DEEPEST } else { rest.split('/').count() };
    Some(search(context.files, &folder, deepest, |path| {
        path.strip_prefix(&folder).is_ok_and(|rest| glob.is_match(rest))
    }))
}

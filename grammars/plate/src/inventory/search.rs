//! Finds the inventories that the settings do not name, beside the script or above it.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use pentaglot_core::Context;

use super::subject::Subject;
use crate::workbook;

const COMBINED: &str = "inventory";
const STEMS: &[&str] =
    &[Subject::Reagents.plural(), Subject::Units.plural(), Subject::Pools.plural(), COMBINED];
const TEXT_EXTENSIONS: [&str; 3] = ["csv", "tsv", "txt"];

pub struct Search<'a> {
    context: &'a Context<'a>,
    /// The nearest first, each with the files in it that are named as inventories.
    folders: Vec<(&'a Path, OnceCell<Vec<String>>)>,
    /// How many folders up the nearest of the inventories that were found is.
    nearest_height: usize,
}

#[derive(Default)]
pub struct Found {
    pub path: Option<PathBuf>,
    /// Why a file that seems meant for the subject is not used.
    pub passed_over: Option<String>,
}

impl<'a> Search<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        let folders = context.folder.into_iter().flat_map(Path::ancestors);
        Self {
            context,
            folders: folders.map(|folder| (folder, OnceCell::new())).collect(),
            nearest_height: usize::MAX,
        }
    }

    /// In each folder, a file of the subject's name comes before a workbook's sheet of that name.
    pub fn nearest(&mut self, subject: Subject) -> Found {
        let mut passed_over = None;
        for (height, (folder, names)) in self.folders.iter().enumerate() {
            let names = names.get_or_init(|| self.inventories_in(folder));
            let mut own = names.iter().filter(|name| has_stem(name, subject.plural()));
            if let Some(name) = own.next() {
                let other =
                    own.next().map(|other| format!("{other} is not read while {name} is there"));
                self.nearest_height = self.nearest_height.min(height);
                return Found { path: Some(folder.join(name)), passed_over: other };
            }
            for name in names.iter().filter(|name| workbook::is_workbook(name.as_ref())) {
                let (path, is_combined) = (folder.join(name), has_stem(name, COMBINED));
                let has_sheet = match workbook::open(self.context.files, &path) {
                    Ok(tabs) => tabs.iter().any(|tab| subject.is_called(tab.name.trim())),
                    // It may have the sheet, unless it lies above the inventories and is none of them.
                    Err(_) => is_combined && height <= self.nearest_height,
                };
                if has_sheet {
                    self.nearest_height = self.nearest_height.min(height);
                    return Found { path: Some(path), passed_over: None };
                }
                if is_combined && passed_over.is_none() {
                    passed_over =
                        Some(format!("{name} has no sheet called `{}`", subject.plural()));
                }
            }
        }
        Found { path: None, passed_over }
    }

    /// In the order in which they are preferred.
    fn inventories_in(&self, folder: &Path) -> Vec<String> {
        let rank = |name: &str| {
            let extension = name.rsplit_once('.')?.1;
            let mut known = TEXT_EXTENSIONS.iter().chain(&workbook::EXTENSIONS);
            let format = known.position(|known| known.eq_ignore_ascii_case(extension))?;
            let is_workbook = format >= TEXT_EXTENSIONS.len();
            Some((
                !has_stem(name, COMBINED),
                is_workbook,
                name.contains(char::is_uppercase),
                format,
            ))
        };
        let mut names = self.context.files.named(folder, STEMS);
        names.retain(|name| rank(name).is_some());
        names.sort_by_key(|name| rank(name));
        names
    }
}

fn has_stem(name: &str, stem: &str) -> bool {
    name.rsplit_once('.').is_some_and(|(own, _)| own.eq_ignore_ascii_case(stem))
}

//! Questions about the files that a script names. A quick one is answered at the keystroke, and any
//! other by the run beside the typing, with the same code.

use std::sync::Arc;

use pentaglot_core::paths::{Absent, Found, Need, Paths, quote_path};
use pentaglot_core::wording::{count, quote};
use pentaglot_core::{Context, Diagnostic, Span};

use super::features::Wanted;
use crate::data::folder;
use crate::data::samples::{Names, SampleList};
use crate::findings::Findings;
use crate::pattern::Pattern;
use crate::{codes, search};

/// A longer list is left to the run.
const QUICK_SAMPLES: usize = 32;

pub enum Enquiry {
    Features(Wanted),
    /// Whether the files of a YAML list are here: of one sample, or of all.
    ListedFiles {
        list: Arc<SampleList>,
        only: Option<usize>,
        span: Span,
    },
    /// Whether an input whose path holds the sample's name is in order for each sample.
    EachSample {
        names: Arc<Names>,
        pattern: String,
        is_folder: bool,
        span: Span,
    },
}

/// What answers are looked up in, and go to.
pub struct Desk<'a, 'p> {
    pub context: &'a Context<'a>,
    pub paths: &'a mut Paths<'p>,
    pub report: &'a mut Findings,
    pub is_cancelled: &'a dyn Fn() -> bool,
    /// How many more paths of lists may be looked at.
    pub paths_left: usize,
}

impl Enquiry {
    pub fn is_quick(&self, context: &Context) -> bool {
        match self {
            Self::Features(wanted) => {
                context.files.open(&wanted.path).map_or(true, |it| wanted.is_quick(&it))
            }
            Self::ListedFiles { list, only, .. } => {
                only.is_some() || list.as_ref().as_ref().map_or(0, Vec::len) <= QUICK_SAMPLES
            }
            Self::EachSample { names, .. } => names.0.len() <= QUICK_SAMPLES,
        }
    }

    pub fn answer(&self, desk: &mut Desk) {
        match self {
            Self::Features(wanted) => {
                if let Ok(file) = desk.context.files.open(&wanted.path) {
                    wanted.answer(&file, desk.report, desk.is_cancelled);
                }
            }
            Self::ListedFiles { list, only, span } => desk.listed_files(list, *only, *span),
            Self::EachSample { names, pattern, is_folder, span } => {
                desk.each_sample(&names.0, Pattern(pattern), *is_folder, *span);
            }
        }
    }
}

impl Desk<'_, '_> {
    /// How many paths of lists a keystroke looks at, and a run.
    pub const QUICK_PATHS: usize = 1_024;
    pub const SLOW_PATHS: usize = 200_000;

    /// As many of `wanted` paths as the budget has left.
    fn allow(&mut self, wanted: usize) -> usize {
        let allowed = wanted.min(self.paths_left);
        self.paths_left -= allowed;
        allowed
    }

    /// Warns of the first file that is absent, and says how many more are.
    fn listed_files(&mut self, list: &SampleList, only: Option<usize>, span: Span) {
        let Ok(samples) = list else { return };
        let samples = only.map_or(&samples[..], |at| &samples[at..=at]);
        let count_of_files = samples.iter().map(|sample| sample.files.len()).sum();
        let files =
            samples.iter().flat_map(|sample| sample.files.iter().map(move |it| (sample, it)));
        let mut absent =
            (files.take(self.allow(count_of_files)).take_while(|_| !(self.is_cancelled)()))
                .filter(|(_, (path, _))| self.paths.look_up(path) == Found::Missing);
        let Some((sample, (written, location))) = absent.next() else { return };
        let others = match absent.count() {
            0 => String::new(),
            more => format!(", and lacks {} too", count(more, "other file")),
        };
        let whose = format!("the list names it for the sample {}{others}", quote(&sample.name));
        let help = "paths in a list start from its `basedir`, or else from the script's folder";
        let (code, need) = (&codes::MISSING_INPUT, Need::InputFile);
        let path = Absent { code, span, written, need, help, fits: |_| true };
        self.paths.warn_if_absent(self.report.report(), path, |warning, _| {
            let message = format!("{}; {whose}", warning.message);
            Diagnostic { message, ..warning }.related_file(location.clone(), "it is named here")
        });
    }

    /// Where no sample has its input, the data is just elsewhere.
    fn each_sample(&mut self, names: &[String], pattern: Pattern, is_folder: bool, span: Span) {
        let (mut has_any, mut faults) = (false, Vec::new());
        for name in
            names.iter().take(self.allow(names.len())).take_while(|_| !(self.is_cancelled)())
        {
            let path = pattern.for_sample(name);
            let found = self.paths.look_up(&path);
            has_any |= found != Found::Missing && !name.is_empty();
            let place = || search::resolve(self.context, &path).filter(|_| is_folder);
            if name.is_empty() {
                let fault = Diagnostic::new(
                    &codes::UNUSABLE_INPUT,
                    span,
                    "one sample has an empty name, which gives no input here",
                );
                faults.push(fault.help("remove the empty line from the list"));
                continue;
            }
            let (code, what, help) = if found == Found::Missing {
                (
                    &codes::MISSING_INPUT,
                    "is not on this machine".to_owned(),
                    "other samples have theirs; look at the list of samples",
                )
            } else if let Some((what, help)) =
                place().and_then(|it| folder::sort_out(&self.context.files.list(&it)).fault)
            {
                (&codes::UNUSABLE_INPUT, what, help)
            } else {
                continue;
            };
            let message = format!("for the sample {}, {} {what}", quote(name), quote_path(&path));
            faults.push(Diagnostic::new(code, span, message).help(help));
        }
        let others = faults.len().saturating_sub(1);
        if let Some(mut first) = faults.into_iter().next().filter(|_| has_any) {
            if others > 0 {
                first.message += &format!(" (with faults for {})", count(others, "more sample"));
            }
            self.report.push(first);
        }
    }
}

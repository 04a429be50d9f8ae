//! Holds the features of a `count` against its GFF file or functional map.

use std::collections::BTreeSet;
use std::path::PathBuf;

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Code, DataFile, Diagnostic, Severity, Span};

use super::written::Written;
use crate::codes;
use crate::data::functional_map;
use crate::data::gff::{self, Survey};
use crate::findings::Findings;

/// What is counted where `features` is not given.
const DEFAULT_FEATURE: &str = "gene";

/// What names a feature where `subfeatures` is not given.
const DEFAULT_ATTRIBUTES: [&str; 2] = ["ID", "gene_id"];

pub struct Wanted {
    pub path: PathBuf,
    pub annotator: Annotator,
    /// Where a fault of the file is shown.
    pub file: Span,
    /// The function's name.
    pub count: Span,
    /// Those that are known, if the argument is given.
    pub features: Option<Vec<(String, Written)>>,
    pub subfeatures: Option<Vec<(String, Written)>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Annotator {
    Gff,
    Map {
        /// The call names it. Only then does NGLess check it before the run.
        is_named: bool,
    },
}

impl Wanted {
    /// Whether the start of the file settles it.
    pub fn is_quick(&self, file: &DataFile) -> bool {
        self.annotator != Annotator::Gff
            || gff::survey(file, gff::HEAD_BYTES, &|| false).is_some_and(|it| it.is_final())
    }

    pub fn answer(&self, file: &DataFile, report: &mut Findings, is_cancelled: &dyn Fn() -> bool) {
        let Annotator::Map { is_named } = self.annotator else {
            return self.of_gff(file, report, is_cancelled);
        };
        let columns = functional_map::columns(file);
        let columns = match &*columns {
            Ok(columns) => columns,
            Err(fault) => return report.extend(fault.as_ref().map(|it| self.unreadable(file, it))),
        };
        let names = || columns.iter().map(String::as_str);
        for (feature, written) in self.features().filter(|it| !names().any(|name| name == it.0)) {
            let message = format!("{} has no column {}", quote(&file.name()), self.named(feature));
            let fault =
                absent(&codes::UNKNOWN_FEATURE, message, (feature, written), names(), report);
            let is_refused = is_named && self.features.is_some();
            report.push(if is_refused { fault } else { fault.severity(Severity::Warning) });
        }
    }

    fn of_gff(&self, file: &DataFile, report: &mut Findings, is_cancelled: &dyn Fn() -> bool) {
        let [middle, deepest] = gff::DEEPER_BYTES;
        for budget in [gff::HEAD_BYTES, middle, deepest] {
            let Some(survey) = gff::survey(file, budget, is_cancelled) else { return };
            if let Some(fault) = &survey.fault {
                return report.push(self.unreadable(file, fault));
            }
            let lacks = self.lacks(&survey, &file.name(), report);
            if survey.is_whole {
                return report.extend(lacks);
            }
            if budget == deepest || survey.is_final() {
                let unsure = |lack: Diagnostic| {
                    let message = format!("as far as it was read, {}", lack.message);
                    Diagnostic { message, ..lack }.severity(Severity::Information)
                };
                return report.extend(lacks.into_iter().map(unsure));
            }
            if budget == middle && lacks.is_empty() {
                return;
            }
        }
    }

    /// What the part of the file that was surveyed does not have.
    fn lacks(&self, survey: &Survey, file: &str, report: &mut Findings) -> Vec<Diagnostic> {
        let (code, file, mut lacks) = (&codes::ABSENT_FEATURE, quote(file), Vec::new());
        let mut present = Vec::new();
        for (feature, written) in self.features() {
            let Some(attributes) = survey.features.get(feature) else {
                let message = format!("{file} has no feature of the type {}", self.named(feature));
                let types = survey.features.keys().map(String::as_str);
                lacks.push(absent(code, message, (feature, written), types, report));
                continue;
            };
            present.push(attributes);
            if self.subfeatures.is_none()
                && !DEFAULT_ATTRIBUTES.iter().any(|it| attributes.contains(*it))
            {
                let message = format!(
                    "no {} in {file} has an `ID` or a `gene_id` to be counted under",
                    quote(feature)
                );
                let known = list(attributes.iter().map(|it| quote(it)), "or");
                let help = format!("give `subfeatures`, such as {known}");
                lacks.push(Diagnostic::new(code, written.span, message).help(help));
            }
        }
        let attributes: BTreeSet<&str> =
            present.iter().flat_map(|it| it.iter().map(String::as_str)).collect();
        for (name, written) in self.subfeatures.iter().flatten().filter(|_| !present.is_empty()) {
            if !attributes.contains(&**name) {
                let message =
                    format!("none of these features in {file} has the attribute {}", quote(name));
                lacks.push(absent(
                    code,
                    message,
                    (name, *written),
                    attributes.iter().copied(),
                    report,
                ));
            }
        }
        lacks
    }

    fn features(&self) -> impl Iterator<Item = (&str, Written)> {
        let default = (DEFAULT_FEATURE, Written { span: self.count, string: None });
        let given = self.features.iter().flatten().map(|(name, written)| (&**name, *written));
        given.chain(self.features.is_none().then_some(default))
    }

    fn named(&self, feature: &str) -> String {
        let why = if self.features.is_none() {
            ", which is counted unless `features` is given"
        } else {
            ""
        };
        format!("{}{why}", quote(feature))
    }

    fn unreadable(&self, file: &DataFile, fault: &str) -> Diagnostic {
        Diagnostic::new(
            &codes::UNUSABLE_INPUT,
            self.file,
            format!("{} {fault}", quote(&file.name())),
        )
        .help("NGLess stops when it comes to count")
    }
}

fn absent<'a>(
    code: &'static Code,
    message: String,
    (name, written): (&str, Written),
    known: impl Iterator<Item = &'a str> + Clone,
    report: &mut Findings,
) -> Diagnostic {
    let help = match list(known.clone().map(quote), "and") {
        names if names.is_empty() => "it has none at all".to_owned(),
        names => format!("it has {names}"),
    };
    let meant = written.string.and_then(|_| report.nearest(code, written.span, name, known));
    written.suggest(Diagnostic::new(code, written.span, message).help(help), meant)
}

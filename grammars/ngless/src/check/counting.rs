//! The rules of `count`.

use std::path::PathBuf;

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Severity, spelling};

use super::checker::Checker;
use super::enquiry::Enquiry;
use super::features::{Annotator, Wanted};
use super::written::Written;
use crate::library::outside::Features;
use crate::model::{Annotation, Known, Mapping};
use crate::syntax::{Argument, Call, NodeId};
use crate::{codes, search};

impl Checker<'_> {
    pub fn count(&mut self, call: &Call, input: Mapping) {
        let [mut features, mut map, mut gff, mut reference] = [None; 4];
        let mut has_options = false;
        for &argument in call.arguments.iter().rev() {
            match argument.name.map_or("", |name| &self.text[name]) {
                "features" => features = Some(argument),
                "functional_map" => map = Some(argument),
                "gff_file" => gff = Some(argument),
                "reference" => reference = Some(argument),
                "norm" | "min" | "strand" | "subfeatures" => has_options = true,
                _ => {}
            }
        }
        let by_name = match features.map(|it| self.items(it.value)) {
            Some(Some(&[only])) => self.text_of(only).map(|feature| feature == "seqname"),
            Some(None) => None,
            _ => Some(false),
        };
        if has_options {
            self.overridden_options(call, by_name == Some(true) || map.is_some());
        }
        if let Some(reads) = call.first().filter(|_| input.are_mapped == Some(false)) {
            let message = "`select` left only unmapped reads, so every count is 0";
            self.fault(&codes::EMPTY_RESULT, self.span(reads), message, "count the mapped ones");
        }
        let names = features.filter(|_| by_name == Some(true));
        let mut sources = [names, map, gff, reference].into_iter().flatten();
        if let Some((first, second)) = sources.next().zip(sources.next()) {
            let severity =
                if self.library.is_latest() { Severity::Error } else { Severity::Warning };
            let help = "features come from one of `[\"seqname\"]`, `functional_map`, `gff_file` and `reference`";
            return self.exclusive(first, second, help, severity);
        }
        if by_name != Some(false) {
            return;
        }
        match (
            map.or(gff),
            reference.map(|it| Annotation::Reference(it.value)).unwrap_or(input.annotation),
        ) {
            (Some(file), _) => self.own_annotation(call, file.value, map.is_some()),
            (None, Annotation::Reference(name)) => self.annotation_of(call, name),
            (None, Annotation::Absent) => self.nothing_to_count(call, features),
            (None, Annotation::Unknown) => {}
        }
    }

    fn overridden_options(&mut self, call: &Call, lacks_gff: bool) {
        if self.given(call, "normalization").is_some() {
            self.ignored(call, "norm", "`normalization` is given", "keep one of the two");
        }
        if self.given(call, "sense").is_some() && !self.library.is_latest() {
            self.ignored(call, "strand", "`sense` is given", "keep one of the two");
        }
        let value = |name| self.given(call, name).map(|it| self.known(it.value));
        if value("discard_zeros") == Some(Known::Bool(true))
            && value("min") != Some(Known::Integer(0))
        {
            let help = "`min` alone leaves out the zeros too";
            self.ignored(call, "min", "`discard_zeros` is true", help);
        }
        if lacks_gff {
            let help = "it names attributes of a `gff_file`";
            self.ignored(call, "subfeatures", "the features come from no GFF file", help);
        }
    }

    fn nothing_to_count(&mut self, call: &Call, features: Option<Argument>) {
        let message = "`count` has no features to count against";
        let mut fault = Diagnostic::new(&codes::NOTHING_TO_COUNT, call.name, message)
            .help("give `features=[\"seqname\"]`, a `gff_file` or a `functional_map`");
        if let Some(&[only]) = features.and_then(|it| self.items(it.value))
            && let Some(feature) = self.text_of(only)
            && spelling::nearest(feature, ["seqname"]).is_some()
        {
            let written = self.written(only);
            fault = written.suggest(Diagnostic { span: written.span, ..fault }, Some("seqname"));
        }
        self.report.push(fault);
    }

    fn own_annotation(&mut self, call: &Call, file: NodeId, is_map: bool) {
        let path = self.text_of(file).filter(|path| !self.is_written(path));
        if let Some(path) = path.and_then(|path| search::resolve(self.context, path)) {
            let annotator = if is_map { Annotator::Map { is_named: true } } else { Annotator::Gff };
            self.ask_for_features(call, path, annotator, self.written(file));
        }
    }

    /// The annotation of a module's reference.
    fn annotation_of(&mut self, call: &Call, name: NodeId) {
        let Some(reference) = self.text_of(name).and_then(|it| self.library.reference(it)) else {
            return;
        };
        let place = Written { span: call.name, string: None };
        let lack = match &reference.features {
            Features::Gff(path) => {
                return self.ask_for_features(call, path.clone(), Annotator::Gff, place);
            }
            Features::Map(path) => {
                let annotator = Annotator::Map { is_named: false };
                return self.ask_for_features(call, path.clone(), annotator, place);
            }
            Features::Elsewhere => return,
            Features::Absent => "has no `gtf-file` or `map-file` to count against",
            Features::Both => "has a `gtf-file` and a `map-file`, and NGLess cannot choose",
        };
        let message = format!("the reference {} {lack}", quote(&reference.name));
        let fault = Diagnostic::new(&codes::NOTHING_TO_COUNT, call.name, message)
            .help("give `features=[\"seqname\"]`, a `gff_file` or a `functional_map`")
            .related_file(reference.location.clone(), "the reference");
        self.report.push(fault.severity(Severity::Warning));
    }

    fn ask_for_features(
        &mut self,
        call: &Call,
        path: PathBuf,
        annotator: Annotator,
        file: Written,
    ) {
        let texts = |name| {
            let items = self.first_items(self.given(call, name)?.value).iter();
            Some(
                items
                    .filter_map(|&it| Some((self.text_of(it)?.to_owned(), self.written(it))))
                    .collect(),
            )
        };
        let (features, subfeatures) = (texts("features"), texts("subfeatures"));
        let wanted =
            Wanted { path, annotator, file: file.span, count: call.name, features, subfeatures };
        self.enquire(Enquiry::Features(wanted));
    }
}

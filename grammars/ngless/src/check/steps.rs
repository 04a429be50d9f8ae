//! The rules of particular functions.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Diagnostic, Edit, Severity, Span, spelling};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::arguments::MOST_ITEMS;
use crate::codes;
use crate::library::Function;
use crate::model::Known;
use crate::syntax::{Argument, Call, NodeId, Script};
use crate::types::Type;

/// What the script has done so far.
#[derive(Default)]
pub struct History<'a> {
    pub stdin: Option<Span>,
    pub block_variables: FxHashMap<&'a str, Span>,
    pub missing_imports: FxHashSet<&'static str>,
    pub has_unknown_steps: bool,
    /// The last statements that ask for the statistics of reads, and of mappings.
    pub read_statistics: Option<usize>,
    pub mapping_statistics: Option<usize>,
    has_loaded: bool,
    has_mapped: bool,
    run_for_all: Option<Span>,
}

/// `strand=True` as `sense={sense}`, and `strand=False` as `sense={both}`.
pub fn strand_as_sense(text: &str, script: &Script, argument: Argument) -> Option<Edit> {
    let name = argument.name.filter(|&name| &text[name] == "strand")?;
    let value = script.nodes[argument.value].span;
    let sense = match &text[value] {
        "True" | "true" => "sense={sense}",
        "False" | "false" => "sense={both}",
        _ => return None,
    };
    Some(Edit::replace(name.to(value), sense))
}

impl Checker<'_> {
    /// Applies the function's own rules if its arguments are sound, and tells what it gives.
    pub(super) fn step(
        &mut self,
        node: NodeId,
        call: &Call,
        function: &Function,
        is_sound: bool,
    ) -> Known {
        let input = call.first().map_or(Known::Nothing, |first| self.model.facts[first].known);
        let name = if function.location.is_none() && call.receiver.is_none() {
            &*function.name
        } else {
            ""
        };
        match name {
            _ if !is_sound => {}
            "map" => self.map(call),
            "select" => self.select(node, call),
            "preprocess" => self.preprocess(node, call),
            "count" => self.count(call, input),
            "write" => self.write(call, input),
            "collect" => self.collect(call, function),
            "qcstats" => self.qcstats(call),
            "unique" if input == Known::Paired && self.library.is_latest() => {
                self.fault(
                    &codes::UNSUPPORTED,
                    call.name,
                    "`unique` fails on paired reads",
                    "use it on single-end reads only",
                );
            }
            _ => {}
        }
        self.history.has_loaded |=
            function.result == Type::READS || function.result == Type::READS.list();
        self.history.has_mapped |= name == "map";
        match name {
            "run_for_all" | "run_for_all_samples" => self.run_for_all(call),
            "paired" => return Known::Paired,
            "samfile" => return Known::Unannotated,
            "map"
                if is_sound
                    && self.given(call, "fafile").is_some()
                    && self.given(call, "reference").is_none() =>
            {
                return Known::Unannotated;
            }
            "preprocess" | "select" | "samtools_sort" | "samtools_view" if is_sound => {
                return input;
            }
            _ => {}
        }
        Known::Nothing
    }

    fn given(&self, call: &Call, name: &str) -> Option<Argument> {
        call.named(self.text, name)
    }

    /// Reports the later of two arguments that exclude each other.
    fn exclusive(&mut self, first: Argument, second: Argument, help: &str, severity: Severity) {
        let Some((first, second)) = first.name.zip(second.name) else { return };
        let (earlier, later) = (first.min(second), first.max(second));
        let message = format!(
            "{} cannot be given together with {}",
            self.quoted(later),
            self.quoted(earlier)
        );
        let fault = Diagnostic::new(&codes::CONFLICTING_ARGUMENTS, later, message).help(help);
        self.report.push(fault.severity(severity).related(earlier, "the other one"));
    }

    fn map(&mut self, call: &Call) {
        match (self.given(call, "reference"), self.given(call, "fafile")) {
            (Some(reference), Some(file)) => {
                self.exclusive(reference, file, "map to one of them", Severity::Error)
            }
            (None, None) => {
                let help = "give `reference=` for a known genome, or `fafile=` for a FASTA file";
                self.fault(
                    &codes::MISSING_ARGUMENT,
                    call.name,
                    "`map` has nothing to map to",
                    help,
                );
            }
            _ => {}
        }
    }

    fn has_block(&self, node: NodeId) -> bool {
        let statement = &self.script.statements[self.statement];
        statement.value() == Some(node) && statement.using().is_some()
    }

    fn preprocess(&mut self, node: NodeId, call: &Call) {
        let statement = &self.script.statements[self.statement];
        // A block that is on the wrong call has its own error.
        if !self.has_block(node) && (statement.using().is_none() || self.block_is_placed()) {
            let help = "add `using |read|:` and, on the next lines, what to do with each read";
            self.fault(&codes::BLOCK, call.name, "`preprocess` needs a block", help);
        }
    }

    fn block_is_placed(&self) -> bool {
        let outer =
            self.script.statements[self.statement].value().and_then(|it| self.script.call(it));
        outer.and_then(|call| self.callee(call)).is_some_and(|function| function.block.is_some())
    }

    fn select(&mut self, node: NodeId, call: &Call) {
        let (keep, drop) = (self.given(call, "keep_if"), self.given(call, "drop_if"));
        if let Some(name) = keep.or(drop).and_then(|it| it.name).filter(|_| self.has_block(node)) {
            let message = format!("{} is ignored when `select` has a block", self.quoted(name));
            let fault = Diagnostic::new(&codes::CONFLICTING_ARGUMENTS, name, message)
                .help("select in two steps");
            return self.report.push(fault.severity(Severity::Warning));
        }
        if let Some((keep, drop)) = keep.zip(drop) {
            return self.exclusive(keep, drop, "select in two steps", Severity::Error);
        }
        let origin =
            call.first().and_then(|first| self.script.call(self.model.facts[first].origin?));
        let Some(sort) = origin.filter(|call| &self.text[call.name] == "samtools_sort") else {
            return;
        };
        let conditions = keep.and_then(|keep| self.items(keep.value)).unwrap_or_default();
        let mut symbols = conditions.iter().take(MOST_ITEMS).filter_map(|&item| self.symbol(item));
        if let Some(unique) = symbols.find(|&span| &self.text[span] == "{unique}") {
            let fault = Diagnostic::new(
                &codes::UNIQUE_AFTER_SORT,
                unique,
                "unique reads cannot be told once they are sorted",
            );
            self.report.push(
                fault.help("select first, then sort").related(sort.name, "they are sorted here"),
            );
        }
    }

    fn count(&mut self, call: &Call, input: Known) {
        let features = self.given(call, "features");
        let by_name = match features.map(|it| self.items(it.value)) {
            Some(Some(&[only])) => self.text_of(only).map(|feature| feature == "seqname"),
            Some(None) => None,
            _ => Some(false),
        };
        let files = ["functional_map", "gff_file", "reference"].map(|name| self.given(call, name));
        let mut sources = features
            .filter(|_| by_name == Some(true))
            .into_iter()
            .chain(files.into_iter().flatten());
        match (sources.next(), sources.next()) {
            (Some(first), Some(second)) => {
                let severity =
                    if self.library.is_latest() { Severity::Error } else { Severity::Warning };
                let help = "features come from one of `[\"seqname\"]`, `functional_map`, `gff_file` and `reference`";
                self.exclusive(first, second, help, severity);
            }
            (None, _) if by_name == Some(false) && input == Known::Unannotated => {
                let mut fault = Diagnostic::new(
                    &codes::NOTHING_TO_COUNT,
                    call.name,
                    "`count` has no features to count against",
                )
                .help("give `features=[\"seqname\"]`, a `gff_file` or a `functional_map`");
                if let Some(&[only]) = features.and_then(|it| self.items(it.value))
                    && let Some(feature) = self.text_of(only)
                    && spelling::nearest(feature, ["seqname"]).is_some()
                {
                    fault = Diagnostic { span: self.place(only), ..fault };
                    fault = self.suggest_text(fault, only, Some("seqname"));
                }
                self.report.push(fault);
            }
            _ => {
                if let Some((map, features)) = files[0].zip(features) {
                    self.map_features(map.value, features.value);
                }
            }
        }
    }

    fn write(&mut self, call: &Call, input: Known) {
        let Some(data) = call.first() else { return };
        let of = self.type_of(data);
        if of.is_number()
            || [Type::NOTHING, Type::BOOL, Type::SYMBOL, Type::READ, Type::MAPPED_READ]
                .contains(&of)
        {
            let fault = self.wrong_type(
                data,
                "what is written",
                "reads, mapped reads, counts or sequences",
            );
            return self.report.push(fault);
        }
        let formats = match of {
            Type::COUNTS => ["{tsv}", "{csv}"],
            Type::MAPPED => ["{sam}", "{bam}"],
            _ => return self.paired_output(call, input),
        };
        let format = self.given(call, "format").and_then(|it| self.symbol(it.value));
        if let Some(span) = format.filter(|&span| !formats.contains(&&self.text[span])) {
            let message = format!("{} cannot be written as {}", of.in_words(), self.quoted(span));
            let help = format!("use {}", list(formats.map(quote), "or"));
            self.fault(&codes::UNKNOWN_SYMBOL, span, message, help);
        }
    }

    fn paired_output(&mut self, call: &Call, input: Known) {
        let Some(file) = self.given(call, "ofile").map(|it| it.value) else { return };
        let is_split = input == Known::Paired && self.given(call, "format_flags").is_none();
        let is_usable = |name: &str| {
            name.contains("{index}")
                || [".fq", ".fq.gz", ".fq.bz2"].iter().any(|it| name.ends_with(it))
        };
        if is_split
            && self.library.is_latest()
            && self.text_of(file).is_some_and(|name| !is_usable(name))
        {
            let message = "NGLess cannot make the names of a pair of files from this name";
            self.fault(
                &codes::OUTPUT_NAME,
                self.span(file),
                message,
                "end it in `.fq`, `.fq.gz` or `.fq.bz2`",
            );
        }
    }

    fn collect(&mut self, call: &Call, function: &Function) {
        if self.history.run_for_all.is_some() || self.history.has_unknown_steps {
            return;
        }
        let absent =
            ["current", "allneeded"].into_iter().filter(|name| self.given(call, name).is_none());
        let missing: Vec<_> = absent.filter_map(|name| function.named(name)).collect();
        if !missing.is_empty() {
            self.missing(call, &missing);
        }
    }

    fn run_for_all(&mut self, call: &Call) {
        if let Some(earlier) = self.history.run_for_all.replace(call.name) {
            let fault = Diagnostic::new(
                &codes::SECOND_RUN_FOR_ALL,
                call.name,
                "a script can go over its samples only once",
            );
            self.report.push(fault.related(earlier, "it does so here"));
        }
    }

    fn qcstats(&mut self, call: &Call) {
        let Some(span) = call.first().and_then(|first| self.symbol(first)) else { return };
        let history = &mut self.history;
        let (asked, has_any, missing) = match &self.text[span] {
            "{fastq}" => (&mut history.read_statistics, history.has_loaded, "no reads are loaded"),
            _ => (&mut history.mapping_statistics, history.has_mapped, "`map` is not called"),
        };
        *asked = Some(self.statement);
        if !has_any && !history.has_unknown_steps {
            let message = format!("these statistics are empty: {missing} before this line");
            self.fault(
                &codes::EMPTY_STATISTICS,
                span,
                message,
                "ask for them after the steps that gather them",
            );
        }
    }
}

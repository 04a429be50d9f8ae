//! Leads each call to the rules of its function, and works out what it gives.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Severity, Span};

use super::checker::Checker;
use crate::library::Function;
use crate::model::{Annotation, Fact, Known, Layout, Mapping, Measure, Varies};
use crate::syntax::{Argument, Call, NodeId};
use crate::types::Type;
use crate::{codes, rewrites};

impl Checker<'_> {
    /// Applies the function's own rules if its arguments are sound, and fills in its result.
    pub fn step(
        &mut self,
        node: NodeId,
        call: &Call,
        function: &Function,
        is_sound: bool,
        result: &mut Fact,
    ) {
        let name = if function.location.is_none() { &*function.name } else { "" };
        self.history.has_loaded |= result.of == Type::READS || result.of == Type::READS.list();
        self.history.has_mapped |= name == "map";
        if function.module == Some("parallel") {
            return self.parallel_step(node, call, function, is_sound, result);
        }
        if !is_sound {
            return;
        }
        if let Some(receiver) = call.receiver {
            result.known = self.method_result(name, receiver);
            return;
        }
        let input = call.first().map_or(Known::Nothing, |first| self.known(first));
        result.known = match name {
            "fastq" => self.fastq(call),
            "paired" => self.paired(call),
            "group" => self.group(call),
            "load_fastq_directory" | "load_mocat_sample" => self.folder_layout(call),
            "load_sample_list" | "load_sample_from_yaml" => self.sample_list(call),
            "readlines" => {
                if let Known::Text(path) = input {
                    Known::Lines(path)
                } else {
                    Known::Nothing
                }
            }
            "samfile" => {
                Known::Mapped(Mapping { annotation: Annotation::Absent, ..Mapping::default() })
            }
            "preprocess" => self.preprocess(node, call, input),
            "unique" => self.unique(call, input),
            "discard_singles" => self.discard_singles(call, input),
            "map" => self.map(call, input),
            "select" => self.select(node, call, input.mapping()),
            "samtools_sort" | "samtools_view" => input,
            "as_reads" => Known::of_reads(input.mapping().layout.map(Layout::rewritten)),
            "read_int" | "read_double" => self.number(call, result.of),
            _ => Known::Nothing,
        };
        match name {
            "count" => self.count(call, input.mapping()),
            "write" => self.write(call),
            "orf_find" => self.side_outputs(call),
            "qcstats" => {
                self.qcstats(call);
                result.varies =
                    if self.history.lock.is_some() { Varies::BySample } else { Varies::No };
            }
            _ => {}
        }
    }

    fn method_result(&mut self, name: &str, receiver: NodeId) -> Known {
        match (name, self.known(receiver), self.model.facts[receiver].origin) {
            ("fraction_at_least", ..) => Known::Measure(Measure::Fraction),
            ("avg_quality", ..) => Known::Measure(Measure::Quality),
            ("to_string", Known::Integer(number), _) => self.known_text(&number.to_string()),
            ("name", _, Some(reads)) => self.unknown_text(format_args!("name {}", reads.index())),
            _ => Known::Nothing,
        }
    }

    /// Reports the later of two arguments that exclude each other.
    pub fn exclusive(&mut self, first: Argument, second: Argument, help: &str, severity: Severity) {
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

    /// Warns that the argument `name`, if it is given, has no effect `when` something holds.
    pub fn ignored(&mut self, call: &Call, name: &str, when: &str, help: &str) {
        let Some(argument) = self.given(call, name) else { return };
        let Some(span) = argument.name else { return };
        let message = format!("{} is ignored when {when}", quote(name));
        let mut fault = Diagnostic::new(&codes::CONFLICTING_ARGUMENTS, span, message).help(help);
        let commas = call.arguments.iter().filter_map(|it| it.comma);
        if let Some(comma) = commas.take_while(|comma| *comma < span).last() {
            let whole: Span = comma.to(self.span(argument.value));
            fault = fault.fix("Remove it", rewrites::remove(self.script, whole));
        }
        self.report.push(fault.severity(Severity::Warning));
    }

    pub fn has_block(&self, node: NodeId) -> bool {
        self.current().value == Some(node) && self.current().using().is_some()
    }

    fn preprocess(&mut self, node: NodeId, call: &Call, input: Known) -> Known {
        let outer = || self.current().value.and_then(|it| self.callee(self.script.call(it)?));
        // A block that is on the wrong call has its own error.
        if !self.has_block(node)
            && (self.current().using().is_none() || outer().is_some_and(|it| it.block.is_some()))
        {
            let help = "add `using |read|:` and, on the next lines, what to do with each read";
            self.fault(&codes::BLOCK, call.name, "`preprocess` needs a block", help);
        }
        Known::of_reads(input.layout().map(Layout::rewritten))
    }

    fn unique(&mut self, call: &Call, input: Known) -> Known {
        let (what, help) = match input.layout().filter(|_| self.library.is_latest()) {
            Some(Layout::Paired) => ("paired reads", "use it on single-end reads only"),
            Some(Layout::Lanes) => {
                ("reads in several files", "`preprocess` them first, which joins them")
            }
            _ => return input,
        };
        self.fault(&codes::UNSUPPORTED, call.name, format!("`unique` fails on {what}"), help);
        Known::Nothing
    }

    fn discard_singles(&mut self, call: &Call, input: Known) -> Known {
        if input.layout().is_some_and(|layout| layout != Layout::Paired) {
            let message = "these reads are single-end, so `discard_singles` leaves none";
            self.fault(&codes::EMPTY_RESULT, call.name, message, "use it on paired reads only");
            return Known::Nothing;
        }
        input
    }

    fn map(&mut self, call: &Call, input: Known) -> Known {
        let annotation = match (self.given(call, "reference"), self.given(call, "fafile")) {
            (Some(reference), None) => Annotation::Reference(reference.value),
            (None, Some(_)) => Annotation::Absent,
            (Some(reference), Some(file)) => {
                self.exclusive(reference, file, "map to one of them", Severity::Error);
                Annotation::Unknown
            }
            (None, None) => {
                let help = "give `reference=` for a known genome, or `fafile=` for a FASTA file";
                self.fault(
                    &codes::MISSING_ARGUMENT,
                    call.name,
                    "`map` has nothing to map to",
                    help,
                );
                Annotation::Unknown
            }
        };
        Known::Mapped(Mapping { layout: input.layout(), annotation, are_mapped: None })
    }

    fn number(&mut self, call: &Call, of: Type) -> Known {
        let Some((value, text)) = call.first().and_then(|it| Some((it, self.text_of(it)?))) else {
            return Known::Nothing;
        };
        let number = match of {
            Type::INTEGER => text.trim().parse().map(Known::Integer).ok(),
            _ => text.trim().parse().map(Known::Double).ok(),
        };
        let has_default = text.is_empty() && self.given(call, "on_empty_return").is_some();
        if number.is_none() && !has_default {
            let message =
                format!("{} is not {}, so the run stops here", quote(text), of.in_words());
            let help =
                if text.is_empty() { "give `on_empty_return`" } else { "write digits alone" };
            self.fault(&codes::OUT_OF_RANGE, self.place(value), message, help);
        }
        number.unwrap_or_default()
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
            let help = "ask for them after the steps that gather them";
            self.fault(&codes::EMPTY_STATISTICS, span, message, help);
        }
    }
}

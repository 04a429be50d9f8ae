//! The rules of `write`: what it takes, and names that it refuses or that belie their content.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Diagnostic, Edit, Severity, Span};

use super::checker::Checker;
use super::outputs::{INDEX, PAIR_ENDINGS};
use super::paths::is_device;
use crate::codes;
use crate::formats::{Compression, Format};
use crate::lexer::inside;
use crate::model::Layout;
use crate::syntax::{Call, NodeId, NodeKind};
use crate::types::Type;

/// The endings by which NGLess chooses SAM. Any other gives BAM.
const SAM_ENDINGS: [&str; 6] =
    [".sam", ".sam.gz", ".sam.bz2", ".sam.zst", ".sam.zstd", "/dev/stdout"];

impl Checker<'_> {
    pub fn write(&mut self, call: &Call) {
        let Some((data, file)) = call.first().zip(self.given(call, "ofile")) else { return };
        let (of, file, mut reads) = (self.type_of(data), file.value, None);
        match of {
            Type::READS => reads = self.write_reads(call, data, file),
            Type::MAPPED => self.write_mapping(call, file),
            Type::COUNTS => {
                match self.format(call, of, [("{tsv}", Format::Tsv), ("{csv}", Format::Csv)]) {
                    Some(Some(format)) => {
                        self.belied_name(file, format, "change the name or `format`")
                    }
                    Some(None) => self.belied_name(
                        file,
                        Format::Tsv,
                        "end the name in `.tsv`, or give `format={csv}` for commas",
                    ),
                    None => {}
                }
            }
            Type::SEQUENCES | Type::FILENAME => {
                self.ignored(call, "format", "sequences are written", "they are always FASTA");
                self.belied_name(file, Format::Fasta, "end the name in `.fna`");
            }
            // Each item of a list goes to a file of its own.
            _ if of.is_unknown() || (of.is_data() && !self.library.is_latest()) => return,
            // What `lock1` takes from a list of sets of reads is such a set, though typed as a text.
            Type::STRING if self.model.pattern_of(self.model.facts[data]).is_none() => return,
            _ => {
                let fault = self.wrong_type(
                    data,
                    "what is written",
                    "reads, mapped reads, counts or sequences",
                );
                let is_new = of == Type::STRING || of.item().is_some();
                return self.report.push(if is_new {
                    fault.severity(Severity::Warning)
                } else {
                    fault
                });
            }
        }
        self.output_of_this_run(file, reads);
    }

    /// Gives the layout of the reads, unless they go to one file whatever it is.
    fn write_reads(&mut self, call: &Call, data: NodeId, file: NodeId) -> Option<Option<Layout>> {
        self.ignored(call, "format", "reads are written", "they are always FASTQ");
        let flags = self.given(call, "format_flags").map(|it| self.symbol(it.value));
        let is_split =
            flags.is_none_or(|it| it.is_some_and(|it| &self.text[it] != "{interleaved}"));
        let layout = self.known(data).layout();
        let pattern = self.model.pattern_of(self.model.facts[file]);
        let refused =
            pattern.filter(|it| it.ends_in(&PAIR_ENDINGS) == Some(false) && !it.0.contains(INDEX));
        match refused.filter(|_| is_split && layout == Some(Layout::Paired)) {
            Some(pattern) => {
                let message =
                    "NGLess cannot make the names of a pair of files from this name, and stops";
                let fault = Diagnostic::new(&codes::OUTPUT_NAME, self.span(file), message);
                let fault = match Compression::of(pattern.end()).0 {
                    _ if is_device(pattern.0) => {
                        fault.help("give `format_flags={interleaved}`, for one stream")
                    }
                    compression => {
                        let fault = fault.help("end it in `.fq`, `.fq.gz` or `.fq.bz2`");
                        let ending = match compression {
                            None => ".fq",
                            Some(Compression::Bzip2) => ".fq.bz2",
                            Some(_) => ".fq.gz",
                        };
                        self.offer_ending(fault, file, ending)
                    }
                };
                self.report.push(fault);
            }
            None => self.belied_name(
                file,
                Format::Fastq,
                "reads have no other format; end the name in `.fq`",
            ),
        }
        is_split.then_some(layout)
    }

    fn write_mapping(&mut self, call: &Call, file: NodeId) {
        match self.format(call, Type::MAPPED, [("{sam}", Format::Sam), ("{bam}", Format::Bam)]) {
            Some(Some(format)) => {
                return self.belied_name(file, format, "change the name or `format`");
            }
            Some(None) => {}
            None => return,
        }
        let Some(pattern) = self.model.pattern_of(self.model.facts[file]) else { return };
        let names_none = [&SAM_ENDINGS[..], &[".bam", "/dev/null"]]
            .iter()
            .all(|it| pattern.ends_in(it) == Some(false));
        if names_none {
            let message =
                "this name's ending tells NGLess no format for mapped reads, so it writes BAM";
            let fault = Diagnostic::new(&codes::OUTPUT_NAME, self.span(file), message)
                .help("end it in `.bam`, `.sam` or `.sam.gz`, or give `format`");
            self.report.push(self.offer_ending(fault, file, ".bam"));
        }
    }

    /// The format that is given, or that none is. Nothing if it is unknown or faulty.
    fn format(
        &mut self,
        call: &Call,
        of: Type,
        formats: [(&str, Format); 2],
    ) -> Option<Option<Format>> {
        let Some(given) = self.given(call, "format") else { return Some(None) };
        let span = self.symbol(given.value)?;
        let format = formats.iter().find(|(symbol, _)| *symbol == &self.text[span]);
        if format.is_none() {
            let message = format!("{} cannot be written as {}", of.in_words(), self.quoted(span));
            let help = format!("use {}", list(formats.map(|it| quote(it.0)), "or"));
            self.fault(&codes::UNKNOWN_SYMBOL, span, message, help);
        }
        Some(Some(format?.1))
    }

    /// Warns if the name's ending promises another format than the one that is `written`.
    pub fn belied_name(&mut self, file: NodeId, written: Format, help: &str) {
        let named =
            self.model.pattern_of(self.model.facts[file]).and_then(|it| Format::of(it.end()));
        let promises = |it: &Format| ![written, Format::Text, Format::FunctionalMap].contains(it);
        if let Some(named) = named.filter(promises) {
            let message = format!(
                "the name says {}, but NGLess writes {} here",
                named.in_words(),
                written.in_words()
            );
            self.fault(&codes::OUTPUT_NAME, self.span(file), message, help);
        }
    }

    /// Adds a fix that changes the ending, where that is written in the call.
    fn offer_ending(&self, fault: Diagnostic, file: NodeId, ending: &str) -> Diagnostic {
        let last = match &self.script.nodes[file].kind {
            NodeKind::Chain(_, links) => links[links.len() - 1].operand,
            _ => file,
        };
        let Some(span) = self.script.is_string(last).then(|| inside(self.span(last))) else {
            return fault;
        };
        let plain = Compression::of(&self.text[span]).1;
        let kept = plain.rfind('.').filter(|_| Format::of(plain).is_some()).unwrap_or(plain.len());
        let edit = Edit::replace(Span::new(span.start() + kept, span.end()), ending);
        fault.fix(format!("End it in `{ending}`"), [edit])
    }
}

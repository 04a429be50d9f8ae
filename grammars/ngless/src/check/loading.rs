//! The steps that load reads, and what their files and lists hold.

use std::sync::Arc;

use pentaglot_core::paths::quote_path;
use pentaglot_core::wording::{count, list, quote};
use pentaglot_core::{Diagnostic, Severity, Span, TextFile};

use super::checker::Checker;
use super::enquiry::Enquiry;
use super::paths::{is_device, key};
use crate::data::fastq::{self, Fastq};
use crate::data::folder;
use crate::data::samples::{self, Sample, SampleList};
use crate::model::{Known, Layout};
use crate::pattern::Pattern;
use crate::syntax::{Call, NodeId};
use crate::{codes, search};

impl Checker<'_> {
    pub fn fastq(&mut self, call: &Call) -> Known {
        match self.given(call, "interleaved").map(|it| self.known(it.value)) {
            None | Some(Known::Bool(false)) => Known::Reads(Layout::Single),
            Some(Known::Bool(true)) => {
                if self.library.is_latest() {
                    let help = "NGLess tells the encoding from the file";
                    self.ignored(call, "encoding", "`interleaved` is true", help);
                }
                Known::Reads(Layout::Paired)
            }
            Some(_) => Known::Nothing,
        }
    }

    pub fn paired(&mut self, call: &Call) -> Known {
        let singles = self.given(call, "singles").map(|it| it.value);
        let files = [call.first(), call.positional(1), singles];
        let [first, second, singles] = files.map(|it| Some((it?, self.pattern(it?)?)));
        let pairs = [(first, second), (first, singles), (second, singles)];
        let texts = &self.model.texts;
        let same =
            pairs.into_iter().filter_map(|(one, other)| one.zip(other)).find(|(one, other)| {
                key(&texts[one.1]) == key(&texts[other.1]) && !is_device(&texts[one.1])
            });
        if let Some(((earlier, _), (later, _))) = same {
            let message = "this is the same file again, so each read is loaded twice";
            let fault = Diagnostic::new(&codes::REPEATED_INPUT, self.place(later), message).help(
                "name the other file; for both mates in one, use `fastq(…, interleaved=True)`",
            );
            self.report.push(fault.related(self.place(earlier), "it is given here"));
        } else if let Some(((first, _), (second, _))) = first.zip(second) {
            self.mates(first, second, self.given(call, "encoding").is_none());
        }
        Known::Reads(Layout::Paired)
    }

    fn mates(&mut self, first: NodeId, second: NodeId, is_encoding_told: bool) {
        let [Some(one), Some(other)] = [first, second].map(|it| self.glance(it)) else { return };
        let differ = |one: Option<usize>, other| one.zip(other).filter(|(one, other)| one != other);
        let offsets = differ(one.offset.map(usize::from), other.offset.map(usize::from));
        let (message, help) = if let Some((one, other)) = differ(one.reads, other.reads) {
            let message = format!("this file has {}, but its mate has {one}", count(other, "read"));
            (
                message,
                "NGLess pairs reads by their order; reads with no mate are given as `singles`",
            )
        } else if let Some((one, other)) = offsets.filter(|_| is_encoding_told) {
            let message = format!(
                "NGLess takes these qualities to start at {other} and the mate's at {one}, and stops"
            );
            (message, "if both are alike, say so with `encoding={33}` or `{64}`")
        } else {
            return;
        };
        self.fault(&codes::UNUSABLE_INPUT, self.place(second), message, help);
    }

    fn glance(&mut self, value: NodeId) -> Option<Arc<Fastq>> {
        let path = self
            .model
            .text_of(self.model.facts[value])
            .filter(|it| !self.is_written(it) && !is_device(it))?;
        let place = self.ledger.may_open().then(|| search::resolve(self.context, path))??;
        Some(fastq::glance(&*self.context.files.open(&place).ok()?))
    }

    pub fn read_fastq(&mut self, value: NodeId, path: &str) {
        if let Some(fault) = self.glance(value).and_then(|it| it.fault.clone()) {
            let message = format!("{} {fault}", quote_path(path));
            self.fault(
                &codes::UNUSABLE_INPUT,
                self.place(value),
                message,
                "NGLess stops when it reads it",
            );
        }
    }

    pub fn group(&mut self, call: &Call) -> Known {
        let Some(sets) = call.first() else { return Known::Nothing };
        let items = self.first_items(sets);
        let origin = |item: NodeId| self.model.facts[item].origin;
        let is_repeated = |&(at, &item): &(usize, &NodeId)| {
            origin(item).is_some() && items[..at].iter().any(|&it| origin(it) == origin(item))
        };
        if let Some((_, &item)) = items.iter().enumerate().find(is_repeated) {
            let message = "these reads are already in the group, so each counts twice";
            self.fault(
                &codes::REPEATED_INPUT,
                self.span(item),
                message,
                "name another set, or remove it",
            );
        }
        let layouts = || items.iter().map(|&item| self.known(item).layout());
        let is_all_seen = self.items(sets).is_some_and(|all| all.len() == items.len());
        Known::of_reads(match items {
            _ if layouts().any(|it| it == Some(Layout::Paired)) => Some(Layout::Paired),
            [only] => self.known(*only).layout(),
            _ => (is_all_seen && layouts().all(|it| it.is_some())).then_some(Layout::Lanes),
        })
    }

    pub fn read_folder(&mut self, value: NodeId, path: &str) {
        let Some(found) = self.sort_out(path) else { return };
        if let Some(entry) = self.ledger.files.get_mut(&*key(path)) {
            entry.layout = Layout::of(found.files, found.has_pairs);
        }
        if let Some((what, help)) = found.fault {
            let message = format!("the folder {} {what}", quote_path(path));
            self.fault(&codes::UNUSABLE_INPUT, self.place(value), message, help);
        }
    }

    /// None also where the script has itself put files there.
    fn sort_out(&mut self, path: &str) -> Option<folder::ReadFolder> {
        let place = self.ledger.may_open().then(|| search::resolve(self.context, path))??;
        let inside = format!("{}/", key(path));
        let mut written = self.ledger.files.iter().filter(|(_, entry)| entry.may_be_written);
        (!written.any(|(file, _)| file.starts_with(&inside)))
            .then(|| folder::sort_out(&self.context.files.list(&place)))
    }

    /// Of the folder's reads. Where each sample has a folder, paired if the first sample is.
    pub fn folder_layout(&mut self, call: &Call) -> Known {
        let Some(pattern) = call.first().and_then(|it| self.model.pattern_of(self.model.facts[it]))
        else {
            return Known::Nothing;
        };
        if let Some(path) = pattern.fixed() {
            return Known::of_reads(self.ledger.files.get(&*key(path)).and_then(|it| it.layout));
        }
        let pattern = pattern.0.to_owned();
        let names = self.sample_names().filter(|_| Pattern(&pattern).needs_only_the_sample());
        let first = names.and_then(|names| Some(Pattern(&pattern).for_sample(names.0.first()?)));
        let has_pairs = first.and_then(|path| self.sort_out(&path)).is_some_and(|it| it.has_pairs);
        Known::of_reads(has_pairs.then_some(Layout::Paired))
    }

    /// The text file at a path of the model's texts, unless the script writes it.
    pub fn text_file(&mut self, path: Span) -> Option<Arc<TextFile>> {
        let path =
            Some(&self.model.texts[path]).filter(|it| !self.is_written(it) && !is_device(it))?;
        let place = self.ledger.may_open().then(|| search::resolve(self.context, path))??;
        self.context.files.read(&place).ok()
    }

    pub fn samples_at(&mut self, path: Span) -> Option<Arc<SampleList>> {
        Some(samples::list(&*self.text_file(path)?))
    }

    pub fn sample_list(&mut self, call: &Call) -> Known {
        let Some((file, Known::Text(path))) = call.first().map(|it| (it, self.known(it))) else {
            return Known::Nothing;
        };
        let Some(list) = self.samples_at(path) else { return Known::Nothing };
        let (span, shown) = (self.place(file), quote_path(&self.model.texts[path]));
        let samples = match &*list {
            Ok(samples) => samples,
            Err((reason, location)) => {
                let message = format!("{shown} is no list of samples: {reason}");
                let fault = Diagnostic::new(&codes::UNUSABLE_INPUT, span, message);
                self.report.push(fault.related_file(location.clone(), "here"));
                return Known::Nothing;
            }
        };
        let Some(name) = self.given(call, "sample").map(|it| it.value) else {
            self.enquire(Enquiry::ListedFiles { list: list.clone(), only: None, span });
            return Known::Samples(path);
        };
        let pattern = self.model.pattern_of(self.model.facts[name]).map(|it| it.0.to_owned());
        let wanted = pattern.map(|it| self.texts_for_samples(&it)).unwrap_or_default();
        let position = |name: &String| samples.binary_search_by(|it| it.name.cmp(name)).ok();
        if let Some(absent) = wanted.iter().find(|it| position(it).is_none()) {
            self.unknown_sample(name, absent, samples, &shown);
            return Known::Nothing;
        }
        let only = wanted.first().and_then(position).filter(|_| wanted.len() == 1);
        self.enquire(Enquiry::ListedFiles { list: list.clone(), only, span });
        Known::of_reads(shared_layout(only.map_or(&samples[..], |at| &samples[at..=at])))
    }

    fn unknown_sample(&mut self, value: NodeId, name: &str, samples: &[Sample], file: &str) {
        let (code, written) = (&codes::UNKNOWN_SAMPLE, self.written(value));
        let names = || samples.iter().map(|sample| &*sample.name);
        let mut fault = Diagnostic::new(
            code,
            written.span,
            format!("{file} has no sample called {}", quote(name)),
        );
        if let Some(first) = samples.first() {
            fault = fault.help(format!("it has {}", list(names().map(quote), "and")));
            fault = fault.related_file(first.location.clone(), "its samples");
        }
        let meant = self.report.nearest(code, written.span, name, names());
        self.report.push(written.suggest(fault, meant));
    }

    /// An item of what `load_sample_list` or `readlines` gave.
    pub fn listed_item(&mut self, list: NodeId, index: NodeId) -> Known {
        let position = match self.known(index) {
            Known::Integer(position) => usize::try_from(position).ok(),
            _ => None,
        };
        let (path, length, noun, known) = match self.known(list) {
            Known::Samples(path) => {
                let list = self.samples_at(path);
                let Some(Ok(samples)) = list.as_deref() else { return Known::Nothing };
                let chosen = position.map_or(Some(&samples[..]), |at| samples.get(at..=at));
                (path, samples.len(), "sample", Known::of_reads(chosen.and_then(shared_layout)))
            }
            Known::Lines(path) => {
                let Some(file) = self.text_file(path) else { return Known::Nothing };
                (path, samples::names(&file).0.len(), "line", Known::Nothing)
            }
            _ => return Known::Nothing,
        };
        // A condition around it may well test the list's length.
        if let Some(position) = position.filter(|&at| at >= length && self.current().depth == 0) {
            let file = quote_path(&self.model.texts[path]);
            let message =
                format!("there is no item {position}: {file} has {}", count(length, noun));
            let fault = Diagnostic::new(&codes::BAD_INDEX, self.span(index), message);
            self.report.push(fault.help("the first item is number 0").severity(Severity::Warning));
        }
        known
    }
}

/// Paired if any of the samples is, since one run that fails is enough; else what all of them are.
pub fn shared_layout(samples: &[Sample]) -> Option<Layout> {
    let files = samples.iter().map(|sample| sample.files.len()).max()?;
    Layout::of(files, samples.iter().any(|sample| sample.has_pairs))
}

//! The `parallel` module: many runs of one script, each with its own sample.

use std::sync::Arc;

use pentaglot_core::Diagnostic;
use pentaglot_core::paths::quote_path;
use pentaglot_core::wording::quote;

use super::checker::Checker;
use super::enquiry::Enquiry;
use super::history::Lock;
use super::loading::shared_layout;
use crate::codes;
use crate::data::samples::{self, Names};
use crate::formats::Format;
use crate::library::Function;
use crate::model::{Fact, Known, Varies};
use crate::pattern::{self, Pattern};
use crate::syntax::{Call, NodeId, StatementKind};
use crate::types::Type;

impl Checker<'_> {
    pub fn parallel_step(
        &mut self,
        node: NodeId,
        call: &Call,
        function: &Function,
        is_sound: bool,
        result: &mut Fact,
    ) {
        match &*function.name {
            "lock1" | "run_for_all" | "run_for_all_samples" => {
                result.known = self.lock(node, call);
                result.varies = Varies::BySample;
            }
            "collect" if is_sound => self.collect(node, call, function),
            _ => {}
        }
    }

    fn lock(&mut self, node: NodeId, call: &Call) -> Known {
        let statement = self.current();
        let is_assigned = matches!(statement.kind, StatementKind::Value { target: Some(_), .. });
        let is_plain = is_assigned && statement.depth == 0 && statement.value == Some(node);
        let lock =
            Lock { span: call.name, samples: call.first(), situation: self.guards.now, is_plain };
        if &self.text[call.name] != "lock1"
            && let Some(earlier) = self.history.run_for_all.replace(lock)
        {
            let message = "a script can go over its samples only once";
            let fault = Diagnostic::new(&codes::SECOND_RUN_FOR_ALL, call.name, message);
            self.report.push(fault.related(earlier.span, "it does so here"));
        }
        if self.history.lock.is_some() {
            return Known::Nothing;
        }
        self.history.lock = Some(lock);
        let Some(list) = call.first() else { return Known::Nothing };
        let (is_empty, known) = match self.known(list) {
            Known::Samples(path) => match self.samples_at(path).as_deref() {
                Some(Ok(samples)) => (samples.is_empty(), Known::of_reads(shared_layout(samples))),
                _ => (false, Known::Nothing),
            },
            _ => (self.sample_names().is_some_and(|names| names.0.is_empty()), Known::Nothing),
        };
        if let (true, Known::Samples(path) | Known::Lines(path)) = (is_empty, self.known(list)) {
            let message = format!("{} lists no sample", quote_path(&self.model.texts[path]));
            self.fault(
                &codes::UNUSABLE_INPUT,
                self.span(list),
                message,
                "NGLess stops at an empty list",
            );
        }
        match self.known_text(pattern::SAMPLE) {
            Known::Text(mark) if self.type_of(list) == Type::STRING.list() => Known::Pattern(mark),
            _ => known,
        }
    }

    /// The names that the runs share, if all are known.
    pub fn sample_names(&mut self) -> Option<Arc<Names>> {
        if self.history.sample_names.is_none() {
            self.history.sample_names = Some(self.names_in(self.history.lock?.samples?));
        }
        self.history.sample_names.clone().flatten()
    }

    fn names_in(&mut self, list: NodeId) -> Option<Arc<Names>> {
        if let Known::Lines(path) = self.known(list) {
            return Some(samples::names(&*self.text_file(path)?));
        }
        let names = self.items(list)?.iter().map(|&item| self.text_of(item).map(str::to_owned));
        Some(Arc::new(Names(names.collect::<Option<_>>()?)))
    }

    /// Every text that a pattern stands for in some run; nothing if that is not known.
    pub fn texts_for_samples(&mut self, pattern: &str) -> Vec<String> {
        let pattern = Pattern(pattern);
        if let Some(text) = pattern.fixed() {
            return vec![text.to_owned()];
        }
        let names = self.names_for(pattern);
        names.iter().flat_map(|names| &names.0).map(|name| pattern.for_sample(name)).collect()
    }

    /// The samples, if each comes to this statement and its name is all that the pattern lacks.
    fn names_for(&mut self, pattern: Pattern) -> Option<Arc<Names>> {
        let is_for_all = pattern.needs_only_the_sample() && self.guards.varies() == Varies::No;
        is_for_all.then(|| self.sample_names())?
    }

    pub fn input_of_each_sample(&mut self, pattern: &str, is_folder: bool, value: NodeId) {
        if let Some(names) = self.names_for(Pattern(pattern)) {
            let (pattern, span) = (pattern.to_owned(), self.place(value));
            self.enquire(Enquiry::EachSample { names, pattern, is_folder, span });
        }
    }

    /// The call that took a sample, if this statement runs for every sample after it.
    pub fn lock_in_force(&self) -> Option<Lock> {
        let is_for_all = |lock: &Lock| {
            self.guards.varies() == Varies::No && self.guards.goes_with(lock.situation)
        };
        self.history.lock.filter(is_for_all)
    }

    fn collect(&mut self, node: NodeId, call: &Call, function: &Function) {
        self.collected_samples(node, call, function);
        let Some(file) = self.given(call, "ofile").map(|it| it.value) else { return };
        if let Some(lock) =
            self.history.lock.filter(|_| self.model.facts[file].varies == Varies::BySample)
        {
            let message =
                "`collect` writes one table for all samples, but this path depends on the sample";
            let fault = Diagnostic::new(&codes::LOST_RESULT, self.place(file), message).help(
                "the table would be named after whichever sample ends last; give it a fixed name",
            );
            self.report.push(fault.related(lock.span, "each run takes its sample here"));
        }
        self.belied_name(file, Format::Tsv, "`collect` always writes tabs; end the name in `.tsv`");
        self.record_output(file, None);
    }

    fn collected_samples(&mut self, node: NodeId, call: &Call, function: &Function) {
        let absent =
            ["current", "allneeded"].into_iter().filter(|it| self.given(call, it).is_none());
        let missing: Vec<_> = absent.filter_map(|name| function.named(name)).collect();
        let is_at_top = self.current().depth == 0 && self.current().value == Some(node);
        match self.history.run_for_all {
            Some(lock) if lock.is_plain && is_at_top => {
                let fact = |name| self.given(call, name).map(|it| self.model.facts[it.value]);
                let own = lock.samples.and_then(|it| self.model.facts[it].origin);
                // Where they say what `run_for_all` says, they do no harm.
                let overridden = match (fact("current"), fact("allneeded")) {
                    (Some(current), _) if current.varies == Varies::No => "current",
                    (_, Some(all)) if all.origin != own && all.known == Known::Nothing => {
                        "allneeded"
                    }
                    _ => return,
                };
                self.ignored(
                    call,
                    overridden,
                    "`run_for_all` chose the sample",
                    "`collect` learns it from there",
                );
            }
            Some(lock) if !missing.is_empty() => {
                let message =
                    "`collect` does not learn the samples from `run_for_all` here, and stops";
                let fault = Diagnostic::new(&codes::UNSUPPORTED, call.name, message)
                    .help("both must stand outside any `if`, and the sample be assigned; or give `current` and `allneeded`");
                self.report.push(fault.related(lock.span, "the sample is chosen here"));
            }
            _ if missing.is_empty() => self.own_sample(call),
            _ if self.history.has_unknown_steps => {}
            _ => self.missing(call, &missing),
        }
    }

    /// The table is written once each of `allneeded` has been some run's `current`.
    fn own_sample(&mut self, call: &Call) {
        let values = ["current", "allneeded"].map(|name| self.given(call, name).map(|it| it.value));
        let [Some(current), Some(all)] = values else { return };
        let names = (self.text_of(current).is_some() && self.ledger.may_open())
            .then(|| self.names_in(all))
            .flatten();
        let is_fixed = self.model.facts[current].varies == Varies::No;
        let message = match self.text_of(current) {
            Some(name) if names.as_ref().is_some_and(|it| !it.0.iter().any(|it| it == name)) => {
                format!("{} is not among `allneeded`, so these counts reach no table", quote(name))
            }
            _ if is_fixed && self.lock_in_force().is_some() => {
                "`current` does not depend on the sample, so every run's counts go under one name"
                    .to_owned()
            }
            _ => return,
        };
        self.fault(
            &codes::LOST_RESULT,
            self.place(current),
            message,
            "give this run's sample, as it stands in the list",
        );
    }
}

//! Leads each name to its definition.

use std::collections::hash_map::Entry;

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Lines, Related, Report, Span, Target as Place};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::codes;
use crate::ids::DefinitionId;
use crate::library::{BUILT_IN_SETS, BuiltInSet, Keyword, symbol_fault};
use crate::syntax::{Body, Definition, ItemKind, NodeKind, Schema, Target};

const MOST_RELATED: usize = 8;

struct Symbols<'a> {
    text: &'a str,
    definitions: &'a [Definition],
    by_name: FxHashMap<&'a str, DefinitionId>,
    doubtful: FxHashSet<&'a str>,
    unread_lines: &'a [Span],
    is_open: bool,
    /// The names of the patterns, and those of the sets.
    candidates: [Vec<&'a str>; 2],
    is_used: Vec<bool>,
    undefined: Vec<(Span, Wanted)>,
    report: &'a mut Report,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Pattern,
    Set,
}

pub fn resolve(text: &str, schema: &mut Schema, report: &mut Report) {
    let Schema { definitions, nodes, items, doubtful, unread_lines, is_open, .. } = schema;
    let mut symbols = Symbols {
        text,
        definitions,
        by_name: FxHashMap::with_capacity_and_hasher(definitions.len(), Default::default()),
        doubtful: doubtful.iter().map(|&name| &text[name]).collect(),
        candidates: [vec!["start", "end"], BUILT_IN_SETS.iter().map(|set| set.name).collect()],
        unread_lines,
        is_open: *is_open,
        is_used: vec![false; definitions.len()],
        undefined: Vec::new(),
        report,
    };
    (0..definitions.len()).for_each(|index| symbols.define(index));
    for node in nodes {
        if let NodeKind::Call(target) = &mut node.kind {
            *target = symbols.find(node.span, Wanted::Pattern);
        }
    }
    for item in items {
        if let ItemKind::Named(target) = &mut item.kind {
            *target = symbols.find(item.span, Wanted::Set);
        }
    }
    symbols.report_unused();
    symbols.report_undefined();
    check_variables(text, schema, report);
}

impl Symbols<'_> {
    fn define(&mut self, index: usize) {
        let definition = &self.definitions[index];
        let Some(name) = definition.name else { return };
        let written = &self.text[name];
        match self.by_name.entry(written) {
            Entry::Vacant(entry) => {
                entry.insert(DefinitionId::from(index));
                self.candidates[usize::from(definition.set().is_some())].push(written);
            }
            Entry::Occupied(entry) => {
                self.is_used[index] = true;
                // Its uses may be meant for either definition.
                self.doubtful.insert(written);
                let first = &self.definitions[entry.get().index()];
                let message = format!("{} is already defined", quote(written));
                let fault = Diagnostic::new(&codes::DUPLICATE_SYMBOL, name, message)
                    .related(first.name.unwrap_or(first.span), "it is first defined here")
                    .help("give one of them another name");
                self.report.extend(symbol_fault(written).is_none().then_some(fault));
            }
        }
    }

    fn find(&mut self, span: Span, wanted: Wanted) -> Target {
        let name = &self.text[span];
        let found = self.by_name.get(name).copied();
        let body = found.map(|id| {
            self.is_used[id.index()] = true;
            self.definitions[id.index()].body
        });
        let fault = match (body, wanted) {
            (Some(Body::Pattern(_)), Wanted::Pattern) | (Some(Body::Set(_)), Wanted::Set) => {
                return found;
            }
            (Some(Body::Missing), _) => return found,
            _ if self.doubtful.contains(name) || self.is_on_unread_line(span) => return None,
            (Some(Body::Pattern(_)), _) => {
                let message =
                    format!("{} is a pattern, so it cannot be an item of a set", quote(name));
                Diagnostic::new(&codes::PATTERN_IN_SET, span, message)
                    .help("write its name as a rule of its own, after `or` if it is an alternative")
            }
            (Some(_), _) => set_as_rule(name, span),
            (None, Wanted::Pattern) if BuiltInSet::named(name).is_some() => set_as_rule(name, span),
            (None, _) => {
                self.undefined.extend((!self.is_open).then_some((span, wanted)));
                return None;
            }
        };
        self.report.push(fault);
        None
    }

    fn is_on_unread_line(&self, span: Span) -> bool {
        let line = self.unread_lines.partition_point(|line| line.end() < span.end());
        self.unread_lines.get(line).is_some_and(|line| line.covers(span))
    }

    fn report_undefined(&mut self) {
        let mut faults: Vec<Diagnostic> = Vec::new();
        // If nothing uses the name that was meant, its definition may be the one mistake.
        let mut orphans: FxHashMap<&str, usize> = FxHashMap::default();
        for (span, wanted) in std::mem::take(&mut self.undefined) {
            let name = &self.text[span];
            if let Some(&first) = orphans.get(name) {
                let related = &mut faults[first].related;
                let also = || Related {
                    target: Place::Here(span),
                    message: "it is used here too".to_owned(),
                };
                related.extend((related.len() < MOST_RELATED).then(also));
                continue;
            }
            let candidates = self.candidates[wanted as usize].iter().copied();
            let meant = self.report.nearest_for(&codes::UNDEFINED_SYMBOL, span, name, candidates);
            let mut fault = self.undefined(span, wanted, meant);
            let unused = meant
                .and_then(|meant| self.by_name.get(meant))
                .filter(|id| !self.is_used[id.index()]);
            if let Some(defined) = unused.and_then(|id| self.definitions[id.index()].name)
                && symbol_fault(name).is_none()
                && self.report.stands(&fault)
            {
                orphans.insert(name, faults.len());
                let title = format!("Rename the definition to {}", quote(name));
                fault = fault.fix(title, [Edit::replace(defined, name)]);
            }
            faults.push(fault);
        }
        self.report.extend(faults);
    }

    fn undefined(&self, span: Span, wanted: Wanted, meant: Option<&str>) -> Diagnostic {
        let name = &self.text[span];
        let (noun, body) = match wanted {
            Wanted::Pattern => ("pattern", &["||", "(text)", "||"][..]),
            Wanted::Set => ("set", &["a to z"][..]),
        };
        let message = format!("no {noun} is called {}", quote(name));
        let fault = Diagnostic::new(&codes::UNDEFINED_SYMBOL, span, message);
        if meant.is_some() {
            return fault.suggest(meant);
        }
        let count =
            name.strip_prefix(Keyword::Times.name()).filter(|rest| rest.parse::<u32>().is_ok());
        if let Some(count) = count {
            return fault.suggest(Some(&format!("times {count}")));
        }
        let literal = format!("({name})");
        let fault = fault
            .help(format!("to match this very text, write {}", quote(&literal)))
            .fix("Put it in brackets", [Edit::replace(span, literal)]);
        let Some(last) = self.definitions.last().filter(|_| symbol_fault(name).is_none()) else {
            return fault;
        };
        let line_break = format!("\n{}", Lines::indentation(self.text, last.span.start()));
        let definition = format!("\n{line_break}@{name}{line_break}{}", body.join(&line_break));
        let edit = Edit::insert(Lines::around(self.text, last.span.end()).end(), definition);
        fault.fix(format!("Define the {noun} {}", quote(name)), [edit])
    }

    fn report_unused(&mut self) {
        // A line that could not be read, or a misspelt name, may be the use.
        if self.is_open
            || !self.undefined.is_empty()
            || self.definitions.iter().any(|definition| definition.is_faulty)
        {
            return;
        }
        for (definition, &is_used) in self.definitions.iter().zip(&self.is_used) {
            if let (Some(name), Body::Set(_), false) = (definition.name, definition.body, is_used) {
                let message = format!("nothing uses the set {}", quote(&self.text[name]));
                let fault = Diagnostic::new(&codes::UNUSED_SET, name, message);
                let has_comment = self.text[definition.span].replace("\\#", "").contains('#');
                self.report.push(match has_comment {
                    true => fault,
                    false => fault.fix("Remove the set", [Edit::delete(definition.span)]),
                });
            }
        }
    }
}

fn set_as_rule(name: &str, span: Span) -> Diagnostic {
    let message = format!("{} is a set, so it is no rule by itself", quote(name));
    Diagnostic::new(&codes::SET_AS_RULE, span, message).suggest(Some(&format!("any {name}")))
}

/// Any name may be passed in, so only one that is a slip away from a collected name is remarked on.
fn check_variables(text: &str, schema: &Schema, report: &mut Report) {
    if schema.variables().next().is_none() {
        return;
    }
    let collected: FxHashSet<&str> = schema.collections().map(|name| &text[name.span]).collect();
    for variable in schema.variables().filter(|name| !collected.contains(&text[name.span])) {
        let name = &text[variable.span];
        if let Some(meant) = report.nearest_for(
            &codes::UNCOLLECTED_VARIABLE,
            variable.span,
            name,
            collected.iter().copied(),
        ) {
            let message =
                format!("nothing is collected as {}, so it must be passed in", quote(name));
            report.push(
                Diagnostic::new(&codes::UNCOLLECTED_VARIABLE, variable.span, message)
                    .suggest(Some(meant)),
            );
        }
    }
}

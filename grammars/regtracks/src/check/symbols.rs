//! Leads each name to its definition.

use std::collections::hash_map::Entry;

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Report, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::codes;
use crate::library::{BUILT_IN_SETS, BuiltInSet, Keyword, symbol_fault};
use crate::syntax::{Body, Definition, ItemKind, NodeKind, Schema, Target};

struct Symbols<'a> {
    text: &'a str,
    definitions: &'a [Definition],
    by_name: FxHashMap<&'a str, u32>,
    doubtful: FxHashSet<&'a str>,
    faulty_lines: &'a [Span],
    /// A symbol is still being typed, and may get any name.
    has_bare_at: bool,
    /// The names of the patterns, and those of the sets.
    candidates: [Vec<&'a str>; 2],
    is_used: Vec<bool>,
    has_undefined: bool,
    report: &'a mut Report,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Pattern,
    Set,
}

pub fn resolve(text: &str, schema: &mut Schema, report: &mut Report) {
    let Schema { definitions, nodes, items, doubtful, faulty_lines, .. } = schema;
    let mut symbols = Symbols {
        text,
        definitions,
        by_name: FxHashMap::with_capacity_and_hasher(definitions.len(), Default::default()),
        doubtful: doubtful.iter().map(|&name| &text[name]).collect(),
        candidates: [vec!["start", "end"], BUILT_IN_SETS.iter().map(|set| set.name).collect()],
        faulty_lines,
        has_bare_at: definitions
            .iter()
            .any(|found| found.name.is_none() && text[found.span].starts_with('@')),
        is_used: vec![false; definitions.len()],
        has_undefined: false,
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
    check_variables(text, schema, report);
}

impl Symbols<'_> {
    fn define(&mut self, index: usize) {
        let definition = &self.definitions[index];
        let Some(name) = definition.name else { return };
        let written = &self.text[name];
        match self.by_name.entry(written) {
            Entry::Vacant(entry) => {
                entry.insert(index as u32);
                self.candidates[usize::from(definition.set().is_some())].push(written);
            }
            Entry::Occupied(entry) => {
                self.is_used[index] = true;
                // Its uses may be meant for either definition.
                self.doubtful.insert(written);
                let first = &self.definitions[*entry.get() as usize];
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
        let body = found.map(|index| {
            self.is_used[index as usize] = true;
            self.definitions[index as usize].body
        });
        let fault = match (body, wanted) {
            (Some(Body::Pattern(_)), Wanted::Pattern) | (Some(Body::Set(_)), Wanted::Set) => {
                return found;
            }
            (Some(Body::Missing), _) => return found,
            _ if self.doubtful.contains(name) || self.is_on_faulty_line(span) => return None,
            (None, _) if self.has_bare_at => return None,
            (Some(Body::Pattern(_)), _) => {
                let message =
                    format!("{} is a pattern, so it cannot be an item of a set", quote(name));
                Diagnostic::new(&codes::PATTERN_IN_SET, span, message)
                    .help("write its name as a rule of its own, after `or` if it is an alternative")
            }
            (Some(_), _) => set_as_rule(name, span),
            (None, Wanted::Pattern) if BuiltInSet::named(name).is_some() => set_as_rule(name, span),
            (None, _) => self.undefined(span, wanted),
        };
        self.report.push(fault);
        None
    }

    fn is_on_faulty_line(&self, span: Span) -> bool {
        let line = self.faulty_lines.partition_point(|line| line.end() < span.end());
        self.faulty_lines.get(line).is_some_and(|line| line.covers(span))
    }

    fn undefined(&mut self, span: Span, wanted: Wanted) -> Diagnostic {
        self.has_undefined = true;
        let name = &self.text[span];
        let (noun, body) = match wanted {
            Wanted::Pattern => ("pattern", "||\n(text)\n||"),
            Wanted::Set => ("set", "a to z"),
        };
        let fault = Diagnostic::new(
            &codes::UNDEFINED_SYMBOL,
            span,
            format!("no {noun} is called {}", quote(name)),
        );
        if let Some(meant) =
            self.report.nearest(name, self.candidates[wanted as usize].iter().copied())
        {
            return fault.suggest(Some(meant));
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
        if symbol_fault(name).is_some() {
            return fault;
        }
        let gap = if self.text.ends_with('\n') { "\n" } else { "\n\n" };
        let definition = Edit::insert(self.text.len(), format!("{gap}@{name}\n{body}\n"));
        fault.fix(format!("Define the {noun} {}", quote(name)), [definition])
    }

    fn report_unused(&mut self) {
        // A line that could not be read, or a misspelt name, may be the use.
        if self.has_undefined || self.definitions.iter().any(|definition| definition.is_faulty) {
            return;
        }
        for (definition, &is_used) in self.definitions.iter().zip(&self.is_used) {
            if let (Some(name), Body::Set(_), false) = (definition.name, definition.body, is_used) {
                let message = format!("nothing uses the set {}", quote(&self.text[name]));
                let fault = Diagnostic::new(&codes::UNUSED_SET, name, message);
                self.report.push(fault.fix("Remove the set", [Edit::delete(definition.span)]));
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
        if let Some(meant) = report.nearest(name, collected.iter().copied()) {
            let message =
                format!("nothing is collected as {}, so it must be passed in", quote(name));
            report.push(
                Diagnostic::new(&codes::UNCOLLECTED_VARIABLE, variable.span, message)
                    .suggest(Some(meant)),
            );
        }
    }
}

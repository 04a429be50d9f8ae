//! Variables, constants and calls that fit a place.

use pentaglot_core::{Completion, Kind, Snippet};

use super::completer::Completer;
use crate::docs;
use crate::library::{CONSTANTS, Function};
use crate::model::Variable;
use crate::names::kind_of;
use crate::types::Type;

pub fn block_template(variable: Type) -> &'static str {
    if variable == Type::READ { " using |read|:\n    «»" } else { " using |mr|:\n    «»" }
}

impl Completer<'_> {
    pub fn values(&mut self, fits: impl Fn(Type) -> bool) {
        // A value of another type may still give a fitting one, through an index or a method.
        let leads_to_one = |of: Type| {
            let mut methods = crate::library::methods();
            of.item().is_some_and(&fits)
                || methods.any(|it| it.receiver == Some(of) && !of.is_number() && fits(it.result))
        };
        self.variables(|variable| fits(variable.of));
        self.variables(|variable| !fits(variable.of) && leads_to_one(variable.of));
        let library = &self.analysis.model.library;
        let constants =
            CONSTANTS.iter().filter(|it| it.module.is_none_or(|module| library.imports(module)));
        for constant in constants.filter(|it| fits(it.of) || leads_to_one(it.of)) {
            let item =
                Completion::new(constant.name, Kind::Constant).detail(constant.of.to_string());
            self.completions.items.push(item.doc(docs::constant(constant)));
        }
        if fits(Type::BOOL) {
            ["True", "False", "not"].into_iter().for_each(|word| self.keyword(word, word));
        }
        if fits(Type::INTEGER) {
            self.keyword("len", "len(«»)");
        }
        self.functions(|of| of != Type::NOTHING && fits(of));
    }

    pub fn variables(&mut self, is_wanted: impl Fn(&Variable) -> bool) {
        let text = &*self.analysis.text;
        let variables = self.analysis.variables_at(self.start).filter(|it| is_wanted(it));
        self.completions.add_matching(
            self.typed,
            variables.map(|variable| (&text[variable.name], variable)),
            |(name, _)| name,
            |(name, variable)| {
                Completion::new(name, kind_of(name, variable)).detail(variable.of.to_string())
            },
        );
    }

    /// Inside a block, those that work on one read or on plain values; outside, all the others.
    pub fn functions(&mut self, gives: impl Fn(Type) -> bool) {
        let library = &self.analysis.model.library;
        let is_in_block = self.analysis.block_at(self.start).is_some();
        let is_offered = |it: &&Function| {
            let suits = if is_in_block {
                !it.result.is_data() && it.module.is_none() && it.name != "write"
            } else {
                it.result != Type::READ
            };
            let is_there =
                library.has(&it.lifetime) && library.import_has(it) && !it.summary.is_empty();
            suits && is_there && gives(library.result(it))
        };
        let mut functions: Vec<_> = library.functions().filter(is_offered).collect();
        functions.sort_by_key(|it| it.module.is_some_and(|module| !library.imports(module)));
        let items: Vec<_> = functions.into_iter().map(|function| self.call(function)).collect();
        self.completions.items.extend(items);
    }

    pub fn call(&self, function: &Function) -> Completion {
        let library = &self.analysis.model.library;
        let kind = if function.receiver.is_some() { Kind::Method } else { Kind::Function };
        let detail = match function.module.filter(|module| !library.imports(module)) {
            Some(module) => format!("needs import \"{module}\""),
            None => docs::arrow(function, library).trim_start().to_owned(),
        };
        let item = Completion::new(&*function.name, kind)
            .detail(detail)
            .doc(docs::function(function, library));
        if self.rest_of_line().starts_with('(') {
            return item;
        }
        let mut snippet = Snippet::new().text(format!("{}(", function.name));
        for (position, parameter) in
            function.parameters.iter().filter(|it| it.is_required).enumerate()
        {
            snippet = snippet.text(if position == 0 { "" } else { ", " });
            if !parameter.is_positional {
                snippet = snippet.text(format!("{}=", parameter.name));
            }
            snippet = snippet.placeholder(&*parameter.name);
        }
        let has_optional = docs::offered(function, library).any(|it| !it.is_required);
        item.snippet(match function.block {
            Some(Type::READ) if self.ends_the_line() => {
                snippet.text(") using |read|:\n    ").cursor()
            }
            _ if has_optional => snippet.cursor().text(")"),
            _ => snippet.text(")"),
        })
    }
}

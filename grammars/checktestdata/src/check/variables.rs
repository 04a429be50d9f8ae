//! Reading and setting variables.

use pentaglot_core::wording::{count, quote};
use pentaglot_core::{Diagnostic, Span};

use super::checker::Checker;
use super::fact::{Ends, Fact};
use super::known::{Form, Known, Types};
use super::uses::ANYWHERE;
use crate::codes;
use crate::lexer::{self, NameId};
use crate::syntax::{Expr, Name};

impl<'a> Checker<'a, '_> {
    pub fn assign(&mut self, target: &'a Expr, mut known: Known, ends: Ends) {
        let Some((name, indices)) = target.variable() else { return };
        if !known.is_fixed() {
            known.form = known.form.or(Some(Form::of_target(name.id, target.span)));
        }
        if indices.is_empty() {
            self.note(target.span, &known);
            self.give(name.id, known, ends);
        } else {
            self.store(target, name, indices, known);
        }
        let seen = &mut self.arrays[name.id.index()].changes_seen;
        self.written.extend((*seen == 0).then(|| &self.text[name.span]));
        *seen += 1;
    }

    /// Sets a variable without indices.
    pub fn give(&mut self, name: NameId, known: Known, ends: Ends) {
        let fact = self.facts.change(name);
        (fact.plain, fact.ends, fact.only_in_loop) = (known, ends, None);
        fact.index_counts |= 1;
    }

    pub fn unset(&mut self, name: Name) {
        *self.facts.change(name.id) = Fact::unset(name.span);
        self.arrays[name.id.index()].changes_seen += 1;
    }

    pub fn variable(&mut self, name: Name, indices: &'a [Expr]) -> Known {
        let places = self.indices(indices);
        let scope = self.facts.scope();
        let fact = self.facts.get(name.id);
        let is_first_round = fact.only_in_loop == Some(scope);
        if fact.is_set_with(indices.len()) && !is_first_round {
            return if indices.is_empty() {
                fact.plain.clone()
            } else {
                self.element(name, indices, places)
            };
        }
        let (is_set, set_with) = (fact.is_set(), fact.index_counts.trailing_zeros() as usize);
        if (is_first_round || !is_set) && self.is_explained(name.id) {
            return Types::ANY.into();
        }
        if is_first_round {
            let message =
                format!("{} has no value yet in the loop's first round", self.quoted(name));
            self.infer(
                Diagnostic::new(&codes::FIRST_ROUND, name.span, message)
                    .help("set it before the loop"),
            );
            self.facts.change(name.id).only_in_loop = None;
        } else if is_set {
            let described = |number: usize| match number {
                0 => "no index".to_owned(),
                _ => count(number, "index").replace("indexs", "indices"),
            };
            let (read, set) = (described(indices.len()), described(set_with));
            let message =
                format!("{} is read with {read}, but is set with {set}", self.quoted(name));
            self.report.push(Diagnostic::new(&codes::WRONG_INDICES, name.span, message));
        } else {
            self.tell_unset(name);
        }
        Types::ANY.into()
    }

    /// The forms of the first two.
    pub fn indices(&mut self, indices: &'a [Expr]) -> [Option<Form>; 2] {
        let mut forms = [None; 2];
        for (at, index) in indices.iter().enumerate() {
            let form = self.integer(index, "an index must be an integer").form();
            forms.get_mut(at).into_iter().for_each(|place| *place = form);
        }
        forms
    }

    /// Whether an earlier fault accounts for this name having no value.
    pub fn is_explained(&mut self, name: NameId) -> bool {
        if self.hidden_names > 0 && self.missing.insert(name) {
            self.hidden_names -= 1;
        }
        self.missing.contains(&name)
    }

    pub fn tell_unset(&mut self, name: Name) {
        let (span, written) = (name.span, &self.text[name.span]);
        if !lexer::is_legal_name(written) || self.probe.is_some() {
            return;
        }
        let fault = |message: &str| {
            Diagnostic::new(&codes::UNSET_VARIABLE, span, format!("{} {message}", quote(written)))
        };
        let fault = match (self.facts.get(name.id).unset_at, self.first_write(name.id)) {
            (Some(at), _) => {
                fault("has no value after `UNSET`").related(at, "it is forgotten here")
            }
            (_, Some(write)) => fault("has no value yet")
                .related(write, "it is set here")
                .help("set it before this command"),
            _ => {
                let known = self.written.iter().copied();
                fault("is not set before this")
                    .help("set it with `SET`, or name it where it is read")
                    .suggest(self.report.nearest_for(&codes::UNSET_VARIABLE, span, written, known))
            }
        };
        self.missing.extend(self.report.stands(&fault).then_some(name.id));
        self.report.push(fault);
    }

    pub fn quoted(&self, name: Name) -> String {
        quote(&self.text[name.span])
    }

    fn first_write(&self, name: NameId) -> Option<Span> {
        let first = self.uses.changes(name, ANYWHERE).next()?.mention;
        first.access.is_write().then_some(first.name.span)
    }
}

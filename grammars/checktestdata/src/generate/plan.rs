//! What the program's text says of its variables, before anything is drawn.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::lexer::{NameId, Operator};
use crate::run::{Action, Cell, Rounds, Step, Term, Test};

pub type Names = FxHashSet<NameId>;

#[derive(Default)]
pub struct Plan<'a> {
    /// What each variable is worked out from.
    sources: FxHashMap<NameId, Names>,
    /// Those that decide how often a loop runs, or how long a text is.
    pub sizes: Names,
    /// The arrays of each `UNIQUE` that an assertion demands.
    pub unique: Vec<&'a [NameId]>,
    /// The constants that assertions compare each variable with.
    compared: FxHashMap<NameId, Vec<&'a Term>>,
}

impl<'a> Plan<'a> {
    pub fn of(steps: &'a [Step]) -> Self {
        let (mut plan, mut sizes) = (Self::default(), Names::default());
        let mut visit = |step: &'a Step| match &step.action {
            Action::Set(assignments) => {
                for (cell, term) in assignments {
                    let terms = cell.indices.iter().chain([term]);
                    plan.sources.entry(cell.name).or_default().extend(names_in_terms(terms));
                }
            }
            Action::Loop(repetition) => {
                let names = match &repetition.rounds {
                    Rounds::Count(count) => names_in_terms([count]),
                    Rounds::While(test) => names_in(test),
                };
                if let Some(counter) = &repetition.counter {
                    plan.sources.entry(counter.name).or_default().extend(&names);
                }
                sizes.extend(names);
            }
            Action::Assert(assertion) => {
                plan.note_unique(&assertion.test);
                assertion.test.for_each_part(&mut |part| {
                    if let [Term::Cell(cell), constant] | [constant, Term::Cell(cell)] =
                        part.terms()
                        && matches!(constant, Term::Number(_) | Term::Text(_))
                    {
                        plan.compared.entry(cell.name).or_default().push(constant);
                    }
                    if part.terms().iter().any(|term| matches!(term, Term::Length(_))) {
                        sizes.extend(names_in(part));
                    }
                });
            }
            _ => {}
        };
        steps.iter().for_each(|step| step.walk(&mut visit));
        Self { sizes: plan.with_sources(sizes), ..plan }
    }

    /// One of the constants that `cell` is compared with, as `choice` decides.
    pub fn compared_with(&self, cell: Option<&Cell>, choice: u64) -> Option<&'a Term> {
        let constants = self.compared.get(&cell?.name)?;
        Some(constants[(choice % constants.len() as u64) as usize])
    }

    /// `names`, and all that they are worked out from.
    pub fn with_sources(&self, mut names: Names) -> Names {
        let mut waiting: Vec<NameId> = names.iter().copied().collect();
        while let Some(name) = waiting.pop() {
            waiting.extend(
                self.sources.get(&name).into_iter().flatten().filter(|&&it| names.insert(it)),
            );
        }
        names
    }

    fn note_unique(&mut self, test: &'a Test) {
        match test {
            Test::Unique(arrays) => self.unique.push(arrays),
            Test::Chain(first, rest)
                if rest.iter().all(|(operator, _)| *operator == Operator::And) =>
            {
                self.note_unique(first);
                rest.iter().for_each(|(_, part)| self.note_unique(part));
            }
            _ => {}
        }
    }
}

pub fn names_in(test: &Test) -> Names {
    let mut names = Names::default();
    test.for_each_part(&mut |part| {
        names.extend(names_in_terms(part.terms()));
        match part {
            Test::Unique(arrays) => names.extend(arrays),
            Test::InArray(_, array) => names.extend([array]),
            _ => {}
        }
    });
    names
}

pub fn names_in_terms<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Names {
    let mut names = Names::default();
    terms.into_iter().for_each(|term| term.for_each_cell(&mut |_, cell| names.extend([cell.name])));
    names
}

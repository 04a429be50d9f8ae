//! Opens a pool, and the pools inside it.

use super::entry::Member;
use super::names::Names;

/// Pools that each hold the next twice double their parts at every level.
pub const MOST_PARTS: usize = 10_000;
pub const DEEPEST: usize = 16;

#[derive(Default)]
pub struct Recipe<'a> {
    /// None for a plain reagent.
    pub parts: Vec<Part<'a>>,
    pub flaw: Option<Flaw<'a>>,
}

pub struct Part<'a> {
    pub member: &'a Member,
    /// The rows of the inner pools that it comes through, the outermost first.
    pub within: Vec<&'a Member>,
}

/// Why an inner pool was not opened, and stands as if it were a reagent.
#[derive(Clone, Copy)]
pub enum Flaw<'a> {
    HoldsItself(&'a str),
    TooLarge,
}

impl<'a> Recipe<'a> {
    pub fn of(reagents: &'a Names, name: &str) -> Self {
        let mut recipe = Self::default();
        if let Some((_, pool)) = reagents.find_pool(name) {
            recipe.open(reagents, &pool.name, &pool.members, &mut Vec::new());
        }
        recipe
    }

    fn open(
        &mut self,
        reagents: &'a Names,
        outermost: &str,
        members: &'a [Member],
        within: &mut Vec<&'a Member>,
    ) {
        for member in members.iter().filter(|member| !member.reagent.is_empty()) {
            let name = &*member.reagent;
            let inner = reagents.find_pool(name).map(|(_, pool)| &pool.members);
            match inner.filter(|members| members.iter().any(|it| !it.reagent.is_empty())) {
                Some(_) if name == outermost || within.iter().any(|it| it.reagent == name) => {
                    self.flaw = Some(Flaw::HoldsItself(name));
                }
                Some(_) if within.len() == DEEPEST || self.parts.len() > MOST_PARTS => {
                    self.flaw = self.flaw.or(Some(Flaw::TooLarge));
                }
                Some(inner) => {
                    within.push(member);
                    self.open(reagents, outermost, inner, within);
                    within.pop();
                    continue;
                }
                None => {}
            }
            self.parts.push(Part { member, within: within.clone() });
        }
    }
}
